"""The `count` command."""

from __future__ import annotations

import json

from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import tell
from la_pregunta.cli.inputs import read_for_programs
from la_pregunta.cli.serving import Result, serve
from la_pregunta.problems.directives import variables_of
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.request import Request
from la_pregunta.questions.solutions.count import count_subject
from la_pregunta.report.models import count_text, counting_lines
from la_pregunta.solvers.external.counting_jobs import CONFIDENCE, TOLERANCE


def count(arguments: Arguments) -> int:
    def ask(request: Request) -> Result:
        subject, wanted = read_for_programs(arguments), not arguments.has("false")
        over, approximate = arguments.joined("over"), arguments.has("approximate")
        total, method, reason = count_subject(
            request, subject, wanted, over, approximate, arguments.warn
        )
        first = request.first_answer
        exists = total != 0 or (first is not None and first.status == "found")
        answer = Answer("count", "found" if exists else "none", method, reason)
        if arguments.has("competition"):
            kind = "p" * (variables_of(subject, over) is not None) + "w" * (type(total) is not int)
            return answer, {}, counting_lines(total, exists, f"{kind}mc", method == "approxmc")
        text, is_exact = count_text(total)
        keys = {"count": text}
        if approximate or not isinstance(total, int):
            keys["exact"] = json.dumps(is_exact and method != "approxmc")
        if approximate:
            bounds = (TOLERANCE, CONFIDENCE) if method == "approxmc" else (0, 1)
            keys |= dict(zip(("tolerance", "confidence"), map(str, bounds), strict=True))
        if not arguments.has("json"):
            tell(_count_remark(method, is_exact, approximate))
        return answer, keys, [text, "\n"]

    return serve(arguments, ask, "count", "found")


def _count_remark(method: str, is_exact: bool, approximate: bool) -> str:
    if method == "approxmc":
        factor = 1 + TOLERANCE
        return (
            f"This is an estimate: within a factor of {factor}, with {CONFIDENCE:.0%} confidence.\n"
        )
    if approximate:
        return "This count is exact, since that was as quick.\n"
    return "" if is_exact else "This weighted count is rounded.\n"
