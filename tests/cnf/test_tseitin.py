import math
import random

import pytest
from hypothesis import given, strategies as st
from pysat.solvers import Minisat22

import la_pregunta as lp
from la_pregunta.cnf import cardinality
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.problems.posing import goal_of
from la_pregunta.problems.reading import Reader

from support import assignments, models_of, names_of, random_tree, text_of, trees, value_of

bushy_trees = st.builds(random_tree, st.integers().map(random.Random), st.integers(2, 40))


def encoded(formula, wanted=True):
    goal = goal_of(Reader().subject(formula), wanted, None)
    return goal.encode(NO_DEADLINE).clauses, goal.vocabulary.names


def count_models(cnf):
    with Minisat22(bootstrap_with=[*cnf, [cnf.variable_count + 1]]) as solver:
        return sum(1 for _ in solver.enum_models())


@given(trees | bushy_trees, st.booleans())
def test_the_clauses_hold_just_where_the_formula_has_the_wanted_value(tree, wanted):
    clauses, names = encoded(text_of(tree), wanted)
    with Minisat22(bootstrap_with=list(clauses)) as solver:
        for row in assignments(names_of(tree)):
            fixed = [n if row[name] else -n for n, name in enumerate(names, 1)]
            assert solver.solve(fixed) == (value_of(tree, row) == wanted)


@given(trees | bushy_trees, st.booleans())
def test_to_cnf_keeps_the_number_of_models(tree, negate):
    cnf, _ = lp.to_cnf(text_of(tree), negate=negate)
    assert count_models(cnf) == len(models_of(tree, not negate))


@pytest.mark.parametrize("adders", [False, True])
@pytest.mark.parametrize("bound", range(11))
def test_cardinalities(bound, adders, monkeypatch):
    if adders:
        monkeypatch.setattr(cardinality, "COUNTER_BOUND", 0)
        monkeypatch.setattr(cardinality, "COUNTER_GATES", 0)
    members = lp.variables([f"x{i}" for i in range(9)])
    below = sum(math.comb(9, k) for k in range(bound))
    assert count_models(lp.to_cnf(lp.exactly(bound, members))[0]) == math.comb(9, bound)
    assert count_models(lp.to_cnf(~lp.at_least(bound, members))[0]) == below
    assert count_models(lp.to_cnf(lp.at_most(bound, members))[0]) == below + math.comb(9, bound)


@pytest.mark.parametrize(
    "text",
    [
        "(a | b | c) & (a | b | d) & (a | b | c | e)",
        "a & b -> c | d",
        "a -> b & c & d",
        "~(a | b) & (c <-> d)",
        "exactly(1, a, b, c, d)",
    ],
)
def test_what_is_already_clauses_gets_no_helper(text):
    clauses, names = encoded(text)
    assert clauses.variable_count == len(names)


@pytest.mark.parametrize("ask", [lp.falsify, lp.satisfy])
def test_small_gates_reach_two_sat(ask):
    assert ask("(a & b) | (c & ~a)").solver == "two-sat"


def test_the_size_is_linear():
    members = lp.variables([f"x{i}" for i in range(4000)])
    assert encoded(lp.exactly(2000, members))[0].literal_count < 100 * len(members)
    prefixes = [members[0]]
    for member in members[1:]:
        prefixes.append(prefixes[-1] | member)
    assert encoded(lp.all_of(prefixes))[0].literal_count < 100 * len(members)
