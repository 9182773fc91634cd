"""Heavy stable sets by additions and swaps, in two phases that take turns.

The tabu phase walks on plateaus, and pushes a vertex in when it is stuck (Jin and Hao, 2015). The
penalty phase starts afresh again and again, and prefers the vertices that were chosen least (Pullan
and Hoos, 2006), which finds sets that are hidden among vertices of high degree.

As in every covering, `value[v]` is true for a vertex in the cover, that is, outside the set.
"""

from __future__ import annotations

from cython import (
    address,
    bint,
    cclass,
    cfunc,
    declare,
    exceptval,
    final,
    int as i32,
    longlong as i64,
    nogil,
    p_int,
    p_longlong,
    pointer,
    void,
)
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import Done
from cython.cimports.la_pregunta.native.random import random_below
from cython.cimports.la_pregunta.solvers.local_search.walker import (
    IndexSet,
    Walker,
    set_add,
    set_discard,
)

from la_pregunta.cnf.covering import Covering, as_covering
from la_pregunta.errors import UsageError
from la_pregunta.solvers.contract import Problem, Run, Search
from la_pregunta.solvers.local_search.choices import choose
from la_pregunta.solvers.local_search.walker import walk
from la_pregunta.solvers.runtime.portfolio import in_turns
from la_pregunta.solvers.wrappers import later

MOST_SCANNED = declare(i32, 64)
PHASE_STEPS = declare(i64, 50_000)
LARGEST_TO_RESTART = declare(i32, 4000)  # vertices


def swaps(problem: Problem, run: Run) -> Search:
    covering = as_covering(problem.clauses)
    if covering is None or not (covering.is_graph or covering.rows.count == 0):
        raise UsageError(
            "swaps takes wishes about single variables, "
            "and hard clauses of two literals that hold each variable in one sign only"
        )
    swapping = walk(SwapSearch(covering, run), run, run.settings["steps"])
    return in_turns([(swapping, 2), (later(choose(covering, run), 8), 8)])


