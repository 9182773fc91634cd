import random

import pytest

import la_pregunta as lp
from la_pregunta.solvers.contract import NONE, Verdict
from la_pregunta.solvers.sat.symmetry import search

from structures import (
    clique_colouring,
    colouring_of,
    colouring_text,
    disguised,
    mycielski_edges,
    noisy_parities,
    pigeonhole_with_twins,
    planted_edges,
    relativised_pigeonhole,
    symmetric_clauses,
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
    clauses = pigeonhole_with_twins(12, 16, 11)
    answer = lp.satisfy(lp.Cnf(disguised(clauses)), solver="symmetry", timeout=100)
    assert answer.status == "none"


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


def test_each_none_is_certified():
    rng, certified = random.Random(2), 0
    for seed in range(100):
        cnf = lp.Cnf(disguised(symmetric_clauses(rng), seed))
        answer = lp.satisfy(cnf, solver="symmetry", certify=True)
        assert answer.certified == (answer.status == "none")
        certified += answer.certified
    assert certified > 10


@pytest.mark.parametrize(
    "problem",
    [
        lp.Cnf(disguised(relativised_pigeonhole(14, 20, 13))),
        lp.Cnf(disguised(pigeonhole_with_twins(12, 16, 11))),
        colouring_text(mycielski_edges(5), 4),
        "x[1..13] in 1..12\nalldifferent(x)",
    ],
    ids=["choices", "twins", "lex-leaders", "pairwise"],
)
def test_certifying_writes_no_swaps(problem, monkeypatch):
    monkeypatch.delattr(search, "planned")
    assert lp.satisfy(problem, solver="symmetry", certify=True, timeout=100).certified


def test_the_search_of_what_is_left_is_not_trusted(monkeypatch):
    def claims_none(problem, run):
        yield
        return Verdict(NONE)

    monkeypatch.setattr(search, "_search", claims_none)
    with pytest.raises(lp.InternalError, match="from symmetry"):
        lp.satisfy(colouring_text(mycielski_edges(5), 5), solver="symmetry", certify=True)


def test_auto_uses_it_for_a_proof(tmp_path):
    cnf = lp.Cnf(disguised(clique_colouring(11, 9, 8)))
    answer = lp.satisfy(cnf, proof=tmp_path / "p", certify=True, jobs=1, timeout=100)
    assert (answer.status, answer.solver, answer.certified) == ("none", "symmetry", True)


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
