"""Another encoding of a circuit, in which "at most one" treats all its members alike."""

from __future__ import annotations

from itertools import combinations

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.tseitin import tseitin
from la_pregunta.deadline import Deadline
from la_pregunta.expr import operators as op

_TRUE = 1
_MOST_PAIRS = 500_000
_MOST_GATES = 500_000


def with_pairwise_limits(circuit: Circuit, goal: int, deadline: Deadline) -> ClauseSet | None:
    """Encodes the ladders by pairs, since their order hides symmetry. None if there are none."""
    limits = {gate ^ 1: members for gate, members, bound in circuit.counts if bound == 2}
    pairs = sum(len(members) ** 2 // 2 for members in limits.values())
    if not limits or pairs > _MOST_PAIRS or circuit.size > _MOST_GATES:
        return None
    twin, new_goal = circuit.copy(), _TRUE
    seen, pending = {goal}, [goal]
    while pending:
        deadline.check()
        literal = pending.pop()
        operator, left, right = circuit.node(literal >> 1)
        if literal in limits:
            for first, second in combinations(limits[literal], 2):
                new_goal = twin.both(new_goal, twin.both(first, second) ^ 1)
        elif operator == op.AND and not literal & 1:
            pending += {left, right} - seen
            seen.update((left, right))
        else:
            new_goal = twin.both(new_goal, literal)
    return tseitin(twin, new_goal, deadline)
