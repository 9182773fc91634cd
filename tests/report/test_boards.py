"""Answers that look like the puzzle, as text and as pictures."""

import json
import random
import subprocess
import xml.etree.ElementTree as ElementTree

import pytest

from la_pregunta.formats.answers import read_claims
from la_pregunta.web.query import Query
from la_pregunta.web.views import content_for

from support import COMMAND

EDGES = "across[1..2, 1..2] in bool\ndown[1..1, 1..3] in bool\nloop(across, down)\n"
CLUED = f"g = grid:\n  3 .\n{EDGES}down[1,1] & down[1,3]"
DIAGONAL = "b[1..2, 1..2] in bool\nb[1,1] & ~b[1,2] & ~b[2,1] & b[2,2]"


def drawing(output):
    return [line[4:] for line in output.splitlines() if line.startswith("    ")]


def test_a_loop_is_a_line_around_its_clues(cli):
    assert drawing(cli("satisfy", CLUED)[1]) == ["┌───────┐", "│ 3     │", "└───────┘"]


def test_clues_of_the_size_of_the_points_stand_on_them(cli):
    output = cli("satisfy", f"g = grid:\n  . w .\n  12 . .\n{EDGES}down[1,1] & down[1,3]")[1]
    assert drawing(output) == ["┌───w───┐", "│       │", "12──────┘"]


def test_a_declared_grid_is_shaded_though_it_could_be_choices(cli):
    output = cli("satisfy", f"g = grid:\n  . 7\n  . .\n{DIAGONAL}\nsum(b) = 2")[1]
    assert drawing(output) == ["██ 7", " ·██"]
    assert "Taken as" not in output


def test_a_second_solution_is_marked(cli):
    text = "b[1..2, 1..2] in bool\nb[1,1] & ~b[1,2]\nb[2,1] ^ b[2,2]\nx[1..2] in 0..1\nx[1] = 0"
    output = cli("satisfy", f"{text}\nb[2,1] <-> x[2] = 1", "--unique")[1]
    first, second = output.split("Here is a second")
    assert not {"*", "▒"} & set(first)
    assert drawing(second) in (["██ ·", "▒▒*·"], ["██ ·", "*·▒▒"])
    assert "x[1..2] = 0 *" in second
    assert "The two differ in b[2,1], b[2,2], x[2].\n" in second


def test_every_drawing_reads_back(cli, file):
    rng = random.Random(0)
    for _ in range(60):
        rows, columns, low = rng.randint(2, 4), rng.randint(2, 4), rng.randint(-1, 1)
        shapes = {"b": (rows, columns), "h": (rows, columns - 1), "v": (rows - 1, columns)}
        lines, share = ["rows(g) > 0"], rng.choice([0, 0.5, 0.5, 1])
        for name, (height, width) in shapes.items():
            lines.append(f"{name}[{low}..{low + height - 1}, 1..{width}] in bool")
            cells = [(low + i, j + 1) for i in range(height) for j in range(width)]
            lines += ["~" * (rng.random() >= share) + f"{name}[{i},{j}]" for i, j in cells]
        fewer, clues = rng.randint(0, 1), [None, 1, 12, 345, "w", "│", "█", "long word", " "]
        grid = [rng.choices(clues, k=columns - fewer) for _ in range(rows - fewer)]
        given = "\n".join(lines), "--data", f"g={file(json.dumps(grid))}"
        output = cli("satisfy", *given)[1]
        assert "shaded where true" in output
        assert "drawn where true" in output
        assignment = json.loads(cli("satisfy", *given, "--json")[1])["assignment"]
        assert dict(read_claims(output, assignment, False)[0].pairs) == assignment, output


def test_check_judges_a_drawing_and_the_plain_grid(cli, file):
    drawn = cli("satisfy", DIAGONAL)[1]
    plain = "  b[1..2, 1..2] =\n    1 .\n    . 1\n"
    answers = {drawn: 0, plain: 0, drawn.replace("██ ·", "████"): 1, drawn.replace("██ ·", "██"): 2}
    for answer, status in answers.items():
        assert cli("check", DIAGONAL, "--answer", file(answer))[0] == status


@pytest.mark.process
def test_an_output_without_blocks_gets_the_plain_grid(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    output = subprocess.check_output([*COMMAND, "satisfy", CLUED], text=True)
    assert "across[1..2, 1..2] =\n    1 1\n    1 1\n" in output


def fills(path):
    return [element.get("fill") for element in ElementTree.parse(path).iter()]


def test_the_picture_has_the_cells_the_edges_and_the_changes(cli, tmp_path):
    path = tmp_path / "answer.svg"
    assert cli("satisfy", DIAGONAL, "-o", path, "--json")[0] == 0
    assert fills(path).count("#3a3f4a") == 2
    cli("satisfy", CLUED, "-o", path)
    assert fills(path).count("#1f5fbf") == 6
    assert ">3</text>" in path.read_text()
    cli("satisfy", f"{EDGES}down[1,2]", "--unique", "-o", path)
    assert fills(path).count("#c2410c") == 3
    assert path.read_text().count("stroke-dasharray") == 3


def test_no_picture_without_an_assignment_or_a_fit_name(cli, tmp_path):
    status, _, errors = cli("satisfy", "p & ~p", "-o", tmp_path / "none.svg")
    assert (status, errors) == (1, "No picture was written, since there is no assignment.\n")
    assert cli("satisfy", "p", "-o", tmp_path / "answer.txt")[0] == 2
    assert not [*tmp_path.iterdir()]


def test_the_page_gets_pictures_and_marks():
    text = f"{EDGES}down[1,2]\nx[1..2] in 0..1\nx[1] = 0\nx[2] = 1 <-> down[1,1]"
    first, second = content_for(Query(text, "solutions", "satisfy"))["solutions"]
    assert [picture["name"] for picture in first["pictures"]] == ["across and down"]
    assert [grid["name"] for grid in first["grids"]] == ["x"]
    assert "dasharray" not in first["pictures"][0]["svg"]
    assert "dasharray" in second["pictures"][0]["svg"]
    assert second["grids"][0]["changed"] == [(0, 1)]
