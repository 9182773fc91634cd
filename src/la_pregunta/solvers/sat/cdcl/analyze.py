"""Conflict analysis: the first-UIP clause, its minimization, and VSIDS activities.

After Marques-Silva and Sakallah (1996), and Sörensson and Biere (2009).
"""

from __future__ import annotations

from cython import bint, declare, double, int as i32, void
from cython.cimports.la_pregunta.native.heap import Heap
from cython.cimports.la_pregunta.native.memory import Done, IntVector
from cython.cimports.la_pregunta.solvers.sat.cdcl.analyze import USED
from cython.cimports.la_pregunta.solvers.sat.cdcl.watches import GLUE, HEADER, SIZE, Propagator

# Marks on variables. A variable that is IMPLIED is in the clause, or follows from those that are.
IMPLIED = declare(i32, 1)
NOT_IMPLIED = declare(i32, 2)


class Learner(Propagator):
    """Adds conflict analysis and the order of variables to a Propagator."""

    bump_size: double
    decay: double
    stamp: i32
    glue: i32  # the number of levels in `learned`

    def __init__(self, capacity: i32, decay: double) -> None:
        Propagator.__init__(self, capacity)
        self.order = Heap(capacity + 1)
        self.activity = self.pool.doubles(capacity + 1)
        self.bump_size = 1
        self.decay = decay
        self.marks = self.pool.chars(capacity + 1)
        self.marked = IntVector()
        self.learned = IntVector()
        self.pending = IntVector()
        self.level_stamps = IntVector()

    def analyze(self, conflict: i32) -> i32:
        """Fills `learned`, and returns the level at which its first literal is forced."""
        self.learned.size = 0
        self.learned.push(0)
        unresolved: i32 = 0
        place = self.trail_size
        while True:
            fields = self.arena.data + conflict
            if fields[GLUE]:
                fields[GLUE] |= USED
            self.work += 2 * fields[SIZE]
            for index in range(fields[SIZE]):
                variable = fields[HEADER + index] >> 1
                if not self.marks[variable] and self.level[variable]:
                    self.mark(variable, IMPLIED)
                    self.bump(variable)
                    if self.level[variable] == self.level_starts.size:
                        unresolved += 1
                    else:
                        self.learned.push(fields[HEADER + index])
            place -= 1
            while not self.marks[self.trail[place] >> 1]:
                place -= 1
            unresolved -= 1
            if unresolved == 0:
                break
            conflict = self.reason[self.trail[place] >> 1]
        self.learned.data[0] = self.trail[place] ^ 1
        self.measure_glue()
        kept: i32 = 1
        for index in range(1, self.learned.size):
            literal = self.learned.data[index]
            if not self.is_redundant(literal >> 1):
                self.learned.data[kept] = literal
                if self.level[literal >> 1] > self.level[self.learned.data[1] >> 1]:
                    self.learned.data[kept], self.learned.data[1] = self.learned.data[1], literal
                kept += 1
        self.learned.size = kept
        self.clear_marks()
        self.bump_size /= self.decay
        return self.level[self.learned.data[1] >> 1] if kept > 1 else 0

    def bump(self, variable: i32) -> void:
        if self.bump_size > 1e100:
            for other in range(self.capacity + 1):
                self.activity[other] *= 1e-100
            self.order.scale(1e-100)
            self.bump_size *= 1e-100
        self.activity[variable] += self.bump_size
        if self.order.holds(variable):
            self.order.put(variable, self.activity[variable], 0)

    def mark(self, variable: i32, mark: i32) -> Done:
        self.marks[variable] = mark
        self.marked.push(variable)

    def clear_marks(self) -> void:
        while self.marked.size:
            self.marks[self.marked.pop()] = 0

    def measure_glue(self) -> Done:
        """Counts the levels in the learned clause (its glue), and stamps them for minimization."""
        if self.level_stamps.size <= self.level_starts.size:
            self.level_stamps.resize(self.level_starts.size + 1)
        self.stamp = self.stamp % 0x7FFFFFFF + 1
        self.glue = 0
        for index in range(self.learned.size):
            level = self.level[self.learned.data[index] >> 1]
            self.glue += self.level_stamps.data[level] != self.stamp
            self.level_stamps.data[level] = self.stamp

    def is_redundant(self, variable: i32) -> i32:
        """Tells whether the other literals of the learned clause force this one, depth first."""
        if self.reason[variable] == 0:
            return False
        self.pending.size = 0
        index: i32 = 0
        while True:
            fields = self.arena.data + self.reason[variable]
            if index == fields[SIZE]:
                if self.pending.size == 0:
                    return True
                self.mark(variable, IMPLIED)
                index = self.pending.pop()
                variable = self.pending.pop()
                continue
            self.work += 1
            cause = fields[HEADER + index] >> 1
            index += 1
            if cause == variable or self.marks[cause] == IMPLIED or self.level[cause] == 0:
                continue
            self.pending.push(variable)
            self.pending.push(index)
            foreign: bint = self.level_stamps.data[self.level[cause]] != self.stamp
            if foreign or self.marks[cause] == NOT_IMPLIED or self.reason[cause] == 0:
                for frame in range(1, self.pending.size >> 1):
                    self.mark(self.pending.data[2 * frame], NOT_IMPLIED)
                return False
            variable, index = cause, 0

    def blame_decisions(self, literal: i32) -> Done:
        """Fills `learned` with the false `literal` and the decisions that made it false."""
        self.learned.size = 0
        self.learned.push(literal)
        if self.level[literal >> 1]:
            self.mark(literal >> 1, IMPLIED)
            for place in range(self.trail_size - 1, self.level_starts.data[0] - 1, -1):
                variable = self.trail[place] >> 1
                if self.marks[variable] and self.reason[variable] == 0:
                    self.learned.push(self.trail[place])
                elif self.marks[variable]:
                    fields = self.arena.data + self.reason[variable]
                    for index in range(fields[SIZE]):
                        self.mark(fields[HEADER + index] >> 1, IMPLIED)
            self.clear_marks()
