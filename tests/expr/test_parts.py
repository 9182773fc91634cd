"""Taking formulas apart, substituting in them, and evaluating them under partial assignments."""

import re
from fractions import Fraction

import pytest

import la_pregunta as lp
from la_pregunta.constraints.registry import CONSTRAINTS
from la_pregunta.expr.operators import OPERATORS

from support import ROOT

p, q, r = lp.variables("p q r")
x, y = lp.integer("x", 0, 3), lp.integer("y", 0, 3)
colour = lp.choice("colour", ["red", "green"])
DEEP = 100_000


def described(part):
    return part.operator, [*map(str, part.operands)], part.parameters


@pytest.mark.parametrize(
    ("part", "expected"),
    [
        (p, ("variable", [], ("p",))),
        (lp.all_of([]), ("true", [], ())),
        (lp.all_of([p]), ("variable", [], ("p",))),
        (lp.any_of([p, q, r]), ("or", ["p | q", "r"], ())),
        (lp.parse("p | q | r"), ("or", ["p | q", "r"], ())),
        (lp.parse("p <- ~q"), ("implied", ["p", "~q"], ())),
        (lp.at_most(1, [p, q, p]), ("at_most", ["p", "q", "p"], (1,))),
        (x, ("variable", [], ("x", range(4)))),
        (colour, ("variable", [], ("colour", ("red", "green")))),
        (abs(x), ("absolute", ["x"], ())),
        (x + 1 < y, ("less", ["x + 1", "y"], ())),
        (lp.ite(p, x, 2), ("ite", ["p", "x", "2"], ())),
        (lp.element([4, y], x), ("element", ["x + 1", "4", "y"], ())),
        (lp.table([x, y], [[1, 2], [2, 3]]), ("table", ["x", "y"], ((1, 2), (2, 3)))),
        (lp.parse("price > 9.5").operands[0], ("variable", [], ("price", float))),
        (lp.parse("price > 9.5").operands[1], ("constant", [], (Fraction(19, 2),))),
    ],
    ids=lambda value: value[0] if isinstance(value, tuple) else "",
)
def test_what_a_part_is(part, expected):
    assert described(part) == expected


def test_the_manual_names_every_operator():
    manual = (ROOT / "docs" / "python.md").read_text("utf-8")
    hidden = {"value", "empty", "number", "pair", "term_choice", "constraint"}
    names = {row.name for row in OPERATORS.values()} - hidden | {x.name for x in CONSTRAINTS}
    assert names <= set(re.findall(r"`(\w+)`", manual))


def test_a_part_has_only_its_own_variables_and_keeps_their_ranges():
    left, right = lp.parse("x, y in 1..5; (x > 3) & (y > 1 | p)").operands
    assert (left.variables, lp.count(left), str(left)) == (("x",), 2, "x in 1..5; x > 3")
    assert lp.count(right) == 9


def test_opaque_conditions_stay_related_in_their_parts():
    longer, shorter = lp.parse("len(s) > 3 && len(s) > 2", notation="code").operands
    assert lp.entails(longer, shorter) and not lp.entails(shorter, longer)


def test_ranges_tell_formulas_apart_and_unused_names_do_not():
    assert (x > 1) != (lp.integer("x", 0, 4) > 1)
    assert lp.parse("x in 0..3; y in 1..2; x > 1") == lp.parse("x in 0..3; y in 1..5; x > 1")


