"""The public object for a derivation by named laws, with its document and its JSON."""

from __future__ import annotations

from typing import Any

from la_pregunta.deadline import Deadline
from la_pregunta.errors import UsageError
from la_pregunta.expr.formula import Formula, short_text, to_source
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.problems.subject import formula_of
from la_pregunta.questions.forms.simplify import minimize
from la_pregunta.questions.functions import equivalent
from la_pregunta.report.document import (
    WRITERS,
    Block,
    JustifiedLine,
    JustifiedLines,
    Marked,
    Paragraph,
    TextWriter,
)
from la_pregunta.working.derivations.derive import (
    BY_NORMAL_FORM,
    DONT_CARES,
    IMPOSSIBLE_CASES,
    TOO_LONG,
    Rewriting,
    derive,
)

_ROUTES = {
    BY_NORMAL_FORM: "No short derivation was found, so this one goes through a normal form, "
    "the sum of all prime implicants or its dual.",
    TOO_LONG: "No derivation was found that is short enough to show.",
}
_FREE_ROWS = {
    DONT_CARES: "A line with the reason don't-cares gives a value to rows whose value is free.",
    IMPOSSIBLE_CASES: "A line with the reason impossible cases adds only combinations of the "
    "comparisons that no values can give.",
}
_ABOUT_TESTS = "The laws take each test as true or false, and ignore the order of evaluation."


def derivation(
    a: Input,
    b: Input | None = None,
    *,
    form: str | None = None,
    timeout: float | None = None,
    notation: str = "auto",
) -> Derivation:
    """Leads from `a` to `b` by named laws, or without `b`, to what `simplify` gives for `form`.

    It raises UsageError, with a counterexample, if the two are not equivalent.
    """
    if b is not None and form is not None:
        raise UsageError("a derivation leads to a second formula or to a form, not to both")
    deadline = Deadline(timeout)
    subjects = Reader(deadline, notation=notation).subjects([a] if b is None else [a, b])
    start, goal = formula_of(subjects[0]), formula_of(subjects[-1])
    if b is None:
        goal = minimize(start, None, form, deadline).formula
    elif (answer := equivalent(start, goal, timeout=deadline.remaining)).holds is None:
        raise answer._unknown_error(f"the two could not be compared, since {answer.reason}")
    elif not answer.holds:
        raise UsageError(f"the two are not equivalent: they differ at {answer.assignment}")
    return Derivation(derive(start, goal, deadline))


class Derivation:
    """What `derivation` returns. It prints as text, and shows as a table in a notebook."""

    def __init__(self, rewriting: Rewriting) -> None:
        self._rewriting = rewriting

    @property
    def steps(self) -> list[tuple[str, Formula]]:
        """The name of a law and its result, for each line after the first."""
        return [(line.law, line.formula) for line in self._rewriting.lines]

    @property
    def route(self) -> str:
        """How it was found: "search" or "normal form". With "too long" there are no steps."""
        return self._rewriting.route

    def to_dict(self) -> dict[str, Any]:
        return derivation_content(self._rewriting)

    def to_markdown(self) -> str:
        return self._written("markdown")

    def to_latex(self) -> str:
        return self._written("latex")

    def _written(self, form: str) -> str:
        return WRITERS[form](self._rewriting.style).write(derivation_document(self._rewriting))

    def __str__(self) -> str:
        return self._written("text").removesuffix("\n")

    def __repr__(self) -> str:
        start, goal = (short_text(x, 100) for x in (self._rewriting.start, self._rewriting.goal))
        return f"<Derivation from {start} to {goal}>"

    def _repr_html_(self) -> str:
        return self._written("html")


def derivation_document(rewriting: Rewriting) -> list[Block]:
    laws = {line.law for line in rewriting.lines}
    remarks = [remark for law, remark in _FREE_ROWS.items() if law in laws]
    remarks += [_ROUTES[rewriting.route]] if rewriting.route in _ROUTES else []
    remarks += [_ABOUT_TESTS] * bool(rewriting.is_about_tests and laws)
    paragraphs: list[Block] = [Paragraph([remark]) for remark in remarks]
    if rewriting.route == TOO_LONG:
        return paragraphs
    # Where formulas have ∧ and ∨, or = inside them, textbooks join them by ≡.
    is_logic = (
        not rewriting.style.products and not "".join(rewriting.style.signs.values()).isascii()
    )
    is_logic |= bool(to_source(rewriting.start).dag.variables)
    rows: list[JustifiedLine] = [("", [Marked(rewriting.start, ())], [])]
    rows += [
        ("≡" if is_logic else "=", [Marked(line.formula, line.changed)], [line.law])
        for line in rewriting.lines
    ]
    if not rewriting.lines:
        paragraphs.append(Paragraph(["There is nothing to rewrite."]))
    return [JustifiedLines(rows), *paragraphs]


def derivation_content(rewriting: Rewriting) -> dict[str, Any]:
    """Gives the keys that `--steps` adds to the JSON. Formulas are in the typed symbols."""
    writer = TextWriter(rewriting.style)
    steps = [
        {"law": line.law, "formula": writer.marked(Marked(line.formula, ()))}
        for line in rewriting.lines
    ]
    return {"steps": steps, "route": rewriting.route}
