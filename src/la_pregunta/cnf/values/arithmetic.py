"""Builds the gates of arithmetic on encoded numbers.

Where a result has no value, as after a division by 0, its literals mean nothing.
"""

from __future__ import annotations

from itertools import zip_longest

from cython import int as i32
from cython.cimports.la_pregunta.cnf.circuit import FALSE_LITERAL, TRUE_LITERAL, Circuit
from cython.cimports.la_pregunta.expr import operators as op

from la_pregunta.cnf.cardinality import reaches
from la_pregunta.cnf.values.numbers import (
    ONE,
    Narrow,
    Number,
    Weighted,
    Wide,
    added_up,
    constant,
    positive_weights,
    truth_value,
    wide_sum,
)
from la_pregunta.cnf.values.sums import Sum, at_least, bounds_of
from la_pregunta.expr.evaluation import calculate

TABLED_SUM = 20_000  # pairs of values, up to which a sum is written out value by value
TABLED_PRODUCT = 400
TABLED_QUOTIENT = 2500


def sum_of(circuit: Circuit, terms: Sum, offset: int) -> Number:
    narrow = [number.scaled(factor) for factor, number in terms if isinstance(number, Narrow)]
    if not terms:
        return constant(circuit, offset)
    if len(narrow) == len(terms):
        total = narrow.pop()
        while narrow and len(total.values) * len(narrow[-1].values) * len(narrow) <= TABLED_SUM:
            total = _tabled(op.ADD, total, narrow.pop())
        if not narrow:
            return total.shifted(offset) if offset else total
    low, high = bounds_of(terms)
    return wide_sum(circuit, *digits_of(terms, offset), low + offset, high + offset)


def applied(circuit: Circuit, operator: int, left: Number, right: Number) -> Number:
    """Returns the result of an operator other than + and -. An exponent is a constant."""
    if isinstance(left, Narrow) and isinstance(right, Narrow):
        if operator == op.ABSOLUTE:
            return _tabled(operator, left, constant(circuit, 0))
        if operator in (op.MINIMUM, op.MAXIMUM):
            return _narrow_extreme(operator, left, right)
        most = TABLED_PRODUCT if operator == op.MULTIPLY else TABLED_QUOTIENT
        if len(left.values) * len(right.values) <= most or right.low == right.high:
            return _tabled(operator, left, right)
    if operator == op.MULTIPLY:
        return _product(circuit, left, right)
    if operator == op.POWER:
        return _power(circuit, left, right.low)
    if operator in (op.DIVIDE, op.MODULO):
        if right.low != right.high:
            return _divided_by_term(circuit, operator, left, right)
        return _divided(circuit, operator, left, right.low) if right.low else right
    if operator == op.ABSOLUTE:
        low, high = max(0, left.low, -left.high), max(-left.low, left.high)
        return _selected(circuit, left.at_least(0), [(1, left)], [(-1, left)], low, high)
    pick = max if operator == op.MAXIMUM else min
    is_left = at_least(circuit, [(1, left), (-1, right)], 0, True) ^ (operator == op.MINIMUM)
    low, high = pick(left.low, right.low), pick(left.high, right.high)
    return _selected(circuit, is_left, [(1, left)], [(1, right)], low, high)


def _tabled(operator: int, left: Narrow, right: Narrow) -> Narrow:
    circuit: Circuit = left.circuit
    literal_of: dict[int, int] = {}
    for first, is_first in left.equal.items():
        for second, is_second in right.equal.items():
            value = calculate(operator, first, second)
            if value is not None:
                both = circuit.both(is_first, is_second)
                literal_of[value] = circuit.either(literal_of.get(value, FALSE_LITERAL), both)
    return _direct(circuit, literal_of)


def _direct(circuit: Circuit, literal_of: dict[int, int]) -> Narrow:
    values = sorted(literal_of)
    if not values:
        return constant(circuit, 0)
    return Narrow(circuit, values, [literal_of[value] for value in values])


def chosen(circuit: Circuit, cases: list[tuple[int, Number]]) -> Number:
    """Returns the number of the case whose literal is true. At most one of them is."""
    cases = [case for case in cases if case[0] != FALSE_LITERAL]
    narrow = [(literal, number) for literal, number in cases if isinstance(number, Narrow)]
    if len(narrow) < len(cases):
        low, high = min([x.low for _, x in cases]), max([x.high for _, x in cases])
        bits = [FALSE_LITERAL] * (high - low).bit_length()
        for literal, number in cases:
            for place, bit in enumerate(wide_sum(circuit, *number.digits(), low, high).bits):
                bits[place] = circuit.either(bits[place], circuit.both(literal, bit))
        return Wide(circuit, low, high, bits)
    values = sorted({value for _, entry in narrow for value in entry.values})
    if len(values) * len(cases) <= TABLED_SUM and not all(x.is_direct for _, x in narrow):
        reached = [TRUE_LITERAL] + [FALSE_LITERAL] * (len(values) - 1)
        for literal, entry in narrow:
            for place in range(1, len(values)):
                is_reached = circuit.both(literal, entry.at_least(values[place]))
                reached[place] = circuit.either(reached[place], is_reached)
        return Narrow(circuit, values, reached=reached)
    literal_of = dict.fromkeys(values, FALSE_LITERAL)
    for literal, entry in narrow:
        for value, is_equal in entry.equal.items():
            literal_of[value] = circuit.either(literal_of[value], circuit.both(literal, is_equal))
    return _direct(circuit, literal_of)


