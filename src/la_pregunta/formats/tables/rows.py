"""Tells the inputs of a truth table from its outputs, and checks that its rows are a function."""

from __future__ import annotations

import re
from collections import defaultdict
from string import ascii_uppercase

from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError, printable
from la_pregunta.formats.tables.cells import mentions, plain_name
from la_pregunta.formats.tables.grid import Grid

_FIXED = str.maketrans("0-", "10")
_NO_VARIABLES = ("true", "false", "formula", "0", "1")


def input_count(grid: Grid) -> int:
    """The inputs end at a lone gap, else where formulas about them begin, else before the last."""
    if len(grid.gaps) == 1:
        return grid.gaps[0]
    for count in range(1, len(grid.titles) - 1):
        is_about = _is_about(grid.titles[count], grid.titles[:count])
        if is_about and len({row[:count] for _, row in grid.rows}) == len(grid.rows):
            return count
    return grid.gaps[-1] if grid.gaps else len(grid.rows[0][1]) - 1


def _is_about(title: str, names: list[str]) -> bool:
    if title in _NO_VARIABLES or title.startswith("∴"):
        return True
    if any(mentions(title, name) for name in names):
        return True
    factors = re.findall(r"[^\W\d_][0-9]*", title)  # as in AB'
    return bool(factors) and set(factors) <= set(names)


def column_names(grid: Grid, count: int) -> list[str]:
    """A name for each column. Without a header, the inputs are A, B and so on."""
    if not grid.titles:
        width = len(grid.rows[0][1])
        letters = ascii_uppercase if count <= 26 else [f"x{place}" for place in range(count)]
        return [*letters[:count], *(f"f{place}" for place in range(width - count))]
    names = [plain_name(title, grid.delimiter) for title in grid.titles]
    if len(set(names[:count])) < count:
        twice = printable(next(name for name in names if names[:count].count(name) > 1))
        raise ParseError(f"two inputs have the name {twice}", grid.header_line, 1)
    return names


def refuse_contradictions(grid: Grid, count: int, deadline: Deadline) -> None:
    """Rows are compared in groups that have their don't-cares in the same inputs."""
    groups = defaultdict(list)
    for line, row in grid.rows:
        inputs = "0" + row[:count]
        bits = int(inputs.replace("-", "0"), 2)
        groups[int(inputs.translate(_FIXED), 2)].append((bits, row[count:], line))
    for fixed, rows in groups.items():
        for other_fixed, others in groups.items():
            if other_fixed < fixed:
                continue
            deadline.check()
            seen: dict[int, dict[str, int]] = defaultdict(dict)
            for bits, outputs, line in rows:
                seen[bits & other_fixed].setdefault(outputs, line)
            for bits, outputs, line in others:
                for own, own_line in seen.get(bits & fixed, {}).items():
                    if own != outputs:
                        first, second = sorted((own_line, line))
                        message = f"line {first} and line {second} contradict each other"
                        rule = "the same inputs have two values. The outputs are the last columns"
                        raise ParseError(f"{message}: {rule}", second, 1)


def missing_row(grid: Grid, count: int, deadline: Deadline) -> str | None:
    """The inputs of a row that the table lacks, if there is one."""
    cubes = {row[:count] for _, row in grid.rows}
    if len(cubes) == 1 << count and not any("-" in cube for cube in cubes):
        return None
    pending = [("", cubes)]
    while pending:
        deadline.check()
        start, rests = pending.pop()
        if not rests:
            return start.ljust(count, "0")
        if "-" * (count - len(start)) not in rests:
            for bit in "0" if all(rest[0] == "-" for rest in rests) else "10":
                pending.append((start + bit, {x[1:] for x in rests if x[0] in (bit, "-")}))
    return None
