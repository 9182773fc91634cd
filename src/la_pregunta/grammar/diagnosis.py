"""Says in plain words why text does not parse."""

from __future__ import annotations

import re
import unicodedata

from la_pregunta.errors import ParseError, printable, suggestion
from la_pregunta.grammar import refusals
from la_pregunta.grammar.parser import StuckError
from la_pregunta.grammar.tables import spellings_of

_CLOSING = {"(": ")", "[": "]", "{": "}", "\\{": "\\}"}
_FUNCTIONS = ("ite", "atmost", "atleast", "exactly", "And", "Or", "Xor", "Implies", "Equivalent")
_OPERAND = re.compile(r'\w[\w.]*|"(?:[^"\n]|"")++"')
_CONNECTIVES = {sign for sign, is_operator in spellings_of("core").items() if is_operator} - {*"yo"}
_LATEX = [spelling for spelling in spellings_of("core") if spelling[0] == "\\"]
_ADVICE_FOR = {
    "∀∃": "is a quantifier, and only formulas without them are read",
    "□◻◊◇": "is a modal operator, and only the classical connectives are read",
    "∩∪⊂⊆∖": "is about sets; write & for an intersection, | for a union, -> for a subset",
    "<>": "is no operator; write ->, <- or <->, or count with atmost or atleast",
    ".": "is and only in the logic and digital notations, whose names are one letter; write &",
    "/": "is not only in the digital notation, and therefore only between spaces; write ~ or |-",
    "⊙": "is xnor only in the digital notation; write <->",
    "⊬⊭": "denies an argument; write it with |- and see whether it follows",
    "`": "is no operator; write ' after a name for its negation",
    "\\": "is no operator; write /\\ for and, or \\/ for or",
    "¿¡": "is no operator; write the formula alone",
}


def diagnose(text: str, stuck: StuckError, notation: str = "standard") -> ParseError:
    position = stuck.position
    previous = text[slice(*stuck.previous)]
    if stuck.wants_operand and previous in ("y", "o"):  # more likely a name than Spanish
        message = f"an operator is missing before {previous}, or an operand after it"
        return ParseError.at(text, stuck.previous[0], message)
    operand = _OPERAND.match(text, position)
    token = text[position : stuck.sign_end or (operand.end() if operand else position)]
    if not token and position < len(text):
        return ParseError.at(text, position, _stray_character(text, position))
    if not token and stuck.bracket and not stuck.wants_operand:
        opening = stuck.bracket
        return ParseError.at(text, opening[0], f"{_bracket(text, opening)} is never closed")
    message = _reason(text, stuck, token, notation)
    return ParseError.at(text, position if token else stuck.previous[1], message)


def _bracket(text: str, span: tuple[int, int]) -> str:
    start, end = span
    line = f"line {text.count(chr(10), 0, start) + 1}, " if "\n" in text.strip() else ""
    return f"the bracket {text[start:end]} at {line}column {start - text.rfind(chr(10), 0, start)}"


def _reason(text: str, stuck: StuckError, token: str, notation: str) -> str:
    shown = printable(token[:40]) or "the end of the input"
    previous = text[slice(*stuck.previous)]
    line = text[text.rfind("\n", 0, stuck.previous[1]) + 1 : stuck.previous[1]]
    is_closing = token in _CLOSING.values()
    if is_closing and not stuck.bracket and not (stuck.wants_operand and previous):
        return f"this {shown} closes no bracket"
    if re.match(r"(?i)\s*(?:\w+:\s*)?m(ax|in)imize\s*:", line) and token in _CONNECTIVES:
        return f"an objective is a sum such as 3 a - 2 b; put a formula with {shown} in brackets"
    if stuck.wants_operand and previous:
        return f"an operand is missing before {shown}: expected a name, a constant, ~ or a bracket"
    if stuck.wants_operand:
        return f"an operand is missing before {shown}"
    if is_closing and stuck.bracket and token != _CLOSING[text[slice(*stuck.bracket)]]:
        return f"{shown} does not match {_bracket(text, stuck.bracket)}"
    if token == ",":
        return refusals.COMMA
    if token == ":":
        return "a colon follows a label of one word, soft, maximize or minimize at a line's start"
    if (not token or is_closing or token == ";") and "?" in line:
        return "c ? a : b needs its colon and its third part"
    if (not token or is_closing or token == ";") and re.search(r"(?i)\b(if|si)\b", line):
        return "if needs its then, as in: if p then q (or: si p entonces q)"
    if token.lower() in ("then", "entonces", "else"):
        return f"{shown} needs an if before it, as in: if p then q"
    if token in ("⊢", "⊨", "|=", "∴", ":."):
        return f"{shown} stands between the premises and the conclusion, outside all brackets"
    return _missing_operator(text, stuck, previous, shown, notation)


def _missing_operator(
    text: str, stuck: StuckError, previous: str, shown: str, notation: str
) -> str:
    touching = stuck.previous[1] == stuck.position
    after_name = bool(_OPERAND.fullmatch(previous)) and not previous[0].isdigit()
    if touching and after_name and shown[0].isalpha() and notation == "logic":
        return "in the logic notation a name is one letter; put a longer one in double quotes"
    if shown == "(" and touching and after_name:
        return (
            f"an operator is missing before (, or {printable(previous)} is not one of the "
            f"functions {', '.join(_FUNCTIONS)}.{suggestion(previous, _FUNCTIONS)}"
        )
    if previous.lower() in ("maximize", "minimize", "soft"):
        return f"a colon is missing after {previous}, or an operator before {shown}"
    message = f"an operator is missing before {shown}: expected &, |, -> or another"
    if after_name and shown[0].isalpha() and len(previous) == len(shown) == 1:
        return f"{message}. For side by side as and, give --notation digital"
    if after_name and shown[0].isalpha():
        return (
            f'{message}. If the two words are one name, quote it: "{printable(previous)} {shown}"'
        )
    return message


def _stray_character(text: str, position: int) -> str:
    character = text[position]
    if character == '"':
        if text.startswith('""', position) and not text.startswith('"""', position):
            return "a quoted name cannot be empty"
        return "this quote is not closed on its line"
    if command := re.compile(r"\\[A-Za-z]+").match(text, position):
        return f"{command[0][:40]} is not a known LaTeX operator.{suggestion(command[0], _LATEX)}"
    line = text[text.rfind("\n", 0, position) + 1 : position + 20]
    if re.match(r"\s*\.(i|o|ilb|ob|model|inputs|names)\s", line):
        return "this is a PLA or BLIF file, and those are not read; write the function as a formula"
    for characters, advice in _ADVICE_FOR.items():
        if character in characters:
            return f"{character} {advice}"
    name = unicodedata.name(character, f"U+{ord(character):04X}").lower()
    message = f"unexpected character {printable(character)} ({name})"
    neighbours = text[max(0, position - 1) : position] + text[position + 1 : position + 2]
    if any(map(str.isalnum, neighbours)) and unicodedata.category(character) != "Sm":
        return f"{message}; a name that holds it goes in double quotes"
    return f"{message}, which is no operator; the connectives are ~, &, |, ^, -> and <->"
