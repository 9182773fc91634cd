"""Decides a problem with lazy constraints by clause learning, with cuts as they are needed."""

from __future__ import annotations

from la_pregunta.solvers.contract import FOUND, NONE, Run, Search, Verdict
from la_pregunta.solvers.lazy.problem import LazyProblem
from la_pregunta.solvers.sat.cdcl.search import Cdcl
from la_pregunta.solvers.wrappers import timed

_REASON = "it cuts off what breaks a constraint as it goes"


def decide(problem: LazyProblem, run: Run) -> Search:
    run.statistics["tried"] = ["cdcl"]
    run = run.but(solver="cdcl")
    return timed(_search(problem, run), run)


def _search(problem: LazyProblem, run: Run) -> Search:
    if problem.solver is None:
        clauses, lazy = problem.relaxation()
        problem.solver = Cdcl(clauses, run.deadline, seed=run.seed, lazy=lazy)
    solver = problem.solver
    conflicts, cuts = solver.conflict_count, solver.cut_count
    try:
        is_found = yield from solver.solve()
    finally:
        run.count("conflicts", solver.conflict_count - conflicts)
        run.count("cuts", solver.cut_count - cuts)
    return Verdict(
        FOUND if is_found else NONE, solver.values() if is_found else None, _REASON, "cdcl"
    )
