"""Core-guided MAX-SAT: python-sat's RC2 (Ignatiev, Morgado and Marques-Silva, 2019), stratified."""

from __future__ import annotations

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.solvers.contract import Problem, Run, Search
from la_pregunta.solvers.external.child_optimizer import Report, follow_child
from la_pregunta.solvers.runtime.parent import Parent


def optimize(problem: Problem, run: Run) -> Search:
    return follow_child(problem.clauses, run, _solve)


def _solve(parent: Parent, clauses: ClauseSet) -> Report:
    from la_pregunta.solvers.external.rc2 import solve  # only the child pays for python-sat

    return solve(parent, clauses)
