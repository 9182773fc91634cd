"""What each narrow solver wins on the public sets: `auto` with it, and with it switched off."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterator
from math import inf
from pathlib import Path
from typing import NamedTuple

from benchmarks.inputs import from_corpus
from benchmarks.measure import measure
from benchmarks.programs import executable, script

_FACTOR, _SECONDS = 2, 0.3  # by both of which a run must be slower, for that to count


class Field(NamedTuple):
    question: str
    limit: int
    patterns: tuple[str, ...]
    solvers: tuple[str, ...]


_DECIDING = Field(
    "satisfy",
    10,
    ("sat-competition/*.cnf*", "sat-application/*", "satlib-structured/*/*"),
    ("parity", "counting", "symmetry", "sweep", "values", "decoding", "probsat"),
)
_OPTIMIZING = Field(
    "optimize",
    3,
    (
        "maxsat-evaluation/*.wcnf*",
        *(f"maxsat-{kind}/*/*" for kind in ("maxcut", "random")),
        "maxsat-weighted/*",
        "set-cover/*",
        "stable-set/*",
    ),
    ("swaps", "choices", "cover", "semidefinite", "genetic", "repair", "neighbourhoods", "highs"),
)
_ANSWERS_AS = {"choices": "swaps"}


class Outcome(NamedTuple):
    is_settled: bool
    cost: float
    seconds: float
    credited: set[str]  # with the assignment or the bound


def ablation(options: Namespace) -> Iterator[list[str]]:
    yield ["switched off", "files it answers", "then unsettled", "a higher cost", "much slower"]
    for field in (_DECIDING, _OPTIMIZING):
        solvers = [name for name in field.solvers if not options.only or name in options.only]
        paths = from_corpus(options.corpus, *field.patterns) if solvers else []
        if field is _OPTIMIZING:
            paths = paths[:: options.every]
        whole = {path: _run([executable("la-pregunta")], field, path) for path in paths}
        for solver in solvers:
            yield [f"`{solver}`", *_losses(solver, field, whole)]


def _losses(solver: str, field: Field, whole: dict[Path, Outcome]) -> list[str]:
    pairs = [
        (outcome, _run(script("without", solver), field, path))
        for path, outcome in whole.items()
        if _ANSWERS_AS.get(solver, solver) in outcome.credited
    ]
    unsettled = sum(own.is_settled and not other.is_settled for own, other in pairs)
    dearer = sum(other.cost > own.cost for own, other in pairs)
    slower = sum(
        other.is_settled and other.seconds > max(_FACTOR * own.seconds, own.seconds + _SECONDS)
        for own, other in pairs
    )
    return [
        f"{len(pairs)} of {len(whole)}",
        str(unsettled),
        str(dearer) if field is _OPTIMIZING else "",
        str(slower),
    ]


def _run(program: list[str], field: Field, path: Path) -> Outcome:
    options = ["--timeout", str(field.limit), "--jobs", "1", "--json", "-f", str(path)]
    run = measure([*program, field.question, *options], field.limit + 5)
    answer = json.loads(run.output)
    outcome = Outcome(
        answer["status"] in ("none", "optimal" if field is _OPTIMIZING else "found"),
        inf if answer["cost"] is None else answer["cost"],
        run.seconds,
        {answer["solver"], answer["reason"].partition(" proved the bound")[0]},
    )
    print(
        program[-1].rpartition("/")[2], path.name, *outcome[:3], answer["solver"], file=sys.stderr
    )
    return outcome
