"""What is said about a reading, in Python and on the command line."""

import json
import os
import subprocess
import sys
import warnings

import pytest

import la_pregunta as lp

from support import COMMAND

p, q, r = lp.variables("p q r")


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: lp.valid("xy + yz + xz"), "digital"),
        (lambda: lp.satisfy([p != q, p, q]), r"p \^ q.*\.iff"),
        (lambda: lp.valid(p == q), "plain value False"),
        (lambda: lp.all_of([p != q, p]), "plain value True"),
        (lambda: lp.Solver().add(p != q), "plain value"),
        (lambda: lp.optimize(hard=p, soft=[(p != q, 2)]), "plain value"),
        (lambda: lp.satisfy("rules.dimacs"), "pathlib.Path"),
    ],
)
def test_python_warns_at_the_callers_line(call, advice):
    with pytest.warns(lp.ReadingWarning, match=advice) as caught:
        call()
    assert caught[0].filename == __file__


def test_a_named_notation_is_taken_wherever_text_is(file):
    text, digital = "AB + A'C", {"notation": "digital"}
    with warnings.catch_warnings(action="error"):
        assert lp.parse(text, **digital) == lp.read(file(text), **digital)
        assert lp.count(text, **digital) == len([*lp.models(text, **digital)]) == 4
        assert len([*lp.table("AB", **digital)]) == 4
        assert lp.to_cnf("AB", **digital)[1] == lp.simplify("AB", **digital).variables == ("A", "B")
        assert lp.Solver("AB", **digital).solve().assignment == {"A": True, "B": True}
        assert lp.check("AB", {"A": True, "B": True}, **digital)
        assert len(lp.implication_graph("AB", **digital)) == 4
        assert lp.optimize(soft=["AB"], **digital).assignment == {"A": True, "B": True}
        assert next(lp.batch(["AB"], jobs=1, **digital))["notation"] == "digital"
    with pytest.raises(lp.UsageError, match="Did you mean digital"):
        lp.parse("a", notation="digitl")


def test_the_inputs_of_one_question_share_a_notation(cli):
    assert lp.equivalent("A(B + C)", "AB + AC")
    assert cli("equiv", "A(B + C)", "AB + AC")[0] == 0


def test_weights_count():
    weights = {p: 2, q: 2, r: 1}
    counts = [lp.count(bound(3, weights)) for bound in (lp.at_most, lp.at_least, lp.exactly)]
    assert counts == [6, 4, 2]
    assert lp.count(lp.at_most(0, {p: 0, q: 10**12})) == 2


@pytest.mark.parametrize(
    "words",
    [["p -> q, p |- q"], ["entails", "p -> q, p", "q"], ["valid", "p -> q", "p", "|- q"]],
)
def test_an_argument_however_it_is_given(words, cli):
    assert json.loads(cli(*words, "--json")[1])["holds"] is True


def test_words_that_are_formulas_stay_a_conjunction(cli):
    assert cli("count", "x", "y", "z", "--over", "y")[1] == "1\n"


@pytest.mark.parametrize("command", ["count", "table", "simplify", "backbone", "why", "optimize"])
def test_warnings_are_in_the_json(command, cli):
    _, output, errors = cli(command, "AB + C", "--json")
    assert "digital" in json.loads(output)["warnings"][0] and "digital" in errors


@pytest.mark.process
@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
@pytest.mark.parametrize("command", ["count", "models", "simplify", "table", "cnf", "draw"])
def test_only_a_person_sees_the_reading_beside_output_for_programs(command, cli):
    screen, terminal = os.openpty()
    output = subprocess.check_output([*COMMAND, command, "p ^ q"], stderr=terminal, text=True)
    os.close(terminal)
    assert b"Read as: p xor q" in os.read(screen, 1000)
    os.close(screen)
    _, piped, errors = cli(command, "p ^ q")
    assert piped == output and "Read as" not in errors


def test_a_detected_notation_is_named(cli):
    assert cli("count", "A'B")[1:] == ("1\n", "Notation: digital\n")
    assert "Notation: digital" in cli("a * /b")[1]


def test_help_and_other_words_for_commands(cli):
    assert cli("help")[1] == cli("--help")[1]
    assert cli("help", "count")[1] == cli("count", "--help")[1]
    assert "help = true" in cli("satisfy", "help")[1] + cli("--", "~help")[1]
    assert "valid" in cli("vaild", "p")[2] and "valid" in cli("tautology", "p | q")[2]


def test_why_cuts_any_notation_at_its_own_conjuncts():
    assert [x.text for x in lp.why("(if a & b then c & d) y a & b & ~c & e")] == [
        "(a & b) -> (c & d)",
        "a",
        "b",
        "~c",
    ]
    assert [x.text for x in lp.why("AB(C + D)B'")] == ["B", "~B"]
