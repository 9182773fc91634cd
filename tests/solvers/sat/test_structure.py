"""Each way of saying "none" by structure: it finds what it should, and never more."""

import itertools
import random

import pytest
from hypothesis import given, settings, strategies as st

import la_pregunta as lp

from structures import Builder, colouring, disguised, dominoes, parity_chains, pigeonhole
from support import random_clauses

seeds = st.integers(0, 10**6)
ENCODINGS = [
    {},
    {"demand": "functional"},
    {"demand": "functional", "onto": True},
    {"limit": "sequential"},
    {"limit": "bitwise"},
    {"demand": "cut"},
    {"demand": "gates"},
    {"demand": "functional", "limit": "sequential"},
    {"limit": "sequential", "capacity": 2},
    {"capacity": 2},
]


def status(subject, solver):
    cnf = lp.Cnf(subject) if isinstance(subject, list) else subject
    return lp.satisfy(cnf, solver=solver, jobs=1, timeout=60).status


def assert_never_wrong(subject, solver, oracle="brute-force"):
    assert status(subject, solver) in ("unknown", status(subject, oracle))


@pytest.mark.parametrize("encoding", ENCODINGS, ids=str)
def test_pigeonholes_in_any_encoding(encoding):
    room = 11 * encoding.get("capacity", 1)
    assert status(disguised(pigeonhole(room + 1, 11, **encoding)), "counting") == "none"
    assert status(disguised(pigeonhole(room, 11, **encoding)), "auto") == "found"


