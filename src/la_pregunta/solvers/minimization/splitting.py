"""The steps of the unate recursive paradigm (Brayton and others, 1984).

A question about a cover is split on the variable that occurs most in both signs, until the cover
is unate, where the answer is plain. A recursion is at most as deep as there are inputs.
"""

from __future__ import annotations

from cython import (
    NULL,
    bint,
    cast,
    cfunc,
    declare,
    exceptval,
    int as i32,
    longlong as i64,
    p_ulonglong,
    ulonglong as u64,
)
from cython.cimports.la_pregunta.cnf.cubes import (
    POSITIVE_BITS,
    Cubes,
    clash,
    contains,
    count_literals,
    has_bit,
)
from cython.cimports.la_pregunta.native.machine import lowest_bit
from cython.cimports.la_pregunta.native.memory import Done, Pool
from cython.cimports.la_pregunta.solvers.minimization.budget import Budget

VOLUME_BITS = declare(i32, 32)  # a cube of more literals counts as one of so many


class Splitter:
    """Takes cofactors of covers and chooses their splitting variables, within a budget."""

    spare: list[Cubes]

    def __init__(self, shape: Cubes, budget: Budget) -> None:
        self.budget, self.floor = budget, 0
        self.pool = Pool()
        self.words = shape.input_words
        self.uses = self.pool.ints(64 * self.words)
        self.spare = []
        self.seen, self.binate = self.pool.words(self.words), self.pool.words(self.words)

    def find_binate(self, cubes: Cubes) -> bint:
        """Marks the variables that occur in both signs, and tells whether there are any."""
        self.budget.spend(20 + cubes.count * self.words)
        for word in range(self.words):
            seen: u64 = 0
            for index in range(cubes.count):
                seen |= cubes.at(index)[word]
            self.seen[word] = seen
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
            if contains(self.seen, self.binate, self.words):
                break
            for index in range(before - 1, -1, -1):
                if not contains(cubes.at(index), self.binate, self.words):
                    cubes.remove(index)

    def given_literal(self, cubes: Cubes, literal: i32) -> Cubes:
        """Returns the cofactor of the cubes by a literal."""
        self.budget.spend(100)
        rest = cubes.like()
        self.put_cofactor(rest, cubes, literal)
        return rest

    def put_cofactor(self, into: Cubes, cubes: Cubes, literal: i32) -> Done:
        """Makes `into`, which may be the same list, the cofactor of the cubes by a literal."""
        count, width = cubes.count, cubes.width
        self.budget.spend(10 + 3 * count * width)
        into.reserve(count)
        kept: i32 = 0
        for index in range(count):
            cube: p_ulonglong = cubes.at(index)
            copy: p_ulonglong = into.at(kept)
            kept += not has_bit(cube, literal ^ 1)
            for word in range(width):
                copy[word] = cube[word]
            copy[literal >> 6] &= ~(cast(u64, 1) << (literal & 63))
        into.count = kept

    def given_cube(self, cubes: Cubes, cube: p_ulonglong) -> Cubes:
        self.budget.spend(100)
        rest = cubes.like()
        self.gather(rest, cubes, cube, -1, -1)
        return rest

    def gather(
        self, into: Cubes, cubes: Cubes, cube: p_ulonglong, output: i32, skipped: i32
    ) -> i32:
        """Adds the cofactor by a cube, without the one at `skipped`. Output -1 stands for all."""
        words, width = self.words, into.width
        self.budget.spend(20 + cubes.count * (1 + words))
        into.reserve(into.count + cubes.count)
        if cubes.width == 2 and words == 1:
            return _gather_narrow(into, cubes, cube[0], output, skipped)
        for index in range(cubes.count):
            other: p_ulonglong = cubes.at(index)
            is_served: bint = output < 0 or cubes.serves(other, output)
            if is_served and not clash(other, cube, words) and index != skipped:
                copy: p_ulonglong = into.at(into.count)
                into.count += 1
                for word in range(words):
                    copy[word] = other[word] & ~cube[word]
                for word in range(words, width):
                    copy[word] = other[word]
        return 0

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

    def shortest_if_enough(self, cubes: Cubes) -> p_ulonglong:
        """Returns a cube with the fewest literals, or NULL if all are too small to cover all."""
        shortest: p_ulonglong = NULL
        least: i32 = 1 << 30
        volume: i64 = 0
        for index in range(cubes.count):
            size: i32 = 0
            for word in range(self.words):
                size += count_literals(cubes.at(index)[word])
            if size < least:
                shortest, least = cubes.at(index), size
            volume += cast(i64, 1) << max(0, VOLUME_BITS - size)
        return shortest if volume >> VOLUME_BITS else NULL

    def is_tautology(self, cubes: Cubes, depth: i32) -> bint:
        """Tells whether one output's cubes cover all, or False below `floor`. It spoils them."""
        if self.budget.left < self.floor:
            return False
        while not self.has_blank(cubes):
            self.drop_unate(cubes)
            self.budget.spend(3 * cubes.count * self.words)
            shortest = self.shortest_if_enough(cubes)
            if shortest == NULL:
                return False
            for word in range(self.words):  # splitting within that cube soon ends one branch
                self.binate[word] = 3 * ((shortest[word] | shortest[word] >> 1) & POSITIVE_BITS)
            literal = self.best_literal(cubes, self.binate)
            if depth == len(self.spare):
                self.spare.append(cubes.like())
            half: Cubes = self.spare[depth]
            self.put_cofactor(half, cubes, literal)
            if not self.is_tautology(half, depth + 1):
                return False
            self.put_cofactor(cubes, cubes, literal ^ 1)
        return True


@cfunc
@exceptval(check=False)
def _gather_narrow(into: Cubes, cubes: Cubes, cube: u64, output: i32, skipped: i32) -> i32:
    """Gathers without a branch, for the usual cubes of one word of inputs and one of outputs."""
    wanted: u64 = 0 if output < 0 else cast(u64, 1) << output
    source, target = cubes.data, into.data
    kept: i64 = into.count
    for index in range(cubes.count):
        inputs, unserved = source[2 * index], source[2 * index + 1]
        both: u64 = inputs | cube
        target[2 * kept], target[2 * kept + 1] = inputs & ~cube, unserved
        kept += ((both & both >> 1 & POSITIVE_BITS | unserved & wanted) == 0) & (index != skipped)
    into.count = kept
    return 0
