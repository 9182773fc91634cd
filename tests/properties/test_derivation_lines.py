"""Random derivations pass their own check, keep the meaning in every line, and read back."""

import random

import pytest

import la_pregunta as lp
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.expr import operators as op
from la_pregunta.working.derivations import search
from la_pregunta.working.derivations.checking.checker import changed_parts
from la_pregunta.working.derivations.checking.statements import LAWS
from la_pregunta.working.derivations.rules import Laws
from la_pregunta.working.derivations.shapes import Shapes
from la_pregunta.working.derivations.terms import Terms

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


def unchecked_moves(draw):
    """Walks at random through the search's moves, and gives those that the checker refuses."""
    start = lp.parse(random_text(draw, draw.randint(4, 10), SIGNS + ["&", "|"] * 12))
    laws = Laws(Terms(NO_DEADLINE))
    shapes = Shapes(laws.terms, start, start)
    term = shapes.start.term
    walk = search.Search(laws, term, term, is_digital=True)
    walk._find_aims()
    laws.terms.most_work = float("inf")
    for _ in range(6):
        runs = [run for run in walk._runs(term) if run and laws.terms.sizes[run[-1][1]] < 40]
        for run in draw.sample(runs, min(4, len(runs))):
            before = shapes.formula(shapes.laid_out(term, []))
            for name, result in run:
                after = shapes.formula(shapes.laid_out(result, []))
                law = {search._RARE: "definition of xor", "factoring": "distribution"}.get(
                    name, name
                )
                if changed_parts(law, before, after) is None:
                    yield law, before, after
                before = after
        term = draw.choice(runs)[-1][1] if runs else term


def test_the_checker_passes_every_move_that_the_search_could_take():
    draw = random.Random(2)
    assert [move for _ in range(25) for move in unchecked_moves(draw)] == []


def test_the_checker_passes_no_line_that_changes_the_meaning():
    draw, passed = random.Random(1), 0
    for _ in range(600):
        texts = (random_text(draw, draw.randint(1, 3), "&|", "pq") for _ in range(2))
        before, after = map(lp.parse, texts)
        if any(changed_parts(law, before, after) is not None for law in LAWS):
            assert lp.equivalent(before, after), (before, after)
            passed += 1
    assert passed >= 5
