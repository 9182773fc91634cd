"""Reads DIMACS CNF, and WCNF in its old form (with a header) and its 2022 form (with `h`).

Whatever has one reading is read, with a warning if it is off; whatever has two is refused.
"""

from __future__ import annotations

from cython import (
    Py_ssize_t,
    address,
    bint,
    cast,
    cclass,
    cfunc,
    declare,
    exceptval,
    final,
    inline,
    int as i32,
    longlong as i64,
    nogil,
    p_const_char,
    p_const_uchar,
    ulonglong as u64,
)
from cython.cimports.cpython.unicode import PyUnicode_AsUTF8AndSize
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.native.machine import lowest_bit
from cython.cimports.la_pregunta.native.memory import IntVector

from la_pregunta import limits
from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError, printable

MAX_VARIABLES = declare(u64, limits.MAX_VARIABLES)
MAX_TOTAL_WEIGHT = declare(u64, limits.MAX_TOTAL_WEIGHT)
HUGE = declare(u64, 0xFFFFFFFFFFFFFFFF)  # every larger number is read as this one
EACH_BYTE = declare(u64, 0x0101010101010101)
STRETCH = declare(i32, 1 << 16)  # bytes, between two looks at the clock
LOOK_AHEAD = declare(i32, 9)  # bytes that the fast path reads beyond its position


def read_dimacs(
    text: str, weighted: bool, deadline: Deadline, first_line: int = 1
) -> tuple[ClauseSet, IntVector, list[str]]:
    """Returns the clauses as they were written, the line of each, and warnings."""
    reader = _DimacsReader(text, weighted, first_line)
    reader.scan(deadline)
    reader.finish()
    return reader.clauses, reader.lines, reader.warnings


@cfunc
@inline
@exceptval(check=False)
def _is_blank(byte: i32) -> bint:
    return byte == ord(" ") or ord("\t") <= byte <= ord("\r")


@cfunc
@inline
@nogil
@exceptval(check=False)
def _eight_digits(data: p_const_uchar) -> u64:
    """Eight characters in one word, the first lowest, in which a digit's byte is its value.

    Numbers are read so, since a loop over their digits ends where the processor cannot foresee.
    """
    low: u64 = (
        data[0] | cast(u64, data[1]) << 8 | cast(u64, data[2]) << 16 | cast(u64, data[3]) << 24
    )
    high: u64 = (
        data[4] | cast(u64, data[5]) << 8 | cast(u64, data[6]) << 16 | cast(u64, data[7]) << 24
    )
    return (low | high << 32) ^ 48 * EACH_BYTE


@cfunc
@inline
@exceptval(check=False)
def _count_digits(digits: u64) -> i32:
    others: u64 = (digits | digits + 118 * EACH_BYTE) & 128 * EACH_BYTE  # the bytes above 9
    return lowest_bit(others) >> 3 if others else 8


@cfunc
@inline
@exceptval(check=False)
def _value_of(digits: u64, count: i32) -> i32:
    """The number in the first `count` digits, by joining neighbours to twos, fours and eight."""
    if count == 0:
        return 0
    digits <<= 64 - 8 * count
    digits = (10 * digits + (digits >> 8)) & cast(u64, 0x00FF00FF00FF00FF)
    digits = (100 * digits + (digits >> 16)) & cast(u64, 0x0000FFFF0000FFFF)
    return cast(i32, 10_000 * digits + (digits >> 32))