def _narrow_extreme(operator: int, left: Narrow, right: Narrow) -> Narrow:
    circuit: Circuit = left.circuit
    low, high = calculate(operator, left.low, right.low), calculate(operator, left.high, right.high)
    values = sorted({value for value in (*left.values, *right.values) if low <= value <= high})
    denies: i32 = operator == op.MAXIMUM  # which turns the and into an or
    reached = [
        circuit.both(left.at_least(value) ^ denies, right.at_least(value) ^ denies) ^ denies
        for value in values
    ]
    return Narrow(circuit, values, reached=reached)


def digits_of(terms: Sum, offset: int) -> tuple[Weighted, int]:
    weighted: Weighted = []
    for factor, number in terms:
        own, own_offset = number.digits(factor)
        weighted += own
        offset += own_offset
    return weighted, offset


def _product(circuit: Circuit, left: Number, right: Number) -> Wide:
    (mine, my_offset), (theirs, their_offset) = left.digits(), right.digits()
    weighted = [(circuit.both(a, b), v * w) for a, v in mine for b, w in theirs]
    weighted += [(a, v * their_offset) for a, v in mine] + [(b, w * my_offset) for b, w in theirs]
    corners = [a * b for a in (left.low, left.high) for b in (right.low, right.high)]
    weighted, offset = positive_weights(weighted, my_offset * their_offset)
    return wide_sum(circuit, weighted, offset, min(corners), max(corners))


def _power(circuit: Circuit, base: Number, exponent: int) -> Number:
    calculate(op.POWER, max(-base.low, base.high), exponent)  # which refuses one that is too large
    if exponent <= 1:
        return base if exponent else constant(circuit, 1)
    root = _power(circuit, base, exponent // 2)
    square = _product(circuit, root, root)
    return _product(circuit, square, base) if exponent % 2 else square


def _selected(
    circuit: Circuit, condition: int, then: Sum, otherwise: Sum, low: int, high: int
) -> Wide:
    first, second = (wide_sum(circuit, *digits_of(x, 0), low, high).bits for x in (then, otherwise))
    return Wide(circuit, low, high, _either_bits(circuit, condition, first, second))


def _either_bits(
    circuit: Circuit, condition: i32, first: list[int], second: list[int]
) -> list[int]:
    return [
        circuit.both(circuit.either(condition ^ 1, a), circuit.either(condition, b))
        for a, b in zip_longest(first, second, fillvalue=FALSE_LITERAL)
    ]


def _divided(circuit: Circuit, operator: int, number: Number, divisor: int) -> Number:
    """Does long division, after adding a multiple of the divisor that leaves nothing negative."""
    sign, size = (1, divisor) if divisor > 0 else (-1, -divisor)
    low, high = bounds_of([(sign, number)])
    dividend = wide_sum(circuit, *digits_of([(sign, number)], 0), low // size * size, high)
    width = size.bit_length() + 1
    quotient: list[int] = []
    remainder: list[int] = []
    for bit in reversed(dividend.bits):
        remainder = [bit, *remainder][:width]
        fits = reaches(circuit, remainder, size)
        weighted = [(digit, ONE << place) for place, digit in enumerate(remainder)]
        reduced = added_up(circuit, [*weighted, (TRUE_LITERAL, (ONE << width) - size)])[:width]
        remainder = _either_bits(circuit, fits, reduced, remainder)
        quotient.append(fits)
    if operator == op.DIVIDE:
        return Wide(circuit, low // size, high // size, quotient[::-1])
    return sum_of(circuit, [(sign, Wide(circuit, 0, size - 1, remainder))], 0)


def _divided_by_term(circuit: Circuit, operator: int, number: Number, divisor: Number) -> Number:
    """Divides the absolute values, and then rounds down as Python does."""
    size = _absolute(circuit, divisor)
    quotient, remainder = _long_division(circuit, _absolute(circuit, number), size)
    is_positive = divisor.at_least(0)
    is_opposite = circuit.differ(number.at_least(0), is_positive)
    is_rounded = circuit.both(is_opposite, remainder.equals(0) ^ 1)
    if operator == op.DIVIDE:
        below: Sum = [(-1, quotient), (-1, truth_value(circuit, is_rounded))]
        low = 0 if is_opposite == FALSE_LITERAL else -quotient.high
        return _selected(circuit, is_opposite, below, [(1, quotient)], low, quotient.high)
    most = remainder.high
    rest = _selected(circuit, is_rounded, [(1, size), (-1, remainder)], [(1, remainder)], 0, most)
    low, high = min(0, divisor.low + 1), max(0, divisor.high - 1)
    return _selected(circuit, is_positive, [(1, rest)], [(-1, rest)], low, high)


def _absolute(circuit: Circuit, number: Number) -> Wide:
    high = max(-number.low, number.high)
    return _selected(circuit, number.at_least(0), [(1, number)], [(-1, number)], 0, high)


def _long_division(circuit: Circuit, dividend: Wide, divisor: Wide) -> tuple[Wide, Wide]:
    """Returns the quotient and the remainder of two numbers whose `low` is 0."""
    width = divisor.high.bit_length() + 1
    # Adding this takes the divisor away, and carries past the width if it fits.
    complement = [(bit ^ 1, ONE << place) for place, bit in enumerate(divisor.bits)]
    complement.append((TRUE_LITERAL, (ONE << width) - (ONE << len(divisor.bits)) + 1))
    quotient: list[int] = []
    remainder: list[int] = []
    for bit in reversed(dividend.bits):
        remainder = [bit, *remainder][:width]
        weighted = [(digit, ONE << place) for place, digit in enumerate(remainder)]
        reduced = [*added_up(circuit, weighted + complement), *[FALSE_LITERAL] * (width + 1)]
        remainder = _either_bits(circuit, reduced[width], reduced[:width], remainder)
        quotient.append(reduced[width])
    return (
        Wide(circuit, 0, dividend.high, quotient[::-1]),
        Wide(circuit, 0, divisor.high - 1, remainder),
    )
