"""The backbone: the literals that are true in every model.

The candidates are the literals of one model. Each is tested by assuming its negation, while the
search avoids all the others, so that one new model strikes out many (Janota, Lynce and
Marques-Silva, 2015).
"""

from __future__ import annotations

from cython import bint, cclass, cfunc, final, int as i32, longlong as i64, nogil
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet, to_signed
from cython.cimports.la_pregunta.native.memory import IntVector
from cython.cimports.la_pregunta.solvers.sat.cdcl.incremental import MOST_PATIENCE, Incremental
from cython.cimports.la_pregunta.solvers.sat.cdcl.search import FAILED, SATISFIED

from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import SLICE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator


def new_units(clauses: ClauseSet, guess: bytes, work: i64, deadline: Deadline) -> list[int]:
    """Returns the part of the backbone that so much work finds, less the unit clauses."""
    search: Incremental = Incremental(clauses, deadline, start=guess)
    given = search.trail_size
    search.assume(IntVector())
    while search.search(SLICE) and search.work < work:
        deadline.check()
    if search.outcome == SATISFIED:
        backbone: Backbone = Backbone(search, range(1, clauses.variable_count + 1), search.values())
        while search.avoided.size and search.work < work:
            deadline.check()
            backbone.find_model(search.work + SLICE)
    search.backjump(0)
    return [to_signed(search.trail[place]) for place in range(given, search.trail_size)]


@final
@cclass
class Backbone:
    """Finds which of the variables have their value in `model` in all the models of a search.

    The assumptions that the search has at first stay in force.
    """

    search: Incremental
    assumed: i32
    forced: IntVector
    is_testing: bint

    def __init__(self, search: Incremental, variables: Iterable[int], model: bytes) -> None:
        self.search, self.assumed, self.forced = search, search.assumptions.size, IntVector()
        search.avoided = IntVector([2 * v + (not model[v]) for v in variables])  # the candidates

    def models(self, deadline: Deadline) -> Iterator[bytes]:
        """Does the work, and yields for checking each model that has struck out candidates."""
        while self.search.avoided.size:
            deadline.check()
            if self.find_model(self.search.work + SLICE):
                yield self.search.values()

    def values(self, left_out: i32) -> bytes:
        """Returns the value of each variable that is forced, and `left_out` for the others."""
        values = bytearray([left_out]) * (self.search.variable_count + 1)
        for index in range(self.forced.size):
            literal = to_signed(self.forced.data[index])
            values[abs(literal)] = literal > 0
        return bytes(values)

    @cfunc
    def find_model(self, end: i64) -> bint:
        search, candidates = self.search, self.search.avoided
        with nogil:
            while candidates.size and search.work < end:
                if not self.is_testing:
                    literal = candidates.data[candidates.size - 1]
                    search.backjump(self.assumed)
                    if search.value[literal] > 0:
                        self.forced.push(candidates.pop())
                        continue
                    search.assumptions.size = self.assumed
                    search.assumptions.push(literal ^ 1)
                    search.begin()
                    self.is_testing = True
                if search.advance(end) == SATISFIED:
                    break
                if search.outcome == FAILED:
                    self.forced.push(candidates.pop())
                    self.is_testing, search.unblamed = False, 0
        if not self.is_testing or search.outcome != SATISFIED:
            return False
        self.is_testing = False
        search.backjump(self.assumed)
        kept: i32 = 0
        for index in range(candidates.size):
            literal = candidates.data[index]
            if search.model[literal >> 1] != literal & 1:
                candidates.data[kept] = literal
                kept += 1
                if search.patience < MOST_PATIENCE:  # so a plain search must avoid them
                    search.phase[literal >> 1] = literal & 1
                    search.bump(literal >> 1)
        candidates.size = kept
        return True
