"""`auto`: the rules are tried in order, until one reaches a verdict. docs/solvers.md lists them."""

from __future__ import annotations

from la_pregunta.solvers.contract import UNKNOWN, Verdict
from la_pregunta.solvers.dispatch.measurements import Measurements
from la_pregunta.solvers.registry import SOLVERS
from la_pregunta.solvers.runtime.limits import limited

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from la_pregunta.solvers.contract import Problem, Run, Search

    Condition = Callable[[Measurements], bool]


class _Rule:
    """The try ends after `slices` (0: never), and one more for every `growth` literals."""

    def __init__(
        self,
        applies: Condition,
        solver: str,
        reason: str,
        slices: int = 0,
        growth: int = 1 << 31,
        **settings: object,
    ) -> None:
        self.applies, self.solver, self.reason = applies, SOLVERS[solver], reason
        self.slices, self.growth, self.settings = slices, growth, settings


def _always(problem: Measurements) -> bool:
    return True


_OUTNUMBERED = "more is demanded than the limits allow"
_TWO_SAT = _Rule(
    lambda p: p.clauses.longest <= 2, "two-sat", "no clause has more than two literals"
)
_FIRST_RULES = (
    _Rule(lambda p: p.gate_count > 20_000, "sample", "a guess was enough", rounds=4),
    _TWO_SAT,
    _Rule(lambda p: p.enumeration_bits <= 32, "brute-force", "the assignments are few"),
    _Rule(_always, "propagation", "propagation was enough"),
    _TWO_SAT,
    _Rule(lambda p: p.looks_random, "probsat", "the clauses look random", 1, components=False),
    _Rule(_always, "cdcl", "a short search was enough", 2, 30_000, components=False),
    _Rule(lambda p: p.states_counts, "counting", _OUTNUMBERED, 10),  # parts would lose them
)
_RULES_FOR_EACH_PART = (
    _Rule(lambda p: p.parity_share > 0.02, "parity", "parity constraints decide it", 60, 30_000),
    _Rule(lambda p: p.enumeration_bits <= 39, "brute-force", "the assignments are few"),
    _Rule(lambda p: p.may_count, "counting", _OUTNUMBERED, 3),
)
_PARTS = (60, 64)  # the variables of a part, and the most parts


def decide(problem: Problem, run: Run) -> Search:
    measured = Measurements(problem, run)
    verdict = yield from _by_rules(_FIRST_RULES, measured, run)
    if verdict.status != UNKNOWN:
        return verdict
    from la_pregunta.cnf.components import split

    is_whole = run.proof or measured.enumeration_bits <= 39
    parts = [] if is_whole else split(measured.clauses, *_PARTS, run.deadline)
    # Units and stray variables beside one large part are no reason to lose its gates.
    sizes = sorted(part.clauses.literal_count - part.clauses.count for part in parts)
    if len(parts) < 2 or sizes[-2] == 0:
        return (yield from _decide_whole(measured, run))
    from la_pregunta.solvers.runtime.components import decide_components

    return (yield from decide_components(_decide_part, parts, measured.problem, run))


def _decide_part(problem: Problem, run: Run) -> Search:
    measured = Measurements(problem, run)
    verdict = yield from _by_rules(_FIRST_RULES, measured, run)
    return (yield from _decide_whole(measured, run)) if verdict.status == UNKNOWN else verdict


def _decide_whole(measured: Measurements, run: Run) -> Search:
    verdict = yield from _by_rules(_RULES_FOR_EACH_PART, measured, run)
    if verdict.status != UNKNOWN:
        return verdict
    if run.team_substitute:
        return (yield from run.team_substitute(measured.problem, run))
    from la_pregunta.solvers.dispatch.deciding_teams import contest

    return (yield from contest(measured, run))


def _by_rules(rules: tuple[_Rule, ...], measured: Measurements, run: Run) -> Search:
    for rule in rules:
        if (rule.solver.proves or not run.proof) and rule.applies(measured):
            search = rule.solver.deciding(measured.problem, run, rule.reason, **rule.settings)
            if rule.slices:
                search = limited(
                    search, rule.slices + measured.clauses.literal_count // rule.growth
                )
            verdict = yield from search
            if verdict.status != UNKNOWN:
                return verdict
            if verdict.rest:
                measured.move_on_to(verdict.rest)
    return Verdict(UNKNOWN)
