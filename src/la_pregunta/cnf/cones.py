"""Finds the part of a circuit that its goal depends on, and recognises the shape of that goal."""

from __future__ import annotations

from cython import bint, cfunc, declare, double, int as i32, p_schar
from cython.cimports.la_pregunta.cnf.circuit import FALSE_LITERAL, TRUE_LITERAL, Circuit
from cython.cimports.la_pregunta.cnf.clauses import HARD, ClauseSet
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.native.memory import IntVector, Pool

MOST_CONDITIONS = declare(i32, 20)
LEAST_XOR_SHARE = declare(double, 0.75)  # the rest may be outputs that are constant on one side


def cone_of(circuit: Circuit, goal: i32) -> tuple[Circuit, int, IntVector]:
    """Copies the gates that the goal needs. Also returns the goal and each node's image or -1."""
    images: IntVector = IntVector()
    images.resize(circuit.size)
    image = images.data
    image[goal >> 1] = True
    for node in range(goal >> 1, circuit.variable_count, -1):
        if image[node]:
            image[circuit.nodes[node].left >> 1] = image[circuit.nodes[node].right >> 1] = True
    cone: Circuit = Circuit(circuit.variable_count)
    for node in range(circuit.size):
        gate = circuit.nodes[node]
        if node <= circuit.variable_count:
            image[node] = 2 * node
        elif image[node]:
            left = image[gate.left >> 1] ^ (gate.left & 1)
            right = image[gate.right >> 1] ^ (gate.right & 1)
            image[node] = 2 * cone.make(gate.operator, left, right)
        else:
            image[node] = -1
    return cone, image[goal >> 1] ^ (goal & 1), images


def composed(first: IntVector, second: IntVector) -> IntVector:
    """Chains two maps from nodes to literals, in which -1 stands for a node that is gone."""
    result: IntVector = IntVector()
    for node in range(first.size):
        literal = first.data[node]
        is_kept = literal >= 0 and second.data[literal >> 1] >= 0
        result.push(second.data[literal >> 1] ^ (literal & 1) if is_kept else -1)
    return result


def clauses_with_definitions(circuit: Circuit, goal: i32) -> ClauseSet:
    """Writes the clauses of every gate, with a variable for each node.

    Where the goal requires `name <-> formula`, that is written as one more gate, so that `Recovery`
    can put the formula in the name's place.
    """
    clauses: ClauseSet = ClauseSet(circuit.size - 1)
    pool = Pool()
    conjuncts: IntVector = _operands(circuit, goal, 0, pool.chars(2 * circuit.size))
    is_used = pool.chars(circuit.size)
    for place in range(conjuncts.size):
        literal = conjuncts.data[place]
        gate = circuit.nodes[literal >> 1]
        if _is_definition(circuit, literal):
            right = gate.right ^ (literal & 1)
            _write(clauses, gate.left, right, FALSE_LITERAL)
            _write(clauses, gate.left ^ 1, right ^ 1, FALSE_LITERAL)
            is_used[gate.right >> 1] = True
        elif literal != TRUE_LITERAL:
            _write(clauses, literal, FALSE_LITERAL, FALSE_LITERAL)
            is_used[literal >> 1] = True
    for node in range(circuit.size - 1, circuit.variable_count, -1):
        gate = circuit.nodes[node]
        if not is_used[node]:
            continue
        is_used[gate.left >> 1] = is_used[gate.right >> 1] = True
        _write(clauses, 2 * node + (gate.operator == op.XOR), gate.left ^ 1, gate.right ^ 1)
        if gate.operator == op.AND:
            _write(clauses, 2 * node + 1, gate.left, FALSE_LITERAL)
            _write(clauses, 2 * node + 1, gate.right, FALSE_LITERAL)
        else:
            _write(clauses, 2 * node + 1, gate.left, gate.right)
            _write(clauses, 2 * node, gate.left ^ 1, gate.right)
            _write(clauses, 2 * node, gate.left, gate.right ^ 1)
    return clauses


def has_definitions(circuit: Circuit, goal: i32) -> bool:
    """Tells whether most of what the goal requires is of the form `name <-> formula`."""
    pool = Pool()
    conjuncts: IntVector = _operands(circuit, goal, 0, pool.chars(2 * circuit.size))
    count: i32 = 0
    for place in range(conjuncts.size):
        count += _is_definition(circuit, conjuncts.data[place])
    return 2 * count > conjuncts.size


@cfunc
def _is_definition(circuit: Circuit, literal: i32) -> bint:
    gate = circuit.nodes[literal >> 1]
    return gate.operator == op.XOR and gate.left >> 1 <= circuit.variable_count


@cfunc
def _write(clauses: ClauseSet, first: i32, second: i32, third: i32) -> i32:
    for place in range(3):
        literal = first if place == 0 else second if place == 1 else third
        if literal != FALSE_LITERAL:
            clauses.literals.push(literal)
    clauses.close(HARD)
    return 0


def compared_outputs(circuit: Circuit, goal: i32) -> list[tuple[int, int]]:
    """Returns the pairs of outputs if the goal is a miter: that one of the pairs differs."""
    pool = Pool()
    seen = pool.chars(2 * circuit.size)
    conjuncts: IntVector = _operands(circuit, goal, 0, seen, MOST_CONDITIONS + 1)
    pairs: list[tuple[int, int]] = []
    for place in range(conjuncts.size if conjuncts.size <= MOST_CONDITIONS else 0):
        cases: IntVector = _operands(circuit, conjuncts.data[place], 1, seen)
        own = []
        for case in range(cases.size):
            gate = circuit.nodes[cases.data[case] >> 1]
            if gate.operator == op.XOR and gate.left >> 1 > circuit.variable_count:
                own.append((gate.left >> 1, gate.right >> 1))
        pairs += own if len(own) >= LEAST_XOR_SHARE * cases.size else []
    return pairs


@cfunc
def _operands(circuit: Circuit, top: i32, sign: i32, seen: p_schar, most: i32 = -1) -> IntVector:
    """Returns the operands of a nested conjunction, or with the sign 1 of a disjunction."""
    operands: IntVector = IntVector()
    pending: IntVector = IntVector((top,))
    while pending.size and operands.size != most:
        literal = pending.pop()
        if seen[literal] >> sign & 1:
            continue
        seen[literal] |= 1 << sign
        gate = circuit.nodes[literal >> 1]
        if gate.operator == op.AND and literal & 1 == sign:
            pending.push(gate.left ^ sign)
            pending.push(gate.right ^ sign)
        else:
            operands.push(literal)
    return operands
