"""Novelty over true, false and undefined. Ordinary WalkSAT completes its best partial assignment.

The two take turns in rounds, and the first starts with every variable undefined.
"""

from __future__ import annotations

from cython import (
    address,
    bint,
    cclass,
    cfunc,
    double,
    exceptval,
    final,
    int as i32,
    longlong as i64,
    nogil,
    p_schar,
)
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import Done
from cython.cimports.la_pregunta.native.random import random_below, random_fraction, random_word
from cython.cimports.la_pregunta.solvers.local_search.three_valued import (
    UNDEFINED,
    ThreeValuedState,
)
from cython.cimports.la_pregunta.solvers.local_search.walker import IndexSet, set_add, set_pop

from la_pregunta.solvers.contract import SLICE, UNKNOWN, Problem, Run, Search, Verdict
from la_pregunta.solvers.local_search.walker import ENDLESS, patience
from la_pregunta.solvers.local_search.walksat import WalkSat

STEPS_PER_VARIABLE = 100  # in each round
COMPLETION_SHARE = 0.5


def walksat3(problem: Problem, run: Run) -> Search:
    clauses = problem.clauses
    partial = WalkSat3(clauses, run)
    completion = WalkSat(clauses, run, run.settings["noise"], True)
    steps_left = run.settings["steps"] or ENDLESS
    work_left = ENDLESS if run.settings["steps"] else patience(clauses, run)
    while steps_left > 0 and work_left > 0:
        steps = min(steps_left, STEPS_PER_VARIABLE * (clauses.variable_count + 1))
        steps_left -= steps
        for search in (partial, completion):
            if search is completion:
                completion.start_from(partial.take_best_partial())
            search.resume(steps if search is partial else round(steps * COMPLETION_SHARE))
            while not search.finished:
                search.target = min(run.bounds.lower, ENDLESS)
                work_left -= search.advance(SLICE)
                search.report(run)
                yield None
            search.report(run)
        if clauses.totals().has_empty_hard:
            break
    return Verdict(UNKNOWN)


@final
@cclass
class WalkSat3(ThreeValuedState):
    """The three-valued half of the search, which remembers its best partial assignment."""

    noise: double
    undefine: double
    best_partial: p_schar  # of this round
    least_untrue: i64
    moved: IndexSet  # since then

    def __init__(self, clauses: ClauseSet, run: Run) -> None:
        ThreeValuedState.__init__(self, clauses, run)
        self.noise = run.settings["noise"]
        self.undefine = run.settings["undefine"]
        self.best_partial = self.pool.chars(self.variable_count + 1)
        self.moved = self.new_roster(self.variable_count + 1)
        self.least_untrue = self.untrue_guide

    def take_best_partial(self) -> bytes:
        """Returns it with random values for its undefined variables, and begins a new round."""
        values = bytearray(self.variable_count + 1)
        for variable in range(1, self.variable_count + 1):
            value = self.best_partial[variable]
            values[variable] = (
                random_word(address(self.random)) >> 63 if value == UNDEFINED else value
            )
        self.least_untrue = ENDLESS
        return bytes(values)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def step(self) -> Done:
        if self.untrue.size == 0:
            self.finished = True
        else:
            random = address(self.random)
            clause = self.untrue.items[random_below(random, self.untrue.size)]
            first, end = self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]
            literal = self.clauses.literals.data[first + random_below(random, end - first)]
            if self.value[literal >> 1] != UNDEFINED and random_fraction(random) < self.undefine:
                self.move(literal >> 1, UNDEFINED)
            else:
                literal = self.by_novelty(first, end)
                self.move(literal >> 1, 1 - (literal & 1))
            self.last_move[literal >> 1] = self.steps
            set_add(address(self.moved), literal >> 1)
            if self.untrue_guide < self.least_untrue:
                self.least_untrue = self.untrue_guide
                while self.moved.size:
                    variable = set_pop(address(self.moved))
                    self.best_partial[variable] = self.value[variable]

    @cfunc
    @nogil
    @exceptval(check=False)
    def by_novelty(self, first: i32, end: i32) -> i32:
        """Picks the best literal or, if that moved last, sometimes the second best."""
        best: i32 = 0
        second: i32 = 0
        latest: i64 = 1
        for place in range(first, end):
            literal = self.clauses.literals.data[place]
            latest = max(latest, self.last_move[literal >> 1])
            if self.is_better(literal, best):
                best, second = literal, best
            elif self.is_better(literal, second):
                second = literal
        moved_last: bint = self.last_move[best >> 1] == latest
        if second and moved_last and random_fraction(address(self.random)) < self.noise:
            return second
        return best

    @cfunc
    @nogil
    @exceptval(check=False)
    def is_better(self, literal: i32, other: i32) -> bint:
        if other == 0:
            return True
        lead = self.gain(literal >> 1, 1 - (literal & 1)) - self.gain(other >> 1, 1 - (other & 1))
        return lead > 0 or (lead == 0 and self.last_move[literal >> 1] < self.last_move[other >> 1])
