"""Derives a formula's normal forms by named laws. A line applies one law wherever it fits."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, from_source
from la_pregunta.expr.source import Source
from la_pregunta.working.chains import MOST_NODES, TooLongError, copied, negation, written_size
from la_pregunta.working.laws import LAWS_TOWARDS, applied

_MOST_LINES = 30


class Derivation(NamedTuple):
    """The way from a formula to one of its normal forms: "nnf", "cnf" or "dnf"."""

    form: str
    start: Formula
    lines: list[tuple[str, Formula]]  # the name of a law, and its result
    is_complete: bool  # or else the lines were getting too long


def normal_forms(source: Source, wanted: bool) -> list[Derivation]:
    """Derives those of the formula, or unless it is `wanted` true, those of its negation.

    The list is empty if the formula is too long to show.
    """
    dag = Dag()

    def own_atom(atom: int) -> int:
        part, (root,) = source.dag.part([atom])
        return dag.absorb(part)[root]

    try:
        start = copied(dag, source.dag, source.root, own_atom)
    except TooLongError:
        return []
    first, result = _derived("nnf", dag, start if wanted else negation(dag, start))
    if not first.is_complete:
        return [first]
    return [first, *(_derived(form, dag, result)[0] for form in ("cnf", "dnf"))]


def _derived(form: str, dag: Dag, node: int) -> tuple[Derivation, int]:
    """Gives the derivation, and the node of its last line."""
    start, is_complete = _formula_at(dag, node), False
    lines: list[tuple[str, Formula]] = []
    with suppress(TooLongError):
        while line := _next_line(form, dag, node):
            law, node = line
            if len(lines) == _MOST_LINES or written_size(dag, node) > MOST_NODES:
                raise TooLongError
            lines.append((law, _formula_at(dag, node)))
        is_complete = True
    return Derivation(form, start, lines, is_complete), node


def _next_line(form: str, dag: Dag, node: int) -> tuple[str, int] | None:
    for name, law in LAWS_TOWARDS[form]:
        if (result := applied(law, dag, node)) != node:
            return name, result
    return None


def _formula_at(dag: Dag, node: int) -> Formula:
    return from_source(Source(dag, node).line(node))
