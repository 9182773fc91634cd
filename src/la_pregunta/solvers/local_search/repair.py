"""Local search whose moves are short CDCL searches, after Polosat (Nadel, 2020).

A move insists on one literal of a broken soft clause, and lets every other variable keep its value
if it can. The hard clauses hold after each move, however tight they are.
"""

from __future__ import annotations

from cython import (
    address,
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
    ulonglong as u64,
)
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import Done, IntVector, Pool
from cython.cimports.la_pregunta.native.random import random_below
from cython.cimports.la_pregunta.solvers.sat.cdcl.search import SATISFIED, SEARCHING, Cdcl

from la_pregunta.solvers.contract import (
    SLICE,
    UNKNOWN,
    WAITING,
    Problem,
    Run,
    Search,
    Sliced,
    Verdict,
)
from la_pregunta.solvers.local_search.walker import ENDLESS, patience

CONFLICTS_PER_MOVE = declare(i32, 300)
_FIRST_WORK = 3 * SLICE


def propagated_start(clauses: ClauseSet, run: Run) -> Sliced[bytes]:
    """Returns a start: the values that the wishes prefer, mended by a short CDCL search."""
    search: Repair = Repair(clauses, run)
    while search.search(SLICE) and search.work < _FIRST_WORK + 40 * clauses.literal_count:
        yield WAITING  # it belongs to the start, which even a short turn must complete
    return search.values() if search.outcome == SATISFIED else search.phases()


def repair(problem: Problem, run: Run) -> Search:
    search: Repair = Repair(problem.clauses, run)
    bounds = run.bounds
    limit = run.settings["steps"]
    work_limit = ENDLESS if limit else patience(problem.clauses, run)
    try:
        while not search.refuted and search.work < work_limit and search.moves < (limit or ENDLESS):
            cost, values, _ = bounds.best
            if values is not None and (cost < search.best_cost or not search.has_best):
                search.adopt(values, cost)
            if search.improve(min(SLICE, 1000 + search.work), limit or ENDLESS):
                bounds.offer(search.best_values(), search.best_cost, run.solver)
            yield None
    finally:
        run.count("steps", search.moves)
    return Verdict(UNKNOWN)


@final
@cclass
class Repair(Cdcl):
    """A CDCL solver over the hard clauses, whose phases are the best assignment so far."""

    soft: ClauseSet
    leaning: p_schar  # 1 or 0 for a variable that wishes are about by itself; else -1
    best: p_schar
    has_best: bint
    best_cost: i64
    broken: IntVector  # the soft clauses that `best` breaks
    is_moving: bint
    is_improved: bint
    last_conflict: i64
    moves: i64
    random: u64

    def __init__(self, clauses: ClauseSet, run: Run) -> None:
        Cdcl.__init__(self, clauses, run.deadline)
        self.soft = clauses.only(False)
        self.random = run.seed
        self.broken = IntVector()
        self.best = self.pool.chars(self.capacity + 1)
        self.leaning = self.pool.chars(self.capacity + 1)
        scratch = Pool()
        pull = scratch.doubles(self.capacity + 1)
        starts, literals = self.soft.starts.data, self.soft.literals.data
        for variable in range(self.capacity + 1):
            self.leaning[variable] = -1
        for clause in range(self.soft.count):
            size = starts[clause + 1] - starts[clause]
            for place in range(starts[clause], starts[clause + 1]):
                share = 1.0 * self.soft.weight(clause) / size / size
                pull[literals[place] >> 1] += -share if literals[place] & 1 else share
                if size == 1:
                    self.leaning[literals[place] >> 1] = 0
        for variable in range(1, self.capacity + 1):
            self.phase[variable] = pull[variable] > 0
            self.leaning[variable] = self.phase[variable] if self.leaning[variable] == 0 else -1
            self.activity[variable] = 1e-20 * abs(pull[variable])  # the heaviest is decided first
            self.order.put(variable, self.activity[variable], 0)
        self.is_moving = True

    def phases(self) -> bytes:
        self.backjump(0)
        return PyBytes_FromStringAndSize(cast(p_char, self.phase), self.capacity + 1)

    def best_values(self) -> bytes:
        return PyBytes_FromStringAndSize(cast(p_char, self.best), self.capacity + 1)

    def adopt(self, values: bytes, cost: i64) -> None:
        for variable in range(1, self.capacity + 1):
            self.best[variable] = values[variable]
        self.has_best, self.best_cost, self.is_moving = True, cost, False
        self.list_broken()

    def improve(self, work: i64, most_moves: i64) -> bool:
        """Makes moves for so much work, and tells whether it found a better assignment."""
        work += self.work
        self.is_improved = False
        with nogil:
            while self.work < work and not self.refuted and self.moves < most_moves:
                if not self.is_moving:
                    self.begin_move()
                self.work += 1
                if self.advance(min(work, self.work + 100_000)) == SATISFIED:
                    self.judge()
                is_stuck: bint = self.has_best and self.conflict_count > self.last_conflict
                self.is_moving = self.outcome == SEARCHING and not is_stuck
                if self.is_improved and self.moves == 0:
                    break
        return self.is_improved

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def begin_move(self) -> Done:
        random, starts = address(self.random), self.soft.starts.data
        self.moves += 1
        self.backjump(0)
        self.assumptions.size = 0
        self.outcome = SEARCHING
        self.last_conflict = self.conflict_count + CONFLICTS_PER_MOVE
        self.work += 6 * self.capacity
        hopeful: bint = random_below(random, 4) == 0
        for variable in range(1, self.capacity + 1):
            leans: bint = hopeful and self.leaning[variable] >= 0
            self.phase[variable] = self.leaning[variable] if leans else self.best[variable]
        if self.broken.size:
            clause = self.broken.data[random_below(random, self.broken.size)]
            place = starts[clause] + random_below(random, starts[clause + 1] - starts[clause])
            self.assumptions.push(self.soft.literals.data[place])

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def judge(self) -> Done:
        """Prices the new model, and keeps it if it is no worse, so as to move along plateaus."""
        starts, literals = self.soft.starts.data, self.soft.literals.data
        self.work += self.soft.literals.size
        cost: i64 = 0
        for clause in range(self.soft.count):
            holds: i32 = 0
            for place in range(starts[clause], starts[clause + 1]):
                holds |= self.value[literals[place]] > 0
            cost += 0 if holds else self.soft.weight(clause)
        if cost <= self.best_cost or not self.has_best:
            self.is_improved |= cost < self.best_cost or not self.has_best
            self.has_best, self.best_cost = True, cost
            for variable in range(1, self.capacity + 1):
                self.best[variable] = self.value[2 * variable] > 0
            self.list_broken()

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def list_broken(self) -> Done:
        starts, literals = self.soft.starts.data, self.soft.literals.data
        self.work += self.soft.literals.size
        self.broken.size = 0
        for clause in range(self.soft.count):
            holds: i32 = starts[clause] == starts[clause + 1]
            for place in range(starts[clause], starts[clause + 1]):
                holds |= self.best[literals[place] >> 1] ^ literals[place] & 1
            if not holds:
                self.broken.push(clause)
