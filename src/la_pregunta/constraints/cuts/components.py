"""Cuts for true nodes that must hang together.

The root is the true node that was chosen first. A stray component has a true node, but no way to
the root through nodes that are not false. Its cut says that if that node and the root are true,
then so is a node of a minimal separator between them (Fischetti and others, 2017).
"""

from __future__ import annotations

from collections.abc import Iterable

from cython import bint, ccall, cclass, cfunc, declare, final, int as i32, p_int
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.constraints.cuts.separator import Separator
from cython.cimports.la_pregunta.native.memory import IntVector, Pool

SHORT_BORDER = declare(i32, 8)  # which is not worth a search of the whole graph to shorten
MOST_SEARCHES = declare(i32, 32)  # of that kind in one call, which keeps it linear


@final
@cclass
class Components(Separator):
    """The separator for a graph with a literal for each node. The ends of edges count from 0."""

    size: i32
    pool: Pool
    starts: p_int  # of each node's part of `neighbours`
    neighbours: p_int
    marks: p_int  # the stamp of the last search that met the node
    outer_marks: p_int
    stamp: i32
    members: IntVector
    border: IntVector

    def __init__(self, size: i32, edges: Iterable[tuple[int, int]]) -> None:
        self.size, self.pool = size, Pool()
        self.members, self.border = IntVector(), IntVector()
        self.marks, self.outer_marks = self.pool.ints(size), self.pool.ints(size)
        ends: IntVector = IntVector()
        for first, second in edges:
            ends.push(first)
            ends.push(second)
        self.starts, self.neighbours = self.pool.ints(size + 1), self.pool.ints(ends.size)
        for place in range(ends.size):
            self.starts[ends.data[place]] += 1
        for node in range(size):
            self.starts[node + 1] += self.starts[node]
        for place in range(ends.size):
            self.starts[ends.data[place]] -= 1
            self.neighbours[self.starts[ends.data[place]]] = ends.data[place ^ 1]

    @ccall
    def cuts(self, values: IntVector) -> ClauseSet:
        found: ClauseSet = ClauseSet(self.size)
        value = values.data
        root: i32 = -1
        self.stamp = 0
        for node in range(self.size):
            self.marks[node] = self.outer_marks[node] = 0
            if value[node] > 0 and (root < 0 or value[node] < value[root]):
                root = node
        if root < 0:
            return found
        self.gather(root, value)
        searches: i32 = 0
        for node in range(self.size):
            if value[node] > 0 and not self.marks[node]:
                witness = self.gather(node, value)
                if self.border.size > SHORT_BORDER and searches < MOST_SEARCHES:
                    searches += 1
                    self.shorten_border(root, value)
                found.literals.push(2 * witness + 3)
                found.literals.push(2 * root + 3)
                for place in range(self.border.size):
                    found.literals.push(2 * self.border.data[place] + 2)
                found.close(HARD)
        return found

    @cfunc
    def gather(self, start: i32, value: p_int) -> i32:
        """Marks the component of `start` and finds its border. Returns its earliest true node."""
        self.stamp += 1
        self.marks[start] = self.stamp
        self.members.size = self.border.size = 0
        self.members.push(start)
        earliest = start
        while self.members.size:
            node = self.members.pop()
            self.work += 2
            if 0 < value[node] < value[earliest]:
                earliest = node
            for place in range(self.starts[node], self.starts[node + 1]):
                other = self.neighbours[place]
                if self.marks[other] != self.stamp:
                    self.marks[other] = self.stamp
                    if value[other] >= 0:
                        self.members.push(other)
                    elif value[other] < -1:
                        self.border.push(other)
        return earliest

    @cfunc
    def shorten_border(self, root: i32, value: p_int) -> i32:
        """Keeps the nodes of the border that the root can reach without crossing the border."""
        self.outer_marks[root] = self.stamp
        self.border.size = 0
        self.members.push(root)
        while self.members.size:
            node = self.members.pop()
            self.work += 2
            for place in range(self.starts[node], self.starts[node + 1]):
                other = self.neighbours[place]
                is_new: bint = self.outer_marks[other] != self.stamp
                if is_new and value[other] != -1:
                    self.outer_marks[other] = self.stamp
                    if self.marks[other] == self.stamp:
                        self.border.push(other)
                    else:
                        self.members.push(other)
        return 0
