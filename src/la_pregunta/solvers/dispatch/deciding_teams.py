"""The teams for decisions that no quick rule has reached. The first rule that applies counts."""

from __future__ import annotations

from la_pregunta.solvers.contract import HAS_KISSAT, MAIN_ENGINE, SPECULATIVE, UNKNOWN, Search
from la_pregunta.solvers.dispatch.measurements import (
    Measurements,
    has_more_cores,
    has_one_core,
    is_partly_parity,
)
from la_pregunta.solvers.dispatch.rules import (
    ENDLESS,
    Member,
    Rule,
    always,
    first_that_applies,
    follow,
)
from la_pregunta.solvers.registry import SOLVERS

LONG_ENUMERATION_BITS = 46
LARGE_PARITY_SHARE = 0.3
MOST_SYMMETRIC_LITERALS = 3_000_000
MOSTLY_BINARY_SHARE = 0.7
DENSE_LITERALS = 60  # for each variable

_SPECULATIVE = {SPECULATIVE: True}


def _may_count(problem: Measurements) -> bool:
    return problem.may_count


def _may_enumerate(problem: Measurements) -> bool:
    return problem.enumeration_bits <= LONG_ENUMERATION_BITS


def _is_largely_parity(problem: Measurements) -> bool:
    return problem.parity_share > LARGE_PARITY_SHARE


def _may_have_rows(problem: Measurements) -> bool:
    return problem.clauses.literal_count <= MOST_SYMMETRIC_LITERALS


def _may_have_items(problem: Measurements) -> bool:
    """Tells whether the clauses may assign values to items: nearly all binary, or long and many."""
    lengths = problem.shape.lengths
    is_dense = problem.clauses.literal_count > DENSE_LITERALS * problem.shape.variables
    return is_dense or lengths.get(2, 0) > MOSTLY_BINARY_SHARE * sum(lengths.values())


def _suits_lookahead(problem: Measurements) -> bool:
    return problem.is_uniform and problem.tree_is_small


TEAMS = (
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
            Member("probsat", share=30, settings=ENDLESS, when=has_more_cores),
            Member("cadical", share=2, delay=25),
        ],
        reason="the clauses look random, and the variables are many",
    ),
    Rule(
        when=lambda problem: problem.run.proof is not None,
        team=[
            Member("cadical", when=has_more_cores),
            Member("counting", share=4, when=_may_count),
            Member("symmetry", share=10, settings=_SPECULATIVE, when=_may_have_rows),
            Member("cadical", share=100, when=has_one_core),
            Member("parity", share=4, delay=2, when=is_partly_parity),
            Member("values", share=12, settings=ENDLESS, when=_may_have_items),
            Member("probsat", share=3, settings=ENDLESS),
            Member("lookahead", share=6, when=_suits_lookahead),
        ],
        reason="a proof was asked for",
    ),
    # The shares of the specialised solvers are per cent of Kissat's.
    Rule(
        when=has_one_core,
        team=[
            Member("values", share=12, settings=ENDLESS, when=_may_have_items),
            Member("counting", share=4, when=_may_count),
            Member("symmetry", share=10, settings=_SPECULATIVE, when=_may_have_rows),
            Member("decoding", share=12, when=_is_largely_parity),
            Member(MAIN_ENGINE, share=100, as_given=True),
            Member("probsat", share=3, settings=ENDLESS),
            Member("probsat", share=25, settings=ENDLESS, when=lambda p: p.is_uniform),
            Member("lookahead", share=6, when=_suits_lookahead),
            Member("brute-force", share=25, when=_may_enumerate),
            Member("parity", share=4, delay=2, when=is_partly_parity),
            Member("cdcl", share=50, when=lambda problem: problem.is_puzzle),
            Member("cdcl", share=4, delay=10),  # which decides if Kissat fails
        ],
        reason="a short search was not enough",
    ),
    Rule(
        when=always,
        team=[
            Member(MAIN_ENGINE, as_given=True, when=lambda p: not p.run.is_beside_kissat),
            Member("kissat", settings={"mode": "light"}, when=lambda p: HAS_KISSAT and p.cores > 2),
            Member("cadical", when=lambda problem: HAS_KISSAT and problem.cores > 3),
            Member("values", share=10, settings=ENDLESS, when=_may_have_items),
            Member("counting", share=3, when=_may_count),
            Member("symmetry", share=5, settings=_SPECULATIVE, when=_may_have_rows),
            Member("decoding", share=8, when=_is_largely_parity),
            Member("cdcl", share=20, when=lambda problem: problem.is_puzzle),
            Member("lookahead", share=16, when=_suits_lookahead),
            Member("brute-force", share=16, when=_may_enumerate),
            Member("probsat", share=20, settings=ENDLESS, when=lambda p: p.is_uniform),
            Member("kissat", share=40, settings={"mode": "stable"}, when=lambda _: HAS_KISSAT),
            Member("probsat", share=2, settings=ENDLESS),
            Member("parity", share=3, delay=5, when=is_partly_parity),
            Member("cadical", share=8, delay=15, when=lambda p: HAS_KISSAT and p.cores <= 3),
            Member("cdcl", share=2, delay=15),  # which decides if the children fail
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