@final
@cclass
class _DimacsReader:
    """Scans DIMACS text once, byte by byte, and collects clauses and warnings."""

    text: str
    data: p_const_uchar  # ends in a NUL
    length: Py_ssize_t
    position: Py_ssize_t
    line: i32
    weighted: bint
    clauses: ClauseSet
    lines: IntVector
    warnings: list[str]
    declared_variables: i64  # -1 without a header
    declared_clauses: i64
    has_top: bint
    top: u64
    total_weight: u64
    # The clause being read.
    is_open: bint
    weight: i64
    clause_position: Py_ssize_t
    last_line: i32

    def __init__(self, text: str, weighted: bint, first_line: i32) -> None:
        self.text = text
        data: p_const_char = PyUnicode_AsUTF8AndSize(text, address(self.length))
        self.data = cast(p_const_uchar, data)
        self.line = first_line
        self.weighted = weighted
        self.clauses = ClauseSet(0, weighted)
        self.lines = IntVector()
        self.warnings = []
        self.declared_variables = -1
        self.declared_clauses = -1

    @cfunc
    def scan(self, deadline: Deadline) -> i32:
        in_trailer: bint = False
        next_check: Py_ssize_t = STRETCH
        while self.position < self.length:
            if self.position > next_check:
                deadline.check()
                next_check = self.position + STRETCH
            byte = self.data[self.position]
            if _is_blank(byte):
                self.line += byte == ord("\n")
                self.position += 1
            elif byte | 32 == ord("c"):
                self.position = self.line_end()
            elif in_trailer:
                if byte != ord("0"):
                    raise self.error("there is more after the % that ends the clauses")
                self.position += 1
            elif byte == ord("%"):
                in_trailer = True
                self.position = self.line_end()
            elif byte | 32 == ord("p"):
                self.read_header()
            elif self.is_open:
                if not self.read_plain_literals():
                    self.read_literal()
            else:
                self.open_clause()
        return 0

    @cfunc
    @exceptval(-1, check=False)
    def open_clause(self) -> i32:
        self.is_open = True
        self.clause_position = self.position
        self.lines.push(self.line)
        self.last_line = self.line
        self.weight = HARD
        if not self.weighted:
            return 0
        byte = self.data[self.position]
        if byte | 32 == ord("h") and _is_blank(self.data[self.position + 1]):
            self.position += 1
            return 0
        weight = self.read_number("a weight (a whole number, 0 or more)")
        if self.has_top and weight >= self.top:
            return 0
        if weight > MAX_TOTAL_WEIGHT - self.total_weight:
            self.position = self.clause_position
            raise self.error("the weights of the soft clauses must sum to less than 2^63")
        self.total_weight += weight
        self.weight = weight
        return 0

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def read_plain_literals(self) -> bint:
        """Reads ordinary literals on a fast path, and tells whether there were any.

        It goes on through the next clauses, if they have no weights, to the end of a stretch.
        """
        data, clauses = self.data, self.clauses
        position: Py_ssize_t = self.position
        line: i32 = self.line
        stop: Py_ssize_t = min(position + STRETCH, self.length - LOOK_AHEAD)
        clauses.literals.reserve(clauses.literals.size + (stop - position) // 2 + 1)
        literals = clauses.literals.data
        size: i32 = clauses.literals.size
        largest: i32 = 0
        while position < stop:
            if data[position] == ord("0") and _is_blank(data[position + 1]):
                clauses.literals.size = size
                clauses.close(self.weight)
                line += data[position + 1] == ord("\n")
                position += 2
                if self.weighted or not (data[position] == ord("-") or 48 <= data[position] <= 57):
                    self.is_open = False
                    break
                self.clause_position, self.last_line = position, line
                self.lines.push(line)
                continue
            negative: i32 = data[position] == ord("-")
            digits = _eight_digits(data + position + negative)
            count = _count_digits(digits)
            end: Py_ssize_t = position + negative + count
            variable = _value_of(digits, count)
            if not 0 < variable <= MAX_VARIABLES or not _is_blank(data[end]):
                break
            literals[size] = 2 * variable + negative
            size += 1
            largest = max(largest, variable)
            self.last_line = line
            line += data[end] == ord("\n")
            position = end + 1
        clauses.literals.size = size
        clauses.variable_count = max(clauses.variable_count, largest)
        moved: bint = position != self.position
        self.position, self.line = position, line
        return moved

    @cfunc
    def read_literal(self) -> i32:
        start = self.position
        negative: i32 = self.data[start] == ord("-")
        self.position += negative or self.data[start] == ord("+")
        variable = self.read_number("a literal (a whole number)")
        if variable > MAX_VARIABLES or (variable == 0 and negative):
            self.position = start
            limit = f"this literal is past the limit of {MAX_VARIABLES:,} variables"
            raise self.error(limit if variable else "-0 is not a literal; variables count from 1")
        if variable == 0:
            self.is_open = False
            self.clauses.close(self.weight)
            return 0
        self.clauses.literals.push(2 * cast(i32, variable) + negative)
        self.clauses.variable_count = max(self.clauses.variable_count, cast(i32, variable))
        self.last_line = self.line
        return 0

    @cfunc
    @inline
    @exceptval(0, check=True)
    def read_number(self, what: str) -> u64:
        data, end = self.data, self.position
        number: u64 = 0
        while ord("0") <= data[end] <= ord("9"):
            digit: u64 = data[end] - 48
            fits: bint = end - self.position < 19 or number <= (HUGE - digit) // 10
            number = 10 * number + digit if fits else HUGE
            end += 1
        if end == self.position or not (_is_blank(data[end]) or end == self.length):
            words = self.piece(self.position, min(self.line_end(), self.position + 30)).split()
            found = printable(words[0]) if words else "the end of the line"
            raise self.error(f"expected {what}, not {found}")
        self.position = end
        return number

    @cfunc
    def line_end(self) -> Py_ssize_t:
        end = self.position
        while end < self.length and self.data[end] != ord("\n"):
            end += 1
        return end

    @cfunc
    def piece(self, start: Py_ssize_t, end: Py_ssize_t) -> str:
        data: bytes = self.data[start:end]  # type: ignore[index, assignment]
        return data.decode("utf-8", "ignore")

    @cfunc
    def error(self, message: str) -> ParseError:
        return ParseError.at(self.text, len(self.piece(0, self.position)), message)

    @cfunc
    def read_header(self) -> i32:
        if self.declared_variables >= 0 or self.lines.size:
            raise self.error(
                "a header can stand only once, before the clauses. If these are one problem, "
                "remove it; if they are a judge's cases, give --format library-checker"
            )
        words = self.piece(self.position, self.line_end()).lower().split()
        if "c" in words:
            words = words[: words.index("c")]
        kind = "wcnf" if self.weighted else "cnf"
        counts = words[2:]
        if (
            words[:2] != ["p", kind]
            or not 2 <= len(counts) <= 3
            or not all(count.isascii() and count.isdigit() for count in counts)
        ):
            top = " [TOP]" if self.weighted else " [SHOWN]"
            raise self.error(f"expected the header p {kind} VARIABLES CLAUSES{top}")
        numbers = [min(int(count.lstrip("0")[:21] or "0"), HUGE) for count in counts]
        if numbers[0] > MAX_VARIABLES:
            raise self.error(f"the header's variables are past the limit of {MAX_VARIABLES:,}")
        self.declared_variables = numbers[0]
        self.declared_clauses = min(numbers[1], MAX_TOTAL_WEIGHT)
        # Room for what is announced, as far as the text can hold it, spares moving the arrays.
        room = min(numbers[1], self.length // 4) + 1
        self.lines.reserve(room)
        self.clauses.starts.reserve(room)
        self.clauses.literals.reserve(self.length // (len(counts[0]) + 1))
        self.has_top = self.weighted and len(numbers) == 3
        self.top = numbers[-1]
        self.position = self.line_end()
        return 0

    @cfunc
    def finish(self) -> i32:
        clauses = self.clauses
        self.position = self.clause_position
        if self.is_open:
            self.close_last_clause()
        elif (
            not self.weighted
            and clauses.count == self.declared_clauses + 1 > 1
            and not clauses.clause(clauses.count - 1)
        ):
            raise self.error(
                "this 0 may be an empty clause that the header does not count, or left over. "
                "Remove it, or mend the header; variables count from 1"
            )
        if self.seems_numbered_from_zero():
            self.warnings.append(
                "the variables seem to be numbered from 0. They count from 1, and 0 ends a clause"
            )
        if clauses.count == 0 and (self.declared_clauses < 0 or self.weighted):
            self.warnings.append("the file holds no clause")
        if 0 <= self.declared_variables < clauses.variable_count:
            self.warnings.append(
                f"the header says {self.declared_variables} variables, "
                f"but variable {clauses.variable_count} occurs"
            )
        if 0 <= self.declared_clauses != clauses.count:
            self.warnings.append(
                f"the header says {self.declared_clauses} clauses, but there are {clauses.count}"
            )
        clauses.variable_count = max(clauses.variable_count, self.declared_variables)
        return 0

    @cfunc
    def seems_numbered_from_zero(self) -> bint:
        """Tells whether a 0 seems to be meant as a variable, because it cuts a line in two."""
        starts, lines = self.clauses.starts.data, self.lines.data
        extra: i64 = 0
        for clause in range(1, self.clauses.count):
            if lines[clause] == lines[clause - 1]:
                extra += 1
                if starts[clause] in (starts[clause - 1], starts[clause + 1]):
                    return True
        return extra > 0 and self.declared_clauses == self.clauses.count - extra

    @cfunc
    def close_last_clause(self) -> i32:
        """Accepts a last clause without its 0, unless the file seems cut or lacks more zeros."""
        clauses = self.clauses
        count = clauses.count + 1
        if self.last_line != self.lines.data[count - 1] and count != self.declared_clauses:
            raise self.error(
                "no 0 closes a clause from here on, so these lines may be one clause or several. "
                "End each clause with 0"
            )
        if count < self.declared_clauses or clauses.literals.size == clauses.starts.data[count - 1]:
            raise self.error("the file is cut short in this clause")
        clauses.close(self.weight)
        return 0
