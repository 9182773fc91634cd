"""Tasks on a Dask cluster, behind the few calls that the rest of the package needs.

A task travels as a small function that is pickled by value, and bytes. So the scheduler does not
need this package, and a worker compares versions before it unpickles anything of ours.
"""

from __future__ import annotations

import pickle
import uuid
import warnings
from collections.abc import Callable
from time import monotonic, sleep
from typing import Any

from la_pregunta import __version__
from la_pregunta.errors import ClusterError, InternalError, UsageError, WrongTypeError, printable
from la_pregunta.solvers.contract import WAITING, Sliced
from la_pregunta.solvers.runtime.inbox import Inbox

_CONNECT_SECONDS = 4
_FIRST_WORKER_SECONDS = 8
_PROBES = 12  # empty tasks, to measure what one costs
_PATIENCE = 0.05  # seconds that one slice waits


class TaskLostError(Exception):
    """A task ended without its result, as when every worker that tried it died."""


def connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise ClusterError('a cluster needs Dask: pip install "la-pregunta[cluster]"') from None
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except Exception as error:
        cause = printable(str(error.__cause__ or error))
        raise ClusterError(f"cannot reach a scheduler at {printable(address)}: {cause}") from None


def _portable() -> Callable[..., bytes | str]:
    def la_pregunta(version: str, task: bytes = b"", *shared: bytes) -> bytes | str:
        """Runs a task on a worker. Returns its pickled result, or what is wrong with the worker."""
        try:
            installed = __import__("la_pregunta").__version__
        except (ImportError, AttributeError):
            return "does not have la-pregunta installed"
        if installed != version:
            return f"has la-pregunta {installed}, and this is {version}"
        if not task:
            return b""
        function, arguments = pickle.loads(task)
        return pickle.dumps(function(*map(pickle.loads, shared), *arguments))

    return la_pregunta


class Cluster:
    """Submits tasks to a Dask client. Use it in a `with`, which stops the tasks that are left."""

    def __init__(self, client: Any) -> None:
        if not (hasattr(client, "submit") and hasattr(client, "nthreads")):
            raise WrongTypeError(f"client takes a Dask Client, not {type(client).__name__}")
        self._client = client
        self._function = _portable()
        self._futures: dict[str, tuple[Any, object]] = {}
        self._done: Inbox[str] = Inbox()
        self._size, self._size_due = 0, 0.0

    def __enter__(self) -> Cluster:
        return self

    def __exit__(self, *error: object) -> None:
        self.cancel()

    def check_workers(self) -> Sliced[None]:
        end = monotonic() + _FIRST_WORKER_SECONDS
        while not (
            faults := self._ask(self._client.run, self._function, __version__, on_error="ignore")
        ):
            if monotonic() > end:
                raise ClusterError("the scheduler has no workers")
            sleep(_PATIENCE)
            yield WAITING
        for address, fault in faults.items():
            if isinstance(fault, str):
                raise ClusterError(f"the worker {printable(address)} {printable(fault)}")

    @property
    def size(self) -> int:
        """The number of threads on all workers, which may come and go."""
        if monotonic() >= self._size_due:
            self._size = sum(self._ask(self._client.nthreads).values())
            self._size_due = monotonic() + 2
        return max(1, self._size)

    def overhead(self) -> Sliced[float]:
        """Measures the seconds that a task costs the scheduler. Call it before any other task."""
        self.submit(None, int)  # a worker's first task also pays for imports
        yield from self.finished()
        start = monotonic()
        for _ in range(_PROBES):
            self.submit(None, int)
        for _ in range(_PROBES):
            yield from self.finished()
        return (monotonic() - start) / _PROBES

    def share(self, value: object) -> Any:
        """Puts a value on the cluster for `submit`. It outlives the death of any worker."""
        with warnings.catch_warnings(action="ignore"):  # that the graph is large
            return self._ask(self._client.submit, bytes, pickle.dumps(value), pure=False)

    def submit(
        self,
        label: object,
        function: Callable[..., object],
        *arguments: object,
        shared: Any = None,
        priority: int = 0,
    ) -> None:
        """Starts a task. The function gets the shared value, if any, before its arguments."""
        key, task = f"la-pregunta-{uuid.uuid4().hex}", pickle.dumps((function, arguments))
        more = () if shared is None else (shared,)
        with warnings.catch_warnings(action="ignore"):
            future = self._ask(
                self._client.submit,
                self._function,
                __version__,
                task,
                *more,
                key=key,
                priority=priority,
            )
        self._futures[key] = future, label
        future.add_done_callback(lambda _, done=self._done: done.put(key))

    def finished(self) -> Sliced[tuple[Any, Any]]:
        """Waits for a task to end, and returns its label and its result or a TaskLostError."""
        while True:
            key = self._done.get(_PATIENCE) or ""
            if self._client.status != "running":
                raise ClusterError("the connection to the scheduler was lost")
            if key in self._futures:
                future, label = self._futures.pop(key)
                return label, self._result(future)
            yield WAITING

    def cancel(self) -> None:
        """Cancels all tasks. Those that are running notice through their TaskDeadline."""
        futures = [future for future, _ in self._futures.values()]
        self._futures.clear()
        if futures and self._client.status == "running":
            self._client.cancel(futures)

    def _result(self, future: Any) -> Any:
        try:
            result = future.result()
        except Exception as error:
            if isinstance(error, UsageError | InternalError):
                raise
            return TaskLostError(printable(f"{type(error).__name__}: {error}"))
        if isinstance(result, str):
            raise ClusterError(f"a worker {printable(result)}")
        return pickle.loads(result)

    def _ask(self, call: Callable[..., Any], *arguments: object, **options: object) -> Any:
        try:
            return call(*arguments, **options)
        except Exception as error:
            raise ClusterError(f"the scheduler failed: {printable(str(error))}") from None
