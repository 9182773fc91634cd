"""Reads and-inverter graphs in AIGER, as text (aag) and binary (aig). A wire is its variable."""

from __future__ import annotations

from cython import bint, cast, cclass, cfunc, final, int as i32, longlong as i64
from cython.cimports.la_pregunta.formats.netlists.wiring import AND, INPUT, OR, Wiring
from cython.cimports.la_pregunta.native.memory import poll

from la_pregunta.deadline import Deadline
from la_pregunta.errors import LimitError, ParseError
from la_pregunta.limits import MAX_VARIABLES


def read_aiger(source: bytes, deadline: Deadline) -> tuple[Wiring, list[str], list[str]]:
    """Returns the wiring and the names of inputs and outputs. Bad states count as outputs."""
    reader: _AigerReader = _AigerReader(source)
    wiring = reader.wiring
    header = source[: source.find(b"\n") + 1 or len(source)]
    form, *numbers = header.split() or [b""]
    if (
        form not in (b"aag", b"aig")
        or not 5 <= len(numbers) <= 9
        or not all(map(_is_count, numbers))
    ):
        raise wiring.error(0, "expected a header such as aag 3 2 0 1 1")
    counts = [int(number) for number in numbers] + [0]
    largest, inputs, latches, outputs, gates, bad, *others = counts
    if latches:
        raise wiring.error(0, "this circuit has latches, and only combinational circuits are read")
    if any(others):
        raise wiring.error(0, "constraints, justice and fairness are not read")
    if outputs + bad + gates > len(source):
        raise wiring.error(0, "the header promises more than the file holds")
    if largest > MAX_VARIABLES:
        raise LimitError(f"more than {MAX_VARIABLES:,} wires")
    is_binary = form == b"aig"
    if inputs + gates > largest or (is_binary and inputs + gates != largest):
        raise wiring.error(0, "the first number is not the sum of the inputs and the gates")
    reader.position = len(header)
    reader.read(largest, inputs, outputs + bad, gates, is_binary, deadline)
    names = reader.symbols({"i": inputs, "o": outputs, "b": bad})
    if len(set(names["i"])) < inputs:
        raise ParseError("two inputs have the same name", 1, 1)
    return wiring, names["i"], names["o"] + names["b"]


def _is_count(word: bytes) -> bool:
    return word.isdigit() and len(word) < 19


@final
@cclass
class _AigerReader:
    """Reads the numbers and symbols of an AIGER file from a position that moves on."""

    wiring: Wiring
    position: i32

    def __init__(self, source: bytes) -> None:
        self.wiring = Wiring(source)

    @cfunc
    def read(
        self,
        largest: i32,
        inputs: i32,
        outputs: i32,
        gates: i32,
        is_binary: bint,
        deadline: Deadline,
    ) -> i32:
        wiring = self.wiring
        wiring.spans.resize(2 * largest + 2)
        wiring.drivers.resize(largest + 1)
        wiring.drive(0, OR, False, 0)
        for index in range(inputs):
            poll(deadline, index)
            start = self.position
            wiring.drive(index + 1 if is_binary else self.defined(True), INPUT, False, start)
        for _ in range(outputs):
            wiring.outputs.push(self.literal(True))
        for index in range(gates):
            poll(deadline, index)
            start = self.position
            wire = inputs + index + 1 if is_binary else self.defined(False)
            wiring.drive(wire, AND, False, start)
            operand = 2 * wire
            for place in range(2):
                operand = self.less_delta(operand) if is_binary else self.literal(place == 1)
                wiring.add_operand(operand)
        return 0

    @cfunc
    def defined(self, ends_line: bint) -> i32:
        start = self.position
        literal = self.literal(ends_line)
        if literal < 2 or literal & 1:
            raise self.wiring.error(start, "an input or a gate has an even literal, from 2")
        return literal >> 1

    @cfunc
    def literal(self, ends_line: bint) -> i32:
        wiring, text = self.wiring, self.wiring.text
        while text[self.position] in b" \t":
            self.position += 1
        start = self.position
        value: i64 = 0
        while ord("0") <= text[self.position] <= ord("9") and value >> 1 < wiring.drivers.size:
            value = 10 * value + text[self.position] - ord("0")
            self.position += 1
        if self.position == start:
            raise wiring.error(start, "expected a literal; the header promises more")
        if value >> 1 >= wiring.drivers.size:
            raise wiring.error(start, "this literal is larger than the header allows")
        if wiring.spans.data[value & ~1] == 0:
            wiring.spans.data[value & ~1], wiring.spans.data[value | 1] = start, self.position
        while ends_line and text[self.position] in b" \t\r":
            self.position += 1
        if ends_line and self.position < wiring.length:
            if text[self.position] != ord("\n"):
                raise wiring.error(self.position, "expected the end of the line")
            self.position += 1
        return cast(i32, value)

    @cfunc
    def less_delta(self, literal: i32) -> i32:
        """Reads a delta, seven bits to a byte and the lowest first, and subtracts it."""
        delta: i64 = 0
        for shift in range(0, 35, 7):
            if self.position == self.wiring.length:
                break
            byte: i64 = self.wiring.text[self.position]
            self.position += 1
            delta |= (byte & 127) << shift
            if byte < 128 and delta <= literal:
                return literal - cast(i32, delta)
            if byte < 128:
                break
        raise ParseError("the binary gates are cut off or damaged", 1, 1)

    def symbols(self, counts: dict[str, int]) -> dict[str, list[str]]:
        names = {kind: [f"{kind}{n}" for n in range(count)] for kind, count in counts.items()}
        for line in self.wiring.source[self.position :].decode(errors="replace").split("\n"):
            symbol, _, name = line.strip().partition(" ")
            if symbol == "c":
                break
            kind, index = symbol[:1], symbol[1:]
            if _is_count(index.encode()) and int(index) < counts.get(kind, 0) and name:
                names[kind][int(index)] = name.strip()
            elif symbol:
                message = "expected a symbol such as i0 name, or c; is the header's count too low?"
                raise self.wiring.error(self.position, message)
            self.position += min(len(line.encode()) + 1, self.wiring.length - self.position)
        return names
