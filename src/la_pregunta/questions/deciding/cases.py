"""Answers each case of a judge's file by itself."""

from __future__ import annotations

from time import monotonic

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import cause_of
from la_pregunta.errors import UsageError
from la_pregunta.problems.goal import ClauseGoal
from la_pregunta.problems.subject import Cases
from la_pregunta.problems.vocabulary import Vocabulary
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.deciding.decide import decide
from la_pregunta.questions.deciding.pairs import answer_about_pairs, checked_values
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import NONE

_REASONS = {"auto": "no clause has more than two literals", "two-sat": "asked for"}


def decide_cases(
    request: Request, cases: Cases, caught: tuple[type[BaseException], ...]
) -> list[Answer]:
    """An answer for each case. From where a `caught` exception stops the work, they are unknown."""
    if request.proof_path is not None:
        raise UsageError(f"a proof is about one case, and the input holds {len(cases):,}")
    has_options = request.assume or request.minimal or request.unique or request.client
    reason = None if has_options else _REASONS.get(request.solver.name)
    answers: list[Answer] = []
    sizes = [clauses.variable_count for clauses, _ in cases._parts]
    vocabularies = {size: Vocabulary(None, size) for size in set(sizes)}
    try:
        for clauses, _ in cases._parts:
            request.deadline.check()
            start = monotonic()
            if reason and clauses.longest <= 2:
                values = checked_values(clauses, request.deadline)
                vocabulary = vocabularies[clauses.variable_count]
                answers.append(answer_about_pairs(values, vocabulary, reason))
                if request.certify:
                    _note_witness(answers[-1])
            else:
                answers.append(_decide_case(request, clauses, len(answers) + 1))
            answers[-1].seconds = monotonic() - start
    except caught as error:
        answers += [request.unknown(*cause_of(error))] * (len(cases) - len(answers))
    request.run.statistics.update(
        cases=len(cases),
        variables=sum(sizes),
        literals=sum(clauses.literal_count for clauses, _ in cases._parts),
        clauses=sum(clauses.count for clauses, _ in cases._parts),
    )
    return answers


def _note_witness(answer: Answer) -> None:
    """A refutation of pairs has been checked in any case."""
    from la_pregunta.questions.deciding.certifying import certificate_from

    answer.certified = False
    if answer.status == NONE:
        answer._note_check(certificate_from(answer.solver))


def _decide_case(request: Request, clauses: ClauseSet, number: int) -> Answer:
    try:
        return decide(request, ClauseGoal(clauses, request.assume))
    except UsageError as error:
        raise UsageError(f"in case {number:,}, {error}") from None
