"""The cover with the fewest columns, and then the fewest literals, by branch and bound.

Bounds are Lagrangian (Beasley, 1990). Any multipliers give a true bound, so only the rounding of
one sum has to be allowed for. The literals are bounded only where the terms cannot get fewer.
"""

from __future__ import annotations

from cython import (
    bint,
    cclass,
    cfunc,
    declare,
    double,
    final,
    int as i32,
    p_double,
    p_int,
)
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import IntVector, Pool
from cython.cimports.la_pregunta.solvers.minimization.budget import Budget
from cython.cimports.la_pregunta.solvers.minimization.dominance import (
    DROPPED,
    OPEN,
    TAKEN,
    cyclic_core,
    restricted,
)
from cython.cimports.libc.math import ceil

ROUNDING = declare(double, 1e-6)
ROOT_ROUNDS = declare(i32, 1000)  # of the subgradient method
NODE_ROUNDS = declare(i32, 60)
MOST_DEPTH = declare(i32, 2000)


@final
@cclass
class _Lagrangian:
    """A Lagrangian lower bound on the cost of a cover, if each column costs `costs[c]`.

    With a `count`, of the covers with just so many columns; that equation has a multiplier too.
    """

    pool: Pool
    value: double
    reduced: p_double  # the cost of each column, less the multipliers of its rows

    def __init__(
        self, rows: ClauseSet, costs: IntVector, count: i32, goal: i32, rounds: i32, budget: Budget
    ) -> None:
        self.pool = Pool()
        starts, literals = rows.starts.data, rows.literals.data
        self.reduced = self.pool.doubles(rows.variable_count + 1)
        reduced = self.pool.doubles(rows.variable_count + 1)
        multipliers, slack = self.pool.doubles(rows.count), self.pool.doubles(rows.count)
        uses = self.pool.ints(rows.variable_count + 1)
        columns: IntVector = IntVector()
        for place in range(rows.literals.size):
            if uses[literals[place] >> 1] == 0:
                columns.push(literals[place] >> 1)
            uses[literals[place] >> 1] += 1
        shift: double = 1e9 if count else 0  # the multiplier of the count
        for index in range(columns.size):
            shift = min(shift, costs.data[columns.data[index]])
        for row in range(rows.count):
            multipliers[row] = 1e9
            for place in range(starts[row], starts[row + 1]):
                column = literals[place] >> 1
                multipliers[row] = min(
                    multipliers[row], (costs.data[column] - shift) / uses[column]
                )
        self.value = -1e9
        step: double = 1
        stalled: i32 = 0
        for _ in range(rounds):
            budget.spend(2 * rows.literals.size + 3 * columns.size + 3 * rows.count)
            value: double = shift * count
            for index in range(columns.size):
                reduced[columns.data[index]] = costs.data[columns.data[index]] - shift
            for row in range(rows.count):
                value += multipliers[row]
                for place in range(starts[row], starts[row + 1]):
                    reduced[literals[place] >> 1] -= multipliers[row]
            missing: double = count
            for index in range(columns.size):
                if reduced[columns.data[index]] < 0:
                    value += reduced[columns.data[index]]
                    missing -= count != 0
            stalled += 1
            if value > self.value:
                self.value, stalled = value, 0
                for index in range(columns.size):
                    self.reduced[columns.data[index]] = reduced[columns.data[index]]
            elif stalled > 2 + rounds // 40:
                step, stalled = step / 2, 0
            norm: double = missing * missing
            for row in range(rows.count):
                slack[row] = 1
                for place in range(starts[row], starts[row + 1]):
                    slack[row] -= reduced[literals[place] >> 1] < 0
                if slack[row] < 0 and multipliers[row] == 0:
                    slack[row] = 0
                norm += slack[row] * slack[row]
            if self.least() >= goal or norm == 0 or step < 0.002:
                break
            length = step * (goal - value) / norm
            shift += length * missing
            for row in range(rows.count):
                multipliers[row] = max(0.0, multipliers[row] + length * slack[row])

    @cfunc
    def least(self) -> double:
        return ceil(self.value - ROUNDING)

    @cfunc
    def fix_columns(self, rows: ClauseSet, goal: i32, state: p_int) -> bint:
        """Takes or drops the columns that reduced costs decide, and tells if there were any."""
        has_fixed: bint = False
        for place in range(rows.literals.size):
            column = rows.literals.data[place] >> 1
            is_decided: bint = self.value + abs(self.reduced[column]) - ROUNDING > goal - 1
            if is_decided and state[column] == OPEN:
                state[column] = DROPPED if self.reduced[column] > 0 else TAKEN
                has_fixed = True
        return has_fixed


