"""Builds the gates of a program's whole numbers, which never overflow.

A number stays a weighted sum until it is compared. Sums are then put into one form, so `i <= n - 1`
and `i < n` get the very same gates, and a solver has nothing to prove.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import gcd
from typing import NamedTuple

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.values.arithmetic import applied, digits_of
from la_pregunta.cnf.values.numbers import Wide, constant, wide_sum
from la_pregunta.cnf.values.sums import bounds_of
from la_pregunta.expr import operators as op

FALSE, TRUE = 0, 1  # as literals


class Binary(NamedTuple):
    """`low` plus the binary number `bits`, and at most `high`."""

    bits: tuple[int, ...]
    low: int
    high: int


class Sum(NamedTuple):
    """Binary numbers with their factors, which are sorted and not 0, and a constant."""

    terms: tuple[tuple[Binary, int], ...]
    offset: int = 0

    @property
    def example(self) -> int:
        return 0

    def plus(self, other: Sum | int, factor: int = 1) -> Sum:
        if isinstance(other, int):
            return Sum(self.terms, self.offset + factor * other)
        factors = dict(self.terms)
        for number, own in other.terms:
            factors[number] = factors.get(number, 0) + factor * own
        terms = tuple(sorted(term for term in factors.items() if term[1]))
        return Sum(terms, self.offset + factor * other.offset)

    def times(self, factor: int) -> Sum:
        return ZERO.plus(self, factor)


ZERO = Sum(())


def from_bits(bits: Iterable[int], is_signed: bool) -> Sum:
    """The number with these bits, lowest first. A signed one is in two's complement."""
    own, low = [*bits], 0
    if is_signed and own[-1] != FALSE:
        own[-1] ^= 1
        low = -(1 << (len(own) - 1))
    while own and own[-1] == FALSE:
        own.pop()
    return Sum(((Binary(tuple(own), low, low + (1 << len(own)) - 1), 1),)) if own else Sum((), low)


