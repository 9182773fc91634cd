"""What an Answer says about one name, term or array, and how a notebook shows it."""

from __future__ import annotations

from html import escape
from itertools import islice
from typing import Any

from la_pregunta.errors import UsageError, printable, suggestion
from la_pregunta.expr.formula import Formula, Term, evaluate_under, is_variable, name_of, to_source
from la_pregunta.problems.arrangement import Grid, arranged

_MOST_SHOWN = 2500  # variables in a notebook


def value_of(what: Any, assignment: dict[Any, Any]) -> Any:
    if isinstance(what, list | tuple) or getattr(what, "ndim", None):
        import numpy

        return numpy.array([value_of(entry, assignment) for entry in what])
    if isinstance(what, Formula | Term) and not is_variable(what):
        source = to_source(what)
        formulas, terms = evaluate_under(source.dag, assignment)
        return bool(formulas[source.root]) if isinstance(what, Formula) else terms[source.root]
    key = name_of(what) if isinstance(what, Formula | Term) else what
    if key not in assignment:
        near = suggestion(str(key), map(str, islice(assignment, 10_000)))
        raise UsageError(f"the assignment has no value for {key!r}.{near}")
    return assignment[key]


def as_html(heading: str, assignment: dict[Any, Any]) -> str:
    pieces = [f"<p><b>{escape(heading)}</b></p>"]
    items = arranged(dict(islice(assignment.items(), _MOST_SHOWN)))
    if rows := [_row(item[0], [item[1]]) for item in items if not isinstance(item, Grid)]:
        pieces.append(f"<table>{''.join(rows)}</table>")
    for grid in (item for item in items if isinstance(item, Grid)):
        top = "".join(f"<th>{_cell(label)}</th>" for label in [grid.name, *grid.columns])
        body = map(_row, grid.rows or [""], grid.cells)
        pieces.append(f"<table><tr>{top}</tr>{''.join(body)}</table>")
    if len(assignment) > _MOST_SHOWN:
        pieces.append(f"<p>and {len(assignment) - _MOST_SHOWN:,} more</p>")
    return "".join(pieces)


def _row(label: str, values: list[Any]) -> str:
    return f"<tr><th>{_cell(label)}</th>{''.join(f'<td>{_cell(x)}</td>' for x in values)}</tr>"


def _cell(value: object) -> str:
    return "" if value is None else escape(printable(str(value)))
