"""CaDiCaL and Kissat from python-sat. Each search has a child process of its own."""

from __future__ import annotations

from la_pregunta.solvers.child import Child, ChildFailedError, Parent
from la_pregunta.solvers.contract import FOUND, NONE, UNKNOWN, Verdict

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from la_pregunta.cnf.clauses import ClauseSet
    from la_pregunta.solvers.contract import Problem, Run, Search


def cadical(problem: Problem, run: Run) -> Search:
    return _decide("cadical", "Cadical300", problem.clauses)


def kissat(problem: Problem, run: Run) -> Search:
    return _decide("kissat", "Kissat404", problem.clauses)


def _decide(name: str, class_name: str, clauses: ClauseSet) -> Search:
    try:
        with Child(_solve, class_name, clauses) as child:
            values = yield from child.receive()
    except ChildFailedError as failure:
        return Verdict(UNKNOWN, reason=f"{name} failed: {failure}")
    return Verdict(NONE) if values is None else Verdict(FOUND, values)


def values_of(model: Iterable[int], variable_count: int) -> bytes:
    """A library leaves out the variables that it never saw, and may add its own."""
    values = bytearray(variable_count + 1)
    for literal in model:
        if 0 < literal <= variable_count:
            values[literal] = 1
    return bytes(values)


def _solve(parent: Parent, class_name: str, clauses: ClauseSet) -> bytes | None:
    import pysat.solvers

    solver = getattr(pysat.solvers, class_name)()
    for clause in clauses:
        solver.add_clause(clause)
    satisfiable = solver.solve()
    if satisfiable is None:
        raise RuntimeError("it stopped without an answer")
    return values_of(solver.get_model() or (), clauses.variable_count) if satisfiable else None
