"""Is there an assignment? `falsify`, `satisfy`, and the claims that come down to them."""

from __future__ import annotations

from la_pregunta.deadline import TimeUpError
from la_pregunta.errors import UnknownError, UsageError
from la_pregunta.problems.goal import FormulaGoal, Goal
from la_pregunta.problems.posing import decision_goal
from la_pregunta.problems.reading import Input
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import FOUND, UNKNOWN, Problem, finish

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Unpack

    from la_pregunta.questions.options import Options


def falsify(
    formula: Input, *, minimal: bool = False, unique: bool = False, **options: Unpack[Options]
) -> Answer:
    """An assignment that makes the formula false, or the proof that there is none.

    The formula is text, a Formula, a Cnf, a pathlib.Path, or a list of them that must all hold.
    The options are `solver`, `settings`, `timeout` (seconds), `seed`, `jobs`, `assume`, `proof`,
    `client` and `notation`.
    With `minimal`, the assignment holds only the variables that are needed to force the value.
    With `unique`, the answer also says whether it is the only one, or else has a `second`.
    """
    return _ask("falsify", [formula], options, minimal, unique)


def satisfy(
    formula: Input, *, minimal: bool = False, unique: bool = False, **options: Unpack[Options]
) -> Answer:
    """An assignment that makes the formula true. Arguments are as for `falsify`."""
    return _ask("satisfy", [formula], options, minimal, unique)


def valid(formula: Input, **options: Unpack[Options]) -> Answer:
    """Whether every assignment makes the formula true: see `holds` and `counterexample`."""
    return _ask("valid", [formula], options)


def equivalent(first: Input, second: Input, **options: Unpack[Options]) -> Answer:
    """Whether the two have the same value under every assignment."""
    return _ask("equiv", [first, second], options)


def entails(*premises_and_conclusion: Input, **options: Unpack[Options]) -> Answer:
    """Whether the last formula is true whenever those before it are."""
    if not premises_and_conclusion:
        raise UsageError("entails needs a conclusion")
    return _ask("entails", premises_and_conclusion, options)


def _ask(
    question: str,
    inputs: Sequence[Input],
    options: Options,
    minimal: bool = False,
    unique: bool = False,
) -> Answer:
    request = Request(question, options)
    try:
        subjects = request.reader.subjects(inputs)
    except TimeUpError as error:
        return request.unknown(str(error))
    return decide(request, decision_goal(question, subjects, request.assume), minimal, unique)


def decide(request: Request, goal: Goal, minimal: bool = False, unique: bool = False) -> Answer:
    try:
        problem = goal.encode(request.deadline)
        answer = reach(request, goal, problem)
        if unique and answer._values is not None:
            from la_pregunta.questions.deciding.unique import look_for_second

            look_for_second(request, goal, problem, answer)
        if minimal and answer._values is not None:
            from la_pregunta.questions.deciding.minimal import needed_part

            answer._values = needed_part(goal, answer._values, request.deadline)
            answer.seconds = request.deadline.elapsed
        return answer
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
            from la_pregunta.questions.deciding.proof import finish_with_proof

            names = () if goal.vocabulary.numeric_keys else goal.vocabulary.names or ()
            verdict = finish_with_proof(search, request, problem, names)
    finally:
        request.measure(problem, goal.vocabulary.count)
    values = goal.checked(verdict.values, verdict.solver) if verdict.status == FOUND else None
    answer = request.answer(verdict)
    answer._vocabulary, answer._values = goal.vocabulary, values
    answer.matched_by = goal.matched_by
    if values is not None and isinstance(goal, FormulaGoal):
        answer.opaque, answer._is_model = list(goal.source.dag.opaque), goal.source.is_model
        if request.question == "equiv":
            answer.output, answer.sides = goal.difference(values)
    return answer


def some_model(request: Request, goal: Goal, problem: Problem) -> bytes | None:
    """The start of a further question, which needs a definite answer to this one."""
    answer = reach(request, goal, problem)
    if answer.status == UNKNOWN:
        raise UnknownError(answer.reason)
    request.first_answer = answer
    return answer._values
