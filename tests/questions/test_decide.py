import pickle

import pytest
from hypothesis import given

import la_pregunta as lp
from la_pregunta.solvers.contract import Verdict
from la_pregunta.solvers.solver import _METHODS

from support import models_of, text_of, trees, value_of

p, q = lp.variables("p q")


@given(trees, trees)
def test_claims_against_the_truth_table(first, second):
    for ask, operator in ((lp.equivalent, "<->"), (lp.entails, "->")):
        claim = (operator, first, second)
        answer = ask(text_of(first), text_of(second))
        assert answer.holds == bool(answer) == (not models_of(claim, False))
        assert answer.holds or not value_of(claim, answer.counterexample)


def test_premises_come_one_by_one_or_in_a_list():
    assert lp.entails(p, p.implies(q), q)
    assert lp.entails([p, "p -> q"], q)
    assert lp.entails([q, "p -> q"], p).counterexample == {"p": False, "q": True}


def test_variables_that_simplification_removes_are_still_assigned():
    assert list(lp.falsify("(a & ~a) | b | (c & false)").assignment) == ["a", "b", "c"]


@pytest.mark.parametrize("assume", [{"p": True, q: False}, [p, ~q], "p, ~q", ["p", "!q"]])
def test_assumptions(assume):
    assert lp.satisfy(p | q, assume=assume).assignment == {"p": True, "q": False}
    assert lp.falsify(p | q, assume=assume).status == "none"


def test_assumptions_on_clauses_leave_them_as_they_were():
    cnf = lp.Cnf([[1, 2]])
    assert not lp.satisfy(cnf, assume=[-1, -2])
    assert lp.satisfy(cnf, assume="-1").assignment == {1: False, 2: True}


def test_assumptions_with_commas_in_their_names():
    answer = lp.satisfy('m[1,2] | "a,b"', assume='~m[1, 2],"a,b"')
    assert answer.assignment == {"a,b": True, "m[1,2]": False}


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"assume": "rian"}, "Did you mean rain"),
        ({"solver": "kisat"}, "Did you mean kissat"),
        ({"timout": 1}, "Did you mean timeout"),
        ({"timeout": -1}, "time limit"),
        ({"timeout": float("nan")}, "time limit"),
        ({"jobs": 0}, "jobs"),
    ],
)
def test_bad_options(options, words):
    with pytest.raises(lp.UsageError, match=words):
        lp.falsify("rain", **options)


def test_an_unknown_answer_is_neither_true_nor_false():
    answer = lp.valid(" & ".join(f"x{i}" for i in range(100_000)), timeout=0)
    assert (answer.status, answer.holds) == ("unknown", None)
    with pytest.raises(lp.UnknownError):
        bool(answer)


def test_an_answer_survives_pickling():
    answer = pickle.loads(pickle.dumps(lp.valid(p | q)))
    assert (answer.holds, answer.counterexample) == (False, {"p": False, "q": False})


@pytest.mark.parametrize("subject", [p & q, lp.Cnf([[1], [2]])])
def test_a_wrong_assignment_is_never_shown(subject, monkeypatch, cli):
    def lie(problem, run):
        yield
        return Verdict("found", b"\0\1\0")

    monkeypatch.setitem(_METHODS, "sat.dpll:decide", lie)
    with pytest.raises(lp.InternalError):
        lp.satisfy(subject, solver="dpll")
    assert cli("satisfy", "p & q", "--solver", "dpll")[:2] == (4, "")
