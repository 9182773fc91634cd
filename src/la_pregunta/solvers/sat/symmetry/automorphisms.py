"""Symmetries by individualisation and refinement (McKay, 1981), with hashes for colours.

Two colourings are refined side by side. Where they differ in which literal has a colour, the
symmetry must map one to the other. Literals on which they agree are left in place, so the symmetry
moves as little as it can (after Darga and others, 2008). There is no backtracking.
"""

from __future__ import annotations

from cython import (
    address,
    bint,
    cclass,
    cfunc,
    declare,
    exceptval,
    final,
    inline,
    int as i32,
    longlong as i64,
    p_int,
    p_ulonglong,
    ulonglong as u64,
)
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import IntVector, Pool, poll
from cython.cimports.la_pregunta.native.random import random_word
from cython.cimports.libc.string import memcpy

from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import PROMISING, SLICE, Sliced

FIRST_ROUNDS = declare(i32, 4)
ROUNDS = declare(i32, 2)  # between two looks at the cells
MOST_LOOKS = declare(i32, 40)
FEWEST_ROWS = 3
MANY_ROWS = 8  # so many literals that look alike are evidence
CELL_WORK = declare(i32, 50)  # for each literal


@cfunc
@inline
@exceptval(check=False)
def _mixed(word: u64) -> u64:
    return random_word(address(word))


