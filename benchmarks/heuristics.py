"""The heuristics on SATLIB's satisfiable uniform files, and probSAT's rate of flips."""

import json
from argparse import Namespace
from collections.abc import Iterator
from statistics import fmean, median

from benchmarks import clauses
from benchmarks.inputs import from_corpus, generated
from benchmarks.measure import measure
from benchmarks.programs import executable, ours

_SOLVERS = [
    *("greedy", "hill-climb", "tabu", "multi-tabu", "probsat", "walksat", "genetic"),
    *(f"{s}:rule={rule}" for s in ("tabu3", "walksat3") for rule in ("pessimistic", "optimistic")),
]


def heuristics(options: Namespace) -> Iterator[list[str]]:
    yield ["solver", "fully satisfied in 2 s", "mean share of clauses", "mean seconds"]
    files = from_corpus(
        options.corpus, "satlib-uniform/uf[57]*/*", "satlib-uniform/uf[12][0-9][05]*/*"
    )
    for solver in _SOLVERS if files else ():
        command = [
            executable("la-pregunta"),
            "compare",
            "--json",
            "--timeout",
            "2",
            "--solver",
            solver,
        ]
        runs = json.loads(measure([*command, *map(str, files)], 3600).output)["runs"]
        whole = sum(run["share"] == 1 for run in runs)
        share, seconds = (fmean(run[key] for run in runs) for key in ("share", "seconds"))
        yield [f"`{solver}`", f"{whole}/{len(runs)}", f"{100 * share:.2f} %", f"{seconds:.3f}"]


def flips(options: Namespace) -> Iterator[list[str]]:
    yield ["input", "million flips a second"]
    path = generated(clauses.random_cnf, 5000, 21_335, 3)
    command = [*ours("--solver", "probsat", "--timeout", "3", "--stats").command, str(path)]
    answers = [json.loads(measure(command, 60).output) for _ in range(options.runs)]
    rate = median(a["statistics"]["probsat steps"] / a["seconds"] for a in answers)
    yield ["`probsat`, random 3-SAT with 5,000 variables at ratio 4.267", f"{rate / 1e6:.1f}"]
