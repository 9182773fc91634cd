"""The order in which a proof sums a shortage. Literals are signed here, as in DIMACS.

Each step places one true literal with some limit. A limit is open from its first step to its last,
and a step costs about the square of the room that is open. The better of two orders is used.
"""

from __future__ import annotations

from collections.abc import Iterator
from heapq import heappop, heappush
from typing import NamedTuple

from la_pregunta.solvers.certificates.pigeonhole import Shortage

Step = list[tuple[int, int]]  # literals of which one is true, each with the number of its limit


class Schedule(NamedTuple):
    """The steps in order, and for each limit that they use its room and its last step."""

    steps: list[Step]
    rooms: dict[int, int]
    last_steps: dict[int, int]

    def literals_by_limit(self) -> dict[int, list[int]]:
        literals: dict[int, list[int]] = {}
        for step in self.steps:
            for literal, limit in step:
                literals.setdefault(limit, []).append(literal)
        return literals

    def gate_count(self) -> int:
        """Estimates the gates that count what the open limits hold, over all steps."""
        filled = dict.fromkeys(self.rooms, 0)
        gates = places = placed = 0
        for number, step in enumerate(self.steps):
            for _, limit in step:
                places += filled[limit] < self.rooms[limit]
                filled[limit] = min(filled[limit] + 1, self.rooms[limit])
                gates += filled[limit]
            placed += 1
            gates += placed * max(places - placed, 0) + places
            closed = sum(filled[x] for x in {x for _, x in step} if self.last_steps[x] == number)
            places, placed = places - closed, max(placed - closed, 0)
        return gates


def schedule_of(shortage: Shortage) -> Schedule:
    rooms = [limit.amount for limit in shortage.limits]
    limits_of: dict[int, list[int]] = {}
    for limit, bound in enumerate(shortage.limits):
        for literal in bound.literals:
            limits_of.setdefault(literal, []).append(limit)
    in_order = sorted(shortage.demands, key=lambda demand: min(demand.literals, default=0))
    demands = [[(_signed(x), limits_of[x].pop()) for x in own.literals] for own in in_order]
    amounts = [demand.amount for demand in in_order]
    users: dict[int, list[int]] = {}
    for index, demand in enumerate(demands):
        for limit in {limit for _, limit in demand}:
            users.setdefault(limit, []).append(index)
    orders = _breadth_first(demands, users), _fewest_opened_first(demands, users)
    schedules = [_schedule([(demands[x], amounts[x]) for x in own], rooms.copy()) for own in orders]
    return min(schedules, key=Schedule.gate_count)


def _schedule(demands: list[tuple[Step, int]], rooms: list[int]) -> Schedule:
    steps: list[Step] = []
    for demand, amount in demands:
        if amount == 1:
            steps.append(demand)
        else:  # each literal is true or false, and a new limit holds the false ones
            steps += [[(literal, limit), (-literal, len(rooms))] for literal, limit in demand]
            rooms.append(len(demand) - amount)
    last_steps = {limit: number for number, step in enumerate(steps) for _, limit in step}
    return Schedule(steps, {limit: rooms[limit] for limit in last_steps}, last_steps)


def _signed(literal: int) -> int:
    return -(literal >> 1) if literal & 1 else literal >> 1


def _fewest_opened_first(demands: list[Step], users: dict[int, list[int]]) -> list[int]:
    """Always takes the demand that opens the fewest limits, which suits demands that are nested."""
    unopened = [len({limit for _, limit in demand}) for demand in demands]
    heap = sorted((count, index) for index, count in enumerate(unopened))
    order: dict[int, None] = {}
    opened: set[int] = set()
    while heap:
        _, index = heappop(heap)
        if index not in order:
            order[index] = None
            for limit in {limit for _, limit in demands[index]} - opened:
                opened.add(limit)
                for user in users[limit]:
                    unopened[user] -= 1
                    heappush(heap, (unopened[user], user))
    return list(order)


def _breadth_first(demands: list[Step], users: dict[int, list[int]]) -> list[int]:
    """Goes through the limits from a demand at the rim, which suits boards."""

    def reached_from(start: int) -> Iterator[int]:
        found, queue = {start}, [start]
        passed: set[int] = set()
        for index in queue:
            yield index
            limits = {limit for _, limit in demands[index]} - passed
            passed |= limits
            fresh = {user for limit in limits for user in users[limit]} - found
            found |= fresh
            queue += sorted(fresh)

    order: dict[int, None] = {}
    for start in range(len(demands)):
        if start not in order:
            *_, rim = reached_from(start)
            *_, rim = reached_from(rim)
            order |= dict.fromkeys(reached_from(rim))
    return list(order)
