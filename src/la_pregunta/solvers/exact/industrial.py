"""CaDiCaL and Kissat from python-sat. Each search has a child process of its own."""

from __future__ import annotations

from itertools import takewhile

from la_pregunta.solvers.child import Child, ChildFailedError, Parent
from la_pregunta.solvers.contract import FOUND, NONE, UNKNOWN, Verdict

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from la_pregunta.cnf.clauses import ClauseSet
    from la_pregunta.solvers.contract import Problem, Run, Search


def cadical(problem: Problem, run: Run) -> Search:
    # python-sat returns the proofs of CaDiCaL 3 without their last, buffered part.
    return _decide("Cadical195" if run.proof else "Cadical300", problem.clauses, run)


def kissat(problem: Problem, run: Run) -> Search:
    return _decide("Kissat404", problem.clauses, run)


def _decide(class_name: str, clauses: ClauseSet, run: Run) -> Search:
    try:
        with Child(_solve, class_name, clauses, bool(run.proof)) as child:
            values, steps = yield from child.receive()
    except ChildFailedError as failure:
        return Verdict(UNKNOWN, reason=f"{run.solver} failed: {failure}")
    if run.proof:
        run.proof.restart()
        run.proof.add_lines(steps)
    return Verdict(NONE) if values is None else Verdict(FOUND, values)


def values_of(model: Iterable[int], variable_count: int) -> bytes:
    """A library leaves out the variables that it never saw, and may add its own."""
    values = bytearray(variable_count + 1)
    for literal in model:
        if 0 < literal <= variable_count:
            values[literal] = 1
    return bytes(values)


def _solve(
    parent: Parent, class_name: str, clauses: ClauseSet, with_proof: bool
) -> tuple[bytes | None, str]:
    import pysat.solvers

    solver = getattr(pysat.solvers, class_name)(with_proof=with_proof)
    for clause in clauses:
        solver.add_clause(clause)
    satisfiable = solver.solve()
    if satisfiable is None:
        raise RuntimeError("it stopped without an answer")
    if satisfiable:
        return values_of(solver.get_model() or (), clauses.variable_count), ""
    return None, "".join(
        f"{step}\n" for step in takewhile("0".__ne__, solver.get_proof())
    ) if with_proof else ""
