"""Why there is no solution: a minimal set of the input's parts that cannot hold together."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple, Unpack

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.tseitin import Encoder
from la_pregunta.deadline import Deadline
from la_pregunta.errors import UsageError
from la_pregunta.expr.source import Line
from la_pregunta.problems.goal import FormulaGoal
from la_pregunta.problems.parts import Parts, parts_of
from la_pregunta.problems.reading import Input
from la_pregunta.questions.decide import some_model
from la_pregunta.questions.implication_graph import contradiction, graph_of, literal_name
from la_pregunta.questions.options import Options
from la_pregunta.questions.request import Request
from la_pregunta.solvers.models.minimal_core import minimal_core
from la_pregunta.solvers.sat.cdcl.search import Cdcl


class Step(NamedTuple):
    """One implication between literals, and the line that says it (None for an assumption)."""

    premise: str
    conclusion: str
    line: int | None


class Conflict(list[Line]):
    """The parts that cannot hold together; empty when all can.

    Where they are clauses of at most two literals, `chain` leads from a variable to its negation
    and back, as (premise, conclusion, line).
    """

    def __init__(self, lines: Iterable[Line] = (), chain: Iterable[Step] = ()) -> None:
        super().__init__(lines)
        self.chain = list(chain)


def why(formula: Input, **options: Unpack[Options]) -> Conflict:
    """Lines, top-level conjuncts or members of a list that conflict, and of which each is needed.

    Raises UnknownError if the time runs out.
    """
    request = Request("why", options)
    return explain(request, parts_of(request.reader.members(formula)))


def explain(request: Request, parts: Parts) -> Conflict:
    deadline = request.deadline
    goal = FormulaGoal(parts.whole, True, request.assume)
    if contradictory := {-literal for literal in goal.assumed} & set(goal.assumed):
        name = goal.vocabulary.key(max(contradictory))
        raise UsageError(f"{name!r} is assumed both true and false")
    if some_model(request, goal, goal.encode(deadline)) is not None:
        return Conflict()
    circuit, literals = goal.lowered(deadline)
    roots = [literals[node] for node in parts.nodes]
    encoder = Encoder(circuit, [*roots, circuit.ranges], deadline)
    encoder.require(circuit.ranges)
    part_of = {encoder.select(root): index for index, root in enumerate(roots)}
    for literal in goal.assumed:
        encoder.clauses.add([literal])
    solver = Cdcl(encoder.clauses.normalized(deadline), deadline)
    core = sorted(part_of[selector] for selector in minimal_core(solver, list(part_of), deadline))
    lines = [parts.quote(index) for index in core]
    sources = [(roots[index], line.line) for index, line in zip(core, lines, strict=True)]
    return Conflict(lines, () if goal.layout else _chain(circuit, sources, goal, deadline))


def _chain(
    circuit: Circuit, sources: list[tuple[int, int]], goal: FormulaGoal, deadline: Deadline
) -> list[Step]:
    """`sources` are (literal of the circuit, line)."""
    encoder = Encoder(circuit, [root for root, _ in sources], deadline)
    lines: list[int | None] = []
    for root, line in sources:
        encoder.require(root)
        lines += [line] * (encoder.clauses.count - len(lines))
    for literal in goal.assumed:
        encoder.clauses.add([literal])
        lines.append(None)
    if encoder.clauses.longest > 2 or encoder.clauses.variable_count > goal.vocabulary.count:
        return []
    graph = graph_of(encoder.clauses)
    return [
        Step(
            literal_name(goal.vocabulary, premise),
            literal_name(goal.vocabulary, conclusion),
            lines[graph.edges[premise, conclusion]["clause"]],
        )
        for premise, conclusion in pairwise(contradiction(graph))
    ]
