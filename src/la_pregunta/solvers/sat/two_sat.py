"""2-SAT by strongly connected components (Aspvall, Plass and Tarjan, 1979).

Clause (a | b) gives the arcs ~a -> b and ~b -> a. Tarjan's search, here in Pearce's form with one
number per vertex, completes components in reverse topological order; so a literal is true when
its component is completed before that of its negation.
"""

from __future__ import annotations

from cython import (
    bint,
    cast,
    cclass,
    cfunc,
    exceptval,
    final,
    int as i32,
    longlong as i64,
    nogil,
    p_char,
    p_int,
    void,
)
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet, to_signed
from cython.cimports.la_pregunta.native.machine import prefetch
from cython.cimports.la_pregunta.native.memory import Pool, poll

from la_pregunta.deadline import Deadline
from la_pregunta.errors import UsageError
from la_pregunta.solvers.contract import FOUND, NONE, SLICE, Problem, Run, Search, Verdict


def decide(problem: Problem, run: Run) -> Search:
    if problem.clauses.longest > 2:
        raise UsageError(
            "two-sat takes clauses of at most two literals, "
            f"and this problem has one of {problem.clauses.longest}"
        )
    graph: _Components = _Components(problem.clauses, run.deadline)
    while not graph.advance(SLICE):
        yield None
    if not graph.contradictory:
        return Verdict(FOUND, graph.values())
    from la_pregunta.solvers.certificates.two_sat import check_witness

    # Propagation leads from this variable to its negation, and from there back.
    witness = graph.witness
    check_witness(problem.clauses, witness, run.deadline)
    if run.proof and witness:
        run.proof.restart()
        run.proof.add_lines(f"{witness} 0\n")
    return Verdict(NONE)


def completed_components(
    clauses: ClauseSet, deadline: Deadline
) -> tuple[list[list[int]], bytes | None]:
    """The components in the order in which the search completed them, and its assignment."""
    graph: _Components = _Components(clauses, deadline)
    while not graph.advance(SLICE):
        deadline.check()
    components: list[list[int]] = [[] for _ in range(2 * graph.vertex_end - graph.component)]
    for vertex in range(2, graph.vertex_end):
        if graph.rank[vertex] >= graph.component:
            components[2 * graph.vertex_end - 1 - graph.rank[vertex]].append(to_signed(vertex))
    return components, None if graph.contradictory else graph.values()


@final
@cclass
class _Components:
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
    contradictory: bint
    witness: i32  # a variable in one component with its negation

    def __init__(self, clauses: ClauseSet, deadline: Deadline) -> None:
        self.pool = Pool()
        self.vertex_end = 2 * clauses.variable_count + 2
        self.arc_starts = self.pool.ints(self.vertex_end + 2)
        self.targets = self.pool.ints(2 * cast(i64, clauses.count))
        self.rank = self.pool.ints(self.vertex_end)
        self.path = self.pool.ints(3 * cast(i64, self.vertex_end))
        self.waiting = self.pool.ints(self.vertex_end)
        self.component = 2 * self.vertex_end
        self.next_root = 2
        self.add_arcs(clauses, deadline)

    @cfunc
    def add_arcs(self, clauses: ClauseSet, deadline: Deadline) -> i32:
        starts, literals = clauses.starts.data, clauses.literals.data
        arc_starts = self.arc_starts
        for clause in range(clauses.count):
            poll(deadline, clause)
            if starts[clause] == starts[clause + 1]:
                self.contradictory = True
                return 0
            if starts[clause] + 64 < clauses.literals.size:
                prefetch(arc_starts + literals[starts[clause] + 60] + 2)
                prefetch(arc_starts + literals[starts[clause] + 61] + 2)
            arc_starts[(literals[starts[clause]] ^ 1) + 2] += 1
            arc_starts[(literals[starts[clause + 1] - 1] ^ 1) + 2] += 1
        for vertex in range(self.vertex_end):
            arc_starts[vertex + 2] += arc_starts[vertex + 1]
        for clause in range(clauses.count):
            poll(deadline, clause)
            first, second = literals[starts[clause]], literals[starts[clause + 1] - 1]
            if starts[clause] + 64 < clauses.literals.size:  # these writes land all over
                for ahead in range(starts[clause], starts[clause + 1]):
                    prefetch(arc_starts + (literals[ahead + 60] ^ 1) + 1)
                    prefetch(self.targets + arc_starts[(literals[ahead + 24] ^ 1) + 1])
            self.targets[arc_starts[(first ^ 1) + 1]] = second
            arc_starts[(first ^ 1) + 1] += 1
            self.targets[arc_starts[(second ^ 1) + 1]] = first
            arc_starts[(second ^ 1) + 1] += 1
        return 0

    def advance(self, work: i64) -> bool:
        """Whether the search is over."""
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
