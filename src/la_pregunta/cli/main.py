"""Runs one command, and turns whatever goes wrong into a message and an exit status."""

from __future__ import annotations

import gc
import os
import sys

from la_pregunta import __version__
from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import (
    RED,
    YELLOW,
    emit,
    hold_progress_back,
    progress_is_visible,
    show_progress,
    tell,
    with_label_painted,
)
from la_pregunta.deadline import INTERRUPT, TIME, Cause, cause_of
from la_pregunta.errors import Error, InternalError, UnknownError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import NoReturn

_QUIET_SECONDS = 1.0  # before progress is shown


def main(words: Sequence[str], owns_signals: bool = False) -> int:
    """Returns the exit status. With `owns_signals`, it may use timers and end the process."""
    try:
        return _dispatch(Arguments(words), owns_signals)
    except BrokenPipeError:
        return status.YES  # the reader has all that it wanted
    except KeyboardInterrupt:
        return status.INTERRUPTED
    except (UnknownError, MemoryError) as error:
        message, code = f"unknown: {cause_of(error)[1]}", status.UNKNOWN
    except InternalError as error:
        message, code = f"internal fault: {error}", status.INTERNAL_FAULT
    except Error as error:
        place = "".join(f"{note}, " for note in getattr(error, "__notes__", ()))
        message, code = f"error: {place}{error}", status.BAD_INPUT
    except Exception:
        from traceback import format_exc

        message, code = f"internal fault:\n{format_exc()}", status.INTERNAL_FAULT
    tell(with_label_painted(f"{message}\n", YELLOW if code == status.UNKNOWN else RED, sys.stderr))
    return code


def _dispatch(arguments: Arguments, owns_signals: bool) -> int:
    if arguments.has("version"):
        emit([f"la-pregunta {__version__}\n"])
        return status.YES
    if arguments.has("help"):
        from la_pregunta.cli.help import help_text

        emit(help_text(arguments.name))
        return status.YES
    if owns_signals:
        _keep_time(arguments)
    module, function = "answering", "answer_question"
    if arguments.command.module:
        module, function = f"commands.{arguments.command.module}", arguments.name
    handler = getattr(__import__(f"la_pregunta.cli.{module}", fromlist=[function]), function)
    if not gc.isenabled():
        gc.freeze()
        gc.enable()
    arguments.connect()
    try:
        code: int = handler(arguments)
    finally:
        arguments.deadline.settle()
        hold_progress_back()
        arguments.disconnect()
    return code


def _keep_time(arguments: Arguments) -> None:
    """Enforces the time limit and Ctrl-C, and shows progress meanwhile."""
    deadline, has_many_inputs = arguments.deadline, arguments.command.has_many_inputs

    def on_tick() -> None:
        if (has_many_inputs or deadline.elapsed >= _QUIET_SECONDS) and progress_is_visible():
            show_progress(f"{deadline.elapsed:.1f} s  {arguments.progress()}")

    deadline.stop_on_ctrl_c()
    if "timeout" not in arguments.command.options:
        return
    is_ticking = deadline.start_timer(on_tick, arguments.has("timeout") and not has_many_inputs)
    # These have rows to save or tasks to cancel.
    must_tidy_up = has_many_inputs or arguments.has("scheduler")
    if is_ticking and not must_tidy_up:
        late_status = status.YES if arguments.has("competition") else status.UNKNOWN
        deadline.start_watchdog(
            1 if _has_unknown_answer(arguments) else 2,
            (_unknown_output(arguments, TIME).encode(), late_status),
            (_unknown_output(arguments, INTERRUPT).encode(), status.INTERRUPTED),
        )


def _has_unknown_answer(arguments: Arguments) -> bool:
    """Whether "unknown" is one of the command's answers. For the others it is an error message."""
    return not arguments.command.module or arguments.name in ("count", "backbone", "why", "check")


def _unknown_output(arguments: Arguments, cause: Cause) -> str:
    """What the watchdog is to print, since it cannot run Python when its moment comes."""
    if not _has_unknown_answer(arguments):
        return f"unknown: {cause.reason}\n"
    from la_pregunta.questions.answer import Answer
    from la_pregunta.report.text import unknown_text

    solver = arguments.text("solver") or "auto"
    answer = Answer(arguments.name or "falsify", "unknown", solver, cause.reason)
    if not arguments.has("json"):
        return unknown_text(answer, arguments.has("competition"))
    from la_pregunta.report.json_text import answer_json

    answer.seconds = arguments.seconds("timeout") or 0.0
    answer.certified = False if arguments.has("certify") else None
    return "".join(answer_json(answer, arguments.has("stats")))


def run() -> NoReturn:
    """The entry point of the `la-pregunta` program."""
    gc.disable()  # until the command's modules are loaded, which leaves no garbage to look for
    if hasattr(sys.stdout, "reconfigure"):
        if not hasattr(sys.stdout.buffer, "raw"):
            # Unbuffered, it would drop the rest of a write that the timer cuts short.
            sys.stdout = open(1, "w", encoding=sys.stdout.encoding, closefd=False)  # noqa: SIM115
        sys.stdout.reconfigure(errors="backslashreplace")
    words = sys.argv[1:]
    if sys.platform == "win32":
        from la_pregunta.cli.windows import with_patterns_expanded, write_in_utf_8

        write_in_utf_8()
        words = with_patterns_expanded(words)
    # Everything is flushed. Python's own shutdown would free large inputs piece by piece, and
    # complain about output that a closed pipe never took.
    os._exit(main(words, owns_signals=True))
