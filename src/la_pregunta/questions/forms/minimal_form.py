"""What `minimal_form` returns."""

from __future__ import annotations

from la_pregunta.cnf.cubes import Cubes
from la_pregunta.errors import UsageError
from la_pregunta.expr.builders import any_of
from la_pregunta.expr.formula import (
    Formula,
    conjunction,
    from_source,
    short_text,
    to_latex,
    to_source,
)
from la_pregunta.expr.names import LANGUAGES
from la_pregunta.expr.source import Source
from la_pregunta.formats.pla import pla_lines


class MinimalForm:
    """A minimised formula or circuit, with its size and what is proved about it.

    `form` is "dnf" or "cnf", or "input" where the formula was shorter as it stood. A shortened
    condition from a program has the form "factored". `is_minimal`
    says that it is proved to have the fewest terms, and with one output, then the fewest literals.
    No such form has fewer terms than `fewest_terms`.
    """

    def __init__(
        self, form: str, cover: Cubes, inputs: dict[str, Formula], outputs: list[str], notation: str
    ) -> None:
        self.form = form
        self.terms: int = cover.count
        self.literals = cover.literal_count
        self.is_minimal = False
        self.fewest_terms = 0
        self._cover = cover  # of the true rows for a DNF, and of the false ones for a CNF
        self._inputs = inputs
        self._outputs = outputs
        self._notation = notation
        self._formulas: dict[str, Formula] = {}

    @property
    def formulas(self) -> dict[str, Formula]:
        """The formula of each output, by the output's name."""
        if not self._formulas:
            terms: list[list[Formula]] = [[] for _ in self._outputs]
            for term, _, served in self._terms():
                for output in served:
                    terms[output].append(term)
            join = any_of if self.form == "dnf" else conjunction
            self._formulas = dict(
                zip(self._outputs, map(self._written, map(join, terms)), strict=True)
            )
        return self._formulas

    @property
    def formula(self) -> Formula:
        if len(self._outputs) > 1:
            raise UsageError(f"there are {len(self._outputs)} outputs; see `formulas` or `to_pla`")
        return self.formulas[self._outputs[0]]

    def to_pla(self) -> str:
        if self.form != "dnf":
            raise UsageError('a PLA is a sum of products; ask for the form "dnf"')
        return "".join(pla_lines(list(self._inputs), self._outputs, self._cover))

    def _terms(self) -> list[tuple[Formula, list[int], list[int]]]:
        """Each product or sum, with the literals and the outputs of its cube."""
        atoms, is_dnf = list(self._inputs.values()), self.form == "dnf"
        join = conjunction if is_dnf else any_of
        return [
            (
                join(atoms[abs(x) - 1] if (x > 0) == is_dnf else ~atoms[abs(x) - 1] for x in cube),
                cube,
                served,
            )
            for cube, served in sorted(self._cover, key=lambda row: [(abs(x), x) for x in row[0]])
        ]

    def _written(self, formula: Formula) -> Formula:
        flat = to_source(formula)
        source = Source(flat.dag, flat.root)
        source.notation = self._notation
        return from_source(source)

    def _remark(self) -> str:
        if self._notation in LANGUAGES and self.form in ("input", "factored"):
            found = "No shorter condition was found" if self.form == "input" else "Shortened"
            return f"{found}: {_counted(self.literals, 'test')}, in the order of the input."
        if self.form == "input":
            return "No shorter sum of products or product of sums was found."
        kind = "sum of products" if self.form == "dnf" else "product of sums"
        size = f"{_counted(self.terms, 'term')}, {_counted(self.literals, 'literal')}"
        if self.is_minimal and len(self._outputs) == 1:
            return f"Proved minimal as a {kind}: {size}."
        if self.terms == self.fewest_terms:
            return f"Proved to have the fewest terms as a {kind}: {size}."
        bound = f"; none has fewer than {self.fewest_terms} terms" if self.fewest_terms > 1 else ""
        return f"Not proved minimal as a {kind}: {size}{bound}."

    def __str__(self) -> str:
        if len(self._outputs) == 1:
            return self.formula.to_text()
        return "\n".join(f"{name} = {own.to_text()}" for name, own in self.formulas.items())

    def __repr__(self) -> str:
        shown = f" {short_text(self.formula, 200)}." if len(self._outputs) == 1 else ""
        return f"<MinimalForm{shown} {self._remark()}>"

    def _repr_latex_(self) -> str | None:
        if len(self._outputs) > 1 or self.formula._repr_latex_() is None:
            return None
        return rf"${to_latex(self.formula)} \qquad \textrm{{{self._remark()}}}$"


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
