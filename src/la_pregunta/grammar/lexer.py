"""Finds the terminals of a grammar that match at one place in a text."""

from __future__ import annotations

from cython import bint, cast, int as i32, p_short, p_uchar, pointer
from cython.cimports.cpython.bytes import PyBytes_AS_STRING
from cython.cimports.cpython.unicode import PyUnicode_DATA
from cython.cimports.la_pregunta.grammar import tables
from cython.cimports.la_pregunta.grammar.lexer import NO_MATCH, Token
from cython.cimports.la_pregunta.grammar.tables import grammar_named
from cython.cimports.la_pregunta.native.memory import poll

from la_pregunta.deadline import NO_DEADLINE, Deadline


class Lexer:
    after_break: bint  # the latest `skip` has passed a line break

    def __init__(self, text: str, grammar: str = "core", signs: set[int] | None = None) -> None:
        self.text = text
        self.grammar = grammar_named(grammar)
        self.signs = signs or set()  # the positions at which no comment begins
        if text.isascii() and "\0" not in text:  # then each character is its own code
            self.codes = cast(p_uchar, PyUnicode_DATA(text))
        else:
            self.code_owner = self.grammar.codes_of(text)
            self.codes = cast(p_uchar, PyBytes_AS_STRING(self.code_owner))

    def skip(self, position: i32) -> i32:
        """Where the next token starts, after spaces and whatever else the grammar ignores."""
        grammar = self.grammar
        self.after_break = False
        while True:
            code = self.codes[position]
            if code == ord(" "):
                position += 1
                continue
            if not grammar.may_be_ignored[code]:
                return position
            end = position + 1 if code < ord(" ") else self.longest(position, tables.IS_IGNORED)
            if end == NO_MATCH or (self.signs and position in self.signs):
                return position
            while position < end:
                self.after_break |= self.codes[position] == ord("\n")
                position += 1

    def scan(self, state: i32, start: i32, with_preferred: bint, found: pointer[Token]) -> i32:
        """Lists the tokens that the parser may take in that state, in the order to try them in.

        Preferred terminals come first, and of the others only the longest. A spelling that the
        state cannot take still rules out shorter ones, so that `<->` is never read as `<-`.
        """
        grammar = self.grammar
        moves = grammar.moves + state * grammar.width
        candidate = self.candidates(start)
        count: i32 = 0
        preferred_count: i32 = 0
        longest: i32 = start
        while candidate[0]:
            kind: i32 = candidate[0]
            candidate += 1
            terminal = grammar.terminals[kind]
            is_preferred: bint = terminal.traits & tables.IS_PREFERRED != 0
            if not (moves[kind] or terminal.traits & tables.IS_SPELLING):
                continue
            if is_preferred and not with_preferred:
                continue
            end: i32 = start + terminal.length
            if not terminal.length:
                end = self.match(terminal.pattern, start)
            if end == NO_MATCH or (end < longest and not is_preferred):
                continue
            if is_preferred:
                preferred_count += 1
            elif end > longest:
                count, longest = preferred_count, end
            if moves[kind]:
                found[count].terminal, found[count].end = kind, end
                count += 1
        is_word: bint = ord("a") <= self.codes[start] | 32 <= ord("z")
        is_pair: bint = is_word and count == 2 and preferred_count == 1
        if is_pair and grammar.terminals[found[1].terminal].traits & tables.IS_OPERATOR:
            found[0], found[1] = found[1], found[0]  # after an operand, or (…) is no call
        return count

    def longest(self, start: i32, traits: i32) -> i32:
        """The end of the longest terminal there that has these traits and is not preferred."""
        grammar = self.grammar
        candidate = self.candidates(start)
        end: i32 = NO_MATCH
        while candidate[0]:
            terminal = grammar.terminals[candidate[0]]
            if terminal.traits & (traits | tables.IS_PREFERRED) == traits:
                end = max(end, self.match(terminal.pattern, start))
            candidate += 1
        return end

    def candidates(self, start: i32) -> p_short:
        """The terminals that may begin with the next two characters."""
        grammar = self.grammar
        first: i32 = self.codes[start]
        second: i32 = self.codes[start + 1] if first != tables.END else first
        return grammar.candidates + grammar.by_pair[first * grammar.alphabet_size + second]

    def may_match(self, instruction: i32, position: i32) -> bint:
        """A quick test by the next two characters."""
        sets, own = self.grammar.sets, self.grammar.instructions + instruction
        first: i32 = self.codes[position]
        second: i32 = self.codes[position + 1] if first != tables.END else first
        return (
            sets[256 * own[0].first_characters + first]
            & sets[256 * own[0].second_characters + second]
        ) != 0

    def match(self, instruction: i32, position: i32) -> i32:
        """Runs a pattern from that instruction. It recurses no deeper than the pattern is long."""
        codes = self.codes
        while True:
            own = self.grammar.instructions[instruction]
            members = self.grammar.sets + 256 * own.argument
            instruction += 1
            if own.operation == tables.DONE:
                return position
            if own.operation == tables.CHARACTER:
                if not members[codes[position]]:
                    return NO_MATCH
                position += 1
                continue
            end = position
            if own.operation in (tables.RUN, tables.POSSESSIVE_RUN):
                while members[codes[end]]:
                    end += 1
                while own.operation == tables.RUN and end > position:
                    if (whole := self.match(instruction, end)) != NO_MATCH:
                        return whole
                    end -= 1
                position = end
                continue
            if own.operation == tables.REPEAT:
                while end != NO_MATCH and self.may_match(instruction, position):
                    end = self.match(instruction, position)
                    position = max(position, end)
            elif own.operation != tables.JUMP:
                start = position - own.argument
                may_match: bint = start >= 0 and self.may_match(instruction, start)
                end = self.match(instruction, start) if may_match else NO_MATCH
                if own.operation == tables.EITHER:
                    if end != NO_MATCH:
                        return end
                elif (end == NO_MATCH) == (own.operation == tables.LOOK):
                    return NO_MATCH
            instruction = own.target

    def token_after(self, position: i32) -> tuple[int, int]:
        """The start and end of the next token, whatever the parser could take; equal at the end.

        A character that begins no token is one by itself.
        """
        start = self.skip(position)
        if start in self.signs:
            return start, start + (2 if self.text[start] == "/" else 1)
        return start, max(self.longest(start, 0), min(start + 1, len(self.text)))


def tokens_of(
    text: str, signs: set[int] | None = None, deadline: Deadline = NO_DEADLINE
) -> list[tuple[str, int, int]]:
    """Each token of the standard notation, with its start and its end."""
    lexer = Lexer(text, signs=signs)
    tokens: list[tuple[str, int, int]] = []
    start, end = lexer.token_after(0)
    while start < end:
        poll(deadline, len(tokens))
        tokens.append((text[start:end], start, end))
        start, end = lexer.token_after(end)
    return tokens
