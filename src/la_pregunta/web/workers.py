"""Processes that answer queries. They start ahead of need, and one that is too slow is killed."""

from __future__ import annotations

import json
import threading

from la_pregunta.deadline import Deadline, TimeUpError
from la_pregunta.errors import Error
from la_pregunta.solvers.contract import finish
from la_pregunta.solvers.runtime.child import Child, ChildFailedError
from la_pregunta.solvers.runtime.parent import Parent
from la_pregunta.web.query import SECONDS, TIME_IS_UP, VIEWS, Query

MOST_AT_ONCE = 4
_SPARES = 2
_QUEUE_SECONDS = 2  # that a query waits for its turn
GRACE_SECONDS = 0.25  # for a cancelled query to end, which is cheaper than a new process
_MOST_SECONDS = SECONDS + 3  # after which a worker that has overlooked its own limit is killed


class BusyError(Error):
    """Every worker is taken."""


class WorkerError(Error):
    """A worker was stopped, or died."""


def _answer_queries(parent: Parent) -> None:
    from la_pregunta.web.views import content_for

    for view in VIEWS:  # which loads what a first query would wait for
        content_for(Query("AB' + C", view))
    for text in ("x in 1..3; x > 1 -> p", "x > 1 &&"):
        content_for(Query(text))
    query = parent.ask(None)
    while True:
        query = parent.ask(json.dumps(content_for(query)))


def _has_hung_up(deadline: Deadline) -> bool:
    """Whether the browser has left a query that is yet to begin, and so has no limit of its own."""
    return deadline.remaining <= GRACE_SECONDS


class _Worker(Child):
    """A child process that answers one query after another."""

    def __init__(self) -> None:
        super().__init__(_answer_queries)
        self._is_ready = False

    def answer(self, query: Query, deadline: Deadline) -> str:
        try:
            if not self._is_ready:
                finish(self.receive(), Deadline(_MOST_SECONDS))
                self._is_ready = True
                if _has_hung_up(deadline):  # the time to start is not the query's own
                    deadline = Deadline(GRACE_SECONDS)
            self.reply(query)
            deadline.end_within(_MOST_SECONDS)
            return str(finish(self.receive(), deadline))
        except ChildFailedError as failure:
            raise WorkerError(f"the work failed: {failure}") from None
        except TimeUpError:
            raise WorkerError(TIME_IS_UP) from None

    def stop(self) -> None:
        self.__exit__()


class Workers:
    """A pool of workers, which many threads may ask at once. They exit when this process does."""

    def __init__(self) -> None:
        self._turns = threading.Semaphore(MOST_AT_ONCE)
        self._lock = threading.Lock()
        self._idle = [_Worker() for _ in range(_SPARES)]  # the readiest is last

    def answer(self, query: Query, deadline: Deadline) -> str:
        """Answers the query with JSON. A worker that outlasts the deadline is killed."""
        if not self._turns.acquire(timeout=_QUEUE_SECONDS):
            raise BusyError(
                f"the server is at work on {MOST_AT_ONCE} questions; stop one, or try again soon"
            )
        try:
            return "{}" if _has_hung_up(deadline) else self._ask_one(query, deadline)
        finally:
            self._turns.release()

    def _ask_one(self, query: Query, deadline: Deadline) -> str:
        with self._lock:
            worker = self._idle.pop() if self._idle else _Worker()
        try:
            content = worker.answer(query, deadline)
        except BaseException:
            worker.stop()
            with self._lock:
                if len(self._idle) < _SPARES:
                    self._idle.insert(0, _Worker())
            raise
        with self._lock:
            self._idle.append(worker)
        return content

    def stop(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().stop()
