import base64
import copy
import functools
import pickle
import re

import numpy
import pytest
from hypothesis import given, strategies as st

import la_pregunta as lp

from support import text_of, trees

p, q, r = lp.variables("p q r")


def test_operators_build_what_the_text_says():
    built = (p.implies(q) & ~r | (p ^ True)).iff(lp.ite(p, q, lp.exactly(1, [p, q])))
    parsed = lp.parse("(p -> q) & ~r | (p ^ true) <-> ite(p, q, exactly(1, p, q))")
    assert built == parsed
    assert hash(built) == hash(parsed)
    assert lp.all_of([p, lp.parse("q | r")]) == lp.parse("p & (q | r)")
    assert {p: 1}[lp.parse("p")] == 1
    assert p & q != q & p


def test_empty_lists():
    assert lp.all_of([]).evaluate({}) is True
    assert lp.any_of([]).evaluate({}) is False


@given(trees)
def test_printing_and_pickling_give_the_same_formula(tree):
    formula = lp.parse(text_of(tree))
    assert lp.parse(str(formula)) == formula
    assert pickle.loads(pickle.dumps(formula)) == formula == copy.deepcopy(formula)


@given(
    st.text(min_size=1).filter(lambda name: not {"\n", "\r"} & set(name))
    | st.text('av1_.[], "–', min_size=1)
    | st.sampled_from(["v", "OR", "soft", "true", "not[1]", "exactly", "x_{1}", "\x1a"])
)
def test_any_name_prints_so_that_it_reads_back(name):
    formula = lp.variable(name) | ~lp.variable(name)
    assert lp.parse(str(formula)) == formula


@pytest.mark.parametrize(
    ("mistake", "advice"),
    [
        (lambda: p and q, "p & q"),
        (lambda: not p, "~p"),
        (lambda: p >> q, "implies"),
        (lambda: p & "q", "parse"),
        (lambda: lp.all_of(p), "list"),
    ],
)
def test_python_mistakes_name_the_right_spelling(mistake, advice):
    with pytest.raises(TypeError, match=advice) as caught:
        mistake()
    assert isinstance(caught.value, lp.Error)


def test_evaluation_takes_names_or_variables_and_needs_those_that_matter():
    assert (p & q).evaluate({p: True, "q": numpy.True_, "other": False})
    with pytest.raises(lp.Error, match="no value for 'q'"):
        (p & q).evaluate({"p": True})
    with pytest.raises(lp.Error, match="True or False"):
        p.evaluate({"p": "false"})


@given(st.lists(st.text("abB0129_", min_size=1, max_size=14), unique=True, min_size=1))
def test_variables_are_in_natural_order(names):
    def key(name):
        return [(0, int(x)) if x.isdigit() else (1, x) for x in re.findall(r"\d+|.", name.lower())]

    assert list(lp.all_of(lp.variables(names)).variables) == sorted(names, key=key)


def test_a_long_chain_of_operators_does_not_recurse():
    chain = functools.reduce(lambda rest, x: x.implies(rest), [p, q] * 50_000, r)
    assert pickle.loads(pickle.dumps(chain)) == chain
    assert lp.falsify(chain).assignment == {"p": True, "q": True, "r": False}


def test_sharing_keeps_a_formula_small():
    doubled = p
    for _ in range(200):
        doubled = (doubled | q) ^ (doubled & r)
    assert lp.satisfy(doubled, solver="cdcl")
    assert len(repr(doubled)) < 300
    with pytest.raises(lp.LimitError):
        str(doubled)


def test_a_pickle_of_format_1_opens():
    assert pickle.loads(PICKLED) == lp.parse("atmost(1, p, q) -> ~r")


PICKLED = base64.b64decode(
    "gASVDQEAAAAAAACMF2xhX3ByZWd1bnRhLmV4cHIuc3RvcmVklIwOdW5wYWNrX2Zvcm11bGGUk5QoSwFdlCiMAXCU"
    "jAFxlIwBcpRlQ5AAAAAAAAAAAAAAAAABAAAAAAAAAAAAAAACAAAAAAAAAAAAAAADAAAAAAAAAAAAAAAOAAAAAgAA"
    "AAMAAAADAAAAAQAAAAAAAAAOAAAABAAAAAUAAAAEAAAAAQAAAAAAAAAQAAAABgAAAAcAAAADAAAAAgAAAAAAAAAF"
    "AAAACQAAAAkAAAALAAAACAAAAAoAAACUSwuMFWF0bW9zdCgxLCBwLCBxKSAtPiB+cpRDGAsAAAABAAAAAAAAAAAA"
    "AAAAAAAAFQAAAJR0lFKULg=="
)


def test_names_of_every_length_stay_apart():
    names = [
        f"{stem}{n}" for stem in ("a", "abcdefg", "abcdefghijk", "ñ", "\0a") for n in range(300)
    ]
    formula = lp.all_of([lp.variable(name) for name in names * 2])
    assert sorted(formula.variables) == sorted(names)
