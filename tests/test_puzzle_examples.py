"""Each model in examples/puzzles solves the small puzzle beside it."""

import json
import runpy

import pytest

from support import ROOT

FOLDER = ROOT / "examples" / "puzzles"
GENRES = sorted(path.stem for path in FOLDER.glob("*.grid"))
PRINTED = {
    "akari": "o-1--o 2-o--1 o----x -x--o2 -----o",
    "heyawake": "----- -x--x x---- ---x- x-x--",
    "kakuro": "----- -79-- -4791 ---72",
    "nonogram": "-xxx- xx-xx ---xx --xx- ----- --x--",
    "nurikabe": "xx-xx x-xx- x--x- xxxxx x----",
}
ARRAYS = {
    "hitori": {"shaded": ".x..x ..x.. x.... ...x. .x..x"},
    "masyu": {
        "h": "xxx.x ..... x..x. ..xxx x.xxx xxxxx",
        "v": "x..xxx x..xxx .x...x .xx... x....x",
    },
    "slitherlink": {
        "h": "xx.xx x...x x.x.x .xx.x .x..x xx.xx",
        "v": "x.xx.x .xxxx. x....x xx.xx. x.xx.x",
    },
}


@pytest.mark.parametrize("genre", [genre for genre in GENRES if genre not in ARRAYS])
def test_model_in_python(genre, capsys, monkeypatch):
    monkeypatch.setattr("sys.argv", [genre, str(FOLDER / f"{genre}.grid")])
    runpy.run_path(str(FOLDER / f"{genre}.py"))
    printed = capsys.readouterr().out.replace(" ", "").split()
    assert printed == [*PRINTED[genre].split(), "unique:True"]


@pytest.mark.parametrize("genre", ARRAYS)
def test_model_in_text(genre, cli):
    data = f"g={FOLDER / genre}.grid"
    output = cli("satisfy", FOLDER / f"{genre}.txt", "--data", data, "--unique", "--json")[1]
    expected = {
        f"{name}[{i},{j}]": cell == "x"
        for name, rows in ARRAYS[genre].items()
        for i, row in enumerate(rows.split(), 1)
        for j, cell in enumerate(row, 1)
    }
    answer = json.loads(output)
    assert (answer["assignment"], answer["unique"]) == (expected, True)


def test_an_odd_wheel_needs_four_colours(cli):
    data = f"edges,n={FOLDER / 'colouring.col'}"
    answer = json.loads(cli("optimize", FOLDER / "colouring.txt", "--data", data, "--json")[1])
    assert (answer["status"], answer["objective"]) == ("optimal", 4)


@pytest.mark.parametrize(("pattern", "most"), [("*.txt", 20), ("*.py", 30)])
def test_models_are_short(pattern, most):
    assert max(len(path.read_text("utf-8").splitlines()) for path in FOLDER.glob(pattern)) <= most
