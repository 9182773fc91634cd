"""What every registered solver must do."""

import random

import pytest
from hypothesis import given, settings, strategies as st

import la_pregunta as lp

from support import (
    clause_lists,
    clause_models,
    hard_clauses,
    models_of,
    names_of,
    random_clauses,
    random_tree,
    satisfies,
    text_of,
    trees,
    value_of,
)

# They refuse all but their own structure.
SPECIAL_OPTIMIZERS = {"cover", "swaps", "semidefinite", "lexicographic"}
DECIDING = {e["name"]: e for e in lp.list_solvers() if e["name"] not in SPECIAL_OPTIMIZERS}
IN_A_CHILD = {"cadical", "kissat", "cryptominisat", "core-guided", "highs"}
SHORT_LIVED = {"greedy", "hill-climb", "tabu"}
SPECIAL = {name for name, entry in DECIDING.items() if not entry["general"]}
GENERAL = sorted(DECIDING.keys() - {"two-sat"})


def examples(solver):
    return settings(max_examples=5 if solver in IN_A_CHILD else 60)


def ask(question, subject, solver, exists):
    """A heuristic that can find nothing is not waited for."""
    complete = DECIDING[solver]["complete"]
    answer = question(subject, solver=solver, timeout=None if exists or complete else 0.002)
    allowed = ["found"] if exists else ["none"] if complete else ["unknown"]
    assert answer.status in allowed + ["unknown"] * (solver in SHORT_LIVED | SPECIAL)
    return answer


@pytest.mark.parametrize("solver", DECIDING)
def test_clauses_against_the_truth_table(solver):
    @examples(solver)
    @given(clause_lists(longest=2 if solver == "two-sat" else 4))
    def check(clauses):
        exists = bool(clause_models(clauses, 6))
        answer = ask(lp.satisfy, lp.Cnf(clauses, 6), solver, exists)
        assert (
            satisfies(answer.assignment, clauses)
            if answer.status == "found"
            else not answer.assignment
        )

    check()


@pytest.mark.parametrize("solver", GENERAL)
def test_formulas_against_the_truth_table(solver):
    @examples(solver)
    @given(trees | st.builds(random_tree, st.integers().map(random.Random), st.integers(2, 30)))
    def check(tree):
        answer = ask(lp.falsify, text_of(tree), solver, bool(models_of(tree, False)))
        if answer.assignment is not None:
            assert set(answer.assignment) == names_of(tree)
            assert not value_of(tree, answer.assignment)

    check()


@pytest.mark.parametrize("solver", DECIDING)
@pytest.mark.parametrize(
    ("clauses", "exists"),
    [([], True), ([[]], False), ([[1], []], False), ([[1, -1]], True), ([[3, 3], [-3]], False)],
)
def test_degenerate_clauses(solver, clauses, exists):
    ask(lp.satisfy, lp.Cnf(clauses), solver, exists)


@pytest.mark.parametrize("solver", sorted(set(GENERAL) - SPECIAL))
def test_the_same_seed_gives_the_same_answer(solver):
    cnf = lp.Cnf(random_clauses(3, 22, 40))
    first, second = (lp.satisfy(cnf, solver=solver, seed=7, jobs=1) for _ in range(2))
    assert first.assignment == second.assignment is not None


@pytest.mark.parametrize("solver", sorted(set(GENERAL) - {"brute-force"}))
def test_a_time_limit_gives_unknown(solver):
    answer = lp.satisfy(lp.Cnf(hard_clauses()), solver=solver, timeout=0.3)
    assert (answer.status, answer.assignment) == ("unknown", None)


@pytest.mark.parametrize("solver", DECIDING)
def test_settings_are_checked(solver):
    with pytest.raises(lp.UsageError, match="no setting"):
        lp.satisfy("a", solver=solver, settings={"nonsense": 1})
    for setting in DECIDING[solver]["settings"]:
        answer = lp.satisfy("a", solver=solver, settings={setting["name"]: setting["default"]})
        assert answer.status == ("unknown" if solver in ("counting", "values") else "found")
        with pytest.raises(lp.UsageError, match=setting["name"]):
            lp.satisfy("a", solver=solver, settings={setting["name"]: "-7"})
