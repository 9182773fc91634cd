"""The incremental state that the two-valued local searches share.

`score[v]` is the guide weight that flipping v would mend, less what it would break. A flip visits
the clauses of that variable and nothing else, and lists in `touched` whose scores it changed.
Searches that only ask what a flip breaks keep `breaks_only` scores, which is cheaper.
"""

from __future__ import annotations

from cython import (
    address,
    bint,
    cast,
    int as i32,
    longlong as i64,
    pointer,
    sizeof,
    void,
)
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.machine import prefetch
from cython.cimports.la_pregunta.native.memory import Pool
from cython.cimports.la_pregunta.native.random import random_below, random_word
from cython.cimports.la_pregunta.solvers.local_search.flips import Tally
from cython.cimports.la_pregunta.solvers.local_search.walker import (
    Walker,
    guide_weights,
    set_add,
    set_discard,
    set_pop,
)

from la_pregunta.solvers.contract import Run


class FlipState(Walker):
    """An assignment with the scores of all flips. Call `start_from` before the first step."""

    cost: i64  # the exact weight of the broken soft clauses
    penalty: i64  # the guide weight of the listed clauses
    breaks_only: bint

    def __init__(self, clauses: ClauseSet, run: Run, hard_first: bint = True) -> None:
        Walker.__init__(self, clauses, run)
        self.tallies = cast(pointer[Tally], self.pool.take(clauses.count * sizeof(Tally)))
        self.score = self.pool.longs(self.variable_count + 1)
        self.last_flip = self.pool.longs(self.variable_count + 1)
        self.broken_hard = self.new_roster(clauses.count)
        self.broken_soft = self.new_roster(clauses.count)
        self.touched = self.new_roster(self.variable_count + 1)
        scratch = Pool()
        guides = guide_weights(clauses, scratch, hard_first)
        for clause in range(clauses.count):
            self.tallies[clause].guide = guides[clause]

    def start_from(self, values: bytes | None) -> None:
        """Starts from these values, or from a random assignment if there are none."""
        if values is None:
            self.randomize()
        else:
            for variable in range(1, self.variable_count + 1):
                self.value[variable] = values[variable]
            self.recount()

    def randomize(self) -> void:
        for variable in range(1, self.variable_count + 1):
            self.value[variable] = random_word(address(self.random)) >> 63
        self.recount()

    def recount(self) -> void:
        """Rebuilds everything from `value`."""
        starts, literals = self.clauses.starts.data, self.clauses.literals.data
        self.work -= self.variable_count + self.clauses.literals.size
        self.cost = self.penalty = 0
        while self.broken_hard.size:
            set_pop(address(self.broken_hard))
        while self.broken_soft.size:
            set_pop(address(self.broken_soft))
        for variable in range(1, self.variable_count + 1):
            self.score[variable] = 0
            set_add(address(self.changed), variable)
            set_add(address(self.touched), variable)
        possible: bint = True
        for clause in range(self.clauses.count):
            tally = self.tallies + clause
            tally[0].true_count = tally[0].supporters = 0
            for place in range(starts[clause], starts[clause + 1]):
                is_true: i32 = self.value[literals[place] >> 1] ^ literals[place] & 1
                tally[0].true_count += is_true
                tally[0].supporters ^= is_true * (literals[place] >> 1)
            if tally[0].true_count == 1:
                self.score[tally[0].supporters] -= tally[0].guide
            elif starts[clause] == starts[clause + 1]:
                possible = possible and self.clauses.weight(clause) != HARD
                self.cost += max(0, self.clauses.weight(clause))
            elif tally[0].true_count == 0:
                self.list_broken(clause)
                if not self.breaks_only:
                    self.add_to_scores(clause, tally[0].guide)
        if possible:
            self.note_best()

    def flip(self, variable: i32) -> void:
        starts, holders = self.occurrences.starts, self.occurrences.clauses
        made_true = self.turn(variable)
        own_score = self.score[variable]
        for place in range(starts[made_true], starts[made_true + 1]):
            tally = self.tallies + holders[place]
            if tally[0].true_count == 0:
                self.list_mended(holders[place])
                self.add_to_scores(holders[place], -tally[0].guide)
            elif tally[0].true_count == 1:
                self.add_to_score(tally[0].supporters, tally[0].guide)
            tally[0].true_count += 1
            tally[0].supporters ^= variable
        for place in range(starts[made_true ^ 1], starts[(made_true ^ 1) + 1]):
            tally = self.tallies + holders[place]
            tally[0].true_count -= 1
            tally[0].supporters ^= variable
            if tally[0].true_count == 0:
                self.list_broken(holders[place])
                self.add_to_scores(holders[place], tally[0].guide)
            elif tally[0].true_count == 1:
                self.add_to_score(tally[0].supporters, -tally[0].guide)
        self.score[variable] = -own_score
        set_add(address(self.touched), variable)
        self.note_best()

    def flip_counting_breaks(self, variable: i32) -> void:
        """Flips and updates only the break counts. `score[0]` is a dummy that saves a branch."""
        starts, holders = self.occurrences.starts, self.occurrences.clauses
        tallies, score = self.tallies, self.score
        made_true = self.turn(variable)
        for place in range(starts[2 * variable], starts[2 * variable + 2]):
            prefetch(tallies + holders[place])
        mended: i64 = 0
        for place in range(starts[made_true], starts[made_true + 1]):
            tally = tallies + holders[place]
            count = tally[0].true_count
            score[tally[0].supporters & -cast(i32, count == 1)] += tally[0].guide
            tally[0].true_count = count + 1
            tally[0].supporters ^= variable
            if count == 0:
                mended += tally[0].guide
                self.list_mended(holders[place])
        for place in range(starts[made_true ^ 1], starts[(made_true ^ 1) + 1]):
            tally = tallies + holders[place]
            count = tally[0].true_count - 1
            tally[0].true_count = count
            tally[0].supporters ^= variable
            score[tally[0].supporters & -cast(i32, count == 1)] -= tally[0].guide
            if count == 0:
                self.list_broken(holders[place])
        score[0] = 0
        score[variable] = -mended
        self.note_best()

    def turn(self, variable: i32) -> i32:
        """Changes the value alone, and returns the literal that is now true."""
        starts = self.occurrences.starts
        self.work -= 16 + starts[2 * variable + 2] - starts[2 * variable]
        self.last_flip[variable] = self.steps
        self.value[variable] ^= 1
        set_add(address(self.changed), variable)
        return 2 * variable + 1 - self.value[variable]

    def list_broken(self, clause: i32) -> void:
        self.penalty += self.tallies[clause].guide
        if self.clauses.weight(clause) == HARD:
            set_add(address(self.broken_hard), clause)
        else:
            set_add(address(self.broken_soft), clause)
            self.cost += self.clauses.weight(clause)

    def list_mended(self, clause: i32) -> void:
        self.penalty -= self.tallies[clause].guide
        if self.clauses.weight(clause) == HARD:
            set_discard(address(self.broken_hard), clause)
        else:
            set_discard(address(self.broken_soft), clause)
            self.cost -= self.clauses.weight(clause)

    def add_to_score(self, variable: i32, change: i64) -> void:
        self.score[variable] += change
        set_add(address(self.touched), variable)

    def add_to_scores(self, clause: i32, change: i64) -> void:
        starts, literals = self.clauses.starts.data, self.clauses.literals.data
        self.work -= (starts[clause + 1] - starts[clause]) >> 1
        for place in range(starts[clause], starts[clause + 1]):
            self.add_to_score(literals[place] >> 1, change)

    def change_guide(self, clause: i32, change: i64) -> void:
        tally = self.tallies + clause
        tally[0].guide += change
        if self.broken_hard.places[clause] or self.broken_soft.places[clause]:
            self.penalty += change
            self.add_to_scores(clause, change)
        elif tally[0].true_count == 1:
            self.add_to_score(tally[0].supporters, -change)

    def random_broken(self) -> i32:
        """Returns a random broken clause, hard if any is, or -1 if there is none."""
        indices = address(self.broken_hard) if self.broken_hard.size else address(self.broken_soft)
        if indices[0].size == 0:
            return -1
        return indices[0].items[random_below(address(self.random), indices[0].size)]

    def note_best(self) -> void:
        if self.broken_hard.size == 0 and (self.cost < self.best_cost or not self.has_best):
            self.keep_as_best(self.cost)

    def inspect(self) -> tuple[list[int], list[int], set[int], bool]:
        """Returns the scores, guide weights, broken clauses and `breaks_only`, for tests."""
        return (
            [self.score[variable] for variable in range(self.variable_count + 1)],
            [self.tallies[clause].guide for clause in range(self.clauses.count)],
            {self.broken_hard.items[place] for place in range(self.broken_hard.size)}
            | {self.broken_soft.items[place] for place in range(self.broken_soft.size)},
            self.breaks_only,
        )
