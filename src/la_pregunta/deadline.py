"""The one way to stop work: its Deadline passes, by the time limit, Ctrl-C or a cancellation.

Long loops call `check`, which raises TimeUpError. A program that owns its process can do more for
the same deadline: `start_timer` stops Python code that does not call `check`, and `start_watchdog`
ends the process if one step of compiled code outlasts even that.
"""

from __future__ import annotations

import _signal  # type: ignore[import-not-found]  # `signal` imports enum, which is slow to load
import os
from _thread import get_ident, start_new_thread
from time import monotonic

from la_pregunta.errors import OUT_OF_MEMORY, UnknownError, UsageError
from la_pregunta.native.watchdog import Watchdog

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from types import FrameType
    from typing import NoReturn, TypeVar

    T = TypeVar("T")

_TICK_SECONDS = 0.1
_GRACE_SECONDS = 0.1  # for the work to notice its deadline by itself
_WATCHDOG_SECONDS = 0.25  # and up to a tick more
_ITEMS_PER_CHECK = 1024
_WATCHDOG = Watchdog()
_ENFORCED: dict[int, Deadline] = {}  # by thread: the deadline of one input among many


class TimeUpError(UnknownError):
    """The time limit has passed."""


class Cause:
    """Why work stopped before it had settled its question. There are the four below."""

    def __init__(self, reason: str) -> None:
        self.reason = reason


TIME = Cause("time ran out")
MEMORY = Cause(OUT_OF_MEMORY)
INTERRUPT = Cause("interrupted")
GAVE_UP = Cause("the solver gave up")
EVERY_STOP = (UnknownError, MemoryError, KeyboardInterrupt)


def cause_of(error: BaseException) -> tuple[Cause, str]:
    """The cause behind an exception of EVERY_STOP, and the reason to give the user."""
    if isinstance(error, UnknownError):
        return TIME if isinstance(error, TimeUpError) else GAVE_UP, str(error)
    cause = MEMORY if isinstance(error, MemoryError) else INTERRUPT
    return cause, cause.reason


class Deadline:
    """The moment at which some work must stop. Its clock starts when it is made."""

    __slots__ = ("_end", "_is_heeded", "_start")

    def __init__(self, seconds: float | None = None) -> None:
        if seconds is not None and not (isinstance(seconds, int | float) and seconds >= 0):
            raise UsageError(f"the time limit must be a number of seconds, not {seconds!r}")
        self._start = monotonic()
        self._end = float("inf") if seconds is None else self._start + seconds
        self._is_heeded = False  # the work has been told to stop, so the timer lets it tidy up

    def check(self) -> None:
        if monotonic() >= self._end:
            self._is_heeded = True
            raise TimeUpError(TIME.reason)

    def polled(self, items: Iterable[T]) -> Iterator[T]:
        """Gives the items of a long loop, and checks now and then. It reads some way ahead."""
        from itertools import chain, islice

        def pieces(rest: Iterator[T]) -> Iterator[list[T]]:
            while piece := [*islice(rest, _ITEMS_PER_CHECK)]:
                yield piece
                if len(piece) == _ITEMS_PER_CHECK:
                    self.check()

        return chain.from_iterable(pieces(iter(items)))

    def enforce(self, work: Callable[[], T]) -> T:
        """Does the work for one input among many. If a timer runs, it keeps to this deadline."""
        try:
            _ENFORCED[get_ident()] = self
            return work()
        finally:
            _ENFORCED.pop(get_ident(), None)

    def end_within(self, seconds: float) -> None:
        """Brings the end forward, for every thread that works to this deadline."""
        self._end = min(self._end, monotonic() + seconds)

    @property
    def elapsed(self) -> float:
        return monotonic() - self._start

    @property
    def remaining(self) -> float:
        """The seconds that are left, which are infinite without a limit."""
        return max(0.0, self._end - monotonic())

    def stop_on_ctrl_c(self) -> None:
        """Lets Ctrl-C stop the other threads too, unless the program was started to ignore it."""
        if _signal.getsignal(_signal.SIGINT) is _signal.default_int_handler:
            _signal.signal(_signal.SIGINT, self._interrupt)

    def stop_on_sigterm(self) -> None:
        """Treats SIGTERM as Ctrl-C, for work that has something to hand over or to tidy up."""
        try:  # noqa: SIM105
            _signal.signal(_signal.SIGTERM, self._interrupt)
        except ValueError:
            pass  # only the main thread gets signals

    def _interrupt(self, number: int, frame: FrameType | None) -> NoReturn:
        if number == _signal.SIGTERM:
            _signal.signal(number, _signal.SIG_IGN)  # `timeout` sends it twice
        self.end_within(0)
        self._is_heeded = True
        raise KeyboardInterrupt

    def start_timer(self, on_tick: Callable[[], object], is_enforced: bool) -> bool:
        """Calls `on_tick` ten times a second, and returns whether this system can do so.

        With `is_enforced`, a tick also raises TimeUpError in code that has overlooked the deadline.
        It always does so within `enforce`, for the deadline that is enforced there.
        """

        def tick(number: int, frame: FrameType | None) -> None:
            if _is_importing(frame):
                return
            due = self if is_enforced else _ENFORCED.get(get_ident())
            if due and not due._is_heeded and monotonic() > due._end + _GRACE_SECONDS:
                due.check()
            on_tick()

        if not hasattr(_signal, "setitimer"):
            return False
        _signal.signal(_signal.SIGALRM, tick)
        _signal.setitimer(_signal.ITIMER_REAL, _TICK_SECONDS, _TICK_SECONDS)
        return True

    def start_watchdog(
        self, descriptor: int, on_limit: tuple[bytes, int], on_ctrl_c: tuple[bytes, int]
    ) -> None:
        """Ends the process if it goes on past the limit or Ctrl-C. The timer must be running.

        Each of the two endings is what to write to the file descriptor, and the exit status.
        """
        try:
            os.fstat(0), os.fstat(1), os.fstat(2)  # or the pipe would replace a closed one
            reading_end, writing_end = os.pipe()
            os.set_blocking(writing_end, False)
            _signal.set_wakeup_fd(writing_end, warn_on_full_buffer=False)
            start_new_thread(
                _WATCHDOG.watch,
                (reading_end, self.remaining, _WATCHDOG_SECONDS, descriptor, on_limit, on_ctrl_c),
            )
        except (OSError, RuntimeError):
            pass  # the program can do without

    def settle(self) -> None:
        """Calls off the timer and the watchdog, so that a known answer is printed whole."""
        self._is_heeded = True
        call_off_watchdog()


NO_DEADLINE = Deadline()


def call_off_watchdog(even_for_ctrl_c: bool = False) -> None:
    """Keeps the watchdog from ending a program that has begun to print, or has work to lose."""
    _WATCHDOG.stand_down(even_for_ctrl_c)


def _is_importing(frame: FrameType | None) -> bool:
    """Whether a tick must wait: an import that is cut short may turn the cause into an error of
    its own, and the progress line, which imports too, would find modules half loaded."""
    while frame and "importlib._bootstrap" not in frame.f_code.co_filename:
        frame = frame.f_back
    return frame is not None
