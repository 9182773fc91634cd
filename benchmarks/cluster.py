"""Two workers against one, and what the measured cubes suggest for many."""

import json
import sys
import tempfile
import time
from argparse import Namespace
from collections import defaultdict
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


def _run(address: str, words: list[str]) -> tuple[float, tuple[str, ...]]:
    """The time, and the status of each answer."""
    run = measure([executable("la-pregunta"), *words, "--json", "--scheduler", address], 1000)
    return run.seconds, tuple(json.loads(line)["status"] for line in run.output.splitlines())


def cluster(options: Namespace) -> Iterator[list[str]]:
    yield ["work", "one worker", "two workers", "times faster"]
    files = [str(generated(clauses.random_cnf, 150, 640, 3, seed=seed)) for seed in range(2000)]
    work = {
        "a batch of 2,000 files of 150 variables": ["batch", *files],
        "unsatisfiable random 3-SAT, 385 variables": [str(generated(*_HARD))],
    }
    times: dict[tuple[str, int], list[float]] = defaultdict(list)
    expected: dict[str, tuple[str, ...]] = {}
    for worker_count in (1, 2) * options.runs:  # in turns, since the machine's speed drifts
        with _started(worker_count) as (address, _):
            for title, words in work.items():
                seconds, statuses = _run(address, words)
                if statuses != expected.setdefault(title, statuses):
                    raise SystemExit(f"{title}: the answers differ")
                if {*statuses} not in ({"none"}, {"found", "none"}):
                    raise SystemExit(f"{title}: an answer is missing, or nothing was refuted")
                print(title, worker_count, f"{seconds:.1f}", file=sys.stderr)
                times[title, worker_count].append(seconds)
    for title in work:
        one, two = median(times[title, 1]), median(times[title, 2])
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
