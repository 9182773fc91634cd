"""Graphs to be drawn, as labelled vertices and arcs: a formula's DAG, or an implication graph."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from la_pregunta.errors import printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.printer import Style, label_of, to_text
from la_pregunta.expr.source import Source

if TYPE_CHECKING:
    from networkx import DiGraph

OPERATOR, LEAF, CONTRADICTION, SUCCESS = "#dbe9f6", "#fdf3d0", "#f4a6a6", "#b8e0c2"
_ALONE = "#ffffff"
_COMPONENTS = ("#b8e0c2", "#bcd4f0", "#f7e3a1", "#d9c5ee", "#f6cfa8", "#b5e3e0", "#dfe8a8")


class Vertex(NamedTuple):
    label: str
    colour: str
    notes: list[str]  # lines of smaller type below the label


class Arc(NamedTuple):
    start: int  # the index of a vertex
    end: int
    role: str = ""  # its label, such as "if" or "then"


class Diagram(NamedTuple):
    """A directed graph that has no places yet."""

    vertices: list[Vertex]
    arcs: list[Arc]


def formula_diagram(
    source: Source, whole_comparisons: bool = False, style: Style | None = None
) -> tuple[Diagram, list[int]]:
    """Gives the diagram, and the node that each vertex stands for. A shared part is drawn once.

    With `whole_comparisons`, a comparison between plain numbers or words is a single vertex.
    With a `style`, the connectives have its signs.
    """
    dag, diagram = source.dag, Diagram([], [])
    nodes, index_of = [source.root], {source.root: 0}
    for index, node in enumerate(nodes):
        operator, operands, label = dag.operator_of(node), dag.operands(node), label_of(dag, node)
        is_plain = all(dag.operator_of(side) in (op.VALUE, op.CONSTANT) for side in operands)
        is_whole = whole_comparisons and operator in op.COMPARISONS and is_plain
        if is_whole:
            operands, label = [], to_text(dag, node)
        elif style and operator in op.CONNECTIVES:
            label = style.spellings[operator].strip(" (") or "·"  # a product may have no sign
        colour = LEAF if is_whole or operator in op.LEAVES else OPERATOR
        diagram.vertices.append(Vertex(printable(label), colour, []))
        for place, operand in enumerate(operands):
            if operand not in index_of:
                index_of[operand] = len(nodes)
                nodes.append(operand)
            role = op.OPERATORS[operator].role_at(place)
            diagram.arcs.append(Arc(index, index_of[operand], role))
    return diagram, nodes


def implication_diagram(
    graph: DiGraph, numbers: Mapping[int, int] | None = None, label: Callable[[Any], str] = str
) -> Diagram:
    """Each strongly connected component of two or more literals gets a colour and a number.

    `numbers` gives the number of each literal's component instead, also of one that is alone.
    """
    from networkx import strongly_connected_components

    colours = dict.fromkeys(graph, _ALONE)
    notes = {literal: [f"C{number}"] for literal, number in (numbers or {}).items()}
    larger = [part for part in strongly_connected_components(graph) if len(part) > 1]
    for place, part in enumerate(larger):
        clashes = any((-x if isinstance(x, int) else f"~{x}") in part for x in part)
        for literal in part:
            colours[literal] = CONTRADICTION if clashes else _COMPONENTS[place % len(_COMPONENTS)]
            words = [f"C{place + 1}"] if numbers is None else notes.get(literal, [])
            notes[literal] = [" ".join([*words, "clash"] if clashes else words)]
    index_of = {literal: index for index, literal in enumerate(graph)}
    return Diagram(
        [Vertex(printable(label(x)), colours[x], notes.get(x, [])) for x in graph],
        [Arc(index_of[start], index_of[end]) for start, end in graph.edges],
    )


def dot_of(diagram: Diagram) -> str:
    """Writes the diagram for Graphviz, which does its own placing."""
    lines = ["digraph {", '  node [shape=box, style="rounded,filled"];']
    for index, (label, colour, notes) in enumerate(diagram.vertices):
        note = "\\n".join(map(_dot_text, notes))
        more = f', xlabel="{note}"' if note else ""
        lines.append(f'  n{index} [label="{_dot_text(label)}", fillcolor="{colour}"{more}];')
    for start, end, role in diagram.arcs:
        lines.append(f"  n{start} -> n{end}" + (f' [label="{role}"];' if role else ";"))
    return "\n".join([*lines, "}\n"])


def _dot_text(text: str) -> str:
    return text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
