"""runs: the true cells form runs of these lengths, in this order."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any, Self

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.values.encoder import TermEncoder
from la_pregunta.cnf.values.numbers import Number
from la_pregunta.constraints.constraint import ConstantOf, Constraint, Operand, as_row
from la_pregunta.errors import UsageError
from la_pregunta.expr.formula import Formula, Term

_FALSE, _TRUE = 0, 1


def runs(cells: Iterable[Formula | Term | bool], lengths: Iterable[int]) -> Formula:
    """True when the true cells form runs of these lengths, in this order, with gaps between them.

    A length of 0 is no run. A cell that is a number is true unless it is 0.
    """
    return Runs.called("runs", cells, lengths)


class Runs(Constraint):
    """Its parameters are the lengths."""

    name = "runs"
    takes_truth_values = True

    @classmethod
    def from_arguments(
        cls, arguments: Sequence[Any], constant_of: ConstantOf, first_index: int
    ) -> tuple[Self, list[Any]]:
        cells, listed = map(as_row, arguments) if len(arguments) == 2 else (None, None)
        if cells is None or listed is None:
            raise UsageError("takes one row of cells and a list of lengths, such as [2, 1]")
        lengths = [constant_of(length) for length in listed]
        if not all(isinstance(length, int) and length >= 0 for length in lengths):
            raise UsageError("takes lengths that are constant whole numbers from 0 up")
        return cls(*filter(None, lengths)), cells

    def to_arguments(self, operands: list[Operand]) -> list[Any]:
        return [operands, [(length,) for length in self.parameters]]

    def refusal(self, are_words: list[bool]) -> str | None:
        return "takes cells that are true or false, and not words" if any(are_words) else None

    def holds(self, values: list[Any]) -> bool:
        lengths = [len(list(run)) for is_true, run in groupby(map(bool, values)) if is_true]
        return tuple(lengths) == self.parameters

    def decompose(self, encoder: TermEncoder, terms: list[Number]) -> int:
        cells = [term.equals(0) ^ 1 for term in terms]
        return encoder.all_of(_conditions(encoder.circuit, cells, self.parameters))


def _conditions(circuit: Circuit, cells: list[int], lengths: Sequence[int]) -> Iterator[int]:
    """Places each run by the order encoding of its shift from the leftmost place that it can have.

    `begun[shift]` says that the run is shifted by that much at most. It is a gate and no helper:
    a run begins at the first true cell that leaves a gap after the run before it.
    """
    both, either = circuit.both, circuit.either
    slack = len(cells) - sum(lengths) - max(0, len(lengths) - 1)
    if not lengths or slack < 0:
        yield from [cell ^ 1 for cell in cells] if slack >= 0 else [_FALSE]
        return
    before, first = [_TRUE] * (slack + 1), 0
    for length in lengths:
        begun = [_FALSE]
        for shift in range(slack):
            begun.append(both(before[shift], either(begun[-1], cells[first + shift])))
            yield either(begun[-2] ^ 1, begun[-1])
        begun = [*begun[1:], _TRUE]
        if first:  # the cells between two runs are false
            for shift, has_ended in enumerate(before):
                has_begun = begun[shift - 1] if shift else _FALSE
                yield either(either(has_ended ^ 1, has_begun), cells[first + shift - 1] ^ 1)
        for offset in range(slack + length):
            has_ended = begun[offset - length] if offset >= length else _FALSE
            yield either(either(begun[min(offset, slack)] ^ 1, has_ended), cells[first + offset])
        before, first = begun, first + length + 1
    for shift in range(slack):
        yield either(before[shift] ^ 1, cells[first + shift - 1] ^ 1)
