"""The rules of `auto` for an optimization. docs/solvers.md lists them."""

from __future__ import annotations

from la_pregunta.cnf.covering import as_covering
from la_pregunta.solvers.contract import Problem, Run
from la_pregunta.solvers.dispatch.measurements import Measurements
from la_pregunta.solvers.dispatch.rules import ENDLESS, Member, Rule, Slices, always
from la_pregunta.solvers.external.highs import MOST_WEIGHT
from la_pregunta.solvers.maxsat import semidefinite

TINY_VARIABLES = 100  # up to which a proof by branch and bound is near
SMALL_VARIABLES = 300  # up to which it is worth a try
LARGE_LITERALS = 1_500_000  # whose copies in children would be slow and heavy
SHORT_CLAUSE = 4
MOSTLY_SOFT_HARD_SHARE = 0.25
# Pairs for each variable. Semidefinite bounds gain as they grow, and disjoint conflicts lose.
MANY_PAIRS = 3
DENSE_PAIRS = 7

ENDLESS_BREEDING = {"generations": 10**15}
CALM_WALK = {**ENDLESS, "noise": 0.3}  # calmer than for a solution that breaks nothing


class CostMeasurements(Measurements):
    """The Measurements of an optimization, with the totals of its weights and its structure."""

    optimizes = True

    def __init__(self, problem: Problem, run: Run, may_start_children: bool = True) -> None:
        super().__init__(problem, run)
        self.may_start_children = may_start_children
        self.totals = problem.clauses.totals()
        covering = as_covering(problem.clauses)
        self.is_covering = covering is not None
        self.is_graph = covering is not None and covering.is_graph


def _is_small(problem: CostMeasurements) -> bool:
    return problem.clauses.variable_count <= SMALL_VARIABLES


def _is_lexicographic(problem: CostMeasurements) -> bool:
    return problem.problem.is_lexicographic


def _has_hard_clauses(problem: CostMeasurements) -> bool:
    return problem.totals.hard_count > 0


def _is_large(problem: CostMeasurements) -> bool:
    return problem.clauses.literal_count > LARGE_LITERALS


def _suits_highs(problem: CostMeasurements) -> bool:
    return problem.totals.soft_weight <= MOST_WEIGHT and not _is_large(problem)


def _has_pairs(problem: CostMeasurements, per_variable: int) -> bool:
    clauses = problem.clauses
    return semidefinite.suits(clauses) and clauses.count >= per_variable * clauses.variable_count


def _is_all_soft_without_gates(problem: CostMeasurements) -> bool:
    """Tells whether all clauses are soft and seem not to encode gates, where flips do poorly."""
    has_one_length = len(problem.shape.lengths) <= 1 or problem.is_uniform
    return problem.totals.hard_count == 0 and (has_one_length or _is_small(problem))


def _is_mostly_short_wishes(problem: CostMeasurements, most_variables: int) -> bool:
    clauses = problem.clauses
    return (
        clauses.variable_count <= most_variables
        and problem.totals.hard_count < MOSTLY_SOFT_HARD_SHARE * clauses.count
        and clauses.longest <= SHORT_CLAUSE
    )


# HiGHS cannot rest before its first linear program is solved, which takes long with many rows.
_BEFORE_HIGHS = Slices(0, clauses_per_extra=25)
GENETIC = Member("genetic", share=2, settings=ENDLESS_BREEDING)
_SOME_WEIGHTING = Member("weighting", share=1, settings=ENDLESS)
_SMALL_TREE = Member("branch-and-bound", share=2, when=_is_small)

# Tiny problems end here, with no thread or process.
FIRST_RULES = (
    Rule(when=_is_lexicographic, team=[Member("lexicographic")], budget=Slices(8)),
    Rule(
        when=lambda problem: problem.is_graph,
        team=[Member("swaps", settings=ENDLESS)],
        budget=Slices(2),
    ),
    Rule(
        when=lambda problem: problem.is_covering and not problem.is_graph,
        team=[Member("cover", settings=ENDLESS)],
        budget=Slices(2),
    ),
    Rule(
        when=lambda problem: not problem.is_covering and not _is_lexicographic(problem),
        team=[Member("weighting", settings=ENDLESS)],
        budget=Slices(2),
    ),
    Rule(when=_is_small, team=[Member("branch-and-bound")], budget=Slices(3)),
)

