"""Converts gates to cubes, and cubes to gates."""

from __future__ import annotations

from collections.abc import Iterator

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.cubes import Cubes
from la_pregunta.cnf.tseitin import Encoder
from la_pregunta.deadline import Deadline
from la_pregunta.expr import operators as op
from la_pregunta.solvers.contract import finish
from la_pregunta.solvers.minimization.budget import OutOfWorkError
from la_pregunta.solvers.sat.cdcl.search import Cdcl

_FALSE, _TRUE = 0, 1
_MOST_TRIED_LITERALS = 64  # of a cube, each of which costs a search


def cubes_of(circuit: Circuit, root: int, most: int, deadline: Deadline) -> tuple[bool, Cubes]:
    """Returns a value and the cubes in which `root` has it, for the value that is sooner done.

    Raises OutOfWorkError if both need more than `most`.
    """
    for value in (True, False):
        if (cubes := _as_written(circuit, root ^ (not value), deadline)) is not None:
            return value, cubes
    encoder = Encoder(circuit, [root, root ^ 1], deadline)
    selectors = {value: encoder.select(root ^ (not value)) for value in (True, False)}
    clauses = encoder.clauses.normalized(deadline)
    search = Cdcl(clauses, deadline, capacity=clauses.variable_count + 2)
    sides = {value: Cubes(circuit.variable_count) for value in selectors}
    finders = {
        value: _implicants(search, selectors[value], selectors[not value], sides[value], deadline)
        for value in selectors
    }
    for _ in range(most + 1):
        for value, finder in finders.items():
            if (cube := next(finder, None)) is None:
                return value, sides[value]
            sides[value].add(cube)
    raise OutOfWorkError


def _as_written(circuit: Circuit, root: int, deadline: Deadline) -> Cubes | None:
    """Returns the cubes if the gates are a sum of products already, or else None."""
    cubes = Cubes(circuit.variable_count)
    for negated in _factors(circuit, root ^ 1):
        deadline.check()
        factors = _factors(circuit, negated ^ 1)
        if any(factor >> 1 > circuit.variable_count for factor in factors):
            return None
        if _FALSE not in factors:
            cubes.add([-(x >> 1) if x & 1 else x >> 1 for x in factors])
    return cubes


def _factors(circuit: Circuit, root: int) -> list[int]:
    factors, seen, pending = [], {_TRUE}, [root]
    while pending:
        if (literal := pending.pop()) not in seen:
            seen.add(literal)
            operator, left, right = circuit.node(literal >> 1)
            if operator == op.AND and not literal & 1:
                pending += [right, left]
            else:
                factors.append(literal)
    return factors


def _implicants(
    search: Cdcl, wanted: int, opposite: int, shape: Cubes, deadline: Deadline
) -> Iterator[list[int]]:
    """Yields implicants, each widened from a model that no earlier one covers."""
    uncovered = search.variable_count + 1
    search.use_variables(uncovered)

    def is_possible(assumptions: list[int]) -> bool:
        deadline.check()
        return finish(search.solve(assumptions), deadline)

    def needed_of(literals: list[int]) -> list[int]:
        blamed = set(search.failed())
        return [literal for literal in literals if literal in blamed]

    while is_possible([wanted, uncovered]):
        values = search.values()
        cube = [v if values[v] else -v for v in range(1, shape.input_count + 1)]
        if not is_possible([opposite, *cube]):
            cube = needed_of(cube)
        for literal in reversed(cube[:_MOST_TRIED_LITERALS]):
            rest = [other for other in cube if other != literal]
            if literal in cube and not is_possible([opposite, *rest]):
                cube = needed_of(rest)
        search.add_clause([-uncovered, *(-literal for literal in cube)])
        yield cube


def gates_of(cubes: Cubes, circuit: Circuit) -> list[int]:
    """Builds the gates of the cubes, and returns the literal of each output."""
    outputs = [_FALSE] * cubes.output_count
    for literals, served in cubes:
        product = _TRUE
        for literal in literals:
            product = circuit.both(product, 2 * abs(literal) + (literal < 0))
        for output in served:
            outputs[output] = circuit.either(outputs[output], product)
    return outputs
