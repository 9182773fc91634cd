"""Data for a model, from files and from Python."""

import gzip
import json
import random
import warnings

import numpy
import pytest

import la_pregunta as lp
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.problems.data import data_of

GRID = [[1, None, 3], [None, "x", 12]]
GRAPH = "c a triangle\np edge 4 6\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 1 3\ne 3 1\n"
ITEMS = "item,weight,value\nrope,3,10\nlamp,5,7\n"
COLOURING = "c[1..n] in 1..3\nfor a, b in edges: c[a] != c[b]"


def read(file, name, content, key):
    remarks = []
    return [*data_of({key: file(content, name)}, NO_DEADLINE, remarks.append).values()], remarks


@pytest.mark.parametrize(
    ("name", "content", "key", "values"),
    [
        ("g.txt", "1 . 3\n- x 12\n", "g", [GRID]),
        ("g.txt", "2 3\r\n1 . 3\r\n- x 12", "g", [GRID]),
        ("g.txt", "\n3x2\n\n1 . 3\n- x 12\n", "g", [GRID]),
        ("g.txt.gz", gzip.compress(b"2, 3\n1,,3\n,x,12\n", mtime=0), "g", [GRID]),
        ("g.txt", "2\n1.\n.2\n", "g", [[[1, None], [None, 2]]]),
        ("g.txt", "1 2\n2 3\n1 3\n", "g", [[[1, 2], [2, 3], [1, 3]]]),
        ("g.txt", "1 3\n1 . 3\n7 7 8\n", "g,rooms", [[[1, None, 3]], [[7, 7, 8]]]),
        ("g.csv", "\ufeff1,,3\n,x,12\n", "g", [GRID]),
        ("g.csv", "2,3\n1,,3\n,x,12\n", "g", [GRID]),
        ("g.csv", '1;;"3"\n;x;12\n', "g", [GRID]),
        ("w.csv", "10\n20\n30\n", "w", [[10, 20, 30]]),
        ("w.csv", "10, 20, 30\n", "w", [[10, 20, 30]]),
        ("t.csv", ITEMS, "t", [[["rope", 3, 10], ["lamp", 5, 7]]]),
        ("t.csv", ITEMS, "value,weight", [[10, 7], [3, 5]]),
        ("g.json", '[[true, ".", 3.0], [null, "x", 12]]', "g", [GRID]),
        ("g", '{"n": 2, "w": [1, 2], "other": 0.5}', "w,n", [[1, 2], 2]),
        ("g.col", GRAPH, "edges,n", [[[1, 2], [2, 3], [1, 3]], 4]),
        ("g.txt", "p edge 2 1\ne 1 2 -7\n", "edges", [[[1, 2, -7]]]),
    ],
)
def test_ordinary_files_are_read_quietly(file, name, content, key, values):
    assert read(file, name, content, key) == (values, [])


@pytest.mark.parametrize(
    ("name", "content", "value", "remark"),
    [
        ("g.txt", "2 2\n1 2\n2 1\n", [[1, 2], [2, 1]], "taken for the size"),
        ("g.txt", "5 3\n1 . 3\n- x 12\n", GRID, "promises 5 rows"),
        ("g.txt", "10\n20\n35\n", [[1, 0], [2, 0], [3, 5]], "each digit"),
        ("g.csv", "a,b\n1,2\n", [[1, 2]], "taken for headings"),
        ("g.csv", "from,to\nA,B\n", [["from", "to"], ["A", "B"]], "taken for data"),
        ("g.col", "p edge 2 2\ne 1 1\ne 1 2\n", [[1, 2]], "on line 2"),
        ("g.col", "p edge 2 5\ne 1 2\n", [[1, 2]], "promises 5 edges"),
    ],
)
def test_a_doubtful_reading_is_told(file, name, content, value, remark):
    values, (told,) = read(file, name, content, "g")
    assert values == [value]
    assert remark in told


