"""Finds the clauses that an assignment breaks. It checks answers, so it shares no solver's code."""

from __future__ import annotations

from cython import int as i32, p_const_uchar
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import IntVector


def broken_clauses(clauses: ClauseSet, values: bytes) -> IntVector:
    """Returns the indices of the clauses with no true literal. `values[v]` is variable v."""
    if len(values) <= clauses.variable_count:
        raise IndexError("fewer values than variables")
    value: p_const_uchar = values  # type: ignore[assignment]
    starts, literals = clauses.starts.data, clauses.literals.data
    broken = IntVector()
    for clause in range(clauses.count):
        holds: i32 = 0
        for place in range(starts[clause], starts[clause + 1]):  # without a branch to mispredict
            is_true: i32 = value[literals[place] >> 1] != 0
            holds |= is_true ^ literals[place] & 1
        if not holds:
            broken.push(clause)
    return broken


def broken_weights(clauses: ClauseSet, values: bytes) -> list[int]:
    """Returns the weight of each broken clause. That of a hard one is HARD_WEIGHT."""
    return [clauses.weight(clause) for clause in broken_clauses(clauses, values).to_list()]
