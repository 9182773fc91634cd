"""The answers to the cases of a judge's file, in order."""

from __future__ import annotations

from la_pregunta.problems.subject import Cases
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.request import Request
from la_pregunta.report.competition import for_a_judge
from la_pregunta.report.text import answer_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence


def cases_text(
    answers: Sequence[Answer], request: Request, assumed: str, show: str | None
) -> Iterator[str]:
    for number, answer in enumerate(answers, 1):
        yield f"Case {number}: {''.join(answer_text(answer, request, (), assumed, show))}"


def cases_json(
    answers: Sequence[Answer], more: dict[str, str], with_unique: bool, show: str | None
) -> Iterator[str]:
    """A line for each case. The keys in `more` are about the file, and go into the first."""
    from la_pregunta.report.json_text import answer_json, unique_json

    for number, answer in enumerate(answers, 1):
        own = (unique_json(answer, show) if with_unique else {}) | (more if number == 1 else {})
        yield f'{{"case": {number}, {"".join(answer_json(answer, False, own, show))[1:]}'


def cases_for_a_judge(answers: Sequence[Answer], cases: Cases) -> Iterator[str]:
    for answer in answers:
        is_known = answer.status != "unknown"
        yield for_a_judge(answer._values, cases._judge) if is_known else "s UNKNOWN\n"
