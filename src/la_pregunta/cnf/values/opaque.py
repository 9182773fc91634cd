"""Relates comparisons from code to each other, although their terms are not understood.

`len(s) > 3` and `len(s) > 2` are two names, and yet the first implies the second. An unknown term
is taken for any real number here, which is true whatever its type.
"""

from __future__ import annotations

from fractions import Fraction
from itertools import product
from typing import Any

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.evaluation import calculate

_MOST_RELATED = 200  # comparisons of one term, whose pairs are looked at


def relations_between(circuit: Circuit, dag: Dag) -> int:
    """Returns the literal that rules out the values that two comparisons cannot have together."""
    possible, comparisons = 1, Comparisons()
    for name, comparison in dag.opaque.items():
        for clause in comparisons.add(dag.number_of(name), comparison) if comparison else ():
            first, second = (2 * abs(literal) + (literal < 0) for literal in clause)
            possible = circuit.both(possible, circuit.either(first, second))
    return possible


class Comparisons:
    """The comparisons that have come so far, by the term that they are about."""

    def __init__(self) -> None:
        self._groups: dict[object, list[tuple[int, int, Any]]] = {}

    def add(self, variable: int, comparison: tuple[Any, int, Any]) -> list[list[int]]:
        """Returns the clauses that relate this variable to the earlier ones."""
        subject, operator, constant = comparison
        group = self._groups.setdefault((subject, isinstance(constant, str)), [])
        if len(group) == _MOST_RELATED:
            return []
        clauses, second = [], (variable, operator, constant)
        for first in group:
            seen = {
                (calculate(first[1], value, first[2]), calculate(operator, value, constant))
                for value in _telling_values(first, second)
            }
            for mine, theirs in sorted(set(product((False, True), repeat=2)) - seen):
                clauses.append([-first[0] if mine else first[0], -variable if theirs else variable])
        group.append(second)
        return clauses


def _telling_values(first: tuple[int, int, Any], second: tuple[int, int, Any]) -> list[Any]:
    low, high = sorted((first[2], second[2]))
    if isinstance(low, str):
        assert {first[1], second[1]} <= op.EQUALITIES
        return [low, high, f"{high}!"]
    return [low - 1, low, Fraction(low + high, 2), high, high + 1]
