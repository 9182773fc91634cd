"""Several cases in the Library Checker's layout, which is DIMACS with a header for each."""

from __future__ import annotations

import re

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError, counted
from la_pregunta.formats.dimacs import read_dimacs
from la_pregunta.native.memory import IntVector

_COUNT = re.compile(r"\s*+([0-9]{1,18})[ \t]*+\n\s*+(?=[pP])")
_LATER_HEADER = re.compile(r"\n[ \t]*+[pP]")
_HEADER = re.compile(r"^[ \t]*+p[ \t]++cnf[ \t]++[0-9]++[ \t]++([0-9]{1,18})", re.M | re.I)
_END = re.compile(r"\n[ \t]*+0[ \t]++0\s*+\Z")
_ENDING = 1000  # characters


def _has_several_headers(text: str) -> bool:
    first = _HEADER.search(text)
    if not first or max(text.find("p", first.end()), text.find("P", first.end())) < 0:
        return False  # which is far quicker to see
    return bool(_LATER_HEADER.search(text, first.end()))


def has_cases(text: str) -> bool:
    """Whether the text is more than one plain file of DIMACS."""
    return bool(_COUNT.match(text) or _END.search(text[-_ENDING:]) or _has_several_headers(text))


def read_dimacs_cases(
    text: str, deadline: Deadline
) -> tuple[list[tuple[ClauseSet, IntVector]], list[str]]:
    """Returns each case's clauses with their lines, and warnings."""
    count = _COUNT.match(text)
    ending = _END.search(text, max(0, len(text) - _ENDING))
    first = count.end() if count else 0
    header = _HEADER.search(text, first)
    later = _LATER_HEADER.finditer(text, header.end() if header else first)
    starts = [first, *(found.start() + 1 for found in later)]
    stated = int(count[1]) if count else len(starts)
    if len(starts) > stated:
        message = f"the first line announces {counted(stated, 'case')}, but there is more"
        raise ParseError.at(text, starts[stated], message)
    cases, warnings = [], []
    line = 1 + text.count("\n", 0, first)
    ends = [*starts[1:], ending.start() if ending else len(text)]
    for number, (start, end) in enumerate(zip(starts, ends, strict=True), 1):
        deadline.check()
        own, name = text[start:end], f"case {number:,}" + f" of {stated:,}" * bool(count)
        try:
            clauses, lines, remarks = read_dimacs(own, False, deadline, line)
        except ParseError as error:
            place = error.line + line - 1, error.column
            raise ParseError(f"in {name}, {error.message}", *place, error.excerpt) from None
        if remarks and (header := _HEADER.search(own)) and clauses.count < int(header[1]):
            shortage = f"it has {clauses.count:,} of its {counted(int(header[1]), 'clause')}"
            raise ParseError.at(text, start, f"{name} is cut short: {shortage}")
        cases.append((clauses, lines))
        warnings += [f"in {name}, {remark}" for remark in remarks]
        line += own.count("\n")
    if len(cases) < stated:
        message = f"the file is cut short: case {len(cases) + 1:,} of {stated:,} is missing"
        raise ParseError.at(text, len(text.rstrip()), message)
    return cases, warnings
