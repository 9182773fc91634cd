"""What is left of the clauses at one node of the look-ahead, and what a literal would do to it.

Each open clause is filed under the literals that would shorten it: from the front of a literal's
bucket the other two literals of short clauses (0, which is always false, pads a binary one), and
from its back the (start, size) of longer ones.

A literal's impact estimates how much making it true constrains the rest, by the recursive weights
of Mijnders, de Wilde and Heule (2010). A probe's gain weighs the clauses that it shortens by them.
"""

from __future__ import annotations

from cython import (
    bint,
    cast,
    declare,
    double,
    int as i32,
    longlong as i64,
    p_double,
    pointer,
    sizeof,
    void,
)
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.solvers.sat.cdcl.watches import Propagator
from cython.cimports.la_pregunta.solvers.sat.lookahead.probing import Pair

from la_pregunta.deadline import Deadline

BINARY_WORTH = declare(double, 3.3)  # of a binary clause, against a ternary one
MOST_IMPACT = declare(double, 25.0)


class Prober(Propagator):
    """Adds to a Propagator the buckets of open clauses, and probes of literals."""

    open_count: i32
    supposed_count: i32
    gain: double
    shrinking: p_double  # the worth of a clause that is shortened to so many literals

    def __init__(self, clauses: ClauseSet, deadline: Deadline) -> None:
        Propagator.__init__(self, clauses.variable_count)
        self.load(clauses, deadline)
        self.clauses = clauses
        literal_end = 2 * self.capacity + 2
        size: i64 = clauses.literals.size
        self.bucket_starts = self.pool.ints(literal_end + 1)
        self.pair_ends = self.pool.ints(literal_end)
        self.long_starts = self.pool.ints(literal_end)
        self.buckets = cast(pointer[Pair], self.pool.take(size * sizeof(Pair)))
        self.open_literals = self.pool.ints(size + 3)
        self.impact = self.pool.doubles(literal_end)
        self.next_impact = self.pool.doubles(literal_end)
        self.weight = self.pool.doubles(literal_end)
        self.supposed = self.pool.ints(self.capacity + 1)
        self.value[0] = -1
        for place in range(size):
            self.bucket_starts[(clauses.literals.data[place] ^ 1) + 1] += 1
        for literal in range(literal_end):
            self.bucket_starts[literal + 1] += self.bucket_starts[literal]
            self.impact[literal] = 1
        for length in range(8):
            self.shrinking[length] = 0.25 ** (length - 2)

    def file_open_clauses(self) -> void:
        """Files the open clauses in the buckets, after propagation without a conflict."""
        starts, literals, value = self.clauses.starts.data, self.clauses.literals.data, self.value
        for literal in range(2 * self.capacity + 2):
            self.pair_ends[literal] = self.bucket_starts[literal]
            self.long_starts[literal] = self.bucket_starts[literal + 1]
        self.open_count = 0
        self.work += self.clauses.literals.size // 2 + self.capacity
        kept: i32 = 0
        for clause in range(self.clauses.count):
            end: i32 = kept
            satisfied: i32 = 0
            for place in range(starts[clause], starts[clause + 1]):
                self.open_literals[end] = literals[place]
                end += value[literals[place]] == 0
                satisfied |= value[literals[place]] > 0
            if not satisfied:
                self.file_clause(kept, end - kept)
                kept = end if end - kept > 3 else kept

    def file_clause(self, start: i32, size: i32) -> void:
        self.open_count += 1
        members, buckets, ends = self.open_literals + start, self.buckets, self.pair_ends
        if size > 3:
            for index in range(size):
                self.long_starts[members[index] ^ 1] -= 1
                entry = buckets + self.long_starts[members[index] ^ 1]
                entry[0].first, entry[0].second = start, size
            return
        a, b, c = members[0], members[1], members[2] if size == 3 else 0
        buckets[ends[a ^ 1]].first, buckets[ends[a ^ 1]].second = b, c
        buckets[ends[b ^ 1]].first, buckets[ends[b ^ 1]].second = a, c
        ends[a ^ 1] += 1
        ends[b ^ 1] += 1
        if c:
            buckets[ends[c ^ 1]].first, buckets[ends[c ^ 1]].second = a, b
            ends[c ^ 1] += 1

    def refine_impacts(self) -> void:
        """Computes one more round of the impacts, starting from those of the node before."""
        impact, buckets = self.impact, self.buckets
        impact[0] = BINARY_WORTH
        total: double = 0
        count: i32 = 0
        for literal in range(2, 2 * self.capacity + 2):
            if self.value[literal] == 0:
                own: double = 0.1
                for place in range(self.bucket_starts[literal], self.pair_ends[literal]):
                    own += impact[buckets[place].first] * impact[buckets[place].second]
                for place in range(self.long_starts[literal], self.bucket_starts[literal + 1]):
                    own += self.shrinking[min(buckets[place].second - 1, 7)]
                self.next_impact[literal] = own
                total += own
                count += 1
        self.work += self.open_count
        scale = count / total
        for literal in range(2, 2 * self.capacity + 2):
            self.weight[literal] = 0
            if self.value[literal] == 0:
                impact[literal] = min(MOST_IMPACT, scale * self.next_impact[literal])
                self.weight[literal] = impact[literal]

    def probe(self, literal: i32) -> bint:
        """Supposes the literal, and tells whether no conflict follows. Call `retract` after it."""
        value, weight, buckets = self.value, self.weight, self.buckets
        head = self.supposed_count
        gain: double = 0
        self.gain = 0
        self.suppose(literal)
        while head < self.supposed_count:
            literal = self.supposed[head]
            head += 1
            for place in range(self.bucket_starts[literal], self.pair_ends[literal]):
                first, second = buckets[place].first, buckets[place].second
                gain += weight[first] * weight[second]
                if value[first] + value[second] < 0:
                    if value[first] == value[second]:
                        return False
                    self.suppose(second if value[first] else first)
            has_long: bint = self.long_starts[literal] < self.bucket_starts[literal + 1]
            if has_long and not self.visit_long(literal):
                return False
        self.gain += gain
        return True

    def suppose(self, literal: i32) -> void:
        self.value[literal], self.value[literal ^ 1] = 1, -1
        self.weight[literal] = self.weight[literal ^ 1] = 0
        self.supposed[self.supposed_count] = literal
        self.supposed_count += 1

    def visit_long(self, literal: i32) -> bint:
        for place in range(self.long_starts[literal], self.bucket_starts[literal + 1]):
            members = self.open_literals + self.buckets[place].first
            length: i32 = 0
            last: i32 = 0
            satisfied: i32 = 0
            product: double = 1
            self.work += self.buckets[place].second
            for index in range(self.buckets[place].second):
                is_open: i32 = self.value[members[index]] == 0
                satisfied |= self.value[members[index]] > 0
                length += is_open
                last += is_open * members[index] if length == 1 else 0
                product *= self.weight[members[index]] + (1 - is_open)
            if satisfied:
                continue
            if length == 0:
                return False
            if length == 1:
                self.suppose(last)
            else:  # never 0, which would claim that no clause was shortened
                self.gain += 1e-9 + min(product, 1e6) * self.shrinking[min(length, 7)]
        return True

    def retract(self) -> void:
        self.work += 4 * self.supposed_count
        for place in range(self.supposed_count):
            literal = self.supposed[place]
            self.value[literal] = self.value[literal ^ 1] = 0
            self.weight[literal] = self.impact[literal]
            self.weight[literal ^ 1] = self.impact[literal ^ 1]
        self.supposed_count = 0
