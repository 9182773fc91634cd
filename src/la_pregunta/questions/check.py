"""Judges an assignment from anywhere."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from la_pregunta.expr.formula import evaluate_under
from la_pregunta.expr.source import Line
from la_pregunta.problems.parts import parts_of
from la_pregunta.problems.reading import Input, Reader


@dataclass(frozen=True)
class Judgement:
    """True in an `if` when nothing is broken."""

    broken: list[Line]

    def __bool__(self) -> bool:
        return not self.broken


def check(
    formula: Input, assignment: Mapping[Any, Any] | None, *, notation: str = "auto"
) -> Judgement:
    """Which lines, conjuncts, members or clauses the assignment makes false."""
    parts = parts_of(Reader(notation=notation).members(formula))
    value = evaluate_under(parts.whole.dag, assignment)[0]
    return Judgement([parts.quote(i) for i, node in enumerate(parts.nodes) if not value[node]])
