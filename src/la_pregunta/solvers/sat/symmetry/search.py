"""Decides the clauses that are left once their symmetries are broken.

Those have fewer models than the problem, so they never leave this solver.
"""

from __future__ import annotations

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.components import used_variables
from la_pregunta.cnf.pairwise import with_pairwise_limits
from la_pregunta.solvers.certificates.symmetry import Reduction, checked_rest
from la_pregunta.solvers.contract import (
    NONE,
    PROMISING,
    SPECULATIVE,
    UNKNOWN,
    WAITING,
    Problem,
    Run,
    Search,
    Verdict,
    certified,
)
from la_pregunta.solvers.external.industrial import kissat
from la_pregunta.solvers.sat.cdcl import search as cdcl
from la_pregunta.solvers.sat.symmetry.breaking import add_lex_leaders, find_rounds
from la_pregunta.solvers.sat.symmetry.twins import lesser_twins
from la_pregunta.solvers.wrappers import Running, limited

_LEAST_MOVED_SHARE = 0.5  # of the variables, for a speculative run to go on
_LEAST_TWIN_SHARE = 0.01  # since leaving them out takes a slow pass over the clauses
_MOST_SIFTED_LITERALS = 200_000
_LEAST_GENERATORS = 3
_OWN_SLICES = 30
_FAVOURED_SLICES = 70


def decide(problem: Problem, run: Run) -> Search:
    clauses = problem.clauses
    if problem.gates:
        clauses = (
            with_pairwise_limits(problem.gates.circuit, problem.gates.goal, run.deadline) or clauses
        )
    rounds = yield from find_rounds(clauses, run.deadline, run.settings[SPECULATIVE])
    if not any(own.choices for own in rounds) and (part := _without_twins(clauses)):
        verdict = yield from _refute_part(part, run)
        if verdict.status == NONE:
            return verdict
    generators = [generator for own in rounds for generator in own.generators]
    moved = len({literal for generator in generators for literal in generator}) // 2
    run.count("generators", len(generators))
    run.count("choices", sum(len(own.choices) for own in rounds))
    is_little = moved < _LEAST_MOVED_SHARE * len(used_variables(clauses))
    if run.settings[SPECULATIVE] and (is_little or len(generators) < _LEAST_GENERATORS):
        return Verdict(UNKNOWN, reason="there is little symmetry")
    rest = checked_rest(clauses, rounds, run.deadline)
    if rest is not None:
        add_lex_leaders(rest, rounds[-1].generators)
        verdict = yield from _favoured(_search(Problem(rest.normalized(run.deadline)), run))
        if verdict.status != NONE:
            return verdict
    return certified(Reduction(rounds))


def _without_twins(clauses: ClauseSet) -> ClauseSet | None:
    twins = lesser_twins(clauses) if clauses.literal_count <= _MOST_SIFTED_LITERALS else set()
    if len(twins) <= _LEAST_TWIN_SHARE * clauses.variable_count:
        return None
    part = ClauseSet(clauses.variable_count)
    for clause in clauses:
        if twins.isdisjoint(map(abs, clause)):
            part.add(clause)
    return part


def _refute_part(part: ClauseSet, run: Run) -> Search:
    """Tries to refute some of the clauses by their own symmetries, which refutes them all."""
    rounds = yield from find_rounds(part, run.deadline, run.settings[SPECULATIVE])
    if not any(own.choices for own in rounds):
        return Verdict(UNKNOWN)
    rest = checked_rest(part, rounds, run.deadline)
    if rest is None or (yield from _own_search(Problem(rest), run)).status == NONE:
        return certified(Reduction(rounds))
    return Verdict(UNKNOWN)


def _own_search(problem: Problem, run: Run) -> Search:
    settings = {"decay": 0.95}
    return limited(cdcl.decide(problem, run.but(settings=settings)), _OWN_SLICES)


def _search(problem: Problem, run: Run) -> Search:
    verdict = yield from _own_search(problem, run)
    if verdict.status == UNKNOWN:
        verdict = yield from kissat(problem, run.but(jobs=1))
    return verdict


def _favoured(search: Search) -> Search:
    """Marks the first slices PROMISING: what symmetry makes easy, it mostly makes very easy."""
    slices = 0
    with Running(search) as running:
        for signal in running:
            slices += signal != WAITING
            yield signal or (PROMISING if slices <= _FAVOURED_SLICES else None)
    return running.verdict
