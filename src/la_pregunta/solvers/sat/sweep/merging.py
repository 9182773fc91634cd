"""One sweep from the inputs outwards, which copies a circuit and merges what it proves equal.

Each gate is made of the copies of its operands, so structural hashing finds most pairs. The rest
are held against the leader of their class; a counterexample refines all classes at once.
"""

from __future__ import annotations

from cython import bint, cclass, cfunc, declare, final, int as i32, longlong as i64, nogil, p_int
from cython.cimports.la_pregunta.cnf.circuit import FALSE_LITERAL, Circuit
from cython.cimports.la_pregunta.cnf.clauses import ClauseSet
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.native.memory import IntVector, Pool
from cython.cimports.la_pregunta.solvers.sat.cdcl.search import FAILED, SATISFIED, SEARCHING
from cython.cimports.la_pregunta.solvers.sat.sweep.classes import Classes
from cython.cimports.la_pregunta.solvers.sat.sweep.proof import SweepProof
from cython.cimports.la_pregunta.solvers.sat.sweep.prover import Prover
from cython.cimports.la_pregunta.solvers.sat.sweep.windows import Windows

from la_pregunta.solvers.contract import SLICE, Sliced

# A prover is slowed by the clauses of all cones but the one in question, and helped by what it has
# learned about similar ones. So the few hard questions have a prover of their own.
EASY_CONFLICTS = declare(i64, 20)
EASY_QUESTIONS_PER_PROVER = declare(i32, 200)
HARD_QUESTIONS_PER_PROVER = declare(i32, 10)
BUDGET_PER_MERGE = declare(i64, 50)  # conflicts
STRIDE = declare(i64, 5000)  # the work between two looks at the conflicts
_SLICE = declare(i64, SLICE)


