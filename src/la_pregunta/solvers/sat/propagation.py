"""Unit propagation, and then guesses that are never taken back once they have propagated.

This is single look-ahead unit resolution (Schlipf and others, 1995). It decides Horn clauses under
any renaming of signs. Where it gives up, it hands on the clauses without what the units settle.
"""

from __future__ import annotations

from cython import bint, cclass, final, int as i32, longlong as i64, nogil
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.memory import poll
from cython.cimports.la_pregunta.solvers.sat.cdcl.watches import Propagator

from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import FOUND, NONE, SLICE, UNKNOWN, Problem, Run, Search, Verdict


def decide(problem: Problem, run: Run) -> Search:
    clauses = problem.clauses
    guesser: _Guesser = _Guesser(clauses, run.deadline)
    if guesser.refuted:
        return Verdict(NONE)
    for _ in range(2 + clauses.literal_count // 100_000):
        if not guesser.guess(SLICE):
            break
        yield None
    if guesser.next_variable > clauses.variable_count:
        return Verdict(FOUND, guesser.values())
    verdict = Verdict(UNKNOWN, reason="propagation alone does not decide this")
    guesser.undo_to(0)
    if guesser.trail_size:
        verdict.rest = Problem(guesser.rest_of(clauses, run.deadline), problem.gates)
    return verdict


@final
@cclass
class _Guesser(Propagator):
    """Tries each open variable both ways, and keeps the first value that propagates."""

    next_variable: i32

    def __init__(self, clauses: ClauseSet, deadline: Deadline) -> None:
        Propagator.__init__(self, clauses.variable_count)
        self.load(clauses, deadline)
        self.next_variable = 1
        if not self.refuted and self.propagate():
            self.refuted = True

    def guess(self, work: i64) -> bool:
        """Guesses for so much work, and tells whether there is more to do."""
        work += self.work
        stuck: bint = False
        with nogil:
            while self.next_variable <= self.capacity and self.work < work and not stuck:
                for side in range(2):
                    if self.value[2 * self.next_variable] == 0:
                        self.level_starts.push(self.trail_size)
                        self.assign(2 * self.next_variable + 1 - side, 0)
                        if self.propagate():
                            self.undo_to(self.level_starts.size - 1)
                stuck = self.value[2 * self.next_variable] == 0
                self.next_variable += not stuck
        return self.next_variable <= self.capacity and not stuck

    def rest_of(self, clauses: ClauseSet, deadline: Deadline) -> ClauseSet:
        """Returns clauses with the same models: the units, and what they leave of the others."""
        rest = ClauseSet(clauses.variable_count)
        for place in range(self.trail_size):
            rest.literals.push(self.trail[place])
            rest.close(HARD)
        starts, literals = clauses.starts.data, clauses.literals.data
        for clause in range(clauses.count):
            poll(deadline, clause)
            for place in range(starts[clause], starts[clause + 1]):
                if self.value[literals[place]] > 0:
                    rest.literals.size = rest.starts.data[rest.count]
                    break
                if self.value[literals[place]] == 0:
                    rest.literals.push(literals[place])
            else:
                rest.close(HARD)
        return rest
