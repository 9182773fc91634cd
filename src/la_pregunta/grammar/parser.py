"""Runs Lark's LALR tables over formula text, straight into a flat Dag."""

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
    p_schar,
    p_short,
    p_ulonglong,
    pointer,
    sizeof,
    ulonglong as u64,
)
from cython.cimports.cpython.bytes import PyBytes_AS_STRING
from cython.cimports.cpython.unicode import PyUnicode_READ
from cython.cimports.la_pregunta.expr.name_table import Slot
from cython.cimports.la_pregunta.grammar.actions import UNTIDY, Builder, Phrase
from cython.cimports.la_pregunta.grammar.lexer import END, INVALID, Lexer
from cython.cimports.la_pregunta.native.machine import prefetch
from cython.cimports.la_pregunta.native.memory import Pool, enlarged, poll
from cython.cimports.libc.stdlib import free

from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.errors import ParseError
from la_pregunta.grammar import refusals, tables
from la_pregunta.grammar.actions import ACTIONS
from la_pregunta.grammar.failure import Failure
from la_pregunta.grammar.script import Script

_COLUMNS = declare(i32, tables.COLUMN_COUNT)
_FINAL_STATE = declare(i32, tables.FINAL_STATE)
_SEPARATOR = declare(i32, tables.SYMBOLS[";"])
_COLON = declare(i32, tables.SYMBOLS[":"])
_MINUS = declare(i32, tables.SYMBOLS["-"])
_PLUS = declare(i32, tables.SYMBOLS["+"])
_LETTER_V = declare(i32, tables.WORDS["v"])
_MAXIMIZE = declare(i32, tables.WORDS["maximize"])
_MINIMIZE = declare(i32, tables.WORDS["minimize"])
_NUMBER = declare(i32, tables.PATTERNS["NUMBER"])
_UNCACHED_NODES = declare(i32, 100_000)  # in a formula that has outgrown the processor's cache
_WINDOW = declare(i32, 256)  # characters whose names are prefetched together

_pool = declare(Pool, Pool())
# Shared by all parsers, since `prefetch_names` keeps the GIL from its first use to its last.
_coming_slots = declare(pointer[pointer[Slot]], cast(pointer[pointer[Slot]], _pool.words(_WINDOW)))
_moves = declare(p_short, cast(p_short, PyBytes_AS_STRING(tables.MOVES)))
_rules = declare(p_int, _pool.ints(3 * len(tables.RULES)))  # nonterminal, length, action
_passes_on = declare(p_schar, _pool.chars(len(tables.RULES)))  # one part, and no action
_climbs = declare(p_ulonglong, _pool.words(2048))  # remembered results of _climb
_is_binary = declare(p_schar, _pool.chars(_COLUMNS))
_nesting = declare(p_schar, _pool.chars(_COLUMNS))  # 1 for an opening bracket, -1 for a closing


def _load_tables() -> None:
    assert _COLUMNS < 1024 and len(tables.MOVES) < 2 * 1024 * _COLUMNS, "see the key in _climb"
    for index, (nonterminal, length, action) in enumerate(tables.RULES):
        _rules[3 * index] = nonterminal
        _rules[3 * index + 1] = length
        _rules[3 * index + 2] = ACTIONS.index(action)
        _passes_on[index] = length == 1 and not action
    for kind in tables.BINARY:
        _is_binary[kind] = 1
    for opening, closing in ("()", "[]", "{}", ("\\{", "\\}")):
        _nesting[tables.SYMBOLS[opening]] = 1
        _nesting[tables.SYMBOLS[closing]] = -1


_load_tables()


def parse_script(text: str, deadline: Deadline = NO_DEADLINE) -> Script:
    """Raises a Failure for text that is not of the core, and a ParseError for ambiguous text."""
    return _Parser(text).run(deadline)


@cfunc
@inline
@exceptval(check=False)
def _climb(below: i32, state: i32, kind: i32) -> i32:
    """The state after all the rules that only pass a phrase on. A name passes through ten."""
    key: u64 = (cast(u64, below) * 1024 + state) * 1024 + kind
    entry = _climbs + (key * cast(u64, 0x1E3779B97F4A7C15) >> 53)
    if entry[0] >> 16 != key:
        move: i32 = _moves[state * _COLUMNS + kind]
        while move < 0 and _passes_on[-1 - move]:
            state = _moves[below * _COLUMNS + _rules[3 * (-1 - move)]]
            move = _moves[state * _COLUMNS + kind]
        entry[0] = key << 16 | state
    return entry[0] & 0xFFFF


@cfunc
@inline
@exceptval(check=False)
def _is_plain_name_part(code: i32) -> bint:
    return ord("a") <= code | 32 <= ord("z") or ord("0") <= code <= ord("9") or code == ord("_")


