"""Focused random walks: pick a broken clause, and flip one of its variables.

WalkSAT (Selman, Kautz and Cohen, 1994), Novelty (McAllester, Selman and Kautz, 1997, with the
random steps of Hoos, 1999), and probSAT (Balint and Schöning, 2012).
"""

from __future__ import annotations

from contextlib import closing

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
    p_double,
    p_int,
    uint as u32,
)
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.machine import prefetch
from cython.cimports.la_pregunta.native.memory import Done
from cython.cimports.la_pregunta.native.random import random_below, random_fraction
from cython.cimports.la_pregunta.solvers.local_search.flips import FlipState
from cython.cimports.libc.math import pow

from la_pregunta.solvers.contract import PROMISING, UNKNOWN, Problem, Run, Search, Verdict
from la_pregunta.solvers.local_search.walker import walk

RANDOM_STEP = declare(double, 0.01)  # keeps Novelty from being trapped
# A walk is near a model when so few clauses are broken, among so many.
FEW_BROKEN = 30
CLAUSES_PER_BROKEN = 2000
MOST_BREAKS = declare(i32, 63)
# probSAT's cb by clause length: the exponent of a polynomial for 3, beyond that a base.
_CB = {3: 2.06, 4: 2.85, 5: 3.7, 6: 5.1, 7: 5.4}


def walksat(problem: Problem, run: Run) -> Search:
    search = WalkSat(problem.clauses, run, run.settings["noise"], run.settings["pick"] == "novelty")
    search.start_from(None)
    return walk(search, run, run.settings["steps"])


def probsat(problem: Problem, run: Run) -> Search:
    search: ProbSat = ProbSat(problem.clauses, run, run.settings["cb"])
    search.start_from(None)
    few = 0 if problem.clauses.weighted else problem.clauses.count // CLAUSES_PER_BROKEN
    with closing(walk(search, run, run.settings["steps"])) as slices:
        for _ in slices:
            yield PROMISING if 0 < search.broken_hard.size <= min(few, FEW_BROKEN) else None
    return Verdict(UNKNOWN)


@final
@cclass
class WalkSat(FlipState):
    """WalkSAT, which picks its variable by noise or by Novelty."""

    noise: double

    def __init__(self, clauses: ClauseSet, run: Run, noise: double, novelty: bint) -> None:
        FlipState.__init__(self, clauses, run)
        self.noise = noise
        self.breaks_only = not novelty

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def step(self) -> Done:
        clause = self.random_broken()
        if clause < 0:
            self.finished = True
        else:
            literals = self.clauses.literals.data + self.clauses.starts.data[clause]
            length = self.clauses.starts.data[clause + 1] - self.clauses.starts.data[clause]
            self.work -= length
            if self.breaks_only:
                self.flip_counting_breaks(self.by_noise(literals, length))
            else:
                self.flip(self.by_novelty(literals, length))

    @cfunc
    @nogil
    @exceptval(check=False)
    def by_noise(self, literals: p_int, length: i32) -> i32:
        """Picks a variable that breaks nothing, or else by chance any or one that breaks least."""
        random = address(self.random)
        best = literals[0] >> 1
        ties: i32 = 1
        for index in range(1, length):
            variable = literals[index] >> 1
            if self.score[variable] > self.score[best]:
                best, ties = variable, 1
            elif self.score[variable] == self.score[best]:
                ties += 1
                best = best if random_below(random, ties) else variable
        if self.score[best] and random_fraction(random) < self.noise:
            return literals[random_below(random, length)] >> 1
        return best

    @cfunc
    @nogil
    @exceptval(check=False)
    def by_novelty(self, literals: p_int, length: i32) -> i32:
        """Picks the best variable or, if that was flipped last, sometimes the second best."""
        random = address(self.random)
        if length == 1 or random_fraction(random) < RANDOM_STEP:
            return literals[random_below(random, length)] >> 1
        best: i32 = 0
        second: i32 = 0
        latest: i64 = 1
        for index in range(length):
            variable = literals[index] >> 1
            latest = max(latest, self.last_flip[variable])
            if self.is_better(variable, best):
                best, second = variable, best
            elif self.is_better(variable, second):
                second = variable
        if self.last_flip[best] == latest and random_fraction(random) < self.noise:
            return second
        return best

    @cfunc
    @nogil
    @exceptval(check=False)
    def is_better(self, variable: i32, other: i32) -> bint:
        if other == 0 or self.score[variable] > self.score[other]:
            return True
        older: bint = self.last_flip[variable] < self.last_flip[other]
        return older and self.score[variable] == self.score[other]


@final
@cclass
class ProbSat(FlipState):
    """probSAT, which picks a variable with odds that fall with what it breaks."""

    odds: p_double  # by the number of breaks
    sums: p_double
    break_weight: i64  # the weight that counts as one break

    def __init__(self, clauses: ClauseSet, run: Run, cb: double) -> None:
        FlipState.__init__(self, clauses, run, False)
        self.breaks_only = True
        self.sums = self.pool.doubles(clauses.longest)
        self.odds = self.pool.doubles(MOST_BREAKS + 1)
        length = min(max(3, round(clauses.literals.size / max(1.0, clauses.count))), 7)
        cb = cb or _CB[length]
        for breaks in range(MOST_BREAKS + 1):
            self.odds[breaks] = pow(0.9 + breaks, -cb) if length == 3 else pow(cb, -breaks)
        total: i64 = 0
        for clause in range(clauses.count):
            total += self.tallies[clause].guide
        self.break_weight = max(1, total // max(1, clauses.count))

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def step(self) -> Done:
        if self.broken_hard.size:  # in rotation, which mends old clauses sooner than chance does
            broken, size = self.broken_hard.items, cast(u32, self.broken_hard.size)
            place: u32 = cast(u32, self.steps) % size
            clause = broken[place]
            starts = self.clauses.starts.data
            prefetch(self.clauses.literals.data + starts[broken[min(place + 1, size - 1)]])
            prefetch(starts + broken[min(place + 2, size - 1)])
        else:
            clause = self.random_broken()
        if clause < 0:
            self.finished = True
        else:
            literals = self.clauses.literals.data + self.clauses.starts.data[clause]
            length = self.clauses.starts.data[clause + 1] - self.clauses.starts.data[clause]
            self.work -= length
            total: double = 0
            for index in range(length):
                prefetch(self.occurrences.clauses + self.occurrences.starts[literals[index] & ~1])
                breaks = -self.score[literals[index] >> 1]
                if self.break_weight != 1:
                    breaks = (breaks + self.break_weight - 1) // self.break_weight
                total += self.odds[min(breaks, MOST_BREAKS)]
                self.sums[index] = total
            drawn = total * random_fraction(address(self.random))
            chosen: i32 = 0
            for index in range(length - 1):
                chosen += self.sums[index] <= drawn
            self.flip_counting_breaks(literals[chosen] >> 1)
