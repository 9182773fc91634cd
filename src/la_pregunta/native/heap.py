"""A binary max-heap of small integers whose keys can change.

`entries[1..size]` is the heap; `places[item]` is where an item stands, or 0 when it is absent.
"""

from __future__ import annotations

from collections.abc import Callable

from cython import cast, declare, double, int as i32, p_int, pointer, sizeof, void
from cython.cimports.la_pregunta.native.heap import Entry, outranks
from cython.cimports.la_pregunta.native.memory import Done, enlarged
from cython.cimports.libc.stdlib import free


class Heap:
    """The priority queue of the kernels, such as that of variables by activity."""

    entries: pointer[Entry]
    places: p_int
    size: i32
    capacity: i32
    # Inline, in the .pxd file:
    holds: Callable[[int], bool]
    top: Callable[[], int]
    top_key: Callable[[], float]

    def __init__(self, count: i32) -> None:
        self.make_room(count)

    def __dealloc__(self) -> None:
        free(self.entries)
        free(self.places)

    def make_room(self, count: i32) -> Done:
        """Allows the items 0 to count - 1."""
        if count > self.capacity:
            count = max(count, self.capacity + self.capacity // 2)
            self.entries = cast(pointer[Entry], enlarged(self.entries, count + 1, sizeof(Entry)))
            self.places = cast(p_int, enlarged(self.places, count, 4))
            for item in range(self.capacity, count):
                self.places[item] = 0
            self.capacity = count

    def put(self, item: i32, key: double, tie: i32) -> void:
        """Adds the item, or changes its key. Of equal keys, the larger `tie` ranks first."""
        entry = declare(Entry)
        entry.key = key
        entry.tie = tie
        entry.item = item
        place = self.places[item]
        if place == 0:
            self.size += 1
            place = self.size
        self.settle(entry, place)

    def remove(self, item: i32) -> void:
        place = self.places[item]
        if place:
            self.places[item] = 0
            self.size -= 1
            if place <= self.size:
                self.settle(self.entries[self.size + 1], place)

    def pop(self) -> i32:
        item = self.entries[1].item
        self.remove(item)
        return item

    def clear(self) -> void:
        for place in range(1, self.size + 1):
            self.places[self.entries[place].item] = 0
        self.size = 0

    def scale(self, factor: double) -> void:
        for place in range(1, self.size + 1):
            self.entries[place].key *= factor

    def settle(self, entry: Entry, place: i32) -> void:
        """Moves `entry` up or down from the vacant `place` to where it belongs."""
        entries = self.entries
        while place > 1 and outranks(entry, entries[place >> 1]):
            entries[place] = entries[place >> 1]
            self.places[entries[place].item] = place
            place >>= 1
        while 2 * place <= self.size:
            child = 2 * place
            if child < self.size and outranks(entries[child + 1], entries[child]):
                child += 1
            if not outranks(entries[child], entry):
                break
            entries[place] = entries[child]
            self.places[entries[place].item] = place
            place = child
        entries[place] = entry
        self.places[entry.item] = place
