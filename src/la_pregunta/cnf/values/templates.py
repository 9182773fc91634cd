"""Copies the gates of one comparison for others of the same shape, as loops make them."""

from __future__ import annotations

from cython import int as i32
from cython.cimports.la_pregunta.cnf.circuit import Circuit
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.native.memory import IntVector, Pool


class Template:
    """The gates that lead to an output of `pattern`, whose variables stand for the inputs."""

    def __init__(self, pattern: Circuit, output: i32) -> None:
        pool = Pool()
        is_needed = pool.chars(pattern.size)
        is_needed[output >> 1] = True
        for number in range(pattern.size - 1, pattern.variable_count, -1):
            if is_needed[number]:
                is_needed[pattern.nodes[number].left >> 1] = True
                is_needed[pattern.nodes[number].right >> 1] = True
        self.gates, self.literals, self.output = IntVector(), IntVector(), output
        self.literals.resize(pattern.size)
        for number in range(pattern.variable_count + 1, pattern.size):
            if is_needed[number]:
                node = pattern.nodes[number]
                for field in (number, node.operator, node.left, node.right):
                    self.gates.push(field)

    def apply(self, circuit: Circuit, inputs: IntVector) -> i32:
        literals = self.literals.data
        for place in range(inputs.size):
            literals[place + 1] = inputs.data[place]
        for place in range(self.gates.size // 4):
            gate = self.gates.data + 4 * place
            left = literals[gate[2] >> 1] ^ gate[2] & 1
            right = literals[gate[3] >> 1] ^ gate[3] & 1
            is_and = gate[1] == op.AND
            literals[gate[0]] = circuit.both(left, right) if is_and else circuit.differ(left, right)
        return literals[self.output >> 1] ^ self.output & 1
