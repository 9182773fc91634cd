"""The truth table."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice, product
from math import prod
from typing import Any

from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.errors import LimitError
from la_pregunta.expr.evaluation import evaluate_rows
from la_pregunta.expr.formula import Formula
from la_pregunta.expr.value_variable import size_of
from la_pregunta.limits import MAX_TABLE_VARIABLES
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.problems.value_vocabulary import ValueVocabulary

_BATCH_WORK = 1 << 21  # rows times nodes


def table(formula: Input, *, notation: str = "auto") -> Iterator[tuple[dict[Any, Any], bool]]:
    """(assignment, value) for every assignment, counting up from all false."""
    whole = Reader(notation=notation).formula(formula)
    names, column = whole.variables, truth_column(whole, NO_DEADLINE)
    rows = product(*axes_of(whole))
    return (
        (dict(zip(names, row, strict=True)), bool(value))
        for row, value in zip(rows, column, strict=True)
    )


def axes_of(formula: Formula) -> list[range | tuple[Any, ...]]:
    """The values of each of its variables."""
    dag = formula._flat().dag
    if dag.variables:
        ValueVocabulary(dag).require_ranges(None)
    return [
        dag.payloads[dag.variables[name]].values if name in dag.variables else (False, True)
        for name in formula.variables
    ]


def _column_of_values(formula: Formula, deadline: Deadline) -> bytes:
    names, axes = formula.variables, axes_of(formula)
    if prod(map(size_of, axes)) > 1 << MAX_TABLE_VARIABLES:
        raise LimitError(
            f"a table is limited to {1 << MAX_TABLE_VARIABLES:,} rows; try models or count"
        )
    column = bytearray()
    for row in product(*axes):
        deadline.check()
        column.append(formula.evaluate(dict(zip(names, row, strict=True))))
    return bytes(column)


def truth_column(formula: Formula, deadline: Deadline) -> bytes:
    """The formula's value in each row; the first of `formula.variables` changes slowest."""
    source = formula._flat()
    if source.dag.has_values():
        return _column_of_values(formula, deadline)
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
