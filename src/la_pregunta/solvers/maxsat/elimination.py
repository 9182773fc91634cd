"""Bounded variable elimination with subsumption (Eén and Biere, 2005), on the hard clauses.

The variables of wishes stay, so an assignment costs the same before and after. Encodings of
counters and gates lose over half of their variables, and every search on them gets that much
cheaper. A clause never changes: a shorter one replaces it.
"""

from __future__ import annotations

from cython import (
    bint,
    cast,
    cclass,
    cfunc,
    declare,
    exceptval,
    final,
    int as i32,
    longlong as i64,
    nogil,
    p_char,
    p_int,
    p_schar,
    void,
)
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.heap import Heap
from cython.cimports.la_pregunta.native.memory import Done, IntVector, Pool, poll
from cython.cimports.la_pregunta.solvers.sat.cdcl.watches import (
    CURSOR,
    GLUE,
    HEADER,
    SIZE,
    Propagator,
)

from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import SLICE, Sliced

LEAST_GAIN = 0.1  # of the variables
WORK_PER_LITERAL = 150
MOST_EXTRA = declare(i32, 2)  # resolvents beyond the clauses that they replace
MOST_PAIRS = declare(i32, 2000)  # of clauses that are resolved for one variable
LONGEST_RESOLVENT = declare(i32, 40)
LONGEST_SCAN = declare(i32, 400)  # of a list, for clauses that one subsumes
# What the GLUE of a clause says here. Its CURSOR has a bit for each variable, modulo 31.
GONE = declare(i32, 1)
DEFINING = declare(i32, 2)


def eliminated(clauses: ClauseSet, deadline: Deadline) -> Sliced[Reduction | None]:
    """Returns the problem with fewer variables, or None if few would go."""
    soft: ClauseSet = clauses.only(False)
    scratch = Pool()
    frozen = scratch.chars(clauses.variable_count + 1)
    others: i32 = clauses.variable_count
    for place in range(soft.literals.size):
        others -= not frozen[soft.literals.data[place] >> 1]
        frozen[soft.literals.data[place] >> 1] = True
    if others <= LEAST_GAIN * clauses.variable_count:
        return None
    search: _Elimination = _Elimination(clauses, deadline)
    search.frozen = frozen
    most_work = SLICE + WORK_PER_LITERAL * clauses.literal_count
    while search.advance(SLICE) and search.work < most_work:
        yield None
    if search.refuted:
        return None
    reduction: Reduction = Reduction(search, soft)
    is_smaller = reduction.clauses.variable_count <= (1 - LEAST_GAIN) * clauses.variable_count
    return reduction if is_smaller else None


