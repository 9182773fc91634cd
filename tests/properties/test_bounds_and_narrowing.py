"""What is inferred before the gates are built loses no solution and no optimum."""

import random
from itertools import combinations, product

import pytest

import la_pregunta as lp
from la_pregunta.solvers import solver
from la_pregunta.solvers.maxsat import next_bound


def random_rules(rng, terms):
    """Mostly differences, which leave values interchangeable, and now and then what does not."""
    rules = [a != b for a, b in combinations(terms, 2) if rng.random() < 0.4]
    rules += [lp.all_different(rng.sample(terms, 3)) for _ in range(rng.randrange(2))]
    for _ in range(rng.choice([0, 0, 1, 2])):
        a, b, c = rng.sample(terms, 3)
        number = rng.randint(1, 4)
        choices = [a == b, a < b, a == number, a != number, (a == b) | (b != c), a + b == 4]
        rules.append(rng.choice([*choices, lp.all_different([a, b, number])]))
    return rules


def rows_of(ranges):
    return [dict(zip(ranges, row, strict=True)) for row in product(*ranges.values())]


@pytest.mark.parametrize("seed", range(3))
def test_the_next_bound_alone_finds_the_optimum(seed, monkeypatch):
    monkeypatch.setitem(solver._METHODS, "dispatch.optimizing:optimize", next_bound.optimize)
    for case in range(30):
        rng = random.Random(f"{seed} {case}")
        ranges = {name: rng.choice([range(1, 5)] * 9 + [(0, 2, 7)]) for name in "abcde"}
        terms = [lp.choice(name, values) for name, values in ranges.items()]
        a, b, c, *_ = terms
        hard = lp.all_of(random_rules(rng, terms)) & (a == a)
        objective = rng.choice(
            [lp.max_of(terms)] * 3 + [-lp.min_of(terms), a, 2 * a - b // (c - 1)]
        )
        wishes = [(a > 2, 2), (a != b, 1)][: rng.choice([0, 0, 2])]
        assume = rng.choice([{}, {}, {"a": 2}])
        totals = []
        for row in filter(hard.evaluate, rows_of(ranges)):
            if assume.items() <= row.items():
                value = next((v for v in range(-9, 22) if (objective == v).evaluate(row)), None)
                broken = sum(weight for wish, weight in wishes if not wish.evaluate(row))
                totals += [] if value is None else [value + broken]
        answer = lp.optimize(hard=hard, soft=wishes, minimize=objective, assume=assume)
        assert answer.status == ("optimal" if totals else "none"), hard
        if totals:
            broken = sum(weight for wish, weight in wishes if not answer.evaluate(wish))
            assert answer.objective + broken == min(totals), (hard, objective)


@pytest.mark.parametrize("seed", range(3))
def test_clues_and_sums_of_different_values_keep_the_count(seed):
    for case in range(25):
        rng = random.Random(f"sums {seed} {case}")
        ranges = {name: range(rng.randint(-1, 1), rng.randint(3, 7)) for name in "abcd"}
        terms = [lp.choice(name, values) for name, values in ranges.items()]
        a, b, *_ = terms
        clues = [a == 2, b == 1, a != 1, b >= 2, lp.any_of([a == 0, b == 0]), a < 3]
        total = sum(rng.choices(terms, k=3) if case % 5 == 0 else terms[: rng.randint(2, 4)])
        equation = total == rng.randint(2, 11)
        formula = lp.all_of(
            [
                lp.all_different(terms[: rng.randint(3, 4)]),
                rng.choice([equation, equation, ~equation, equation | (a == b + 1)]),
                terms[3] <= 5,
                *rng.sample(clues, rng.randrange(3)),
            ]
        )
        rows = rows_of(ranges)
        true = sum(map(formula.evaluate, rows))
        assert (lp.count(formula), lp.count(~formula)) == (true, len(rows) - true), formula


def test_the_fewest_colours_are_proved_where_a_clique_needs_them():
    rng = random.Random(1)
    colours = lp.integer_array("c", 60, low=1, high=60)
    planted = [rng.randrange(16) for _ in range(44)] + list(range(16))
    edges = [
        (a, b)
        for a, b in combinations(range(60), 2)
        if planted[a] != planted[b] and (a >= 44 or rng.random() < 0.3)
    ]
    hard = [colours[a] != colours[b] for a, b in edges]
    answer = lp.optimize(hard=hard, minimize=lp.max_of(colours), timeout=60)
    assert (answer.status, answer.objective) == ("optimal", 16)


def test_cliques_that_need_every_colour_prove_the_queen_graph():
    colours = lp.integer_array("c", 8, 8, low=1, high=20)
    hard = [
        colours[i, j] != colours[k, m]
        for (i, j), (k, m) in combinations(product(range(8), repeat=2), 2)
        if i == k or j == m or abs(i - k) == abs(j - m)
    ]
    answer = lp.optimize(hard=hard, minimize=lp.max_of(colours), timeout=30, jobs=1)
    assert (answer.status, answer.objective) == ("optimal", 9)
