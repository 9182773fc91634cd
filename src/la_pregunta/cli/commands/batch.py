"""The `batch` command."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import ExitStack, closing

from la_pregunta.batches.journal import open_journal
from la_pregunta.batches.rows import Item
from la_pregunta.batches.running import checked_request, file_item, rows_of
from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit
from la_pregunta.cli.inputs import bytes_of, files_under, given_data, given_inputs, is_path
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.errors import Error, UsageError
from la_pregunta.formats.decoding import decode, tidy
from la_pregunta.formats.detection import detect_format
from la_pregunta.formats.unpacking import unpack

Entry = tuple[str, str | bytes | None]  # a name, and the content unless it is that file's


def batch(arguments: Arguments) -> int:
    arguments.deadline.stop_on_sigterm()
    output = None if arguments.text("output") == "-" else arguments.text("output")
    entries = list(_entries(arguments, output))
    if not entries:
        raise UsageError("there is nothing in this batch")
    options = arguments.options() | {"timeout": arguments.seconds("timeout")}
    options["data"] = given_data(arguments, NO_DEADLINE)
    shared = checked_request(arguments.text("question"), arguments.input_format(), options)
    with ExitStack() as stack:
        journal, done = None, 0
        if output is not None:
            names = [name for name, _ in entries]
            journal, done = stack.enter_context(open_journal(output, names, shared.question))
        items = (
            file_item(number, name) if content is None else Item(number, name, content)
            for number, (name, content) in enumerate(entries[done:], done)
        )
        arguments.count_done = done, len(entries)
        rows = stack.enter_context(closing(rows_of(items, shared, options)))
        for count, row in enumerate(rows, done + 1):
            if journal:
                journal.write(row.encode())
                journal.flush()
            else:
                emit([row])
            arguments.count_done = count, len(entries)
    return status.YES


def _entries(arguments: Arguments, output: str | None) -> Iterator[Entry]:
    each, inputs = arguments.text("each"), given_inputs(arguments)
    if each not in (None, "file", "line"):
        raise UsageError("--each takes file or line")
    own_output = output and os.path.realpath(output)
    for is_file, word in inputs:
        if os.path.isdir(word):
            paths = [path for path in files_under(word) if os.path.realpath(path) != own_output]
            for path in paths:
                yield from _lines(path, each) if each == "line" else [(path, None)]
        elif not (is_file or is_path(word) or os.path.isfile(word)):
            yield word, word
        elif each == "line" or (each is None and len(inputs) == 1):
            yield from _lines(word, each)
        else:
            yield word, bytes_of(word, NO_DEADLINE) if word == "-" else None


def _lines(path: str, each: str | None) -> Iterator[Entry]:
    """Yields an entry for each line of a file. A line that names a file stands for that file.

    DIMACS and the other formats are one entry, unless `each` says "line".
    """
    data = bytes_of(path, NO_DEADLINE)
    text = tidy(decode(unpack(data, NO_DEADLINE)))
    try:
        is_text = each == "line" or detect_format(text, path, "cnf") == "formula"
    except Error:
        is_text = False
    if not is_text:
        yield path, data
        return
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line and not line.startswith(("#", "%", "//")):
            if line == "-" or not is_path(line):
                yield f"{path}:{number}", line
            else:
                beside = os.path.join(os.path.dirname(path), line)
                yield line if os.path.exists(line) or not os.path.exists(beside) else beside, None
