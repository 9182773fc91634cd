"""Finds the polarity of each node: which of its values helps the root to its wanted value."""

from __future__ import annotations

from cython import bint, cfunc, declare, int as i32
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag, is_connective, is_leaf, truth_of
from cython.cimports.la_pregunta.native.memory import IntVector

WANTED_TRUE = declare(i32, 1)
WANTED_FALSE = declare(i32, 2)


def unwanted_nodes(dag: Dag, root: i32, wanted: bint) -> IntVector:
    """Returns for each node whether it can only help by being false."""
    wants: IntVector = IntVector()
    wants.resize(dag.size)
    wants.data[root] = WANTED_TRUE if wanted else WANTED_FALSE
    for number in range(root, -1, -1):
        node = dag.nodes[number]
        same: i32 = wants.data[number]
        opposite: i32 = same >> 1 | (same & 1) << 1
        left: i32 = same | opposite
        right: i32 = same | opposite
        if is_leaf(node.operator):
            continue
        if node.operator in (op.PAIR, op.AT_LEAST):
            left = right = same
        elif node.operator in (op.NOT, op.AT_MOST):
            left = right = opposite
        elif is_connective(node.operator):
            left = _passed_on(node.operator, 1, 0, same, opposite)
            right = _passed_on(node.operator, 0, 1, same, opposite)
        wants.data[node.left] |= left
        wants.data[node.right] |= right
    for number in range(dag.size):
        wants.data[number] = wants.data[number] == WANTED_FALSE
    return wants


@cfunc
def _passed_on(operator: i32, left: i32, right: i32, same: i32, opposite: i32) -> i32:
    """Returns what is wanted of the operand that is given as 1, from how it moves the value."""
    change_alone: i32 = truth_of(operator, left, right) - truth_of(operator, 0, 0)
    change_with_other: i32 = truth_of(operator, 1, 1) - truth_of(operator, right, left)
    raises: bint = max(change_alone, change_with_other) > 0
    lowers: bint = min(change_alone, change_with_other) < 0
    return (same if raises else 0) | (opposite if lowers else 0)
