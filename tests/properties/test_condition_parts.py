"""Each part that a "none" about conditions rests on agrees with something plainer."""

import operator
from itertools import pairwise, product
from math import inf, nextafter
from random import Random

import pytest
from condition_pairs import LANGUAGES, pair
from generated import SCALE

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.deadline import Deadline
from la_pregunta.expr import operators as op
from la_pregunta.languages.meaning import rules
from la_pregunta.languages.meaning.condition import conditions_in
from la_pregunta.languages.meaning.elimination import Row, refutation
from la_pregunta.languages.meaning.evaluation import Evaluation
from la_pregunta.languages.meaning.samples import floats_around, strings_around
from la_pregunta.languages.meaning.values import Quoted
from la_pregunta.languages.meaning.whole_numbers import ZERO, WholeNumbers, from_bits
from la_pregunta.languages.reading import ConditionReader
from la_pregunta.problems.conditions.lemmas import with_lemmas
from la_pregunta.problems.conditions.probe import Probe

NEVER = Deadline(None)
WIDTH = 4
POINTS = [*product(range(-8, 8), repeat=2)]  # all values of two numbers of that width


def simulated(circuit, rows):
    """Gives each literal's values as the bits of a number, one for each row of the variables."""
    nodes, ones = [0], (1 << len(rows)) - 1

    def value(literal):
        return nodes[literal >> 1] ^ (ones * (literal & 1))

    nodes += [sum(bit << n for n, bit in enumerate(column)) for column in zip(*rows, strict=True)]
    for number in range(len(nodes), circuit.size):
        kind, left, right = circuit.node(number)
        nodes.append(value(left) & value(right) if kind == op.AND else value(left) ^ value(right))
    return value


@pytest.mark.parametrize("language", LANGUAGES)
def test_gates_agree_with_evaluation(language):
    for seed in range(25 * SCALE):
        random = Random(seed)
        reader = ConditionReader("c" if language == "#if" else language, NEVER)
        reader.add("#if " * (language == "#if") + pair(language, random)[0])
        (condition,) = conditions_in([reader.scripts()[0].rules.dag])
        probe = Probe([condition.tree], condition.language, NEVER)
        run = probe.gates.run(condition.tree)
        fields = probe.fields
        points = [{name: edge_of(fields[name], random) for name in fields} for _ in range(20)]
        rows = [[x for name in fields for x in bits_of(fields[name], own[name])] for own in points]
        value = simulated(probe.circuit, rows)
        for place, values in enumerate(points):
            evaluation = Evaluation(condition.language, values)
            expected = evaluation.holds(condition.tree), evaluation.culprit is not None
            found = tuple(value(literal) >> place & 1 for literal in (run.holds, run.raises))
            assert found == expected, (condition.tree.text, values)


def edge_of(field, random):
    segment = random.choice(field.segments)
    if isinstance(segment, range):
        edges = [segment.start, segment.stop - 1, 2**31, -(2**31) - 1, *range(-9, 10)]
        segment = [number for number in edges if number in segment]
    return random.choice(segment)


def bits_of(field, value):
    index = field.index_of(Quoted(value) if type(value) is str else value)
    return [*map(int, field.pattern_of(index))]


def random_number(numbers, random, depth):
    """A Sum over the two numbers, with its value at each of the POINTS."""
    if depth == 0:
        side = random.randrange(3)
        if side == 2:
            constant = random.randint(-20, 20)
            return ZERO.plus(constant), [constant] * len(POINTS)
        bits = range(2 + 2 * WIDTH * side, 2 + 2 * WIDTH * (side + 1), 2)
        return from_bits(bits, True), [point[side] for point in POINTS]
    (one, ones), (other, others) = (random_number(numbers, random, depth - 1) for _ in range(2))
    sign = random.choice(
        ["+", "-", "*", "max", *rules.DIVISIONS, *rules.BITWISE, *rules.CASTS, *rules.SHIFTS]
    )
    constant = random.choice([-7, -4, -1, 1, 2, 3, 5, 6, 8, 12])
    if sign in ("+", "-"):
        number = one.plus(other, 1 if sign == "+" else -1)
    elif sign == "max":
        number = numbers.chosen(numbers.is_not_negative(one.plus(other, -1)), one, other)
    elif sign in rules.BITWISE:
        number = numbers.bitwise(sign, one, other)
    elif sign in rules.SHIFTS:
        count = numbers.cut(other, 2, False)
        number, others = numbers.shifted(sign, one, count, 2), [x % 4 for x in others]
    elif sign in rules.CASTS:
        number = numbers.cut(one, abs(constant), sign == "signed")
        others = [abs(constant)] * len(POINTS)
    else:
        number = one.times(constant) if sign == "*" else numbers.divided(sign, one, constant)
        others = [constant] * len(POINTS)
    return number, [*map(rules.SIGNS[sign], ones, others)]


