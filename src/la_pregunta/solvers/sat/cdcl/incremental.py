"""Clause learning for many similar searches: each one repairs the model of the last.

`model` gives every variable a value, and follows the trail. Each given clause is either doubtful,
or listed under a variable whose value in `model` satisfies it. Changing a value makes its clauses
doubtful, and a decision is made only to mend one of those. When none is left, `model` is a model,
however few variables are on the trail. So a search costs what it changes.

A binary clause needs no list: `model` follows only a propagated trail, which cannot break one.
A search that meets many conflicts goes on as a plain one, and sooner if those before it did.
"""

from __future__ import annotations

from collections.abc import Iterable

from cython import bint, cast, declare, int as i32, longlong as i64, p_char, void
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet, to_signed
from cython.cimports.la_pregunta.native.memory import Done, IntVector
from cython.cimports.la_pregunta.solvers.sat.cdcl.incremental import MOST_PATIENCE
from cython.cimports.la_pregunta.solvers.sat.cdcl.search import FAILED, SATISFIED, SEARCHING, Cdcl
from cython.cimports.la_pregunta.solvers.sat.cdcl.watches import HEADER, SIZE

from la_pregunta.deadline import Deadline

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

CAME_BACK = declare(i32, -1)


class Incremental(Cdcl):
    """A Cdcl that keeps its last model. The first repair starts from the values in `start`."""

    settled: i32
    patience: i32
    first_conflict: i64
    next_avoided: i32
    repeated: i32
    unblamed: i32
    spare: IntVector

    def __init__(
        self,
        clauses: ClauseSet,
        deadline: Deadline,
        *,
        capacity: i32 = 0,
        lazy: Iterable[Any] = (),
        start: bytes = b"",
    ) -> None:
        Cdcl.__init__(self, clauses, deadline, capacity=capacity, lazy=lazy)
        self.model = self.pool.chars(self.capacity + 1)
        self.first_supported = self.pool.ints(self.capacity + 1)
        self.asked = self.pool.chars(2 * self.capacity + 2)
        self.given, self.wanted, self.spare = ClauseSet(), IntVector(), IntVector()
        self.missed, self.search_count = self.pool.longs(2 * self.capacity + 2), 1
        self.blamed, self.patience = IntVector(), MOST_PATIENCE
        self.next_supported, self.doubtful, self.avoided = IntVector(), IntVector(), IntVector()
        for variable in range(1, min(len(start), self.capacity + 1)):
            self.model[variable] = self.phase[variable] = start[variable]
        self.remember(1)

    def add_clause(self, clause: Iterable[int]) -> None:
        self.blame()
        end = self.arena.size
        Cdcl.add_clause(self, clause)
        self.remember(end)

    def add_clauses(self, clauses: ClauseSet, numbers: IntVector, selector: i32) -> None:
        """Adds clauses whose variable v is `numbers[v]`. A selector must be true to apply them."""
        if numbers.size <= clauses.variable_count:
            raise IndexError("fewer numbers than variables")
        self.blame()
        end = self.arena.size
        for index in range(clauses.count):
            clause = []
            for place in range(clauses.starts.data[index], clauses.starts.data[index + 1]):
                literal = clauses.literals.data[place]
                clause.append(to_signed(2 * numbers.data[literal >> 1] + (literal & 1)))
            if selector:
                clause.append(-selector)
            Cdcl.add_clause(self, clause)
        self.remember(end)
        if self.arena.size - end > max(end, self.capacity):  # so that the cost is amortized
            self.attach_all()

    def remember(self, clause: i32) -> Done:
        """Copies the clauses from this place of the arena on, where a clean-up would move them."""
        while clause < self.arena.size:
            size = self.arena.data[clause + SIZE]
            self.doubtful.push(self.given.count)
            self.next_supported.push(0)
            self.given.literals.extend(self.arena.data + clause + HEADER, size)
            self.given.close(HARD)
            clause += HEADER + size

    def values(self) -> bytes:
        return PyBytes_FromStringAndSize(cast(p_char, self.model), self.variable_count + 1)

    def failed(self) -> list[int]:
        """Returns the assumptions that the last search failed on, whatever was added since."""
        self.blame()
        return [to_signed(self.blamed.data[index]) for index in range(self.blamed.size)]

    def assume(self, literals: IntVector) -> Done:
        """Sets the assumptions, in an order that lets this search and the next keep many levels.

        Those after the first that is gone must be propagated again. The ones that have come back
        after missing one search were found to be needed, and go first; once that has cost as much
        as propagating all, they go to the very front. The others come in reverse, since the
        neighbours of the one that is gone are likely to go next.
        """
        asked, old, new = self.asked, self.assumptions, self.spare
        self.search_count += 1
        for index in range(literals.size):
            asked[literals.data[index]] = True
        shared: i32 = 0
        while shared < old.size and asked[old.data[shared]]:
            shared += 1
        if self.repeated > old.size:
            self.repeated = shared = 0
        self.backjump(shared)
        new.size = 0
        for index in range(shared):
            self.place(old.data[index])
        for index in range(shared, old.size):
            literal = old.data[index]
            if not asked[literal]:
                self.missed[literal] = self.search_count
            elif self.missed[literal] == CAME_BACK:
                self.repeated += self.place(literal)
        for index in range(literals.size):
            literal = literals.data[index]
            if self.missed[literal] == self.search_count - 1 and self.place(literal):
                self.missed[literal] = CAME_BACK
        for index in range(old.size - 1, shared - 1, -1):
            self.place(old.data[index])
        for index in range(literals.size):
            literal = literals.data[index]
            if self.place(literal):
                self.missed[literal] = 0
                if self.value[literal] < 0:  # it fails at once, so the others can wait
                    new.data[new.size - 1], new.data[shared] = new.data[shared], literal
        self.assumptions, self.spare = new, old
        self.avoided.size = 0
        self.begin()

    def place(self, literal: i32) -> i32:
        """Makes an asked literal the next assumption, and tells whether it was not one yet."""
        if not self.asked[literal]:
            return False
        self.asked[literal] = False
        self.spare.push(literal)
        return True

    def begin(self) -> void:
        self.outcome = SEARCHING
        was_hard: bint = self.conflict_count - self.first_conflict > MOST_PATIENCE
        self.patience = self.patience // 4 if was_hard else min(self.patience + 1, MOST_PATIENCE)
        self.first_conflict = self.conflict_count
        self.next_avoided = self.unblamed = self.blamed.size = 0

    def take_assumption(self, literal: i32) -> Done:
        newest = self.assumptions.data[self.assumptions.size - 1]  # the likeliest to fail
        if self.value[literal] < 0 or self.value[newest] < 0:
            self.unblamed, self.outcome = literal if self.value[literal] < 0 else newest, FAILED
        else:
            Cdcl.take_assumption(self, literal)

    def blame(self) -> Done:
        """Finds the failed assumptions, which must be done before the trail changes."""
        if self.unblamed:
            self.blame_decisions(self.unblamed)
            self.blamed.extend(self.learned.data, self.learned.size)
            self.unblamed = 0

    def branch(self) -> Done:
        literal: i32 = 0
        if self.conflict_count - self.first_conflict < self.patience:
            self.follow_trail()
            while literal == 0 and self.next_avoided < self.avoided.size:
                self.work += 1
                if self.value[self.avoided.data[self.next_avoided]] == 0:
                    literal = self.avoided.data[self.next_avoided] ^ 1
                self.next_avoided += 1
            if literal == 0 and not self.has_lazy:  # which need a full trail
                literal = self.mending_literal()
                if self.doubtful.size == 0:
                    self.outcome = SATISFIED
        if literal:
            self.level_starts.push(self.trail_size)
            self.assign(literal, 0)
        elif self.outcome == SEARCHING:
            Cdcl.branch(self)
            if self.outcome == SATISFIED:
                self.follow_trail()

    def mending_literal(self) -> i32:
        """Finds support for doubtful clauses, and returns the best literal of one that has none."""
        model, starts, literals = self.model, self.given.starts.data, self.given.literals.data
        while self.doubtful.size:
            clause = self.doubtful.data[self.doubtful.size - 1]
            place, end = starts[clause], starts[clause + 1]
            while place < end and model[literals[place] >> 1] == literals[place] & 1:
                place += 1
            self.work += 1 + (place - starts[clause]) // 4
            if place == end:
                best: i32 = 0
                for place in range(starts[clause], end):
                    literal = literals[place]
                    if self.value[literal] == 0 and (
                        best == 0 or self.activity[literal >> 1] > self.activity[best >> 1]
                    ):
                        best = literal
                return best
            self.doubtful.size -= 1
            if end - starts[clause] > 2:
                self.next_supported.data[clause] = self.first_supported[literals[place] >> 1]
                self.first_supported[literals[place] >> 1] = clause + 1
        return 0

    def follow_trail(self) -> Done:
        for place in range(self.settled, self.trail_size):
            variable = self.trail[place] >> 1
            if self.model[variable] == self.trail[place] & 1:
                self.model[variable] ^= 1
                link = self.first_supported[variable]
                self.first_supported[variable] = 0
                while link:
                    self.doubtful.push(link - 1)
                    link = self.next_supported.data[link - 1]
        self.settled = self.trail_size

    def backjump(self, level: i32) -> void:
        Cdcl.backjump(self, level)
        self.settled = min(self.settled, self.trail_size)
