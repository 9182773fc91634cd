"""The work behind an answer, for programs and as a picture."""

from __future__ import annotations

from textwrap import wrap
from typing import Any

from la_pregunta.errors import UsageError
from la_pregunta.expr.formula import Formula
from la_pregunta.questions.work import Work
from la_pregunta.report.diagram import (
    CONTRADICTION,
    LEAF,
    OPERATOR,
    SUCCESS,
    Diagram,
    implication_diagram,
)
from la_pregunta.report.document import formula_text
from la_pregunta.report.steps import MOST_SHOWN

_NOTE_WIDTH = 26  # characters


def steps_content(work: Work) -> dict[str, Any]:
    """Formulas are in the standard notation. Literals are numbers, from 1, in `variables`."""

    def text(formula: Formula) -> str:
        return formula_text(formula, "standard")

    search: dict[str, Any] | None = None
    if work.method == "two-sat":
        search = {"solver": work.method, "components": work.components}
    elif work.method:
        events = [event._asdict() for event in work.events]
        search = {"solver": work.method, "events": events, "complete": work.has_ended}
    lines = enumerate(work.refutation or (), work.clauses.count + 1)
    refutation = [
        {"line": line, "clause": literals, "parents": parents, "pivot": pivot}
        for line, (literals, parents, pivot) in lines
    ]
    return {
        "question": work.question,
        "status": work.answer.status,
        "assignment": work.answer.assignment,
        "solver": work.answer.solver,
        "reason": work.answer.reason,
        "target": None if work.target is None else text(work.target),
        "normal_forms": {
            own.form: {
                "lines": [{"law": law, "formula": text(formula)} for law, formula in own.lines],
                "complete": own.is_complete,
            }
            for own in work.derivations
        },
        "variables": work.names if work.method else None,
        "helpers": {name: text(part) for name, part in work.helpers.items()},
        "clauses": list(work.clauses) if work.method else None,
        "search": search,
        "refutation": None if work.refutation is None else refutation,
    }


def search_diagram(work: Work) -> Diagram:
    if not work.method:
        raise UsageError("there are too many clauses to draw the search")
    return _implications(work) if work.method == "two-sat" else _tree(work)


def _literal_text(work: Work, literal: int) -> str:
    return formula_text(work.literal(literal), work.notation)


def _implications(work: Work) -> Diagram:
    from la_pregunta.questions.forms.implication_graph import graph_of

    graph = graph_of(work.clauses)
    graph.add_nodes_from(x for v in range(1, work.clauses.variable_count + 1) for x in (v, -v))
    number_of = {x: n for n, component in enumerate(work.components, 1) for x in component}
    diagram = implication_diagram(graph, number_of)
    return diagram._replace(labels=[_literal_text(work, literal) for literal in graph])


def _tree(work: Work) -> Diagram:
    """A node is a decision, and its notes are what follows from it."""
    diagram = Diagram(["start"], [OPERATOR], [], {})
    forced: dict[int, dict[str, list[str]]] = {0: {}}
    path = [0]

    def add(label: str, colour: str, depth: int) -> None:
        del path[depth + 1 :]
        diagram.arcs.append((path[-1], len(diagram.labels), ""))
        path.append(len(diagram.labels))
        diagram.labels.append(label)
        diagram.colours.append(colour)

    for kind, literal, clause, depth in work.events[:MOST_SHOWN]:
        if kind == "conflict":
            add(f"conflict in {clause}", CONTRADICTION, depth)
        elif kind in ("unit", "pure"):
            forced.setdefault(path[-1], {}).setdefault(kind, []).append(
                _literal_text(work, literal)
            )
        else:
            add(f"try {_literal_text(work, literal)}", OPERATOR, depth)
    if len(work.events) > MOST_SHOWN or not work.has_ended:
        add("and so on", LEAF, work.events[MOST_SHOWN].depth)
    elif work.values is not None:
        add("all true", SUCCESS, len(path))
    for node, own in forced.items():
        notes = (f"{kind}: {', '.join(literals)}" for kind, literals in own.items())
        diagram.notes[node] = [line for note in notes for line in wrap(note, _NOTE_WIDTH)]
    return diagram
