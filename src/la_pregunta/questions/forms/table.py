"""The value of a formula under every assignment."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice, product
from math import prod
from typing import Any, overload

from la_pregunta.constraints.table import Table
from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.errors import LimitError
from la_pregunta.expr.builders import Entry
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.evaluation import evaluate_rows
from la_pregunta.expr.formula import Formula, evaluate_under, to_source
from la_pregunta.expr.natural_order import natural_order
from la_pregunta.expr.value_variable import size_of
from la_pregunta.limits import MAX_TABLE_VARIABLES
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.problems.value_vocabulary import ValueVocabulary

_BATCH_WORK = 1 << 21  # rows times nodes between two looks at the deadline


@overload
def table(formula: Input, *, notation: str = "auto") -> Iterator[tuple[dict[Any, Any], bool]]: ...
@overload
def table(formula: Iterable[Entry], rows: Iterable[Iterable[int | str]]) -> Formula: ...
def table(formula: Any, rows: Any = None, *, notation: str = "auto") -> Any:
    """Gives (assignment, value) for every assignment, counting up from all false.

    With two arguments, as in `table([x, y], [[1, 2], [2, 3]])`, it is the formula that the terms
    equal one of the rows.
    """
    if rows is not None:
        return Table.called("table", formula, rows)
    source = to_source(Reader(question="table", notation=notation).formula(formula))
    (column,) = truth_columns(source.dag, [source.root], NO_DEADLINE)
    axes = axes_of(source.dag)
    return (
        (dict(zip(axes, row, strict=True)), bool(value))
        for row, value in zip(product(*axes.values()), column, strict=True)
    )


def axes_of(dag: Dag) -> dict[str, range | tuple[Any, ...]]:
    """Gives the values of each variable, with the names in natural order."""
    if dag.variables:
        ValueVocabulary(dag).require_ranges(None)
    names = [*dag.names, *dag.variables]
    return {
        name: dag.payloads[dag.variables[name]].values if name in dag.variables else (False, True)
        for name in map(names.__getitem__, natural_order(names).to_list())
    }


def truth_columns(dag: Dag, nodes: list[int], deadline: Deadline) -> list[bytes]:
    """Gives the value of each node in each row. The first of the axes changes slowest."""
    if dag.has_values():
        return _columns_of_values(dag, nodes, deadline)
    if len(dag.names) > MAX_TABLE_VARIABLES:
        raise LimitError(
            f"a truth table is limited to {MAX_TABLE_VARIABLES} variables, "
            f"and this formula has {len(dag.names)}; try models or count"
        )
    place_of = {name: place for place, name in enumerate(axes_of(dag), 1)}
    # Each row is built in table order, and then its columns are moved to the Dag's order.
    places = [0, *(place_of[name] for name in dag.names)]
    rows = map(bytes, product((0,), *[(0, 1)] * len(place_of)))
    columns = [bytearray() for _ in nodes]
    while block := b"".join(islice(rows, 1 + _BATCH_WORK // dag.size)):
        moved = bytearray(len(block))
        for target, place in enumerate(places):
            moved[target :: len(places)] = block[place :: len(places)]
        for node, column in zip(nodes, columns, strict=True):
            deadline.check()
            column += evaluate_rows(dag, node, bytes(moved))
    return [*map(bytes, columns)]


def _columns_of_values(dag: Dag, nodes: list[int], deadline: Deadline) -> list[bytes]:
    axes = axes_of(dag)
    if prod(map(size_of, axes.values())) > 1 << MAX_TABLE_VARIABLES:
        raise LimitError(
            f"a table is limited to {1 << MAX_TABLE_VARIABLES:,} rows; try models or count"
        )
    rows = bytearray()
    for row in product(*axes.values()):
        deadline.check()
        value = evaluate_under(dag, dict(zip(axes, row, strict=True)))[0]
        rows.extend(value[node] for node in nodes)
    return [bytes(rows[place :: len(nodes)]) for place in range(len(nodes))]
