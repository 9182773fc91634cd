"""2-SAT by strongly connected components (Aspvall, Plass and Tarjan, 1979).

Clause (a | b) gives the arcs ~a -> b and ~b -> a. Tarjan's search, here in Pearce's form with one
number per vertex, completes components in reverse topological order; so a literal is true when
its component is completed before that of its negation.

That search waits for memory at every arc of a large graph. Propagation (Even, Itai and Shamir,
1976) knows its next vertices and can fetch them early, so a large graph gets that first. It may
take quadratic time, and gives up once it has undone as much work as the graph is large.
"""

from __future__ import annotations

from cython import (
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
    p_int,
    p_schar,
    p_ushort,
    void,
)
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet, to_signed
from cython.cimports.la_pregunta.native.machine import prefetch
from cython.cimports.la_pregunta.native.memory import Pool, poll

from la_pregunta.deadline import Deadline
from la_pregunta.errors import UsageError
from la_pregunta.solvers.contract import FOUND, NONE, SLICE, Problem, Run, Search, Verdict

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

LEAST_VARIABLES_TO_PROPAGATE = 10_000
BLOCK_BITS = declare(i32, 15)  # the arcs of so many vertices are sorted within the cache
BLOCK = declare(i32, 1 << BLOCK_BITS)
AHEAD = declare(i32, 8)  # places in the queue


def decide(problem: Problem, run: Run) -> Search:
    if problem.clauses.longest > 2:
        raise UsageError(
            "two-sat takes clauses of at most two literals, "
            f"and this problem has one of {problem.clauses.longest}"
        )
    search: _Search = _Search(problem.clauses, run.deadline)
    while not search.advance():
        yield None
    values, witness = search.result()
    if values is not None:
        return Verdict(FOUND, values)
    from la_pregunta.solvers.certificates.two_sat import check_witness

    # Propagation leads from this variable to its negation, and from there back.
    check_witness(problem.clauses, witness, run.deadline)
    if run.proof and witness:
        run.proof.restart()
        run.proof.add_lines(f"{witness} 0\n")
    return Verdict(NONE)


def solve(clauses: ClauseSet, deadline: Deadline) -> tuple[bytes | None, int]:
    """Returns the values, or None and the variable whose two values fail. Neither is checked."""
    search: _Search = _Search(clauses, deadline)
    while not search.advance():
        deadline.check()
    return search.result()


def completed_components(
    clauses: ClauseSet, deadline: Deadline
) -> tuple[list[list[int]], bytes | None]:
    """Returns the components in the order of their completion, and the assignment if any."""
    search: _Components = _Components(_Graph(clauses, deadline))
    while not search.advance(SLICE):
        deadline.check()
    last = 2 * search.vertex_end - 1
    components: list[list[int]] = [[] for _ in range(last + 1 - search.component)]
    for vertex in range(2, search.vertex_end):
        if search.rank[vertex] >= search.component:
            components[last - search.rank[vertex]].append(to_signed(vertex))
    return components, None if search.contradictory else search.values()


@final
@cclass
class _Search:
    """Propagation for a large graph, and components for a small one or if that gives up."""

    graph: _Graph
    method: Any

    def __init__(self, clauses: ClauseSet, deadline: Deadline) -> None:
        self.graph = _Graph(clauses, deadline)
        is_large = clauses.variable_count >= LEAST_VARIABLES_TO_PROPAGATE
        self.method = _Propagation(self.graph) if is_large else _Components(self.graph)

    @cfunc
    def advance(self) -> bint:
        """Works for a slice, and tells whether the search is over."""
        is_over: bint = self.method.advance(SLICE)
        if is_over and isinstance(self.method, _Propagation) and self.method.has_given_up():
            self.method = _Components(self.graph)
            return False
        return is_over

    @cfunc
    def result(self) -> tuple[bytes | None, int]:
        method = self.method
        return (None, method.witness) if method.contradictory else (method.values(), 0)


