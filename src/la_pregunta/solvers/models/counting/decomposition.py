"""An order to branch in, from a tree decomposition (after Korhonen and Järvisalo, 2021).

Variables that share a clause are neighbours. They are eliminated one by one, each time the one
whose neighbours lack the fewest edges among them (min-fill), and those edges are added. A variable
and its last neighbours are a bag, and the bags form a tree. Once the variables of a bag have
values, the subtrees around it are apart, so the search should begin in the middle of the tree.
"""

from __future__ import annotations

from math import exp

from cython import (
    cast,
    cclass,
    cfunc,
    declare,
    double,
    final,
    int as i32,
    longlong as i64,
    p_int,
    p_longlong,
)
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.native.heap import Heap
from cython.cimports.la_pregunta.native.memory import IntVector, Pool

from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import SLICE

LONG_CLAUSE = declare(i32, 40)  # literals, from which a clause is a node and not a clique
PRIORITY = 100.0
WIDEST_BAG = declare(i32, 150)
MOST_WORK = declare(i64, 50_000_000)
WORK_PER_LITERAL = declare(i64, 100)


def priorities(clauses: ClauseSet, deadline: Deadline) -> list[float]:
    """Returns how early each variable is to be branched on.

    The narrower the tree is for its size, the more the priorities outweigh the search's own scores.
    """
    graph: _Graph = _Graph(clauses, deadline)
    graph.eliminate_all()
    tree: _Tree = _Tree(graph)
    depths = tree.depths()
    size, deepest = max(graph.joined, 1), max(depths)
    highest = PRIORITY * exp(min(cast(double, size) / max(graph.width, 1), 25.0)) / size
    return [highest * (deepest - depth) / deepest for depth in depths]


@final
@cclass
class _Graph:
    """Node 0 stands for the bag of all the nodes that were too dear to eliminate."""

    pool: Pool
    deadline: Deadline
    count: i32
    neighbours: list[IntVector]
    fill: p_longlong  # how many edges a node's neighbours lack
    stamps: p_longlong
    stamp: i64
    turns: p_int  # when a node was eliminated, from 1
    queue: Heap
    joined: i32  # how many nodes have a neighbour
    width: i32  # of the largest bag
    work: i64  # that is left
    next_check: i64  # of the deadline

    def __init__(self, clauses: ClauseSet, deadline: Deadline) -> None:
        starts, literals = clauses.starts.data, clauses.literals.data
        self.count = clauses.variable_count + 1
        for clause in range(clauses.count):
            self.count += starts[clause + 1] - starts[clause] >= LONG_CLAUSE
        self.pool, self.deadline, self.queue = Pool(), deadline, Heap(self.count)
        self.neighbours = [IntVector() for _ in range(self.count)]
        self.fill, self.stamps = self.pool.longs(self.count), self.pool.longs(self.count)
        self.turns = self.pool.ints(self.count)
        self.work = self.next_check = MOST_WORK + WORK_PER_LITERAL * clauses.literals.size
        members: IntVector = IntVector()
        node = clauses.variable_count
        for clause in range(clauses.count):
            members.size = 0
            for place in range(starts[clause], starts[clause + 1]):
                members.push(literals[place] >> 1)
            if members.size < LONG_CLAUSE:
                for index in range(1, members.size):
                    self.join(members.data[index], members.data, index)
            else:
                node += 1
                self.join(node, members.data, members.size)

    @cfunc
    def join(self, node: i32, others: p_int, count: i32) -> None:
        """Adds the edges that are missing from a node to some others, and keeps `fill` exact."""
        if self.work < 0:
            return
        own: IntVector = self.neighbours[node]
        self.stamp += 1
        stamps, stamp = self.stamps, self.stamp
        for index in range(own.size):
            stamps[own.data[index]] = stamp
        self.work -= own.size
        for index in range(count):
            other = others[index]
            if stamps[other] != stamp:
                theirs: IntVector = self.neighbours[other]
                shared: i32 = 0
                for place in range(theirs.size):
                    if stamps[theirs.data[place]] == stamp:
                        shared += 1
                        self.fill[theirs.data[place]] -= 1
                self.fill[node] += own.size - shared
                self.fill[other] += theirs.size - shared
                self.work -= theirs.size
                own.push(other)
                theirs.push(node)
                stamps[other] = stamp
        if self.work < self.next_check:
            self.next_check = self.work - SLICE
            self.deadline.check()

    @cfunc
    def rank(self, node: i32) -> None:
        own: IntVector = self.neighbours[node]
        self.queue.put(node, -self.fill[node], -own.size)

    @cfunc
    def eliminate_all(self) -> None:
        for node in range(1, self.count):
            self.joined += len(self.neighbours[node]) > 0
            self.rank(node)
        while self.queue.size and self.work > 0:
            node = self.queue.top()
            bag: IntVector = self.neighbours[node]
            if bag.size >= WIDEST_BAG:
                break
            self.queue.pop()
            self.turns[node] = self.count - self.queue.size
            if self.queue.size % 4096 == 0:
                self.deadline.check()
            self.width = max(self.width, bag.size + 1)
            for index in range(1, bag.size if self.fill[node] else 0):
                self.join(bag.data[index], bag.data, index)
            for index in range(bag.size):
                theirs: IntVector = self.neighbours[bag.data[index]]
                self.fill[bag.data[index]] -= theirs.size - bag.size
                place = theirs.size - 1
                while theirs.data[place] != node:
                    place -= 1
                self.work -= theirs.size - place
                theirs.data[place] = theirs.data[theirs.size - 1]
                theirs.size -= 1
                self.rank(bag.data[index])
        self.width = max(self.width, self.queue.size)


