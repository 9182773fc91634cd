"""Clauses for a circuit, with a helper variable only where one is needed (Tseitin, 1968).

The unit of work is "guard, or other guard, or gate". An AND hands its guards to both operands; an
OR gathers its operands into one clause, or hands two of them on as the guards of a third. A gate
gets a helper when it is shared or would need more guards. Each gate is opened at most once in
place and once for its helper, per sign, so the result is linear in size.

A helper implies its gate only in the directions used (Plaisted and Greenbaum, 1986). With `exact`
it equals its gate, and each model of the circuit extends to just one model of the clauses.
"""

from __future__ import annotations

from cython import (
    bint,
    cast,
    cclass,
    cfunc,
    declare,
    exceptval,
    final,
    inline,
    int as i32,
    longlong as i64,
    p_int,
    p_schar,
)
from cython.cimports.la_pregunta.cnf.circuit import FALSE_LITERAL, TRUE_LITERAL, Circuit
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet, to_signed
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.native.memory import IntVector, Pool, poll

from la_pregunta.deadline import Deadline

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable


# What has been done for a literal of the circuit.
OPENED = declare(i32, 1)
DEFINED = declare(i32, 2)
REQUIRED = declare(i32, 4)


@final
@cclass
class Encoder:
    """Writes the clauses of a circuit. `roots` are all literals that it will be asked about."""

    clauses = declare(ClauseSet, visibility="readonly")
    circuit: Circuit
    exact: bint
    deadline: Deadline
    pool: Pool
    uses: p_schar  # of each node: 0, 1, or 2 for more
    done: p_schar
    helpers: p_int
    gathered_in: p_int
    gathering: i32
    # Clauses of a text often begin alike and so share gates. They are written out all the same,
    # within this allowance, which keeps the size linear where sharing is heavy.
    allowance: i64
    tasks: IntVector
    members: IntVector
    pending: IntVector
    steps: i64

    def __init__(
        self,
        circuit: Circuit,
        roots: Iterable[int],
        deadline: Deadline,
        exact: bint = False,
        weighted: bint = False,
    ) -> None:
        self.clauses = ClauseSet(circuit.variable_count, weighted)
        self.circuit = circuit
        self.exact = exact
        self.deadline = deadline
        self.pool = Pool()
        self.uses = self.pool.chars(circuit.size)
        self.done = self.pool.chars(2 * circuit.size)
        self.helpers = self.pool.ints(circuit.size)
        self.gathered_in = self.pool.ints(2 * circuit.size)
        self.allowance = 100_000
        self.allowance += 8 * circuit.size
        self.tasks = IntVector()
        self.members = IntVector()
        self.pending = IntVector()
        for root in roots:
            self.count_use(root)
        for number in range(circuit.size - 1, circuit.variable_count, -1):
            if self.uses[number]:
                self.count_use(circuit.nodes[number].left)
                self.count_use(circuit.nodes[number].right)

    def require(self, literal: i32) -> None:
        self.imply(0, 0, literal)
        self.work()

    def wish(self, literal: i32, weight: i64) -> None:
        """Adds one soft clause for the literal, and the hard ones that define its helpers."""
        if literal != TRUE_LITERAL:
            self.gather(literal, True)
            self.write_members(weight)
            self.work()

    def select(self, literal: i32) -> int:
        """Returns a new variable that, when true, makes the literal true."""
        self.clauses.variable_count += 1
        selector = 2 * self.clauses.variable_count
        self.imply(selector ^ 1, 0, literal)
        self.work()
        return to_signed(selector)

    def equivalent(self, literal: i32) -> int:
        """Returns a literal, as inside a ClauseSet, that is true just if this one is."""
        self.name(literal ^ 1)
        named = self.name(literal)
        self.work()
        return named

    def helper_gates(self) -> dict[int, int]:
        """Returns the literal of the circuit that each helper variable stands for."""
        nodes = range(self.circuit.variable_count + 1, self.circuit.size)
        return {self.helpers[node] >> 1: 2 * node for node in nodes if self.helpers[node]}

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def count_use(self, literal: i32) -> i32:
        self.uses[literal >> 1] = min(2, self.uses[literal >> 1] + 1)
        return 0

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def is_gate(self, literal: i32) -> bint:
        return literal >> 1 > self.circuit.variable_count

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def may_open(self, literal: i32) -> bint:
        return self.is_gate(literal) and self.uses[literal >> 1] == 1 and not self.done[literal]

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def schedule(self, guard: i32, other_guard: i32, gate: i32, mark: i32) -> i32:
        self.done[gate] |= mark
        tasks = self.tasks
        if tasks.capacity - tasks.size < 3:
            tasks.reserve(cast(i64, tasks.size) + 3)
        task = tasks.data + tasks.size
        task[0], task[1], task[2] = guard, other_guard, gate
        tasks.size += 3
        return 0

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def imply(self, guard: i32, other_guard: i32, literal: i32) -> i32:
        """Makes `literal` true unless a guard is. Guards are literals of the clauses, or 0."""
        if literal == TRUE_LITERAL or self.done[literal] & REQUIRED:
            return 0
        if guard == 0 and self.is_gate(literal):
            return self.schedule(0, 0, literal, REQUIRED)
        if self.may_open(literal):
            return self.schedule(guard, other_guard, literal, OPENED)
        return self.write(guard, other_guard, self.name(literal), 0)

    @cfunc
    @exceptval(-1, check=False)
    def name(self, literal: i32) -> i32:
        """Returns a literal of the clauses that implies this literal of the circuit."""
        if not self.is_gate(literal):
            return literal
        if self.helpers[literal >> 1] == 0:
            self.clauses.variable_count += 1
            self.helpers[literal >> 1] = 2 * self.clauses.variable_count
        helper = self.helpers[literal >> 1] | literal & 1
        if not self.done[literal] & DEFINED:
            self.schedule(helper ^ 1, 0, literal, DEFINED)
            if self.exact:
                self.schedule(helper, 0, literal ^ 1, DEFINED)
        return helper

    @cfunc
    @exceptval(-1, check=False)
    def work(self) -> i32:
        while self.tasks.size:
            self.steps += 1
            poll(self.deadline, self.steps)
            gate = self.tasks.pop()
            other_guard = self.tasks.pop()
            guard = self.tasks.pop()
            node = self.circuit.nodes[gate >> 1]
            if node.operator == op.XOR:
                self.open_xor(guard, other_guard, node.left, node.right ^ gate & 1)
            elif gate & 1:
                self.open_or(guard, other_guard, gate)
            else:
                # The newer operand is done first, so that a long chain leaves no backlog.
                self.imply(guard, other_guard, node.left)
                self.imply(guard, other_guard, node.right)
        return 0

    @cfunc
    @exceptval(-1, check=False)
    def open_xor(self, guard: i32, other_guard: i32, first: i32, second: i32) -> i32:
        if guard == 0 and self.may_open(second):
            self.imply(self.name(first), 0, second)
            return self.imply(self.name(first ^ 1), 0, second ^ 1)
        self.write(guard, other_guard, self.name(first), self.name(second))
        return self.write(guard, other_guard, self.name(first ^ 1), self.name(second ^ 1))

    @cfunc
    @exceptval(-1, check=False)
    def open_or(self, guard: i32, other_guard: i32, gate: i32) -> i32:
        self.gather(gate, guard == 0)
        members = self.members
        if other_guard == 0 and 1 < members.size + (guard != 0) <= 3:
            for chosen in range(members.size - 1, -1, -1):
                inner = members.data[chosen]
                if self.may_open(inner):
                    for index in range(members.size):
                        if index != chosen:
                            other_guard = guard
                            guard = self.name(members.data[index])
                    return self.imply(guard, other_guard, inner)
        self.push_literal(guard)
        self.push_literal(other_guard)
        return self.write_members(HARD)

    @cfunc
    @exceptval(-1, check=False)
    def gather(self, root: i32, through_shared: bint) -> i32:
        """Leaves in `members` the operands of the disjunction `root`, however it is nested."""
        self.members.size = 0
        node = self.circuit.nodes[root >> 1]
        if root & 1 and node.operator == op.AND and not self.is_gate(max(node.left, node.right)):
            # Two variables, which differ. Their marks would lie all over the memory.
            self.done[root] |= OPENED
            self.members.push(node.left ^ 1)
            self.members.push(node.right ^ 1)
            return 0
        self.gathering += 1
        self.pending.push(root)
        while self.pending.size:
            literal = self.pending.pop()
            if self.gathered_in[literal] == self.gathering:
                continue
            self.gathered_in[literal] = self.gathering
            if not self.is_gate(literal):
                self.members.push(literal)
                continue
            node = self.circuit.nodes[literal >> 1]
            is_or: bint = literal & 1 == 1 and node.operator == op.AND
            if is_or and (literal == root or self.may_open(literal)):
                self.done[literal] |= OPENED
            elif is_or and through_shared and self.allowance > 0:
                self.allowance -= 1
            else:
                self.members.push(literal)
                continue
            self.pending.push(node.right ^ 1)
            self.pending.push(node.left ^ 1)
        return 0

    @cfunc
    @inline
    @exceptval(-1, check=False)
    def push_literal(self, literal: i32) -> i32:
        if literal != FALSE_LITERAL:
            self.clauses.literals.push(literal)
        return 0

    @cfunc
    @exceptval(-1, check=False)
    def write_members(self, weight: i64) -> i32:
        for index in range(self.members.size):
            self.push_literal(self.name(self.members.data[index]))
        self.clauses.close(weight)
        return 0

    @cfunc
    @exceptval(-1, check=False)
    def write(self, first: i32, second: i32, third: i32, fourth: i32) -> i32:
        self.push_literal(first)
        self.push_literal(second)
        self.push_literal(third)
        self.push_literal(fourth)
        self.clauses.close(HARD)
        return 0


def tseitin(circuit: Circuit, goal: int, deadline: Deadline, exact: bool = False) -> ClauseSet:
    """Returns normalized clauses that some choice of helpers satisfies just when `goal` holds."""
    encoder = Encoder(circuit, [goal], deadline, exact)
    encoder.require(goal)
    return encoder.clauses.normalized(deadline)
