"""Checks a DRAT proof backwards, with core-first propagation (Heule, Hunt and Wetzler, 2013).

A first pass follows the steps until propagation alone meets a conflict. The clauses behind that
conflict are the core. A second pass takes the steps back, and checks each lemma of the core
against the clauses before it, which brings more of them into the core.

Whenever the core is unsatisfiable, so is the core of one step earlier. That is why the other lemmas
need no check, and why a RAT lemma need only be resolved with clauses of the core.
"""

from __future__ import annotations

from collections.abc import Iterable

from cython import (
    bint,
    cclass,
    cfunc,
    declare,
    exceptval,
    final,
    gil,
    int as i32,
    longlong as i64,
    nogil,
    p_int,
)
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import Done, IntVector, Pool
from cython.cimports.la_pregunta.solvers.certificates.drat.propagation import (
    CHECKED,
    CORE,
    UNUSED,
    Propagation,
)
from cython.cimports.la_pregunta.solvers.certificates.drat.steps import (
    HEADER,
    PIVOT,
    SIZE,
    STATE,
    Steps,
)

from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError

WORK_PER_POLL = declare(i64, 500_000)
STEP_WORK = declare(i64, 20)


def check_proof(clauses: ClauseSet, pieces: Iterable[bytes], deadline: Deadline) -> int:
    """Raises InternalError unless the proof refutes the clauses. Returns how many lemmas it needs.

    The pieces are DRAT text, cut anywhere. The empty clause at its end may be left out.
    """
    steps: Steps = Steps()
    steps.take_given(clauses, deadline)
    rest = b""
    for piece in pieces:
        deadline.check()
        lines, _, rest = (rest + piece).rpartition(b"\n")
        steps.read(lines)
    steps.read(rest)
    checker: _Checker = _Checker(steps, deadline)
    with nogil:
        last = checker.follow()
    if last == steps.order.size:
        raise InternalError("a proof failed its check: it ends without a contradiction")
    with nogil:
        holds = checker.take_back(last)
    if not holds:
        raise InternalError("a proof failed its check: one of its lemmas does not follow")
    return checker.checked_count


