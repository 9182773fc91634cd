"""Published puzzles and graphs, solved by the models in examples/puzzles, beside CP-SAT."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

from benchmarks import puzzle_texts as texts
from benchmarks.figures import figure
from benchmarks.inputs import ROOT, generated
from benchmarks.measure import measure
from benchmarks.programs import executable, script

_LIMIT = 30
_GROWTH_LIMIT = 300
_MODELS = ROOT / "examples" / "puzzles"
_PEERS = {"CP-SAT": "genres", "puzzlekit": "kit"}
_SIDES = (190, 60)  # of two square grids, one with ten times the cells of the other

Grid = list[list[str]]


def genres(options: Namespace) -> Iterator[list[str]]:
    yield [
        "genre",
        "we solve",
        "the peers solve",
        "unique",
        "ours",
        "the faster peer",
        "times faster",
        "at the least",
    ]
    everything = []
    for folder in sorted((options.corpus / "puzzles").iterdir()):
        pairs = []
        for path in sorted(set(folder.glob("*.txt")) - set(folder.glob("*.solution.txt"))):
            label = f"{folder.name} {path.stem}"
            own = figure(options, f"ours {label}", _solve, path)
            theirs = figure(options, f"peers {label}", _solve_by_peers, path)
            if own and theirs:
                if {own["unique"], theirs["unique"]} == {True, False}:
                    raise SystemExit(f"{path}: the programs disagree on whether it is unique")
                pairs.append((own, theirs))
        everything += pairs
        if pairs:
            yield [folder.name, *_summary(pairs)]
    if everything:
        yield ["all", *_summary(everything)]


def _summary(pairs: list[tuple[Any, Any]]) -> list[str]:
    """A puzzle without an answer counts as the limit."""
    sides = list(zip(*pairs, strict=True))
    solved = [f"{sum(x['unique'] is not None for x in side)} of {len(side)}" for side in sides]
    unique = sum(bool(own["unique"] or theirs["unique"]) for own, theirs in pairs)
    own_mean, their_mean = (geometric_mean(x["seconds"] for x in side) for side in sides)
    least = min(theirs["seconds"] / own["seconds"] for own, theirs in pairs)
    times = [f"{own_mean:.3g} s", f"{their_mean:.3g} s"]
    return [*solved, str(unique), *times, f"{their_mean / own_mean:.1f}", f"{least:.1f}"]


def _solve(path: Path) -> dict[str, Any]:
    genre = path.parent.name
    model = _MODELS / f"{genre}.txt"
    if model.exists():
        command = [executable("la-pregunta"), "satisfy", str(model), "--data", f"g={path}"]
        command += ["--unique", "--jobs", "1", "--json"]
    else:
        command = [sys.executable, str(model.with_suffix(".py")), str(path)]
    seconds, _, output = measure(command, _LIMIT)
    if seconds >= _LIMIT:
        return {"seconds": _LIMIT, "unique": None}
    if not output:
        raise SystemExit(f"{path}: our model failed")
    grid, unique = _from_json(output, path) if model.exists() else _from_lines(output)
    _check(grid, unique, path, "our")
    return {"seconds": seconds, "unique": unique}


def _solve_by_peers(path: Path) -> dict[str, Any]:
    """The second peer gets only the time that the first took."""
    best: dict[str, Any] = {"seconds": _LIMIT, "unique": None}
    for peer, name in _PEERS.items():
        command = script(name, path.parent.name, str(path))
        seconds, _, output = measure(command, best["seconds"])
        if seconds < best["seconds"] and "unique:" in output:
            grid, unique = _from_lines(output)
            _check(grid, unique, path, f"{peer}'s")
            best = {"seconds": seconds, "unique": unique, "peer": peer}
        elif seconds < 0.9 * best["seconds"]:
            print(f"{path}: {peer} ended without an answer", file=sys.stderr)
    return best


def _from_lines(output: str) -> tuple[Grid, bool]:
    *rows, last = (line.split() for line in output.splitlines())
    return rows, last == ["unique:", "True"]


def _from_json(output: str, path: Path) -> tuple[Grid, bool]:
    """Our assignment, written as the genre's solutions are published."""
    answer, genre = json.loads(output), path.parent.name
    values = answer["assignment"] or {}
    height, width = map(int, path.read_text("utf-8").split()[:2])

    def row(i: int) -> list[str]:
        places = range(1, width + 1)
        if genre == "slitherlink":
            return ["-x"[x % 2] for x in accumulate(values[f"v[{i},{j}]"] for j in places)]
        if genre == "masyu":
            edges = [
                (f"v[{i - 1},{j}]", f"v[{i},{j}]", f"h[{i},{j}]", f"h[{i},{j - 1}]") for j in places
            ]
            sides = [zip("nsew", map(values.get, own), strict=True) for own in edges]
            return ["".join(side for side, is_on in own if is_on) or "-" for own in sides]
        name, mark = ("lamp", "o") if genre == "akari" else ("shaded", "x")
        return [mark if values[f"{name}[{i},{j}]"] else "-" for j in places]

    return [row(i) for i in range(1, height + 1)], answer["unique"]


