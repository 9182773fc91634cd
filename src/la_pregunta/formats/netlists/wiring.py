"""Wires and the cells that drive them, in the order of a file, and the circuit that they make.

Wires are numbered from 0, and an operand is 2 * wire, plus 1 for its negation.
"""

from __future__ import annotations

from cython import (
    bint,
    cast,
    declare,
    int as i32,
    p_const_uchar,
    p_int,
    uint as u32,
    ulonglong as u64,
)
from cython.cimports.la_pregunta.cnf.circuit import FALSE_LITERAL, TRUE_LITERAL, Circuit
from cython.cimports.la_pregunta.cnf.tables import WORD_INPUTS, column, gate_of_table
from cython.cimports.la_pregunta.formats.netlists.wiring import (
    AND,
    COVER,
    HEADER,
    INPUT,
    KIND,
    NEGATED,
    OPERAND_COUNT,
    OR,
    POSITION,
    TABLE,
)
from cython.cimports.la_pregunta.native.memory import Done, IntVector, poll
from cython.cimports.libc.string import memcmp

from la_pregunta.deadline import Deadline
from la_pregunta.errors import LimitError, ParseError, printable
from la_pregunta.limits import MAX_VARIABLES

LATCH = "this is a latch, and only combinational circuits are read"
MOST_WIRES = declare(i32, MAX_VARIABLES)
UNSEEN = declare(i32, -1)
ON_PATH = declare(i32, -2)


