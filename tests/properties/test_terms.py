"""Random terms mean what plain Python computes: in evaluation, in gates, and as an objective."""

import operator
import pickle
import random
from itertools import product

import pytest

import la_pregunta as lp

# A range past 128 values is encoded in binary.
RANGES = [range(-3, 4), range(3), range(1, 5), (-7, 0, 2, 30), range(-70, 70), range(-9, 51)]
MOST_ROWS = 4000
BINARY = [operator.add, operator.sub, operator.mul, *[operator.floordiv, operator.mod] * 2]
RELATIONS = [operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge]


class Maker:
    """Makes pairs of an expression and its meaning, which raises where it has no value."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.ranges = {name: self.random.choice(RANGES) for name in "xy"}
        if len(self.ranges["x"]) * len(self.ranges["y"]) > MOST_ROWS:
            self.ranges["y"] = range(-10, 11)
        self.rows = [dict(zip("xy", row, strict=True)) for row in product(*self.ranges.values())]
        self.x, self.y = (lp.choice(name, values) for name, values in self.ranges.items())

    def entry(self, depth):
        kind = self.random.randrange(5)
        if kind == 0:
            number = self.random.randint(-4, 9)
            return number, lambda row: number
        return self.formula(0) if kind == 1 and depth else self.term(depth)

    def term(self, depth):
        kind = self.random.randrange(6) if depth else None
        if kind is None:
            name = self.random.choice("xy")
            return getattr(self, name), operator.itemgetter(name)
        first, of_first = self.term(self.random.randrange(depth))
        if kind == 0:
            exponent = self.random.randrange(4)
            return first**exponent, lambda row: of_first(row) ** exponent
        if kind == 1:
            entries = [self.term(0), *(self.entry(depth - 1) for _ in range(3))]
            meanings = dict(enumerate(meaning for _, meaning in entries))
            term = lp.element([entry for entry, _ in entries], first)
            return term, lambda row: meanings[of_first(row)](row)
        second, of_second = self.entry(depth - 1)
        if kind == 2:
            condition, holds = self.formula(depth - 1)
            term = lp.ite(condition, first, second)
            return term, lambda row: of_first(row) if holds(row) else of_second(row)
        apply = self.random.choice(BINARY)
        return apply(second, first), lambda row: apply(of_second(row), of_first(row))

    def formula(self, depth):
        (left, of_left), (right, of_right) = self.term(depth), self.entry(0)
        relation = self.random.choice(RELATIONS)

        def holds(row):
            value = value_of(of_left, row)
            return value is not None and relation(value, of_right(row))

        return relation(left, right), holds

    def with_both_variables(self, formula):
        return formula & (self.x == self.x) & (self.y == self.y)


def value_of(meaning, row):
    try:
        return meaning(row)
    except (KeyError, ZeroDivisionError):
        return None


@pytest.mark.parametrize("seed", range(8))
def test_a_comparison_has_the_models_that_python_finds(seed):
    for case in range(12):
        maker = Maker(f"{seed} {case}")
        formula, holds = maker.formula(2)
        true = sum(map(holds, maker.rows))
        for row in maker.random.sample(maker.rows, 5):
            assert formula.evaluate(row) == holds(row), (formula, row)
        assert lp.count(maker.with_both_variables(formula)) == true, formula
        assert lp.count(maker.with_both_variables(~formula)) == len(maker.rows) - true, formula
        assert pickle.loads(pickle.dumps(formula)) == formula


@pytest.mark.parametrize("seed", range(4))
def test_an_objective_is_best_among_the_assignments_that_give_it_a_value(seed):
    for case in range(10):
        maker = Maker(f"objective {seed} {case}")
        term, meaning = maker.term(2)
        values = {value_of(meaning, row) for row in maker.rows} - {None}
        assert lp.optimize(minimize=term).objective == min(values, default=None), term


@pytest.mark.parametrize("apply", [operator.floordiv, operator.mod])
def test_long_division_rounds_as_python_does(apply):
    x, y = lp.integer("x", -70, 70), lp.integer("y", -9, 9)
    rows = [(a, b) for a in range(-70, 71) for b in range(-9, 10) if b]
    for result in (-70, -8, -1, 0, 1, 7, 70):
        assert lp.count(apply(x, y) == result) == sum(apply(*row) == result for row in rows)
