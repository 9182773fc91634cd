"""The cells of a Karnaugh map, and the groups that a minimal form rings in it.

Five and six variables give two and four panels of four by four, one for each value of the first
variables, so that a group is a rectangle in each panel. It may wrap around the edges.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from string import ascii_lowercase, ascii_uppercase
from typing import NamedTuple

from la_pregunta.deadline import Deadline
from la_pregunta.errors import UsageError, printable
from la_pregunta.expr.formula import Formula, to_source
from la_pregunta.expr.printer import Style, to_text
from la_pregunta.questions.forms.form import Form
from la_pregunta.questions.forms.function import Function, free_rows
from la_pregunta.questions.forms.simplify import minimize
from la_pregunta.working.truth_table import DONT_CARE

_GRAY = {1: ["0", "1"], 2: ["00", "01", "11", "10"]}
_FEWEST_VARIABLES, _MOST_VARIABLES = 2, 6
_PANEL_VARIABLES = 4


class Span(NamedTuple):
    """A run of neighbouring rows or columns. An open end goes on at the opposite edge."""

    first: int
    last: int
    is_open_before: bool = False
    is_open_after: bool = False


class Group(NamedTuple):
    """The cells that one term of the minimal form covers."""

    label: str
    term: str
    pattern: str  # 0, 1 or - for each variable
    layer: int  # the groups of one layer share no cell


class KarnaughGrid:
    """A Karnaugh map as data. A cell is named by its bits: its panel's, row's and column's."""

    style: Style | None = None  # of its terms, if not that of the notation; older pickles have none

    def __init__(
        self,
        formula: Formula,
        dont_care: Formula | None,
        form: str,
        deadline: Deadline,
        style: Style | None = None,
        found: Form | None = None,
    ) -> None:
        """A minimal form that was `found` already gives the groups, and the order of the inputs."""
        if form not in ("dnf", "sop", "cnf", "pos"):
            raise UsageError(f"the forms of a Karnaugh map are cnf and dnf, not {form!r}")
        free = free_rows(formula, dont_care)
        both = formula & free  # only to have the two in one Dag
        names = [*(found._inputs if found else both.variables)]
        if to_source(both).dag.has_values():
            raise UsageError("a Karnaugh map is for Boolean names, without numbers or comparisons")
        if not _FEWEST_VARIABLES <= len(names) <= _MOST_VARIABLES:
            raise UsageError(
                f"a Karnaugh map is for two to six variables, and this has {len(names)}"
            )
        self.minimal_form = found or minimize(formula, dont_care, form, deadline)
        ones, frees = Function("", names, formula, free).tables(deadline)
        rows = range(1 << len(names))
        self.values = bytes(DONT_CARE if frees >> row & 1 else ones >> row & 1 for row in rows)
        self.names = [*map(printable, names)]
        self.outer = max(0, len(names) - _PANEL_VARIABLES)  # where the rows' names begin
        self.inner = self.outer + (len(names) - self.outer) // 2  # where the columns' names begin
        self.panels = ["".join(bits) for bits in product("01", repeat=self.outer)]
        self.rows, self.columns = _GRAY[self.inner - self.outer], _GRAY[len(names) - self.inner]
        self.style = style
        self.groups = _groups(self.minimal_form, names, style)
        self.layers = 1 + max((group.layer for group in self.groups), default=0)

    @property
    def caption(self) -> str:
        return _text_of(self.minimal_form.formula, self.style)

    @property
    def row_title(self) -> str:
        return " ".join(self.names[self.outer : self.inner])

    @property
    def column_title(self) -> str:
        return " ".join(self.names[self.inner :])

    def panel_title(self, panel: str) -> str:
        return ", ".join(f"{name} = {bit}" for name, bit in zip(self.names, panel, strict=False))

    def sign(self, cell: str) -> str:
        return "01X"[self.values[int(cell, 2)]]

    def rings(self, group: Group, panel: str) -> list[tuple[Span, Span]]:
        """Gives the rows and the columns of each piece of the group's ring in that panel."""
        if not overlap(group.pattern[: self.outer], panel):
            return []
        rows = _spans(self.rows, group.pattern[self.outer : self.inner])
        return [*product(rows, _spans(self.columns, group.pattern[self.inner :]))]


def _text_of(formula: Formula, style: Style | None) -> str:
    source = to_source(formula)
    return printable(to_text(source.dag, source.root, None, style) if style else formula.to_text())


def _groups(minimal_form: Form, names: Sequence[str], style: Style | None) -> list[Group]:
    """Gives each term a letter that looks like no name or value, and the first free layer."""
    confusable = {*"loIOX", *map(str.lower, names), *map(str.upper, names)}
    labels = [x for x in ascii_lowercase + ascii_uppercase if x not in confusable]
    numbers = range(1, len(names) + 1)
    groups: list[Group] = []
    for label, (term, cube, _) in zip(labels, minimal_form._terms(), strict=False):
        pattern = "".join("1" if v in cube else "0" if -v in cube else "-" for v in numbers)
        taken = {other.layer for other in groups if overlap(other.pattern, pattern)}
        layer = min(set(range(len(groups) + 1)) - taken)
        text = _text_of(minimal_form._written(term), style)
        groups.append(Group(label, text, pattern, layer))
    return groups


def overlap(first: str, second: str) -> bool:
    """Tells whether two patterns of 0, 1 and - have a cell in common."""
    return all(a == b or "-" in (a, b) for a, b in zip(first, second, strict=True))


def _spans(codes: list[str], pattern: str) -> list[Span]:
    inside = [place for place, code in enumerate(codes) if overlap(code, pattern)]
    if inside == [0, 3]:
        return [Span(0, 0, is_open_before=True), Span(3, 3, is_open_after=True)]
    return [Span(inside[0], inside[-1])]
