"""The steps of two-level minimisation, against what a list of all cubes and points gives."""

import random
from itertools import product

import pytest

from la_pregunta.cnf.cubes import Cubes
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.questions.forms.cover_check import lies_within
from la_pregunta.solvers.minimization.budget import UNLIMITED, Budget
from la_pregunta.solvers.minimization.chart import chart_of_signatures
from la_pregunta.solvers.minimization.diagrams import Diagrams, TooManyPrimesError
from la_pregunta.solvers.minimization.espresso import Espresso


def budget():
    return Budget(UNLIMITED, NO_DEADLINE)


class Function:
    """A random function of a few ports. A cube is known by its set of points."""

    def __init__(self, rng):
        ports = rng.choice([5, 70])  # of each kind, which take one word or several
        self.inputs = rng.sample(range(1, ports + 1), rng.randint(1, 5))
        outputs = rng.sample(range(ports), rng.randint(1, 3))
        self.on, self.free = Cubes(ports, ports), Cubes(ports, ports)
        for cubes, count in ((self.on, rng.randint(0, 12)), (self.free, rng.choice([0, 1, 3]))):
            for _ in range(count):
                literals = [rng.choice([v, -v]) for v in self.inputs if rng.random() < 0.75]
                cubes.add(literals, [j for j in outputs if rng.random() < 0.6])
        on, free = (frozenset().union(*self.listed(x)) for x in (self.on, self.free))
        self.required, allowed = on - free, on | free
        implicants = {
            frozenset().union(*(x for j in outputs if (x := self.points(cube, [j])) <= allowed))
            for cube in product(*((v, -v, 0) for v in self.inputs))
        }
        self.primes = {x for x in implicants if x and not any(x < other for other in implicants)}

    def points(self, literals, outputs):
        values = ([x for x in (v, -v) if -x not in literals] for v in self.inputs)
        return frozenset(product(*values, outputs))

    def listed(self, cubes):
        return [self.points(*cube) for cube in cubes]

    def rows(self):
        return {frozenset(x for x in self.primes if point in x) for point in self.required}


@pytest.fixture(scope="module")
def functions():
    rng = random.Random(0)
    return [Function(rng) for _ in range(150)]


def test_diagrams_give_the_primes_and_the_rows_that_matter(functions):
    for function in functions:
        diagrams = Diagrams(function.on, function.free, budget())
        primes = diagrams.all_primes(budget(), len(function.primes))
        listed = function.listed(primes)
        assert (set(listed), len(listed)) == (function.primes, len(function.primes))
        signatures = diagrams.largest_signatures(budget())
        chart = chart_of_signatures(primes, signatures, diagrams.inputs, budget())
        rows = function.rows()
        found = {frozenset(listed[column - 1] for column in row) for row in chart}
        assert {row for row in rows if not any(other < row for other in rows)} <= found <= rows
        if primes.count > 1:
            with pytest.raises(TooManyPrimesError):
                Diagrams(function.on, function.free, budget()).all_primes(
                    budget(), primes.count - 1
                )


def test_espresso_finds_the_essential_primes(functions):
    for function in functions:
        espresso = Espresso(function.on, function.free, budget())
        espresso.expand()
        espresso.drop_redundant()
        assert set(function.listed(espresso.cover)) <= function.primes
        essential = {prime for row in function.rows() if len(row) == 1 for prime in row}
        assert set(function.listed(espresso.set_aside_essentials())) == essential


def test_a_reduced_cube_is_the_smallest_around_what_it_alone_covers(functions):
    for function in functions:
        espresso = Espresso(function.on, function.free, budget())
        espresso.expand()
        espresso.reduce(by_size=True)
        cubes = function.listed(espresso.cover)
        assert function.required <= frozenset().union(*cubes)
        for cube in cubes:
            own = (cube & function.required).difference(*(x for x in cubes if x is not cube))
            assert cube == frozenset(product(*map(set, zip(*own, strict=True))))


def test_the_check_tells_whether_cubes_lie_within_others(functions):
    for function in functions:
        primes = Diagrams(function.on, function.free, budget()).all_primes(budget(), 1000)
        rest = function.on.chosen(range(1, function.on.count))
        for inner, outer in product([function.on, function.free, primes, rest], repeat=2):
            points, others = (frozenset().union(*function.listed(x)) for x in (inner, outer))
            assert lies_within(inner, outer, UNLIMITED) == (points <= others)
            assert points <= others or not lies_within(inner, outer, 100)
