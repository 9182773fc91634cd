"""The proofs of `sweep` and `counting`, as the drup package judges them."""

import itertools
import random

import pytest
from circuits import adder, as_clauses, as_definitions, miter, random_net, rewritten

import la_pregunta as lp
from la_pregunta.solvers.sat.pigeonhole import proof as counting_proof
from la_pregunta.solvers.sat.sweep import cases, search

from structures import colouring, disguised, dominoes, pigeonhole

drup = pytest.importorskip("drup")
pytestmark = pytest.mark.process  # its OCaml runtime does not run under AddressSanitizer


def rows(path):
    lines = [line for line in path.read_text().splitlines() if line[0] not in "cpd"]
    return [[int(word) for word in line.split()[:-1]] for line in lines]


@pytest.fixture
def refute(tmp_path):
    def ask(subject, solver, **settings):
        """Checks the proof of a "none". That of a list of clauses has to be about just these."""
        is_cnf = isinstance(subject, list)
        problem = lp.Cnf(subject) if is_cnf else subject
        # Our own checker follows the deletions too, which drup does not read.
        options = {"proof": tmp_path / "p", "certify": True, "jobs": 1}
        answer = lp.satisfy(problem, solver=solver, settings=settings, **options)
        if answer.status == "none":
            clauses = subject if is_cnf else rows(tmp_path / "p.cnf")
            assert drup.check_proof(clauses, rows(tmp_path / "p")).outcome == drup.Outcome.VALID
        return answer

    return ask


@pytest.mark.parametrize("seed", range(3))
def test_sweeping_recovered_gates(refute, seed):
    rng = random.Random(seed)
    first = random_net(rng, 5, 10) if seed else adder(2, False)
    both = miter(first, rewritten(first, rng) if seed else adder(2, True))
    assert refute(as_clauses(both, rng), "sweep").status == "none"
    assert refute(as_definitions(both), "sweep").status == "none"


@pytest.mark.parametrize("seed", range(8))
def test_sweeping_gates_that_are_tables(refute, seed):
    """One random function of two others, twice."""
    rng = random.Random(seed)
    clauses = [[10], [-10, 6, 9], [-10, -6, -9], [10, -6, 9], [10, 6, -9]]
    tables = [[rng.choice((1, -1)) for _ in range(8)] for _ in range(3)]
    for first in (4, 7):
        operands = [(1, 2, 3), (1, 2, 3), (1, first, first + 1)]
        for gate, inputs, table in zip(itertools.count(first), operands, tables):
            all_rows = itertools.product(*([x, -x] for x in inputs))
            clauses += [[sign * gate, *row] for sign, row in zip(table, all_rows, strict=True)]
    assert refute(disguised(clauses, seed), "sweep").status == "none"


def test_trying_all_inputs(refute, monkeypatch):
    monkeypatch.setattr(cases, "CASES_AT_ONCE", 2)
    clauses = as_clauses(miter(adder(3, False), adder(3, True)), random.Random(1))
    answer = refute(clauses, "sweep", bet=True)
    assert answer.status == "none" and "few inputs" in answer.reason
    monkeypatch.setattr(search, "MOST_PROVED_INPUTS", 2)
    answer = refute(clauses, "sweep", bet=True)
    assert "few inputs" not in answer.reason


def timetable(lessons, periods, each, rooms, place=lambda x: x):
    grid = lp.variable_array("at", lessons, periods)
    limits = [lp.at_most(rooms, [place(x) for x in column]) for column in grid.T]
    return lp.all_of([*(lp.at_least(each, [place(x) for x in row]) for row in grid), *limits])


SHORTAGES = {
    "pairs": disguised(pigeonhole(6, 5)),
    "chains": disguised(pigeonhole(5, 4, limit="sequential")),
    "bits": disguised(pigeonhole(5, 4, limit="bitwise")),
    "joined": disguised(pigeonhole(6, 5, demand="cut")),
    "counters": disguised(pigeonhole(9, 4, limit="sequential", capacity=2)),
    "dominoes": disguised(dominoes(4, {(0, 0), (3, 3)})),
    "clique": disguised(colouring(8, 4, 5)),
    "units": [[1], [-1, 2], [-2, -1]],
    "stated": timetable(2, 3, 2, 1),
    "stated over gates": timetable(4, 3, 1, 1, lambda x: x & lp.parse("open")),
}


@pytest.mark.parametrize("name", SHORTAGES)
def test_counting(refute, name):
    assert refute(SHORTAGES[name], "counting").status == "none"


@pytest.mark.parametrize("limit", ["MOST_GATES", "MOST_CASES"])
def test_a_proof_that_is_too_large_is_left_to_others(refute, monkeypatch, tmp_path, limit):
    monkeypatch.setattr(counting_proof, limit, 1)
    answer = refute(SHORTAGES["counters"], "counting")
    assert answer.status == "unknown" and "too large" in answer.reason
    assert not list(tmp_path.iterdir())


def test_auto_uses_both(tmp_path):
    adders = as_clauses(miter(adder(200, False), adder(200, True)), random.Random(1))
    for clauses, solver in ((disguised(pigeonhole(15, 14)), "counting"), (adders, "sweep")):
        assert lp.satisfy(lp.Cnf(clauses), proof=tmp_path / "p", jobs=1, timeout=5).solver == solver
