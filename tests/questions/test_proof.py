"""Proofs are judged by the drup package."""

import random

import pytest

import la_pregunta as lp

from structures import disguised, parity_chains
from support import random_clauses, random_tree, text_of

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


@pytest.mark.parametrize("solver", ["auto", "cdcl", "cadical", "dpll", "lookahead"])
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
        lp.satisfy("a", solver="brute-force", proof=tmp_path / "p")


@pytest.mark.parametrize("solver", ["dpll", "lookahead"])
def test_trees_with_pure_literals_and_autarkies(solver, tmp_path):
    for seed in range(12):
        clauses = random_clauses(seed, 24, 150) + random_clauses(seed, 50, 25, 4)
        clauses += random_clauses(seed, 40, 10, 2)
        assert not lp.satisfy(lp.Cnf(clauses), solver=solver, proof=tmp_path / "p")
        assert is_valid(rows(tmp_path / "p.cnf"), rows(tmp_path / "p"))


@pytest.mark.parametrize("solver", ["parity", "auto"])
def test_parity_with_new_variables(solver, tmp_path):
    chains = " ^ ".join("abcdefg"), " ^ ".join("gcaefdb")
    for problem in (lp.Cnf(disguised(parity_chains(5, True))), "~({} <-> {})".format(*chains)):
        assert not lp.satisfy(problem, solver=solver, proof=tmp_path / "p", notation="standard")
        assert is_valid(rows(tmp_path / "p.cnf"), rows(tmp_path / "p"))


def test_a_long_parity_proof_is_not_cut_short(tmp_path):
    cnf = lp.Cnf(disguised(parity_chains(120, True)))
    assert lp.satisfy(cnf, proof=tmp_path / "p", timeout=60).solver == "parity"


def test_sweeping(tmp_path):
    rng = random.Random(1)
    for _ in range(25):
        tree = random_tree(rng, 14)
        other = lp.simplify(text_of(tree), form=rng.choice(["cnf", "dnf"]))
        assert lp.equivalent(text_of(tree), other, solver="sweep", proof=tmp_path / "p")
        clauses = rows(tmp_path / "p.cnf")
        assert is_valid(clauses, rows(tmp_path / "p"))
        assert clauses == [[]] or lp.satisfy(lp.Cnf(clauses[:-1]))
