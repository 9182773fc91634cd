"""Unit propagation with two watched literals (Moskewicz and others, 2001).

The first two literals of a clause are its watched ones. After `propagate` without a conflict, a
watched literal is false only if the clause has a true one. A watch is (blocker, clause): another
literal of the clause, which spares the visit when it is true, and the clause's place in the arena,
negated when the clause is binary. All watch lists share one array; a full one moves to its end.
"""

from __future__ import annotations

from cython import (
    bint,
    cast,
    cfunc,
    exceptval,
    gil,
    inline,
    int as i32,
    longlong as i64,
    nogil,
    p_char,
    p_int,
    pointer,
    sizeof,
    void,
)
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.memory import Done, IntVector, Pool, poll
from cython.cimports.la_pregunta.solvers.sat.cdcl.watches import CURSOR, HEADER, SIZE, WatchList

from la_pregunta.deadline import Deadline

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


class Propagator:
    """The clauses, their watches and the trail: the base of the solvers that propagate."""

    refuted: bint
    work: i64
    trail_size: i32
    propagated: i32
    # Inline, in the .pxd file:
    assign: Callable[[int, int], None]

    def __init__(self, capacity: i32) -> None:
        literal_end: i64 = 2 * capacity + 2
        self.capacity = capacity
        self.pool = Pool()
        self.arena = IntVector((0,))  # so that no clause is number 0
        self.watches = IntVector()
        self.lists = cast(pointer[WatchList], self.pool.take(literal_end * sizeof(WatchList)))
        self.value = self.pool.chars(literal_end)
        self.level = self.pool.ints(capacity + 1)
        self.reason = self.pool.ints(capacity + 1)
        self.trail = self.pool.ints(capacity + 1)
        self.level_starts = IntVector()

    def values(self) -> bytes:
        values = self.pool.chars(self.capacity + 1)
        for variable in range(1, self.capacity + 1):
            values[variable] = self.value[2 * variable] > 0
        return PyBytes_FromStringAndSize(cast(p_char, values), self.capacity + 1)

    def load(self, clauses: ClauseSet, deadline: Deadline) -> Done:
        """Takes the hard clauses of a normalized set, before anything is propagated."""
        starts = clauses.starts.data
        self.arena.reserve(1 + HEADER * cast(i64, clauses.count) + clauses.literals.size)
        for clause in range(clauses.count):
            poll(deadline, clause)
            literals = clauses.literals.data + starts[clause]
            size = starts[clause + 1] - starts[clause]
            if clauses.weight(clause) != HARD:
                continue
            if size > 1:
                self.store(literals, size, 0)
            elif size == 0 or self.value[literals[0]] < 0:
                self.refuted = True
            elif self.value[literals[0]] == 0:
                self.assign(literals[0], 0)
        _attach_all(self, deadline)

    def store(self, literals: p_int, size: i32, glue: i32) -> i32:
        clause = self.arena.size
        if self.arena.capacity - clause < HEADER + size:
            self.arena.reserve(cast(i64, clause) + HEADER + size)
        fields = self.arena.data + clause
        fields[0], fields[1], fields[2] = size, glue, 2
        for place in range(size):
            fields[HEADER + place] = literals[place]
        self.arena.size += HEADER + size
        return clause

    def attach(self, clause: i32) -> Done:
        fields = self.arena.data + clause
        marked = -clause if fields[SIZE] == 2 else clause
        self.watch(fields[HEADER], fields[HEADER + 1], marked)
        self.watch(fields[HEADER + 1], fields[HEADER], marked)

    def attach_all(self) -> Done:
        """Lays out the watch lists afresh, side by side, binary clauses first."""
        _attach_all(self, None)

    def watch(self, literal: i32, blocker: i32, clause: i32) -> Done:
        watched = self.lists + literal
        if watched[0].size == watched[0].capacity:
            start = self.watches.size
            watched[0].capacity = 2 * watched[0].capacity + 4
            self.watches.reserve(cast(i64, start) + watched[0].capacity)
            self.watches.extend(self.watches.data + watched[0].start, watched[0].size)
            self.watches.size = start + watched[0].capacity
            watched[0].start = start
        end = self.watches.data + watched[0].start + watched[0].size
        end[0], end[1] = blocker, clause
        watched[0].size += 2

    def propagate(self) -> i32:
        """Assigns all that is forced. Returns a clause whose literals are all false, or 0."""
        value, arena = self.value, self.arena.data
        conflict: i32 = 0
        while self.propagated < self.trail_size and not conflict:
            falsified = self.trail[self.propagated] ^ 1
            self.propagated += 1
            start = self.lists[falsified].start
            end = start + self.lists[falsified].size
            self.work += 4 + ((end - start) >> 1)
            watches = self.watches.data
            read = write = start
            while read < end:
                blocker, clause = watches[read], watches[read + 1]
                watches[write], watches[write + 1] = blocker, clause
                read += 2
                write += 2
                if value[blocker] > 0 or conflict:
                    continue
                if clause > 0:
                    self.work += 2
                    literals = arena + clause + HEADER
                    blocker = literals[0] ^ literals[1] ^ falsified
                    watches[write - 2] = blocker
                    if value[blocker] > 0:
                        continue
                    # Going on from the cursor keeps long clauses linear (Gent, 2013).
                    size, cursor = arena[clause + SIZE], arena[clause + CURSOR]
                    place = cursor
                    while place < size and value[literals[place]] < 0:
                        place += 1
                    if place == size:
                        place = 2
                        while place < cursor and value[literals[place]] < 0:
                            place += 1
                        if place == cursor:
                            place = 0
                    if place:
                        arena[clause + CURSOR] = place
                        literals[0], literals[1] = blocker, literals[place]
                        literals[place] = falsified
                        self.watch(literals[1], blocker, clause)
                        watches = self.watches.data
                        write -= 2
                        continue
                else:
                    clause = -clause
                if value[blocker] < 0:
                    conflict = clause
                else:
                    self.assign(blocker, clause)
            self.lists[falsified].size = write - start
        return conflict

    def undo_to(self, level: i32) -> void:
        if level < self.level_starts.size:
            kept = self.level_starts.data[level]
            for place in range(kept, self.trail_size):
                self.value[self.trail[place]] = self.value[self.trail[place] ^ 1] = 0
            self.trail_size = self.propagated = kept
            self.level_starts.size = level


