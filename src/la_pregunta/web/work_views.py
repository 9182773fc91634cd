"""The tabs of the page that show work, as plain data."""

from __future__ import annotations

from contextlib import suppress
from itertools import islice

from la_pregunta.displays.karnaugh import KarnaughMap
from la_pregunta.displays.tables import TruthTable
from la_pregunta.displays.work import Steps
from la_pregunta.errors import (
    LimitError,
    UsageError,
    printable,
)
from la_pregunta.expr import operators as op
from la_pregunta.expr.formula import evaluate_under, to_latex
from la_pregunta.problems.subject import formula_of
from la_pregunta.questions.forms.simplify import minimize
from la_pregunta.questions.work import Work
from la_pregunta.report.diagram import diagram_and_nodes
from la_pregunta.report.document import (
    WRITERS,
    Block,
    Heading,
    Lines,
    Paragraph,
    Words,
    formula_text,
)
from la_pregunta.report.layout import arc_labels, curves, lay_out
from la_pregunta.report.steps import steps_document
from la_pregunta.report.tables import markdown_line
from la_pregunta.report.values import value_text
from la_pregunta.web.reading import Content, Reading, laid_out

_FORMS = ("text", "markdown", "latex")
_MOST_ROWS = 512
_LONGEST_FORM = 20_000  # characters


def table_view(reading: Reading) -> Content:
    query, is_equiv = reading.query, reading.question == "equiv"
    formulas = [*map(formula_of, reading.subjects)] if is_equiv else [reading.formula]
    true_first = query.symbols != "01"
    table = TruthTable(formulas, query.subformulas, query.symbols, true_first, reading.deadline)
    rows = list(islice(table._each_row(), _MOST_ROWS + 1))
    is_whole = len(rows) <= _MOST_ROWS
    return {
        "variables": [*map(printable, table.variables)],
        "columns": [[printable(x.title), x.role] for x in table._sheet.columns],
        "rows": [
            [x if x is None or isinstance(x, bool) else value_text(x) for x in row]
            for row in rows[:_MOST_ROWS]
        ],
        "counterexamples": [row for row in table.counterexamples if row < _MOST_ROWS],
        "is_whole": is_whole,
        "verdict": table.verdict,
        "copies": {form: "".join(table._lines(form)) for form in _FORMS if is_whole},
    }


def steps_view(reading: Reading) -> Content:
    question = "satisfy" if reading.question in ("satisfy", "optimize") else None
    work = Work(reading.formula, question, None, reading.deadline)
    blocks, picture = list(steps_document(work)), None
    with suppress(UsageError, LimitError):
        picture = Steps(work).to_svg()
    return {
        "blocks": [_block(block, work.notation) for block in blocks],
        "picture": picture,
        "copies": _copies(blocks, work.notation),
    }


def _block(block: Block, notation: str) -> Content:
    def parts(words: Words) -> list[object]:
        return [x if isinstance(x, str) else {"formula": formula_text(x, notation)} for x in words]

    if isinstance(block, Heading):
        return {"heading": block.text}
    if isinstance(block, Paragraph):
        return {"paragraph": parts(block.words)}
    if isinstance(block, Lines):
        return {"lines": [[label, parts(a), parts(b)] for label, a, b in block.rows]}
    return {"outline": [[depth, parts(words)] for depth, words in block.items]}


def _copies(blocks: list[Block], notation: str) -> dict[str, str]:
    return {form: WRITERS[form](notation).write(blocks) for form in _FORMS}


def minimal_view(reading: Reading) -> Content:
    formula, form = reading.formula, reading.query.form
    try:
        karnaugh = KarnaughMap(formula, None, form, reading.deadline)
        result, content = karnaugh.minimal_form, {"picture": karnaugh.to_svg()}
    except UsageError as refusal:
        result, content = minimize(formula, None, form, reading.deadline), {"no_map": str(refusal)}
    text = printable(str(result))
    copies = {"text": text, "markdown": markdown_line([text])[2:-3]}
    return content | {
        "formula": text[:_LONGEST_FORM] + "…" * (len(text) > _LONGEST_FORM),
        "remark": result._remark(),
        "copies": copies | {"latex": f"${to_latex(result.formula)}$"},
    }


def picture_view(reading: Reading) -> Content:
    formula = reading.formula
    diagram, nodes = diagram_and_nodes(formula, whole_comparisons=True)
    layout, dag = lay_out(diagram), formula._flat().dag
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
    for index, node in enumerate(nodes):
        operator, left, _ = dag.node(node)
        is_term = op.VALUE <= operator < op.EQUAL
        boxes.append(
            {
                "label": diagram.labels[index],
                "centre": layout.centres[index],
                "size": [layout.widths[index], layout.heights[index]],
                "value": None if is_term else bool(of_formulas[node]),
                "number": value_text(of_terms[node])
                if is_term and operator != op.CONSTANT
                else None,
                "variable": dag.names[left] if operator == op.VARIABLE else None,
            }
        )
    arcs = [
        {"points": curve[:3], "operand": arc[1]}
        for arc, curve in zip(diagram.arcs, curves(diagram, layout), strict=True)
    ]
    roles = list(arc_labels(diagram, layout))
    numbers = laid_out({x: assignment[x] for x in assignment if x in dag.variables}, False)
    return {"size": layout.size, "boxes": boxes, "arcs": arcs, "roles": roles, "numbers": numbers}
