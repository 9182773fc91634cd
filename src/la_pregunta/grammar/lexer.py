"""Cuts formula text into the terminals of core.lark.

Words and symbols come from the tables. The three patterns (NAME, QUOTED, NUMBER) and comments
are scanned here by hand, and a differential test holds them to Lark's own lexer.
"""

from __future__ import annotations

from cython import (
    Py_UCS4,
    bint,
    cast,
    cfunc,
    declare,
    inline,
    int as i32,
    p_int,
    p_ulonglong,
    p_void,
    ulonglong as u64,
)
from cython.cimports.cpython.unicode import PyUnicode_DATA, PyUnicode_KIND, PyUnicode_READ
from cython.cimports.la_pregunta.grammar.lexer import END, INVALID
from cython.cimports.la_pregunta.native.memory import Pool

from la_pregunta.grammar import tables

_NAME = declare(i32, tables.PATTERNS["NAME"])
_QUOTED = declare(i32, tables.PATTERNS["QUOTED"])
_NUMBER = declare(i32, tables.PATTERNS["NUMBER"])
_IGNORED = declare(i32, -3)
_WORD_COUNT = declare(i32, len(tables.WORDS))

_pool = declare(Pool, Pool())
_word_letters = declare(p_ulonglong, _pool.words(_WORD_COUNT))  # a byte per letter
_word_lengths = declare(p_int, _pool.ints(256))  # by last letter, a bit for each length
_word_kinds = declare(p_int, _pool.ints(_WORD_COUNT))
# For each ASCII character, where its symbols begin in _symbols: (kind, length, characters...)*, 0.
_first_symbol = declare(p_int, _pool.ints(128))
_symbols = declare(p_int, _pool.ints(130 + sum([len(text) + 2 for text in tables.SYMBOLS])))


def _load_tables() -> None:
    for index, (word, kind) in enumerate(tables.WORDS.items()):
        assert len(word) <= 8
        _word_letters[index] = int.from_bytes(word.encode(), "big")
        _word_kinds[index] = kind
        _word_lengths[ord(word[-1])] |= 1 << len(word)
    place: i32 = 0
    for text, kind in tables.SYMBOLS.items():
        if text.isascii():
            if _first_symbol[ord(text[0])] == 0:
                place += 1
                _first_symbol[ord(text[0])] = place
            for entry in (_IGNORED if kind in tables.IGNORED else kind, len(text), *text.encode()):
                _symbols[place] = entry
                place += 1


_load_tables()


@cfunc
@inline
def _is_letter(code: i32) -> bint:
    if code < 128:
        return ord("a") <= code | 32 <= ord("z") or code == ord("_")
    return cast(Py_UCS4, code).isalpha()


@cfunc
@inline
def _is_word_part(code: i32) -> bint:
    if code < 128:
        return _is_letter(code) or ord("0") <= code <= ord("9")
    return _is_letter(code) or _is_mark_or_number(code)


@cfunc
def _is_mark_or_number(code: i32) -> bint:
    from unicodedata import category

    return category(chr(code))[0] in "MN"


