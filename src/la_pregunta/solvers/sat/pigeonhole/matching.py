"""Demands, limits, and the matching between them."""

from __future__ import annotations

from collections import deque
from collections.abc import Mapping, Sequence

from la_pregunta.solvers.certificates.pigeonhole import Bound, Shortage


class Cardinality:
    """As a demand, at least `amount` of the distinct literals are true; as a limit, at most."""

    __slots__ = ("_members", "amount", "literals", "stated")

    def __init__(
        self, literals: Sequence[int], amount: int, stated: tuple[int, bool] | None = None
    ) -> None:
        self.literals = literals
        self.amount = amount
        self.stated = stated  # the count of the circuit that says so, and whether it is negated
        self._members: frozenset[int] | None = None

    @property
    def members(self) -> frozenset[int]:
        if self._members is None:
            self._members = frozenset(self.literals)
        return self._members


LiteralInDemand = tuple[int, Cardinality]


def shortage(
    demands: Sequence[Cardinality], limit_of: Mapping[LiteralInDemand, Cardinality]
) -> tuple[list[Cardinality], int]:
    """Returns demands that together ask for more than their limits allow, and the steps taken.

    Each use of a literal counts against one limit, and two uses never against the same. A model
    would be a flow from demands to limits, so where no augmenting path is left, there is none.
    """
    # For each limit, its true literals and for whom.
    taken: dict[Cardinality, dict[int, Cardinality]] = {}
    steps = 0
    for needy in demands:
        for _ in range(needy.amount):
            # Each demand that is reached, and how: it could give up a literal for another's.
            way_to: dict[Cardinality, tuple[int, int, Cardinality] | None] = {needy: None}
            full: set[Cardinality] = set()
            pending, free = deque([needy]), None
            while pending and free is None:
                demand = pending.popleft()
                for literal in demand.literals:
                    steps += 1
                    limit = limit_of[literal, demand]
                    holders = taken.setdefault(limit, {})
                    if literal in holders or limit in full:
                        continue
                    if len(holders) < limit.amount:
                        free = literal
                        break
                    full.add(limit)
                    for held, holder in holders.items():
                        if holder not in way_to:
                            way_to[holder] = (held, literal, demand)
                            pending.append(holder)
            if free is None:
                return list(way_to), steps
            taken[limit_of[free, demand]][free] = demand
            while way := way_to[demand]:
                held, literal, demand = way
                holders = taken[limit_of[literal, demand]]
                del holders[held]
                holders[literal] = demand
    return [], steps


def as_certificate(
    demands: Sequence[Cardinality], limit_of: Mapping[LiteralInDemand, Cardinality]
) -> Shortage:
    """Makes the certificate, with each limit cut down to the literals that are charged to it."""
    charged: dict[Cardinality, list[int]] = {}
    for demand in demands:
        for literal in demand.literals:
            charged.setdefault(limit_of[literal, demand], []).append(literal)
    limits = [Bound(own, min(x.amount, len(own)), x.stated) for x, own in charged.items()]
    return Shortage([Bound(x.literals, x.amount, x.stated) for x in demands], limits)
