"""What follows for the variables of a formula that must hold, from its terms that all differ.

A variable loses the values that a comparison with a constant rules out, and those that another in
its group is fixed to. The gates of the lost values are then never built.
"""

from __future__ import annotations

from typing import Any

from cython import cfunc, int as i32
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag, is_comparison
from cython.cimports.la_pregunta.native.memory import IntVector

from la_pregunta.cnf.values.layout import DIRECT, Layout
from la_pregunta.expr.evaluation import calculate


def conjuncts(dag: Dag, root: i32) -> list[int]:
    """Returns the formulas other than conjunctions that the root is a conjunction of."""
    is_required: IntVector = IntVector()
    is_required.resize(dag.size)
    is_required.data[root] = True
    found = []
    for number in range(root, -1, -1):
        node = dag.nodes[number]
        if is_required.data[number] and node.operator == op.AND:
            is_required.data[node.left] = is_required.data[node.right] = True
        elif is_required.data[number]:
            found.append(number)
    return found


class Narrowing:
    """`possible` has the values that are left to the variables in groups, by their nodes.

    `distinct_sums` has the equations that say what some variables of one group add up to.
    """

    def __init__(self, dag: Dag, layout: Layout, root: i32) -> None:
        self.possible: dict[int, set[Any]] = {}
        self.distinct_sums: dict[int, tuple[list[int], int]] = {}
        self._groups_of: dict[int, list[set[int]]] = {}
        if not any(getattr(payload, "keeps_apart", False) for payload in dag.payloads.values()):
            return
        required = conjuncts(dag, root)
        number: i32
        for number in required:
            if dag.nodes[number].operator == op.CONSTRAINT and dag.payloads[number].keeps_apart:
                self._add_group(dag.operands(number), layout)
        for number in required:
            if is_comparison(dag.nodes[number].operator):
                node = dag.nodes[number]
                self._take_comparison(dag, number, node.left, node.right)
                self._take_comparison(dag, number, node.right, node.left)
        self._spread_fixed_values()
        if not all(self.possible.values()):  # the solvers are to find and explain the conflict
            self.possible = {}

    def _add_group(self, members: list[int], layout: Layout) -> None:
        fields = layout.fields
        group = {x for x in members if x in fields and fields[x].encoding == DIRECT}
        for member in group:
            self._groups_of.setdefault(member, []).append(group)
            if member not in self.possible:
                self.possible[member] = set(fields[member].values)

    def _take_comparison(self, dag: Dag, number: i32, side: i32, other: i32) -> None:
        if dag.nodes[other].operator != op.CONSTANT:
            return
        node, constant = dag.nodes[number], dag.payloads[other]
        if side in self.possible:
            values = self.possible[side]
            for value in list(values):
                left, right = (value, constant) if side == node.left else (constant, value)
                if not calculate(node.operator, left, right):
                    values.remove(value)
        elif node.operator == op.EQUAL and dag.nodes[side].operator == op.ADD:
            members = _summands(dag, side)
            groups = self._groups_of.get(members[0], ())
            if len(set(members)) == len(members) and any(map(set(members).issubset, groups)):
                self.distinct_sums[number] = members, constant

    def _spread_fixed_values(self) -> None:
        fixed = [node for node, values in self.possible.items() if len(values) == 1]
        for node in fixed:
            taken = self.possible[node]
            for group in self._groups_of[node]:
                for other in group:
                    values = self.possible[other]
                    if other != node and not values.isdisjoint(taken):
                        values -= taken
                        fixed += [other] * (len(values) == 1)


@cfunc
def _summands(dag: Dag, number: i32) -> list[int]:
    """Returns the operands of a chain of additions, but for the 0 that starts Python's `sum`."""
    members = []
    while dag.nodes[number].operator == op.ADD:
        members.append(dag.nodes[number].right)
        number = dag.nodes[number].left
    return members if dag.payloads.get(number) == 0 else [*members, number]
