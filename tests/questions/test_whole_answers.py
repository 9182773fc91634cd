"""Real numbers, the names of DIMACS files, our own answers in `check`, and Python's arguments."""

import json
import pickle
from fractions import Fraction

import numpy
import pytest

import la_pregunta as lp

RULES = "c 1 rain\nc 2 wet\np cnf 2 1\n-1 2 0\n"
SWAPPED = "c 1 wet\nc 2 rain\np cnf 2 1\n-2 1 0\n"


@pytest.mark.parametrize(
    "condition",
    [
        "x > 9.99",
        "x > 1e16",
        "x < -1.5e300",
        "x > 0 and x < 1e-300",
        "x > 9007199254740992",
        "x > 0.3 and x < 0.3000000000000001",
        "x > 1e16 and y > x and y < 1.000000000000001e16",
    ],
)
def test_a_value_is_right_as_a_float(condition):
    values = lp.satisfy(condition, notation="code").assignment
    assert eval(condition, {}, {name: float(value) for name, value in values.items()})


def test_a_value_that_no_float_has_is_exact(cli):
    condition = "x > 0.1 && x < 0.10000000000000000001"
    value = lp.satisfy(condition)["x"]
    assert Fraction("0.1") < value < Fraction("0.10000000000000000001")
    printed = json.loads(cli("satisfy", condition, "--json")[1])["assignment"]["x"]
    assert Fraction(printed) == value
    assert f"x = {printed}\n" in cli("satisfy", condition)[1]


def test_a_name_without_a_range_can_be_assumed():
    assert lp.satisfy("x > 1.5 && y > x", assume="x=70.25")["x"] == 70.25
    assert not lp.satisfy("x > 1.5 && ok", assume={"x": 1.5})


def test_a_name_beside_a_file_is_its_variable(cli, file):
    rules = file(RULES, "rules.cnf")
    code, _, errors = cli("entails", rules, "rain", "wet")
    assert (code, errors) == (0, "")
    assert cli("equiv", rules, "rain -> wet")[0] == 0
    assert cli("entails", rules, '"1"', "wet")[0] == 0
    assert cli("models", rules, "rain", "--over", "wet")[1] == "wet\n"
    assert cli("satisfy", rules, rules, "--assume", "rain,~wet")[0] == 1
    assert lp.optimize(hard=rules, soft=[("rain", 2), ("~wet", 1)]).cost == 1


def test_a_name_that_no_comment_gives_is_told(cli, file):
    code, _, errors = cli("entails", file(RULES, "rules.cnf"), "rains", "wet")
    assert code == 1
    assert "rains, so it is a new variable. Did you mean rain?" in errors


def test_files_that_number_their_names_differently_are_matched_by_name(cli, file):
    code, _, errors = cli("equiv", file(RULES, "a.cnf"), file(SWAPPED, "b.cnf"))
    assert code == 0
    assert "matched by name" in errors
    assert cli("entails", file(RULES, "a.cnf"), file(SWAPPED, "b.cnf"), '"1"')[0] == 2


def test_a_lone_file_keeps_its_numbers_and_answers_to_its_names(file):
    answer = lp.satisfy(file(RULES), assume="rain")
    assert answer.assignment == {1: True, 2: True}
    assert answer["wet"] is pickle.loads(pickle.dumps(answer))["wet"] is True


def test_the_names_of_a_file_outlast_cnf_and_serve_as_keys(cli, file):
    rules = lp.read(file(cli("cnf", file(RULES))[1], "again.cnf"))
    assert rules.evaluate({"rain": True, "wet": True})
    assert not lp.check(rules, {"rain": True, "wet": False})


def test_an_objective_that_is_too_long_to_print_is_refused(cli):
    large = "9" * 999
    code, _, errors = cli("optimize", f"x in {large}..{large}; maximize: x * x * x * x * x")
    assert code == 2
    assert "4,000 digits" in errors


