"""The value of formulas under an assignment. This is the check: it shares nothing with solvers."""

from __future__ import annotations

from cython import Py_ssize_t, ccall, cfunc, exceptval, int as i32, p_const_uchar, p_int, void
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag
from cython.cimports.la_pregunta.native.memory import IntVector

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def evaluate_nodes(dag: Dag, values: bytes, terms: dict[int, Any] | None = None) -> IntVector:
    """0 or 1 for each node (a list gets its number of true members); `values[v]` is variable v.

    `terms` has the value of each VALUE node, and gains those of all other terms.
    """
    if len(values) <= len(dag.names):
        raise IndexError("fewer values than variables")
    of_variable: p_const_uchar = values  # type: ignore[assignment]
    results = IntVector()
    results.resize(dag.size)
    first: i32 = 0
    for number in range(0 if terms is None else dag.size):
        if dag.nodes[number].operator >= op.CONSTANT and terms is not None:
            _evaluate(dag, of_variable, results.data, first, number)
            _evaluate_about_terms(dag, number, results.data, terms)
            first = number + 1
    _evaluate(dag, of_variable, results.data, first, dag.size)
    return results


def evaluate_rows(dag: Dag, root: i32, rows: bytes) -> bytes:
    """The value at `root` for each of the assignments that stand end to end in `rows`."""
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
        left: i32 = value[node.left] if operator >= op.NOT else 0
        right: i32 = value[node.right] if operator >= op.NOT else 0
        if operator == op.TRUE:
            value[number] = 1
        elif operator == op.VARIABLE:
            value[number] = of_variable[node.left + 1] != 0
        elif operator == op.NUMBER:
            value[number] = node.left
        elif operator == op.NOT:
            value[number] = 1 - left
        elif operator == op.AND:
            value[number] = left & right
        elif operator == op.NAND:
            value[number] = 1 - (left & right)
        elif operator == op.XOR:
            value[number] = left ^ right
        elif operator == op.OR:
            value[number] = left | right
        elif operator == op.NOR:
            value[number] = 1 - (left | right)
        elif operator in (op.IMPLIES, op.AT_MOST):
            value[number] = left <= right
        elif operator in (op.IMPLIED, op.AT_LEAST):
            value[number] = left >= right
        elif operator in (op.IFF, op.EXACTLY):
            value[number] = left == right
        elif operator == op.PAIR:
            value[number] = left + right
        elif operator == op.ITE:
            branches = dag.nodes[node.right]
            value[number] = value[branches.left if left else branches.right]


@cfunc
def _term(dag: Dag, number: i32, value: p_int, terms: dict[int, Any]) -> Any:
    return terms[number] if op.VALUE <= dag.nodes[number].operator < op.EQUAL else value[number]


@cfunc
def _evaluate_about_terms(dag: Dag, number: i32, value: p_int, terms: dict[int, Any]) -> i32:
    node = dag.nodes[number]
    if node.operator == op.CONSTANT:
        terms[number] = dag.payloads[number]
    elif node.operator == op.ALL_DIFFERENT:
        members = []
        cell = node.left
        while cell != op.EMPTY:
            members.append(_term(dag, dag.nodes[cell].right, value, terms))
            cell = dag.nodes[cell].left
        value[number] = len(set(members)) == len(members)
    else:
        left, right = _term(dag, node.left, value, terms), _term(dag, node.right, value, terms)
        if node.operator < op.EQUAL:
            terms[number] = calculate(node.operator, left, right)
        else:
            value[number] = calculate(node.operator, left, right)
    return 0


@ccall
def calculate(operator: i32, left: Any, right: Any) -> Any:
    """Arithmetic and comparisons, on Python's own numbers."""
    if operator == op.ADD:
        return left + right
    if operator == op.SUBTRACT:
        return left - right
    if operator == op.MULTIPLY:
        return left * right
    if operator in (op.DIVIDE, op.MODULO):
        return left // right if operator == op.DIVIDE else left % right
    if operator in (op.MINIMUM, op.MAXIMUM):
        return min(left, right) if operator == op.MINIMUM else max(left, right)
    if operator == op.ABSOLUTE:
        return abs(left)
    if operator in (op.EQUAL, op.UNEQUAL):
        return (left == right) == (operator == op.EQUAL)
    if operator in (op.LESS, op.GREATER_OR_EQUAL):
        return (left < right) == (operator == op.LESS)
    return (left <= right) == (operator == op.LESS_OR_EQUAL)
