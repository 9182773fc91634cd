"""Truth trees, against truth tables and against the meaning of each rule."""

import json
import random
from itertools import product

import pytest

import la_pregunta as lp

SIGNS = ["&", "&", "|", "|", "->", "<->", "^", "nand", "nor", "<-"]
ROWS = [dict(zip("pqrs", row, strict=True)) for row in product((False, True), repeat=4)]


def formula(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(["", "", "~"]) + rng.choice([*"ppqqrrs", "true"])
    parts = [formula(rng, depth - 1) for _ in range(3)]
    if rng.random() < 0.05:
        return f"ite({', '.join(parts)})"
    return f"{rng.choice(['', '', '~'])}({parts[0]} {rng.choice(SIGNS)} {parts[1]})"


def rows_of(lines):
    formulas = [lp.parse(line["formula"]) for line in lines]
    return {n for n, row in enumerate(ROWS) if all(own.evaluate(row) for own in formulas)}


def test_the_open_branches_have_just_the_rows_of_the_trunk():
    rng, endings = random.Random(1), []
    for _ in range(150):
        texts = [formula(rng, 2) for _ in range(rng.randint(2, 3))]
        tree = lp.truth_tree(*texts, question=rng.choice(["entails", "satisfy"]))
        branches = tree.to_dict()["branches"]
        trunk = rows_of([line for line in branches[0]["lines"] if line["from"] is None])
        assert trunk == set().union(*(rows_of(branch["lines"]) for branch in branches)), texts
        for branch in branches:
            lines = branch["lines"]
            endings.append(branch["ending"])
            assert all((line["from"] or 0) <= place for place, line in enumerate(lines))
            if branch["ending"] == "closed":
                assert not rows_of([lines[number - 1] for number in branch["closed_by"]]), texts
            elif branch["ending"] == "open":
                values = branch["assignment"].items()
                assert rows_of(lines) == {n for n, x in enumerate(ROWS) if values <= x.items()}
    assert endings.count("open") > 100 < endings.count("closed")


def test_the_branching_that_closes_the_tree_comes_first():
    tree = lp.truth_tree("a | b, c | d, e | f, p | q, p -> r, q -> r |- r")
    assert len(tree.to_dict()["branches"]) == 4 and tree.answer.holds


def test_the_counterexample_lies_on_the_first_open_branch(cli):
    answer = json.loads(cli("valid", "--steps", "--json", "(p | q) -> (p & q)")[1])
    first = next(x for x in answer["branches"] if x["ending"] == "open")
    assert answer["assignment"] == first["assignment"] == {"p": True, "q": False}


def test_a_large_tree_ends_at_its_first_open_branch():
    text = " & ".join(f"(a{number} | b{number})" for number in range(10))
    tree = lp.truth_tree(text, question="satisfy")
    assert [x["ending"] for x in tree.to_dict()["branches"]] == ["open", *["unfinished"] * 10]


def test_a_tree_is_written_in_the_symbols_that_were_typed(cli):
    assert "(AA')'" in cli("valid", "--steps", "--notation", "digital", "AA'")[1]


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        (["x > 3 && p"], "without comparisons"),
        (["exactly(1, p, q)"], "no rule"),
        (["p | q", "--assume", "p"], "does not go with"),
        (
            [" & ".join(f"(a{n} ^ a{(n + 1) % 9} ^ b{n} ^ b{(n + 1) % 9})" for n in range(9))],
            "limit",
        ),
    ],
)
def test_what_has_no_tree_is_refused(cli, words, reason):
    status, _, errors = cli("satisfy", "--steps", *words)
    assert status == 2 and reason in errors


@pytest.mark.parametrize(
    ("name", "sign"), [("a.tex", "\\end{document}"), ("a.md", "```text"), ("a.svg", "<svg")]
)
def test_the_name_of_the_file_gives_the_form(cli, tmp_path, name, sign):
    assert cli("entails", "--steps", "p | q", "~p", "q", "-o", tmp_path / name)[0] == 0
    assert sign in (tmp_path / name).read_text("utf-8")
