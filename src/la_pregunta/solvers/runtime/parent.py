"""The other side of child.py. A child imports little else, so that it starts quickly."""

from __future__ import annotations

import _signal  # type: ignore[import-not-found]  # `signal` is slow to load
import os
import pickle
from _thread import start_new_thread

from la_pregunta.native.watchdog import guard_pipe

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, BinaryIO


class Parent:
    """The job's end of the pipes."""

    def __init__(self, incoming: BinaryIO, outgoing: BinaryIO) -> None:
        self._incoming = incoming
        self._outgoing = outgoing

    def tell(self, message: object, kind: str = "message") -> None:
        pickle.dump((kind, message), self._outgoing, pickle.HIGHEST_PROTOCOL)
        self._outgoing.flush()

    def ask(self, message: object) -> Any:
        """Sends a message and rests until the reply, which is how a job takes turns on one core."""
        self.tell(message)
        return pickle.load(self._incoming)

    def take_no_turns(self) -> None:
        """Says that the job will never rest, so that its parent shares out turns by the clock."""
        self.tell(None, "no turns")

    def exchange_of(self, message: object) -> tuple[bytes, bytearray]:
        """Returns the bytes that `ask` would write and room for the reply, for a signal handler."""
        question = pickle.dumps(("message", message), pickle.HIGHEST_PROTOCOL)
        return question, bytearray(pickle.dumps(None, pickle.HIGHEST_PROTOCOL))

    def descriptors(self) -> tuple[int, int]:
        return self._incoming.fileno(), self._outgoing.fileno()


def _start_guard(from_parent: int, onward: int) -> None:
    """Starts the thread deaf to a job's timer, whose ticks would cut its reads and writes short."""
    if has_timer := hasattr(_signal, "SIGALRM"):
        _signal.pthread_sigmask(_signal.SIG_BLOCK, [_signal.SIGALRM])
    start_new_thread(guard_pipe, (from_parent, onward))
    if has_timer:
        _signal.pthread_sigmask(_signal.SIG_UNBLOCK, [_signal.SIGALRM])


def serve() -> None:
    """Runs in the child: receives the job, runs it, sends its result and exits."""
    outgoing = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not get among the messages
    # On Windows, loading a library such as NumPy waits for any read of standard input to end.
    from_parent = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    reading_end, writing_end = os.pipe()
    _start_guard(from_parent, writing_end)
    incoming = os.fdopen(reading_end, "rb")
    parent = Parent(incoming, outgoing)
    try:
        job, arguments = pickle.load(incoming)
        parent.tell(job(parent, *arguments))
    except MemoryError:
        parent.tell("it ran out of memory", "failed")
    except Exception as error:
        parent.tell(f"{type(error).__name__}: {error}", "failed")
    os._exit(0)
