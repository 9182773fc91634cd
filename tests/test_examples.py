import json
import os
import runpy
import subprocess
import sys

import numpy as np
import pytest

from support import ROOT

EXAMPLES = ROOT / "examples"
SUDOKU = "812753649 943682175 675491283 154237896 369845721 287169534 521974368 438526917 796318452"
OUTPUTS = {
    "conditions.py": [
        "!banned && admin || owner differs at {'admin': False, 'banned': True, 'owner': True}",
        "!banned && (admin || owner) is the same",
    ],
    "judge.py": ["AMAM accepted", "MMMM wrong: guest 3 stays at home", "NO wrong: there is a plan"],
    "knights.py": ["ada is a knight", "bo is a knave", "cy is a knave"],
    "queens.py": ["8 queens: 92", "10 queens: 724"],
    "sudoku.py": [
        *str(np.array([[*map(int, row)] for row in SUDOKU.split()])).split("\n"),
        "unique: True",
    ],
    "zebra.py": ["zebra Japanese", "water Norwegian"],
}


@pytest.mark.parametrize("name", sorted(path.name for path in EXAMPLES.glob("*.py")))
def test_script(name, capsys):
    runpy.run_path(str(EXAMPLES / name))
    assert capsys.readouterr().out.splitlines() == OUTPUTS[name]


def test_timetable(cli):
    answer = json.loads(cli(EXAMPLES / "timetable.txt", "--json")[1])
    assert (answer["status"], answer["cost"]) == ("optimal", 4)


def test_rules(cli):
    conflict = json.loads(cli("why", EXAMPLES / "rules.txt", "--json")[1])["conflict"]
    assert [line["label"] for line in conflict] == ["batteries", "islands", "order"]


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("knights", "ana = knave\n  ben = knight\n  eva = knave\n"),
        ("map", "blue  blue  green  red  green  green  green\n"),
        ("money", "D = 7\n  E = 5\n  M = 1\n  N = 6\n  O = 0\n  R = 8\n  S = 9\n  Y = 2\n"),
        ("sudoku", "".join(f"    {' '.join(row)}\n" for row in SUDOKU.split())),
        ("zebra", "water = 1\n  yellow = 1\n  zebra = 5\n"),
    ],
)
def test_puzzle(name, shown, cli):
    output = cli("satisfy", EXAMPLES / f"{name}.txt", "--unique")[1]
    assert f"{shown}This is the only one.\n" in output


def test_queens(cli):
    assert cli("count", EXAMPLES / "queens.txt")[1] == "92\n"


def test_refactoring(cli):
    answer = json.loads(cli("equiv", EXAMPLES / "refactoring.txt", "--json")[1])
    assert (answer["assignment"]["age"], answer["sides"]) == (18, [True, False])


@pytest.mark.process
@pytest.mark.parametrize(
    ("solution", "ending"),
    [("la-pregunta --competition", "were right.\n"), ("echo IMPOSSIBLE", "but there is one.\n")],
)
def test_stress(tmp_path, solution, ending):
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    command = ["sh", EXAMPLES / "stress.sh", *solution.split()]
    environment = os.environ | {"PATH": path, "CASES": "8"}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.stdout.endswith(ending)
