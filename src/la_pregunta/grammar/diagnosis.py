"""Says in plain words why text does not parse."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

from la_pregunta.errors import ParseError, printable, suggestion
from la_pregunta.grammar import tables
from la_pregunta.grammar.lexer import Lexer

_CLOSING = {"(": ")", "[": "]", "{": "}", "\\{": "\\}"}
_FUNCTIONS = ("ite", "atmost", "atleast", "exactly")
_NAME, _NUMBER = tables.PATTERNS["NAME"], tables.PATTERNS["NUMBER"]


class _Token(NamedTuple):
    kind: int
    start: int
    text: str
    line: int


class _Bracket(NamedTuple):
    token: _Token
    function: str


def diagnose(text: str, position: int, expected: set[int]) -> ParseError:
    """The error for the token at `position`, where one of the terminals `expected` had to be."""
    previous, token, brackets = _read_up_to(text, position)
    wants_operand = _NAME in expected and tables.SYMBOLS["&"] not in expected
    if token.kind < 0:
        return ParseError.at(text, position, _stray_character(text, position))
    if not token.text and brackets and not wants_operand:
        opening = brackets[-1].token
        message = f"the bracket {opening.text} at {_place(text, opening)} is never closed"
        return ParseError.at(text, opening.start, message)
    if not token.text:
        position = previous.start + len(previous.text)
    message = _reason(text, previous, token, brackets, wants_operand, expected)
    return ParseError.at(text, position, message)


def _read_up_to(text: str, position: int) -> tuple[_Token, _Token, list[_Bracket]]:
    lexer = Lexer(text)
    previous = _Token(0, 0, "", 1)
    brackets: list[_Bracket] = []
    while True:
        token = _Token(lexer.advance(), lexer.start, text[lexer.start : lexer.end], lexer.line)
        if token.start >= position:
            return previous, token, brackets
        if token.text in _CLOSING:
            word = previous.text.lower().replace("_", "")
            brackets.append(_Bracket(token, word if word in _FUNCTIONS else ""))
        elif token.text in _CLOSING.values():
            brackets.pop()
        previous = token


def _place(text: str, token: _Token) -> str:
    column = token.start - text.rfind("\n", 0, token.start)
    return f"line {token.line}, column {column}" if "\n" in text.strip() else f"column {column}"


def _reason(
    text: str,
    previous: _Token,
    token: _Token,
    brackets: list[_Bracket],
    wants_operand: bool,
    expected: set[int],
) -> str:
    shown = printable(token.text[:40]) or "the end of the input"
    function = brackets[-1].function if brackets else ""
    is_closing = token.text in _CLOSING.values()
    if is_closing and not brackets and not (wants_operand and previous.text):
        return f"this {shown} closes no bracket"
    if wants_operand:
        return f"an operand is missing before {shown}: expected a name, a constant, ~ or a bracket"
    if is_closing and token.text != _CLOSING[brackets[-1].token.text]:
        opening = brackets[-1].token
        return f"{shown} does not match the bracket {opening.text} at {_place(text, opening)}"
    if function == "ite" and (is_closing or token.text == ","):
        return "ite takes three operands: ite(condition, then, otherwise)"
    if function not in ("", "ite") and tables.SYMBOLS["&"] not in expected:
        return f"{function} takes a whole number, 0 or more, then operands: {function}(1, a, b)"
    if token.text == ",":
        return "a comma stands only between a function's operands; write & or ; for and"
    if token.text == ":":
        return "a colon follows a label of one word, soft, maximize or minimize at a line's start"
    if tables.SYMBOLS["&"] not in expected and tables.SYMBOLS[":"] in expected:
        return f"expected a colon before {shown}"
    if token.kind in tables.BINARY:
        return f"an objective is a sum such as 3 a - 2 b; put a formula with {shown} in brackets"
    return _missing_operator(text, previous, token, shown)


def _missing_operator(text: str, previous: _Token, token: _Token, shown: str) -> str:
    touching = previous.start + len(previous.text) == token.start
    rest = re.compile(r"[-\w]*").match(text, token.start)
    joined = previous.text + (rest[0] if rest else "")
    if token.text == "-" and touching and previous.kind in tables.NAMES and joined[-1] != "-":
        after = joined[len(previous.text) + 1 :]
        return (
            f"{joined} may be one name, or {previous.text} beside the negation of {after}. "
            f'Quote the name, as in "{joined}", or put an operator between the two'
        )
    if previous.kind == _NUMBER and touching and token.kind in tables.NAMES:
        return f'a name that begins with a digit goes in double quotes: "{joined}"'
    if token.text == "(" and touching and previous.kind == _NAME:
        return (
            f"an operator is missing before (, or {previous.text} is not one of the functions "
            f"{', '.join(_FUNCTIONS)}.{suggestion(previous.text, _FUNCTIONS)}"
        )
    message = f"an operator is missing before {shown}: expected &, |, -> or another"
    if previous.kind in tables.NAMES and token.kind in tables.NAMES:
        message += f'. If the two words are one name, quote it: "{previous.text} {shown}"'
    return message


def _stray_character(text: str, position: int) -> str:
    character = text[position]
    if character == '"':
        if text.startswith('""', position) and not text.startswith('"""', position):
            return "a quoted name cannot be empty"
        return "this quote is not closed on its line"
    if command := re.compile(r"\\[A-Za-z]+").match(text, position):
        known = [symbol for symbol in tables.SYMBOLS if symbol.startswith("\\")]
        return f"{command[0][:40]} is not a known LaTeX operator.{suggestion(command[0], known)}"
    if character in "<>":
        return f"{character} is no operator; write ->, <- or <->, or count with atmost or atleast"
    name = unicodedata.name(character, f"U+{ord(character):04X}").lower()
    return (
        f"unexpected character {printable(character)} ({name}); "
        "a name that holds it goes in double quotes"
    )
