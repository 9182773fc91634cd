"""Formulas as nodes over named variables. Nodes 0, 1 and 2 are FALSE, TRUE and EMPTY.

Variable number v (from 1, as in DIMACS) is `names[v - 1]`.
"""

from __future__ import annotations

from cython import declare, int as i32, ulonglong as u64
from cython.cimports.la_pregunta.expr.name_table import NameTable
from cython.cimports.la_pregunta.expr.nodes import NodeTable
from cython.cimports.la_pregunta.expr.operators import EMPTY, FALSE, NOT, NUMBER, TRUE, VARIABLE
from cython.cimports.la_pregunta.native.memory import IntVector, Pool
from cython.cimports.la_pregunta.native.random import random_word

from la_pregunta.errors import LimitError
from la_pregunta.limits import MAX_VARIABLES

_MAX_VARIABLES = declare(i32, MAX_VARIABLES)


class Dag(NodeTable):
    names: list[str]
    table: NameTable

    def __init__(self) -> None:
        self.names = []
        self.table = NameTable(self.names)
        self.append(FALSE, 0, 0)
        self.append(TRUE, 0, 0)
        self.append(EMPTY, 0, 0)

    def variable(self, name: str) -> i32:
        return self.variable_at(name, 0, len(name))

    def variable_at(self, text: str, start: i32, end: i32) -> i32:
        slot = self.table.slot_for(text, start, end)
        if slot[0].node:
            return slot[0].node
        count: i32 = len(self.names)
        if count >= _MAX_VARIABLES:
            raise LimitError(f"more than {MAX_VARIABLES:,} variables")
        number = self.append(VARIABLE, count, 0)
        self.names.append(text[start:end])
        slot[0].index, slot[0].node = count, number
        if 8 * count >= 5 << self.table.slot_bits:
            self.table.enlarge()
        return number

    def number_of(self, name: str) -> int:
        """The variable's number, or 0 if there is none of that name."""
        slot = self.table.slot_for(name, 0, len(name))
        return slot[0].index + 1 if slot[0].node else 0

    def absorb(self, other: Dag) -> IntVector:
        """Copies all of `other` in, and returns the new number of each of its nodes."""
        moved = IntVector()
        for number in range(other.size):
            node = other.nodes[number]
            if node.operator >= NOT:
                moved.push(self.make(node.operator, moved.data[node.left], moved.data[node.right]))
            else:
                moved.push(self.copy_leaf(other, number))
        return moved

    def part(self, roots: list[int]) -> tuple[Dag, list[int]]:
        """A Dag of these nodes and what lies below them, and their numbers in it."""
        reached, pending = set(roots), list(roots)
        while pending:
            number: i32 = pending.pop()
            node = self.nodes[number]
            if node.operator >= NOT:
                pending += {node.left, node.right} - reached
                reached.update((node.left, node.right))
        part: Dag = Dag()
        moved: dict[int, int] = {}
        for number in sorted(reached):
            node = self.nodes[number]
            if node.operator >= NOT:
                moved[number] = part.make(node.operator, moved[node.left], moved[node.right])
            else:
                moved[number] = part.copy_leaf(self, number)
        return part, [moved[root] for root in roots]

    def copy_leaf(self, other: Dag, number: i32) -> i32:
        node = other.nodes[number]
        if node.operator == VARIABLE:
            return self.variable(other.names[node.left])
        return self.make(NUMBER, node.left, 0) if node.operator == NUMBER else number

    def fingerprint(self, root: i32) -> int:
        """A hash of the formula at `root` that does not depend on how nodes are numbered."""
        if self.nodes[root].operator == VARIABLE:
            return hash(self.names[self.nodes[root].left])
        pool = Pool()
        hashes = pool.words(root + 1)
        for number in range(root + 1):
            node = self.nodes[number]
            seed: u64 = node.left
            if node.operator >= NOT:
                seed = hashes[node.left] * 31 + hashes[node.right]
            elif node.operator == VARIABLE:
                seed = hash(self.names[node.left])
            hashes[number] = seed * 33 + node.operator
            hashes[number] = random_word(hashes + number)
        return hashes[root] >> 4
