"""Shrinks a set of assumptions that cannot hold until each of them is needed."""

from __future__ import annotations

from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError
from la_pregunta.solvers.contract import finish
from la_pregunta.solvers.sat.cdcl.search import Cdcl


def minimal_core(solver: Cdcl, assumptions: list[int], deadline: Deadline) -> list[int]:
    """Returns a minimal core by deletion, dropping what a refutation did not use. It adds units."""
    needed: list[int] = []
    if finish(solver.solve(assumptions), deadline):
        raise InternalError("what was found impossible turned out to be possible")
    doubtful = _used(solver, assumptions)
    while doubtful:
        deadline.check()
        tested = doubtful.pop()
        if finish(solver.solve(doubtful), deadline):
            needed.append(tested)
            solver.add_clause([tested])
        else:
            doubtful = _used(solver, doubtful)
    return needed[::-1]


def _used(solver: Cdcl, assumptions: list[int]) -> list[int]:
    failed = set(solver.failed())
    return [literal for literal in assumptions if literal in failed]
