"""Set cover by row weighting (Gao, Yao, Weise and Li, 2015); on a graph, that is edge weighting.

The search stays cheaper than the best cover. It drops the column that loses least for its cost,
and takes the best column of an uncovered row. Rows that stay uncovered grow heavier. A dropped
column may come back only once its score has changed.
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
    p_double,
    p_longlong,
    p_schar,
    void,
)
from cython.cimports.la_pregunta.native.heap import Heap
from cython.cimports.la_pregunta.native.memory import Done, IntVector
from cython.cimports.la_pregunta.solvers.local_search.flips import FlipState
from cython.cimports.la_pregunta.solvers.local_search.walker import set_pop

from la_pregunta.cnf.covering import Covering, as_covering
from la_pregunta.errors import UsageError
from la_pregunta.solvers.contract import Problem, Run, Search
from la_pregunta.solvers.local_search.walker import walk


def cover(problem: Problem, run: Run) -> Search:
    covering = as_covering(problem.clauses)
    if covering is None:
        raise UsageError(
            "cover takes wishes about single variables, "
            "and hard clauses that hold each variable in one sign only"
        )
    return walk(RowWeighting(covering, run), run, run.settings["steps"])


@final
@cclass
class RowWeighting(FlipState):
    """The search. Its clauses are the rows, and a true variable is a chosen column."""

    covering: Covering
    costs: p_longlong
    cheapness: p_double  # 1 / cost
    may_take: p_schar
    droppable: Heap
    fresh: IntVector  # taken since the last drop, and spared by the next
    is_taking: bint

    def __init__(self, covering: Covering, run: Run) -> None:
        FlipState.__init__(self, covering.rows, run)
        self.covering = covering
        self.costs = self.pool.longs(self.variable_count + 1)
        self.cheapness = self.pool.doubles(self.variable_count + 1)
        self.may_take = self.pool.chars(self.variable_count + 1)
        for column, cost in enumerate(covering.costs.to_list()[1:], 1):
            self.costs[column], self.cheapness[column] = cost, 1 / cost
        self.droppable, self.fresh = Heap(self.variable_count + 1), IntVector()
        self.recount()
        self.cost = self.best_cost = covering.base_cost
        self.is_taking = True

    def best_values(self) -> bytes:
        return self.covering.values(FlipState.best_values(self))

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def step(self) -> Done:
        if self.broken_hard.size and (self.is_taking or self.droppable.size == 0):
            column = self.best_of(self.random_broken())
            fits: bint = self.costs[column] < self.best_cost - self.cost or not self.has_best
            self.is_taking = fits
            if fits or self.droppable.size == 0:
                self.take(column)
                self.is_taking = not self.has_best or self.cost + 1 < self.best_cost
        elif self.droppable.size:
            self.drop(self.droppable.pop())
            self.is_taking = True
        elif self.fresh.size == 0:
            self.finished = True
        if self.droppable.size == 0 or self.broken_hard.size == 0:
            self.release_fresh()

    @cfunc
    @nogil
    @exceptval(check=False)
    def best_of(self, row: i32) -> i32:
        starts, literals = self.clauses.starts.data, self.clauses.literals.data
        self.work -= starts[row + 1] - starts[row]
        best: i32 = 0
        top: double = -2
        for place in range(starts[row], starts[row + 1]):
            column = literals[place] >> 1
            worth = self.score[column] * self.cheapness[column] if self.may_take[column] else -1.0
            if worth > top or (worth == top and self.last_flip[column] < self.last_flip[best]):
                best, top = column, worth
        return best

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def take(self, column: i32) -> Done:
        self.cost += self.costs[column]
        self.flip(column)
        self.fresh.push(column)
        self.note_touched()
        if self.has_best:
            for place in range(self.broken_hard.size):
                self.change_guide(self.broken_hard.items[place], 1)
            self.work -= 2 * self.broken_hard.size
            while self.touched.size:  # a heavier row is no reason to let a column back
                set_pop(address(self.touched))

    @cfunc
    @nogil
    @exceptval(check=False)
    def drop(self, column: i32) -> void:
        self.cost -= self.costs[column]
        self.flip(column)
        self.note_touched()
        self.may_take[column] = False
        self.release_fresh()

    @cfunc
    @nogil
    @exceptval(check=False)
    def note_touched(self) -> void:
        self.work -= 2 * self.touched.size
        while self.touched.size:
            column = set_pop(address(self.touched))
            self.may_take[column] = True
            if self.droppable.holds(column):
                self.rank(column)

    @cfunc
    @nogil
    @exceptval(check=False)
    def release_fresh(self) -> void:
        while self.fresh.size:
            self.rank(self.fresh.pop())

    @cfunc
    @nogil
    @exceptval(check=False)
    def rank(self, column: i32) -> void:
        age: i64 = -(self.last_flip[column] & 0x7FFFFFFF)
        self.work -= 3
        self.droppable.put(column, self.score[column] * self.cheapness[column], age)
