"""DPLL that probes before it branches, in the manner of satz, kcnfs and march.

At each node the most promising variables are probed both ways. A literal that fails is false; one
that both sides imply is true; one that shortens no clause (an autarky) may as well be true. The
search then branches on the variable whose two sides both gain most, the easier side first.
"""

from __future__ import annotations

from cython import (
    bint,
    cclass,
    cfunc,
    declare,
    double,
    exceptval,
    final,
    int as i32,
    longlong as i64,
    nogil,
    p_double,
    p_int,
    p_longlong,
    void,
)
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet, to_signed
from cython.cimports.la_pregunta.native.memory import Done, IntVector
from cython.cimports.la_pregunta.solvers.sat.lookahead.probing import Prober

from la_pregunta.deadline import Deadline
from la_pregunta.solvers.contract import FOUND, NONE, SLICE, Problem, Run, Search, Verdict


def decide(problem: Problem, run: Run) -> Search:
    tree = Lookahead(problem.clauses, run.deadline, run.settings["candidates"])
    if run.proof:
        run.proof.restart()
        tree.lemmas = ClauseSet()
    try:
        while True:
            is_searching = tree.search(SLICE)
            if run.proof:
                run.proof.add_steps(tree.lemmas)
                tree.lemmas = ClauseSet()
            if not is_searching:
                break
            yield None
    finally:
        run.count("nodes", tree.node_count)
    return Verdict(FOUND, tree.values()) if tree.satisfied else Verdict(NONE)


