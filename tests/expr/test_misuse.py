"""What Python's builders refuse, they refuse with an error that says what to write."""

import pickle
from fractions import Fraction

import pytest
import sympy

import la_pregunta as lp
from la_pregunta.expr.formula import to_source, unpack_formula
from la_pregunta.expr.packing import pack_source

p, q = lp.variables("p q")
x, y = lp.integer("x", 0, 3), lp.integer("y", 0, 3)
colour = lp.choice("colour", ["red", "green"])


def code(text):
    return lp.parse(text, notation="code")


WRONG_TYPES = {
    "make a Formula with": lp.Formula,
    "make a Term with": lp.Term,
    "name is a string": lambda: lp.variable(3),
    "whole numbers as its ends": lambda: lp.integer("n", 0, 1.5),
    "values go in a list": lambda: lp.choice("c", "red"),
    "terms go in a list": lambda: lp.all_different("xy"),
    "all_different takes numbers or words": lambda: lp.all_different([x, colour]),
    "the bound is a whole number": lambda: lp.at_most(1.5, {p: 2}),
    "true operands is a whole number": lambda: lp.at_most("1", [p]),
    "a term has no truth value": lambda: bool(x),
    "expected a Term": lambda: x + 0.5,
    "a word has no arithmetic": lambda: colour + 1,
    "formulas have no order": lambda: p < q,
    "only be compared with a word": lambda: colour < "red",
    "are arithmetic, so write": lambda: p & x,
}
BAD_ARGUMENTS = {
    "at least one character": lambda: lp.variable(""),
    "all whole numbers, or all words": lambda: lp.choice("c", [1, "red"]),
    "a size for each dimension": lambda: lp.variable_array("a"),
    "of no terms": lambda: lp.min_of([]),
    "a weight is a whole number": lambda: lp.at_most(1, {p: 0.5}),
    "cannot be negative": lambda: lp.at_most(-1, [p]),
    "other than 0": lambda: x // 0,
    "number of variables is a whole number": lambda: lp.Cnf([], -1),
    "expected a variable": lambda: p.evaluate({p & q: True}),
    "no assignment": lambda: p.evaluate(None),
    "no value for 'y'": lambda: (x < y).evaluate({"x": 1}),
    "for Boolean formulas": lambda: (x < y).evaluate_rows([[0, 1]]),
    "expected rows of 1 values": lambda: p.evaluate_rows([[0, 1]]),
    "must be True and False": lambda: p.evaluate_rows([[2]]),
    "no column for 'p'": lambda: p.evaluate_rows([[1]], ["q"]),
    "digital notation has no numbers": lambda: (x < y).to_text("digital"),
    "goes to SymPy": lambda: lp.to_sympy(x < y),
    "both named 'a'": lambda: lp.from_sympy(sympy.Symbol("a") & sympy.Symbol("a", real=True)),
    "both as a truth value and as a value": lambda: lp.satisfy(lp.variable("x") & (x < 1)),
    "n needs a range here": lambda: lp.satisfy(code("n < x") & (x < 1)),
}
TOO_LARGE = {
    "past the limit of 50,000,000": lambda: lp.Cnf([], 10**9),
    "more than 50,000,000": lambda: lp.variable_array("a", 10**5, 10**5),
    "limited to 1,000,000,000": lambda: lp.at_most(10**10, [p]),
    "1,500 wide ranges": lambda: lp.satisfy(
        lp.all_different(lp.integer_array("w", 1500, low=0, high=2047))
    ),
}
REFUSALS = {TypeError: WRONG_TYPES, lp.UsageError: BAD_ARGUMENTS, lp.LimitError: TOO_LARGE}


@pytest.mark.parametrize(
    ("error", "message"), [(error, message) for error, own in REFUSALS.items() for message in own]
)
def test_a_refusal_says_what_is_wrong(error, message):
    with pytest.raises(error, match=message):
        REFUSALS[error][message]()


@pytest.mark.parametrize(
    ("place", "value", "message"),
    [(0, 99, "later release"), (3, 99, "damaged"), (2, bytes([99, 0, 0, 0]) * 12, "damaged")],
)
def test_a_pickle_that_cannot_be_read_is_refused(place, value, message):
    packed = list(pack_source(to_source(p)))
    packed[place] = value
    with pytest.raises(lp.UsageError, match=message):
        unpack_formula(*packed)


def test_plain_values_may_stand_on_the_left():
    assert (True & p, False | p, True ^ p) == tuple(map(lp.parse, ["1 & p", "0 | p", "1 ^ p"]))
    assert lp.satisfy(5 - x == 2)[x] == 3


def test_terms_are_counted_by_their_meaning():
    assert (lp.count(x <= y), lp.count(x != y), lp.count(x.is_in(range(1, 3)))) == (10, 12, 2)
    assert lp.count(lp.max_of([x, 2, y, 1]) == 2) == 9


def test_arrays_compare_entry_by_entry():
    row = lp.integer_array("r", 2, low=0, high=3)
    comparisons = [row != 1, row < 1, row <= 1, row > 1, row >= 1, x < row, x + row == 6]
    assert [lp.count(each.all()) for each in comparisons] == [9, 1, 4, 4, 9, 14, 1]
    names = lp.variable_array("n", 2)
    assert (names == names[0]).tolist() == [True, False]


def test_a_real_number_may_be_given_as_a_float_or_a_fraction():
    cheap = code("price < 9.5")
    values = [9.4, 9.5, Fraction(19, 2), 9]
    assert [cheap.evaluate({"price": value}) for value in values] == [True, False, False, True]


def test_a_name_from_code_takes_the_narrower_range_or_the_wider_kind():
    assert lp.count(code("x > 1") & (x < 3)) == 1
    assert 1 < lp.satisfy(code("n > 1") & code("n < 1.5"))["n"] < 1.5


def test_opaque_comparisons_with_strings_exclude_each_other():
    assert lp.satisfy(code("f(s) == 'a' && f(s) == 'b'")).status == "none"


def test_clauses_lines_and_parsed_names_serve_as_keys():
    cnf, line = lp.Cnf([[1, -2]]), lp.Line(1, None, "p")
    assert {cnf: 1, line: 2}[pickle.loads(pickle.dumps(cnf))] == 1 and cnf != p
    assert p.evaluate({lp.parse("p"): True})


def test_a_sum_of_formulas_reads_back_as_a_sum():
    one = p + q == 1
    assert str(one) == "sum(p + q) = 1" and lp.equivalent(str(one), p ^ q)
