"""Runs a generator function in a process that can be killed, and that dies with its parent.

The libraries that need this hold the GIL, cannot be interrupted, and may abort. The child is a
fresh interpreter rather than a fork or a multiprocessing worker, so it is safe beside threads, in
daemonic workers, and in scripts without a `__main__` guard. Messages are pickles on its pipes.
"""

from __future__ import annotations

import os
import pickle
import sys
import threading
from contextlib import suppress

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Generator, Iterator
    from typing import Any

_START = (
    "import sys; sys.path[:] = sys.argv[1:]; from la_pregunta.solvers.child import serve; serve()"
)
_PATIENCE = 0.02  # seconds that one slice waits for a message


class ChildFailedError(Exception):
    """The child ended without its answer. Solvers turn this into an unknown verdict."""


class Child:
    """Starts `job(*arguments)`. Use it in a `with`, which kills the process."""

    def __init__(self, job: Callable[..., Iterator[Any]], *arguments: object) -> None:
        import queue
        import subprocess

        self._messages: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()
        try:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", _START, *map(str, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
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
        requests, replies = self._process.stdin, self._process.stdout
        assert requests is not None and replies is not None
        try:
            pickle.dump((job, arguments), requests, pickle.HIGHEST_PROTOCOL)
            requests.flush()
            while True:
                self._messages.put(pickle.load(replies))
        except MemoryError:
            self._messages.put(("failed", "it ran out of memory"))
        except (OSError, EOFError, pickle.UnpicklingError):
            self._messages.put(("ended", None))

    def receive(self) -> Generator[None, None, Any]:
        """Yields until the job's next message is there, and returns it."""
        import queue

        while True:
            try:
                kind, content = self._messages.get(timeout=_PATIENCE)
            except queue.Empty:
                yield
                continue
            if kind == "message":
                return content
            if kind == "ended":
                status = self._process.wait()
                how = f"was ended by signal {-status}" if status < 0 else f"exited with {status}"
                content = f"its process {how}"
            raise ChildFailedError(content)


def serve() -> None:
    """The child's whole life."""
    from la_pregunta.native.watchdog import exit_when_closed

    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not get among the replies
    job, arguments = pickle.load(sys.stdin.buffer)
    on_guard = threading.Event()
    threading.Thread(target=exit_when_closed, args=(0, on_guard.set), daemon=True).start()
    on_guard.wait()

    def reply(kind: str, content: object) -> None:
        pickle.dump((kind, content), replies, pickle.HIGHEST_PROTOCOL)
        replies.flush()

    try:
        for message in job(*arguments):
            reply("message", message)
    except MemoryError:
        reply("failed", "it ran out of memory")
    except Exception as error:
        reply("failed", f"{type(error).__name__}: {error}")
    os._exit(0)
