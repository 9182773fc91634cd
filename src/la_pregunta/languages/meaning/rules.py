"""What each language does with plain values: as tests, in comparisons and in arithmetic."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable
from math import isnan, nan
from typing import Any

from la_pregunta.expr import operators as op
from la_pregunta.languages.language import Language
from la_pregunta.languages.meaning.values import (
    NOTHING,
    NUMBER,
    OBJECT,
    STRING,
    TRUTH,
    UNDEFINED,
    class_of,
)
from la_pregunta.languages.terms.tree import ANCESTOR, CALL, PARENT, PREDICATE, SAME, SIZE, Node

WORD_BITS = 64
MOST_BITS = 4096  # of a shift or a power that is worked out

_DIGITS = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_DECIMAL = re.compile(rf"[-+]?(?:Infinity|{_DIGITS})")
_NUMBER_AT_START = re.compile(rf"\s*[-+]?{_DIGITS}")
_AS_STRING = {"object": "[object Object]", "function": "function () {}"}
_WITH_BASE = re.compile(r"0[xX][0-9a-fA-F]+|0[oO][0-7]+|0[bB][01]+")


class RaisesError(Exception):
    """The program would stop here with an error, or do what its language leaves undefined."""


def truth(value: Any, language: Language) -> bool | None:
    """The value as a test. None is SQL's third truth value."""
    if class_of(value) == NOTHING:
        return None if language.has_null_logic else False
    if isinstance(value, str) and language.has_pointers:
        return True
    if isinstance(value, str) and language.has_null_logic:  # as the number that it begins with
        found = _NUMBER_AT_START.match(value)
        return bool(found and float(found[0]))
    return bool(value) and not (language.converts and isinstance(value, float) and isnan(value))


def type_name(value: Any) -> str:
    """What JavaScript's `typeof` gives."""
    own = class_of(value)
    if own in (NOTHING, OBJECT):
        return "object" if value is None else str(value.split()[0])
    return "boolean" if own == TRUTH else own


def as_number(value: Any, language: Language) -> Any:
    """The value as an operand of arithmetic or of an order. SQL's NULL stays None."""
    own = class_of(value)
    if own in (NUMBER, TRUTH):
        return int(value) if own == TRUTH else value
    if value is None and language.has_null_logic:
        return None
    if not language.converts:
        raise RaisesError
    if own != STRING:
        return 0 if value is None else nan
    digits = value.strip() or "0"
    if _WITH_BASE.fullmatch(digits):
        return int(digits, 0)
    return float(digits) if _DECIMAL.fullmatch(digits) else nan


def comparable(
    node: Node, left: Any, right: Any, language: Language
) -> tuple[Any, Any] | bool | None:
    """The two numbers or strings that a comparison comes down to, or else its result."""
    classes = {class_of(left), class_of(right)}
    is_strict = node.kind == SAME
    if NOTHING in classes and language.has_null_logic and not is_strict:
        return None
    if classes == {NUMBER} and not (language.is_dynamic or language.has_null_logic):
        return _beside(left, right), _beside(right, left)
    if classes in ({NUMBER}, {STRING}):
        return left, right
    if is_strict or node.detail == op.EQUAL:
        if classes == {NOTHING} and not is_strict:
            return True
        if classes & {NOTHING, OBJECT}:
            return len(classes) == 1 and bool(left == right)
        if len(classes) > 1 and is_strict and language.is_dynamic:
            return False
        if STRING in classes and not language.converts:
            return False
    elif language.converts and classes <= {STRING, OBJECT}:
        return _as_string(left), _as_string(right)
    return as_number(left, language), as_number(right, language)


def _beside(number: Any, other: Any) -> Any:
    """C and Java round a whole number that meets a float."""
    meets_float = isinstance(getattr(other, "example", other), float)
    return float(number) if meets_float and type(number) is int and number < 1 << 64 else number


def _as_string(value: Any) -> Any:
    return _AS_STRING[type_name(value)] if class_of(value) == OBJECT else value


def _count(count: Any, bits: int) -> Any:
    if not 0 <= count < bits:
        raise RaisesError
    return count


def member_of_truth(member: Node, owner: Node, truth: bool, language: Language) -> list[Any]:
    """The one value that a member has where its owner is true or false, or else none.

    Only JavaScript says. For a length, false stands for the empty string.
    """
    if not language.converts or not owner.traits & {PARENT, ANCESTOR}:
        return []
    if SIZE in member.traits and PARENT in owner.traits:
        return [] if truth else [0]
    if PARENT in owner.traits and CALL not in member.traits:
        return [False if PREDICATE in member.traits else UNDEFINED]
    if member.text.endswith((".toString()", ".valueOf()")):
        return []
    raise RaisesError


def _quotient(left: Any, right: Any) -> Any:
    if isinstance(left, float) or isinstance(right, float):
        return left / right
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


def _remainder(left: Any, right: Any) -> Any:
    return abs(left) % abs(right) * (-1 if left < 0 else 1)


def _unsigned(number: Any, bits: int) -> int:
    return int(number) % (1 << bits) if number - number == 0 else 0


def _signed(number: Any, bits: int) -> int:
    half = 1 << (bits - 1)
    return (_unsigned(number, bits) + half) % (2 * half) - half


def _power(base: Any, exponent: Any) -> Any:
    if abs(exponent) * int(abs(base)).bit_length() > MOST_BITS or (base < 0 and exponent % 1):
        raise RaisesError
    return base**exponent


SIGNS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": _power,
    "floor": operator.floordiv,
    "modulo": operator.mod,
    "quotient": _quotient,  # these two round towards 0
    "remainder": _remainder,
    "&": operator.and_,
    "|": operator.or_,
    "^": operator.xor,
    "<<": operator.lshift,
    ">>": operator.rshift,
    "count": _count,  # of a shift in C, which must be less than the bits of its type
    "signed": _signed,  # these two keep as many bits as the second operand says
    "unsigned": _unsigned,
    "abs": lambda number, _: abs(number),
    "min": min,
    "max": max,
}
DIVISIONS = ("floor", "modulo", "quotient", "remainder")
BITWISE = ("&", "|", "^")
SHIFTS = ("<<", ">>")
CASTS = ("signed", "unsigned")


def most_shift(sign: str, language: Language) -> int | None:
    """The largest count that has a meaning, or None if every one from 0 up has."""
    if language.name != "python":
        return WORD_BITS - 1
    return MOST_BITS if sign == "<<" else None


def calculate(sign: str, left: Any, right: Any, language: Language) -> Any:
    keeps_truth = language.name == "python" and sign in (*BITWISE, "min", "max")
    if keeps_truth and isinstance(left, bool) and isinstance(right, bool):
        return SIGNS[sign](left, right)
    left, right = as_number(left, language), as_number(right, language)
    if left is None or right is None:
        return None
    if sign not in CASTS and any(isinstance(x, float) and isnan(x) for x in (left, right)):
        return nan
    if sign in SHIFTS and right > (most_shift(sign, language) or right):
        raise RaisesError
    try:
        return SIGNS[sign](left, right)
    except (ArithmeticError, TypeError, ValueError):
        raise RaisesError from None
