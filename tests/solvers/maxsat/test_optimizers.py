"""What every solver that optimizes must do."""

import random

import pytest
from hypothesis import given, settings, strategies as st

import la_pregunta as lp

from support import cheapest, random_clauses, random_weighted, wcnf, weighted_instances

OPTIMIZERS = {
    entry["name"]: entry for entry in lp.list_solvers() if entry["optimizes"] and entry["general"]
}
EXACT = [name for name, entry in OPTIMIZERS.items() if entry["complete"] and name != "highs"]


@pytest.mark.parametrize("solver", sorted(OPTIMIZERS.keys() - {"highs"}))
def test_small_instances_against_enumeration(solver, file):
    @settings(max_examples=12 if solver == "core-guided" else 100 if solver in EXACT else 30)
    @given(weighted_instances)
    def check(instance):
        answer = lp.optimize(file(wcnf(*instance), "x.wcnf"), solver=solver)
        optimum = cheapest(*instance)
        if solver in EXACT:
            assert answer.status == ("none" if optimum is None else "optimal")
        assert answer.status != "none" or (optimum is None and solver in EXACT)
        if answer.assignment is not None:
            assert answer.lower_bound <= optimum <= answer.cost
            assert (answer.status == "optimal") == (answer.lower_bound == answer.cost)
            assert sum(wish.weight for wish in answer.given_up) == answer.cost

    check()


@pytest.mark.parametrize("seed", range(150))
def test_branch_and_bound_against_brute_force(seed, file):
    """Dense enough for chains, triangles and failed literals."""
    path = file(wcnf(*random_weighted(seed, variables=12 + seed % 9)), "x.wcnf")
    exact, bounded = (lp.optimize(path, solver=s) for s in ("brute-force", "branch-and-bound"))
    assert (bounded.status, bounded.cost) == (exact.status, exact.cost)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("solver", ["core-guided", "highs"])
def test_libraries_against_brute_force(solver, seed, file):
    path = file(wcnf(*random_weighted(seed, variables=12)), "x.wcnf")
    exact, guided = (lp.optimize(path, solver=s) for s in ("brute-force", solver))
    assert (guided.status, guided.cost) == (exact.status, exact.cost)


@pytest.mark.parametrize("solver", EXACT)
def test_huge_weights_are_told_apart(solver):
    answer = lp.optimize(f"soft {2**62 - 1}: a\nsoft {2**62}: ~a", solver=solver)
    assert (answer.status, answer.cost, answer.assignment) == ("optimal", 2**62 - 1, {"a": False})


def copies(clauses, variables, count):
    shifts = range(0, count * variables, variables)
    return [[x + shift if x > 0 else x - shift for x in c] for shift in shifts for c in clauses]


@pytest.mark.parametrize("solver", ["auto", "brute-force", "branch-and-bound", "multi-tabu"])
def test_components_are_solved_apart(solver):
    part = random_clauses(2, 10, 70, width=2)
    answer = lp.optimize(lp.Cnf(copies(part, 10, 30)), solver=solver)
    assert answer.cost == 30 * lp.optimize(lp.Cnf(part)).cost
    assert answer.status == ("optimal" if solver in EXACT else "found")


def test_one_unsatisfiable_component_decides():
    easy = copies(random_clauses(2, 10, 20), 10, 30)
    assert lp.satisfy(lp.Cnf(easy), solver="brute-force")
    assert not lp.satisfy(lp.Cnf([*easy, [301], [-301]]), solver="brute-force")
    with pytest.raises(lp.UsageError):
        lp.satisfy(lp.Cnf(easy), solver="brute-force", settings={"components": False})


@given(st.integers(1, 4), st.integers())
def test_greedy_keeps_its_guarantee_and_hill_climbing_improves_on_it(width, seed):
    rng = random.Random(seed)
    clauses = random_clauses(seed, rng.randint(4, 12), rng.randint(1, 120), width)
    greedy, climbed = (lp.optimize(lp.Cnf(clauses), solver=s) for s in ("greedy", "hill-climb"))
    assert climbed.cost <= greedy.cost <= len(clauses) / (width + 1) <= len(clauses) / 2


def test_a_solver_that_only_decides_says_so():
    with pytest.raises(lp.UsageError, match="cannot optimize"):
        lp.optimize("soft: a", solver="dpll")
