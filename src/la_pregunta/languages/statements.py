"""Finds the conditions in a text: one to a statement, with or without an `if` around it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from la_pregunta.errors import ParseError
from la_pregunta.languages.language import Language
from la_pregunta.languages.terms.writing import outermost

_PART = re.compile(r"[(\[{]|[)\]}]|[\n;]|\b(?:case|end)\b", re.IGNORECASE)
_CLOSER_OF = {"(": ")", "[": "]", "{": "}", "case": "end"}
_OPEN_ENDING = r"(?<!\+)\+|(?<!-)-|[*/%&|^<>=?,]|[\s:]:|(?:[A-Za-z_$]\w*|[)\]?])\.|\b(?i:not)"
_CONTINUATION = r"&&|[|?%^=<>,]|:(?!:)|!=|->|\.\D|[-+*/&]\s"
_AFTER_BLOCK = re.compile(r"\}\s*(?:else|while)\b")
_BLOCK = re.compile(r"\{[ \t\r]*(?=\n|\Z)|\{\s*\}")  # it begins, or it is empty
_BLOCK_END = re.compile(r"\}(?=[ \t\r]*(?:\n|\Z))")
_HEAD = re.compile(r"(?:\}\s*)?(?:else\s+)?(?:if|elif|while)\b")
_ELSE = re.compile(r"(?:\}\s*)?else\b")
_DECLARATION = re.compile(
    r"[^;]*;\s*|(?:const\s+)?(?:auto\s*&&|[\w:]++(?:<[^=]*>)?[\s*]*+&?)\s*(?:const\s+)?(?=\w+\s*=[^=])"
)
_BRACE = re.compile(r"\s*\{")
_EITHER_WAY = re.compile(r"\s*(?=[-+*&(\[])")
_LONGEST_WORD = 20  # with which a line may end and still go on
_MESSAGE = re.compile(r"""\s*[,:]\s*[a-zA-Z]?["'`]""")
_ONLY_CONDITIONS = "this is no part of a condition; give the conditions alone"


class Statement(NamedTuple):
    """Positions in the text. Its condition is what lies from `first` up to `last`."""

    start: int
    first: int
    last: int
    end: int


def statements_in(text: str, language: Language) -> list[Statement]:
    masked = language.masked(text)
    if "/*" in masked and language.name != "python":
        raise ParseError.at(text, masked.index("/*"), "this comment is never closed")
    statements: list[Statement] = []
    for start, end in _spans(text, masked, language):
        if statements and _is_body(masked, statements[-1], start, end):
            raise ParseError.at(text, start, _ONLY_CONDITIONS)
        statements.append(_statement(text, masked, start, end, language))
    if not statements:
        raise ParseError.at(text, len(text), "there is no condition")
    return statements


def _is_body(masked: str, previous: Statement, start: int, end: int) -> bool:
    """Whether it is what the `if` before it would do, and so no further condition."""
    if not _HEAD.match(masked, previous.start) or _HEAD.match(masked, start):
        return False
    ending = masked[previous.end - 1]
    is_indented = _column(masked, start) > _column(masked, previous.start)
    return ending not in "};" and (ending in ":{" or is_indented or masked[end - 1] == ";")


def _column(masked: str, position: int) -> int:
    return position - masked.rfind("\n", 0, position)


def _spans(text: str, masked: str, language: Language) -> Iterator[tuple[int, int]]:
    """A line break ends a statement, unless a bracket is open or an operator stands beside it."""
    start = blocks = 0
    opened: list[re.Match[str]] = []
    for part in _PART.finditer(f"{masked};"):
        sign, position = part[0].lower(), part.start()
        if sign.isalpha() and (not language.has_null_logic or masked[position - 1] == "."):
            continue
        if sign == "{" and not opened and _is_block(masked, start, position):
            blocks += 1
        elif sign in _CLOSER_OF:
            opened.append(part)
        elif opened and sign == _CLOSER_OF[opened[-1][0].lower()]:
            opened.pop()
        elif sign == "}" and blocks and not opened and _BLOCK_END.match(masked, position):
            blocks -= 1
            start = start if masked[start:position].strip() else position + 1
        elif sign in ")]}" and (opened or not _AFTER_BLOCK.match(masked, position)):
            raise ParseError.at(text, position, f"this {sign} closes nothing")
        elif opened or sign not in "\n;":
            continue
        elif sign == ";" or not _goes_on(masked, start, position, language):
            first, last = _trimmed(masked, start, position)
            if first < last:
                yield first, last + (masked[last : last + 1] == ";")
            start = position + 1
    if opened:
        raise ParseError.at(text, opened[-1].start(), f"this {opened[-1][0]} is never closed")


