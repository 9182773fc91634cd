"""Encodes a formula without the decompositions of its lazy constraints.

Where such a constraint can only help by being true, its place is taken by its cheap part and a new
variable, its guard. The search then sees to it that the constraint holds if the guard is true.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from la_pregunta.cnf.lowering import lower
from la_pregunta.cnf.tseitin import Encoder
from la_pregunta.cnf.values.encoder import TermEncoder
from la_pregunta.cnf.values.layout import Layout
from la_pregunta.cnf.values.numbers import Number
from la_pregunta.cnf.values.polarity import unwanted_nodes
from la_pregunta.constraints.cuts.separator import Separator
from la_pregunta.constraints.lazy import LazyConstraint
from la_pregunta.deadline import Deadline
from la_pregunta.expr.source import Source
from la_pregunta.native.memory import IntVector
from la_pregunta.solvers.lazy.guarded import Guarded


def lazy_nodes(source: Source, wanted: bool) -> list[int]:
    """Returns the lazy constraints that can only help the formula to that value by being true."""
    nodes = [n for n, payload in source.dag.payloads.items() if isinstance(payload, LazyConstraint)]
    is_only_wanted = unwanted_nodes(source.dag, source.root, not wanted)
    return [node for node in nodes if is_only_wanted[node]]


class RelaxedGates:
    """The circuit and each formula's literal, with guards for the constraints at `nodes`."""

    def __init__(
        self,
        source: Source,
        layout: Layout,
        wanted: bool,
        nodes: list[int],
        deadline: Deadline,
        is_required: bool,
    ) -> None:
        self._deadline = deadline
        self._constraints: list[tuple[int, list[int], Separator]] = []
        relaxed = {
            node: partial(self._relax, source.dag.payloads[node], guard)
            for guard, node in enumerate(nodes, layout.bit_count + 1)
        }
        self.terms = TermEncoder(
            source.dag, layout, source.root, wanted, deadline, relaxed, is_required
        )
        self.circuit, self.literals = lower(source.dag, deadline, self.terms)

    def _relax(
        self, constraint: LazyConstraint, guard: int, encoder: TermEncoder, terms: list[Number]
    ) -> int:
        cheap_part, literals, separator = constraint.relax(encoder, terms)
        self._constraints.append((guard, literals, separator))
        return encoder.circuit.both(cheap_part, 2 * guard)

    def encoder(
        self, roots: Iterable[int], weighted: bool = False
    ) -> tuple[Encoder, list[Guarded]]:
        """Returns an encoder for these literals, and the lazy constraints over its variables."""
        last = 2 * self.circuit.variable_count + 1
        gates = [x for _, literals, _ in self._constraints for x in literals if x > last]
        encoder = Encoder(self.circuit, [*roots, *gates], self._deadline, weighted=weighted)
        return encoder, [
            Guarded(guard, IntVector(map(encoder.equivalent, literals)), separator)
            for guard, literals, separator in self._constraints
        ]
