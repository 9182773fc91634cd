"""Builds the gates of sums, products, quotients, minima and maxima of encoded numbers."""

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
    wide_sum,
)
from la_pregunta.cnf.values.sums import Sum, at_least, bounds_of
from la_pregunta.expr.evaluation import calculate

TABLED_SUM = 20_000  # pairs of values, up to which a sum is written out value by value
TABLED_PRODUCT = 400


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
    """Returns the result of an operator other than + and -. A divisor is a constant."""
    if isinstance(left, Narrow) and isinstance(right, Narrow):
        if operator == op.ABSOLUTE:
            return _tabled(operator, left, constant(circuit, 0))
        if operator in (op.MINIMUM, op.MAXIMUM):
            return _narrow_extreme(operator, left, right)
        if len(left.values) * len(right.values) <= TABLED_PRODUCT or right.low == right.high:
            return _tabled(operator, left, right)
    if operator == op.MULTIPLY:
        return _product(circuit, left, right)
    if operator in (op.DIVIDE, op.MODULO):
        return _divided(circuit, operator, left, right.low)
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
            both = circuit.both(is_first, is_second)
            literal_of[value] = circuit.either(literal_of.get(value, FALSE_LITERAL), both)
    values = sorted(literal_of)
    return Narrow(circuit, values, [literal_of[value] for value in values])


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
