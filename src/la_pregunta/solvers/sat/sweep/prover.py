"""Clause learning on a growing circuit, for many small questions about two of its nodes.

A node is its own variable, and gets its clauses when a question first reaches it. Only the operands
of gates whose value is not yet justified are decided, from the top down (after Zhang, Jiang and
Mishchenko, 2021). So a question costs what its proof touches, and not what the circuit holds.
"""

from __future__ import annotations

from cython import bint, int as i32, void
from cython.cimports.la_pregunta.cnf.circuit import FALSE_LITERAL, TRUE_LITERAL, Circuit
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.native.memory import Done, IntVector
from cython.cimports.la_pregunta.solvers.sat.cdcl.search import SATISFIED, SEARCHING, Cdcl

from la_pregunta.deadline import NO_DEADLINE


class Prover(Cdcl):
    """A CDCL solver that loads gates on demand and decides only what needs justifying."""

    question: i32
    scanned: i32  # of the trail, for gates that are not justified

    def __init__(self, circuit: Circuit, depths: IntVector, capacity: i32) -> None:
        Cdcl.__init__(self, ClauseSet(), NO_DEADLINE, capacity=capacity)
        self.circuit, self.depths = circuit, depths
        self.is_loaded = self.pool.chars(capacity + 1)
        self.needed_in = self.pool.ints(capacity + 1)
        self.clause = IntVector()

    def ask(self, first: i32, second: i32) -> Done:
        """Asks whether both literals can be true. `advance` then looks for the outcome."""
        self.question += 1
        self.backjump(0)
        self.order.clear()
        self.load_cone(first >> 1)
        self.load_cone(second >> 1)
        self.assumptions.size = 0
        self.assumptions.push(first)
        if second != TRUE_LITERAL:
            self.assumptions.push(second)
        self.outcome = SEARCHING

    def load_cone(self, top: i32) -> Done:
        self.pending.size = 0
        self.pending.push(top)
        while self.pending.size:
            node = self.pending.pop()
            if node <= self.circuit.variable_count or self.is_loaded[node]:
                continue
            self.is_loaded[node] = True
            self.work += 30
            gate = self.circuit.nodes[node]
            output, left, right = 2 * node, gate.left, gate.right
            if gate.operator == op.AND:
                self.add_short(output ^ 1, left, FALSE_LITERAL)
                self.add_short(output ^ 1, right, FALSE_LITERAL)
                self.add_short(output, left ^ 1, right ^ 1)
            else:
                self.add_short(output ^ 1, left, right)
                self.add_short(output ^ 1, left ^ 1, right ^ 1)
                self.add_short(output, left ^ 1, right)
                self.add_short(output, left, right ^ 1)
            self.pending.push(left >> 1)
            self.pending.push(right >> 1)

    def add_short(self, first: i32, second: i32, third: i32) -> Done:
        """Adds a clause of a gate. Gates can always hold, so it never becomes empty."""
        clause = self.clause
        clause.size = 0
        is_true: bint = False
        for place in range(3):
            literal = first if place == 0 else second if place == 1 else third
            is_true = is_true or self.value[literal] > 0
            if self.value[literal] == 0 and literal != FALSE_LITERAL:
                clause.push(literal)
        if not is_true and clause.size == 1:
            self.assign(clause.data[0], 0)
        elif not is_true:
            self.attach(self.store(clause.data, clause.size, 0))

    def need(self, variable: i32) -> void:
        if self.needed_in[variable] != self.question:
            self.needed_in[variable] = self.question
            self.order.put(variable, self.activity[variable], self.depths.data[variable])

    def branch(self) -> Done:
        value = self.value
        for place in range(max(self.scanned, self.level_starts.data[0]), self.trail_size):
            gate = self.circuit.nodes[self.trail[place] >> 1]
            if gate.operator != op.VARIABLE and value[gate.left] == 0 and value[gate.right] == 0:
                self.need(gate.left >> 1)
                self.need(gate.right >> 1)
        self.scanned = self.trail_size
        while self.order.size and value[2 * self.order.top()]:
            self.order.pop()
            self.work += 10
        if self.order.size:
            variable = self.order.pop()
            self.level_starts.push(self.trail_size)
            self.assign(2 * variable + (not self.phase[variable]), 0)
        else:
            self.outcome = SATISFIED

    def backjump(self, level: i32) -> void:
        if level < self.level_starts.size:
            for place in range(self.level_starts.data[level], self.trail_size):
                variable = self.trail[place] >> 1
                self.phase[variable] = not self.trail[place] & 1
                if self.needed_in[variable] == self.question and not self.order.holds(variable):
                    self.order.put(variable, self.activity[variable], self.depths.data[variable])
            self.undo_to(level)
            self.scanned = min(self.scanned, self.trail_size)
