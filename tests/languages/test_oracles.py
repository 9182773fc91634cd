"""The oracles tell true from not true, from an error, and from what they cannot run."""

from math import nan

import pytest

from benchmarks import oracles
from benchmarks.oracles import ERROR, NOT_TRUE, REFUSED, TRUE, Outcome, Symbol, Trial

CASES = {
    "python": [
        ("a and f(a) > 1", {"a": 1, "f(a)": 2}, TRUE, ("a", "f(a)")),
        ("a and f( a )", {"a": "", "f(a)": 2}, NOT_TRUE, ("a",)),
        ("p.x == 'p'", {"p": None, "p.x": "p"}, ERROR, ("p",)),
        ("(m := f()) and m > 1", {"f()": 2, "m": 0}, TRUE, ("f()", "m")),
        ("open(a)", {"a": 1}, REFUSED, ()),
    ],
    "sql": [
        ('NOT "t".A > 1', {"t.a": None}, NOT_TRUE, ()),
        ("a = 'a' AND b % 2 = -1", {"a": "a", "b": -3}, TRUE, ()),
        ("a AND", {"a": 1}, REFUSED, ()),
    ],
    "c": [
        ("p && p->x < 1u", {"p": 1, "p->x": -1}, TRUE, ("p", "p", "p->x")),
        ("p->x", {"p": 0, "p->x": 1}, ERROR, ("p",)),
        ("1 / n", {"n": 0}, ERROR, ("n",)),
        ("1 << n", {"n": 40}, ERROR, ("n",)),
        ("t == t", {"t": nan}, NOT_TRUE, ("t", "t")),
        ("t & 1", {"t": 0.5}, REFUSED, ()),
    ],
    "#if": [
        ("defined A && !B", {"defined(A)": True, "B": 0}, TRUE, ()),
        ("A < 1u || F(2) > 3", {"A": -1, "F(2)": 3}, NOT_TRUE, ()),
        ("1 / A", {"defined(A)": False, "A": 0}, ERROR, ()),
    ],
    "javascript": [
        ("a?.b.c === undefined", {"a": None, "a.b": 1, "a.b.c": 2}, TRUE, ("a",)),
        ("a.b", {"a": Symbol("undefined"), "a.b": 1}, ERROR, ("a",)),
        ("typeof a == 'object' && b != b", {"a": Symbol("object"), "b": nan}, TRUE, (*"abb",)),
        ("a == 0 && a.", {"a": ""}, REFUSED, ()),
    ],
    "java": [
        ('s.equals("é") && n / 2 == 0', {"s": "é", "n": -1}, TRUE, ("s", "n")),
        ('s.equals("é") && n / 2 == 0', {"s": None, "n": -1}, ERROR, ("s",)),
        ("ok ^ t < 1", {"ok": False, "t": nan}, NOT_TRUE, ("ok", "t")),
        ("n && true", {"n": 1}, REFUSED, ()),
    ],
}


@pytest.mark.parametrize("language", CASES)
def test_outcomes(language):
    if not oracles.is_installed(language):
        pytest.skip(f"{language} is not installed")
    outcomes = oracles.run(language, [Trial(*case[:2]) for case in CASES[language]])
    assert outcomes == [Outcome(*case[2:]) for case in CASES[language]]
