"""Unit propagation by counting false literals: slower than watches, and plain to see.

Literals are 2v and 2v + 1. One beyond the clauses' variables never has a value.
"""

from __future__ import annotations

from cython import (
    bint,
    cclass,
    cfunc,
    declare,
    final,
    int as i32,
    p_int,
    p_schar,
    ulonglong as u64,
)
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.memory import IntVector, Pool, poll
from cython.cimports.libc.string import memcmp

from la_pregunta.deadline import Deadline


@final
@cclass
class _ClauseTable:
    """A hash set of sorted clauses. A slot points into `fields`, at a size and the literals."""

    fields: IntVector
    slots: IntVector

    def __init__(self, most: int) -> None:
        self.fields, self.slots = IntVector((0,)), IntVector()
        self.slots.resize(2 << most.bit_length())

    @cfunc
    def add(self, clause: IntVector) -> i32:
        self.slots.data[self.slot_for(clause)] = self.fields.size
        self.fields.push(clause.size)
        self.fields.extend(clause.data, clause.size)
        return 0

    @cfunc
    def holds(self, clause: IntVector) -> bint:
        return self.slots.data[self.slot_for(clause)] != 0

    @cfunc
    def slot_for(self, clause: IntVector) -> i32:
        key: u64 = 0
        for place in range(clause.size):
            key = (key + clause.data[place]) * 1_000_000_007
        slot: i32 = (key ^ key >> 29) & (self.slots.size - 1)
        while self.slots.data[slot]:
            other = self.fields.data + self.slots.data[slot]
            if other[0] == clause.size and memcmp(other + 1, clause.data, 4 * clause.size) == 0:
                break
            slot = (slot + 1) & (self.slots.size - 1)
        return slot


