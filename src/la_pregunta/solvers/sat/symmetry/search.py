"""Decides the clauses that are left once their symmetries are broken.

Those have fewer models than the problem, so they never leave this solver.
"""

from __future__ import annotations

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.components import used_variables
from la_pregunta.cnf.pairwise import with_pairwise_limits
from la_pregunta.solvers.certificates.pairwise import limits_follow
from la_pregunta.solvers.certificates.symmetry import Reduction, Round, checked_rest, without
from la_pregunta.solvers.contract import (
    HAS_KISSAT,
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
from la_pregunta.solvers.external.industrial import cadical, kissat
from la_pregunta.solvers.sat.cdcl import search as cdcl
from la_pregunta.solvers.sat.symmetry.breaking import find_rounds, lex_order
from la_pregunta.solvers.sat.symmetry.proof import (
    MOST_LINES,
    Continuation,
    line_count,
    planned,
    written,
)
from la_pregunta.solvers.sat.symmetry.twins import lesser_twins
from la_pregunta.solvers.wrappers import Running, limited

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.solvers.contract import Proof

_LEAST_MOVED_SHARE = 0.5  # of the variables, for a speculative run to go on
_LEAST_TWIN_SHARE = 0.01  # since leaving them out takes a slow pass over the clauses
_MOST_SIFTED_LITERALS = 200_000
_LEAST_GENERATORS = 3
_OWN_SLICES = 30
_FAVOURED_SLICES = 70
_TOO_LONG = (
    f"the argument by symmetry would take over {MOST_LINES:,} lines of DRAT; "
    "--certify without --proof checks it as it is"
)


def decide(problem: Problem, run: Run) -> Search:
    encoding = _by_pairs(problem, run)
    clauses = problem.clauses if encoding is None else encoding
    rounds = yield from find_rounds(clauses, run.deadline, run.settings[SPECULATIVE])
    if not _choice_count(rounds) and (twins := _twins(clauses)):
        fewer = yield from find_rounds(
            without(clauses, twins), run.deadline, run.settings[SPECULATIVE]
        )
        if _choice_count(fewer):
            verdict = yield from _decide_rest(clauses, encoding, Reduction(fewer, twins), run)
            if verdict.status == NONE or verdict.reason == _TOO_LONG:
                return verdict
    # Lex-leader clauses have no short DRAT proof.
    may_order = not run.proof or run.takes_certificates
    generators = [x for own in rounds if own.choices or may_order for x in own.generators]
    moved = len({literal for generator in generators for literal in generator}) // 2
    run.count("generators", len(generators))
    run.count("choices", _choice_count(rounds))
    is_little = moved < _LEAST_MOVED_SHARE * len(used_variables(clauses))
    if run.settings[SPECULATIVE] and (is_little or len(generators) < _LEAST_GENERATORS):
        return Verdict(UNKNOWN, reason="there is little symmetry")
    order = lex_order(rounds[-1].generators) if rounds and may_order else []
    return (yield from _decide_rest(clauses, encoding, Reduction(rounds, order=order), run))


def _by_pairs(problem: Problem, run: Run) -> ClauseSet | None:
    """Returns an encoding of the gates that hides less symmetry, if there is one."""
    if not problem.gates:
        return None
    circuit, goal = problem.gates.circuit, problem.gates.goal
    encoding = with_pairwise_limits(circuit, goal, run.deadline)
    if encoding is not None and run.proof and not limits_follow(circuit, goal, run.deadline):
        return None
    return encoding


def _choice_count(rounds: list[Round]) -> int:
    return sum(len(own.choices) for own in rounds)


def _twins(clauses: ClauseSet) -> frozenset[int]:
    twins = lesser_twins(clauses) if clauses.literal_count <= _MOST_SIFTED_LITERALS else set()
    return frozenset(twins if len(twins) > _LEAST_TWIN_SHARE * clauses.variable_count else ())


def _decide_rest(
    clauses: ClauseSet, encoding: ClauseSet | None, reduction: Reduction, run: Run
) -> Search:
    """Checks the reduction, and searches what it leaves: only briefly, if it leaves clauses out."""
    rest = Problem(checked_rest(clauses, reduction, run.deadline))
    proof: Proof | None = None
    if run.proof and run.takes_certificates:
        run.proof.restart(rest.clauses)
        proof = Continuation(run.proof)
    elif run.proof:
        steps = yield from planned(without(clauses, reduction.left_out), reduction.rounds)
        if steps is not None:
            run.proof.restart(encoding)
            run.count("proof lines", sum(map(line_count, steps)))
            proof = yield from written(steps, run.proof, clauses.variable_count, run.deadline)
    search = _own_search if reduction.left_out else _search
    verdict = yield from _favoured(search(rest, run.but(proof=proof)))
    if verdict.status != NONE:
        return verdict
    if run.proof and not proof:
        run.count("proofs too long", 1)
        return Verdict(UNKNOWN, reason=_TOO_LONG)
    return certified(reduction)


def _own_search(problem: Problem, run: Run) -> Search:
    settings = {"decay": 0.95}
    return limited(cdcl.decide(problem, run.but(settings=settings)), _OWN_SLICES)


def _search(problem: Problem, run: Run) -> Search:
    verdict = yield from _own_search(problem, run)
    if verdict.status == UNKNOWN:
        engine = kissat if HAS_KISSAT and not run.proof else cadical
        verdict = yield from engine(problem, run.but(jobs=1))
    return verdict


def _favoured(search: Search) -> Search:
    """Marks the first slices PROMISING: what symmetry makes easy, it mostly makes very easy."""
    slices = 0
    with Running(search) as running:
        for signal in running:
            slices += signal != WAITING
            yield signal or (PROMISING if slices <= _FAVOURED_SLICES else None)
    return running.verdict
