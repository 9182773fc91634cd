"""table: the terms equal one of the rows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from typing import Any, Self

from la_pregunta.cnf.values.encoder import TermEncoder
from la_pregunta.cnf.values.layout import Use
from la_pregunta.cnf.values.numbers import Narrow, Number
from la_pregunta.constraints.constraint import ConstantOf, Constraint, Operand, as_row
from la_pregunta.errors import UsageError

_FALSE, _TRUE = 0, 1


class Table(Constraint):
    """Its parameters are the rows. Its Python function is the one that gives truth tables too."""

    name = "table"
    use = Use.EACH_VALUE
    constant_argument = 1

    def __init__(self, *rows: tuple[int | str, ...]) -> None:
        super().__init__(*rows)
        self.takes_truth_values = all(entry in (0, 1) for row in rows for entry in row)

    @classmethod
    def from_arguments(
        cls, arguments: Sequence[Any], constant_of: ConstantOf, first_index: int
    ) -> tuple[Self, list[Any]]:
        terms = as_row(arguments[0]) if len(arguments) == 2 else None
        listed = arguments[1] if terms is not None else None
        if terms is None or not isinstance(listed, list):
            raise UsageError("takes a list of terms and a list of rows, as in [x, y], [[1, 2]]")
        rows = []
        for number, row in enumerate(listed, 1):
            entries = as_row(row)
            if entries is None or len(entries) != len(terms):
                wanted = f"a list of {len(terms)}, one for each term"
                raise UsageError(f"needs each row to be {wanted}, and row {number} is not")
            values = [value for value in map(constant_of, entries) if value is not None]
            if len(values) < len(entries):
                raise UsageError(f"takes only constants in its rows, unlike those of row {number}")
            rows.append(tuple(values))
        return cls(*rows), terms

    def to_arguments(self, operands: list[Operand]) -> list[Any]:
        return [operands, [[(entry,) for entry in row] for row in self.parameters]]

    def refusal(self, are_words: list[bool]) -> str | None:
        for number, row in enumerate(self.parameters, 1):
            if [isinstance(entry, str) for entry in row] != are_words:
                return f"compares a word with a number in row {number}"
        return None

    def holds(self, values: list[Any]) -> bool:
        return tuple(values) in self.parameters

    def is_broken(self, values: list[Any]) -> bool:
        return not any(
            all(value in (None, entry) for value, entry in zip(values, row, strict=True))
            for row in self.parameters
        )

    def decompose(self, encoder: TermEncoder, terms: list[Number]) -> int:
        misses = (_conjunction(encoder, row) ^ 1 for row in self._possible_rows(encoder, terms))
        return encoder.all_of(misses) ^ 1

    def encode_strongly(self, encoder: TermEncoder, terms: list[Number]) -> int:
        """States that each value of a term needs a row that has it (Bacchus, 2007)."""
        if not any(isinstance(term, Narrow) for term in terms):
            return self.decompose(encoder, terms)
        return encoder.all_of(self._supports(encoder, terms))

    def _possible_rows(self, encoder: TermEncoder, terms: list[Number]) -> Iterator[list[int]]:
        """Gives for each row that can match the literals that the terms equal its entries."""
        for row in self.parameters:
            literals = [x.equals(encoder.code_of(v)) for x, v in zip(terms, row, strict=True)]
            if _FALSE not in literals:
                yield literals

    def _supports(self, encoder: TermEncoder, terms: list[Number]) -> Iterator[int]:
        rows = list(self._possible_rows(encoder, terms))
        # Of two terms, the other's value can stand for the row.
        matches = [_conjunction(encoder, row) for row in rows] if len(terms) != 2 else []
        for place, term in enumerate(terms):
            if isinstance(term, Narrow):
                clauses = {literal: literal ^ 1 for literal in term.equal.values()}
                for number, row in enumerate(rows):
                    support = matches[number] if matches else row[1 - place]
                    clauses[row[place]] = encoder.circuit.either(clauses[row[place]], support)
                yield from clauses.values()


def _conjunction(encoder: TermEncoder, literals: list[int]) -> int:
    return reduce(encoder.circuit.both, literals, _TRUE)
