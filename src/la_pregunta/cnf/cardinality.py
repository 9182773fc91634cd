"""Builds gates that count. A gate equals its count both ways, so it is right under not.

Small bounds use the sequential counter (Sinz, 2005), which unit propagation sees through.
Large ones use a tree of binary adders (Warners, 1998), which stays linear whatever the bound.
"""

from __future__ import annotations

from cython import cfunc, int as i32, longlong as i64
from cython.cimports.la_pregunta.cnf.circuit import FALSE_LITERAL, TRUE_LITERAL, Circuit
from cython.cimports.la_pregunta.native.memory import IntVector

from la_pregunta.deadline import NO_DEADLINE, Deadline

PAIRWISE_MEMBERS = 6
COUNTER_BOUND = 8
COUNTER_GATES = 200_000


def stated_at_least(circuit: Circuit, members: IntVector, bound: i64) -> int:
    """Like `at_least`, and also notes the count in the circuit for the pigeonhole reasoning."""
    enough = at_least(circuit, members, bound)
    if enough > TRUE_LITERAL:
        circuit.counts.append((enough, members.to_list(), bound))
    return enough


def at_least(circuit: Circuit, members: IntVector, bound: i64) -> int:
    """Returns the literal that is true when `bound` or more of the literals `members` are."""
    count = members.size
    if bound <= 0:
        return TRUE_LITERAL
    if bound > count:
        return FALSE_LITERAL
    if 2 * bound > count + 1:
        negated = IntVector([members.data[index] ^ 1 for index in range(count)])
        return at_least(circuit, negated, count - bound + 1) ^ 1
    if bound == 2 and count <= PAIRWISE_MEMBERS:
        return _some_pair(circuit, members)
    if bound <= COUNTER_BOUND or bound * count <= COUNTER_GATES:
        return _sequential_counter(circuit, members, bound)
    return reaches(circuit, sum_bits(circuit, members.to_list(), [1] * count), bound)


@cfunc
def _some_pair(circuit: Circuit, members: IntVector) -> i32:
    found: i32 = FALSE_LITERAL
    for second in range(members.size):
        for first in range(second):
            found = circuit.either(found, circuit.both(members.data[first], members.data[second]))
    return found


@cfunc
def _sequential_counter(circuit: Circuit, members: IntVector, bound: i32) -> i32:
    counter = IntVector([TRUE_LITERAL] + [FALSE_LITERAL] * bound)
    reached = counter.data  # reached[j]: j or more of the members so far are true
    for index in range(members.size):
        for level in range(min(bound, index + 1), 0, -1):
            rises = circuit.both(reached[level - 1], members.data[index])
            reached[level] = circuit.either(reached[level], rises)
    return reached[bound]


def sum_bits(
    circuit: Circuit, literals: list[int], weights: list[int], deadline: Deadline = NO_DEADLINE
) -> list[int]:
    """Returns the binary digits, lowest first, of the summed weights of the true literals."""
    bits: list[int] = []
    carries = IntVector()
    for position in range(sum(weights).bit_length()):
        deadline.check()
        column, carries = carries, IntVector()
        for literal, weight in zip(literals, weights, strict=True):
            if weight >> position & 1:
                column.push(literal)
        head: i32 = 0
        while column.size - head > 1:
            first, second = column.data[head], column.data[head + 1]
            third: i32 = column.data[head + 2] if column.size - head > 2 else FALSE_LITERAL
            head = min(head + 3, column.size)
            odd = circuit.differ(first, second)
            column.push(circuit.differ(odd, third))
            carries.push(circuit.either(circuit.both(first, second), circuit.both(odd, third)))
        bits.append(column.data[head] if column.size else FALSE_LITERAL)
    return bits


def reaches(circuit: Circuit, bits: list[int], bound: int) -> int:
    """Returns the literal that is true when the binary number `bits` is `bound` or more."""
    if bound <= 0 or bound >> len(bits):
        return TRUE_LITERAL if bound <= 0 else FALSE_LITERAL
    enough: i32 = TRUE_LITERAL
    for bit in bits:
        enough = circuit.both(bit, enough) if bound & 1 else circuit.either(bit, enough)
        bound >>= 1
    return enough
