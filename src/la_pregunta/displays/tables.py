"""Truth tables as in a textbook."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from la_pregunta.deadline import Deadline
from la_pregunta.errors import LimitError, UsageError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, from_source
from la_pregunta.expr.printer import to_text
from la_pregunta.expr.source import Source
from la_pregunta.expr.styles import style_for_display
from la_pregunta.limits import MAX_TABLE_COLUMNS
from la_pregunta.problems.posing import lines_of
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.problems.subject import formula_of, notation_of
from la_pregunta.questions.forms.table import (
    DONT_CARE,
    axes_of,
    subformulas,
    truth_columns,
    with_dont_cares,
)
from la_pregunta.report.truth_table import SYMBOLS, Column, Sheet, table_lines

_TITLE_WIDTH = 60  # of a lone formula that heads its column
_WIDEST_TITLE = 300
_NOTEBOOK_ROWS = 1024


def truth_table(
    *formulas: Input,
    steps: bool = False,
    symbols: str = "01",
    true_first: bool = False,
    timeout: float | None = None,
    notation: str = "auto",
) -> TruthTable:
    """A column for each formula, or for each premise and the conclusion of an argument.

    `steps` adds the subformulas, and `symbols` is "01", "TF" or "VF".
    """
    if not formulas:
        raise UsageError("truth_table needs a formula")
    deadline = Deadline(timeout)
    subjects = Reader(deadline, question="table", notation=notation).subjects(formulas)
    return TruthTable([*map(formula_of, subjects)], steps, symbols, true_first, deadline)


class TruthTable:
    """What `truth_table` returns. It prints as text, and shows as a table in a notebook."""

    def __init__(
        self,
        formulas: Sequence[Formula],
        steps: bool,
        symbols: str,
        true_first: bool,
        deadline: Deadline,
    ) -> None:
        if symbols.upper() not in SYMBOLS:
            raise UsageError(f"the symbols are 01, TF or VF, not {printable(symbols)}")
        notation, is_argument = notation_of(formulas), formulas[-1]._flat().is_argument
        if is_argument:
            formulas = [*formulas[:-1], *lines_of(formulas[-1])]
        whole, roots, frees = _in_one_dag(formulas)
        roles = ["premise" if is_argument else "formula"] * len(roots)
        roles[-1] = "conclusion" if is_argument else "formula"
        helpers = (
            [x for x in subformulas(whole._flat().dag, roots) if x not in roots] if steps else []
        )
        nodes, roles = helpers + roots, ["step"] * len(helpers) + roles
        if len(nodes) > MAX_TABLE_COLUMNS:
            raise LimitError(f"a table is limited to {MAX_TABLE_COLUMNS} columns of formulas")
        values = truth_columns(whole, nodes + [free for free in frees if free], deadline)
        for place, free in reversed([*enumerate(frees, len(helpers))]):
            if free:
                values[place] = with_dont_cares(values[place], values.pop())
        axes = axes_of(whole)
        if true_first:
            axes, values = [axis[::-1] for axis in axes], [own[::-1] for own in values]
        width = _TITLE_WIDTH if len(nodes) == 1 else _WIDEST_TITLE
        columns = [
            Column(*_title(whole, node, notation, width), own, role)
            for node, own, role in zip(nodes, values, roles, strict=True)
        ]
        self._main = columns[len(helpers) :]
        counterexamples = None
        if is_argument:
            rows = zip(*(column.values for column in self._main), strict=True)
            counterexamples = bytes(all(row[:-1]) and not row[-1] for row in rows)
        self._sheet = Sheet(whole.variables, axes, columns, counterexamples, symbols.upper())

    @property
    def variables(self) -> tuple[str, ...]:
        return tuple(self._sheet.names)

    @property
    def columns(self) -> list[str]:
        """The titles of those after the variables."""
        return [column.title for column in self._sheet.columns]

    @property
    def rows(self) -> list[list[Any]]:
        """The values of the variables, and then of the columns; None is a don't-care."""
        return list(self._each_row())

    def _each_row(self) -> Iterator[list[Any]]:
        values = zip(*(column.values for column in self._sheet.columns), strict=True)
        for row, own in zip(product(*self._sheet.axes), values, strict=True):
            yield [*row, *((False, True, None)[value] for value in own)]

    @property
    def counterexamples(self) -> list[int]:
        """For an argument, the indices of the rows that refute it."""
        return [row for row, refutes in enumerate(self._sheet.counterexamples or ()) if refutes]

    @property
    def verdict(self) -> str:
        """What the table shows, in sentences."""
        if self._sheet.counterexamples is not None:
            return self._argument_verdict()
        if len(self._main) == 1:
            return _kind_of(self._main[0].values).capitalize()
        lines = [f"{printable(x.title)} is {_kind_of(x.values, 'a ')}" for x in self._main]
        rows = zip(*(column.values for column in self._main), strict=True)
        differing = sum(0 in row and 1 in row for row in rows)
        lines.append(f"They differ in {_rows(differing)}." if differing else "They are equivalent.")
        return "\n".join(lines)

    def _argument_verdict(self) -> str:
        if count := len(self.counterexamples):
            return f"Not valid: the premises are true and the conclusion false in {_rows(count)}."
        rows = zip(*(column.values for column in self._main), strict=True)
        if not any(all(row[:-1]) for row in rows):
            return "Valid, but only because the premises contradict each other: anything follows."
        return "Valid: the conclusion is true in every row in which the premises are."

    def _lines(self, form: str) -> Iterator[str]:
        return table_lines(self._sheet, form)

    def to_csv(self) -> str:
        return "".join(self._lines("csv"))

    def to_markdown(self) -> str:
        return "".join(self._lines("markdown"))

    def to_latex(self) -> str:
        return "".join(self._lines("latex"))

    def __str__(self) -> str:
        return "".join(self._lines("text")).removesuffix("\n")

    def __repr__(self) -> str:
        return f"<TruthTable of {_rows(len(self._main[0].values))}>"

    def _repr_html_(self) -> str | None:
        return "".join(self._lines("html")) if len(self._main[0].values) <= _NOTEBOOK_ROWS else None


def _in_one_dag(formulas: Sequence[Formula]) -> tuple[Formula, list[int], list[int]]:
    """A formula over all their names, and in its Dag their nodes and those of their don't-cares."""
    dag = Dag()
    roots, frees = [], []
    for source in (formula._flat() for formula in formulas):
        moved = dag.absorb(source.dag)
        roots.append(moved[source.root])
        frees.append(moved[source.dont_care or op.FALSE])
    return from_source(Source(dag, roots[0])), roots, frees


def _title(whole: Formula, node: int, notation: str, width: int) -> tuple[str, Formula | None]:
    source = Source(whole._flat().dag, node)
    text = to_text(source.dag, node, width, style_for_display(notation, source))
    return (text, from_source(source)) if len(text) <= width else ("formula", None)


def _kind_of(values: bytes, article: str = "") -> str:
    cared = " that matters" * (DONT_CARE in values)
    if 0 not in values:
        return f"{article}tautology: true in every row{cared}."
    if 1 not in values:
        return f"{article}contradiction: false in every row{cared}."
    return f"contingent: true in {_rows(values.count(1))}, and false in {values.count(0):,}."


def _rows(count: int) -> str:
    return f"{count:,} row{'s' * (count != 1)}"
