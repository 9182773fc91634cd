"""Sorts names as people do: x2 before x10, and letter case last.

Each name becomes a byte string in which a run of digits is preceded by its length. These are
sorted eight bytes at a time, so that a comparison is one of two integers.
"""

from __future__ import annotations

from cython import (
    Py_ssize_t,
    cast,
    cfunc,
    exceptval,
    inline,
    int as i32,
    nogil,
    p_int,
    p_ulonglong,
    uint as u32,
    ulonglong as u64,
    void,
)
from cython.cimports.cpython.unicode import PyUnicode_DATA, PyUnicode_KIND, PyUnicode_READ
from cython.cimports.la_pregunta.native.memory import IntVector, Pool


def natural_order(names: list[str]) -> IntVector:
    """Returns the indices of `names`, sorted. Names that differ only in case keep their order."""
    count: i32 = len(names)
    pool = Pool()
    first_word = pool.ints(count + 1)
    halves = IntVector()
    for index in range(count):
        _append_key(halves, names[index])
        first_word[index + 1] = halves.size // 2
    order = IntVector()
    order.resize(count)
    for index in range(count):
        order.data[index] = index
    keys = pool.words(2 * cast(Py_ssize_t, count))
    spare = pool.ints(count)
    runs = IntVector((0, count, 0))
    while runs.size:
        depth, end, start = runs.pop(), runs.pop(), runs.pop()
        for place in range(start, end):
            word = first_word[order.data[place]] + depth
            keys[place] = 0
            if word < first_word[order.data[place] + 1]:
                high = cast(u64, cast(u32, halves.data[2 * word]))
                keys[place] = high << 32 | cast(u32, halves.data[2 * word + 1])
        _sort(keys + start, order.data + start, keys + count, spare, end - start)
        for place in range(start + 1, end + 1):
            if place == end or keys[place] != keys[start]:
                if place - start > 1 and keys[start] & 0xFF:
                    runs.push(start)
                    runs.push(place)
                    runs.push(depth + 1)
                start = place
    return order


@cfunc
@exceptval(-1, check=False)
def _append_key(halves: IntVector, name: str) -> i32:
    """Appends a name's sorting key: bytes other than zero, in whole big-endian 64-bit words."""
    data = PyUnicode_DATA(name)
    width: i32 = PyUnicode_KIND(name)
    written: i32 = 0
    position: Py_ssize_t = 0
    while position < len(name):
        end = position
        while end < len(name) and 48 <= PyUnicode_READ(width, data, end) <= 57:
            end += 1
        if end > position:
            while position + 1 < end and PyUnicode_READ(width, data, position) == 48:
                position += 1
            written = _append_byte(halves, written, min(end - position, 31))
            for digit in range(position, end):
                written = _append_byte(halves, written, PyUnicode_READ(width, data, digit))
            position = end
            continue
        code: i32 = PyUnicode_READ(width, data, position)
        if code < 128:
            written = _append_byte(halves, written, code + 32 if 65 <= code <= 90 else code or 1)
        else:
            for shift in range(14, -1, -7):
                written = _append_byte(halves, written, 128 | (code >> shift) & 127)
        position += 1
    return written


@cfunc
@inline
@exceptval(-1, check=False)
def _append_byte(halves: IntVector, written: i32, byte: u32) -> i32:
    if written % 8 == 0:
        halves.push(0)
        halves.push(0)
    halves.data[halves.size - 2 + written % 8 // 4] |= byte << (24 - 8 * (written % 4))
    return written + 1


@cfunc
@nogil
@exceptval(check=False)
def _sort(
    keys: p_ulonglong, items: p_int, spare_keys: p_ulonglong, spare_items: p_int, count: i32
) -> void:
    """Sorts `items` by `keys` with a stable bottom-up merge sort."""
    width: i32 = 1
    while width < count:
        for block in range((count + 2 * width - 1) // (2 * width)):
            start = 2 * width * block
            middle = start + width
            if middle >= count or keys[middle - 1] <= keys[middle]:
                continue
            for index in range(width):
                spare_keys[index] = keys[start + index]
                spare_items[index] = items[start + index]
            left, right, end = 0, middle, min(middle + width, count)
            while left < width:
                # Without a branch, which the processor would guess wrong half the time.
                other = min(right, end - 1)
                passes: i32 = (right < end) & (keys[other] < spare_keys[left])
                keys[start] = keys[other] if passes else spare_keys[left]
                items[start] = spare_items[left] ^ (spare_items[left] ^ items[other]) & -passes
                right += passes
                left += 1 - passes
                start += 1
        width *= 2
