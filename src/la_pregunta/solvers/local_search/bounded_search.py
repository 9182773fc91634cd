"""Short CDCL searches under a limit on the cost, each with some literals fixed.

The limit is propagated and explained like a clause. Fixed literals stand at level 0, which keeps
learned clauses short; so `reset` has to forget those clauses, and undo that level by hand.
"""

from __future__ import annotations

from cython import bint, declare, int as i32, longlong as i64, void
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.memory import Done, IntVector
from cython.cimports.la_pregunta.solvers.local_search.bounded_search import EXPLANATION
from cython.cimports.la_pregunta.solvers.sat.cdcl.analyze import USED
from cython.cimports.la_pregunta.solvers.sat.cdcl.search import FAILED, SATISFIED, SEARCHING, Cdcl
from cython.cimports.la_pregunta.solvers.sat.cdcl.watches import GLUE, HEADER, SIZE

from la_pregunta.deadline import Deadline

HEAP_WORK = declare(i32, 14)


class BoundedSearch(Cdcl):
    """A CDCL solver with a limit on the cost. Longer soft clauses get relaxation variables.

    Unless it `loads` the relaxed clauses, the solver starts with none.
    """

    priced: IntVector  # the literals that have one, the dearest first
    limit: i64
    is_hopeful: bint
    counted: i32  # the places that those two know

    def __init__(self, clauses: ClauseSet, deadline: Deadline, loads: bool) -> None:
        self.soft, self.relaxed = clauses.only(False), clauses.only(True)
        self.breakers, self.paid, self.scratch = IntVector(), IntVector(), IntVector()
        relaxed, starts, literals = self.relaxed, self.soft.starts.data, self.soft.literals.data
        for clause in range(self.soft.count):
            size = starts[clause + 1] - starts[clause]
            if size == 1:
                self.breakers.push(literals[starts[clause]] ^ 1)
            else:
                relaxed.variable_count += 1
                self.breakers.push(2 * relaxed.variable_count)
                relaxed.literals.extend(literals + starts[clause], size)
                relaxed.literals.push(2 * relaxed.variable_count)
                relaxed.close(HARD)
        Cdcl.__init__(self, relaxed if loads else ClauseSet(relaxed.variable_count), deadline)
        self.price = self.pool.longs(2 * self.capacity + 2)
        self.spent = self.pool.longs(self.capacity + 2)
        self.forced_until = self.pool.ints(self.capacity + 2)
        self.guide = self.pool.chars(self.capacity + 1)
        self.set_prices()
        self.refuted = self.refuted or self.propagate() != 0
        self.root_trail, self.root_arena = self.trail_size, self.arena.size

    def set_prices(self) -> Done:
        for clause in range(self.soft.count):
            self.price[self.breakers.data[clause]] += self.soft.weight(clause)
        priced = []
        for variable in range(1, self.capacity + 1):
            least = min(self.price[2 * variable], self.price[2 * variable + 1])
            self.spent[0] += least
            for literal in range(2 * variable, 2 * variable + 2):
                self.price[literal] -= least
                if self.price[literal]:
                    priced.append(literal)
                    self.activity[variable] = 1e-20 * self.price[literal]
                    self.order.put(variable, self.activity[variable], 0)
        prices = {literal: self.price[literal] for literal in priced}
        self.priced = IntVector(sorted(priced, key=prices.__getitem__, reverse=True))

    def reset(self) -> Done:
        self.backjump(0)
        self.level_starts.push(self.root_trail)
        self.backjump(0)
        clause = self.root_arena
        while clause < self.arena.size:
            fields = self.arena.data + clause
            if fields[GLUE] & ~USED != EXPLANATION:
                self.unwatch(fields[HEADER])
                self.unwatch(fields[HEADER + 1])
            clause += HEADER + fields[SIZE]
        self.arena.size = self.root_arena
        self.counted = self.paid.size = self.late_units.size = 0
        self.outcome = SEARCHING

    def unwatch(self, literal: i32) -> void:
        watches = self.watches.data + self.lists[literal].start
        kept: i32 = 0
        self.work += self.lists[literal].size >> 1
        for place in range(0, self.lists[literal].size, 2):
            if -self.root_arena < watches[place + 1] < self.root_arena:
                watches[kept], watches[kept + 1] = watches[place], watches[place + 1]
                kept += 2
        self.lists[literal].size = kept

    def fix(self, literal: i32) -> Done:
        """Makes a literal true at level 0, before the search, unless it has a value by now."""
        if self.outcome == SEARCHING and self.value[literal] == 0:
            self.assign(literal, 0)
            if self.propagate_all():
                self.outcome = FAILED

    def fix_if_possible(self, literal: i32) -> Done:
        """Fixes the literal, or its negation if it leads straight to a conflict."""
        if self.outcome == SEARCHING and self.value[literal] == 0:
            start = self.trail_size
            self.assign(literal, 0)
            if self.propagate_all():
                self.level_starts.push(start)
                self.backjump(0)
                self.recount_from(start)
                self.fix(literal ^ 1)

    def step(self) -> Done:
        while self.late_units.size and self.level_starts.size == 0:
            unit = self.late_units.pop()
            if self.value[unit] < 0:
                self.outcome = FAILED
            self.fix(unit)
        conflict = self.propagate_all() if self.outcome == SEARCHING else 0
        if self.outcome == FAILED or (conflict and self.level_starts.size == 0):
            self.outcome, self.refutation = FAILED, conflict
        elif conflict:
            self.learn_from(conflict)
            self.recount_from(self.trail_size - 1)
        elif self.should_restart():
            self.next_restart = self.conflict_count + 50 + self.trail_size // 64
            self.backjump(0)
            self.recount_from(self.trail_size)
        elif self.trail_size == self.variable_count:
            self.outcome = SATISFIED
        else:
            self.decide()

    def decide(self) -> Done:
        variable = self.order.pop()
        self.work += HEAP_WORK
        while self.value[2 * variable]:
            variable = self.order.pop()
            self.work += HEAP_WORK
        literal: i32 = 2 * variable + 1 - self.guide[variable]
        is_broken: bint = self.price[literal] != 0
        self.level_starts.push(self.trail_size)
        self.assign(literal ^ (is_broken & self.is_hopeful), 0)

    def recount_from(self, place: i32) -> void:
        self.counted = min(self.counted, place)
        while self.paid.size and self.paid.data[self.paid.size - 1] >= self.counted:
            self.paid.size -= 1

    def propagate_all(self) -> i32:
        """Propagates the clauses and the limit. Returns a conflict, or 0."""
        while True:
            conflict = self.propagate() or self.apply_limit()
            if conflict or self.propagated == self.trail_size:
                return conflict

    def apply_limit(self) -> i32:
        """Makes false the literals that would take the cost past the limit."""
        for place in range(self.counted, self.trail_size):
            self.spent[place + 1] = self.spent[place] + self.price[self.trail[place]]
            self.forced_until[place + 1] = self.forced_until[place]
            if self.price[self.trail[place]]:
                self.paid.push(place)
        self.counted = self.trail_size
        slack = self.limit - self.spent[self.counted]
        if slack < 0:
            return self.explanation(-slack - 1)
        reason: i32 = 0
        index = self.forced_until[self.counted]
        while index < self.priced.size and self.price[self.priced.data[index]] > slack:
            self.work += 1
            if self.value[self.priced.data[index]] == 0:
                reason = reason or self.explanation(0)
                self.assign(self.priced.data[index] ^ 1, reason)
            index += 1
        self.forced_until[self.counted] = index if self.counted else 0
        return 0

    def explanation(self, spare: i64) -> i32:
        """Stores the limit's reason: the costly literals, negated, less some worth `spare`.

        Analysis never looks for the forced literal in its reason, so one serves them all.
        """
        self.scratch.size = 0
        for index in range(self.paid.size - 1, -1, -1):
            literal = self.trail[self.paid.data[index]]
            if self.level[literal >> 1] == 0:
                break
            self.work += 1
            if self.price[literal] <= spare:
                spare -= self.price[literal]
            else:
                self.scratch.push(literal ^ 1)
        return self.store(self.scratch.data, self.scratch.size, EXPLANATION)