@final
@cclass
class _Elimination(Propagator):
    """The hard clauses, in which every literal is watched, with the clause's bits as blocker."""

    frozen: p_schar
    counts: p_int  # of the clauses that hold each literal
    marks: p_schar  # on literals
    candidates: Heap  # the variable with the fewest pairs of clauses comes first
    checked: i32  # the clauses before this place in the arena have subsumed what they can
    resolvent: IntVector
    removed: ClauseSet  # the clauses in which an eliminated variable was positive, with it first
    extra: i32  # grows when no variable is left to try

    def __init__(self, clauses: ClauseSet, deadline: Deadline) -> None:
        Propagator.__init__(self, clauses.variable_count)
        self.counts = self.pool.ints(2 * self.capacity + 2)
        self.marks = self.pool.chars(2 * self.capacity + 2)
        self.candidates = Heap(self.capacity + 1)
        self.resolvent, self.removed = IntVector(), ClauseSet()
        self.checked = 1
        given: Propagator = Propagator(self.capacity)
        given.load(clauses, deadline)
        self.refuted = given.refuted or given.propagate() != 0
        for place in range(given.trail_size):
            self.resolvent.push(given.trail[place])
            self.add_resolvent()
        starts, literals = clauses.starts.data, clauses.literals.data
        for clause in range(0 if self.refuted else clauses.count):
            poll(deadline, clause)
            is_open: bint = clauses.weight(clause) == HARD
            self.resolvent.size = 0
            for place in range(starts[clause], starts[clause + 1]):
                is_open &= given.value[literals[place]] <= 0
                if given.value[literals[place]] == 0:
                    self.resolvent.push(literals[place])
            if is_open:
                self.add_resolvent()

    def advance(self, work: i64) -> bool:
        """Simplifies for so much work, and tells whether there is more to do."""
        end = self.work + work
        with nogil:
            while self.work < end and not self.refuted:
                self.work += 10
                if self.checked < self.arena.size:
                    self.subsume_with(self.checked)
                    self.checked += HEADER + self.arena.data[self.checked + SIZE]
                elif self.candidates.size:
                    variable = self.candidates.pop()
                    if not self.frozen[variable] and self.pairs(2 * variable) <= MOST_PAIRS:
                        self.try_to_eliminate(2 * variable)
                elif self.extra < MOST_EXTRA:
                    self.extra += 1
                    for variable in range(1, self.capacity + 1):
                        self.count(2 * variable, 0)
                else:
                    break
        return self.work >= end

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def add_resolvent(self) -> Done:
        literals, size = self.resolvent.data, self.resolvent.size
        self.refuted |= size == 0
        bits: i32 = 0
        for index in range(size):
            bits |= 1 << (literals[index] >> 1) % 31
        clause = self.store(literals, size, 0)
        self.arena.data[clause + CURSOR] = bits
        for index in range(size):
            self.watch(literals[index], bits, clause)
            self.count(literals[index], 1)
        self.resolvent.size = 0

    @cfunc
    @nogil
    @exceptval(check=False)
    def drop(self, clause: i32) -> void:
        fields = self.arena.data + clause
        fields[GLUE] = GONE
        for index in range(fields[SIZE]):
            self.count(fields[HEADER + index], -1)

    @cfunc
    @nogil
    @exceptval(check=False)
    def count(self, literal: i32, change: i32) -> void:
        self.work += 5
        self.counts[literal] += change
        if self.pairs(literal) <= MOST_PAIRS:
            self.candidates.put(literal >> 1, -self.pairs(literal), 0)

    @cfunc
    @nogil
    @exceptval(check=False)
    def pairs(self, literal: i32) -> i64:
        both: i64 = cast(i64, self.counts[literal]) * self.counts[literal ^ 1]
        return both

    @cfunc
    @nogil
    @exceptval(check=False)
    def holder(self, literal: i32, index: i32) -> i32:
        return self.watches.data[self.lists[literal].start + 2 * index + 1]

    @cfunc
    @nogil
    @exceptval(check=False)
    def tidy(self, literal: i32) -> i32:
        """Drops what is gone from the literal's list, and returns how many clauses remain."""
        watches = self.watches.data + self.lists[literal].start
        if self.lists[literal].size > 2 * self.counts[literal]:
            kept: i32 = 0
            self.work += self.lists[literal].size
            for place in range(0, self.lists[literal].size, 2):
                if self.arena.data[watches[place + 1] + GLUE] != GONE:
                    watches[kept], watches[kept + 1] = watches[place], watches[place + 1]
                    kept += 2
            self.lists[literal].size = kept
        return self.counts[literal]

    @cfunc
    @nogil
    @exceptval(check=False)
    def mark(self, clause: i32, mark: i32) -> void:
        fields = self.arena.data + clause
        self.work += fields[SIZE]
        for index in range(fields[SIZE]):
            self.marks[fields[HEADER + index]] = mark

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def subsume_with(self, clause: i32) -> Done:
        """Drops the clauses that this one subsumes, and shortens those that it nearly does."""
        fields = self.arena.data + clause
        size, rarest = fields[SIZE], fields[HEADER]
        for index in range(size):
            if self.uses(fields[HEADER + index]) < self.uses(rarest):
                rarest = fields[HEADER + index]
        if fields[GLUE] != GONE and (size == 1 or self.uses(rarest) <= LONGEST_SCAN):
            self.mark(clause, True)
            self.subsume_among(rarest, clause)
            self.subsume_among(rarest ^ 1, clause)
            self.mark(clause, False)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def subsume_among(self, literal: i32, clause: i32) -> Done:
        size, bits = self.arena.data[clause + SIZE], self.arena.data[clause + CURSOR]
        self.work += self.counts[literal] >> 2
        for index in range(self.tidy(literal)):
            other = self.holder(literal, index)
            other_bits = self.watches.data[self.lists[literal].start + 2 * index]
            if bits & ~other_bits == 0 and other != clause:
                self.subsume(other, size)

    @cfunc
    @nogil
    @exceptval(check=False)
    def uses(self, literal: i32) -> i32:
        return self.counts[literal] + self.counts[literal ^ 1]

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def subsume(self, clause: i32, marked: i32) -> Done:
        fields = self.arena.data + clause
        self.work += 2 + fields[SIZE]
        same: i32 = 0
        self.resolvent.size = 0
        for index in range(fields[SIZE]):
            same += self.marks[fields[HEADER + index]]
            if not self.marks[fields[HEADER + index] ^ 1]:
                self.resolvent.push(fields[HEADER + index])
        if same == marked:
            self.drop(clause)
        elif same == marked - 1 and self.resolvent.size < fields[SIZE]:
            self.drop(clause)
            self.add_resolvent()

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def try_to_eliminate(self, positive: i32) -> Done:
        self.tidy(positive)
        self.tidy(positive + 1)
        is_gate: bint = self.find_gate(positive) or self.find_gate(positive + 1)
        goes = self.resolve(positive, is_gate, False)
        if goes:
            self.resolve(positive, is_gate, True)
        for literal in range(positive, positive + 2):
            for index in range(self.counts[literal]):
                clause = self.holder(literal, index)
                self.arena.data[clause + GLUE] = 0
                if goes:
                    self.drop(clause)
                if goes and literal == positive:
                    self.removed.literals.push(positive)
                    fields = self.arena.data + clause
                    self.removed.literals.extend(fields + HEADER, fields[SIZE])
                    self.removed.close(HARD)

    @cfunc
    @nogil
    @exceptval(check=False)
    def find_gate(self, output: i32) -> bint:
        """Looks for clauses that make the literal the `and` of others, and calls them DEFINING."""
        arena = self.arena.data
        self.work += 3 * self.uses(output)
        for index in range(self.counts[output ^ 1]):
            if arena[self.holder(output ^ 1, index) + SIZE] == 2:
                self.mark(self.holder(output ^ 1, index), True)
        gate: i32 = 0
        for index in range(self.counts[output]):
            fields = arena + self.holder(output, index)
            place: i32 = 0
            while place < fields[SIZE] and self.marks[fields[HEADER + place] ^ 1]:
                place += 1
            if place == fields[SIZE] and gate == 0:
                gate = self.holder(output, index)
        for index in range(self.counts[output ^ 1]):
            self.mark(self.holder(output ^ 1, index), False)
        if gate:
            self.mark(gate, True)
            arena[gate + GLUE] = DEFINING
            for index in range(self.counts[output ^ 1]):
                fields = arena + self.holder(output ^ 1, index)
                if fields[SIZE] == 2 and self.marks[fields[HEADER] ^ fields[HEADER + 1] ^ output]:
                    fields[GLUE] = DEFINING
            self.mark(gate, False)
        return gate != 0

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def resolve(self, pivot: i32, is_gate: bint, adds: bint) -> i32:
        """Tells whether the resolvents are few and short. A gate's need one DEFINING clause."""
        room = self.uses(pivot) + self.extra
        self.work += self.pairs(pivot) >> 2
        for index in range(self.counts[pivot]):
            first = self.holder(pivot, index)
            self.mark(first, True)
            for other in range(self.counts[pivot ^ 1]):
                second = self.holder(pivot ^ 1, other)
                is_needed: bint = self.arena.data[first + GLUE] != self.arena.data[second + GLUE]
                if room >= 0 and (is_needed or not is_gate) and self.merge(first, second, pivot):
                    room = -1 if self.resolvent.size > LONGEST_RESOLVENT else room - 1
                    if adds:
                        self.add_resolvent()
            self.mark(first, False)
        return room >= 0

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def merge(self, marked: i32, clause: i32, pivot: i32) -> i32:
        """Fills `resolvent`, and tells whether it says anything."""
        fields = self.arena.data + clause
        self.work += 2 + fields[SIZE]
        self.resolvent.size = 0
        for index in range(fields[SIZE]):
            literal = fields[HEADER + index]
            if literal != pivot ^ 1 and not self.marks[literal]:
                if self.marks[literal ^ 1]:
                    return False
                self.resolvent.push(literal)
        fields = self.arena.data + marked
        self.work += fields[SIZE]
        for index in range(fields[SIZE]):
            if fields[HEADER + index] != pivot:
                self.resolvent.push(fields[HEADER + index])
        return True


