"""Conflict-driven clause learning, with assumptions and with clauses added between searches.

It has saved phases, restarts when recent glue runs above the average (Audemard and Simon, 2012),
and no preprocessing: it is for input that is answered before a hand-over would be complete.
Of equally active variables it takes the lowest, so that a formula's own come before its helpers.

Lazy constraints are asked for cuts before a model is accepted, and now and then on the way.
"""

from __future__ import annotations

from collections.abc import Iterable

from cython import (
    address,
    bint,
    cast,
    declare,
    double,
    gil,
    int as i32,
    longlong as i64,
    nogil,
    p_char,
    p_int,
    ulonglong as u64,
    void,
)
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet, from_signed, to_signed
from cython.cimports.la_pregunta.native.memory import Done, IntVector, poll
from cython.cimports.la_pregunta.native.random import random_fraction
from cython.cimports.la_pregunta.solvers.sat.cdcl.analyze import USED, Learner
from cython.cimports.la_pregunta.solvers.sat.cdcl.search import FAILED, SATISFIED, SEARCHING
from cython.cimports.la_pregunta.solvers.sat.cdcl.watches import GLUE, HEADER, SIZE

from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import (
    FOUND,
    NONE,
    PROMISING,
    SLICE,
    Problem,
    Run,
    Search,
    Sliced,
    Verdict,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

KEPT_GLUE = declare(i32, 2)  # learned clauses this good stay for ever
LONGEST_JUMP = declare(i32, 2000)  # in assignments
NEARLY_ALL = 0.995  # of the variables, assigned without a conflict
PROMISING_CONFLICTS = 25_000  # after which such a trail has led nowhere
NOTABLE_PROGRESS = 0.1  # of the variables that the longest trail had left open
PATIENCE = 3  # slices, for which such progress is evidence
HEAP_WORK = declare(i32, 14)  # of taking a variable out, and putting it back
GLUE_CLASSES = declare(i32, 64)
LONGEST_KEPT_CUT = declare(i32, 40)
LONG_CUT_GLUE = declare(i32, 4)
SEARCH_PER_SEPARATION = declare(i32, 6)  # the work between two looks for cuts, for that of one
STEERING_CUTS = declare(i32, 20)  # between two repairs of the phases, and an eighth of all so far


def decide(problem: Problem, run: Run) -> Search:
    solver: Cdcl = Cdcl(problem.clauses, run.deadline, seed=run.seed, decay=run.settings["decay"])
    try:
        if run.proof:
            run.proof.restart()
            while True:
                solver.proof_steps = ClauseSet(weighted=True)
                searching = solver.search(SLICE)
                run.proof.add_steps(solver.proof_steps)
                if not searching:
                    break
                yield None
        else:
            yield from _search_with_evidence(solver)
    finally:
        run.count("conflicts", solver.conflict_count)
    return Verdict(FOUND, solver.values()) if solver.outcome == SATISFIED else Verdict(NONE)


def _search_with_evidence(solver: Cdcl) -> Sliced[None]:
    """Searches. A slice is PROMISING if the longest trail is nearly whole, or still grows."""
    fewest_open = patience = 0
    while solver.search(SLICE):
        left_open = solver.variable_count - solver.longest_trail
        patience -= 1
        if left_open < (1 - NOTABLE_PROGRESS) * fewest_open:
            fewest_open, patience = left_open, PATIENCE
        fewest_open = fewest_open or left_open
        is_near = patience > 0 or solver.longest_trail >= NEARLY_ALL * solver.variable_count
        yield PROMISING if is_near and solver.conflict_count < PROMISING_CONFLICTS else None


class Cdcl(Learner):
    """The solver, over the hard clauses of a normalized set. Its methods take DIMACS literals."""

    conflict_count: i64
    variable_count: i32
    longest_trail: i32  # without a conflict
    outcome: i32
    recent_glue: double
    average_glue: double
    next_restart: i64
    proof_steps: ClauseSet  # if set: learned clauses with the weight 1, dropped ones with 0
    proved_units: i32
    lazy: list[Any]  # Guarded constraints, which a model must also meet
    cut_count: i64
    cuts: ClauseSet | None  # if set, it gets a copy of each
    next_separation: i64
    next_steering: i64

    def __init__(
        self,
        clauses: ClauseSet,
        deadline: Deadline,
        *,
        capacity: i32 = 0,
        seed: u64 = 0,
        decay: double = 0.95,
        lazy: Iterable[Any] = (),
    ) -> None:
        Learner.__init__(self, max(capacity, clauses.variable_count), decay)
        self.phase = self.pool.chars(self.capacity + 1)
        self.glue_counts = self.pool.ints(GLUE_CLASSES)
        self.assumptions, self.late_units = IntVector(), IntVector()
        self.next_clean_up = self.clean_up_interval = 2000
        self.lazy = []
        self.add_lazy(lazy)
        self.load(clauses, deadline)
        is_seeded: bint = seed != 0
        for variable in range(1, clauses.variable_count + 1):
            poll(deadline, variable)
            if is_seeded:
                self.activity[variable] = 1e-6 * random_fraction(address(seed))
            self.order.put(variable, self.activity[variable], -variable)
        self.variable_count = clauses.variable_count

    def use_variables(self, count: i32) -> None:
        if count > self.capacity:
            raise IndexError(count)
        for variable in range(self.variable_count + 1, count + 1):
            self.order.put(variable, self.activity[variable], -variable)
        self.variable_count = max(self.variable_count, count)

    def literal_of(self, dimacs: i32) -> i32:
        if not 0 < abs(dimacs) <= self.variable_count:
            raise IndexError(dimacs)
        return from_signed(dimacs)

    def add_clause(self, clause: Iterable[int]) -> None:
        self.backjump(0)
        literals = IntVector()
        for dimacs in dict.fromkeys(clause):
            literal = self.literal_of(dimacs)
            if self.value[literal] > 0:
                return
            if self.value[literal] == 0:
                literals.push(literal)
        if literals.size == 0:
            self.refuted = True
        elif literals.size == 1:
            self.assign(literals.data[0], 0)
        else:
            self.attach(self.store(literals.data, literals.size, 0))

    def add_lazy(self, constraints: Iterable[Any]) -> None:
        self.lazy += constraints
        self.has_lazy = len(self.lazy) > 0

    def prefer(self, literals: Iterable[int]) -> None:
        """Makes the next search try these literals before their negations."""
        self.backjump(0)
        for dimacs in literals:
            self.phase[self.literal_of(dimacs) >> 1] = dimacs > 0

    def solve(self, assumptions: Iterable[int] = ()) -> Sliced[bool]:
        """Tells whether the clauses and the assumptions can hold. Then see `values` or `failed`."""
        self.assume(IntVector([self.literal_of(dimacs) for dimacs in assumptions]))
        while self.search(SLICE):
            yield None
        return self.outcome == SATISFIED

    def search(self, work: i64) -> bool:
        """Searches for so much work, and tells whether there is more to do."""
        with nogil:
            self.advance(self.work + work)
        return self.outcome == SEARCHING

    def assume(self, literals: IntVector) -> Done:
        """Sets the assumptions, and keeps the levels of those that the last search had too."""
        shared: i32 = 0
        most = min(literals.size, self.assumptions.size)
        while shared < most and literals.data[shared] == self.assumptions.data[shared]:
            shared += 1
        self.backjump(shared)
        self.assumptions = literals
        self.outcome = SEARCHING

    def values(self) -> bytes:
        for variable in range(1, self.variable_count + 1):
            self.phase[variable] = self.value[2 * variable] > 0
        return PyBytes_FromStringAndSize(cast(p_char, self.phase), self.variable_count + 1)

    def failed(self) -> list[int]:
        """Returns assumptions that cannot hold together, or none if the clauses alone cannot."""
        count = 0 if self.refuted else self.learned.size
        return [to_signed(self.learned.data[index]) for index in range(count)]

    def advance(self, end: i64) -> i32:
        """Searches until there is an outcome, or `work` reaches `end`."""
        while self.outcome == SEARCHING and self.work < end:
            while self.late_units.size and self.level_starts.size == 0:
                unit = self.late_units.pop()
                self.refuted |= self.value[unit] < 0
                if self.value[unit] == 0:
                    self.assign(unit, 0)
            conflict = 0 if self.refuted else self.propagate()
            if self.refuted or (conflict and self.level_starts.size == 0):
                self.refuted = True
                self.outcome = FAILED
            elif conflict:
                self.learn_from(conflict)
            elif self.conflict_count >= self.next_clean_up:
                self.clean_up()
            elif self.should_restart():
                self.next_restart = self.conflict_count + 50 + self.trail_size // 64
                self.backjump(self.assumptions.size)
            elif self.level_starts.size < self.assumptions.size:
                self.take_assumption(self.assumptions.data[self.level_starts.size])
            elif self.should_separate():
                with gil:
                    if not self.separate():
                        self.branch()
            else:
                self.branch()
        return self.outcome

    def learn_from(self, conflict: i32) -> Done:
        self.conflict_count += 1
        level = self.analyze(conflict)
        previous = self.level_starts.size - 1
        self.longest_trail = max(self.longest_trail, self.level_starts.data[previous])
        spared = self.level_starts.data[previous] - self.level_starts.data[level]
        # Where a jump would undo much work, the clause is just as well asserted one level back.
        stays: bint = spared > LONGEST_JUMP and previous >= self.assumptions.size
        stays &= self.conflict_count < self.next_clean_up  # so that late units cannot go in circles
        self.backjump(previous if stays else level)
        if stays and self.learned.size == 1:  # with no reason, it has to be a decision for now
            self.late_units.push(self.learned.data[0])
            self.level_starts.push(self.trail_size)
        self.recent_glue += (self.glue - self.recent_glue) / min(self.conflict_count, 32)
        self.average_glue += (self.glue - self.average_glue) / min(self.conflict_count, 8192)
        self.log(self.learned.data, self.learned.size, True)
        clause: i32 = 0
        if self.learned.size > 1:
            clause = self.store(self.learned.data, self.learned.size, self.glue)
            self.attach(clause)
        self.assign(self.learned.data[0], clause)

    def should_separate(self) -> bint:
        is_due: bint = self.work >= self.next_separation or self.trail_size == self.variable_count
        return self.has_lazy and is_due

    def separate(self) -> i32:
        """Adds the cuts of the lazy constraints, and returns how many there were."""
        found: ClauseSet = ClauseSet()
        work: i64 = 0
        for constraint in self.lazy:
            work += constraint.add_cuts(self, found)
        self.work += work
        self.next_separation = self.work + SEARCH_PER_SEPARATION * work
        self.cut_count += found.count
        if self.cuts is not None:
            self.cuts.extend(found)
        starts = found.starts.data
        for cut in range(found.count):
            if not self.refuted:
                self.add_cut(found.literals.data + starts[cut], starts[cut + 1] - starts[cut])
        if found.count and self.cut_count >= self.next_steering:
            self.next_steering = self.cut_count + STEERING_CUTS + self.cut_count // 8
            self.backjump(self.assumptions.size)
            for constraint in self.lazy:
                constraint.steer(self)
        return found.count

    def fails(self, literal: i32) -> i32:
        """Tells whether propagation refutes the literal, which is then false for good."""
        self.backjump(0)
        if self.refuted or self.propagate():
            self.refuted = True
        if self.refuted or self.value[literal]:
            return False
        self.level_starts.push(self.trail_size)
        self.assign(literal, 0)
        conflict = self.propagate()
        self.undo_to(0)
        if conflict:
            self.assign(literal ^ 1, 0)
        return conflict != 0

    def add_cut(self, literals: p_int, size: i32) -> Done:
        """Learns a clause in the middle of a search, and goes back as far as that takes."""
        kept: i32 = 0
        for index in range(size):
            literal = literals[index]
            sign: i32 = 1 + (literal & 1)
            is_lost: bint = self.value[literal] < 0 and self.level[literal >> 1] == 0
            if not is_lost and self.marks[literal >> 1] != sign:
                self.mark(literal >> 1, sign)
                literals[kept] = literal
                kept += 1
        self.clear_marks()
        for watched in range(min(kept, 2)):
            for index in range(watched + 1, kept):
                if self.lateness(literals[index]) > self.lateness(literals[watched]):
                    literals[index], literals[watched] = literals[watched], literals[index]
        if kept == 0:
            self.refuted = True
        elif kept == 1:
            self.backjump(0)
            if self.value[literals[0]] == 0:
                self.assign(literals[0], 0)
        else:
            clause = self.store(literals, kept, LONG_CUT_GLUE if kept > LONGEST_KEPT_CUT else 0)
            self.attach(clause)
            if self.value[literals[0]] <= 0 and self.value[literals[1]] < 0:
                self.backjump(self.level[literals[1] >> 1])
                if self.value[literals[0]] < 0:
                    self.learn_from(clause)
                else:
                    self.assign(literals[0], clause)

    def lateness(self, literal: i32) -> i32:
        """Ranks literals as watches: true ones, then open ones, then false ones by their level."""
        if self.value[literal] < 0:
            return self.level[literal >> 1]
        return self.level_starts.size + 1 + self.value[literal]

    def should_restart(self) -> bint:
        due: bint = self.conflict_count >= self.next_restart
        return due and self.recent_glue > 1.15 * self.average_glue

    def take_assumption(self, literal: i32) -> Done:
        if self.value[literal] < 0:
            self.blame_decisions(literal)
            self.outcome = FAILED
        else:
            self.level_starts.push(self.trail_size)
            if self.value[literal] == 0:
                self.assign(literal, 0)

    def branch(self) -> Done:
        if self.trail_size == self.variable_count:
            self.outcome = SATISFIED
        else:
            variable = self.order.pop()
            self.work += HEAP_WORK
            while self.value[2 * variable]:
                variable = self.order.pop()
                self.work += HEAP_WORK
            self.level_starts.push(self.trail_size)
            self.assign(2 * variable + (not self.phase[variable]), 0)

    def backjump(self, level: i32) -> void:
        if level < self.level_starts.size:
            for place in range(self.level_starts.data[level], self.trail_size):
                variable = self.trail[place] >> 1
                self.phase[variable] = not self.trail[place] & 1
                if not self.order.holds(variable):
                    self.order.put(variable, self.activity[variable], -variable)
            self.undo_to(level)

    def worth(self, fields: p_int) -> i32:
        """Rates a clause for `clean_up`. Lower is better, and 0 is always kept."""
        glue = fields[GLUE] & ~USED
        if glue <= KEPT_GLUE:
            return 0
        return min(glue if fields[GLUE] & USED else glue + 12, GLUE_CLASSES - 1)

    def clean_up(self) -> Done:
        """Drops the worse half of the learned clauses. At level 0 no clause is a needed reason."""
        self.backjump(0)
        while self.proved_units < self.trail_size:  # before their reasons can be dropped
            self.log(self.trail + self.proved_units, 1, True)
            self.proved_units += 1
        self.clean_up_interval += 300
        self.next_clean_up = self.conflict_count + self.clean_up_interval
        arena, room = self.arena.data, self.glue_counts
        for worth in range(GLUE_CLASSES):
            room[worth] = 0
        clause: i32 = 1
        surplus: i32 = 0
        while clause < self.arena.size:
            room[self.worth(arena + clause)] += 1
            surplus += self.worth(arena + clause) != 0
            clause += HEADER + arena[clause + SIZE]
        surplus //= 2
        # From here on, `room` is how many of each class are to go, oldest first.
        for worth in range(GLUE_CLASSES - 1, -1, -1):
            room[worth] = min(room[worth], surplus)
            surplus -= room[worth]
        clause = kept_end = 1
        while clause < self.arena.size:
            length = HEADER + arena[clause + SIZE]
            if room[self.worth(arena + clause)]:
                room[self.worth(arena + clause)] -= 1
                self.log(arena + clause + HEADER, arena[clause + SIZE], False)
            else:
                arena[clause + GLUE] &= ~USED
                for index in range(length):
                    arena[kept_end + index] = arena[clause + index]
                kept_end += length
            clause += length
        self.work += self.arena.size
        self.arena.size = kept_end
        self.attach_all()

    def log(self, literals: p_int, size: i32, kept: bint) -> Done:
        if self.proof_steps is not None:
            self.proof_steps.literals.extend(literals, size)
            self.proof_steps.close(kept)
