"""The part of an assignment that forces the verdict, whatever the other variables are."""

from __future__ import annotations

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline
from la_pregunta.errors import UsageError
from la_pregunta.problems.goal import ClauseGoal, FormulaGoal, Goal
from la_pregunta.solvers.models.minimal_core import minimal_core
from la_pregunta.solvers.sat.cdcl.search import Cdcl

LEFT_OUT = 2


def needed_part(goal: Goal, values: bytes, deadline: Deadline) -> bytes:
    """Subset-minimal, apart from assumed variables, which stay. The others get LEFT_OUT."""
    assumed = set(goal.assumed)
    literals = [v if values[v] else -v for v in range(1, len(values))]
    optional = [literal for literal in literals if literal not in assumed]
    if isinstance(goal, ClauseGoal):
        needed = _hitting_set(goal.clauses.normalized(deadline), literals, optional, deadline)
    elif isinstance(goal, FormulaGoal):
        # A partial assignment forces the goal when the opposite cannot hold beside it.
        opposite = FormulaGoal(goal.source, not goal.wanted, None)
        opposite.assumed = goal.assumed
        solver = Cdcl(opposite.encode(deadline).clauses, deadline)
        needed = minimal_core(solver, optional, deadline)
    else:
        raise UsageError("a minimal assignment is for formulas and CNF")
    part = bytearray([LEFT_OUT]) * len(values)
    for literal in (*needed, *assumed):
        part[abs(literal)] = literal > 0
    others_flipped = bytes(
        1 - old if new == LEFT_OUT else new for old, new in zip(values, part, strict=True)
    )
    goal.checked(others_flipped, "the search for a minimal assignment")
    return bytes(part)


def _hitting_set(
    clauses: ClauseSet, literals: list[int], optional: list[int], deadline: Deadline
) -> list[int]:
    """Clauses are forced true just when each keeps a true literal."""
    supports: dict[int, list[int]] = {literal: [] for literal in literals}
    true_counts = [0] * clauses.count
    for index, clause in enumerate(clauses):
        deadline.check()
        for literal in filter(supports.__contains__, clause):
            supports[literal].append(index)
            true_counts[index] += 1
    needed = []
    for literal in sorted(optional, key=lambda literal: len(supports[literal])):
        if any(true_counts[index] == 1 for index in supports[literal]):
            needed.append(literal)
        else:
            for index in supports[literal]:
                true_counts[index] -= 1
    return needed
