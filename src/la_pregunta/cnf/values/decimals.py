"""Picks numbers between constants that keep their order when they are read as floats."""

from __future__ import annotations

from decimal import MAX_PREC, Context
from fractions import Fraction
from itertools import pairwise
from math import floor, inf, log10, nextafter
from sys import float_info

from la_pregunta.errors import UsageError
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag

_LARGEST_FLOAT = Fraction(repr(float_info.max))
_WIDEST_PLAIN = 40  # characters of a number without an exponent


def as_float(number: Fraction) -> float | None:
    """Returns the float that is printed as exactly this number, if there is one."""
    if abs(number) <= _LARGEST_FLOAT and Fraction(repr(float(number))) == number:
        return float(number)
    return None


def decimal_text(number: Fraction) -> str:
    """Writes all the digits of a number whose decimals come to an end."""
    size = number.numerator.bit_length() + number.denominator.bit_length()
    context = Context(prec=min(size, MAX_PREC))
    exact = context.divide(number.numerator, number.denominator).normalize(context)
    return f"{exact:f}" if len(f"{exact:f}") <= _WIDEST_PLAIN else f"{exact:e}"


def refuse_in_arithmetic(dag: Dag, decimals: set[int]) -> None:
    """Terms are whole numbers, so these constants may only be compared with names and constants."""
    for operator, left, right in map(dag.node, range(dag.size)):
        for node in () if operator in op.LEAVES else decimals.intersection((left, right)):
            is_plain = {dag.operator_of(left), dag.operator_of(right)} <= {op.VALUE, op.CONSTANT}
            if not (is_plain and operator in op.COMPARISONS):
                shown = decimal_text(dag.payloads[node])
                raise UsageError(f"{shown} is fractional, so it can only be compared with a name")


def spread(points: list[Fraction], count: int, are_whole: bool) -> list[Fraction]:
    """Returns the points and 0, with `count` numbers in each gap between them and beyond them."""
    ends = sorted({Fraction(0), *points})
    beyond = (count + 1) * (1 + max(-ends[0], ends[-1]))
    numbers = {end for end in ends if end.denominator == 1 or not are_whole}
    for low, high in pairwise([ends[0] - beyond, *ends, ends[-1] + beyond]):
        sign, near, far = (1, low, high) if low >= 0 else (-1, -high, -low)
        numbers.update(sign * x for x in _between(near, far, count, are_whole))
    return sorted(numbers)


def _between(low: Fraction, high: Fraction, count: int, are_whole: bool) -> list[Fraction]:
    """Numbers above `low`, which is not negative: round ones, or else the next floats."""
    step = Fraction(10) ** _exponent(min(max(low, Fraction(1)), high - low))
    while (low // step + count) * step >= high and (step > 1 or not are_whole):
        step /= 10
    step = max(step, Fraction(1)) if are_whole else step
    rounded = [x for i in range(1, count + 1) if (x := (low // step + i) * step) < high]
    floats = _floats_between(low, high, count)
    floats = [x for x in floats if x.denominator == 1 or not are_whole]
    if not floats or all(as_float(x) not in (None, float(low), _float(high)) for x in rounded):
        return rounded
    # The last of `count` is only for a second solution, and is not worth a number that is no float.
    return floats if len(floats) >= count - 1 else floats + rounded


def _floats_between(low: Fraction, high: Fraction, count: int) -> list[Fraction]:
    floats: list[Fraction] = []
    number = _float(low)
    while len(floats) < count and (number := nextafter(number, inf)) < _float(high):
        floats.append(Fraction(repr(number)))
    return floats


def _float(number: Fraction) -> float:
    return float(number) if number <= _LARGEST_FLOAT else inf


def _exponent(number: Fraction) -> int:
    return floor(log10(number.numerator) - log10(number.denominator))
