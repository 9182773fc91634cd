"""Finds the optimum of wishes that never trade against each other, by one incremental search.

The steps of one number are such wishes, and so are its binary digits from the highest down. Each in
its turn is kept if it can be, given what was kept before.
"""

from __future__ import annotations

from la_pregunta.cnf.checking import broken_weights
from la_pregunta.errors import UsageError
from la_pregunta.solvers.contract import INFINITE, UNKNOWN, Problem, Run, Search, Verdict
from la_pregunta.solvers.sat.cdcl.search import Cdcl


def optimize(problem: Problem, run: Run) -> Search:
    if not problem.is_lexicographic:
        raise UsageError("lexicographic takes an objective that is one number, and no other wishes")
    clauses, bounds = problem.clauses, run.bounds
    wishes = clauses.only(False)
    search = Cdcl(
        clauses, run.deadline, capacity=clauses.variable_count + wishes.count, seed=run.seed
    )
    best, lost = bounds.values, 0

    def take_model() -> bytes:
        values = search.values()[: clauses.variable_count + 1]
        bounds.offer(values, sum(broken_weights(clauses, values)), run.solver)
        return values

    try:
        if best is None:
            if not (yield from search.solve()):
                bounds.raise_lower(INFINITE, run.solver)
                return Verdict(UNKNOWN)
            best = take_model()
        for index, wish in enumerate(wishes):
            if not any(best[abs(literal)] == (literal > 0) for literal in wish):
                selector = search.variable_count + 1
                search.use_variables(selector)
                search.add_clause([-selector, *wish])
                if not (yield from search.solve([selector])):
                    lost += wishes.weights[index]
                    bounds.raise_lower(lost, run.solver)
                    continue
                best = take_model()
                yield None
            search.add_clause(wish)
    finally:
        run.count("conflicts", search.conflict_count)
    return Verdict(UNKNOWN)
