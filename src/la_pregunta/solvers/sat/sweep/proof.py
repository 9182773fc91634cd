"""The DRAT proof of a sweep. A gate keeps its variable until one of its operands changes.

A new gate is defined, and shown equal to the one that it copies, by cases on the operands. What a
prover learns is about the new gates. In the end the goal equals the constant false.

Where the circuit was recovered from clauses, its gates are new variables too, and each variable of
the clauses is first shown equal to its gate.
"""

from __future__ import annotations

from cython import int as i32
from cython.cimports.la_pregunta.cnf.circuit import FALSE_LITERAL, TRUE_LITERAL, Circuit
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.native.memory import Done, IntVector

from la_pregunta.cnf.recovery import Recovery
from la_pregunta.solvers.contract import Sliced
from la_pregunta.solvers.sat.sweep.cases import derive_by_cases

LITERALS_PER_SLICE = 200_000


class SweepProof:
    """Collects the steps of the proof as clauses."""

    variable_count: i32
    old_names: IntVector  # each node's literal in the proof, in the circuit that is being copied
    new_names: IntVector

    def __init__(self, inputs: list[int], variable_count: i32) -> None:
        """The circuit's inputs are these literals, and its gates come after so many variables."""
        self.steps = ClauseSet(weighted=True)
        self.new_names = IntVector([FALSE_LITERAL, *inputs])
        self.input_count = len(inputs)
        self.variable_count = variable_count

    def clauses_of(self, circuit: Circuit, goal: i32) -> ClauseSet:
        """Begins with a circuit, and returns what is to be refuted: all its gates, and the goal."""
        self.steps = ClauseSet(circuit.size - 1)
        for node in range(circuit.variable_count + 1, circuit.size):
            self.define(circuit, node)
        self.write(goal, 0, 0, 0, 0)
        return self.take_steps()

    def follow_recovery(self, recovery: Recovery) -> Sliced[None]:
        """Begins with clauses, and derives the goal of the circuit that was found in them."""
        circuit: Circuit = recovery.circuit
        node: i32
        for node in range(circuit.variable_count + 1, circuit.size):
            self.define(circuit, node)
            if self.steps.literals.size > LITERALS_PER_SLICE:
                yield None
        self.spell_out_xors(circuit)
        for own, gate, inputs in recovery.definitions():
            for sign in range(2):
                first, second = own ^ sign, self.new(gate) ^ sign ^ 1
                if second != TRUE_LITERAL and first != second ^ 1:
                    clause = [first] if second == FALSE_LITERAL else [first, second]
                    derive_by_cases(self.steps, clause, inputs)
            if self.steps.literals.size > LITERALS_PER_SLICE:
                yield None
        for holds in [*recovery.conjuncts.to_list(), recovery.goal]:
            self.write(self.new(holds), 0, 0, 0, 0)

    def spell_out_xors(self, circuit: Circuit) -> Done:
        """Derives that an xor is true if both ands of its operands' equal values are false.

        `Circuit.both` puts the xor in the place of that conjunction, so it has to propagate alike.
        """
        xors: dict[tuple[int, int], int] = {}
        ands: dict[tuple[int, int], int] = {}
        for node in range(self.input_count + 1, circuit.size):
            gate = circuit.nodes[node]
            (xors if gate.operator == op.XOR else ands)[gate.left, gate.right] = self.new(2 * node)
        for (left, right), xor in xors.items():
            for sign in range(2):
                one, other = ands.get((left, right ^ sign)), ands.get((left ^ 1, right ^ sign ^ 1))
                if one and other:
                    self.write(xor ^ sign ^ 1, one ^ 1, 0, 0, 0)
                    self.write(xor ^ sign ^ 1, other ^ 1, 0, 0, 0)
                    self.write(xor ^ sign, one, other, self.new(left), 0)
                    self.write(xor ^ sign, one, other, 0, 0)

    def take_steps(self) -> ClauseSet:
        steps, self.steps = self.steps, ClauseSet(weighted=True)
        return steps

    def begin_copy(self) -> None:
        self.old_names, self.new_names = self.new_names, IntVector()
        self.new_names.extend(self.old_names.data, self.input_count + 1)

    def follow_cone(self, cone: Circuit, images: IntVector) -> None:
        """Passes on the variables of the gates that the cone has kept, which takes no step."""
        self.begin_copy()
        self.new_names.resize(cone.size)
        for node in range(self.input_count + 1, images.size):
            if images.data[node] >= 0:
                self.new_names.data[images.data[node] >> 1] = self.old(2 * node)

    def old(self, literal: i32) -> i32:
        return self.old_names.data[literal >> 1] ^ (literal & 1)

    def new(self, literal: i32) -> i32:
        return self.new_names.data[literal >> 1] ^ (literal & 1)

    def write(self, first: i32, second: i32, third: i32, fourth: i32, fifth: i32) -> Done:
        """Adds a clause without its constants and repeats, unless it always holds."""
        literals, start = self.steps.literals, self.steps.literals.size
        for place in range(5):
            literal = first if place == 0 else second if place == 1 else third
            literal = literal if place < 3 else fourth if place == 3 else fifth
            for earlier in range(start, literals.size):
                if literals.data[earlier] >> 1 == literal >> 1:
                    literal = literals.data[earlier] ^ literal  # false if a repeat, else true
            if literal == TRUE_LITERAL:
                literals.size = start
                break
            if literal != FALSE_LITERAL:
                literals.push(literal)
        else:
            self.steps.close(HARD)

    def define(self, circuit: Circuit, node: i32) -> Done:
        """Gives the next node a new variable, and the clauses of its gate."""
        gate = circuit.nodes[node]
        self.variable_count += 1
        self.new_names.push(2 * self.variable_count)
        output, left, right = self.new(2 * node), self.new(gate.left), self.new(gate.right)
        if gate.operator == op.AND:
            self.write(output, left ^ 1, right ^ 1, 0, 0)
            self.write(output ^ 1, left, 0, 0, 0)
            self.write(output ^ 1, right, 0, 0, 0)
        else:
            self.write(output, left ^ 1, right, 0, 0)
            self.write(output, left, right ^ 1, 0, 0)
            self.write(output ^ 1, left, right, 0, 0)
            self.write(output ^ 1, left ^ 1, right ^ 1, 0, 0)

    def equate(self, first: i32, second: i32, left: i32, right: i32, inner: i32) -> Done:
        """Derives that two literals are equal, by cases on up to three others; 0 is none."""
        for sign in range(2):
            one, other = first ^ sign, second ^ sign ^ 1
            for case in range(4 if inner > TRUE_LITERAL else 0):
                self.write(one, other, left ^ (case & 1), right ^ (case >> 1), inner)
                self.write(one, other, left ^ (case & 1), right ^ (case >> 1), 0)
            for case in range(2 if inner > TRUE_LITERAL else 1 if left else 0):
                self.write(one, other, left ^ case, 0, 0)
            self.write(one, other, 0, 0, 0)

    def copied(self, old: Circuit, node: i32, new: Circuit, image: i32) -> Done:
        """Derives that a gate equals its copy, which may have become an xor."""
        gate, copy = old.nodes[node], new.nodes[image >> 1]
        if image >> 1 == self.new_names.size:
            left, right = self.new(copy.left), self.new(copy.right)
            has_same_operands = left == self.old(gate.left) and right == self.old(gate.right)
            if has_same_operands and copy.operator == gate.operator and image & 1 == 0:
                self.new_names.push(self.old(2 * node))
            else:
                self.define(new, image >> 1)
        first, second = self.old(2 * node), self.new(image)
        if gate.operator == op.XOR:
            self.equate(first, second, self.old(gate.left), 0, 0)
        elif copy.operator == op.XOR:
            self.equate(
                first, second, self.old(gate.left), self.old(gate.right), self.new(copy.left)
            )
        else:
            self.equate(first, second, 0, 0, 0)

    def learned(self, lemmas: ClauseSet) -> Done:
        """Adds a prover's lemmas, but no deletions, since another prover may hold the clause."""
        for clause in range(lemmas.count):
            if lemmas.weight(clause):
                for place in range(lemmas.starts.data[clause], lemmas.starts.data[clause + 1]):
                    self.steps.literals.push(self.new(lemmas.literals.data[place]))
                self.steps.close(HARD)
