"""Converts formulas to gates, clauses to gates or formulas, and gates to formulas."""

from __future__ import annotations

from cython import bint, cfunc, declare, exceptval, inline, int as i32, p_int, pointer, void
from cython.cimports.la_pregunta.cnf.circuit import FALSE_LITERAL, TRUE_LITERAL, Circuit
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import (
    Dag,
    is_comparison,
    is_connective,
    is_count,
    truth_of,
)
from cython.cimports.la_pregunta.expr.nodes import Node
from cython.cimports.la_pregunta.native.machine import prefetch
from cython.cimports.la_pregunta.native.memory import IntVector, poll

from la_pregunta.deadline import NO_DEADLINE, Deadline

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

SPARE_GATES = 256  # for the assumptions
AHEAD = declare(i32, 16)  # nodes
UNCACHED_VARIABLES = declare(i32, 20_000)  # so many have outgrown the processor's cache


def lower(dag: Dag, deadline: Deadline, terms: Any = None) -> tuple[Circuit, IntVector]:
    """Returns the circuit and each formula's literal. Values need a TermEncoder as `terms`."""
    circuit: Circuit = Circuit(len(dag.names)) if terms is None else terms.circuit
    literals: IntVector = IntVector() if terms is None else terms.literals
    literals.resize(dag.size)
    literal = literals.data
    circuit.make_room(dag.size)
    is_uncached: bint = circuit.variable_count > UNCACHED_VARIABLES
    for number in range(dag.size):
        poll(deadline, number)
        if is_uncached and number + 3 * AHEAD < dag.size:
            _prefetch_operands(dag.nodes + number, literal, circuit.nodes)
        node = dag.nodes[number]
        if node.operator == op.TRUE:
            literal[number] = TRUE_LITERAL
        elif node.operator == op.VARIABLE:
            literal[number] = 2 * node.left + 2
        elif node.operator == op.NOT:
            literal[number] = literal[node.left] ^ 1
        elif is_connective(node.operator):
            literal[number] = _gate(circuit, node.operator, literal[node.left], literal[node.right])
        elif node.operator == op.ITE:
            condition, branches = literal[node.left], dag.nodes[node.right]
            literal[number] = circuit.both(
                circuit.either(condition ^ 1, literal[branches.left]),
                circuit.either(condition, literal[branches.right]),
            )
        elif is_comparison(node.operator) or node.operator == op.CONSTRAINT:
            literal[number] = terms.formula(number)
        elif is_count(node.operator):
            deadline.check()
            literal[number] = _cardinality(circuit, dag, number, literals)
    circuit.make_room(SPARE_GATES)
    return circuit, literals


@cfunc
@inline
@exceptval(check=False)
def _prefetch_operands(coming: pointer[Node], literal: p_int, gates: pointer[Node]) -> void:
    """A gate needs its operands' literals, then the newer one's node, then its first parent."""
    far, middle, near = coming + 3 * AHEAD, coming + 2 * AHEAD, coming + AHEAD
    if is_connective(far[0].operator):
        prefetch(literal + far[0].left)
        prefetch(literal + far[0].right)
    if is_connective(middle[0].operator):
        prefetch(gates + (max(literal[middle[0].left], literal[middle[0].right]) >> 1))
    if is_connective(near[0].operator):
        newer: i32 = max(literal[near[0].left], literal[near[0].right]) >> 1
        prefetch(gates + gates[newer].first_parent)


@cfunc
@exceptval(-1, check=False)
def _gate(circuit: Circuit, operator: i32, left: i32, right: i32) -> i32:
    """Builds a binary connective from its truth table, as one gate with some negated wires."""
    neither, only_right = truth_of(operator, 0, 0), truth_of(operator, 0, 1)
    only_left, both = truth_of(operator, 1, 0), truth_of(operator, 1, 1)
    if neither == both and only_left == only_right:
        return circuit.differ(left, right) ^ neither
    # Three rows have the usual value, and an AND gate finds the fourth.
    usual: i32 = neither + only_right + only_left + both == 3
    left ^= only_left == both
    right ^= only_right == both
    return circuit.both(left, right) ^ usual


@cfunc
def _cardinality(circuit: Circuit, dag: Dag, number: i32, literals: IntVector) -> i32:
    from la_pregunta.cnf.cardinality import stated_at_least

    node = dag.nodes[number]
    members = IntVector()
    cell = node.left
    while cell != op.EMPTY:
        members.push(literals.data[dag.nodes[cell].right])
        cell = dag.nodes[cell].left
    bound = dag.nodes[node.right].left
    enough, excess = TRUE_LITERAL, FALSE_LITERAL
    if node.operator != op.AT_MOST:
        enough = stated_at_least(circuit, members, bound)
    if node.operator != op.AT_LEAST:
        excess = stated_at_least(circuit, members, bound + 1)
    return circuit.both(enough, excess ^ 1)


def clauses_as_circuit(
    clauses: ClauseSet, deadline: Deadline
) -> tuple[Circuit, int, list[tuple[int, int]]]:
    """Returns a circuit, the literal of all hard clauses, and each soft one's with its weight."""
    circuit = Circuit(clauses.variable_count)
    goal: i32 = TRUE_LITERAL
    wishes = []
    for clause in range(clauses.count):
        holds: i32 = FALSE_LITERAL
        for place in range(clauses.starts.data[clause], clauses.starts.data[clause + 1]):
            poll(deadline, place)
            holds = circuit.either(holds, clauses.literals.data[place])
        if clauses.weight(clause) == HARD:
            goal = circuit.both(goal, holds)
        else:
            wishes.append((holds, clauses.weight(clause)))
    return circuit, goal, wishes


def clauses_as_dag(clauses: ClauseSet, deadline: Deadline = NO_DEADLINE) -> tuple[Dag, int]:
    """Returns the clauses as a Dag over the names "1" to "n", and the root in it."""
    dag = Dag()
    variables = IntVector()
    for variable in range(clauses.variable_count):
        poll(deadline, variable)
        variables.push(dag.variable(str(variable + 1)))
    root: i32 = op.TRUE
    for clause in range(clauses.count):
        holds: i32 = op.FALSE
        for place in range(clauses.starts.data[clause], clauses.starts.data[clause + 1]):
            poll(deadline, place)
            literal = clauses.literals.data[place]
            node = variables.data[(literal >> 1) - 1]
            if literal & 1:
                node = dag.make(op.NOT, node, node)
            holds = node if holds == op.FALSE else dag.make(op.OR, holds, node)
        root = holds if clause == 0 else dag.make(op.AND, root, holds)
    return dag, root


def gates_into_dag(circuit: Circuit, names: list[str], outputs: list[int], dag: Dag) -> list[int]:
    """Copies the gates over variables of these names, and returns the nodes of the outputs."""
    nodes: IntVector = IntVector([op.FALSE, *[dag.variable(name) for name in names]])
    for number in range(nodes.size, circuit.size):
        gate = circuit.nodes[number]
        left, right = _node_of(dag, nodes, gate.left), _node_of(dag, nodes, gate.right)
        nodes.push(dag.make(gate.operator, left, right))
    return [_node_of(dag, nodes, literal) for literal in outputs]


@cfunc
def _node_of(dag: Dag, nodes: IntVector, literal: i32) -> i32:
    node = nodes.data[literal >> 1]
    return dag.make(op.NOT, node, node) if literal & 1 else node
