"""Tabu search over the values of items (Hertz and de Werra, 1987; Galinier and Hao, 1999).

A step gives an item that clashes the value that clashes least, unless it had that a moment ago.
Where that has led nowhere, clashes get weights that grow while they last, and the two take turns.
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
    ulonglong as u64,
    void,
)
from cython.cimports.la_pregunta.native.memory import IntVector, Pool
from cython.cimports.la_pregunta.native.random import random_below

from la_pregunta.solvers.contract import (
    FOUND,
    PROMISING,
    SLICE,
    UNKNOWN,
    Problem,
    Run,
    Search,
    Verdict,
)
from la_pregunta.solvers.local_search.items import items_of
from la_pregunta.solvers.local_search.walker import ENDLESS, patience
from la_pregunta.solvers.sat.cdcl.search import Cdcl

TENURE_SPREAD = declare(i32, 10)
TENURE_PER_TEN_CLASHING = declare(i32, 6)
TURN = declare(i64, 200_000)  # steps
MEMORY = declare(i32, 1000)  # steps, after which the weights are forgotten
FEW_CLASHES = 5  # from which a solution seems near
_PROMISING_SLICES = 600


def decide(problem: Problem, run: Run) -> Search:
    items = items_of(problem.clauses, run.deadline)
    if items is None:
        return Verdict(UNKNOWN, reason="this is not one value for each item")
    search: _Tabu = _Tabu(items.starts, items.clashes, run.seed)
    most_steps = run.settings["steps"] or ENDLESS
    slices = ENDLESS if run.settings["steps"] else 1 + patience(problem.clauses, run) // SLICE
    try:
        for done in range(slices):
            if search.advance(SLICE, most_steps) or search.steps >= most_steps:
                break
            yield PROMISING if search.fewest <= FEW_CLASHES and done < _PROMISING_SLICES else None
    finally:
        run.count("steps", search.steps)
    if search.fewest == 0:
        helpers = Cdcl(problem.clauses, run.deadline)
        picks = [search.picks[item] for item in range(search.item_count)]
        if (yield from helpers.solve([x for value in picks for x in items.literals[value]])):
            return Verdict(FOUND, helpers.values())
    return Verdict(UNKNOWN, reason="values gave up")


@final
@cclass
class _Tabu:
    """A value for each item, with the clashes that every other value would have."""

    pool: Pool
    starts: IntVector
    item_count: i32
    item_of: p_int
    first_rival: p_int
    rivals: p_int
    edges: p_int  # of each entry of `rivals`
    weights: p_int  # of each edge
    edge_count: i32
    picks: p_int
    pressure: p_int  # on each value: the weight of its clashes with the picks
    tabu_until: p_longlong
    total: i64  # the weight of the clashes among the picks
    fewest: i64
    is_weighing: bint
    steps: i64
    work: i64
    random: u64

    def __init__(self, starts: IntVector, clashes: IntVector, seed: u64) -> None:
        self.pool, self.starts, self.random = Pool(), starts, seed
        self.item_count, self.edge_count = starts.size - 1, clashes.size // 2
        count = starts.data[self.item_count]
        self.item_of, self.pressure = self.pool.ints(count), self.pool.ints(count)
        self.tabu_until, self.picks = self.pool.longs(count), self.pool.ints(self.item_count)
        self.first_rival, self.weights = self.pool.ints(count + 2), self.pool.ints(self.edge_count)
        self.rivals, self.edges = self.pool.ints(clashes.size), self.pool.ints(clashes.size)
        for place in range(clashes.size):
            self.first_rival[clashes.data[place] + 2] += 1
        for value in range(count):
            self.first_rival[value + 2] += self.first_rival[value + 1]
        for place in range(clashes.size):
            entry = self.first_rival[clashes.data[place] + 1]
            self.rivals[entry], self.edges[entry] = clashes.data[place ^ 1], place >> 1
            self.first_rival[clashes.data[place] + 1] += 1
        for item in range(self.item_count):
            size = starts.data[item + 1] - starts.data[item]
            self.picks[item] = starts.data[item] + random_below(address(self.random), size)
            for value in range(starts.data[item], starts.data[item + 1]):
                self.item_of[value] = item
        self.forget_weights()
        self.fewest = self.total

    def advance(self, work: i64, most_steps: i64) -> bool:
        """Makes steps for so much work, and tells whether no clash is left."""
        work += self.work
        with nogil:
            while self.total and self.work < work and self.steps < most_steps:
                self.steps += 1
                if self.steps % TURN == 0:
                    self.is_weighing = not self.is_weighing
                    self.forget_weights()
                elif self.is_weighing and self.steps % MEMORY == 0:
                    self.forget_weights()
                self.step()
                self.fewest = min(self.fewest, self.total)
        return self.total == 0

    @cfunc
    @nogil
    @exceptval(check=False)
    def forget_weights(self) -> void:
        self.work += self.edge_count // 4
        self.total = 0
        for edge in range(self.edge_count):
            self.weights[edge] = 1
        for value in range(self.starts.data[self.item_count]):
            self.pressure[value] = 0
        for item in range(self.item_count):
            self.total += self.pressure[self.picks[item]]
            self.press(self.picks[item], 1)

    @cfunc
    @nogil
    @exceptval(check=False)
    def press(self, value: i32, sign: i32) -> void:
        self.work += (self.first_rival[value + 1] - self.first_rival[value]) >> 2
        if self.is_weighing:
            for entry in range(self.first_rival[value], self.first_rival[value + 1]):
                self.pressure[self.rivals[entry]] += sign * self.weights[self.edges[entry]]
        else:
            for entry in range(self.first_rival[value], self.first_rival[value + 1]):
                self.pressure[self.rivals[entry]] += sign

    @cfunc
    @nogil
    @exceptval(check=False)
    def step(self) -> void:
        starts, pressure = self.starts.data, self.pressure
        least: i32 = 1 << 30
        chosen: i32 = -1
        ties: i32 = 0
        clashing: i32 = 0
        self.work += 10 + (self.item_count >> 2)
        for item in range(self.item_count):
            own = pressure[self.picks[item]]
            if own == 0:
                continue
            clashing += 1
            self.work += 2 + ((starts[item + 1] - starts[item]) >> 1)
            for value in range(starts[item], starts[item + 1]):
                change = pressure[value] - own
                if change > least or value == self.picks[item]:
                    continue
                if self.tabu_until[value] < self.steps or self.total + change < self.fewest:
                    ties = ties + 1 if change == least else 1
                    least = change
                    if ties == 1 or random_below(address(self.random), ties) == 0:
                        chosen = value
        if self.is_weighing and least >= 0:
            self.raise_weights()
        if chosen >= 0 and not (self.is_weighing and least > 0):
            self.pick(chosen, clashing)

    @cfunc
    @nogil
    @exceptval(check=False)
    def pick(self, value: i32, clashing: i32) -> void:
        old = self.picks[self.item_of[value]]
        tenure = random_below(address(self.random), TENURE_SPREAD)
        tenure += TENURE_PER_TEN_CLASHING * clashing // 10
        self.tabu_until[old] = self.steps + (1 if self.is_weighing else tenure)
        self.total += self.pressure[value] - self.pressure[old]
        self.picks[self.item_of[value]] = value
        self.press(old, -1)
        self.press(value, 1)

    @cfunc
    @nogil
    @exceptval(check=False)
    def raise_weights(self) -> void:
        for item in range(self.item_count):
            value = self.picks[item]
            end = self.first_rival[value + 1] if self.pressure[value] else 0
            for entry in range(self.first_rival[value], end):
                rival = self.rivals[entry]
                if rival > value and self.picks[self.item_of[rival]] == rival:
                    self.weights[self.edges[entry]] += 1
                    self.pressure[value] += 1
                    self.pressure[rival] += 1
                    self.total += 1
            self.work += max(0, end - self.first_rival[value]) >> 2
