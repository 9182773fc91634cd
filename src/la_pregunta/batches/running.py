"""Hands inputs out in chunks, and gives their rows back in order."""

from __future__ import annotations

import json
import os
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from itertools import islice
from typing import Any, Unpack

from la_pregunta.batches.local_workers import LocalWorkers
from la_pregunta.batches.rows import QUESTIONS, BatchRequest, Item, answer_items, error_row
from la_pregunta.cnf.clause_list import Cnf
from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.errors import Error, UsageError, WrongTypeError
from la_pregunta.expr.formula import Formula
from la_pregunta.formats.detection import checked_format
from la_pregunta.formats.unpacking import read_path
from la_pregunta.questions.options import Options
from la_pregunta.questions.request import Request
from la_pregunta.solvers.cluster.connection import Cluster, TaskLostError
from la_pregunta.solvers.cluster.tasks import TaskDeadline
from la_pregunta.solvers.contract import finish
from la_pregunta.solvers.runtime.interpreter import find_interpreter

_CHUNK_SECONDS = 0.8  # so that a task's overhead is small beside it
_LARGEST_CHUNK = 256
_CHUNK_BYTES = 1 << 22
_MOST_AHEAD = 100_000  # rows that may wait for a slow one before them


def batch(
    inputs: Iterable[str | Formula | Cnf | os.PathLike[str]],
    *,
    question: str | None = None,
    **options: Unpack[Options],
) -> Iterator[dict[str, Any]]:
    """A row for each input, in order, as the command prints it. `timeout` is for each input."""
    if isinstance(inputs, str | os.PathLike | Formula | Cnf):
        raise WrongTypeError("batch takes a list of inputs")
    items = (_item(number, given) for number, given in enumerate(inputs))
    return map(json.loads, rows_of(items, checked_request(question, None, options), options))


def _item(number: int, given: object) -> Item:
    if isinstance(given, os.PathLike):
        return file_item(number, os.fspath(given))
    if isinstance(given, str | Formula | Cnf):
        return Item(number, given[:200] if isinstance(given, str) else repr(given), given)
    kind = type(given).__name__
    return Item(
        number, kind, WrongTypeError(f"expected text, a Formula, a Cnf or a path, not {kind}")
    )


def file_item(number: int, path: str) -> Item:
    try:
        return Item(number, path, read_path(path, NO_DEADLINE))
    except Error as error:
        return Item(number, path, error)


def checked_request(question: str | None, format: str | None, options: Options) -> BatchRequest:
    if question not in (None, *QUESTIONS):
        raise UsageError(f"the questions are {', '.join(QUESTIONS)}")
    request = Request("batch", options)
    if request.data is not None:  # its files are read here, since a worker may be far away
        options = options | {"data": request.reader().data}
    return BatchRequest(
        question, format and checked_format(format), options | {"jobs": 1, "client": None}
    )


def rows_of(
    items: Iterator[Item], shared: BatchRequest, options: Options
) -> Generator[str, None, None]:
    if (client := options.get("client")) is not None:
        with Cluster(client) as cluster:
            finish(cluster.check_workers(), NO_DEADLINE)
            yield from _in_order(items, shared, cluster, TaskDeadline)
    elif (jobs := Request("batch", options).run.jobs) > 1 and find_interpreter():
        with LocalWorkers(jobs) as workers:
            yield from _in_order(items, shared, workers, Deadline)
    else:
        for item in items:
            yield from answer_items([item], shared, 0)[0]


def _in_order(
    items: Iterator[Item],
    shared: BatchRequest,
    workers: Cluster | LocalWorkers,
    new_deadline: type[Deadline],
) -> Iterator[str]:
    expected: deque[int] = deque()
    rows: dict[int, str] = {}
    again: deque[list[Item]] = deque()
    retried: set[int] = set()
    chunk_size, chunks_out = 1, 0
    while True:
        while chunks_out < 2 * workers.size and (again or len(expected) < _MOST_AHEAD):
            chunk = again.popleft() if again else _next_chunk(items, chunk_size, expected)
            if not chunk:
                break
            workers.submit(chunk, answer_items, chunk, shared, 2 * _CHUNK_SECONDS, new_deadline)
            chunks_out += 1
        if not chunks_out:
            return
        chunk, result = finish(workers.finished(), NO_DEADLINE)
        chunks_out -= 1
        if not isinstance(result, TaskLostError):
            done, seconds = result
            rows.update(zip((item.number for item in chunk), done, strict=False))
            fitting = int(_CHUNK_SECONDS * len(done) / (seconds + 1e-6))
            chunk_size = max(1, min(fitting, 2 * chunk_size, _LARGEST_CHUNK))
            rest = range(len(done), len(chunk), chunk_size)
            again.extend(chunk[first : first + chunk_size] for first in rest)
        elif len(chunk) > 1 or chunk[0].number not in retried:
            # Each is tried once by itself, so that only an input that kills is blamed.
            again.extend([item] for item in chunk)
            retried.update(item.number for item in chunk)
        else:
            rows[chunk[0].number] = error_row(chunk[0], f"its worker failed: {result}")
        while expected and expected[0] in rows:
            yield rows.pop(expected.popleft())


def _next_chunk(items: Iterator[Item], size: int, expected: deque[int]) -> list[Item]:
    chunk, byte_count = [], 0
    for item in islice(items, size):
        chunk.append(item)
        expected.append(item.number)
        byte_count += len(item.content) if isinstance(item.content, bytes | str) else 0
        if byte_count > _CHUNK_BYTES:
            break
    return chunk
