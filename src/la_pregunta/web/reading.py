"""The text of a query, read as the command would read it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cached_property
from itertools import islice, product
from typing import Any

from la_pregunta.choosing.derivations import is_derivation
from la_pregunta.cnf.clause_list import Cnf
from la_pregunta.cnf.lowering import clauses_as_dag
from la_pregunta.deadline import Deadline
from la_pregunta.errors import printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.formula import Formula, from_source, to_source
from la_pregunta.expr.names import LANGUAGES, NOTATIONS
from la_pregunta.expr.source import Source
from la_pregunta.expr.typed_style import TypedStyle, typed_style
from la_pregunta.formats.decoding import tidy
from la_pregunta.formats.detection import judge_format
from la_pregunta.problems.arrangement import Grid, arranged
from la_pregunta.problems.netlist import Netlist, formulas_of
from la_pregunta.problems.posing import claim_of, sides_of_claim, usual_question
from la_pregunta.problems.reading import Reader
from la_pregunta.problems.subject import Optimization, Subject, flattened, formula_of, source_of
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.ask import ask
from la_pregunta.questions.request import Request
from la_pregunta.report.boards.board import Lines, Puzzle, Shading, changed_cells, changed_names
from la_pregunta.report.boards.scenes import part_scene
from la_pregunta.report.pictures.renderer import svg_of
from la_pregunta.report.values import value_text
from la_pregunta.web.query import SECONDS, Query

Content = dict[str, Any]  # what goes to the page, as JSON
_MOST_VARIABLES = 2500  # of an assignment
_MOST_DRAWN = 40_000  # variables of an assignment that gets pictures
SEE_EACH_OUTPUT = "The truth table and the minimal form show each of them."
_DECLARATION = re.compile(r"^[^#\n]*\bin\b", re.MULTILINE)
_FLAG = re.compile(rf"--notation ({'|'.join(NOTATIONS)})\b")


class Reading:
    """The subjects of a query and the question about them, from which every view starts."""

    def __init__(self, query: Query, warnings: list[str]) -> None:
        self.query = query
        self.deadline = Deadline(SECONDS)
        question = query.question or ("equiv" if _is_derivation(query) else None)
        self.reader = reader = Reader(
            self.deadline,
            question=question,
            format=judge_format(tidy(query.text)) if query.notation == "auto" else None,
            notation=query.notation,
            warn=warnings.append,
        )
        # Without a file's name, this is formula text, a table or a judge's, and never a path.
        text = reader.from_bytes(query.text.encode(errors="replace"), None)
        (self.subject,) = reader.subjects([text])
        self.is_puzzle = _is_puzzle(source_of(self.subject))
        self.question = question or usual_question(self.subject)
        if self.is_puzzle and not question and self.question == "falsify":
            self.question = "satisfy"
        self.clauses = self.subject if isinstance(self.subject, Cnf) else None
        if isinstance(self.subject, Cnf):  # the views know variables by their names alone
            self.subject = from_source(Source(*clauses_as_dag(self.subject._clauses)))
        self.warn = warnings.append
        self.is_claim = self.question in ("equiv", "entails")
        self.subjects: list[Subject] = [self.subject]
        if self.is_claim:
            self.subjects = sides_of_claim(self.question, self.subjects)

    def answer(self, question: str, subjects: list[Subject]) -> Answer:
        """Asks the question. An unknown answer raises UnknownError, which the page shows."""
        request = Request(question, {"jobs": 1}, self.deadline, inputs=subjects, warn=self.warn)
        return ask(request)._definite()

    def about_tests(self, formula: Formula) -> Formula:
        """A condition from a program as a formula about its tests, for which work is shown."""
        return Reader(self.deadline, question="table").formula(formula)

    @cached_property
    def style(self) -> TypedStyle:
        """The symbols that were typed."""
        subjects = (
            formulas_of(self.subject) if isinstance(self.subject, Netlist) else [self.subject]
        )
        style = typed_style(*filter(None, map(source_of, subjects)))
        if style.signs.get(op.IFF) == "⊙" and "⊙" not in self.query.text:  # few would know it for =
            return TypedStyle(style.notation, style.signs | {op.IFF: "↔"}, style.tests)
        return style

    @property
    def puzzle(self) -> Puzzle:
        return Puzzle(self.subjects, self.reader)

    @property
    def function(self) -> Formula | Netlist:
        """What is minimised or built from gates: the formula, or all the outputs of a circuit."""
        return self.subject if isinstance(self.subject, Netlist) else self.formula

    @property
    def formula(self) -> Formula:
        """The formula that the text claims. For text with wishes, that is its hard part."""
        if isinstance(self.subject, Optimization) and self.subject._hard_part:
            return formula_of(self.subject._hard_part())
        formulas = [*map(formula_of, self.subjects)]
        if len(formulas) == 1:
            return formulas[0]
        flat, whole = to_source(claim_of(self.question, formulas)), flattened(self.subject)
        claim = Source(flat.dag, flat.root)
        claim.notation, claim.typed = whole.notation, whole.statements
        return from_source(claim)


def _is_derivation(query: Query) -> bool:
    """In a puzzle or a program, a line that opens with = is the rest of a long equation."""
    is_logic = query.notation not in ("code", *LANGUAGES) and not _DECLARATION.search(query.text)
    return is_logic and is_derivation(query.text)


def _is_puzzle(source: Source | None) -> bool:
    """Whether it declares unknowns and has rules for them, and so asks for a solution."""
    if source is None or not source.is_model or source.is_argument:
        return False
    dag = source.dag
    has_several_rules = len(source.statements or ()) > 1
    return has_several_rules or any(dag.operator_of(x) == op.CONSTRAINT for x in dag.payloads)


def remark(message: str) -> Content:
    """A warning or an error, with the notations that it offers in place of the command's flag."""
    text = _FLAG.sub(r"the \1 notation", message)
    text = text.replace("Give the ", "Choose the ").replace(" give the ", " choose the ")
    text = re.sub(r"; choose one with --output-name.*", f". {SEE_EACH_OUTPUT}", text)
    return {"text": text, "notations": [*dict.fromkeys(_FLAG.findall(message))]}


