"""Conditions over names without a range, against Python's own evaluation on a wide grid."""

import itertools
import random

from hypothesis import given, settings, strategies as st

import la_pregunta as lp

from models import RELATIONS

GRID = [
    {"x": x, "y": y, "mode": mode, "on": on}
    for x, y, mode, on in itertools.product(range(-1, 10), range(-1, 10), "abc", (False, True))
]


def condition(rng, depth):
    if depth and rng.random() < 0.8:
        a, b = condition(rng, depth - 1), condition(rng, depth - 1)
        return rng.choice([f"({a} and {b})", f"{a} and {b}", f"{a} or {b}", f"not ({a})"])
    sign = rng.choice(RELATIONS)
    return rng.choice(
        [
            f"{rng.choice('xy')} {sign} {rng.randint(2, 6)}",
            f"{rng.randint(2, 6)} <= x < {rng.randint(2, 6)}",
            f"x {rng.choice(RELATIONS[2:])} y",
            f"mode {rng.choice(RELATIONS[:2])} '{rng.choice('ab')}'",
            "y in (3, 5)",
            "on",
        ]
    )


@settings(max_examples=200)
@given(st.integers(0, 10**9))
def test_conditions_are_decided_exactly(seed):
    text = condition(random.Random(seed), 3)
    code = compile(text, "<condition>", "eval")
    for question, wanted in ((lp.satisfy, True), (lp.falsify, False)):
        answer = question(text, notation="code")
        assert bool(answer) == any(eval(code, {}, row) == wanted for row in GRID)
        assert not answer or eval(code, {}, answer.assignment) == wanted


def test_a_counterexample_says_when_it_rests_on_opaque_conditions(cli):
    assert "opaque conditions, which" in cli("equiv", "n % 2 == 0", "n % 2 != 1")[1]
    assert "opaque" not in cli("equiv", "n > 2", "n >= 2")[1]
