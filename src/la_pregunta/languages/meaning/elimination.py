"""Finds linear inequalities over whole numbers that cannot hold together.

This is Fourier-Motzkin elimination, with each row rounded as whole numbers allow (Pugh, 1991). What
it refutes has no solution, but it does not refute all that has none.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from math import gcd
from typing import NamedTuple

from la_pregunta.deadline import Deadline

_MOST_NEW_ROWS = 3000  # of one elimination, beyond which it gives up

Factors = tuple[tuple[int, int], ...]  # (variable, factor), sorted


class Row(NamedTuple):
    """The sum of its terms and its offset is 0 or more. `causes` are what it follows from."""

    factors: Factors
    offset: int
    causes: frozenset[int]


def refutation(given: Iterable[Row], deadline: Deadline) -> frozenset[int] | None:
    """Returns the causes of a contradiction, or None if it finds none."""
    rows: dict[Factors, Row] = {}
    new = [*given]
    while new or rows:
        deadline.check()
        for row in map(_rounded, new):
            if not row.factors and row.offset < 0:
                return row.causes
            if row.factors and (row.factors not in rows or _is_better(row, rows[row.factors])):
                rows[row.factors] = row
        if not rows:
            break
        variable = _cheapest(rows)
        used = [(own, rows.pop(key)) for key in [*rows] if (own := dict(key).get(variable))]
        lower, upper = [x for x in used if x[0] > 0], [x for x in used if x[0] < 0]
        if len(lower) * len(upper) > _MOST_NEW_ROWS:
            break
        new = [_sum(one, -b, other, a) for a, one in lower for b, other in upper]
    return None


def _rounded(row: Row) -> Row:
    divisor = gcd(*(factor for _, factor in row.factors)) or 1
    factors = tuple((variable, factor // divisor) for variable, factor in row.factors)
    return Row(factors, row.offset // divisor, row.causes)


def _is_better(row: Row, other: Row) -> bool:
    return (row.offset, len(row.causes)) < (other.offset, len(other.causes))


def _cheapest(rows: Iterable[Factors]) -> int:
    """Nothing is lost with a variable whose factors of one sign are all 1, so those go first."""
    counts: Counter[tuple[int, bool]] = Counter()
    large = set()
    for variable, factor in (term for factors in rows for term in factors):
        counts[variable, factor > 0] += 1
        if abs(factor) > 1:
            large.add((variable, factor > 0))

    def cost(variable: int) -> tuple[bool, int]:
        is_exact = not {(variable, False), (variable, True)} <= large
        return not is_exact, counts[variable, False] * counts[variable, True]

    return min(sorted({variable for variable, _ in counts}), key=cost)


def _sum(first: Row, times: int, second: Row, other_times: int) -> Row:
    factors = {variable: factor * times for variable, factor in first.factors}
    for variable, factor in second.factors:
        factors[variable] = factors.get(variable, 0) + factor * other_times
    terms = tuple(sorted(term for term in factors.items() if term[1]))
    return Row(
        terms, first.offset * times + second.offset * other_times, first.causes | second.causes
    )
