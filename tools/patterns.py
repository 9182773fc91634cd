"""Compiles the regular expressions of a grammar's terminals for the matcher in grammar/lexer.py.

Python's `re` would take longer to import than a short question takes, and longer for each token
than all the rest of reading. The syntax is that of `re`, with `\\p{M}` for a combining mark, and
without captures, lazy or counted repetition, and `\\b`. A repeated group must be possessive.
"""

import re
from collections.abc import Iterable

from lark import Lark, Token, Tree

# The operations. grammar/tables.pxd has the same numbers, and says what each does.
DONE, CHARACTER, RUN, POSSESSIVE_RUN, EITHER, JUMP, REPEAT, LOOK, LOOK_NOT = range(9)
# A character that no pattern mentions matches as the one of its kind here does: a letter, a digit,
# another number, a combining mark, a space, and anything else.
TYPICAL = "ж٣Ⅷ\u0301\u2003☃"

_SYNTAX = Lark(
    r"""
    either: sequence ("|" sequence)*
    sequence: (atom | repeated)*
    repeated: atom QUANTIFIER
    ?atom: CHARACTER -> character | "\\Z" -> end | OPENING either ")" -> group
    OPENING: /\(\?(?:i?:|<?[=!])/
    QUANTIFIER: /[*+]\+?|\?/
    CHARACTER: /\[(?:\\.|[^\]\\])+\]|\\[^A-Za-z]|\\[dswDSWnt]|[^\\()\[|*+?{^$]/s
    """,
    start="either",
    parser="lalr",
)


def alphabet_of(patterns: Iterable[str]) -> str:
    """The characters that the patterns can tell apart. The first stands for the end of the text."""
    text = "".join(patterns)
    for low, high in re.findall(r"([^\0-\x7f])-([^\0-\x7f])", text):
        text += "".join(map(chr, range(ord(low), ord(high))))
    mentioned = {character for character in text + text.swapcase() if not character.isascii()}
    assert mentioned.isdisjoint(TYPICAL)
    return "".join(map(chr, range(128))) + TYPICAL + "".join(sorted(mentioned))


class Program:
    """The instructions of many patterns, each as [operation, argument, target]."""

    def __init__(self, alphabet: str) -> None:
        assert len(alphabet) <= 256
        self.alphabet = alphabet
        self.instructions: list[list[int]] = []
        self.sets: dict[frozenset[int], int] = {}  # of places in the alphabet, with their numbers
        self._anything = frozenset(range(len(alphabet)))
        self._marks = "".join(c for c in alphabet if "\u0300" <= c <= "\u036f")

    def add(self, pattern: str) -> int:
        """Compiles the pattern, and returns its first instruction."""
        start = len(self.instructions)
        self._either(_SYNTAX.parse(pattern), 0)
        self._emit(DONE)
        return start

    def openings(self, start: int) -> tuple[frozenset[int], frozenset[int]]:
        """The characters that a match from this instruction may have first, and second."""
        firsts = self._next_reads(start)
        seconds = {later for first in firsts for later in self._reads_after(first)}
        return self._characters_of(firsts), self._characters_of(seconds)

    def rows(self) -> list[int]:
        """Each instruction, and the sets that a match from there has its first two characters in.

        These let the matcher pass over nearly all branches without running them.
        """
        rows = []
        for place, instruction in enumerate(self.instructions):
            rows += [*instruction, *map(self._number_of, self.openings(place))]
        return rows

    def set_table(self) -> bytes:
        """256 bytes for each set, which say whether a character is in it."""
        return b"".join(bytes(code in members for code in range(256)) for members in self.sets)

    def _emit(self, operation: int, argument: int = 0) -> list[int]:
        self.instructions.append([operation, argument, 0])
        return self.instructions[-1]

    def _aim_here(self, instruction: list[int]) -> None:
        instruction[2] = len(self.instructions)

    def _number_of(self, members: frozenset[int]) -> int:
        return self.sets.setdefault(members, len(self.sets))

    def _set_of(self, character: Tree[Token], flags: int) -> int:
        pattern = re.compile(str(character.children[0]).replace(r"\p{M}", self._marks), flags)
        codes = range(1, len(self.alphabet))
        return self._number_of(frozenset(c for c in codes if pattern.match(self.alphabet[c])))

    def _either(self, either: Tree[Token], flags: int) -> None:
        jumps = []
        for sequence in either.children:
            branch = None if sequence is either.children[-1] else self._emit(EITHER)
            for item in sequence.children:
                self._item(item, flags)
            if branch:
                jumps.append(self._emit(JUMP))
                self._aim_here(branch)
        for jump in jumps:
            self._aim_here(jump)

    def _item(self, item: Tree[Token], flags: int) -> None:
        if item.data == "character":
            self._emit(CHARACTER, self._set_of(item, flags))
        elif item.data == "repeated":
            self._repeated(*item.children, flags)
        elif item.data == "end":
            self._either(_SYNTAX.parse(r"(?![\s\S])"), flags)
        elif item.children[0].endswith(":"):
            self._either(item.children[1], re.IGNORECASE if "i" in item.children[0] else flags)
        else:
            opening, body = item.children
            behind = len(list(body.find_data("character"))) if "<" in opening else 0
            look = self._emit(LOOK if "=" in opening else LOOK_NOT, behind)
            self._either(body, flags)
            self._emit(DONE)
            self._aim_here(look)

    def _repeated(self, atom: Tree[Token], quantifier: str, flags: int) -> None:
        if quantifier == "?":
            skip = self._emit(EITHER)
            self._item(atom, flags)
            self._aim_here(skip)
            return
        if quantifier[0] == "+":
            self._item(atom, flags)
        is_possessive = len(quantifier) == 2
        if atom.data == "character":
            self._emit(POSSESSIVE_RUN if is_possessive else RUN, self._set_of(atom, flags))
            return
        assert is_possessive, "the matcher would recurse for each round of this group"
        repeat = self._emit(REPEAT)
        self._item(atom, flags)
        self._emit(DONE)
        self._aim_here(repeat)

    def _next_reads(self, place: int) -> set[int]:
        """The instructions that may be the next to read a character or to end the match."""
        operation, _, target = self.instructions[place]
        if operation in (DONE, CHARACTER):
            return {place}
        if operation in (RUN, POSSESSIVE_RUN):
            return {place} | self._next_reads(place + 1)
        if operation in (EITHER, REPEAT):
            return self._next_reads(place + 1) | self._next_reads(target)
        return self._next_reads(target)

    def _reads_after(self, place: int) -> set[int]:
        return self._next_reads(place + (self.instructions[place][0] == CHARACTER))

    def _characters_of(self, reads: set[int]) -> frozenset[int]:
        if any(self.instructions[place][0] == DONE for place in reads):
            return self._anything
        sets = list(self.sets)
        return frozenset().union(*(sets[self.instructions[place][1]] for place in reads))