@final
@cclass
class _Tree:
    """The bags, each under the name of its eliminated node."""

    graph: _Graph
    adjacent: list[IntVector]
    parents: p_int  # in the last walk
    sizes: p_int
    levels: p_int  # of bags, from 1 once they have one
    depths_of: p_int  # of nodes, likewise

    def __init__(self, graph: _Graph) -> None:
        self.graph = graph
        self.adjacent = [IntVector() for _ in range(graph.count)]
        self.parents, self.sizes = graph.pool.ints(graph.count), graph.pool.ints(graph.count)
        self.levels, self.depths_of = graph.pool.ints(graph.count), graph.pool.ints(graph.count)
        for node in range(1, graph.count):
            bag: IntVector = graph.neighbours[node]
            if not graph.turns[node]:
                bag = graph.neighbours[0]
                bag.push(node)
            elif bag.size:
                parent: i32 = 0
                for index in range(bag.size):
                    turn = graph.turns[bag.data[index]]
                    if turn and (not parent or turn < graph.turns[parent]):
                        parent = bag.data[index]
                bag = self.adjacent[node]
                bag.push(parent)
                bag = self.adjacent[parent]
                bag.push(node)

    @cfunc
    def depths(self) -> list[int]:
        """A long thin tree is halved again and again, or splitting it would take quadratic time."""
        longest: i64 = 4 << min(self.graph.width, 28)
        for root in range(self.graph.count):
            pending = [] if self.levels[root] else [(root, 1)]
            while pending:
                self.graph.deadline.check()
                start, level = pending.pop()
                bags = self.walk(self.centroid(self.walk(start)))
                level = self.place(bags.data[0], level)
                if bags.size > longest:
                    around: IntVector = self.adjacent[bags.data[0]]
                    pending += [(bag, level) for bag in around.to_list() if not self.levels[bag]]
                    continue
                self.sizes[bags.data[0]] = level
                for index in range(1, bags.size):
                    bag = bags.data[index]
                    self.sizes[bag] = self.place(bag, self.sizes[self.parents[bag]])
        return [self.depths_of[node] for node in range(self.graph.count)]

    @cfunc
    def place(self, bag: i32, level: i32) -> i32:
        """Gives a level to a bag and its new nodes, and returns that of the bags below it."""
        self.levels[bag] = level
        members: IntVector = self.graph.neighbours[bag]
        below = level
        for index in range(members.size + 1):
            node = members.data[index] if index < members.size else bag
            if not self.depths_of[node]:
                self.depths_of[node], below = level, level + 1
        return below

    @cfunc
    def walk(self, start: i32) -> IntVector:
        """Lists the bags without a level that are connected to one, breadth first."""
        bags: IntVector = IntVector()
        bags.push(start)
        self.parents[start] = -1
        place: i32 = 0
        while place < bags.size:
            bag = bags.data[place]
            place += 1
            around: IntVector = self.adjacent[bag]
            for index in range(around.size):
                other = around.data[index]
                if other != self.parents[bag] and not self.levels[other]:
                    self.parents[other] = bag
                    bags.push(other)
        return bags

    @cfunc
    def centroid(self, bags: IntVector) -> i32:
        for index in range(bags.size):
            self.sizes[bags.data[index]] = 1
        for index in range(bags.size - 1, 0, -1):
            bag = bags.data[index]
            if 2 * self.sizes[bag] > bags.size:
                return bag
            self.sizes[self.parents[bag]] += self.sizes[bag]
        return bags.data[0]
