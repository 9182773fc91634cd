"""Proves two nodes equal by trying every value of a few nodes below them, the leaves.

The window grows downwards, the latest node first, and rests at nodes that both sides read. Any
leaves give a sound proof, since not even values that they cannot have tell the two apart.
"""

from __future__ import annotations

from cython import (
    bint,
    cast,
    declare,
    int as i32,
    longlong as i64,
    ulonglong as u64,
)
from cython.cimports.la_pregunta.cnf.circuit import Circuit
from cython.cimports.la_pregunta.cnf.tables import WORD_INPUTS, column
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.native.memory import Done, IntVector, Pool

MOST_LEAVES = declare(i32, 12)
MOST_WORDS = declare(i32, 1 << (MOST_LEAVES - WORD_INPUTS))
WIDEST = declare(i32, 30)  # leaves on the way
MOST_INNER = declare(i32, 200)
MOST_TRIES = declare(i32, 6)
BOTH_SIDES = declare(i32, 3)


class Windows:
    """The leaves and inner nodes of the present window, and their truth tables."""

    work: i64

    def __init__(self, circuit: Circuit, capacity: i32) -> None:
        self.circuit = circuit
        self.pool = Pool()
        self.leaves, self.inner = IntVector(), IntVector()
        self.sides, self.rows = self.pool.chars(capacity + 1), self.pool.ints(capacity + 1)
        self.tables = self.pool.words((1 + MOST_LEAVES + MOST_INNER) * MOST_WORDS)

    def agree(self, first: i32, second: i32) -> i32:
        """Tells whether some window shows the two equal. False does not mean that they differ."""
        self.leaves.size = self.inner.size = 0
        self.reach(first >> 1, 1)
        self.reach(second >> 1, 2)
        agreed = self.widen_until_equal(first, second)
        for place in range(self.leaves.size):
            self.sides[self.leaves.data[place]] = 0
        for place in range(self.inner.size):
            self.sides[self.inner.data[place]] = 0
        return agreed

    def widen_until_equal(self, first: i32, second: i32) -> i32:
        leaves = self.leaves
        tries: i32 = 0
        while leaves.size <= WIDEST and self.inner.size < MOST_INNER:
            place = self.next_to_open(False)
            if place < 0:
                if leaves.size > MOST_LEAVES or tries == MOST_TRIES:
                    return False
                if self.tables_agree(first, second):
                    return True
                tries += 1
                place = self.next_to_open(True)
                if place < 0:
                    return False
            node = leaves.data[place]
            leaves.data[place] = leaves.data[leaves.size - 1]
            leaves.size -= 1
            self.inner.push(node)
            self.reach(self.circuit.nodes[node].left >> 1, self.sides[node])
            self.reach(self.circuit.nodes[node].right >> 1, self.sides[node])
        return False

    def reach(self, node: i32, sides: i32) -> Done:
        if node:  # the constant is no leaf
            if not self.sides[node]:
                self.leaves.push(node)
            self.sides[node] |= sides

    def next_to_open(self, may_be_shared: bint) -> i32:
        """Returns the place of the latest gate among the leaves, or -1."""
        best: i32 = -1
        latest = self.circuit.variable_count
        self.work += self.leaves.size
        for place in range(self.leaves.size):
            node = self.leaves.data[place]
            if node > latest and (may_be_shared or self.sides[node] != BOTH_SIDES):
                best, latest = place, node
        return best

    def tables_agree(self, first: i32, second: i32) -> bint:
        """Compares the truth tables of the two over the leaves. Row 0 is the constant's."""
        words: i32 = 1 << max(0, self.leaves.size - WORD_INPUTS)
        tables, rows, inner = self.tables, self.rows, self.inner.data
        for place in range(self.leaves.size):
            row = rows[self.leaves.data[place]] = (1 + place) * MOST_WORDS
            for word in range(words):
                if place < WORD_INPUTS:
                    tables[row + word] = column(place)
                else:
                    tables[row + word] = -cast(u64, word >> (place - WORD_INPUTS) & 1)
        for place in range(1, self.inner.size):  # an insertion sort, the latest first
            while place and inner[place - 1] < inner[place]:
                inner[place - 1], inner[place] = inner[place], inner[place - 1]
                place -= 1
        for place in range(self.inner.size - 1, -1, -1):
            gate = self.circuit.nodes[inner[place]]
            row = rows[inner[place]] = (1 + MOST_LEAVES + place) * MOST_WORDS
            left, right = tables + rows[gate.left >> 1], tables + rows[gate.right >> 1]
            left_sign, right_sign = -cast(u64, gate.left & 1), -cast(u64, gate.right & 1)
            for word in range(words):
                one, other = left[word] ^ left_sign, right[word] ^ right_sign
                tables[row + word] = one & other if gate.operator == op.AND else one ^ other
        self.work += self.inner.size * (2 + words // 4)
        left, right = tables + rows[first >> 1], tables + rows[second >> 1]
        for word in range(words):
            if left[word] ^ right[word] != -cast(u64, (first ^ second) & 1):
                return False
        return True
