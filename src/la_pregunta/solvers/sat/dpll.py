"""DPLL (Davis, Logemann and Loveland, 1962): unit propagation, pure literals, backtracking.

Every clause counts its true and its unassigned literals. A literal's pull is the sum, over the
open clauses that hold it, of a weight that grows as a clause shrinks. A literal whose negation has
no pull is pure, and the informed rule branches where both pulls are large.
"""

from __future__ import annotations

from cython import (
    address,
    bint,
    cast,
    cclass,
    cfunc,
    declare,
    double,
    exceptval,
    final,
    inline,
    int as i32,
    longlong as i64,
    nogil,
    p_char,
    p_int,
    p_longlong,
    p_schar,
    ulonglong as u64,
)
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet, to_signed
from cython.cimports.la_pregunta.cnf.occurrences import Occurrences
from cython.cimports.la_pregunta.native.memory import Done, IntVector, Pool, poll
from cython.cimports.la_pregunta.native.random import random_below

from la_pregunta.solvers.contract import FOUND, NONE, SLICE, Problem, Run, Search, Verdict

# What a trace says about a step. It is followed by a DIMACS literal and a clause, or zeros.
EVENTS = ("decision", "other branch", "unit", "pure", "conflict")
DECISION = declare(i32, 0)
OTHER_BRANCH = declare(i32, 1)
UNIT = declare(i32, 2)
PURE = declare(i32, 3)
CONFLICT = declare(i32, 4)
_TRACED_WORK = 10_000


def decide(problem: Problem, run: Run) -> Search:
    search = _Dpll(problem.clauses, run)
    if run.proof:
        run.proof.restart()
    while True:
        if run.proof:
            search.lemmas = ClauseSet()
        is_over = search.advance(SLICE)
        if run.proof:
            run.proof.add_steps(search.lemmas)
        if is_over:
            break
        yield None
    run.count("decisions", search.decision_count)
    return Verdict(NONE) if search.refuted else Verdict(FOUND, search.values())


def traced(clauses: ClauseSet, run: Run, most_events: i32) -> tuple[list[int], Verdict | None]:
    """Returns the search's steps, three numbers each, and its verdict unless they are too many."""
    search = _Dpll(clauses, run)
    search.trace = IntVector()
    while not search.advance(_TRACED_WORK):
        run.deadline.check()
        if search.trace.size > 3 * most_events:
            return search.trace.to_list(), None
    verdict = Verdict(NONE) if search.refuted else Verdict(FOUND, search.values())
    return search.trace.to_list(), verdict


@cfunc
@inline
@nogil
@exceptval(check=False)
def _weight(unassigned: i32) -> i64:
    return 1 << 2 * max(0, 6 - unassigned)


