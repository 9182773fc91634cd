"""Finds stable sets in graphs that are really choices: one vertex from each of some cliques.

The number of cliques bounds the set. Where the best set comes near it, every clique picks a vertex,
and clashing picks are changed by the rules of ULSA (Rosin, 2014). Dropping picks until none clash
gives a stable set.
"""

from __future__ import annotations

from cython import (
    address,
    cast,
    cclass,
    cfunc,
    exceptval,
    final,
    int as i32,
    longlong as i64,
    nogil,
    p_int,
    p_longlong,
    p_uchar,
    p_ulonglong,
    void,
)
from cython.cimports.la_pregunta.cnf.cliques import Cliques
from cython.cimports.la_pregunta.native.memory import Done
from cython.cimports.la_pregunta.native.random import random_below
from cython.cimports.la_pregunta.solvers.local_search.walker import Walker

from la_pregunta.cnf.covering import Covering
from la_pregunta.solvers.contract import UNKNOWN, Run, Search, Verdict
from la_pregunta.solvers.local_search.walker import walk

_MOST_VERTICES = 3000
_MOST_CLIQUES = 250  # so that a count of clashes fits in a byte
_NEAR = 0.8


def choose(covering: Covering, run: Run) -> Search:
    """Searches for a stable set, or ends at once if the graph is not of this kind."""
    costs = covering.costs.to_list()
    if not 1 < len(costs) <= _MOST_VERTICES:
        return Verdict(UNKNOWN)
    cliques: Cliques = Cliques(covering.rows, run.deadline)
    weights = [costs[vertex] for vertex in cliques.vertices.to_list()]
    starts = cliques.starts.to_list()
    most = sum([max(weights[starts[c] : starts[c + 1]]) for c in range(cliques.count)])
    everything = covering.base_cost + sum(costs)
    run.bounds.raise_lower(everything - most, run.solver)
    is_near = everything - run.bounds.cost >= _NEAR * most
    if not is_near or cliques.count > _MOST_CLIQUES or min(weights) != max(weights):
        return Verdict(UNKNOWN)
    return (yield from walk(ChoiceSearch(covering, cliques, run), run, run.settings["steps"]))


@final
@cclass
class ChoiceSearch(Walker):
    """A local search in which every clique picks one vertex, and clashes are mended."""

    covering: Covering
    cliques: Cliques
    picks: p_int  # a place for each clique
    clashes: p_uchar  # for each place, the picks that it is adjacent to
    clash_count: i32
    changed_at: p_longlong
    latest: i32
    left_over: p_int
    weight: i64
    everything: i64
    best_size: i32
    # The best change that has been seen in this step.
    least_change: i32
    ties: i32
    chosen_clique: i32
    chosen_place: i32

    def __init__(self, covering: Covering, cliques: Cliques, run: Run) -> None:
        Walker.__init__(self, covering.rows, run)
        self.covering, self.cliques = covering, cliques
        self.weight = covering.costs[1]
        self.everything = covering.base_cost + self.weight * self.variable_count
        self.picks, self.left_over = self.pool.ints(cliques.count), self.pool.ints(cliques.count)
        self.changed_at = self.pool.longs(cliques.count)
        self.clashes = cast(p_uchar, self.pool.words(cliques.width // 8))
        for clique in range(cliques.count):
            self.picks[clique] = self.variable_count  # a place with no edges
            self.pick(clique, cliques.starts.data[clique])

    def best_values(self) -> bytes:
        return self.covering.values(Walker.best_values(self))

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def step(self) -> Done:
        if self.clash_count <= 2 * (self.cliques.count - self.best_size - 1):
            self.look_for_a_set()
        if self.clash_count == 0:
            self.finished = True
        else:
            self.mend_a_clash()

    @cfunc
    @nogil
    @exceptval(check=False)
    def mend_a_clash(self) -> void:
        """Changes the older of two clashing picks; or, if that only adds clashes, either."""
        picks, clashes = self.picks, self.clashes
        draw = random_below(address(self.random), 2 * self.clash_count)
        first: i32 = 0
        while draw >= clashes[picks[first]]:
            draw -= clashes[picks[first]]
            first += 1
        row = self.cliques.adjacent + picks[first] * self.cliques.width
        second: i32 = -1
        while draw >= 0:
            second += 1
            draw -= row[picks[second]]
        if self.changed_at[second] < self.changed_at[first]:
            first, second = second, first
        self.least_change, self.ties = 1 << 20, 0
        self.consider(first)
        if self.least_change > 0 and (second != self.latest or self.ties == 0):
            self.consider(second)
        self.work -= 16 + self.cliques.width // 128
        if self.ties:
            self.pick(self.chosen_clique, self.chosen_place)

    @cfunc
    @nogil
    @exceptval(check=False)
    def consider(self, clique: i32) -> void:
        clashes, current = self.clashes, self.picks[clique]
        for place in range(self.cliques.starts.data[clique], self.cliques.starts.data[clique + 1]):
            change: i32 = clashes[place] - clashes[current]
            if change <= self.least_change and place != current:
                self.ties = self.ties + 1 if change == self.least_change else 1
                self.least_change = change
                if self.ties == 1 or random_below(address(self.random), self.ties) == 0:
                    self.chosen_clique, self.chosen_place = clique, place

    @cfunc
    @nogil
    @exceptval(check=False)
    def pick(self, clique: i32, place: i32) -> void:
        old, width = self.picks[clique], self.cliques.width
        self.clash_count += self.clashes[place] - self.clashes[old]
        self.picks[clique], self.changed_at[clique], self.latest = place, self.steps, clique
        counts = cast(p_ulonglong, self.clashes)  # eight at a time
        lost = cast(p_ulonglong, self.cliques.adjacent + old * width)
        gained = cast(p_ulonglong, self.cliques.adjacent + place * width)
        for word in range(width // 8):
            counts[word] += gained[word] - lost[word]

    @cfunc
    @nogil
    @exceptval(check=False)
    def look_for_a_set(self) -> void:
        """Makes a stable set by dropping the picks with most clashes, marking them with -1."""
        count, left_over = self.cliques.count, self.left_over
        for clique in range(count):
            left_over[clique] = self.clashes[self.picks[clique]]
        size, remaining = count, self.clash_count
        while remaining and size > self.best_size:
            worst: i32 = 0
            for clique in range(count):
                worst = clique if left_over[clique] > left_over[worst] else worst
            remaining -= left_over[worst]
            left_over[worst] = -1
            size -= 1
            self.work -= count // 4
            row = self.cliques.adjacent + self.picks[worst] * self.cliques.width
            for clique in range(count):
                left_over[clique] -= row[self.picks[clique]] if left_over[clique] > 0 else 0
        if size > self.best_size:
            for vertex in range(1, self.variable_count + 1):
                self.best[vertex] = True
            for clique in range(count):
                self.best[self.cliques.vertices.data[self.picks[clique]]] = left_over[clique] < 0
            self.best_size, self.has_best = size, True
            self.best_cost = self.everything - size * self.weight
