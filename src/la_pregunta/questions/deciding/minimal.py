"""The part of an assignment that forces the verdict, whatever the other variables are."""

from __future__ import annotations

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.tseitin import Encoder
from la_pregunta.deadline import Deadline
from la_pregunta.errors import UsageError
from la_pregunta.problems.goal import ClauseGoal, FormulaGoal, Goal
from la_pregunta.problems.vocabulary import LEFT_OUT
from la_pregunta.solvers.models.minimal_core import minimal_core
from la_pregunta.solvers.sat.cdcl.search import Cdcl


def needed_part(goal: Goal, values: bytes, deadline: Deadline) -> bytes:
    """Sets variables to LEFT_OUT until each one that remains is needed, or is assumed."""
    if isinstance(goal, FormulaGoal) and goal.layout:
        return _needed_values(goal, values, deadline)
    assumed = set(goal.assumed)
    literals = [v if values[v] else -v for v in deadline.polled(range(1, len(values)))]
    optional = [literal for literal in deadline.polled(literals) if literal not in assumed]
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


def _needed_values(goal: FormulaGoal, values: bytes, deadline: Deadline) -> bytes:
    """Like `needed_part`, where a number or a word is kept or left out with all its bits."""
    opposite = FormulaGoal(goal.source, not goal.wanted, None)
    opposite.layout = goal.layout  # which has room for the assumed values
    assert opposite.layout is not None
    circuit, literals = opposite.lowered(deadline)
    root = goal.with_assumed(circuit, literals[goal.source.root] ^ goal.wanted)
    groups = [range(bit, bit + 1) for bit in range(1, len(goal.source.dag.names) + 1)]
    fields = opposite.layout.fields.values()
    groups += [field.bits for field in fields if field.is_alone]
    assumed = {abs(literal) for literal in goal.assumed}
    groups = [bits for bits in groups if bits and bits[0] not in assumed]

    def as_found(bits: range) -> int:
        same = 1
        for bit in bits:
            same = circuit.both(same, 2 * bit + (not values[bit]))
        return same

    # The others have only as much room as they need beside each other, so they all stay.
    for field in fields:
        root = root if field.is_alone else circuit.both(root, as_found(field.bits))
    gates = [as_found(bits) for bits in groups]
    encoder = Encoder(circuit, [root, *gates], deadline)
    encoder.require(root)
    selectors = [encoder.select(gate) for gate in gates]
    solver = Cdcl(encoder.clauses.normalized(deadline), deadline)
    needed = set(minimal_core(solver, selectors, deadline))
    part = bytearray(values)
    for selector, bits in zip(selectors, groups, strict=True):
        if selector not in needed:
            part[bits.start : bits.stop] = bytes([LEFT_OUT]) * len(bits)
    return bytes(part)


def _hitting_set(
    clauses: ClauseSet, literals: list[int], optional: list[int], deadline: Deadline
) -> list[int]:
    """A minimal subset of the `optional` literals that leaves each clause a true literal."""
    supports: dict[int, list[int]] = {literal: [] for literal in deadline.polled(literals)}
    true_counts = [0] * clauses.count
    for index, clause in enumerate(clauses):
        deadline.check()
        for literal in filter(supports.__contains__, clause):
            supports[literal].append(index)
            true_counts[index] += 1
    needed = []
    by_support = sorted(optional, key=lambda literal: len(supports[literal]))
    for literal in deadline.polled(by_support):
        if any(true_counts[index] == 1 for index in supports[literal]):
            needed.append(literal)
        else:
            for index in supports[literal]:
                true_counts[index] -= 1
    return needed
