"""Works out what some variables' values settle, one operator at a time (Kleene's logic).

What is known about a node is its value, None for a term that has no value, or else a tuple: the
least and the greatest value that it may yet take, or ANYTHING. So an open formula is EITHER.
"""

from __future__ import annotations

from typing import Any

from cython import cfunc, int as i32
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import (
    Dag,
    is_arithmetic,
    is_comparison,
    is_connective,
    is_count,
    truth_of,
)

from la_pregunta.expr.evaluation import calculate
from la_pregunta.expr.operators import COUNT_COMPARISON
from la_pregunta.expr.value_variable import WHOLE

EITHER = (0, 1)
ANYTHING = ()  # of its kind, or no value at all


def known_values(dag: Dag, given: dict[int, Any]) -> list[Any]:
    """Returns what is known about each node, if this is `given` about some."""
    known: list[Any] = []
    for number in range(dag.size):
        node = dag.nodes[number]
        if number in given:
            known.append(given[number])
        elif is_connective(node.operator):
            known.append(_of_connective(node.operator, known[node.left], known[node.right]))
        elif node.operator == op.PAIR:
            known.append(None)
        else:
            below = [known[operand] for operand in dag.operands(number)]
            known.append(_of_node(node.operator, below, dag.detail(number)))
    return known


def open_variable(dag: Dag, known: list[Any], number: int) -> str:
    """Names a variable without a value that lies below this open node."""
    while operands := dag.operands(number):
        number = [operand for operand in operands if isinstance(known[operand], tuple)][0]  # noqa: RUF015
    detail = dag.detail(number)
    return str(getattr(detail, "name", detail))


@cfunc
def _of_connective(operator: i32, left: Any, right: Any) -> Any:
    seen: i32 = 0
    for first in left if isinstance(left, tuple) else (left,):
        for second in right if isinstance(right, tuple) else (right,):
            seen |= 1 << truth_of(operator, first, second)
    return EITHER if seen == 3 else seen >> 1


@cfunc
def _of_node(operator: i32, below: list[Any], detail: Any) -> Any:
    if operator == op.VARIABLE:
        return EITHER
    if operator == op.VALUE:
        has_bounds = detail.kind == WHOLE and detail.values is not None
        return _between(detail.values[0], detail.values[-1]) if has_bounds else ANYTHING
    if operator in (op.ITE, op.TERM_CHOICE):
        return _one_of(below[1:]) if isinstance(below[0], tuple) else below[1 if below[0] else 2]
    if operator == op.ELEMENT:
        return _of_element(below[0], below[1:])
    if is_count(operator):
        total = _between(below.count(1), len(below) - below.count(0))
        return _of_comparison(COUNT_COMPARISON[operator], total, detail)
    if is_comparison(operator):
        return _of_comparison(operator, below[0], below[1])
    if is_arithmetic(operator):
        return _of_arithmetic(operator, below[0], below[-1])
    if operator == op.CONSTRAINT:
        return _of_constraint(detail, below)
    return detail if operator == op.CONSTANT else int(operator == op.TRUE)


def _between(low: Any, high: Any) -> Any:
    return low if low == high else (low, high)


def _bounds(value: Any) -> Any:
    return value if isinstance(value, tuple) else (value, value)


def _one_of(values: list[Any]) -> Any:
    if values.count(values[0]) == len(values):
        return values[0]
    if None in values or ANYTHING in values or isinstance(values[0], str):
        return ANYTHING
    ends = [end for value in values for end in _bounds(value)]
    return min(ends), max(ends)


def _of_element(index: Any, entries: list[Any]) -> Any:
    if index is None or index == ANYTHING:
        return index
    low, high = _bounds(index)
    is_inside = low >= 1 and high <= len(entries)
    if isinstance(low, int):
        return _one_of(entries[max(low - 1, 0) : max(high, 0)] + ([] if is_inside else [None]))
    return ANYTHING


def _of_comparison(operator: i32, left: Any, right: Any) -> Any:
    if left is None or right is None:
        return 0
    if not isinstance(left, tuple) and not isinstance(right, tuple):
        return int(calculate(operator, left, right))
    if ANYTHING in (left, right):
        return EITHER
    low, high = _bounds(left)[0] - _bounds(right)[1], _bounds(left)[1] - _bounds(right)[0]
    differences = (low, high, min(max(low, 0), high))
    outcomes = [int(calculate(operator, difference, 0)) for difference in differences]
    return _between(min(outcomes), max(outcomes))


def _of_arithmetic(operator: i32, left: Any, right: Any) -> Any:
    if left is None or right is None:
        return None
    if operator in (op.DIVIDE, op.MODULO) and right == 0:
        return None
    if not isinstance(left, tuple) and not isinstance(right, tuple):
        return calculate(operator, left, right)
    if ANYTHING in (left, right) or operator == op.POWER:
        return ANYTHING
    low, high = _bounds(right)
    if operator in (op.DIVIDE, op.MODULO) and low <= 0 <= high:
        return ANYTHING
    if operator == op.MODULO:
        return _between(min(low + 1, 0), max(high - 1, 0))
    corners = [calculate(operator, x, y) for x in _bounds(left) for y in (low, high)]
    return _between(0 if operator == op.ABSOLUTE and low < 0 < high else min(corners), max(corners))


def _of_constraint(constraint: Any, below: list[Any]) -> Any:
    if None in below:
        return 0
    values = [None if isinstance(value, tuple) else value for value in below]
    if None not in values:
        return int(constraint.holds(values))
    return 0 if constraint.is_broken(values) else EITHER
