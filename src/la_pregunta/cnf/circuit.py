"""A formula reduced to AND and XOR gates, with negation on the edges and constants folded away.

Node 0 is false and nodes 1 to n are the variables, so the literal of a variable (2 * node, plus 1
for its negation) is the same here as in a ClauseSet. A gate's two fields are literals.
"""

from __future__ import annotations

from cython import bint, int as i32, p_uchar
from cython.cimports.la_pregunta.cnf.circuit import FALSE_LITERAL, TRUE_LITERAL
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.nodes import NodeTable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Circuit(NodeTable):
    """Gates over numbered variables. `both`, `either` and `differ` build and, or and xor."""

    ranges: i32  # the literal that is true when the bits of each number spell a value in its range
    counts: list[tuple[int, list[int], int]]  # (gate, members, k): true when k or more are
    has_constraints: bint  # some gates are those of a global constraint

    def __init__(self, variable_count: i32) -> None:
        self.variable_count = variable_count
        self.sign_bits = 1
        self.counts = []
        self.ranges = TRUE_LITERAL
        self.append(op.FALSE, 0, 0)
        for _ in range(variable_count):
            self.append(op.VARIABLE, 0, 0)

    def copy(self) -> Circuit:
        twin = Circuit(self.variable_count)
        for number in range(self.variable_count + 1, self.size):
            twin.make(
                self.nodes[number].operator, self.nodes[number].left, self.nodes[number].right
            )
        return twin

    def __reduce__(self) -> tuple[object, ...]:
        gates = [self.node(number) for number in range(self.variable_count + 1, self.size)]
        state = gates, self.ranges, self.counts, self.has_constraints
        return Circuit, (self.variable_count,), state

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        gates, self.ranges, self.counts, self.has_constraints = state
        for operator, left, right in gates:
            self.make(operator, left, right)

    def conjuncts(self, goal: i32) -> bytearray:
        """Marks the goal, and the literals that it is a conjunction of, at any depth."""
        marks = bytearray(2 * self.size)
        marks[goal] = True
        is_conjunct: p_uchar = marks  # type: ignore[assignment]
        for number in range(goal >> 1, self.variable_count, -1):
            node = self.nodes[number]
            if is_conjunct[2 * number] and node.operator == op.AND:
                is_conjunct[node.left] = is_conjunct[node.right] = True
        return marks

    def both(self, first: i32, second: i32) -> i32:
        low, high = min(first, second), max(first, second)
        if low == FALSE_LITERAL or low ^ 1 == high:
            return FALSE_LITERAL
        if low in (TRUE_LITERAL, high):
            return high
        if low & high & 1 and low >> 1 > self.variable_count:
            one, other = self.nodes[low >> 1], self.nodes[high >> 1]
            opposite: bint = one.left ^ other.left == 1 and one.right ^ other.right == 1
            if opposite and one.operator == op.AND == other.operator:  # an xor, spelt out
                return self.differ(one.left, one.right)
        return 2 * self.make(op.AND, low, high)

    def either(self, first: i32, second: i32) -> i32:
        return self.both(first ^ 1, second ^ 1) ^ 1

    def differ(self, first: i32, second: i32) -> i32:
        sign = (first ^ second) & 1
        low, high = min(first, second) & ~1, max(first, second) & ~1
        if low == high:
            return sign
        if low == FALSE_LITERAL:
            return high | sign
        return 2 * self.make(op.XOR, low, high) | sign
