"""Writes a file so that it is either whole or absent."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from la_pregunta.deadline import call_off_watchdog
from la_pregunta.errors import Error, FileError, printable


@contextmanager
def write_errors(path: str) -> Iterator[None]:
    """Turns the system's refusals into a FileError that names `path`."""
    try:
        yield
    except (Error, BrokenPipeError):
        raise
    except OSError as error:
        raise FileError(f"cannot write {printable(path)}: {error.strerror}") from None


@contextmanager
def whole_file(path: str) -> Iterator[BinaryIO]:
    """Yields a stream that replaces `path` only if the block ends without an error."""
    call_off_watchdog(even_for_ctrl_c=True)  # which would leave the draft behind
    # A device or a pipe cannot be replaced, only written to.
    in_place = os.path.exists(path) and not os.path.isfile(path)
    target = path if in_place else os.path.realpath(path)
    draft = target if in_place else f"{target}.{os.urandom(4).hex()}.part"
    try:
        with write_errors(path):
            with open(draft, "wb") as stream:
                yield stream
                if not in_place:
                    stream.flush()
                    os.fsync(stream.fileno())
            if not in_place:
                os.replace(draft, target)
    finally:
        if not in_place:
            with suppress(OSError):
                os.remove(draft)