@final
@cclass
class Lookahead(Prober):
    """The search, which can also stop early and hand out its open branches as cubes."""

    satisfied = declare(bint, visibility="readonly")
    node_count = declare(i64, visibility="readonly")
    lemmas = declare(ClauseSet, visibility="public")  # for a proof, which needs no autarky
    most_candidates: i32
    candidates: p_int  # the best first
    ranks: p_double
    candidate_count: i32
    gains: p_double
    implied_in: p_longlong  # the latest probe that implied each literal
    probe_count: i64
    forced: IntVector
    # The first literal of each level: positive while its other side is to come, then negated.
    branches: IntVector

    def __init__(self, clauses: ClauseSet, deadline: Deadline, candidates: i32 = 0) -> None:
        Prober.__init__(self, clauses, deadline)
        self.most_candidates = candidates or min(max(12, self.capacity // 10), 200)
        self.candidates = self.pool.ints(self.most_candidates + 1)
        self.ranks = self.pool.doubles(self.most_candidates + 1)
        self.gains = self.pool.doubles(2 * self.capacity + 2)
        self.implied_in = self.pool.longs(2 * self.capacity + 2)
        self.forced, self.branches = IntVector(), IntVector()

    def search(self, work: i64, branchings: i64 = 0x7FFFFFFFFFFF) -> bool:
        """Searches for so much work or branching, and tells whether there is more to do."""
        work += self.work
        branchings += self.node_count
        with nogil:
            while not (self.refuted or self.satisfied):
                if self.work >= work or self.node_count >= branchings:
                    break
                if not self.visit():
                    self.backtrack()
        return not (self.refuted or self.satisfied)

    def open_cubes(self) -> list[list[int]]:
        """Returns the branches that are not yet refuted as cubes, the largest first."""
        cubes = []
        path: list[int] = []
        for branch in self.branches.to_list():
            literal = to_signed(abs(branch))
            if branch > 0:
                cubes.append([*path, -literal])
            path.append(literal)
        return [*cubes, path]

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def visit(self) -> i32:
        """Goes one step down, or returns False if the branch is at its end."""
        if self.propagate():
            return False
        self.file_open_clauses()
        if self.open_count == 0:
            self.satisfied = True
            return True
        self.refine_impacts()
        self.refine_impacts()
        self.preselect()
        assigned = self.trail_size
        index: i32 = 0
        quiet: i32 = 0  # candidates in a row whose probes changed nothing
        while quiet < self.candidate_count:
            before = self.trail_size
            if self.value[2 * self.candidates[index]] == 0 and not self.look(
                self.candidates[index]
            ):
                return False
            quiet = quiet + 1 if self.trail_size == before else 0
            index = (index + 1) % self.candidate_count
        if self.trail_size - assigned < 6:  # or else the buckets are too stale to branch on
            self.branch()
        return True

    @cfunc
    @nogil
    @exceptval(check=False)
    def preselect(self) -> void:
        count: i32 = 0
        starts = self.bucket_starts
        for variable in range(1, self.capacity + 1):
            literal = 2 * variable
            rank = self.weight[literal] * self.weight[literal + 1]
            if rank == 0 or (count == self.most_candidates and rank <= self.ranks[count - 1]):
                continue
            uses = self.pair_ends[literal] + self.pair_ends[literal + 1] - starts[literal]
            if (
                uses + starts[literal + 2]
                == self.long_starts[literal] + self.long_starts[literal + 1]
            ):
                continue
            count = min(count + 1, self.most_candidates)
            place = count - 1
            while place and self.ranks[place - 1] < rank:
                self.ranks[place] = self.ranks[place - 1]
                self.candidates[place] = self.candidates[place - 1]
                place -= 1
            self.ranks[place], self.candidates[place] = rank, variable
        self.candidate_count = count

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def look(self, variable: i32) -> i32:
        """Probes both sides, and assigns what follows. Returns False for a conflict."""
        self.probe_count += 1
        self.forced.size = 0
        for side in range(2):
            literal = 2 * variable + side
            holds = self.probe(literal)
            self.gains[literal] = self.gain
            if not holds or self.gain == 0:
                self.retract()
                self.forced.size = 0
                self.forced.push(literal if holds else literal ^ 1)
                if not holds:
                    self.conclude(literal ^ 1, 0)
                break
            for place in range(1, self.supposed_count):
                if self.implied_in[self.supposed[place]] == self.probe_count:
                    self.forced.push(self.supposed[place])
                    self.conclude(self.supposed[place], literal)
                    self.conclude(self.supposed[place], 0)
                self.implied_in[self.supposed[place]] = self.probe_count
            self.retract()
        if self.forced.size == 0:
            return True
        first = self.trail_size
        for index in range(self.forced.size):
            self.assign(self.forced.data[index], 0)
        if self.propagate():
            return False
        for place in range(first, self.trail_size):
            self.weight[self.trail[place]] = self.weight[self.trail[place] ^ 1] = 0
        return True

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def branch(self) -> Done:
        chosen: i32 = 0
        top: double = -1
        for index in range(self.candidate_count):
            literal = 2 * self.candidates[index]
            balance = (self.gains[literal] + 0.001) * (self.gains[literal + 1] + 0.001)
            if self.value[literal] == 0 and (balance > top or chosen == 0):
                chosen, top = literal + (self.gains[literal] > self.gains[literal + 1]), balance
        if chosen:
            self.node_count += 1
            self.branches.push(chosen)
            self.level_starts.push(self.trail_size)
            self.assign(chosen, 0)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def backtrack(self) -> Done:
        while self.branches.size and self.branches.data[self.branches.size - 1] < 0:
            self.branches.size -= 1
        self.conclude(0, 0)
        if self.branches.size == 0:
            self.refuted = True
        else:
            other = self.branches.pop() ^ 1
            self.undo_to(self.branches.size)
            self.branches.push(-other)
            self.level_starts.push(self.trail_size)
            self.assign(other, 0)

    @cfunc
    @nogil
    @exceptval(-1, check=False)
    def conclude(self, literal: i32, other: i32) -> Done:
        """Adds a lemma: under the open branches, one of the two literals holds. 0 is no literal."""
        if self.lemmas is not None:
            for index in range(self.branches.size):
                if self.branches.data[index] > 0:
                    self.lemmas.literals.push(self.branches.data[index] ^ 1)
            if literal:
                self.lemmas.literals.push(literal)
            if other:
                self.lemmas.literals.push(other)
            if self.lemmas.literals.size > self.lemmas.starts.data[self.lemmas.count]:
                self.lemmas.close(HARD)
