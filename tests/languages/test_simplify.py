"""What `simplify` makes of the usual redundant conditions."""

import warnings

import pytest

import la_pregunta as lp


@pytest.mark.parametrize(
    ("notation", "text", "result"),
    [
        ("c", "p && p->ok || !p", "!p || p->ok"),
        ("c", "!(a && b) && a", "a && !b"),
        ("c", "a&&b||a&&c||a&&d", "a&&(b||c||d)"),
        ("c", "x>=5&&x<=5", "x==5"),
        ("c", "x < y || x > y", "x != y"),
        ("c", "x < y || y == x", "x <= y"),
        ("c", "a && (c ? a && b : d)", "a && (c ? b : d)"),
        ("c", "!(!(close (f)) || !(x == 0.5))", "close (f) && x == 0.5"),
        ("c", "while ((x = next()) && 1)", "while ((x = next()))"),
        ("c", "if ((x = next()))", "if ((x = next()))"),
        ("c", "#ifdef A\n#if B || B", "#if defined(A) && B"),
        ("java", "a != false && b == false", "a && !b"),
        ("java", 'assert a && a : "m";', 'assert a : "m";'),
        ("javascript", "(a ?? b) || false || c", "(a ?? b) || c"),
        ("javascript", "(t || v!.x > n!) && (t || !f)", "t || v!.x > n! && !f"),
        ("python", "x is not None and x > 0 or x is None", "x is None or x > 0"),
        ("python", "0 < x < 10 and x > 5", "x < 10 and x > 5"),
        ("python", "not x in y", "x not in y"),
        ("python", "assert (m := n) and True", "assert (m := n)"),
        ("sql", "WHERE x >= 1 AND x <= 1;", "WHERE x = 1;"),
        ("sql", "not (a = 1 or b is null)", "a <> 1 and b is not null"),
    ],
)
def test_a_redundant_condition_gets_shorter(notation, text, result):
    assert str(lp.simplify(text, notation=notation)) == result


@pytest.mark.parametrize(
    ("notation", "text"),
    [
        ("c", "x < 0.5 || x >= 0.5"),
        ("c", "a && b || c || a && d"),
        ("python", "a < b or a > b"),
        ("sql", "x = 1 OR x <> 1"),
        ("python", "if(a)and(b):"),
        ("sql", "a = ? AND a = ?"),
    ],
)
def test_a_condition_keeps_the_tests_that_matter(notation, text):
    with warnings.catch_warnings(action="ignore"):
        assert str(lp.simplify(text, notation=notation)) == text


def test_a_returned_value_that_may_change_gets_a_warning():
    with pytest.warns(UserWarning, match="value that is returned"):
        assert str(lp.simplify("return !!x;", notation="javascript")) == "return x;"
    assert str(lp.simplify("return x > 1 && x > 0;", notation="c")) == "return x > 1;"


def test_a_condition_of_hundreds_of_tests():
    terms = [f"a{n} && x > {n}" for n in range(50)]
    text = " || ".join(f"{term} || {term} && b" for term in terms)
    assert str(lp.simplify(text, notation="c")) == " || ".join(terms)
