"""The public truth table, what a table shows in words, and the table as JSON."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from la_pregunta.deadline import Deadline
from la_pregunta.errors import UsageError, checked_flag, printable
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.problems.subject import Subject
from la_pregunta.report.working.table_forms import table_lines
from la_pregunta.working.truth_table import DONT_CARE, Table, across, tabulate

_NOTEBOOK_ROWS = 1024


def truth_table(
    *formulas: Input,
    steps: bool = False,
    symbols: str = "01",
    true_first: bool = False,
    timeout: float | None = None,
    notation: str = "auto",
) -> TruthTable:
    """Makes a table with a column for each formula, line of an argument, or output of a circuit.

    `steps` adds the subformulas, and `symbols` is "01", "TF" or "VF".
    """
    if not formulas:
        raise UsageError("truth_table needs a formula")
    steps, true_first = checked_flag("steps", steps), checked_flag("true_first", true_first)
    deadline = Deadline(timeout)
    subjects = Reader(deadline, question="table", notation=notation).subjects(formulas)
    return TruthTable(subjects, steps, symbols, true_first, deadline)


class TruthTable:
    """What `truth_table` returns. It prints as text, and shows as a table in a notebook."""

    def __init__(
        self,
        formulas: Sequence[Subject],
        steps: bool,
        symbols: str,
        true_first: bool,
        deadline: Deadline,
    ) -> None:
        self._table = tabulate(formulas, steps, symbols, true_first, deadline)

    def __setstate__(self, state: dict[str, Table]) -> None:
        self._table = state.get("_table") or state["_sheet"]  # as released pickles call it

    @property
    def variables(self) -> tuple[str, ...]:
        return tuple(self._table.names)

    @property
    def columns(self) -> list[str]:
        """The titles of the columns that follow those of the variables."""
        return [column.title for column in self._table.columns]

    @property
    def rows(self) -> list[list[Any]]:
        """The values of the variables, and then of the columns; None is a don't-care."""
        return list(self._table.rows())

    @property
    def counterexamples(self) -> list[int]:
        """For an argument, the indices of the rows that refute it."""
        return self._table.counterexamples

    @property
    def verdict(self) -> str:
        """What the table shows, in sentences."""
        return table_verdict(self._table)

    def to_csv(self) -> str:
        return self._written("csv")

    def to_markdown(self) -> str:
        return self._written("markdown")

    def to_latex(self) -> str:
        return self._written("latex")

    def _written(self, form: str) -> str:
        return "".join(table_lines(self._table, form))

    def __str__(self) -> str:
        return self._written("text").removesuffix("\n")

    def __repr__(self) -> str:
        return f"<TruthTable of {_rows(self._table.row_count)}>"

    def _repr_html_(self) -> str | None:
        return self._written("html") if self._table.row_count <= _NOTEBOOK_ROWS else None


def table_content(table: Table) -> dict[str, object]:
    """Gives what `table --json` prints."""
    content: dict[str, object] = {"question": "table", "variables": table.names}
    if len(table.columns) > 1 or table.refutes is not None:
        content["columns"] = [column.title for column in table.columns]
        content["verdict"] = table_verdict(table)
    if table.refutes is not None:
        content["counterexamples"] = table.counterexamples
    return content | {"rows": list(table.rows())}


def table_verdict(table: Table) -> str:
    """Says whether an argument is valid, or what kind each formula is and whether they agree."""
    if table.refutes is not None:
        return _argument_verdict(table)
    if len(table.results) == 1:
        return _kind_of(table.results[0].values).capitalize()
    lines = [f"{printable(x.title)} is {_kind_of(x.values, 'a ')}" for x in table.results]
    if table.results[-1].role == "output":
        return "\n".join(lines)
    differing = sum(0 in row and 1 in row for row in across(table.results))
    lines.append(f"They differ in {_rows(differing)}." if differing else "They are equivalent.")
    return "\n".join(lines)


def _argument_verdict(table: Table) -> str:
    if count := len(table.counterexamples):
        return f"Not valid: the premises are true and the conclusion false in {_rows(count)}."
    if not any(all(row[:-1]) for row in across(table.results)):
        return "Valid, but only because the premises contradict each other: anything follows."
    return "Valid: the conclusion is true in every row in which the premises are."


def _kind_of(values: bytes, article: str = "") -> str:
    cared = " that matters" * (DONT_CARE in values)
    if 0 not in values:
        return f"{article}tautology: true in every row{cared}."
    if 1 not in values:
        return f"{article}contradiction: false in every row{cared}."
    return f"contingent: true in {_rows(values.count(1))}, and false in {values.count(0):,}."


def _rows(count: int) -> str:
    return f"{count:,} row{'s' * (count != 1)}"
