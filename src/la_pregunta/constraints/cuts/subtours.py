"""Cuts for a round through all nodes: some arc leaves each subtour (Dantzig and others, 1954)."""

from __future__ import annotations

from cython import ccall, cclass, cfunc, final, int as i32, p_int
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.constraints.cuts.separator import Separator
from cython.cimports.la_pregunta.native.memory import IntVector, Pool


@final
@cclass
class Subtours(Separator):
    """The separator for a literal for each arc. The arcs are sorted by their tails, from 0."""

    size: i32
    pool: Pool
    starts: p_int  # the first arc of each node
    heads: p_int
    successors: p_int  # or -1 while it is open
    walks: p_int  # the number of the walk that met the node; negated if it is on a subtour

    def __init__(self, size: i32, arcs: list[tuple[int, int]]) -> None:
        self.size, self.pool = size, Pool()
        self.starts, self.heads = self.pool.ints(size + 1), self.pool.ints(len(arcs))
        self.successors, self.walks = self.pool.ints(size), self.pool.ints(size)
        for arc, (tail, head) in enumerate(arcs):
            self.starts[tail + 1] += 1
            self.heads[arc] = head
        for node in range(size):
            self.starts[node + 1] += self.starts[node]

    @ccall
    def cuts(self, values: IntVector) -> ClauseSet:
        found: ClauseSet = ClauseSet(values.size)
        for node in range(self.size):
            self.successors[node], self.walks[node] = -1, 0
            for arc in range(self.starts[node], self.starts[node + 1]):
                if values.data[arc] > 0:
                    self.successors[node] = self.heads[arc]
        for walk in range(1, self.size + 1):
            node = walk - 1
            while node >= 0 and not self.walks[node]:
                self.walks[node] = walk
                node = self.successors[node]
            if node >= 0 and self.walks[node] == walk:
                self.cut_off(node, walk, found)
        return found

    @cfunc
    def cut_off(self, node: i32, walk: i32, found: ClauseSet) -> i32:
        """Adds the cut for the round through `node`, unless that visits every node."""
        length: i32 = 0
        while self.walks[node] == walk:
            self.walks[node] = -walk
            node = self.successors[node]
            length += 1
        if length < self.size:
            for _ in range(length):
                for arc in range(self.starts[node], self.starts[node + 1]):
                    if self.walks[self.heads[arc]] != -walk:
                        found.literals.push(2 * arc + 2)
                node = self.successors[node]
            found.close(HARD)
        return 0
