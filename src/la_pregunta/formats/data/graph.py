"""Reads a graph in the DIMACS format."""

from __future__ import annotations

import re
from collections.abc import Callable

from la_pregunta.errors import ParseError, UsageError, printable
from la_pregunta.grammar.models.grids import Data

_HEADER = re.compile(r"p\s+(?:edges?|col)\s+([0-9]{1,18})\s+([0-9]{1,18})")
_EDGE = re.compile(r"e\s+([0-9]{1,18})\s+([0-9]{1,18})(?:\s+(-?[0-9]{1,18}))?")


def read_graph(text: str, name_count: int, warn: Callable[[str], object]) -> list[Data]:
    """Returns the edges, and for a second name the number of vertices.

    An edge is [a, b], or [a, b, weight]. It is listed once, though many files have it both ways.
    """
    if name_count > 2:
        raise UsageError("a graph has two parts: its edges, and the number of its vertices")
    header, listed = None, 0
    edges: dict[tuple[int, ...], Data] = {}
    loops: list[int] = []
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if not line or line[0] in "c%#":
            continue
        if header is None:
            if not (header := _HEADER.fullmatch(line)):
                raise _error("expected p edge VERTICES EDGES", number, line)
            continue
        if not (edge := _EDGE.fullmatch(line)):
            raise _error("expected an edge, as in e 1 2", number, line)
        a, b, *weight = (int(word) for word in edge.groups() if word)
        if not (0 < a <= int(header[1]) and 0 < b <= int(header[1])):
            raise _error(f"the vertices are 1 to {header[1]}", number, line)
        if edges and len(next(iter(edges))) != 2 + len(weight):
            raise _error("some edges have a weight, and some have none", number, line)
        listed += 1
        if a == b:
            loops.append(number)
        else:
            edges.setdefault((min(a, b), max(a, b), *weight), [a, b, *weight])
    if header is None:
        raise ParseError("expected p edge VERTICES EDGES", 1, 1)
    if int(header[2]) not in (listed, len(edges), 2 * len(edges)):
        warn(f"the header promises {header[2]} edges, and there are {listed}")
    if loops:
        warn(f"edges from a vertex to itself are left out, as that on line {loops[0]}")
    parts: list[Data] = [[*edges.values()], int(header[1])]
    return parts[:name_count]


def _error(message: str, number: int, line: str) -> ParseError:
    return ParseError(message, number, 1, f"  {printable(line[:100])}")
