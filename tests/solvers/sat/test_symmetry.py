import random
from itertools import permutations

import pytest

import la_pregunta as lp

from structures import (
    clique_colouring,
    colouring_of,
    colouring_text,
    disguised,
    mycielski_edges,
    noisy_parities,
    planted_edges,
    relativised_pigeonhole,
)
from support import clause_models, random_clauses


@pytest.mark.parametrize(
    ("make", "impossible", "possible"),
    [
        (relativised_pigeonhole, (14, 20, 13), (13, 20, 13)),
        (clique_colouring, (14, 11, 10), (14, 10, 10)),
    ],
)
def test_interchangeable_rows(make, impossible, possible):
    answer = lp.satisfy(lp.Cnf(disguised(make(*impossible))), jobs=1, timeout=100)
    assert (answer.status, answer.solver) == ("none", "symmetry")
    assert lp.satisfy(lp.Cnf(disguised(make(*possible))), solver="symmetry").status == "found"


def test_further_clauses_on_twins_hide_nothing():
    clauses = relativised_pigeonhole(12, 16, 11)
    used, twin = 12 * 16 + 1, max(abs(x) for clause in clauses for x in clause)
    for place in range(8):
        twin += 1
        clauses += [[own[0], twin] for own in clauses if own[1:] == [used + place]]
        clauses += [[-twin, *own] for own in random_clauses(place, 190, 3)]
    answer = lp.satisfy(lp.Cnf(disguised(clauses)), solver="symmetry", timeout=100)
    assert answer.status == "none"


def symmetric_clauses(rng):
    """Closed under all orders of the rows of a grid, and perhaps of its columns or its signs."""
    rows, columns = rng.choice([(3, 3), (4, 2), (2, 4), (3, 2), (5, 2)])
    orders = list(permutations(range(columns)))[: rng.choice([1, 99])]
    seeds = [
        random_clauses(rng.random(), rows * columns, 1, rng.choice([2, 2, 3, 4]))[0]
        for _ in range(rng.randint(1, 3))
    ]
    seeds += [[1 + columns * row for row in range(rows)], [*range(1, columns + 1)]][
        : rng.randrange(3)
    ]
    signs = rng.choice([[1], [1], [1, -1]])

    def moved(literal, down, across):
        row, column = divmod(abs(literal) - 1, columns)
        return (1 + columns * down[row] + across[column]) * (1 if literal > 0 else -1)

    return sorted(
        {
            tuple(sorted(sign * moved(literal, down, across) for literal in seed))
            for seed in seeds
            for down in permutations(range(rows))
            for across in orders
            for sign in signs
        }
    )


def test_against_the_truth_table():
    rng, generators, statuses = random.Random(1), 0, []
    for seed in range(300):
        clauses = disguised(symmetric_clauses(rng), seed)
        assume = [x for x in random_clauses(seed, 2, 1, 1)[0] if seed % 5 == 0]
        cnf = lp.Cnf(clauses, 10)
        answer = lp.satisfy(cnf, solver="symmetry", assume=assume)
        assert answer.status == lp.satisfy(cnf, solver="brute-force", assume=assume).status
        generators += answer.statistics.get("symmetry generators", 0)
        statuses.append(answer.status)
    assert generators > 400 and 40 < statuses.count("none") < 260


def test_no_model_is_lost_to_other_questions():
    clauses = colouring_of([(0, 1), (1, 2)], 3)
    cnf, models = lp.Cnf(clauses), clause_models(clauses, 9)
    assert len(list(lp.models(cnf, solver="symmetry"))) == len(models)
    assert lp.count(cnf, solver="symmetry") == len(models)
    assert lp.backbone(cnf, solver="symmetry") == {}


@pytest.mark.parametrize("colours", [4, 12])
def test_colours_in_text_are_interchangeable(colours):
    edges = mycielski_edges(5)
    answer = lp.satisfy(colouring_text(edges, colours), solver="symmetry")
    assert answer.status == ("none" if colours < 5 else "found")
    assert answer.statistics["symmetry generators"] >= colours - 1


def test_one_value_for_each_item():
    edges = planted_edges(1, 100, 12, 0.35)
    for problem in (lp.Cnf(disguised(colouring_of(edges, 12))), colouring_text(edges, 12)):
        assert lp.satisfy(problem, solver="values", timeout=60).status == "found"


def test_values_in_bits():
    rng = random.Random(2)
    secret = [rng.randrange(8) for _ in range(20)]

    def other_than(item, value):
        return [(3 * item + bit + 1) * (-1 if value >> bit & 1 else 1) for bit in range(3)]

    clauses = []
    while len(clauses) < 1500:
        (a, b), x, y = rng.sample(range(20), 2), rng.randrange(8), rng.randrange(8)
        clauses += [other_than(a, x) + other_than(b, y)] * ((x, y) != (secret[a], secret[b]))
    assert lp.satisfy(lp.Cnf(disguised(clauses)), solver="values", timeout=60).status == "found"


@pytest.mark.parametrize("seed", range(2))
def test_parities_with_noise(seed):
    cnf = lp.Cnf(disguised(noisy_parities(seed, 32, 6), seed))
    assert lp.satisfy(cnf, solver="decoding", timeout=60).status == "found"
