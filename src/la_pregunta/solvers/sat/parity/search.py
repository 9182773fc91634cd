"""Decides problems that are parity constraints, and passes on what they imply about others."""

from __future__ import annotations

from la_pregunta.cnf.checking import broken_clauses
from la_pregunta.cnf.xors import recover_xors
from la_pregunta.solvers.contract import FOUND, NONE, SLICE, UNKNOWN, Problem, Run, Search, Verdict
from la_pregunta.solvers.sat.parity.elimination import Elimination

_MOST_BYTES = 1 << 27


def decide(problem: Problem, run: Run) -> Search:
    clauses = problem.clauses
    rows, others = recover_xors(clauses, run.deadline)
    system = Elimination(rows)
    if system.byte_count > _MOST_BYTES:
        return Verdict(UNKNOWN, reason="the parity constraints are too many to eliminate")
    while system.eliminate(SLICE):
        yield None
    if system.inconsistent:
        return Verdict(NONE)
    while system.reduce(SLICE):
        yield None
    values = system.values()
    if not broken_clauses(others, values):
        return Verdict(FOUND, values)
    stronger = clauses.copy()
    for clause in system.short_consequences():
        stronger.add(clause)
    verdict = Verdict(UNKNOWN, reason="parity is only a part of this problem")
    verdict.rest = Problem(stronger, problem.gates)
    return verdict
