"""After any number of moves, each local search's scores equal a recount."""

import pytest
from hypothesis import given, settings, strategies as st

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.solvers.contract import Run
from la_pregunta.solvers.local_search.adaptive import Adaptive
from la_pregunta.solvers.local_search.genetic import Population
from la_pregunta.solvers.local_search.tabu import TabuSearch
from la_pregunta.solvers.local_search.tabu3 import Tabu3
from la_pregunta.solvers.local_search.walksat import ProbSat, WalkSat
from la_pregunta.solvers.local_search.walksat3 import WalkSat3
from la_pregunta.solvers.local_search.weighting import ClauseWeighting
from la_pregunta.solvers.registry import SOLVERS

from support import random_weighted, satisfies

VARIABLES = 9


def tabu(clauses, run):
    search = TabuSearch(clauses, run)
    search.tenure, search.steps_per_start, search.starts_left = 3, 40, 100
    return search


TWO_VALUED = {
    "tabu": ("tabu", tabu),
    "walksat": ("walksat", lambda clauses, run: WalkSat(clauses, run, 0.5, False)),
    "novelty": ("walksat", lambda clauses, run: WalkSat(clauses, run, 0.5, True)),
    "probsat": ("probsat", lambda clauses, run: ProbSat(clauses, run, 0)),
    "weighting": ("weighting", ClauseWeighting),
    "genetic": ("genetic", Population),
    "adaptive": ("adaptive", Adaptive),
}


def start(solver, make, seed, **given_settings):
    hard, soft = random_weighted(seed, VARIABLES)
    clauses = ClauseSet(VARIABLES, True)
    for clause in hard:
        clauses.add(clause)
    for weight, clause in soft:
        clauses.add(clause, weight)
    run = Run(NO_DEADLINE, seed).but(settings=SOLVERS[solver].read_settings(given_settings))
    return make(clauses, run), hard, soft, list(clauses)


def check_best(search, hard, soft):
    if search.has_best:
        best = list(map(bool, search.best_values()))
        assert satisfies(best, hard)
        assert search.best_cost == sum(w for w, clause in soft if not satisfies(best, [clause]))


@pytest.mark.parametrize("name", TWO_VALUED)
@settings(max_examples=40)
@given(seed=st.integers(0, 10**6), steps=st.integers(0, 3000))
def test_two_valued(name, seed, steps):
    search, hard, soft, clauses = start(*TWO_VALUED[name], seed)
    if name not in ("genetic", "adaptive"):
        search.start_from(None)
    search.resume(steps)
    search.advance(10**9)
    scores, guides, broken, breaks_only = search.inspect()

    def broken_under(values):
        return {index for index, clause in enumerate(clauses) if not satisfies(values, [clause])}

    values = list(map(bool, search.values()))
    assert broken == broken_under(values)
    assert search.cost == sum(w for w, clause in soft if not satisfies(values, [clause]))
    for variable in range(1, VARIABLES + 1):
        after = broken_under([value ^ (v == variable) for v, value in enumerate(values)])
        mended = 0 if breaks_only else sum(guides[clause] for clause in broken - after)
        assert scores[variable] == mended - sum(guides[clause] for clause in after - broken)
    check_best(search, hard, soft)


@pytest.mark.parametrize("rule", ["pessimistic", "optimistic"])
@pytest.mark.parametrize(("solver", "make"), [("tabu3", Tabu3), ("walksat3", WalkSat3)])
@settings(max_examples=30)
@given(seed=st.integers(0, 10**6), steps=st.integers(0, 1200))
def test_three_valued(solver, make, rule, seed, steps):
    more = {"undefine": 0.3} if solver == "walksat3" else {}
    search, hard, soft, clauses = start(solver, make, seed, rule=rule, **more)
    search.resume(steps)
    search.advance(10**9)
    gains, guides, true_worth = search.inspect()

    def worth(values):
        total = 0
        for guide, clause in zip(guides, clauses, strict=True):
            truths = [None if values[abs(x)] == 2 else values[abs(x)] == (x > 0) for x in clause]
            undefined = None in truths if rule == "optimistic" else False not in truths
            total += guide * (true_worth if True in truths else undefined)
        return total

    values = list(search.values())
    for variable in range(1, VARIABLES + 1):
        for value in range(3):
            moved = [value if v == variable else old for v, old in enumerate(values)]
            assert gains[variable][value] == worth(moved) - worth(values)
    check_best(search, hard, soft)
