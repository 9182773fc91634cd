"""Why a tab cannot help with an input. It is told from the input's size alone, before any work."""

from __future__ import annotations

from math import prod

from la_pregunta.expr.value_variable import size_of
from la_pregunta.limits import MAX_PICTURE_NODES, MAX_TABLE_VARIABLES
from la_pregunta.problems.netlist import Netlist
from la_pregunta.problems.subject import Cases, source_of
from la_pregunta.web.reading import SEE_EACH_OUTPUT, Reading

_MOST_ROWS_OF_VALUES = 50_000  # which are worked out one by one
_MOST_MINIMIZED = 64  # variables
_MOST_IN_A_WORKED_PUZZLE = 6  # variables
_SEE_SOLUTIONS = "The tab Solutions is the one for it."
_FOR_A_PUZZLE = {
    "table": "its table would have a row for every way to fill them in",
    "steps": "its search is far too long to read",
    "minimal": "its minimal form would only list its solutions",
    "picture": "its rules have too many parts to draw",
}


def obstacles(reading: Reading) -> dict[str, str]:
    """Gives the reason for each view that is not worth running."""
    subject = reading.subject
    if isinstance(subject, Cases):
        reason = f"this tab is about one problem, and the verdict answers each of {len(subject):,}"
        return dict.fromkeys([*_FOR_A_PUZZLE, "solutions"], reason)
    if isinstance(subject, Netlist) and len(subject.outputs) > 1:
        reason = f"solutions are those of one output, and there are {len(subject.outputs)}"
        return {"solutions": f"{reason}. {SEE_EACH_OUTPUT}"}
    if (source := source_of(subject)) is None:
        return {}
    dag = source.dag
    count = len(dag.names) + len(dag.variables)
    is_large = count > (_MOST_IN_A_WORKED_PUZZLE if dag.variables else MAX_TABLE_VARIABLES)
    if reading.is_puzzle and is_large:
        opening = f"this is a puzzle with {count:,} unknowns, and"
        return {view: f"{opening} {why}. {_SEE_SOLUTIONS}" for view, why in _FOR_A_PUZZLE.items()}
    found = {}
    if len(dag.names) > MAX_TABLE_VARIABLES:
        found["table"] = (
            f"a truth table takes {MAX_TABLE_VARIABLES} variables, and this has {count:,}. "
            + _SEE_SOLUTIONS
        )
    elif dag.variables and not dag.conditions():
        ranges = [dag.payloads[node].values for node in dag.variables.values()]
        if None in ranges:
            found["table"] = "a table needs a range for each number, as in x in 0..9"
        elif prod(map(size_of, ranges)) << len(dag.names) > _MOST_ROWS_OF_VALUES:
            found["table"] = (
                f"the table would have over {_MOST_ROWS_OF_VALUES:,} rows. {_SEE_SOLUTIONS}"
            )
    if count > _MOST_MINIMIZED:
        found["minimal"] = (
            f"the page minimises {_MOST_MINIMIZED} variables, and this has {count:,}; "
            "the command la-pregunta simplify takes more"
        )
    if count > MAX_PICTURE_NODES:
        found["picture"] = f"{count:,} variables are too many to draw"
    return found