@final
@cclass
class _Checker:
    """The two passes over the steps."""

    steps: Steps
    deadline: Deadline
    units: Propagation
    pool: Pool
    trail_sizes: p_int  # before each step
    unexplained: IntVector  # clauses that a conflict rests on
    unlisted: IntVector  # clauses of the core that are not in the occurrences yet
    occurrences: IntVector  # chains of (clause, next), which only RAT lemmas need
    first_occurrence: p_int  # of each literal
    checked_count: i32

    def __init__(self, steps: Steps, deadline: Deadline) -> None:
        self.steps, self.deadline = steps, deadline
        self.units = Propagation(steps.arena, steps.literal_end)
        self.pool = Pool()
        self.trail_sizes = self.pool.ints(steps.order.size)
        self.unexplained, self.unlisted = IntVector(), IntVector()
        self.occurrences = IntVector([0])
        self.first_occurrence = self.pool.ints(steps.literal_end)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def poll(self) -> Done:
        self.units.work += STEP_WORK
        if self.units.work > WORK_PER_POLL:
            self.units.work = 0
            with gil:
                self.deadline.check()

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def follow(self) -> i32:
        """Returns the step that brings a conflict, or the number of steps if none does."""
        order = self.steps.order.data
        for step in range(self.steps.order.size):
            self.poll()
            self.trail_sizes[step] = self.units.trail_size
            if order[step] > 0:
                conflict = self.add(order[step])
                if conflict:
                    self.explain(conflict)
                    return step
            elif self.is_reason(-order[step]):
                order[step] = 0  # solvers delete such clauses, and go on using their units
            else:
                self.units.detach(-order[step])
        return self.steps.order.size

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def add(self, clause: i32) -> i32:
        """Attaches the clause and propagates. Returns a clause that has become false, or 0."""
        self.units.attach(clause)
        fields, value = self.units.arena + clause, self.units.value
        if fields[SIZE] == 0 or value[fields[HEADER]] < 0:
            return clause
        if value[fields[HEADER]] == 0 and (fields[SIZE] == 1 or value[fields[HEADER + 1]] < 0):
            self.units.assign(fields[HEADER], clause)
        return self.units.propagate()

    @cfunc
    @nogil
    @exceptval(check=False)
    def is_reason(self, clause: i32) -> bint:
        fields = self.units.arena + clause
        for place in range(fields[SIZE]):
            literal = fields[HEADER + place]
            if self.units.value[literal] > 0:
                return self.units.reason[literal] == clause
        return False

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def take_back(self, last: i32) -> i32:
        """Undoes the steps from `last` down, and tells whether all lemmas of the core hold."""
        for step in range(last, self.steps.given_count - 1, -1):
            self.poll()
            clause = self.steps.order.data[step]
            if clause < 0:
                self.units.attach(-clause)
            elif clause > 0:
                self.units.detach(clause)
                self.units.undo_to(self.trail_sizes[step])
                if self.units.arena[clause + STATE] == CORE:
                    self.units.arena[clause + STATE] = CHECKED
                    self.checked_count += 1
                    if not (self.is_implied(clause, 0) or self.has_implied_resolvents(clause)):
                        return False
                    self.units.undo_to(self.trail_sizes[step])
        return True

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def is_implied(self, clause: i32, left_out: i32) -> i32:
        """Makes its literals false but for one, and tells whether that ends in a conflict (RUP)."""
        fields = self.units.arena + clause
        for place in range(fields[SIZE]):
            literal = fields[HEADER + place]
            if literal == left_out:
                continue
            if self.units.value[literal] > 0:
                self.explain(self.units.reason[literal])
                return True
            if self.units.value[literal] == 0:
                self.units.assign(literal ^ 1, 0)
        conflict = self.units.propagate()
        self.explain(conflict)
        return conflict != 0

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def has_implied_resolvents(self, lemma: i32) -> i32:
        """Checks RAT on the lemma's first literal. All its literals have been made false."""
        pivot, trail_size = self.units.arena[lemma + PIVOT], self.units.trail_size
        if not pivot:
            return False
        self.list_occurrences()
        link = self.first_occurrence + (pivot ^ 1)
        while link[0]:
            self.poll()
            occurrence = self.occurrences.data + link[0]
            if self.units.arena[occurrence[0] + STATE] == CHECKED:  # it came after this lemma
                link[0] = occurrence[1]
                continue
            if not self.is_implied(occurrence[0], pivot ^ 1):
                return False
            self.units.undo_to(trail_size)
            link = occurrence + 1
        return True

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def list_occurrences(self) -> Done:
        while self.unlisted.size:
            self.poll()
            clause = self.unlisted.pop()
            fields = self.units.arena + clause
            if fields[STATE] == CORE:
                for place in range(fields[SIZE]):
                    first = self.first_occurrence + fields[HEADER + place]
                    self.occurrences.push(clause)
                    self.occurrences.push(first[0])
                    first[0] = self.occurrences.size - 2

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def explain(self, clause: i32) -> Done:
        """Brings the clause, if any, into the core with all that made its literals false."""
        value, is_explained, reason = self.units.value, self.units.is_explained, self.units.reason
        if clause:
            self.unexplained.push(clause)
        while self.unexplained.size:
            clause = self.unexplained.pop()
            fields = self.units.arena + clause
            if fields[STATE] == UNUSED:
                self.units.move_to_core(clause)
                self.unlisted.push(clause)
            for place in range(fields[SIZE]):
                cause = fields[HEADER + place] ^ 1
                if value[cause] > 0 and not is_explained[cause]:
                    is_explained[cause] = True
                    if reason[cause]:
                        self.unexplained.push(reason[cause])
