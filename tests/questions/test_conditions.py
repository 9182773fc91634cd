"""Conditions from programs at the front doors: choosing their language, and the other questions."""

import json
import pickle
import warnings

import pytest

import la_pregunta as lp


def answer_to(cli, *words):
    return json.loads(cli(*words, "--json")[1])


@pytest.mark.parametrize(
    ("text", "notation"),
    [
        ("row is not None and row.ok", "python"),
        ("n > 2 or done == True", "python"),
        ("p != NULL && q", "c"),
        ("#ifndef DEBUG", "c"),
        ("(mode & 0x10) || quiet", "c"),
        ("(char) c > 3 && ok", "c"),
        ("s == null || s.isEmpty()", "java"),
        ("s != null && s != 'off'", "javascript"),
        ("x == null\n!x", "javascript"),
        ("a?.b > 1", "javascript"),
        ("a <> NULL", "sql"),
        ("where a = 1", "sql"),
        ("items[1:] and n > 2", "python"),
        ("n > 2 && ok", "code"),
        ("p != NULL -> n > 2", "code"),
        ("None | Some", None),
        ("p && q # x is None", None),
        ("choice in {None, A}\nchoice != None", None),
    ],
)
def test_marks_choose_the_language(cli, text, notation):
    assert answer_to(cli, "satisfy", text).get("notation") == notation


def test_a_mark_is_seen_among_many_names(cli):
    text = " && ".join(f"p{number}" for number in range(100)) + " && q != NULL"
    assert answer_to(cli, "satisfy", text)["notation"] == "c"


@pytest.mark.parametrize(
    ("command", "text", "word"),
    [
        ("valid", "paid = 1 OR NOT paid = 1", "NULL"),
        ("valid", "n > 5 OR n <= 5", "NULL"),
        ("equiv", "NOT (n < 1 AND n > 3)\nTRUE", "NULL"),
        ("valid", "!(t < 0.5) -> t >= 0.5", "NaN"),
        ("satisfy", "not t < 0.5 and not t >= 0.5", "NaN"),
        ("satisfy", "p->x && q", "member"),
        ("valid", "x === 1 -> x > 0", "no condition of one"),
        ("equiv", "NOT (a > 1 AND b > 1)\na <= 1 OR b <= 1", None),
        ("valid", "t > 0.5 -> t > 0.25", None),
        ("valid", "p OR NOT p", None),
    ],
)
def test_text_without_marks_warns_only_where_the_verdict_is_at_stake(cli, command, text, word):
    warned = answer_to(cli, command, text).get("warnings", [])
    assert [word in warning for warning in warned] == [True] if word else not warned


def test_another_name_of_a_language_is_pointed_to_ours():
    with pytest.raises(lp.UsageError, match="Did you mean javascript"):
        lp.parse("a", notation="TypeScript")


def test_a_dash_in_a_string_stays_what_it_is():
    assert lp.satisfy("s == 'a–b' and s != 'a-b'", notation="python")["s"] == "a–b"


def test_a_text_beside_a_condition_is_in_its_language():
    assert lp.equivalent(lp.parse("x is None"), "not x").counterexample == {"x": False}


def test_conditions_that_were_read_apart_share_their_values():
    first, second = (lp.parse(text, notation="sql") for text in ("s = 'a'", "s < 'b'"))
    assert lp.entails(first, second) and not lp.entails(second, first)
    assert str(first & second) == "(s = 'a') AND (s < 'b')"
    with pytest.raises(lp.UsageError, match="one language"):
        lp.satisfy([first, lp.parse("y", notation="c")])


def test_a_condition_pickles():
    formula = pickle.loads(pickle.dumps(lp.parse("x === undefined && y > 1.5 && y < 2")))
    answer = pickle.loads(pickle.dumps(lp.satisfy(formula)))
    assert answer["x"] == "undefined" and formula.evaluate(answer.assignment)


def test_counts_and_tables_leave_out_what_no_values_give():
    assert lp.count("x is None or not x", notation="python") == 2
    assert lp.count("f() is None or f() > 3 or f() <= 3") == 3
    assert lp.count("x = NULL") == lp.count("NOT x = NULL") == 0
    with pytest.raises(lp.UsageError, match="no range"):
        lp.count("x > 5", notation="c")


def test_why_quotes_the_tests_of_one_line():
    conflict = lp.why("x > 5 and y and x < 3", notation="python")
    assert [line.text for line in conflict] == ["x > 5", "x < 3"]


def test_a_solver_knows_a_test_from_its_denial():
    solver = lp.Solver("x is None or y")
    assert solver.backbone(["x is not None"]) == {"x is None": False, "y": True}


def test_check_reads_values_as_the_language_spells_them():
    condition = "c >= 'a' && p == NULL"
    assert lp.check(condition, "c = 'b'\np = NULL")
    assert not lp.check(condition, "c = 'B'\np = NULL")


def test_values_can_be_assumed(cli):
    answer = answer_to(cli, "satisfy", "x is None or x > y", "--assume", "y=4.5")
    assert answer["assignment"]["x"] > answer["assignment"]["y"] == 4.5
    assert answer_to(cli, "satisfy", "x is not None", "--assume", "x=None")["status"] == "none"


def test_an_assumed_string_stays_one(cli):
    assert answer_to(cli, "satisfy", "x === '1'", "--assume", "x='1'")["assignment"] == {"x": "1"}


def test_a_normal_form_warns_that_it_keeps_no_guards():
    with warnings.catch_warnings(record=True, action="always") as caught:
        result = lp.simplify("a && (x > 1 || b)", notation="c", form="dnf")
    assert result.to_text() == "(a && (x > 1)) || (a && b)" and "skip" in str(caught[0].message)


def test_other_formulas_are_written_in_a_language_where_they_can_be():
    assert lp.parse("a & ~b | c").to_text("python") == "(a and not b) or c"
    assert lp.to_latex(lp.parse("n % 2", notation="c")) == r"\mathtt{n\ \%\ 2}"
    with pytest.raises(lp.UsageError, match="only not, and and or"):
        lp.parse("a -> b").to_text("sql")


def test_the_tests_of_several_inputs_are_related(cli):
    assert lp.count(["f(x) > 3", "f(x) < 2"], notation="sql") == 0
    rows = cli("table", "--each", "--csv", "--notation", "python", "not (x < 3)", "x > 2")[1]
    assert all(row.split(",")[-2] == row.split(",")[-1] for row in rows.splitlines()[1:])
