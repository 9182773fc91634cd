"""connected: the true cells of a grid, or the true nodes of a graph, hang together."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import compress
from typing import Any, Self

from la_pregunta.cnf.values.encoder import TermEncoder
from la_pregunta.cnf.values.numbers import Number
from la_pregunta.constraints import graphs
from la_pregunta.constraints.constraint import ConstantOf, Operand
from la_pregunta.constraints.cuts.components import Components
from la_pregunta.constraints.cuts.separator import Separator
from la_pregunta.constraints.lazy import LazyConstraint
from la_pregunta.errors import UsageError
from la_pregunta.expr.formula import Formula


def connected(cells: Iterable[Any], edges: Iterable[Iterable[int]] | None = None) -> Formula:
    """True when the true cells of a grid hang together by their sides, or there are none.

    With `edges`, the cells are a flat list, and an edge is a pair of indices into it.
    """
    return Connected.called("connected", cells, *([] if edges is None else [edges]))


class Connected(LazyConstraint):
    """Its parameters are the rows, the columns, and the edges or None for those of the grid."""

    name = "connected"
    takes_truth_values = True
    takes_lone_grid = True

    @classmethod
    def from_arguments(
        cls, arguments: Sequence[Any], constant_of: ConstantOf, first_index: int
    ) -> tuple[Self, list[Any]]:
        if len(arguments) == 2 and graphs.is_flat(arguments[0]):
            nodes, pairs = arguments
            indices = range(first_index, first_index + len(nodes))
            return cls(1, len(nodes), _edges(pairs, constant_of, indices)), nodes
        if len(arguments) == 1:
            grid = [arguments[0]] if graphs.is_flat(arguments[0]) else arguments[0]
            if shape := graphs.grid_shape(grid):
                return cls(*shape, None), [cell for row in grid for cell in row]
        raise UsageError("takes a grid with equally long rows, or a flat list and its edges")

    def to_arguments(self, operands: list[Operand]) -> list[Any]:
        rows, columns, edges = self.parameters
        if edges is None:
            return [graphs.in_rows(operands, rows, columns)]
        return [operands, [[str(end + 1) for end in edge] for edge in edges]]

    def refusal(self, are_words: list[bool]) -> str | None:
        return "takes truth values, and not words" if any(are_words) else None

    def holds(self, values: list[Any]) -> bool:
        return graphs.component_count(compress(range(len(values)), values), self._edges()) <= 1

    def decompose(self, encoder: TermEncoder, terms: list[Number]) -> int:
        nodes, both = graphs.truth_literals(self.name, terms), encoder.circuit.both
        edges = [(edge, both(nodes[edge[0]], nodes[edge[1]])) for edge in self._edges()]
        return graphs.at_most_one_component(encoder, nodes, edges)

    def relax(self, encoder: TermEncoder, terms: list[Number]) -> tuple[int, list[int], Separator]:
        nodes = graphs.truth_literals(self.name, terms)
        return 1, nodes, Components(len(nodes), self._edges(), may_repair=True)

    def _edges(self) -> Sequence[graphs.Edge]:
        rows, columns, edges = self.parameters
        return graphs.grid_edges(rows, columns) if edges is None else edges


def _edges(pairs: Any, constant_of: ConstantOf, indices: range) -> tuple[graphs.Edge, ...]:
    if (pairs != [] and graphs.grid_shape(pairs) is None) or (pairs and len(pairs[0]) != 2):
        raise UsageError("takes its edges as a list of pairs, such as [[1, 2], [2, 3]]")
    ends = []
    for end in (constant_of(end) for pair in pairs for end in pair):
        if not isinstance(end, int):
            raise UsageError("takes edges whose ends are constant whole numbers")
        if end not in indices:
            known = f"count from {indices[0]} to {indices[-1]}" if indices else "are none"
            raise UsageError(f"has an edge to {end}, but the nodes {known}")
        ends.append(end - indices.start)
    return tuple(zip(ends[::2], ends[1::2], strict=True))
