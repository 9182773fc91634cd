"""Decides problems that are parity constraints, and passes on what they imply about others."""

from __future__ import annotations

from la_pregunta.cnf.checking import broken_clauses
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.xors import recover_xors, stated_xors
from la_pregunta.errors import InternalError
from la_pregunta.solvers.certificates.parity import OddSum, check_stated_sum, check_sum
from la_pregunta.solvers.contract import (
    FOUND,
    SLICE,
    UNKNOWN,
    Problem,
    Run,
    Search,
    Sliced,
    Verdict,
    certified,
)
from la_pregunta.solvers.sat.parity.elimination import Elimination, transposed
from la_pregunta.solvers.sat.parity.proof import write_proof

_MOST_BYTES = 1 << 27


def decide(problem: Problem, run: Run) -> Search:
    """Eliminates the xors that the input states, or else those that its clauses spell out."""
    if gates := problem.gates:
        rows, origins, is_whole = stated_xors(gates.circuit, gates.goal)
        system = yield from _solved(rows)
        if system and system.inconsistent and (run.takes_certificates or not run.proof):
            chosen = yield from _contradicting(rows)
            check_stated_sum(gates.circuit, gates.goal, [origins[index] for index in chosen])
            return certified(_odd_sum(rows, chosen))
        if system and is_whole and not system.inconsistent:
            return Verdict(FOUND, system.values())
    clauses = problem.clauses
    rows, others = recover_xors(clauses, run.deadline)
    system = yield from _solved(rows)
    if system is None:
        return Verdict(UNKNOWN, reason="the parity constraints are too many to eliminate")
    if system.inconsistent:
        return (yield from _refute(clauses, rows, run))
    values = system.values()
    if not broken_clauses(others, values):
        return Verdict(FOUND, values)
    verdict = Verdict(UNKNOWN, reason="parity is only a part of this problem")
    if not run.proof:
        stronger = clauses.copy()
        for clause in system.short_consequences():
            stronger.add(clause)
        verdict.rest = Problem(stronger, problem.gates)
    return verdict


def _refute(clauses: ClauseSet, rows: ClauseSet, run: Run) -> Search:
    certificate = _odd_sum(rows, (yield from _contradicting(rows)))
    check_sum(clauses, certificate, run.deadline)
    if run.proof and not run.takes_certificates:
        yield from write_proof(certificate, clauses.variable_count, run.proof)
    return certified(certificate)


def _odd_sum(rows: ClauseSet, chosen: list[int]) -> OddSum:
    return OddSum([[2 * abs(x) + (x < 0) for x in rows.clause(index)] for index in chosen])


def _contradicting(rows: ClauseSet) -> Sliced[list[int]]:
    """Finds the rows that sum to 0 = 1, which is a linear system of its own."""
    system = yield from _solved(transposed(rows), 1 << 62)
    if system is None or system.inconsistent:
        raise InternalError("inconsistent parity constraints have no odd sum")
    return [index for index, is_chosen in enumerate(system.values()[1:]) if is_chosen]


def _solved(rows: ClauseSet, most_bytes: int = _MOST_BYTES) -> Sliced[Elimination | None]:
    system = Elimination(rows)
    if system.byte_count > most_bytes:
        return None
    while system.eliminate(SLICE):
        yield None
    while not system.inconsistent and system.reduce(SLICE):
        yield None
    return system
