"""Finds the `%`, `//` and `#` that look like the start of a comment, but belong to the formula."""

from __future__ import annotations

import re
from itertools import pairwise

from la_pregunta.errors import printable
from la_pregunta.grammar.lexer import tokens_of

_DIVISION = re.compile(r"(?<=[\w)\]])[ \t]*+(%|//)(?=[ \t]*-?[\w(])")
_DIRECTIVE = re.compile(r"^[ \t]*(#)(?:el)?if(?:n?def)?\b(?=[ \t(!])", re.MULTILINE)
_COMMENT = re.compile(r"(?<!\S)#.*")
_MARKER = re.compile(r"%|//")
# The signs that show a line to be about numbers or from a program, and those that rule that out.
_COMPARISONS = frozenset("= == != < > <= >= ≤ ≥ ≠ in maximize minimize".split())  # noqa: SIM905
_OF_PROGRAMS = frozenset("&& || and or not ! if while".split())  # noqa: SIM905
_ARITHMETIC = frozenset("( ) [ ] + - * / , .".split())  # noqa: SIM905
_WORDS_BETWEEN = frozenset("and or not xor implies iff in div mod for if where then else".split())  # noqa: SIM905
_SIGNS_OF_TERMS = _COMPARISONS | _OF_PROGRAMS | _ARITHMETIC | {*"&|^~?:;{}", "->", "<->", "=>"}
_FUNCTIONS = frozenset("abs min max sum len defined".split())  # noqa: SIM905
_SHORT_NAME = 2  # characters


class Signs:
    """`positions` are those of the signs in a text, and `warnings` are about doubtful cases.

    `all_texts` are the texts of the question, whose names a divisor may have.
    """

    def __init__(self, text: str, all_texts: list[str]) -> None:
        self.positions: set[int] = set()
        self.warnings: list[tuple[int, str]] = []  # each with its position
        self._text = text
        self._all_texts = all_texts
        self._names: set[str] | None = None
        for found in _DIRECTIVE.finditer(text) if "#if" in text or "#elif" in text else ():
            if _is_expression(_words_of(self._rest_of_line(found.end()).replace("defined ", ""))):
                self.positions.add(found.start(1))
        for found in _DIVISION.finditer(text) if "%" in text or "//" in text else ():
            self._look_at(found)

    def _rest_of_line(self, position: int) -> str:
        end = self._text.find("\n", position)
        return self._text[position : end if end >= 0 else len(self._text)]

    def _look_at(self, found: re.Match[str]) -> None:
        position, marker = found.start(1), found[1]
        line_start = self._text.rfind("\n", 0, position) + 1
        own = {
            place - line_start for place in range(line_start, position) if place in self.positions
        }
        code = self._text[line_start:position]
        tokens = tokens_of(code, own)
        if not tokens or tokens[-1][2] != found.start() - line_start or code.count('"') % 2:
            return  # it stands in a comment or a string
        before = {token.lower() for token, _, _ in tokens}
        after = _words_of(self._divisor_and_rest(found.end()))
        if not _is_expression(after) or (
            "->" in before and _COMPARISONS.isdisjoint([*before, *after])
        ):
            return
        unknown = [word for word in after if _is_name(word) and word not in self._known_names()]
        is_compared = not _COMPARISONS.isdisjoint([*before, *after])
        is_term = all(word in _ARITHMETIC or word[0].isalnum() for word in before)
        has_number = after[0].isdigit()
        # In C, where && comes from, // begins a comment.
        is_tested = marker == "%" and not _OF_PROGRAMS.isdisjoint(before)
        is_arithmetic = is_compared or is_tested or (is_term and has_number)
        is_set_off = position - found.start() > 1
        if is_arithmetic and not is_set_off and after[0] not in unknown:
            self.positions.add(position)
        elif (is_arithmetic or (has_number and not is_set_off)) and all(
            len(name) <= _SHORT_NAME for name in unknown
        ):
            comment = printable(self._rest_of_line(position)[:40])
            word = "mod" if marker == "%" else "div"
            advice = f"If it is arithmetic, write {word}, or give the notation of your program"
            self.warnings.append(
                (position, f"{marker} begins a comment, so {comment} is not read. {advice}")
            )

    def _divisor_and_rest(self, start: int) -> str:
        """The rest of the line, up to a comment that plainly is one."""
        rest = _COMMENT.sub("", self._rest_of_line(start))
        for found in _MARKER.finditer(rest):
            if rest[: found.start()].endswith("  ") or not _is_expression(
                _words_of(rest[found.end() :])
            ):
                return rest[: found.start()]
        return rest

    def _known_names(self) -> set[str]:
        if self._names is None:
            tokens = (token for text in self._all_texts for token, _, _ in tokens_of(text))
            self._names = {token.partition("[")[0] for token in tokens} | _FUNCTIONS
        return self._names


def _words_of(text: str) -> list[str]:
    """The tokens, with an array's name for its entry, and with each % or // as a division."""
    tokens = tokens_of(_MARKER.sub("*", text))
    return [token.partition("[")[0] or token for token, _, _ in tokens]


def _is_name(word: str) -> bool:
    return (word[0].isalpha() or word[0] == "_") and word.lower() not in _WORDS_BETWEEN


def _is_operand(word: str) -> bool:
    return _is_name(word) or word[0].isdigit()


def _is_expression(words: list[str]) -> bool:
    """Whether these may be the end of a formula, and are no prose."""
    if not words or not (
        _is_operand(words[-1])
        or words[-1] in ")]}:;{"
        or words[-1] in _SIGNS_OF_TERMS - {".", "!", "?"}
    ):
        return False
    if any(_is_operand(a) and _is_operand(b) for a, b in pairwise(words)):
        return False
    return all(_is_operand(x) or x.lower() in _WORDS_BETWEEN or x in _SIGNS_OF_TERMS for x in words)
