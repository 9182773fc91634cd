"""The truth table."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice, product
from math import prod
from typing import Any

from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.errors import LimitError
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.evaluation import evaluate_rows
from la_pregunta.expr.formula import Formula, evaluate_under
from la_pregunta.expr.value_variable import size_of
from la_pregunta.limits import MAX_TABLE_VARIABLES
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.problems.value_vocabulary import ValueVocabulary

DONT_CARE = 2  # in a column
_BATCH_WORK = 1 << 21  # rows times nodes


def table(formula: Input, *, notation: str = "auto") -> Iterator[tuple[dict[Any, Any], bool]]:
    """(assignment, value) for every assignment, counting up from all false."""
    whole = Reader(question="table", notation=notation).formula(formula)
    (column,) = truth_columns(whole, [whole._flat().root], NO_DEADLINE)
    names, rows = whole.variables, product(*axes_of(whole))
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


def subformulas(dag: Dag, roots: list[int]) -> list[int]:
    """The compound formulas below the roots, each after its operands, from left to right."""
    found: list[int] = []
    seen: set[int] = set()
    pending = [(root, False) for root in reversed(roots)]
    while pending:
        node, is_complete = pending.pop()
        operator, left, right = dag.node(node)
        if is_complete:
            found += [node] * (operator != op.PAIR)
        elif node not in seen and operator >= op.NOT:
            seen.add(node)
            pending.append((node, True))
            pending += [(right, False), (left, False)] if operator < op.VALUE else []
    return found


def with_dont_cares(column: bytes, free: bytes) -> bytes:
    return bytes(
        DONT_CARE if is_free else value for value, is_free in zip(column, free, strict=True)
    )


def _columns_of_values(formula: Formula, nodes: list[int], deadline: Deadline) -> list[bytes]:
    names, axes = formula.variables, axes_of(formula)
    if prod(map(size_of, axes)) > 1 << MAX_TABLE_VARIABLES:
        raise LimitError(
            f"a table is limited to {1 << MAX_TABLE_VARIABLES:,} rows; try models or count"
        )
    rows = bytearray()
    for row in product(*axes):
        deadline.check()
        value = evaluate_under(formula._flat().dag, dict(zip(names, row, strict=True)))[0]
        rows.extend(value[node] for node in nodes)
    return [bytes(rows[place :: len(nodes)]) for place in range(len(nodes))]


def truth_columns(formula: Formula, nodes: list[int], deadline: Deadline) -> list[bytes]:
    """The value of each node in each row; the first of `formula.variables` changes slowest."""
    dag = formula._flat().dag
    if dag.has_values():
        return _columns_of_values(formula, nodes, deadline)
    if len(dag.names) > MAX_TABLE_VARIABLES:
        raise LimitError(
            f"a truth table is limited to {MAX_TABLE_VARIABLES} variables, "
            f"and this formula has {len(dag.names)}; try models or count"
        )
    place_of = {name: place for place, name in enumerate(formula.variables, 1)}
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
