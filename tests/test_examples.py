import json
import runpy

import pytest

from support import ROOT

EXAMPLES = ROOT / "examples"
SUDOKU = "698154237 524937861 317268594 189325746 235476918 476819352 741592683 963781425 852643179"
OUTPUTS = {
    "conditions.py": [
        "!banned && admin || owner differs at {'admin': False, 'banned': True, 'owner': True}",
        "!banned && (admin || owner) is the same",
    ],
    "judge.py": ["AMAM accepted", "MMMM wrong: guest 3 stays at home", "NO wrong: there is a plan"],
    "knights.py": ["ada is a knight", "bo is a knave", "cy is a knave"],
    "queens.py": ["8 queens: 92", "10 queens: 724"],
    "sudoku.py": [*SUDOKU.split(), "unique"],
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
