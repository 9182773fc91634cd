"""Truth tables as in a textbook, with a column for each formula and, on request, for its parts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

from la_pregunta.deadline import Deadline
from la_pregunta.errors import LimitError, UsageError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, from_source, to_source
from la_pregunta.expr.printer import to_text
from la_pregunta.expr.source import Source
from la_pregunta.expr.styles import style_for_display
from la_pregunta.expr.typed_style import TypedStyle
from la_pregunta.limits import MAX_TABLE_COLUMNS
from la_pregunta.problems.netlist import Netlist, formulas_of
from la_pregunta.problems.posing import lines_of
from la_pregunta.problems.subject import Subject, formula_of, notation_of
from la_pregunta.questions.forms.table import axes_of, truth_columns

DONT_CARE = 2  # stands in a column beside 0 and 1
SYMBOLS = {"01": "01X", "TF": "FTX", "VF": "FVX"}  # for false, true and a don't-care
_TITLE_WIDTH = 60  # of a lone formula that heads its column
_WIDEST_TITLE = 300


class Column(NamedTuple):
    """The values of one formula, a byte for each row. Pickles hold these fields."""

    title: str
    formula: Formula | None  # if it is short enough to be the title
    values: bytes
    role: str  # "step", "formula", "output", "premise" or "conclusion"


class Table(NamedTuple):
    """A truth table as data. Pickles hold these fields."""

    names: Sequence[str]
    axes: Sequence[Sequence[object]]  # the values of each variable; the first changes slowest
    columns: list[Column]
    refutes: bytes | None  # for an argument, whether each row is a counterexample
    symbols: str
    style: TypedStyle | None = None  # of the titles, if they are not in a notation's usual signs

    @property
    def results(self) -> list[Column]:
        """The columns of the formulas that were given, without those of their parts."""
        return [column for column in self.columns if column.role != "step"]

    @property
    def row_count(self) -> int:
        return len(self.columns[-1].values)

    @property
    def counterexamples(self) -> list[int]:
        return [row for row, refutes in enumerate(self.refutes or ()) if refutes]

    def rows(self) -> Iterator[list[Any]]:
        """Gives the values of the variables, and then of the columns; None is a don't-care."""
        for row, values in zip(product(*self.axes), across(self.columns), strict=True):
            yield [*row, *((False, True, None)[value] for value in values)]


Sheet = Table  # the name in released pickles


def across(columns: list[Column]) -> Iterator[tuple[int, ...]]:
    """Gives the values of the columns row by row."""
    return zip(*(column.values for column in columns), strict=True)


def tabulate(
    subjects: Sequence[Subject],
    steps: bool,
    symbols: str,
    true_first: bool,
    deadline: Deadline,
    style: TypedStyle | None = None,
) -> Table:
    """If the last formula is an argument, each premise and the conclusion get a column.

    So does each of the several outputs of a circuit, under its name.
    """
    if symbols.upper() not in SYMBOLS:
        raise UsageError(f"the symbols are 01, TF or VF, not {printable(symbols)}")
    formulas, names = _with_names(subjects)
    notation = style or notation_of(formulas)
    roles = ["output" if name else "formula" for name in names]
    if is_argument := to_source(formulas[-1]).is_argument:
        formulas = [*formulas[:-1], *lines_of(formulas[-1])]
        roles = ["premise"] * (len(formulas) - 1) + ["conclusion"]
        names = [""] * len(formulas)
    dag, roots, dont_cares = _in_one_dag([*map(to_source, formulas)])
    parts = [node for node in _subformulas(dag, roots) if node not in roots] if steps else []
    nodes, roles = parts + roots, ["step"] * len(parts) + roles
    if len(nodes) > MAX_TABLE_COLUMNS:
        raise LimitError(f"a table is limited to {MAX_TABLE_COLUMNS} columns of formulas")
    values = _columns_with_dont_cares(dag, nodes, [op.FALSE] * len(parts) + dont_cares, deadline)
    axes = axes_of(dag)
    if true_first:
        axes = {name: axis[::-1] for name, axis in axes.items()}
        values = [own[::-1] for own in values]
    width = _TITLE_WIDTH if len(nodes) == 1 else _WIDEST_TITLE
    columns = [
        Column(*((name, None) if name else _title(Source(dag, node), notation, width)), own, role)
        for node, own, role, name in zip(
            nodes, values, roles, [""] * len(parts) + names, strict=True
        )
    ]
    rows = across(columns[len(parts) :])
    refutes = bytes(all(row[:-1]) and not row[-1] for row in rows) if is_argument else None
    return Table(tuple(axes), [*axes.values()], columns, refutes, symbols.upper(), style)


def _with_names(subjects: Sequence[Subject]) -> tuple[list[Formula], list[str]]:
    """Gives the formulas that get a column, and the name of each that is one of several outputs."""
    formulas: list[Formula] = []
    names: list[str] = []
    for subject in subjects:
        if isinstance(subject, Netlist) and len(subject.outputs) > 1:
            formulas += formulas_of(subject)
            names += subject.outputs
        else:
            formulas.append(formula_of(subject))
            names.append("")
    return formulas, names


def _in_one_dag(sources: list[Source]) -> tuple[Dag, list[int], list[int]]:
    """Gives a Dag over all their names, their nodes in it, and the nodes of their don't-cares."""
    dag = Dag()
    roots, dont_cares = [], []
    for before, source in zip([None, *sources], sources, strict=False):
        if before is None or before.dag is not source.dag:
            moved = dag.absorb(source.dag)
        roots.append(moved[source.root])
        dont_cares.append(moved[source.dont_care or op.FALSE])
    return dag, roots, dont_cares


def _columns_with_dont_cares(
    dag: Dag, nodes: list[int], dont_cares: list[int], deadline: Deadline
) -> list[bytes]:
    """Gives each node's column, with DONT_CARE where its entry in `dont_cares` is true."""
    columns = truth_columns(dag, nodes + [x for x in dont_cares if x != op.FALSE], deadline)
    for place in reversed(range(len(nodes))):
        if dont_cares[place] != op.FALSE:
            pairs = zip(columns[place], columns.pop(), strict=True)
            columns[place] = bytes(DONT_CARE if is_free else value for value, is_free in pairs)
    return columns


def _subformulas(dag: Dag, roots: list[int]) -> list[int]:
    """Lists the compound formulas below the roots, each after its operands, from left to right."""
    found: list[int] = []
    seen: set[int] = set()
    pending = [(root, False) for root in reversed(roots)]
    while pending:
        node, is_complete = pending.pop()
        operator = dag.operator_of(node)
        if is_complete:
            found.append(node)
        elif node not in seen and operator not in op.LEAVES:
            seen.add(node)
            pending.append((node, True))
            if operator not in op.ATOMS:
                pending += [(operand, False) for operand in reversed(dag.operands(node))]
    return found


def _title(source: Source, notation: str | TypedStyle, width: int) -> tuple[str, Formula | None]:
    style = style_for_display(notation, source) if isinstance(notation, str) else notation
    text = to_text(source.dag, source.root, width, style)
    return (text, from_source(source)) if len(text) <= width else ("formula", None)
