"""The tab with the picture of a formula: its parts with their values, or its circuit."""

from __future__ import annotations

from la_pregunta.expr import operators as op
from la_pregunta.expr.formula import evaluate_under, to_source
from la_pregunta.problems.netlist import Netlist
from la_pregunta.report.pictures.diagrams import (
    CONTRADICTION,
    SUCCESS,
    Diagram,
    Vertex,
    formula_diagram,
)
from la_pregunta.report.pictures.placement import Placement, diagram_scene
from la_pregunta.report.values import value_text
from la_pregunta.report.working.gate_diagram import circuit_scene
from la_pregunta.web.documents import drawn
from la_pregunta.web.reading import Content, Reading, laid_out


def picture_view(reading: Reading) -> Content:
    """Several outputs have no one value, so their picture is the circuit."""
    kind = reading.query.drawn or ("gates" if isinstance(reading.subject, Netlist) else "parts")
    return _circuit(reading) if kind == "gates" else _parts(reading) | {"chosen": {"drawn": kind}}


def _circuit(reading: Reading) -> Content:
    form = reading.query.gates
    scene = circuit_scene(reading.function, None, form or None, reading.deadline, reading.warn)
    return {
        "chosen": {"drawn": "gates", "gates": form},
        "picture": drawn(scene, "circuit", "The circuit, with its inputs on the left"),
    }


def _parts(reading: Reading) -> Content:
    """Gives the formula's placed diagram, with the value of each part, for the page to draw."""
    formula = reading.about_tests(reading.formula)
    source = to_source(formula)
    diagram, nodes = formula_diagram(source, whole_comparisons=True, style=reading.style)
    placement, dag = Placement(diagram), source.dag
    # It begins at the verdict's assignment, if there is one.
    wanted = reading.question in ("satisfy", "optimize")
    for value in (wanted, not wanted):
        answer = reading.answer("satisfy" if value else "falsify", [formula])
        if answer:
            break
    assignment = dict(answer.assignment or {})
    for name in set(reading.query.flipped).intersection(dag.names):
        assignment[name] = not assignment[name]
    of_formulas, of_terms = evaluate_under(dag, assignment)
    boxes = []
    for node, vertex, box in zip(nodes, diagram.vertices, placement.boxes, strict=True):
        operator = dag.operator_of(node)
        is_term = operator in op.TERMS
        has_number = is_term and operator != op.CONSTANT and of_terms[node] is not None
        boxes.append(
            {
                "label": vertex.label,
                "centre": [box.x, box.y],
                "size": [box.width, box.height],
                "value": None if is_term else bool(of_formulas[node]),
                "number": value_text(of_terms[node]) if has_number else None,
                "variable": dag.detail(node) if operator == op.VARIABLE else None,
            }
        )
    arcs = [
        {"points": arrow, "operand": arc.end}
        for arc, arrow in zip(diagram.arcs, placement.arrows, strict=True)
    ]
    roles = [(label.x, label.y, label.text) for label in placement.roles]
    size = placement.width, placement.height
    numbers = laid_out({x: assignment[x] for x in assignment if x in dag.variables})
    scene = diagram_scene(Diagram([*map(_with_value, diagram.vertices, boxes)], diagram.arcs))
    content = {"size": size, "boxes": boxes, "arcs": arcs, "roles": roles, "numbers": numbers}
    return content | {"picture": drawn(scene, "formula", "The parts of the formula")}


def _with_value(vertex: Vertex, box: Content) -> Vertex:
    """The vertex as it is downloaded, where the page's own colours are not at hand."""
    if box["value"] is None:
        return vertex._replace(notes=[box["number"]] if box["number"] else [])
    return Vertex(vertex.label, SUCCESS if box["value"] else CONTRADICTION, ["FT"[box["value"]]])
