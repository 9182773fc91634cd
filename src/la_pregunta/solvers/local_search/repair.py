"""Local search whose moves are small CDCL searches, in neighbourhoods that their conflicts choose.

A move frees a broken wish and insists on it, under a limit on the cost. While that is refuted, it
frees the kept variables that the refutation rests on, and tries again. The solver holds only the
clauses that no kept variable satisfies, so a move costs as much as it frees, in a problem of any
size. The hard clauses hold after each move, however tight they are.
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
    p_int,
    ulonglong as u64,
    void,
)
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.cnf.occurrences import Occurrences
from cython.cimports.la_pregunta.native.memory import Done, IntVector, Pool
from cython.cimports.la_pregunta.native.random import random_below, random_fraction
from cython.cimports.la_pregunta.solvers.local_search.bounded_search import (
    EXPLANATION,
    BoundedSearch,
)
from cython.cimports.la_pregunta.solvers.local_search.walker import (
    IndexSet,
    set_add,
    set_discard,
    set_pop,
)
from cython.cimports.la_pregunta.solvers.sat.cdcl.analyze import USED
from cython.cimports.la_pregunta.solvers.sat.cdcl.search import FAILED, SATISFIED, SEARCHING, Cdcl
from cython.cimports.la_pregunta.solvers.sat.cdcl.watches import GLUE, HEADER, SIZE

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

_FIRST_WORK = 3 * SLICE
_MOST_START_WORK = 40 * SLICE  # beyond a few passes over the clauses
# A move may take this work divided by a random fraction, so most are short and a few are long.
MOVE_WORK = declare(i32, 100_000)
LEAST_FRACTION = declare(double, 0.02)
GIVEN = declare(i32, 1)  # a glue that lets analysis mark the clause as USED


def propagated_start(clauses: ClauseSet, run: Run) -> Sliced[bytes]:
    """Returns a start: the values that the wishes prefer, mended by a short CDCL search."""
    search: Cdcl = _leaning_search(clauses, run)
    size = clauses.literal_count
    most_work = _FIRST_WORK + 5 * size + min(35 * size, _MOST_START_WORK)
    while search.search(SLICE) and search.work < most_work:
        yield WAITING  # it belongs to the start, which even a short turn must complete
    search.backjump(0)
    for place in range(search.trail_size):
        search.phase[search.trail[place] >> 1] = not search.trail[place] & 1
    return PyBytes_FromStringAndSize(cast(p_char, search.phase), search.capacity + 1)


def _leaning_search(clauses: ClauseSet, run: Run) -> Cdcl:
    """Returns a solver for the hard clauses that first tries what the wishes prefer."""
    search: Cdcl = Cdcl(clauses, run.deadline)
    scratch = Pool()
    pull = scratch.doubles(search.capacity + 1)
    starts, literals = clauses.starts.data, clauses.literals.data
    for clause in range(clauses.count):
        size = starts[clause + 1] - starts[clause]
        for place in range(starts[clause], starts[clause + 1]):
            share = 1.0 * max(0, clauses.weight(clause)) / size / size
            pull[literals[place] >> 1] += -share if literals[place] & 1 else share
    for variable in range(1, search.capacity + 1):
        search.phase[variable] = pull[variable] > 0
        search.activity[variable] = 1e-20 * abs(pull[variable])  # the heaviest is decided first
        search.order.put(variable, search.activity[variable], 0)
    return search


def _any_solution(clauses: ClauseSet, run: Run, most_work: int) -> Sliced[bytes | None]:
    search: Cdcl = _leaning_search(clauses, run)
    while search.search(SLICE) and search.work < most_work and run.bounds.values is None:
        yield None
    return search.values() if search.outcome == SATISFIED else run.bounds.values


def repair(problem: Problem, run: Run) -> Search:
    bounds, limit = run.bounds, run.settings["steps"]
    work_limit = ENDLESS if limit else patience(problem.clauses, run)
    start = bounds.values or (yield from _any_solution(problem.clauses, run, work_limit))
    if start is None:
        return Verdict(UNKNOWN)
    search: _Repair = _Repair(problem.clauses, run)
    search.adopt(start)
    try:
        while True:
            search.improve(min(SLICE, 1000 + search.work), limit or ENDLESS)
            if search.cost < bounds.cost:
                bounds.offer(search.values(), search.cost, run.solver)
            if search.work >= work_limit or search.moves >= (limit or ENDLESS):
                return Verdict(UNKNOWN)
            yield None
            cost, values, _ = bounds.best
            if values is not None and values is not start and cost < search.cost:
                start = values
                search.adopt(start)
    finally:
        run.count("steps", search.moves)
        run.count("conflicts", search.conflict_count)


@final
@cclass
class _Repair(BoundedSearch):
    """The moves from the assignment `guide`. A kept variable has its value, but is on no trail."""

    own_count: i32
    occurrences: Occurrences
    holders: p_int  # of each clause: how many of its literals are true and kept
    holder: p_int  # the xor of those: with one, that literal
    freed: IndexSet
    units: IntVector  # the solver's clauses with one free literal, which are not watched
    blamed: IntVector
    broken: IndexSet  # the variables whose values have a price
    cost: i64
    wish: i32  # the literal that the move insists on, or 0 between moves
    move_end: i64
    round_conflicts: i64
    moves: i64
    random: u64

    def __init__(self, clauses: ClauseSet, run: Run) -> None:
        BoundedSearch.__init__(self, clauses, run.deadline, loads=False)
        self.own_count, self.random = clauses.variable_count, run.seed
        self.occurrences = Occurrences(self.relaxed, run.deadline)
        self.holders = self.pool.ints(self.relaxed.count)
        self.holder = self.pool.ints(self.relaxed.count)
        self.freed, self.broken = self.new_set(), self.new_set()
        self.units, self.blamed = IntVector(), IntVector()
        self.is_hopeful = True
        for variable in range(1, self.capacity + 1):
            self.keep(2 * variable + 1)
        self.order.clear()
        self.priced.size = 0

    @cfunc
    def new_set(self) -> IndexSet:
        variables = declare(IndexSet)
        variables.items = self.pool.ints(self.capacity + 2)
        variables.places = self.pool.ints(self.capacity + 1)
        variables.size = 0
        return variables

    def values(self) -> bytes:
        return PyBytes_FromStringAndSize(cast(p_char, self.guide), self.own_count + 1)

    def adopt(self, values: bytes) -> None:
        self.outcome = FAILED
        self.end_move()
        self.work += self.capacity + self.soft.literals.size
        for variable in range(1, self.own_count + 1):
            if self.guide[variable] != values[variable]:
                self.flip(variable)
        for variable in range(self.own_count + 1, self.capacity + 1):
            self.settle(variable)
        self.cost = self.spent[0]

    def improve(self, work: i64, most_moves: i64) -> None:
        end = self.work + work
        with nogil:
            while self.work < end and (self.wish or self.moves < most_moves):
                self.work += 1
                if self.wish == 0:
                    self.begin_move()
                elif self.outcome == SATISFIED or self.work > self.move_end:
                    self.end_move()
                elif self.outcome == SEARCHING:
                    self.step()
                else:
                    self.free_the_blamed()

    @cfunc
    @nogil
    @exceptval(check=False)
    def kept(self, variable: i32) -> i32:
        return 2 * variable + 1 - self.guide[variable]

    @cfunc
    @nogil
    @exceptval(check=False)
    def keep(self, literal: i32) -> void:
        """Gives a free variable a value, outside the solver's trail."""
        starts, clauses = self.occurrences.starts, self.occurrences.clauses
        variable = literal >> 1
        self.guide[variable] = not literal & 1
        self.value[literal], self.value[literal ^ 1] = 1, -1
        self.level[variable] = self.lists[literal].size = self.lists[literal ^ 1].size = 0
        self.spent[0] += self.price[literal]
        if self.price[literal]:
            set_add(address(self.broken), variable)
        self.work += 4 + starts[literal + 1] - starts[literal]
        for place in range(starts[literal], starts[literal + 1]):
            self.holders[clauses[place]] += 1
            self.holder[clauses[place]] ^= literal

    @cfunc
    @nogil
    @exceptval(check=False)
    def release(self, literal: i32) -> void:
        """Undoes `keep`."""
        starts, clauses = self.occurrences.starts, self.occurrences.clauses
        self.value[literal] = self.value[literal ^ 1] = 0
        self.spent[0] -= self.price[literal]
        set_discard(address(self.broken), literal >> 1)
        self.work += 4 + starts[literal + 1] - starts[literal]
        for place in range(starts[literal], starts[literal + 1]):
            self.holders[clauses[place]] -= 1
            self.holder[clauses[place]] ^= literal

    @cfunc
    @nogil
    @exceptval(check=False)
    def flip(self, variable: i32) -> void:
        self.release(self.kept(variable))
        self.keep(self.kept(variable) ^ 1)

    @cfunc
    @nogil
    @exceptval(check=False)
    def settle(self, relaxer: i32) -> void:
        """Makes a relaxation variable true just if nothing else satisfies its clause."""
        clause = self.occurrences.clauses[self.occurrences.starts[2 * relaxer]]
        if self.holders[clause] == 0 or (self.guide[relaxer] and self.holders[clause] > 1):
            self.flip(relaxer)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def begin_move(self) -> Done:
        random = address(self.random)
        self.moves += 1
        if self.broken.size:
            variable = self.broken.items[random_below(random, self.broken.size)]
            other = self.broken.items[random_below(random, self.broken.size)]
            own, others = self.price[self.kept(variable)], self.price[self.kept(other)]
            if random_fraction(random) * (own + others) < others:
                variable = other
            self.wish, self.limit = self.kept(variable) ^ 1, self.cost
            fraction = LEAST_FRACTION + random_fraction(random)
            self.move_end = self.work + cast(i64, MOVE_WORK / fraction)
            self.free(variable)
            self.begin_round(0)

    @cfunc
    @nogil
    @exceptval(check=False)
    def free(self, variable: i32) -> void:
        set_add(address(self.freed), variable)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def begin_round(self, loaded: i32) -> Done:
        """Loads the freed variables from that place on, and propagates the wish and the units."""
        while loaded < self.freed.size:
            self.load_variable(self.freed.items[loaded])
            loaded += 1
        self.root_arena, self.variable_count = self.arena.size, self.freed.size
        self.round_conflicts = self.conflict_count
        self.watch_longer_units()
        self.outcome, self.refutation = SEARCHING, 0
        self.blamed.size = 0
        self.assign(self.wish, 0)
        self.spread()
        for index in range(self.units.size):
            clause = self.units.data[index]
            literal = self.arena.data[clause + HEADER]
            if self.value[literal] < 0:
                self.blamed.push(clause)
            elif self.value[literal] == 0:
                self.assign(literal, clause)
                self.spread()
        if self.blamed.size:
            self.outcome = FAILED

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def spread(self) -> Done:
        """Propagates past conflicts, so that one round finds many."""
        while self.propagated < self.trail_size:
            conflict = self.propagate()
            if conflict:
                self.blamed.push(conflict)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def load_variable(self, variable: i32) -> Done:
        """Hands a freed variable to the solver, and frees the broken wishes that it could mend."""
        first, clauses = self.occurrences.starts, self.occurrences.clauses
        starts, literals = self.relaxed.starts.data, self.relaxed.literals.data
        literal = self.kept(variable)
        self.release(literal)
        self.order.put(variable, self.activity[variable], 0)
        self.work += 10 + first[2 * variable + 2] - first[2 * variable]
        for place in range(first[literal], first[literal + 1]):
            clause = clauses[place]
            if self.holders[clause] == 0:
                size = starts[clause + 1] - starts[clause]
                self.units.push(self.store(literals + starts[clause], size, GIVEN))
        for place in range(first[literal ^ 1], first[(literal ^ 1) + 1]):
            clause = clauses[place]
            if self.holders[clause] == 1 and self.price[self.holder[clause]]:
                self.free(self.holder[clause] >> 1)
        dear = literal if self.price[literal] else literal ^ 1
        if self.price[dear]:
            index = self.priced.size
            self.priced.push(dear)
            while index and self.price[self.priced.data[index - 1]] < self.price[dear]:
                self.priced.data[index] = self.priced.data[index - 1]
                index -= 1
            self.priced.data[index] = dear
            self.work += (self.priced.size - index) >> 2

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def watch_longer_units(self) -> Done:
        still: i32 = 0
        for index in range(self.units.size):
            clause = self.units.data[index]
            literals, size = self.arena.data + clause + HEADER, self.arena.data[clause + SIZE]
            free: i32 = 0
            self.work += 2 + size
            for place in range(size):
                if self.value[literals[place]] == 0:
                    literals[free], literals[place] = literals[place], literals[free]
                    free += 1
            if free > 1:
                self.attach(clause)
            else:
                self.units.data[still] = clause
                still += 1
        self.units.size = still

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def free_the_blamed(self) -> Done:
        """Frees the kept variables of the clauses that the refutation used, and tries again."""
        arena, loaded, random = self.arena.data, self.freed.size, address(self.random)
        if self.refutation:
            self.blamed.push(self.refutation)
        clause: i32 = 1 if self.conflict_count > self.round_conflicts else self.arena.size
        while clause < self.arena.size:
            self.work += 1
            if arena[clause + GLUE] & USED:
                arena[clause + GLUE] &= ~USED
                self.blamed.push(clause)
            clause += HEADER + arena[clause + SIZE]
        self.backjump(0)
        is_limited: bint = False
        self.pending.size = 0
        while self.blamed.size:
            fields = arena + self.blamed.pop()
            self.work += 2 + fields[SIZE]
            for index in range(fields[SIZE]):
                self.blame(fields[HEADER + index] >> 1)
            if fields[GLUE] == EXPLANATION and not is_limited:
                is_limited = True
                for place in range(self.trail_size):
                    if self.price[self.trail[place]]:
                        self.blame(self.trail[place] >> 1)
        self.clear_marks()
        for index in range(self.pending.size):
            self.free(self.pending.data[index])
        if is_limited and self.broken.size and self.freed.size == loaded:
            self.free(self.broken.items[random_below(random, self.broken.size)])  # to pay for it
        if self.freed.size == loaded:
            self.end_move()
        else:
            self.reset()
            self.begin_round(loaded)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def blame(self, variable: i32) -> Done:
        if not self.marks[variable]:
            self.mark(variable, 1)
            if not self.freed.places[variable]:
                self.pending.push(variable)
            elif self.value[2 * variable] and self.reason[variable]:
                self.blamed.push(self.reason[variable])

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def end_move(self) -> Done:
        """Keeps the solver's assignment if it found one, and otherwise the old values."""
        for index in range(self.freed.size):
            variable = self.freed.items[index]
            if self.outcome == SATISFIED:
                self.keep(2 * variable + (self.value[2 * variable] < 0))
            else:
                self.keep(self.kept(variable))
        while self.freed.size:
            variable = set_pop(address(self.freed))
            if variable > self.own_count:
                self.settle(variable)
        self.cost = self.spent[0]
        self.order.clear()
        self.arena.size = 1
        self.trail_size = self.propagated = self.level_starts.size = self.late_units.size = 0
        self.units.size = self.priced.size = self.paid.size = self.counted = self.wish = 0