def _check(grid: Grid, unique: bool, path: Path, whose: str) -> None:
    """Where a puzzle has several solutions, another than the published one is only reported."""

    def plain(rows: Grid) -> list[list[object]]:
        if path.parent.name == "akari":  # its walls are published too
            return [[cell == "o" for cell in row] for row in rows]
        return [[sorted(cell) for cell in row] for row in rows]

    lines = path.with_suffix(".solution.txt").read_text("utf-8").splitlines()
    width = int(lines[0].split()[1])  # some files have notes after the grid
    published = [row for row in map(str.split, lines[1:]) if len(row) == width]
    if plain(grid) != plain(published):
        if unique:
            raise SystemExit(f"{path}: {whose} solution is not the published one")
        print(f"{path}: {whose} solution is another than the published one", file=sys.stderr)


def colouring(options: Namespace) -> Iterator[list[str]]:
    yield ["graph", "colours", "ours", "CP-SAT"]
    folder = options.corpus / "colouring"
    rows = []
    for line in (folder / "EXPECTED.tsv").read_text("utf-8").splitlines()[1:]:
        name, colours = line.split("\t")
        path = folder / name
        label = f"colouring {path.stem}"
        own = figure(options, f"ours {label}", _colour, path, int(colours))
        theirs = figure(options, f"peers {label}", _colour_by_peer, path, int(colours))
        if own and theirs:
            rows.append((own, theirs))
            cells = [f"{x:.3g} s" if x < _LIMIT else "not proved" for x in rows[-1]]
            yield [f"`{path.stem}`", colours, *cells]
    proved = [sum(row[side] < _LIMIT for row in rows) for side in (0, 1)]
    yield [f"proved, of {len(rows)}", "", *map(str, proved)]


def _colour(path: Path, expected: int) -> float:
    command = [executable("la-pregunta"), "optimize", str(_MODELS / "colouring.txt")]
    command += ["--data", f"edges,n={path}", "--jobs", "1", "--json"]
    seconds, _, output = measure(command, _LIMIT)
    if seconds >= _LIMIT:
        return _LIMIT
    answer = json.loads(output or "{}")
    if (answer.get("status"), answer.get("objective")) != ("optimal", expected):
        raise SystemExit(f"{path}: we did not prove {expected} colours, but said {output[:200]}")
    return seconds


def _colour_by_peer(path: Path, expected: int) -> float:
    seconds, _, output = measure(script("colouring", str(path)), _LIMIT)
    if output and int(output) != expected:
        raise SystemExit(f"{path}: CP-SAT gave {output.strip()} colours, and not {expected}")
    return seconds if output else _LIMIT


def grids(options: Namespace) -> Iterator[list[str]]:
    """Random clues contradict each other, so the search ends as soon as the clauses stand."""
    sizes = [f"{side}×{side}" for side in _SIDES]
    yield ["model", *sizes, "times the time", "times the memory"]
    for genre, marks in (("slitherlink", "123..."), ("masyu", "bw......")):
        pair = figure(options, f"ours grids {genre}", _refute, genre, marks, options.runs)
        if pair:
            cells = [f"{seconds:.3g} s, {megabytes:,.0f} MB" for seconds, megabytes in pair]
            yield [genre, *cells, *(f"{a / b:.1f}" for a, b in zip(*pair, strict=True))]


def _refute(genre: str, marks: str, runs: int) -> list[tuple[float, float]]:
    start = [executable("la-pregunta"), "satisfy", str(_MODELS / f"{genre}.txt"), "--jobs", "1"]
    paths = [generated(texts.clue_grid, marks, side) for side in _SIDES]
    commands = [[*start, "--data", f"g={path}"] for path in paths]
    rounds = [[measure(command, _GROWTH_LIMIT) for command in commands] for _ in range(runs)]
    if not all(measured.output.startswith("Unsatisfiable") for own in rounds for measured in own):
        raise SystemExit(f"{genre}: the random clues were not refuted")
    return [(median(x.seconds for x in own), own[0].megabytes) for own in zip(*rounds, strict=True)]
