import csv
from xml.etree import ElementTree

import pytest

import la_pregunta as lp

CONTROL = '"\x1b[2J\x07\u202e\x9b[bold]"'


@pytest.mark.parametrize(
    "command",
    ["falsify", "models", "backbone", "why", "table", "cnf", "simplify", "draw", "optimize"],
)
def test_control_codes_are_spelt_out(command, cli):
    text = f"{CONTROL}: {CONTROL}" + {
        "why": f"; ~{CONTROL}",
        "optimize": f"; soft: ~{CONTROL}",
    }.get(command, "")
    _, output, errors = cli(command, text)
    assert "[bold]" in output
    assert (output + errors + cli(command, text + " &")[2]).replace("\n", "").isprintable()


def test_dimacs_comments(cli, file):
    written = cli("cnf", '"a\x0b1 0" & "p cnf 9 9"')[1]
    assert sorted(lp.read(file(written))) == [[1], [2]]
    assert len(written.splitlines()) == 5


def test_csv_and_markdown(cli):
    formula = '"=1+1" | "+a" | "-b" | "@c" | "d|<b>"'
    heading = next(csv.reader(cli("table", formula, "--csv")[1].splitlines()))
    assert sorted(heading[:-1]) == ["'+a", "'-b", "'=1+1", "'@c", "d|<b>"]
    assert r"d\|\<b\>" in cli("table", formula, "--markdown")[1]


def test_dot_svg_and_latex(cli):
    assert r'label="a\"]; x\\"' in cli("draw", '"a""]; x\\"')[1]
    picture = ElementTree.fromstring(cli("draw", '"</text><script>&"', "--format", "svg")[1])
    assert [text.text for text in picture.iterfind("{*}text")] == ["</text><script>&"]
    assert lp.to_latex(lp.variable("$\\input{x}")) == r"\mathit{\$\backslash{}input\{x\}}"
