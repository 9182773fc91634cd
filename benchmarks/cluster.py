"""Two workers against one, and what the measured cubes suggest for many."""

import heapq
import json
import tempfile
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from benchmarks import clauses
from benchmarks.inputs import generated
from benchmarks.local_cluster import LocalCluster
from benchmarks.measure import measure
from benchmarks.programs import executable

_HARD = (clauses.random_cnf, 385, 1715, 3)


@contextmanager
def _started(worker_count: int) -> Iterator[tuple[str, Any]]:
    from distributed import Client

    with tempfile.TemporaryDirectory() as folder, LocalCluster(Path(folder)) as local:
        for _ in range(worker_count):
            local.add_worker()
        with Client(local.address) as client:
            client.wait_for_workers(worker_count, timeout=60)
            yield local.address, client


def _run(address: str, *words: str) -> tuple[float, list[Any]]:
    run = measure([executable("la-pregunta"), *words, "--json", "--scheduler", address], 1000)
    return run.seconds, [json.loads(line) for line in run.output.splitlines()]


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
            runs.append([_run(address, *words) for words in work.values()])
    for title, (one, first), (two, second) in zip(work, *runs, strict=True):
        statuses = [[answer["status"] for answer in answers] for answers in (first, second)]
        if statuses[0] != statuses[1] or not first or not {*statuses[0]} <= {"found", "none"}:
            raise SystemExit(f"{title}: the answers differ, or are missing")
        if statuses[0] == ["found"]:
            raise SystemExit(f"{title}: it is satisfiable")
        yield [title, f"{one:.1f} s", f"{two:.1f} s", f"{one / two:.2f}"]


def projection(options: Namespace) -> Iterator[list[str]]:
    yield ["workers", "projected speed-up", "with a free scheduler", "what limits it"]
    with _started(2) as (address, client):
        words = [str(generated(*_HARD)), "--stats", "--set", "cube-seconds=0.1"]
        tree = _run(address, *words)[1][0]["statistics"]["cube tree"]
        start = time.perf_counter()
        client.gather([client.submit(abs, number) for number in range(500)])
        overhead = (time.perf_counter() - start) / 500
    total, chain = sum(seconds for _, seconds in tree), _replay(tree, len(tree), 0)
    for workers in (16, 128, 1024):
        floors = {
            "the number of workers": total / workers,
            f"the longest chain of splits, {chain:.1f} s": chain,
            f"the scheduler: {len(tree):,} cubes at {1000 * overhead:.1f} ms": len(tree) * overhead,
        }
        speed_ups = (total / _replay(tree, workers, cost) for cost in (overhead, 0))
        yield [
            f"{workers:,}",
            *(f"{x:.0f}" for x in speed_ups),
            max(floors, key=floors.__getitem__),
        ]


def _replay(tree: list[tuple[int, float]], workers: int, overhead: float) -> float:
    """When the last cube ends. `tree` holds each cube's parent and seconds."""
    children: dict[int, list[int]] = {}
    for cube, (parent, _) in enumerate(tree):
        children.setdefault(parent, []).append(cube)
    ready, free_at, scheduler_free = [(0.0, cube) for cube in children[-1]], [0.0] * workers, 0.0
    while ready:
        ready_at, cube = heapq.heappop(ready)
        scheduler_free = max(scheduler_free, ready_at) + overhead
        end = max(scheduler_free, free_at[0]) + tree[cube][1]
        heapq.heapreplace(free_at, end)
        for child in children.get(cube, ()):
            heapq.heappush(ready, (end, child))
    return max(free_at)
