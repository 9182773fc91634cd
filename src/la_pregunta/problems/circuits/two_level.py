"""What is to be minimised, as cubes: where each output is true, false, or free."""

from __future__ import annotations

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.cubes import Cubes
from la_pregunta.deadline import Deadline
from la_pregunta.formats.pla import Pla
from la_pregunta.limits import MAX_SIMPLIFY_TERMS
from la_pregunta.solvers.minimization.budget import Budget
from la_pregunta.solvers.minimization.extraction import cubes_of
from la_pregunta.solvers.minimization.merging import merged
from la_pregunta.solvers.minimization.recursion import complement

_WORK_PER_TERM = 50_000  # that a complement may have


class TwoLevel:
    """A function as cubes: its true side, its false side or both, and its don't-cares."""

    def __init__(self, sides: dict[bool, Cubes], dont_care: Cubes) -> None:
        self.sides = sides
        self.dont_care = dont_care

    def side(self, value: bool, most: int, deadline: Deadline) -> Cubes:
        """The cubes where it has this value. Raises OutOfWorkError beyond `most` of them."""
        if value not in self.sides:
            self.sides[value] = complement_of(self.sides[not value], most, deadline)
        return self.sides[value]


def complement_of(cubes: Cubes, most: int, deadline: Deadline) -> Cubes:
    budget = Budget(_WORK_PER_TERM * (most + cubes.count), deadline)
    return complement(merged(cubes, budget), budget, most)


def of_pla(pla: Pla, deadline: Deadline) -> TwoLevel:
    sides = {value: plane for value, plane in ((True, pla.on), (False, pla.off)) if plane}
    if pla.on and pla.off:
        rest = complement_of(pla.on.joined(pla.off), MAX_SIMPLIFY_TERMS, deadline)
        return TwoLevel(sides, pla.dont_care.joined(rest))
    return TwoLevel(sides, pla.dont_care)


def of_gates(
    circuit: Circuit, outputs: list[int], free: list[int], most: int, deadline: Deadline
) -> TwoLevel:
    dont_care = _where_true(circuit, free, MAX_SIMPLIFY_TERMS, deadline)
    if len(outputs) > 1:
        return TwoLevel({True: _where_true(circuit, outputs, most, deadline)}, dont_care)
    value, cubes = cubes_of(circuit, outputs[0], most, deadline)
    return TwoLevel({value: cubes}, dont_care)


def _where_true(circuit: Circuit, roots: list[int], most: int, deadline: Deadline) -> Cubes:
    together = Cubes(circuit.variable_count, len(roots))
    for output, root in enumerate(roots):
        value, cubes = cubes_of(circuit, root, most, deadline)
        for literals, _ in cubes if value else complement_of(cubes, most, deadline):
            together.add(literals, [output])
    return together