@final
@cclass
class Sweep:
    """One sweep. Each proof may take `conflicts`; failures spend `budget`, and merges add to it."""

    reduced = declare(Circuit, visibility="readonly")
    images = declare(IntVector, visibility="readonly")  # each node's literal in `reduced`
    merged = declare(i32, visibility="readonly")
    refuted = declare(i32, visibility="readonly")
    undecided = declare(i32, visibility="readonly")
    budget = declare(i64, visibility="readonly")
    classes: Classes
    conflicts: i64
    pool: Pool
    depths: IntVector
    replacements: IntVector  # the literal that stands for each node of `reduced`
    stand_ins: p_int  # for a leader: 1 + the literal of its last member that stayed undecided
    easy_prover: Prover
    hard_prover: Prover
    windows: Windows
    work: i64
    proof: SweepProof  # or None

    def __init__(
        self, classes: Classes, conflicts: i64, budget: i64, proof: SweepProof | None
    ) -> None:
        circuit = classes.circuit
        self.classes, self.conflicts, self.budget = classes, conflicts, budget
        if proof is not None:
            self.proof = proof
            proof.begin_copy()
        self.reduced = Circuit(circuit.variable_count)
        self.images = IntVector(range(0, 2 * circuit.variable_count + 2, 2))
        self.replacements = IntVector(range(0, 2 * circuit.variable_count + 2, 2))
        self.depths = IntVector()
        self.depths.resize(circuit.size)
        self.pool = Pool()
        self.stand_ins = self.pool.ints(circuit.size)
        self.easy_prover, self.hard_prover = self.new_prover(), self.new_prover()
        self.windows = Windows(self.reduced, circuit.size)

    def run(self) -> Sliced[None]:
        """Copies and merges all gates, or ends early if the simulation meets a model."""
        circuit: Circuit = self.classes.circuit
        node: i32
        for node in range(circuit.variable_count + 1, circuit.size):
            if self.copy(node) and self.classes.leaders[node] >> 1 != node:
                yield from self.settle(node)
                if self.classes.model is not None:
                    return
            if self.is_slice_over():
                yield None

    @cfunc
    def is_slice_over(self) -> bint:
        if self.work + self.windows.work < _SLICE:
            return False
        self.work = self.windows.work = 0
        return True

    @cfunc
    def image_of(self, literal: i32) -> i32:
        return self.images.data[literal >> 1] ^ (literal & 1)

    @cfunc
    def copy(self, node: i32) -> bint:
        """Copies a gate into the reduced circuit, and tells whether it is new there."""
        gate, reduced = self.classes.circuit.nodes[node], self.reduced
        left, right = self.image_of(gate.left), self.image_of(gate.right)
        self.work += 10
        own = reduced.both(left, right) if gate.operator == op.AND else reduced.differ(left, right)
        is_new: bint = own >> 1 == self.replacements.size
        if is_new:
            self.replacements.push(own & ~1)
            depths, gate = self.depths.data, reduced.nodes[own >> 1]
            depths[own >> 1] = 1 + max(depths[gate.left >> 1], depths[gate.right >> 1])
        if self.proof is not None:
            self.proof.copied(self.classes.circuit, node, reduced, own)
        self.images.push(self.replacements.data[own >> 1] ^ (own & 1))
        return is_new

    def settle(self, node: i32) -> Sliced[None]:
        own: i32 = self.images.data[node]
        while self.classes.leaders[node] >> 1 != node and self.classes.model is None:
            leader: i32 = self.classes.leaders[node]
            other: i32 = self.image_of(leader)
            if self.stand_ins[leader >> 1] and leader >> 1:
                other = self.stand_ins[leader >> 1] - 1 ^ (leader & 1)
            outcome: i32 = FAILED
            # A window leaves nothing that a proof could quote.
            if self.proof is not None or not self.windows.agree(own, other):
                if self.budget <= 0 or self.awaits_operands(node):
                    return
                outcome = yield from self.tell_apart(own, other)
            if outcome == FAILED:
                self.images.data[node] = other
                self.replacements.data[own >> 1] = other ^ (own & 1)
                self.merged += 1
                self.budget += BUDGET_PER_MERGE
                return
            if self.classes.leaders[node] == leader:
                self.stand_ins[leader >> 1] = 1 + (own ^ (leader & 1))
                self.undecided += 1
                return

    @cfunc
    def awaits_operands(self, node: i32) -> bint:
        """Tells whether a gate seems constant only for a reason that could not be proved."""
        leaders, gate = self.classes.leaders, self.classes.circuit.nodes[node]
        left = leaders[gate.left >> 1] ^ (gate.left & 1)
        right = leaders[gate.right >> 1] ^ (gate.right & 1)
        if gate.operator == op.XOR:
            return left >> 1 == right >> 1
        return FALSE_LITERAL in (left, right) or left == right or left ^ 1 == right

    @cfunc
    def new_prover(self) -> Prover:
        self.work += self.classes.circuit.size
        return Prover(self.reduced, self.depths, self.classes.circuit.size)

    def tell_apart(self, own: i32, other: i32) -> Sliced[int]:
        """Searches for a pattern under which the two differ, and returns the outcome."""
        if self.easy_prover.question >= EASY_QUESTIONS_PER_PROVER:
            self.easy_prover = self.new_prover()
        outcome: i32 = yield from self.search(self.easy_prover, own, other, EASY_CONFLICTS)
        if outcome != SEARCHING:
            return outcome
        self.easy_prover = self.new_prover()
        if self.hard_prover.question >= HARD_QUESTIONS_PER_PROVER:
            self.hard_prover = self.new_prover()
        start: i64 = self.hard_prover.conflict_count
        most: i64 = min(self.conflicts, self.budget)
        outcome = yield from self.search(self.hard_prover, own, other, most)
        spent: i64 = self.hard_prover.conflict_count - start
        self.budget += spent if outcome == FAILED else -spent
        return outcome

    @cfunc
    def note_lemmas(self, prover: Prover, first: i32, second: i32) -> i32:
        self.proof.learned(prover.proof_steps)
        if prover.outcome == FAILED:
            self.proof.write(self.proof.new(first), self.proof.new(second), 0, 0, 0)
        return 0

    def search(self, prover: Prover, own: i32, other: i32, conflicts: i64) -> Sliced[int]:
        end: i64 = prover.conflict_count + conflicts
        sign: i32
        for sign in range(2):
            if other ^ sign ^ 1 == FALSE_LITERAL:
                continue
            start: i64 = prover.work
            if self.proof is not None:
                prover.proof_steps = ClauseSet(weighted=True)
            prover.ask(own ^ sign, other ^ sign ^ 1)
            while prover.outcome == SEARCHING and prover.conflict_count < end:
                with nogil:
                    prover.advance(prover.work + STRIDE)
                self.work += (prover.work - start) * 3 // 2
                start = prover.work
                if self.is_slice_over():
                    yield None
            if self.proof is not None:
                self.note_lemmas(prover, own ^ sign ^ 1, other ^ sign)
            if prover.outcome != FAILED:
                break
        if prover.outcome == SATISFIED:
            self.classes.refine_near(prover.value)
            self.work += self.classes.circuit.size // 2
            self.refuted += 1
        return prover.outcome
