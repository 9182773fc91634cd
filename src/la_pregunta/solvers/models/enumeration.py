"""All models, projected on some variables, in flat memory.

No blocking clause is added. The projections are the leaves of a binary tree: after each, the
deepest variable whose other value is untried is flipped, with those above it as assumptions.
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
    p_schar,
    void,
)
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.native.memory import IntVector, Pool
from cython.cimports.la_pregunta.solvers.sat.cdcl.search import SATISFIED, SEARCHING, Cdcl

from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import Problem


@final
@cclass
class Enumeration(Cdcl):
    """Lists models from the model `first` on. A row holds the first `len(first)` values of one."""

    exhausted = declare(bint, visibility="readonly")
    projection: IntVector
    flipped: p_schar  # for each place in the projection
    settled: i32  # the assumptions before this place stand from the last model
    width: i32

    def __init__(
        self, problem: Problem, projection: list[int], first: bytes, deadline: Deadline
    ) -> None:
        relaxed, lazy = problem.relaxation()
        Cdcl.__init__(self, relaxed.clauses, deadline, lazy=lazy)
        self.projection = IntVector(projection)
        self.flipped = self.pool.chars(len(projection))
        self.width = len(first)
        self.prefer([v if first[v] else -v for v in range(1, self.width)])
        self.assumptions.reserve(len(projection))

    def next_rows(self, most: i32, work: i64) -> list[bytes]:
        """Returns further models, as many as this much work gives."""
        pool = Pool()
        rows = pool.chars(cast(i64, most) * self.width)
        count: i64 = 0
        end = self.work + work
        with nogil:
            while count < most and not self.exhausted and self.work < end:
                if self.advance(end) == SATISFIED:
                    self.take_model(rows + count * self.width)
                    count += 1
                if self.outcome != SEARCHING:
                    self.flip_deepest()
        width = self.width
        return [
            PyBytes_FromStringAndSize(cast(p_char, rows + i * width), width) for i in range(count)
        ]

    @cfunc
    @nogil
    @exceptval(check=False)
    def take_model(self, row: p_schar) -> void:
        self.work += self.width
        for variable in range(1, self.width):
            row[variable] = self.value[2 * variable] > 0
        for place in range(self.assumptions.size, self.projection.size):
            literal = 2 * self.projection.data[place]
            self.assumptions.data[place] = literal if self.value[literal] > 0 else literal + 1
            # What the assumptions above have forced has no other value to try.
            self.flipped[place] = self.level[literal >> 1] <= self.settled
        self.assumptions.size = self.projection.size

    @cfunc
    @nogil
    @exceptval(check=False)
    def flip_deepest(self) -> void:
        place = self.assumptions.size - 1
        while place >= 0 and self.flipped[place]:
            place -= 1
        self.exhausted = place < 0
        if place >= 0:
            self.backjump(min(place, self.settled))
            self.flipped[place] = True
            self.assumptions.data[place] = self.assumptions.data[place] ^ 1
            self.assumptions.size = self.settled = place + 1
            self.outcome = SEARCHING
