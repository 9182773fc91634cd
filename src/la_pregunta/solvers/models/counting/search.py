"""Counts models by branching, with components and a cache (Bacchus and others, 2003).

As in D4 (Lagniez and Marquis, 2017), a branch is entered only once it is known to have a model.
So learned clauses never change the count of a component, and all that is cached stays true.
Counts are Python's integers, and weights are whole numbers.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from cython import (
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
    p_schar,
    void,
)
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import Done, IntVector
from cython.cimports.la_pregunta.solvers.models.counting.components import Component, Splitter
from cython.cimports.la_pregunta.solvers.sat.cdcl.search import (
    FAILED,
    SATISFIED,
    SEARCHING,
    Cdcl,
)

from la_pregunta.deadline import Deadline

CACHE_BYTES = 1 << 28  # of each of the cache's two generations
ENTRY_BYTES = declare(i32, 130)  # besides the digits of the count
BRANCH_WORK = declare(i32, 40)
HEAP_WORK = declare(i32, 10)
ACTIVITY_WEIGHT = declare(double, 10)  # against one use in an open clause

# How a variable counts.
HIDDEN = declare(i32, 0)
PLAIN = declare(i32, 1)
WEIGHTED = declare(i32, 2)


@final
@cclass
class _Oracle(Cdcl):
    """Tells whether the variables of `scope` can be given values under the assumptions."""

    scope: IntVector
    in_scope: p_schar  # once they are in the heap
    next_in_scope: i32
    first_conflict: i64  # of this search
    uses_heap: bint

    @cfunc
    @nogil
    @exceptval(check=False)
    def begin(self) -> void:
        self.outcome, self.next_in_scope, self.first_conflict = SEARCHING, 0, self.conflict_count

    @cfunc
    @nogil
    @exceptval(check=False)
    def end(self) -> void:
        """Leaves the model, if there is one, in the phases."""
        if self.uses_heap:
            for index in range(self.scope.size):
                self.in_scope[self.scope.data[index]] = False
            self.order.clear()
        self.scope.size, self.uses_heap = 0, False
        self.backjump(self.assumptions.size)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def take_assumption(self, literal: i32) -> Done:
        if self.value[literal] < 0:
            self.outcome = FAILED
        else:
            self.level_starts.push(self.trail_size)
            if self.value[literal] == 0:
                self.assign(literal, 0)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def branch(self) -> Done:
        """Most searches have no conflict, so the heap is filled only after the first."""
        if not self.uses_heap and self.conflict_count > self.first_conflict:
            self.uses_heap, self.next_in_scope = True, self.scope.size
            for index in range(self.scope.size):
                member = self.scope.data[index]
                self.in_scope[member] = True
                self.order.put(member, self.activity[member], -member)
        while self.order.size or self.next_in_scope < self.scope.size:
            if self.uses_heap:
                variable = self.order.pop()
                self.work += HEAP_WORK
            else:
                variable = self.scope.data[self.next_in_scope]
                self.next_in_scope += 1
            if self.value[2 * variable] == 0:
                self.level_starts.push(self.trail_size)
                self.assign(2 * variable + (not self.phase[variable]), 0)
                break
        else:
            self.outcome = SATISFIED

    @cfunc
    @nogil
    @exceptval(check=False)
    def backjump(self, level: i32) -> void:
        if level < self.level_starts.size:
            for place in range(self.level_starts.data[level], self.trail_size):
                variable = self.trail[place] >> 1
                self.phase[variable] = not self.trail[place] & 1
                if self.in_scope[variable] and not self.order.holds(variable):
                    self.order.put(variable, self.activity[variable], -variable)
            self.undo_to(level)


@final
@cclass
class _Frame:
    """A component that is being counted, and the state of its present branch."""

    start: i32
    end: i32
    key: bytes | None
    assumed: i32  # how many assumptions lead to it
    untried: i32  # the literal of the second branch, or 0
    total: int  # of the finished branch
    product: int  # of what is finished in this branch
    waiting: list[_Frame]  # the other components of this branch
    is_split: bint


@final
@cclass
class Counter:
    """Sums the weights of the assignments of the `shown` variables that extend to a model.

    A literal weighs 1 unless `weights` has its variable, with both signs. Of two variables, the one
    with the higher priority tends to be branched on first. `phases` is a guess at a model.
    """

    root: _Frame
    oracle: _Oracle
    splitter: Splitter
    kinds: p_schar
    weights: list[int]
    priorities: p_double
    frames: list[_Frame]
    cache: dict[bytes | None, int]
    older_cache: dict[bytes | None, int]
    room: i64  # in the cache, in bytes

    def __init__(
        self,
        clauses: ClauseSet,
        shown: Sequence[int],
        weights: Mapping[int, int],
        priorities: Sequence[float],
        phases: bytes,
        deadline: Deadline,
    ) -> None:
        count = clauses.variable_count
        self.oracle = oracle = _Oracle(clauses, deadline)
        oracle.scope, oracle.in_scope = IntVector(), oracle.pool.chars(count + 1)
        oracle.order.clear()
        self.splitter = Splitter(clauses, deadline)
        self.splitter.value, self.splitter.phase = oracle.value, oracle.phase
        self.kinds, self.priorities = oracle.pool.chars(count + 1), oracle.pool.doubles(count + 1)
        for variable in range(1, count + 1):
            self.priorities[variable] = priorities[variable]
            oracle.phase[variable] = variable < len(phases) and phases[variable] == 1
        for number in shown:
            self.kinds[oracle.literal_of(number) >> 1] = WEIGHTED if number in weights else PLAIN
        self.weights = [1] * (2 * count + 2)
        for literal, weight in weights.items():
            self.weights[oracle.literal_of(literal)] = weight
        self.cache, self.older_cache, self.room = {}, {}, CACHE_BYTES
        self.root = _Frame()
        self.root.end, self.root.total = count, 0
        self.frames = [self.root]

    @property
    def total(self) -> int:
        """The count, once the search has ended."""
        return self.root.total

    @property
    def progress(self) -> float:
        """The share of the tree that is done, if any two branches side by side are equal."""
        done: double = 0
        share: double = 1
        frame: _Frame
        for frame in self.frames[:64]:
            if frame.key is not None:
                share /= 2
                done += 0 if frame.untried else share
        return done

    def search(self, work: i64) -> bool:
        """Searches for so much work, and tells whether there is more to do."""
        oracle = self.oracle
        end = oracle.work + self.splitter.work + work
        while self.frames and oracle.work + self.splitter.work < end:
            frame: _Frame = self.frames[-1]
            if oracle.outcome == SEARCHING:
                if oracle.advance(end - self.splitter.work) == SEARCHING:
                    break
                oracle.end()
                if oracle.outcome == FAILED:
                    frame.product = 0
                elif not frame.is_split:
                    self.split(frame)
            elif frame.product and frame.waiting:
                self.enter(frame.waiting.pop())
            else:
                self.end_branch(frame)
        return bool(self.frames)

    @cfunc
    def enter(self, frame: _Frame) -> None:
        """Branches first as the phases say, since they hold a model."""
        variable = self.best_variable(frame)
        literal = 2 * variable + (not self.oracle.phase[variable])
        frame.assumed, frame.untried, frame.total = self.oracle.assumptions.size, literal ^ 1, 0
        self.frames.append(frame)
        if variable:
            self.assume(frame, literal)
        else:  # nothing in it is shown, and it has a model
            frame.product, frame.untried = 1, 0

    @cfunc
    @exceptval(check=False)
    def best_variable(self, frame: _Frame) -> i32:
        best: i32 = 0
        best_score: double = -1
        scale = ACTIVITY_WEIGHT / self.oracle.bump_size
        for place in range(frame.start, frame.end):
            variable = self.splitter.variables[place]
            if self.kinds[variable] != HIDDEN:
                if self.oracle.value[2 * variable]:  # by a clause learned since the split
                    return variable
                score = self.priorities[variable] + self.splitter.uses[variable]
                score += scale * self.oracle.activity[variable]
                if score > best_score or (score == best_score and variable < best):
                    best, best_score = variable, score
        return best

    @cfunc
    def assume(self, frame: _Frame, literal: i32) -> None:
        frame.is_split = False
        self.oracle.assumptions.push(literal)
        self.oracle.work += BRANCH_WORK
        self.oracle.begin()

    @cfunc
    def split(self, frame: _Frame) -> None:
        """Counts what is plain or known in a branch, and has the oracle check the remainder."""
        oracle, splitter = self.oracle, self.splitter
        count = splitter.split(frame.start, frame.end)
        settled = splitter.found[count - 1].end if count else frame.start
        frame.product = self.weight_of_settled(settled, frame.end)
        frame.waiting, frame.is_split = [], True
        for index in range(count):
            component: Component = splitter.found[index]
            if component.clause_count == 1:
                frame.product *= self.weight_of_clause(component)
                continue
            key = PyBytes_FromStringAndSize(cast(p_char, component.key), 16)
            known = self.cache.get(key)
            if known is None and (known := self.older_cache.get(key)) is not None:
                self.remember(key, known)
            if known is not None:
                frame.product *= known
                continue
            child: _Frame = _Frame.__new__(_Frame)
            child.start, child.end, child.key = component.start, component.end, key
            frame.waiting.append(child)
            if not component.is_met:
                oracle.scope.extend(splitter.variables + child.start, child.end - child.start)
        if oracle.scope.size:
            oracle.begin()

    @cfunc
    def weight_of_settled(self, start: i32, end: i32) -> int:
        """Weighs variables that are assigned or free, and makes assumptions of the former.

        They must keep their values even if the oracle drops the clauses that forced them.
        """
        oracle = self.oracle
        product: int = 1
        free: i32 = 0
        for place in range(start, end):
            variable = self.splitter.variables[place]
            literal = 2 * variable + (oracle.value[2 * variable] < 0)
            if oracle.value[literal]:
                if oracle.level[variable]:
                    oracle.assumptions.push(literal)
                    oracle.level_starts.push(oracle.trail_size)
                if self.kinds[variable] == WEIGHTED:
                    product *= self.weights[literal]
            elif self.kinds[variable] == WEIGHTED:
                product *= self.weights[literal] + self.weights[literal ^ 1]
            else:
                free += self.kinds[variable] == PLAIN
        return product << free

    @cfunc
    def weight_of_clause(self, component: Component) -> int:
        """Weighs all assignments but the one that breaks the component's only clause."""
        splitter = self.splitter
        clause = component.last_clause
        breaking: int = 1
        for place in range(splitter.starts[clause], splitter.starts[clause + 1]):
            literal = splitter.literals[place]
            if self.oracle.value[literal] == 0 and self.kinds[literal >> 1] != PLAIN:
                breaking *= self.weights[literal ^ 1] if self.kinds[literal >> 1] else 0
        return self.weight_of_settled(component.start, component.end) - breaking

    @cfunc
    def end_branch(self, frame: _Frame) -> None:
        frame.total += frame.product
        self.oracle.assumptions.size = frame.assumed
        self.oracle.backjump(frame.assumed)
        if frame.untried:
            self.assume(frame, frame.untried)
            frame.untried = 0
            return
        self.frames.pop()
        self.remember(frame.key, frame.total)
        if self.frames:
            parent: _Frame = self.frames[-1]
            parent.product *= frame.total
        else:
            self.cache, self.older_cache = {}, {}

    @cfunc
    def remember(self, key: bytes | None, count: int) -> None:
        """What is not used again while one generation fills up is forgotten."""
        words: i64 = count.bit_length() // 30
        self.oracle.work += words * min(words, 200) // 16  # about that of the arithmetic behind it
        self.room -= ENTRY_BYTES + 4 * words
        if self.room < 0:
            self.cache, self.older_cache, self.room = {}, self.cache, CACHE_BYTES
        self.cache[key] = count
