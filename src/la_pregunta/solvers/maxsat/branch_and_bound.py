"""Depth-first search that cuts a branch once its lower bound reaches the best known cost."""

from __future__ import annotations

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
    p_char,
    p_double,
    p_schar,
    void,
)
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet, from_signed
from cython.cimports.la_pregunta.native.memory import Done, IntVector, LongVector
from cython.cimports.la_pregunta.solvers.maxsat.lower_bound import Estimator
from cython.cimports.la_pregunta.solvers.maxsat.residual import (
    CLAUSE,
    FIRST,
    LENGTH,
    LINK_FIELDS,
    OPEN_FIELDS,
)

from la_pregunta.solvers.contract import Problem, Run, Search
from la_pregunta.solvers.maxsat.frontier import explore
from la_pregunta.solvers.registry import SOLVERS

WORTH_A_FIRST_BOUND = 20  # variables


def optimize(problem: Problem, run: Run) -> Search:
    bounds = run.bounds
    if bounds.values is None and problem.clauses.variable_count > WORTH_A_FIRST_BOUND:
        starts = 50 if problem.clauses.variable_count < 1000 else 1
        yield from SOLVERS["multi-tabu"].optimizing(problem, run, starts=starts, components=False)
    return (yield from explore(_ConflictTree(problem.clauses), problem.clauses, run))


@final
@cclass
class _ConflictTree(Estimator):
    """The search tree, which branches on a variable and bounds by conflicts."""

    allowed = declare(i64, visibility="public")  # the highest cost that is still of interest
    root_bound = declare(i64, visibility="readonly")
    node_count = declare(i64, visibility="readonly")
    exhausted = declare(bint, visibility="readonly")
    improved: bint
    is_root: bint
    given_count: i32  # of clauses
    best: p_schar
    hard_pull: double
    pull: p_double
    # For each branch whose second half is to come: its literal, and the sizes to go back to.
    branches: IntVector
    emptied_at_branches: LongVector

    def __init__(self, clauses: ClauseSet) -> None:
        Estimator.__init__(self, clauses)
        self.given_count = clauses.count
        totals = clauses.totals()
        self.allowed = totals.soft_weight
        self.hard_pull = 1 + 2 * totals.soft_weight / max(1, clauses.count - totals.hard_count)
        self.best = self.pool.chars(self.variable_count + 1)
        self.pull = self.pool.doubles(2 * self.variable_count + 2)
        self.branches, self.emptied_at_branches = IntVector(), LongVector()

    def start(self, cube: tuple[int, ...]) -> None:
        self.restore(0, 0, self.given_count)
        self.emptied, self.exhausted, self.is_root = 0, False, not cube
        for literal in cube:
            self.assign(from_signed(literal))

    def advance(self, work: i64) -> bool:
        """Searches for so much work, and tells whether it found a better assignment."""
        self.improved = False
        self.work = 0
        with nogil:
            while self.work < work and not self.exhausted:
                self.node_count += 1
                if not self.visit():
                    self.backtrack()
        return self.improved

    def best_values(self) -> bytes:
        return PyBytes_FromStringAndSize(cast(p_char, self.best), self.variable_count + 1)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def visit(self) -> i32:
        """Goes one step down, or returns False if the branch is at its end."""
        if not self.scan() or self.cost > self.allowed:
            return False
        if self.forced.size:
            return self.assign_forced()
        self.slack = self.allowed - self.cost
        self.cancel_opposite_units()
        if self.open_clauses.size == 0:
            self.finish_assignment()
            return False
        self.link()
        self.measure_pulls()
        self.list_dominant()
        self.estimate()
        if self.slack < 0:
            return False
        if self.node_count == 1 and self.is_root:
            self.root_bound = self.allowed - self.slack
        for literal in range(2, 2 * self.variable_count + 2):
            if self.unit[literal] > self.slack:
                self.forced.push(literal)
        if self.forced.size:
            return self.assign_forced()
        self.branch()
        return True

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def assign_forced(self) -> i32:
        for index in range(self.forced.size):
            if self.value[self.forced.data[index]] < 0:
                return False
            if self.value[self.forced.data[index]] == 0:
                self.assign(self.forced.data[index])
        return True

    @cfunc
    @nogil
    @exceptval(check=False)
    def cancel_opposite_units(self) -> void:
        for variable in range(1, self.variable_count + 1):
            certain = min(self.unit[2 * variable], self.unit[2 * variable + 1])
            self.unit[2 * variable] -= certain
            self.unit[2 * variable + 1] -= certain
            self.slack -= certain

    @cfunc
    @nogil
    @exceptval(check=False)
    def finish_assignment(self) -> void:
        """Gives each variable its heavier side, once only unit clauses are left."""
        if self.slack >= 0:
            for variable in range(1, self.variable_count + 1):
                self.best[variable] = self.value[2 * variable] > 0 or self.unit[2 * variable] > 0
            self.allowed -= self.slack + 1
            self.improved = True

    @cfunc
    @nogil
    @exceptval(check=False)
    def measure_pulls(self) -> void:
        """Scores each literal by the weight of its open clauses, binary ones counting most."""
        for literal in range(2, 2 * self.variable_count + 2):
            self.pull[literal] = 2.0 * self.unit[literal]
        for index in range(self.open_clauses.size // OPEN_FIELDS):
            fields = self.open_clauses.data + OPEN_FIELDS * index
            weight = self.weights.data[fields[CLAUSE]]
            pull = (self.hard_pull if weight == HARD else weight) * (
                4 if fields[LENGTH] == 2 else 1
            )
            for place in range(fields[FIRST], fields[FIRST] + fields[LENGTH]):
                self.pull[self.open_literals.data[place]] += pull

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def list_dominant(self) -> Done:
        """Forces each literal whose units weigh as much as all clauses of its negation."""
        for literal in range(2, 2 * self.variable_count + 2):
            if self.value[literal] or self.unit[literal ^ 1] or self.marks[literal ^ 1]:
                continue
            lead = self.unit[literal]
            link = self.link_starts[literal ^ 1]
            while lead >= 0 and link < self.link_starts[(literal ^ 1) + 1]:
                weight = self.weights.data[self.links.data[link + CLAUSE]]
                lead = -1 if weight == HARD else lead - weight
                link += LINK_FIELDS
            if lead >= 0:
                self.marks[literal] = True
                self.forced.push(literal)
        for index in range(self.forced.size):
            self.marks[self.forced.data[index]] = False

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def branch(self) -> Done:
        chosen: i32 = 0
        top: double = -1
        for variable in range(1, self.variable_count + 1):
            positive, negative = self.pull[2 * variable], self.pull[2 * variable + 1]
            balance = 16 * positive * negative + positive + negative
            if balance > top and self.value[2 * variable] == 0:
                chosen, top = 2 * variable + (negative > positive), balance
        self.branches.push(chosen)
        self.branches.push(self.trail.size)
        self.branches.push(self.undo_places.size)
        self.branches.push(self.weights.size)
        self.emptied_at_branches.push(self.emptied)
        self.assign(chosen)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def backtrack(self) -> Done:
        if self.branches.size == 0:
            self.exhausted = True
        else:
            self.branches.size -= 4
            fields = self.branches.data + self.branches.size
            self.restore(fields[1], fields[2], fields[3])
            self.emptied_at_branches.size -= 1
            self.emptied = self.emptied_at_branches.data[self.emptied_at_branches.size]
            self.assign(fields[0] ^ 1)