def _is_block(masked: str, start: int, position: int) -> bool:
    return bool(_BLOCK.match(masked, position)) and masked[start:position].rstrip().endswith(
        (")", "else")
    )


def _goes_on(masked: str, start: int, position: int, language: Language) -> bool:
    """Whether the statement goes on after the line break at `position`."""
    if position + 1 >= len(masked):
        return False
    end = position
    while end > start and masked[end - 1].isspace():
        end -= 1
    if end == start:
        return False
    ending = masked[max(start, end - _LONGEST_WORD) : end]
    openings = "|(?i:where|having|on)" * language.has_null_logic
    return bool(
        re.search(rf"(?:{_OPEN_ENDING}|(?<![\w.$])(?:{language.infixes}{openings}))\Z", ending)
        or _is_continuation(masked, position, language)
        or (ending.endswith(")") and _BRACE.match(masked, position))
        or (ending[-1] not in ":{}" and _hangs(masked, start, position))
    )


def _hangs(masked: str, start: int, position: int) -> bool:
    """Whether the next line could stand alone, like `(x)` or `-1`, but is indented to go on."""
    found = _EITHER_WAY.match(masked, position)
    first = _trimmed(masked, start, position)[0] if found else 0
    return bool(found and _column(masked, found.end()) > _column(masked, first))


def _is_continuation(masked: str, position: int, language: Language) -> bool:
    words = rf"(?i:not\s+)?(?:{language.infixes})\b"
    return bool(re.compile(rf"\s*(?:{_CONTINUATION}|{words})").match(masked, position))


def _trimmed(masked: str, start: int, end: int) -> tuple[int, int]:
    piece = masked[start:end]
    return end - len(piece.lstrip()), start + len(piece.rstrip())


def _statement(text: str, masked: str, start: int, end: int, language: Language) -> Statement:
    opening = re.compile(language.opening).match(masked, start, end)
    last = start + len(masked[start:end].rstrip("; \t"))
    if not opening and _ELSE.match(masked, start):
        raise ParseError.at(text, start, _ONLY_CONDITIONS)
    if not opening:
        return Statement(start, start, last, end)
    first, last = _trimmed(masked, opening.end(), last)
    if block := re.search(r"(?::|\{|(?<=\))\s*\{\s*\})\Z", masked[first:last]):
        last = _trimmed(masked, first, first + block.start())[1]
    needs_brackets = language.name != "python" and opening[0].lower().endswith(
        ("if", "while", "constexpr", "assert", "check")
    )
    if needs_brackets and masked[first : first + 1] == "(" and masked[start] != "#":
        closing = _closing_bracket(masked, first)
        rest = _trimmed(masked, closing + 1, last)[0]
        if rest >= last:
            first, last = _trimmed(masked, first + 1, closing)
            first = _after_declaration(text, first, last, language)
        elif not _is_continuation(masked, rest, language):
            raise ParseError.at(text, rest, _ONLY_CONDITIONS)
    if opening[0] == "assert":
        last = _before_message(text, first, last, language)
    if first >= last:
        raise ParseError.at(text, opening.end(), "the condition is missing")
    return Statement(start, first, last, end)


def _after_declaration(text: str, first: int, last: int, language: Language) -> int:
    """Where the condition begins in C++'s `if (auto p = f())` and `if (int n = f(); n > 0)`."""
    found = language.has_pointers and _DECLARATION.match(outermost(text[first:last], language))
    return first + found.end() if found else first


def _before_message(text: str, first: int, last: int, language: Language) -> int:
    """Where the condition of an `assert` ends."""
    plain = outermost(text[first:last], language)
    for sign in re.finditer(r"\s*[,:]", plain.partition("?")[0]):
        is_python = language.name == "python"
        if sign[0].endswith(",") if is_python else _MESSAGE.match(text, first + sign.start()):
            return first + sign.start()
    return last


def _closing_bracket(masked: str, opening: int) -> int:
    depth = 0
    for bracket in re.compile(r"[()]").finditer(masked, opening):
        depth += 1 if bracket[0] == "(" else -1
        if depth == 0:
            break
    return bracket.start()
