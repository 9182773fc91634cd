"""The optimizers for one structure each, and the teams, against brute force."""

import itertools
import random
import subprocess
import sys

import pytest
from hypothesis import given, settings, strategies as st

import la_pregunta as lp
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.solvers.contract import Bounds, Problem, Run, finish
from la_pregunta.solvers.maxsat.frontier import Frontier
from la_pregunta.solvers.registry import SOLVERS
from la_pregunta.solvers.runtime.portfolio import in_turns

from structures import parity_chains, pigeonhole
from support import random_clauses, random_weighted, wcnf

seeds = st.integers(0, 10**6)


def covering(seed, widths):
    """Under random signs, with some variables free, some profitable and some wished both ways."""
    rng = random.Random(seed)
    literals = [v * rng.choice([-1, 1]) for v in range(1, 17)]
    hard = [rng.sample(literals, rng.choice(widths)) for _ in range(rng.randint(0, 40))]
    top = rng.choice([1, 20, 2**55])
    soft = [(rng.randint(1, top), [-x]) for x in literals if rng.random() < 0.95]
    return hard, soft + [
        (rng.randint(1, top), [x]) for x in rng.sample(literals, rng.randint(0, 2))
    ]


def pairs(seed):
    rng = random.Random(seed)
    count, top = rng.randint(2, 18), rng.choice([1, 1, 7, 10**9])
    widths = [rng.choice([2, 2, 2, 2, 1]) for _ in range(rng.randint(1, 12 * count))]
    return [], [(rng.randint(1, top), random_clauses(rng.random(), count, 1, w)[0]) for w in widths]


def assert_reaches_the_optimum(path, solver, **options):
    answer, exact = (
        lp.optimize(path, solver=solver, **options),
        lp.optimize(path, solver="brute-force"),
    )
    assert answer.cost == exact.cost
    assert answer.status == exact.status or answer.lower_bound < exact.cost
    return answer


@pytest.mark.parametrize(
    ("solver", "widths"), [("cover", [1, 2, 3, 3, 5]), ("cover", [2]), ("swaps", [2])]
)
def test_coverings(solver, widths, file):
    @settings(max_examples=60)
    @given(seeds)
    def check(seed):
        path = file(wcnf(*covering(seed, widths)), "x.wcnf")
        assert_reaches_the_optimum(path, solver, settings={"steps": 20_000})

    check()


def test_a_hidden_choice_from_each_clique_is_found_and_proved(file):
    rng = random.Random(0)
    vertices = rng.sample(range(1, 26 * 13 + 1), 26 * 13)
    groups = [vertices[start : start + 13] for start in range(0, len(vertices), 13)]
    edges = [pair for group in groups for pair in itertools.combinations(group, 2)]
    for _ in range(230):
        first, second = rng.sample(groups, 2)
        edges += rng.sample(list(itertools.product(first, second))[1:], 42)
    path = file(wcnf([[-a, -b] for a, b in edges], [(1, [v]) for v in vertices]), "x.wcnf")
    answer = lp.optimize(path, jobs=1, timeout=60)
    assert (answer.status, answer.cost) == ("optimal", 26 * 12)


def test_semidefinite(file):
    @settings(max_examples=150)
    @given(seeds)
    def check(seed):
        path = file(wcnf(*pairs(seed)), "x.wcnf")
        assert assert_reaches_the_optimum(path, "semidefinite").status == "optimal"

    check()


@pytest.mark.parametrize("solver", ["semidefinite", "branch-and-bound"])
def test_a_shared_tree_finds_the_optimum_from_a_poor_start(solver, file):
    @settings(max_examples=80)
    @given(seeds)
    def check(seed):
        instance = pairs(seed) if solver == "semidefinite" else random_weighted(seed, 14)
        path = file(wcnf(*instance), "x.wcnf")
        clauses, exact = lp.read(path)._goal(None).clauses, lp.optimize(path, solver="brute-force")
        run = Run(NO_DEADLINE).but(bounds=Bounds(), frontier=Frontier(clauses, 3))
        if solver == "semidefinite":  # or else local search would find it first
            run.bounds.offer(b"", clauses.totals().soft_weight + 1, "")
        searches = [
            SOLVERS[solver].optimizing(Problem(clauses), run, components=False) for _ in "ab"
        ]
        finish(in_turns([(search, 1) for search in searches]), NO_DEADLINE)
        assert run.bounds.lower == run.bounds.cost == (2**63 if exact.cost is None else exact.cost)

    check()


@pytest.mark.parametrize("solver", ["cover", "swaps", "semidefinite"])
def test_other_structures_are_refused(solver):
    with pytest.raises(lp.UsageError, match=solver):
        lp.optimize("a | b | c; ~a | b; soft: a", solver=solver)


def test_highs_refuses_weights_that_it_could_not_tell_apart():
    with pytest.raises(lp.UsageError, match="exact only"):
        lp.optimize(f"soft {2**60}: a", solver="highs")


@pytest.mark.parametrize("jobs", [1, 2])
def test_teams_agree_with_a_single_solver(jobs):
    for width, count in ((2, 450), (3, 380)):
        cnf = lp.Cnf(random_clauses(1, 55 if width == 2 else 44, count, width))
        answer = lp.optimize(cnf, jobs=jobs)
        assert (answer.status, answer.cost) == (
            "optimal",
            lp.optimize(cnf, solver="branch-and-bound").cost,
        )


@pytest.mark.parametrize(
    "hard", [pigeonhole(21, 20), parity_chains(200, True)], ids=["count", "xor"]
)
def test_a_hard_part_that_only_structure_refutes(hard, file):
    path = file(wcnf(hard, [(1, [1, -2]), (2, [-1])]), "x.wcnf")
    assert lp.optimize(path, timeout=60).status == "none"


def test_one_job_is_repeatable(file):
    hard = random_clauses(1, 400, 900)
    path = file(
        wcnf(hard, [(n % 7 + 1, c) for n, c in enumerate(random_clauses(2, 400, 150, 1))]), "x.wcnf"
    )
    first, second = (lp.optimize(path, jobs=1, seed=3, timeout=100) for _ in range(2))
    assert (first.status, first.assignment) == ("optimal", second.assignment)


def test_a_cover_whose_rows_are_soft(file):
    rows = [[1, 2, 3], [3, 4], [4, 5, 6], [1, 6]]
    columns = [(2, [-v]) for v in range(1, 7)]
    answer = lp.optimize(file(wcnf([], columns + [(2, row) for row in rows])), solver="cover")
    assert answer.cost == 4
    with pytest.raises(lp.UsageError):
        lp.optimize(file(wcnf([], columns + [(1, row) for row in rows])), solver="cover")


@pytest.mark.parametrize("seed", range(25))
def test_neighbourhoods_reach_the_optimum(file, seed):
    path = file(wcnf(*random_weighted(seed, 16)))
    answer = lp.optimize(path, solver="neighbourhoods", settings={"steps": 1500})
    assert answer.cost == lp.optimize(path, solver="brute-force").cost


@pytest.mark.process
def test_only_the_child_of_the_core_guided_solver_imports_python_sat():
    code = (
        "import sys, la_pregunta as lp; "
        "print(lp.optimize('a; soft 2: ~a', solver='core-guided').cost, 'pysat' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "2 False\n"
