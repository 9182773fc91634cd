"""Finds the conditions in a text: one to a statement, with or without an `if` around it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from la_pregunta.errors import ParseError
from la_pregunta.languages.language import Language

_PART = re.compile(r"[(\[{]|[)\]}]|[\n;]|\b(?:case|end)\b", re.IGNORECASE)
_CLOSER_OF = {"(": ")", "[": "]", "{": "}", "case": "end"}
_WORDS = "and|or|in|is|between|like|ilike|instanceof"
_ENDS_OPEN = re.compile(
    rf"(?:(?<!\+)\+|(?<!-)-|[*/%&|^<>=?,]|\s:|\b(?:{_WORDS}|not|where|having))\Z", re.IGNORECASE
)
_GOES_ON = re.compile(
    rf"\s*(?:&&|[|?:%^=<>,]|!=|\.\D|[-+*/&]\s|(?:not\s+)?(?:{_WORDS})\b)", re.IGNORECASE
)
_AFTER_BLOCK = re.compile(r"\}\s*(?:else|while)\b")
_BEGINS_BLOCK = re.compile(r"\{[ \t]*(?:\n|\Z)")
_ONLY_CONDITIONS = "this is no part of a condition; give the conditions alone"


class Statement(NamedTuple):
    """Positions in the text. Its condition is what lies from `first` up to `last`."""

    start: int
    first: int
    last: int
    end: int


def statements_in(text: str, language: Language) -> list[Statement]:
    masked, statements = language.masked(text), []
    opens_block = False
    for start, end in _spans(text, masked, language):
        statement = _statement(text, masked, start, end, language)
        if opens_block and statement.first == start:
            raise ParseError.at(text, start, _ONLY_CONDITIONS)
        opens_block = masked[statement.last : end].endswith((":", "{"))
        statements.append(statement)
    if not statements:
        raise ParseError.at(text, len(text), "there is no condition")
    return statements


def _spans(text: str, masked: str, language: Language) -> Iterator[tuple[int, int]]:
    """A line break ends a statement, unless a bracket is open or an operator stands beside it."""
    start = 0
    opened: list[re.Match[str]] = []
    for part in _PART.finditer(f"{masked};"):
        sign, position = part[0].lower(), part.start()
        if sign.isalpha() and not language.has_null_logic:
            continue
        if sign in _CLOSER_OF:
            is_block = not opened and masked[start:position].rstrip().endswith(")")
            if not (is_block and _BEGINS_BLOCK.match(masked, position)):
                opened.append(part)
        elif opened and sign == _CLOSER_OF[opened[-1][0].lower()]:
            opened.pop()
        elif sign in ")]}" and (opened or not _AFTER_BLOCK.match(masked, position)):
            raise ParseError.at(text, position, f"this {sign} closes nothing")
        elif opened or sign not in "\n;":
            continue
        elif sign == ";" or not _goes_on(masked, start, position):
            first, last = _trimmed(masked, start, position)
            if first < last:
                yield first, last + (masked[last : last + 1] == ";")
            start = position + 1
    if opened:
        raise ParseError.at(text, opened[-1].start(), f"this {opened[-1][0]} is never closed")


def _goes_on(masked: str, start: int, position: int) -> bool:
    ending = masked[max(start, position - 200) : position].rstrip()[-20:]
    return bool(_ENDS_OPEN.search(ending) or _GOES_ON.match(masked, position))


def _trimmed(masked: str, start: int, end: int) -> tuple[int, int]:
    piece = masked[start:end]
    return end - len(piece.lstrip()), start + len(piece.rstrip())


def _statement(text: str, masked: str, start: int, end: int, language: Language) -> Statement:
    opening = re.compile(language.opening).match(masked, start, end)
    last = start + len(masked[start:end].rstrip("; \t"))
    if not opening:
        return Statement(start, start, last, end)
    first, last = _trimmed(masked, opening.end(), last)
    if masked[last - 1] in ":{":
        last = _trimmed(masked, first, last - 1)[1]
    needs_brackets = language.name != "python" and opening[0].lower().endswith(
        ("if", "while", "constexpr", "assert", "check")
    )
    if needs_brackets and masked[first : first + 1] == "(" and masked[start] != "#":
        closing = _closing_bracket(masked, first)
        rest = _trimmed(masked, closing + 1, last)[0]
        if rest >= last:
            first, last = _trimmed(masked, first + 1, closing)
        elif not _GOES_ON.match(masked, rest):
            raise ParseError.at(text, rest, _ONLY_CONDITIONS)
    if first >= last:
        raise ParseError.at(text, opening.end(), "the condition is missing")
    return Statement(start, first, last, end)


def _closing_bracket(masked: str, opening: int) -> int:
    depth = 0
    for bracket in re.compile(r"[()]").finditer(masked, opening):
        depth += 1 if bracket[0] == "(" else -1
        if depth == 0:
            break
    return bracket.start()
