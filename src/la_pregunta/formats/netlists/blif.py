"""Reads the Berkeley Logic Interchange Format: one flat model of `.names` covers."""

from __future__ import annotations

from cython import bint, cfunc, int as i32
from cython.cimports.la_pregunta.formats.netlists.wiring import (
    COVER,
    HEADER,
    INPUT,
    NEGATED,
    OPERAND_COUNT,
    Wiring,
)
from cython.cimports.la_pregunta.formats.netlists.words import Words
from cython.cimports.la_pregunta.native.memory import IntVector, poll

from la_pregunta.deadline import Deadline
from la_pregunta.errors import printable
from la_pregunta.formats.netlists.wiring import LATCH

_FLATTEN = "write the circuit flat, with .names alone"
_REFUSALS = {
    ".latch": LATCH,
    ".mlatch": LATCH,
    ".start_kiss": "this is a state machine, and only combinational circuits are read",
    ".subckt": f"subcircuits are not read; {_FLATTEN}",
    ".gate": f"gates from a library are not read; {_FLATTEN}",
    ".exdc": "external don't-cares are not read",
}
# They say nothing about the function.
_SKIPPED = (
    ".area",
    ".attr",
    ".clock",
    ".cname",
    ".default_",
    ".delay",
    ".input_",
    ".max_",
    ".output_",
    ".param",
    ".wire",
)


def read_blif(source: bytes, deadline: Deadline) -> Wiring:
    wiring: Wiring = Wiring(source)
    words: Words = Words(source, False)
    wires: IntVector = IntVector()
    is_in_cover: bint = False
    lines: i32 = 0
    while words.next_line():
        lines += 1
        poll(deadline, lines)
        start = words.start
        if words.text[start] != ord("."):
            if not is_in_cover:
                raise wiring.error(start, "expected a line that begins with a dot, such as .names")
            _read_row(wiring, words)
            continue
        is_in_cover = words.says(b".names")
        if is_in_cover:
            wires.size = 0
            while words.next_word():
                wires.push(wiring.wire_at(words.start, words.end))
            if wires.size == 0:
                raise wiring.error(start, ".names needs the name of its output")
            wiring.drive(wires.pop(), COVER, False, start)
            for place in range(wires.size):
                wiring.add_operand(2 * wires.data[place])
            wiring.cells.push(0)
        elif words.says(b".inputs"):
            while words.next_word():
                wiring.drive(wiring.wire_at(words.start, words.end), INPUT, False, words.start)
        elif words.says(b".outputs"):
            while words.next_word():
                wiring.outputs.push(2 * wiring.wire_at(words.start, words.end))
        elif words.says(b".end") or (words.says(b".model") and wiring.drivers.size):
            while words.next_word():
                pass
            if words.next_line():
                raise wiring.error(words.start, "the file goes on after its first model")
        elif words.says(b".model") or words.word().startswith(_SKIPPED):
            while words.next_word():
                pass
        else:
            unknown = f"{printable(words.word())} is not a part of BLIF that is read"
            raise wiring.error(start, _REFUSALS.get(words.word(), unknown))
    return wiring


@cfunc
def _read_row(wiring: Wiring, words: Words) -> i32:
    start = words.start
    width = wiring.cells.data[wiring.cell + OPERAND_COUNT]
    fits: bint = True
    if width:
        fits = words.end - start == width
        for position in range(start, words.end):
            fits = fits and words.text[position] in b"01-"
        words.next_word()
    is_negated = words.says(b"0")
    if not (fits and (is_negated or words.says(b"1"))) or words.next_word():
        raise wiring.error(start, f"expected a row of {width} signs (0, 1 or -), and then 0 or 1")
    cell = wiring.cells.data + wiring.cell
    if cell[HEADER + width] and cell[NEGATED] != is_negated:
        raise wiring.error(start, "the rows of one cover all end in 1, or all in 0")
    cell[NEGATED] = is_negated
    cell[HEADER + width] += 1
    wiring.cells.push(start)
    return 0
