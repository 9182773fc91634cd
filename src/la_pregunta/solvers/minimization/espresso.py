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
    flip_bit,
    has_bit,
)
from cython.cimports.la_pregunta.native.machine import count_bits, lowest_bit
from cython.cimports.la_pregunta.native.memory import IntVector, Pool
from cython.cimports.la_pregunta.native.random import random_below
from cython.cimports.la_pregunta.solvers.minimization.budget import Budget
from cython.cimports.la_pregunta.solvers.minimization.splitting import Splitter
from cython.cimports.libc.string import memcpy, memset

from la_pregunta.solvers.minimization.merging import merged

MOST_NOISE = declare(i32, 5)
MOST_FAILED_TARGETS = declare(i32, 24)  # that one cube tries to swallow in vain
# The work of showing that a cube is covered by its neighbours, after which it stays as it is.
LEAST_COVERING_WORK = declare(i64, 1_000_000)
COVERING_WORK_PER_CUBE = declare(i64, 5000)


@final
@cclass
class Espresso:
    """A cover, and the steps of Espresso that improve it."""

    cover = declare(Cubes, visibility="readonly")
    dont_care = declare(Cubes, visibility="readonly")
    allowed: list[Cubes]  # for each output, where it may be true
    splitter: Splitter
    near: Cubes  # the cofactor of the other cubes by the one at hand
    cofactor: Cubes  # of one output
    pool: Pool
    fixed: p_ulonglong  # the bits that the cube at hand cannot lose
    trial: p_ulonglong
    random: u64
    noise: i32  # in the distances to the targets

    def __init__(self, cover: Cubes, dont_care: Cubes, budget: Budget) -> None:
        self.cover, self.dont_care = cover.copy(), dont_care
        self.splitter = Splitter(cover, budget)
        whole = cover.joined(dont_care)
        self.allowed = [merged(whole.of_output(j), budget) for j in range(cover.output_count)]
        self.pool = Pool()
        self.fixed, self.trial = self.pool.words(cover.width), self.pool.words(cover.width)
        self.near, self.cofactor = cover.like(), cover.for_one_output()

    def restart(self, cover: Cubes, seed: u64) -> None:
        """Goes on from another cover of the same function."""
        self.cover = cover.copy()
        self.random = seed
        self.noise = seed % MOST_NOISE

    def expand(self, inputs_first: bint = False) -> None:
        """Makes each cube prime, in the direction of the others, and drops those it swallows."""
        self.arrange(True)
        cover = self.cover
        index: i32 = 0
        while index < cover.count:
            if inputs_first:
                self.grow_towards(cover.at(index), cover, False)
            self.grow_towards(cover.at(index), cover, True)
            self.splitter.budget.spend(2 * cover.count)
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
            self.gather_others(index)
            if self.is_covered(self.cover.at(index)):
                self.cover.remove(index)

    def reduce(self, by_size: bint) -> None:
        """Shrinks each cube in turn to the part that no other covers."""
        self.arrange(by_size)
        index: i32 = 0
        while index < self.cover.count:
            if self.shrink(index, self.trial, True):
                memcpy(self.cover.at(index), self.trial, 8 * self.cover.width)
                index += 1
            else:
                self.cover.remove(index)

    def split_outputs(self) -> None:
        """Replaces each cube by one for each of its outputs, so that they can grow apart."""
        self.cover = _with_single_outputs(self.cover)

    def disconnect_outputs(self) -> None:
        """Takes from each prime the outputs that do not need it, so that it may lose inputs."""
        self.arrange(True)
        cover = self.cover
        changed: IntVector = IntVector()
        index: i32 = 0
        while index < cover.count:
            if not self.shrink(index, self.trial, False):
                cover.remove(index)
                continue
            if not contains(self.trial, cover.at(index), cover.width):
                memcpy(cover.at(index), self.trial, 8 * cover.width)
                changed.push(index)
            index += 1
        for place in range(changed.size):
            self.grow_towards(cover.at(changed.data[place]), cover, False)

    def last_gasp(self) -> Cubes:
        """Returns new primes, grown from what each cube covers alone towards the others."""
        whole, parts = self.cover, self.cover.like()
        for index in range(whole.count):
            if self.shrink(index, self.trial, True):
                parts.push(self.trial)
        grown: Cubes = parts.copy()
        targets = _with_single_outputs(parts)
        for index in range(grown.count):
            self.grow_towards(grown.at(index), targets, True)
        return grown

    def set_aside_essentials(self) -> Cubes:
        """Moves the primes that every cover needs to the don't-cares, and returns them."""
        whole: Cubes = self.cover.joined(self.dont_care)
        essential, rest = whole.like(), whole.like()
        for index in range(self.cover.count):
            self.gather_consensus(whole, index)
            if self.is_covered(whole.at(index)) or self.splitter.budget.left < self.splitter.floor:
                rest.push(whole.at(index))
            else:
                essential.push(whole.at(index))
        self.cover, self.dont_care = rest, self.dont_care.joined(essential)
        return essential

    @cfunc
    def gather_consensus(self, whole: Cubes, own: i32) -> i32:
        """Fills `near` with the parts of a prime that have an allowed neighbour outside it, and so
        lie in another prime too (Sasao, 1984)."""
        cube: p_ulonglong = whole.at(own)
        words, width = whole.input_words, whole.width
        self.splitter.budget.spend(2 * whole.count * width)
        self.near.count = 0
        for index in range(whole.count):
            other: p_ulonglong = whole.at(index)
            distance: i32 = 0
            for word in range(words):
                both: u64 = cube[word] | other[word]
                distance += count_literals(both & both >> 1 & POSITIVE_BITS)
            if distance <= 1 and index != own:
                part = self.near.push(other)
                for word in range(words):
                    part[word] &= ~(3 * ((cube[word] | cube[word] >> 1) & POSITIVE_BITS))
                if distance == 0 and not contains(cube + words, other + words, width - words):
                    memcpy(part + words, cube + words, 8 * (width - words))
        return self.limit_covering()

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
    def gather_others(self, index: i32) -> i32:
        self.near.count = 0
        self.splitter.gather(self.near, self.cover, self.cover.at(index), -1, index)
        self.splitter.gather(self.near, self.dont_care, self.cover.at(index), -1, -1)
        return self.limit_covering()

    @cfunc
    def limit_covering(self) -> i32:
        work = LEAST_COVERING_WORK + COVERING_WORK_PER_CUBE * self.near.count
        self.splitter.floor = self.splitter.budget.left - work
        return 0

    @cfunc
    def covers(self, cubes: Cubes, cube: p_ulonglong, output: i32) -> bint:
        self.cofactor.count = 0
        self.splitter.gather(self.cofactor, cubes, cube, output, -1)
        return self.splitter.is_tautology(self.cofactor, 0)

    @cfunc
    def is_covered(self, cube: p_ulonglong) -> bint:
        """Tells whether the cubes in `near` cover this one for all its outputs."""
        for output in range(self.cover.output_count):
            if self.cover.serves(cube, output) and not self.covers(self.near, cube, output):
                return False
        return True

    @cfunc
    def is_allowed_for(self, cube: p_ulonglong, output: i32) -> bint:
        return self.covers(self.allowed[output], cube, -1)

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
        self.splitter.floor = 0  # a cube has to become prime, whatever it costs
        memset(self.fixed, 0, 8 * width)
        for word in range(input_words, input_words if with_outputs else width):
            self.fixed[word] = cube[word]
        loose = self.loose_bits(cube)
        failures: i32 = 0
        index: i32
        bit: i32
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
        for bit in self.by_overlap(loose, targets) if loose.size else ():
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
        self.gather_others(index)
        for output in range(cover.output_count):
            if cover.serves(cube, output) and not self.covers(self.near, cube, output):
                is_needed = True
                flip_bit(result + cover.input_words, output)
                if with_inputs:
                    self.enclose_gaps(cube, output, result)
        if not with_inputs:
            memcpy(result, cube, 8 * cover.input_words)
        return is_needed

    @cfunc
    def enclose_gaps(self, cube: p_ulonglong, output: i32, hull: p_ulonglong) -> i32:
        """Widens `hull` over the points of the cube that `near` leaves out, which must exist.

        It keeps a literal if the half of the cube with the opposite one is covered.
        """
        splitter, others = self.splitter, self.cofactor.like()
        splitter.gather(others, self.near, cube, output, -1)
        splitter.find_binate(others)
        for word in range(others.input_words):
            seen: u64 = splitter.seen[word]
            hull[word] &= cube[word] | (seen & POSITIVE_BITS) << 1 | seen >> 1 & POSITIVE_BITS
        for word in range(others.input_words):
            bits: u64 = hull[word] & ~cube[word]
            while bits:
                literal = 64 * word + lowest_bit(bits)
                splitter.put_cofactor(self.cofactor, others, literal ^ 1)
                if not splitter.is_tautology(self.cofactor, 0):
                    flip_bit(hull, literal)
                bits &= bits - 1
        return 0


@cfunc
def _with_single_outputs(cubes: Cubes) -> Cubes:
    single = cubes.like()
    for index in range(cubes.count):
        for output in range(cubes.output_count):
            if cubes.serves(cubes.at(index), output):
                unserved = single.push(cubes.at(index)) + cubes.input_words
                memset(unserved, 255, 8 * (cubes.width - cubes.input_words))
                flip_bit(unserved, output)
    return single
