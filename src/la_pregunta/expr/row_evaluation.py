"""Evaluates a formula for each row of a NumPy array."""

from __future__ import annotations

from typing import Any

import numpy
from numpy.typing import ArrayLike, NDArray

from la_pregunta.errors import UsageError
from la_pregunta.expr.evaluation import evaluate_rows
from la_pregunta.expr.source import Source

_BATCH_WORK = 1 << 23  # rows times nodes between two chances for Ctrl-C


def evaluate_array(source: Source, rows: ArrayLike, names: list[str]) -> NDArray[Any]:
    if source.dag.has_values():
        raise UsageError("evaluate_rows is for Boolean formulas; use evaluate for each row")
    values = numpy.asarray(rows)
    column_of = {name: column for column, name in enumerate(names)}
    if values.ndim != 2 or values.shape[1] != len(names):
        raise UsageError(f"expected rows of {len(names)} values, not the shape {values.shape}")
    if values.dtype != bool and not numpy.isin(values, (0, 1)).all():
        raise UsageError("the values must be True and False, or 1 and 0")
    if missing := [name for name in source.dag.names if name not in column_of]:
        raise UsageError(f"there is no column for {missing[0]!r}")
    columns = [column_of[name] for name in source.dag.names]
    results = numpy.empty(len(values), dtype=bool)
    step = 1 + _BATCH_WORK // source.dag.size
    for first in range(0, len(values), step):
        block = values[first : first + step, columns].astype(numpy.uint8)
        block = numpy.hstack([numpy.zeros((len(block), 1), numpy.uint8), block])
        column = evaluate_rows(source.dag, source.root, block.tobytes())
        results[first : first + step] = numpy.frombuffer(column, dtype=bool)
    return results
