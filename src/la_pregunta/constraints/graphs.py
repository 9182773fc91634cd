"""What the constraints on graphs share: their arguments, their meaning and their gates."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from heapq import heapify, heappop, heappush
from typing import Any

from la_pregunta.cnf.values.encoder import TermEncoder
from la_pregunta.cnf.values.numbers import Narrow, Number
from la_pregunta.errors import UsageError

Edge = tuple[int, int]


def grid_shape(grid: Any) -> tuple[int, int] | None:
    """Returns the numbers of rows and columns, or None if it is no list of equally long rows."""
    if not isinstance(grid, list) or not all(isinstance(row, list) for row in grid):
        return None
    columns = len(grid[0]) if grid else 0
    if any(len(row) != columns or list in map(type, row) for row in grid):
        return None
    return len(grid), columns


def is_flat(argument: Any) -> bool:
    return isinstance(argument, list) and list not in map(type, argument)


def in_rows(operands: list[Any], rows: int, columns: int) -> list[list[Any]]:
    return [operands[row * columns : (row + 1) * columns] for row in range(rows)]


def grid_edges(rows: int, columns: int) -> list[Edge]:
    """Returns the edges along the rows, and then those down the columns. Nodes count row by row."""
    along = [(node, node + 1) for node in range(rows * columns) if (node + 1) % columns]
    return along + [(node, node + columns) for node in range((rows - 1) * columns)]


def truth_literals(name: str, terms: list[Number]) -> list[int]:
    """Returns the literal of each term, which must be a truth value, or 0 or 1."""
    if any(term.low < 0 or term.high > 1 for term in terms):
        raise UsageError(f"{name} takes truth values, so compare each number, as in x > 0")
    return [
        term.reached[1] if isinstance(term, Narrow) and term.low < term.high else term.at_least(1)
        for term in terms
    ]


def component_count(nodes: Iterable[int], edges: Iterable[Edge]) -> int:
    """Counts the components of the graph on these nodes. Edges to other nodes are left out."""
    neighbours: dict[int, list[int]] = {node: [] for node in nodes}
    for first, second in edges:
        if first in neighbours and second in neighbours:
            neighbours[first].append(second)
            neighbours[second].append(first)
    count = 0
    while neighbours:
        count += 1
        pending = neighbours.popitem()[1]
        while pending:
            pending += neighbours.pop(pending.pop(), ())
    return count


def at_most_one_component(
    encoder: TermEncoder, nodes: Sequence[int], edges: Iterable[tuple[Edge, int]]
) -> int:
    """Builds the gate for a graph whose nodes and edges are there when their literals are true.

    An edge's literal must imply those of its ends. The nodes are eliminated, fewest neighbours
    first, and the paths through each become edges (Rankooh and Rintanen, 2022). A component ends
    with the node that has no edge left. A square grid of n cells takes O(n^1.5) gates.
    """
    both, either = encoder.circuit.both, encoder.circuit.either
    links: list[dict[int, int]] = [{} for _ in nodes]

    def link(first: int, second: int, literal: int) -> None:
        links[first][second] = links[second][first] = either(links[first].get(second, 0), literal)

    for (first, second), literal in edges:
        if literal and first != second:
            link(first, second, literal)
    ends = {}
    queue = [(len(own), node) for node, own in enumerate(links)]
    heapify(queue)
    while queue:
        degree, node = heappop(queue)
        if node in ends or degree != len(links[node]):
            continue
        around = list(links[node].items())
        ends[node] = both(nodes[node], encoder.all_of(literal ^ 1 for _, literal in around))
        for place, (first, literal) in enumerate(around):
            del links[first][node]
            for second, other in around[:place]:
                link(first, second, both(literal, other))
        for first, _ in around:
            heappush(queue, (len(links[first]), first))
    return encoder.at_most_one([end for end in ends.values() if end], False)
