"""Tabu search (Glover, 1989), and hill climbing as the case that never goes down.

Allowed and tabu variables are in a heap each, by score with ties at random, so a step costs the
occurrences of one variable and no scan.
"""

from __future__ import annotations

from cython import address, bint, cast, int as i32, longlong as i64, void
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.heap import Heap
from cython.cimports.la_pregunta.native.memory import Done
from cython.cimports.la_pregunta.native.random import random_below, random_word
from cython.cimports.la_pregunta.solvers.local_search.flips import FlipState
from cython.cimports.la_pregunta.solvers.local_search.walker import set_pop

from la_pregunta.solvers.contract import Problem, Run, Search
from la_pregunta.solvers.local_search.greedy import greedy_values
from la_pregunta.solvers.local_search.walker import ENDLESS, walk

# The published settings grow with the variables from this many on.
SMALLEST_PUBLISHED = 50


def hill_climb(problem: Problem, run: Run) -> Search:
    search = TabuSearch(problem.clauses, run)
    search.only_uphill = True
    search.start_from(greedy_values(problem.clauses, run.deadline))
    return walk(search, run, ENDLESS)


def tabu(problem: Problem, run: Run) -> Search:
    size = max(problem.clauses.variable_count, SMALLEST_PUBLISHED)
    search = TabuSearch(problem.clauses, run)
    search.tenure = run.settings["tenure"] or published_tenure(problem.clauses)
    search.patience = run.settings["patience"] or size // 2
    search.start_from(greedy_values(problem.clauses, run.deadline))
    return walk(search, run, run.settings["steps"] or 3 * size)


def multi_tabu(problem: Problem, run: Run) -> Search:
    size = max(problem.clauses.variable_count, SMALLEST_PUBLISHED)
    search = TabuSearch(problem.clauses, run)
    search.tenure = run.settings["tenure"] or published_tenure(problem.clauses)
    search.steps_per_start = run.settings["steps"] or size
    search.starts_left = run.settings["starts"]
    search.start_from(None)
    return walk(search, run, ENDLESS)


def published_tenure(clauses: ClauseSet) -> int:
    return max(clauses.variable_count // 5, min(clauses.variable_count // 2, 5))


class TabuSearch(FlipState):
    """The search, in which a flipped variable is tabu for `tenure` steps."""

    tenure: i32
    tenure_spread: i32  # up to this much is added to each tenure, at random
    only_uphill: bint
    started_at: i64
    improved_at: i64
    lowest_penalty: i64  # of this start

    def __init__(self, clauses: ClauseSet, run: Run) -> None:
        FlipState.__init__(self, clauses, run)
        self.allowed = Heap(self.variable_count + 1)
        self.forbidden = Heap(self.variable_count + 1)
        self.releases = Heap(self.variable_count + 1)
        self.steps_per_start = self.patience = ENDLESS
        self.starts_left = 1

    def start_from(self, values: bytes | None) -> None:
        FlipState.start_from(self, values)
        self.begin()

    def begin(self) -> void:
        """Begins a search after a `recount`, which has touched every variable."""
        self.forbidden.clear()
        self.releases.clear()
        self.started_at = self.steps
        self.improved()

    def improved(self) -> void:
        self.improved_at = self.steps
        self.lowest_penalty = self.penalty

    def step(self) -> Done:
        variable = self.choose()
        if variable == 0 or (self.only_uphill and self.score[variable] <= 0):
            self.finished = True
        else:
            self.flip(variable)
            if self.tenure:
                tenure = self.tenure + random_below(address(self.random), self.tenure_spread + 1)
                self.allowed.remove(variable)
                self.releases.put(variable, -(self.steps + tenure), 0)
            if self.penalty < self.lowest_penalty:
                self.improved()
            if (
                self.steps - self.started_at >= self.steps_per_start
                or self.steps - self.improved_at >= self.patience
            ):
                self.end_start()

    def end_start(self) -> Done:
        self.starts_left -= 1
        self.finished = self.starts_left == 0
        if not self.finished:
            self.randomize()
            self.begin()

    def choose(self) -> i32:
        """Returns the best allowed variable, or a tabu one whose flip gives a new best."""
        self.work -= 4 * self.touched.size
        while self.touched.size:
            variable = set_pop(address(self.touched))
            tie = cast(i32, random_word(address(self.random)) >> 33)
            if self.releases.holds(variable):
                self.forbidden.put(variable, self.score[variable], tie)
            else:
                self.allowed.put(variable, self.score[variable], tie)
        while self.releases.size and (
            -self.releases.top_key() < self.steps or not self.allowed.size
        ):
            variable = self.releases.pop()
            self.forbidden.remove(variable)
            tie = cast(i32, random_word(address(self.random)) >> 33)
            self.allowed.put(variable, self.score[variable], tie)
        if (
            self.forbidden.size
            and self.forbidden.top_key() > self.allowed.top_key()
            and self.penalty - self.score[self.forbidden.top()] < self.lowest_penalty
        ):
            return self.forbidden.top()
        return self.allowed.top() if self.allowed.size else 0
