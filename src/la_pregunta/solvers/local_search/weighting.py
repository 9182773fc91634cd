"""Local search with dynamic clause weights, after NuWLS (Chu, Cai and Luo, 2023).

It takes the best of some improving flips. Where none improves, broken hard clauses grow heavier,
and if there are none, broken soft ones do, each up to a ceiling in proportion to its own weight;
then a broken clause is mended. Every so often it starts again, at random or from the best known.
"""

from __future__ import annotations

from cython import (
    address,
    cclass,
    cfunc,
    declare,
    double,
    exceptval,
    final,
    int as i32,
    longlong as i64,
    nogil,
    p_int,
    void,
)
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.memory import Done
from cython.cimports.la_pregunta.native.random import random_below
from cython.cimports.la_pregunta.solvers.local_search.flips import FlipState
from cython.cimports.la_pregunta.solvers.local_search.walker import (
    IndexSet,
    set_add,
    set_discard,
    set_pop,
)

from la_pregunta.solvers.contract import Problem, Run, Search
from la_pregunta.solvers.local_search.repair import propagated_start
from la_pregunta.solvers.local_search.walker import walk
from la_pregunta.solvers.wrappers import Running

UNIT = declare(i32, 100)  # the guide of a soft clause of average weight
MOST_RAISED = declare(i32, 400)  # soft clauses at one local optimum


def weighting(problem: Problem, run: Run) -> Search:
    start = run.bounds.values or (yield from propagated_start(problem.clauses, run))
    search = ClauseWeighting(problem.clauses, run)
    search.restart(start)
    with Running(walk(search, run, run.settings["steps"])) as running:
        for signal in running:
            yield signal
            search.consider_restart(run.bounds.values)
    return running.verdict


@final
@cclass
class ClauseWeighting(FlipState):
    """The search, with the set of variables whose flip would improve the weighted score."""

    shares: p_int  # a soft clause's weight, with the average at UNIT
    improving: IndexSet
    samples: i32
    hard_step: i64
    given_ceiling: i64
    ceiling: i64
    known_cost: i64
    next_restart: i64
    restarts: i64

    def __init__(self, clauses: ClauseSet, run: Run) -> None:
        FlipState.__init__(self, clauses, run)
        self.samples = run.settings["samples"]
        self.hard_step = UNIT * run.settings["hard-step"]
        self.given_ceiling = run.settings["ceiling"]
        self.improving = self.new_roster(self.variable_count + 1)
        self.shares = self.pool.ints(clauses.count)
        totals = clauses.totals()
        average: double = totals.soft_weight / max(1, clauses.count - totals.hard_count)
        for clause in range(clauses.count):
            if clauses.weight(clause) != HARD:
                self.shares[clause] = round(
                    max(1, min(UNIT * (clauses.weight(clause) / average), 1e9))
                )

    def restart(self, values: bytes | None) -> None:
        # A low ceiling suits problems that break many soft clauses, and a high one the others.
        self.ceiling = self.given_ceiling or (1000 if self.restarts % 2 else 3)
        # With light hard clauses, a large problem would take very long to have none broken.
        hard_guide: i64 = self.hard_step * min(1 + self.clauses.count // 200_000, 4)
        for clause in range(self.clauses.count):
            self.tallies[clause].guide = self.shares[clause] or hard_guide
        self.start_from(values)
        self.known_cost = self.best_cost
        self.postpone_restart()

    def postpone_restart(self) -> None:
        self.next_restart = self.steps + 100_000 + 40 * self.variable_count

    def consider_restart(self, best_values: bytes | None) -> None:
        if self.has_best and self.best_cost != self.known_cost:
            self.known_cost = self.best_cost
            self.postpone_restart()
        is_behind = best_values is not None and not self.has_best
        if is_behind or self.steps >= self.next_restart:
            self.restarts += 1
            self.restart(best_values if is_behind or self.restarts % 4 in (0, 1) else None)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def step(self) -> Done:
        self.work -= 2 * self.touched.size
        while self.touched.size:
            variable = set_pop(address(self.touched))
            if self.score[variable] > 0:
                set_add(address(self.improving), variable)
            else:
                set_discard(address(self.improving), variable)
        if self.improving.size:
            self.flip(self.best_improving())
        elif self.broken_hard.size or self.broken_soft.size:
            self.raise_weights()
            self.flip(self.best_in(self.random_broken()))
        else:
            self.finished = True

    @cfunc
    @nogil
    @exceptval(check=False)
    def better(self, variable: i32, other: i32) -> i32:
        if self.score[variable] != self.score[other]:
            return variable if self.score[variable] > self.score[other] else other
        return variable if self.last_flip[variable] < self.last_flip[other] else other

    @cfunc
    @nogil
    @exceptval(check=False)
    def best_improving(self) -> i32:
        items, size = self.improving.items, self.improving.size
        best = items[random_below(address(self.random), size)]
        self.work -= min(size, self.samples)
        for index in range(min(size, self.samples)):
            place = index if size <= self.samples else random_below(address(self.random), size)
            best = self.better(items[place], best)
        return best

    @cfunc
    @nogil
    @exceptval(check=False)
    def best_in(self, clause: i32) -> i32:
        literals = self.clauses.literals.data + self.clauses.starts.data[clause]
        length = self.clauses.starts.data[clause + 1] - self.clauses.starts.data[clause]
        self.work -= length
        best = literals[random_below(address(self.random), length)] >> 1
        for index in range(length if random_below(address(self.random), 10) else 0):
            best = self.better(literals[index] >> 1, best)
        return best

    @cfunc
    @nogil
    @exceptval(check=False)
    def raise_weights(self) -> void:
        self.work -= 2 * self.broken_hard.size
        for place in range(self.broken_hard.size):
            self.change_guide(
                self.broken_hard.items[place], self.hard_step * (1 if self.has_best else 4)
            )
        size = 0 if self.broken_hard.size else self.broken_soft.size
        self.work -= min(size, MOST_RAISED)
        for index in range(min(size, MOST_RAISED)):
            place = index if size <= MOST_RAISED else random_below(address(self.random), size)
            clause = self.broken_soft.items[place]
            if self.tallies[clause].guide < self.ceiling * self.shares[clause]:
                self.change_guide(clause, self.shares[clause])