class Wiring:
    """What a reader has found so far: named wires, the cells that drive them, and the ports."""

    cell: i32  # the latest

    def __init__(self, source: bytes) -> None:
        self.source, self.length = source, len(source)
        self.text = cast(p_const_uchar, source)
        self.spans, self.slots, self.drivers = IntVector(), IntVector(), IntVector()
        self.inputs, self.outputs, self.cells = IntVector(), IntVector(), IntVector((0,))
        self.slots.resize(64)

    def error(self, position: int, message: str) -> ParseError:
        before = self.source[:position].decode(errors="replace")
        line = self.source[position : position + 200].decode(errors="replace")
        return ParseError.at(before + line, len(before), message)

    def name_of(self, wire: i32) -> str:
        start, end = self.spans.data[2 * wire], self.spans.data[2 * wire + 1]
        return self.source[start:end].decode(errors="replace")

    def wire_at(self, start: i32, end: i32) -> i32:
        """Returns the wire whose name stands there in the text, and adds it if it is new."""
        if 2 * self.drivers.size >= self.slots.size:
            count = 4 * self.slots.size
            self.slots = IntVector()
            self.slots.resize(count)
            for wire in range(self.drivers.size):
                slot = self.slot_of(self.spans.data[2 * wire], self.spans.data[2 * wire + 1])
                self.slots.data[slot] = 1 + wire
        slot = self.slot_of(start, end)
        if self.slots.data[slot] == 0:
            self.slots.data[slot] = 1 + self.new_wire(start, end)
        return self.slots.data[slot] - 1

    def slot_of(self, start: i32, end: i32) -> i32:
        mixed: u64 = 0
        for position in range(start, end):
            mixed = ((mixed ^ mixed >> 32) + self.text[position]) * cast(u64, 0x3F58476D1CE4E5B9)
        slot: i32 = (mixed >> 33) & (self.slots.size - 1)
        while self.slots.data[slot]:
            span = self.spans.data + 2 * (self.slots.data[slot] - 1)
            is_as_long: bint = span[1] - span[0] == end - start
            if is_as_long and memcmp(self.text + span[0], self.text + start, end - start) == 0:
                break
            slot = (slot + 1) & (self.slots.size - 1)
        return slot

    def new_wire(self, start: i32, end: i32) -> i32:
        if self.drivers.size > MOST_WIRES:
            raise LimitError(f"more than {MAX_VARIABLES:,} wires")
        self.spans.push(start)
        self.spans.push(end)
        self.drivers.push(0)
        return self.drivers.size - 1

    def drive(self, wire: i32, kind: i32, negated: bint, position: i32) -> Done:
        """Begins the cell that drives a wire. A wire that is driven twice is refused."""
        if self.drivers.data[wire]:
            raise self.error(position, f"the wire {printable(self.name_of(wire))} is driven twice")
        self.cell = self.drivers.data[wire] = self.cells.size
        self.cells.push(kind)
        self.cells.push(negated)
        self.cells.push(position)
        self.cells.push(0)
        if kind == INPUT:
            self.inputs.push(wire)

    def add_operand(self, literal: i32) -> Done:
        self.cells.push(literal)
        self.cells.data[self.cell + OPERAND_COUNT] += 1

    def as_circuit(self, deadline: Deadline) -> tuple[Circuit, list[int]]:
        """Returns the gates that reach some output, and the literals of the outputs."""
        circuit: Circuit = Circuit(self.inputs.size)
        literals: IntVector = IntVector()
        for _ in range(self.drivers.size):
            literals.push(UNSEEN)
        literal = literals.data
        for place in range(self.inputs.size):
            literal[self.inputs.data[place]] = 2 * place + 2
        operands: IntVector = IntVector()
        pending: IntVector = IntVector()  # a wire is entered as itself, and left as its complement
        for place in range(self.outputs.size - 1, -1, -1):
            pending.push(self.outputs.data[place] >> 1)
        steps: i32 = 0
        while pending.size:
            steps += 1
            poll(deadline, steps)
            wire = pending.pop()
            cell = self.cells.data + self.drivers.data[max(wire, ~wire)]
            if wire < 0:
                operands.size = 0
                for place in range(HEADER, HEADER + cell[OPERAND_COUNT]):
                    operands.push(literal[cell[place] >> 1] ^ (cell[place] & 1))
                literal[~wire] = self.gate_of(circuit, cell, operands) ^ cell[NEGATED]
            elif self.drivers.data[wire] == 0:
                message = f"nothing drives the wire {printable(self.name_of(wire))}"
                raise self.error(self.spans.data[2 * wire], message)
            elif literal[wire] == ON_PATH:
                message = f"the wire {printable(self.name_of(wire))} depends on itself, in a cycle"
                raise self.error(cell[POSITION], message)
            elif literal[wire] == UNSEEN:
                literal[wire] = ON_PATH
                pending.push(~wire)
                for place in range(HEADER + cell[OPERAND_COUNT] - 1, HEADER - 1, -1):
                    pending.push(cell[place] >> 1)
        return circuit, [literals[x >> 1] ^ x & 1 for x in self.outputs.to_list()]

    def gate_of(self, circuit: Circuit, cell: p_int, operands: IntVector) -> i32:
        rest = cell + HEADER + operands.size
        if cell[KIND] == COVER:
            return self.cover_of(circuit, rest, operands)
        if cell[KIND] == TABLE:
            return gate_of_table(circuit, operands, cast(u64, rest[0]) << 32 | cast(u32, rest[1]))
        gate: i32 = TRUE_LITERAL if cell[KIND] == AND else FALSE_LITERAL
        for place in range(operands.size):
            if cell[KIND] == AND:
                gate = circuit.both(gate, operands.data[place])
            elif cell[KIND] == OR:
                gate = circuit.either(gate, operands.data[place])
            else:
                gate = circuit.differ(gate, operands.data[place])
        return gate

    def cover_of(self, circuit: Circuit, rows: p_int, operands: IntVector) -> i32:
        """Builds a sum of products. With few inputs it goes by the truth table, for fewer gates."""
        is_short: bint = operands.size <= WORD_INPUTS
        table: u64 = 0
        gate: i32 = FALSE_LITERAL
        for row in range(1, 1 + rows[0]):
            cube: u64 = ~cast(u64, 0)
            product: i32 = TRUE_LITERAL
            for place in range(operands.size):
                sign = self.text[rows[row] + place]
                if sign == ord("-"):
                    continue
                if is_short:
                    cube &= column(place) if sign == ord("1") else ~column(place)
                else:
                    product = circuit.both(product, operands.data[place] ^ (sign == ord("0")))
            table |= cube
            gate = circuit.either(gate, product)
        return gate_of_table(circuit, operands, table) if is_short else gate
