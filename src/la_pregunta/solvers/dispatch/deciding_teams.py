"""The teams for decisions that no quick rule has reached. The first rule that applies counts."""

from __future__ import annotations

from importlib.util import find_spec

from la_pregunta.solvers.contract import UNKNOWN, Search
from la_pregunta.solvers.dispatch.measurements import Measurements
from la_pregunta.solvers.dispatch.rules import (
    ENDLESS,
    Member,
    Rule,
    Slices,
    always,
    first_that_applies,
    follow,
)
from la_pregunta.solvers.registry import SOLVERS

LONG_ENUMERATION_BITS = 46
LARGE_PARITY_SHARE = 0.3
WALKED_LITERALS = 30_000  # that probSAT sets up in the time of a slice


def _has_one_core(problem: Measurements) -> bool:
    return problem.run.jobs == 1


def _has_more_cores(problem: Measurements) -> bool:
    return problem.run.jobs > 1


def _may_count(problem: Measurements) -> bool:
    return problem.may_count


def _may_enumerate(problem: Measurements) -> bool:
    return problem.enumeration_bits <= LONG_ENUMERATION_BITS


def _is_largely_parity(problem: Measurements) -> bool:
    return problem.parity_share > LARGE_PARITY_SHARE and find_spec("pycryptosat") is not None


def _suits_kissat_alone(problem: Measurements) -> bool:
    return _has_one_core(problem) and not _may_enumerate(problem) and not problem.is_uniform


_SIDE_BETS = (
    Member("counting", share=12, when=_may_count),
    Member("lookahead", share=8, when=lambda problem: problem.is_uniform and problem.tree_is_small),
    Member("brute-force", share=8, when=_may_enumerate),
)

TEAMS = (
    Rule(
        when=lambda problem: problem.run.proof is not None,
        team=[Member("cadical")],
        reason="a proof was asked for",
    ),
    Rule(
        when=lambda problem: problem.looks_random and problem.tree_is_small,
        team=[
            Member("lookahead", share=12),
            Member("probsat", share=1, settings=ENDLESS),
            Member("cadical", share=1, delay=25),
        ],
        reason="the clauses look random, and the variables are few",
    ),
    Rule(
        when=lambda problem: problem.looks_random,
        team=[
            Member("probsat", share=30, settings=ENDLESS),
            Member("probsat", share=30, settings=ENDLESS, when=_has_more_cores),
            Member("cadical", share=2, delay=25),
        ],
        reason="the clauses look random, and the variables are many",
    ),
    Rule(
        when=_is_largely_parity,
        team=[
            Member("kissat", share=4, when=_has_more_cores),
            Member("cadical", share=4, when=_has_one_core),
            Member("cryptominisat", share=4),
            *_SIDE_BETS,
        ],
        reason="parity is a part of it",
    ),
    # Kissat cannot be paused, so the others have their turns first.
    Rule(
        when=_suits_kissat_alone,
        team=[
            Member("counting", share=80, when=_may_count),
            Member(
                "probsat", share=Slices(5, literals_per_extra=WALKED_LITERALS), settings=ENDLESS
            ),
            Member("kissat", share=1, delay=1),
            Member("cdcl", share=20, delay=1),  # which has a turn only if Kissat fails
        ],
        reason="a short search was not enough",
    ),
    Rule(
        when=always,
        team=[
            Member("kissat", share=1, when=_has_more_cores),
            *_SIDE_BETS,
            Member("cdcl", share=2),
            Member("probsat", share=1, settings=ENDLESS, when=lambda p: not p.is_uniform),
            Member("probsat", share=8, settings=ENDLESS, when=lambda p: p.is_uniform),
            Member("cadical", share=8, delay=3),
        ],
        reason="a short search was not enough",
    ),
)


def by_team(problem: Measurements) -> Search:
    verdict = yield from follow(first_that_applies(TEAMS, problem), problem)
    if verdict.status == UNKNOWN:  # every child has failed
        reason = f"{verdict.reason}, so it took over"
        return (yield from SOLVERS["cdcl"].deciding(problem.problem, problem.run, reason))
    return verdict
