"""Judges an assignment, or a whole answer, from anywhere."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from la_pregunta.cnf.clause_list import by_numbers
from la_pregunta.errors import UnknownError
from la_pregunta.expr.source import Line
from la_pregunta.formats.decoding import decode, tidy
from la_pregunta.formats.unpacking import read_path, unpack
from la_pregunta.problems.parts import parts_of
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.questions.checking.cases import rulings_on
from la_pregunta.questions.checking.judging import Ruling, broken_parts
from la_pregunta.questions.options import Options
from la_pregunta.questions.request import Request


@dataclass(frozen=True)
class Judgement:
    """What `check` returns. It is true when nothing is `broken` and there is no other `fault`.

    For a judge's file of several cases, it names the first fault, and has a judgement for each.
    """

    broken: list[Line]
    fault: str | None = field(default=None, repr=False)
    cost: int | None = field(default=None, repr=False)
    cases: tuple[Judgement, ...] = field(default=(), repr=False)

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
    rulings = rulings_on(request, request.read(), tidy(answer))
    cases = tuple(map(_judgement, rulings))
    if len(cases) == 1:
        return cases[0]
    for number, case in enumerate(cases, 1):
        if not case:
            return Judgement(case.broken, f"in case {number:,}, {case.fault}", cases=cases)
    return Judgement([], cases=cases)


def _judgement(ruling: Ruling) -> Judgement:
    if ruling.is_right is None:
        raise UnknownError(ruling.reason)
    return Judgement([*ruling.broken], None if ruling.is_right else ruling.reason, ruling.cost)