def test_the_solver_knows_a_call_however_it_is_spaced():
    solver = lp.Solver("f(a, b)", notation="code")
    assert not solver.solve(["!f(a,b)"])


def test_why_uses_the_names(cli, file):
    output = cli("why", file(RULES, "rules.cnf"), "--assume", "rain,~wet")[1]
    assert "-1 2 0 (~rain | wet)" in output
    assert "rain -> wet  (line 4)" in output


@pytest.mark.parametrize("text", [RULES, SWAPPED])
def test_the_solver_knows_the_names_whatever_came_first(file, text):
    solver = lp.Solver("rain")
    solver.add(lp.read(file(RULES, "a.cnf")))
    solver.add(lp.read(file(text, "b.cnf")))
    assert solver.solve()["wet"] is True
    assert not solver.solve(["~wet"])
    assert not solver.solve([-2])


def test_the_solver_relates_comparisons_from_separate_calls():
    solver = lp.Solver("len(s) > 3", notation="code")
    solver.push()
    solver.add("len(s) < 2")
    assert not solver.solve()
    solver.pop()
    assert solver.solve(["len(s) < 9"])
    assert not solver.solve(["len(s) == 0"])


@pytest.mark.parametrize(
    ("formula", "right", "wrong"),
    [
        ("q[1..2] in 1..2; q[1] < q[2]", "q[1..2] = 1 2", "q[1..2] = 2 1"),
        ("s[1,1] & s[1,2] & ~s[2,1]", "s[1..2, 1..2] =\n 1 1\n . -", "s[1..2, 1..2] =\n 1 1\n 1 -"),
        ("s[1,2] & ~s[1,1]", "s[1..1] = 2", "s[1..1] = 1"),
        ("x > 1.5 && f(y)", 'x = 70.5\n"f(y)" = true', 'x = 1.5\n"f(y)" = true'),
        ("v | t", "v & t\n~v & t", "v & t\n~v & ~t"),
        ("a & ~b", "a = true\nNo other name is true.", "a = true"),
    ],
)
def test_check_tells_right_from_wrong_in_our_own_forms(formula, right, wrong):
    assert lp.check(formula, right)
    assert not lp.check(formula, wrong)


def test_choices_do_not_pass_for_another_array_of_that_name(cli):
    output = cli("satisfy", "for i in 1..2: s[i] & s[i,1] & ~s[i,2]")[1]
    assert "s[1..2] = true true\n" in output
    assert "s[1..2, 1..2], shaded where true:\n    ██ ·\n    ██ ·\n" in output


def test_an_array_of_variables_equals_an_array_of_values():
    cells, wanted = lp.variable_array("c", 2, 2), numpy.array([[1, 0], [0, 1]])
    for given in (wanted, wanted.astype(bool), wanted.astype(float)):
        assert (lp.satisfy(cells == given)[cells] == wanted).all()
        assert (lp.satisfy(given != cells)[cells] != wanted).all()
    with pytest.raises(lp.UsageError, match="true or false"):
        lp.satisfy(cells == 2 * wanted)
    with pytest.warns(lp.ReadingWarning, match="plain value"):
        lp.satisfy(cells == lp.variable_array("d", 2, 2))


def test_unique_over_some_variables():
    x, y = lp.integer("x", 0, 3), lp.integer("y", 0, 3)
    rule = (x == 2) & (y > 0)
    assert [lp.satisfy(rule, unique=over).unique for over in ([x], x, "x", [y], True)] == [
        *(True, True, True, False, False)
    ]


@pytest.mark.parametrize(
    "call",
    [
        lambda: lp.satisfy("a", minimal=["a"]),
        lambda: lp.count("a", value="false"),
        lambda: lp.count("a", approximate=0.1),
        lambda: lp.Solver("a").solve({"a": "false"}),
    ],
)
def test_only_true_and_false_are_flags(call):
    with pytest.raises(TypeError, match="True or False"):
        call()
