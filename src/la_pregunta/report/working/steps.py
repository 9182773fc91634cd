"""The public object for the steps that lead to an answer, and those steps as JSON."""

from __future__ import annotations

from typing import Any

from la_pregunta.deadline import Deadline
from la_pregunta.expr.formula import Formula
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.questions.answer import Answer
from la_pregunta.report.document import WRITERS, formula_text
from la_pregunta.report.pictures.placement import diagram_scene
from la_pregunta.report.pictures.renderer import svg_of
from la_pregunta.report.pictures.search import search_diagram
from la_pregunta.report.working.steps_prose import steps_document
from la_pregunta.working.steps import Work


def steps(
    formula: Input,
    *,
    question: str | None = None,
    solver: str | None = None,
    timeout: float | None = None,
    notation: str = "auto",
) -> Steps:
    """Answers a question about the formula, and shows the work behind the answer.

    `question` is "falsify" or "satisfy", and `solver` is "two-sat" or "dpll".
    """
    deadline = Deadline(timeout)
    subject = Reader(deadline, question="steps", notation=notation).subject(formula)
    return Steps(Work(subject, question, solver, deadline))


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
        """Draws the tree of DPLL, or the implication graph of 2-SAT."""
        return svg_of(diagram_scene(search_diagram(self._work)))

    def _written(self, form: str) -> str:
        return WRITERS[form](self._work.notation).write(steps_document(self._work))

    def __str__(self) -> str:
        return self._written("text").removesuffix("\n")

    def __repr__(self) -> str:
        return f"<Steps to {self.answer._heading()}>"

    def _repr_html_(self) -> str:
        return self._written("html")


def steps_content(work: Work) -> dict[str, Any]:
    """Gives what `steps --json` prints.

    Formulas are in the standard notation. A literal is a place in `variables`, counted from 1.
    """

    def text(formula: Formula) -> str:
        return formula_text(formula, "standard")

    search: dict[str, Any] | None = None
    if work.method == "two-sat":
        search = {"solver": work.method, "components": work.components}
    elif work.method:
        events = [event._asdict() for event in work.events]
        search = {"solver": work.method, "events": events, "complete": work.has_ended}
    lines = enumerate(work.refutation or (), work.clauses.count + 1)
    refutation = [
        {"line": line, "clause": literals, "parents": parents, "pivot": pivot}
        for line, (literals, parents, pivot) in lines
    ]
    return {
        "question": work.question,
        "status": work.answer.status,
        "assignment": work.answer.assignment,
        "solver": work.answer.solver,
        "reason": work.answer.reason,
        "target": None if work.target is None else text(work.target),
        "normal_forms": {
            own.form: {
                "lines": [{"law": law, "formula": text(formula)} for law, formula in own.lines],
                "complete": own.is_complete,
            }
            for own in work.derivations
        },
        "variables": work.names if work.method else None,
        "helpers": {name: text(part) for name, part in work.helpers.items()},
        "clauses": list(work.clauses) if work.method else None,
        "search": search,
        "refutation": None if work.refutation is None else refutation,
    }