@final
@cclass
class _Graph:
    """The implication graph. A literal's arcs are a range of `targets`, by `arc_starts`."""

    pool: Pool
    vertex_end: i32
    arc_starts: p_int
    targets: p_int
    has_empty_clause: bint

    def __init__(self, clauses: ClauseSet, deadline: Deadline) -> None:
        self.pool = Pool()
        self.vertex_end = 2 * clauses.variable_count + 2
        self.arc_starts = self.pool.ints(self.vertex_end + 2)
        self.targets = self.pool.ints(2 * cast(i64, clauses.count))
        self.add_arcs(clauses, deadline)

    @cfunc
    def add_arcs(self, clauses: ClauseSet, deadline: Deadline) -> i32:
        """Sorts the arcs into blocks of vertices first, so that no write goes far from the last."""
        starts, literals, targets = clauses.starts.data, clauses.literals.data, self.targets
        block_count: i32 = (self.vertex_end >> BLOCK_BITS) + 1
        pool = Pool()
        block_starts = pool.ints(block_count + 2)
        sources = cast(p_ushort, pool.ints(clauses.count))  # of each arc, within its block
        for clause in range(clauses.count):
            poll(deadline, clause)
            if starts[clause] == starts[clause + 1]:
                self.has_empty_clause = True
                return 0
            block_starts[(literals[starts[clause]] >> BLOCK_BITS) + 2] += 1
            block_starts[(literals[starts[clause + 1] - 1] >> BLOCK_BITS) + 2] += 1
        largest: i32 = 0
        for block in range(block_count):
            largest = max(largest, block_starts[block + 2])
            block_starts[block + 2] += block_starts[block + 1]
        for clause in range(clauses.count):
            poll(deadline, clause)
            first, second = literals[starts[clause]], literals[starts[clause + 1] - 1]
            for _ in range(2):
                arc = block_starts[(first >> BLOCK_BITS) + 1]
                block_starts[(first >> BLOCK_BITS) + 1] += 1
                sources[arc], targets[arc] = (first ^ 1) & (BLOCK - 1), second
                first, second = second, first
        spare = pool.ints(largest)
        for block in range(block_count):
            deadline.check()
            self.sort_block(block * BLOCK, block_starts + block, sources, spare)
        return 0

    @cfunc
    def sort_block(self, first_vertex: i32, bounds: p_int, sources: p_ushort, spare: p_int) -> i32:
        """Sorts the arcs from `bounds[0]` to `bounds[1]` by their source, by counting."""
        start, end = bounds[0], bounds[1]
        next_arc = self.arc_starts + first_vertex + 1  # which ends as the next vertex's start
        for arc in range(start, end):
            next_arc[sources[arc]] += 1
            spare[arc - start] = self.targets[arc]
        place = start
        for source in range(min(BLOCK, self.vertex_end - first_vertex)):
            degree = next_arc[source]
            next_arc[source] = place
            place += degree
        for arc in range(start, end):
            self.targets[next_arc[sources[arc]]] = spare[arc - start]
            next_arc[sources[arc]] += 1
        return 0


