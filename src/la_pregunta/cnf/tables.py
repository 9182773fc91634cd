"""Builds few gates for a function of up to six inputs, whose truth table is one word.

Bit r of a table is the value in the row r, in which input i has the value of r's bit i.
"""

from __future__ import annotations

from cython import cfunc, exceptval, int as i32, ulonglong as u64
from cython.cimports.la_pregunta.cnf.circuit import FALSE_LITERAL, Circuit
from cython.cimports.la_pregunta.cnf.tables import WORD_INPUTS, column
from cython.cimports.la_pregunta.native.memory import IntVector


def gate_of_table(circuit: Circuit, inputs: IntVector, table: u64) -> i32:
    """Returns a table's literal, by splitting off an input, joining two, or branching on one."""
    if table & 1:
        return gate_of_table(circuit, inputs, ~table) ^ 1
    if table == 0:
        return FALSE_LITERAL
    best: i32 = 0
    fewest: i32 = 2 * WORD_INPUTS
    for place in range(inputs.size):
        low, high, literal = _given(table, place, 0), _given(table, place, 1), inputs.data[place]
        if low == high:
            continue
        if low == 0:
            return circuit.both(literal, gate_of_table(circuit, inputs, high))
        if high == 0:
            return circuit.both(literal ^ 1, gate_of_table(circuit, inputs, low))
        if ~high == 0:
            return circuit.either(literal, gate_of_table(circuit, inputs, low))
        if low == ~high:
            return circuit.differ(literal, gate_of_table(circuit, inputs, low))
        if _support(low) + _support(high) < fewest:
            best, fewest = place, _support(low) + _support(high)
    for second in range(inputs.size):
        for first in range(second):
            joined = _with_pair_joined(circuit, inputs, table, first, second)
            if joined >= 0:
                return joined
    when_false = gate_of_table(circuit, inputs, _given(table, best, 0))
    when_true = gate_of_table(circuit, inputs, _given(table, best, 1))
    literal = inputs.data[best]
    return circuit.either(circuit.both(literal ^ 1, when_false), circuit.both(literal, when_true))


@cfunc
def _with_pair_joined(
    circuit: Circuit, inputs: IntVector, table: u64, first: i32, second: i32
) -> i32:
    """Returns the literal if two inputs matter only through one gate of their own, or else -1."""
    usual = other = _given(_given(table, first, 0), second, 0)
    rows: i32 = 0  # of the pair, in which the rest of the function is `other`
    for row in range(1, 4):
        rest = _given(_given(table, first, row & 1), second, row >> 1)
        if rest != usual:
            if rows and rest != other:
                return -1
            other, rows = rest, rows | 1 << row
    if rows in (0, 0b1010, 0b1100):  # one of the two does not matter
        return -1
    left, right = inputs.data[first], inputs.data[second]
    if rows == 0b0110:
        inputs.data[first] = circuit.differ(left, right)
    elif rows == 0b1110:
        inputs.data[first] = circuit.either(left, right)
    else:
        inputs.data[first] = circuit.both(left ^ (rows == 0b0100), right ^ (rows == 0b0010))
    gate = gate_of_table(circuit, inputs, usual & ~column(first) | other & column(first))
    inputs.data[first] = left
    return gate


@cfunc
@exceptval(check=False)
def _given(table: u64, place: i32, value: i32) -> u64:
    """Returns the cofactor: the table when that input has the value."""
    half = (table & column(place)) >> (1 << place) if value else table & ~column(place)
    return half | half << (1 << place)


@cfunc
@exceptval(check=False)
def _support(table: u64) -> i32:
    count: i32 = 0
    for place in range(WORD_INPUTS):
        count += _given(table, place, 0) != table
    return count
