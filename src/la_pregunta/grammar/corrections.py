"""A quick look at text that the core grammar reads: is that reading all there is to say?"""

from __future__ import annotations

from cython import bint, cfunc

from la_pregunta.expr.names import SQUARE_FUNCTIONS, written
from la_pregunta.grammar.lexer import Lexer
from la_pregunta.grammar.script import Script

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

_OVERLINE = "\u0305"
_CORRECTED_SIGNS = ("---", "|-", "..", "%", _OVERLINE, *SQUARE_FUNCTIONS)
_SUSPECT_SIGNS = ("#", "%", "/", ":", "\\", "≡", "___", "|-", "herefore")
_SIGNS_OF_ALGEBRA = ("^", "+", "'", ".", "*", "⊕", "·")  # beside no & they may be marks
_CONSTANTS = ("0", "1", "true", "false")
_WORD_CHARACTERS = "abcdefghijklmnopqrstuvwxyz0123456789_"
_NEIGHBOURHOOD = 200  # characters
_LONGEST_PRODUCT = 3  # letters, where no sign suggests one
_FEW_NAMES = 60  # in a text that someone has typed in another notation


def needs_correction(text: str) -> bool:
    """Whether it holds something that the core reads as no one means it. See docs/syntax.md."""
    return _holds_any(text, _CORRECTED_SIGNS) and _has_corrected_line(text)


def _has_corrected_line(text: str) -> bool:
    return any(
        _is_corrected(line) for sign in _CORRECTED_SIGNS for line, _ in lines_with(text, sign)
    )


@cfunc
def _holds_any(text: str, signs: tuple[str, ...]) -> bint:
    """One character is found far faster than several, so those come first."""
    for sign in signs:  # noqa: SIM110
        if sign[0] in text and sign[-1] in text and sign in text:
            return True
    return False


def lines_with(text: str, sign: str) -> Iterator[tuple[str, int]]:
    """Each line that holds the sign, and where the line starts."""
    end = 0
    while (position := text.find(sign, end)) >= 0:
        start = text.rfind("\n", 0, position) + 1
        end = text.find("\n", position)
        end = len(text) if end < 0 else end
        yield text[start:end], start


def _is_corrected(line: str) -> bool:
    if "---" in line and not line.strip("- \t"):
        return True
    lexer = Lexer(line)
    end = 0
    while lexer.advance():
        token, end = line[lexer.start : lexer.end], lexer.end
        if ".." in token and token[0] != '"':
            return True
        if token == "|" and line[end : end + 2].rstrip() == "-":
            return True
        if _OVERLINE in token and token[0] != '"':
            return True
        if token.startswith(SQUARE_FUNCTIONS) and token.endswith("]"):
            operands = [part.strip() for part in token[:-1].partition("[")[2].split(",")]
            is_complete = len(operands) == 3 or (token[0] == "E" and len(operands) > 1)
            if is_complete and all(x.isidentifier() or x in ("0", "1") for x in operands):
                return True
    return end > 0 and divisor_after(line, end, "%").isdigit()


def divisor_after(line: str, end: int, sign: str) -> str:
    """The 2 of `n % 2 == 0`, where the code of the line seems to `end` before that sign."""
    rest = line[end:].removeprefix(" ")
    if not rest.startswith(sign) or not (line[end - 1].isalnum() or line[end - 1] in "_)]"):
        return ""
    rest = rest[len(sign) :].lstrip(" ")
    length = 0
    while rest[length : length + 1].isalnum() or rest[length : length + 1] == "_":
        length += 1
    return rest[:length] if rest[length:].lstrip(" ").startswith((*"=<>≤≥≠", "!=")) else ""


def compares_constants(text: str, positions: list[int]) -> bool:
    """Whether the comparisons there may be those of `a = 1 and b = 0`, or of `a == "on"`."""
    constants = 0
    for position in positions:
        before = text[max(0, position - _NEIGHBOURHOOD) : position].rstrip().lower()
        after = text[position : position + _NEIGHBOURHOOD].lstrip("!= \t\n").lower()
        if before.endswith('"') != after.startswith('"'):
            quoted = before.split('"')[-2:][0] if before.endswith('"') else after.split('"')[1]
            if written(quoted) == quoted:
                return True
        last = before[len(before.rstrip(_WORD_CHARACTERS)) :]
        first = after[: len(after) - len(after.lstrip(_WORD_CHARACTERS))]
        constants += last in _CONSTANTS or first in _CONSTANTS
    return constants > 1


def may_be_misread(text: str, script: Script) -> bool:
    """False for most text, which is then spared the closer look of notations/marks.py."""
    if _holds_any(text, _SUSPECT_SIGNS):
        return True
    names = script.rules.dag.names
    if len(names) > _FEW_NAMES:
        return False
    if script.comparisons:
        return True
    if ("&&" in text or "||" in text) and ("^" in text or ("->" in text and " -> " not in text)):
        return True
    has_and = "&" in text or "∧" in text
    if not has_and and _holds_any(text, _SIGNS_OF_ALGEBRA):
        return True
    name: str
    for name in names:
        if len(name) == 2 and name[1].isdigit():
            continue
        rest = name[1:].lstrip("0123456789_")
        if name in ("T", "F") or rest[:1] == "v" or not name.isascii():
            return True
        if rest and len(name) <= _LONGEST_PRODUCT and not has_and and ">" not in text:
            return True
    return False