@final
@cclass
class Automorphisms:
    """Finds symmetries of clauses, as maps between literals, which are written 2v and 2v + 1."""

    work = declare(i64, visibility="readonly")
    clauses: ClauseSet
    deadline: Deadline
    pool: Pool
    literal_end: i32
    active: IntVector  # the literals of the variables that occur
    base: p_ulonglong
    first: p_ulonglong
    second: p_ulonglong
    sums: p_ulonglong
    image: p_int
    fingerprint: u64
    fresh: u64
    next_slice: i64
    literals_by_cell_size: dict[int, int]

    def __init__(self, clauses: ClauseSet, deadline: Deadline) -> None:
        self.deadline = deadline
        self.clauses, self.pool, self.active = clauses, Pool(), IntVector()
        self.literal_end = end = 2 * clauses.variable_count + 2
        self.base, self.sums = self.pool.words(end), self.pool.words(end)
        self.first, self.second = self.pool.words(end), self.pool.words(end)
        self.image = self.pool.ints(end)
        for place in range(clauses.literals.size):
            self.base[clauses.literals.data[place]] = self.base[
                clauses.literals.data[place] ^ 1
            ] = 1
        for literal in range(end):
            self.image[literal] = literal
            if self.base[literal]:
                self.active.push(literal)
        self.refine(self.base, FIRST_ROUNDS)
        self.fingerprint = self.hash_of_image()

    @property
    def variable_count(self) -> int:
        return self.active.size // 2

    def alike(self, literals: list[int]) -> list[int]:
        """Returns the largest group of the literals that no refinement has told apart."""
        groups: dict[int, list[int]] = {}
        for literal in literals:
            groups.setdefault(self.base[literal], []).append(literal)
        return max(groups.values(), key=len, default=[])

    def may_be_rows(self, group: list[int]) -> bool:
        """Tells whether most literals are in cells whose size is a multiple of the group's."""
        if len(group) < FEWEST_ROWS:
            return False
        if self.literals_by_cell_size is None:
            self.count_cells()
        fitting = [n for size, n in self.literals_by_cell_size.items() if size % len(group) == 0]
        return 2 * sum(fitting) >= self.active.size

    @cfunc
    def count_cells(self) -> i32:
        pool = Pool()
        mask: u64 = (2 << self.active.size.bit_length()) - 1
        colours, sizes = pool.words(mask + 1), pool.ints(mask + 1)
        for place in range(self.active.size):
            colour = self.base[self.active.data[place]]
            slot = colour & mask
            while sizes[slot] and colours[slot] != colour:
                slot = (slot + 1) & mask
            colours[slot] = colour
            sizes[slot] += 1
        counts: dict[int, int] = {}
        self.literals_by_cell_size = counts
        for slot in range(mask + 1):
            if sizes[slot] > 1:
                counts[sizes[slot]] = counts.get(sizes[slot], 0) + sizes[slot]
        return 0

    def cells(self) -> list[list[int]]:
        return [cell for cell in self.cells_of(self.base).values() if len(cell) > 1]

    def find(self, wanted: dict[int, int]) -> Sliced[dict[int, int] | None]:
        """Looks for a symmetry that maps these literals so, and returns the literals it moves."""
        memcpy(self.first, self.base, 8 * self.literal_end)
        memcpy(self.second, self.base, 8 * self.literal_end)
        for literal, target in wanted.items():
            self.pair(literal, target)
        before = 0
        for _ in range(MOST_LOOKS):
            self.refine(self.first, ROUNDS)
            self.refine(self.second, ROUNDS)
            ours, theirs = self.cells_of(self.first), self.cells_of(self.second)
            while self.next_slice < self.work:
                self.next_slice += SLICE
                yield PROMISING if len(wanted) >= MANY_ROWS else None
            pairs = [(cell, theirs.get(colour, [])) for colour, cell in ours.items()]
            moved = [pair for pair in pairs if pair[0] != pair[1]]
            if [pair for pair in moved if len(pair[0]) != len(pair[1])]:
                return None
            unsettled = [pair for pair in moved if len(pair[0]) > 1]
            symmetry = {cell[0]: other[0] for cell, other in moved}
            if not unsettled and self.is_symmetry(symmetry):
                return symmetry
            if len(ours) == self.active.size:
                return None
            if len(ours) == before:  # refinement has done what it can
                self.individualise([cell for cell, other in pairs if cell == other], unsettled)
            before = len(ours)
        return None

    @cfunc
    def individualise(
        self, agreed: list[list[int]], unsettled: list[tuple[list[int], list[int]]]
    ) -> i32:
        staying = [literal for cell in agreed if len(cell) > 1 for literal in cell]
        for literal in staying:
            self.pair(literal, literal)
        if unsettled and not staying:
            cell, other = max(unsettled, key=_size)
            self.pair(cell[0], cell[0] if cell[0] in other else other[0])
        return 0

    @cfunc
    def pair(self, literal: i32, target: i32) -> i32:
        self.first[literal] = self.second[target] = random_word(address(self.fresh))
        return 0

    @cfunc
    def cells_of(self, colours: p_ulonglong) -> dict[int, list[int]]:
        self.work += CELL_WORK * self.active.size
        cells: dict[int, list[int]] = {}
        for place in range(self.active.size):
            poll(self.deadline, place)
            cells.setdefault(colours[self.active.data[place]], []).append(self.active.data[place])
        return cells

    @cfunc
    def refine(self, colours: p_ulonglong, rounds: i32) -> i32:
        starts, literals, sums = self.clauses.starts.data, self.clauses.literals.data, self.sums
        for _ in range(rounds):
            self.deadline.check()
            self.work += self.clauses.literals.size // 2 + self.active.size
            for clause in range(self.clauses.count):
                colour: u64 = 0
                for place in range(starts[clause], starts[clause + 1]):
                    colour += colours[literals[place]]
                colour = _mixed(colour)
                for place in range(starts[clause], starts[clause + 1]):
                    sums[literals[place]] += colour
            for place in range(0, self.active.size, 2):
                literal = self.active.data[place]
                positive = _mixed(colours[literal] + 3 * sums[literal])
                negative = _mixed(colours[literal + 1] + 3 * sums[literal + 1])
                colours[literal] = _mixed(positive + 5 * negative)
                colours[literal + 1] = _mixed(negative + 5 * positive)
                sums[literal] = sums[literal + 1] = 0
        return 0

    @cfunc
    def is_symmetry(self, symmetry: dict[int, int]) -> bint:
        """Tests a symmetry by a hash of the clauses. The checker makes sure later."""
        is_consistent: bint = True
        for literal, target in symmetry.items():
            self.image[literal] = target
            is_consistent &= symmetry.get(literal ^ 1) == target ^ 1
        is_same: bint = self.hash_of_image() == self.fingerprint
        for literal in symmetry:
            self.image[literal] = literal
        return is_same and is_consistent and set(symmetry) == set(symmetry.values())

    @cfunc
    def hash_of_image(self) -> u64:
        starts, literals = self.clauses.starts.data, self.clauses.literals.data
        self.work += self.clauses.literals.size // 2
        total: u64 = 0
        for clause in range(self.clauses.count):
            own: u64 = 0
            for place in range(starts[clause], starts[clause + 1]):
                own += _mixed(self.image[literals[place]])
            total += _mixed(own)
        return total


def _size(pair: tuple[list[int], list[int]]) -> int:
    return len(pair[0])
