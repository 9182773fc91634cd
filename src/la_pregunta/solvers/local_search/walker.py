"""What all local searches have: an assignment, the best one so far, and a loop of steps.

`changed` lists the variables that may differ between the two, so a new best costs no full copy.
"""

from __future__ import annotations

from cython import (
    address,
    bint,
    cast,
    declare,
    int as i32,
    longlong as i64,
    nogil,
    p_char,
    p_longlong,
    void,
)
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.cnf.occurrences import Occurrences
from cython.cimports.la_pregunta.native.memory import Done, Pool
from cython.cimports.la_pregunta.solvers.local_search.walker import IndexSet, set_pop

from la_pregunta.solvers.contract import SLICE, UNKNOWN, Run, Search, Verdict

ENDLESS = 1 << 62
_MOST_WORK = 2000 * SLICE  # without a time limit; some twenty seconds


def guide_weights(clauses: ClauseSet, pool: Pool, hard_first: bint) -> p_longlong:
    """Returns the weights that steer a search, scaled down so that sums cannot overflow.

    With `hard_first`, a hard clause outweighs all soft ones; otherwise only the heaviest, twice.
    """
    shift: i32 = max(0, clauses.totals().soft_weight.bit_length() - 31)
    guides = pool.longs(clauses.count)
    total: i64 = 0
    heaviest: i64 = 0
    for clause in range(clauses.count):
        if clauses.weight(clause) != HARD:
            guides[clause] = max(1, clauses.weight(clause) >> shift)
            total += guides[clause]
            heaviest = max(heaviest, guides[clause])
    for clause in range(clauses.count):
        if clauses.weight(clause) == HARD:
            guides[clause] = total + 1 if hard_first else max(1, 2 * heaviest)
    return guides


class Walker:
    """The base of the local searches. A subclass provides `step`."""

    has_best: bint
    best_cost: i64
    steps: i64
    finished: bint
    target: i64  # a cost that cannot be beaten
    work: i64  # left in this slice

    def __init__(self, clauses: ClauseSet, run: Run) -> None:
        self.pool = Pool()
        self.clauses = clauses
        self.occurrences = Occurrences(clauses, run.deadline)
        self.variable_count = clauses.variable_count
        self.value = self.pool.chars(clauses.variable_count + 1)
        self.best = self.pool.chars(clauses.variable_count + 1)
        self.changed = self.new_roster(clauses.variable_count + 1)
        self.most_steps = ENDLESS
        self.random = run.seed

    def new_roster(self, bound: i32) -> IndexSet:
        indices = declare(IndexSet)
        indices.items = self.pool.ints(bound + 1)
        indices.places = self.pool.ints(bound)
        indices.size = 0
        return indices

    def step(self) -> Done:
        """Makes one move, subtracts its effort from `work`, and may set `finished`."""
        self.finished = True

    def keep_as_best(self, cost: i64) -> void:
        while self.changed.size:
            variable = set_pop(address(self.changed))
            self.best[variable] = self.value[variable]
        self.has_best = True
        self.best_cost = cost

    def resume(self, steps: i64) -> None:
        """Allows so many more steps."""
        self.most_steps = self.steps + steps
        self.finished = self.clauses.totals().has_empty_hard

    def advance(self, work: i64) -> int:
        """Makes steps for about so much work, and returns the work that was done."""
        self.work = work
        with nogil:
            while self.work > 0 and not self.finished:
                if self.steps >= self.most_steps or (
                    self.has_best and self.best_cost <= self.target
                ):
                    self.finished = True
                else:
                    self.steps += 1
                    self.work -= 1
                    self.step()
        return work - self.work

    def best_values(self) -> bytes:
        return PyBytes_FromStringAndSize(cast(p_char, self.best), self.variable_count + 1)

    def values(self) -> bytes:
        return PyBytes_FromStringAndSize(cast(p_char, self.value), self.variable_count + 1)

    def report(self, run: Run) -> None:
        if self.has_best and self.best_cost < run.bounds.cost:
            run.bounds.offer(self.best_values(), self.best_cost, run.solver)


def patience(clauses: ClauseSet, run: Run) -> int:
    """Returns the work after which a search with no limit of its own gives up."""
    size: i64 = min(clauses.variable_count + 5, 1_000_000)
    by_size: i64 = 20_000 * size * size
    return by_size if run.deadline.remaining < float("inf") else min(by_size, _MOST_WORK)


def walk(walker: Walker, run: Run, steps: int) -> Search:
    """Runs a local search for so many steps, or if that is 0 as long as `patience` says."""
    work_left: i64 = ENDLESS if steps else patience(walker.clauses, run)
    walker.resume(min(steps or ENDLESS, ENDLESS))
    # Short slices at first, for an early answer when many small parts take turns.
    work: i64 = min(SLICE, 1000 + 100 * cast(i64, walker.clauses.literals.size))
    try:
        while True:
            walker.target = min(run.bounds.lower, ENDLESS)
            walker.advance(work)
            walker.report(run)
            work_left -= work
            if walker.finished or work_left <= 0:
                return Verdict(UNKNOWN)
            work = min(SLICE, 2 * work)
            yield None
    finally:
        run.count("steps", walker.steps)
