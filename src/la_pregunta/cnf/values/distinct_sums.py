"""Builds the gates of a sum of numbers that all differ, from the sets of values that reach it."""

from __future__ import annotations

from functools import lru_cache
from itertools import combinations
from math import comb

from cython import int as i32
from cython.cimports.la_pregunta.cnf.circuit import FALSE_LITERAL, TRUE_LITERAL, Circuit

from la_pregunta.cnf.values.numbers import Narrow

MOST_TRIED_SETS = 5000
MOST_SETS = 64  # past which the sets say little, and partial sums are smaller


def sets_reaching(values: tuple[int, ...], count: int, total: int) -> list[frozenset[int]] | None:
    """Returns the sets of so many of the values that have that sum, or None if they are many."""
    if comb(len(values), count) > MOST_TRIED_SETS:
        return None
    sets = _sets_by_sum(values, count).get(total, [])
    return sets if len(sets) <= MOST_SETS else None


@lru_cache(maxsize=256)
def _sets_by_sum(values: tuple[int, ...], count: int) -> dict[int, list[frozenset[int]]]:
    by_sum: dict[int, list[frozenset[int]]] = {}
    for chosen in combinations(values, count):
        by_sum.setdefault(sum(chosen), []).append(frozenset(chosen))
    return by_sum


def takes_one_of(circuit: Circuit, numbers: list[Narrow], sets: list[frozenset[int]]) -> int:
    """Returns the literal that the numbers take the values of one of the sets, if they differ."""
    is_taken: dict[int, int] = {}
    for number in numbers:
        for value, literal in number.equal.items():
            is_taken[value] = circuit.either(is_taken.get(value, FALSE_LITERAL), literal)
    holds: i32 = TRUE_LITERAL
    matches = [TRUE_LITERAL] * len(sets)
    open_values = []
    for value, literal in is_taken.items():
        holders = sum([value in own for own in sets])
        if holders in (0, len(sets)):
            holds = circuit.both(holds, literal ^ (holders == 0))
            continue
        open_values.append(value)
        for place, own in enumerate(sets):
            matches[place] = circuit.both(matches[place], literal ^ (value not in own))
    # A value that is taken needs a set that has it, and one that is not needs a set that lacks it.
    for value in open_values:
        supports = [is_taken[value], is_taken[value] ^ 1]
        for match, own in zip(matches, sets, strict=True):
            supports[value in own] = circuit.either(supports[value in own], match)
        holds = circuit.both(holds, circuit.both(supports[0], supports[1]))
    return holds
