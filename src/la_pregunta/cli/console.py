"""Standard output and standard error, their colours, and a progress line that gives way to both."""

from __future__ import annotations

import os
import sys

from la_pregunta.deadline import call_off_watchdog
from la_pregunta.errors import FileError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import TextIO

BOLD, RED, GREEN, YELLOW = "1", "1;31", "1;32", "1;33"
_CLOSED_PIPE_ON_WINDOWS = 22  # EINVAL, without the time that importing errno takes


class _ProgressLine:
    width = 0  # of what the terminal shows now
    is_held_back = False


def progress_is_visible() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()


def can_draw() -> bool:
    """Whether the encoding of standard output has blocks and lines."""
    return (getattr(sys.stdout, "encoding", None) or "utf-8").lower().startswith("utf")


def show_progress(text: str) -> None:
    """Draws the progress line. A signal's handler calls this, so it avoids `sys.stderr`."""
    if not _ProgressLine.is_held_back:
        _rewrite_line(text)


def _rewrite_line(text: str) -> None:
    try:
        text = text[: (os.get_terminal_size(2).columns or 80) - 1]
        os.write(2, f"\r{text:<{_ProgressLine.width}}\r".encode())
    except OSError:
        return
    _ProgressLine.width = len(text)


def hold_progress_back() -> None:
    _ProgressLine.is_held_back = True
    if _ProgressLine.width:
        _rewrite_line("")


def emit(pieces: Iterable[str], path: str | None = None) -> None:
    """Writes to standard output, or to a file that is then whole or absent."""
    call_off_watchdog()
    if path is not None and path != "-":
        from la_pregunta.formats.files import whole_file

        with whole_file(path) as stream:
            stream.writelines(piece.encode("utf-8", "backslashreplace") for piece in pieces)
        return
    if sys.stdout is None:
        raise FileError("standard output is closed")
    try:
        if progress_is_visible():
            _emit_beside_progress(pieces)
        else:
            sys.stdout.writelines(pieces)
        sys.stdout.flush()
    except (BrokenPipeError, FileError):
        raise
    except OSError as error:
        if sys.platform == "win32" and error.errno == _CLOSED_PIPE_ON_WINDOWS:
            raise BrokenPipeError from None
        raise FileError(f"cannot write the output: {error.strerror}") from None


def _emit_beside_progress(pieces: Iterable[str]) -> None:
    """Clears the progress line before it writes, since even a pipe may lead to the screen."""
    is_file = sys.stdout.seekable() and not sys.stdout.isatty()
    for piece in pieces:
        if not is_file:
            hold_progress_back()
        sys.stdout.write(piece)
    sys.stdout.flush()
    if sys.stdout.isatty():
        _ProgressLine.is_held_back = False


def tell(text: str) -> None:
    """Writes to standard error, where a failure has nowhere left to be reported."""
    was_held_back = _ProgressLine.is_held_back
    hold_progress_back()
    try:
        sys.stderr.write(text)
        sys.stderr.flush()
    except (OSError, AttributeError):
        pass
    _ProgressLine.is_held_back = was_held_back


def painted(text: str, colour: str, stream: TextIO | None) -> str:
    # Of Windows' consoles, only its Terminal is sure to obey the codes.
    """The text in colour, if the stream is a terminal that can show it and NO_COLOR is not set."""
    is_able = os.getenv("TERM") != "dumb" and (sys.platform != "win32" or os.getenv("WT_SESSION"))
    if stream is None or not stream.isatty() or os.getenv("NO_COLOR") or not is_able:
        return text
    return f"\033[{colour}m{text}\033[0m"


def with_label_painted(line: str, colour: str, stream: TextIO | None) -> str:
    """The line with what stands before its first colon in colour."""
    label, colon, rest = line.partition(":")
    return painted(label + colon, colour, stream) + rest
