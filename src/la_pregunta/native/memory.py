"""Owners of C memory. A kernel keeps raw pointers, and one of these objects to free them."""

from __future__ import annotations

from cython import (
    NULL,
    Py_ssize_t,
    cast,
    gil,
    int as i32,
    longlong as i64,
    p_char,
    p_double,
    p_int,
    p_longlong,
    p_schar,
    p_ulonglong,
    p_void,
    pp_void,
    sizeof,
)
from cython.cimports.cpython.bytes import PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cython.cimports.cpython.unicode import PyUnicode_DATA, PyUnicode_New
from cython.cimports.la_pregunta.native.allocator import keep_free_heap, map_blocks_from
from cython.cimports.la_pregunta.native.machine import prefer_huge_pages
from cython.cimports.la_pregunta.native.memory import Done
from cython.cimports.libc.stdlib import calloc, free, realloc
from cython.cimports.libc.string import memcpy, memset

from la_pregunta.errors import LimitError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

LARGEST_HUGE_HEAP = 24 << 20
OWN_PAGES = 4 << 20  # the bytes from which machine.h gives a block huge pages


def enlarged(block: p_void, count: Py_ssize_t, item_size: Py_ssize_t) -> p_void:
    if count > 0x7FFFFFFF:
        with gil:
            raise LimitError("the problem needs an array of more than 2^31 entries")
    moved = realloc(block, count * item_size)
    if moved == NULL:
        with gil:
            raise MemoryError
    prefer_huge_pages(moved, count * item_size)
    return moved


def prefer_huge_heap(size: Py_ssize_t) -> None:
    """Puts the next bytes of the C heap on huge pages, for a process that is sure to fill them.

    Arrays that are too small for huge pages of their own otherwise spend a fifth of a run in page
    faults. This changes malloc for the whole process, so only the command may ask for it.
    """
    map_blocks_from(LARGEST_HUGE_HEAP + OWN_PAGES)
    keep_free_heap(LARGEST_HUGE_HEAP + OWN_PAGES)
    free(enlarged(NULL, min(size, LARGEST_HUGE_HEAP), 1))
    map_blocks_from(OWN_PAGES)


class Pool:
    """Zeroed arrays of fixed size that live as long as the pool."""

    blocks: pp_void
    count: Py_ssize_t

    def __dealloc__(self) -> None:
        for index in range(self.count):
            free(self.blocks[index])
        free(self.blocks)

    def take(self, size: Py_ssize_t) -> p_void:
        if self.count % 16 == 0:
            self.blocks = cast(pp_void, enlarged(self.blocks, self.count + 16, sizeof(p_void)))
        block = calloc(max(size, 1), 1)
        if block == NULL:
            raise MemoryError
        prefer_huge_pages(block, size)
        self.blocks[self.count] = block
        self.count += 1
        return block

    def chars(self, count: Py_ssize_t) -> p_schar:
        return cast(p_schar, self.take(count))

    def ints(self, count: Py_ssize_t) -> p_int:
        return cast(p_int, self.take(count * 4))

    def longs(self, count: Py_ssize_t) -> p_longlong:
        return cast(p_longlong, self.take(count * 8))

    def words(self, count: Py_ssize_t) -> p_ulonglong:
        return cast(p_ulonglong, self.take(count * 8))

    def doubles(self, count: Py_ssize_t) -> p_double:
        return cast(p_double, self.take(count * 8))


class IntVector:
    """A growing array of 32-bit integers. Growth moves `data`."""

    data: p_int
    size: i32
    capacity: i32
    # Inline, in the .pxd file:
    push: Callable[[int], None]
    pop: Callable[[], int]

    def __init__(self, items: Iterable[int] = ()) -> None:
        for item in items:
            self.push(item)

    def __dealloc__(self) -> None:
        free(self.data)

    def reserve(self, count: Py_ssize_t) -> Done:
        if count > self.capacity:
            count = max(count, 16, min(2 * cast(i64, self.capacity), 0x7FFFFFFF))
            self.data = cast(p_int, enlarged(self.data, count, 4))
            self.capacity = count

    def resize(self, count: Py_ssize_t) -> Done:
        """Sets the size. New entries are zero."""
        self.reserve(count)
        if count > self.size:
            memset(self.data + self.size, 0, 4 * (count - self.size))
        self.size = count

    def extend(self, items: p_int, count: Py_ssize_t) -> Done:
        if count:
            self.reserve(self.size + count)
            memcpy(self.data + self.size, items, 4 * count)
            self.size += count

    def __len__(self) -> int:
        return self.size

    def __getitem__(self, index: Py_ssize_t) -> int:
        if not 0 <= index < self.size:
            raise IndexError(index)
        return self.data[index]

    def __reduce__(self) -> tuple[object, ...]:
        return ints_from_bytes, (self.to_bytes(),)

    def to_list(self) -> list[int]:
        return [self.data[index] for index in range(self.size)]

    def to_bytes(self) -> bytes:
        return PyBytes_FromStringAndSize(cast(p_char, self.data), 4 * cast(i64, self.size))


def ints_from_bytes(data: bytes) -> IntVector:
    vector = IntVector()
    vector.extend(cast(p_int, PyBytes_AS_STRING(data)), len(data) // 4)
    return vector


def ascii_text(size: Py_ssize_t, read: Callable[[int], bytes]) -> str | None:
    """Collects `size` bytes in a string. None if `read` gives fewer, or any that is not ASCII."""
    text: str = PyUnicode_New(size, 127)
    data = cast(p_char, PyUnicode_DATA(text))
    prefer_huge_pages(data, size)
    filled: Py_ssize_t = 0
    while filled < size:
        piece: bytes = read(min(size - filled, 1 << 16))  # which stays in the cache
        if not piece or not piece.isascii():
            return None
        memcpy(data + filled, PyBytes_AS_STRING(piece), len(piece))
        filled += len(piece)
    return text


class LongVector:
    """A growing array of 64-bit integers."""

    data: p_longlong
    size: i32
    capacity: i32

    def __init__(self, items: Iterable[int] = ()) -> None:
        for item in items:
            self.push(item)

    def __dealloc__(self) -> None:
        free(self.data)

    def push(self, item: i64) -> Done:
        if self.size == self.capacity:
            count = 2 * cast(i64, self.capacity) + 16
            self.data = cast(p_longlong, enlarged(self.data, count, 8))
            self.capacity = count
        self.data[self.size] = item
        self.size += 1

    def __len__(self) -> int:
        return self.size

    def __getitem__(self, index: Py_ssize_t) -> int:
        if not 0 <= index < self.size:
            raise IndexError(index)
        return self.data[index]

    def __reduce__(self) -> tuple[object, ...]:
        size: i64 = 8 * cast(i64, self.size)
        return longs_from_bytes, (PyBytes_FromStringAndSize(cast(p_char, self.data), size),)

    def to_list(self) -> list[int]:
        return [self.data[index] for index in range(self.size)]


def longs_from_bytes(data: bytes) -> LongVector:
    vector = LongVector()
    count: Py_ssize_t = len(data) // 8
    if count:
        vector.data = cast(p_longlong, enlarged(NULL, count, 8))
        vector.size = vector.capacity = count
        memcpy(vector.data, PyBytes_AS_STRING(data), 8 * count)
    return vector
