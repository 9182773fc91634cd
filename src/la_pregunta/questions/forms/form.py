"""What `simplify` finds: a formula for each output, its size, and what is proved about it."""

from __future__ import annotations

from collections.abc import Sequence

from la_pregunta.cnf.cubes import Cubes
from la_pregunta.errors import UsageError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.builders import any_of, variable
from la_pregunta.expr.formula import (
    FALSE,
    Formula,
    conjunction,
    from_source,
    linked,
    to_source,
)
from la_pregunta.expr.names import LANGUAGES
from la_pregunta.expr.source import Source
from la_pregunta.formats.pla import pla_lines
from la_pregunta.questions.forms.function import Function

SUMS = ("dnf", "minterms", "primes")
PRODUCTS = ("cnf", "maxterms")
ONE_GATE = ("nand", "nor")


class Form:
    """A formula or circuit in some form, as data. `MinimalForm` says what its members mean."""

    # Only some forms have these, and older pickles have none.
    gates: int | None = None
    minterms: list[int] | None = None
    maxterms: list[int] | None = None
    dont_cares: list[int] | None = None
    _essential: frozenset[int] = frozenset()  # places in the cover
    _others: list[Form] | None = None  # the other minimal forms, if they were looked for
    _two_levels: dict[str, Formula] | None = None  # with wider gates, if that takes fewer
    _functions: Sequence[Function] = ()  # that it is a form of
    _parts: Sequence[Form] = ()  # a form for each output, where they share nothing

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
            join = _parity if self.form == "anf" else any_of if self.form in SUMS else conjunction
            self._formulas = dict(
                zip(self._outputs, map(self._written, map(join, terms)), strict=True)
            )
        return self._formulas

    @property
    def formula(self) -> Formula:
        if len(self._outputs) > 1:
            raise UsageError(f"there are {len(self._outputs)} outputs; see `formulas` or `to_pla`")
        return self.formulas[self._outputs[0]]

    @property
    def alternatives(self) -> list[Formula] | None:
        """Every minimal form, if all were asked for. The first is `formula`."""
        if self._others is None:
            return None
        return [self.formula, *(other.formula for other in self._others)]

    @property
    def primes(self) -> list[Formula] | None:
        """All prime implicants, in the form "primes" of one output."""
        if self.form != "primes" or self._parts:
            return None
        return [self._written(term) for term, _, _ in self._terms()]

    @property
    def essential(self) -> list[Formula] | None:
        """Those of the `primes` that alone cover some true row."""
        primes = self.primes
        return primes and [primes[place] for place in sorted(self._essential)]

    def to_pla(self) -> str:
        if self.form != "dnf" or self._parts:
            raise UsageError('a PLA is a sum of products; ask for the form "dnf"')
        return "".join(pla_lines(list(self._inputs), self._outputs, self._cover))

    def _terms(self) -> list[tuple[Formula, list[int], list[int]]]:
        """Each product or sum, with the literals and the outputs of its cube."""
        atoms, is_dnf = list(self._inputs.values()), self.form not in PRODUCTS
        rows = [*self._cover]
        if self.form in ("dnf", "cnf"):
            rows.sort(key=lambda row: [2 * abs(x) + (x > 0) for x in row[0]])
        join = conjunction if is_dnf else any_of
        factors = {
            x: atoms[abs(x) - 1] if (x > 0) == is_dnf else ~atoms[abs(x) - 1]
            for x in {x for cube, _ in rows for x in cube}
        }
        return [(join([factors[x] for x in cube]), cube, served) for cube, served in rows]

    def _written(self, formula: Formula) -> Formula:
        flat = to_source(formula)
        source = Source(flat.dag, flat.root)
        is_foreign = self._notation in LANGUAGES and self.form in ("anf", *ONE_GATE)
        source.notation = "standard" if is_foreign else self._notation
        return from_source(source)

    def _remark(self) -> str:
        if self._notation in LANGUAGES and self.form in ("input", "factored"):
            found = "No shorter condition was found" if self.form == "input" else "Shortened"
            return f"{found}: {_counted(self.literals, 'test')}, in the order of the input."
        if self.form == "input":
            return "No shorter sum of products or product of sums was found."
        if self._parts:
            return "\n".join(
                f"{printable(part._outputs[0])}: {part._remark()}" for part in self._parts
            )
        if self.form not in ("dnf", "cnf"):
            return self._remark_on_other_form()
        kind = "sum of products" if self.form == "dnf" else "product of sums"
        size = f"{_counted(self.terms, 'term')}, {_counted(self.literals, 'literal')}"
        if self._others:
            return f"There are {len(self._others) + 1} minimal forms as a {kind}, each with {size}."
        if self._others is not None:
            return f"This is the only minimal form as a {kind}: {size}."
        if self.is_minimal and len(self._outputs) == 1:
            return f"Proved minimal as a {kind}: {size}."
        if self.terms == self.fewest_terms:
            return f"Proved to have the fewest terms as a {kind}: {size}."
        bound = f"; none has fewer than {self.fewest_terms} terms" if self.fewest_terms > 1 else ""
        return f"Not proved minimal as a {kind}: {size}{bound}."

    def _remark_on_other_form(self) -> str:
        if self.gates is not None:
            size = f"{_counted(self.gates, f'{self.form.upper()} gate')} with two inputs"
            return f"{'Proved' if self.is_minimal else 'Not proved'} to be the fewest: {size}."
        if self.form == "primes":
            return f"{_counted(self.terms, 'prime implicant')}, {len(self._essential)} essential."
        if self.form == "anf":
            return f"The algebraic normal form has {_counted(self.terms, 'term')}."
        kind = "sum of products" if self.form == "minterms" else "product of sums"
        return f"The canonical {kind} has {_counted(self.terms, self.form[:-1])}."

    def __str__(self) -> str:
        if len(self._outputs) == 1:
            return self.formula.to_text()
        return "\n".join(f"{name} = {own.to_text()}" for name, own in self.formulas.items())


def form_of(function: Function, form: str, cover: Cubes) -> Form:
    inputs = {name: variable(name) for name in function.inputs}
    result = Form(form, cover, inputs, [function.name], to_source(function.formula).notation)
    result._functions = [function]
    return result


def together(parts: list[Form]) -> Form:
    """Makes one form of those of several outputs."""
    if len(parts) == 1:
        return parts[0]
    result = Form(parts[0].form, Cubes(0), {}, [x._outputs[0] for x in parts], parts[0]._notation)
    result._parts, result._formulas = parts, {x._outputs[0]: x.formula for x in parts}
    result._functions = [part._functions[0] for part in parts]
    result.terms, result.literals = sum(x.terms for x in parts), sum(x.literals for x in parts)
    return result


def _parity(terms: list[Formula]) -> Formula:
    return linked(op.XOR, tuple(terms)) if len(terms) > 1 else terms[0] if terms else FALSE


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
