"""A sum of products with one or more outputs, as rows of bits.

A bit is a restriction. Input v (from 0) has bit 2v for its literal and 2v + 1 for the negation,
and the words after those have a bit for each output that the cube does not serve. So a cube
contains another if its bits are among the other's, and their intersection has the bits of both.
Methods that Python can call use DIMACS literals.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from cython import Py_ssize_t, cast, int as i32, p_char, p_ulonglong, ulonglong as u64, void
from cython.cimports.la_pregunta.cnf.cubes import clash, count_literals, flip_bit, has_bit
from cython.cimports.la_pregunta.native.machine import lowest_bit
from cython.cimports.la_pregunta.native.memory import Done, enlarged
from cython.cimports.libc.stdlib import free
from cython.cimports.libc.string import memcpy, memmove, memset


class Cubes:
    """A growing list of cubes, each a product of literals that serves some outputs."""

    data: p_ulonglong  # which moves as it grows
    capacity: i32
    count: i32
    input_count: i32
    output_count: i32
    input_words: i32
    width: i32  # the words of a cube
    # Inline, in the .pxd file:
    at: Callable[[int], Any]
    reserve: Callable[[int], None]
    serves: Callable[[Any, int], bool]

    def __init__(self, input_count: i32, output_count: i32 = 1) -> None:
        self.shape(input_count, output_count)

    def __dealloc__(self) -> None:
        free(self.data)

    def shape(self, input_count: i32, output_count: i32) -> void:
        self.input_count, self.output_count = input_count, output_count
        self.input_words = (input_count + 31) // 32
        self.width = self.input_words + (output_count + 63) // 64

    def like(self) -> Cubes:
        """Returns an empty list of cubes over the same inputs and outputs."""
        empty: Cubes = Cubes.__new__(Cubes)
        empty.shape(self.input_count, self.output_count)
        return empty

    def for_one_output(self) -> Cubes:
        empty: Cubes = Cubes.__new__(Cubes)
        empty.shape(self.input_count, 1)
        return empty

    def enlarge(self, count: i32) -> Done:
        capacity: Py_ssize_t = max(count, 2 * cast(Py_ssize_t, self.capacity) + 8)
        self.data = cast(p_ulonglong, enlarged(self.data, capacity * self.width, 8))
        self.capacity = capacity

    def push_blank(self) -> p_ulonglong:
        """Appends and returns a cube that has no literal and serves every output."""
        self.reserve(self.count + 1)
        cube: p_ulonglong = self.at(self.count)
        self.count += 1
        memset(cube, 0, 8 * self.width)
        if self.output_count & 63:  # the outputs that do not exist
            cube[self.width - 1] = ~cast(u64, 0) << (self.output_count & 63)
        return cube

    def push(self, cube: p_ulonglong) -> p_ulonglong:
        """Appends and returns a copy of a cube that lies outside this list."""
        copy = self.push_blank()
        memcpy(copy, cube, 8 * self.width)
        return copy

    def remove(self, index: i32) -> void:
        """Removes a cube by moving the last one to its place."""
        self.count -= 1
        memmove(self.at(index), self.at(self.count), 8 * self.width)

    def size_of(self, cube: p_ulonglong) -> i32:
        """Returns the number of literals in a cube."""
        size: i32 = 0
        for word in range(self.input_words):
            size += count_literals(cube[word])
        return size

    def add(self, literals: Iterable[int], outputs: Iterable[int] = (0,)) -> None:
        """Appends a cube, unless it is contradictory or serves no output."""
        chosen, served = set(literals), set(outputs)
        if not served or any(-x in chosen for x in chosen):
            return
        if not all(0 < abs(x) <= self.input_count for x in chosen):
            raise IndexError("no such input")
        if not 0 <= min(served) <= max(served) < self.output_count:
            raise IndexError("no such output")
        cube = self.push_blank()
        literal: i32
        for literal in chosen:
            flip_bit(cube, 2 * abs(literal) - 2 + (literal < 0))
        memset(cube + self.input_words, 255, 8 * (self.width - self.input_words))
        for output in served:
            flip_bit(cube + self.input_words, output)

    def add_row(self, row: bytes, sign: bytes) -> None:
        """Appends a row of a PLA, for the outputs that have this sign, if there are any."""
        if len(row) != self.input_count + self.output_count:
            raise IndexError("the row has other inputs or outputs")
        if row.find(sign, self.input_count) < 0:
            return
        signs = cast(p_char, row)
        served: i32 = sign[0]
        cube = self.push_blank()
        for place in range(self.input_count):
            if signs[place] != ord("-"):
                flip_bit(cube, 2 * place + (signs[place] == ord("0")))
        for output in range(self.output_count):
            if signs[self.input_count + output] != served:
                flip_bit(cube + self.input_words, output)

    def literals(self, index: i32) -> list[int]:
        if not 0 <= index < self.count:
            raise IndexError(index)
        found = []
        for word in range(self.input_words):
            bits: u64 = self.at(index)[word]
            while bits:
                bit = 64 * word + lowest_bit(bits)
                found.append(-(bit // 2 + 1) if bit & 1 else bit // 2 + 1)
                bits &= bits - 1
        return found

    def outputs(self, index: i32) -> list[int]:
        if not 0 <= index < self.count:
            raise IndexError(index)
        unserved: p_ulonglong = self.at(index) + self.input_words
        return [output for output in range(self.output_count) if not has_bit(unserved, output)]

    def __iter__(self) -> Iterator[tuple[list[int], list[int]]]:
        """Yields the literals and the outputs of each cube."""
        indices = range(self.count)
        return zip(map(self.literals, indices), map(self.outputs, indices), strict=True)

    def __reduce__(self) -> tuple[object, ...]:
        return Cubes, (self.input_count, self.output_count), list(self)

    def __setstate__(self, cubes: list[tuple[list[int], list[int]]]) -> None:
        for literals, outputs in cubes:
            self.add(literals, outputs)

    @property
    def literal_count(self) -> int:
        total = 0
        for index in range(self.count):
            total += self.size_of(self.at(index))
        return total

    def chosen(self, indices: Iterable[int]) -> Cubes:
        part = self.like()
        for index in indices:
            if not 0 <= index < self.count:
                raise IndexError(index)
            part.push(self.at(index))
        return part

    def copy(self) -> Cubes:
        return self.chosen(range(self.count))

    def joined(self, other: Cubes) -> Cubes:
        if (other.input_count, other.output_count) != (self.input_count, self.output_count):
            raise IndexError("the cubes have other inputs or outputs")
        both: Cubes = self.copy()
        for index in range(other.count):
            both.push(other.at(index))
        return both

    def meets(self, other: Cubes) -> bool:
        """Tells whether the two covers share a point for some output."""
        for index in range(self.count):
            for other_index in range(other.count if other.width == self.width else 0):
                first: p_ulonglong = self.at(index)
                second: p_ulonglong = other.at(other_index)
                if not clash(first, second, self.input_words):
                    for word in range(self.input_words, self.width):
                        if ~(first[word] | second[word]):
                            return True
        return False

    def of_output(self, output: i32) -> Cubes:
        if not 0 <= output < self.output_count:
            raise IndexError(output)
        own = self.for_one_output()
        for index in range(self.count):
            if self.serves(self.at(index), output):
                memcpy(own.push_blank(), self.at(index), 8 * self.input_words)
        return own
