"""Derives one formula from an equivalent one by named laws, and has every line checked."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError
from la_pregunta.expr.formula import Formula, from_source, to_source
from la_pregunta.expr.marking import Part
from la_pregunta.expr.source import Source
from la_pregunta.expr.typed_style import TypedStyle, typed_style
from la_pregunta.problems.subject import has_conditions
from la_pregunta.questions.forms.function import free_rows
from la_pregunta.questions.functions import valid
from la_pregunta.working.chains import TooLongError
from la_pregunta.working.derivations.checker import changed_parts
from la_pregunta.working.derivations.free_rows import settling
from la_pregunta.working.derivations.rules import Laws
from la_pregunta.working.derivations.search import Search
from la_pregunta.working.derivations.shapes import Shapes
from la_pregunta.working.derivations.terms import Step, Terms

BY_SEARCH, BY_NORMAL_FORM, TOO_LONG = "search", "normal form", "too long"
DONT_CARES, IMPOSSIBLE_CASES = "don't-cares", "impossible cases"
# Not every course has negative absorption, so a derivation that is short without it does without.
_FEW_LINES, _MOST_PLAIN_LINES = 5, 7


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
    free_law = DONT_CARES if _has_rows(free) else IMPOSSIBLE_CASES
    if is_about_tests := has_conditions(start) or has_conditions(goal):
        start, goal, free = _about_tests(start, goal, free, deadline)
    lines, route = [], TOO_LONG
    with suppress(TooLongError):
        lines, route = _lines(start, goal, free, free_law, deadline)
    return Rewriting(start, goal, lines, route, style, is_about_tests)


def _has_rows(free: Formula) -> bool:
    return bool(free.variables) or free.evaluate({})


def _about_tests(
    start: Formula, goal: Formula, free: Formula, deadline: Deadline
) -> tuple[Formula, Formula, Formula]:
    """Makes a name of each test, such as x > 5. The rows that no values can give are free."""
    from la_pregunta.problems.conditions.tests import with_free_rows  # which loads the languages

    both = with_free_rows(start & goal, free, deadline)
    first, second = both.dag.operands(both.root)
    whole = Source(both.dag, both.root)
    whole.notation = both.notation
    start, goal, free = (from_source(whole.line(x)) for x in (first, second, both.dont_care or 0))
    return start, goal, free


def _lines(
    start: Formula, goal: Formula, free: Formula, free_law: str, deadline: Deadline
) -> tuple[list[Line], str]:
    laws = Laws(Terms(deadline))
    shapes = Shapes(laws.terms, start, goal)
    first, last = shapes.start.term, shapes.goal.term
    steps: list[Step] = []
    if first != last and (free_law == DONT_CARES or _has_tests(start) or _has_tests(goal)):
        steps = [(free_law, term) for _, term in settling(laws, [*shapes.atoms], first, last)]
    found, route = _steps(laws, steps[-1][1] if steps else first, last)
    steps += found
    if not steps and shapes.formula(shapes.start) != shapes.formula(shapes.goal):
        steps = [("commutativity", last)]
    elif not steps and start != goal:
        steps = [("associativity", last)]
    lines, shape, before = [], shapes.start, start
    for law, term in steps:
        deadline.check()
        shape = shapes.laid_out(term, [shape])
        after = goal if term == last else shapes.formula(shape)
        if law == free_law:
            changed = _added_parts(before, after, free, deadline)
        else:
            changed = changed_parts(law, before, after)
        if changed is None:
            raise InternalError(f"{after!r} does not follow from {before!r} by {law}")
        lines.append(Line(law, before := after, tuple(changed)))
    return lines, route


def _has_tests(formula: Formula) -> bool:
    dag = to_source(formula).dag
    return dag.has_values() or bool(dag.opaque)


def _steps(laws: Laws, start: int, goal: int) -> tuple[list[Step], str]:
    if start == goal:
        return [], BY_SEARCH
    search = Search(laws, start, goal)
    steps = search.shortest()
    if steps is None:
        if (steps := search.through_normal_form()) is None:
            raise TooLongError
        route = BY_NORMAL_FORM
    else:
        route = BY_SEARCH
        if len(steps) <= _FEW_LINES and any(x == laws.negative_absorption.name for x, _ in steps):
            plain = Search(laws, start, goal, takes_shortcuts=False).shortest()
            steps = plain if plain and len(plain) <= _MOST_PLAIN_LINES else steps
    laws.terms.most_work = float("inf")
    return steps, route


def _added_parts(
    before: Formula, after: Formula, free: Formula, deadline: Deadline
) -> list[Part] | None:
    """Checks that the line differs from the one before only in free rows, and marks its new end."""
    answer = valid(before.iff(after) | free, timeout=deadline.remaining)
    if answer.holds is None:
        raise answer._unknown_error(f"a line could not be checked, since {answer.reason}")
    if not answer.holds:
        return None
    own, depth = after, 0
    while own.operator == after.operator and own.operands and own != before:
        own, depth = own.operands[0], depth + 1
    return [((*[0] * (depth - 1), 1), (1,))] if own == before and depth else []