TEAMS = (
    Rule(
        when=_is_lexicographic,
        team=[
            Member("lexicographic", share=30),
            Member("repair", share=2, settings=ENDLESS, delay=3),
            Member("core-guided", share=6, delay=6),
        ],
        reason="one number",
    ),
    Rule(
        when=lambda problem: problem.is_graph,
        team=[
            Member("swaps", share=40, settings=ENDLESS),
            Member("cover", share=8, settings=ENDLESS),
            _SMALL_TREE,
            Member("core-guided", share=4, delay=4),
            Member("highs", share=2, delay=12, wait=_BEFORE_HIGHS, when=_suits_highs),
        ],
        reason="a conflict graph",
    ),
    Rule(
        when=lambda problem: problem.is_covering,
        team=[
            Member("cover", share=20, settings=ENDLESS),
            Member("highs", share=20, delay=1, wait=_BEFORE_HIGHS, when=_suits_highs),
            _SMALL_TREE,
            Member("core-guided", share=2, delay=15, when=_suits_highs),
            Member("core-guided", share=2, when=lambda problem: not _suits_highs(problem)),
        ],
        reason="a covering",
    ),
    Rule(
        when=lambda problem: _has_pairs(problem, DENSE_PAIRS),
        team=[
            Member("semidefinite", share=30, shares_tree=True),
            GENETIC,
            _SOME_WEIGHTING,
            Member("branch-and-bound", share=1),
            Member("core-guided", share=2, delay=25),
        ],
        reason="pairs",
    ),
    Rule(
        when=lambda problem: _has_pairs(problem, MANY_PAIRS),
        team=[
            Member("semidefinite", share=12, shares_tree=True),
            GENETIC,
            _SOME_WEIGHTING,
            Member("branch-and-bound", share=12),
            Member("core-guided", share=2, delay=25),
        ],
        reason="pairs",
    ),
    Rule(
        when=lambda problem: _is_mostly_short_wishes(problem, TINY_VARIABLES),
        team=[
            Member("branch-and-bound", share=16, shares_tree=True),
            Member("walksat", share=3, settings=CALM_WALK),
            GENETIC,
            _SOME_WEIGHTING,
            Member("core-guided", share=1, delay=20),
        ],
        reason="small and dense",
    ),
    Rule(
        when=lambda problem: _is_mostly_short_wishes(problem, SMALL_VARIABLES),
        team=[
            Member("branch-and-bound", share=8, shares_tree=True),
            Member("walksat", share=16, settings=CALM_WALK),
            GENETIC,
            _SOME_WEIGHTING,
            Member("core-guided", share=1, delay=20),
        ],
        reason="small and dense",
    ),
    Rule(
        when=_is_large,
        team=[
            Member("weighting", share=24, settings=ENDLESS),
            Member("repair", share=12, settings=ENDLESS, delay=1, when=_has_hard_clauses),
            Member("neighbourhoods", share=8, settings=ENDLESS, delay=3, when=_has_hard_clauses),
            Member("core-guided", share=10, delay=25),
        ],
        reason="large",
    ),
    Rule(
        when=_is_all_soft_without_gates,
        team=[
            Member("core-guided", share=16, delay=1),
            Member("weighting", share=6, settings=ENDLESS),
            Member("neighbourhoods", share=10, settings=ENDLESS),
            Member("walksat", share=3, settings=CALM_WALK),
            GENETIC,
            _SMALL_TREE,
            Member("highs", share=2, delay=12, wait=_BEFORE_HIGHS, when=_suits_highs),
        ],
        reason="all soft",
    ),
    Rule(
        when=always,
        team=[
            Member("core-guided", share=12, delay=1),
            Member("weighting", share=6, settings=ENDLESS),
            Member("neighbourhoods", share=24, settings=ENDLESS),
            _SMALL_TREE,
            Member("highs", share=3, delay=4, wait=_BEFORE_HIGHS, when=_suits_highs),
        ],
        reason="general",
    ),
)