@final
@cclass
class _Parser:
    lexer: Lexer
    builder: Builder
    stack: pointer[Phrase]
    top: i32
    capacity: i32
    open_brackets: i32
    in_objective: bint
    # Of the latest token, for a failure at the next.
    previous_start: i32
    previous_end: i32
    previous_state: i32

    def __init__(self, text: str) -> None:
        self.lexer = Lexer(text)
        self.builder = Builder(text)
        self.capacity = 64
        self.stack = cast(pointer[Phrase], enlarged(self.stack, self.capacity, sizeof(Phrase)))
        self.stack[0].state = 0
        self.stack[0].end = 0

    def __dealloc__(self) -> None:
        free(self.stack)

    def run(self, deadline: Deadline) -> Script:
        lexer = self.lexer
        previous: i32 = END
        token_count: i32 = 0
        prefetched_end: i32 = 0
        while lexer.advance() != END:
            if lexer.end > prefetched_end and self.builder.dag.size > _UNCACHED_NODES:
                prefetched_end = self.prefetch_names(lexer.start)
            if lexer.kind == INVALID:
                raise self.syntax_error()
            if lexer.after_break and self.break_separates():
                self.feed(_SEPARATOR)
            self.feed(lexer.kind)
            self.open_brackets += _nesting[lexer.kind]
            if lexer.kind == _COLON:
                self.in_objective = previous in (_MAXIMIZE, _MINIMIZE)
            previous = lexer.kind
            self.previous_start, self.previous_end = lexer.start, lexer.end
            token_count += 1
            poll(deadline, token_count)
        self.feed(END)
        return self.builder.finish()

    @cfunc
    def prefetch_names(self, start: i32) -> i32:
        """Brings the next window's names into the cache, and returns the window's end.

        A name costs three reads of distant memory, one after the other: its slot, its node and that
        node's first parent. For many names at once they overlap. A wrong guess only wastes time.
        """
        lexer, dag, slots = self.lexer, self.builder.dag, _coming_slots
        end: i32 = min(start + _WINDOW, lexer.length)
        count: i32 = 0
        for position in range(start, end):
            if not _is_plain_name_part(PyUnicode_READ(lexer.width, lexer.data, position)):
                if position > start:
                    slots[count] = dag.table.likely_slot(lexer.text, start, position)
                    prefetch(slots[count])
                    count += 1
                start = position + 1
        for index in range(count):
            prefetch(dag.nodes + slots[index][0].node)
        for index in range(count):
            prefetch(dag.nodes + dag.nodes[slots[index][0].node].first_parent)
        return end

    @cfunc
    def feed(self, kind: i32) -> i32:
        """Reduces as far as the token asks, then shifts it."""
        while True:
            if self.top + 2 >= self.capacity:
                count = 2 * self.capacity
                self.stack = cast(pointer[Phrase], enlarged(self.stack, count, sizeof(Phrase)))
                self.capacity = count
            state = self.stack[self.top].state
            move: i32 = _moves[state * _COLUMNS + kind]
            if move > 0:
                break
            if move < 0 and _passes_on[-1 - move]:
                self.stack[self.top].state = _climb(self.stack[self.top - 1].state, state, kind)
            elif move < 0:
                self.reduce(_rules + 3 * (-1 - move))
            elif kind == END and state == _FINAL_STATE:
                return 0
            else:
                raise self.syntax_error()
        self.top += 1
        token = self.stack + self.top
        token[0].state = move
        token[0].marks = UNTIDY if self.lexer.needs_tidying else 0
        token[0].start = self.lexer.start
        token[0].end = self.lexer.end
        token[0].line = self.lexer.line
        self.previous_state = move
        if kind == _SEPARATOR:
            self.in_objective = False
        return 0

    @cfunc
    def reduce(self, rule: p_int) -> i32:
        length, action = rule[1], rule[2]
        end = self.stack[self.top].end
        self.top += 1 - length
        parts = self.stack + self.top
        if action:
            self.builder.apply(action, parts, length)
        parts[0].end = end
        parts[0].state = _moves[self.stack[self.top - 1].state * _COLUMNS + rule[0]]
        return 0

    @cfunc
    def break_separates(self) -> bint:
        if self.open_brackets or not _moves[self.stack[self.top].state * _COLUMNS + _SEPARATOR]:
            return False
        kind = self.lexer.kind
        if self.in_objective:
            return kind != _PLUS and not (kind == _MINUS and self.minus_subtracts())
        if kind == _LETTER_V:
            return not self.letter_v_joins()
        return not _is_binary[kind]

    @cfunc
    def letter_v_joins(self) -> bint:
        """Whether the v that begins a line is an operator: operators and names alternate."""
        ahead = self.lexer.copy()
        odd = True
        while ahead.advance() == _LETTER_V and not ahead.after_break:
            odd = not odd
        if ahead.kind in (END, INVALID, _SEPARATOR, _COLON) or ahead.after_break:
            return not odd
        follows_operand = _is_binary[ahead.kind] or ahead.kind == tables.SYMBOLS["'"]
        return odd != bool(follows_operand)

    @cfunc
    def minus_subtracts(self) -> bint:
        """Whether the minus that begins the line after an objective goes on with it."""
        ahead = self.lexer.copy()
        if ahead.advance() == _NUMBER:
            return True
        depth: i32 = 0
        while ahead.kind not in (END, INVALID, _SEPARATOR) and (depth or not ahead.after_break):
            if depth == 0 and _is_binary[ahead.kind] and ahead.kind != _PLUS:
                return False
            depth += _nesting[ahead.kind]
            ahead.advance()
        raise ParseError.at(self.lexer.text, self.lexer.start, refusals.MINUS_AFTER_OBJECTIVE)

    def syntax_error(self) -> Failure:
        lexer = self.lexer
        brackets = []
        for place in range(1, self.top + 1):
            start, end = self.stack[place].start, self.stack[place].end
            if end - start <= 2 and lexer.text[start:end] in ("(", "[", "{", "\\{"):
                brackets.append((start, end))
        is_sign = lexer.kind not in (END, INVALID, *tables.PATTERNS.values())
        return Failure(
            lexer.start,
            lexer.end if is_sign else None,
            (self.previous_start, self.previous_end),
            brackets,
            not _moves[self.previous_state * _COLUMNS + tables.SYMBOLS["&"]],
        )
