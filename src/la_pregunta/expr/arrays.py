"""NumPy arrays of variables, and of assignments."""

from __future__ import annotations

from collections.abc import Iterable
from math import prod
from typing import Any

import numpy
from numpy.typing import ArrayLike, NDArray

from la_pregunta.errors import LimitError, UsageError
from la_pregunta.expr.builders import variable
from la_pregunta.expr.evaluation import evaluate_rows
from la_pregunta.expr.formula import name_of
from la_pregunta.expr.source import Source
from la_pregunta.limits import MAX_VARIABLES

_BATCH_WORK = 1 << 23  # rows times nodes between two chances for Ctrl-C


def variable_array(name: str, *shape: int) -> NDArray[Any]:
    """An array whose entry [1, 2] is the variable `name[1,2]`."""
    if not shape or not all(hasattr(size, "__index__") and size >= 0 for size in shape):
        raise UsageError('give a size for each dimension, as in variable_array("cell", 9, 9)')
    if prod(shape) > MAX_VARIABLES:
        raise LimitError(f"more than {MAX_VARIABLES:,} variables")
    array = numpy.empty(shape, dtype=object)
    for index in numpy.ndindex(shape):
        array[index] = variable(f"{name}[{','.join(map(str, index))}]")
    return array


def evaluate_array(source: Source, rows: ArrayLike, names: Iterable[object]) -> NDArray[Any]:
    values = numpy.asarray(rows)
    listed = [name_of(name) for name in getattr(names, "flat", names)]
    column_of = {name: column for column, name in enumerate(listed)}
    if values.ndim != 2 or values.shape[1] != len(listed):
        raise UsageError(f"expected rows of {len(listed)} values, not the shape {values.shape}")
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
