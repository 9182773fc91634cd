"""Words and places of a truth tree's lines, in columns and rows of text."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from la_pregunta.errors import display_width, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.formula import to_source
from la_pregunta.expr.printer import Style, to_text
from la_pregunta.expr.typed_style import typed_style
from la_pregunta.report.tables import padded
from la_pregunta.working.truth_tree import CLOSED, Branching, Entry, Tableau

_GAP = 4  # columns between two branches


class Placed(NamedTuple):
    """A part of the tree. `centre` is a column, and `top` is the row of its first line."""

    lines: list[str]
    ending: str
    centre: int
    top: int
    children: list[Placed]

    @property
    def width(self) -> int:
        return max(map(display_width, self.lines))

    @property
    def left(self) -> int:
        return self.centre - self.width // 2

    @property
    def bottom(self) -> int:
        return self.top + len(self.lines)

    def parts(self) -> Iterator[Placed]:
        yield self
        for child in self.children:
            yield from child.parts()


def style_of_tree(tree: Tableau) -> Style:
    return typed_style(*map(to_source, tree.inputs))


def rule_of(tree: Tableau, node: int) -> tuple[int, ...]:
    """A rule is named by the outermost operator, or by a not and the one below it."""
    dag = tree.dag
    is_negated = dag.operator_of(node) == op.NOT
    return (
        (op.NOT, dag.operator_of(dag.operands(node)[0])) if is_negated else (dag.operator_of(node),)
    )


def rule_text(rule: tuple[int, ...], style: Style) -> str:
    signs = [style.spellings[operator].strip(" (") or "·" for operator in rule]
    if style.products and len(rule) == 2:  # where not follows its operand
        return "''" if rule[1] == op.NOT else f"({signs[1]})'"
    return (" " if any(sign[-1].isalpha() for sign in signs) else "").join(signs)


def placed(tree: Tableau, closed_mark: str) -> tuple[Placed, int]:
    """Returns the root and the whole width. Each branch has a strip of its own."""
    style = style_of_tree(tree)

    def reason(entry: Entry, branch: list[Entry]) -> str:
        if not entry.origin:
            return entry.role
        return f"{entry.origin} {rule_text(rule_of(tree, branch[entry.origin - 1].node), style)}"

    def lines_of(part: Branching, branch: list[Entry]) -> list[str]:
        first = len(branch) - len(part.entries) + 1
        texts = [printable(to_text(tree.dag, entry.node, None, style)) for entry in part.entries]
        width, digits = max(map(display_width, texts)), len(str(len(branch)))
        return [
            f"{number:>{digits}}. {padded(text, width)}  [{reason(entry, branch)}]"
            for number, (entry, text) in enumerate(zip(part.entries, texts, strict=True), first)
        ]

    def place(part: Branching, above: list[Entry], left: int, top: int) -> tuple[Placed, int]:
        branch = above + part.entries
        ending = part.ending
        if ending == CLOSED:
            ending = f"{closed_mark} {', '.join(map(str, part.clash))}"
        own = Placed(lines_of(part, branch), ending, 0, top, [])
        width = max(own.width, len(ending))
        if not part.children:
            return own._replace(centre=left + width // 2), left + width
        children, right = [], left - _GAP
        for child in part.children:
            below, right = place(child, branch, right + _GAP, own.bottom + 1)
            children.append(below)
        centre = (children[0].centre + children[-1].centre) // 2
        shift = max(0, left + width // 2 - centre)
        own = _shifted(own._replace(centre=centre, children=children), shift)
        return own, max(right + shift, own.left + width)

    return place(tree.root, [], 0, 0)


def _shifted(part: Placed, columns: int) -> Placed:
    children = [_shifted(child, columns) for child in part.children]
    return part._replace(centre=part.centre + columns, children=children)