@final
@cclass
class Inference:
    """Answers a checker's questions about what follows from clauses by unit propagation."""

    is_refuted = declare(bint, visibility="readonly")
    clauses: ClauseSet
    deadline: Deadline
    pool: Pool
    literal_end: i32
    first_use: p_int  # of each literal: a place in the clauses, plus one
    next_use: p_int
    clause_at: p_int
    false_count: p_int
    is_true: p_schar
    trail: IntVector
    scratch: IntVector

    def __init__(self, clauses: ClauseSet, deadline: Deadline) -> None:
        self.clauses, self.deadline, self.pool = clauses, deadline, Pool()
        self.literal_end = 2 * clauses.variable_count + 2
        self.first_use = self.pool.ints(self.literal_end)
        self.next_use = self.pool.ints(clauses.literals.size)
        self.clause_at = self.pool.ints(clauses.literals.size)
        self.false_count = self.pool.ints(clauses.count)
        self.is_true = self.pool.chars(self.literal_end)
        self.trail, self.scratch = IntVector(), IntVector()
        starts, literals = clauses.starts.data, clauses.literals.data
        for clause in range(clauses.count):
            poll(deadline, clause)
            for place in range(starts[clause], starts[clause + 1]):
                self.next_use[place], self.clause_at[place] = (
                    self.first_use[literals[place]],
                    clause,
                )
                self.first_use[literals[place]] = place + 1
        for clause in range(clauses.count):
            size = starts[clause + 1] - starts[clause]
            if size == 0 or (size == 1 and not self.assume(literals[starts[clause]])):
                self.is_refuted = True

    def value(self, literal: i32) -> int:
        """Returns 1 for a true literal, -1 for a false one, and 0 for one without a value."""
        if not 2 <= literal < self.literal_end:
            return 0
        return self.is_true[literal] - self.is_true[literal ^ 1]

    def learn(self, literal: i32) -> None:
        """Makes the literal true for good. The caller must have justified that."""
        self.is_refuted = self.is_refuted or not self.assume(literal)

    def refutes(self, literals: list[int]) -> bool:
        """Tells whether propagation shows that the literals cannot all be true."""
        start = self.trail.size
        is_possible = not self.is_refuted
        for literal in literals:
            is_possible = is_possible and self.assume(literal)
        self.undo(start)
        return not is_possible

    def allows_at_most(self, literals: list[int], amount: i32) -> bool:
        """Tells whether propagation refutes every way to make more than `amount` of them true."""
        return self.is_refuted or not self.can_add(IntVector(literals), 0, amount + 1)

    def open_literals(self, clause: i32) -> list[int] | None:
        """Returns the clause's literals that have no value, or None if the clause is true."""
        if not 0 <= clause < self.clauses.count:
            raise IndexError(clause)
        return self.scratch.to_list() if self.gather(clause) else None

    def rest(self) -> ClauseSet:
        """Returns the true literals as units, and what is left of the other clauses."""
        rest: ClauseSet = ClauseSet(self.clauses.variable_count)
        for place in range(self.trail.size):
            rest.literals.push(self.trail.data[place])
            rest.close(HARD)
        for clause in range(self.clauses.count):
            if self.gather(clause):
                rest.literals.extend(self.scratch.data, self.scratch.size)
                rest.close(HARD)
        return rest

    def are_symmetries(self, permutations: list[dict[int, int]]) -> bool:
        """Tells whether each maps what is left of every clause to what is left of some clause."""
        image = self.pool.ints(self.literal_end)
        for literal in range(self.literal_end):
            image[literal] = literal
        known: _ClauseTable = _ClauseTable(self.clauses.count)
        for clause in range(self.clauses.count):
            if self.gather(clause):
                known.add(self.sorted_images(image))
        seen_in = self.pool.ints(self.clauses.count)
        for number, permutation in enumerate(permutations, 1):
            self.deadline.check()
            if not self.permutes_open_literals(permutation):
                return False
            for literal, target in permutation.items():
                image[literal] = target
            for literal in permutation:
                use: i32 = self.first_use[literal]
                while use:
                    clause = self.clause_at[use - 1]
                    is_new: bint = seen_in[clause] != number
                    if (
                        is_new
                        and self.gather(clause)
                        and not known.holds(self.sorted_images(image))
                    ):
                        return False
                    seen_in[clause], use = number, self.next_use[use - 1]
            for literal in permutation:
                image[literal] = literal
        return True

    def keeps_values(self, permutation: dict[int, int]) -> bool:
        """Tells whether a symmetry is still one, now that more literals have values."""
        literal: i32
        target: i32
        for literal, target in permutation.items():
            if self.is_true[literal] != self.is_true[target]:
                return False
        return True

    def permutes_open_literals(self, permutation: dict[int, int]) -> bool:
        for literal, target in permutation.items():
            is_open = 2 <= literal < self.literal_end and not self.value(literal)
            if not is_open or permutation.get(literal ^ 1) != target ^ 1:
                return False
        return set(permutation) == set(permutation.values())

    @cfunc
    def gather(self, clause: i32) -> bint:
        """Puts the clause's open literals into `scratch`. Returns False if the clause is true."""
        self.scratch.size = 0
        for place in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            literal = self.clauses.literals.data[place]
            if self.is_true[literal]:
                return False
            if not self.is_true[literal ^ 1]:
                self.scratch.push(literal)
        return True

    @cfunc
    def sorted_images(self, image: p_int) -> IntVector:
        """Replaces the literals in `scratch` by their images, sorted."""
        items = self.scratch.data
        for place in range(self.scratch.size):
            items[place] = image[items[place]]
            while place and items[place - 1] > items[place]:
                items[place - 1], items[place] = items[place], items[place - 1]
                place -= 1
        return self.scratch

    @cfunc
    def can_add(self, literals: IntVector, first: i32, missing: i32) -> bint:
        if missing <= 0:
            return True
        self.deadline.check()
        for index in range(first, literals.size - missing + 1):
            start = self.trail.size
            is_possible: bint = self.assume(literals.data[index])
            is_possible = is_possible and self.can_add(literals, index + 1, missing - 1)
            self.undo(start)
            if is_possible:
                return True
        return False

    @cfunc
    def assume(self, literal: i32) -> bint:
        """Makes the literal true and propagates. Returns False for a conflict."""
        if not 2 <= literal < self.literal_end or self.is_true[literal]:
            return True
        if self.is_true[literal ^ 1]:
            return False
        starts, literals = self.clauses.starts.data, self.clauses.literals.data
        head = self.trail.size
        self.is_true[literal] = True
        self.trail.push(literal)
        is_consistent: bint = True
        while head < self.trail.size:
            use = self.first_use[self.trail.data[head] ^ 1]
            head += 1
            while use:
                clause, use = self.clause_at[use - 1], self.next_use[use - 1]
                self.false_count[clause] += 1
                left = starts[clause + 1] - starts[clause] - self.false_count[clause]
                is_consistent = is_consistent and left > 0
                for place in range(starts[clause], starts[clause + 1] if left == 1 else 0):
                    last = literals[place]
                    if is_consistent and not self.is_true[last] and not self.is_true[last ^ 1]:
                        self.is_true[last] = True
                        self.trail.push(last)
        return is_consistent

    @cfunc
    def undo(self, size: i32) -> i32:
        while self.trail.size > size:
            literal = self.trail.pop()
            self.is_true[literal] = False
            use = self.first_use[literal ^ 1]
            while use:
                self.false_count[self.clause_at[use - 1]] -= 1
                use = self.next_use[use - 1]
        return 0
