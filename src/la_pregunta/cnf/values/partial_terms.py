"""Finds the terms that may lack a value, since they divide by 0 or have an index outside."""

from __future__ import annotations

from collections.abc import Callable

from cython import bint, cfunc, int as i32
from cython.cimports.la_pregunta.cnf.circuit import TRUE_LITERAL, Circuit
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag, is_arithmetic, is_leaf
from cython.cimports.la_pregunta.native.memory import IntVector

from la_pregunta.cnf.values.numbers import Number

NumberOf = Callable[[int], Number]
CasesOf = Callable[[int], list[tuple[int, int]]]


class PartialTerms:
    """Builds the gates that say whether the terms of one Dag have values."""

    def __init__(self, dag: Dag, circuit: Circuit) -> None:
        self.dag = dag
        self.circuit = circuit
        # For each node: it may lack a value, or is about a term that may.
        self.is_partial = _partial_nodes(dag)
        self._defined: dict[int, int] = {}  # for such a term, the literal that it has a value

    def literals_of(self, terms: list[int], number_of: NumberOf, cases_of: CasesOf) -> list[int]:
        """Returns for each term the literal that it has a value. The encoder gives the rest."""
        dag: Dag = self.dag
        reached, pending = set(), list(terms)
        while pending:
            number: i32 = pending.pop()
            is_open = number not in reached and number not in self._defined
            if is_open and self.is_partial[number] and is_arithmetic(dag.nodes[number].operator):
                reached.add(number)
                pending += dag.operands(number)
        for number in sorted(reached):
            self._defined[number] = self._has_value(number, number_of, cases_of)
        return [self._defined.get(term, TRUE_LITERAL) for term in terms]

    def _has_value(self, number: int, number_of: NumberOf, cases_of: CasesOf) -> int:
        circuit = self.circuit
        operator, left, right = self.dag.node(number)
        holds = self._defined.get(left, TRUE_LITERAL)
        if operator not in (op.ELEMENT, op.TERM_CHOICE):
            if operator in (op.DIVIDE, op.MODULO):
                holds = circuit.both(holds, number_of(right).equals(0) ^ 1)
            return circuit.both(holds, self._defined.get(right, TRUE_LITERAL))
        cases = cases_of(number)
        if operator == op.ELEMENT:
            index = number_of(left)
            inside = circuit.both(index.at_least(1), index.at_least(len(cases) + 1) ^ 1)
            holds = circuit.both(holds, inside)
        for literal, entry in cases:
            is_fine = circuit.either(literal ^ 1, self._defined.get(entry, TRUE_LITERAL))
            holds = circuit.both(holds, is_fine)
        return holds


@cfunc
def _partial_nodes(dag: Dag) -> IntVector:
    """Marks the terms that may lack a value, and the lists, comparisons and constraints of them."""
    marks: IntVector = IntVector()
    marks.resize(dag.size)
    for number in range(dag.size):
        node = dag.nodes[number]
        divides: bint = node.operator in (op.DIVIDE, op.MODULO)
        if node.operator == op.ELEMENT or (divides and not _is_safe_divisor(dag, node.right)):
            marks.data[number] = True
        elif not is_leaf(node.operator):
            marks.data[number] = _passes_on(dag, marks, node.left) or _passes_on(
                dag, marks, node.right
            )
    return marks


@cfunc
def _is_safe_divisor(dag: Dag, number: i32) -> bint:
    return dag.nodes[number].operator == op.CONSTANT and dag.payloads[number] != 0


@cfunc
def _passes_on(dag: Dag, marks: IntVector, number: i32) -> bint:
    operator = dag.nodes[number].operator
    return marks.data[number] != 0 and (is_arithmetic(operator) or operator == op.PAIR)
