"""Large-neighbourhood search (Shaw, 1998), guided by a solution (Demirović and others, 2018).

A move frees some variables around one broken wish, and keeps the rest. It either insists on that
wish at no higher cost, or asks for a lower cost; and after each gain it asks for another, with what
it has learned. Each kind of move has a size of its own, which grows when the move is refuted and
shrinks when it runs out of conflicts. The kinds get work in proportion to their recent gains.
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
    int as i32,
    longlong as i64,
    nogil,
    p_char,
    p_double,
    p_longlong,
    p_schar,
    ulonglong as u64,
    void,
)
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.cnf.occurrences import Occurrences
from cython.cimports.la_pregunta.native.memory import Done, IntVector
from cython.cimports.la_pregunta.native.random import random_below, random_fraction
from cython.cimports.la_pregunta.solvers.local_search.bounded_search import BoundedSearch
from cython.cimports.la_pregunta.solvers.sat.cdcl.search import FAILED, SATISFIED, SEARCHING

from la_pregunta.solvers.contract import SLICE, UNKNOWN, Problem, Run, Search, Verdict
from la_pregunta.solvers.local_search.walker import ENDLESS, patience

# What a move keeps outside its neighbourhood, beside the wishes that hold there.
SCATTERED = declare(i32, 0)  # nothing; and the neighbourhood is not connected, as the others are
ONLY_WISHES = declare(i32, 1)
TRUE_VARIABLES = declare(i32, 2)  # which in most encodings are the choices that were made
ALL_VARIABLES = declare(i32, 3)
SHAPES = declare(i32, 4)
KINDS = declare(i32, 8)  # each shape with few conflicts, and with many

FEW_CONFLICTS = declare(i32, 30)
MANY_CONFLICTS = declare(i32, 500)
PATIENT_MOVES = declare(i32, 1000)  # without a new best, after which a move gets as many again
STUCK_MOVES = declare(i32, 30)  # without a gain, after which a move may make the cost worse
GROWTH = declare(double, 1.1)
GROWTH_AFTER_A_TIE = declare(double, 1.02)
SHRINKAGE = declare(double, 0.9)
WORTH_OF_A_TIE = declare(double, 0.02)  # where a gain is worth 1
MEMORY = declare(double, 0.99)
NO_COST = declare(i64, 0x7FFFFFFFFFFFFFFF)


def neighbourhoods(problem: Problem, run: Run) -> Search:
    bounds, limit = run.bounds, run.settings["steps"]
    search: _Moves = _Moves(problem.clauses, run)
    work_limit = ENDLESS if limit else patience(problem.clauses, run)
    try:
        while not search.refuted and search.work < work_limit and search.moves < (limit or ENDLESS):
            cost, values, _ = bounds.best
            if values is not None and cost < search.best_cost:
                search.adopt(values)
            if search.improve(min(SLICE // 2, 1000 + search.work), limit or ENDLESS):
                bounds.offer(search.best_values(), search.best_cost, run.solver)
            yield None
    finally:
        run.count("steps", search.moves)
        run.count("conflicts", search.conflict_count)
    return Verdict(UNKNOWN)


@final
@cclass
class _Moves(BoundedSearch):
    """The moves around the assignment `guide`, which is the best or a little worse."""

    cost: i64
    best: p_schar
    best_cost: i64
    own_count: i32
    occurrences: Occurrences
    broken: IntVector  # the literals that break wishes
    freed: IntVector
    freed_in: p_longlong  # the last move that freed each variable
    is_moving: bint
    kind: i32
    last_conflict: i64
    work_before: i64
    moves: i64
    last_gain: i64  # the move
    last_loss: i64
    last_best: i64
    # Of each kind: the share of the variables that it frees, and its recent gains and work.
    shares: p_double
    gains: p_double
    efforts: p_double
    random: u64

    def __init__(self, clauses: ClauseSet, run: Run) -> None:
        BoundedSearch.__init__(self, clauses, run.deadline, loads=True)
        self.own_count, self.random = clauses.variable_count, run.seed
        self.cost = self.best_cost = NO_COST
        self.best = self.pool.chars(self.own_count + 1)
        self.occurrences = Occurrences(self.relaxed, run.deadline)
        self.broken, self.freed = IntVector(), IntVector()
        self.freed_in = self.pool.longs(self.capacity + 1)
        self.shares, self.gains = self.pool.doubles(KINDS), self.pool.doubles(KINDS)
        self.efforts = self.pool.doubles(KINDS)
        for kind in range(KINDS):
            self.shares[kind] = 0.1

    def best_values(self) -> bytes:
        return PyBytes_FromStringAndSize(cast(p_char, self.best), self.own_count + 1)

    def adopt(self, values: bytes) -> None:
        for variable in range(1, self.own_count + 1):
            self.guide[variable] = values[variable]
        self.price_guide()
        self.is_moving = False

    def improve(self, work: i64, most_moves: i64) -> bool:
        """Makes moves for so much work, and tells whether it found a better assignment."""
        end, before = self.work + work, self.best_cost
        with nogil:
            while (
                self.work < end and not self.refuted and (self.is_moving or self.moves < most_moves)
            ):
                self.work += 1
                if not self.is_moving:
                    self.begin_move()
                elif self.outcome == SEARCHING and self.conflict_count <= self.last_conflict:
                    self.step()
                else:
                    self.end_move()
        return self.best_cost < before

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def price_guide(self) -> Done:
        starts, literals = self.soft.starts.data, self.soft.literals.data
        self.work += self.soft.literals.size + self.own_count
        self.broken.size = self.cost = 0
        for clause in range(self.soft.count):
            holds: i32 = 0
            for place in range(starts[clause], starts[clause + 1]):
                holds |= self.guide[literals[place] >> 1] ^ literals[place] & 1
            breaker = self.breakers.data[clause]
            self.guide[breaker >> 1] = holds ^ 1 ^ breaker & 1
            if not holds:
                self.cost += self.soft.weight(clause)
                self.broken.push(breaker)
        if self.cost <= self.best_cost:
            self.last_best = self.moves if self.cost < self.best_cost else self.last_best
            self.best_cost = self.cost
            for variable in range(1, self.own_count + 1):
                self.best[variable] = self.guide[variable]

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def begin_move(self) -> Done:
        self.reset()
        self.moves += 1
        self.is_moving, self.kind, self.work_before = True, self.next_kind(), self.work
        idle_rounds = (self.moves - self.last_best) // PATIENT_MOVES
        conflicts = FEW_CONFLICTS if self.kind < SHAPES else MANY_CONFLICTS
        self.last_conflict = self.conflict_count + conflicts * (1 + idle_rounds)
        self.work += 2 * self.capacity
        self.limit, self.is_hopeful = self.cost, random_below(address(self.random), 2) == 0
        if self.broken.size == 0:  # there is no assignment yet, so the search has to get longer
            self.last_conflict += self.conflict_count
        else:
            breaker = self.some_breaker()
            self.free_around(breaker >> 1)
            if self.moves > max(self.last_gain, self.last_loss) + STUCK_MOVES:
                allowed = 2 * min(self.price[breaker], (NO_COST - self.best_cost) // 2)
                self.limit = max(self.cost, self.best_cost + allowed)
            if self.limit > self.cost or random_below(address(self.random), 2):
                self.fix(breaker ^ 1)
            else:
                self.limit -= 1
            # A long search for a heavy wish may give up any of the lighter ones.
            is_heavy: bint = self.price[breaker] > self.cost // self.broken.size
            lightest = self.price[breaker] if is_heavy and self.kind >= SHAPES else 0
            self.keep_the_rest(self.kind % SHAPES, lightest)

    @cfunc
    @nogil
    @exceptval(check=False)
    def some_breaker(self) -> i32:
        """Picks a literal that breaks a wish, half of the time in proportion to its price."""
        breaker = self.broken.data[random_below(address(self.random), self.broken.size)]
        total: double = 0
        for index in range(self.broken.size * random_below(address(self.random), 2)):
            price = self.price[self.broken.data[index]]
            total += price
            if random_fraction(address(self.random)) * total < price:
                breaker = self.broken.data[index]
        return breaker

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def keep_the_rest(self, shape: i32, lightest: i64) -> Done:
        for index in range(self.priced.size):
            breaker = self.priced.data[index]
            holds: bint = self.guide[breaker >> 1] == breaker & 1
            is_kept: bint = holds and self.price[breaker] >= lightest
            if is_kept and self.freed_in[breaker >> 1] != self.moves:
                self.fix(breaker ^ 1)
        first = random_below(address(self.random), self.own_count)
        for index in range(self.own_count if shape >= TRUE_VARIABLES else 0):
            variable = 1 + (first + index) % self.own_count
            is_kept = self.guide[variable] != 0 or shape == ALL_VARIABLES
            if is_kept and self.freed_in[variable] != self.moves:
                self.fix_if_possible(2 * variable + 1 - self.guide[variable])

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def end_move(self) -> Done:
        """Takes the model if there is one. After a gain, the move goes on under a lower limit."""
        before = self.cost
        if self.outcome == SATISFIED:
            for variable in range(1, self.own_count + 1):
                self.guide[variable] = self.value[2 * variable] > 0
            self.price_guide()
        elif self.outcome == FAILED and before == NO_COST:
            self.refuted = True
        if self.cost < before:
            self.last_gain, self.limit, self.outcome = self.moves, self.cost - 1, SEARCHING
            self.backjump(0)
            self.recount_from(self.trail_size)
        else:
            self.last_loss = self.moves if self.cost > before else self.last_loss
            self.is_moving = False
            self.judge(self.kind)

    @cfunc
    @nogil
    @exceptval(check=False)
    def judge(self, kind: i32) -> void:
        change: double = GROWTH if self.outcome == FAILED else SHRINKAGE
        gain: double = 0
        if self.last_gain == self.moves:
            change, gain = 1, 1
        elif self.outcome == SATISFIED:
            change, gain = GROWTH_AFTER_A_TIE, WORTH_OF_A_TIE
        self.shares[kind] = min(1.0, max(self.shares[kind] * change, 1.0 / (1 + self.capacity)))
        self.gains[kind] += gain
        self.efforts[kind] += self.work - self.work_before
        for other in range(KINDS):
            self.gains[other] *= MEMORY
            self.efforts[other] *= MEMORY

    @cfunc
    @nogil
    @exceptval(check=False)
    def next_kind(self) -> i32:
        """Picks the kind of move that has had the least work for its gains."""
        chosen: i32 = 0
        for kind in range(KINDS):
            own = self.efforts[kind] * (1 + self.gains[chosen])
            if own < self.efforts[chosen] * (1 + self.gains[kind]):
                chosen = kind
        return chosen

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def free_around(self, seed: i32) -> Done:
        random = address(self.random)
        starts, literals = self.relaxed.starts.data, self.relaxed.literals.data
        first, holders = self.occurrences.starts, self.occurrences.clauses
        size = 1 + cast(i64, self.shares[self.kind] * self.capacity)
        self.freed.size = 0
        self.free(seed)
        for _ in range(8 * size):
            variable = self.freed.data[random_below(random, self.freed.size)]
            uses = first[2 * variable + 2] - first[2 * variable]
            self.work += 4
            if self.freed.size >= size:
                break
            if self.kind % SHAPES == SCATTERED or uses == 0:
                self.free(1 + random_below(random, self.capacity))
            else:
                clause = holders[first[2 * variable] + random_below(random, uses)]
                self.work += starts[clause + 1] - starts[clause]
                for place in range(starts[clause], starts[clause + 1]):
                    self.free(literals[place] >> 1)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def free(self, variable: i32) -> Done:
        if self.freed_in[variable] != self.moves:
            self.freed_in[variable] = self.moves
            self.freed.push(variable)