@cfunc
@inline
@nogil
@exceptval(-1, check=False)
def _poll(deadline: Any, step: i64) -> i32:
    if step & 0xFFFF == 0xFFFF and deadline is not None:
        with gil:
            deadline.check()
    return 0


@cfunc
@nogil
@exceptval(-1, check=False)
def _attach_all(solver: Propagator, deadline: Any) -> i32:
    """A deadline leaves the lists half made, so only a solver that is still loading gives one."""
    arena, lists = solver.arena.data, solver.lists
    literal: i32
    for literal in range(2 * solver.capacity + 2):
        _poll(deadline, literal)
        lists[literal].size = lists[literal].capacity = 0
    clause: i32 = 1
    steps: i64 = 0
    while clause < solver.arena.size:
        steps += 1
        _poll(deadline, steps)
        lists[arena[clause + HEADER]].capacity += 2
        lists[arena[clause + HEADER + 1]].capacity += 2
        clause += HEADER + arena[clause + SIZE]
    total: i64 = 0
    for literal in range(2 * solver.capacity + 2):
        _poll(deadline, literal)
        lists[literal].start = total
        total += lists[literal].capacity
    solver.watches.reserve(total)
    solver.watches.size = total
    for round in range(2):
        clause = 1
        while clause < solver.arena.size:
            steps += 1
            _poll(deadline, steps)
            if (arena[clause + SIZE] == 2) == (round == 0):
                for side in range(2):  # as `attach` does, in lists that have room
                    watched = lists + arena[clause + HEADER + side]
                    end = solver.watches.data + watched[0].start + watched[0].size
                    end[0] = arena[clause + HEADER + 1 - side]
                    end[1] = clause if round else -clause
                    watched[0].size += 2
            clause += HEADER + arena[clause + SIZE]
    return 0