@pytest.mark.process
@pytest.mark.parametrize("is_parsed", [False, True])
def test_a_deep_formula_is_walked_and_rebuilt_in_linear_time(is_parsed):
    deep = p
    for _ in range(DEEP // 2):
        deep = ~(deep & q)
    deep = lp.parse(str(deep)) if is_parsed else deep
    seen, pending = set(), [deep]
    while pending:
        if (part := pending.pop()) not in seen:
            seen.add(part)
            pending += part.operands
    made = {}
    for part in deep.subformulas():
        made[part] = r if part == p else part.with_operands(made[x] for x in part.operands)
        assert made[part].operator == part.operator
    assert len(seen) == len(made) == DEEP + 2
    assert made[deep] == deep.substitute({p: r}) != deep
    assert deep.evaluate({q: False}) is True


def test_a_shared_part_is_visited_once():
    doubled = p
    for _ in range(200):
        doubled = (doubled | q) ^ (doubled & r)
    assert len(list(doubled.subformulas())) == 603
    assert doubled.substitute({q: False, r: False}) == p


@pytest.mark.parametrize(
    ("formula", "mapping", "text"),
    [
        (p.implies(q), {p: q, q: p}, "q -> p"),
        (p.implies(q) & r, {"q": False, "other": 1}, "~p & r"),
        (p & q, {p: False}, "q in bool; false"),
        ((p & q) | r, {p & q: ~r}, "~r | r"),
        (lp.parse("(p & true) | q"), {q: r}, "(p & true) | r"),
        (lp.exactly(2, [p, q, r]), {p: True}, "exactly(1, q, r)"),
        (x + y > 4, {x: 3}, "y in 0..3; 3 + y > 4"),
        (x + y > 4, {x: 1}, "y in 0..3; false"),
        (x > 1, {x: lp.integer("x", 0, 9)}, "x in 0..9; x > 1"),
        (x + y > 4, {x + y: y * y}, "y in 0..3; y * y > 4"),
        (x + p > 2, {x: 2}, "p in bool; 2 + p > 2"),
        (x * (y + 1), {y: 2}, "x * 3"),
        (lp.ite(p, q, x), {p: True}, "(true ? q : x)"),
        (lp.parse("x > 9.5 && x < y"), {"x": 10.25}, "10.25 < y"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_substitution(formula, mapping, text):
    result = formula.substitute(mapping)
    assert (type(result), str(result)) == (type(formula), text)


@pytest.mark.parametrize("high", [3, 500])
@pytest.mark.parametrize("sign", ["<", "<=", "==", "!=", ">"])
def test_a_whole_number_takes_the_place_of_a_real_one(sign, high):
    formula = lp.parse(f"z {sign} 1.5", notation="code").substitute({"z": lp.integer("n", 0, high)})
    assert lp.count(formula) == sum(eval(f"{n} {sign} 1.5") for n in range(high + 1))


def test_a_decimal_that_is_whole_may_stand_beside_a_sum():
    assert lp.count(lp.parse("z < 2.0").substitute({"z": x + y})) == 3
    assert lp.satisfy(lp.parse("z < 2.0") & (x + y > 2))


def test_substitution_keeps_the_notation_and_the_dont_cares():
    function = lp.parse("F(A,B,C) = Σm(0,5,6) + d(7)").substitute({"A": True})
    assert lp.simplify(function).to_text() == "B + C"


@pytest.mark.parametrize(
    ("formula", "partial", "value"),
    [
        (p | q, {p: True}, True),
        (p & q, {p: False}, False),
        (p | q, {p: False}, None),
        (p | ~p, {}, None),
        (lp.at_least(3, {p: 2, q: 3, r: 1}), {q: True}, True),
        (6 // x > y, {x: 0}, False),
        (6 // x >= 0, {}, None),
        (lp.all_different([x, y, 2]), {x: 2}, False),
        (lp.table([x, y], [[1, 2]]), {y: 3}, False),
        (lp.Cnf([[1, 2], [-1, 3]]), {1: True, 3: True}, True),
        (lp.Cnf([[1, 2], [-1, 3]]), {1: True}, None),
    ],
    ids=lambda value: "",
)
def test_partial_evaluation(formula, partial, value):
    assert formula.evaluate(partial, default=None) is value


MISTAKES = {
    "no value for 'r', so": lambda: ((p & q) | r).evaluate({q: False}),
    "'p' must be True or False": lambda: (p | q).evaluate({p: None}, default=None),
    "takes 0..3, not 7": lambda: ((x > 1) | p).evaluate({x: 7}, default=None),
    "x takes 0..3, not 4": lambda: (x > 1).substitute({x: 4}),
    "'p' must be True or False, not 2": lambda: p.substitute({p: 2}),
    "parse() reads text": lambda: p.substitute({p: "q"}),
    "not Term": lambda: p.substitute({p: x}),
    "only be replaced by a term": lambda: (x > 1).substitute({x: p}),
    "only be replaced by a number": lambda: (x > 1).substitute({x: colour}),
    "only be replaced by a word": lambda: (colour == "red").with_operands([colour, 1]),
    "not the constant 2": lambda: (x**2).substitute({(x**2).operands[1]: y}),
    "decimals that come to an end": lambda: lp.parse("x > 0.1").substitute({"x": Fraction(1, 3)}),
    "takes a dictionary": lambda: p.substitute([p]),
    "takes 2 operands, not 3": lambda: (p & q).with_operands([p, q, r]),
    "go in a list": lambda: (~p).with_operands(q),
    "expected a Formula": lambda: (~p).with_operands([x]),
    "not 'rde'": lambda: (colour == "red").with_operands([colour, "rde"]),
    "1.5 is fractional": lambda: lp.count(lp.parse("z < 1.5").substitute({"z": x + y})),
    "an exponent is": lambda: (x**2).with_operands([x, y]),
}


@pytest.mark.parametrize("message", MISTAKES)
def test_mistakes_are_named(message):
    with pytest.raises(lp.UsageError, match=re.escape(message)):
        MISTAKES[message]()


@pytest.mark.parametrize(
    "text", ["p, q in bool; p", "b[1..3] in bool; b[2]", 'x in 1..3; "a b" in bool; x > 1 | p']
)
def test_text_keeps_the_names_that_are_only_declared(text):
    formula = lp.parse(text)
    again = lp.parse(str(formula))
    assert (again, again.variables) == (formula, formula.variables)


@pytest.mark.parametrize("text", ["p + q >= r", "3 <= 2 * p + 3 * q", "sum(p + q) = r"])
def test_a_weighted_sum_needs_no_declaration(text):
    assert str(lp.parse(text)) == text


@pytest.mark.parametrize(
    "formula",
    [
        lp.table([colour, x], [["red", 1], ["purple", 2], ["light blue", 3]]),
        lp.alldifferent_except("none", [colour, "red"]),
        lp.all_different([colour, "purple"]),
        lp.ite(p, "purple", "pink") == lp.ite(lp.variable("word"), "pink", "light blue"),
        lp.element(["purple", colour], x) != colour,
    ],
    ids=lambda formula: formula.operator,
)
def test_a_word_that_no_variable_has_reads_back(formula):
    again = lp.parse(str(formula))
    assert (again, lp.count(again)) == (formula, lp.count(formula))
