"""The tables of one grammar, which tools/build_tables.py computes when the package is built."""

from __future__ import annotations

import marshal
import os

from cython import cast, declare, int as i32, p_short, p_uchar, pointer, sizeof
from cython.cimports.cpython.bytes import PyBytes_AS_STRING
from cython.cimports.cpython.unicode import PyUnicode_DATA, PyUnicode_KIND, PyUnicode_READ
from cython.cimports.la_pregunta.grammar.tables import Instruction, Rule, Terminal
from cython.cimports.la_pregunta.native.memory import Pool

from la_pregunta.grammar.tree import action_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

CLIMB_BITS = 11  # of an index into `climbs`

_CACHED_CHARACTERS = declare(i32, 0x10000)
_loaded: dict[str, Grammar] = {}


class Grammar:
    """Patterns match codes, which are places in the alphabet of characters that they tell apart."""

    tables: dict[str, Any]  # which the pointers point into
    may_be_ignored: p_uchar  # for each code: it is blank, or an ignored terminal may begin so

    def __init__(self, name: str) -> None:
        folder = os.path.join(os.path.dirname(__file__), "notations")
        with open(os.path.join(folder, f"{name}.tables"), "rb") as file:
            tables = self.tables = marshal.loads(file.read())
        self.pool = Pool()
        self.instructions = cast(pointer[Instruction], PyBytes_AS_STRING(tables["instructions"]))
        self.sets = cast(p_uchar, PyBytes_AS_STRING(tables["sets"]))
        self.terminals = cast(pointer[Terminal], PyBytes_AS_STRING(tables["terminals"]))
        self.candidates = cast(p_short, PyBytes_AS_STRING(tables["candidates"]))
        self.by_pair = cast(p_short, PyBytes_AS_STRING(tables["by_pair"]))
        self.alphabet_size = len(tables["alphabet"])
        self.may_be_ignored = cast(p_uchar, PyBytes_AS_STRING(tables["may_be_ignored"]))
        self.known_codes = cast(p_uchar, self.pool.take(_CACHED_CHARACTERS))
        self.moves = cast(p_short, PyBytes_AS_STRING(tables["moves"]))
        self.width, self.final_state = tables["width"], tables["final_state"]
        self.comma = tables["comma"]
        self.ends_statement = cast(p_uchar, PyBytes_AS_STRING(tables["ends_statement"]))
        self.climbs = self.pool.words(1 << CLIMB_BITS)
        stored = cast(pointer[Rule], PyBytes_AS_STRING(tables["rules"]))
        self.rules = cast(pointer[Rule], self.pool.take(len(tables["rules"])))
        for index in range(len(tables["rules"]) // sizeof(Rule)):
            self.rules[index] = stored[index]
            self.rules[index].action = action_number(tables["actions"][stored[index].action])

    def codes_of(self, text: str) -> bytes:
        """The code of each character of the text."""
        data = PyUnicode_DATA(text)
        width: i32 = PyUnicode_KIND(text)
        codes = bytes(len(text) + 1)
        written = cast(p_uchar, PyBytes_AS_STRING(codes))
        for position in range(len(text)):
            character: i32 = PyUnicode_READ(width, data, position)
            if 0 < character < 128:
                written[position] = character
            elif character >= _CACHED_CHARACTERS:
                written[position] = self.code_of(character)
            else:
                if not self.known_codes[character]:
                    self.known_codes[character] = self.code_of(character)
                written[position] = self.known_codes[character]
        return codes

    def code_of(self, character: i32) -> i32:
        """A character that no pattern mentions has the code of a typical one of its kind."""
        from unicodedata import category

        own, alphabet = chr(character), str(self.tables["alphabet"])
        if character and own in alphabet:
            return alphabet.index(own)
        is_mark = category(own)[0] == "M"
        kinds = (own.isalpha(), own.isdecimal(), own.isalnum(), is_mark, own.isspace(), True)
        return 128 + kinds.index(True)  # in the order of TYPICAL in tools/patterns.py


def grammar_named(name: str) -> Grammar:
    if name not in _loaded:
        _loaded[name] = Grammar(name)
    return _loaded[name]


def spellings_of(name: str) -> dict[str, bool]:
    """The keywords and symbols of a grammar, each with whether it begins a binary operator."""
    return cast(dict, grammar_named(name).tables["spellings"])
