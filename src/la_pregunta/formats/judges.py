"""2-SAT as programming judges give it: a line of sizes, and then a pair of literals on each line.

pairs       `n m`, for n variables and m clauses, then `1 -2`
stanford    `n` alone, then `1 -2`
cses        `m n`, then `+ 1 - 2`
"""

from __future__ import annotations

import re

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError
from la_pregunta.limits import MAX_VARIABLES
from la_pregunta.native.memory import IntVector

_SIZES = re.compile(r"\s*+([0-9]{1,18})(?:[ \t]++([0-9]{1,18}))?[ \t]*+(?:\n|\Z)")
_LITERAL = r"(?:[-+][ \t]*+)?0*+[1-9][0-9]{0,17}+"
_PAIRS = re.compile(rf"(?:\s*+{_LITERAL}[ \t]++{_LITERAL}[ \t]*+(?:\n|\Z))*+\s*+")
_SPACED_SIGN = re.compile(r"([-+])[ \t]++")
_ZERO = re.compile(r"(?<![^\s])0++(?![^\s])")


def has_judge_shape(text: str) -> bool:
    """Tells whether the text is a line of sizes and pairs, with no 0 that would end a clause."""
    sizes = _SIZES.match(text)
    pairs = sizes and _PAIRS.match(text, sizes.end(), sizes.end() + 1000)
    return bool(pairs and pairs[0].strip() and not _ZERO.search(text))


def read_pairs(text: str, deadline: Deadline) -> tuple[ClauseSet, IntVector, str, list[str]]:
    """Returns the clauses, the line of each, the name of the judge's layout, and warnings."""
    sizes = _SIZES.match(text)
    if not sizes:
        raise ParseError.at(text, 0, "expected the numbers of variables and of clauses")
    pairs = _PAIRS.match(text, sizes.end())
    assert pairs is not None
    if pairs.end() < len(text):
        advice = "variables count from 1" if _ZERO.search(text, pairs.end()) else "as in 1 -2"
        raise ParseError.at(text, pairs.end(), f"expected two literals on a line; {advice}")
    deadline.check()
    body, spaced_signs = (
        _SPACED_SIGN.subn(r"\1", pairs[0]) if "+ " in text or "- " in text else (pairs[0], 0)
    )
    literals = [*map(int, body.split())]
    deadline.check()
    largest = max(max(literals, default=0), -min(literals, default=0))
    numbers = [int(size) for size in sizes.groups() if size]
    count, warnings = _variable_count(numbers, len(literals) // 2, largest, spaced_signs > 0)
    if count > MAX_VARIABLES:
        raise ParseError(f"the variables are past the limit of {MAX_VARIABLES:,}", 1, 1)
    clauses = ClauseSet(count)
    clauses.add_rows(IntVector(literals), 2)
    first = text.count("\n", 0, sizes.end()) + 1
    lines = IntVector([n for n, line in enumerate(body.split("\n"), first) if line.strip()])
    judge = "cses" if spaced_signs else "stanford" if len(numbers) == 1 else "pairs"
    return clauses, lines, judge, warnings


def _variable_count(
    sizes: list[int], pairs: int, largest: int, is_cses: bool
) -> tuple[int, list[str]]:
    """Returns the number of variables, and warnings. The rows decide which size comes first."""
    if len(sizes) == 1 and sizes[0] == pairs:
        return max(pairs, largest), []
    if len(sizes) == 1 and sizes[0] >= largest:
        return sizes[0], [f"the first line is taken for the variables; there are {pairs} clauses"]
    usual = sizes[::-1] if is_cses else sizes
    for variables, clauses in (usual, usual[::-1]) if len(sizes) == 2 else ():
        if clauses == pairs and variables >= largest:
            warning = f"the first line is taken for {variables} variables and {clauses} clauses"
            return variables, [warning] * ([variables, clauses] != usual)
    raise ParseError(
        f"as 2-SAT, this line should give the sizes, but {pairs} pairs follow, with variables up "
        f"to {largest}. Give one test case at a time; or for DIMACS, end each clause with 0",
        1,
        1,
    )
