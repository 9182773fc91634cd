"""The search that `steps` shows, as a diagram: an implication graph, or the tree of DPLL."""

from __future__ import annotations

from collections.abc import Callable
from textwrap import wrap

from la_pregunta.errors import UsageError
from la_pregunta.questions.forms.implication_graph import graph_of
from la_pregunta.report.document import Notation, formula_text
from la_pregunta.report.pictures.diagrams import (
    CONTRADICTION,
    LEAF,
    OPERATOR,
    SUCCESS,
    Arc,
    Diagram,
    Vertex,
    implication_diagram,
)
from la_pregunta.working.steps import MOST_SHOWN, Work

_NOTE_WIDTH = 26  # characters


def search_diagram(work: Work, style: Notation | None = None) -> Diagram:
    if not work.method:
        raise UsageError("there are too many clauses to draw the search")

    def text_of(literal: int) -> str:
        return formula_text(work.literal(literal), style or work.notation)

    return (_implications if work.method == "two-sat" else _decision_tree)(work, text_of)


def _implications(work: Work, text_of: Callable[[int], str]) -> Diagram:
    graph = graph_of(work.clauses)
    graph.add_nodes_from(x for v in range(1, work.clauses.variable_count + 1) for x in (v, -v))
    number_of = {x: n for n, component in enumerate(work.components, 1) for x in component}
    return implication_diagram(graph, number_of, text_of)


def _decision_tree(work: Work, text_of: Callable[[int], str]) -> Diagram:
    """A vertex is a decision, and its notes list the literals that follow from it."""
    vertices, arcs = [Vertex("start", OPERATOR, [])], []
    implied: dict[tuple[int, str], list[str]] = {}  # by vertex, and by "unit" or "pure"
    path = [0]

    def add(label: str, colour: str, depth: int) -> None:
        del path[depth + 1 :]
        arcs.append(Arc(path[-1], len(vertices)))
        path.append(len(vertices))
        vertices.append(Vertex(label, colour, []))

    for kind, literal, clause, depth in work.events[:MOST_SHOWN]:
        if kind == "conflict":
            add(f"conflict in {clause}", CONTRADICTION, depth)
        elif kind in ("unit", "pure"):
            implied.setdefault((path[-1], kind), []).append(text_of(literal))
        else:
            add(f"try {text_of(literal)}", OPERATOR, depth)
    if work.is_search_cut:
        add("and so on", LEAF, work.events[MOST_SHOWN].depth)
    elif work.values is not None:
        add("all true", SUCCESS, len(path))
    for (index, kind), literals in implied.items():
        vertices[index].notes.extend(wrap(f"{kind}: {', '.join(literals)}", _NOTE_WIDTH))
    return Diagram(vertices, arcs)
