"""Derives one formula from an equivalent one by named laws, and has every line checked."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError
from la_pregunta.expr.formula import Formula, to_source
from la_pregunta.expr.marking import Part
from la_pregunta.expr.typed_style import TypedStyle, typed_style
from la_pregunta.problems.subject import has_conditions
from la_pregunta.questions.forms.function import free_rows
from la_pregunta.questions.functions import valid
from la_pregunta.working.chains import TooLongError
from la_pregunta.working.derivations.checking.checker import changed_parts
from la_pregunta.working.derivations.ends import about_tests, with_maxterms
from la_pregunta.working.derivations.free_rows import restated, settling
from la_pregunta.working.derivations.rules import Laws
from la_pregunta.working.derivations.search import SHORT, Search
from la_pregunta.working.derivations.shapes import Shapes
from la_pregunta.working.derivations.terms import Step, Terms

BY_SEARCH, BY_NORMAL_FORM, TOO_LONG = "search", "normal form", "too long"
DONT_CARES, IMPOSSIBLE_CASES = "don't-cares", "impossible cases"
RESTATED = "equivalent comparison"
# Logic courses lack negative absorption, so there a short derivation is sought without it too.
_FEW_LINES, _MOST_PLAIN_LINES, _SPARE_LEAVES = 8, 10, 3
_MOST_MERGED_LEAVES = 30


class Line(NamedTuple):
    law: str
    formula: Formula
    changed: tuple[Part, ...]


class Rewriting(NamedTuple):
    """The way from `start` to `goal`. If its `route` is TOO_LONG, it has no lines."""

    start: Formula
    goal: Formula
    lines: list[Line]
    route: str
    style: TypedStyle
    is_about_tests: bool  # of a condition from a program


def derive(
    start: Formula, goal: Formula, deadline: Deadline, dont_care: Formula | None = None
) -> Rewriting:
    """The two must agree, but for `dont_care` and the don't-cares of their own texts."""
    style = typed_style(to_source(start), to_source(goal))
    free = free_rows(start, free_rows(goal, dont_care))
    start, goal = with_maxterms(start), with_maxterms(goal)
    free_law = DONT_CARES if _has_rows(free) else IMPOSSIBLE_CASES
    if is_about_tests := has_conditions(start) or has_conditions(goal):
        start, goal, free = about_tests(start, goal, free, deadline)
    lines: list[Line] = []
    route = TOO_LONG
    with suppress(TooLongError):
        lines, route = _lines(start, goal, free, free_law, style.products, deadline)
    return Rewriting(start, goal, lines, route, style, is_about_tests)


def _has_rows(free: Formula) -> bool:
    return bool(free.variables) or free.evaluate({})


def _lines(
    start: Formula,
    goal: Formula,
    free: Formula,
    free_law: str,
    is_digital: bool,
    deadline: Deadline,
) -> tuple[list[Line], str]:
    laws = Laws(Terms(deadline))
    shapes = Shapes(laws.terms, start, goal)
    first, last = shapes.start.term, shapes.goal.term
    has_free_rows = free_law == DONT_CARES or _has_tests(start) or _has_tests(goal)
    steps = _free_steps(laws, shapes, free, free_law, deadline) if has_free_rows else []
    found, route = _steps(laws, steps[-1][1] if steps else first, last, is_digital)
    steps += found
    if not steps and start != goal and _is_typed(goal):
        is_reordered = shapes.start != shapes.goal
        steps = [("commutativity" if is_reordered else "associativity", last)]
    lines: list[Line] = []
    shape, before = shapes.start, start
    for law, term in steps:
        deadline.check()
        shape = shapes.following(shape, term)
        after = goal if term == last else shapes.formula(shape)
        if law in (free_law, RESTATED):
            changed = _added_parts(before, after, free, deadline)
        else:
            changed = changed_parts(law, before, after, deadline)
        if changed is None and law == "factoring":  # its dual, (X + Y)(X + Z) = X + YZ
            changed = changed_parts(law := "distribution", before, after, deadline)
        if changed is None:
            raise InternalError(f"{after!r} does not follow from {before!r} by {law}")
        is_narrow = laws.terms.sizes[term] <= _MOST_MERGED_LEAVES and law != "distribution"
        if is_narrow and lines and lines[-1].law == law:  # two uses may fit into one line
            earlier = lines[-2].formula if len(lines) > 1 else start
            if (both := changed_parts(law, earlier, after, deadline)) is not None:
                changed = both
                lines.pop()
        lines.append(Line(law, before := after, tuple(changed)))
    return lines, route


def _free_steps(
    laws: Laws, shapes: Shapes, free: Formula, free_law: str, deadline: Deadline
) -> list[Step]:
    """Leads to a term that agrees with the goal in every row, whatever its atoms mean."""

    def is_free(term: int) -> bool:
        return _is_valid(shapes.formula(shapes.laid_out(term, [])).implies(free), deadline)

    first, last = shapes.start.term, shapes.goal.term
    term = first if free_law == DONT_CARES else restated(laws.terms, first, last, is_free)
    present = laws.terms.subterms(term) | laws.terms.subterms(last)
    atoms = [atom for atom in shapes.in_order if atom in present]
    settled = settling(laws, atoms, term, last, is_free) if term != last else []
    return [(RESTATED, term)] * (term != first) + [(free_law, x) for x in settled]


def _is_typed(formula: Formula) -> bool:
    """The order of a minimal form is ours, and not worth a line."""
    source = to_source(formula)
    return (source.statements or source.typed) is not None


def _is_valid(claim: Formula, deadline: Deadline) -> bool:
    answer = valid(claim, timeout=deadline.remaining)
    if answer.holds is None:
        raise answer._unknown_error(f"a line could not be checked, since {answer.reason}")
    return answer.holds


def _has_tests(formula: Formula) -> bool:
    dag = to_source(formula).dag
    return dag.has_values() or bool(dag.opaque)


def _steps(laws: Laws, start: int, goal: int, is_digital: bool) -> tuple[list[Step], str]:
    if start == goal:
        return [], BY_SEARCH
    search = Search(laws, start, goal, is_digital)
    steps, route = search.shortest(), BY_SEARCH
    if steps is None or len(steps) > SHORT:
        longer = search.through_normal_form()
        if longer is not None and (steps is None or len(longer) < len(steps)):
            steps, route = longer, BY_NORMAL_FORM
    if steps is None:
        raise TooLongError
    is_short = len(steps) <= (1 if is_digital else _FEW_LINES)  # a lone line would prove nothing
    if is_short and laws.negative_absorption.name in dict(steps):
        plain = Search(laws, start, goal, is_digital, takes_shortcuts=False).shortest()
        sizes = laws.terms.sizes
        width = max(sizes[start], *(sizes[term] for _, term in steps)) + _SPARE_LEAVES
        if plain and len(plain) <= _MOST_PLAIN_LINES and all(sizes[x] <= width for _, x in plain):
            steps = plain
    laws.terms.most_work = float("inf")
    return steps, route


def _added_parts(
    before: Formula, after: Formula, free: Formula, deadline: Deadline
) -> list[Part] | None:
    """Checks that the line differs from the one before only in free rows, and marks its new end."""
    if not _is_valid(before.iff(after) | free, deadline):
        return None
    own, depth = after, 0
    while own.operator == after.operator and own.operands and own != before:
        own, depth = own.operands[0], depth + 1
    return [((*[0] * (depth - 1), 1), (1,))] if own == before and depth else []
