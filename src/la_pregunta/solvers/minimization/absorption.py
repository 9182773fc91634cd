"""Finds the cubes that lie within a single other cube."""

from __future__ import annotations

from cython import bint, declare, int as i32, longlong as i64, p_int, p_ulonglong, ulonglong as u64
from cython.cimports.la_pregunta.cnf.cubes import Cubes, contains, has_bit
from cython.cimports.la_pregunta.native.machine import count_bits, lowest_bit
from cython.cimports.la_pregunta.native.memory import Done, IntVector
from cython.cimports.la_pregunta.solvers.minimization.budget import Budget

# The fields of a node of the trie. A link is 0 where there is none; cubes count from 1.
LITERAL = declare(i32, 0)
CHILD = declare(i32, 1)
SIBLING = declare(i32, 2)
FIRST_CUBE = declare(i32, 3)
FIELDS = declare(i32, 4)
FEW_CUBES = declare(i32, 48)  # which are simply gone through


class CubeIndex:
    """A trie over the literals of some cubes, to which more may be added."""

    nodes: IntVector
    next_cube: IntVector  # with the same literals
    pending: IntVector

    def __init__(self, cubes: Cubes, budget: Budget) -> None:
        self.cubes, self.budget = cubes, budget

    def child_for(self, node: i32, literal: i32) -> i32:
        child = self.nodes.data[node + CHILD]
        while child and self.nodes.data[child + LITERAL] != literal:
            child = self.nodes.data[child + SIBLING]
        if child == 0:
            child = self.nodes.size
            self.nodes.resize(child + FIELDS)
            self.nodes.data[child + LITERAL] = literal
            self.nodes.data[child + SIBLING] = self.nodes.data[node + CHILD]
            self.nodes.data[node + CHILD] = child
        return child

    def catch_up(self) -> Done:
        if self.nodes is None:
            self.nodes, self.next_cube, self.pending = IntVector(), IntVector(), IntVector()
            self.nodes.resize(FIELDS)
        for index in range(self.next_cube.size, self.cubes.count):
            self.budget.spend(10 * self.cubes.size_of(self.cubes.at(index)))
            node: i32 = 0
            for word in range(self.cubes.input_words):
                bits: u64 = self.cubes.at(index)[word]
                while bits:
                    node = self.child_for(node, 64 * word + lowest_bit(bits))
                    bits &= bits - 1
            self.next_cube.push(self.nodes.data[node + FIRST_CUBE])
            self.nodes.data[node + FIRST_CUBE] = index + 1

    def absorbs(self, cube: p_ulonglong) -> bint:
        """Tells whether one of the indexed cubes contains this one."""
        cubes = self.cubes
        if cubes.count <= FEW_CUBES:
            self.budget.spend(cubes.count)
            for index in range(cubes.count):  # noqa: SIM110
                if contains(cubes.at(index), cube, cubes.width):
                    return True
            return False
        self.catch_up()
        nodes: p_int = self.nodes.data
        work: i64 = 0
        is_found: bint = False
        self.pending.size = 0
        self.pending.push(0)
        while self.pending.size and not is_found:
            node = self.pending.pop()
            member = nodes[node + FIRST_CUBE]
            while member and not is_found:
                is_found = contains(cubes.at(member - 1), cube, cubes.width)
                member = self.next_cube.data[member - 1]
            child = nodes[node + CHILD]
            while child:
                work += 3
                if has_bit(cube, nodes[child + LITERAL]):
                    self.pending.push(child)
                child = nodes[child + SIBLING]
        self.budget.spend(work)
        return is_found


def absorbed(cubes: Cubes, budget: Budget) -> Cubes:
    """Returns the cubes without repeats and those that another contains, the largest first."""
    budget.spend(200 + 64 * cubes.width + 4 * cubes.count * cubes.width)
    sizes: IntVector = IntVector()
    starts: IntVector = IntVector()
    order: IntVector = IntVector()
    starts.resize(64 * cubes.width + 2)
    order.resize(cubes.count)
    for index in range(cubes.count):
        size: i32 = 0
        for word in range(cubes.width):
            size += count_bits(cubes.at(index)[word])
        sizes.push(size)
        starts.data[size + 1] += 1
    for size in range(starts.size - 1):
        starts.data[size + 1] += starts.data[size]
    for index in range(cubes.count):
        order.data[starts.data[sizes.data[index]]] = index
        starts.data[sizes.data[index]] += 1
    kept = cubes.like()
    known: CubeIndex = CubeIndex(kept, budget)
    for place in range(order.size):
        if not known.absorbs(cubes.at(order.data[place])):
            kept.push(cubes.at(order.data[place]))
    return kept
