"""Adaptive tabu search for Boolean optimisation, after Hvattum, Løkketangen and Glover.

A flip scores the change in satisfied hard weight, plus `balance` times the change in the objective.
`balance` rises while the assignment is feasible and falls while it is not, so the search swings
about the boundary, where optima lie. Hard clauses grow heavier while they are broken.
The objective is the soft clauses, kept in a second state that is flipped alongside.
"""

from __future__ import annotations

from cython import (
    address,
    bint,
    cclass,
    cfunc,
    declare,
    double,
    exceptval,
    final,
    int as i32,
    longlong as i64,
    nogil,
    p_longlong,
    void,
)
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.memory import Done
from cython.cimports.la_pregunta.native.random import random_below
from cython.cimports.la_pregunta.solvers.local_search.flips import FlipState

from la_pregunta.solvers.contract import Problem, Run, Search
from la_pregunta.solvers.local_search.walker import walk

ONE = declare(i64, 1_000_000)  # the guide weight that stands for a clause weight of 1
LEAST_BALANCE = declare(double, 0.001)
MOST_BALANCE = declare(double, 1e6)


def adaptive(problem: Problem, run: Run) -> Search:
    return walk(Adaptive(problem.clauses, run), run, run.settings["steps"])


@final
@cclass
class Adaptive(FlipState):
    """The search, whose own state is over the hard clauses and whose `objective` is the soft."""

    objective: FlipState
    scale: double  # brings the objective's coefficients into (0, ONE]
    balance: double
    rise: double
    fall: double
    min_tenure: i32
    max_tenure: i32
    growth: i64
    ceiling: i64
    patience: double
    tabu_until: p_longlong
    improved_at: i64

    def __init__(self, clauses: ClauseSet, run: Run) -> None:
        FlipState.__init__(self, clauses, run)
        self.objective = FlipState(clauses.only(hard=False), run)
        heaviest: i64 = 1
        for clause in range(self.objective.clauses.count):
            heaviest = max(heaviest, self.objective.tallies[clause].guide)
        self.scale = ONE / (1.0 * heaviest)
        settings = run.settings
        self.rise, self.fall = settings["rise"], settings["fall"]
        # A tenure near the number of variables would leave no choice.
        self.min_tenure = min(settings["min-tenure"], self.variable_count // 4)
        self.max_tenure = max(
            self.min_tenure, min(settings["max-tenure"], self.variable_count // 2)
        )
        self.growth = round(settings["growth"] * ONE)
        self.ceiling = round(settings["ceiling"] * ONE)
        hard = clauses.only(hard=True)
        mean_length = hard.literal_count / hard.count if hard.count else 1
        self.patience = settings["restart"] * self.variable_count * mean_length
        self.tabu_until = self.pool.longs(self.variable_count + 1)
        self.restart()

    @cfunc
    @nogil
    @exceptval(check=False)
    def restart(self) -> void:
        for clause in range(self.clauses.count):
            self.tallies[clause].guide = ONE if self.clauses.weight(clause) == HARD else 0
        self.randomize()
        for variable in range(1, self.variable_count + 1):
            self.objective.value[variable] = self.value[variable]
        self.objective.recount()
        self.balance = 1
        self.improved_at = self.steps

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def step(self) -> Done:
        variable = self.choose()
        if variable == 0:
            self.finished = True
        else:
            best_cost, had_best = self.best_cost, self.has_best
            self.flip(variable)
            self.objective.flip(variable)
            spread = random_below(address(self.random), self.max_tenure - self.min_tenure + 1)
            self.tabu_until[variable] = self.steps + self.min_tenure + spread
            self.balance += -self.fall if self.broken_hard.size else self.rise
            self.balance = min(max(self.balance, LEAST_BALANCE), MOST_BALANCE)
            self.weigh_broken_clauses()
            if self.best_cost < best_cost or self.has_best != had_best:
                self.improved_at = self.steps
            elif self.steps - self.improved_at > self.patience:
                self.restart()

    @cfunc
    @nogil
    @exceptval(check=False)
    def choose(self) -> i32:
        """Returns the best flip, of equals the oldest. `balance` changes, so all are scored."""
        hard, soft = self.score, self.objective.score
        factor = self.balance * self.scale
        chosen: i32 = 0
        top: double = -1e300
        self.work -= self.variable_count >> 2
        for variable in range(1, self.variable_count + 1):
            worth = hard[variable] + factor * soft[variable]
            if (
                worth >= top
                and (worth > top or self.last_flip[variable] < self.last_flip[chosen])
                and (self.tabu_until[variable] < self.steps or self.gives_new_best(variable))
            ):
                chosen, top = variable, worth
        return chosen

    @cfunc
    @nogil
    @exceptval(check=False)
    def gives_new_best(self, variable: i32) -> bint:
        if self.score[variable] != self.penalty:
            return False
        change = self.cost - self.best_cost
        return not self.has_best or self.objective.score[variable] > change

    @cfunc
    @nogil
    @exceptval(check=False)
    def weigh_broken_clauses(self) -> void:
        too_heavy: bint = False
        for place in range(self.broken_hard.size):
            clause = self.broken_hard.items[place]
            self.change_guide(clause, self.growth)
            too_heavy = too_heavy or self.tallies[clause].guide > self.ceiling
        if too_heavy:
            self.work -= self.clauses.count
            for clause in range(self.clauses.count):
                self.change_guide(clause, -(self.tallies[clause].guide >> 1))
