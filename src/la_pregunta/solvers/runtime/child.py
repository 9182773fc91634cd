"""Runs a job in a process that can be killed, and that dies with its parent.

The libraries that need this hold the GIL, cannot be interrupted, and may abort. The child is a
fresh interpreter rather than a fork or a multiprocessing worker, so it is safe beside threads, in
daemonic workers, and in scripts without a `__main__` guard. Messages are pickles on its pipes.
"""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from la_pregunta.solvers.contract import WAITING, Sliced
from la_pregunta.solvers.runtime.inbox import Inbox

_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__package__}.parent import serve; serve()"
# The libraries read their memory at random, where huge pages save most of the address translation.
_HUGE_PAGES = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}
_PATIENCE = 0.02  # seconds that one slice waits for a message


class ChildFailedError(Exception):
    """The child ended without its answer. Solvers turn this into an unknown verdict."""


class Child:
    """Starts `job(parent, *arguments)`, whose result is its last message. Use it in a `with`."""

    def __init__(self, job: Callable[..., object], *arguments: object) -> None:
        self._messages: Inbox[tuple[str, Any]] = Inbox()
        try:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", _START, *map(str, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=_HUGE_PAGES | os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # it is one job
                start_new_session=True,  # Ctrl-C is the parent's business
            )
        except OSError as error:
            raise ChildFailedError(f"its process could not start: {error}") from None
        self._courier = threading.Thread(target=self._exchange, args=(job, arguments), daemon=True)
        self._courier.start()

    def __enter__(self) -> Child:
        return self

    def __exit__(self, *error: object) -> None:
        self._process.kill()
        self._process.wait()
        self._courier.join()
        for pipe in (self._process.stdin, self._process.stdout):
            assert pipe is not None
            with suppress(OSError):
                pipe.close()

    def _exchange(self, job: object, arguments: object) -> None:
        assert self._process.stdout is not None
        try:
            self.reply((job, arguments))
            while True:
                self._messages.put(pickle.load(self._process.stdout))
        except MemoryError:
            self._messages.put(("failed", "it ran out of memory"))
        except (OSError, EOFError, pickle.UnpicklingError):
            self._messages.put(("ended", None))

    def reply(self, message: object) -> None:
        """Answers the job's `ask`. If the child is gone, the next `receive` says so."""
        assert self._process.stdin is not None
        with suppress(OSError):
            pickle.dump(message, self._process.stdin, pickle.HIGHEST_PROTOCOL)
            self._process.stdin.flush()

    def receive(self) -> Sliced[Any]:
        """Waits for the job's next message, and raises ChildFailedError if none can come."""
        while (message := self._messages.get(_PATIENCE)) is None:
            yield WAITING
        kind, content = message
        if kind == "message":
            return content
        if kind == "ended":
            status = self._process.wait()
            how = f"was ended by signal {-status}" if status < 0 else f"exited with {status}"
            content = f"its process {how}"
        raise ChildFailedError(content)
