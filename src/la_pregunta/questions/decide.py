"""Is there an assignment? `falsify`, `satisfy`, and the claims that come down to them."""

from __future__ import annotations

from la_pregunta.cnf.clause_list import Cnf, from_clauses
from la_pregunta.deadline import NO_DEADLINE, TimeUpError
from la_pregunta.errors import UnknownError, UsageError
from la_pregunta.problems.goal import goal_of
from la_pregunta.problems.reading import formula_of, subject_of
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import FOUND, UNKNOWN, finish

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Unpack

    from la_pregunta.expr.formula import Formula
    from la_pregunta.problems.goal import Goal
    from la_pregunta.problems.reading import Input
    from la_pregunta.problems.vocabulary import Assumptions
    from la_pregunta.questions.answer import Answer
    from la_pregunta.questions.request import Options
    from la_pregunta.solvers.contract import Problem


def falsify(formula: Input, *, minimal: bool = False, **options: Unpack[Options]) -> Answer:
    """An assignment that makes the formula false, or the proof that there is none.

    The formula is text, a Formula, a Cnf, a pathlib.Path, or a list of them that must all hold.
    Options: `solver`, `settings`, `timeout` (seconds), `seed`, `jobs`, `assume`, `proof`, `client`.
    With `minimal`, the assignment holds only the variables that are needed to force the value.
    """
    return give_value(Request("falsify", options), formula, False, minimal)


def satisfy(formula: Input, *, minimal: bool = False, **options: Unpack[Options]) -> Answer:
    """An assignment that makes the formula true. Arguments are as for `falsify`."""
    return give_value(Request("satisfy", options), formula, True, minimal)


def valid(formula: Input, **options: Unpack[Options]) -> Answer:
    """Whether every assignment makes the formula true: see `holds` and `counterexample`."""
    return give_value(Request("valid", options), formula, False)


def equivalent(first: Input, second: Input, **options: Unpack[Options]) -> Answer:
    """Whether the two have the same value under every assignment."""
    return _refute(Request("equiv", options), [first, second], lambda both: both[0].iff(both[1]))


def entails(*premises_and_conclusion: Input, **options: Unpack[Options]) -> Answer:
    """Whether the last formula is true whenever those before it are."""
    from la_pregunta.expr.builders import all_of

    if not premises_and_conclusion:
        raise UsageError("entails needs a conclusion")
    return _refute(
        Request("entails", options),
        premises_and_conclusion,
        lambda formulas: all_of(formulas[:-1]).implies(formulas[-1]),
    )


def to_cnf(
    formula: Input, *, negate: bool = False, assume: Assumptions | None = None
) -> tuple[Cnf, tuple[str, ...]]:
    """Clauses that can hold just when the formula (or its negation) can, and its names.

    Variable 1 is the first name, and so on; further variables are helpers. Each model of the
    formula extends to exactly one model of the clauses.
    """
    goal = goal_of(formula, not negate, assume, NO_DEADLINE)
    names = () if goal.vocabulary.numeric_keys else goal.vocabulary.names or ()
    return from_clauses(goal.encode(NO_DEADLINE, exact=True).clauses), tuple(names)


def give_value(request: Request, formula: Input, wanted: bool, minimal: bool = False) -> Answer:
    try:
        goal = goal_of(formula, wanted, request.assume, request.deadline)
        answer = reach(request, goal)
        if minimal and answer._values is not None:
            from la_pregunta.questions.minimal import needed_part

            answer._values = needed_part(goal, answer._values, request.deadline)
            answer.seconds = request.deadline.elapsed
        return answer
    except TimeUpError as error:
        return request.unknown(str(error))


def _refute(
    request: Request, parts: Sequence[Input], claim_of: Callable[[list[Formula]], Formula]
) -> Answer:
    deadline = request.deadline
    try:
        subjects = [subject_of(part, deadline) for part in parts]
        claim = claim_of([formula_of(subject, deadline) for subject in subjects])
        numeric_keys = all(isinstance(subject, Cnf) for subject in subjects)
        return reach(request, goal_of(claim, False, request.assume, deadline, numeric_keys))
    except TimeUpError as error:
        return request.unknown(str(error))


def reach(request: Request, goal: Goal, problem: Problem | None = None) -> Answer:
    """Raises TimeUpError at the deadline. `problem` is the goal's encoding, if that is at hand."""
    problem = problem or goal.encode(request.deadline)
    search = request.deciding(problem)
    try:
        if request.proof_path is None:
            verdict = finish(search, request.deadline)
        else:
            from la_pregunta.questions.proof import finish_with_proof

            names = () if goal.vocabulary.numeric_keys else goal.vocabulary.names or ()
            verdict = finish_with_proof(search, request, problem.clauses, names)
    finally:
        request.measure(problem, goal.vocabulary.count)
    values = goal.checked(verdict.values, verdict.solver) if verdict.status == FOUND else None
    answer = request.answer(verdict)
    answer._vocabulary, answer._values = goal.vocabulary, values
    return answer


def some_model(request: Request, goal: Goal, problem: Problem) -> bytes | None:
    """The start of a further question, which needs a definite answer to this one."""
    answer = reach(request, goal, problem)
    if answer.status == UNKNOWN:
        raise UnknownError(answer.reason)
    request.first_answer = answer
    return answer._values
