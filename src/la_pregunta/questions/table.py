"""The truth table."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice, product
from typing import Any

from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.errors import LimitError
from la_pregunta.expr.evaluation import evaluate_rows
from la_pregunta.expr.formula import Formula
from la_pregunta.limits import MAX_TABLE_VARIABLES
from la_pregunta.problems.reading import Input, Reader

_BATCH_WORK = 1 << 21  # rows times nodes


def table(formula: Input, *, notation: str = "auto") -> Iterator[tuple[dict[Any, bool], bool]]:
    """(assignment, value) for every assignment, counting up from all false."""
    whole = Reader(notation=notation).formula(formula)
    names, column = whole.variables, truth_column(whole, NO_DEADLINE)
    rows = product((False, True), repeat=len(names))
    return (
        (dict(zip(names, row, strict=True)), bool(value))
        for row, value in zip(rows, column, strict=True)
    )


def truth_column(formula: Formula, deadline: Deadline) -> bytes:
    """The formula's value in each row; the first of `formula.variables` changes slowest."""
    source = formula._flat()
    if len(source.dag.names) > MAX_TABLE_VARIABLES:
        raise LimitError(
            f"a truth table is limited to {MAX_TABLE_VARIABLES} variables, "
            f"and this formula has {len(source.dag.names)}; try models or count"
        )
    place_of = {name: place for place, name in enumerate(formula.variables, 1)}
    # Each row is built in table order, and then its columns are moved to the Dag's order.
    places = [0, *(place_of[name] for name in source.dag.names)]
    rows = map(bytes, product((0,), *[(0, 1)] * len(place_of)))
    column = bytearray()
    while block := b"".join(islice(rows, 1 + _BATCH_WORK // source.dag.size)):
        deadline.check()
        moved = bytearray(len(block))
        for target, place in enumerate(places):
            moved[target :: len(places)] = block[place :: len(places)]
        column += evaluate_rows(source.dag, source.root, bytes(moved))
    return bytes(column)
