"""Judges an assignment from anywhere."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from la_pregunta.expr.evaluation import evaluate_nodes
from la_pregunta.expr.formula import values_in_order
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
    formula: Input, assignment: Mapping[Any, bool] | None, *, notation: str = "auto"
) -> Judgement:
    """Which lines, conjuncts, members or clauses the assignment makes false."""
    parts = parts_of(Reader(notation=notation).members(formula))
    dag = parts.whole.dag
    value = evaluate_nodes(dag, values_in_order(dag.names, assignment))
    return Judgement([parts.quote(i) for i, node in enumerate(parts.nodes) if not value[node]])
