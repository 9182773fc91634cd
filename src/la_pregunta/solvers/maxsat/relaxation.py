"""The semidefinite relaxation of MAX-2-SAT, by the mixing method (Wang and Kolter, 2019).

With true as 1 and false as -1, the cost is `constant` + x'Cx, where C is `coupling` and x[0] = 1.
The relaxation lets each free variable be a unit vector, and turns one after another to its best
direction. That only estimates the bound. `certified_bound` proves one by a Cholesky factorization,
and holds whatever the vectors are.
"""

from __future__ import annotations

from cython import (
    address,
    cast,
    declare,
    double,
    int as i32,
    longlong as i64,
    p_float,
    ulonglong as u64,
    void,
)
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import Pool
from cython.cimports.la_pregunta.native.random import random_fraction
from cython.cimports.la_pregunta.native.vectors import RANK, blend, combine_rows, inner, take_rows
from cython.cimports.libc.math import sqrt

OVERSHOOT = declare(double, 0.5)  # turning past the best direction converges sooner


class Relaxation:
    """The matrix of the costs, and a unit vector for each variable."""

    constant: double
    work: i64

    def __init__(self, clauses: ClauseSet) -> None:
        self.count = clauses.variable_count + 1
        self.width = width = self.count + 32
        self.pool = pool = Pool()
        self.coupling, self.factor_rows = pool.doubles(width * width), pool.doubles(width * width)
        self.margin = 1e-9 * clauses.totals().soft_weight
        starts, literals = clauses.starts.data, clauses.literals.data
        for clause in range(clauses.count):
            size = starts[clause + 1] - starts[clause]
            share: double = cast(double, clauses.weight(clause)) / (1 << size)
            self.constant += share
            for place in range(starts[clause], starts[clause + 1]):
                self.couple(1, literals[place], share / 2)
            if size == 2:
                self.couple(literals[starts[clause]], literals[starts[clause] + 1], share / 2)
        self.starts, self.neighbours = pool.ints(width + 1), pool.ints(width * width)
        self.factors = cast(p_float, pool.ints(width * width))
        self.vectors = cast(p_float, pool.ints(width * RANK))
        self.pull = cast(p_float, pool.ints(RANK))
        self.strength, self.sign, self.free = (
            pool.doubles(width),
            pool.chars(width),
            pool.ints(width),
        )
        end: i32 = 0
        seed: u64 = 0
        for variable in range(self.count):
            for other in range(self.count):
                self.neighbours[end] = other
                self.factors[end] = self.coupling[variable * width + other]
                end += self.factors[end] != 0
            self.starts[variable + 1] = end
            for axis in range(RANK if variable else 0):
                self.vectors[variable * RANK + axis] = random_fraction(address(seed)) - 0.5
        self.vectors[0] = self.sign[0] = 1
        for _ in range(100):
            self.sweep()
        self.estimate = self.constant
        for variable in range(self.count):
            self.gather(variable)
            for axis in range(RANK):
                self.estimate += self.pull[axis] * self.vectors[variable * RANK + axis]

    def couple(self, first: i32, second: i32, amount: double) -> None:
        """Adds twice the amount times the product of two literals."""
        amount = -amount if (first ^ second) & 1 else amount
        self.coupling[(first >> 1) * self.width + (second >> 1)] += amount
        self.coupling[(second >> 1) * self.width + (first >> 1)] += amount

    def gather(self, variable: i32) -> void:
        first = self.starts[variable]
        size = self.starts[variable + 1] - first
        self.work += 6 + size // 4
        combine_rows(self.vectors, self.neighbours + first, self.factors + first, size, self.pull)

    def sweep(self) -> double:
        """Turns every free vector once, and returns how much the estimate fell."""
        pull = self.pull
        fall: double = 0
        for variable in range(1, self.count):
            if self.sign[variable]:
                continue
            self.gather(variable)
            vector = self.vectors + variable * RANK
            squared = inner(pull, pull)
            along = inner(pull, vector)
            length = self.strength[variable] = sqrt(squared)
            if length > 0:
                # The new vector is -(1 + OVERSHOOT) * pull / length - OVERSHOOT * vector, scaled.
                toward: double = -(1 + OVERSHOOT) / length
                norm = toward * toward * squared - 2 * toward * OVERSHOOT * along
                scale = 1 / sqrt(norm + OVERSHOOT * OVERSHOOT * inner(vector, vector))
                blend(vector, -OVERSHOOT * scale, pull, toward * scale)
                fall += 2 * (along - (toward * squared - OVERSHOOT * along) * scale)
        self.estimate -= fall
        return fall

    def fix(self, variable: i32, sign: i32) -> void:
        self.gather(variable)
        vector = self.vectors + variable * RANK
        self.estimate += 2 * (sign * self.pull[0] - inner(self.pull, vector))
        for axis in range(RANK):
            vector[axis] = 0
        vector[0] = self.sign[variable] = sign

    def fixed_cost(self) -> double:
        """Returns the exact cost that the fixed variables cause among themselves."""
        cost = self.constant
        for variable in range(self.count):
            for place in range(
                self.starts[variable], self.starts[variable + 1] if self.sign[variable] else 0
            ):
                other = self.neighbours[place]
                product = self.sign[variable] * self.sign[other]
                cost += product * self.coupling[variable * self.width + other]
        return cost

    def certified_bound(self, spare: double) -> double:
        """Proves a lower bound about `spare` below the estimate, or returns -1 if it cannot.

        For any diagonal D that makes A = C + D positive definite on the free variables, and with h
        the pull of the fixed ones, the cost is at least fixed_cost - trace(D) - h' inverse(A) h.
        """
        width, free, rows = self.width, self.free, self.factor_rows
        size: i32 = 0
        for variable in range(1, self.count):
            free[size] = variable
            size += self.sign[variable] == 0
        self.work += size * size * (32 + size // 8) // 100
        bound = self.fixed_cost() - self.margin
        for index in range(size):  # each row has h as one more entry
            variable = free[index]
            couplings, row = self.coupling + variable * width, rows + index * width
            diagonal = row[index] = self.strength[variable] + spare / size
            for column in range(index + 1, size):
                row[column] = couplings[free[column]]
            for column in range(size, size + 32):
                row[column] = 0
            for place in range(self.starts[variable], self.starts[variable + 1]):
                row[size] += couplings[self.neighbours[place]] * self.sign[self.neighbours[place]]
            take_rows(row + index, index, width, size + 1 - index)
            if not row[index] > 1e-6 * diagonal:
                return -1
            scale = 1 / sqrt(row[index])
            for column in range(index + 1, size + 1):
                row[column] *= scale
            bound -= diagonal + row[size] * row[size]
        return bound
