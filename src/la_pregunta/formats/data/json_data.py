"""Reads JSON as data: whole numbers, words, blanks and lists of them."""

from __future__ import annotations

import json
import re
from typing import Any

from la_pregunta.errors import ParseError, UsageError, printable
from la_pregunta.grammar.models.grids import BLANKS, Data

_STRING = r'"(?:[^"\\]|\\.)*"'


class _Fraction(str):
    """A number that is not whole, as it was written."""


def read_json(text: str, names: list[str]) -> list[Data]:
    """Returns the whole content, or from an object the value of each name."""
    try:
        content = json.loads(text, parse_float=_number, parse_constant=_Fraction)
        if isinstance(content, dict):
            return [_data_of(content[key], text) for key in _keys_for(names, content)]
        if len(names) > 1:
            raise UsageError("several names take the keys of a JSON object, and this is none")
        return [_data_of(content, text)]
    except json.JSONDecodeError as error:
        raise ParseError.at(text, error.pos, f"this is not JSON: {error.msg.lower()}") from None
    except (ParseError, UsageError):
        raise
    except (RecursionError, ValueError):
        raise ParseError("this JSON is nested too deeply, or a number is too long", 1, 1) from None


def _keys_for(names: list[str], content: dict[str, Any]) -> list[str]:
    if len(names) == len(content) == 1:
        return [*content]
    for name in names:
        if name not in content:
            keys = printable(", ".join(content)[:200]) or "none"
            raise UsageError(f"this JSON object has no key {name}; its keys are {keys}")
    return names


def _number(written: str) -> int | _Fraction:
    whole = re.fullmatch(r"(-?[0-9]+)\.0+", written)
    return int(whole[1]) if whole else _Fraction(written)


def _data_of(value: Any, text: str) -> Data:
    if isinstance(value, list):
        return [_data_of(member, text) for member in value]
    if isinstance(value, _Fraction):
        position = _position_of(rf"(?<![-\d.]){re.escape(value)}(?!\d)", text)
        raise ParseError.at(text, position, f"the numbers of data are whole, unlike {value}")
    if isinstance(value, dict):
        message = "data holds numbers, words and lists, and no further objects"
        raise ParseError.at(text, _position_of(r"(?<=[:,\[])\s*\{", text), message)
    if isinstance(value, str):
        return None if value in BLANKS else value
    return None if value is None else int(value)


def _position_of(pattern: str, text: str) -> int:
    """Returns where the pattern first stands outside strings."""
    matches = re.finditer(rf"{_STRING}|({pattern})", text)
    return next((found.end() - len(found[1].lstrip()) for found in matches if found[1]), 0)