class WholeNumbers:
    """Every remainder is taken of the one by `common_divisor`, so that they are easy to relate.

    What the gates mean is also kept as algebra. A pair in `facts` says that where its literal is
    true its sum is 0 or more, and one in `nonzero` that it is not 0.
    """

    def __init__(self, circuit: Circuit, common_divisor: int = 1) -> None:
        self.circuit = circuit
        self.common_divisor = common_divisor
        self.facts: dict[tuple[int, Sum], None] = {}  # these are sets that keep their order
        self.nonzero: dict[tuple[int, Sum], None] = {}
        self.comparisons: set[int] = set()  # their nodes
        self._remainders: dict[Sum, Sum] = {}
        self._added: dict[Sum, Wide] = {}
        self._divided: dict[tuple[int, Sum, int], Sum] = {}

    def is_not_negative(self, number: Sum) -> int:
        if not number.terms:
            return int(number.offset >= 0)
        if number.terms[0][1] < 0:
            return self.is_not_negative(number.times(-1).plus(-1)) ^ 1
        reduced, divisor = _reduced(number)
        holds = self._wide(reduced).at_least(-(number.offset // divisor))
        self.comparisons.add(holds >> 1)
        self.facts.update({(holds, number): None, (holds ^ 1, number.times(-1).plus(-1)): None})
        return holds

    def is_zero(self, number: Sum) -> int:
        holds = self._is_zero(number)
        if holds > TRUE:
            self.comparisons.add(holds >> 1)
            self._note_zero(holds, number)
            low, high = self._bounds(number)
            if 0 in (low, high):
                self.facts[holds ^ 1, number.times(-1 if low else 1).plus(-1)] = None
            else:
                self.nonzero[holds ^ 1, number] = None
        return holds

    def _note_zero(self, literal: int, number: Sum) -> None:
        self.facts.update({(literal, number): None, (literal, number.times(-1)): None})

    def _is_zero(self, number: Sum) -> int:
        if not number.terms:
            return int(number.offset == 0)
        if number.terms[0][1] < 0:
            number = number.times(-1)
        reduced, divisor = _reduced(number)
        if number.offset % divisor:
            return FALSE
        if number.offset == 0 and [factor for _, factor in reduced.terms] == [1, -1]:
            pairs = self._side_by_side(*(Sum(((x, 1),)) for x, _ in reduced.terms))
            return self.all_of(self.circuit.differ(*pair) ^ 1 for pair in pairs)
        wide, value = self._wide(reduced), -number.offset // divisor
        if not wide.low <= value <= wide.high or (value - wide.low) >> len(wide.bits):
            return FALSE
        # From the highest bit down, so that the constants of a long list share most of their gates.
        places = reversed(range(len(wide.bits)))
        return self.all_of(wide.bits[x] ^ (not (value - wide.low) >> x & 1) for x in places)

    def all_of(self, literals: Iterable[int]) -> int:
        holds = TRUE
        for literal in literals:
            holds = self.circuit.both(holds, literal)
        return holds

    def chosen(self, condition: int, then: Sum, otherwise: Sum) -> Sum:
        if condition in (FALSE, TRUE) or then == otherwise:
            return then if condition == TRUE else otherwise
        pairs = self._side_by_side(then, otherwise)
        result = from_bits([self._either(condition, *pair) for pair in pairs], True)
        self._note_zero(condition, result.plus(then, -1))
        self._note_zero(condition ^ 1, result.plus(otherwise, -1))
        return result

    def divided(self, sign: str, number: Sum, divisor: int) -> Sum:
        """`sign` is one of DIVISIONS in rules.py."""
        if divisor < 0:
            if sign in ("floor", "modulo"):
                result = self.divided(sign, number.times(-1), -divisor)
                return result.times(-1) if sign == "modulo" else result
            return self.divided(sign, number, -divisor).times(-1 if sign == "quotient" else 1)
        floor, rest = self._floor(number, divisor), self._modulo(number, divisor)
        self._note_zero(TRUE, number.plus(floor, -divisor).plus(rest, -1))
        if sign in ("quotient", "remainder"):
            is_exact = self.circuit.either(self.is_not_negative(number), self.is_zero(rest))
            correction = self.chosen(is_exact ^ 1, ZERO.plus(1), ZERO)
            floor, rest = floor.plus(correction), rest.plus(correction, -divisor)
        self._remainders[number.plus(floor, -divisor)] = rest
        return rest if sign in ("modulo", "remainder") else floor

    def added(self, first: Sum, second: Sum, factor: int) -> Sum:
        """Knows a remainder that is spelt out, as in `n - n / 7 * 7`."""
        total = first.plus(second, factor)
        return self._remainders.get(total, total)

    def bitwise(self, sign: str, left: Sum, right: Sum) -> Sum:
        circuit = self.circuit
        gate = {"&": circuit.both, "|": circuit.either, "^": circuit.differ}[sign]
        return from_bits([gate(*pair) for pair in self._side_by_side(left, right)], True)

    def shifted(self, sign: str, number: Sum, count: Sum, count_bits: int) -> Sum:
        """Shifts by the lowest `count_bits` of the count, one of them after the other."""
        if not count.terms:
            factor = 1 << count.offset
            return number.times(factor) if sign == "<<" else self.divided("floor", number, factor)
        bits = self.bits(number, self.width(number))
        for place, is_set in enumerate(self.bits(count, count_bits)):
            step = 1 << place
            if is_set != FALSE:
                padded = bits + bits[-1:] * step
                kept, moved = (
                    (padded, [FALSE] * step + bits) if sign == "<<" else (bits, padded[step:])
                )
                bits = [self._either(is_set, *pair) for pair in zip(moved, kept, strict=True)]
        return from_bits(bits, True)

    def cut(self, number: Sum, width: int, is_signed: bool) -> Sum:
        """Keeps the lowest bits, as a cast does."""
        low, high = self._bounds(number)
        first = -(1 << (width - 1)) if is_signed else 0
        if first <= low and high < first + (1 << width):
            return number
        result = from_bits(self.bits(number, width), is_signed)
        is_above, is_beyond = (
            self.is_not_negative(number.plus(-first - x)) for x in (0, 1 << width)
        )
        self._note_zero(self.circuit.both(is_above, is_beyond ^ 1), result.plus(number, -1))
        return result

    def _floor(self, number: Sum, divisor: int) -> Sum:
        if all(factor % divisor == 0 for _, factor in number.terms):
            terms = tuple((own, factor // divisor) for own, factor in number.terms)
            return Sum(terms, number.offset // divisor)
        if divisor.bit_count() == 1:
            count = divisor.bit_length() - 1
            return from_bits(self.bits(number, max(self.width(number), count + 1))[count:], True)
        whole, rest = divmod(number.offset, divisor)
        return self._by_long_division(op.DIVIDE, Sum(number.terms, rest), divisor).plus(whole)

    def _modulo(self, number: Sum, divisor: int) -> Sum:
        if divisor.bit_count() == 1:
            return from_bits(self.bits(number, divisor.bit_length() - 1), False)
        modulus = self.common_divisor if self.common_divisor % divisor == 0 else divisor
        small = Sum((), number.offset % divisor)
        for own, factor in number.terms:
            rest = self._by_long_division(op.MODULO, Sum(((own, 1),)), modulus)
            small = small.plus(rest, factor % divisor)
        return self._by_long_division(op.MODULO, small, divisor)

    def _by_long_division(self, operator: int, number: Sum, divisor: int) -> Sum:
        low, high = self._bounds(number)
        if low // divisor == high // divisor:
            quotient = low // divisor
            return Sum((), quotient) if operator == op.DIVIDE else number.plus(quotient, -divisor)
        key = operator, number, divisor
        if key not in self._divided:
            circuit = self.circuit
            result = applied(circuit, operator, self._wide(number), constant(circuit, divisor))
            assert isinstance(result, Wide)
            self._divided[key] = Sum(((Binary(tuple(result.bits), result.low, result.high), 1),))
        return self._divided[key]

    def _either(self, condition: int, then: int, otherwise: int) -> int:
        if then == otherwise:
            return then
        both = self.circuit.both
        return self.circuit.either(both(condition, then), both(condition ^ 1, otherwise))

    def _weighted(self, number: Sum) -> list[tuple[int, Wide]]:
        return [(n, Wide(self.circuit, x.low, x.high, [*x.bits])) for x, n in number.terms]

    def _bounds(self, number: Sum) -> tuple[int, int]:
        low, high = bounds_of([*self._weighted(number)])
        return low + number.offset, high + number.offset

    def width(self, number: Sum) -> int:
        low, high = self._bounds(number)
        return 1 + max(high, -low - 1, 0).bit_length()

    def _wide(self, number: Sum) -> Wide:
        if number not in self._added:
            digits = digits_of([*self._weighted(number)], number.offset)
            self._added[number] = wide_sum(self.circuit, *digits, *self._bounds(number))
        return self._added[number]

    def bits(self, number: Sum, width: int) -> list[int]:
        """The lowest bits in two's complement."""
        own = self.width(number)
        half = 1 << (own - 1)
        digits = digits_of([*self._weighted(number)], number.offset)
        bits = [*wide_sum(self.circuit, *digits, -half, half - 1).bits, *[FALSE] * own][:own]
        bits[-1] ^= 1
        return (bits + bits[-1:] * width)[:width]

    def _side_by_side(self, left: Sum, right: Sum) -> list[tuple[int, int]]:
        width = max(self.width(left), self.width(right))
        return [*zip(self.bits(left, width), self.bits(right, width), strict=True)]


def _reduced(number: Sum) -> tuple[Sum, int]:
    """Returns its terms without their common divisor, and that divisor."""
    divisor = gcd(*(factor for _, factor in number.terms))
    return Sum(tuple((own, factor // divisor) for own, factor in number.terms)), divisor
