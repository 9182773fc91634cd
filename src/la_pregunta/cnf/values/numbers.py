"""Whole numbers encoded as literals of a circuit, value by value or in binary."""

from __future__ import annotations

from bisect import bisect_left

from cython import int as i32
from cython.cimports.la_pregunta.cnf.circuit import FALSE_LITERAL, TRUE_LITERAL, Circuit

from la_pregunta.cnf.cardinality import reaches, sum_bits

ONE = 1  # Python's own, which a shift cannot overflow
Weighted = list[tuple[int, int]]  # (literal, weight)


class Narrow:
    """A number with few `values`. Its direct and order encodings are derived from each other."""

    def __init__(
        self,
        circuit: Circuit,
        values: list[int],
        equal: list[int] | None = None,
        reached: list[int] | None = None,
    ) -> None:
        self.circuit = circuit
        self.values = values
        self.low, self.high = values[0], values[-1]
        self.is_direct = equal is not None
        self._equal = equal
        self._reached = reached
        self._literal_of: dict[int, int] | None = None
        self._scaled: dict[int, Narrow] = {}

    @property
    def equal(self) -> dict[int, int]:
        """The direct encoding: for each value, the literal that the number equals it."""
        if self._literal_of is None:
            circuit: Circuit = self.circuit
            if self._equal is None:
                reached = [*self.reached, FALSE_LITERAL]
                self._equal = [
                    circuit.both(reached[i], reached[i + 1] ^ 1) for i in range(len(self.values))
                ]
            self._literal_of = dict(zip(self.values, self._equal, strict=True))
        return self._literal_of

    @property
    def reached(self) -> list[int]:
        """The order encoding: for each value, the literal that the number is at least that."""
        if self._reached is None:
            circuit: Circuit = self.circuit
            self._reached = [TRUE_LITERAL]
            for literal in (self._equal or [])[:-1]:
                self._reached.append(circuit.both(self._reached[-1], literal ^ 1))
        return self._reached

    def equals(self, value: int) -> int:
        return self.equal.get(value, FALSE_LITERAL)

    def at_least(self, value: int) -> int:
        if value > self.high:
            return FALSE_LITERAL
        return self.reached[bisect_left(self.values, value)]

    def scaled(self, factor: int) -> Narrow:
        if factor == 1:
            return self
        if factor not in self._scaled:
            step = 1 if factor > 0 else -1
            values = [factor * value for value in self.values[::step]]
            reached = self.reached
            if factor < 0:
                reached = [TRUE_LITERAL, *[literal ^ 1 for literal in reached[:0:-1]]]
            equal = self._equal[::step] if self.is_direct and self._equal else None
            self._scaled[factor] = Narrow(self.circuit, values, equal, reached)
        return self._scaled[factor]

    def shifted(self, offset: int) -> Narrow:
        values = [value + offset for value in self.values]
        return Narrow(self.circuit, values, self._equal if self.is_direct else None, self._reached)

    def digits(self, factor: int = 1) -> tuple[Weighted, int]:
        """Returns a multiple of the number as weighted literals and a constant."""
        circuit: Circuit = self.circuit
        least = min(factor * self.low, factor * self.high)
        if len(self.values) == 2:
            return [(self.reached[1] ^ (factor < 0), abs(factor) * (self.high - self.low))], least
        bits = [FALSE_LITERAL] * (abs(factor) * (self.high - self.low)).bit_length()
        for value, literal in self.equal.items():
            distance = factor * value - least
            for place in range(distance.bit_length()):
                if distance >> place & 1:
                    bits[place] = circuit.either(bits[place], literal)
        return [(bit, ONE << place) for place, bit in enumerate(bits)], least


class Wide:
    """A number with many values: `low` plus the binary number `bits`, and at most `high`."""

    def __init__(self, circuit: Circuit, low: int, high: int, bits: list[int]) -> None:
        self.circuit = circuit
        self.low, self.high = low, high
        self.bits = bits[: (high - low).bit_length()]

    def equals(self, value: int) -> int:
        circuit: Circuit = self.circuit
        distance = value - self.low
        if not self.low <= value <= self.high or distance >> len(self.bits):
            return FALSE_LITERAL
        same: i32 = TRUE_LITERAL
        for place, bit in enumerate(self.bits):
            same = circuit.both(same, bit ^ (not distance >> place & 1))
        return same

    def at_least(self, value: int) -> int:
        if value > self.high:
            return FALSE_LITERAL
        return reaches(self.circuit, self.bits, value - self.low)

    def digits(self, factor: int = 1) -> tuple[Weighted, int]:
        weighted = [(bit, factor << place) for place, bit in enumerate(self.bits)]
        return positive_weights(weighted, factor * self.low)


Number = Narrow | Wide


def positive_weights(weighted: Weighted, offset: int) -> tuple[Weighted, int]:
    """Rewrites a sum without negative weights, since -w * x is w * (not x) - w."""
    offset += sum([weight for _, weight in weighted if weight < 0])
    return [(literal ^ (weight < 0), abs(weight)) for literal, weight in weighted], offset


def added_up(circuit: Circuit, weighted: Weighted) -> list[int]:
    weighted = [pair for pair in weighted if pair[0] != FALSE_LITERAL]
    return sum_bits(circuit, [pair[0] for pair in weighted], [pair[1] for pair in weighted])


def wide_sum(circuit: Circuit, weighted: Weighted, offset: int, low: int, high: int) -> Wide:
    """Adds up literals with positive weights, whose sum is known to lie from `low` to `high`."""
    # Digits past the width do not matter, so the offset can be added as a positive number.
    rest = (offset - low) % (ONE << (high - low).bit_length())
    return Wide(circuit, low, high, added_up(circuit, [*weighted, (TRUE_LITERAL, rest)]))


def constant(circuit: Circuit, value: int) -> Narrow:
    return Narrow(circuit, [value], [TRUE_LITERAL])


def truth_value(circuit: Circuit, literal: int) -> Narrow:
    return Narrow(circuit, [0, 1], reached=[TRUE_LITERAL, literal])
