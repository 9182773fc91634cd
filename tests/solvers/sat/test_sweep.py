"""No check of a model catches a false "equivalent", so these hold sweeping to brute force."""

import functools
import random

import pytest
from circuits import (
    adder,
    as_bench,
    as_clauses,
    as_definitions,
    flip_at,
    miter,
    random_net,
    rewritten,
)
from hypothesis import given, settings, strategies as st

import la_pregunta as lp
from la_pregunta.solvers.sat.sweep import search

seeds = st.integers(0, 10**9)


@pytest.fixture(params=["as tuned", "one pattern", "little budget"])
def tuning(request, monkeypatch):
    """With hardly any simulation, the proofs and their counterexamples do all the work."""
    if request.param != "as tuned":
        monkeypatch.setattr(search, "MOST_RANDOM_ROUNDS", 1)
        monkeypatch.setattr(search, "FIRST_CONFLICTS", 1)
    if request.param == "little budget":
        monkeypatch.setattr(search, "FIRST_BUDGET", -(10**6))


@pytest.fixture
def verdicts(file):
    def ask(first, second, rng, solver="sweep"):
        """Whether they are equivalent: as two files, as CNF, and as text with definitions."""
        paths = file(as_bench(first), "a.bench"), file(as_bench(second), "b.bench")
        both = miter(first, second)
        answers = [
            lp.equivalent(*paths, solver=solver, jobs=1),
            lp.satisfy(lp.Cnf(as_clauses(both, rng)), solver=solver, jobs=1),
            lp.satisfy(as_definitions(both), solver=solver, jobs=1),
        ]
        return [answer.status == "none" for answer in answers], answers

    return ask


@settings(max_examples=40)
@given(seeds)
def test_a_changed_gate_against_the_truth_table(tuning, verdicts, seed):
    rng = random.Random(seed)
    first = random_net(rng, 7, 40)
    second = rewritten(first, rng)
    place = rng.randrange(len(second.gates))
    second.gates[place] = (rng.choice(["AND", "OR", "NOR"]), second.gates[place][1])
    assert verdicts(first, second, rng)[0] == [first.table() == second.table()] * 3


@settings(max_examples=12)
@given(seeds, st.sampled_from(["sweep", "auto"]))
def test_a_mutant_that_differs_on_one_pattern(tuning, verdicts, seed, solver):
    rng = random.Random(seed)
    first = random_net(rng, 30, 120) if seed % 2 else adder(15, False)
    second = rewritten(first, rng) if seed % 2 else adder(15, True)
    assert verdicts(first, second, rng, solver)[0] == [True] * 3
    row = [rng.random() < 0.5 for _ in range(30)]
    flip_at(second, row)
    holds, answers = verdicts(first, second, rng, solver)
    assert holds == [False] * 3 and [answers[0][f"i{x}"] for x in range(30)] == row


def test_auto_finds_the_circuits_in_each_form(verdicts):
    holds, answers = verdicts(adder(200, False), adder(200, True), random.Random(1), "auto")
    assert holds == [True] * 3 and [answer.solver for answer in answers] == ["sweep"] * 3


def test_clauses_of_a_circuit_with_few_inputs_are_tried_in_full():
    rng = random.Random(2)
    for _ in range(20):
        net = random_net(rng, 6, 80)
        net.outputs = [net.gate("AND", *net.outputs, *rng.sample(range(40, 80), 3))]
        answer = lp.satisfy(lp.Cnf(as_clauses(net, rng)), solver="sweep", settings={"bet": True})
        assert answer.status == ("found" if [True] in net.table() else "none")
        assert "few inputs" in answer.reason


def test_what_is_left_goes_to_the_others(verdicts, monkeypatch):
    monkeypatch.setattr(search, "FIRST_BUDGET", -(10**6))
    rng = random.Random(1)
    nets = adder(16, False), adder(16, True)
    for net in nets:  # the parity of all outputs, in two orders
        wires = rng.sample(net.outputs, len(net.outputs))
        net.outputs = [functools.reduce(functools.partial(net.gate, "XOR"), wires)]
    holds, answers = verdicts(*nets, rng, "auto")
    assert holds == [True] * 3
    assert answers[0].statistics["sweep merged"] > 0 and answers[0].solver != "sweep"