@final
@cclass
class _Dpll:
    """The state of the search, with an optional trace of its steps."""

    decision_count = declare(i64, visibility="readonly")
    refuted = declare(bint, visibility="readonly")
    clauses: ClauseSet
    occurrences: Occurrences
    pool: Pool
    is_true: p_schar  # of each literal
    true_count: p_int
    unassigned_count: p_int
    pull: p_longlong
    open_count: i32
    conflict: bint
    lemmas: ClauseSet  # for a proof; a pure literal takes no part in any conflict
    broken: i32  # the clause of the conflict
    trace: IntVector  # None unless the search is to be shown
    trail: IntVector
    decisions: IntVector  # the places in the trail of those whose other branch is still to come
    units: IntVector  # clauses that may be unit
    pure: IntVector  # literals that may be pure
    randomly: bint
    random: u64
    work: i64

    def __init__(self, clauses: ClauseSet, run: Run) -> None:
        literal_end = 2 * clauses.variable_count + 2
        self.clauses = clauses
        self.occurrences = Occurrences(clauses, run.deadline)
        self.pool = Pool()
        self.is_true = self.pool.chars(literal_end)
        self.pull = self.pool.longs(literal_end)
        self.true_count = self.pool.ints(clauses.count)
        self.unassigned_count = self.pool.ints(clauses.count)
        self.open_count = clauses.count
        self.trail = IntVector()
        self.decisions = IntVector()
        self.units = IntVector()
        self.pure = IntVector()
        self.randomly = run.settings["branching"] == "random"
        self.random = run.seed
        for clause in range(clauses.count):
            poll(run.deadline, clause)
            length = clauses.starts.data[clause + 1] - clauses.starts.data[clause]
            self.unassigned_count[clause] = length
            self.change_pulls(clause, _weight(length))
            if length == 0:
                self.conflict, self.broken = True, clause
            if length == 1:
                self.units.push(clause)
        for literal in range(2, literal_end):
            self.pure.push(literal)

    def advance(self, work: i64) -> bool:
        """Searches for so much work, and tells whether the search is over."""
        self.work = work
        with nogil:
            while self.work > 0 and self.open_count and not self.refuted:
                self.work -= 1
                if self.conflict:
                    self.backtrack()
                elif self.units.size:
                    self.propagate(self.units.pop())
                elif self.pure.size:
                    self.assign_if_pure(self.pure.pop())
                else:
                    self.decision_count += 1
                    self.decisions.push(self.trail.size)
                    literal = self.random_branch() if self.randomly else self.informed_branch()
                    self.note(DECISION, literal, 0)
                    self.assign(literal)
        return self.refuted or self.open_count == 0

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def note(self, event: i32, literal: i32, clause: i32) -> Done:
        if self.trace is not None:
            self.trace.push(event)
            self.trace.push(to_signed(literal))
            self.trace.push(clause)

    @cfunc
    @nogil
    @exceptval(check=False)
    def is_unassigned(self, literal: i32) -> bint:
        return not (self.is_true[literal] or self.is_true[literal ^ 1])

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def propagate(self, clause: i32) -> Done:
        if self.true_count[clause] == 0:
            literal = self.clauses.literals.data + self.clauses.starts.data[clause]
            while not self.is_unassigned(literal[0]):
                literal += 1
            self.note(UNIT, literal[0], clause)
            self.assign(literal[0])

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def assign_if_pure(self, literal: i32) -> Done:
        if self.is_unassigned(literal) and self.pull[literal] and self.pull[literal ^ 1] == 0:
            self.note(PURE, literal, 0)
            self.assign(literal)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def change_pulls(self, clause: i32, change: i64) -> Done:
        if change:
            starts = self.clauses.starts.data
            self.work -= starts[clause + 1] - starts[clause]
            for place in range(starts[clause], starts[clause + 1]):
                literal = self.clauses.literals.data[place]
                self.pull[literal] += change
                if self.pull[literal] == 0:
                    self.pure.push(literal ^ 1)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def assign(self, literal: i32) -> Done:
        starts, holders = self.occurrences.starts, self.occurrences.clauses
        self.is_true[literal] = True
        self.trail.push(literal)
        for place in range(starts[literal], starts[literal + 1]):
            clause = holders[place]
            self.true_count[clause] += 1
            if self.true_count[clause] == 1:
                self.open_count -= 1
                self.change_pulls(clause, -_weight(self.unassigned_count[clause]))
        for place in range(starts[literal ^ 1], starts[(literal ^ 1) + 1]):
            clause = holders[place]
            if self.true_count[clause] == 0:
                self.unassigned_count[clause] -= 1
                left = self.unassigned_count[clause]
                self.change_pulls(clause, _weight(left) - _weight(left + 1))
                if left == 0 and not self.conflict:
                    self.conflict, self.broken = True, clause
                if left == 1:
                    self.units.push(clause)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def unassign(self, literal: i32) -> Done:
        starts, holders = self.occurrences.starts, self.occurrences.clauses
        self.is_true[literal] = False
        for place in range(starts[literal ^ 1], starts[(literal ^ 1) + 1]):
            clause = holders[place]
            if self.true_count[clause] == 0:
                left = self.unassigned_count[clause]
                self.unassigned_count[clause] += 1
                self.change_pulls(clause, _weight(left + 1) - _weight(left))
        for place in range(starts[literal], starts[literal + 1]):
            clause = holders[place]
            self.true_count[clause] -= 1
            if self.true_count[clause] == 0:
                self.open_count += 1
                self.change_pulls(clause, _weight(self.unassigned_count[clause]))

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def backtrack(self) -> Done:
        self.note(CONFLICT, 0, self.broken)
        if self.decisions.size == 0:
            self.refuted = True
        else:
            if self.lemmas is not None:
                for index in range(self.decisions.size):
                    self.lemmas.literals.push(self.trail.data[self.decisions.data[index]] ^ 1)
                self.lemmas.close(HARD)
            place = self.decisions.pop()
            decision = self.trail.data[place]
            while self.trail.size > place:
                self.unassign(self.trail.pop())
            self.conflict = False
            self.units.size = self.pure.size = 0
            self.note(OTHER_BRANCH, decision ^ 1, 0)
            self.assign(decision ^ 1)

    @cfunc
    @nogil
    @exceptval(check=False)
    def informed_branch(self) -> i32:
        best: i32 = 0
        best_score: double = 0
        self.work -= self.clauses.variable_count // 4
        for variable in range(1, self.clauses.variable_count + 1):
            positive, negative = self.pull[2 * variable], self.pull[2 * variable + 1]
            score = cast(double, positive) * negative + positive + negative
            if score > best_score and self.is_unassigned(2 * variable):
                best, best_score = 2 * variable + (negative > positive), score
        return best

    @cfunc
    @nogil
    @exceptval(check=False)
    def random_branch(self) -> i32:
        while True:
            self.work -= 1
            literal = 2 + random_below(address(self.random), 2 * self.clauses.variable_count)
            if self.pull[literal] and self.is_unassigned(literal):
                return literal

    def values(self) -> bytes:
        count = self.clauses.variable_count + 1
        values = self.pool.chars(count)
        for variable in range(count):
            values[variable] = self.is_true[2 * variable]
        return PyBytes_FromStringAndSize(cast(p_char, values), count)
