"""Checks that some cubes lie within others, by code that shares nothing with the minimiser."""

from __future__ import annotations

from cython import (
    bint,
    cclass,
    cfunc,
    final,
    int as i32,
    longlong as i64,
    p_ulonglong,
    ulonglong as u64,
)
from cython.cimports.la_pregunta.cnf.cubes import Cubes, clash, count_literals, flip_bit
from cython.cimports.la_pregunta.native.machine import lowest_bit
from cython.cimports.la_pregunta.native.memory import IntVector
from cython.cimports.libc.string import memcpy


def lies_within(inner: Cubes, outer: Cubes, work: i64) -> bool:
    """Tells whether `outer` covers `inner` for every output. Past the work, it says False."""
    check: _Check = _Check(outer, work)
    for index in range(inner.count):
        if check.work < 0 or not check.covers(inner.at(index)):
            return False
    return True


@final
@cclass
class _Check:
    """Takes one cube after another away from a region, until nothing is left of it."""

    outer: Cubes
    lists: IntVector  # the cubes that meet each region on the way to the present one
    work: i64

    def __init__(self, outer: Cubes, work: i64) -> None:
        self.outer, self.lists, self.work = outer, IntVector(), work

    @cfunc
    def covers(self, cube: p_ulonglong) -> bint:
        outer, lists = self.outer, self.lists
        self.work -= outer.count * outer.input_words
        lists.size = 0
        for index in range(outer.count):
            if not clash(outer.at(index), cube, outer.input_words):
                lists.push(index)
        meeting = lists.size
        for output in range(outer.output_count):
            if outer.serves(cube, output):
                self.work -= meeting
                lists.size = meeting
                for place in range(meeting):
                    if outer.serves(outer.at(lists.data[place]), output):
                        lists.push(lists.data[place])
                if not self.covers_region(cube, meeting, lists.size):
                    return False
        return True

    @cfunc
    def covers_region(self, region: p_ulonglong, start: i32, end: i32) -> bint:
        """Tells whether the cubes that are listed from `start` to `end` cover the region."""
        outer, lists, words = self.outer, self.lists, self.outer.input_words
        self.work -= 50 + 3 * (end - start) * words
        lists.size = end
        nearest: i32 = -1
        least: i32 = outer.input_count + 1
        for place in range(start, end):
            index = lists.data[place]
            if not clash(outer.at(index), region, words):
                lists.push(index)
                beyond: i32 = 0
                for word in range(words):
                    beyond += count_literals(outer.at(index)[word] & ~region[word])
                if beyond == 0:
                    return True
                if beyond < least:
                    nearest, least = index, beyond
        if nearest < 0 or self.work < 0:
            return False
        start, end = end, lists.size
        holder = outer.like()
        rest = holder.push_blank()
        memcpy(rest, region, 8 * words)
        for word in range(words):
            bits: u64 = outer.at(nearest)[word] & ~region[word]
            while bits:
                literal = 64 * word + lowest_bit(bits)
                flip_bit(rest, literal ^ 1)
                if not self.covers_region(rest, start, end):
                    return False
                flip_bit(rest, literal ^ 1)
                flip_bit(rest, literal)
                bits &= bits - 1
        return True
