"""Runs Lark's LALR tables over a text, one statement at a time, and builds its syntax tree.

A word may be a name or an operator, a line may end or go on, and a statement may need the next
grammar of its notation. At each such choice the parser takes the first alternative and saves its
Cursor, to which it goes back if it gets stuck. The stack is a linked list in an array, and the
frames that a saved cursor needs are never overwritten.
"""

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
    p_ulonglong,
    pointer,
    sizeof,
    ulonglong as u64,
)
from cython.cimports.la_pregunta.grammar import tables
from cython.cimports.la_pregunta.grammar.lexer import NO_MATCH, Alternatives, Lexer, Token
from cython.cimports.la_pregunta.grammar.parser import Cursor, Frame
from cython.cimports.la_pregunta.grammar.tables import END, Grammar
from cython.cimports.la_pregunta.grammar.tree import Phrase, SyntaxTree, action_number
from cython.cimports.la_pregunta.native.memory import Done, Pool, enlarged, poll
from cython.cimports.libc.stdlib import free

from la_pregunta.deadline import Deadline
from la_pregunta.grammar.tables import CLIMB_BITS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

GRAMMARS = {"standard": ("core", "standard")}  # any other notation has one, of its own name

_BINARY = declare(i32, action_number("binary"))
_CLIMB_SHIFT = declare(i32, 64 - CLIMB_BITS)
_STEPS_PER_CHARACTER = declare(i32, 16)  # after which the search for a reading is given up
_SPARE_STEPS = declare(i32, 10_000)
_MOST_DEAD_END_BITS = declare(i32, 18)


class StuckError(Exception):
    """The farthest place that any reading has reached. diagnosis.py puts it into words."""

    def __init__(
        self,
        position: int,
        sign_end: int | None,
        previous: tuple[int, int],
        bracket: tuple[int, int] | None,
        wants_operand: bool,
    ) -> None:
        self.position = position
        self.sign_end = sign_end  # if a symbol or keyword of the grammar stands there
        self.previous = previous  # the start and end of the token before
        self.bracket = bracket  # likewise of the innermost bracket that is open
        self.wants_operand = wants_operand


def parse(
    text: str,
    notation: str,
    deadline: Deadline,
    signs: set[int] | None,
    is_function: Callable[[str], bool] = bool,
) -> SyntaxTree:
    """Raises StuckError for text that the notation's grammars do not allow."""
    tree = SyntaxTree(text, GRAMMARS.get(notation, (notation,)), signs, is_function)
    _Parser(tree, 0, None).run(0, len(text), 0, deadline)
    return tree


def parse_again(
    tree: SyntaxTree,
    span: tuple[int, int],
    deadline: Deadline,
    *,
    first_grammar: int = 0,
    not_preferred: set[int] | None = None,
    as_one_line: bool = False,
) -> list[Phrase]:
    """The items of a part of the text, read anew. It is for the caller to put them into the tree.

    At the positions in `not_preferred`, terminals with a priority are passed over.
    """
    first = tree.roots.size
    try:
        _Parser(tree, first_grammar, not_preferred).run(span[0], span[1], as_one_line, deadline)
        return [tree.phrase(tree.roots.data[place]) for place in range(first, tree.roots.size)]
    finally:
        tree.roots.size = first


def sign_of(binary: Phrase) -> tuple[int, int]:
    """The start and end of the sign between the two operands, which has no node of its own."""
    return _lexer_for(binary.tree, 0).token_after(binary.parts[0].end)


@cfunc
def _lexer_for(tree: SyntaxTree, grammar: i32) -> Lexer:
    if grammar == len(tree.lexers):
        tree.lexers.append(Lexer(tree.text, tree.grammars[grammar], tree.signs))
    return cast(Lexer, tree.lexers[grammar])