@pytest.mark.parametrize(
    ("name", "content", "line", "words"),
    [
        ("g.txt", "3 3\n1 . 3\n. .\n1 2 3\n", 3, "has 2 cells"),
        ("g.txt", "2 4\n1 . 3\n1 2 3\n", 1, "size 2 by 4"),
        ("g.txt", "1 3\n1 . 3\n1 2 3\n", 1, "give as many names"),
        ("g.txt", "", 1, "no rows"),
        ("g.csv", "1,2\n\n3,4\n5\n", 4, "has 1 cells"),
        ("g.csv", '1,2\n"3,4', 2, "not CSV"),
        ("g.json", '[["2.5"],\n[2.5]]', 2, "unlike 2.5"),
        ("g.json", "[1,\n2,,]", 2, "not JSON"),
        ("g.json", '[\n{"a": 1}]', 2, "no further objects"),
        ("g.json", "[" * 100_000, 1, "too deeply"),
        ("g.col", "p edge 2 1\ne 1 3\n", 2, "1 to 2"),
        ("g.col", "p edge 2 1\ne 1 two\n", 2, "expected an edge"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_data_is_refused_with_its_file_and_line(cli, file, name, content, line, words):
    path = file(content, name)
    status, _, errors = cli("count", "x in 1..len(g)", "--data", f"g={path}")
    assert status == 2
    assert errors.startswith(f"error: {path}, line {line},")
    assert words in errors


def test_a_word_in_place_of_a_number_has_its_line(cli, file):
    model = "s[1..2, 1..3] in 1..9\nfor i, j in g: s[i,j] < g[i,j]"
    path = file("2 3\n5 . 3\n. x .\n")
    status, _, errors = cli("satisfy", model, "--data", f"g={path}")
    assert status == 2
    assert "g[2,2], on line 3" in errors


def test_every_command_takes_data(cli, file):
    given = file(COLOURING, "model.txt"), "--data", f"edges,n={file(GRAPH)}"
    assert cli("count", *given) == (0, "18\n", "")
    answer = file(cli("satisfy", *given)[1], "answer")
    assert cli("check", *given, "--answer", answer)[0] == 0
    row = cli("batch", *given, "--each", "file", "--question", "satisfy")[1]
    assert json.loads(row)["status"] == "found"


def test_pairs_from_a_table_are_unpacked(file):
    data = {"edges": file("1,2\n2,3\n1,3\n", "edges.csv"), "n": 3}
    assert lp.count(COLOURING, data=data) == 6


def test_python_gives_lists_arrays_and_text():
    model = "s[1..2, 1..3] in 1..2\nfor i, j in g: s[i,j] = g[i,j]"
    for grid in ([[1, None, 2], (".", 1, 1)], "1.2\n.11"):
        assert lp.count(model, data={"g": grid}) == 4
    formula = lp.parse(model, data={"g": numpy.ones((2, 3))})
    assert set(lp.satisfy(formula).assignment.values()) == {1}
    with warnings.catch_warnings(action="error"):
        best = lp.optimize(hard="x in 0..9", soft=["x = w[2]"], data={"w": [3, 5]})
    assert best["x"] == 5


@pytest.mark.parametrize("data", [{"w": [1.5]}, {"w": {1: 2}}, {"a b": 1}, {"a,b": [1]}, [1]])
def test_python_refuses_what_is_no_data(data):
    with pytest.raises(lp.UsageError):
        lp.count("p", data=data)


def test_data_that_is_not_used_is_told():
    with pytest.warns(lp.ReadingWarning, match="does not use the data W"):
        lp.count("w[1] | p", data={"W": [0]})


def test_unique_looks_at_the_chosen_variables(cli):
    text = "x in 1..2\nx = 1\np | q"
    assert json.loads(cli("satisfy", text, "--unique", "--over", "x", "--json")[1])["unique"]
    assert not json.loads(cli("satisfy", text, "--unique", "--over", "p", "--json")[1])["unique"]
    assert cli("satisfy", text, "--over", "x")[0] == 2


def test_over_takes_the_name_of_a_boolean_array():
    text = "b[1..2, 1..2] in bool\nall(b)\np | q"
    assert lp.satisfy(text, unique="b").unique is True
    assert lp.count(text, over="b, p") == 2


def test_damaged_files_are_read_or_refused(file):
    rng, outcomes = random.Random(0), set()
    samples = [GRAPH, ITEMS, "2 3\n1 . 3\n- x 12\n", "2\n1.\n.2\n", '{"g": [[1, null], ["x"]]}']
    for _ in range(3000):
        text = rng.choice(samples)
        for _ in range(rng.randint(1, 3)):
            start = rng.randrange(len(text) + 1)
            piece = rng.choice(["", "\n", *' ,;|"0x.[{-', "9" * 5000, "1e9", "+-+\n"])
            text = text[:start] + piece + text[start + rng.choice([0, 1, 2, 99]) :]
        try:
            read(file, rng.choice(["g.txt", "g.csv", "g.json"]), text, rng.choice(["g", "g,h"]))
            outcomes.add("read")
        except (lp.ParseError, lp.UsageError):
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}
