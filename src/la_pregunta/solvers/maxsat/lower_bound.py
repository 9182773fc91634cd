"""The lower bound of MaxSatz (Li, Manyà and Planes, 2007): disjoint sets of conflicting clauses.

Unit clauses are supposed true and propagated. A conflict shows a set of clauses of which one must
break, so the set's least weight is added to the bound and taken from its members. That is a loan,
returned when the estimate ends. Where the set is a chain of binary clauses, perhaps ending in a
triangle, resolution rewrites it into an empty clause and a few others for the whole subtree.
"""

from __future__ import annotations

from cython import bint, declare, int as i32, longlong as i64, p_int, p_schar, void
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.memory import Done, IntVector, LongVector
from cython.cimports.la_pregunta.solvers.maxsat.residual import CLAUSE, LINK_FIELDS, Residual

# Reasons and conflicts other than a clause.
UNIT = declare(i32, -1)
PROBE = declare(i32, -2)
# A literal's parent when a clause of three or more implied it. A unit has the parent 0.
SEVERAL = declare(i32, -1)
REWRITABLE_WEIGHT = 1 << 50  # rewriting adds clauses, whose sums must not overflow
# For one estimate, which could take minutes on a large problem. A part of the bound is a bound too.
MOST_WORK = declare(i64, 2_000_000)


