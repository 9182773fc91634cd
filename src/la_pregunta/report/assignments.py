"""Writes assignments of any size without building a dictionary, or a string per variable."""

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
    p_char,
    p_const_char,
    p_const_uchar,
)
from cython.cimports.cpython.bytes import PyBytes_AS_STRING
from cython.cimports.cpython.list import PyList_GET_ITEM
from cython.cimports.cpython.sequence import PySequence_Fast_ITEMS
from cython.cimports.cpython.unicode import PyUnicode_AsUTF8AndSize, PyUnicode_DecodeUTF8
from cython.cimports.la_pregunta.native.machine import prefetch
from cython.cimports.la_pregunta.native.memory import IntVector, enlarged
from cython.cimports.libc.stdlib import free
from cython.cimports.libc.string import memcpy

from la_pregunta.problems.vocabulary import Vocabulary

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator


PIECE = declare(i32, 2048)  # variables
AHEAD = declare(i32, 12)  # names to prefetch, since in natural order they lie all over the memory
STRING_HEADER = declare(i32, 56)  # bytes, within which a string's characters begin


def spell_out(
    vocabulary: Vocabulary,
    values: bytes,
    escape: Callable[[str], str],
    before: str,
    if_false: str,
    if_true: str,
) -> Iterator[str]:
    """Writes `before`, the name and one of the endings for each variable whose value is 0 or 1.

    The text comes in pieces, which stay in the cache on their way out.
    """
    speller = _Speller(
        vocabulary, values, escape, before.encode(), if_false.encode(), if_true.encode()
    )
    return map(speller.piece, range(0, min(vocabulary.count, len(values) - 1), PIECE))


@final
@cclass
class _Speller:
    names: list[str]
    order: IntVector | None
    values: bytes
    count: i32
    numeric: bint
    escape: Callable[[str], str]
    before: bytes
    if_false: bytes
    if_true: bytes

    def __init__(
        self,
        vocabulary: Vocabulary,
        values: bytes,
        escape: Callable[[str], str],
        before: bytes,
        if_false: bytes,
        if_true: bytes,
    ) -> None:
        self.names, self.order = vocabulary.names or [], vocabulary.order
        self.values, self.count = values, min(vocabulary.count, len(values) - 1)
        self.numeric, self.escape = vocabulary.numeric_keys, escape
        self.before, self.if_false, self.if_true = before, if_false, if_true

    def piece(self, first: i32) -> str:
        value: p_const_uchar = self.values  # type: ignore[assignment]
        names, order = self.names, self.order
        text: _Text = _Text()
        for place in range(first, min(first + PIECE, self.count)):
            index: i32 = place if order is None else order.data[place]
            if order is not None and place + 2 * AHEAD < self.count:
                prefetch(PySequence_Fast_ITEMS(names) + order.data[place + 2 * AHEAD])
                prefetch(value + order.data[place + AHEAD])
                coming = cast(p_char, PyList_GET_ITEM(names, order.data[place + AHEAD]))
                prefetch(coming)
                prefetch(coming + STRING_HEADER)
            if value[index + 1] >= 2:
                continue
            text.add_bytes(self.before)
            if order is None:
                text.add_number(index + 1)
            else:
                name: str = names[index]
                text.add(name if self.numeric or _is_plain(name) else self.escape(name))
            text.add_bytes(self.if_true if value[index + 1] else self.if_false)
        return PyUnicode_DecodeUTF8(text.data, text.size, cast(p_char, 0)) if text.size else ""


def signed_literals(values: bytes, per_line: i32 = 0) -> str:
    """Writes `1 -2 0`, without the variables that are left out. Further lines begin with `v`."""
    value: p_const_uchar = values  # type: ignore[assignment]
    text: _Text = _Text()
    on_line: i32 = 0
    for variable in range(1, len(values)):
        if value[variable] < 2:
            text.add_bytes(b"" if value[variable] else b"-")
            text.add_number(variable)
            on_line = 0 if on_line + 1 == per_line else on_line + 1
            text.add_bytes(b" " if on_line else b"\nv ")
    text.add("0")
    return PyUnicode_DecodeUTF8(text.data, text.size, cast(p_char, 0))


def write_rows(
    rows: list[bytes], projection: list[int], pieces: list[str], opening: str, closing: str
) -> str:
    """Writes many models quickly, from pieces of text that are made once.

    `pieces[2 * place + value]` stands for the variable at that place in the projection.
    """
    variables = IntVector(projection)
    text: list[str] = []
    row: bytes
    for row in rows:
        text.append(opening)
        for place in range(variables.size):
            value: i32 = row[variables.data[place]]
            text.append(pieces[2 * place + value])
        text.append(closing)
    return "".join(text)


@final
@cclass
class _Text:
    """A buffer of UTF-8 that grows as text is added."""

    data: p_char
    size: Py_ssize_t
    capacity: Py_ssize_t

    def __dealloc__(self) -> None:
        free(self.data)

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def reserve(self, more: Py_ssize_t) -> i32:
        if self.size + more > self.capacity:
            pages = 2 * (self.size + more) // 256 + 1
            self.data = cast(p_char, enlarged(self.data, pages, 256))
            self.capacity = 256 * pages
        return 0

    @cfunc
    @exceptval(-1, check=False)
    def add(self, piece: str) -> i32:
        size: Py_ssize_t = 0
        data: p_const_char = PyUnicode_AsUTF8AndSize(piece, address(size))
        self.reserve(size + 1)
        memcpy(self.data + self.size, data, size)
        self.size += size
        return 0

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def add_bytes(self, piece: bytes) -> i32:
        self.reserve(len(piece) + 1)
        memcpy(self.data + self.size, PyBytes_AS_STRING(piece), len(piece))
        self.size += len(piece)
        return 0

    @cfunc
    @exceptval(-1, check=False)
    def add_number(self, number: i32) -> i32:
        self.reserve(10)
        rest = number
        while rest:
            self.size += 1
            rest //= 10
        digit = self.data + self.size
        while number:
            digit = digit - 1
            digit[0] = 48 + number % 10
            number //= 10
        return 0


@cfunc
@exceptval(-1, check=False)
def _is_plain(name: str) -> bint:
    """Quickly knows names like x12, which no format escapes and no keyword resembles."""
    has_digit: bint = False
    for index, character in enumerate(name):
        code: i32 = ord(character)
        if index and 48 <= code <= 57:
            has_digit = True
        elif not (97 <= code | 32 <= 122 or code == 95):
            return False
    return has_digit or len(name) == 1
