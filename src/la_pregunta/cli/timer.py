"""The program's timer, which shows progress and keeps the time limit and Ctrl-C.

Loops look at the deadline by themselves, which is all that the library has. A program owns its
signals, so it can do more: a tick stops Python code that has overlooked the deadline, and a
watchdog ends the process if one step of compiled code outlasts even that.
"""

from __future__ import annotations

import _signal  # type: ignore[import-not-found]  # `signal` imports enum, which is slow to load
import os
from _thread import start_new_thread

from la_pregunta.cli import status
from la_pregunta.cli.console import WATCHDOG, progress_is_visible, show_progress

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType

    from la_pregunta.cli.arguments import Arguments

_QUIET_SECONDS = 1.0  # before progress is shown
_TICK_SECONDS = 0.1
_GRACE_SECONDS = 0.1  # for the work to notice its deadline by itself
_WATCHDOG_SECONDS = 0.25  # and up to a tick more
# The commands that print an unknown answer, and their further keys in the JSON.
_UNKNOWN_KEYS = {
    **dict.fromkeys(("", "falsify", "satisfy", "valid", "equiv", "entails", "optimize"), ()),
    "count": ("count",),
    "backbone": ("backbone",),
    "why": ("conflict",),
    "check": ("right",),
}


def start_timer(arguments: Arguments) -> None:
    deadline = arguments.deadline
    is_limited = arguments.has("timeout") and not arguments.command.has_many_inputs

    def tick(number: int, frame: FrameType | None) -> None:
        if _is_importing(frame):
            return
        if is_limited and deadline.overdue > _GRACE_SECONDS and not deadline.is_heeded:
            deadline.check()
        is_due = deadline.elapsed >= _QUIET_SECONDS or arguments.command.has_many_inputs
        if is_due and progress_is_visible():
            show_progress(f"{deadline.elapsed:.1f} s  {arguments.progress()}")

    def interrupt(number: int, frame: FrameType | None) -> None:
        deadline.end_now()
        deadline.is_heeded = True
        raise KeyboardInterrupt

    if _signal.getsignal(_signal.SIGINT) is _signal.default_int_handler:
        _signal.signal(_signal.SIGINT, interrupt)
    if not hasattr(_signal, "setitimer") or "timeout" not in arguments.command.options:
        return
    _signal.signal(_signal.SIGALRM, tick)
    _signal.setitimer(_signal.ITIMER_REAL, _TICK_SECONDS, _TICK_SECONDS)
    # These have rows to save, files to remove or tasks to cancel.
    if not (
        arguments.command.has_many_inputs or arguments.has("proof") or arguments.has("scheduler")
    ):
        _start_watchdog(arguments)


def _start_watchdog(arguments: Arguments) -> None:
    target = 1 if arguments.name in _UNKNOWN_KEYS else 2
    late_status = status.YES if arguments.has("competition") else status.UNKNOWN
    on_limit = _unknown(arguments, "time ran out"), late_status
    on_ctrl_c = _unknown(arguments, "interrupted"), status.INTERRUPTED
    try:
        os.fstat(0), os.fstat(1), os.fstat(2)  # or the pipe would take the place of a closed one
        reading_end, writing_end = os.pipe()
        os.set_blocking(writing_end, False)
        _signal.set_wakeup_fd(writing_end, warn_on_full_buffer=False)
        times = arguments.deadline.remaining, _WATCHDOG_SECONDS
        start_new_thread(WATCHDOG.watch, (reading_end, *times, target, on_limit, on_ctrl_c))
    except (OSError, RuntimeError):
        pass  # the program can do without


def _unknown(arguments: Arguments, reason: str) -> bytes:
    if arguments.name not in _UNKNOWN_KEYS:
        return f"unknown: {reason}\n".encode()
    if arguments.has("competition"):
        return f"c {reason}\ns UNKNOWN\n".encode()
    if not arguments.has("json"):
        return f"Unknown: {reason}.\n".encode()
    from la_pregunta.questions.answer import Answer
    from la_pregunta.report.json_text import answer_json

    solver = arguments.text("solver") or "auto"
    answer = Answer(arguments.name or "falsify", "unknown", solver, reason)
    answer.seconds = arguments.seconds("timeout") or 0.0
    keys = dict.fromkeys(_UNKNOWN_KEYS[arguments.name], "null")
    return "".join(answer_json(answer, arguments.has("stats"), keys)).encode()


def _is_importing(frame: FrameType | None) -> bool:
    """An import that is cut short may turn the cause into an error of its own, and the progress
    line, which imports too, would find modules half loaded."""
    while frame and "importlib._bootstrap" not in frame.f_code.co_filename:
        frame = frame.f_back
    return frame is not None
