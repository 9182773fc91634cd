"""Expand, irredundant and reduce (Brayton and others, 1984; Rudell, 1986), without an off-set.

Whether a cube may grow is asked of the cover itself, so a function with a vast complement is no
harder than another. Each step changes the cover in place and keeps it right throughout, so it can
be stopped at any time.
"""

from __future__ import annotations

from cython import (
    address,
    bint,
    cclass,
    cfunc,
    declare,
    final,
    int as i32,
    p_ulonglong,
    ulonglong as u64,
)
from cython.cimports.la_pregunta.cnf.cubes import Cubes, clash, contains, flip_bit, has_bit
from cython.cimports.la_pregunta.native.machine import count_bits, lowest_bit
from cython.cimports.la_pregunta.native.memory import IntVector, Pool
from cython.cimports.la_pregunta.native.random import random_below
from cython.cimports.la_pregunta.solvers.minimization.budget import Budget
from cython.cimports.la_pregunta.solvers.minimization.splitting import Splitter
from cython.cimports.libc.string import memcpy, memset

from la_pregunta.solvers.minimization.merging import merged

MOST_NOISE = declare(i32, 5)
MOST_FAILED_TARGETS = declare(i32, 24)  # that one cube tries to swallow in vain


@final
@cclass
class Espresso:
    """A cover, and the steps of Espresso that improve it."""

    cover = declare(Cubes, visibility="readonly")
    dont_care: Cubes
    allowed: list[Cubes]  # for each output, where it may be true
    splitter: Splitter
    pool: Pool
    fixed: p_ulonglong  # the bits that the cube at hand cannot lose
    trial: p_ulonglong
    random: u64
    noise: i32  # in the distances to the targets

    def __init__(self, cover: Cubes, dont_care: Cubes, budget: Budget, seed: u64 = 0) -> None:
        self.cover, self.dont_care = cover.copy(), dont_care
        self.splitter = Splitter(cover, budget)
        whole = cover.joined(dont_care)
        self.allowed = [merged(whole.of_output(j), budget) for j in range(cover.output_count)]
        self.pool = Pool()
        self.fixed, self.trial = self.pool.words(cover.width), self.pool.words(cover.width)
        self.random = seed
        self.noise = seed % MOST_NOISE

    def expand(self, with_outputs: bint = True) -> None:
        """Makes each cube prime, in the direction of the others, and drops those it swallows."""
        self.arrange(True)
        cover = self.cover
        index: i32 = 0
        while index < cover.count:
            self.grow_towards(cover.at(index), cover, with_outputs)
            kept: i32 = 0
            memcpy(self.trial, cover.at(index), 8 * cover.width)
            own, index = index, 0
            for other in range(cover.count):
                if other == own or not contains(self.trial, cover.at(other), cover.width):
                    if kept != other:
                        memcpy(cover.at(kept), cover.at(other), 8 * cover.width)
                    kept += 1
                    index += other <= own
            cover.count = kept

    def drop_redundant(self) -> None:
        """Drops each cube that the others cover, trying the smallest first."""
        self.arrange(True)
        for index in range(self.cover.count - 1, -1, -1):
            if self.is_redundant(index):
                self.cover.remove(index)

    def reduce(self, by_size: bint, with_inputs: bint = True) -> None:
        """Shrinks each cube in turn to the part that no other covers."""
        self.arrange(by_size)
        index: i32 = 0
        while index < self.cover.count:
            if self.shrink(index, self.trial, with_inputs):
                memcpy(self.cover.at(index), self.trial, 8 * self.cover.width)
                index += 1
            else:
                self.cover.remove(index)

    def last_gasp(self) -> Cubes:
        """Returns new primes, grown from what each cube covers alone towards the others."""
        whole, parts = self.cover, self.cover.like()
        for index in range(whole.count):
            if self.shrink(index, self.trial, True):
                parts.push(self.trial)
        grown: Cubes = parts.copy()
        for index in range(grown.count):
            self.grow_towards(grown.at(index), parts, True)
        return grown

    @cfunc
    def arrange(self, by_size: bint) -> i32:
        """Shuffles the cubes, and with `by_size` then puts the largest first."""
        cover = self.cover
        keys = [
            (by_size * cover.size_of(cover.at(i)), random_below(address(self.random), 1 << 30), i)
            for i in range(cover.count)
        ]
        self.cover = cover.chosen([key[2] for key in sorted(keys)])
        return 0

    @cfunc
    def others_under(self, cube: p_ulonglong, output: i32, skipped: i32) -> Cubes:
        others = self.cover.for_one_output()
        self.splitter.gather(others, self.cover, cube, output, skipped)
        self.splitter.gather(others, self.dont_care, cube, output, -1)
        return others

    @cfunc
    def is_redundant(self, index: i32) -> bint:
        cube: p_ulonglong = self.cover.at(index)
        for output in range(self.cover.output_count):
            is_served: bint = self.cover.serves(cube, output)
            if is_served and not self.splitter.is_tautology(self.others_under(cube, output, index)):
                return False
        return True

    @cfunc
    def is_allowed_for(self, cube: p_ulonglong, output: i32) -> bint:
        return self.splitter.is_tautology(self.splitter.given_cube(self.allowed[output], cube))

    @cfunc
    def is_allowed(self, cube: p_ulonglong) -> bint:
        for output in range(self.cover.output_count):
            if self.cover.serves(cube, output) and not self.is_allowed_for(cube, output):
                return False
        return True

    @cfunc
    def may_lose(self, cube: p_ulonglong, bit: i32) -> bint:
        output = bit - 64 * self.cover.input_words
        if output >= self.cover.output_count:
            return False
        if output >= 0:
            return self.is_allowed_for(cube, output)
        memcpy(self.trial, cube, 8 * self.cover.width)
        flip_bit(self.trial, bit)
        flip_bit(self.trial, bit ^ 1)
        return self.is_allowed(self.trial)

    @cfunc
    def loose_bits(self, cube: p_ulonglong) -> IntVector:
        """Returns the bits that the cube could lose singly, and adds the others to `fixed`."""
        loose: IntVector = IntVector()
        for word in range(self.cover.width):
            bits: u64 = cube[word] & ~self.fixed[word]
            while bits:
                bit = 64 * word + lowest_bit(bits)
                if self.may_lose(cube, bit):
                    loose.push(bit)
                else:
                    flip_bit(self.fixed, bit)
                bits &= bits - 1
        return loose

    @cfunc
    def grow_towards(self, cube: p_ulonglong, targets: Cubes, with_outputs: bint) -> i32:
        width, input_words = targets.width, targets.input_words
        memset(self.fixed, 0, 8 * width)
        for word in range(input_words, input_words if with_outputs else width):
            self.fixed[word] = cube[word]
        loose = self.loose_bits(cube)
        failures: i32 = 0
        for index in self.nearest(cube, targets) if loose.size else ():
            target: p_ulonglong = targets.at(index)
            if contains(cube, target, width) or not contains(self.fixed, target, width):
                continue
            for word in range(width):
                self.trial[word] = cube[word] & target[word]
            if self.is_allowed(self.trial):
                memcpy(cube, self.trial, 8 * width)
                loose = self.loose_bits(cube)
            else:
                failures += 1
                if failures == MOST_FAILED_TARGETS:
                    break
        for bit in self.by_overlap(loose, targets):
            if self.may_lose(cube, bit):
                flip_bit(cube, bit)
        return 0

    @cfunc
    def nearest(self, cube: p_ulonglong, targets: Cubes) -> list[int]:
        """Returns the targets that no fixed bit keeps out, sorted by the bits that they cost."""
        self.splitter.budget.spend(targets.count * targets.width)
        keys = []
        for index in range(targets.count):
            target: p_ulonglong = targets.at(index)
            if contains(self.fixed, target, targets.width):
                distance: i32 = 0
                for word in range(targets.width):
                    distance += count_bits(cube[word] & ~target[word])
                keys.append((distance + random_below(address(self.random), self.noise + 1), index))
        self.splitter.budget.spend(100 * len(keys))
        return [key[1] for key in sorted(keys)]

    @cfunc
    def by_overlap(self, bits: IntVector, targets: Cubes) -> list[int]:
        """Sorts the bits by how many reachable targets they keep out, the most first."""
        self.splitter.budget.spend(targets.count * (1 + bits.size))
        counts: IntVector = IntVector()
        counts.resize(bits.size)
        for index in range(targets.count):
            if not clash(self.fixed, targets.at(index), targets.input_words):
                for place in range(bits.size):
                    counts.data[place] += not has_bit(targets.at(index), bits.data[place])
        keys = [
            (-counts.data[i], random_below(address(self.random), 1 << 30), bits.data[i])
            for i in range(bits.size)
        ]
        return [key[2] for key in sorted(keys)]

    @cfunc
    def shrink(self, index: i32, result: p_ulonglong, with_inputs: bint) -> bint:
        """Finds the smallest cube around what only this one covers; False if that is empty."""
        cover = self.cover
        cube: p_ulonglong = cover.at(index)
        memset(result, 255, 8 * cover.width)
        is_needed: bint = False
        for output in range(cover.output_count):
            if cover.serves(cube, output):
                others = self.others_under(cube, output, index)
                if not self.splitter.is_tautology(others.copy()):
                    is_needed = True
                    flip_bit(result + cover.input_words, output)
                    if with_inputs:
                        self.enclose_gaps(others, cube, result)
        if not with_inputs:
            memcpy(result, cube, 8 * cover.input_words)
        return is_needed

    @cfunc
    def enclose_gaps(self, others: Cubes, region: p_ulonglong, hull: p_ulonglong) -> i32:
        """Widens `hull` over the points of `region` that the cofactor `others` leaves out."""
        splitter, words = self.splitter, others.input_words
        if contains(hull, region, words) or splitter.has_blank(others):
            return 0
        holder = others.like()
        part = holder.push_blank()
        memcpy(part, region, 8 * words)
        if splitter.take_units(others, part):
            if not clash(part, part, words):
                self.enclose_gaps(splitter.given_cube(others, part), part, hull)
        elif splitter.find_binate(others):
            literal = splitter.best_literal(others, splitter.binate)
            for side in range(2):
                flip_bit(part, literal ^ side)
                self.enclose_gaps(splitter.given_literal(others, literal ^ side), part, hull)
                flip_bit(part, literal ^ side)
        else:  # a unate cover without units leaves gaps on both sides of every variable
            for word in range(words):
                hull[word] &= region[word]
        return 0
