"""The drup package judges the proofs of `symmetry`, against the clauses as they were given."""

import random

import pytest

import la_pregunta as lp
from la_pregunta.solvers.contract import UNKNOWN, Verdict

from structures import (
    clique_colouring,
    colouring_of,
    colouring_text,
    disguised,
    mycielski_edges,
    pigeonhole,
    pigeonhole_with_twins,
    relativised_pigeonhole,
    symmetric_clauses,
)

drup = pytest.importorskip("drup")
pytestmark = pytest.mark.process  # its OCaml runtime does not run under AddressSanitizer

SYMMETRY = "la_pregunta.solvers.sat.symmetry"


def additions(path):
    lines = [line for line in path.read_text().splitlines() if line[0] not in "cpd"]
    return [[int(word) for word in line.split()[:-1]] for line in lines]


def is_valid(clauses, steps):
    return drup.check_proof(clauses, steps).outcome == drup.Outcome.VALID


def deletes_only_what_is_there(clauses, path):
    present = [set(clause) for clause in clauses]
    for line in path.read_text().splitlines():
        clause = {int(word) for word in line.removeprefix("d").split()[:-1]}
        if line[0] != "d":
            present.append(clause)
        elif clause in present:
            present.remove(clause)
        else:
            return False
    return True


@pytest.mark.parametrize(
    "clauses",
    [
        pigeonhole(5, 4),
        relativised_pigeonhole(3, 4, 2),
        clique_colouring(4, 4, 3),
        colouring_of(mycielski_edges(4), 3),
        pigeonhole_with_twins(3, 4, 2),
    ],
    ids=["pigeons", "relativised", "clique", "colouring", "twins"],
)
def test_interchangeable_rows(clauses, tmp_path):
    clauses, path = disguised(clauses), tmp_path / "p"
    answer = lp.satisfy(lp.Cnf(clauses), solver="symmetry", proof=path)
    assert any(own.choices for own in answer._certificate.rounds)
    assert is_valid(clauses, additions(path)) and deletes_only_what_is_there(clauses, path)
    assert not is_valid(clauses, additions(path)[1:][::2])


def test_any_symmetric_clauses(tmp_path):
    rng, swapped = random.Random(3), 0
    for seed in range(150):
        clauses = disguised(symmetric_clauses(rng), seed)
        answer = lp.satisfy(lp.Cnf(clauses), solver="symmetry", proof=tmp_path / "p")
        assert answer.status == lp.satisfy(lp.Cnf(clauses), solver="brute-force").status
        if not answer and answer.statistics["symmetry choices"]:
            swapped += 1
            assert is_valid(additions(tmp_path / "p.cnf"), additions(tmp_path / "p"))
    assert swapped >= 5


def test_cadical_continues_the_proof(tmp_path, monkeypatch):
    monkeypatch.setattr(f"{SYMMETRY}.search._own_search", gives_up)
    clauses = disguised(colouring_of(mycielski_edges(4), 3))
    assert not lp.satisfy(lp.Cnf(clauses), solver="symmetry", proof=tmp_path / "p")
    assert is_valid(clauses, additions(tmp_path / "p"))


def gives_up(problem, run):
    yield
    return Verdict(UNKNOWN)


def test_text_is_refuted_in_the_encoding_beside_the_proof(tmp_path):
    text = colouring_text(mycielski_edges(4), 3)
    assert lp.satisfy(text, solver="symmetry", proof=tmp_path / "p").statistics["symmetry choices"]
    assert is_valid(additions(tmp_path / "p.cnf"), additions(tmp_path / "p"))


def test_a_proof_that_is_too_long_is_not_written(tmp_path, monkeypatch):
    monkeypatch.setattr(f"{SYMMETRY}.proof.MOST_LINES", 100)
    answer = lp.satisfy(lp.Cnf(pigeonhole(6, 5)), solver="symmetry", proof=tmp_path / "p")
    assert answer.status == "unknown" and "lines of DRAT" in answer.reason
    assert lp.satisfy(lp.Cnf(pigeonhole(6, 6)), solver="symmetry", proof=tmp_path / "p")
    assert not list(tmp_path.iterdir())
