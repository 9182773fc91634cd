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

from la_pregunta.errors import printable
from la_pregunta.solvers.contract import WAITING, Sliced
from la_pregunta.solvers.runtime.inbox import Inbox
from la_pregunta.solvers.runtime.interpreter import find_interpreter

_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__package__}.parent import serve; serve()"
# The libraries read their memory at random, where huge pages save most of the address translation.
_HUGE_PAGES = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}
# On Windows, Ctrl-C reaches every process of a console, and a program without one would open one.
_WITHOUT_CONSOLE = getattr(subprocess, "CREATE_NO_WINDOW", 0)
_PATIENCE = 0.02  # seconds that one slice waits for a message
_KEPT_BYTES = 300  # of the end of what a child prints
_LAST_WORDS_SECONDS = 0.2  # to wait for that, once it has ended


class ChildFailedError(Exception):
    """The child ended without its answer. Solvers turn this into an unknown verdict."""


class Child:
    """Starts `job(parent, *arguments)`, whose result is its last message. Use it in a `with`."""

    def __init__(self, job: Callable[..., object], *arguments: object) -> None:
        self._messages: Inbox[tuple[str, Any]] = Inbox()
        self._printed = b""
        self._while_waiting: str | None = WAITING
        if (python := find_interpreter()) is None:
            raise ChildFailedError("its process could not start: this program has no Python to run")
        try:
            self._process = subprocess.Popen(
                [python, "-P", "-c", _START, *map(str, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                env=_HUGE_PAGES | os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # it is one job
                start_new_session=True,  # Ctrl-C is the parent's business
                creationflags=_WITHOUT_CONSOLE,
            )
        except OSError as error:
            raise ChildFailedError(f"its process could not start: {error}") from None
        self._courier = threading.Thread(target=self._exchange, args=(job, arguments), daemon=True)
        self._listener = threading.Thread(target=self._keep_end_of_errors, daemon=True)
        try:
            self._listener.start()
            self._courier.start()
        except RuntimeError as error:
            self.__exit__()
            raise ChildFailedError(f"its process could not start: {error}") from None

    def __enter__(self) -> Child:
        return self

    def __exit__(self, *error: object) -> None:
        self._process.kill()
        self._process.wait()
        for thread in (self._courier, self._listener):
            if thread.ident is not None:
                thread.join()
        for pipe in (self._process.stdin, self._process.stdout, self._process.stderr):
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

    def _keep_end_of_errors(self) -> None:
        assert self._process.stderr is not None
        with suppress(OSError, MemoryError):
            while piece := os.read(self._process.stderr.fileno(), 1 << 16):
                self._printed = (self._printed + piece)[-_KEPT_BYTES:]

    def reply(self, message: object) -> None:
        """Answers the job's `ask`. If the child is gone, the next `receive` says so."""
        assert self._process.stdin is not None
        with suppress(OSError):
            pickle.dump(message, self._process.stdin, pickle.HIGHEST_PROTOCOL)
            self._process.stdin.flush()

    def receive(self) -> Sliced[Any]:
        """Waits for the job's next message, and raises ChildFailedError if none can come."""
        while (message := self._messages.get(_PATIENCE)) is None:
            yield self._while_waiting
        kind, content = message
        if kind == "message":
            return content
        if kind == "no turns":
            self._while_waiting = None  # a slice, or those who share its core would wait for ever
            return (yield from self.receive())
        raise ChildFailedError(self._how_it_ended() if kind == "ended" else content)

    def _how_it_ended(self) -> str:
        status = self._process.wait()
        how = f"was ended by signal {-status}" if status < 0 else f"exited with {status}"
        self._listener.join(_LAST_WORDS_SECONDS)
        lines = self._printed.decode(errors="replace").splitlines()
        if len(self._printed) == _KEPT_BYTES and len(lines) > 1:
            del lines[0]  # which has lost its beginning
        said = " ".join(" ".join(lines).split())
        return f"its process {how}" + (f", after it printed: {printable(said)}" if said else "")
