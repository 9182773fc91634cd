"""The backbone: the literals that are true in every model.

The candidates are the literals of one model. Each is tested by assuming its negation, while the
search is steered against all the others, so that one new model strikes out many (Janota, Lynce and
Marques-Silva, 2015).
"""

from __future__ import annotations

from cython import cclass, cfunc, exceptval, final, int as i32, longlong as i64, nogil, void
from cython.cimports.la_pregunta.cnf.clauses import to_signed
from cython.cimports.la_pregunta.native.memory import IntVector
from cython.cimports.la_pregunta.solvers.sat.cdcl.search import FAILED, SATISFIED, SEARCHING, Cdcl

from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import Problem


@final
@cclass
class Backbone(Cdcl):
    """A CDCL solver that tests its `candidates` one by one, and collects the `forced` ones."""

    candidates: IntVector
    forced: IntVector

    def __init__(
        self, problem: Problem, variables: list[int], model: bytes, deadline: Deadline
    ) -> None:
        relaxed, lazy = problem.relaxation()
        Cdcl.__init__(self, relaxed.clauses, deadline, lazy=lazy)
        self.candidates = IntVector([2 * v + (not model[v]) for v in variables])
        self.forced = IntVector()
        self.forced.reserve(len(variables))
        self.assumptions.reserve(1)
        self.steer()

    @property
    def finished(self) -> bool:
        return self.candidates.size == 0

    def literals(self) -> list[int]:
        return [to_signed(self.forced.data[index]) for index in range(self.forced.size)]

    def next_model(self, work: i64) -> bytes | None:
        """Works until a model strikes out candidates, and returns it for checking."""
        end = self.work + work
        with nogil:
            while self.candidates.size and self.work < end and self.outcome != SATISFIED:
                if self.outcome == SEARCHING and self.assumptions.size == 0:
                    self.assumptions.push(self.candidates.data[self.candidates.size - 1] ^ 1)
                if self.advance(end) == FAILED:
                    self.forced.push(self.candidates.pop())
                    self.backjump(0)
                    self.assumptions.size = 0
                    self.outcome = SEARCHING
        if self.outcome != SATISFIED:
            return None
        model = self.values()
        self.strike_out()
        return model

    @cfunc
    @nogil
    @exceptval(check=False)
    def strike_out(self) -> void:
        kept: i32 = 0
        for index in range(self.candidates.size):
            literal = self.candidates.data[index]
            if self.value[literal] > 0 and self.level[literal >> 1] == 0:
                self.forced.data[self.forced.size] = literal
                self.forced.size += 1
            elif self.value[literal] > 0:
                self.candidates.data[kept] = literal
                kept += 1
        self.candidates.size = kept
        self.backjump(0)
        self.assumptions.size = 0
        self.outcome = SEARCHING
        self.steer()

    @cfunc
    @nogil
    @exceptval(check=False)
    def steer(self) -> void:
        for index in range(self.candidates.size):
            literal = self.candidates.data[index]
            self.phase[literal >> 1] = literal & 1
            self.bump(literal >> 1)
