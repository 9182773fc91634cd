"""Derives one formula from an equivalent one by named laws, and has every line checked."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import NamedTuple

from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError
from la_pregunta.expr.builders import any_of
from la_pregunta.expr.formula import Formula, conjunction, from_source, to_source
from la_pregunta.expr.marking import Part
from la_pregunta.expr.source import Source
from la_pregunta.expr.typed_style import TypedStyle, text_of, typed_style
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
# Logic courses lack negative absorption, so there a short derivation is sought without it too.
_FEW_LINES, _MOST_PLAIN_LINES = 8, 10
_MAXTERMS = re.compile(r"[Π∏]|(?i:prod)|\\Pi|M *\([0-9]")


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
    start = _as_typed(start)
    free_law = DONT_CARES if _has_rows(free) else IMPOSSIBLE_CASES
    if is_about_tests := has_conditions(start) or has_conditions(goal):
        start, goal, free = _about_tests(start, goal, free, deadline)
    lines: list[Line] = []
    route = TOO_LONG
    with suppress(TooLongError):
        lines, route = _lines(start, goal, free, free_law, style.products, deadline)
    return Rewriting(start, goal, lines, route, style, is_about_tests)


def _as_typed(formula: Formula) -> Formula:
    """A list of maxterms is read as the negation of a sum, and stands for a product of sums."""
    is_negated = formula.operator == "not"
    if not is_negated or not _MAXTERMS.search(text_of(to_source(formula))):
        return formula
    rows = [_members("and", row) for row in _members("or", formula.operands[0])]
    if any(x.operator != "variable" != _opposite(x).operator for row in rows for x in row):
        return formula
    return conjunction(any_of([*map(_opposite, row)]) for row in rows)


def _members(operator: str, formula: Formula) -> list[Formula]:
    last = []
    while formula.operator == operator:
        formula, member = formula.operands
        last.append(member)
    return [formula, *last[::-1]]


def _opposite(formula: Formula) -> Formula:
    return formula.operands[0] if formula.operator == "not" else ~formula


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
    steps: list[Step] = []
    if first != last and (free_law == DONT_CARES or _has_tests(start) or _has_tests(goal)):

        def is_free(term: int) -> bool:
            return _is_valid(shapes.formula(shapes.laid_out(term, [])).implies(free), deadline)

        steps = [(free_law, x) for x in settling(laws, shapes.in_order, first, last, is_free)]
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
        if law == free_law:
            changed = _added_parts(before, after, free, deadline)
        else:
            changed = changed_parts(law, before, after)
        if changed is None:
            raise InternalError(f"{after!r} does not follow from {before!r} by {law}")
        if lines and lines[-1].law == law:  # two lines that are one use of the law become one
            earlier = lines[-2].formula if len(lines) > 1 else start
            if (both := changed_parts(law, earlier, after)) is not None:
                changed = both
                lines.pop()
        lines.append(Line(law, before := after, tuple(changed)))
    return lines, route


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
    search = Search(laws, start, goal)
    steps = search.shortest()
    if steps is None:
        if (steps := search.through_normal_form()) is None:
            raise TooLongError
        route = BY_NORMAL_FORM
    else:
        route = BY_SEARCH
        is_short = len(steps) <= (1 if is_digital else _FEW_LINES)  # a lone line proves nothing
        if is_short and laws.negative_absorption.name in dict(steps):
            plain = Search(laws, start, goal, takes_shortcuts=False).shortest()
            steps = plain if plain and len(plain) <= _MOST_PLAIN_LINES else steps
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
