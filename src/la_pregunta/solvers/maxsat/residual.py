"""A weighted formula that branch and bound assigns and rewrites, and can take back.

`scan` sums up what is left under the current assignment: the `cost` so far, the weight of each
literal as a `unit` clause, and the open clauses. `link` lists the open clauses by literal.
"""

from __future__ import annotations

from cython import bint, int as i32, longlong as i64, void
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.memory import Done, IntVector, LongVector, Pool
from cython.cimports.la_pregunta.solvers.maxsat.residual import (
    CLAUSE,
    FIRST,
    LENGTH,
    LINK_FIELDS,
    OPEN_FIELDS,
)


class Residual:
    """The clauses under a partial assignment, with a trail by which changes are undone."""

    emptied: i64  # weight that rewriting has moved to the empty clause
    work: i64
    cost: i64

    def __init__(self, clauses: ClauseSet) -> None:
        literal_end = 2 * clauses.variable_count + 2
        self.pool = Pool()
        self.variable_count = clauses.variable_count
        self.literals, self.starts = IntVector(), IntVector()
        self.literals.extend(clauses.literals.data, clauses.literals.size)
        self.starts.extend(clauses.starts.data, clauses.starts.size)
        self.weights = LongVector()
        for clause in range(clauses.count):
            self.weights.push(clauses.weight(clause))
        self.unit_change = self.pool.longs(literal_end)
        self.unit = self.pool.longs(literal_end)
        self.value = self.pool.chars(literal_end)
        self.value[0], self.value[1] = -1, 1
        self.link_starts = self.pool.ints(literal_end + 2)
        self.undo_places, self.undo_amounts = IntVector(), LongVector()
        self.trail, self.forced = IntVector(), IntVector()
        self.open_literals, self.open_clauses, self.links = IntVector(), IntVector(), IntVector()
        self.open_literals.reserve(1)

    def assign(self, literal: i32) -> Done:
        self.value[literal], self.value[literal ^ 1] = 1, -1
        self.trail.push(literal)

    def take_weight(self, clause: i32, amount: i64) -> Done:
        if self.weights.data[clause] != HARD:
            self.weights.data[clause] = self.weights.data[clause] - amount
            self.undo_places.push(clause)
            self.undo_amounts.push(amount)

    def take_unit(self, literal: i32, amount: i64) -> Done:
        self.unit[literal] -= amount
        self.unit_change[literal] -= amount
        self.undo_places.push(-literal)
        self.undo_amounts.push(amount)

    def add_clause(self, first: i32, second: i32, third: i32, weight: i64) -> Done:
        self.literals.push(first)
        self.literals.push(second)
        if third:
            self.literals.push(third)
        self.starts.push(self.literals.size)
        self.weights.push(weight)

    def restore(self, trail_size: i32, undo_size: i32, clause_count: i32) -> void:
        while self.trail.size > trail_size:
            literal = self.trail.pop()
            self.value[literal] = self.value[literal ^ 1] = 0
        while self.undo_places.size > undo_size:
            place = self.undo_places.pop()
            amount = self.undo_amounts.data[self.undo_places.size]
            if place >= 0:
                self.weights.data[place] = self.weights.data[place] + amount
            else:
                self.unit_change[-place] += amount
        self.undo_amounts.size = undo_size
        self.weights.size = clause_count
        self.starts.size = clause_count + 1
        self.literals.size = self.starts.data[clause_count]

    def scan(self) -> i32:
        """Sums up what is left of the clauses, and tells whether no hard one is broken."""
        value, starts, literals = self.value, self.starts.data, self.literals.data
        self.work += self.variable_count + self.weights.size
        self.open_literals.reserve(self.literals.size)
        self.open_clauses.size = self.forced.size = 0
        self.cost = self.emptied
        for literal in range(2, 2 * self.variable_count + 2):
            self.unit[literal] = 0 if value[literal] else self.unit_change[literal]
            self.cost += self.unit_change[literal] if value[literal] < 0 else 0
        kept = self.open_literals.data
        first: i32 = 0
        for clause in range(self.weights.size):
            weight = self.weights.data[clause]
            end: i32 = first
            satisfied: bint = weight == 0
            for place in range(starts[clause], starts[clause + 1]):
                kept[end] = literals[place]
                end += value[literals[place]] == 0
                satisfied |= value[literals[place]] > 0
            if satisfied:
                continue
            if end - first > 1:
                self.open_clauses.push(clause)
                self.open_clauses.push(first)
                self.open_clauses.push(end - first)
                first = end
            elif end > first and weight == HARD:
                self.forced.push(kept[first])
            elif end > first:
                self.unit[kept[first]] += weight
            elif weight == HARD:
                return False
            else:
                self.cost += weight
        self.open_literals.size = first
        return True

    def link(self) -> Done:
        kept, link_starts = self.open_literals.data, self.link_starts
        literal_end = 2 * self.variable_count + 2
        self.work += self.open_literals.size
        self.links.reserve(LINK_FIELDS * (1 + self.open_literals.size))
        for literal in range(literal_end + 2):
            link_starts[literal] = 0
        for place in range(self.open_literals.size):
            link_starts[kept[place] + 2] += LINK_FIELDS
        for literal in range(literal_end):
            link_starts[literal + 2] += link_starts[literal + 1]
        for index in range(self.open_clauses.size // OPEN_FIELDS):
            fields = self.open_clauses.data + OPEN_FIELDS * index
            members, length = kept + fields[FIRST], fields[LENGTH]
            for own in range(length):
                link = self.links.data + link_starts[members[own] + 1]
                link_starts[members[own] + 1] += LINK_FIELDS
                link[CLAUSE] = fields[CLAUSE]
                if length > 3:
                    link[1], link[2] = -length, fields[FIRST]
                else:
                    link[1] = members[own == 0]
                    link[2] = 0 if length == 2 else members[2 - (own == 2)]
