"""Reads the clauses and the text of their proof into one list of steps.

A clause is its place in `arena`. A step is a clause that is added, or the negative of one that is
deleted, which a hash table finds whatever the order of its literals. Literals are 2v and 2v + 1.
"""

from __future__ import annotations

from cython import Py_ssize_t, bint, cast, int as i32, longlong as i64, p_char, p_int, uint as u32
from cython.cimports.cpython.bytes import PyBytes_AS_STRING
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import Done, IntVector, poll
from cython.cimports.la_pregunta.solvers.certificates.drat.steps import HEADER, LINK, SIZE

from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError

_FIRST_BUCKETS = 1024
_MOST_VARIABLES = 1 << 28
_UNREADABLE = "a proof failed its check: it is not in the DRAT format"


class Steps:
    """The steps in their `order`, of which the first `given_count` add the given clauses."""

    given_count: i32
    literal_end: i32
    stored_count: i32

    def __init__(self) -> None:
        self.arena = IntVector([0])  # so that 0 is no clause
        self.order = IntVector()
        self.pending = IntVector()  # the literals of the step that is being read
        self.is_pending = IntVector()
        self.buckets = IntVector()  # each is a chain of clauses, through their LINK
        self.buckets.resize(_FIRST_BUCKETS)

    def take_given(self, clauses: ClauseSet, deadline: Deadline) -> Done:
        for clause in range(clauses.count):
            poll(deadline, clause)
            for place in range(clauses.starts.data[clause], clauses.starts.data[clause + 1]):
                self.push(clauses.literals.data[place])
            self.finish(False)
        self.given_count = self.order.size

    def read(self, lines: bytes) -> Done:
        """Reads whole lines of DRAT text."""
        text: p_char = PyBytes_AS_STRING(lines)  # which ends in a zero byte
        end: Py_ssize_t = len(lines)
        place: Py_ssize_t = 0
        most: i64 = _MOST_VARIABLES
        is_deletion: bint = False
        while place < end:
            if 0 < text[place] <= ord(" "):
                place += 1
                continue
            if text[place] == ord("d") and not is_deletion and self.pending.size == 0:
                is_deletion = True
                place += 1
                continue
            sign: i32 = text[place] == ord("-")
            place += sign
            start: Py_ssize_t = place
            variable: i64 = 0
            while ord("0") <= text[place] <= ord("9") and variable < most:
                variable = 10 * variable + text[place] - ord("0")
                place += 1
            if place == start or variable >= most:
                raise InternalError(_UNREADABLE)
            if variable:
                self.push(2 * variable + sign)
            else:
                self.finish(is_deletion)
                is_deletion = False
        if is_deletion or self.pending.size:
            raise InternalError(_UNREADABLE)

    def push(self, literal: i32) -> Done:
        if literal >= self.literal_end:
            self.literal_end = (literal | 1) + 1
            self.is_pending.resize(self.literal_end)
        if not self.is_pending.data[literal]:
            self.is_pending.data[literal] = True
            self.pending.push(literal)

    def finish(self, is_deletion: bint) -> Done:
        if is_deletion:
            self.delete()
        else:
            self.add()
        while self.pending.size:
            self.is_pending.data[self.pending.pop()] = False

    def add(self) -> Done:
        if self.stored_count == self.buckets.size:
            self.grow()
        clause, size = self.arena.size, self.pending.size
        bucket = self.bucket(self.pending.data, size)
        self.arena.push(size)
        self.arena.push(0)
        self.arena.push(self.pending.data[0] if size else 0)
        self.arena.push(bucket[0])
        self.arena.extend(self.pending.data, size)
        bucket[0] = clause
        self.stored_count += 1
        self.order.push(clause)

    def delete(self) -> Done:
        """Deletes one copy of the clause. If there is none, nothing is lost by going on."""
        size = self.pending.size
        link = self.bucket(self.pending.data, size)
        while link[0]:
            fields = self.arena.data + link[0]
            same: i32 = 0
            if fields[SIZE] == size:
                while same < size and self.is_pending.data[fields[HEADER + same]]:
                    same += 1
                if same == size:
                    self.order.push(-link[0])
                    link[0] = fields[LINK]
                    self.stored_count -= 1
                    break
            link = fields + LINK

    def grow(self) -> Done:
        old: IntVector = self.buckets
        self.buckets = IntVector()
        self.buckets.resize(2 * cast(i64, old.size))
        for index in range(old.size):
            clause = old.data[index]
            while clause:
                fields = self.arena.data + clause
                bucket = self.bucket(fields + HEADER, fields[SIZE])
                following = fields[LINK]
                fields[LINK] = bucket[0]
                bucket[0] = clause
                clause = following

    def bucket(self, literals: p_int, size: i32) -> p_int:
        total: u32 = 0
        for place in range(size):
            mixed: u32 = cast(u32, literals[place]) * cast(u32, 0x2C1B3C6D)
            mixed = (mixed ^ mixed >> 15) * cast(u32, 0x297A2D39)
            total += mixed ^ mixed >> 15
        return self.buckets.data + (total & cast(u32, self.buckets.size - 1))
