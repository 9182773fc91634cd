"""Every cheapest cover of a prime implicant chart, by branch and bound."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from la_pregunta.deadline import Deadline
from la_pregunta.solvers.minimization.budget import OutOfWorkError

_WORK = 20_000_000  # rows that are looked at


def cheapest_covers(
    rows: Iterable[Iterable[int]], costs: Sequence[int], bound: int, most: int, deadline: Deadline
) -> list[list[int]]:
    """Gives the cheapest sets of columns that meet every row, and at most `most` + 1 of them.

    Some cover costs `bound`. Raises OutOfWorkError if the search is too long.
    """
    found: list[int] = []
    work = _WORK
    pending = [(list({sum(1 << column for column in row) for row in rows}), 0, 0)]
    while pending:
        open_rows, chosen, cost = pending.pop()
        deadline.check()
        if (work := work - 10 - len(open_rows)) < 0:
            raise OutOfWorkError
        open_rows.sort(key=int.bit_count)
        if open_rows and not open_rows[0]:
            continue
        if cost + _lower_bound(open_rows, costs) > bound - (len(found) > most):
            continue
        if not open_rows:
            found, bound = [*found, chosen] if cost == bound else [chosen], cost
        elif forced := sum({row for row in open_rows if row.bit_count() == 1}):
            cost += sum(costs[column] for column in members(forced))
            pending.append(([x for x in open_rows if not x & forced], chosen | forced, cost))
        else:
            tried = 0  # which later branches do without, so that no cover is found twice
            for column in members(open_rows[0]):
                rest = [row & ~tried for row in open_rows if not row >> column & 1]
                pending.append((rest, chosen | 1 << column, cost + costs[column]))
                tried |= 1 << column
                work -= len(open_rows)
    return sorted(map(members, found))


def _lower_bound(rows: list[int], costs: Sequence[int]) -> int:
    """Rows that share no column need a column each."""
    used = total = 0
    for row in rows:
        if not row & used:
            used |= row
            total += min(costs[column] for column in members(row))
    return total


def members(bits: int) -> list[int]:
    """The places of the ones, from the lowest."""
    digits, places = bin(bits)[:1:-1], []
    place = digits.find("1")
    while place >= 0:
        places.append(place)
        place = digits.find("1", place + 1)
    return places