def test_whole_numbers_and_their_lemmas_agree_with_pythons_integers():
    rows = [[x >> place & 1 for x in point for place in range(WIDTH)] for point in POINTS]
    for seed in range(300 * SCALE):
        random = Random(seed)
        numbers = WholeNumbers(Circuit(2 * WIDTH), random.choice([1, 12, 840]))
        goal, truths, tests = 1, -1, []
        for _ in range(3):
            number, values = random_number(numbers, random, random.randint(1, 3))
            bound, is_equality, is_denied = random.choice(values), *random.choices([0, 1], k=2)
            build, relation = [
                (numbers.is_not_negative, operator.ge),
                (numbers.is_zero, operator.eq),
            ][is_equality]
            expected = sum((relation(x, bound) ^ is_denied) << n for n, x in enumerate(values))
            tests.append((build(number.plus(-bound)) ^ is_denied, expected))
            goal, truths = numbers.circuit.both(goal, tests[-1][0]), truths & expected
        tests.append((with_lemmas(numbers, goal, NEVER), truths))
        value = simulated(numbers.circuit, rows)
        assert [value(literal) for literal, _ in tests] == [x for _, x in tests], seed


def test_the_causes_of_a_refutation_have_no_solution():
    refuted = 0
    for seed in range(200 * SCALE):
        random = Random(seed)
        rows = []
        for cause in range(random.randint(2, 7)):
            factors = tuple((x, n) for x in range(3) if (n := random.randint(-3, 3)))
            rows.append(Row(factors, random.randint(-6, 4), frozenset([cause])))
        if (causes := refutation(rows, NEVER)) is not None:
            refuted += 1
            for point in product(range(-6, 7), repeat=3):
                sums = (
                    rows[x].offset + sum(n * point[v] for v, n in rows[x].factors) for x in causes
                )
                assert any(total < 0 for total in sums), seed
    assert refuted > 20


def assert_each_gap_is_filled(sample, constants, others, each):
    """Between two constants the sample has `each` values, or as many as the others show to be."""
    assert sample == sorted({*sample, *constants})
    for low, high in pairwise([None, *sorted(constants), None]):
        counts = [
            sum((low is None or low < x) and (high is None or x < high) for x in {*own})
            for own in (sample, others)
        ]
        assert counts[0] >= min(each, counts[1]), (low, high, sample)


def test_the_sample_of_floats_fills_each_gap():
    points = [0.0, 0.1, 1.0, 5e-324, 1e16, 1e308, 1.7976931348623157e308, 2.5]
    others = {sign * nextafter(x, to) for x in points for to in (x, inf, -inf) for sign in (1, -1)}
    others |= {nextafter(x, to) for x in others for to in (inf, -inf)}
    for seed in range(300 * SCALE):
        random = Random(seed)
        constants, each = {*random.sample(sorted(others), 6)}, random.randint(1, 4)
        assert_each_gap_is_filled(floats_around(constants, each, True), constants, others, each)


def test_the_sample_of_strings_fills_each_gap():
    others = {"".join(word) for size in range(4) for word in product("\0 0Aaz", repeat=size)}
    others |= {"2024-02-28", "2024-02-29", "2024-02-28 12:00:01", "9999-12-31", "0001-01-01"}
    for seed in range(300 * SCALE):
        random = Random(seed)
        start, each = random.randrange(len(others) - 8), random.randint(1, 4)
        constants = {*random.sample(sorted(others)[start : start + 8], 3)}
        assert_each_gap_is_filled(strings_around(constants, each, True), constants, others, each)
