"""Proofs are judged by the drup package."""

import pytest

import la_pregunta as lp

from support import random_clauses

drup = pytest.importorskip("drup")
pytestmark = pytest.mark.process  # its OCaml runtime does not run under AddressSanitizer

UNSATISFIABLE = {
    "random": lp.Cnf(random_clauses(1, 40, 260)),
    "two-sat": lp.Cnf(random_clauses(2, 30, 120, 2)),
    "units": lp.Cnf([[1], [-1]]),
    "text": lp.parse("(a ^ b ^ c ^ d) & ~(d ^ b ^ a ^ c) & (e | f | g)"),
}


def rows(path):
    lines = [line for line in path.read_text().splitlines() if line[0] not in "cpd"]
    return [[int(word) for word in line.split()[:-1]] for line in lines]


def is_valid(clauses, steps):
    return drup.check_proof(clauses, steps).outcome == drup.Outcome.VALID


@pytest.mark.parametrize("solver", ["auto", "cdcl", "cadical"])
@pytest.mark.parametrize("name", UNSATISFIABLE)
def test_a_checker_accepts_the_proof(name, solver, tmp_path):
    assert not lp.satisfy(UNSATISFIABLE[name], solver=solver, proof=tmp_path / "p")
    assert is_valid(rows(tmp_path / "p.cnf"), rows(tmp_path / "p"))


def test_it_rejects_a_damaged_proof(tmp_path):
    lp.satisfy(UNSATISFIABLE["random"], proof=tmp_path / "p")
    clauses, steps = rows(tmp_path / "p.cnf"), rows(tmp_path / "p")
    assert not is_valid(clauses, steps[:3] + steps[-1:])
    assert not is_valid(clauses[:100], steps)


def test_no_proof_without_a_refutation(tmp_path):
    assert lp.satisfy("a | b", proof=tmp_path / "p")
    assert not list(tmp_path.iterdir())
    with pytest.raises(lp.UsageError, match="writes no proof"):
        lp.satisfy("a", solver="dpll", proof=tmp_path / "p")
