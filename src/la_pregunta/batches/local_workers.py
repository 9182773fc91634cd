"""Worker processes on this machine, with the calls of a Cluster."""

from __future__ import annotations

import queue
import threading
from collections.abc import Callable
from typing import Any

from la_pregunta.deadline import Deadline, TimeUpError
from la_pregunta.solvers.cluster.connection import TaskLostError
from la_pregunta.solvers.contract import WAITING, Sliced, finish
from la_pregunta.solvers.runtime.child import Child, ChildFailedError
from la_pregunta.solvers.runtime.inbox import Inbox
from la_pregunta.solvers.runtime.parent import Parent

_WAIT_SECONDS = 0.05  # in one slice


def _serve(parent: Parent, task: tuple[Callable[..., object], tuple[object, ...]]) -> None:
    Deadline().start_timer(lambda: None, is_enforced=False)  # for the deadline of each input
    while True:
        task = parent.ask(task[0](*task[1]))


class LocalWorkers:
    """A pool to use in a `with`. A process starts with its first task, and again if it dies."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._tasks: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._done: Inbox[tuple[Any, Any]] = Inbox()
        self._deadline = Deadline()
        self._threads: list[threading.Thread] = []

    def __enter__(self) -> LocalWorkers:
        return self

    def __exit__(self, *error: object) -> None:
        self._deadline.end_within(0)
        for _ in self._threads:
            self._tasks.put(None)
        for thread in self._threads:
            thread.join()

    def submit(self, label: object, function: Callable[..., object], *arguments: object) -> None:
        self._tasks.put((label, (function, arguments)))
        if len(self._threads) < self.size:
            self._threads.append(threading.Thread(target=self._keep_one_worker_busy, daemon=True))
            self._threads[-1].start()

    def finished(self) -> Sliced[tuple[Any, Any]]:
        while (done := self._done.get(_WAIT_SECONDS)) is None:
            yield WAITING
        return done

    def _keep_one_worker_busy(self) -> None:
        while (job := self._next()) is not None:
            try:
                with Child(_serve, job[1]) as child:
                    while True:
                        self._done.put((job[0], finish(child.receive(), self._deadline)))
                        if (job := self._next()) is None:
                            return
                        child.reply(job[1])
            except ChildFailedError as failure:
                assert job is not None
                self._done.put((job[0], TaskLostError(str(failure))))
            except TimeUpError:
                return

    def _next(self) -> Any:
        return self._tasks.get() if self._deadline.remaining else None
