"""Scans the lines of a judge's 2-SAT file, each of which holds one or two numbers.

Whether a row gives sizes or a clause depends on the rows before it, which `judges.py` settles.
"""

from __future__ import annotations

from cython import (
    Py_ssize_t,
    address,
    bint,
    cast,
    ccall,
    cclass,
    cfunc,
    declare,
    exceptval,
    final,
    int as i32,
    longlong as i64,
    p_const_char,
    p_const_uchar,
)
from cython.cimports.cpython.unicode import PyUnicode_AsUTF8AndSize
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet, from_signed
from cython.cimports.la_pregunta.native.memory import IntVector, poll

from la_pregunta import limits
from la_pregunta.deadline import Deadline

# The kinds of row: `3`, `3 2`, `3 -2`, `3 -2 0`, and any other, with which the scan ends.
SINGLE, UNSIGNED, SIGNED, CLOSED, OTHER = range(5)
MAX_VARIABLES = declare(i32, limits.MAX_VARIABLES)
HUGE = declare(i64, 0x7FFFFFFF)  # every larger number is read as this one


@final
@cclass
class Rows:
    """The lines of a text that are not blank, counted from 0."""

    count = declare(i32, visibility="readonly")
    has_zero = declare(bint, visibility="readonly")
    has_closed = declare(bint, visibility="readonly")
    has_spaced_sign = declare(bint, visibility="readonly")  # as in `+ 1 - 2`
    has_spaced_plus: bint  # so that every clause has a sign
    kinds: IntVector
    numbers: IntVector  # two for each row
    lines: IntVector
    data: p_const_uchar  # ends in a NUL, and lasts only for the scan
    position: Py_ssize_t
    is_signed: bint  # the row being read

    def __init__(self, text: str, deadline: Deadline) -> None:
        self.kinds, self.numbers, self.lines = IntVector(), IntVector(), IntVector()
        length: Py_ssize_t = 0
        data: p_const_char = PyUnicode_AsUTF8AndSize(text, address(length))
        self.data = cast(p_const_uchar, data)
        line: i32 = 1
        kind: i32 = SINGLE
        other: i32 = OTHER
        self.skip_blanks()
        while self.position < length and kind != other:
            if self.data[self.position] == ord("\n"):
                line += 1
                self.position += 1
                self.skip_blanks()
            else:
                poll(deadline, self.count)
                self.numbers.push(0)
                self.numbers.push(0)
                kind = self.read_row(length)
                self.kinds.push(kind)
                self.lines.push(line)
                self.count += 1

    @cfunc
    @exceptval(check=False)
    def skip_blanks(self) -> bint:
        start = self.position
        while self.data[self.position] in (32, 9, 11, 12):
            self.position += 1
        return self.position > start

    @cfunc
    def read_row(self, length: Py_ssize_t) -> i32:
        self.is_signed = False
        width: i32 = 0
        while self.position < length and self.data[self.position] != ord("\n"):
            number = self.read_number()
            if number > HUGE or width > 2 or (width == 2 and number):
                return OTHER
            if width < 2:
                self.numbers.data[2 * self.count + width] = number
            self.has_zero = self.has_zero or not number
            width += 1
        if width == 3:
            self.has_closed = True
            return CLOSED
        if width == 1:
            return OTHER if self.is_signed else SINGLE
        return SIGNED if self.is_signed else UNSIGNED

    @cfunc
    @exceptval(check=False)
    def read_number(self) -> i64:
        """Reads a number and the blanks after it. Anything else gives more than HUGE."""
        data = self.data
        sign: i32 = data[self.position]
        if sign in (ord("+"), ord("-")):
            self.is_signed = True
            self.position += 1
            if self.skip_blanks():
                self.has_spaced_sign = True
                self.has_spaced_plus = self.has_spaced_plus or sign == ord("+")
        start = end = self.position
        number: i64 = 0
        while 48 <= data[end] <= 57:
            number = min(10 * number + data[end] - 48, HUGE)
            end += 1
        self.position = end
        if end == start or not (self.skip_blanks() or data[end] in (0, 10)):
            return HUGE + 1
        return -number if sign == ord("-") else number

    @ccall
    def row(self, index: i32) -> tuple[int, int, int]:
        """The row's kind and its two numbers. A single number has a 0 after it."""
        if not 0 <= index < self.count:
            raise IndexError(index)
        numbers = self.numbers.data + 2 * index
        return self.kinds.data[index], numbers[0], numbers[1]

    def line(self, index: i32) -> int:
        return self.lines[index]

    @ccall
    def sizes(self, index: i32, are_clauses_first: bint) -> tuple[int, int]:
        """The variables and the clauses that the row announces. A single number gives both."""
        kind, first, second = self.row(index)
        if kind == SINGLE:
            return first, first
        return (second, first) if are_clauses_first else (first, second)

    def cases(
        self, row: i32, end: i32, most: i32, kind: i32, are_clauses_first: bint, is_lenient: bint
    ) -> list[tuple[int, int, int]]:
        """The first row, the end and the variables of each whole case, up to the first fault.

        Their sizes are rows of that kind. With `is_lenient`, a clause may have any variables.
        """
        cases: list[tuple[int, int, int]] = []
        is_bounded: bint = kind != SINGLE and not is_lenient
        variables: i32
        count: i32
        while row < end and len(cases) < most and self.kinds.data[row] == kind:
            variables, count = self.sizes(row, are_clauses_first)
            if not 0 < variables <= MAX_VARIABLES or count >= end - row:
                break
            highest: i32 = variables if is_bounded else MAX_VARIABLES
            if self.end_of_clauses(row + 1, count, 0 if is_lenient else 1, highest) <= row + count:
                break
            cases.append((row + 1, row + 1 + count, variables))
            row += 1 + count
        return cases

    @ccall
    def end_of_clauses(self, start: i32, most: i32, lowest: i32, highest: i32) -> i32:
        """Passes over at most so many clauses with variables in that range, and gives the end."""
        first_kind: i32 = SIGNED if self.has_spaced_plus else UNSIGNED
        last_kind: i32 = CLOSED
        end: i32 = start + min(most, self.count - start)
        for index in range(start, end):
            first, second = abs(self.numbers.data[2 * index]), abs(self.numbers.data[2 * index + 1])
            is_in_range: bint = lowest <= min(first, second) and max(first, second) <= highest
            if not (is_in_range and first_kind <= self.kinds.data[index] <= last_kind):
                return index
        return end

    def clauses(self, start: i32, end: i32, variable_count: i32) -> tuple[ClauseSet, IntVector]:
        """These rows, which `end_of_clauses` has passed, as clauses, and the line of each."""
        clauses: ClauseSet = ClauseSet(variable_count)
        lines: IntVector = IntVector()
        lines.extend(self.lines.data + start, end - start)
        clauses.literals.reserve(2 * (end - start))
        for place in range(2 * start, 2 * end):
            literal = from_signed(self.numbers.data[place])
            clauses.literals.push(literal)
            clauses.variable_count = max(clauses.variable_count, literal >> 1)
            if place & 1:
                clauses.close(HARD)
        return clauses, lines
