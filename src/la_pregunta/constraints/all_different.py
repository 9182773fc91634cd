"""alldifferent: no two of the terms have the same value."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from la_pregunta.cnf.values import sums
from la_pregunta.cnf.values.encoder import TermEncoder
from la_pregunta.cnf.values.layout import Use
from la_pregunta.cnf.values.numbers import Narrow, Number, Wide
from la_pregunta.constraints.constraint import Constraint
from la_pregunta.errors import LimitError
from la_pregunta.expr.builders import terms_in
from la_pregunta.expr.formula import Formula, Term
from la_pregunta.limits import MAX_WIDE_PAIRS


def all_different(terms: Iterable[Term | Formula | int | str]) -> Formula:
    """True when no two of the terms have the same value."""
    return AllDifferent().formula(terms_in(terms), "all_different")


class AllDifferent(Constraint):
    """Each value is taken by at most one narrow term, and a wide term differs from every other."""

    name = "alldifferent"
    other_spellings = ("alldiff", "distinct")
    use = Use.EACH_VALUE
    keeps_apart = True

    def holds(self, values: list[Any]) -> bool:
        return len(set(values)) == len(values)

    def is_broken(self, values: list[Any]) -> bool:
        return not self.holds([value for value in values if value is not None])

    def decompose(self, encoder: TermEncoder, terms: list[Number]) -> int:
        return encoder.all_of(differences(encoder, terms, is_wanted=False))

    def encode_strongly(self, encoder: TermEncoder, terms: list[Number]) -> int:
        """Also states that a permutation leaves no value out."""
        return encoder.all_of(differences(encoder, terms, is_wanted=True))


def differences(
    encoder: TermEncoder, terms: list[Number], is_wanted: bool, spared: int | None = None
) -> Iterable[int]:
    """Gives the conditions that no two terms have the same value, unless that is `spared`."""
    narrow = [term for term in terms if isinstance(term, Narrow)]
    wide = [term for term in reversed(terms) if isinstance(term, Wide)]
    if len(wide) * len(terms) > MAX_WIDE_PAIRS:
        raise LimitError(f"alldifferent over {len(wide):,} wide ranges is past the limit")
    takers: dict[int | None, list[int]] = {}
    for term in narrow:
        for value, literal in term.equal.items():
            takers.setdefault(value, []).append(literal)
    is_permutation = len(takers) == len(narrow) and spared not in takers
    takers.pop(spared, None)
    for literals in takers.values():
        yield encoder.at_most_one(literals, may_pair=True)
        if is_wanted and is_permutation:
            yield encoder.at_least_one(literals)
    for place, first in enumerate(wide):
        others: list[Number] = [*wide[:place], *reversed(narrow)]
        is_spared = 0 if spared is None else first.equals(spared)
        for second in others:
            same = sums.equals(encoder.circuit, [(1, first), (-1, second)], 0, not is_wanted)
            yield encoder.circuit.either(is_spared, same ^ 1)
