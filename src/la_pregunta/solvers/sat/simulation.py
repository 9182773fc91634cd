"""Evaluates a circuit on every assignment of its inputs, a block of 2,048 at a time.

Bit i of an assignment's number is the value of `inputs[i]`. The circuit becomes a straight program
over slots of one block each, and a slot is used again once its value is dead, so that the working
set stays in the first-level cache. A block is left as soon as a conjunct of the goal is false in
all of it.
"""

from __future__ import annotations

from cython import (
    bint,
    cast,
    cclass,
    cfunc,
    declare,
    exceptval,
    final,
    int as i32,
    longlong as i64,
    nogil,
    p_int,
    p_ulonglong,
    size_t,
    ulonglong as u64,
    void,
)
from cython.cimports.la_pregunta.cnf.circuit import Circuit
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.native.machine import count_bits, lowest_bit
from cython.cimports.la_pregunta.native.memory import IntVector, Pool
from cython.cimports.la_pregunta.native.vectors import BLOCK_WORDS, run_gates

WORD_INPUTS = declare(i32, 6)
BLOCK_INPUTS = declare(i32, 11)
GATES_PER_CHECK = declare(i32, 24)
ALL = declare(u64, 0xFFFFFFFFFFFFFFFF)


@final
@cclass
class Simulation:
    """Searches or counts assignments by the values of `outputs`, of which the first is the goal.

    For `cheapest`, the others are the cost's digits, lowest first. The inputs are the variables
    that they depend on. Each call goes on from the last for about `work`, until `finished`.
    """

    inputs = declare(list, visibility="readonly")
    gate_count = declare(i32, visibility="readonly")
    circuit: Circuit
    outputs: IntVector
    input_count: i32
    pool: Pool
    last_use: p_int
    slot_of: p_int
    required: p_int  # for a node that the goal needs true or false, that literal
    program: IntVector
    checks: IntVector  # (gates so far, the slot of a conjunct)
    is_hopeless: bint
    slots: p_ulonglong
    block: i64
    block_count: i64
    word_count: i32
    word_mask: u64

    def __init__(self, circuit: Circuit, outputs: list[int]) -> None:
        self.circuit = circuit
        self.outputs = IntVector(outputs)
        self.pool = Pool()
        self.last_use = self.pool.ints(circuit.size)
        for index in range(self.outputs.size):
            self.last_use[self.outputs.data[index] >> 1] = circuit.size
        self.required = self.pool.ints(circuit.size)
        self.required[self.outputs.data[0] >> 1] = self.outputs.data[0]
        for number in range(circuit.size - 1, circuit.variable_count, -1):
            node = circuit.nodes[number]
            if self.required[number] == 2 * number and node.operator == op.AND:
                self.required[node.left >> 1] = node.left
                self.required[node.right >> 1] = node.right
            if self.last_use[number]:
                self.gate_count += 1
                left, right = circuit.nodes[number].left >> 1, circuit.nodes[number].right >> 1
                self.last_use[left] = max(self.last_use[left], number)
                self.last_use[right] = max(self.last_use[right], number)
        self.inputs = [v for v in range(1, circuit.variable_count + 1) if self.last_use[v]]
        self.input_count = len(self.inputs)

    @property
    def effort(self) -> int:
        """The number of assignments times that of gates. More than 60 inputs cannot be searched."""
        gates: object = self.gate_count + 1
        return gates << len(self.inputs)  # type: ignore[operator]

    @property
    def finished(self) -> bool:
        return self.program is not None and self.block == self.block_count

    @cfunc
    def prepare(self) -> i32:
        if self.program is not None:
            return 0
        if self.input_count > 60:
            raise OverflowError("too many inputs")
        slot_count = self.compile()
        memory = cast(size_t, self.pool.words(cast(i64, slot_count) * BLOCK_WORDS + 8))
        self.slots = cast(p_ulonglong, (memory + 63) // 64 * 64)
        for index in range(min(self.input_count, BLOCK_INPUTS)):
            # 0101..., 00110011... and so on.
            pattern: u64 = ~(ALL // ((cast(u64, 1) << (1 << min(index, 5))) + 1))
            for word in range(BLOCK_WORDS):
                if index >= WORD_INPUTS:
                    pattern = ALL if word >> (index - WORD_INPUTS) & 1 else 0
                self.slots[(index + 1) * BLOCK_WORDS + word] = pattern
        self.block_count = cast(i64, 1) << max(0, self.input_count - BLOCK_INPUTS)
        self.word_count = 1 << max(0, min(self.input_count, BLOCK_INPUTS) - WORD_INPUTS)
        self.word_mask = ALL >> (64 - (1 << min(self.input_count, WORD_INPUTS)))
        return 0

    @cfunc
    def compile(self) -> i32:
        """Writes the program, and returns how many slots it uses. Slot 0 is false."""
        circuit = self.circuit
        self.slot_of = self.pool.ints(circuit.size)
        for index in range(self.input_count):
            self.slot_of[self.inputs[index]] = index + 1
        slot_count = self.input_count + 1
        vacant = IntVector()
        self.program, self.checks = IntVector(), IntVector()
        unchecked: i32 = 0
        for number in range(circuit.variable_count + 1, circuit.size):
            if not self.last_use[number]:
                continue
            first, second = circuit.nodes[number].left, circuit.nodes[number].right
            if first & 1:
                first, second = second, first
            for operand in (first >> 1, second >> 1):
                if operand > circuit.variable_count and self.last_use[operand] == number:
                    vacant.push(self.slot_of[operand])
            if vacant.size == 0:
                vacant.push(slot_count)
                slot_count += 1
            self.slot_of[number] = vacant.pop()
            is_xor = circuit.nodes[number].operator == op.XOR
            self.program.push(3 if is_xor else (first & 1) + (second & 1))
            self.program.push(self.slot_of[number])
            self.program.push(self.slot_of[first >> 1])
            self.program.push(self.slot_of[second >> 1])
            unchecked += 1
            is_conjunction: bint = self.required[number] == 2 * number and not is_xor
            if is_conjunction and unchecked >= GATES_PER_CHECK:
                unchecked = 0
                self.checks.push(self.program.size // 4)
                self.checks.push(self.slot_of[number])
        return slot_count

    @cfunc
    @nogil
    @exceptval(check=False)
    def run_block(self) -> void:
        """Evaluates block `block`, and moves on."""
        changed = self.block ^ (self.block - 1) if self.block else 0
        for index in range(BLOCK_INPUTS, self.input_count):
            if not changed >> (index - BLOCK_INPUTS) & 1:
                break
            value: u64 = ALL if self.block >> (index - BLOCK_INPUTS) & 1 else 0
            for word in range(BLOCK_WORDS):
                self.slots[(index + 1) * BLOCK_WORDS + word] = value
        self.block += 1
        done: i32 = 0
        for check in range(self.checks.size // 2):
            end = self.checks.data[2 * check]
            run_gates(self.program.data + 4 * done, end - done, self.slots)
            done = end
            conjunct = self.slots + cast(i64, self.checks.data[2 * check + 1]) * BLOCK_WORDS
            alive: u64 = 0
            for word in range(BLOCK_WORDS):
                alive |= conjunct[word]
            self.is_hopeless = alive == 0
            if self.is_hopeless:
                return
        run_gates(self.program.data + 4 * done, self.gate_count - done, self.slots)

    @cfunc
    @nogil
    @exceptval(check=False)
    def output(self, index: i32, word: i32) -> u64:
        literal = self.outputs.data[index]
        bits = self.slots[cast(i64, self.slot_of[literal >> 1]) * BLOCK_WORDS + word]
        return (~bits if literal & 1 else bits) & self.word_mask

    @cfunc
    def last_block_of(self, work: i64) -> i64:
        self.prepare()
        return min(self.block_count, self.block + 1 + 2 * work // (self.gate_count + 16))

    def find(self, work: i64) -> int | None:
        """Returns the number of the next assignment that makes the goal true, if it meets one."""
        end = self.last_block_of(work)
        found: i64 = -1
        with nogil:
            while self.block < end and found < 0:
                self.run_block()
                for word in range(0 if self.is_hopeless else self.word_count):
                    if self.output(0, word):
                        found = (self.block - 1) << BLOCK_INPUTS | word << WORD_INPUTS
                        found |= lowest_bit(self.output(0, word))
                        break
        return None if found < 0 else found

    def count(self, work: i64) -> int:
        """Returns how many of the next assignments make the goal true."""
        end = self.last_block_of(work)
        total: i64 = 0
        with nogil:
            while self.block < end:
                self.run_block()
                for word in range(0 if self.is_hopeless else self.word_count):
                    total += count_bits(self.output(0, word))
        return total

    def cheapest(self, work: i64) -> tuple[int, int] | None:
        """Returns the cost and the number of the cheapest solution among the next assignments."""
        end = self.last_block_of(work // 2)
        found: i64 = -1
        best: u64 = ALL
        with nogil:
            while self.block < end:
                self.run_block()
                for word in range(0 if self.is_hopeless else self.word_count):
                    candidates = self.output(0, word)
                    cost: u64 = 0
                    digit = self.outputs.size - 1
                    while candidates and digit and cost < best:
                        if candidates & ~self.output(digit, word):
                            candidates &= ~self.output(digit, word)
                        else:
                            cost |= cast(u64, 1) << (digit - 1)
                        digit -= 1
                    if candidates and cost < best:
                        best = cost
                        found = (self.block - 1) << BLOCK_INPUTS | word << WORD_INPUTS
                        found |= lowest_bit(candidates)
        return None if found < 0 else (best, found)

    def values(self, assignment: i64) -> bytes:
        """Returns the values of all variables in an assignment. Those that are unused are false."""
        values = bytearray(self.circuit.variable_count + 1)
        for index in range(self.input_count):
            values[self.inputs[index]] = assignment >> index & 1
        return bytes(values)
