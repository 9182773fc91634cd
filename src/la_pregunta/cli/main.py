"""Runs one command, and turns whatever goes wrong into a message and an exit status."""

from __future__ import annotations

import gc
import os
import sys

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.colour import RED, YELLOW, with_label_painted
from la_pregunta.cli.console import emit, hold_progress_back, tell
from la_pregunta.cli.timer import start_timer
from la_pregunta.errors import OUT_OF_MEMORY, Error, InternalError, UnknownError
from la_pregunta.version import VERSION

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import NoReturn


def main(words: Sequence[str], owns_signals: bool = False) -> int:
    try:
        arguments = Arguments(words)
        if owns_signals:
            start_timer(arguments)
        return _dispatch(arguments)
    except BrokenPipeError:
        return status.YES  # the reader has all that it wanted
    except KeyboardInterrupt:
        return status.INTERRUPTED
    except MemoryError:
        message, code = f"unknown: {OUT_OF_MEMORY}", status.UNKNOWN
    except UnknownError as error:
        message, code = f"unknown: {error}", status.UNKNOWN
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


def _dispatch(arguments: Arguments) -> int:
    if arguments.has("version"):
        emit([f"la-pregunta {VERSION}\n"])
        return status.YES
    if arguments.has("help"):
        from la_pregunta.cli.help import help_text

        emit(help_text(arguments.name))
        return status.YES
    module, _, function = arguments.command.handler.partition(":")
    handler = getattr(__import__(f"la_pregunta.cli.{module}", fromlist=[function]), function)
    if not gc.isenabled():
        gc.freeze()
        gc.enable()
    arguments.connect()
    try:
        code: int = handler(arguments)
    finally:
        arguments.settle()
        hold_progress_back()
        arguments.disconnect()
    return code


def run() -> NoReturn:
    """The entry point of the `la-pregunta` program."""
    gc.disable()  # until the command's modules are loaded, which leaves no garbage to look for
    if hasattr(sys.stdout, "reconfigure"):
        if not hasattr(sys.stdout.buffer, "raw"):
            # Unbuffered, it would drop the rest of a write that the timer cuts short.
            sys.stdout = open(1, "w", encoding=sys.stdout.encoding, closefd=False)  # noqa: SIM115
        sys.stdout.reconfigure(errors="backslashreplace")
    # Everything is flushed. Python's own shutdown would free large inputs piece by piece, and
    # complain about output that a closed pipe never took.
    os._exit(main(sys.argv[1:], owns_signals=True))
