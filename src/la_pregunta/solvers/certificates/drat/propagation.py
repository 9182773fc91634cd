"""The checker's own unit propagation, which prefers the clauses that are in the core already.

Each literal has two lists of watches, at 2 * literal + STATE: for the unused clauses and for the
core. A list is its end, its capacity, and then pairs of a blocking literal and a clause, which is
negative if it is binary. The first two literals of a clause are the watched ones.
"""

from __future__ import annotations

from cython import NULL, Py_ssize_t, cast, int as i32, longlong as i64, p_int, pointer, sizeof, void
from cython.cimports.la_pregunta.native.memory import Done, IntVector, Pool, enlarged
from cython.cimports.la_pregunta.solvers.certificates.drat.propagation import CORE, UNUSED
from cython.cimports.la_pregunta.solvers.certificates.drat.steps import HEADER, LINK, SIZE, STATE
from cython.cimports.libc.stdlib import calloc, free


class Propagation:
    """An assignment, and the clauses of the arena that are attached at present."""

    list_count: Py_ssize_t
    trail_size: i32
    core_head: i32
    other_head: i32
    work: i64

    def __init__(self, arena: IntVector, literal_end: i32) -> None:
        self.arena = arena.data
        self.pool = Pool()
        self.value = self.pool.chars(literal_end)
        # These three are about true literals.
        self.is_explained = self.pool.chars(literal_end)  # all that led to it is in the core
        self.reason = self.pool.ints(literal_end)
        self.position = self.pool.ints(literal_end)
        self.trail = self.pool.ints(literal_end // 2)
        self.watches = cast(pointer[p_int], calloc(2 * literal_end + 1, sizeof(p_int)))
        if self.watches == NULL:
            raise MemoryError
        self.list_count = 2 * literal_end

    def __dealloc__(self) -> None:
        for index in range(self.list_count):
            free(self.watches[index])
        free(self.watches)

    def assign(self, literal: i32, reason: i32) -> void:
        self.value[literal], self.value[literal ^ 1] = 1, -1
        self.reason[literal] = reason
        self.position[literal] = self.trail_size
        self.is_explained[literal] = False
        self.trail[self.trail_size] = literal
        self.trail_size += 1

    def undo_to(self, size: i32) -> void:
        """Goes back to a point at which propagation was complete."""
        for place in range(size, self.trail_size):
            literal = self.trail[place]
            self.value[literal] = self.value[literal ^ 1] = 0
        self.trail_size = self.core_head = self.other_head = size

    def attach(self, clause: i32) -> Done:
        """Chooses watches that stay right when the assignment is taken back."""
        fields = self.arena + clause
        literals, size = fields + HEADER, fields[SIZE]
        if size >= 2:
            self.bring_forward(literals, size)
            self.bring_forward(literals + 1, size - 1)
            fields[LINK] = 2  # from now on, where the search for another watch begins
            entry = -clause if size == 2 else clause
            for slot in range(2):
                self.watch(2 * literals[slot] + fields[STATE], literals[1 - slot], entry)

    def bring_forward(self, literals: p_int, size: i32) -> void:
        """Puts a literal first that is not false, or else the one that became false last."""
        best: i32 = 0
        for place in range(size):
            if self.value[literals[place]] >= 0:
                best = place
                break
            if self.position[literals[place] ^ 1] > self.position[literals[best] ^ 1]:
                best = place
        literals[0], literals[best] = literals[best], literals[0]

    def detach(self, clause: i32) -> void:
        fields = self.arena + clause
        if fields[SIZE] >= 2:
            entry = -clause if fields[SIZE] == 2 else clause
            for slot in range(2):
                self.unwatch(2 * fields[HEADER + slot] + fields[STATE], entry)

    def move_to_core(self, clause: i32) -> Done:
        fields = self.arena + clause
        fields[STATE] = CORE
        if fields[SIZE] >= 2:
            entry = -clause if fields[SIZE] == 2 else clause
            for slot in range(2):
                index = 2 * fields[HEADER + slot]
                self.watch(index + CORE, self.unwatch(index + UNUSED, entry), entry)

    def watch(self, index: i32, blocker: i32, entry: i32) -> Done:
        own = self.watches[index]
        if own == NULL or own[0] == own[1]:
            end: i32 = 2 if own == NULL else own[0]
            own = cast(p_int, enlarged(own, 2 * cast(i64, end) + 2, 4))
            own[0], own[1] = end, 2 * end + 2
            self.watches[index] = own
        own[own[0]], own[own[0] + 1] = blocker, entry
        own[0] += 2

    def unwatch(self, index: i32, entry: i32) -> i32:
        """Removes a watch, and returns its blocking literal."""
        own = self.watches[index]
        own[0] -= 2
        last = place = own[0]
        while own[place + 1] != entry:
            place -= 2
        self.work += (last - place) >> 3
        blocker: i32 = own[place]
        own[place], own[place + 1] = own[last], own[last + 1]
        return blocker

    def propagate(self) -> i32:
        """Returns a clause that has become false, or 0."""
        conflict: i32 = 0
        while not conflict and self.other_head < self.trail_size:
            if self.core_head < self.trail_size:
                self.core_head += 1
                conflict = self.visit(self.trail[self.core_head - 1] ^ 1, CORE)
            else:
                self.other_head += 1
                conflict = self.visit(self.trail[self.other_head - 1] ^ 1, UNUSED)
        return conflict

    def visit(self, false_literal: i32, state: i32) -> i32:
        """Visits the clauses in that state which watch the literal, up to a conflict."""
        own, value = self.watches[2 * false_literal + state], self.value
        if own == NULL:
            return 0
        end = own[0]
        read: i32 = 2
        kept: i32 = 2
        conflict: i32 = 0
        self.work += end
        while read < end:
            blocker, entry = own[read], own[read + 1]
            own[kept], own[kept + 1] = blocker, entry
            read += 2
            kept += 2
            if value[blocker] > 0 or conflict:
                continue
            if entry > 0:
                fields = self.arena + entry
                literals = fields + HEADER
                blocker = literals[0] ^ literals[1] ^ false_literal
                own[kept - 2] = blocker
                if value[blocker] > 0:
                    continue
                size, start = fields[SIZE], fields[LINK]
                place = start
                while place < size and value[literals[place]] < 0:
                    place += 1
                if place == size:
                    place = 2
                    while place < start and value[literals[place]] < 0:
                        place += 1
                    place = size if place == start else place
                if place < size:
                    fields[LINK] = place
                    literals[0], literals[1] = blocker, literals[place]
                    literals[place] = false_literal
                    self.watch(2 * literals[1] + state, blocker, entry)
                    kept -= 2
                    continue
            if value[blocker] < 0:
                conflict = max(entry, -entry)
            else:
                self.assign(blocker, max(entry, -entry))
        own[0] = kept
        return conflict
