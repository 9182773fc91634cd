"""`equiv` on the lines of someone's derivation."""

import json

import pytest

import la_pregunta as lp


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("p\n~~p\n~p\np", 3),
        ("~(p & q)\n\n# by hand\n= ~p & ~q\n= ~q & ~p", 4),
        ("¬(p ∧ q) ≡ ¬p ∨ ¬q\n  ≡ ¬q ∨ ¬p\n  ≡ q → ¬p", None),
        ("¬(p ∧ q) ≡ ¬p ∧ ¬q\n  ≡ ¬q ∧ ¬p", 1),
        ("p -> q\n<=> ~p | q   (implication)\n<=> ~(p & ~q) by De Morgan", None),
        ("F = A'B + AB\n  = B(A' + A)  distributive law\n  = B", None),
        ("F(A,B) = Σm(1,2) + d(3)\n = A'B + AB'\n = A + B\n = A", 4),
        ("p = p | (p & q)\n= p & (true | q)\n= p", None),
        ("x in 0..9\nx = 3\n= x > 2 & x < 4\n= x > 2", 4),
        ("(p |\n q)\n= q | p\n= p", 4),
        ("p & (identity)\n= identity & p\n= p", 3),
    ],
)
def test_the_first_wrong_line_is_named(cli, text, line):
    status, output, _ = cli("equiv", "--json", text)
    answer = json.loads(output)
    assert (answer["line"], answer["holds"], status) == (line, line is None, line is not None)
    assert lp.equivalent(text).line == line


def test_a_sign_may_still_continue_one_of_two_formulas():
    assert lp.equivalent("p\n= q\n(p -> q) & (q -> p)").holds


def test_the_counterexample_tells_the_two_lines_apart():
    answer = lp.equivalent("p & q", "q & p", "q", "r")
    assert answer.line == 3 and answer.sides == (False, True)
    assert (answer["p"], answer["q"]) == (False, True)


def test_conditions_are_read_together():
    assert lp.equivalent("x is None", "None is x", "not x", notation="python").line == 3


@pytest.mark.parametrize("sides", [["¬(p → q) ∨ (p ∧ q)", "p"], ["A + A'B = A + B"]])
def test_a_derivation_of_ours_reads_back(cli, sides):
    status, output, _ = cli("equiv", "--steps", *sides)
    work = output.partition("\n\nEquivalent")[0]
    assert status == 0 and work.count("\n") > 0 and lp.equivalent(work).holds


def test_an_equation_in_one_line_has_two_sides():
    assert lp.equivalent("p → q ≡ ¬p ∨ q").holds and not lp.equivalent("A + AB' = A + B").holds
