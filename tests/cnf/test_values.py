"""Random small models against plain enumeration."""

import random

import pytest
from hypothesis import given, settings, strategies as st

import la_pregunta as lp
from la_pregunta.cnf.values import arithmetic, layout, sums

from models import Model, evaluator

seeds = st.integers(0, 10**9)


@pytest.fixture(params=["as tuned", "binary", "adders"])
def encoding(request, monkeypatch):
    """Small models reach the encodings of large ones when the thresholds are lowered."""
    if request.param == "binary":
        monkeypatch.setattr(layout, "NARROW", 1)
        monkeypatch.setattr(layout, "NARROW_IF_EACH_VALUE", 3)
    if request.param == "adders":
        monkeypatch.setattr(sums, "UNARY_PAIRS", 0)
        monkeypatch.setattr(arithmetic, "TABLED_SUM", 0)
        monkeypatch.setattr(arithmetic, "TABLED_PRODUCT", 0)


def drawn(seed, wide=False):
    model = Model(random.Random(seed), wide)
    text, expression = model.formula(2)
    return model, model.text(text), [*filter(evaluator(expression), model.rows())]


@settings(max_examples=120)
@given(seeds, st.booleans())
def test_counts(encoding, seed, wide):
    model, text, expected = drawn(seed, wide)
    assert lp.count(text) == len(expected)
    assert lp.count(text, value=False) == len([*model.rows()]) - len(expected)


@settings(max_examples=60)
@given(seeds)
def test_what_is_written_or_stored_means_the_same(seed):
    import pickle

    _, text, expected = drawn(seed)
    formula = lp.parse(text)
    assert pickle.loads(pickle.dumps(formula)) == formula
    assert lp.count(str(formula)) == len(expected)


@settings(max_examples=60)
@given(seeds)
def test_models_backbone_and_uniqueness(seed):
    _, text, expected = drawn(seed)
    listed = [tuple(row.items()) for row in lp.models(text, over="x,c")]
    assert sorted(listed) == sorted({(("c", row["c"]), ("x", row["x"])) for row in expected})
    answer = lp.satisfy(
        text, unique=True, assume={"p": True, "q": True, "d": "blue"}, solver="cdcl"
    )
    assumed = [row for row in expected if row["p"] and row["q"] and row["d"] == "blue"]
    assert answer.unique == (len(assumed) == 1 if assumed else None)
    if expected:
        forced = {k: v for k, v in expected[0].items() if all(row[k] == v for row in expected)}
        assert lp.backbone(text) == forced


@settings(max_examples=60)
@given(seeds)
def test_a_minimal_assignment_forces_the_verdict_and_needs_each_value(seed):
    model, text, expected = drawn(seed)
    if expected:
        part = lp.satisfy(text, minimal=True).assignment

        def forces(fixed):
            fitting = [row for row in model.rows() if fixed.items() <= row.items()]
            return len(fitting) == sum(fixed.items() <= row.items() for row in expected)

        assert forces(part)
        for name in (name for name in part if len(model.domains[name]) > 1):
            assert not forces({key: value for key, value in part.items() if key != name})


@settings(max_examples=40)
@given(seeds, st.sampled_from([("maximize", max), ("minimize", min)]))
def test_objectives(encoding, seed, sense):
    model, text, expected = drawn(seed)
    term, expression = model.term(2)
    try:
        answer = lp.optimize(f"{text}\n{sense[0]}: {term}", jobs=1)
    except lp.LimitError:
        assert "0" * 20 in text
        return
    assert answer.objective == sense[1](map(evaluator(expression), expected), default=None)
    assert answer.status == ("optimal" if expected else "none")


def test_a_wide_range_costs_few_variables():
    assert len(lp.to_cnf("x in 1..1000000\nx > 3")[1]) == 20
    answer = lp.satisfy("x, y in 2..1000000000000; x + y = 10000000001; x - 3 * y = 1")
    assert answer.assignment == {"x": 7500000001, "y": 2500000000}


def test_alldifferent_reaches_the_pigeonhole_reasoning():
    answer = lp.satisfy("x[1..31] in 1..30; alldifferent(x)", timeout=60)
    assert (answer.status, answer.solver) == ("none", "counting")
