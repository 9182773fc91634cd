"""The tab with the truth table, as plain data."""

from __future__ import annotations

import re
from itertools import islice, product

from la_pregunta.errors import printable
from la_pregunta.expr.formula import Formula, to_source
from la_pregunta.expr.styles import letter_name
from la_pregunta.problems.netlist import Netlist
from la_pregunta.problems.reading import Reader
from la_pregunta.problems.subject import has_conditions, notation_of
from la_pregunta.questions.forms.function import functions_of
from la_pregunta.report.values import value_text
from la_pregunta.report.working.table_forms import table_lines
from la_pregunta.report.working.truth_table import table_verdict
from la_pregunta.web.documents import COPIED_FORMS
from la_pregunta.web.reading import Content, Reading
from la_pregunta.working.truth_table import Table, tabulate

_MOST_ROWS = 512
_MOST_CLICKED_INPUTS = 6
_ROWS = r"\s*\([\d\s,]*\)\s*"
# A click on an output rewrites the text, so the text must hold nothing that would be lost.
_LISTED_ROWS = re.compile(
    rf"\s*(?:\w+\s*(?:\([^()]*\)\s*)?=\s*)?[Σ∑]\s*m?{_ROWS}(?:\+\s*d{_ROWS})?"
)


def table_view(reading: Reading) -> Content:
    query, is_equiv = reading.query, reading.question == "equiv"
    has_columns = is_equiv or isinstance(reading.subject, Netlist)
    formulas = reading.subjects if has_columns else [reading.formula]
    if len(formulas) == 1:
        formulas = [reading.about_tests(x) if has_conditions(x) else x for x in formulas]
    elif any(map(has_conditions, formulas)):
        formulas = Reader(reading.deadline, question="table").subjects(formulas)
    is_listed = bool(_LISTED_ROWS.fullmatch(query.text))
    symbols = query.symbols or ("01" if notation_of(reading.subjects) == "digital" else "TF")
    look = query.subformulas and not is_listed, symbols, symbols != "01" and not is_listed
    table = tabulate(formulas, *look, reading.deadline, reading.style)
    rows = list(islice(table.rows(), _MOST_ROWS + 1))
    is_whole = len(rows) <= _MOST_ROWS
    definable = _definable(reading, table)
    return {
        "chosen": {"symbols": table.symbols} | ({} if is_listed else {"columns": None}),
        "variables": [*map(printable, table.names)],
        "columns": [[printable(x.title), x.role] for x in table.columns],
        "rows": [
            [x if x is None or isinstance(x, bool) else value_text(x) for x in row]
            for row in rows[:_MOST_ROWS]
        ],
        "counterexamples": [row for row in table.counterexamples if row < _MOST_ROWS],
        "is_whole": is_whole,
        "verdict": table_verdict(table),
        "definable": definable and definable | {"is_listed": is_listed},
        "copies": {form: "".join(table_lines(table, form)) for form in COPIED_FORMS if is_whole},
    }


def _definable(reading: Reading, table: Table) -> Content | None:
    """The function's name, inputs and outputs, if a list of its minterms could stand for it."""
    source = to_source(reading.subject) if isinstance(reading.subject, Formula) else None
    names = table.names
    if source is None or source.dag.has_values() or reading.is_claim or table.refutes is not None:
        return None
    if not 0 < len(names) <= _MOST_CLICKED_INPUTS or any(letter_name(x) != x for x in names):
        return None
    (function,) = functions_of(reading.subject, None)
    inputs = function.inputs
    if {*inputs} != {*names}:
        return None
    outputs = {tuple(row[names.index(x)] for x in inputs): row[-1] for row in table.rows()}
    signs = {False: "0", True: "1", None: "X"}
    return {
        "name": function.name,
        "inputs": inputs,
        "values": "".join(signs[outputs[row]] for row in product((False, True), repeat=len(names))),
    }
