"""`auto` for a decision with lazy constraints: clause learning, with cuts as they are needed.

If that takes long, the difficulty may lie in the rest of the problem. Then the other solvers get
turns on the relaxation, where their "none" is final.
"""

from __future__ import annotations

from itertools import count

from la_pregunta.solvers.contract import FOUND, NONE, Problem, Run, Search, Verdict
from la_pregunta.solvers.lazy.problem import LazyProblem
from la_pregunta.solvers.registry import SOLVERS
from la_pregunta.solvers.sat.cdcl.search import Cdcl
from la_pregunta.solvers.wrappers import limited, timed

SLICES_ALONE = 100
LEARNING_SHARE = 4  # slices for each one on the relaxation
PAUSE = 50  # turns of the relaxation, times the number of its models that were cut off


def decide(problem: Problem, run: Run) -> Search:
    assert isinstance(problem, LazyProblem)
    if problem.solver is None:
        relaxed, lazy = problem.relaxation()
        problem.solver = Cdcl(relaxed.clauses, run.deadline, seed=run.seed, lazy=lazy)
        for constraint in lazy:
            yield from constraint.probe(problem.solver)
    tried = run.statistics.setdefault("tried", [])
    if "cdcl" not in tried:
        tried.append("cdcl")
    own = run.but(solver="cdcl")
    verdict = yield from limited(timed(_by_learning(problem.solver, own), own), SLICES_ALONE)
    if verdict.status in (FOUND, NONE):
        return verdict
    from la_pregunta.solvers.runtime.portfolio import in_turns

    learning = timed(_by_learning(problem.solver, own), own)
    return (yield from in_turns([(learning, LEARNING_SHARE), (_by_rounds(problem, run), 1)]))


def _by_learning(solver: Cdcl, run: Run) -> Search:
    conflicts, cuts = solver.conflict_count, solver.cut_count
    try:
        values = solver.values() if (yield from solver.solve()) else None
    finally:
        run.count("conflicts", solver.conflict_count - conflicts)
        run.count("cuts", solver.cut_count - cuts)
    reason = "it checks the lazy constraints as it goes"
    return Verdict(NONE if values is None else FOUND, values, reason, "cdcl")


def _by_rounds(problem: Problem, run: Run) -> Search:
    from la_pregunta.solvers.lazy.rounds import Rounds

    rounds = Rounds(problem, run)
    for failures in count(1):
        verdict = yield from SOLVERS["auto"].deciding(rounds.relaxed, run, "")
        if verdict.values is None or (yield from rounds.accepts(verdict.values)):
            break
        yield from [None] * (PAUSE * failures)
    verdict.certificate = None  # it is about the relaxation's variables
    return verdict
