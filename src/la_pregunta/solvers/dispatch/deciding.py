"""`auto` for a decision: quick rules in order, and then a team. docs/solvers.md lists them."""

from __future__ import annotations

from la_pregunta.solvers.contract import (
    MAIN_ENGINE,
    NONE,
    SPECULATIVE,
    UNKNOWN,
    Problem,
    Run,
    Search,
)
from la_pregunta.solvers.dispatch.measurements import (
    Measurements,
    is_nearly_all_parity,
    is_partly_parity,
)
from la_pregunta.solvers.dispatch.rules import Member, Rule, Slices, always, follow_in_order

MANY_GATES = 20_000  # from here on, a guess is cheaper than writing the clauses
INSTANT_ENUMERATION_BITS = 32
SHORT_ENUMERATION_BITS = 39
HAND_OVER_LITERALS = 100_000  # that another engine loads in the time of a slice
EARLY_KISSAT_LITERALS = 20_000
STATED_LITERALS = 30_000  # for each further slice of counting with stated limits
PUZZLE_LITERALS = 5000  # and for each of the search after it
ELIMINATED_LITERALS = 12_000
FEW_LITERALS = 100_000  # whose xors have a small matrix
FEW_GATES = 200  # up to which a short search is sooner done than a sweep
PART_VARIABLES = 60
MOST_PARTS = 64

_BRUTE_FORCE = Member("brute-force", settings={"components": True}, only_finds=True)
_SWEEP = Member("sweep", settings={SPECULATIVE: True}, as_given=True)
_KISSAT = Member(MAIN_ENGINE, as_given=True)
_COMPARISON = "it compares two circuits"
_OUTNUMBERED = "more is demanded than the limits allow"
_TWO_SAT = Rule(
    when=lambda problem: problem.clauses.longest <= 2,
    team=[Member("two-sat")],
    reason="no clause has more than two literals",
)


def _may_start_kissat_early(problem: Measurements) -> bool:
    """Tells whether a core is free, and the second rules would keep Kissat waiting for long."""
    run = problem.run
    return (
        run.jobs > 1
        and not (run.proof or run.team_substitute or run.is_beside_kissat)
        and problem.clauses.literal_count > EARLY_KISSAT_LITERALS
        and not (problem.is_puzzle or problem.looks_random)
    )


FIRST_RULES = (
    Rule(
        when=lambda problem: (
            problem.gate_count > 0
            and problem.enumeration_bits > INSTANT_ENUMERATION_BITS
            and problem.states_only_xors
        ),
        team=[Member("parity")],
        reason="parity constraints decide it",
    ),
    Rule(
        when=lambda problem: problem.gate_count > MANY_GATES,
        team=[Member("sample", settings={"rounds": 4})],
        reason="a guess was enough",
    ),
    Rule(
        when=lambda problem: (
            problem.gate_count > FEW_GATES
            and problem.enumeration_bits > INSTANT_ENUMERATION_BITS
            and problem.compares_circuits
        ),
        team=[_SWEEP],
        reason=_COMPARISON,
    ),
    _TWO_SAT,
    Rule(
        when=lambda problem: problem.enumeration_bits <= INSTANT_ENUMERATION_BITS,
        team=[_BRUTE_FORCE],
        reason="the assignments are few",
    ),
    Rule(when=always, team=[Member("propagation")], reason="propagation was enough"),
    _TWO_SAT,
    Rule(
        when=lambda problem: problem.looks_random,
        team=[Member("probsat")],
        reason="the clauses look random",
        budget=Slices(1),
    ),
    Rule(
        when=_may_start_kissat_early,
        team=[Member("cdcl")],
        reason="a short search was enough",
        budget=Slices(1),
    ),
)