@final
@cclass
class _Propagation:
    """Gives each open variable a value from which propagation ends without a conflict."""

    graph: _Graph
    pool: Pool
    is_true: p_schar  # of each literal
    queue: p_int  # what follows from the literal on trial, which is the first
    head: i32
    tail: i32
    next_variable: i32
    trial_work: i64
    allowance: i64  # of work that may yet be undone
    contradictory = declare(bint, visibility="readonly")
    witness = declare(i32, visibility="readonly")  # a variable whose two values both failed

    def __init__(self, graph: _Graph) -> None:
        self.graph = graph
        self.pool = Pool()
        self.is_true = self.pool.chars(graph.vertex_end)
        self.queue = self.pool.ints(graph.vertex_end // 2)
        self.next_variable = 1
        self.allowance = cast(i64, graph.vertex_end) + graph.arc_starts[graph.vertex_end]
        self.contradictory = graph.has_empty_clause

    def has_given_up(self) -> bool:
        return self.allowance < 0 and not self.contradictory

    def advance(self, work: i64) -> bool:
        """Propagates for so much work, and tells whether the search is over."""
        with nogil:
            while work > 0 and self.allowance >= 0 and not self.contradictory:
                work -= 2
                if self.head < self.tail:
                    self.follow_next()
                elif 2 * self.next_variable == self.graph.vertex_end:
                    break
                else:
                    positive = 2 * self.next_variable
                    if not (self.is_true[positive] or self.is_true[positive ^ 1]):
                        self.begin_trial(positive ^ 1)
                    self.next_variable += 1
        return work > 0

    @cfunc
    @nogil
    @exceptval(check=False)
    def begin_trial(self, literal: i32) -> void:
        self.is_true[literal] = True
        self.queue[0] = literal
        self.head, self.tail, self.trial_work = 0, 1, 0

    @cfunc
    @nogil
    @exceptval(check=False)
    def follow_next(self) -> void:
        arc_starts, targets, queue = self.graph.arc_starts, self.graph.targets, self.queue
        head, is_true = self.head, self.is_true
        tail: i32 = self.tail
        if head + AHEAD < tail:
            near = queue[head + AHEAD]
            for arc in range(arc_starts[near], arc_starts[near + 1]):
                prefetch(is_true + targets[arc])
        if head + 2 * AHEAD < tail:
            prefetch(targets + arc_starts[queue[head + 2 * AHEAD]])
        if head + 3 * AHEAD < tail:
            prefetch(arc_starts + queue[head + 3 * AHEAD])
        literal = queue[self.head]
        self.head += 1
        self.trial_work += 1 + arc_starts[literal + 1] - arc_starts[literal]
        for arc in range(arc_starts[literal], arc_starts[literal + 1]):
            target = targets[arc]
            if is_true[target ^ 1]:
                self.tail = tail
                self.undo_trial()
                return
            queue[tail] = target  # and kept if it is new, without a branch to mispredict
            tail += 1 - is_true[target]
            is_true[target] = True
        self.tail = tail

    @cfunc
    @nogil
    @exceptval(check=False)
    def undo_trial(self) -> void:
        """Takes back the last trial alone. Earlier ones satisfy each clause that they touch."""
        for place in range(self.tail):
            self.is_true[self.queue[place]] = False
        self.allowance -= self.trial_work
        failed = self.queue[0]
        if failed & 1:
            self.begin_trial(failed ^ 1)
        else:
            self.contradictory = True
            self.witness = failed >> 1

    def values(self) -> bytes:
        count = self.graph.vertex_end // 2
        values = self.pool.chars(count)
        for variable in range(1, count):
            values[variable] = self.is_true[2 * variable]
        return PyBytes_FromStringAndSize(cast(p_char, values), count)


@final
@cclass
class _Components:
    """Tarjan's search for strongly connected components, with a stack of its own."""

    graph: _Graph
    pool: Pool
    vertex_end: i32
    arc_starts: p_int
    targets: p_int
    # 0 before the visit; then the lowest visit number reached; in the end the component's number.
    # Components are numbered downwards from above all visit numbers.
    rank: p_int
    visits: i32
    component: i32
    next_root: i32
    path: p_int  # (vertex, next arc, visit number) of each vertex being visited
    depth: i64
    waiting: p_int  # visited vertices whose component is not complete
    waiting_count: i32
    contradictory = declare(bint, visibility="readonly")
    witness = declare(i32, visibility="readonly")  # a variable in one component with its negation

    def __init__(self, graph: _Graph) -> None:
        self.graph, self.vertex_end = graph, graph.vertex_end
        self.arc_starts, self.targets = graph.arc_starts, graph.targets
        self.pool = Pool()
        self.rank = self.pool.ints(self.vertex_end)
        self.path = self.pool.ints(3 * cast(i64, self.vertex_end))
        self.waiting = self.pool.ints(self.vertex_end)
        self.component = 2 * self.vertex_end
        self.next_root = 2
        self.contradictory = graph.has_empty_clause

    def advance(self, work: i64) -> bool:
        """Searches for so much work, and tells whether the search is over."""
        with nogil:
            while work > 0 and not self.contradictory:
                work -= 2
                if self.depth:
                    self.step()
                elif self.next_root == self.vertex_end:
                    break
                else:
                    # The negative literal goes first, so that a free variable comes out false.
                    if self.rank[self.next_root ^ 1] == 0:
                        self.enter(self.next_root ^ 1)
                    self.next_root += 1
        return work > 0 or self.contradictory

    @cfunc
    @nogil
    @exceptval(check=False)
    def enter(self, vertex: i32) -> void:
        self.visits += 1
        self.rank[vertex] = self.visits
        frame = self.path + 3 * self.depth
        frame[0], frame[1], frame[2] = vertex, self.arc_starts[vertex], self.visits
        self.depth += 1
        for arc in range(self.arc_starts[vertex], self.arc_starts[vertex + 1]):
            prefetch(self.rank + self.targets[arc])
            prefetch(self.arc_starts + self.targets[arc])

    @cfunc
    @nogil
    @exceptval(check=False)
    def step(self) -> void:
        """Goes down the next new arc of the deepest vertex, or leaves that vertex."""
        rank = self.rank
        frame = self.path + 3 * (self.depth - 1)
        vertex = frame[0]
        for arc in range(frame[1], self.arc_starts[vertex + 1]):
            target = self.targets[arc]
            if rank[target] == 0:
                if arc + 1 < self.arc_starts[vertex + 1]:  # for the way back
                    prefetch(self.targets + self.arc_starts[self.targets[arc + 1]])
                frame[1] = arc  # looked at again on the way back, for the target's rank
                self.enter(target)
                return
            rank[vertex] = min(rank[vertex], rank[target])
        self.depth -= 1
        self.waiting[self.waiting_count] = vertex
        self.waiting_count += 1
        if rank[vertex] == frame[2]:
            self.complete_component(frame[2])

    @cfunc
    @nogil
    @exceptval(check=False)
    def complete_component(self, root_visit: i32) -> void:
        self.component -= 1
        while self.waiting_count and self.rank[self.waiting[self.waiting_count - 1]] >= root_visit:
            self.waiting_count -= 1
            member = self.waiting[self.waiting_count]
            self.rank[member] = self.component
            if self.rank[member ^ 1] == self.component:
                self.contradictory = True
                self.witness = member >> 1

    def values(self) -> bytes:
        count = self.vertex_end // 2
        values = self.pool.chars(count)
        for variable in range(1, count):
            values[variable] = self.rank[2 * variable] > self.rank[2 * variable + 1]
        return PyBytes_FromStringAndSize(cast(p_char, values), count)
