"""OPB as a goal, and its constraints as a formula."""

from __future__ import annotations

from functools import partial, reduce

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.linear import linear_gate
from la_pregunta.deadline import Deadline
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.source import Source, Statements
from la_pregunta.formats.opb import LinearConstraint, LinearProblem, Terms
from la_pregunta.native.memory import IntVector
from la_pregunta.problems.costs.goals import CostGoal, weighted_problem
from la_pregunta.problems.goal import problem_of
from la_pregunta.problems.vocabulary import Assumptions, Vocabulary
from la_pregunta.solvers.contract import Gates, Problem

_TRUE = 1
_RELATIONS = {">=": op.GREATER_OR_EQUAL, "<=": op.LESS_OR_EQUAL, "=": op.EQUAL}


class LinearGoal(CostGoal):
    """The linear constraints and the objective of an OPB file."""

    def __init__(self, linear: LinearProblem, assume: Assumptions | None) -> None:
        super().__init__(Vocabulary(linear.dag), assume)
        self.linear = linear
        sign = 1 if linear.sense == "maximize" else -1
        self.gains = [(sign * coefficient, product) for coefficient, product in linear.objective]

    def encode(self, deadline: Deadline, exact: bool = False) -> Problem:
        circuit = Circuit(self.vocabulary.count)
        goal = self.with_assumed(circuit, _TRUE)
        for terms, relation, bound, _ in self.linear.constraints:
            deadline.check()
            own = [(factor, _gate(circuit, product)) for factor, product in deadline.polled(terms)]
            goal = circuit.both(goal, linear_gate(circuit, own, relation, bound, deadline))
        gains = deadline.polled(self.gains)
        wishes = [(_gate(circuit, x) ^ (gain < 0), abs(gain)) for gain, x in gains if gain]
        if not wishes:
            return problem_of(circuit, goal, deadline, exact)
        return weighted_problem(Gates(circuit, goal, wishes), deadline)

    def is_met(self, values: bytes) -> bool:
        return all(holds(constraint, values) for constraint in self.linear.constraints)

    def cost_of(self, values: bytes) -> tuple[int, int | None]:
        cost = sum(gain for gain, _ in self.gains if gain > 0) - _sum_of(self.gains, values)
        return cost, _sum_of(self.linear.objective, values) if self.linear.sense else None


def holds(constraint: LinearConstraint, values: bytes) -> bool:
    total = _sum_of(constraint.terms, values)
    return total == constraint.bound or constraint.relation == (
        ">=" if total > constraint.bound else "<="
    )


def _sum_of(terms: Terms, values: bytes) -> int:
    total = 0
    for coefficient, product in terms:
        for literal in product:
            if bool(values[abs(literal)]) != (literal > 0):
                break
        else:
            total += coefficient
    return total


def _gate(circuit: Circuit, product: tuple[int, ...]) -> int:
    return reduce(circuit.both, [2 * abs(literal) + (literal < 0) for literal in product])


def linear_source(linear: LinearProblem, deadline: Deadline) -> Source:
    """Writes the constraints as a formula, in which each keeps its line."""
    dag = Dag()
    variables = [dag.variable(name) for name in linear.dag.names]

    def node_of(literal: int) -> int:
        node = variables[abs(literal) - 1]
        return node if literal > 0 else dag.make(op.NOT, node, node)

    root, line, position = op.TRUE, 1, 0
    fields: list[int] = []
    for terms, relation, bound, (start, end) in deadline.polled(linear.constraints):
        total = None
        for coefficient, product in deadline.polled(terms):
            term = reduce(partial(dag.make, op.AND), map(node_of, product))
            term = dag.make(op.MULTIPLY, dag.constant(coefficient), term)
            total = term if total is None else dag.make(op.ADD, total, term)
        node = dag.make(_RELATIONS[relation], total or dag.constant(0), dag.constant(bound))
        root = dag.make(op.AND, root, node) if fields else node
        line, position = line + linear.text.count("\n", position, start), start
        fields += (node, line, 0, 0, start, end)
    return Source(dag, root, Statements(linear.text, IntVector(fields)))
