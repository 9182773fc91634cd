"""Cuts for true nodes that must hang together.

The root is the true node that was chosen first. A stray component has a true node, but no way to
the root through nodes that are not false. Its cut says that if that node and the root are true,
then so is a node of a minimal separator between them (Fischetti and others, 2017). A pocket is
such a component of open nodes alone, and the same cuts make its nodes false.
"""

from __future__ import annotations

from collections.abc import Iterable

from cython import bint, ccall, cclass, cfunc, declare, final, int as i32, p_int
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.constraints.cuts.separator import Separator
from cython.cimports.la_pregunta.native.memory import IntVector, Pool

SHORT_BORDER = declare(i32, 8)  # which is not worth a search of the whole graph to shorten
LONGEST_POCKET_BORDER = declare(i32, 12)  # since each open node of a pocket gets a cut
LONGEST_BRIDGE = declare(i32, 1)  # of false nodes, to a component that could be dropped
MOST_SEARCHES = declare(i32, 32)  # of that kind in one call, which keeps it linear


@final
@cclass
class Components(Separator):
    """The separator for a graph with a literal for each node. The ends of edges count from 0.

    Without `may_repair` it suggests no values, as where shortest paths would break other rules.
    """

    size: i32
    pool: Pool
    starts: p_int  # of each node's part of `neighbours`
    neighbours: p_int
    marks: p_int  # the stamp of the last search that met the node
    outer_marks: p_int
    stamp: i32
    members: IntVector
    border: IntVector
    pending: IntVector
    searches: i32
    may_repair: bint

    def __init__(self, size: i32, edges: Iterable[tuple[int, int]], may_repair: bint) -> None:
        self.size, self.pool = size, Pool()
        self.members, self.border, self.pending = IntVector(), IntVector(), IntVector()
        self.may_repair = may_repair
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
        root = self.begin(value)
        if root < 0:
            return found
        self.gather(root, value)
        for node in range(self.size):
            if value[node] > 0 and not self.marks[node]:
                witness = self.gather(node, value)
                self.shorten_border(root, value)
                self.add_cut(witness, root, found)
        for node in range(0 if found.count else self.size):
            if value[node] == 0 and not self.marks[node]:
                self.gather(node, value)
                self.shorten_border(root, value)
                if self.border.size <= LONGEST_POCKET_BORDER:
                    for place in range(self.members.size):
                        self.add_cut(self.members.data[place], root, found)
        return found

    @cfunc
    def add_cut(self, node: i32, root: i32, found: ClauseSet) -> i32:
        found.literals.push(2 * node + 3)
        found.literals.push(2 * root + 3)
        for place in range(self.border.size):
            found.literals.push(2 * self.border.data[place] + 2)
        found.close(HARD)
        return 0

    @ccall
    def repair(self, values: IntVector) -> None:
        """Joins settled and nearby components to the root by shortest paths, and drops the rest."""
        value = values.data
        root = self.begin(value)
        if root < 0 or not self.may_repair:
            return
        parents, reached, further = self.outer_marks, self.members, self.border
        reached.size = further.size = 0
        further.push(root)
        self.marks[root], parents[root] = 1, -1
        gap: i32 = 0  # the number of false nodes on the way
        while further.size:
            reached, further = further, reached
            place: i32 = 0
            while place < reached.size:
                node = reached.data[place]
                place += 1
                if value[node] == 1 or (value[node] > 0 and gap <= LONGEST_BRIDGE):
                    self.join(node, value)
                for index in range(self.starts[node], self.starts[node + 1]):
                    other = self.neighbours[index]
                    if not self.marks[other] and value[other] != -1:
                        self.marks[other], parents[other] = 1, node
                        (reached if value[other] > 0 else further).push(other)
            reached.size = 0
            gap += 1
        self.stamp = 1
        self.gather(root, value)
        for node in range(self.size):
            if value[node] > 1 and self.marks[node] != self.stamp:
                value[node] = -value[node]

    @cfunc
    def join(self, node: i32, value: p_int) -> i32:
        """Makes the path to the root true, as far as it has not been walked before."""
        while node >= 0:
            value[node] = abs(value[node])
            parent = self.outer_marks[node]
            self.outer_marks[node] = -1
            node = parent
        return 0

    @cfunc
    def begin(self, value: p_int) -> i32:
        """Clears the marks, and returns the root, or -1 if no node is true."""
        root: i32 = -1
        self.stamp = self.searches = 0
        for node in range(self.size):
            self.marks[node] = self.outer_marks[node] = 0
            if value[node] > 0 and (root < 0 or value[node] < value[root]):
                root = node
        return root

    @cfunc
    def gather(self, start: i32, value: p_int) -> i32:
        """Finds the members and the border of a component. Returns its earliest true node."""
        self.stamp += 1
        self.marks[start] = self.stamp
        self.members.size = self.border.size = 0
        self.members.push(start)
        earliest = start
        visited: i32 = 0
        while visited < self.members.size:
            node = self.members.data[visited]
            visited += 1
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
        if self.border.size <= SHORT_BORDER or self.searches == MOST_SEARCHES:
            return 0
        self.searches += 1
        self.outer_marks[root] = self.stamp
        self.border.size = 0
        self.pending.push(root)
        while self.pending.size:
            node = self.pending.pop()
            self.work += 2
            for place in range(self.starts[node], self.starts[node + 1]):
                other = self.neighbours[place]
                is_new: bint = self.outer_marks[other] != self.stamp
                if is_new and value[other] != -1:
                    self.outer_marks[other] = self.stamp
                    if self.marks[other] == self.stamp:
                        self.border.push(other)
                    else:
                        self.pending.push(other)
        return 0
