"""A quick look at text that the core grammar reads: is that reading all there is to say?"""

from __future__ import annotations

from cython import bint, cfunc

from la_pregunta.expr.names import SQUARE_FUNCTIONS
from la_pregunta.expr.source import Source
from la_pregunta.grammar.lexer import Lexer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

_OVERLINE = "\u0305"
_CORRECTED_SIGNS = ("---", "|-", _OVERLINE, *SQUARE_FUNCTIONS)
_SUSPECT_SIGNS = ("#", "%", "/", ":", "\\", "≡", "___", "|-", "herefore")
_SIGNS_OF_ALGEBRA = ("^", "+", "'", ".", "*", "⊕", "·", "=")  # beside no & they may be marks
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
    for sign in signs:  # noqa: SIM110
        if sign in text:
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
    while lexer.advance():
        token, end = line[lexer.start : lexer.end], lexer.end
        if token == "|" and line[end : end + 2].rstrip() == "-":
            return True
        if _OVERLINE in token and token[0] != '"':
            return True
        if token.startswith(SQUARE_FUNCTIONS) and token.endswith("]"):
            operands = [part.strip() for part in token[:-1].partition("[")[2].split(",")]
            is_complete = len(operands) == 3 or (token[0] == "E" and len(operands) > 1)
            if is_complete and all(x.isidentifier() or x in ("0", "1") for x in operands):
                return True
    return False


def may_be_misread(text: str, source: Source) -> bool:
    """False for most text, which is then spared the closer look of notations/marks.py."""
    if _holds_any(text, _SUSPECT_SIGNS):
        return True
    names = source.dag.names
    if len(names) > _FEW_NAMES:
        return False
    has_and = "&" in text or "∧" in text
    if not has_and and _holds_any(text.replace("=>", ""), _SIGNS_OF_ALGEBRA):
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