@final
@cclass
class Reduction:
    """The remaining `clauses`, renumbered, and the way between their assignments and the given."""

    clauses = declare(ClauseSet, visibility="readonly")
    originals: IntVector  # of the remaining variables
    removed: ClauseSet

    def __init__(self, search: _Elimination, soft: ClauseSet) -> None:
        self.removed, self.originals = search.removed, IntVector((0,))
        self.removed.variable_count = search.capacity
        renamed = search.pool.ints(search.capacity + 1)
        for variable in range(1, search.capacity + 1):
            if search.frozen[variable] or search.uses(2 * variable):
                renamed[variable] = self.originals.size
                self.originals.push(variable)
        self.clauses = ClauseSet(self.originals.size - 1, weighted=True)
        clause: i32 = 1
        while clause < search.arena.size:
            fields = search.arena.data + clause
            if fields[GLUE] != GONE:
                self.clauses.literals.extend(fields + HEADER, fields[SIZE])
                self.clauses.close(HARD)
            clause += HEADER + fields[SIZE]
        for clause in range(soft.count):
            self.clauses.append_from(soft, clause)
        literals = self.clauses.literals.data
        for place in range(self.clauses.literals.size):
            literals[place] = 2 * renamed[literals[place] >> 1] + (literals[place] & 1)

    def reduced(self, values: bytes) -> bytes:
        scratch = Pool()
        own = scratch.chars(self.originals.size)
        for variable in range(1, self.originals.size):
            own[variable] = values[self.originals.data[variable]]
        return PyBytes_FromStringAndSize(cast(p_char, own), self.originals.size)

    def restored(self, values: bytes) -> bytes:
        """Returns values for all variables. An eliminated one is true where a clause needs it."""
        scratch = Pool()
        given = scratch.chars(self.removed.variable_count + 1)
        for variable in range(1, self.originals.size):
            given[self.originals.data[variable]] = values[variable]
        starts, literals = self.removed.starts.data, self.removed.literals.data
        for clause in range(self.removed.count - 1, -1, -1):
            holds: i32 = 0
            for place in range(starts[clause], starts[clause + 1]):
                holds |= given[literals[place] >> 1] ^ literals[place] & 1
            given[literals[starts[clause]] >> 1] |= not holds
        return PyBytes_FromStringAndSize(cast(p_char, given), self.removed.variable_count + 1)
