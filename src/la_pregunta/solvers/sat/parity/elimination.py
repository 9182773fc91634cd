"""Gaussian elimination over GF(2), on rows of packed bits.

A row's last column is its right-hand side. Rows are taken one by one, and each that stays has its
lowest bit in a column of its own, its pivot. `reduce` then clears the pivots from all other rows.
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
    inline,
    int as i32,
    longlong as i64,
    nogil,
    p_char,
    p_int,
    p_ulonglong,
    ulonglong as u64,
    void,
)
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.machine import count_bits, lowest_bit
from cython.cimports.la_pregunta.native.memory import IntVector, Pool

ONE = declare(u64, 1)


@final
@cclass
class Elimination:
    """The matrix of `rows`, each of which says that an odd number of its literals is true."""

    inconsistent = declare(bint, visibility="readonly")
    rows: ClauseSet
    pool: Pool
    variables: IntVector  # of each column
    column_of: p_int  # plus one
    width: i64
    bits: p_ulonglong
    pivot_row: p_int  # of each column, plus one
    taken: i32
    rank: i32
    unreduced: i32  # the columns before this one
    work: i64

    def __init__(self, rows: ClauseSet) -> None:
        self.rows = rows
        self.pool = Pool()
        self.variables = IntVector()
        self.column_of = self.pool.ints(rows.variable_count + 1)
        for place in range(rows.literals.size):
            variable = rows.literals.data[place] >> 1
            if self.column_of[variable] == 0:
                self.variables.push(variable)
                self.column_of[variable] = self.variables.size
        self.width = self.variables.size // 64 + 1
        self.pivot_row = self.pool.ints(self.variables.size + 1)
        self.unreduced = self.variables.size

    @property
    def byte_count(self) -> int:
        """The size that the matrix will have, to be checked before eliminating."""
        return 8 * self.width * (min(self.rows.count, self.variables.size) + 1)

    def eliminate(self, work: i64) -> bool:
        """Eliminates for so much work, and tells whether there is more to do."""
        if self.taken == 0:
            self.bits = self.pool.words(self.byte_count // 8)
        self.work = work
        with nogil:
            while self.taken < self.rows.count and self.work > 0 and not self.inconsistent:
                self.take_row()
        return self.taken < self.rows.count and not self.inconsistent

    def reduce(self, work: i64) -> bool:
        """Substitutes back after `eliminate`, and tells whether there is more to do."""
        self.work = work
        with nogil:
            while self.unreduced and self.work > 0:
                self.unreduced -= 1
                if self.pivot_row[self.unreduced]:
                    self.clear_later_pivots(self.unreduced)
        return self.unreduced > 0

    def values(self) -> bytes:
        """Returns, after `reduce`, the solution whose free variables are false."""
        values = bytearray(self.rows.variable_count + 1)
        for column in range(self.variables.size):
            if self.pivot_row[column]:
                values[self.variables.data[column]] = self.is_odd(self.row_of(column))
        return bytes(values)

    def short_consequences(self) -> list[list[int]]:
        """Returns, after `reduce`, clauses for variables that are fixed or equal up to sign."""
        clauses = []
        first_with: dict[tuple[object, ...], int] = {}
        for column in range(self.variables.size):
            variable: i32 = self.variables.data[column]
            literal = variable
            rest: tuple[object, ...] = (column,)
            if self.pivot_row[column]:
                literal = -variable if self.is_odd(self.row_of(column)) else variable
                rest = self.free_columns(column)
            # `literal` is the sum of the columns `rest`.
            if not rest:
                clauses.append([-literal])
            elif (other := first_with.setdefault(rest, literal)) != literal:
                clauses += [[-literal, other], [literal, -other]]
        return clauses

    @cfunc
    def free_columns(self, pivot: i32) -> tuple[object, ...]:
        """Returns a key for a row's free columns: the only one, or else all its bits."""
        row = self.row_of(pivot)
        sides = self.variables.size
        rest = self.bits + self.rank * self.width
        count: i32 = 0
        last: i32 = 0
        for word in range(self.width):
            rest[word] = row[word]
        rest[pivot >> 6] ^= ONE << (pivot & 63)
        rest[sides >> 6] &= ~(ONE << (sides & 63))
        for word in range(self.width):
            if rest[word]:
                count += count_bits(rest[word])
                last = 64 * word + lowest_bit(rest[word])
        if count <= 1:
            return (last,) * count
        return (PyBytes_FromStringAndSize(cast(p_char, rest), 8 * self.width),)

    @cfunc
    @inline
    @nogil
    @exceptval(check=False)
    def row_of(self, pivot: i32) -> p_ulonglong:
        return self.bits + (self.pivot_row[pivot] - 1) * self.width

    @cfunc
    @inline
    @nogil
    @exceptval(check=False)
    def is_odd(self, row: p_ulonglong) -> i32:
        return row[self.variables.size >> 6] >> (self.variables.size & 63) & 1

    @cfunc
    @nogil
    @exceptval(check=False)
    def add_pivot_row(self, row: p_ulonglong, pivot: i32) -> void:
        source, width = self.row_of(pivot), self.width
        self.work -= 10 + (width - (pivot >> 6)) // 3
        for word in range(pivot >> 6, width):
            row[word] ^= source[word]

    @cfunc
    @nogil
    @exceptval(check=False)
    def take_row(self) -> void:
        """Reduces the next row by the pivots, and keeps it unless it becomes zero."""
        row = self.bits + self.rank * self.width
        starts, literals = self.rows.starts.data, self.rows.literals.data
        odd: u64 = 1
        for place in range(starts[self.taken], starts[self.taken + 1]):
            column = self.column_of[literals[place] >> 1] - 1
            row[column >> 6] ^= ONE << (column & 63)
            odd ^= literals[place] & 1
        row[self.variables.size >> 6] ^= odd << (self.variables.size & 63)
        self.taken += 1
        self.work -= 10 + self.width // 3
        for word in range(self.width):
            while row[word]:
                column = 64 * word + lowest_bit(row[word])
                if column == self.variables.size:
                    self.inconsistent = True
                    return
                if self.pivot_row[column] == 0:
                    self.rank += 1
                    self.pivot_row[column] = self.rank
                    return
                self.add_pivot_row(row, column)

    @cfunc
    @nogil
    @exceptval(check=False)
    def clear_later_pivots(self, pivot: i32) -> void:
        """Clears the later pivots from a row. Their rows are reduced, so none comes back."""
        row = self.row_of(pivot)
        for word in range(pivot >> 6, self.width):
            pending = row[word]
            self.work -= 1
            while pending:
                column = 64 * word + lowest_bit(pending)
                pending &= pending - 1
                self.work -= 1
                if column != pivot and self.pivot_row[column]:
                    self.add_pivot_row(row, column)


def transposed(rows: ClauseSet) -> ClauseSet:
    """Returns the system whose solutions choose rows that sum to 0 = 1."""
    holders: dict[int, list[int]] = {}
    odd_rows = []
    for number, row in enumerate(rows, 1):
        for literal in row:
            holders.setdefault(abs(literal), []).append(number)
        if len([literal for literal in row if literal < 0]) % 2 == 0:
            odd_rows.append(number)
    system = ClauseSet(rows.count)
    for first, *others in holders.values():
        system.add([-first, *others])
    system.add(odd_rows)
    return system
