"""Finds the circuit that clauses encode, in any order and numbering and under any signs.

From the outputs inwards (after Iser, Manthey and Sinz, 2015): where all the clauses that a variable
has left make it a function of others, they are its gate, and are taken away. That may lay bare the
gates of those others. Clauses that are never taken are the goal.
"""

from __future__ import annotations

from collections.abc import Iterator

from cython import (
    bint,
    cast,
    cclass,
    cfunc,
    declare,
    double,
    final,
    int as i32,
    p_int,
    p_schar,
    ulonglong as u64,
)
from cython.cimports.la_pregunta.cnf.circuit import FALSE_LITERAL, TRUE_LITERAL, Circuit
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.cnf.occurrences import Occurrences
from cython.cimports.la_pregunta.cnf.tables import WORD_INPUTS, column, gate_of_table
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.native.memory import IntVector, Pool, poll

from la_pregunta.deadline import Deadline

IN_GOAL = declare(i32, -1)
LEAST_GATE_SHARE = declare(double, 0.8)  # of the clauses
MOST_GUESSED_OUTPUTS = declare(i32, 3)
MOST_CLAUSES = declare(i32, 1 << WORD_INPUTS)  # of a gate that is no plain and


@final
@cclass
class Recovery:
    """The circuit that was found in some clauses, and the way back to their variables."""

    circuit = declare(Circuit, visibility="readonly")  # over the variables that have no gate
    goal = declare(i32, visibility="readonly")
    conjuncts = declare(IntVector, visibility="readonly")  # one for each clause of the goal
    is_mostly_gates = declare(bint, visibility="readonly")
    clauses = declare(ClauseSet, visibility="readonly")
    occurrences: Occurrences
    pool: Pool
    owners: p_int  # of each clause: the variable that it defines, IN_GOAL, or 0 so far
    left: p_int  # of each literal, the clauses that have no owner
    is_defined: p_schar
    marks: p_schar
    defined: IntVector  # the outermost first
    pending: IntVector
    inputs: IntVector
    table: u64
    literals: p_int  # of each variable, in `circuit`
    equalities: ClauseSet

    def __init__(self, clauses: ClauseSet, deadline: Deadline) -> None:
        count = clauses.variable_count + 1
        self.clauses, self.occurrences, self.pool = clauses, Occurrences(clauses, deadline), Pool()
        self.owners, self.literals = self.pool.ints(clauses.count), self.pool.ints(count)
        self.left, self.marks = self.pool.ints(2 * count), self.pool.chars(2 * count)
        self.is_defined = self.pool.chars(count)
        self.defined, self.inputs, self.pending = IntVector(), IntVector(), IntVector()
        variable: i32
        for variable in range(1, count):
            poll(deadline, variable)
            self.pending.push(variable)
        self.equalities, self.conjuncts = ClauseSet(clauses.variable_count), IntVector()
        for place in range(clauses.literals.size):
            self.left[clauses.literals.data[place]] += 1
        for clause in range(clauses.count):
            if self.size_of(clause) <= 1:
                self.take(clause, IN_GOAL)
        self.take_gates(deadline)
        for _ in range(MOST_GUESSED_OUTPUTS):  # "some output differs" may be one bare clause
            longest: i32 = -1
            for clause in range(clauses.count):
                if self.owners[clause] == 0 and (
                    longest < 0 or self.size_of(clause) > self.size_of(longest)
                ):
                    longest = clause
            if longest >= 0:
                self.take(longest, IN_GOAL)
                self.take_gates(deadline)
        self.build(deadline)

    @cfunc
    def size_of(self, clause: i32) -> i32:
        return self.clauses.starts.data[clause + 1] - self.clauses.starts.data[clause]

    @cfunc
    def take(self, clause: i32, owner: i32) -> i32:
        self.owners[clause] = owner
        for place in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            self.left[self.clauses.literals.data[place]] -= 1
            self.pending.push(self.clauses.literals.data[place] >> 1)
        return 0

    @cfunc
    def take_gates(self, deadline: Deadline) -> i32:
        starts, holders = self.occurrences.starts, self.occurrences.clauses
        steps: i32 = 0
        last: i32 = 0
        while self.pending.size:
            steps += 1
            poll(deadline, 16 * steps + 15)
            variable = self.pending.pop()
            positive, negative = self.left[2 * variable], self.left[2 * variable + 1]
            if variable == last or positive == 0 or negative == 0:
                continue
            last = variable
            if (
                (positive + negative <= MOST_CLAUSES and self.is_table(variable, 0))
                or (positive == 1 and self.is_and(2 * variable, 0))
                or (negative == 1 and self.is_and(2 * variable + 1, 0))
            ):
                self.is_defined[variable] = True
                self.defined.push(variable)
                for place in range(starts[2 * variable], starts[2 * variable + 2]):
                    if self.owners[holders[place]] == 0:
                        self.take(holders[place], variable)
        return 0

    @cfunc
    def is_table(self, variable: i32, owner: i32) -> bint:
        """Tells whether the owner's clauses define the variable, and fills `inputs` and `table`."""
        starts, holders = self.occurrences.starts, self.occurrences.clauses
        forced_true: u64 = 0
        forced_false: u64 = 0
        inputs = self.inputs
        inputs.size = 0
        for place in range(starts[2 * variable], starts[2 * variable + 2]):
            clause = holders[place]
            if self.owners[clause] != owner:
                continue
            rows: u64 = ~cast(u64, 0)
            members = self.clauses.literals.data + self.clauses.starts.data[clause]
            for member in range(self.size_of(clause)):
                if members[member] >> 1 == variable:
                    continue
                index: i32 = 0
                while index < inputs.size and inputs.data[index] != members[member] & ~1:
                    index += 1
                if index == WORD_INPUTS:
                    return False
                if index == inputs.size:
                    inputs.push(members[member] & ~1)
                rows &= column(index) if members[member] & 1 else ~column(index)
            if place < starts[2 * variable + 1]:
                forced_true |= rows
            else:
                forced_false |= rows
        self.table = forced_true
        return forced_true == ~forced_false

    @cfunc
    def is_and(self, output: i32, owner: i32) -> bint:
        """Tells whether the owner's clauses define the literal as an and, and fills `inputs`."""
        starts, holders = self.occurrences.starts, self.occurrences.clauses
        inputs, literals = self.inputs, self.clauses.literals.data
        inputs.size = 0
        for place in range(starts[output ^ 1], starts[(output ^ 1) + 1]):
            if self.owners[holders[place]] == owner:
                if self.size_of(holders[place]) != 2:
                    return False
                pair = literals + self.clauses.starts.data[holders[place]]
                inputs.push(pair[0] ^ pair[1] ^ output ^ 1)
        clause: i32 = -1
        for place in range(starts[output], starts[output + 1]):
            if self.owners[holders[place]] == owner:
                if clause >= 0:
                    return False
                clause = holders[place]
        if clause < 0 or self.size_of(clause) != inputs.size + 1:
            return False
        for index in range(inputs.size):
            self.marks[inputs.data[index] ^ 1] = True
        matched: i32 = 0
        for place in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            matched += self.marks[literals[place]]
        for index in range(inputs.size):
            self.marks[inputs.data[index] ^ 1] = False
        return matched == inputs.size

    @cfunc
    def literal_of(self, literal: i32) -> i32:
        return self.literals[literal >> 1] ^ (literal & 1)

    @cfunc
    def gate_of(self, variable: i32) -> i32:
        inputs = self.inputs
        if self.is_table(variable, variable):
            for index in range(inputs.size):
                inputs.data[index] = self.literal_of(inputs.data[index])
            return gate_of_table(self.circuit, inputs, self.table)
        sign: i32 = 0 if self.is_and(2 * variable, variable) else 1
        self.is_and(2 * variable + sign, variable)
        gate: i32 = TRUE_LITERAL
        for index in range(inputs.size):
            gate = self.circuit.both(gate, self.literal_of(inputs.data[index]))
        return gate ^ sign

    @cfunc
    def build(self, deadline: Deadline) -> i32:
        clauses = self.clauses
        free: i32 = 0
        for variable in range(1, clauses.variable_count + 1):
            poll(deadline, variable)
            free += not self.is_defined[variable]
            self.literals[variable] = 2 * free
        self.circuit = Circuit(free)
        for index in range(self.defined.size - 1, -1, -1):
            poll(deadline, index)
            self.literals[self.defined.data[index]] = self.gate_of(self.defined.data[index])
        self.goal = TRUE_LITERAL
        in_gates: i32 = 0
        for clause in range(clauses.count):
            in_gates += self.owners[clause] > 0
        self.is_mostly_gates = in_gates >= LEAST_GATE_SHARE * clauses.count
        return 0

    def add_goal(self, deadline: Deadline) -> None:
        """Builds `goal` as the conjunction of the clauses that belong to no gate."""
        clauses = self.clauses
        for clause in range(clauses.count):
            poll(deadline, clause)
            if self.owners[clause] <= 0:
                holds: i32 = FALSE_LITERAL
                for place in range(clauses.starts.data[clause], clauses.starts.data[clause + 1]):
                    holds = self.circuit.either(
                        holds, self.literal_of(clauses.literals.data[place])
                    )
                self.conjuncts.push(holds)
                self.goal = self.circuit.both(self.goal, holds)

    def free_literals(self) -> list[int]:
        """Returns the literal in the clauses of each input of the circuit."""
        variables = range(1, self.clauses.variable_count + 1)
        return [2 * variable for variable in variables if not self.is_defined[variable]]

    def definitions(self) -> Iterator[tuple[int, int, list[int]]]:
        """Yields each gate's literal in the clauses and in the circuit, the innermost first.

        With them come the inputs of its table, or none if it is a plain and.
        """
        for index in range(self.defined.size - 1, -1, -1):
            variable: i32 = self.defined.data[index]
            is_plain = (
                self.is_and(2 * variable, variable)
                or self.is_and(2 * variable + 1, variable)
                or not self.is_table(variable, variable)
            )
            yield 2 * variable, self.literals[variable], [] if is_plain else self.inputs.to_list()

    def values(self, inputs: bytes) -> bytes:
        """Computes the values of all the clauses' variables from those of the circuit's inputs."""
        nodes: IntVector = IntVector(inputs)
        for node in range(nodes.size, self.circuit.size):
            gate = self.circuit.nodes[node]
            left = nodes.data[gate.left >> 1] ^ (gate.left & 1)
            right = nodes.data[gate.right >> 1] ^ (gate.right & 1)
            nodes.push(left & right if gate.operator == op.AND else left ^ right)
        count = self.clauses.variable_count + 1
        return bytes(
            [nodes.data[self.literals[v] >> 1] ^ self.literals[v] & 1 for v in range(count)]
        )

    def note_equal(self, images: IntVector) -> None:
        """Adds to `equalities` the variables whose nodes have the same literal in `images`."""
        firsts: IntVector = IntVector()  # by the node of an image: a literal that is equal to it
        firsts.resize(self.circuit.size)
        equalities = self.equalities
        for variable in range(1, self.clauses.variable_count + 1):
            image = images.data[self.literals[variable] >> 1]
            if image < 0:
                continue
            own = 2 * variable ^ (image ^ self.literals[variable]) & 1
            if image >> 1 == 0:
                equalities.literals.push(own ^ 1)
                equalities.close(HARD)
            elif firsts.data[image >> 1] == 0:
                firsts.data[image >> 1] = own
            else:
                for sign in range(2):
                    equalities.literals.push(own ^ sign)
                    equalities.literals.push(firsts.data[image >> 1] ^ sign ^ 1)
                    equalities.close(HARD)

    def with_equalities(self) -> ClauseSet:
        clauses = self.clauses.copy()
        clauses.extend(self.equalities)
        return clauses
