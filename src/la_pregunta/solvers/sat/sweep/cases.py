"""DRAT steps for a clause that propagation shows once some literals all have values.

The clause is derived with each of them added in turn, by cases on those after it. The ones before
it then propagate, so k literals take 2^k steps. A step is deleted when a shorter one replaces it.
"""

from __future__ import annotations

from collections.abc import Iterator

from cython import cfunc, declare, int as i32
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.memory import IntVector

DELETED = declare(i32, 0)  # the weight of such a step
CASES_AT_ONCE = 13  # literals


def derive_by_cases(steps: ClauseSet, clause: list[int], cases: list[int]) -> None:
    """Adds the steps to a weighted set. Literals are 2v and 2v + 1."""
    variables = {literal >> 1 for literal in clause}
    _derive(steps, IntVector(clause), IntVector([x for x in cases if x >> 1 not in variables]), 0)


def refute_by_cases(cases: list[int]) -> Iterator[ClauseSet]:
    """Yields the steps that lead up to the empty clause, some thousands at a time."""
    for place in range(len(cases)):
        yield from _in_pieces([cases[place]], cases[place + 1 :])


def _in_pieces(clause: list[int], cases: list[int]) -> Iterator[ClauseSet]:
    early = cases[:-CASES_AT_ONCE]
    for place in range(len(early)):
        yield from _in_pieces([*clause, cases[place]], cases[place + 1 :])
    steps = ClauseSet(weighted=True)
    derive_by_cases(steps, clause, cases[len(early) :])
    _delete(steps, IntVector(clause), IntVector(early), 0)
    yield steps


@cfunc
def _derive(steps: ClauseSet, clause: IntVector, cases: IntVector, first: i32) -> i32:
    for place in range(first, cases.size):
        clause.push(cases.data[place])
        _derive(steps, clause, cases, place + 1)
        clause.pop()
    steps.literals.extend(clause.data, clause.size)
    steps.close(HARD)
    return _delete(steps, clause, cases, first)


@cfunc
def _delete(steps: ClauseSet, clause: IntVector, cases: IntVector, first: i32) -> i32:
    for place in range(first, cases.size):
        steps.literals.extend(clause.data, clause.size)
        steps.literals.push(cases.data[place])
        steps.close(DELETED)
    return 0
