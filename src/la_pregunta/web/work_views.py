"""The tabs of the page that show work, as plain data."""

from __future__ import annotations

from contextlib import suppress
from itertools import islice

from la_pregunta.errors import (
    LimitError,
    UsageError,
    printable,
)
from la_pregunta.expr import operators as op
from la_pregunta.expr.formula import evaluate_under, to_latex, to_source
from la_pregunta.expr.latex import latex_word
from la_pregunta.problems.netlist import Netlist
from la_pregunta.problems.subject import has_conditions
from la_pregunta.questions.forms.simplify import minimize
from la_pregunta.report.document import (
    WRITERS,
    Block,
    Heading,
    JustifiedLines,
    Paragraph,
    Words,
    formula_text,
)
from la_pregunta.report.minimal_forms import minimal_form_lines
from la_pregunta.report.pictures.diagrams import formula_diagram
from la_pregunta.report.pictures.karnaugh import map_scene
from la_pregunta.report.pictures.placement import Placement, diagram_scene
from la_pregunta.report.pictures.renderer import svg_of
from la_pregunta.report.pictures.search import search_diagram
from la_pregunta.report.tables import markdown_text
from la_pregunta.report.values import value_text
from la_pregunta.report.working.steps_prose import steps_document
from la_pregunta.report.working.table_forms import table_lines
from la_pregunta.report.working.truth_table import table_verdict
from la_pregunta.web.reading import Content, Reading, laid_out
from la_pregunta.working.karnaugh import KarnaughGrid
from la_pregunta.working.steps import Work
from la_pregunta.working.truth_table import tabulate

_FORMS = ("text", "markdown", "latex")
_MOST_ROWS = 512
_LONGEST_FORM = 20_000  # characters


def table_view(reading: Reading) -> Content:
    query, is_equiv = reading.query, reading.question == "equiv"
    has_columns = is_equiv or isinstance(reading.subject, Netlist)
    formulas = reading.subjects if has_columns else [reading.formula]
    formulas = [reading.about_tests(x) if has_conditions(x) else x for x in formulas]
    true_first = query.symbols != "01"
    table = tabulate(formulas, query.subformulas, query.symbols, true_first, reading.deadline)
    rows = list(islice(table.rows(), _MOST_ROWS + 1))
    is_whole = len(rows) <= _MOST_ROWS
    return {
        "variables": [*map(printable, table.names)],
        "columns": [[printable(x.title), x.role] for x in table.columns],
        "rows": [
            [x if x is None or isinstance(x, bool) else value_text(x) for x in row]
            for row in rows[:_MOST_ROWS]
        ],
        "counterexamples": [row for row in table.counterexamples if row < _MOST_ROWS],
        "is_whole": is_whole,
        "verdict": table_verdict(table),
        "copies": {form: "".join(table_lines(table, form)) for form in _FORMS if is_whole},
    }


def steps_view(reading: Reading) -> Content:
    question = "satisfy" if reading.question in ("satisfy", "optimize") else None
    work = Work(reading.about_tests(reading.formula), question, None, reading.deadline)
    blocks, picture = list(steps_document(work)), None
    with suppress(UsageError, LimitError):
        picture = svg_of(diagram_scene(search_diagram(work)))
    return {
        "blocks": [_block(block, work.notation) for block in blocks],
        "picture": picture,
        "copies": {form: WRITERS[form](work.notation).write(blocks) for form in _FORMS},
    }


def _block(block: Block, notation: str) -> Content:
    def parts(words: Words) -> list[object]:
        return [x if isinstance(x, str) else {"formula": formula_text(x, notation)} for x in words]

    if isinstance(block, Heading):
        return {"heading": block.text}
    if isinstance(block, Paragraph):
        return {"paragraph": parts(block.words)}
    if isinstance(block, JustifiedLines):
        return {"lines": [[label, parts(a), parts(b)] for label, a, b in block.rows]}
    return {"outline": [[depth, parts(words)] for depth, words in block.items]}


def minimal_view(reading: Reading) -> Content:
    if isinstance(reading.subject, Netlist):
        return _minimal_outputs(reading)
    formula, form = reading.formula, reading.query.form
    if has_conditions(formula):  # without a form, so that the result can be pasted
        result = minimize(formula, None, None, reading.deadline, reading.warn)
        content = {"no_map": "a Karnaugh map knows nothing of the order in which tests are made"}
    else:
        try:
            grid = KarnaughGrid(formula, None, form, reading.deadline)
            result, content = grid.minimal_form, {"picture": svg_of(map_scene(grid))}
        except UsageError as refusal:
            result = minimize(formula, None, form, reading.deadline)
            content = {"no_map": str(refusal)}
    text = printable(str(result))
    copies = {"text": text, "markdown": markdown_text(text)}
    return content | {
        "formula": text[:_LONGEST_FORM] + "…" * (len(text) > _LONGEST_FORM),
        "remark": result._remark(),
        "copies": copies | {"latex": f"${to_latex(result.formula)}$"},
    }


def _minimal_outputs(reading: Reading) -> Content:
    result = minimize(reading.subject, None, reading.query.form, reading.deadline)
    lines = [line.rstrip("\n") for line in minimal_form_lines(result)]
    text = ";  ".join(lines)
    equations = [f"${latex_word(x)} = {to_latex(own)}$" for x, own in result.formulas.items()]
    return {
        "no_map": "a Karnaugh map shows one output",
        "formula": text[:_LONGEST_FORM] + "…" * (len(text) > _LONGEST_FORM),
        "remark": result._remark(),
        "copies": {
            "text": "\n".join(lines),
            "markdown": "\n\n".join(map(markdown_text, lines)),
            "latex": "\n\n".join(equations),
        },
    }


def picture_view(reading: Reading) -> Content:
    """Gives the formula's placed diagram, with the value of each part, for the page to draw."""
    formula = reading.about_tests(reading.formula)
    source = to_source(formula)
    diagram, nodes = formula_diagram(source, whole_comparisons=True)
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
    return {"size": size, "boxes": boxes, "arcs": arcs, "roles": roles, "numbers": numbers}
