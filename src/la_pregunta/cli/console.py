"""Standard output and standard error."""

from __future__ import annotations

import sys

from la_pregunta.errors import FileError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable


def emit(pieces: Iterable[str], path: str | None = None) -> None:
    """Writes to standard output, or to a file that is then whole or absent."""
    if path is not None and path != "-":
        from la_pregunta.formats.files import whole_file

        with whole_file(path) as stream:
            stream.writelines(piece.encode("utf-8", "backslashreplace") for piece in pieces)
        return
    if sys.stdout is None:
        raise FileError("standard output is closed")
    try:
        sys.stdout.writelines(pieces)
        sys.stdout.flush()
    except (BrokenPipeError, FileError):
        raise
    except OSError as error:
        raise FileError(f"cannot write the output: {error.strerror}") from None


def tell(text: str) -> None:
    """Writes to standard error, where a failure has nowhere left to be reported."""
    try:
        sys.stderr.write(text)
        sys.stderr.flush()
    except (OSError, AttributeError):
        pass


def treat_sigterm_as_ctrl_c() -> None:
    """For commands that have something to hand over or tidy up when they are stopped."""
    import signal
    import threading

    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)