def laid_out(
    assignment: Mapping[str, Any],
    puzzle: Puzzle | None = None,
    is_code: bool = False,
    earlier: Mapping[str, Any] | None = None,
) -> Content:
    """With a `puzzle`, arrays are grids or pictures, marked where they differ from `earlier`."""
    changed = changed_names(earlier, assignment) if earlier else set()
    rest, pictures = dict(assignment), []
    for part in puzzle.parts(assignment) if puzzle and len(rest) <= _MOST_DRAWN else ():
        if puzzle and isinstance(part, Shading | Lines):
            drawn = [part.grid] if isinstance(part, Shading) else [part.horizontal, part.vertical]
            picture = svg_of(part_scene(puzzle, part, changed))
            pictures.append({"svg": picture, "name": " and ".join(grid.name for grid in drawn)})
            for grid in drawn:
                for row, column in product(grid.rows, grid.columns):
                    rest.pop(f"{grid.name}[{row},{column}]", None)
    shown = dict(islice(rest.items(), _MOST_VARIABLES))
    values, grids = [], []
    for item in arranged(shown) if puzzle else shown.items():
        if isinstance(item, Grid):
            cells = [["" if x is None else value_text(x) for x in row] for row in item.cells]
            marks = {"changed": sorted(changed_cells(item, changed))} if changed else {}
            grids.append(vars(item) | {"cells": cells} | marks)
        else:
            values.append([printable(item[0]), value_text(item[1], is_code)])
    content = {"values": values, "grids": grids, "left_out": len(rest) - len(shown)}
    return content | {"pictures": pictures} if pictures else content
