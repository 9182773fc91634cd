"""A genetic algorithm: the better half survives, and breeds the other half by uniform crossover.

Fitness is the satisfied weight. With the `tabu` setting each child is first improved by a short
tabu search, which is what makes the method competitive (Fleurent and Ferland, 1996).
"""

from __future__ import annotations

from cython import (
    address,
    cast,
    cclass,
    cfunc,
    double,
    exceptval,
    final,
    int as i32,
    longlong as i64,
    nogil,
    p_int,
    p_longlong,
    p_schar,
    void,
)
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import Done
from cython.cimports.la_pregunta.native.random import random_below, random_fraction, random_word
from cython.cimports.la_pregunta.solvers.local_search.tabu import TabuSearch
from cython.cimports.libc.string import memcpy

from la_pregunta.solvers.contract import Problem, Run, Search
from la_pregunta.solvers.local_search.walker import ENDLESS, walk


def genetic(problem: Problem, run: Run) -> Search:
    population = Population(problem.clauses, run)
    if run.bounds.values is not None:  # a migrant from another search
        population.start_from(run.bounds.values)
    return walk(population, run, ENDLESS if run.settings["generations"] else 0)


@final
@cclass
class Population(TabuSearch):
    """The chromosomes. The search state holds one at a time, that at `ranking[current]`."""

    size: i32
    chromosomes: p_schar
    penalties: p_longlong
    ranking: p_int
    current: i32
    generation: i64
    generations: i64
    mutation: double
    unsaved: i32  # whether the assignment is better than the current chromosome

    def __init__(self, clauses: ClauseSet, run: Run) -> None:
        TabuSearch.__init__(self, clauses, run)
        self.size = run.settings["population"]
        self.generations = run.settings["generations"] or ENDLESS
        self.mutation = run.settings["mutation"]
        tabu_steps = run.settings["tabu-steps"] or 30 * self.variable_count
        self.steps_per_start = tabu_steps if run.settings["tabu"] else 0
        self.tenure = 2 + self.variable_count // 10
        self.tenure_spread = 4 + self.variable_count // 10
        self.chromosomes = self.pool.chars(cast(i64, self.size) * (self.variable_count + 1))
        self.penalties = self.pool.longs(self.size)
        self.ranking = self.pool.ints(self.size)
        for member in range(self.size):
            self.ranking[member] = member
        self.start_from(None)

    @cfunc
    @nogil
    @exceptval(check=False)
    def chromosome(self, rank: i32) -> p_schar:
        return self.chromosomes + cast(i64, self.ranking[rank]) * (self.variable_count + 1)

    @cfunc
    @nogil
    @exceptval(check=False)
    def improved(self) -> void:
        TabuSearch.improved(self)
        self.unsaved = True

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def step(self) -> Done:
        if self.steps_per_start == 0:
            self.end_start()
        else:
            # Saved only before it is lost, so that a long climb is not copied at every step.
            if self.unsaved and self.score[self.choose()] <= 0:
                self.save()
            TabuSearch.step(self)

    @cfunc
    @nogil
    @exceptval(check=False)
    def save(self) -> void:
        memcpy(self.chromosome(self.current), self.value, self.variable_count + 1)
        self.penalties[self.ranking[self.current]] = self.penalty
        self.work -= self.variable_count >> 5
        self.unsaved = False

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def end_start(self) -> Done:
        if self.unsaved:
            self.save()
        self.current += 1
        if self.current == self.size:
            self.rank()
            self.current = self.size // 2
            self.finished = self.generation == self.generations
            self.generation += 1
        if self.generation == 0:
            self.randomize()
        else:
            self.breed()
        self.begin()

    @cfunc
    @nogil
    @exceptval(check=False)
    def rank(self) -> void:
        """Sorts the fittest first. A child goes before its equals, to keep the search moving."""
        for place in range(1, self.size):
            member = self.ranking[place]
            while place and self.penalties[self.ranking[place - 1]] >= self.penalties[member]:
                self.ranking[place] = self.ranking[place - 1]
                place -= 1
            self.ranking[place] = member

    @cfunc
    @nogil
    @exceptval(check=False)
    def breed(self) -> void:
        random = address(self.random)
        survivors = self.size // 2
        first = random_below(random, survivors)
        mother = self.chromosome(first)
        father = self.chromosome((first + 1 + random_below(random, survivors - 1)) % survivors)
        for variable in range(1, self.variable_count + 1):
            gene = mother[variable] if random_word(random) >> 63 else father[variable]
            self.value[variable] = gene ^ (random_fraction(random) < self.mutation)
        self.recount()
