"""alldifferent_except: no two of the terms have the same value, unless it is the one named."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, Self

from la_pregunta.cnf.values.encoder import TermEncoder
from la_pregunta.cnf.values.layout import Use
from la_pregunta.cnf.values.numbers import Number
from la_pregunta.constraints.all_different import differences
from la_pregunta.constraints.constraint import ConstantOf, Constraint, Operand
from la_pregunta.errors import UsageError
from la_pregunta.expr.builders import Entry
from la_pregunta.expr.formula import Formula
from la_pregunta.expr.nested import flattened


def alldifferent_except(value: int | str, *terms: Entry | Iterable[Entry]) -> Formula:
    """True when the terms that are not `value` all differ. They may stand in lists or arrays."""
    return AllDifferentExcept.called("alldifferent_except", value, *terms)


class AllDifferentExcept(Constraint):
    """Its one parameter is the value that any number of terms may take."""

    name = "alldifferent_except"
    use = Use.EACH_VALUE
    constant_argument = 0

    @classmethod
    def from_arguments(
        cls, arguments: Sequence[Any], constant_of: ConstantOf, first_index: int
    ) -> tuple[Self, list[Any]]:
        is_shaped = len(arguments) > 1 and not isinstance(arguments[0], list)
        spared = constant_of(arguments[0]) if is_shaped else None
        if spared is None:
            raise UsageError(f"takes a constant and then the terms, as in {cls.name}(0, x)")
        return cls(spared), flattened(arguments[1:])

    def to_arguments(self, operands: list[Operand]) -> list[Any]:
        return [self.parameters, *operands]

    def refusal(self, are_words: list[bool]) -> str | None:
        return super().refusal([isinstance(self.parameters[0], str), *are_words])

    def holds(self, values: list[Any]) -> bool:
        others = [value for value in values if value != self.parameters[0]]
        return len(set(others)) == len(others)

    def is_broken(self, values: list[Any]) -> bool:
        return not self.holds([value for value in values if value is not None])

    def decompose(self, encoder: TermEncoder, terms: list[Number]) -> int:
        return encoder.all_of(differences(encoder, terms, False, self._spared(encoder)))

    def encode_strongly(self, encoder: TermEncoder, terms: list[Number]) -> int:
        return encoder.all_of(differences(encoder, terms, True, self._spared(encoder)))

    def _spared(self, encoder: TermEncoder) -> int:
        return int(encoder.code_of(self.parameters[0]))
