"""Reads text of nothing but names, brackets and ASCII connectives straight into a Dag.

Programs write such text by the megabyte. Dijkstra's shunting yard reads it several times as fast as
the parser, and needs no syntax tree. It gives just what the parser and ScriptBuilder would, node
for node. At anything else, an error too, it gives up and leaves the text to them.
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
    p_int,
    p_uchar,
    pointer,
)
from cython.cimports.cpython.unicode import PyUnicode_DATA
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag
from cython.cimports.la_pregunta.expr.name_table import Slot
from cython.cimports.la_pregunta.native.machine import prefetch
from cython.cimports.la_pregunta.native.memory import Done, IntVector, Pool

from la_pregunta.deadline import Deadline
from la_pregunta.expr.source import Source, Statements
from la_pregunta.grammar.statements import Script
from la_pregunta.grammar.tables import spellings_of

# The words that the grammar's patterns know, beside its keywords.
_PATTERN_WORDS = ("no", "therefore", "hence", "thus", "por")
_STRETCH = declare(i32, 1024)  # characters, whose names are prefetched together
_UNCACHED_NAMES = declare(i32, 20_000)  # so many have outgrown the processor's cache
_MOST_EXPECTED_NODES = 1 << 20
_SPARE_NODES = 256

# The kinds of character, with those of a name last. Any other has the kind 0.
_SIGN = declare(i32, 1)
_BLANK = declare(i32, 2)
_DIGIT = declare(i32, 3)
_LETTER = declare(i32, 4)

_pool = declare(Pool, Pool())
_kind_of = declare(p_uchar, cast(p_uchar, _pool.chars(128)))
for _code in range(128):
    _own = chr(_code)
    _kind_of[_code] = (
        _LETTER * _own.isidentifier()
        + _DIGIT * _own.isdigit()
        + _BLANK * (_own in " \t\n")
        + _SIGN * (_own in "()~!&^|<=->;")
    )
_binding = declare(p_int, _pool.ints(op.IFF + 1))  # 0 for an open bracket, which is op.FALSE
for _strength, _operator in enumerate([op.IFF, op.IMPLIES, op.OR, op.XOR, op.AND, op.NOT], 1):
    _binding[_operator] = _strength


def plain_script(text: str, deadline: Deadline) -> Script | None:
    """What the text says in the standard notation, or None if it is not of this kind."""
    if not text.isascii() or not _looks_plain(text):
        return None
    reader: _PlainReader = _PlainReader(text, deadline)
    if not reader.read():
        return None
    reader.dag.make_room(_SPARE_NODES)
    rules = Source(reader.dag, reader.root, Statements(text, reader.fields))
    return Script(rules, Statements(text, IntVector()))


@cfunc
@exceptval(-1, check=False)
def _looks_plain(text: str) -> bint:
    """Spares most other text a reading in vain. Of two words in a row, one is a keyword."""
    data, kind_of = cast(p_uchar, PyUnicode_DATA(text)), _kind_of
    follows_word: bint = False
    follows_word_and_space: bint = False
    for position in range(len(text)):
        kind: i32 = kind_of[data[position]]
        if (kind == 0) | (follows_word_and_space & (kind == _LETTER)):
            return False
        follows_word_and_space = follows_word & (data[position] == ord(" "))
        follows_word = kind >= _DIGIT
    return True


@final
@cclass
class _PlainReader:
    text: str
    data: p_uchar  # ends in a NUL
    deadline: Deadline
    keywords: set[str]
    dag: Dag
    waiting: IntVector  # open brackets, and operators that lack an operand, each on its left one
    position: i32
    line: i32
    stretch_end: i32
    pool: Pool
    coming: pointer[pointer[Slot]]  # of the names in the stretch
    fields: IntVector  # of the statements, as expr/source.py lists them
    root: i32

    def __init__(self, text: str, deadline: Deadline) -> None:
        self.text, self.deadline = text, deadline
        self.data = cast(p_uchar, PyUnicode_DATA(text))
        self.keywords = {*spellings_of("core"), *_PATTERN_WORDS}
        self.dag, self.waiting, self.fields, self.pool = Dag(), IntVector(), IntVector(), Pool()
        self.coming = cast(pointer[pointer[Slot]], self.pool.words(_STRETCH))
        self.line = 1
        self.dag.make_room(min(len(text) // 4, _MOST_EXPECTED_NODES))

    @cfunc
    @exceptval(-1, check=False)
    def read(self) -> bint:
        while self.next_character():
            if self.data[self.position] == ord(";"):
                self.position += 1
            elif not self.read_statement():
                return False
        return self.fields.size > 0

    @cfunc
    @inline
    @exceptval(check=False)
    def next_character(self) -> i32:
        """Goes past the blanks."""
        while _kind_of[self.data[self.position]] == _BLANK:
            self.line += self.data[self.position] == ord("\n")
            self.position += 1
        return self.data[self.position]

    @cfunc
    @exceptval(-1, check=False)
    def read_statement(self) -> bint:
        start, first_line = self.position, self.line
        depth: i32 = 0
        while True:
            character = self.next_character()
            if character in (ord("("), ord("~"), ord("!")):
                self.waiting.push(op.FALSE if character == ord("(") else op.NOT)
                depth += character == ord("(")
                self.position += 1
                continue
            node = self.read_name() if _kind_of[character] == _LETTER else 0
            if not node:
                return False
            end, last_line = self.position, self.line
            while self.next_character() == ord(")") and depth:
                node = self.apply_waiting(node, 0)
                self.waiting.size -= 1
                depth -= 1
                self.position += 1
                end, last_line = self.position, self.line
            operator = self.read_operator()
            if not operator:
                break
            # Of two equal operators the earlier one goes first, except for implications.
            node = self.apply_waiting(node, _binding[operator] - (operator != op.IMPLIES))
            self.waiting.push(node)
            self.waiting.push(operator)
        if depth or (self.line == last_line and self.data[self.position] not in (0, ord(";"))):
            return False
        node = self.apply_waiting(node, 0)
        self.root = self.dag.make(op.AND, self.root, node) if self.fields.size else node
        for field in (node, first_line, 0, 0, start, end):
            self.fields.push(field)
        return True

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def read_name(self) -> i32:
        """Returns its node, or 0 for a word that may be no name."""
        start = self.position
        if start >= self.stretch_end:
            self.begin_stretch()
        end = self.position = self.name_end(start)
        known = self.dag.size
        node = self.dag.variable_at(self.text, start, end)
        if node == known and _kind_of[self.data[end - 1]] == _LETTER:
            word = self.text[start:end]
            if word.lower() in self.keywords or "___" in word:  # which may be a ruled line
                return 0
        return node

    @cfunc
    @inline
    @exceptval(check=False)
    def name_end(self, position: i32) -> i32:
        while _kind_of[self.data[position]] >= _DIGIT:
            position += 1
        return position

    @cfunc
    @inline
    @exceptval(check=False)
    def read_operator(self) -> i32:
        """Returns the binary operator that stands here, or 0."""
        sign = self.data + self.position
        if sign[0] in (ord("&"), ord("|")):
            self.position += 1 + (sign[1] == sign[0])
            return op.AND if sign[0] == ord("&") else op.OR
        if sign[0] == ord("^"):
            self.position += 1
            return op.XOR
        goes_back: i32 = sign[0] == ord("<")
        if sign[goes_back] in (ord("-"), ord("=")) and sign[goes_back + 1] == ord(">"):
            self.position += goes_back + 2
            return op.IFF if goes_back else op.IMPLIES
        return 0

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def apply_waiting(self, node: i32, binding: i32) -> i32:
        """Completes the latest operators that bind more tightly, with `node` as last operand."""
        waiting = self.waiting
        while waiting.size and _binding[waiting.data[waiting.size - 1]] > binding:
            operator = waiting.pop()
            left = node if operator == op.NOT else waiting.pop()
            node = self.dag.make(operator, left, node)
        return node

    @cfunc
    @exceptval(-1, check=False)
    def begin_stretch(self) -> Done:
        """Prefetches the coming names, as FormulaBuilder.prefetch_names does."""
        position, dag, slots = self.position, self.dag, self.coming
        self.deadline.check()
        self.stretch_end = min(position + _STRETCH, len(self.text))
        count: i32 = 0
        while position < self.stretch_end and len(dag.names) > _UNCACHED_NAMES:
            if _kind_of[self.data[position]] == _LETTER:
                start, position = position, self.name_end(position)
                slots[count] = dag.table.likely_slot(self.text, start, position)
                prefetch(slots[count])
                count += 1
            position += 1
        for index in range(count):
            prefetch(dag.nodes + slots[index][0].node)
        for index in range(count):
            prefetch(dag.nodes + dag.nodes[slots[index][0].node].first_parent)
