import random

import networkx
import pytest
import sympy
from hypothesis import given, strategies as st
from pysat.solvers import Minisat22
from sympy.logic.inference import satisfiable

import la_pregunta as lp
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.solvers.contract import finish
from la_pregunta.solvers.sat.cdcl.search import Cdcl
from la_pregunta.solvers.sat.two_sat import LEAST_VARIABLES_TO_PROPAGATE

from support import clause_lists, clause_models, hard_clauses, random_clauses, satisfies


def is_satisfiable(clauses):
    with Minisat22(bootstrap_with=clauses) as solver:
        return solver.solve()


@pytest.mark.parametrize("seed", range(30))
def test_two_sat_against_networkx(seed):
    clauses = random_clauses(seed, 300, 380, width=2)
    graph = networkx.DiGraph([arc for a, b in clauses for arc in ((-a, b), (-b, a))])
    components = networkx.strongly_connected_components(graph)
    expected = not any(-literal in part for part in components for literal in part)
    assert bool(lp.satisfy(lp.Cnf(clauses), solver="two-sat")) == expected


@pytest.mark.parametrize("seed", range(12))
def test_large_two_sat_against_minisat(seed):
    count = 4 * LEAST_VARIABLES_TO_PROPAGATE
    clauses = random_clauses(seed, count, count * (96 + seed) // 100, width=2)
    clauses += random_clauses(seed, count, seed % 3, width=1)
    answer = lp.satisfy(lp.Cnf(clauses), solver="two-sat")
    assert answer.status == ("found" if is_satisfiable(clauses) else "none")


@pytest.mark.parametrize("is_contradictory", [False, True])
def test_two_sat_where_propagation_is_quadratic(is_contradictory):
    # Each of the first variables, when false, starts the same long chain, which ends in a conflict.
    count = 10 * LEAST_VARIABLES_TO_PROPAGATE
    clauses = [[first, count + 1] for first in range(1, count + 1)]
    clauses += [[-link, link + 1] for link in range(count + 1, 2 * count)]
    clauses += [[-2 * count, -count - 1]] + [[-count]] * is_contradictory
    answer = lp.satisfy(lp.Cnf(clauses), solver="two-sat", timeout=20)
    assert answer.status == ("none" if is_contradictory else "found")


@pytest.mark.parametrize("seed", range(20))
def test_brute_force_across_blocks_against_sympy(seed):
    count = 9 + seed % 9
    clauses = random_clauses(seed, count, 5 * count)
    x = sympy.symbols(f"x:{count + 1}")
    formula = sympy.And(*(sympy.Or(*(x[v] if v > 0 else ~x[-v] for v in c)) for c in clauses))
    assert bool(lp.satisfy(lp.Cnf(clauses), solver="brute-force")) == bool(satisfiable(formula))


@pytest.mark.parametrize("count", [1, 5, 6, 7, 11, 12, 18])
def test_brute_force_reaches_a_single_model(count):
    rng = random.Random(count)
    for _ in range(20):
        units = [[v * rng.choice([-1, 1])] for v in range(1, count + 1)]
        assert lp.satisfy(lp.Cnf(units), solver="brute-force")


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize(
    ("solver", "settings", "count"),
    [("dpll", {}, 90), ("dpll", {"branching": "random"}, 45), ("cdcl", {}, 170)],
)
def test_long_searches_against_minisat(solver, settings, count, seed):
    clauses = random_clauses(seed, count, int(4.3 * count))
    answer = lp.satisfy(lp.Cnf(clauses), solver=solver, settings=settings, seed=seed)
    assert bool(answer) == is_satisfiable(clauses)


def test_dpll_takes_pure_literals_without_branching():
    answer = lp.satisfy(lp.Cnf([[1, 2, 3], [1, -2, -3], [2, -3, 4]]), solver="dpll")
    assert answer.statistics["dpll decisions"] == 0


@given(
    clause_lists(most=15),
    st.lists(
        st.tuples(clause_lists(most=2), st.lists(st.integers(-6, 6).filter(bool), max_size=5))
    ),
)
def test_cdcl_under_assumptions(clauses, rounds):
    solver = Cdcl(lp.Cnf(clauses, 6)._clauses.normalized(), NO_DEADLINE)
    for more, assumed in rounds:
        for clause in more:
            solver.add_clause(clause)
        clauses = clauses + more
        wanted = clauses + [[literal] for literal in assumed]
        if finish(solver.solve(assumed), NO_DEADLINE):
            assert satisfies(dict(enumerate(map(bool, solver.values()))), wanted)
        else:
            assert set(solver.failed()) <= set(assumed)
            assert not clause_models(clauses + [[literal] for literal in solver.failed()], 6)


def test_a_solver_refuses_what_it_cannot_do():
    with pytest.raises(lp.UsageError, match="at most two literals"):
        lp.satisfy("a | b | c", solver="two-sat")
    with pytest.raises(lp.UsageError, match="could not finish"):
        lp.satisfy(lp.Cnf(hard_clauses()), solver="brute-force")


@pytest.mark.parametrize("seed", range(12))
def test_cdcl_where_a_backjump_would_undo_thousands_of_assignments(seed):
    """The free variables are decided between the first variable and the hard core."""
    core = random_clauses(seed, 60, 250) + random_clauses(seed + 1, 60, 6, 2)
    moved = [[x if abs(x) < 4 else x + 5000 * (x // abs(x)) for x in clause] for clause in core]
    answer = lp.satisfy(lp.Cnf(moved), solver="cdcl", settings={"components": False})
    assert answer.status == lp.satisfy(lp.Cnf(core), solver="lookahead").status


def test_cdcl_ends_when_two_late_units_oppose_each_other():
    clauses = [[a * 3001, b * 3002] for a in (1, -1) for b in (1, -1)]
    answer = lp.satisfy(lp.Cnf(clauses), solver="cdcl", settings={"components": False}, timeout=20)
    assert answer.status == "none"
