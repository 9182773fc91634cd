"""NumPy arrays of variables."""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import partial
from math import prod
from typing import Any

import numpy

from la_pregunta.errors import LimitError, UsageError
from la_pregunta.expr.builders import all_of, any_of, element, integer, variable
from la_pregunta.expr.formula import Expression, Formula, Term
from la_pregunta.limits import MAX_VARIABLES


class ExpressionArray(numpy.ndarray[Any, Any]):
    """An array of Formulas or Terms, whose comparisons, `any` and `all` give formulas."""

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        return array[()] if array.ndim == 0 else array.view(type(self))

    def __getitem__(self, key: Any) -> Any:
        """Also takes Terms as indices; see `element`."""
        try:
            return super().__getitem__(key)
        except IndexError:
            indices = key if isinstance(key, tuple) else (key,)
            places = [place for place, x in enumerate(indices) if isinstance(x, Expression)]
            if not places or any(x is None or x is ... for x in indices[: places[0]]):
                raise
        axis = places[0]
        before, index, after = indices[:axis], indices[axis], indices[axis + 1 :]
        if axis >= self.ndim:
            raise IndexError(f"too many indices for an array of the shape {self.shape}")
        choices = [self[(*before, place, *after)] for place in range(self.shape[axis])]
        if choices and isinstance(choices[0], numpy.ndarray):
            return _filled(choices[0].shape, lambda at: element([x[at] for x in choices], index))
        return element(choices, index)

    def _reduced(self, join: Callable[[Any], Formula], axis: int | None) -> Any:
        if axis is None or self.ndim == 1:
            return join(self.flat)
        rows = numpy.moveaxis(self, axis, -1)
        return _filled(rows.shape[:-1], lambda index: join(rows[index]))

    def any(self, axis: int | None = None, out: None = None) -> Any:  # type: ignore[override]
        return self._reduced(any_of, axis) if self.dtype == object else super().any(axis)

    def all(self, axis: int | None = None, out: None = None) -> Any:  # type: ignore[override]
        return self._reduced(all_of, axis) if self.dtype == object else super().all(axis)

    def _compared(self, compare: Callable[[Any, Any], Any], other: object) -> Any:
        pairs = numpy.frompyfunc(partial(_entries_compared, compare), 2, 1)(
            numpy.asarray(self), numpy.asarray(other, object)
        )
        if all(isinstance(result, bool) for result in pairs.flat):  # between formulas, as ever
            return pairs.astype(bool)
        return pairs.view(ExpressionArray)

    def __eq__(self, other: object) -> Any:
        return self._compared(operator.eq, other)

    def __ne__(self, other: object) -> Any:
        return self._compared(operator.ne, other)

    def __lt__(self, other: object) -> Any:
        return self._compared(operator.lt, other)

    def __le__(self, other: object) -> Any:
        return self._compared(operator.le, other)

    def __gt__(self, other: object) -> Any:
        return self._compared(operator.gt, other)

    def __ge__(self, other: object) -> Any:
        return self._compared(operator.ge, other)


def _entries_compared(compare: Callable[[Any, Any], Any], mine: Any, other: Any) -> Any:
    """Like `compare`, but == and != between a formula and a plain value give a formula."""
    is_plain = other is not None and not isinstance(other, Formula | Term)
    if not (isinstance(mine, Formula) and is_plain and compare in (operator.eq, operator.ne)):
        return compare(mine, other)
    if other not in (0, 1):
        raise UsageError(f"{mine} is true or false, so it cannot be compared with {other!r}")
    return mine if bool(other) == (compare is operator.eq) else ~mine


def variable_array(name: str, *shape: int) -> ExpressionArray:
    """Returns an array of that shape whose entry [1, 2] is the variable `name[1,2]`."""
    return _of_variables(name, shape, variable, 'variable_array("cell", 9, 9)')


def integer_array(name: str, *shape: int, low: int, high: int) -> ExpressionArray:
    """Like `variable_array`, with variables for whole numbers from `low` to `high`."""
    example = 'integer_array("cell", 9, 9, low=1, high=9)'
    return _of_variables(name, shape, lambda entry: integer(entry, low, high), example)


def _of_variables(
    name: str, shape: tuple[int, ...], make: Callable[[str], Formula | Term], example: str
) -> ExpressionArray:
    if not shape or not all(hasattr(size, "__index__") and size >= 0 for size in shape):
        raise UsageError(f"give a size for each dimension, as in {example}")
    if prod(shape) > MAX_VARIABLES:
        raise LimitError(f"more than {MAX_VARIABLES:,} variables")
    return _filled(shape, lambda index: make(f"{name}[{','.join(map(str, index))}]"))


def _filled(shape: tuple[int, ...], entry: Callable[[tuple[int, ...]], object]) -> ExpressionArray:
    array = numpy.empty(shape, dtype=object)
    for index in numpy.ndindex(shape):
        array[index] = entry(index)
    return array.view(ExpressionArray)
