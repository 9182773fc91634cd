"""Classes of nodes that have agreed, or disagreed, under every pattern simulated so far.

`leaders[node]` is the literal of the first node of its class, with the sign that makes the two
agree. A word holds a node's values under 64 patterns.
"""

from __future__ import annotations

from cython import (
    Py_ssize_t,
    address,
    cast,
    declare,
    int as i32,
    p_schar,
    pointer,
    sizeof,
    ulonglong as u64,
    void,
)
from cython.cimports.la_pregunta.cnf.circuit import Circuit
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.native.machine import lowest_bit
from cython.cimports.la_pregunta.native.memory import Done, IntVector, Pool
from cython.cimports.la_pregunta.native.random import random_below, random_word
from cython.cimports.la_pregunta.solvers.sat.sweep.classes import Split, word_of

STRONGEST_BIAS = declare(i32, 6)  # an input is true, or false, once in 2 to this power
UNFLIPPED_PATTERNS = declare(i32, 16)  # of the 64 that are made from a counterexample


class Classes:
    """The candidates for merging, which each simulated pattern refines."""

    round: i32
    model: bytes | None  # the first pattern that made the goal true

    def __init__(self, circuit: Circuit, goal: i32, seed: u64) -> None:
        self.circuit, self.goal, self.random = circuit, goal, seed
        self.pool = Pool()
        self.words = self.pool.words(circuit.size)
        self.leaders = self.pool.ints(circuit.size)
        self.split_bits = int(circuit.size).bit_length() + 1
        size = cast(Py_ssize_t, sizeof(Split)) << self.split_bits
        self.splits = cast(pointer[Split], self.pool.take(size))

    def inherit(self, older: Classes, images: IntVector) -> None:
        """Takes over the classes of an older circuit, whose nodes have these `images` or -1."""
        self.round = 1
        for old in range(images.size):
            image = images.data[old]
            if image >= 0:
                self.leaders[image >> 1] = older.leaders[old] ^ (image & 1)
        first_in = self.pool.ints(images.size)  # by older leader: 1 + its literal here
        for node in range(self.circuit.size):
            former = self.leaders[node]
            if first_in[former >> 1] == 0:
                first_in[former >> 1] = 1 + (2 * node ^ (former & 1))
            self.leaders[node] = (first_in[former >> 1] - 1) ^ (former & 1)

    def leader_of(self, node: i32) -> int:
        """Returns the first node of the node's class, which is 0 for the constants."""
        return self.leaders[node] >> 1

    def refine_at_random(self) -> int:
        """Simulates random patterns, at times biased, and returns how many nodes left a class."""
        bias: i32 = 0 if self.round & 1 == 0 else self.round // 4 % STRONGEST_BIAS
        for variable in range(1, self.circuit.variable_count + 1):
            word = random_word(address(self.random))
            for _ in range(bias):
                word &= random_word(address(self.random))
            self.words[variable] = ~word if self.round & 2 else word
        return self.simulate()

    def refine_near(self, value: p_schar) -> Done:
        """Simulates a partial assignment, and patterns that differ from it in one input."""
        assigned = IntVector()
        for variable in range(1, self.circuit.variable_count + 1):
            if value[2 * variable]:
                self.words[variable] = -cast(u64, value[2 * variable] > 0)
                assigned.push(variable)
            else:
                self.words[variable] = random_word(address(self.random))
        for pattern in range(UNFLIPPED_PATTERNS, 64 if assigned.size else 0):
            variable = assigned.data[random_below(address(self.random), assigned.size)]
            self.words[variable] ^= cast(u64, 1) << pattern
        self.simulate()

    def simulate(self) -> i32:
        words, leaders, nodes = self.words, self.leaders, self.circuit.nodes
        self.round += 1
        moved: i32 = 0
        for node in range(1, self.circuit.size):
            gate = nodes[node]
            if gate.operator != op.VARIABLE:
                left, right = word_of(words, gate.left), word_of(words, gate.right)
                words[node] = left & right if gate.operator == op.AND else left ^ right
            if self.round == 1:
                leaders[node] = words[node] & 1
            if words[node] != word_of(words, leaders[node]):
                self.split_off(node)
                moved += 1
        if self.model is None and word_of(words, self.goal):
            pattern = lowest_bit(word_of(words, self.goal))
            count = self.circuit.variable_count + 1
            self.model = bytes([words[variable] >> pattern & 1 for variable in range(count)])
        return moved

    def split_off(self, node: i32) -> void:
        """Moves a node to the class of the first that left its old one with the same values."""
        former = self.leaders[node]
        word = word_of(self.words, 2 * node ^ (former & 1))
        mixed: u64 = word + cast(u64, former >> 1) * cast(u64, 0x3F58476D1CE4E5B9)
        slot: Py_ssize_t = random_word(address(mixed)) >> (64 - self.split_bits)
        while self.splits[slot].round == self.round:
            split = self.splits[slot]
            first = 2 * split.node ^ (split.former_leader & 1)
            if split.former_leader >> 1 == former >> 1 and word_of(self.words, first) == word:
                self.leaders[node] = first ^ (former & 1)
                return
            slot = (slot + 1) & ((cast(Py_ssize_t, 1) << self.split_bits) - 1)
        self.splits[slot].round = self.round
        self.splits[slot].former_leader = former
        self.splits[slot].node = node
        self.leaders[node] = 2 * node
