"""The public object for a truth tree, and the tree as text, Markdown, LaTeX and JSON."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from typing import Any

from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError, UsageError, display_width, printable
from la_pregunta.expr.formula import Formula
from la_pregunta.expr.latex import latex_of
from la_pregunta.expr.names import written
from la_pregunta.expr.operators import OPERATORS
from la_pregunta.expr.printer import to_text
from la_pregunta.expr.source import Source
from la_pregunta.problems.posing import conjunction_of, sides_of_claim, usual_question
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.problems.subject import Subject, formula_of
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.ask import ask
from la_pregunta.questions.options import Options
from la_pregunta.questions.request import Request
from la_pregunta.report.document import WRITERS, Paragraph
from la_pregunta.report.pictures.renderer import svg_of
from la_pregunta.report.pictures.truth_tree import tree_scene
from la_pregunta.report.tables import markdown_text
from la_pregunta.report.working.tree_layout import Placed, placed, rule_of
from la_pregunta.working.truth_tree import (
    CLOSED,
    OPEN,
    UNFINISHED,
    Branching,
    Entry,
    Tableau,
    tree_for,
)

_QUESTIONS = ("valid", "satisfy", "entails", "falsify")
_WIDEST_TEXT = 120  # columns; a wider tree is written as a nested list
_WIDEST_LATEX = 150  # columns of the text form, which are as much as fits a page
_MEANINGS = {  # of a tree that closes, and of one that does not
    "satisfy": ("the given lines cannot all be true", "the given lines can all be true"),
    "entails": ("the argument is valid", "the argument is not valid"),
    "valid": ("the formula is a tautology", "the formula is no tautology"),
}


def truth_tree(
    *formulas: Input,
    question: str | None = None,
    timeout: float | None = None,
    notation: str = "auto",
) -> TruthTree:
    """Answers "valid", "satisfy" or "entails" by a truth tree.

    Without a `question`, one formula is to be valid. Several, or an argument, are to be entailed.
    """
    if not formulas or question not in (None, *_QUESTIONS):
        raise UsageError("a truth tree takes formulas, and the question valid, satisfy or entails")
    deadline = Deadline(timeout)
    subjects = Reader(deadline, question=question, notation=notation).subjects(formulas)
    if question is None:
        is_argument = len(subjects) > 1 or usual_question(subjects[-1]) == "entails"
        question = "entails" if is_argument else "valid"
    if question == "entails":
        subjects = sides_of_claim(question, subjects)
    elif len(subjects) > 1:
        subjects = [conjunction_of([*map(formula_of, subjects)])]
    tree = tree_for(question, subjects, deadline)
    return TruthTree(tree, answer_by(tree, subjects, {}, deadline))


def answer_by(
    tree: Tableau, subjects: list[Subject], options: Options, deadline: Deadline
) -> Answer:
    """A solver confirms the tree. Its assignment is one that lies on the first open branch."""
    values = tree.open_branch
    if values and not all(isinstance(subject, Formula) for subject in subjects):
        values = {int(name) if name.isdigit() else name: x for name, x in values.items()}  # type: ignore[misc]
    request = Request(tree.question, options | {"assume": values}, deadline, inputs=subjects)
    answer = ask(request)._definite()
    if (answer.assignment is None) != (values is None):
        raise InternalError("the truth tree and the solver disagree")
    return answer


class TruthTree:
    """What `truth_tree` returns. It prints as text, and shows as a picture in a notebook."""

    def __init__(self, tree: Tableau, answer: Answer) -> None:
        self._tree = tree
        self.answer = answer

    def to_dict(self) -> dict[str, Any]:
        return {"question": self._tree.question, "branches": branches_content(self._tree)}

    def to_markdown(self) -> str:
        return tree_text(self._tree, "markdown")

    def to_latex(self) -> str:
        return tree_text(self._tree, "latex")

    def to_svg(self) -> str:
        return svg_of(tree_scene(self._tree))

    def __str__(self) -> str:
        return tree_text(self._tree, "text").removesuffix("\n")

    def __repr__(self) -> str:
        return f"<TruthTree of {len(self._tree.branches())} branches for {self.answer._heading()}>"

    def _repr_html_(self) -> str:
        return f"{self.to_svg()}<p>{escape(tree_summary(self._tree))}</p>"


def branches_content(tree: Tableau) -> list[dict[str, Any]]:
    """Formulas are in the standard notation. `from` and `closed_by` are numbers of lines."""
    return [
        {
            "ending": last.ending,
            "lines": [
                {"formula": to_text(tree.dag, x.node), "from": x.origin or None} for x in entries
            ],
            "closed_by": list(last.clash),
            "assignment": tree.literals_in(entries) if last.ending == OPEN else None,
        }
        for entries, last in tree.branches()
    ]


def tree_summary(tree: Tableau) -> str:
    is_argument = tree.root.entries[-1].role == "negated conclusion"
    closes, stays_open = _MEANINGS[
        "entails" if is_argument else tree.question.replace("falsify", "valid")
    ]
    if (values := tree.open_branch) is None:
        return f"Every branch closes, so {closes}."
    endings = [last.ending for _, last in tree.branches()]
    given = ", ".join(f"{printable(written(x))} = {str(values[x]).lower()}" for x in sorted(values))
    which = "The first open branch" if endings.count(OPEN) > 1 else "It"
    count = f"{endings.count(OPEN)} branches stay" if endings.count(OPEN) > 1 else "A branch stays"
    rest = " One is enough, so the others are left unfinished." * (UNFINISHED in endings)
    return f"{count} open, so {stays_open}.{f' {which} has {given}.' * bool(given)}{rest}"


def tree_text(tree: Tableau, form: str, can_draw: bool = True) -> str:
    """The tree and what it shows. `form` is "text", "markdown" or "latex"."""
    if form == "latex":
        summary = WRITERS[form]("standard").write([Paragraph([tree_summary(tree)])])
        return f"{_latex(tree)}\n{summary}"
    root, width = placed(tree, "×" if can_draw else "x")
    lines = (
        _side_by_side(root, can_draw) if width <= _WIDEST_TEXT else _nested(root, "", "", can_draw)
    )
    body = "".join(f"{line.rstrip()}\n" for line in lines)
    if form == "markdown":
        return f"```text\n{body}```\n\n{markdown_text(tree_summary(tree))}\n"
    sentences = tree_summary(tree).replace(". ", ".\n")
    return f"{body}\n{sentences}\n"


def _side_by_side(root: Placed, can_draw: bool) -> list[str]:
    rows: dict[int, list[tuple[int, str]]] = {}
    for part in root.parts():
        pieces = [(part.left, line) for line in part.lines]
        if part.children:
            pieces.append((part.children[0].centre, _fork(part, can_draw)))
        else:
            pieces.append((part.centre - len(part.ending) // 2, part.ending))
        for row, piece in enumerate(pieces, part.top):
            rows.setdefault(row, []).append(piece)
    lines = []
    for row in sorted(rows):
        line = ""
        for column, text in sorted(rows[row]):
            line += " " * (column - display_width(line)) + text
        lines.append(line)
    return lines


def _fork(part: Placed, can_draw: bool) -> str:
    columns = [child.centre for child in part.children]
    signs = dict.fromkeys(columns, "┬") | {columns[0]: "┌", columns[-1]: "┐"}
    signs[part.centre] = "┼" if part.centre in columns else "┴"
    fork = "".join(signs.get(column, "─") for column in range(columns[0], columns[-1] + 1))
    return fork if can_draw else "".join("-" if sign == "─" else "+" for sign in fork)


def _nested(part: Placed, first: str, later: str, can_draw: bool) -> Iterator[str]:
    for place, line in enumerate([*part.lines, *[part.ending] * bool(part.ending)]):
        yield (later if place else first) + line
    middle, last, bar = ("├─ ", "└─ ", "│  ") if can_draw else ("+- ", "+- ", "|  ")
    for child in part.children:
        is_last = child is part.children[-1]
        starts = (last, "   ") if is_last else (middle, bar)
        yield from _nested(child, later + starts[0], later + starts[1], can_draw)


def _latex(tree: Tableau) -> str:
    """Nested arrays, which need no package. A wide tree is a nested list, which can break."""

    def rows(part: Branching, branch: list[Entry]) -> Iterator[tuple[str, str]]:
        for number, entry in enumerate(part.entries, len(branch) - len(part.entries) + 1):
            reason = rf"\mbox{{\scriptsize {entry.role}}}"
            if entry.origin:
                rule = (OPERATORS[x] for x in rule_of(tree, branch[entry.origin - 1].node))
                signs = "".join(f"{{{x.spellings.get('latex', x.label)}}}" for x in rule)
                reason = rf"\scriptstyle {entry.origin}\,{signs}"
            yield rf"{number}.\ {latex_of(Source(tree.dag, entry.node), in_ascii=True)}", reason

    def ending(part: Branching) -> str:
        lines = ", ".join(map(str, part.clash))
        return (
            rf"\times\ \scriptstyle {lines}"
            if part.ending == CLOSED
            else rf"\mbox{{{part.ending}}}"
        )

    def array(part: Branching, above: list[Entry]) -> str:
        branch = above + part.entries
        own = " \\\\\n".join(" & ".join(row) for row in rows(part, branch))
        below = ending(part)
        if part.children:
            arrows = [r"\swarrow", *[r"\downarrow"] * (len(part.children) - 2), r"\searrow"]
            ways = "\n".join(array(child, branch) for child in part.children)
            below = "\\qquad".join(arrows) + f" \\\\\n{ways}"
        lines = f"\\begin{{array}}[t]{{@{{}}l@{{\\ \\ }}l@{{}}}}\n{own}\n\\end{{array}}"
        return f"\\begin{{array}}[t]{{c}}\n{lines} \\\\\n{below}\n\\end{{array}}"

    def listed(part: Branching, above: list[Entry], depth: int) -> Iterator[str]:
        branch = above + part.entries
        lines = [rf"{formula}\quad{{{reason}}}" for formula, reason in rows(part, branch)]
        for place, line in enumerate([*lines, *[ending(part)] * bool(part.ending)]):
            mark = r"\llap{$\hookrightarrow$\ }" * (depth > 0 and place == 0)
            yield rf"\noindent\hspace*{{{1 + 1.5 * depth}em}}{mark}${line}$\par" + "\n"
        for child in part.children:
            yield from listed(child, branch, depth + 1)

    if placed(tree, "x")[1] > _WIDEST_LATEX:
        return "".join(listed(tree.root, [], 0))
    return f"\\[\n{array(tree.root, [])}\n\\]\n"
