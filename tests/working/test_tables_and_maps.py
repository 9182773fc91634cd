import json
import random
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from hypothesis import given

import la_pregunta as lp

from support import text_of, trees, value_of


@given(trees)
def test_each_column_holds_what_its_title_says(tree):
    table = lp.truth_table(text_of(tree), steps=True, true_first=True)
    count = len(table.variables)
    assert table.rows[0][:count] == [True] * count
    columns = [title != "formula" and lp.parse(title) for title in table.columns]
    for row in table.rows:
        values = dict(zip(table.variables, row, strict=False))
        assert row[-1] == value_of(tree, values)
        for formula, value in zip(columns, row[count:], strict=True):
            assert formula is False or formula.evaluate(values) == value


def test_an_argument_marks_its_counterexamples(cli):
    result = json.loads(cli("table", "p -> q, q |- p", "--json")[1])
    assert (result["columns"], result["counterexamples"]) == (["p -> q", "q", "p"], [1])
    assert (
        cli("table", "p -> q, q |- p", "--csv", "--symbols", "VF")[1].split()[-3] == "F,V,V,V,F,yes"
    )


@pytest.mark.parametrize(
    ("formulas", "verdict"),
    [
        (["p | ~p"], "Tautology"),
        (["p & ~p"], "Contradiction"),
        (["p & q"], "Contingent: true in 1 row, and false in 3"),
        (["p, ~p |- q"], "premises contradict each other"),
        (["p, p -> q |- q"], "Valid: the conclusion"),
        (["p -> q", "~q -> ~p"], "They are equivalent"),
        (["p -> q", "q -> p"], "They differ in 2 rows"),
    ],
)
def test_verdicts(formulas, verdict):
    assert verdict in lp.truth_table(*formulas).verdict


def test_the_verdict_is_for_terminals(cli, monkeypatch):
    assert cli("table", "p", "q", "--each")[1].splitlines()[::4] == ["p  q  p  q", "1  1  1  1"]
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    assert cli("table", "p | ~p")[1].endswith("Tautology: true in every row.\n")


def test_dont_cares_and_values():
    assert [row[-1] for row in lp.truth_table("Σm(1) + d(3)").rows] == [False, True, False, None]
    assert lp.truth_table("x in 1..2; x > 1 | p", steps=True).rows[1] == [False, 2, True, True]


@pytest.mark.process
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdfLaTeX")
@pytest.mark.parametrize("command", ["table", "steps"])
def test_latex_compiles(cli, tmp_path, command):
    text = 'año -> β₁ & 雨, "\\x{ $%#^~" | x[1] & y2 |- a_b'
    assert cli(command, text, "-o", tmp_path / "work.tex")[0] == 0
    subprocess.run(["pdflatex", "-halt-on-error", "work.tex"], cwd=tmp_path, check=True)


def test_latex_is_plain_ascii():
    latex = lp.truth_table("año -> β & 雨").to_latex()
    assert latex.isascii() and r"\tilde{n}" in latex and r"\beta" in latex


def test_a_map_rings_just_the_cells_of_each_term():
    rng = random.Random(1)
    for count in (2, 3, 4, 5, 6) * 3:
        names = "ABCDEF"[:count]
        rows = rng.sample(range(1 << count), (1 << count) * 2 // 3)
        shown = lp.karnaugh_map(f"F({','.join(names)}) = Σm({','.join(map(str, rows))})")
        grid, ringed = shown._grid, set()
        for group in grid.groups:
            cells = {
                panel + grid.rows[y] + grid.columns[x]
                for panel in grid.panels
                for down, across in grid.rings(group, panel)
                for y in range(down.first, down.last + 1)
                for x in range(across.first, across.last + 1)
            }
            term = lp.parse(group.term, notation="digital")
            assert len(cells) == 1 << count - len(term.variables)
            assert all(term.evaluate(dict(zip(names, map(int, x), strict=True))) for x in cells)
            assert f"  {group.label}: {group.term}\n" in str(shown)
            ringed |= cells
        assert {int(cell, 2) for cell in ringed} == set(rows)
        assert_labels_are_apart(shown.to_svg())


def assert_labels_are_apart(svg):
    root = ElementTree.fromstring(svg)
    boxes = []
    for text in root.iter("{http://www.w3.org/2000/svg}text"):
        size = float(text.get("font-size"))
        width = 0.6 * size * len(text.text)
        left = float(text.get("x")) - (text.get("text-anchor") != "start") * width / 2
        box = (left, float(text.get("y")) - 0.75 * size, left + width, float(text.get("y")))
        assert (
            min(box) >= 0 and box[2] <= int(root.get("width")) and box[3] <= int(root.get("height"))
        )
        assert not [
            o for o in boxes if box[0] < o[2] and o[0] < box[2] and box[1] < o[3] and o[1] < box[3]
        ]
        boxes.append(box)


def test_labels_of_other_pictures_are_apart(cli):
    formula = "(p -> wet) & ite(a, p, ~b) | atmost(1, a, b, c) & (p <- p)"
    assert_labels_are_apart(cli("draw", formula, "--format", "svg")[1])
    assert_labels_are_apart(lp.karnaugh_map("a_very_long_name & b | another_one & d & e").to_svg())
    picture = cli(
        "draw", "--implications", "(a|b) & (~a|b) & (a|~b) & (~a|~b) & (c|a)", "--format", "svg"
    )[1]
    assert len(re.findall(">C1 clash<", picture)) == 4


def test_a_map_has_two_to_six_variables(cli):
    assert "two to six" in cli("draw", "--karnaugh", "p")[2]
    assert cli("draw", "--karnaugh", "a & b", "--dont-care", "a & ~b")[1].endswith("\na\n")
