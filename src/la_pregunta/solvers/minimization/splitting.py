"""The steps of the unate recursive paradigm (Brayton and others, 1984).

A question about a cover is split on the variable that occurs most in both signs, until the cover
is unate, where the answer is plain. A recursion is at most as deep as there are inputs.
"""

from __future__ import annotations

from cython import bint, int as i32, longlong as i64, p_ulonglong, ulonglong as u64
from cython.cimports.la_pregunta.cnf.cubes import POSITIVE_BITS, Cubes, clash, flip_bit, has_bit
from cython.cimports.la_pregunta.native.machine import lowest_bit
from cython.cimports.la_pregunta.native.memory import Done, Pool
from cython.cimports.la_pregunta.solvers.minimization.budget import Budget


class Splitter:
    """Takes cofactors of covers and chooses their splitting variables, within a budget."""

    def __init__(self, shape: Cubes, budget: Budget) -> None:
        self.budget = budget
        self.pool = Pool()
        self.words = shape.input_words
        self.uses = self.pool.ints(64 * self.words)
        self.seen, self.binate = self.pool.words(self.words), self.pool.words(self.words)

    def find_binate(self, cubes: Cubes) -> bint:
        """Marks the variables that occur in both signs, and tells whether there are any."""
        self.budget.spend(20 + cubes.count * self.words)
        for word in range(self.words):
            self.seen[word] = 0
        for index in range(cubes.count):
            for word in range(self.words):
                self.seen[word] |= cubes.at(index)[word]
        is_binate: bint = False
        for word in range(self.words):
            self.binate[word] = 3 * (self.seen[word] & self.seen[word] >> 1 & POSITIVE_BITS)
            is_binate |= self.binate[word] != 0
        return is_binate

    def best_literal(self, cubes: Cubes, among: p_ulonglong) -> i32:
        """Returns the rarer literal of the most frequent variable."""
        bits: u64
        work: i64 = cubes.count * self.words
        for index in range(cubes.count):
            for word in range(self.words):
                bits = cubes.at(index)[word] & among[word]
                while bits:
                    self.uses[64 * word + lowest_bit(bits)] += 1
                    bits &= bits - 1
                    work += 1
        best: i32 = 0
        top: i64 = 0
        for word in range(self.words):
            bits = (among[word] | among[word] >> 1) & POSITIVE_BITS
            while bits:
                literal = 64 * word + lowest_bit(bits)
                positive: i64 = self.uses[literal]
                negative: i64 = self.uses[literal + 1]
                score = 4 * (positive + negative) + min(positive, negative)
                if score > top:
                    best, top = literal + (negative < positive), score
                self.uses[literal] = self.uses[literal + 1] = 0
                bits &= bits - 1
        self.budget.spend(work)
        return best

    def drop_unate(self, cubes: Cubes) -> Done:
        """Gives each unate variable the value that covers least, until all are binate."""
        before: i32 = -1
        while cubes.count != before:
            before = cubes.count
            self.find_binate(cubes)
            for index in range(before - 1, -1, -1):
                for word in range(self.words):
                    if cubes.at(index)[word] & ~self.binate[word]:
                        cubes.remove(index)
                        break

    def given_literal(self, cubes: Cubes, literal: i32) -> Cubes:
        """Returns the cofactor of the cubes by a literal."""
        self.budget.spend(100 + 3 * cubes.count * cubes.width)
        rest = cubes.like()
        for index in range(cubes.count):
            if not has_bit(cubes.at(index), literal ^ 1):
                copy = rest.push(cubes.at(index))
                if has_bit(copy, literal):
                    flip_bit(copy, literal)
        return rest

    def given_cube(self, cubes: Cubes, cube: p_ulonglong) -> Cubes:
        self.budget.spend(100 + 2 * cubes.count * cubes.width)
        rest = cubes.like()
        for index in range(cubes.count):
            if not clash(cubes.at(index), cube, self.words):
                copy = rest.push(cubes.at(index))
                for word in range(self.words):
                    copy[word] &= ~cube[word]
        return rest

    def gather(
        self, into: Cubes, cubes: Cubes, cube: p_ulonglong, output: i32, skipped: i32
    ) -> Done:
        """Adds the cofactor of one output by a cube, without the cube at `skipped`."""
        self.budget.spend(20 + cubes.count * (1 + self.words))
        for index in range(cubes.count):
            other: p_ulonglong = cubes.at(index)
            if cubes.serves(other, output) and not clash(other, cube, self.words):
                if index == skipped:
                    continue
                copy = into.push_blank()
                for word in range(self.words):
                    copy[word] = other[word] & ~cube[word]

    def has_blank(self, cubes: Cubes) -> bint:
        """Tells whether some cube has no literal."""
        for index in range(cubes.count):
            word: i32 = 0
            while word < self.words and cubes.at(index)[word] == 0:
                word += 1
            if word == self.words:
                return True
        return False

    def take_units(self, cubes: Cubes, negations: p_ulonglong) -> bint:
        """Adds the opposite of each cube of one literal to `negations`; False if there is none."""
        self.budget.spend(cubes.count * self.words)
        found: bint = False
        for index in range(cubes.count):
            cube: p_ulonglong = cubes.at(index)
            if cubes.size_of(cube) == 1:
                found = True
                for word in range(self.words):
                    negations[word] |= (cube[word] & POSITIVE_BITS) << 1
                    negations[word] |= cube[word] >> 1 & POSITIVE_BITS
        return found

    def is_tautology(self, cubes: Cubes) -> bint:
        """Tells whether the cubes cover every point. It may drop some of them."""
        while not self.has_blank(cubes):
            self.drop_unate(cubes)
            if cubes.count == 0:
                return False
            literal = self.best_literal(cubes, self.binate)
            if not self.is_tautology(self.given_literal(cubes, literal)):
                return False
            cubes = self.given_literal(cubes, literal ^ 1)
        return True
