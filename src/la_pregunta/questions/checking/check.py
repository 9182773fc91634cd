"""Judges an assignment, or a whole answer, from anywhere."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from la_pregunta.cnf.clause_list import by_numbers
from la_pregunta.expr.source import Line
from la_pregunta.formats.decoding import decode, tidy
from la_pregunta.formats.unpacking import read_path, unpack
from la_pregunta.problems.parts import parts_of
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.questions.checking.judging import Judge, broken_parts
from la_pregunta.questions.options import Options
from la_pregunta.questions.request import Request


@dataclass(frozen=True)
class Judgement:
    """What `check` returns. It is true when nothing is `broken` and there is no other `fault`."""

    broken: list[Line]
    fault: str | None = field(default=None, repr=False)
    cost: int | None = field(default=None, repr=False)

    def __bool__(self) -> bool:
        return not self.broken and self.fault is None


def check(
    formula: Input,
    assignment: Mapping[Any, Any] | str | os.PathLike[str] | None,
    *,
    timeout: float | None = None,
    notation: str = "auto",
    data: Mapping[str, Any] | None = None,
) -> Judgement:
    """Which lines, conjuncts, members or clauses the assignment makes false.

    Text or a path in its place is another program's output, whose claims are verified too.
    """
    if not isinstance(assignment, str | os.PathLike):
        parts = parts_of(Reader(notation=notation, data=data).members(formula))
        return Judgement(broken_parts(parts, by_numbers(assignment, parts.whole.notes)))
    answer = assignment
    options: Options = {"timeout": timeout, "notation": notation, "data": data}
    request = Request("check", options, inputs=[formula])
    if not isinstance(answer, str):
        answer = decode(unpack(read_path(os.fspath(answer), request.deadline), request.deadline))
    ruling = Judge(request, request.read(), tidy(answer)).rule()
    return Judgement([*ruling.broken], None if ruling.is_right else ruling.reason, ruling.cost)
