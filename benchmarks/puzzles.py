"""Puzzles with values, beside CP-SAT and z3; and texts that expand a great deal."""

import json
from argparse import Namespace
from collections.abc import Iterator
from statistics import median

from benchmarks import puzzle_texts as texts
from benchmarks.figures import figure
from benchmarks.inputs import generated
from benchmarks.measure import Measurement, measure
from benchmarks.programs import executable, script

_LIMIT = 30
_EXPANSION_LIMIT = 300
# title, the peers' name for it, our words, the text, and the result that all must have
_PUZZLES = [
    ("a hard 9×9 sudoku, `--unique`", "sudoku", "satisfy --unique", (texts.example, "sudoku"), 1),
    ("the zebra puzzle", "zebra", "satisfy", (texts.example, "zebra"), 1),
    ("SEND + MORE", "money", "satisfy", (texts.example, "money"), 1),
    ("a 25×25 sudoku", "large-sudoku", "satisfy", (texts.sudoku, 5), 1),
    ("50 queens", "queens", "satisfy", (texts.queens, 50), 1),
    ("a 5×5 magic square", "magic", "satisfy", (texts.magic_square, 5), 1),
    ("the shortest Golomb ruler with 8 marks", "golomb", "optimize", (texts.golomb, 8), 34),
    ("all solutions of 10 queens", "all-queens", "models", (texts.queens, 10), 724),
]
_EXPANDING = [
    ("`a[i] \\| ~b[j]`", texts.pairs),
    ("`x[i] != y[j]`, three values each", texts.different_values),
    ("`x[i] + x[i + k] <= 4`, four values each", texts.bounded_sums),
]


def classics(options: Namespace) -> Iterator[list[str]]:
    yield ["puzzle", "ours", "CP-SAT", "z3", "times faster than the faster peer"]
    for title, name, words, text, expected in _PUZZLES:
        ours = [executable("la-pregunta"), *words.split(), "--jobs", "1", "--json", "-f"]
        commands = {"ours": [*ours, str(generated(*text))]}
        commands |= {f"peers {peer}": script("puzzles", peer, name) for peer in ("cp-sat", "z3")}
        times = [
            figure(options, f"{side} {name}", _median, command, options.runs, expected, title)
            for side, command in commands.items()
        ]
        if None not in times:
            own_time, *others = times
            cells = [f"{x:.3g} s" if x < _LIMIT else f"over {_LIMIT} s" for x in times]
            ratio = f"{'over ' * (min(others) == _LIMIT)}{min(others) / own_time:.1f}"
            yield [title, *cells, ratio if own_time < _LIMIT else ""]


def _median(command: list[str], runs: int, expected: int, title: str) -> float:
    times: list[float] = []
    while len(times) < runs and _LIMIT not in times:
        times.append(_seconds(measure(command, _LIMIT), expected, title))
    return _LIMIT if _LIMIT in times else median(times)


def _seconds(measured: Measurement, expected: int, title: str) -> float:
    if measured.seconds >= _LIMIT:
        return _LIMIT
    lines = [json.loads(line) for line in measured.output.splitlines()]
    result = lines[0] if isinstance(lines[0], int) else len(lines)
    if isinstance(lines[0], dict) and "status" in lines[0]:
        is_right = lines[0]["status"] == "found" and lines[0].get("unique", True)
        result = lines[0]["objective"] if lines[0]["status"] == "optimal" else int(is_right)
    if result != expected:
        raise SystemExit(f"{title}: a program gave {result}, and not {expected}")
    return measured.seconds


def expansion(options: Namespace) -> Iterator[list[str]]:
    """`cnf` writes its first line when all clauses stand, and the pipe then ends it."""
    yield ["the repeated line", "a million times", "a tenth as often", "times the time"]
    for title, make in _EXPANDING:
        commands = [
            ["sh", "-c", '"$0" cnf -f "$1" | head -1', executable("la-pregunta"), str(path)]
            for path in (generated(make, 10**6), generated(make, 10**5))
        ]
        rounds = [[measure(x, _EXPANSION_LIMIT) for x in commands] for _ in range(options.runs)]
        if not all(measured.output.startswith("c 1 ") for own in rounds for measured in own):
            raise SystemExit(f"{title}: no clauses were written")
        large, small = (median(x.seconds for x in own) for own in zip(*rounds, strict=True))
        cells = [
            f"{x:.3g} s, {m.megabytes:,.0f} MB"
            for x, m in zip((large, small), rounds[0], strict=True)
        ]
        yield [title, *cells, f"{large / small:.1f}"]
