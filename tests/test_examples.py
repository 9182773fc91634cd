import json
import os
import random
import runpy
import subprocess
import sys
from itertools import combinations

import numpy as np
import pytest

import la_pregunta as lp

from support import ROOT

EXAMPLES = ROOT / "examples"
SUDOKU = "812753649 943682175 675491283 154237896 369845721 287169534 521974368 438526917 796318452"
GENERATOR = "sudoku_generator.py"
OUTPUTS = {
    "conditions.py": [
        "!banned && admin || owner differs at {'admin': False, 'banned': True, 'owner': True}",
        "!banned && (admin || owner) is the same",
    ],
    "configurator.py": [
        "camping: 11 left, greyed out []",
        "electric: 1 left, greyed out ['diesel', 'manual', 'petrol', 'sunroof', 'tow_bar']",
        "sunroof is ruled out by ['motor', 'towing', 'roof', 'luggage']",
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


@pytest.mark.parametrize(
    "name", sorted({path.name for path in EXAMPLES.glob("*.py")} - {GENERATOR})
)
def test_script(name, capsys):
    runpy.run_path(str(EXAMPLES / name))
    assert capsys.readouterr().out.splitlines() == OUTPUTS[name]


def test_a_generated_sudoku_has_one_solution_and_no_spare_clue(capsys):
    random.seed(1)
    runpy.run_path(str(EXAMPLES / GENERATOR))
    cells = lp.integer_array("cell", 9, 9, low=1, high=9)
    boxes = [cells[i : i + 3, j : j + 3] for i in (0, 3, 6) for j in (0, 3, 6)]
    rules = lp.all_of(lp.all_different(group) for group in (*cells, *cells.T, *boxes))
    shown = zip(cells.flat, capsys.readouterr().out.split(), strict=True)
    clues = [cell == int(digit) for cell, digit in shown if digit != "."]
    assert lp.satisfy([rules, *clues], unique=True).unique
    for others in combinations(clues, len(clues) - 1):
        assert lp.satisfy([rules, *others], unique=True).unique is False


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
