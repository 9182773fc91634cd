"""What `why` returns."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from la_pregunta.expr.source import Line


class Step(NamedTuple):
    """One implication between literals, and the line that says it (None for an assumption)."""

    premise: str
    conclusion: str
    line: int | None


class Conflict(list[Line]):
    """The parts that cannot hold together; empty when all can.

    Where they are clauses of at most two literals, `chain` leads from a variable to its negation
    and back, as (premise, conclusion, line). Where counting, parity or symmetry refutes them,
    `argument` says how, in sentences.
    """

    argument: Sequence[str] = ()

    def __init__(self, lines: Iterable[Line] = (), chain: Iterable[Step] = ()) -> None:
        super().__init__(lines)
        self.chain = list(chain)
