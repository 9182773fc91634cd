"""A counting refutation is demands that need more true literals than some limits allow."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError
from la_pregunta.solvers.certificates.gates import required_literals
from la_pregunta.solvers.certificates.inference import Inference

_FAILED = "a counting argument failed its check"


class Bound(NamedTuple):
    """A bound: at least, or at most, `amount` of the literals (2v or 2v + 1) are true.

    It follows from the clauses, or else from a count of the circuit: `stated` is then its index,
    and whether it is required to be false. A gate among its members is numbered after the clauses'
    variables.
    """

    literals: Sequence[int]
    amount: int
    stated: tuple[int, bool] | None


class Shortage(NamedTuple):
    """A pigeonhole certificate: lower bounds, and upper bounds that leave too little room."""

    demands: list[Bound]
    limits: list[Bound]


def check_shortage(
    clauses: ClauseSet, gates: tuple[Circuit, int] | None, shortage: Shortage, deadline: Deadline
) -> None:
    """Checks that the demands need more true literals than the limits that cover them allow."""
    demands, limits = shortage
    demanded = Counter(literal for demand in demands for literal in demand.literals)
    limited = Counter(literal for limit in limits for literal in limit.literals)
    need, room = (sum(bound.amount for bound in side) for side in shortage)
    if demanded - limited or need <= room:
        raise InternalError(_FAILED)
    deriver = _Deriver(clauses, gates, [x.stated for x in demands + limits if x.stated], deadline)
    if not (all(map(deriver.has_demand, demands)) and all(map(deriver.has_limit, limits))):
        raise InternalError(_FAILED)


class _Deriver:
    """Checks that each demand and limit follows from the clauses or from a stated count."""

    def __init__(
        self,
        clauses: ClauseSet,
        gates: tuple[Circuit, int] | None,
        stated: list[tuple[int, bool]],
        deadline: Deadline,
    ) -> None:
        self.inference = Inference(clauses, deadline)
        self.at_least: dict[tuple[int, bool], tuple[list[int], int]] = {}
        if gates is None or not stated:
            return
        circuit, goal = gates
        literal_of = {own: circuit.counts[own[0]][0] ^ own[1] for own in stated}
        required = required_literals(circuit, goal, set(literal_of.values()))
        for index, is_negated in (own for own in literal_of if literal_of[own] in required):
            _, members, bound = circuit.counts[index]
            shifts = (
                2 * clauses.variable_count * (x >> 1 > circuit.variable_count) for x in members
            )
            literals = [(x ^ is_negated) + shift for x, shift in zip(members, shifts, strict=True)]
            self.at_least[index, is_negated] = (
                literals,
                len(members) - bound + 1 if is_negated else bound,
            )

    def has_demand(self, demand: Bound) -> bool:
        if demand.stated is None:
            return demand.amount == 1 and self.inference.refutes([x ^ 1 for x in demand.literals])
        if demand.stated not in self.at_least:
            return False
        members, least = self.at_least[demand.stated]
        others = Counter(members) - Counter(demand.literals)
        may_be_true = sum(n for x, n in others.items() if x != 0 and self.inference.value(x) >= 0)
        return least - may_be_true >= demand.amount

    def has_limit(self, limit: Bound) -> bool:
        literals = list(limit.literals)
        if limit.amount >= len(literals):
            return True
        if limit.stated is None:
            return limit.amount >= 0 and self.inference.allows_at_most(literals, limit.amount)
        # At most k are true if all but k are false.
        negations = [literal ^ 1 for literal in literals]
        return self.has_demand(Bound(negations, len(literals) - limit.amount, limit.stated))
