"""Conditions whose meaning is easy to get wrong, each with the value that its language gives it."""

import warnings

import pytest

import la_pregunta as lp

CAN_HOLD = [
    ("python", "((a > 0) | (b > 0)) is True"),
    ("python", "max(a > 0, b > 0) is True"),
    ("python", "(x := x + 1) and a[x] and (x := x + 1) and not a[x]"),
    ("python", "x % 1 != 0"),
    ("c", "(1 << n) < 0"),
    ("c", "a[i] == 0 && (a[0] = 1) && a[i] == 1"),
    ("c", "t / u > 0.5 && u == 0"),
    ("c", "(c ? 1u : -1) > 5"),
    ("c", "0.1f + 0.2f == 0.3f"),
    ("c", "t == 9007199254740993 && t == 9007199254740992.0"),
    ("c", "t < 0.1L && t >= 0.1 || t > 0.1L && t <= 0.1 || 0.1L != 0.1"),
    ("c", "va_arg(list, const char *) == NULL && Base::operator bool()"),
    ("c", "#if (defined(A) << 40) > 0"),
    ("java", "(int) 1e20 == Integer.MAX_VALUE"),
    ("java", "Math.abs(Integer.MIN_VALUE) < 0"),
    ("java", "(c ? 1 : 2) << 31 < 0"),
    ("java", "t == Long.MAX_VALUE && t > 0.5"),
    ("javascript", "9007199254740992 + 1 === 9007199254740992"),
    ("javascript", "!(n % m < 1) && !(n % m >= 1)"),
    ("javascript", "!(+'a' < n) && !(+'a' >= n)"),
    ("javascript", "typeof x === 'function' && x > 'a'"),
    ("javascript", "isNaN(x) && !Number.isNaN(x)"),
    ("javascript", "!x && x !== 0 && x !== '' && x !== false && x != null"),
    ("javascript", "a?.length === 0 && !a"),
    ("sql", "5.5 % 2 = 1"),
    ("sql", "s AND s <> 'a'"),
]
CANNOT_HOLD = [
    ("python", "d['k'] == 1 and d[\"k\"] == 2"),
    ("python", "max(a, b, c) < b"),
    ("python", "n / m > 0.5 and m == 0"),
    ("python", "x * y > 5 and x is None"),
    ("java", "n != 5 && n == null"),
    ("java", "ok != true && ok == null"),
    ("java", "n % m * k == 1 && m == 0"),
    ("c", "p->x * n > 5 && !p"),
    ("c", "(c ? 1u : -1) < 0"),
    ("c", "1 << n == 4294967296"),
    ("c", "*p == 1 && p[0] == 2"),
    ("c", "p->x == 1 && (*p).x == 2"),
    ("c", "static_cast<unsigned char>(n) > 255"),
    ("javascript", "a.x === 1 && a['x'] === 2"),
    ("javascript", "user?.role === 'admin' && !user"),
    ("javascript", "a?.b?.c > 0 !== !!(a && a.b && a.b.c > 0)"),
    ("javascript", "a.b instanceof T && a === true"),
    ("javascript", "a?.length > 0 && !a"),
    ("javascript", "Math.min(a, b, c) > b"),
    ("sql", "s AND s = 'a'"),
]
ARITHMETIC = [
    ("x // 60 // 60 >= 24", "x // 3600 >= 24"),
    ("x % 3 >= n", "x - x // 3 * 3 >= n"),
    ("x // 4 % 7 & 1", "(x // 4 - x // 4 // 7 * 7) % 2"),
    ("(x + 999) // 1000 > n", "x > n * 1000"),
    ("abs(a - b) + abs(b - c) < abs(a - c)", "False"),
    ("max(a, c) < min(b, d)", "a < b and a < d and c < b and c < d"),
    ("x % 12 == y % 12", "(x - y) % 12 == 0"),
    ("27 <= 11*x + 13*y <= 45 and -10 <= 7*x - 9*y <= 4", "False"),
    (f"x in {(*range(500),)}", "0 <= x < 500"),
    (
        " or ".join(f"a{n} > {n} and b{n} != a{n}" for n in range(60)),
        " or ".join(f"b{n} != a{n} and a{n} >= {n + 1}" for n in reversed(range(60))),
    ),
]
CAVEATS = [
    ("c", "errno == 0 && f() && errno != 0", "errno to be the same before and after f()"),
    ("python", "q.n == 1 and q.clear() and q.n == 0", "q.n to be the same before and after"),
    ("c", "a[next (p)] && !a[next (p)]", "same value each time"),
    ("sql", "price > 0 AND price < 1", "price cannot be a fraction"),
    ("c", "(1 << n) < 0 && n != 31", "undefined where n = -1"),
    ("python", "x > 5 and x < 3", None),
    ("javascript", "!(x > 5) && !(x < 9)", None),
    ("c", "n > 0 && f(n) && n < 0", None),
]


