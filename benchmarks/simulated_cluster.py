"""Stands in for a large cluster. Tasks really run and are timed, but the clock is simulated.

A task starts once the scheduler has spent its overhead on it and a worker is free.
"""

import heapq
import os
from collections import deque
from collections.abc import Callable, Generator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any
from unittest.mock import patch

from la_pregunta.deadline import Deadline


class _UncancelledDeadline(Deadline):
    is_cancelled = False


class SimulatedCluster:
    def __init__(self, size: int, overhead: float) -> None:
        self.size, self._overhead = size, overhead
        self.now = self.work = self._scheduler_free = 0.0
        self.task_count = 0
        self._workers_free = [0.0] * size
        self._submitted: deque[tuple[float, object, Future[Any]]] = deque()
        self._ending: list[tuple[float, int, object, Any]] = []
        self._threads = ThreadPoolExecutor(os.cpu_count())
        self._patch = patch("la_pregunta.solvers.cluster.tasks.TaskDeadline", _UncancelledDeadline)

    def __enter__(self) -> "SimulatedCluster":
        self._patch.start()
        return self

    def __exit__(self, *error: object) -> None:
        self._threads.shutdown(cancel_futures=True)
        self._patch.stop()

    def overhead(self) -> Generator[None, None, float]:
        yield None
        return self._overhead

    def share(self, value: object) -> object:
        return value

    def submit(
        self, label: object, function: Callable[..., Any], *arguments: object, shared: object
    ) -> None:
        self._scheduler_free = max(self._scheduler_free, self.now) + self._overhead
        future = self._threads.submit(function, shared, *arguments)
        self._submitted.append((self._scheduler_free, label, future))

    def finished(self) -> Generator[None, None, tuple[object, Any]]:
        # A task that starts after the next end can be left running for now.
        while self._submitted and (not self._ending or self._next_start() < self._ending[0][0]):
            start = self._next_start()
            _, label, future = self._submitted.popleft()
            outcome = future.result()
            self.work += outcome.seconds
            self.task_count += 1
            heapq.heapreplace(self._workers_free, start + outcome.seconds)
            heapq.heappush(self._ending, (start + outcome.seconds, self.task_count, label, outcome))
        yield None
        self.now, _, label, outcome = heapq.heappop(self._ending)
        return label, outcome

    def _next_start(self) -> float:
        return max(self._submitted[0][0], self._workers_free[0])

    def cancel(self) -> None:
        self._submitted.clear()
