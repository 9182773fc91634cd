"""Two workers against one, and what the measured cubes suggest for many."""

import json
import tempfile
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from typing import Any

import la_pregunta as lp
from benchmarks import clauses
from benchmarks.inputs import generated
from benchmarks.local_cluster import LocalCluster
from benchmarks.measure import measure
from benchmarks.programs import executable
from benchmarks.simulated_cluster import SimulatedCluster
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.solvers.cluster.cubes import conquer
from la_pregunta.solvers.contract import Problem, Run, finish

_HARD = (clauses.random_cnf, 385, 1715, 3)
_VERY_HARD = (clauses.random_cnf, 535, 2350, 3)
_EMPTY_TASKS = 500
_MANY_WORKERS = 128


@contextmanager
def _started(worker_count: int) -> Iterator[tuple[str, Any]]:
    from distributed import Client

    with tempfile.TemporaryDirectory() as folder, LocalCluster(Path(folder)) as local:
        for _ in range(worker_count):
            local.add_worker()
        with Client(local.address) as client:
            client.wait_for_workers(worker_count, timeout=60)
            yield local.address, client


def _run(address: str, words: list[str], run_count: int) -> tuple[float, list[Any]]:
    """The median time, and the answers of the last run."""
    command = [executable("la-pregunta"), *words, "--json", "--scheduler", address]
    runs = [measure(command, 1000) for _ in range(run_count)]
    answers = [json.loads(line) for line in runs[-1].output.splitlines()]
    return median(run.seconds for run in runs), answers


def cluster(options: Namespace) -> Iterator[list[str]]:
    yield ["work", "one worker", "two workers", "times faster"]
    files = [str(generated(clauses.random_cnf, 150, 640, 3, seed=seed)) for seed in range(2000)]
    work = {
        "unsatisfiable random 3-SAT, 385 variables": [str(generated(*_HARD))],
        "a batch of 2,000 files of 150 variables": ["batch", *files],
    }
    runs = []
    for worker_count in (1, 2):
        with _started(worker_count) as (address, _):
            runs.append([_run(address, words, options.runs) for words in work.values()])
    for title, (one, first), (two, second) in zip(work, *runs, strict=True):
        statuses = [[answer["status"] for answer in answers] for answers in (first, second)]
        if statuses[0] != statuses[1] or not first or not {*statuses[0]} <= {"found", "none"}:
            raise SystemExit(f"{title}: the answers differ, or are missing")
        if statuses[0] == ["found"]:
            raise SystemExit(f"{title}: it is satisfiable")
        yield [title, f"{one:.1f} s", f"{two:.1f} s", f"{one / two:.2f}"]


def projection(options: Namespace) -> Iterator[list[str]]:
    yield ["workers", "work", "tasks", "overhead of each", "projected time", "projected speed-up"]
    with _started(2) as (_, client):
        overhead = median(_seconds_for_a_task(client) for _ in range(3))
    problem = Problem(lp.read(generated(*_VERY_HARD))._clauses.normalized(NO_DEADLINE))
    with SimulatedCluster(_MANY_WORKERS, overhead) as many:
        search = conquer(many, problem, Run(NO_DEADLINE), "lookahead", {}, [], 2.0)
        if finish(search, NO_DEADLINE).status != "none":
            raise SystemExit("the problem was not refuted")
    yield [
        str(_MANY_WORKERS),
        f"{many.work:.0f} s",
        f"{many.task_count:,}",
        f"{1000 * overhead:.1f} ms",
        f"{many.now:.1f} s",
        f"{many.work / many.now:.0f}",
    ]


def _seconds_for_a_task(client: Any) -> float:
    start = time.perf_counter()
    client.gather([client.submit(abs, number, pure=False) for number in range(_EMPTY_TASKS)])
    return (time.perf_counter() - start) / _EMPTY_TASKS
