"""A truth table as a formula with don't-cares, or as a circuit if it has several outputs."""

from __future__ import annotations

from collections.abc import Callable

from la_pregunta.choosing.texts import Text
from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.evaluation import evaluate_rows
from la_pregunta.expr.formula import from_source
from la_pregunta.expr.source import Source
from la_pregunta.formats.tables.cells import LATEX, mentions
from la_pregunta.formats.tables.grid import Grid, read_grid
from la_pregunta.formats.tables.rows import (
    column_names,
    input_count,
    missing_row,
    refuse_contradictions,
)
from la_pregunta.problems.comparing import readings_of
from la_pregunta.problems.netlist import netlist_of_dag
from la_pregunta.problems.subject import Subject

_AS_BYTES = bytes.maketrans(b"01", b"\0\1")


def table_subject(text: str, deadline: Deadline) -> tuple[Subject, list[str]]:
    """Returns what the table says, and warnings."""
    grid, warnings = read_grid(text, deadline)
    count = input_count(grid)
    names = column_names(grid, count)
    refuse_contradictions(grid, count, deadline)
    if missing := missing_row(grid, count, deadline):
        warnings.append(_of_missing_rows(grid, names, missing))
    columns = _output_columns(grid, names, count, deadline, warnings.append)
    dag = Dag()
    products = _products(dag, names[:count], grid, deadline)

    def where(column: str, signs: str) -> int:
        deadline.check()
        total = op.FALSE
        for product, sign in zip(products, column, strict=True):
            if sign in signs:
                total = dag.make(op.OR, total, product) if total != op.FALSE else product
        return total

    outputs = []
    for name, column in columns.items():
        free = where(column, "01" if missing else "-")
        outputs.append(
            (name, where(column, "1"), dag.make(op.NOT, free, free) if missing else free)
        )
    if len(outputs) > 1:
        return netlist_of_dag(dag, names[:count], outputs, "standard"), warnings
    source = Source(dag, outputs[0][1])
    source.dont_care = outputs[0][2] or None
    source.headings = {outputs[0][0]: tuple(names[:count])}
    return from_source(source), warnings


def _of_missing_rows(grid: Grid, names: list[str], missing: str) -> str:
    row = ", ".join(f"{printable(x)} = {bit}" for x, bit in zip(names, missing, strict=False))
    warning = f"rows are missing, and are taken for don't-cares; the first has {row[:200]}"
    is_determined = len({row[: len(missing) - 1] for _, row in grid.rows}) == len(grid.rows)
    if is_determined and not grid.gaps and len(grid.rows) > 2 and len(grid.rows).bit_count() == 1:
        last = printable(names[len(missing) - 1])
        warning += f". If {last} is an output, put a bar or an empty column before the outputs"
    return warning


def _products(dag: Dag, names: list[str], grid: Grid, deadline: Deadline) -> list[int]:
    """The node that is true in each row."""
    literals = [{"1": x, "0": dag.make(op.NOT, x, x)} for x in map(dag.variable, names)]
    products = []
    for line, row in grid.rows:
        if line % 1024 == 0:
            deadline.check()
        product = op.TRUE
        for literal, sign in zip(literals, row, strict=False):
            if sign != "-":
                own = literal[sign]
                product = own if product == op.TRUE else dag.make(op.AND, product, own)
        products.append(product)
    return products


def _output_columns(
    grid: Grid, names: list[str], count: int, deadline: Deadline, warn: Callable[[str], object]
) -> dict[str, str]:
    """The values of each output. An argument has one, and a step to a later column is none."""
    columns = {x: "".join(row[x] for _, row in grid.rows) for x in range(count, len(names))}
    is_argument = names[-1].startswith("∴")
    steps = set()
    if len(columns) > 1 and grid.titles:
        titles = {x: grid.titles[x].removeprefix("∴").strip() for x in columns}
        dag, nodes = _formulas_of(titles, names[:count], deadline)
        steps = _steps(grid, titles, dag, nodes)
        for place in sorted(nodes.keys() if is_argument else nodes.keys() & steps):
            if line := _first_wrong(grid, dag, nodes[place], columns[place], count):
                warn(f"in line {line}, the value of {printable(titles[place])} is wrong")
    if is_argument:
        return {names[-1]: _argument_column(grid, count)}
    outputs: dict[str, str] = {}
    for place, column in columns.items():
        if place not in steps and outputs.setdefault(names[place], column) != column:
            message = f"two outputs have the name {printable(names[place])}"
            raise ParseError(message, grid.header_line, 1)
    return outputs


def _argument_column(grid: Grid, count: int) -> str:
    """False in the counterexamples. Only their marks tell premises from steps."""
    signs = []
    for place, (line, row) in enumerate(grid.rows):
        if place in grid.marked and row[-1] != "0":
            raise ParseError("the conclusion of a counterexample must be false", line, 1)
        refutes = place in grid.marked or (row[-1] == "0" and "0" not in row[count:-1])
        signs.append("10"[refutes])
    return "".join(signs)


def _formulas_of(
    titles: dict[int, str], inputs: list[str], deadline: Deadline
) -> tuple[Dag, dict[int, int]]:
    """The nodes of the titles that are formulas about the inputs. The Dag begins with those."""
    best = Dag(), dict[int, int]()
    for notation in ("standard", "logic", "digital"):
        dag, nodes = Dag(), {}
        for name in inputs:
            dag.variable(name)
        for place, title in titles.items():
            try:
                (script,) = readings_of([Text(title)], [], None, deadline).named(notation)
            except ParseError:
                continue
            own = script.rules
            if not own.dag.has_values() and set(own.dag.names) <= set(inputs):
                nodes[place] = dag.absorb(own.dag)[own.root]
        if len(nodes) > len(best[1]):
            best = dag, nodes
        if len(nodes) == len(titles):
            break
    return best


def _steps(grid: Grid, titles: dict[int, str], dag: Dag, nodes: dict[int, int]) -> set[int]:
    """The columns that hold a compound part of the formula of a later column."""
    if grid.delimiter == LATEX and len(grid.gaps) > 1:
        return {place for place in titles if place < grid.gaps[-1]}
    last = max(titles)
    if titles[last] == "formula":  # which was too long for a title
        return set(titles) - {last}
    compound = {x for x, node in nodes.items() if dag.operator_of(node) not in op.LEAVES}
    is_named = titles[last].isidentifier() and titles[last] not in (*dag.names, "true", "false")
    if is_named and last not in compound:
        return compound  # which lead up to outputs that have names
    steps, parts = set(), set[int]()
    for place in reversed(titles):
        if place not in nodes:
            later = [titles[x] for x in titles if x > place and titles[x] != titles[place]]
            if not titles[place].isalnum() and any(mentions(x, titles[place]) for x in later):
                steps.add(place)
            continue
        if place in compound and nodes[place] in parts:
            steps.add(place)
        pending = [nodes[place]]
        while pending:
            if dag.operator_of(node := pending.pop()) not in op.LEAVES:
                pending += set(dag.operands(node)) - parts
                parts.update(dag.operands(node))
    return steps


def _first_wrong(grid: Grid, dag: Dag, node: int, column: str, count: int) -> int | None:
    """The first line in which a column is not what its title gives."""
    rows = [(n, x, sign) for (n, x), sign in zip(grid.rows, column, strict=True) if "-" not in x]
    block = "".join(f"0{row[:count]}" for _, row, _ in rows).encode().translate(_AS_BYTES)
    values = evaluate_rows(dag, node, block)
    return next((n for (n, _, sign), x in zip(rows, values, strict=True) if sign != "01"[x]), None)