class Lexer:
    """After `advance`, the token is `text[start:end]`, of terminal `kind`, on line `line`."""

    text: str
    data: p_void
    width: i32
    length: i32
    kind: i32
    start: i32
    end: i32
    line: i32
    after_break: bint
    needs_tidying: bint  # the name holds spaces or LaTeX braces that are no part of it

    def __init__(self, text: str) -> None:
        self.text = text
        self.data = PyUnicode_DATA(text)
        self.width = PyUnicode_KIND(text)
        self.length = len(text)
        self.line = 1

    def copy(self) -> Lexer:
        """A lexer at the same place, for looking ahead."""
        twin = Lexer(self.text)
        twin.end = self.end
        return twin

    def advance(self) -> i32:
        self.after_break = False
        self.kind = _IGNORED
        while self.kind == _IGNORED:
            self.start = self.end = self.skip_blanks(self.end)
            first = self.at(self.start)
            if self.start == self.length:
                self.kind = END
            elif _is_letter(first):
                self.kind = self.word()
            elif ord("0") <= first <= ord("9"):
                self.kind = self.number()
            elif first == ord('"'):
                self.kind = self.quoted()
            else:
                self.kind = self.symbol(first)
        return self.kind

    def at(self, position: i32) -> i32:
        return PyUnicode_READ(self.width, self.data, position) if position < self.length else 0

    def skip_blanks(self, position: i32) -> i32:
        while True:
            code = self.at(position)
            if code == ord("\n"):
                self.line += 1
                self.after_break = True
            elif code in (ord("#"), ord("%")) or code == ord("/") == self.at(position + 1):
                while position + 1 < self.length and self.at(position + 1) != ord("\n"):
                    position += 1
            elif code not in (ord(" "), ord("\t"), ord("\f"), ord("\v")):
                return position
            position += 1

    def word(self) -> i32:
        end = self.start
        while _is_word_part(self.at(end)):
            end += 1
        self.end = end
        self.needs_tidying = False
        kind = self.keyword(end)
        if self.at(end) == ord("[") and kind not in tables.NAMES:
            return kind
        while True:
            code = self.at(end)
            if code == ord("["):
                further = self.index_end(end, ord("]"))
            elif code == ord("{") and self.at(end - 1) == ord("_"):
                further = self.index_end(end, ord("}"))
                self.needs_tidying = True
            elif code == ord("."):
                further = end + 2 if _is_word_part(self.at(end + 1)) else end
            else:
                further = end + 1 if _is_word_part(code) else end
            if further == end:
                break
            end = further
            kind = _NAME
        self.end = end
        return kind

    def keyword(self, end: i32) -> i32:
        if end - self.start > 8:
            return _NAME
        letters: u64 = 0
        for position in range(self.start, end):
            code = self.at(position)
            if not ord("A") <= code <= ord("z"):
                return _NAME
            letters = letters << 8 | (code if code == ord("_") else code | 32)
        for index in range(
            _WORD_COUNT if _word_lengths[letters & 0xFF] >> (end - self.start) & 1 else 0
        ):
            if _word_letters[index] == letters:
                return _word_kinds[index]
        return _NAME

    def index_end(self, position: i32, closing: i32) -> i32:
        """The end of the index that opens at `position`, or `position` if it is none."""
        end = position
        while True:
            end += 1
            while self.at(end) == ord(" "):
                end += 1
                self.needs_tidying = True
            has_word: bint = False
            while _is_word_part(self.at(end)) or self.at(end) in (ord("-"), ord("+"), ord(".")):
                has_word = has_word or _is_word_part(self.at(end))
                end += 1
            while self.at(end) == ord(" "):
                end += 1
                self.needs_tidying = True
            if not has_word or self.at(end) != ord(","):
                return end + 1 if has_word and self.at(end) == closing else position

    def quoted(self) -> i32:
        end = self.start + 1
        while end < self.length and self.at(end) != ord("\n"):
            if self.at(end) != ord('"'):
                end += 1
            elif self.at(end + 1) == ord('"'):
                end += 2
            elif end == self.start + 1:
                break
            else:
                self.end = end + 1
                return _QUOTED
        self.end = self.start + 1
        return INVALID

    def number(self) -> i32:
        while ord("0") <= self.at(self.end) <= ord("9"):
            self.end += 1
        if self.at(self.end) == ord(".") and ord("0") <= self.at(self.end + 1) <= ord("9"):
            self.end += 1
            while ord("0") <= self.at(self.end) <= ord("9"):
                self.end += 1
        return _NUMBER

    def symbol(self, first: i32) -> i32:
        self.end = self.start + 1
        if first >= 128:
            return tables.SYMBOLS.get(chr(first), INVALID)
        entry = _symbols + _first_symbol[first]
        while entry[0]:
            matched = 1
            while matched < entry[1] and self.at(self.start + matched) == entry[2 + matched]:
                matched += 1
            if matched == entry[1]:
                self.end = self.start + matched
                return entry[0]
            entry += 2 + entry[1]
        return INVALID
