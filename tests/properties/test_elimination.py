"""Variable elimination before an optimization keeps just what the wishes can see."""

import itertools
import random

import pytest

import la_pregunta as lp
from la_pregunta.cnf.checking import broken_weights
from la_pregunta.cnf.clauses import HARD_WEIGHT, ClauseSet
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.solvers.contract import finish
from la_pregunta.solvers.maxsat.elimination import eliminated

from support import random_clauses, wcnf


def gates_and_clauses(seed, variables, others, wished):
    """Some variables are gates over earlier ones, and the wishes are about a few."""
    rng = random.Random(seed)
    hard = []
    for gate in rng.sample(range(4, variables + 1), rng.randint(0, variables // 2)):
        inputs = random_clauses(rng.random(), gate - 1, 1, rng.randint(1, 3))[0]
        output = rng.choice([gate, -gate])
        hard += [[output, *(-x for x in inputs)], *([-output, x] for x in inputs)]
    for width in rng.choices([1, 2, 3, 4], [1, 6, 30, 10], k=others):
        hard += random_clauses(rng.random(), variables, 1, width)
    names = rng.sample(range(1, variables + 1), wished)
    wishes = [rng.sample(names, rng.choice([1, 1, 2])) for _ in range(2 * wished)]
    return hard, [(rng.randint(1, 9), [v * rng.choice([1, -1]) for v in wish]) for wish in wishes]


def costs(clauses):
    rows = (bytes([0, *row]) for row in itertools.product([0, 1], repeat=clauses.variable_count))
    broken = ((row, broken_weights(clauses, row)) for row in rows)
    return {row: sum(weights) for row, weights in broken if HARD_WEIGHT not in weights}


def test_solutions_cross_both_ways_at_the_same_cost():
    reduced = 0
    for seed in range(400):
        hard, soft = gates_and_clauses(seed, 9, seed % 25, 2 + seed % 4)
        clauses = ClauseSet(9, weighted=True)
        for weight, clause in [*((HARD_WEIGHT, clause) for clause in hard), *soft]:
            clauses.add(clause, weight)
        if reduction := finish(eliminated(clauses, NO_DEADLINE), NO_DEADLINE):
            reduced += 1
            given, left = costs(clauses), costs(reduction.clauses)
            assert all(left[reduction.reduced(row)] == cost for row, cost in given.items())
            assert all(given[reduction.restored(row)] == cost for row, cost in left.items())
    assert reduced > 300


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_team_proves_the_optimum_on_what_is_left(jobs, file):
    path = file(wcnf(*gates_and_clauses(3, 400, 150, 100)), "x.wcnf")
    answer = lp.optimize(path, jobs=jobs)
    assert answer.statistics["eliminated"] > 100
    assert (answer.status, answer.cost) == ("optimal", lp.optimize(path, solver="highs").cost)


@pytest.mark.parametrize(("solver", "most_misses"), [("repair", 5), ("neighbourhoods", 0)])
def test_moves_by_clause_learning_reach_the_optimum(solver, most_misses, file):
    misses = 0
    for seed in range(60):
        path = file(wcnf(*gates_and_clauses(seed, 16, 15, 10)), "x.wcnf")
        answer = lp.optimize(path, solver=solver, settings={"steps": 500})
        misses += answer.cost != lp.optimize(path, solver="brute-force").cost
    assert misses <= most_misses