SECOND_RULES = (
    Rule(
        when=always,
        team=[Member("cdcl")],
        reason="a short search was enough",
        budget=Slices(4, literals_per_extra=HAND_OVER_LITERALS),
    ),
    Rule(
        when=lambda problem: problem.gate_count <= FEW_GATES or not problem.compares_circuits,
        team=[_SWEEP],
        reason=_COMPARISON,
    ),
    # Before the components, which would lose the stated cardinalities.
    Rule(
        when=lambda problem: problem.states_counts,
        team=[Member("counting", settings={"stated": True})],
        reason=_OUTNUMBERED,
        budget=Slices(4, literals_per_extra=STATED_LITERALS),
    ),
    # On puzzles the preprocessing of other engines seldom pays.
    Rule(
        when=lambda problem: problem.is_puzzle,
        team=[Member("cdcl")],
        reason="a short search was enough",
        budget=Slices(30, literals_per_extra=PUZZLE_LITERALS),
    ),
)

_QUICK_RULES = (*FIRST_RULES, *SECOND_RULES)

RULES_FOR_EACH_COMPONENT = (
    Rule(
        when=is_nearly_all_parity,
        team=[Member("parity")],
        reason="parity constraints decide it",
        budget=Slices(150, literals_per_extra=ELIMINATED_LITERALS),
    ),
    Rule(
        when=lambda problem: (
            problem.clauses.literal_count < FEW_LITERALS and is_partly_parity(problem)
        ),
        team=[Member("parity")],
        reason="parity constraints decide it",
        budget=Slices(2),
    ),
    Rule(
        when=lambda problem: problem.enumeration_bits <= SHORT_ENUMERATION_BITS,
        team=[_BRUTE_FORCE],
        reason="the assignments are few",
    ),
    Rule(
        when=lambda problem: problem.may_count and problem.run.team_substitute is not None,
        team=[Member("counting")],
        reason=_OUTNUMBERED,
        budget=Slices(1),
    ),
)


def decide(problem: Problem, run: Run) -> Search:
    if problem.is_lazy and not run.proof:
        from la_pregunta.solvers.lazy import deciding

        return (yield from deciding.decide(problem, run))
    measured = Measurements(problem, run)
    verdict = yield from follow_in_order(FIRST_RULES, measured)
    if verdict.status != UNKNOWN:
        return verdict
    if not _may_start_kissat_early(measured):
        return (yield from _decide_slowly(measured))
    from la_pregunta.solvers.runtime.portfolio import race

    kissat = _KISSAT.search(measured, run, "a short search was not enough")
    measured.run = run.but(jobs=run.jobs - 1, is_beside_kissat=True)
    return (yield from race([kissat, _decide_slowly(measured)]))


def _decide_slowly(measured: Measurements) -> Search:
    run = measured.run
    verdict = yield from follow_in_order(SECOND_RULES, measured)
    if verdict.status != UNKNOWN:
        return verdict
    from la_pregunta.cnf.components import split
    from la_pregunta.solvers.runtime.components import decide_components

    is_whole = run.proof or measured.enumeration_bits <= SHORT_ENUMERATION_BITS
    parts = [] if is_whole else split(measured.clauses, PART_VARIABLES, MOST_PARTS, run.deadline)
    # Easy parts beside a large one are no reason to lose its gates, or to renumber it.
    parts.sort(key=lambda part: part.clauses.literal_count)
    if sum(part.clauses.literal_count for part in parts[:-1]) < measured.clauses.literal_count // 2:
        for part in parts[:-1]:
            verdict = yield from follow_in_order(
                _QUICK_RULES, Measurements(Problem(part.clauses), run)
            )
            if verdict.status == NONE:
                return verdict
            if verdict.status == UNKNOWN:
                break
        else:
            return (yield from _decide_whole(measured))
    return (yield from decide_components(_decide_part, parts, measured.problem, run))


def _decide_part(problem: Problem, run: Run) -> Search:
    measured = Measurements(problem, run)
    verdict = yield from follow_in_order(_QUICK_RULES, measured)
    return (yield from _decide_whole(measured)) if verdict.status == UNKNOWN else verdict


def _decide_whole(measured: Measurements) -> Search:
    verdict = yield from follow_in_order(RULES_FOR_EACH_COMPONENT, measured)
    if verdict.status != UNKNOWN:
        return verdict
    if measured.run.team_substitute:
        return (yield from measured.run.team_substitute(measured.problem, measured.run))
    from la_pregunta.solvers.dispatch.deciding_teams import by_team

    return (yield from by_team(measured))
