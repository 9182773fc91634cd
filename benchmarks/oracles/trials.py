"""What the oracles are given, what they answer, and how stubs take the place of operands."""

from __future__ import annotations

import re
import subprocess
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import lru_cache
from math import inf, nan
from pathlib import Path
from typing import Any, NamedTuple

TRUE, NOT_TRUE, ERROR = "true", "not true", "error"
REFUSED = "refused"  # it does not compile, or it has a name without a value

_LONGEST_RUN = 600  # seconds
_STRING = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`$]*`"""
_SQL_STRING = r"'[^']*'"
_TOKEN = re.compile(rf"{_STRING}|[\w$]+|->|\S")
_TYPE_TEST = re.compile(r"""\w+['"]\s*[=!]=+\s*typeof\b|typeof\b.*?[=!]=+\s*['"]\w+""")
_LINK = re.compile(r"\s*(?:\.|->|\[)")
_TYPE_TEST = re.compile(r"""\w+['"]\s*[=!]=+\s*typeof\b|typeof\b.*?[=!]=+\s*['"]\w+""")
_FLOATS = {"NaN": nan, "Infinity": inf, "-Infinity": -inf}


class Symbol(str):
    """`undefined`, or an object or a function, such as `object` or `function 2`."""

    __slots__ = ()


class Trial(NamedTuple):
    """A condition, and values for its operands: names, members and calls, each under its text.

    Reading a member is an error where its owner has a value too, and that is nothing.
    """

    text: str
    values: Mapping[str, Any]

    @classmethod
    def from_json(cls, text: str, values: Mapping[str, Any]) -> Trial:
        """For an assignment of la-pregunta, which has strings for values that JSON lacks."""
        strings = _TYPE_TEST.sub("", text)

        def value_of(value: Any) -> Any:
            if not isinstance(value, str) or re.search(rf"['\"]{re.escape(value)}['\"]", strings):
                return value
            is_symbol = re.fullmatch(r"undefined|(?:object|function)(?: \d+)?", value)
            return Symbol(value) if is_symbol else _FLOATS.get(value, value)

        return cls(text, {name: value_of(value) for name, value in values.items()})


class Outcome(NamedTuple):
    """`evaluated` has the operands that were read, in order. SQL and #if leave it empty."""

    result: str
    evaluated: tuple[str, ...] = ()


# Is given an operand's place, the code of its owner if it has one, and the rest of its source.
Stub = Callable[[int, str | None, str], str]


@lru_cache(maxsize=256)
def with_stubs(
    text: str, operands: tuple[str, ...], stub: Stub, words: Collection[str], is_sql: bool = False
) -> str | None:
    """The code to run, or None if a name stays that is not one of the harmless `words`."""
    patterns = [_pattern(operand, is_sql) for operand in operands]
    places = sorted(range(len(operands)), key=lambda place: -len(operands[place]))
    string, flags = (_SQL_STRING, re.IGNORECASE) if is_sql else (_STRING, re.DOTALL)
    known = "".join(f"(?P<at{place}>{patterns[place]})|" for place in places)
    parts = rf"(?<![.#])(?<!->)(?:{known}(?!))|{string}|\.?\d[\w.]*|(?P<word>[\w$]+|`)"
    strangers = []

    def code_of(place: int, source: str) -> str:
        for other in places:
            length = len(operands[other])
            is_owner = operands[place].startswith(operands[other]) and not is_sql
            if is_owner and _LINK.match(operands[place], length):
                owner = re.match(patterns[other], source)
                assert owner is not None
                return stub(place, code_of(other, owner[0]), source[owner.end() :])
        return stub(place, None, source)

    def replaced(found: re.Match[str]) -> str:
        if found.lastgroup == "word":
            strangers.extend({found[0].lower() if is_sql else found[0]} - {*words})
        elif found.lastgroup:
            return code_of(int(found.lastgroup[2:]), found[0])
        return found[0]

    code = re.sub(parts, replaced, text, flags=flags)
    return None if strangers else code


def _pattern(operand: str, is_sql: bool) -> str:
    """Allows any spacing, a `?.` for a `.`, and quotes around the names of SQL."""
    pieces = []
    for token in _TOKEN.findall(operand):
        piece = re.escape(token)
        if re.match(r"[\w$]", token):
            piece = rf"{piece}(?![\w$])"
            piece = rf'(?:{piece}|"{piece}"|`{piece}`)' if is_sql else piece
        pieces.append({".": r"\??\.", "[": r"(?:\?\.)?\[", "(": r"(?:\?\.)?\("}.get(token, piece))
    return r"\s*".join(pieces)


def outcome_in(line: str, trial: Trial) -> Outcome:
    """Reads the places of the operands that were evaluated, and then t, f, e or r."""
    *places, letter = line.split()
    operands = [*trial.values]
    result = {"t": TRUE, "f": NOT_TRUE, "e": ERROR, "r": REFUSED}[letter]
    return Outcome(result, tuple(operands[int(place)] for place in places))


def finished(command: Sequence[object], given: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [*map(str, command)],
        input=given,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=_LONGEST_RUN,
        check=False,
    )


def outcomes_of(command: Sequence[object], given: str, trials: Sequence[Trial]) -> list[Outcome]:
    """Runs a program that prints a line for each trial."""
    process = finished(command, given)
    if process.returncode:
        raise RuntimeError(f"{command[0]} failed: {process.stderr[:2000]}")
    return [*map(outcome_in, process.stdout.splitlines(), trials)]


def compile_lines(
    command: Sequence[object], path: Path, frame: tuple[str, str], lines: list[str], refusal: str
) -> None:
    """Compiles a function to a line, between the texts of `frame`.

    Each line with an error becomes `refusal`, with its place put in.
    """
    first = frame[0].count("\n") + 1
    while True:
        path.write_text("\n".join(lines).join(frame), "utf-8")
        process = finished([*command, path])
        if not process.returncode:
            return
        numbers = re.findall(r"^\S+?:(\d+):(?:\d+:)? (?:error|note: in exp)", process.stderr, re.M)
        faulty = {int(number) - first for number in numbers} & {*range(len(lines))}
        faulty = {place for place in faulty if lines[place] != refusal.format(place)}
        if not faulty:
            raise RuntimeError(f"{command[0]} failed: {process.stderr[:2000]}")
        for place in faulty:
            lines[place] = refusal.format(place)
