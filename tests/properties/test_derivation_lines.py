"""Random derivations pass their own check, keep the meaning in every line, and read back."""

import random

import pytest

import la_pregunta as lp
from la_pregunta.expr import operators as op
from la_pregunta.working.derivations import search
from la_pregunta.working.derivations.checking.checker import changed_parts
from la_pregunta.working.derivations.checking.statements import LAWS

SIGNS = [op.OPERATORS[x].label.replace("^", "xor") for x in sorted(op.CONNECTIVES - {op.NOT})]


def random_text(draw, leaves, signs, names="pqrs"):
    if leaves == 1:
        return draw.choice(["", "~"]) + draw.choice([*names * 2, "true", "false"])
    first = draw.randint(1, leaves - 1)
    left, right = (random_text(draw, count, signs, names) for count in (first, leaves - first))
    return f"{draw.choice(['', '', '~'])}({left} {draw.choice(signs)} {right})"


@pytest.mark.parametrize("work", [0, 30_000])
def test_each_line_means_what_the_first_does(work, monkeypatch):
    monkeypatch.setattr(search, "_MOST_WORK", work)
    draw, laws = random.Random(work), set()
    for _ in range(30):
        start = lp.parse(random_text(draw, draw.randint(2, 6), SIGNS + ["&", "|"] * 5))
        goal = lp.simplify(start, form=draw.choice(["dnf", "cnf"]))
        found = lp.derivation(*draw.choice([(start, goal), (goal, start)]))
        assert found.route != "too long", start
        for step in found.to_dict()["steps"]:
            assert lp.equivalent(lp.parse(step["formula"], notation="standard"), start), start
            laws.add(step["law"])
    assert len(laws) > len(LAWS) / 2


def test_the_checker_passes_no_line_that_changes_the_meaning():
    draw, passed = random.Random(1), 0
    for _ in range(600):
        texts = (random_text(draw, draw.randint(1, 3), "&|", "pq") for _ in range(2))
        before, after = map(lp.parse, texts)
        if any(changed_parts(law, before, after) is not None for law in LAWS):
            assert lp.equivalent(before, after), (before, after)
            passed += 1
    assert passed >= 5