@final
@cclass
class ExactCover:
    """The search. `best` is a cover at all times, and none has fewer columns than `fewest`."""

    best = declare(list, visibility="readonly")
    fewest = declare(i32, visibility="readonly")
    best_size: i32
    sizes: IntVector
    ones: IntVector
    taken: IntVector
    budget: Budget

    def __init__(self, sizes: IntVector, known: list[int], budget: Budget) -> None:
        self.sizes, self.budget = sizes, budget
        self.ones = IntVector([1] * sizes.size)
        self.best, self.best_size = known, sum([sizes[column] for column in known])
        self.taken = IntVector()

    def solve(self, rows: ClauseSet) -> None:
        """Searches to the end, and leaves the optimum in `best`."""
        self.search(rows, 0)
        self.fewest = len(self.best)

    @cfunc
    def search(self, rows: ClauseSet, depth: i32) -> i32:
        if depth > MOST_DEPTH:
            self.budget.spend(self.budget.left + 1)
        before = self.taken.size
        pool = Pool()
        state = pool.ints(rows.variable_count + 1)
        is_whole: bint = depth == 0  # no branch has been ruled out yet
        while not rows.totals().has_empty_hard:
            rows = cyclic_core(rows, self.sizes, self.taken, self.budget)
            size: i32 = 0
            for index in range(self.taken.size):
                size += self.sizes.data[self.taken.data[index]]
            room: i32 = len(self.best) - self.taken.size
            if rows.count == 0 and (room > 0 or (room == 0 and size < self.best_size)):
                self.best, self.best_size = self.taken.to_list(), size
            if rows.count == 0 or room <= 0:
                break
            rounds = ROOT_ROUNDS if is_whole else NODE_ROUNDS
            goal: i32 = room + (self.best_size > 0)  # as many terms may still have fewer literals
            bound: _Lagrangian = _Lagrangian(rows, self.ones, 0, goal, rounds, self.budget)
            if is_whole:
                least = self.taken.size + int(bound.least())
                self.fewest = max(self.fewest, min(least, len(self.best)))
            if bound.least() >= goal:
                break
            has_fixed = bound.fix_columns(rows, goal, state)
            if bound.least() == room and not has_fixed:
                goal = self.best_size - size
                bound = _Lagrangian(rows, self.sizes, room, goal, rounds, self.budget)
                if bound.least() >= goal:
                    break
                has_fixed = bound.fix_columns(rows, goal, state)
            if not has_fixed:
                column = self.branching_column(rows, bound)
                state[column] = TAKEN
                self.taken.push(column)
                self.search(restricted(rows, state), depth + 1)
                self.taken.pop()
                state[column] = DROPPED
                is_whole = False
            rest = restricted(rows, state)
            for column in range(1, rows.variable_count + 1):
                if state[column] == TAKEN:
                    self.taken.push(column)
                state[column] = OPEN
            rows = rest
        self.taken.size = before
        return 0

    @cfunc
    def branching_column(self, rows: ClauseSet, bound: _Lagrangian) -> i32:
        """Returns the most promising column of a shortest row."""
        starts, literals = rows.starts.data, rows.literals.data
        best: i32 = literals[0] >> 1
        shortest: i32 = rows.longest + 1
        for row in range(rows.count):
            length = starts[row + 1] - starts[row]
            for place in range(starts[row], starts[row + 1] if length <= shortest else 0):
                column = literals[place] >> 1
                if length < shortest or bound.reduced[column] < bound.reduced[best]:
                    best, shortest = column, length
        return best
