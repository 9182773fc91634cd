"""The public object for a form of a function, with the work that leads to it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from la_pregunta.deadline import Deadline
from la_pregunta.errors import checked_flag, warn_in_python
from la_pregunta.expr.formula import Formula, short_text, to_latex, to_source
from la_pregunta.expr.typed_style import TypedStyle, typed_style
from la_pregunta.problems.reading import Input, Reader, Warn
from la_pregunta.problems.subject import Subject
from la_pregunta.questions.forms.form import Form
from la_pregunta.questions.forms.simplify import minimize, with_dont_care
from la_pregunta.report.minimal_forms import (
    minimal_form_content,
    minimal_form_lines,
)

# The writers of documents and the steps are loaded on demand, so that `simplify` starts fast.
if TYPE_CHECKING:
    from la_pregunta.report.document import Block
    from la_pregunta.working.form_steps import Work


def minimal_form(
    formula: Input,
    *,
    form: str | None = None,
    timeout: float | None = None,
    notation: str = "auto",
    dont_care: Input | None = None,
    all: bool = False,
    steps: bool = False,
) -> MinimalForm:
    """Like `simplify`, with what is proved about the result, and for several outputs too.

    `form` is "dnf", "cnf", "minterms", "maxterms", "primes", "anf", "nand" or "nor". With `all`,
    every minimal form is found, and with `steps`, the result prints with the work behind it.
    """
    deadline, flags = Deadline(timeout), (checked_flag("all", all), checked_flag("steps", steps))
    subject, free = with_dont_care(Reader(deadline, notation=notation), formula, dont_care)
    return worked(subject, free, form, deadline, warn_in_python, *flags)


class MinimalForm(Form):
    """A formula or circuit in some form, with its size and what is proved about it.

    `form` is the one that was asked for, or "input" where the formula was shorter as it stood. A
    shortened condition from a program has the form "factored". For "dnf" and "cnf", `is_minimal`
    says that it is proved to have the fewest terms, and with one output, then the fewest literals.
    No such form has fewer terms than `fewest_terms`. For "nand" and "nor", it is about the number
    of `gates`. The canonical forms list their rows as `minterms`, `maxterms` and `dont_cares`.
    """

    _typed: TypedStyle | None = None
    _work: Sequence[Work] = ()  # for each output

    @property
    def _style(self) -> TypedStyle:
        return self._typed or typed_style(*map(to_source, self.formulas.values()))

    @property
    def _is_plain(self) -> bool:
        """Whether it is a minimal form and no more, which is written in the input's notation."""
        return not self._functions and not self._work

    def to_dict(self) -> dict[str, Any]:
        """Gives what `simplify --json` prints."""
        content = {"question": "simplify", **minimal_form_content(self)}
        outputs = [minimal_form_content(part) for part in self._parts]
        if self._work:
            from la_pregunta.report.working.form_steps import work_content

            works = map(work_content, self._work)
            outputs = [a | b for a, b in zip(outputs or [{}] * len(self._work), works, strict=True)]
        if len(self._outputs) == 1 and outputs:
            return content | outputs[0]
        return content | (
            {"outputs": dict(zip(self._outputs, outputs, strict=True))} if outputs else {}
        )

    def to_markdown(self) -> str:
        return self._written_as("markdown")

    def to_latex(self) -> str:
        return self._written_as("latex")

    def _document(self) -> list[Block]:
        from la_pregunta.report.working.forms import form_document

        result = form_document(self, self._style)
        if not self._work:
            return result
        from la_pregunta.report.working.form_steps import with_work

        return with_work(result, self._work)

    def _written_as(self, form: str) -> str:
        if form == "text" and self._is_plain:
            return "".join(minimal_form_lines(self))
        from la_pregunta.report.document import WRITERS
        from la_pregunta.report.working.forms import form_text

        if form == "text" and not self._work:
            return form_text(self, self._style)
        return WRITERS[form](self._style).write(self._document())

    def __str__(self) -> str:
        return super().__str__() if self._is_plain else self._written_as("text").removesuffix("\n")

    def __repr__(self) -> str:
        shown = f" {short_text(self.formula, 200)}." if len(self._outputs) == 1 else ""
        return f"<MinimalForm{shown} {' '.join(self._remark().splitlines())}>"

    def _repr_html_(self) -> str | None:
        return None if self._is_plain else self._written_as("html")

    def _repr_latex_(self) -> str | None:
        if not self._is_plain or len(self._outputs) > 1 or self.formula._repr_latex_() is None:
            return None
        return rf"${to_latex(self.formula)} \qquad \textrm{{{self._remark()}}}$"


def public_form(found: Form) -> MinimalForm:
    result = MinimalForm.__new__(MinimalForm)
    vars(result).update(vars(found))
    return result


def worked(
    subject: Subject,
    dont_care: Formula | None,
    form: str | None,
    deadline: Deadline,
    warn: Warn = warn_in_python,
    every: bool = False,
    steps: bool = False,
) -> MinimalForm:
    """Finds the form, in the symbols that were typed. With `steps`, it keeps the work too."""
    found = minimize(subject, dont_care, form, deadline, warn, every)
    work: list[Work] = []
    if steps:
        from la_pregunta.working.form_steps import with_steps

        found, work = with_steps(found, subject, dont_care, deadline)
    result = public_form(found)
    result._work = work
    if isinstance(subject, Formula) and found._notation == to_source(found.formula).notation:
        result._typed = typed_style(to_source(subject))
    return result
