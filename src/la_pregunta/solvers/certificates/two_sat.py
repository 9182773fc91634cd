"""A 2-SAT refutation is a variable from which propagation fails, whichever value it gets."""

from __future__ import annotations

from cython import bint, cast, cclass, cfunc, final, int as i32, longlong as i64, p_int
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import Pool, poll

from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError
from la_pregunta.solvers.certificates.inference import Inference


def check_witness(clauses: ClauseSet, variable: i32, deadline: Deadline) -> None:
    """Checks that both values of the variable fail. With 0, the units alone must fail."""
    is_refuted: bint = False
    if 0 < variable <= clauses.variable_count:
        implications: _Implications = _Implications(clauses, deadline)
        is_refuted = implications.fails(2 * variable) and implications.fails(2 * variable + 1)
    if not (is_refuted or Inference(clauses, deadline).is_refuted):
        raise InternalError("a refutation by propagation failed its check")


@final
@cclass
class _Implications:
    """What each literal implies by one clause of at most two literals.

    A long chain waits for memory at each step, so a step looks at as few places as it can, where
    `Inference` looks at many.
    """

    deadline: Deadline
    pool: Pool
    # Lists of (implied literal, next entry). A literal's own entry is the first of its list.
    entries: p_int
    reached_from: p_int  # of each literal
    queue: p_int

    def __init__(self, clauses: ClauseSet, deadline: Deadline) -> None:
        literal_end: i64 = 2 * clauses.variable_count + 2
        self.deadline, self.pool = deadline, Pool()
        self.entries = entries = self.pool.ints(2 * literal_end + 4 * cast(i64, clauses.count))
        self.reached_from, self.queue = self.pool.ints(literal_end), self.pool.ints(literal_end)
        starts, literals = clauses.starts.data, clauses.literals.data
        spare: i64 = literal_end
        for clause in range(clauses.count):
            poll(deadline, clause)
            if 1 <= starts[clause + 1] - starts[clause] <= 2:
                first, second = literals[starts[clause]], literals[starts[clause + 1] - 1]
                for _ in range(2):
                    own = entries + 2 * (first ^ 1)
                    if own[0]:
                        entries[2 * spare], entries[2 * spare + 1] = own[0], own[1]
                        own[1] = spare
                        spare += 1
                    own[0] = second
                    first, second = second, first

    @cfunc
    def fails(self, start: i32) -> bint:
        """Tells whether the literal implies some literal and its negation."""
        reached_from, queue = self.reached_from, self.queue
        reached_from[start], queue[0] = start, start
        head: i32 = 0
        tail: i32 = 1
        while head < tail:
            poll(self.deadline, head)
            entry: i64 = queue[head]
            head += 1
            while entry and self.entries[2 * entry]:
                implied = self.entries[2 * entry]
                if reached_from[implied ^ 1] == start:
                    return True
                if reached_from[implied] != start:
                    reached_from[implied], queue[tail] = start, implied
                    tail += 1
                entry = self.entries[2 * entry + 1]
        return False
