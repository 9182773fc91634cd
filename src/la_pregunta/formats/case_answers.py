"""Cuts the output for a judge's file into the answers to its cases."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from la_pregunta.errors import ParseError
from la_pregunta.formats.answers import status_in

_HEADING = re.compile(r"(?:test\s*)?(?:case|test|scenario)\s*#?\s*([0-9]{1,18})\s*[:.]?\s*", re.I)
_NUMBERS = {"1": "found", "0": "none", "-1": "none"}
_WORDS = {"found": "SATISFIABLE", "none": "UNSATISFIABLE"}

_Line = tuple[int, str]  # its number and its text


class Part(NamedTuple):
    """The answer to one case, and the line of the whole output at which it begins."""

    line: int
    text: str


def has_heading(text: str) -> bool:
    """Whether the output begins like `Case #1:`."""
    return bool(_HEADING.match(text.lstrip()))


def parts_of_output(text: str, sizes: Sequence[int]) -> list[Part]:
    """The answers to cases of so many variables. There may be too few of them, or too many."""
    stripped = enumerate(map(str.strip, text.split("\n")), 1)
    lines = [(number, line) for number, line in stripped if line and not line.startswith("c ")]
    if not lines:
        raise ParseError("there is no assignment, and no claim such as UNSATISFIABLE", 1, 1)
    if _HEADING.match(lines[0][1]):
        groups = _under_headings(lines)
    elif len(lines) == len(sizes) and all(_verdict(line) for _, line in lines):
        groups = [[_in_words(line)] for line in lines]
    elif _has_verdicts(lines[: len(sizes)], sizes):
        groups = _after_verdicts(lines, sizes)
    else:
        groups = [[line] for line in lines]
    return [*map(_part, groups)]


def _verdict(line: str) -> str | None:
    return _NUMBERS.get(line) or status_in(line)


def _in_words(line: _Line) -> _Line:
    """A verdict that cannot be taken for the value of a lone variable."""
    return (line[0], _WORDS[_NUMBERS[line[1]]]) if line[1] in _NUMBERS else line


def _has_verdicts(lines: list[_Line], sizes: Sequence[int]) -> bool:
    """Whether a line that says yes stands before each assignment, as the first of them shows."""
    for (_, line), size in zip(lines, sizes, strict=False):
        if line == "1" and size == 1:
            return not _are_bare_rows(lines, sizes)
        if _verdict(line) != "none":
            return _verdict(line) is not None
    return True


def _are_bare_rows(lines: list[_Line], sizes: Sequence[int]) -> bool:
    """Whether each case has one line, and a longer one shows that these are no verdicts."""
    pairs = [(line, size) for (_, line), size in zip(lines, sizes, strict=False)]
    rows = [(line, size) for line, size in pairs if _verdict(line) != "none"]
    fit = all(size in (len(line), len(line.split())) for line, size in rows)
    return fit and len(lines) == len(sizes) and any(size > 1 for _, size in rows)


def _under_headings(lines: list[_Line]) -> list[list[_Line]]:
    groups: list[list[_Line]] = []
    for number, line in lines:
        if heading := _HEADING.match(line):
            if int(heading[1]) != len(groups) + 1:
                raise ParseError(f"expected case {len(groups) + 1} here", number, 1)
            groups.append([])
        groups[-1].append((number, line[heading.end() :] if heading else line))
    return groups


def _after_verdicts(lines: list[_Line], sizes: Sequence[int]) -> list[list[_Line]]:
    groups: list[list[_Line]] = []
    missing = 0  # values of the last case
    for line in lines:
        text = line[1]
        is_labelled = text.startswith("v ") or "=" in text
        if groups and (is_labelled or (missing and not status_in(text))):
            groups[-1].append(line)
            missing = missing - 1 if len(text.removeprefix("-")) == 1 else 0
        else:
            is_found = _verdict(text) == "found" and len(groups) < len(sizes)
            missing = sizes[len(groups)] if is_found else 0
            groups.append([_in_words(line)])
    return groups


def _part(group: list[_Line]) -> Part:
    by_number = dict(group)
    first, last = group[0][0], group[-1][0]
    return Part(first, "\n".join(by_number.get(number, "") for number in range(first, last + 1)))