@cfunc
@inline
@exceptval(check=False)
def _climb(grammar: Grammar, below: i32, state: i32, terminal: i32) -> i32:
    """The state after all the rules that only pass a phrase on. A name passes through ten."""
    key: u64 = cast(u64, below) << 32 | cast(u64, state) << 16 | terminal
    entry = grammar.climbs + (key * cast(u64, 0x1E3779B97F4A7C15) >> _CLIMB_SHIFT)
    if entry[0] >> 16 != key:
        move: i32 = grammar.moves[state * grammar.width + terminal]
        while move < 0:
            rule = grammar.rules[-1 - move]
            if rule.length != 1 or rule.action:
                break
            state = grammar.moves[below * grammar.width + rule.nonterminal]
            move = grammar.moves[state * grammar.width + terminal]
        entry[0] = key << 16 | state
    return entry[0] & 0xFFFF


@final
@cclass
class _Parser:
    tree: SyntaxTree
    first_grammar: i32
    lexer: Lexer  # for the cursor's grammar
    not_preferred: set[int] | None
    cursor: Cursor
    frames: pointer[Frame]  # the first is the bottom of every stack
    frame_capacity: i32
    saved: pointer[Cursor]
    saved_count: i32
    saved_capacity: i32
    saved_before_statement: i32
    stuck: StuckError | None
    stuck_position: i32
    stuck_grammar: i32
    dead_end_owner: Pool | None
    dead_ends: p_ulonglong  # a cache of the places that readings have been at before
    dead_end_bits: i32

    def __init__(
        self, tree: SyntaxTree, first_grammar: i32, not_preferred: set[int] | None
    ) -> None:
        self.tree = tree
        self.first_grammar = self.cursor.grammar = first_grammar
        self.not_preferred = not_preferred
        self.lexer = _lexer_for(tree, first_grammar)
        self.stuck_position = -1
        self.enlarge_frames()
        self.frames[0].state = self.frames[0].hash = 0

    def __dealloc__(self) -> None:
        free(self.frames)
        free(self.saved)

    @cfunc
    def run(self, start: i32, end: i32, depth: i32, deadline: Deadline) -> bint:
        cursor = address(self.cursor)
        cursor[0].position = cursor[0].previous_start = start
        cursor[0].wants_operand, cursor[0].depth = True, depth
        alternatives = declare(Alternatives)
        tokens: pointer[Token] = alternatives.tokens
        for step in range(cast(Py_ssize_t, end - start) * _STEPS_PER_CHARACTER + _SPARE_STEPS):
            poll(deadline, step)
            start = self.lexer.skip(cursor[0].position)
            if cursor[0].top == 0 and cursor[0].alternative == 0:
                if start >= end:
                    self.tree.note_actions()
                    return True
                if cursor[0].grammar + 1 < len(self.tree.grammars):
                    self.save(cursor[0].grammar + 1, 0)
            count = self.list_tokens(start, end, tokens)
            if count > cursor[0].alternative + 1:
                self.save(cursor[0].grammar, cursor[0].alternative + 1)
            if count and self.take(start, tokens[cursor[0].alternative]):
                if cursor[0].position > self.stuck_position or not self.is_dead_end():
                    continue
            elif start + (cursor[0].grammar > self.stuck_grammar) > self.stuck_position:
                self.note_stuck(start)
            if not self.saved_count:
                break
            self.go_back()
        raise self.stuck  # type: ignore[misc]

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def list_tokens(self, start: i32, end: i32, tokens: pointer[Token]) -> i32:
        """Lists the tokens to try. END stands for the end of the statement at a line break."""
        lexer, cursor = self.lexer, self.cursor
        state = self.frames[cursor.top].state
        count: i32 = 0
        if start < end:
            with_preferred: bint = self.not_preferred is None or start not in self.not_preferred
            count = lexer.scan(state, start, with_preferred, tokens)
            may_end: bint = lexer.after_break and cursor.depth == 0
            if not may_end or not lexer.grammar.moves[state * lexer.grammar.width + END]:
                return count
        operator_count: i32 = 0
        for index in range(count):
            if lexer.grammar.terminals[tokens[index].terminal].traits & tables.IS_OPERATOR:
                tokens[operator_count] = tokens[index]
                operator_count += 1
        if operator_count and not lexer.scan(0, start, True, tokens + operator_count):
            return operator_count
        place = operator_count
        if operator_count and lexer.longest(start, tables.IS_NAME) >= tokens[0].end:
            tokens[operator_count], place = tokens[0], 0
        tokens[place].terminal = END
        return operator_count + 1

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def take(self, start: i32, token: Token) -> bint:
        """Moves the cursor past the token. False if it cannot stand here."""
        grammar, cursor = self.lexer.grammar, address(self.cursor)
        traits = grammar.terminals[token.terminal].traits
        if traits & tables.IS_FUNCTION and not self.is_function(start, token.end):
            return False
        below = cursor[0].top = self.reduce(grammar, token.terminal)
        state: i32 = grammar.moves[self.frames[below].state * grammar.width + token.terminal]
        if token.terminal == END:
            is_whole: bint = self.frames[below].state == grammar.final_state
            return is_whole and self.end_statement(self.frames[below].first)
        if state == 0:
            return False
        cursor[0].top = self.push(below, state, self.tree.size, start, token.end)
        self.frames[cursor[0].top].sign = -(traits & (tables.OPENS | tables.CLOSES))
        cursor[0].position, cursor[0].previous_start, cursor[0].alternative = token.end, start, 0
        cursor[0].wants_operand = not grammar.moves[state * grammar.width + grammar.comma]
        cursor[0].depth += (traits & tables.OPENS != 0) - (traits & tables.CLOSES != 0)
        if grammar.ends_statement[state]:
            below = self.reduce(grammar, END)
            self.end_statement(self.frames[below].first)
        return True

    @cfunc
    def is_function(self, start: i32, end: i32) -> bint:
        return self.tree.is_function(self.tree.text[start:end])

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def reduce(self, grammar: Grammar, terminal: i32) -> i32:
        """Reduces as far as the terminal asks, and returns the frame that is then on top."""
        frames, moves, width = self.frames, grammar.moves, grammar.width
        top = frames + self.cursor.top
        state, below, first, start = top[0].state, top[0].below, top[0].first, top[0].start
        move: i32 = moves[state * width + terminal]
        if move >= 0:
            return self.cursor.top
        end, action = top[0].end, top[0].sign
        while move < 0:
            rule = grammar.rules + (-1 - move)
            if rule[0].length == 1 and not rule[0].action:
                state = _climb(grammar, frames[below].state, state, terminal)
            else:
                action = frames[below].sign if rule[0].action == _BINARY else rule[0].action
                for _ in range(rule[0].length - 1):
                    first, start = frames[below].first, frames[below].start
                    below = frames[below].below
                state = moves[frames[below].state * width + rule[0].nonterminal]
                if action and not rule[0].is_sign:
                    self.add_node(action, first, start, end)
            move = moves[state * width + terminal]
        place = self.push(below, state, first, start, end)
        self.frames[place].sign = max(action, 0)
        return place

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def add_node(self, action: i32, first: i32, start: i32, end: i32) -> Done:
        if self.tree.size == self.tree.capacity:
            self.tree.enlarge()
        node = self.tree.nodes + self.tree.size
        node[0].action, node[0].first, node[0].start, node[0].end = action, first, start, end
        node[0].grammar = self.cursor.grammar
        self.tree.made.has[action] = True
        self.tree.size += 1

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def push(self, below: i32, state: i32, first: i32, start: i32, end: i32) -> i32:
        place = max(below, self.cursor.saved_frames) + 1
        if place == self.frame_capacity:
            self.enlarge_frames()
        frame = self.frames + place
        frame[0].state, frame[0].below, frame[0].first = state, below, first
        frame[0].start, frame[0].end = start, end
        frame[0].hash = (self.frames[below].hash + state) * 0x2545F491
        return place

    @cfunc
    def enlarge_frames(self) -> Done:
        count = 2 * cast(Py_ssize_t, self.frame_capacity) + 32
        self.frames = cast(pointer[Frame], enlarged(self.frames, count, sizeof(Frame)))
        self.frame_capacity = count

    @cfunc
    @exceptval(-1, check=False)
    def end_statement(self, first: i32) -> bint:
        """Makes roots of its nodes, and forgets the choices of the statement before it."""
        roots, nodes, cursor = self.tree.roots, self.tree.nodes, address(self.cursor)
        known = roots.size
        number = self.tree.size - 1
        while number >= first:
            roots.push(number)
            for place in range(roots.size - 1, known, -1):
                roots.data[place], roots.data[place - 1] = roots.data[place - 1], number
            number = nodes[number].first - 1
        self.saved_count -= self.saved_before_statement
        cursor[0].saved_frames = 0
        for place in range(self.saved_count):
            self.saved[place] = self.saved[place + self.saved_before_statement]
            cursor[0].saved_frames = max(cursor[0].saved_frames, self.saved[place].top)
            self.saved[place].saved_frames = cursor[0].saved_frames
        self.saved_before_statement = self.saved_count
        cursor[0].top = cursor[0].alternative = 0
        if cursor[0].grammar != self.first_grammar:
            cursor[0].grammar = self.first_grammar
            self.lexer = _lexer_for(self.tree, self.first_grammar)
        return True

    @cfunc
    @exceptval(-1, check=False)
    def save(self, grammar: i32, alternative: i32) -> Done:
        """Saves the cursor, to go on from here with that grammar and that token if need be."""
        if self.saved_count == self.saved_capacity:
            count = 2 * cast(Py_ssize_t, self.saved_capacity) + 8
            self.saved = cast(pointer[Cursor], enlarged(self.saved, count, sizeof(Cursor)))
            self.saved_capacity = count
        self.cursor.saved_frames = max(self.cursor.saved_frames, self.cursor.top)
        self.cursor.node_count, self.cursor.root_count = self.tree.size, self.tree.roots.size
        self.saved[self.saved_count] = self.cursor
        self.saved[self.saved_count].grammar = grammar
        self.saved[self.saved_count].alternative = alternative
        self.saved_count += 1

    @cfunc
    def go_back(self) -> Done:
        self.saved_count -= 1
        if self.saved_count < self.saved_before_statement:
            self.saved_before_statement = 0
        self.cursor = self.saved[self.saved_count]
        self.tree.size, self.tree.roots.size = self.cursor.node_count, self.cursor.root_count
        self.lexer = _lexer_for(self.tree, self.cursor.grammar)

    @cfunc
    @exceptval(-1, check=False)
    def is_dead_end(self) -> bint:
        """Whether a reading that failed has been here with the same stack. Notes that one has."""
        if self.dead_end_owner is None:
            self.dead_end_bits = min(len(self.tree.text).bit_length() + 3, _MOST_DEAD_END_BITS)
            self.dead_end_owner = Pool()
            self.dead_ends = self.dead_end_owner.words(1 << self.dead_end_bits)
        cursor = self.cursor
        key: u64 = cast(u64, self.frames[cursor.top].hash + cursor.grammar) << 32 | cursor.position
        entry = self.dead_ends + (key * cast(u64, 0x1E3779B97F4A7C15) >> 64 - self.dead_end_bits)
        is_known: bint = entry[0] == key and cursor.top != 0
        entry[0] = key
        return is_known

    @cfunc
    def note_stuck(self, start: i32) -> Done:
        cursor = self.cursor
        self.stuck_position, self.stuck_grammar = start, cursor.grammar
        sign_end = self.lexer.longest(start, tables.IS_SPELLING)
        self.stuck = StuckError(
            start,
            None if sign_end == NO_MATCH else sign_end,
            (cursor.previous_start, cursor.position),
            self.open_bracket() if cursor.depth else None,
            cursor.wants_operand != 0,
        )

    @cfunc
    def open_bracket(self) -> tuple[int, int] | None:
        """Only the top of the stack can be a closing bracket that has not been reduced."""
        place = self.cursor.top
        closed: i32 = self.frames[place].sign == -tables.CLOSES
        while place:
            if self.frames[place].sign == -tables.OPENS:
                if not closed:
                    return self.frames[place].start, self.frames[place].end
                closed = 0
            place = self.frames[place].below
        return None