@final
@cclass
class SwapSearch(Walker):
    """The search, which counts for each vertex its neighbours in the set as `blockers`."""

    covering: Covering
    weights: p_longlong
    starts: p_int
    neighbours: p_int
    blockers: p_int  # how many neighbours are in the set
    blocker_sum: p_int  # their xor: with one, that neighbour
    members: IndexSet
    free: IndexSet  # outside the set, with no blocker
    tight: IndexSet  # with one
    tabu_until: p_longlong
    penalties: p_int
    penalised: i32
    episode_end: i64
    cost: i64
    is_penalising: bint

    def __init__(self, covering: Covering, run: Run) -> None:
        Walker.__init__(self, covering.rows, run)
        self.covering = covering
        size = self.variable_count + 1
        self.weights, self.tabu_until = self.pool.longs(size), self.pool.longs(size)
        self.blockers, self.blocker_sum = self.pool.ints(size), self.pool.ints(size)
        self.penalties = self.pool.ints(size)
        self.members, self.free = self.new_roster(size), self.new_roster(size)
        self.tight = self.new_roster(size)
        self.list_neighbours(covering.rows)
        self.cost = covering.base_cost
        for vertex in range(1, size):
            self.weights[vertex] = covering.costs[vertex]
            self.cost += self.weights[vertex]
            self.value[vertex] = self.best[vertex] = True
            set_add(address(self.free), vertex)
        self.keep_as_best(self.cost)

    @cfunc
    def list_neighbours(self, edges: ClauseSet) -> i32:
        """Lists each vertex's neighbours, once each even if an edge is repeated."""
        self.starts = self.pool.ints(self.variable_count + 2)
        self.neighbours = self.pool.ints(edges.literals.size)
        seen_by = self.pool.ints(self.variable_count + 1)
        places, holders = self.occurrences.starts, self.occurrences.clauses
        end: i32 = 0
        for vertex in range(1, self.variable_count + 1):
            for place in range(places[2 * vertex], places[2 * vertex + 1]):
                pair = edges.literals.data + 2 * holders[place]
                other = (pair[0] ^ pair[1]) >> 1 ^ vertex
                if seen_by[other] != vertex:
                    seen_by[other] = vertex
                    self.neighbours[end] = other
                    end += 1
            self.starts[vertex + 1] = end
        return 0

    def best_values(self) -> bytes:
        return self.covering.values(Walker.best_values(self))

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def step(self) -> Done:
        small: bint = self.variable_count <= LARGEST_TO_RESTART
        self.is_penalising = small and self.steps // PHASE_STEPS % 8 == 1
        vertex = self.pick(address(self.free)) or self.pick(address(self.tight))
        if self.variable_count == 0:
            self.finished = True
        elif self.is_penalising and (vertex == 0 or self.steps >= self.episode_end):
            self.end_episode()
        elif vertex and random_below(address(self.random), 200 + self.members.size * 20):
            self.push_in(vertex)
        else:
            self.push_in(self.lightly_blocked())
        if self.cost < self.best_cost:
            self.keep_as_best(self.cost)

    @cfunc
    @nogil
    @exceptval(check=False)
    def pick(self, indices: pointer[IndexSet]) -> i32:
        """Returns the best vertex that is not tabu, by gain or by penalty, or 0."""
        size = indices[0].size
        place = random_below(address(self.random), size)
        best: i32 = 0
        top: i64 = 0
        self.work -= 4 + min(size, MOST_SCANNED)
        for _ in range(min(size, MOST_SCANNED)):
            place = place + 1 if place + 1 < size else 0
            vertex = indices[0].items[place]
            if self.tabu_until[vertex] <= self.steps:
                worth = self.weights[vertex] - self.weights[self.blocker_sum[vertex]]
                if self.is_penalising:
                    worth = -self.penalties[vertex]
                older: bint = self.tabu_until[vertex] < self.tabu_until[best]
                if best == 0 or worth > top or (worth == top and older and not self.is_penalising):
                    best, top = vertex, worth
        return best

    @cfunc
    @nogil
    @exceptval(check=False)
    def lightly_blocked(self) -> i32:
        """Returns the one with fewest blockers beyond one, among a few random vertices."""
        best: i32 = 0
        self.work -= 30
        for _ in range(12):
            vertex = 1 + random_below(address(self.random), self.variable_count)
            if (
                best == 0
                or 1 < self.blockers[vertex] < self.blockers[best]
                or self.blockers[best] < 2
            ):
                best = vertex
        return best

    @cfunc
    @nogil
    @exceptval(check=False)
    def end_episode(self) -> void:
        size = self.members.size
        while self.members.size:
            vertex = self.members.items[self.members.size - 1]
            self.penalised += self.penalties[vertex] == 0
            self.penalties[vertex] += 1
            self.take_out(vertex)
            self.tabu_until[vertex] = 0
        if 4 * self.penalised > 3 * self.variable_count:
            for vertex in range(1, self.variable_count + 1):
                self.penalised -= self.penalties[vertex] == 1
                self.penalties[vertex] -= self.penalties[vertex] > 0
        self.episode_end = self.steps + 2 * size + 10

    @cfunc
    @nogil
    @exceptval(check=False)
    def push_in(self, vertex: i32) -> void:
        """Puts a vertex into the set, and takes its blockers out."""
        if not self.value[vertex]:
            return
        place = self.starts[vertex]
        while self.blockers[vertex] > 1:
            if not self.value[self.neighbours[place]]:
                self.take_out(self.neighbours[place])
            place += 1
        if self.blockers[vertex]:
            self.take_out(self.blocker_sum[vertex])
        self.value[vertex] = False
        self.cost -= self.weights[vertex]
        set_add(address(self.changed), vertex)
        set_add(address(self.members), vertex)
        set_discard(address(self.free), vertex)
        blockers, sums, neighbours = self.blockers, self.blocker_sum, self.neighbours
        self.work -= 8 + (self.starts[vertex + 1] - self.starts[vertex]) // 3
        for place in range(self.starts[vertex], self.starts[vertex + 1]):
            other = neighbours[place]
            sums[other] ^= vertex
            blockers[other] += 1
            if blockers[other] <= 2:
                if blockers[other] == 2:
                    set_discard(address(self.tight), other)
                else:
                    set_discard(address(self.free), other)
                    set_add(address(self.tight), other)

    @cfunc
    @nogil
    @exceptval(check=False)
    def take_out(self, vertex: i32) -> void:
        self.value[vertex] = True
        self.cost += self.weights[vertex]
        spread = min(self.tight.size, MOST_SCANNED) + 1
        self.tabu_until[vertex] = self.steps + 5 + random_below(address(self.random), spread)
        set_add(address(self.changed), vertex)
        set_discard(address(self.members), vertex)
        set_add(address(self.free), vertex)
        blockers, sums, neighbours = self.blockers, self.blocker_sum, self.neighbours
        self.work -= 8 + (self.starts[vertex + 1] - self.starts[vertex]) // 3
        for place in range(self.starts[vertex], self.starts[vertex + 1]):
            other = neighbours[place]
            sums[other] ^= vertex
            blockers[other] -= 1
            if blockers[other] <= 1:
                if blockers[other]:
                    set_add(address(self.tight), other)
                else:
                    set_discard(address(self.tight), other)
                    set_add(address(self.free), other)
