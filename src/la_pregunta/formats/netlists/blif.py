"""Reads the Berkeley Logic Interchange Format: models of `.names` covers, which may be nested."""

from __future__ import annotations

from cython import bint, cfunc, int as i32
from cython.cimports.la_pregunta.formats.netlists.wiring import (
    AND,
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
from la_pregunta.formats.netlists.hierarchy import Instance, Model, flatten, main_model
from la_pregunta.formats.netlists.wiring import LATCH

_REFUSALS = {
    ".latch": LATCH,
    ".mlatch": LATCH,
    ".start_kiss": "this is a state machine, and only combinational circuits are read",
    ".gate": "gates from a library are not read; write the circuit with .names",
    ".search": "other files are not read; put their models into this one",
    ".exdc": "a model has only one .exdc",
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


def read_blif(source: bytes, deadline: Deadline) -> tuple[Wiring, int, list[str]]:
    """Returns the wiring, its number of outputs, and warnings. Any further ones are don't-cares."""
    models = _read_models(source, deadline)
    main, warnings = main_model(models)
    output_count = len(main.wiring.outputs)
    flatten(main, models, deadline)
    return main.wiring, output_count, warnings


def _read_models(source: bytes, deadline: Deadline) -> dict[str, Model]:
    wiring: Wiring = Wiring(source)
    part = model = Model("", 0, wiring)  # the part is the model, or its don't-cares
    models: dict[str, Model] = {}
    has_ended: bint = False
    words: Words = Words(source, False)
    wires: IntVector = IntVector()
    is_in_cover: bint = False
    lines: i32 = 0
    while words.next_line():
        lines += 1
        poll(deadline, lines)
        start = words.start
        if has_ended and not words.says(b".model"):
            raise wiring.error(start, "after .end, expected another .model")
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
        elif words.says(b".conn"):
            _read_connection(wiring, words)
        elif words.says(b".subckt"):
            part.instances.append(_read_instance(wiring, words))
        elif words.says(b".exdc") and part is model:
            wiring = Wiring(source)
            part = model.dont_cares = Model("", start, wiring)
        elif words.says(b".model"):
            name = " ".join(_rest_of_line(words))
            if name in models:
                raise wiring.error(start, f"there are two models {printable(name)}")
            if not models and (wiring.drivers.size or part.instances):
                models[""] = model
            wiring, has_ended = Wiring(source), False
            part = model = models[name] = Model(name, start, wiring)
        elif words.says(b".end") or words.word().startswith(_SKIPPED):
            has_ended = words.says(b".end")
            _rest_of_line(words)
        else:
            unknown = f"{printable(words.word())} is not a part of BLIF that is read"
            raise wiring.error(start, _REFUSALS.get(words.word(), unknown))
    return models or {"": model}


@cfunc
def _rest_of_line(words: Words) -> list[str]:
    rest = []
    while words.next_word():
        rest.append(words.source[words.start : words.end].decode(errors="replace"))
    return rest


@cfunc
def _read_connection(wiring: Wiring, words: Words) -> i32:
    start, wires = words.start, []
    while words.next_word():
        wires.append(wiring.wire_at(words.start, words.end))
    if len(wires) != 2:
        raise wiring.error(start, ".conn needs two wires: the one that drives, and the driven one")
    wiring.drive(wires[1], AND, False, start)
    wiring.add_operand(2 * wires[0])
    return 0


@cfunc
def _read_instance(wiring: Wiring, words: Words) -> Instance:
    start, ports = words.start, {}
    if not words.next_word():
        raise wiring.error(start, ".subckt needs the name of a model")
    name = words.source[words.start : words.end].decode(errors="replace")
    while words.next_word():
        sign: i32 = words.source.find(b"=", words.start, words.end)
        port = words.source[words.start : sign].decode(errors="replace") if sign >= 0 else ""
        if not port or sign + 1 == words.end or port in ports:
            raise wiring.error(words.start, "expected each port once, as in PORT=WIRE")
        ports[port] = wiring.wire_at(sign + 1, words.end)
    return Instance(start, name, ports)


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
