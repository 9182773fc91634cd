"""Parts a small graph into cliques, greedily. A stable set holds at most one vertex of each.

Clique c is `vertices[starts[c]:starts[c + 1]]`. `adjacent` is a byte matrix whose rows have `width`
entries, a multiple of eight. Its rows and columns are places in `vertices`, and it has only the
edges between different cliques.
"""

from __future__ import annotations

from cython import Py_ssize_t, cfunc, int as i32, p_schar
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.memory import IntVector, Pool

from la_pregunta.deadline import Deadline


class Cliques:
    """A partition into cliques of the graph whose edges are the given binary clauses."""

    count: i32

    def __init__(self, edges: ClauseSet, deadline: Deadline) -> None:
        size = edges.variable_count
        self.width = width = size // 8 * 8 + 8
        self.pool, scratch = Pool(), Pool()
        self.vertices, self.starts = IntVector(), IntVector((0,))
        by_vertex = scratch.chars(width * width)
        ends = edges.literals.data
        for edge in range(edges.count):
            first, second = ends[2 * edge] >> 1, ends[2 * edge + 1] >> 1
            by_vertex[first * width + second] = by_vertex[second * width + first] = 1
        clique_of, place_of = scratch.ints(width), scratch.ints(width)
        for vertex in range(1, size + 1):
            candidates = IntVector()
            for other in range(vertex, vertex if clique_of[vertex] else size + 1):
                if clique_of[other] == 0 and (other == vertex or by_vertex[vertex * width + other]):
                    candidates.push(other)
            while candidates.size:
                deadline.check()
                member = _take_best_connected(candidates, by_vertex, width)
                clique_of[member], place_of[member] = self.count + 1, self.vertices.size
                self.vertices.push(member)
            if self.vertices.size > self.starts.data[self.count]:
                self.starts.push(self.vertices.size)
                self.count += 1
        self.adjacent = self.pool.chars(width * width)
        for edge in range(edges.count):
            first, second = ends[2 * edge] >> 1, ends[2 * edge + 1] >> 1
            if clique_of[first] != clique_of[second]:
                self.adjacent[place_of[first] * width + place_of[second]] = 1
                self.adjacent[place_of[second] * width + place_of[first]] = 1


@cfunc
def _take_best_connected(candidates: IntVector, adjacent: p_schar, width: Py_ssize_t) -> i32:
    """Picks a candidate of high degree, and leaves only its neighbours as candidates."""
    items = candidates.data
    best = items[0]
    top: i32 = -1
    for index in range(min(candidates.size, 1 + 50_000 // candidates.size)):
        row = adjacent + items[index] * width
        degree: i32 = 0
        for other in range(candidates.size):
            degree += row[items[other]]
        if degree > top:
            best, top = items[index], degree
    kept: i32 = 0
    for index in range(candidates.size):
        items[kept] = items[index]
        kept += adjacent[best * width + items[index]]
    candidates.size = kept
    return best
