"""Which value of each node helps the root to the value that is wanted of it."""

from __future__ import annotations

from cython import bint, declare, int as i32
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag
from cython.cimports.la_pregunta.native.memory import IntVector

WANTED_TRUE = declare(i32, 1)
WANTED_FALSE = declare(i32, 2)


def unwanted_nodes(dag: Dag, root: i32, wanted: bint) -> IntVector:
    """For each node, whether it only helps by being false."""
    wants: IntVector = IntVector()
    wants.resize(dag.size)
    wants.data[root] = WANTED_TRUE if wanted else WANTED_FALSE
    for number in range(root, -1, -1):
        node = dag.nodes[number]
        same: i32 = wants.data[number]
        opposite: i32 = same >> 1 | (same & 1) << 1
        left: i32 = same | opposite
        right: i32 = same | opposite
        if node.operator < op.NOT:
            continue
        if node.operator in (op.AND, op.OR, op.PAIR, op.AT_LEAST):
            left = right = same
        elif node.operator in (op.NOT, op.NAND, op.NOR, op.AT_MOST):
            left = right = opposite
        elif node.operator == op.IMPLIES:
            left, right = opposite, same
        wants.data[node.left] |= left
        wants.data[node.right] |= right
    for number in range(dag.size):
        wants.data[number] = wants.data[number] == WANTED_FALSE
    return wants
