"""An assignment as a person would lay it out: arrays as rows and grids, and choices as choices."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

_LEAST_FILLED = 0.3  # of a grid's cells; a sparser array is listed entry by entry


class Grid:
    """An array as a table. A missing entry is None, and a single row has no labels in `rows`."""

    def __init__(
        self, name: str, rows: list[str], columns: list[str], cells: list[list[Any]]
    ) -> None:
        self.name = name
        self.rows = rows
        self.columns = columns
        self.cells = cells

    @property
    def row_range(self) -> str:
        return _as_range(self.rows)

    @property
    def column_range(self) -> str:
        return _as_range(self.columns)


def arranged(
    assignment: Mapping[Any, Any], whole: Collection[str] = ()
) -> list[Grid | tuple[str, Any]]:
    """Gathers the entries of arrays into grids, and gives the rest as (name, value).

    A grid with a name in `whole` stays one, even if it has just one true entry in each row.
    """
    groups: dict[tuple[str, int], dict[tuple[str, ...], Any]] = {}
    for key, value in assignment.items():
        stem, bracket, rest = str(key).partition("[")
        if stem and bracket and rest.endswith("]") and "]" not in rest[:-1]:
            index = tuple(rest[:-1].split(","))
            groups.setdefault((stem, len(index)), {})[index] = value
        else:
            groups[str(key), 0] = {(): value}
    items: list[Grid | tuple[str, Any]] = []
    for (name, axes), entries in groups.items():
        # Choices have one index fewer, and must not pass for another array of that name.
        is_kept = (name, axes - 1) in groups or (axes == 2 and name in whole)
        choices = None if is_kept else _as_choices(entries)
        items += _array(name, choices or entries)
    return items


def _array(name: str, entries: dict[tuple[str, ...], Any]) -> list[Grid | tuple[str, Any]]:
    axes = [
        _in_order({index[axis] for index in entries}) for axis in range(len(next(iter(entries))))
    ]
    if len(axes) == 1:
        return [Grid(name, [], axes[0], [[entries[(column,)] for column in axes[0]]])]
    if len(axes) == 2 and len(entries) >= _LEAST_FILLED * len(axes[0]) * len(axes[1]):
        cells = [[entries.get((row, column)) for column in axes[1]] for row in axes[0]]
        return [Grid(name, axes[0], axes[1], cells)]
    return [(f"{name}[{','.join(index)}]" if index else name, x) for index, x in entries.items()]


def _as_choices(entries: dict[tuple[str, ...], Any]) -> dict[tuple[str, ...], Any] | None:
    """If each row of a Boolean array has one true entry, maps the row to that entry's column."""
    if len(next(iter(entries))) < 2 or not all(isinstance(x, bool) for x in entries.values()):
        return None
    true = [index for index, value in entries.items() if value]
    choices = {index[:-1]: index[-1] for index in true}
    row_count = len({index[:-1] for index in entries})
    return choices if len(true) == len(choices) == row_count < len(entries) else None


def _in_order(labels: set[str]) -> list[str]:
    if all(label.removeprefix("-").isdecimal() and len(label) < 20 for label in labels):
        return sorted(labels, key=int)
    return sorted(labels)


def _as_range(labels: list[str]) -> str:
    """Writes whole numbers in a row as "1..9", and gives "" for any other labels."""
    try:
        first = int(labels[0])
    except (IndexError, ValueError):
        return ""
    is_in_a_row = labels == [str(first + step) for step in range(len(labels))]
    return f"{labels[0]}..{labels[-1]}" if is_in_a_row else ""