def test_pigeons_that_share_variables():
    same = {13: 2, 26: 3}  # a place of one pigeon is also another place of the next
    clauses = [[same.get(abs(x), abs(x)) * x // abs(x) for x in c] for c in pigeonhole(13, 12)]
    assert status(disguised(clauses), "counting") == "none"


def test_tilings_and_colourings():
    assert status(disguised(dominoes(12, {(0, 0), (11, 11)})), "counting") == "none"
    assert status(disguised(dominoes(12, {(0, 0), (0, 11)})), "auto") == "found"
    assert status(disguised(colouring(60, 12, 13)), "counting") == "none"
    assert status(disguised(colouring(60, 12, 12)), "auto") == "found"


def timetable(lessons, periods, each, rooms):
    grid = lp.variable_array("at", lessons, periods)
    return lp.all_of(
        [*(lp.exactly(each, r) for r in grid), *(lp.at_most(rooms, c) for c in grid.T)]
    )


def test_stated_cardinalities():
    assert status(timetable(31, 12, 4, 10), "counting") == "none"
    assert status(timetable(6, 4, 2, 3), "auto") == "found"


@settings(max_examples=120)
@given(seeds)
def test_counting_near_misses(seed):
    rng = random.Random(seed)
    encoding = rng.choice(ENCODINGS)
    holes = rng.randint(2, 4)
    pigeons = holes * encoding.get("capacity", 1) + rng.randint(0, 1)
    clauses = disguised(pigeonhole(pigeons, holes, **encoding), seed)
    for _ in range(rng.randint(0, 2)):
        clause = rng.choice(clauses)
        slip = rng.choice(["drop", "flip", "widen"])
        if slip == "drop":
            clauses.remove(clause)
        else:
            clause.append(-clause.pop() if slip == "flip" else rng.choice(rng.choice(clauses)))
    assert_never_wrong(clauses, "counting", "dpll")


@settings(max_examples=200)
@given(seeds)
def test_random_cardinalities(seed):
    rng = random.Random(seed)
    names = lp.variables("a b c d e f g h i j")
    pool = [*names * 6, *(~x for x in names), names[0] & names[1], names[2] ^ names[3]]
    rules = []
    for _ in range(rng.randint(2, 6)):
        members = rng.sample(pool, rng.randint(1, 8))
        kind = rng.choice([lp.at_most, lp.at_least, lp.exactly])
        rule = kind(rng.randint(1, (len(members) + 1) // 2), members)
        rules.append(rng.choice([rule, rule, rule, rule, ~rule, rule | rng.choice(pool)]))
    assert_never_wrong(lp.all_of(rules), "counting")


def test_parity_chains():
    assert status(disguised(parity_chains(300, True)), "parity") == "none"
    assert status(disguised(parity_chains(300, False)), "parity") == "found"
    names = [f"x{n}" for n in range(200)]
    other = " <-> ".join(random.Random(1).sample(names, 200))
    assert lp.equivalent(" ^ ".join(names), f"~({other})").solver == "parity"
    assert lp.equivalent(" ^ ".join(names), other).status == "found"


def test_parity_that_is_spelt_out_and_is_only_a_part():
    lines = []
    for chain in "st":
        names = random.Random(chain).sample([f"x{n}" for n in range(80)], 80)
        totals = [names[0], *(f"{chain}{n}" for n in range(1, 80))]
        for (a, total), b in zip(itertools.pairwise(totals), names[1:], strict=True):
            lines.append(f"{total} <-> ({a} & ~{b}) | (~{a} & {b})")
    answer = lp.satisfy([*lines, "(s79 & ~t79 & p) | (t79 & ~s79 & q)"], jobs=1, timeout=60)
    assert answer.status == "none"


@settings(max_examples=300)
@given(seeds)
def test_parity_near_misses(seed):
    rng, builder = random.Random(seed), Builder()
    variables = builder.new(rng.randint(4, 12))
    for _ in range(rng.randint(2, len(variables) + 1)):
        builder.xor(rng.sample(variables, rng.randint(1, 4)), rng.randint(0, 1))
    is_pure = rng.random() < 0.4
    if not is_pure:
        builder.clauses.remove(rng.choice(builder.clauses))
        builder.clauses += random_clauses(seed, len(variables), rng.randint(0, 9))
    clauses = disguised(builder.clauses + rng.sample(builder.clauses, 1), seed)
    assert status(clauses, "parity") in [status(clauses, "brute-force")] + ["unknown"] * (
        not is_pure
    )


@settings(max_examples=200)
@given(seeds, st.sampled_from(["sat.parity.search", "sat.propagation"]))
def test_what_is_passed_on_has_the_same_models(seed, module):
    from importlib import import_module

    from la_pregunta.deadline import NO_DEADLINE
    from la_pregunta.solvers.contract import Problem, Run, finish

    rng, builder = random.Random(seed), Builder()
    for _ in range(rng.randint(2, 7)):
        builder.xor(rng.sample(range(1, 11), rng.randint(1, 4)), rng.randint(0, 1))
    cnf = lp.Cnf(builder.clauses + random_clauses(seed, 10, 20), 10)
    decide = import_module(f"la_pregunta.solvers.{module}").decide
    rest = finish(decide(Problem(cnf._clauses), Run(NO_DEADLINE)), NO_DEADLINE).rest
    assert rest is None or lp.equivalent(cnf, lp.Cnf(rest.clauses, 10), solver="brute-force")


@given(seeds)
def test_propagation_decides_renamed_horn_clauses(seed):
    rng = random.Random(seed)
    rules = [rng.sample(range(1, 21), rng.randint(1, 4)) for _ in range(40)]
    clauses = disguised(
        [[head * rng.choice([1, 1, 1, -1]), *(-x for x in body)] for head, *body in rules]
    )
    assert status(clauses, "propagation") == status(clauses, "brute-force")


@settings(max_examples=200)
@given(seeds, st.sampled_from([(3, 4.3), (4, 9.9), (5, 21)]), st.integers(0, 8))
def test_lookahead_at_the_threshold(seed, kind, binary):
    clauses = random_clauses(seed, 22, round(22 * kind[1]) - 2 * binary, kind[0])
    clauses += random_clauses(seed + 1, 22, binary, 2)
    assert status(clauses, "lookahead") == status(clauses, "brute-force")


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize(
    ("clauses", "solver"),
    [
        (random_clauses(1, 220, 1020), "lookahead"),
        (random_clauses(1, 1500, 6000), "probsat"),
        (parity_chains(100, True), "parity"),
        (pigeonhole(15, 14), "counting"),
        (
            pigeonhole(14, 13) + [[x + 200 * x // abs(x) for x in c] for c in pigeonhole(9, 9)],
            "counting",
        ),
    ],
    ids=["small random", "large random", "parity", "pigeons", "two components"],
)
def test_auto_picks_the_method(clauses, solver, jobs):
    tried = lp.satisfy(lp.Cnf(disguised(clauses)), jobs=jobs, timeout=60)
    assert tried.status != "unknown"
    assert tried.solver == solver or (jobs > 1 and solver in tried.statistics["tried"])


def test_easy_input_starts_no_thread_or_process(monkeypatch):
    monkeypatch.setattr("threading.Thread", None)
    monkeypatch.setattr("subprocess.Popen", None)
    for clauses in (random_clauses(1, 500, 1500), pigeonhole(20, 20), dominoes(10, ())):
        assert lp.satisfy(lp.Cnf(clauses), jobs=8)
