"""Relates comparisons from code to each other, although their terms are not understood.

`len(s) > 3` and `len(s) > 2` are two names, and yet the first implies the second. An unknown term
is taken for any real number here, which is true whatever its type.
"""

from __future__ import annotations

from fractions import Fraction
from itertools import combinations, product
from typing import Any

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.evaluation import calculate

_MOST_RELATED = 200  # comparisons of one term, whose pairs are looked at


def relations_between(circuit: Circuit, dag: Dag) -> int:
    """Returns the literal that rules out the values that two comparisons cannot have together."""
    groups: dict[object, list[tuple[int, int, Any]]] = {}
    for name, comparison in dag.opaque.items():
        if comparison:
            subject, operator, constant = comparison
            key = (subject, isinstance(constant, str))
            groups.setdefault(key, []).append((2 * dag.number_of(name), operator, constant))
    possible = 1
    for group in groups.values():
        for first, second in combinations(group[:_MOST_RELATED], 2):
            seen = {
                (calculate(first[1], value, first[2]), calculate(second[1], value, second[2]))
                for value in _telling_values(first, second)
            }
            for mine, theirs in sorted(set(product((False, True), repeat=2)) - seen):
                possible = circuit.both(
                    possible, circuit.either(first[0] ^ mine, second[0] ^ theirs)
                )
    return possible


def _telling_values(first: tuple[int, int, Any], second: tuple[int, int, Any]) -> list[Any]:
    low, high = sorted((first[2], second[2]))
    if isinstance(low, str):
        assert {first[1], second[1]} <= op.EQUALITIES
        return [low, high, f"{high}!"]
    return [low - 1, low, Fraction(low + high, 2), high, high + 1]
