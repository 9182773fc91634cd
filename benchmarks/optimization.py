"""`optimize` beside CP-SAT, HiGHS and RC2."""

import json
import os
from argparse import Namespace
from collections.abc import Iterator
from math import inf
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from benchmarks import clauses
from benchmarks.inputs import from_corpus, generated
from benchmarks.measure import measure
from benchmarks.programs import ours, script

_PEERS = {"CP-SAT": "cp_sat", "HiGHS": "highs", "RC2": "rc2"}
_SEEDS = (0, 1, 2)
_SETS = ("maxsat-random/*/*", "maxsat-maxcut/*/*", "set-cover/*", "stable-set/*")


class Outcome(NamedTuple):
    cost: int | None
    proved: bool
    seconds: float


def _side_by_side(path: Path, limit: int, jobs: int) -> list[Outcome]:
    command = ours("optimize", "--timeout", str(limit), "--jobs", str(jobs)).command
    own = measure([*command, str(path)], limit + 5)
    answer = json.loads(own.output)
    outcomes = [Outcome(answer["cost"], answer["status"] == "optimal", own.seconds)]
    for peer in _PEERS.values():
        grace = 0 if peer == "rc2" else 2  # the others stop by themselves, and then report
        run = measure(script("maxsat", peer, str(limit), str(jobs), str(path)), limit + grace)
        text = run.output.strip()
        outcomes.append(Outcome(int(text.rstrip("*")) if text else None, "*" in text, run.seconds))
    costs = [outcome.cost for outcome in outcomes if outcome.cost is not None]
    if any(o.proved and o.cost != min(costs) for o in outcomes):
        raise SystemExit(f"{path}: a proved optimum was beaten: {outcomes}")
    return outcomes


def anytime(options: Namespace) -> Iterator[list[str]]:
    yield ["file", "ours", *_PEERS]
    for pattern in _SETS:
        for path in from_corpus(options.corpus, pattern)[:: options.every]:
            cells = [
                "none" if o.cost is None else f"{o.cost}{'*' * o.proved}"
                for o in _side_by_side(path, 5, 1)
            ]
            yield [path.stem.removeprefix(pattern.partition("/")[0] + "-"), *cells]


def evaluation(options: Namespace) -> Iterator[list[str]]:
    folder = options.corpus / "maxsat-evaluation"
    rows = [line.split("\t") for line in (folder / "PEERS.tsv").read_text("utf-8").splitlines()[1:]]
    best, theirs = ([int(row[column]) for row in rows] for column in (1, 3))
    runs = [[_five_seconds(folder / row[0], seed) for row in rows] for seed in _SEEDS]
    costs = [[inf if run["cost"] is None else run["cost"] for run in own] for own in runs]

    def score(costs: list) -> float:
        return fmean(min(1, (b + 1) / (c + 1)) for b, c in zip(best, costs, strict=True))

    scores = [score(own) for own in costs]
    proved = [sum(run["status"] == "optimal" for run in own) for own in runs]
    by_file = [*zip(*costs, strict=True)]
    above = [
        f"{row[0].partition('.')[0]} ({', '.join(f'{cost:,}' for cost in own)}; best {known:,})"
        for row, own, known in zip(rows, by_file, best, strict=True)
        if max(own) > known
    ]
    yield ["files", "our mean score", "range", "NuWLS-c's", "proved", "above the best known"]
    yield [
        str(len(rows)),
        f"{fmean(scores):.3f}",
        f"{min(scores):.3f} to {max(scores):.3f}",
        f"{score(theirs):.3f}",
        f"{fmean(proved):.1f}",
        ", ".join(above) or "none",
    ]


def _five_seconds(path: Path, seed: int) -> dict:
    command = ours("optimize", "--timeout", "5", "--jobs", "1", "--seed", str(seed)).command
    return json.loads(measure([*command, str(path)], 10).output)


def proofs(options: Namespace) -> Iterator[list[str]]:
    yield ["input", "ours", *_PEERS]
    groups = {
        f"MAX-{width}-SAT, {variables} variables, {count:,} clauses": [
            generated(clauses.random_cnf, variables, count, width, seed=seed) for seed in (1, 2)
        ]
        for variables, count, width in ((120, 1200, 2), (70, 700, 3))
    }
    covers = from_corpus(options.corpus, "set-cover/scp[456]*")
    groups["scp4x, scp5x, scp6x"] = covers[:: options.every]
    for title, paths in groups.items():
        columns = zip(
            *(_side_by_side(path, 10, os.cpu_count() or 1) for path in paths), strict=True
        )
        yield [title, *map(_proved, columns)]


def large(options: Namespace) -> Iterator[list[str]]:
    yield ["input", "cost after 3 s", "memory"]
    path = generated(clauses.random_wcnf, 200_000, 400_000, 600_000, 2, 1000)
    run = measure([*ours("--timeout", "3").command, str(path)], 60)
    cost = json.loads(run.output)["cost"]
    title = "400,000 hard and 600,000 weighted soft clauses"
    yield [title, "none" if cost is None else f"{cost:,}", f"{run.megabytes:.0f} MB"]


def _proved(outcomes: tuple[Outcome, ...]) -> str:
    times = [outcome.seconds for outcome in outcomes if outcome.proved]
    return f"{len(times)} of {len(outcomes)}" + (f", slowest {max(times):.1f} s" if times else "")
