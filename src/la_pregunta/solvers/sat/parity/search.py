"""Decides problems that are parity constraints, and passes on what they imply about others."""

from __future__ import annotations

from la_pregunta.cnf.checking import broken_clauses
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.xors import recover_xors, stated_xors
from la_pregunta.solvers.contract import (
    FOUND,
    NONE,
    SLICE,
    UNKNOWN,
    Problem,
    Run,
    Search,
    Steps,
    Verdict,
)
from la_pregunta.solvers.sat.parity.elimination import Elimination

_MOST_BYTES = 1 << 27


def decide(problem: Problem, run: Run) -> Search:
    """Sums that the input states are taken as they stand, before Tseitin cuts them up."""
    if problem.gates:
        stated, is_whole = stated_xors(problem.gates.circuit, problem.gates.goal)
        system = yield from _solved(stated)
        if system and system.inconsistent:
            return Verdict(NONE)
        if system and is_whole:
            return Verdict(FOUND, system.values())
    clauses = problem.clauses
    rows, others = recover_xors(clauses, run.deadline)
    system = yield from _solved(rows)
    if system is None:
        return Verdict(UNKNOWN, reason="the parity constraints are too many to eliminate")
    if system.inconsistent:
        return Verdict(NONE)
    values = system.values()
    if not broken_clauses(others, values):
        return Verdict(FOUND, values)
    stronger = clauses.copy()
    for clause in system.short_consequences():
        stronger.add(clause)
    verdict = Verdict(UNKNOWN, reason="parity is only a part of this problem")
    verdict.rest = Problem(stronger, problem.gates)
    return verdict


def _solved(rows: ClauseSet) -> Steps[Elimination | None]:
    system = Elimination(rows)
    if system.byte_count > _MOST_BYTES:
        return None
    while system.eliminate(SLICE):
        yield None
    while not system.inconsistent and system.reduce(SLICE):
        yield None
    return system
