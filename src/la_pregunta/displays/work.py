"""The steps that lead to an answer."""

from __future__ import annotations

from typing import Any

from la_pregunta.deadline import Deadline
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.work import Work
from la_pregunta.report.document import WRITERS
from la_pregunta.report.steps import steps_document
from la_pregunta.report.steps_data import search_diagram, steps_content


def steps(
    formula: Input,
    *,
    question: str | None = None,
    solver: str | None = None,
    timeout: float | None = None,
    notation: str = "auto",
) -> Steps:
    """The work behind the answer.

    `question` is "falsify" or "satisfy", and `solver` is "two-sat" or "dpll".
    """
    deadline = Deadline(timeout)
    return Steps(
        Work(Reader(deadline, notation=notation).subject(formula), question, solver, deadline)
    )


class Steps:
    """What `steps` returns. It prints as text, and shows as a page in a notebook."""

    def __init__(self, work: Work) -> None:
        self._work = work

    @property
    def answer(self) -> Answer:
        return self._work.answer

    def to_dict(self) -> dict[str, Any]:
        return steps_content(self._work)

    def to_markdown(self) -> str:
        return self._written("markdown")

    def to_latex(self) -> str:
        return self._written("latex")

    def to_svg(self) -> str:
        """The tree of DPLL, or the implication graph of 2-SAT."""
        from la_pregunta.report.drawing import as_svg

        return "".join(as_svg(search_diagram(self._work)))

    def _written(self, form: str) -> str:
        return WRITERS[form](self._work.notation).write(steps_document(self._work))

    def __str__(self) -> str:
        return self._written("text").removesuffix("\n")

    def __repr__(self) -> str:
        return f"<Steps to {self.answer._heading()}>"

    def _repr_html_(self) -> str:
        return self._written("html")
