"""How the languages differ, as data. The file of each one's name has its parser."""

from __future__ import annotations

import re
from typing import NamedTuple

_SINGLE = r"'(?:[^'\\\n]|\\.)*'"
_DOUBLE = r'"(?:[^"\\\n]|\\.)*"'
_TRIPLE = r'"""(?:[^\\]|\\.)*?"""'
_BLOCK_COMMENT = r"/\*.*?\*/"
_C_COMMENT = rf"//[^\n]*|{_BLOCK_COMMENT}|\\\r?\n"
_REGULAR_EXPRESSION = (
    r"(?:(?<![^(,=:!&|?\n\[])|(?<=[(,=:!&|?>n] ))/(?![/*\s])"
    r"(?:\[(?:\\.|[^\]\\\n])*\]|\\.|[^/\\\n\[])+/"
)
_C_OPENING = r"(?:\}\s*)?(?:else\s+)?(?:if(?:\s+constexpr)?|while|return|assert)\b(?![.$])"
_C_CHANGE = (
    r"(?:\+\+|--)[\s(*]*([\w$]+)"
    r"|([\w$]+)(?:\.[\w$]+|->\w+|\[[^\]]*\]|[\s)])*(?:\+\+|--|(?:[-+*/%&|^]|<<|>>)?=(?![=>]))"
)
_C_SIGNS = ("!", "&&", "||")


class Language(NamedTuple):
    name: str
    title: str
    signs: tuple[str, str, str]  # not, and, or
    truths: tuple[str, str]  # false, true
    nothing: str
    infinity: str
    not_a_number: str
    strings: str  # this and the next four are regular expressions
    comments: str
    opening: str  # what may stand before a condition
    infixes: str  # the words that stand between two operands
    changes: str = ""  # its groups are names that are given a new value
    is_dynamic: bool = False  # a name can hold values of several types, and `and` gives an operand
    converts: bool = False  # any value can be made a number
    has_null_logic: bool = False  # a third truth value
    has_pointers: bool = False  # nothing is the number 0, and so is false
    bits: int = 64  # of a whole number

    def without_comments(self, text: str) -> str:
        """Puts spaces in their place, so that every position stays."""
        return self._tokens().sub(lambda found: found[1] or " " * len(found[0]), text)

    def masked(self, text: str) -> str:
        """Like `without_comments`, and also fills each string with underscores."""
        return self._tokens().sub(lambda found: ("_" if found[1] else " ") * len(found[0]), text)

    def _tokens(self) -> re.Pattern[str]:
        return re.compile(f"({self.strings})|{self.comments}", re.DOTALL)


PYTHON = Language(
    "python",
    "Python",
    signs=("not", "and", "or"),
    truths=("False", "True"),
    nothing="None",
    infinity="float('inf')",
    not_a_number="float('nan')",
    strings=rf"{_TRIPLE}|'''(?:[^\\]|\\.)*?'''|{_SINGLE}|{_DOUBLE}",
    comments=r"#[^\n]*|\\\r?\n",
    opening=r"(?:if|elif|while|assert|return)\b",
    infixes="and|or|in|is|else",
    changes=r"(\w+)\s*:=",
    is_dynamic=True,
)
C = Language(
    "c",
    "C",
    signs=_C_SIGNS,
    truths=("0", "1"),
    nothing="NULL",
    infinity="INFINITY",
    not_a_number="NAN",
    strings=rf"\b[0-9]\w*(?:'\w+)+|{_SINGLE}|{_DOUBLE}",  # the first is a number, as in 1'000
    comments=_C_COMMENT,
    opening=rf"{_C_OPENING}|#\s*(?:el)?if\b",
    infixes="and|or",
    changes=rf"{_C_CHANGE}|[(,]\s*&(\w+)",
    has_pointers=True,
)
JAVA = Language(
    "java",
    "Java",
    signs=_C_SIGNS,
    truths=("false", "true"),
    nothing="null",
    infinity="Double.POSITIVE_INFINITY",
    not_a_number="Double.NaN",
    strings=f"{_TRIPLE}|{_SINGLE}|{_DOUBLE}",
    comments=_C_COMMENT,
    opening=_C_OPENING,
    infixes="instanceof",
    changes=rf"{_C_CHANGE}|\binstanceof\s+(?:final\s+)?[\w.]++(?:<.*>|\[\])*\s*(\w+)",
)
JAVASCRIPT = Language(
    "javascript",
    "JavaScript",
    signs=_C_SIGNS,
    truths=("false", "true"),
    nothing="null",
    infinity="Infinity",
    not_a_number="NaN",
    strings=rf"{_SINGLE}|{_DOUBLE}|`(?:[^`\\]|\\.)*`|{_REGULAR_EXPRESSION}",
    comments=_C_COMMENT,
    opening=_C_OPENING,
    infixes="in|instanceof",
    changes=rf"{_C_CHANGE}|([\w$]+)\s*(?:\?\?|&&|\|\|)=|\bdelete\s+([\w$]+)",
    is_dynamic=True,
    converts=True,
    bits=54,  # beyond which its numbers are not exact
)
SQL = Language(
    "sql",
    "SQL",
    signs=("NOT", "AND", "OR"),
    truths=("FALSE", "TRUE"),
    nothing="NULL",
    infinity="'Infinity'",
    not_a_number="'NaN'",
    strings=r"""'[^']*'|"[^"]*"|`[^`]*`|\$\$[^$]*\$\$""",
    comments=rf"--[^\n]*|{_BLOCK_COMMENT}",
    opening=r"(?i:where|having|on|check(?=\s*\())\b",
    infixes="(?i:and|or|in|is|between|like|ilike|escape|collate|distinct from)",
    has_null_logic=True,
)
LANGUAGES = {language.name: language for language in (PYTHON, C, JAVA, JAVASCRIPT, SQL)}
