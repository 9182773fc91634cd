"""loop: the true edges between the points of a grid form exactly one closed loop."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import chain, combinations, compress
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
from la_pregunta.expr.nested import flattened


def loop(horizontal: Iterable[Iterable[Any]], vertical: Iterable[Iterable[Any]]) -> Formula:
    """True when the true edges form exactly one closed loop, which never touches itself.

    `horizontal[i, j]` joins the point (i, j) to (i, j + 1), and `vertical[i, j]` to (i + 1, j).
    """
    return Loop.called("loop", horizontal, vertical)


class Loop(LazyConstraint):
    """Its parameters are the rows and columns of points. The horizontal edges come first."""

    name = "loop"
    takes_truth_values = True

    @classmethod
    def from_arguments(
        cls, arguments: Sequence[Any], constant_of: ConstantOf, first_index: int
    ) -> tuple[Self, list[Any]]:
        shapes = [shape for shape in map(graphs.grid_shape, arguments) if shape]
        if len(arguments) != 2 or len(shapes) != 2:
            raise UsageError("takes two grids: the horizontal edges, and the vertical ones")
        (rows, gaps), vertical = shapes
        if vertical != (rows - 1, gaps + 1) and (rows, vertical) != (1, (0, 0)):
            raise UsageError(
                "takes the horizontal edges and then the vertical ones, which have one row fewer "
                f"and one column more; these are {rows} by {gaps} and "
                f"{vertical[0]} by {vertical[1]}"
            )
        return cls(rows, gaps + 1), flattened(arguments)

    def to_arguments(self, operands: list[Operand]) -> list[Any]:
        rows, columns = self.parameters
        vertical = operands[rows * (columns - 1) :]
        return [
            graphs.in_rows(operands, rows, columns - 1),
            graphs.in_rows(vertical, rows - 1, columns),
        ]

    def refusal(self, are_words: list[bool]) -> str | None:
        return "takes truth values, and not words" if any(are_words) else None

    def holds(self, values: list[Any]) -> bool:
        edges = list(compress(graphs.grid_edges(*self.parameters), values))
        degrees = Counter(chain.from_iterable(edges))
        return set(degrees.values()) == {2} and graphs.component_count(degrees, edges) == 1

    def decompose(self, encoder: TermEncoder, terms: list[Number]) -> int:
        literals, circuit = graphs.truth_literals(self.name, terms), encoder.circuit
        stars = self._stars()
        points = [reduce(circuit.either, [literals[edge] for edge in star], 0) for star in stars]
        edges = zip(graphs.grid_edges(*self.parameters), literals, strict=True)
        is_one = graphs.at_most_one_component(encoder, points, edges)
        return circuit.both(_some_loops(encoder, literals, stars), is_one)

    def relax(self, encoder: TermEncoder, terms: list[Number]) -> tuple[int, list[int], Separator]:
        literals, stars = graphs.truth_literals(self.name, terms), self._stars()
        touching = [pair for star in stars for pair in combinations(star, 2)]
        separator = Components(len(literals), touching, may_repair=False)
        return _some_loops(encoder, literals, stars), literals, separator

    def _stars(self) -> list[list[int]]:
        """Returns the edges at each point, by their places among the operands."""
        rows, columns = self.parameters
        stars: list[list[int]] = [[] for _ in range(rows * columns)]
        for place, (first, second) in enumerate(graphs.grid_edges(rows, columns)):
            stars[first].append(place)
            stars[second].append(place)
        return stars


def _some_loops(encoder: TermEncoder, literals: list[int], stars: list[list[int]]) -> int:
    """Returns the literal that some edge is true, and that each point has two of them or none."""
    both, either = encoder.circuit.both, encoder.circuit.either

    def has_two_or_none(star: list[int]) -> int:
        # A point with fewer than four edges is filled up with false ones.
        a, b, c, d = [*[literals[edge] for edge in star], 0, 0, 0, 0][:4]
        holds = 1
        for edge, x, y, z in ((a, b, c, d), (b, a, c, d), (c, d, a, b), (d, c, a, b)):
            goes_on = either(either(edge ^ 1, x), either(y, z))
            holds = both(both(holds, goes_on), both(x, both(y, z)) ^ 1)
        return holds

    return both(encoder.all_of(map(has_two_or_none, stars)), reduce(either, literals, 0))
