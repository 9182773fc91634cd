"""Evaluates formulas under an assignment. Answers are checked here, so no solver uses this code."""

from __future__ import annotations

from cython import Py_ssize_t, bint, ccall, cfunc, exceptval, int as i32, p_const_uchar, p_int, void
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import (
    Dag,
    is_arithmetic,
    is_comparison,
    is_connective,
    is_term,
    truth_of,
)
from cython.cimports.la_pregunta.native.memory import IntVector

from la_pregunta.errors import LimitError, UsageError
from la_pregunta.limits import MAX_DIGITS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_TOO_LARGE = 10**MAX_DIGITS


def evaluate_nodes(dag: Dag, values: bytes, terms: dict[int, Any] | None = None) -> IntVector:
    """Returns 0 or 1 for each formula, and for a list the number of its true members.

    `values[v]` is the value of variable v. `terms` has the value of each VALUE node, and gains
    those of all other terms, or None for one that has no value.
    """
    if len(values) <= len(dag.names):
        raise IndexError("fewer values than variables")
    of_variable: p_const_uchar = values  # type: ignore[assignment]
    results = IntVector()
    results.resize(dag.size)
    first: i32 = 0
    for number in range(0 if terms is None else dag.size):
        operator = dag.nodes[number].operator
        needs_terms: bint = is_arithmetic(operator) or is_comparison(operator)
        if (needs_terms or operator in (op.CONSTANT, op.CONSTRAINT)) and terms is not None:
            _evaluate(dag, of_variable, results.data, first, number)
            _evaluate_about_terms(dag, number, results.data, terms)
            first = number + 1
    _evaluate(dag, of_variable, results.data, first, dag.size)
    return results


def evaluate_rows(dag: Dag, root: i32, rows: bytes) -> bytes:
    """Returns the value at `root` for each of the assignments that stand end to end in `rows`."""
    width: Py_ssize_t = len(dag.names) + 1
    data: p_const_uchar = rows  # type: ignore[assignment]
    results = IntVector()
    results.resize(dag.size)
    column = bytearray(len(rows) // width)
    for row in range(len(column)):
        _evaluate(dag, data + row * width, results.data, 0, dag.size)
        column[row] = results.data[root]
    return bytes(column)


@cfunc
@exceptval(check=False)
def _evaluate(dag: Dag, of_variable: p_const_uchar, value: p_int, first: i32, end: i32) -> void:
    for number in range(first, end):
        node = dag.nodes[number]
        operator = node.operator
        if is_connective(operator):
            value[number] = truth_of(operator, value[node.left], value[node.right])
        elif operator == op.VARIABLE:
            value[number] = of_variable[node.left + 1] != 0
        elif operator == op.TRUE:
            value[number] = 1
        elif operator == op.NUMBER:
            value[number] = node.left
        elif operator == op.PAIR:
            value[number] = value[node.left] + value[node.right]
        elif operator == op.AT_MOST:
            value[number] = value[node.left] <= value[node.right]
        elif operator == op.AT_LEAST:
            value[number] = value[node.left] >= value[node.right]
        elif operator == op.EXACTLY:
            value[number] = value[node.left] == value[node.right]
        elif operator == op.ITE:
            branches = dag.nodes[node.right]
            value[number] = value[branches.left if value[node.left] else branches.right]


@cfunc
def _term(dag: Dag, number: i32, value: p_int, terms: dict[int, Any]) -> Any:
    return terms[number] if is_term(dag.nodes[number].operator) else value[number]


@cfunc
def _evaluate_about_terms(dag: Dag, number: i32, value: p_int, terms: dict[int, Any]) -> i32:
    node = dag.nodes[number]
    if node.operator == op.CONSTANT:
        terms[number] = dag.payloads[number]
    elif node.operator == op.CONSTRAINT:
        members = [_term(dag, operand, value, terms) for operand in dag.operands(number)]
        value[number] = None not in members and dag.payloads[number].holds(members)
    elif node.operator == op.TERM_CHOICE:
        branches = dag.nodes[node.right]
        branch: i32 = branches.left if value[node.left] else branches.right
        terms[number] = _term(dag, branch, value, terms)
    elif node.operator == op.ELEMENT:
        index, entries = _term(dag, node.left, value, terms), dag.members_of(node.right)
        is_inside = index is not None and 1 <= index <= len(entries)
        terms[number] = _term(dag, entries[index - 1], value, terms) if is_inside else None
    else:
        left, right = _term(dag, node.left, value, terms), _term(dag, node.right, value, terms)
        result = None if left is None or right is None else calculate(node.operator, left, right)
        if is_term(node.operator):
            terms[number] = result
        else:
            value[number] = bool(result)
    return 0


@ccall
def calculate(operator: i32, left: Any, right: Any) -> Any:
    """Applies an arithmetic operator or a comparison to Python's own numbers or strings.

    A division by 0 gives None.
    """
    if operator == op.ADD:
        return left + right
    if operator == op.SUBTRACT:
        return left - right
    if operator == op.MULTIPLY:
        return left * right
    if operator in (op.DIVIDE, op.MODULO):
        if right == 0:
            return None
        return left // right if operator == op.DIVIDE else left % right
    if operator == op.POWER:
        return _power(left, right)
    if operator in (op.MINIMUM, op.MAXIMUM):
        return min(left, right) if operator == op.MINIMUM else max(left, right)
    if operator == op.ABSOLUTE:
        return abs(left)
    if operator in (op.EQUAL, op.UNEQUAL):
        return (left == right) == (operator == op.EQUAL)
    if operator in (op.LESS, op.GREATER_OR_EQUAL):
        return (left < right) == (operator == op.LESS)
    return (left <= right) == (operator == op.LESS_OR_EQUAL)


def _power(base: Any, exponent: Any) -> Any:
    if exponent < 0:
        raise UsageError(f"an exponent is a whole number from 0 up, not {exponent}")
    # The first test spares working out a number that would fill the memory.
    if (abs(base).bit_length() - 1) * exponent < _TOO_LARGE.bit_length():
        result = base**exponent
        if abs(result) < _TOO_LARGE:
            return result
    raise LimitError(f"a power is limited to {MAX_DIGITS:,} digits")
