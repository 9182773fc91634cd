"""Builds the gates that compare a weighted sum with a constant.

Where the circuit will mostly want a comparison true, it is written as a conjunction, which Tseitin
turns into plain clauses; where false, as the negation of one. Either is the same function.
"""

from __future__ import annotations

from bisect import bisect_left
from itertools import zip_longest

from cython import bint, int as i32
from cython.cimports.la_pregunta.cnf.circuit import FALSE_LITERAL, TRUE_LITERAL, Circuit
from cython.cimports.la_pregunta.native.memory import IntVector

from la_pregunta.cnf.cardinality import stated_at_least
from la_pregunta.cnf.values.numbers import Narrow, Number, Weighted, added_up

Sum = list[tuple[int, Number]]  # (factor, number); no factor is 0

UNARY_PAIRS = 4000  # of values, that the partial sums of one constraint may combine


def bounds_of(terms: Sum) -> tuple[int, int]:
    low = high = 0
    for factor, number in terms:
        low += factor * (number.low if factor > 0 else number.high)
        high += factor * (number.high if factor > 0 else number.low)
    return low, high


def negated(terms: Sum) -> Sum:
    return [(-factor, number) for factor, number in terms]


def at_least(circuit: Circuit, terms: Sum, bound: int, wanted: bint) -> int:
    low, high = bounds_of(terms)
    if not low < bound <= high:
        return TRUE_LITERAL if bound <= low else FALSE_LITERAL
    if len(terms) == 1:
        factor, number = terms[0]
        if factor > 0:
            return number.at_least(-(-bound // factor))
        return number.at_least(bound // factor + 1) ^ 1
    if len(terms) > 2 and (step := _common_step(terms)):
        members = IntVector([x.at_least(x.high) ^ (factor < 0) for factor, x in terms])
        return stated_at_least(circuit, members, -((low - bound) // step))
    if tree := _unary_tree(terms if wanted else negated(terms)):
        return tree.at_least(bound) if wanted else tree.at_least(1 - bound) ^ 1
    left, right = _binary_sides(circuit, terms, bound)
    enough: i32 = TRUE_LITERAL
    for mine, theirs in zip_longest(left, right, fillvalue=FALSE_LITERAL):
        is_above = circuit.both(mine, theirs ^ 1)
        enough = circuit.both(circuit.either(mine, theirs ^ 1), circuit.either(is_above, enough))
    return enough


def equals(circuit: Circuit, terms: Sum, total: int, wanted: bint) -> int:
    low, high = bounds_of(terms)
    if not terms or not low <= total <= high:
        return TRUE_LITERAL if low == total else FALSE_LITERAL
    if len(terms) == 1:
        factor, number = terms[0]
        return FALSE_LITERAL if total % factor else number.equals(total // factor)
    if len(terms) == 2:
        (factor, first), (other_factor, second) = terms
        if (
            isinstance(first, Narrow)
            and isinstance(second, Narrow)
            and (first.is_direct or second.is_direct or not wanted)
        ):
            return _pair_equals(first.scaled(factor), second.scaled(other_factor), total, wanted)
    if _common_step(terms) or _unary_tree(terms):
        return circuit.both(
            at_least(circuit, terms, total, wanted),
            at_least(circuit, terms, total + 1, not wanted) ^ 1,
        )
    left, right = _binary_sides(circuit, terms, total)
    same: i32 = TRUE_LITERAL
    for mine, theirs in zip_longest(left, right, fillvalue=FALSE_LITERAL):
        same = circuit.both(same, circuit.differ(mine, theirs) ^ 1)
    return same


def _pair_equals(first: Narrow, second: Narrow, total: int, wanted: bint) -> int:
    """Encodes first + second = total by supports (Gent, 2002), or if unwanted by conflicts."""
    circuit: Circuit = first.circuit
    result: i32 = TRUE_LITERAL
    literal: i32
    for one, other in ((first, second), (second, first)) if wanted else ((first, second),):
        partners = other.equal
        for value, literal in one.equal.items():
            partner: i32 = partners.get(total - value, FALSE_LITERAL)
            result = circuit.both(result, circuit.either(literal ^ 1, partner ^ (not wanted)))
    return result if wanted else result ^ 1


def _common_step(terms: Sum) -> int:
    """Returns what each term can add, if all have two values and add the same; or else 0."""
    step = 0
    for factor, number in terms:
        if not isinstance(number, Narrow) or len(number.values) != 2:
            return 0
        own = abs(factor) * (number.high - number.low)
        if step and own != step:
            return 0
        step = own
    return step


class _PartialSum:
    """The order encoding of a sum of two, as in the totalizer (Bailleux and Boufkhad, 2003)."""

    def __init__(self, left: Narrow | _PartialSum, right: Narrow | _PartialSum) -> None:
        self.circuit: Circuit = left.circuit
        self.left, self.right = left, right
        self.low: int = left.low + right.low
        self.high: int = left.high + right.high
        self.values: list[int] = []  # which the root can do without
        self._reached: dict[int, int] = {}

    def at_least(self, bound: int) -> int:
        if not self.low < bound <= self.high:
            return TRUE_LITERAL if bound <= self.low else FALSE_LITERAL
        if self.values:
            bound = self.values[bisect_left(self.values, bound)]
        if bound not in self._reached:
            circuit: Circuit = self.circuit
            left, right = self.left, self.right
            enough: i32 = left.at_least(bound - right.high)
            for value in left.values[bisect_left(left.values, bound - right.high) :]:
                if bound - value <= right.low:
                    break
                either = circuit.either(left.at_least(value + 1), right.at_least(bound - value))
                enough = circuit.both(enough, either)
            self._reached[bound] = enough
        return self._reached[bound]


def _unary_tree(terms: Sum) -> Narrow | _PartialSum | None:
    """Builds the sum as a tree of order encodings, or returns None if that is too large."""
    level: list[Narrow | _PartialSum] = []
    for factor, number in terms:
        if not isinstance(number, Narrow):
            return None
        level.append(number.scaled(factor))
    pairs = 0
    first = 0
    while len(level) - first > 2:
        left, right = level[first], level[first + 1]
        first += 2
        pairs += len(left.values) * len(right.values)
        if pairs > UNARY_PAIRS:
            return None
        both = _PartialSum(left, right)
        both.values = sorted({a + b for a in left.values for b in right.values})
        level.append(both)
    return _PartialSum(level[-2], level[-1])


def _binary_sides(circuit: Circuit, terms: Sum, bound: int) -> tuple[list[int], list[int]]:
    """Returns two binary numbers whose difference is the sum minus the bound."""
    left: Weighted = []
    right: Weighted = []
    for factor, number in terms:
        weighted, offset = number.digits(abs(factor))
        (left if factor > 0 else right).extend(weighted)
        bound -= offset if factor > 0 else -offset
    (right if bound > 0 else left).append((TRUE_LITERAL, abs(bound)))
    return added_up(circuit, left), added_up(circuit, right)