class Estimator(Residual):
    """Adds the lower bound to a Residual, by propagating its unit clauses."""

    slack: i64  # how much more cost could be added before the branch is cut
    next_source: i32
    # The conflict, and the supposed literals that it opposes: SEVERAL if there are more than two.
    conflict: i32
    conflict_first: i32
    conflict_second: i32
    is_harmless: p_schar  # implied by a probe that did not fail, so its own would not either
    set_start: i32  # the earliest supposition in the set

    def __init__(self, clauses: ClauseSet) -> None:
        Residual.__init__(self, clauses)
        literal_end = 2 * self.variable_count + 2
        self.may_rewrite = clauses.totals().soft_weight < REWRITABLE_WEIGHT
        self.supposed, self.sources, self.pending = IntVector(), IntVector(), IntVector()
        self.supposed.reserve(self.variable_count + 1)
        self.place = self.pool.ints(literal_end)
        self.reason = self.pool.ints(literal_end)
        self.parent = self.pool.ints(literal_end)
        self.is_harmless = self.pool.chars(literal_end)
        self.marks = self.pool.chars(literal_end)
        self.set_clauses, self.set_units, self.set_marked = IntVector(), IntVector(), IntVector()
        self.lent_clauses, self.lent_amounts = IntVector(), LongVector()
        for literal in range(literal_end):
            self.place[literal] = -1

    def estimate(self) -> Done:
        """Lowers `slack` by the bound, after `scan` and `link`. `unit` keeps the unspent weight."""
        self.sources.size = self.next_source = 0
        self.work_end = self.work + MOST_WORK
        for literal in range(2, 2 * self.variable_count + 2):
            if self.unit[literal] > 0:
                self.sources.push(literal)
        self.sort_sources()
        self.spend_unit_conflicts()
        self.spend_failed_literals()
        self.retract(0)
        weights = self.weights.data
        for index in range(self.lent_clauses.size):
            weights[self.lent_clauses.data[index]] += self.lent_amounts.data[index]
        self.lent_clauses.size = self.lent_amounts.size = 0

    def sort_sources(self) -> void:
        """Puts the units that imply most first, since they conflict soonest."""
        if self.sources.size > 500:  # the sort is quadratic
            return
        sources, starts, reach = self.sources.data, self.link_starts, self.parent
        for index in range(self.sources.size):
            literal = sources[index]
            reach[literal] = starts[(literal ^ 1) + 1] - starts[literal ^ 1]
            place = index
            while place and reach[sources[place - 1]] < reach[literal]:
                sources[place] = sources[place - 1]
                place -= 1
            sources[place] = literal

    def spend_unit_conflicts(self) -> Done:
        while (
            self.next_source < self.sources.size and self.slack >= 0 and self.work < self.work_end
        ):
            literal = self.sources.data[self.next_source]
            # No supposed literal opposes a unit, since `suppose` takes that for a conflict.
            if self.unit[literal] and not self.value[literal] and self.propagate(literal, UNIT):
                self.collect()
                self.spend(self.may_rewrite)
            else:
                self.next_source += 1

    def spend_failed_literals(self) -> Done:
        """Adds to the bound for each variable whose two values both end in a conflict."""
        starts = self.link_starts
        variable: i32 = 1
        for each in range(2, 2 * self.variable_count + 2):
            self.is_harmless[each] = False
        while variable <= self.variable_count and self.slack >= 0 and self.work < self.work_end:
            literal: i32 = 2 * variable
            if self.is_harmless[literal] or self.is_harmless[literal + 1]:
                variable += 1
                continue
            positive = starts[literal + 1] - starts[literal]
            negative = starts[literal + 2] - starts[literal + 1]
            literal += positive < negative  # the one that implies less, and fails less often
            if not self.value[literal] and positive and negative and self.fails(literal):
                if self.fails(literal ^ 1):
                    self.spend(False)
                    self.spend_unit_conflicts()
                    continue
                self.set_clauses.size = self.set_units.size = 0
            variable += 1

    def fails(self, literal: i32) -> i32:
        size = self.supposed.size
        failed = self.propagate(literal, PROBE)
        if failed:
            self.collect()
        else:
            for index in range(size, self.supposed.size):
                self.is_harmless[self.supposed.data[index]] = True
        self.retract(size)
        return failed

    def propagate(self, literal: i32, reason: i32) -> i32:
        """Supposes the literal, propagates breadth first, and tells whether there is a conflict."""
        value, weights = self.value, self.weights.data
        head = self.supposed.size
        if self.suppose(literal, reason, 0):
            return True
        while head < self.supposed.size:
            cause = self.supposed.data[head]
            head += 1
            link = self.links.data + self.link_starts[cause ^ 1]
            end = self.links.data + self.link_starts[(cause ^ 1) + 1]
            self.work += 2 + (end - link) // (2 * LINK_FIELDS)
            link -= LINK_FIELDS
            while link + LINK_FIELDS != end:
                link += LINK_FIELDS
                parent: i32 = SEVERAL
                if link[1] < 0:
                    last = self.last_open(self.open_literals.data + link[2], -link[1])
                    if last == 1:
                        continue
                else:
                    if value[link[1]] + value[link[2]] >= 0:
                        continue
                    last = link[1] if value[link[1]] == 0 else link[2] if value[link[2]] == 0 else 0
                    parent = SEVERAL if link[2] else cause
                if weights[link[CLAUSE]] == 0:
                    continue
                if last == 0:
                    self.conflict = link[CLAUSE]
                    self.conflict_first, self.conflict_second = parent, link[1] ^ 1
                    return True
                if self.suppose(last, link[CLAUSE], parent):
                    return True
        return False

    def suppose(self, literal: i32, reason: i32, parent: i32) -> i32:
        """Makes the literal true for now, and tells whether that breaks a unit clause."""
        self.value[literal], self.value[literal ^ 1] = 1, -1
        self.place[literal] = self.supposed.size
        self.reason[literal] = reason
        self.parent[literal] = parent
        self.supposed.data[self.supposed.size] = literal
        self.supposed.size += 1
        self.conflict, self.conflict_first, self.conflict_second = UNIT, literal, 0
        return self.unit[literal ^ 1] > 0

    def last_open(self, members: p_int, length: i32) -> i32:
        """Returns the one literal that is not false, 0 if all are, or 1 if none is forced."""
        last: i32 = 0
        for index in range(length):
            if self.value[members[index]] > 0 or (last and self.value[members[index]] == 0):
                return 1
            if self.value[members[index]] == 0:
                last = members[index]
        return last

    def retract(self, size: i32) -> void:
        while self.supposed.size > size:
            literal = self.supposed.pop()
            self.value[literal] = self.value[literal ^ 1] = 0
            self.place[literal] = -1

    def retract_spent(self) -> void:
        """Takes back everything from the first unit that the set drew on, to try it again."""
        start = self.set_start
        while start < self.supposed.size and self.reason[self.supposed.data[start]] != UNIT:
            start -= 1
        if start < self.supposed.size:
            self.next_source = min(self.next_source, self.sources.size - 1)
            while self.sources.data[self.next_source] != self.supposed.data[start]:
                self.next_source -= 1
            self.retract(start)

    def collect(self) -> Done:
        """Adds to the set what led to the conflict."""
        if self.set_clauses.size == 0 and self.set_units.size == 0:
            self.set_start = self.supposed.size
        if self.conflict == UNIT:
            self.set_units.push(self.conflict_first ^ 1)
            self.pending.push(self.conflict_first)
        else:
            self.collect_clause(self.conflict)
        while self.pending.size:
            literal = self.pending.pop()
            if not self.marks[literal]:
                self.marks[literal] = True
                self.set_marked.push(literal)
                self.set_start = min(self.set_start, self.place[literal])
                if self.reason[literal] == UNIT:
                    self.set_units.push(literal)
                elif self.reason[literal] != PROBE:
                    self.collect_clause(self.reason[literal])
        while self.set_marked.size:
            self.marks[self.set_marked.pop()] = False

    def collect_clause(self, clause: i32) -> Done:
        self.work += 4
        self.set_clauses.push(clause)
        for index in range(self.starts.data[clause], self.starts.data[clause + 1]):
            if self.place[self.literals.data[index] ^ 1] >= 0:
                self.pending.push(self.literals.data[index] ^ 1)

    def set_weight(self) -> i64:
        """Returns the least weight in the set, or HARD if all its members are hard."""
        least: i64 = HARD
        for index in range(self.set_clauses.size + self.set_units.size):
            if index < self.set_clauses.size:
                weight = self.weights.data[self.set_clauses.data[index]]
            else:
                weight = self.unit[self.set_units.data[index - self.set_clauses.size]]
            if weight != HARD and (least == HARD or weight < least):
                least = weight
        return least

    def spend(self, may_rewrite: bint) -> Done:
        weight = self.set_weight()
        self.slack = -1 if weight == HARD else self.slack - weight
        if self.slack >= 0 and not (may_rewrite and self.rewrite(weight)):
            # The two sets of a failed literal may overlap, and a member pays only once.
            for index in range(self.set_units.size):
                literal = self.set_units.data[index]
                self.unit[literal] -= 0 if self.marks[literal] else weight
                self.marks[literal] = True
            for index in range(self.set_units.size):
                self.marks[self.set_units.data[index]] = False
            first_loan = self.lent_clauses.size  # a clause that has paid is negated meanwhile
            for index in range(self.set_clauses.size):
                clause = self.set_clauses.data[index]
                if self.weights.data[clause] > 0:
                    self.lent_clauses.push(clause)
                    self.lent_amounts.push(weight)
                    self.weights.data[clause] = weight - self.weights.data[clause]
            for index in range(first_loan, self.lent_clauses.size):
                clause = self.lent_clauses.data[index]
                self.weights.data[clause] = -self.weights.data[clause]
        self.set_clauses.size = self.set_units.size = 0
        self.retract_spent()

    def rewrite(self, weight: i64) -> i32:
        """Replaces the set by resolution if it has a suitable shape, and tells whether it had."""
        first, second = self.conflict_first, self.conflict_second
        first_depth = self.depth(first)
        second_depth = 0 if self.conflict == UNIT or first_depth < 0 else self.depth(second)
        if first_depth < 0 or second_depth < 0:
            return False
        if self.set_units.size == 2:
            self.reverse_chain(first, weight)
            if self.conflict != UNIT:
                self.reverse_chain(second, weight)
                self.add_clause(first, second, 0, weight)
        else:
            # One unit: a chain to a fork, and from there a cycle of two or three clauses.
            if first_depth > second_depth:
                first, second = second, first
            above = self.parent[second]
            if above == first:
                fork, first = first, 0
            elif above == self.parent[first]:
                fork = above
            elif self.parent[above] == first:
                fork, first, second = first, above, second ^ 1
            else:
                return False
            self.reverse_chain(fork, weight)
            if first:  # fork -> first, fork -> second, and not both
                self.add_clause(fork, first ^ 1, second ^ 1, weight)
                self.add_clause(fork ^ 1, first, second, weight)
        for index in range(self.set_clauses.size):
            self.take_weight(self.set_clauses.data[index], weight)
        for index in range(self.set_units.size):
            self.take_unit(self.set_units.data[index], weight)
        self.emptied += weight
        return True

    def reverse_chain(self, literal: i32, weight: i64) -> Done:
        """Turns a chain round: the unit a with a -> b costs the same as the unit b with b -> a."""
        while self.parent[literal]:
            self.add_clause(literal ^ 1, self.parent[literal], 0, weight)
            literal = self.parent[literal]

    def depth(self, literal: i32) -> i32:
        """Counts the binary clauses from a unit to the literal; -1 if a longer one is needed."""
        count: i32 = -1
        while literal > 0:
            literal = self.parent[literal]
            count += 1
        return count if literal == 0 else -1
