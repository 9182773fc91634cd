"""Messages from any threads to one reader, which Ctrl-C or the time limit may stop at any point.

An exception from a signal can leave the lock of a `queue.Queue` in the wrong state, and a signal
can make the timed wait of a `queue.SimpleQueue` endless.
"""

from __future__ import annotations

import threading
from collections import deque
from contextlib import suppress
from typing import Generic, TypeVar

T = TypeVar("T")


class Inbox(Generic[T]):
    """A queue whose reader can safely be interrupted."""

    def __init__(self) -> None:
        self._messages: deque[T] = deque()
        self._arrival = threading.Lock()  # released to wake the reader; it guards nothing

    def put(self, message: T) -> None:
        self._messages.append(message)
        with suppress(RuntimeError):  # it is released already
            self._arrival.release()

    def get(self, seconds: float) -> T | None:
        """Returns the oldest message, or None if none comes within so many seconds."""
        if not self._messages:
            self._arrival.acquire(timeout=seconds)
        return self._messages.popleft() if self._messages else None
