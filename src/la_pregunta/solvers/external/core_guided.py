"""Core-guided MAX-SAT: python-sat's RC2 (Ignatiev, Morgado and Marques-Silva, 2019), stratified."""

from __future__ import annotations

from la_pregunta.solvers.external.child_optimizer import follow_child

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.cnf.clauses import ClauseSet
    from la_pregunta.solvers.contract import Problem, Run, Search
    from la_pregunta.solvers.external.child_optimizer import Report
    from la_pregunta.solvers.runtime.child import Parent


def optimize(problem: Problem, run: Run) -> Search:
    return follow_child(problem.clauses, run, _solve)


def _solve(parent: Parent, clauses: ClauseSet) -> Report:
    from la_pregunta.solvers.external.rc2 import solve

    return solve(parent, clauses)
