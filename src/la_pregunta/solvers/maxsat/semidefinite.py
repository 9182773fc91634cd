"""Branch and bound for MAX-2-SAT and MAX-CUT, on the bounds of the semidefinite relaxation."""

from __future__ import annotations

from math import ceil

from cython import (
    bint,
    cast,
    cclass,
    cfunc,
    declare,
    double,
    exceptval,
    final,
    int as i32,
    longlong as i64,
    nogil,
    p_double,
    p_float,
    p_int,
    p_schar,
    void,
)
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.vectors import RANK
from cython.cimports.la_pregunta.solvers.maxsat.relaxation import Relaxation
from cython.cimports.libc.string import memcpy

from la_pregunta.errors import UsageError
from la_pregunta.solvers.contract import Problem, Run, Search
from la_pregunta.solvers.maxsat.frontier import explore
from la_pregunta.solvers.registry import SOLVERS

_MOST_VARIABLES = 500
_MOST_WEIGHT = 1 << 45  # so that costs are exact as floating-point numbers
MOST_SWEEPS = declare(i32, 60)


def suits(clauses: ClauseSet) -> bool:
    totals = clauses.totals()
    is_small = clauses.variable_count <= _MOST_VARIABLES and totals.soft_weight <= _MOST_WEIGHT
    return is_small and clauses.longest <= 2 and totals.hard_count == 0


def optimize(problem: Problem, run: Run) -> Search:
    if not suits(problem.clauses):
        raise UsageError(
            f"semidefinite takes soft clauses of at most two literals over {_MOST_VARIABLES} "
            "variables at most, with weights that sum to less than 2^45, and no hard ones"
        )
    if run.bounds.values is None:
        yield from SOLVERS["multi-tabu"].optimizing(problem, run, components=False)
    return (yield from explore(_RelaxationTree(problem.clauses), problem.clauses, run))


@final
@cclass
class _RelaxationTree(Relaxation):
    """The search tree, which fixes a variable at each node and solves the relaxation."""

    allowed = declare(i64, visibility="public")
    root_bound = declare(i64, visibility="readonly")
    node_count = declare(i64, visibility="readonly")
    exhausted = declare(bint, visibility="readonly")
    improved: bint
    best: p_schar
    # For each level: its variable, negated once both sides are taken; and the state before it.
    branches: p_int
    saved_vectors: p_float
    saved_estimates: p_double
    depth: i32
    root_vectors: p_float
    root_estimate: double

    def __init__(self, clauses: ClauseSet) -> None:
        Relaxation.__init__(self, clauses)
        self.allowed = clauses.totals().soft_weight
        self.best, self.branches = self.pool.chars(self.count), self.pool.ints(self.count)
        self.saved_vectors = cast(p_float, self.pool.ints(self.count * self.count * RANK))
        self.root_vectors = self.saved_vectors + (self.count - 1) * self.count * RANK
        memcpy(self.root_vectors, self.vectors, 4 * self.count * RANK)
        self.root_estimate = self.estimate
        self.saved_estimates = self.pool.doubles(self.count)
        self.root_bound = ceil(self.certified_bound(0.002 * self.constant + 0.01))

    def start(self, cube: tuple[int, ...]) -> None:
        self.exhausted, self.estimate = False, self.root_estimate
        memcpy(self.vectors, self.root_vectors, 4 * self.count * RANK)
        for literal in cube:
            self.branches[self.depth] = -abs(literal)
            self.depth += 1
            self.fix(abs(literal), 1 if literal > 0 else -1)

    def best_values(self) -> bytes:
        return bytes([self.best[variable] > 0 for variable in range(self.count)])

    def advance(self, work: i64) -> bool:
        """Searches for so much work, and tells whether it found a better assignment."""
        self.improved, self.work = False, 0
        with nogil:
            while self.work < work and not self.exhausted:
                self.node_count += 1
                self.work += self.count
                if self.depth == self.count - 1:
                    self.take_leaf()
                    self.backtrack()
                elif self.is_cut():
                    self.backtrack()
                else:
                    self.branch()
        return self.improved

    @cfunc
    @nogil
    @exceptval(check=False)
    def is_cut(self) -> bint:
        """Tells whether a bound cuts this branch. None will once the estimate is low enough."""
        caution: double = 20
        for _ in range(MOST_SWEEPS):
            fall = self.sweep()
            excess = self.estimate - self.allowed
            if excess < fall:
                return False
            if excess > caution * fall:
                if self.certified_bound(0.8 * excess) > self.allowed:
                    return True
                caution *= 5
        return False

    @cfunc
    @nogil
    @exceptval(check=False)
    def take_leaf(self) -> void:
        cost = self.fixed_cost()
        if cost <= self.allowed:
            self.allowed, self.improved = cast(i64, cost) - 1, True
            memcpy(self.best, self.sign, self.count)

    @cfunc
    @nogil
    @exceptval(check=False)
    def branch(self) -> void:
        """Branches on the variable that its neighbours pull hardest."""
        chosen: i32 = 0
        top: double = -1
        for variable in range(1, self.count):
            worth = self.strength[variable]
            if self.sign[variable] == 0 and (worth > top or chosen == 0):
                chosen, top = variable, worth
        size = self.count * RANK
        memcpy(self.saved_vectors + self.depth * size, self.vectors, 4 * size)
        self.saved_estimates[self.depth], self.branches[self.depth] = self.estimate, chosen
        self.depth += 1
        self.fix(chosen, 1 if self.vectors[chosen * RANK] >= 0 else -1)

    @cfunc
    @nogil
    @exceptval(check=False)
    def backtrack(self) -> void:
        while self.depth and self.branches[self.depth - 1] < 0:
            self.depth -= 1
            self.sign[-self.branches[self.depth]] = 0
        self.exhausted = self.depth == 0
        if self.depth:
            level, size = self.depth - 1, self.count * RANK
            memcpy(self.vectors, self.saved_vectors + level * size, 4 * size)
            self.estimate = self.saved_estimates[level]
            variable = self.branches[level]
            self.branches[level] = -variable
            self.fix(variable, -self.sign[variable])
