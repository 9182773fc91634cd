"""Reads the bench format of the ISCAS circuits, with the tables and constants that ABC adds."""

from __future__ import annotations

from cython import bint, cast, cfunc, int as i32, p_const_char, ulonglong as u64
from cython.cimports.la_pregunta.cnf.tables import WORD_INPUTS
from cython.cimports.la_pregunta.formats.netlists.wiring import (
    AND,
    INPUT,
    OPERAND_COUNT,
    OR,
    TABLE,
    XOR,
    Wiring,
)
from cython.cimports.la_pregunta.formats.netlists.words import Words
from cython.cimports.la_pregunta.native.memory import poll

from la_pregunta.deadline import Deadline
from la_pregunta.errors import printable
from la_pregunta.formats.netlists.wiring import LATCH

_GATES = "AND, NAND, OR, NOR, XOR, XNOR, NOT, BUFF and LUT"


def read_bench(source: bytes, deadline: Deadline) -> Wiring:
    wiring: Wiring = Wiring(source)
    words: Words = Words(source, True)
    lines: i32 = 0
    while words.next_line():
        lines += 1
        poll(deadline, lines)
        start, end = words.start, words.end
        is_input, is_output = words.says(b"input"), words.says(b"output")
        words.next_word()
        if words.says(b"="):
            _read_gate(wiring, words, wiring.wire_at(start, end), start)
        elif words.says(b"(") and (is_input or is_output):
            wire = _next_wire(wiring, words)
            if is_input:
                wiring.drive(wire, INPUT, False, start)
            else:
                wiring.outputs.push(2 * wire)
            _expect(wiring, words, b")")
        else:
            raise wiring.error(start, "expected INPUT(name), OUTPUT(name) or name = GATE(…)")
        if words.next_word():
            raise wiring.error(words.start, "expected the end of the line")
    return wiring


@cfunc
def _read_gate(wiring: Wiring, words: Words, wire: i32, start: i32) -> i32:
    words.next_word()
    if words.says(b"vdd") or words.says(b"gnd"):
        wiring.drive(wire, AND, words.says(b"gnd"), start)
        return 0
    is_not: bint = words.says(b"not") or words.says(b"inv")
    is_single: bint = is_not or words.says(b"buf") or words.says(b"buff")
    kind: i32 = AND if is_single else _kind_of(wiring, words)
    is_negated: bint = is_not or words.says(b"nand") or words.says(b"nor") or words.says(b"xnor")
    wiring.drive(wire, kind, is_negated, start)
    digits = ""
    if kind == TABLE:
        words.next_word()
        digits = words.word()
    _expect(wiring, words, b"(")
    while not words.says(b")"):
        wiring.add_operand(2 * _next_wire(wiring, words))
        words.next_word()
        if not (words.says(b",") or words.says(b")")):
            raise wiring.error(words.start, "expected a comma or )")
    count = wiring.cells.data[wiring.cell + OPERAND_COUNT]
    if is_single and count != 1:
        raise wiring.error(start, "NOT and BUFF take one operand")
    return _add_table(wiring, digits, count, start) if kind == TABLE else 0


@cfunc
def _kind_of(wiring: Wiring, words: Words) -> i32:
    if words.says(b"and") or words.says(b"nand"):
        return AND
    if words.says(b"or") or words.says(b"nor"):
        return OR
    if words.says(b"xor") or words.says(b"xnor"):
        return XOR
    if words.says(b"lut"):
        return TABLE
    name = words.word()
    if name.upper().startswith(("DFF", "LATCH")):
        raise wiring.error(words.start, LATCH)
    raise wiring.error(words.start, f"there is no gate {printable(name)}; there are {_GATES}")


@cfunc
def _add_table(wiring: Wiring, digits: str, count: i32, start: i32) -> i32:
    try:
        rows = int(digits, 16)
    except ValueError:
        rows = -1
    if count > WORD_INPUTS or rows < 0 or rows.bit_length() > 1 << count:
        raise wiring.error(start, "a LUT has up to six operands, and its rows as in 0x8")
    table: u64 = rows
    for place in range(count, WORD_INPUTS):
        table |= table << (1 << place)
    wiring.cells.push(cast(i32, table >> 32))
    wiring.cells.push(cast(i32, table))
    return 0


@cfunc
def _next_wire(wiring: Wiring, words: Words) -> i32:
    if not words.next_word() or words.is_sign(words.text[words.start]):
        raise wiring.error(words.start, "expected the name of a wire")
    return wiring.wire_at(words.start, words.end)


@cfunc
def _expect(wiring: Wiring, words: Words, sign: p_const_char) -> i32:
    words.next_word()
    if not words.says(sign):
        raise wiring.error(words.start, f"expected {chr(sign[0])}")
    return 0
