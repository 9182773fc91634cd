"""The output file of a batch, which is also all that a later run needs in order to resume.

Rows are appended in input order. So the whole lines are the finished inputs, and only the last line
can be torn.
"""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import BinaryIO

from la_pregunta.errors import UsageError, printable
from la_pregunta.formats.files import write_errors

_OPENING = b'{"index": '


@contextmanager
def open_journal(
    path: str, names: Sequence[str], question: str | None
) -> Iterator[tuple[BinaryIO, int]]:
    """Opens the file for appending, and counts its rows. Another batch's file is refused."""
    with write_errors(path):
        is_stream = os.path.exists(path) and not os.path.isfile(path)
        with open(path, "ab" if is_stream else "a+b") as stream:
            yield stream, 0 if is_stream else _resume(stream, path, names, question)


def _resume(stream: BinaryIO, path: str, names: Sequence[str], question: str | None) -> int:
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.lockf(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise UsageError(f"another batch is writing {printable(path)}") from None
    stream.seek(0)
    count = end = 0
    for line in stream:
        if not line.endswith(b"\n") and _OPENING.startswith(line[: len(_OPENING)]):
            break
        if count == len(names) or not _is_row_of(line, count, names[count], question):
            raise UsageError(
                f"line {count + 1} of {printable(path)} is not from this batch, so it cannot be "
                "resumed. Give the same inputs and question as before, or another output"
            )
        count, end = count + 1, end + len(line)
    stream.truncate(end)
    stream.seek(end)
    return count


def _is_row_of(line: bytes, index: int, name: str, question: str | None) -> bool:
    try:
        row = json.loads(line)
        is_same_question = question is None or row.get("question", question) == question
        return bool((row["index"], row["input"]) == (index, name) and is_same_question)
    except (ValueError, KeyError, AttributeError, TypeError):
        return False
