"""The answer to a query: each view puts an existing question and its report into plain data."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from itertools import islice
from typing import Any

from la_pregunta.displays.karnaugh import KarnaughMap
from la_pregunta.displays.tables import TruthTable
from la_pregunta.displays.work import Steps
from la_pregunta.errors import (
    OUT_OF_MEMORY,
    Error,
    InternalError,
    LimitError,
    ParseError,
    UnknownError,
    UsageError,
    printable,
)
from la_pregunta.expr import operators as op
from la_pregunta.expr.formula import evaluate_under, to_latex
from la_pregunta.problems.arrangement import Grid, arranged
from la_pregunta.problems.costs.objectives import cost_goal
from la_pregunta.problems.posing import decision_goal, goal_of
from la_pregunta.problems.subject import formula_of, notation_of
from la_pregunta.questions.deciding.decide import decide
from la_pregunta.questions.deciding.optimize import Optimizer
from la_pregunta.questions.forms.simplify import minimize
from la_pregunta.questions.solutions.count import count
from la_pregunta.questions.solutions.models import models
from la_pregunta.questions.solutions.why import why
from la_pregunta.questions.work import Work
from la_pregunta.report.conflict import conflict_text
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
from la_pregunta.report.models import count_text
from la_pregunta.report.steps import steps_document
from la_pregunta.report.tables import markdown_line
from la_pregunta.report.text import (
    caveats,
    is_good_news,
    readings,
    sides_sentence,
    verdict_sentence,
)
from la_pregunta.report.values import model_text, value_text
from la_pregunta.web.query import TIME_IS_UP, Query
from la_pregunta.web.reading import Content, Reading, remark

_FORMS = ("text", "markdown", "latex")
_MOST_ROWS = 512
_MOST_VARIABLES = 2500  # of an assignment
_MOST_SOLUTIONS = 16
_COUNTING_SECONDS = 3
_LONGEST_COUNT = 60  # digits
_LONGEST_FORM = 20_000  # characters


def content_for(query: Query) -> Content:
    warnings: list[str] = []
    try:
        content = _VIEWS[query.view](Reading(query, warnings))
    except ParseError as error:
        content = {"error": remark(error.message) | {"line": error.line, "column": error.column}}
    except InternalError as error:
        content = {"error": remark(f"internal fault: {error}")}
    except Error as error:
        is_late = isinstance(error, UnknownError) and "time ran out" in str(error)
        content = {"error": remark(TIME_IS_UP if is_late else str(error))}
    except MemoryError:
        content = {"error": remark(OUT_OF_MEMORY)}
    return content | {"warnings": [*map(remark, warnings)]}


def _verdict(reading: Reading) -> Content:
    request, subjects = reading.request(reading.question), reading.subjects
    if reading.question == "optimize":
        answer = Optimizer(request, cost_goal(reading.subject, None)).run()
    else:
        answer = decide(request, decision_goal(reading.question, subjects, None))
    if answer.status == "unknown":
        raise UnknownError(answer.reason)
    is_code = notation_of(subjects) == "code"
    return {
        "sentence": verdict_sentence(answer),
        "is_good": is_good_news(answer),
        "assignment": _laid_out(answer.assignment or {}, not is_code, is_code),
        "remarks": "".join([*sides_sentence(answer), *caveats(answer)]).splitlines(),
        "readings": [line.rstrip().split(": ", 1) for line in readings(subjects, "")],
        "solver": f"{answer.solver} ({answer.reason})",
    }


def _laid_out(assignment: Mapping[str, Any], as_arrays: bool, is_code: bool = False) -> Content:
    shown = dict(islice(assignment.items(), _MOST_VARIABLES))
    values, grids = [], []
    for item in arranged(shown) if as_arrays else shown.items():
        if isinstance(item, Grid):
            cells = [["" if x is None else value_text(x) for x in row] for row in item.cells]
            grids.append(vars(item) | {"cells": cells})
        else:
            values.append([printable(item[0]), value_text(item[1], is_code)])
    return {"values": values, "grids": grids, "left_out": len(assignment) - len(shown)}


def _table(reading: Reading) -> Content:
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


def _steps(reading: Reading) -> Content:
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


def _minimal(reading: Reading) -> Content:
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


def _picture(reading: Reading) -> Content:
    formula = reading.formula
    diagram, nodes = diagram_and_nodes(formula, whole_comparisons=True)
    layout, dag = lay_out(diagram), formula._flat().dag
    # It begins at the verdict's assignment, if there is one.
    wanted = reading.question in ("satisfy", "optimize")
    for value in (wanted, not wanted):
        answer = decide(reading.request("satisfy"), goal_of(formula, value, None))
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
    numbers = _laid_out({x: assignment[x] for x in assignment if x in dag.variables}, False)
    return {"size": layout.size, "boxes": boxes, "arcs": arcs, "roles": roles, "numbers": numbers}


def _solutions(reading: Reading) -> Content:
    """Of a claim, its counterexamples."""
    formula, value, deadline = reading.formula, not reading.is_claim, reading.deadline
    found = list(
        models(formula, value=value, limit=_MOST_SOLUTIONS + 1, timeout=deadline.remaining, jobs=1)
    )
    if not found and value:
        text = "".join(conflict_text(why(formula, timeout=deadline.remaining, jobs=1)))
        return {"conflict": text.splitlines(), "copies": {"text": text}}
    total = str(len(found))
    if len(found) > _MOST_SOLUTIONS:
        total = f"More than {_MOST_SOLUTIONS}"
        with suppress(UnknownError):
            seconds = min(_COUNTING_SECONDS, deadline.remaining)
            total = count_text(count(formula, value=value, timeout=seconds, jobs=1))[0]
    shown = found[:_MOST_SOLUTIONS]
    return {
        "count": total if len(total) <= _LONGEST_COUNT else f"Over 10^{len(total) - 1}",
        "noun": "solution" if value else "counterexample",
        "solutions": [_laid_out(assignment, True) for assignment in shown],
        "copies": {"text": "".join(map(model_text, shown))} if shown else {},
    }


_VIEWS = {
    "verdict": _verdict,
    "table": _table,
    "steps": _steps,
    "minimal": _minimal,
    "picture": _picture,
    "solutions": _solutions,
}
