"""The time limit of one question. Long loops call `check`, which also lets Ctrl-C through."""

from __future__ import annotations

from time import monotonic

from la_pregunta.errors import UnknownError, UsageError


class TimeUpError(UnknownError):
    """The time limit has passed."""


class Deadline:
    """`is_heeded` once the work has been told to stop, or is done. What follows is not cut."""

    __slots__ = ("_end", "_start", "is_heeded")

    def __init__(self, seconds: float | None = None) -> None:
        if seconds is not None and not (isinstance(seconds, int | float) and seconds >= 0):
            raise UsageError(f"the time limit must be a number of seconds, not {seconds!r}")
        self._start = monotonic()
        self._end = float("inf") if seconds is None else self._start + seconds
        self.is_heeded = False

    def check(self) -> None:
        if monotonic() >= self._end:
            self.is_heeded = True
            raise TimeUpError("time ran out")

    def end_now(self) -> None:
        """Stops the work of every thread at its next check."""
        self._end = min(self._end, monotonic())

    @property
    def elapsed(self) -> float:
        return monotonic() - self._start

    @property
    def remaining(self) -> float:
        """Seconds left; infinite without a limit."""
        return max(0.0, self._end - monotonic())

    @property
    def overdue(self) -> float:
        return max(0.0, monotonic() - self._end)


NO_DEADLINE = Deadline()
