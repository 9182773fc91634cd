"""The tables and the chart of the Quine-McCluskey method, as they are made by hand."""

from __future__ import annotations

from typing import NamedTuple

from la_pregunta.deadline import Deadline
from la_pregunta.errors import LimitError
from la_pregunta.limits import MAX_ROW_VARIABLES, MAX_TABULATED_TERMS
from la_pregunta.questions.forms.function import Function, all_rows
from la_pregunta.solvers.minimization.all_covers import members

_TOO_LONG = (
    f"the tables of Quine-McCluskey are limited to {MAX_ROW_VARIABLES} variables "
    f"and {MAX_TABULATED_TERMS:,} entries; leave out --steps for the result alone"
)


class Implicant(NamedTuple):
    """An entry of a table."""

    pattern: str  # 0, 1 or - for each input
    rows: tuple[int, ...]
    is_combined: bool  # with another entry, so that it gets a tick and is not prime


class Tabulation(NamedTuple):
    """The work for one output. For a product of sums, the `required` rows are the false ones."""

    required: list[int]
    dont_cares: list[int]
    rounds: list[list[Implicant]]  # each by its number of ones, and then by its rows
    covers: list[list[str]]  # the patterns of minimal forms

    @property
    def primes(self) -> list[Implicant]:
        return [entry for table in self.rounds for entry in table if not entry.is_combined]

    def chart(self) -> dict[int, list[int]]:
        """For each required row, the places of the primes that cover it."""
        chart: dict[int, list[int]] = {row: [] for row in self.required}
        for place, prime in enumerate(self.primes):
            for row in chart.keys() & prime.rows:
                chart[row].append(place)
        return chart


def tabulation(function: Function, value: bool, deadline: Deadline) -> Tabulation:
    """Makes the tables for the rows in which the function has this value. It lists no covers."""
    count = len(function.inputs)
    if count > MAX_ROW_VARIABLES:
        raise LimitError(_TOO_LONG)
    on, free = function.tables(deadline)
    required = on if value else all_rows(count) & ~(on | free)
    table = {bits_of(row, count): (row,) for row in members(required | free)}
    return Tabulation(members(required), members(free), _rounds(table, deadline), [])


def _rounds(first: dict[str, tuple[int]], deadline: Deadline) -> list[list[Implicant]]:
    table: dict[str, tuple[int, ...]] = dict(first)
    rounds: list[list[Implicant]] = []
    while table:
        deadline.check()
        if len(table) + sum(map(len, rounds)) > MAX_TABULATED_TERMS:
            raise LimitError(_TOO_LONG)
        following, combined = {}, set()
        for pattern, rows in table.items():
            for place in (place for place, bit in enumerate(pattern) if bit == "0"):
                before, after = pattern[:place], pattern[place + 1 :]
                if (partner := f"{before}1{after}") in table:
                    following[f"{before}-{after}"] = tuple(sorted(rows + table[partner]))
                    combined |= {pattern, partner}
        entries = [Implicant(pattern, rows, pattern in combined) for pattern, rows in table.items()]
        rounds.append(sorted(entries, key=lambda entry: (entry.pattern.count("1"), entry.rows)))
        table = following
    return rounds


def bits_of(row: int, count: int) -> str:
    return bin(row | 1 << count)[3:]


def pattern_of(literals: list[int], count: int) -> str:
    signs = {abs(literal): "01"[literal > 0] for literal in literals}
    return "".join(signs.get(number, "-") for number in range(1, count + 1))
