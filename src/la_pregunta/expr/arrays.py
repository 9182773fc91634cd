"""NumPy arrays of variables."""

from __future__ import annotations

from math import prod
from typing import Any

import numpy
from numpy.typing import NDArray

from la_pregunta.errors import LimitError, UsageError
from la_pregunta.expr.builders import variable
from la_pregunta.limits import MAX_VARIABLES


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
