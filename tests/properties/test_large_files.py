"""The fast ways for large files give what the plain ways do."""

import json
from random import Random

import pytest

import la_pregunta as lp
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.formats.dimacs import read_dimacs
from la_pregunta.problems.vocabulary import Vocabulary
from la_pregunta.report.assignments import signed_literals
from la_pregunta.report.json_text import assignment_json, dumps

MANY_CLAUSES = "".join(f"{v} -{v + 1} 0\n" for v in range(1, 30_000))


@pytest.mark.parametrize("weighted", [False, True])
def test_dimacs_numbers_of_every_length_and_spacing(weighted):
    rng = Random(1)
    clauses, lines, pieces, line = [], [], [], 1
    for _ in range(8000):
        sizes = [min(10 ** rng.randint(1, 8), 50_000_000) for _ in range(rng.randrange(5))]
        clauses.append([rng.randint(1, size) * rng.choice((1, -1)) for size in sizes])
        lines.append(line)
        words = [format(x, rng.choice(["d"] * 9 + ["+d", "09d", "012d"])) for x in clauses[-1]]
        for word in [*[rng.choice(["h", "7"])] * weighted, *words, rng.choice(["0", "0", "00"])]:
            pieces += [word, rng.choice([" "] * 5 + ["\n", "  ", "\t", " \n", "\nc 1 0\n"])]
            line += pieces[-1].count("\n")
    read, read_lines, _ = read_dimacs("".join(pieces), weighted, NO_DEADLINE)
    assert list(read) == clauses
    assert read_lines.to_list() == lines
    assert read.variable_count == max(abs(x) for clause in clauses for x in clause)


@pytest.mark.parametrize(
    "word", ["-0", "-", "--1", "1-2", "1:", "/1", "1.5", "2é", "50000001", "100000001", "0x"]
)
def test_a_bad_number_among_good_ones_is_refused(word):
    with pytest.raises(lp.ParseError, match="line 3"):
        read_dimacs(f"1 2 0\n3 4 0\n5 {word} 6 0\n" + "7 8 0\n" * 5, False, NO_DEADLINE)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (MANY_CLAUSES, "ascii"),
        (MANY_CLAUSES.replace("\n", "\r\n"), "ascii"),
        (MANY_CLAUSES + "c año\n", "utf-8"),
        (MANY_CLAUSES + "c año\n", "cp1252"),
        (MANY_CLAUSES, "utf-16-le"),
    ],
    ids=["ascii", "crlf", "utf-8", "cp1252", "utf-16"],
)
def test_a_large_file_in_any_encoding(file, text, encoding):
    assert list(lp.read(file(text.encode(encoding)), format="cnf")) == [
        [v, -v - 1] for v in range(1, 30_000)
    ]


def test_normalized_clauses_keep_their_order_and_weights():
    rng = Random(2)
    for _ in range(500):
        given, expected = ClauseSet(9, True), []
        for _ in range(rng.randrange(8)):
            clause = [rng.randint(1, 9) * rng.choice((1, -1)) for _ in range(rng.randrange(6))]
            given.add(clause, weight := rng.randrange(-1, 9))
            if weight and not any(-x in clause for x in clause):
                expected.append(([*dict.fromkeys(clause)], weight))
        normal = given.normalized()
        assert list(zip(normal, normal.weights.to_list(), strict=True)) == expected
        assert normal.longest == max((len(clause) for clause, _ in expected), default=0)


@pytest.mark.parametrize("left_out", [0, 5000, 7000])
def test_a_long_assignment_is_written_whole(left_out):
    values = bytes([0] + [2] * left_out + Random(3).choices(range(3), k=7000 - left_out))
    shown = {v: values[v] == 1 for v in range(1, 7001) if values[v] < 2}
    assert assignment_json(Vocabulary(None, 7000), values) == json.dumps(shown)
    words = [*(str(v if value else -v) for v, value in shown.items()), "0"]
    rows = [" ".join(words[first : first + 20]) for first in range(0, len(words), 20)]
    assert signed_literals(values, 20) == "\nv ".join(rows)
    assert signed_literals(values) == " ".join(words)


@pytest.mark.parametrize(
    "value", [None, True, False, 0, -(10**30), 1e-7, 2.0, float("inf"), 'a"\\\né😀', [1], {1: "a"}]
)
def test_json_is_that_of_the_standard_library(value):
    assert dumps(value) == json.dumps(value)
