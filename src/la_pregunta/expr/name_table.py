"""Finds a name by its place in a text, without making a string of it.

An ASCII name of up to nine characters is its own key, so finding it touches one slot and nothing
else. Any other name has a hash with the top bit set as its key, and is compared in full.
"""

from __future__ import annotations

from cython import (
    Py_ssize_t,
    bint,
    cast,
    cfunc,
    exceptval,
    inline,
    int as i32,
    pointer,
    sizeof,
    ulonglong as u64,
)
from cython.cimports.cpython.unicode import PyUnicode_DATA, PyUnicode_KIND, PyUnicode_READ
from cython.cimports.la_pregunta.expr.name_table import Slot
from cython.cimports.la_pregunta.native.memory import Done, Pool


@cfunc
@inline
@exceptval(check=False)
def _key_of(text: str, start: i32, end: i32) -> u64:
    data = PyUnicode_DATA(text)
    width: i32 = PyUnicode_KIND(text)
    key: u64 = 0
    if 0 < end - start <= 9:
        for position in range(start, end):
            code: u64 = PyUnicode_READ(width, data, position)
            if not 0 < code < 128:
                break
            key = key << 7 | code
        else:
            return key
    for position in range(start, end):
        code = PyUnicode_READ(width, data, position)
        key = ((key ^ key >> 32) + code) * cast(u64, 0x3F58476D1CE4E5B9)
    return key | cast(u64, 1) << 63


@cfunc
@inline
@exceptval(check=False)
def _home(key: u64, bits: i32) -> Py_ssize_t:
    mixed: u64 = key * cast(u64, 0x1E3779B97F4A7C15)
    return ((mixed ^ mixed >> 32) * cast(u64, 0x3F58476D1CE4E5B9)) >> (64 - bits)


class NameTable:
    """A hash table of names. A slot with the node 0 is vacant; its taker appends to `names`."""

    names: list[str]
    slot_owner: Pool
    slots: pointer[Slot]
    slot_bits: i32

    def __init__(self, names: list[str]) -> None:
        self.names = names
        self.enlarge()

    def slot_for(self, text: str, start: i32, end: i32) -> pointer[Slot]:
        """Returns the slot of `text[start:end]`, or the vacant one that it would take."""
        key = _key_of(text, start, end)
        place = _home(key, self.slot_bits)
        while self.slots[place].node:
            if self.slots[place].key == key and (
                key >> 63 == 0 or self.is_named(self.slots[place].index, text, start, end)
            ):
                return self.slots + place
            place = (place + 1) & ((1 << self.slot_bits) - 1)
        self.slots[place].key = key
        return self.slots + place

    def likely_slot(self, text: str, start: i32, end: i32) -> pointer[Slot]:
        """Returns the slot at which the search for `text[start:end]` begins, for prefetching."""
        return self.slots + _home(_key_of(text, start, end), self.slot_bits)

    def is_named(self, index: i32, text: str, start: i32, end: i32) -> bint:
        name: str = self.names[index]
        return len(name) == end - start and text.startswith(name, start)

    def enlarge(self) -> Done:
        bits: i32 = max(5, self.slot_bits + 1)
        owner = Pool()
        slots = cast(pointer[Slot], owner.take(cast(Py_ssize_t, sizeof(Slot)) << bits))
        for old in range(1 << self.slot_bits if self.slot_bits else 0):
            if self.slots[old].node:
                place = _home(self.slots[old].key, bits)
                while slots[place].node:
                    place = (place + 1) & ((1 << bits) - 1)
                slots[place] = self.slots[old]
        self.slot_owner, self.slots, self.slot_bits = owner, slots, bits
