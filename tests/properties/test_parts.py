"""Taking a formula apart loses nothing, and a partial assignment agrees with its completions."""

import contextlib
import pickle
import random
import re
from itertools import product

import pytest
from generated import SCALE, derived_text
from properties.test_constraint_counts import GENERATORS, Case
from properties.test_terms import Maker

import la_pregunta as lp
from la_pregunta.constraints.registry import CONSTRAINTS
from la_pregunta.expr.names import NOTATIONS

from support import COUNTING, NAMES, random_tree, text_of

CASES = 40 * SCALE
MOST_ROWS = 300


def logic(seed):
    rng = random.Random(seed)
    parts = [random_tree(rng, rng.randint(1, 4), [*NAMES, *NAMES, True, False]) for _ in range(4)]
    top = rng.choice([("ite", *parts[:3]), (rng.choice([*COUNTING]), rng.randrange(5), *parts)])
    text = text_of((rng.choice(["nand", "nor", "<-", "&"]), top, rng.choice(parts)))
    return lp.parse(text, notation="standard")


def terms(seed):
    maker = Maker(seed)
    maker.x, maker.y = lp.integer("x", -3, 4), lp.choice("y", [-2, 0, 1, 5])
    p, q = lp.variables("p q")
    mixed = lp.ite(p, abs(maker.x), q) + lp.min_of([maker.y, 2 * q]) > lp.max_of([maker.x, p])
    return lp.any_of(
        [maker.formula(2)[0], ~maker.formula(1)[0] & mixed][: maker.random.randint(1, 2)]
    )


def truths_as_numbers(seed):
    maker = Maker(seed)
    p, q, r = lp.variables("p q r")
    maker.x, maker.y = (maker.random.choice([2 * p, p + q, r - 1, (p & r) + 3 * q]) for _ in "xy")
    return maker.formula(maker.random.randrange(2))[0] | (
        maker.x - q >= maker.random.choice([1, r])
    )


def words(seed):
    rng = random.Random(seed)
    c, d = (lp.choice(name, rng.sample(["red", "green", "light blue"], 2)) for name in "cd")
    chosen = lp.element([c, "red", "purple"], lp.integer("i", 0, 3))
    return (lp.ite(lp.variable("p"), chosen, d) == rng.choice([c, "red", "pink"])) ^ (c != d)


MAKERS = {"logic": logic, "terms": terms, "words": words, "truths": truths_as_numbers} | {
    kind.name: lambda seed, name=kind.name: GENERATORS[name](Case(seed))[0] for kind in CONSTRAINTS
}
of_each_kind = pytest.mark.parametrize("kind", MAKERS)


def formulas(kind):
    return [MAKERS[kind](f"{kind} {seed}") for seed in range(CASES)]


def ranges_of(formula):
    variables = (x for x in formula.subformulas(terms=True) if x.operator == "variable")
    return {x.parameters[0]: (*x.parameters, (False, True))[1] for x in variables}


def partial_assignments(kind):
    """Each formula with some values, and all the ways to give values to its other variables."""
    rng = random.Random(kind)
    for formula in formulas(kind):
        ranges, partial, rows = ranges_of(formula), {}, 1
        for name in rng.sample(sorted(ranges), len(ranges)):
            if rng.random() < 0.5 or rows * len(ranges[name]) > MOST_ROWS:
                partial[name] = rng.choice(ranges.pop(name))
            else:
                rows *= len(ranges[name])
        rests = [dict(zip(ranges, row, strict=True)) for row in product(*ranges.values())]
        yield formula, partial, rests


def rebuilt(formula):
    """Every leaf is swapped for a copy, so that every other part is really made anew."""
    made = {}
    for part in formula.subformulas(terms=True):
        operands = [made[operand] for operand in part.operands]
        made[part] = part.with_operands(operands) if operands else pickle.loads(pickle.dumps(part))
    return made[formula]


def shape_of(part):
    return type(part), part.operator, part.parameters, [*map(shape_of, part.operands)]


