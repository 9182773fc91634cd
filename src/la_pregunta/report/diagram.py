"""What `draw` shows, as labelled nodes and arcs: the formula's DAG, or its implication graph."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from la_pregunta.errors import printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.formula import Formula
from la_pregunta.expr.printer import label_of, to_text

if TYPE_CHECKING:
    from networkx import DiGraph

OPERATOR, LEAF, CONTRADICTION, SUCCESS = "#dbe9f6", "#fdf3d0", "#f4a6a6", "#b8e0c2"
_PLAIN_TERMS = (op.VALUE, op.CONSTANT)
_ALONE = "#ffffff"
_COMPONENTS = ("#b8e0c2", "#bcd4f0", "#f7e3a1", "#d9c5ee", "#f6cfa8", "#b5e3e0", "#dfe8a8")
_IN_ORDER = {op.IMPLIES: ("if", "then"), op.IMPLIED: ("then", "if"), op.ITE: ("if", "then", "else")}
_IN_ORDER |= dict.fromkeys(
    (op.SUBTRACT, op.DIVIDE, op.MODULO, *range(op.LESS, op.CONSTRAINT)), ("left", "right")
)


class Diagram(NamedTuple):
    labels: list[str]
    colours: list[str]
    arcs: list[tuple[int, int, str]]  # from, to, label
    notes: dict[int, list[str]]  # lines of smaller type below a label


def formula_diagram(formula: Formula) -> Diagram:
    """Arcs lead to operands. A shared part is drawn once."""
    return diagram_and_nodes(formula)[0]


def diagram_and_nodes(
    formula: Formula, whole_comparisons: bool = False
) -> tuple[Diagram, list[int]]:
    """Also the node of the formula's Dag that each box stands for.

    With `whole_comparisons`, one between plain numbers or words is a single box.
    """
    source = formula._flat()
    dag = source.dag
    diagram = Diagram([], [], [], {})
    index_of = {source.root: 0}
    nodes = [source.root]
    for index, node in enumerate(nodes):
        operator, left, right = dag.node(node)
        is_written_out = operator in _PLAIN_TERMS or (
            whole_comparisons
            and op.EQUAL <= operator < op.CONSTRAINT
            and all(dag.operator_of(side) in _PLAIN_TERMS for side in (left, right))
        )
        is_leaf = operator < op.NOT or is_written_out
        if operator == op.VARIABLE:
            label = dag.names[left]
        elif is_written_out:
            label = to_text(dag, node)
        else:
            label = label_of(dag, node)
        operands = [] if is_leaf else [left] if operator in (op.NOT, op.ABSOLUTE) else [left, right]
        if operator == op.ITE:
            operands = [left, *dag.node(right)[1:]]
        elif op.AT_MOST <= operator <= op.EXACTLY or operator == op.CONSTRAINT:
            operands = []
            while left != op.EMPTY:
                _, left, member = dag.node(left)
                operands.append(member)
            operands.reverse()
        diagram.labels.append(printable(label))
        diagram.colours.append(LEAF if is_leaf else OPERATOR)
        for place, operand in enumerate(operands):
            if index_of.setdefault(operand, len(nodes)) == len(nodes):
                nodes.append(operand)
            role = _IN_ORDER[operator][place] if operator in _IN_ORDER else ""
            diagram.arcs.append((index, index_of[operand], role))
    return diagram, nodes


def implication_diagram(graph: DiGraph, numbers: Mapping[int, int] | None = None) -> Diagram:
    """Each larger component has a colour and a number, or the one that its literals are given."""
    from networkx import strongly_connected_components

    index_of = {node: index for index, node in enumerate(graph)}
    colours = [_ALONE] * len(index_of)
    notes = {index_of[node]: [f"C{number}"] for node, number in (numbers or {}).items()}
    larger = [part for part in strongly_connected_components(graph) if len(part) > 1]
    for number, part in enumerate(larger):
        clash = any((-x if isinstance(x, int) else f"~{x}") in part for x in part)
        for index in map(index_of.__getitem__, part):
            colours[index] = CONTRADICTION if clash else _COMPONENTS[number % len(_COMPONENTS)]
            own = [f"C{number + 1}"] if numbers is None else notes.get(index, [])
            notes[index] = [" ".join([*own, *["clash"] * clash])]
    labels = [printable(str(node)) for node in graph]
    return Diagram(labels, colours, [(index_of[a], index_of[b], "") for a, b in graph.edges], notes)


def as_dot(diagram: Diagram) -> str:
    lines = ["digraph {", '  node [shape=box, style="rounded,filled"];']
    for index, (label, colour) in enumerate(zip(diagram.labels, diagram.colours, strict=True)):
        note = "\\n".join(map(_dot_text, diagram.notes.get(index, ())))
        more = f', xlabel="{note}"' if note else ""
        lines.append(f'  n{index} [label="{_dot_text(label)}", fillcolor="{colour}"{more}];')
    for start, end, role in diagram.arcs:
        lines.append(f"  n{start} -> n{end}" + (f' [label="{role}"];' if role else ";"))
    return "\n".join([*lines, "}\n"])


def _dot_text(text: str) -> str:
    return text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
