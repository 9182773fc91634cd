"""Assignments with undefined variables, after Lardeux, Saubion and Hao (2005).

A clause with a true literal is true. Otherwise it is undefined while any literal is (optimistic),
or only while all are (pessimistic). Assignments rank by true weight, then by undefined weight;
`worth[3v + value]` folds the two into one number for each value of v, up to a constant.
"""

from __future__ import annotations

from collections.abc import Callable

from cython import (
    address,
    bint,
    cast,
    double,
    int as i32,
    longlong as i64,
    void,
)
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.memory import poll
from cython.cimports.la_pregunta.native.random import random_word
from cython.cimports.la_pregunta.solvers.local_search.three_valued import UNDEFINED
from cython.cimports.la_pregunta.solvers.local_search.walker import (
    Walker,
    guide_weights,
    set_add,
    set_discard,
)

from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import Run


class ThreeValuedState(Walker):
    """A three-valued assignment and the gains of all moves. At first nothing is defined."""

    true_worth: double  # of a true clause, where an undefined one is worth 1
    untrue_guide: i64
    # Of the clauses whose literals are all false, which no completion can save:
    lost_guide: i64
    cost: i64
    lost_hard: i32
    # Inline, in the .pxd file:
    gain: Callable[[int, int], float]

    def __init__(self, clauses: ClauseSet, run: Run) -> None:
        Walker.__init__(self, clauses, run)
        self.optimistic = run.settings["rule"] == "optimistic"
        self.guides = guide_weights(clauses, self.pool, True)
        self.counts = self.pool.ints(3 * (1 + clauses.count))
        self.worth = self.pool.doubles(3 * (1 + self.variable_count))
        self.last_move = self.pool.longs(self.variable_count + 1)
        self.undefined = self.new_roster(self.variable_count + 1)
        self.touched = self.new_roster(self.variable_count + 1)
        self.untrue = self.new_roster(clauses.count)
        self.true_worth = 1
        starts = self.occurrences.starts
        for variable in range(1, self.variable_count + 1):
            self.value[variable] = UNDEFINED
            set_add(address(self.undefined), variable)
            set_add(address(self.touched), variable)
            poll(run.deadline, variable)
            at_stake: double = 1
            for place in range(starts[2 * variable], starts[2 * variable + 2]):
                at_stake += self.guides[self.occurrences.clauses[place]]
            self.true_worth = max(self.true_worth, 2 * at_stake)
        for clause in range(clauses.count):
            poll(run.deadline, clause)
            length = clauses.starts.data[clause + 1] - clauses.starts.data[clause]
            self.counts[3 * clause + UNDEFINED] = length
            self.account(clause, 1)
        self.note_best()

    def define_at_random(self, deadline: Deadline) -> None:
        while self.undefined.size:
            poll(deadline, 16 * cast(i64, self.undefined.size) + 15)
            self.move(self.undefined.items[0], random_word(address(self.random)) >> 63)

    def move(self, variable: i32, value: i32) -> void:
        starts, holders = self.occurrences.starts, self.occurrences.clauses
        old: i32 = self.value[variable]
        self.work -= 16 + 4 * (starts[2 * variable + 2] - starts[2 * variable])
        for place in range(starts[2 * variable], starts[2 * variable + 2]):
            clause = holders[place]
            negated: i32 = place >= starts[2 * variable + 1]
            was = old if old == UNDEFINED else old ^ negated
            becomes = value if value == UNDEFINED else value ^ negated
            self.value[variable] = old
            self.account(clause, -1)
            self.counts[3 * clause + was] -= 1
            self.counts[3 * clause + becomes] += 1
            self.value[variable] = value
            self.account(clause, 1)
        self.value[variable] = value
        set_add(address(self.changed), variable)
        set_add(address(self.touched), variable)
        if value == UNDEFINED:
            set_add(address(self.undefined), variable)
        else:
            set_discard(address(self.undefined), variable)
            self.note_best()

    def account(self, clause: i32, sign: i32) -> void:
        """Adds the clause's part to all sums, or with the sign -1 takes it out."""
        counts = self.counts + 3 * clause
        if counts[1] > 1:
            return
        guide = sign * self.guides[clause]
        first, end = self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]
        if counts[1] == 0:
            self.untrue_guide += guide
            if sign > 0 and first < end:
                set_add(address(self.untrue), clause)
            else:
                set_discard(address(self.untrue), clause)
            if counts[UNDEFINED] == 0:
                self.lost_guide += guide
                self.lost_hard += sign * (self.clauses.weight(clause) == HARD)
                self.cost += sign * max(0, self.clauses.weight(clause))
        self.work -= (end - first) >> 2
        for place in range(first, end):
            literal = self.clauses.literals.data[place]
            variable, negated = literal >> 1, literal & 1
            own: i32 = self.value[variable]
            own = own if own == UNDEFINED else own ^ negated
            if counts[1] == (own == 1):  # no other literal is true
                worth = self.worth + 3 * variable
                worth[1 ^ negated] += guide * self.true_worth
                if self.optimistic or counts[0] == (own == 0):
                    worth[UNDEFINED] += guide
                if self.optimistic and counts[UNDEFINED] > (own == UNDEFINED):
                    worth[negated] += guide
                set_add(address(self.touched), variable)

    def best_definite(self, variable: i32) -> i32:
        """Returns the better of the definite values that the variable could move to."""
        if self.value[variable] != UNDEFINED:
            return 1 - self.value[variable]
        return self.worth[3 * variable + 1] > self.worth[3 * variable]

    def note_best(self) -> void:
        complete: bint = self.undefined.size == 0 and self.lost_hard == 0
        if complete and (self.cost < self.best_cost or not self.has_best):
            self.keep_as_best(self.cost)

    def inspect(self) -> tuple[list[list[float]], list[int], float]:
        """Returns the gain of every move, the guide weights and `true_worth`, for tests."""
        return (
            [[self.gain(v, value) for value in range(3)] for v in range(self.variable_count + 1)],
            [self.guides[clause] for clause in range(self.clauses.count)],
            self.true_worth,
        )
