"""DIMACS with more than clauses: CryptoMiniSat's xor lines, MiniCard's `p cnf+`, and `p dnf`.

x1 -2 3 0        an odd number of these literals is true
1 2 3 <= 1       at most one is
"""

from __future__ import annotations

import re
from collections import Counter
from itertools import accumulate

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.lowering import clauses_as_dag
from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.source import Source, Statements
from la_pregunta.formats.dimacs import read_dimacs
from la_pregunta.limits import MAX_CARDINALITY
from la_pregunta.native.memory import IntVector

_HEADER = re.compile(r"^[ \t]*p[ \t]+(cnf\+|dnf)", re.M | re.I)
_XOR = re.compile(r"^([ \t]*)x(.*)", re.M | re.I)
_BOUND = re.compile(r"^(?![ \t]*c)([^<>\n]*)([<>]=)(.*)", re.M | re.I)


def is_extended(text: str) -> bool:
    return bool(_HEADER.search(text) or _XOR.search(text))


def read_extended(text: str, deadline: Deadline) -> tuple[Source, list[str]]:
    """Returns the formula and warnings. Each line is first disguised as a clause, to be checked."""
    kinds: dict[int, tuple[int, int]] = {}  # the operator and the bound of a line
    plain = text.split("\n")
    starts = [0, *accumulate(len(line) + 1 for line in plain)]
    is_dnf = False
    for index, line in enumerate(plain):
        if index % 4096 == 0:
            deadline.check()
        if header := _HEADER.match(line):
            is_dnf = header[1].lower() == "dnf"
            plain[index] = "p cnf".ljust(header.end()) + line[header.end() :]
        elif xor := _XOR.match(line):
            plain[index], kinds[index + 1] = f"{xor[1]} {xor[2]}", (op.XOR, 0)
        elif limit := _BOUND.match(line):
            operator = op.AT_MOST if limit[2] == "<=" else op.AT_LEAST
            plain[index], kinds[index + 1] = (
                f"{limit[1]} 0",
                (operator, _bound(limit[3], index + 1)),
            )
    clauses, lines, warnings = read_dimacs("\n".join(plain), False, deadline)
    _require_own_lines(kinds, lines.to_list(), plain, is_dnf)
    dag, _ = clauses_as_dag(ClauseSet(clauses.variable_count))
    fields: list[int] = []
    root = op.FALSE if is_dnf else op.TRUE
    for index, (clause, line_number) in enumerate(zip(clauses, lines.to_list(), strict=True)):
        deadline.check()
        node = _node(dag, clause, *kinds.get(line_number, (op.AND if is_dnf else op.OR, 0)))
        root = dag.make(op.OR if is_dnf else op.AND, root, node) if index else node
        span = starts[line_number - 1], starts[line_number] - 1
        fields += (node, line_number, 0, 0, *span)
    return Source(dag, root, None if is_dnf else Statements(text, IntVector(fields))), warnings


def _bound(words: str, line: int) -> int:
    found = re.fullmatch(r"\s*([0-9]{1,10})(\s+0)?\s*", words)
    if not found or int(found[1]) > MAX_CARDINALITY:
        raise ParseError(f"a bound is a whole number from 0 to {MAX_CARDINALITY:,}", line, 1)
    return int(found[1])


def _require_own_lines(
    kinds: dict[int, tuple[int, int]], lines: list[int], plain: list[str], is_dnf: bool
) -> None:
    starting = Counter(lines)
    for line in kinds:
        if is_dnf:
            raise ParseError("p dnf has only terms, without xors or bounds", line, 1)
        is_closed = plain[line - 1].split()[-1:] == ["0"] or [line] == lines[-1:]
        if starting[line] != 1 or plain[line - 1].split().count("0") > 1 or not is_closed:
            message = (
                "an xor or a bound has a line of its own; end it, and the clause before it, with 0"
            )
            raise ParseError(message, line, 1)


def _node(dag: Dag, literals: list[int], operator: int, bound: int) -> int:
    members = [dag.variable(str(abs(literal))) for literal in literals]
    members = [
        x if y > 0 else dag.make(op.NOT, x, x) for x, y in zip(members, literals, strict=True)
    ]
    if not members and operator not in op.COUNTS:
        return op.TRUE if operator == op.AND else op.FALSE
    return dag.apply(operator, members, bound)
