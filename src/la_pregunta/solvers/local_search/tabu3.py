"""Tabu search over true, false and undefined, with exact completion by branch and bound."""

from __future__ import annotations

from cython import (
    address,
    bint,
    cast,
    cclass,
    cfunc,
    exceptval,
    final,
    int as i32,
    longlong as i64,
    nogil,
    p_int,
    void,
)
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.heap import Heap
from cython.cimports.la_pregunta.native.memory import Done
from cython.cimports.la_pregunta.native.random import random_below, random_word
from cython.cimports.la_pregunta.solvers.local_search.three_valued import (
    UNDEFINED,
    ThreeValuedState,
)
from cython.cimports.la_pregunta.solvers.local_search.walker import set_add, set_pop

from la_pregunta.solvers.contract import Problem, Run, Search
from la_pregunta.solvers.local_search.walker import walk


def tabu3(problem: Problem, run: Run) -> Search:
    search = Tabu3(problem.clauses, run)
    verdict = yield from walk(search, run, run.settings["steps"])
    search.finish()
    search.report(run)
    return verdict


@final
@cclass
class Tabu3(ThreeValuedState):
    """The search, whose moves define or undefine one variable."""

    # The variables that are not tabu, by the gain of their best move of each kind.
    defining: Heap
    undefining: Heap
    releases: Heap
    tenure: i32
    cap: i32
    interval: i64
    most_true: i64  # as the least untrue weight that was completed
    open_variables: p_int
    tried: p_int

    def __init__(self, clauses: ClauseSet, run: Run) -> None:
        ThreeValuedState.__init__(self, clauses, run)
        self.defining = Heap(self.variable_count + 1)
        self.undefining = Heap(self.variable_count + 1)
        self.releases = Heap(self.variable_count + 1)
        self.tenure = run.settings["tenure"] or 3 + self.variable_count // 16
        self.cap = run.settings["undefined"]
        self.interval = run.settings["interval"]
        self.open_variables = self.pool.ints(self.cap + 1)
        self.tried = self.pool.ints(self.cap + 1)
        self.define_at_random(run.deadline)
        self.most_true = self.untrue_guide

    def finish(self) -> None:
        self.complete()

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def step(self) -> Done:
        self.rank_moves()
        at_peak: bint = self.defining.size == 0 or self.defining.top_key() <= 0
        is_record: bint = self.untrue_guide < self.most_true
        if self.defining.size == 0:
            self.finished = True
        elif self.undefined.size and (self.steps % self.interval == 0 or (is_record and at_peak)):
            self.complete()
            self.most_true = min(self.most_true, self.untrue_guide)
        else:
            variable = self.defining.top()
            value = self.best_definite(variable)
            if (
                self.undefined.size < self.cap
                and self.undefining.size
                and self.undefining.top_key() >= self.defining.top_key()
            ):
                variable, value = self.undefining.top(), UNDEFINED
            self.move(variable, value)
            self.defining.remove(variable)
            self.undefining.remove(variable)
            tenure = self.tenure + random_below(address(self.random), self.tenure + 3)
            self.releases.put(variable, -(self.steps + tenure), 0)

    @cfunc
    @nogil
    @exceptval(check=False)
    def rank_moves(self) -> void:
        while self.releases.size and (
            -self.releases.top_key() < self.steps or self.releases.size == self.variable_count
        ):
            set_add(address(self.touched), self.releases.pop())
        self.work -= 6 * self.touched.size
        while self.touched.size:
            variable = set_pop(address(self.touched))
            if not self.releases.holds(variable):
                tie = cast(i32, random_word(address(self.random)) >> 33)
                self.defining.put(variable, self.gain(variable, self.best_definite(variable)), tie)
                if self.value[variable] == UNDEFINED:
                    self.undefining.remove(variable)
                else:
                    self.undefining.put(variable, self.gain(variable, UNDEFINED), tie)

    @cfunc
    @nogil
    @exceptval(check=False)
    def complete(self) -> void:
        """Gives the undefined variables their best values, cutting a branch that has lost more."""
        count = self.undefined.size
        for index in range(count):
            self.open_variables[index] = self.undefined.items[index]
        least_lost: i64 = -1
        best_bits: i32 = 0
        depth: i32 = 0
        self.tried[0] = 0
        while count and depth >= 0:
            variable = self.open_variables[depth]
            if self.tried[depth] == 2:
                self.move(variable, UNDEFINED)
                depth -= 1
                continue
            self.move(variable, self.tried[depth])
            self.tried[depth] += 1
            if 0 <= least_lost <= self.lost_guide:
                continue
            if depth + 1 < count:
                depth += 1
                self.tried[depth] = 0
            else:
                least_lost, best_bits = self.lost_guide, 0
                for index in range(count):
                    best_bits |= self.value[self.open_variables[index]] << index
        for index in range(count):
            self.move(self.open_variables[index], best_bits >> index & 1)
