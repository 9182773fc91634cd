"""The value of formulas under an assignment. This is the check: it shares nothing with solvers."""

from __future__ import annotations

from cython import Py_ssize_t, cfunc, exceptval, int as i32, p_const_uchar, p_int, void
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag
from cython.cimports.la_pregunta.native.memory import IntVector


def evaluate_nodes(dag: Dag, values: bytes) -> IntVector:
    """0 or 1 for each node (a list gets its number of true members); `values[v]` is variable v."""
    if len(values) <= len(dag.names):
        raise IndexError("fewer values than variables")
    of_variable: p_const_uchar = values  # type: ignore[assignment]
    results = IntVector()
    results.resize(dag.size)
    _evaluate(dag, of_variable, results.data)
    return results


def evaluate_rows(dag: Dag, root: i32, rows: bytes) -> bytes:
    """The value at `root` for each of the assignments that stand end to end in `rows`."""
    width: Py_ssize_t = len(dag.names) + 1
    data: p_const_uchar = rows  # type: ignore[assignment]
    results = IntVector()
    results.resize(dag.size)
    column = bytearray(len(rows) // width)
    for row in range(len(column)):
        _evaluate(dag, data + row * width, results.data)
        column[row] = results.data[root]
    return bytes(column)


@cfunc
@exceptval(check=False)
def _evaluate(dag: Dag, of_variable: p_const_uchar, value: p_int) -> void:
    for number in range(dag.size):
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
