"""Finds the terminals of a grammar that match at one place in a text."""

from __future__ import annotations

import re
from importlib import import_module
from unicodedata import category

END = 0
Token = tuple[int, str, int]  # the terminal's number and name, and where it ends

_WORD = re.compile(r"(?<![^\W\d])[^\W\d]\w*")
_MARKS = r"\p{M}"  # which `re` does not know


class Grammar:
    """The tables of one notation. tools/build_tables.py writes them."""

    def __init__(self, notation: str) -> None:
        tables = import_module(f"la_pregunta.notations.tables.{notation}")
        self.width: int = tables.COLUMN_COUNT
        # For a state and a symbol: the next state, -1 - the rule to reduce by, or 0 for an error.
        self.moves = memoryview(tables.MOVES).cast("h")
        self.final_state: int = tables.FINAL_STATE
        # The nonterminal, the length, the action, and the places of the parts that are kept.
        self.rules: tuple[tuple[int, int, str, tuple[int, ...]], ...] = tables.RULES
        # The terminal, its name and priority, the pattern, and its first ASCII characters.
        self.patterns: tuple[tuple[int, str, int, str, str], ...] = tables.PATTERNS
        self.words: dict[str, int] = tables.WORDS
        self.symbols: dict[str, int] = tables.SYMBOLS
        self.binary = frozenset(tables.BINARY)
        self.ignored = re.compile(f"(?:{tables.IGNORED})*+")
        self.symbols_from: dict[str, list[str]] = {}  # the longest first
        for symbol in self.symbols:
            self.symbols_from.setdefault(symbol[0], []).append(symbol)

    def accepts(self, state: int, kind: int) -> bool:
        return self.moves[state * self.width + kind] != 0


class Scanner:
    """At the positions in `loose`, terminals with a priority are passed over."""

    def __init__(self, grammar: Grammar, text: str, loose: frozenset[int]) -> None:
        self._grammar = grammar
        self._text = text
        self._loose = loose
        self._marks = (
            ""
            if text.isascii()
            else "".join(
                sorted(character for character in set(text) if category(character)[0] == "M")
            )
        )
        self._patterns_in: dict[tuple[int, str], list[tuple[int, str, int, re.Pattern[str]]]] = {}

    def skip_ignored(self, position: int) -> int:
        ignored = self._grammar.ignored.match(self._text, position)
        return ignored.end() if ignored else position

    def tokens(self, state: int, start: int) -> list[Token]:
        """Those that the state may take, in the order in which they are to be tried."""
        if start == len(self._text):
            return [(END, "", start)]
        preferred, others = [], []
        for kind, name, priority, pattern in self._patterns(state, self._text[start]):
            if match := pattern.match(self._text, start):
                if not priority:
                    others.append((kind, name, match.end()))
                elif start not in self._loose:
                    preferred.append((kind, name, match.end()))
        if spelt := self.spelling_at(start):
            others.append((spelt[0], "", spelt[1]))
        if len(others) > 1:
            longest = max(end for _, _, end in others)
            others = [token for token in others if token[2] == longest]
        if (
            len(others) == 1
            and others[0][0] in self._grammar.binary
            and self._text[start].isalpha()
        ):
            return others + preferred  # after an operand, or (…) is no call
        return preferred + others

    def spelling_at(self, start: int) -> tuple[int, int] | None:
        """The keyword or the longest symbol there, and its end."""
        text, grammar = self._text, self._grammar
        for symbol in grammar.symbols_from.get(text[start], ()):
            if text.startswith(symbol, start):
                return grammar.symbols[symbol], start + len(symbol)
        word = _WORD.match(text, start)
        if word and word[0].lower() in grammar.words:
            return grammar.words[word[0].lower()], word.end()
        return None

    def _patterns(self, state: int, first: str) -> list[tuple[int, str, int, re.Pattern[str]]]:
        key = (state, first if first.isascii() else "")
        if key not in self._patterns_in:
            self._patterns_in[key] = [
                (kind, name, priority, re.compile(pattern.replace(_MARKS, self._marks)))
                for kind, name, priority, pattern, openings in self._grammar.patterns
                if key[1] in openings and self._grammar.accepts(state, kind)
            ]
        return self._patterns_in[key]
