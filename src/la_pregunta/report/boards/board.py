"""Decides which arrays of an answer are drawn, and which clues stand on them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.problems.arrangement import Grid, arranged
from la_pregunta.problems.reading import Reader
from la_pregunta.problems.subject import Subject, source_of

Clues = dict[tuple[int, int], int | str]  # by row and column, counted from 0


class Shading(NamedTuple):
    """A grid of truth values."""

    grid: Grid
    clues: Clues


class Lines(NamedTuple):
    """The edges between the points of a grid. Clues stand on the points, or in the cells."""

    horizontal: Grid
    vertical: Grid
    on_points: Clues
    in_cells: Clues


Part = Shading | Lines | Grid | tuple[str, Any]


class Puzzle:
    """What a model says about the looks of its answers."""

    def __init__(self, subjects: Sequence[Subject], reader: Reader | None) -> None:
        self._data = reader.all_data if reader else {}
        self._declared = {name.partition("[")[0] for name in reader.booleans} if reader else set()
        dags = [source.dag for source in map(source_of, subjects) if source]
        self._edge_names = [*(pair for dag in dags for pair in _loops_in(dag)), ("h", "v")]

    def parts(self, assignment: Mapping[str, Any]) -> list[Part]:
        """Like `arranged`, with the arrays that can be drawn as Shading and Lines."""
        items = arranged(assignment, self._declared)
        truths = {x.name: x for x in items if isinstance(x, Grid) and _can_be_drawn(x)}
        drawn: dict[Grid, Part | None] = {}
        for names in self._edge_names:
            across, down = map(truths.get, names)
            if across and down and across not in drawn and down not in drawn:
                rows, columns = len(across.rows), len(down.columns)
                if (len(down.rows), len(across.columns)) == (rows - 1, columns - 1):
                    in_cells = self.clues(rows - 1, columns - 1)
                    on_points = {} if in_cells else self.clues(rows, columns)
                    drawn |= {across: Lines(across, down, on_points, in_cells), down: None}
        for grid in truths.values():
            if grid not in drawn:
                drawn[grid] = Shading(grid, self.clues(len(grid.rows), len(grid.columns)))
        parts = (drawn.get(x, x) if isinstance(x, Grid) else x for x in items)
        return [part for part in parts if part is not None]

    def clues(self, rows: int, columns: int) -> Clues:
        """Returns the cells of the first grid of this size in the data."""
        for value in self._data.values():
            if isinstance(value, list) and len(value) == rows:
                grid = [row for row in value if isinstance(row, list) and len(row) == columns]
                if len(grid) == rows:
                    return {
                        (i, j): cell
                        for i, row in enumerate(grid)
                        for j, cell in enumerate(row)
                        if isinstance(cell, int | str)
                    }
        return {}


def changed_cells(grid: Grid, changed: set[str]) -> set[tuple[int, int]]:
    """Returns the places in the grid of the entries that have these names."""
    starts = [f"{grid.name}[{row}," for row in grid.rows] or [f"{grid.name}["]
    return {
        (i, j)
        for i, start in enumerate(starts if changed else ())
        for j, column in enumerate(grid.columns)
        if f"{start}{column}]" in changed
    }


def changed_names(first: Mapping[Any, Any], second: Mapping[Any, Any]) -> set[str]:
    """Returns the names whose values differ, and for q[1,2] also q[1], its name as a choice."""
    names = {str(name) for name, value in second.items() if first.get(name, value) != value}
    choices = {f"{name.rpartition(',')[0]}]" for name in names if "," in name}
    return names | (choices - second.keys())


def _can_be_drawn(grid: Grid) -> bool:
    is_counted = grid.row_range and grid.column_range
    return bool(is_counted) and all(isinstance(x, bool) for row in grid.cells for x in row)


def _loops_in(dag: Dag) -> Iterator[tuple[str, str]]:
    """Yields the names of the two arrays of each `loop`."""
    for node, detail in dag.payloads.items():
        if dag.operator_of(node) == op.CONSTRAINT and detail.name == "loop":
            edges = [x for x in dag.operands(node) if dag.operator_of(x) == op.VARIABLE]
            if edges:
                yield (
                    dag.detail(edges[0]).partition("[")[0],
                    dag.detail(edges[-1]).partition("[")[0],
                )
