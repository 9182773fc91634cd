"""A flat table of binary nodes in which equal nodes are one node.

A node's operands stand before it, so one forward pass visits operands first and nothing recurses.
Most nodes are the first to be made of their newer operand, which remembers them as its
`first_parent`; that spares a visit to distant memory. The others are in `slots`,
an open-addressing hash table of (32 hash bits, node number), 0 where vacant.
"""

from __future__ import annotations

from cython import (
    Py_ssize_t,
    cast,
    cfunc,
    declare,
    exceptval,
    inline,
    int as i32,
    nogil,
    p_ulonglong,
    pointer,
    sizeof,
    uint as u32,
    ulonglong as u64,
)
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.nodes import Node
from cython.cimports.la_pregunta.native.machine import prefetch
from cython.cimports.la_pregunta.native.memory import Done, Pool, enlarged
from cython.cimports.libc.stdlib import free
from cython.cimports.libc.string import memset

FEW_SLOTS = declare(i32, 1 << 18)  # below which spare slots cost less than moving them


@cfunc
@inline
@nogil
@exceptval(-1, check=False)
def _append(table: NodeTable, operator: i32, left: i32, right: i32) -> i32:
    number = table.size
    if number == table.capacity:
        count = 2 * cast(Py_ssize_t, table.capacity) + 32
        table.nodes = cast(pointer[Node], enlarged(table.nodes, count, sizeof(Node)))
        table.capacity = count
    node = table.nodes + number
    node[0].operator, node[0].left, node[0].right, node[0].first_parent = operator, left, right, 0
    table.size = number + 1
    return number


class NodeTable:
    """The storage that Dag and Circuit share. `make` finds or adds a node."""

    nodes: pointer[Node]
    size: i32
    capacity: i32
    slot_owner: Pool
    slots: p_ulonglong
    slot_count: Py_ssize_t
    shared_count: i32
    sign_bits: i32  # an operand is a node's number, shifted left by so many bits

    def __dealloc__(self) -> None:
        free(self.nodes)

    def make_room(self, more: Py_ssize_t) -> None:
        """Leaves room for just so many more nodes: to spare moving them, or to give memory back."""
        self.nodes = cast(pointer[Node], enlarged(self.nodes, self.size + more, sizeof(Node)))
        self.capacity = self.size + more

    def append(self, operator: i32, left: i32, right: i32) -> i32:
        """Adds a node that `make` will never be asked for."""
        return _append(self, operator, left, right)

    def make(self, operator: i32, left: i32, right: i32) -> i32:
        newer: i32 = 0 if operator == op.NUMBER else max(left, right) >> self.sign_bits
        first = self.nodes[newer].first_parent
        if first == 0:
            first = _append(self, operator, left, right)
            self.nodes[newer].first_parent = first
            return first
        if 2 * cast(Py_ssize_t, self.shared_count) >= self.slot_count:
            growth: i32 = 4 if self.slot_count < FEW_SLOTS else 2
            self.enlarge_slots(max(64, growth * self.slot_count))
        mixed: u64 = (cast(u64, left) << 32 | cast(u32, right)) * cast(u64, 0x1E3779B97F4A7C15)
        mixed = ((mixed ^ (mixed >> 29)) + operator) * cast(u64, 0x3F58476D1CE4E5B9)
        tag: u64 = mixed >> 32
        slot: Py_ssize_t = (tag * self.slot_count) >> 32
        prefetch(self.slots + slot)
        node = self.nodes[first]
        if node.operator == operator and node.left == left and node.right == right:
            return first
        while self.slots[slot]:
            if self.slots[slot] >> 32 == tag:
                number = cast(i32, self.slots[slot])
                node = self.nodes[number]
                if node.operator == operator and node.left == left and node.right == right:
                    return number
            slot = (slot + 1) & (self.slot_count - 1)
        number = _append(self, operator, left, right)
        self.slots[slot] = tag << 32 | number
        self.shared_count += 1
        return number

    def enlarge_slots(self, count: Py_ssize_t) -> Done:
        # Slots follow the top bits of the hash, so this pass reads and writes in order.
        owner = Pool()
        slots = owner.words(count)
        memset(slots, 0, 8 * count)  # a fresh page that is read first faults twice
        for old in range(self.slot_count):
            if self.slots[old]:
                slot: Py_ssize_t = ((self.slots[old] >> 32) * count) >> 32
                while slots[slot]:
                    slot = (slot + 1) & (count - 1)
                slots[slot] = self.slots[old]
        self.slot_owner = owner
        self.slots = slots
        self.slot_count = count

    def node(self, number: i32) -> tuple[int, int, int]:
        """Returns (operator, left, right), for code that is not compiled."""
        if not 0 <= number < self.size:
            raise IndexError(number)
        return self.nodes[number].operator, self.nodes[number].left, self.nodes[number].right
