"""Our own counter against listing, and against itself where listing is too slow."""

import itertools
import random
from fractions import Fraction
from math import prod

import pytest

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.solvers.contract import finish
from la_pregunta.solvers.models.counting import search, stages
from la_pregunta.solvers.models.counting.parts import Tally

from support import random_clauses


@pytest.fixture
def every_stage(monkeypatch):
    monkeypatch.setattr(stages, "SLICE", 20)
    monkeypatch.setattr(stages, "_TRIAL_SLICES", 1)
    monkeypatch.setattr(stages, "_SLOW_PROGRESS", 2)


def gates_and_clauses(rng, count):
    """Definitions of some variables by earlier ones, and clauses of any length."""

    def literals(end, size):
        return [v * rng.choice((1, -1)) for v in rng.sample(range(1, end), min(size, end - 1))]

    clauses = []
    for output in range(4, count + 1):
        inputs = literals(output, rng.randint(1, 3))
        gate = rng.choice(("and", "and", "xor", None))
        if gate == "and":
            clauses += [[-output, x] for x in inputs] + [[output, *(-x for x in inputs)]]
        for signs in itertools.product((1, -1), repeat=len(inputs)) if gate == "xor" else ():
            clauses.append([prod(signs) * output, *map(int.__mul__, signs, inputs)])
    sizes = rng.choices((1, 2, 3, 4, 9), (1, 8, 20, 8, 2), k=rng.randint(0, 2 * count))
    clauses = [clause for clause in clauses if rng.random() < 0.95]
    return clauses + [literals(count + 1, size) for size in sizes]


def clause_set(clauses, count):
    result = ClauseSet(count)
    for clause in clauses:
        result.add(clause)
    return result


def tallied(clauses, count, shown, weights):
    tally = Tally(clause_set(clauses, count), shown, weights, b"", NO_DEADLINE)
    return finish(tally.count_all(), NO_DEADLINE)


def searched(clauses, count, shown, rng):
    """The search alone, in any order and in short slices."""
    order = [rng.random() * 5 for _ in range(count + 1)]
    counter = search.Counter(clause_set(clauses, count), shown, {}, order, b"", NO_DEADLINE)
    while counter.search(rng.randint(1, 300)):
        pass
    return counter.total


def listed(clauses, count, shown):
    rows = [frozenset()]
    for variable in range(1, count + 1):
        due = [clause for clause in clauses if max(map(abs, clause)) == variable]
        rows = [row | {x} for row in rows for x in (variable, -variable)]
        rows = [row for row in rows if not any(map(row.isdisjoint, due))]
    return {tuple(v if v in row else -v for v in shown) for row in rows}


def some_of(rng, count):
    return rng.sample(range(1, count + 1), rng.choice((count, rng.randint(0, count))))


@pytest.mark.parametrize("seed", range(3))
def test_counts_against_listing(seed, every_stage):
    rng = random.Random(seed)
    for _ in range(250):
        count = rng.randint(4, 14)
        clauses, shown = gates_and_clauses(rng, count), some_of(rng, count)
        rows = listed(clauses, count, shown)
        assert tallied(clauses, count, shown, {}) == len(rows)
        assert searched(clauses, count, shown, rng) == len(rows)
        weighted = rng.sample(shown, rng.randint(0, len(shown)))
        weights = {x: Fraction(rng.randint(-1, 3), 3) for v in weighted for x in (v, -v)}
        expected = sum(prod(weights.get(x, 1) for x in row) for row in rows)
        assert tallied(clauses, count, shown, weights) == expected


def test_larger_counts_agree_with_and_without_simplifying(monkeypatch, every_stage):
    monkeypatch.setattr(search, "CACHE_BYTES", 20_000)
    rng = random.Random(1)
    for seed in range(40):
        clauses = gates_and_clauses(rng, 45) if seed % 2 else random_clauses(seed, 45, 150)
        shown = some_of(rng, 45)
        assert tallied(clauses, 45, shown, {}) == searched(clauses, 45, shown, rng)


def test_counts_survive_the_dropping_of_learned_clauses():
    squares = list(itertools.product(range(10), repeat=2))
    clauses = [[10 * row + column + 1 for column in range(10)] for row in range(10)]
    for (a, b), (c, d) in itertools.combinations(squares, 2):
        if a == c or b == d or c - a == abs(b - d):
            clauses.append([-10 * a - b - 1, -10 * c - d - 1])
    assert tallied(clauses, 100, list(range(1, 101)), {}) == 724  # ten queens