@pytest.mark.parametrize(("language", "text"), CAN_HOLD + CANNOT_HOLD)
def test_whether_it_can_hold(language, text):
    status = "found" if (language, text) in CAN_HOLD else "none"
    assert lp.satisfy(text, notation=language).status == status


@pytest.mark.parametrize("texts", ARITHMETIC, ids=lambda texts: texts[0][:30])
def test_linear_arithmetic_is_decided(texts):
    assert lp.equivalent(*texts, notation="python", timeout=60).holds


@pytest.mark.parametrize(("language", "text", "words"), CAVEATS)
def test_a_none_says_what_it_rests_on(language, text, words):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert lp.satisfy(text, notation=language).status == "none"
    assert [words in str(warning.message) for warning in caught] == [True] * bool(words)


@pytest.mark.parametrize(
    ("language", "text", "values"),
    [
        ("python", "p and p.x > 5", {"p": "object", "p.x": 6}),
        ("c", "n && n != 1", {"n": 2}),
        ("c", "p >= q && p->x", {"p": 1, "p->x": True, "q": 0}),
        ("java", 's.equals("a")', {"s": "a"}),
    ],
)
def test_values_can_be_put_into_the_program(language, text, values):
    assert lp.satisfy(text, notation=language).assignment == values


def test_values_that_need_an_overflow_say_so():
    with pytest.warns(lp.ReadingWarning, match=r"n \* 2 overflows"):
        assert not lp.equivalent("n * 2 > 0", "n << 1 > 0", notation="java").holds


def test_why_adds_up_inequalities():
    lines = ["z > 0", "a + b < c + d", "c + e < a + f", "d + f < b + e"]
    conflict = lp.why("\n".join(lines), notation="python", timeout=60)
    assert [line.line for line in conflict] == [2, 3, 4]


def test_an_owner_that_is_tested_may_be_missing():
    answer = lp.equivalent("not p or p.x > 1", "p and p.x > 1", notation="python")
    assert answer.assignment["p"] is None


@pytest.mark.parametrize(
    ("language", "text"),
    [("java", "b != null && b"), ("java", "n == null || n != 5"), ("python", "x == False or y")],
)
def test_simplify_minds_a_missing_value(language, text):
    assert str(lp.simplify(text, notation=language)) == text


def test_java_cannot_test_a_null():
    with pytest.warns(lp.ReadingWarning, match="Java cannot test it"):
        assert not lp.equivalent("!b", "b != null && !b", notation="java").holds


def test_an_assumed_letter_is_a_character():
    assert lp.satisfy("c >= 'a'", notation="c", assume={"c": "b"}).assignment == {"c": 98}


@pytest.mark.parametrize(
    ("language", "value", "words"),
    [("python", "a", "raises an error"), ("sql", "a", "raises an error"), ("c", True, "just 1")],
)
def test_an_assumed_value_of_another_kind_is_pointed_out(language, value, words):
    with pytest.warns(lp.ReadingWarning, match=words):
        assert lp.satisfy("x > 5", notation=language, assume={"x": value}).status == "none"


def test_effects_that_were_read_apart_are_said_to_agree():
    first, second = (lp.parse(text, notation="sql") for text in ("x = ?", "x <> ?"))
    with pytest.warns(lp.ReadingWarning, match="same value each time"):
        assert lp.satisfy(first & second).status == "none"


def test_the_string_undefined_is_not_undefined():
    answer = lp.equivalent('x === "undefined"', "x === undefined && y && !y", notation="javascript")
    assert answer.sides == (True, False)
