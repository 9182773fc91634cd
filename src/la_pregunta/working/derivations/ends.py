"""Makes the first and the last line of a derivation of inputs that are no plain formulas."""

from __future__ import annotations

import re

from la_pregunta.deadline import Deadline
from la_pregunta.expr.builders import any_of
from la_pregunta.expr.formula import Formula, conjunction, from_source, to_source
from la_pregunta.expr.source import Source
from la_pregunta.expr.typed_style import text_of

_MAXTERMS = re.compile(r"[Π∏]|(?i:prod)|\\Pi|M *\([0-9]")


def with_maxterms(formula: Formula) -> Formula:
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


def about_tests(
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
