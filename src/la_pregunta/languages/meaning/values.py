"""The values of a program: Python's own, with None for null, and a few that Python lacks."""

from __future__ import annotations

import re
from collections.abc import Iterable
from math import inf, isnan
from typing import Any

from la_pregunta.expr.value_variable import NULL
from la_pregunta.languages.language import Language

NOTHING, TRUTH, NUMBER, STRING, OBJECT = "nothing", "truth", "number", "string", "object"

_SPECIAL = re.compile(r"undefined|(?:object|function)(?: [0-9]+)?")
_FLOATS = {"NaN": float("nan"), "Infinity": inf, "-Infinity": -inf}
_ESCAPES = {"\n": r"\n", "\t": r"\t", "\r": r"\r", "\\": "\\\\"}


class Special(str):
    """`undefined`, an object or a function, under the name that JSON gives it.

    It equals the string of that name, so its type must be asked first. Pickles name this class.
    """

    __slots__ = ()


class Quoted(str):
    """A string that is not to be taken for the value of its name, such as "undefined" or "NaN"."""

    __slots__ = ()


UNDEFINED = Special("undefined")


def class_of(value: Any) -> str:
    """What stands for many values in a circuit has one of them as its `example`."""
    value = getattr(value, "example", value)
    if isinstance(value, Special):
        return NOTHING if value == UNDEFINED else OBJECT
    if isinstance(value, str):
        return STRING
    return NOTHING if value is None else TRUTH if isinstance(value, bool) else NUMBER


def key_of(value: Any) -> tuple[type, str]:
    """Tells apart what Python takes for equal, such as 1 and True. NaN has one key."""
    return type(value), repr(value)


def is_ambiguous(value: Any) -> bool:
    """Whether it is a string that JSON also writes for another value."""
    return type(value) is str and bool(value in _FLOATS or _SPECIAL.fullmatch(value))


def own_value(value: Any, constants: Iterable[Any], language: Language) -> Any:
    """A value from outside, where JSON has had to write some as strings.

    Such a string stays one if it is among the program's `constants`.
    """
    if value is None or value is NULL:
        return 0 if language.has_pointers else None
    if isinstance(value, Quoted):
        return str(value)
    if not is_ambiguous(value):
        return value
    if key_of(value) in map(key_of, constants):
        return value
    return _FLOATS.get(value) or Special(value)


def spelling(value: Any, language: Language, is_character: bool = False) -> str:
    """Writes the value so that it can be put into a program."""
    if value is None:
        return language.nothing
    if isinstance(value, bool):
        return language.truths[value]
    if isinstance(value, Special):
        return value if value == UNDEFINED else f"<{value}>"
    if isinstance(value, str):
        return _quoted(value, language)
    if isinstance(value, float) and value - value != 0:
        return language.not_a_number if isnan(value) else "-" * (value < 0) + language.infinity
    if is_character and ord(" ") <= value <= ord("~"):
        return "'\\''" if value == ord("'") else f"'{_ESCAPES.get(chr(value), chr(value))}'"
    is_long = language.name == "java" and isinstance(value, int) and not -(2**31) <= value < 2**31
    return f"{value!r}{'L' * is_long}"


def _quoted(text: str, language: Language) -> str:
    if language.name == "python":
        return repr(text)
    if language.name == "sql":
        return "'" + text.replace("'", "''") + "'"
    escape = "\\u{:04x}" if language.name == "javascript" else "\\{:03o}"
    escapes = {chr(code): escape.format(code) for code in range(32)} | _ESCAPES | {'"': '\\"'}
    return '"' + "".join(escapes.get(character, character) for character in text) + '"'