@of_each_kind
def test_a_formula_is_put_together_again(kind):
    for formula in formulas(kind):
        shape = shape_of(formula)
        flat, again = pickle.loads(pickle.dumps(formula)), rebuilt(formula)
        assert again is not formula
        assert again == formula == flat and hash(again) == hash(formula) == hash(flat)
        assert shape == shape_of(again) == shape_of(flat) == shape_of(formula)
        parts = list(formula.subformulas())
        assert parts == list(flat.subformulas()) and len(set(parts)) == len(parts)
        assert sorted(ranges_of(formula)) == sorted(formula.variables)


@pytest.mark.parametrize("notation", NOTATIONS)
def test_text_of_each_notation_is_put_together_again(notation):
    rng, read = random.Random(notation), []
    for _ in range(CASES):
        with contextlib.suppress(lp.Error):
            read.append(lp.parse(derived_text(rng, notation), notation=notation))
    assert len(read) > CASES // 4
    for formula in read:
        assert rebuilt(formula) == formula


@of_each_kind
def test_substituting_values_leaves_the_same_completions(kind):
    for formula, partial, rests in partial_assignments(kind):
        left = formula.substitute(partial)
        values = [formula.evaluate(partial | rest) for rest in rests]
        assert [left.evaluate(rest) for rest in rests] == values, (formula, partial)
        assert set(left.variables) == set(rests[0]), (formula, partial)
        assert lp.count(left) == sum(values), (formula, partial)
        try:
            assert lp.count(str(left)) == sum(values), (formula, partial)
        except lp.ParseError as error:  # text cannot hold a term that never has a value
            assert re.search("no entry with this index|a divisor other than 0", str(error))
        if partial:
            whole = formula.substitute(partial | rests[0])
            assert whole.operator == ("true" if values[0] else "false")


@of_each_kind
def test_a_partial_value_is_that_of_every_completion(kind):
    outcomes = set()
    for formula, partial, rests in partial_assignments(kind):
        value = formula.evaluate(partial, default=None)
        outcomes.add(value)
        if value is None:
            with pytest.raises(lp.UsageError, match=f"no value for '({'|'.join(rests[0])})'"):
                formula.evaluate(partial)
        else:
            assert all(formula.evaluate(partial | rest) is value for rest in rests), formula
    assert None in outcomes and (len(outcomes) > 1 or kind == "loop")  # which waits for all edges


def test_where_no_variable_stands_twice_a_value_is_open_only_if_completions_differ():
    for seed in range(5 * CASES):
        rng, pool = random.Random(seed), list(NAMES)
        while len(pool) > 1:
            rng.shuffle(pool)
            top = [rng.choice(["&", "|", "^", "->", "nor"])]
            if len(pool) > 2 and rng.random() < 0.4:
                top = rng.choice([["ite"], [rng.choice([*COUNTING]), rng.randrange(4)]])
                top.append(pool.pop())
            pool.append((*top, pool.pop(), pool.pop()))
        formula = lp.parse(text_of(pool[0]), notation="standard")
        partial = {name: rng.random() < 0.5 for name in rng.sample(NAMES, rng.randrange(6))}
        values = {value for row, value in lp.table(formula) if row.items() >= partial.items()}
        assert formula.evaluate(partial, default=None) is (
            values.pop() if len(values) == 1 else None
        )


def test_substituting_formulas_and_terms_composes_their_values():
    x, y = lp.integer("x", -3, 4), lp.choice("y", [-2, 0, 1, 5])
    p, q = lp.variables("p q")
    rng = random.Random(0)
    for formula in formulas("terms"):
        composed = formula.substitute({x: 1 - x, p: q ^ (y > 0), q: p})
        for _ in range(10):
            row = {"x": rng.randint(-3, 4), "y": rng.choice([-2, 0, 1, 5])}
            row |= {name: rng.random() < 0.5 for name in "pq"}
            inner = row | {"x": 1 - row["x"], "p": row["q"] ^ (row["y"] > 0), "q": row["p"]}
            assert composed.evaluate(row) == formula.evaluate(inner), formula
