"""Why there is no solution: a minimal set of the input's parts that cannot hold together."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.tseitin import Encoder
from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError, UsageError
from la_pregunta.problems.goal import FormulaGoal
from la_pregunta.problems.parts import Parts, parts_of
from la_pregunta.problems.relaxation import RelaxedGates
from la_pregunta.problems.subject import Subject, formula_of
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.deciding.decide import search_once
from la_pregunta.questions.forms.implication_graph import contradiction, graph_of
from la_pregunta.questions.request import Request
from la_pregunta.questions.solutions.conflict import Conflict, Step
from la_pregunta.questions.solutions.explanations import argument_for, inputs_of, variables_of
from la_pregunta.questions.solutions.hard_conflict import HardConflict, problem_of_all
from la_pregunta.solvers.certificates.parity import OddSum
from la_pregunta.solvers.contract import Run, finish
from la_pregunta.solvers.models.minimal_core import minimal_core
from la_pregunta.solvers.registry import SOLVERS
from la_pregunta.solvers.sat.cdcl.search import Cdcl
from la_pregunta.solvers.wrappers import limited

_BEYOND_CLAUSE_LEARNING = ("counting", "parity", "symmetry", "sweep", "cryptominisat")
_SHORT_TRY, _LONG_TRY = 2, 200  # slices


def find_conflict(request: Request, subjects: list[Subject]) -> Answer:
    """Answers `why`. The status is "none" if there is a conflict."""
    deadline = request.deadline
    members = [formula_of(subject, deadline) for subject in subjects] if request.is_list else None
    parts = parts_of(subjects[0] if members is None else members, deadline)
    goal = FormulaGoal(parts.whole, True, request.assume)
    if contradictory := {-literal for literal in goal.assumed} & set(goal.assumed):
        name = goal.vocabulary.key(max(contradictory))
        name = goal.vocabulary.labels.get(name, name)
        raise UsageError(f"{name!r} is assumed both true and false")
    answer = search_once(request, goal)._definite()
    answer._conflict = Conflict() if answer else _explained(request, answer, goal, parts)
    return answer


def conflict_among(request: Request, parts: Parts, assumed_count: int) -> Conflict:
    """Explains parts that cannot hold. The last few are assumed, and listed if no other is."""
    goal = FormulaGoal(parts.whole, True, None)
    refutation = search_once(request, goal)._definite()
    if refutation:
        raise InternalError("what was found impossible turned out to be possible")
    end = len(parts.nodes) - assumed_count
    rules = parts._replace(nodes=parts.nodes[:end])
    conflict = _explained(request, refutation, goal, rules, parts.nodes[end:])
    return conflict or Conflict(map(parts.quote, range(end, len(parts.nodes))))


def _explained(
    request: Request,
    refutation: Answer,
    goal: FormulaGoal,
    parts: Parts,
    assumed_nodes: Sequence[int] = (),
) -> Conflict:
    deadline = request.deadline
    may_relax = goal.lazy_nodes() and refutation.solver not in _BEYOND_CLAUSE_LEARNING
    relaxed = goal.relaxed(deadline) if may_relax else None
    circuit, literals = (relaxed.circuit, relaxed.literals) if relaxed else goal.lowered(deadline)
    roots = [literals[node] for node in deadline.polled(parts.nodes)]
    assumed = [2 * abs(literal) + (literal < 0) for literal in goal.assumed]
    assumed += [literals[node] for node in assumed_nodes]
    given = [circuit.ranges, *assumed]
    if goal.layout and goal.layout.gates:
        from la_pregunta.problems.conditions.lemmas import lemmas_about

        numbers = goal.layout.gates.numbers
        lemmas, _ = lemmas_about(numbers, numbers.all_of(roots + given), deadline)
        given[0] = circuit.both(given[0], lemmas)
    core = _core(request, refutation, circuit, roots, given, relaxed)
    lines = [parts.quote(index) for index in core]
    sources = [(roots[index], line.line) for index, line in zip(core, lines, strict=True)]
    links = [*sources, *((literal, None) for literal in assumed)]
    conflict = Conflict(lines, () if goal.layout else _chain(circuit, links, goal, deadline))
    if not conflict.chain and (
        certificate := _certificate(
            request, refutation, circuit, given + [root for root, _ in sources]
        )
    ):
        own = [(line, inputs_of(circuit, root)) for root, line in sources]
        conflict.argument = argument_for(certificate, own, goal.vocabulary)
    return conflict


def _core(
    request: Request,
    refutation: Answer,
    circuit: Circuit,
    roots: list[int],
    given: list[int],
    relaxed: RelaxedGates | None,
) -> list[int]:
    """The indices of a minimal set of `roots` that cannot hold beside the `given` literals."""
    deadline = request.deadline
    if refutation.solver in _BEYOND_CLAUSE_LEARNING:
        involved = variables_of(refutation._certificate)
        candidates = [
            i
            for i, root in enumerate(roots)
            if not involved or inputs_of(circuit, root) <= involved
        ]
        return HardConflict(request, circuit, roots, given).shrink(candidates)
    encoder, lazy = (
        relaxed.encoder(roots + given)
        if relaxed
        else (Encoder(circuit, roots + given, deadline), [])
    )
    encoder.require(given[0])
    part_of = {encoder.select(root): index for index, root in enumerate(roots)}
    for literal in given[1:]:
        encoder.require(literal)
    solver = Cdcl(encoder.clauses.normalized(deadline), deadline, lazy=lazy)
    return sorted(part_of[selector] for selector in minimal_core(solver, list(part_of), deadline))


def _certificate(
    request: Request, refutation: Answer, circuit: Circuit, required: list[int]
) -> object:
    """A certificate for the conflict alone, by the method that refuted it, or by a short try."""
    problem = problem_of_all(circuit, required, request.deadline)
    is_certified = refutation._certificate is not None
    for name in [refutation.solver] if is_certified else ["parity", "counting"]:
        search = SOLVERS[name].deciding(problem, Run(request.deadline), "")
        verdict = finish(
            limited(search, _LONG_TRY if is_certified else _SHORT_TRY), request.deadline
        )
        if verdict.certificate is not None:
            return verdict.certificate
    # A minimal conflict may lack the clauses of an xor that its sum makes no use of.
    return refutation._certificate if isinstance(refutation._certificate, OddSum) else None


def _chain(
    circuit: Circuit, sources: list[tuple[int, int | None]], goal: FormulaGoal, deadline: Deadline
) -> list[Step]:
    """The implications from a variable to its negation and back, if the conflict is 2-SAT.

    `sources` are the parts of the conflict, as (literal of the circuit, line or None if assumed).
    """
    encoder = Encoder(circuit, [root for root, _ in sources], deadline)
    lines: list[int | None] = []
    for root, line in sources:
        encoder.require(root)
        lines += [line] * (encoder.clauses.count - len(lines))
    if encoder.clauses.longest > 2 or encoder.clauses.variable_count > goal.vocabulary.count:
        return []
    graph = graph_of(encoder.clauses)
    return [
        Step(
            goal.vocabulary.literal_text(premise),
            goal.vocabulary.literal_text(conclusion),
            lines[graph.edges[premise, conclusion]["clause"]],
        )
        for premise, conclusion in pairwise(contradiction(graph))
    ]
