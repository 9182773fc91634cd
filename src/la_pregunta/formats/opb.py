"""Reads linear OPB, the format of the pseudo-Boolean competitions.

* a comment
min: +2 x1 -1 x2 ;
+1 x1 +3 ~x2 >= 2 ;
"""

from __future__ import annotations

import re
from typing import NamedTuple

from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError, printable
from la_pregunta.expr.dag import Dag
from la_pregunta.limits import MAX_TOTAL_WEIGHT

_COMMENT = re.compile(r"^[ \t]*\*.*", re.MULTILINE)
_COUNT = re.compile(r"#constraint=\s*([0-9]{1,18})")
_SENSE = re.compile(r"\s*(min|max)\s*:", re.IGNORECASE)
_NAME = r"[^\W\d][\w.\[\],]*+"
_TERM = re.compile(rf"\s*+([+-]?)\s*+(?:([0-9]{{1,40}}+)\s*+(?:\*\s*+)?)?(~?)({_NAME})")
_RELATION = re.compile(r"\s*+(>=|<=|=)\s*+([+-]?)\s*+([0-9]{1,40}+)(?![\w.])")
_END = re.compile(r"\s*+(;|\Z)")
_BLANK = re.compile(r"\s*+")

Terms = list[tuple[int, int]]  # (coefficient, DIMACS literal)


class Constraint(NamedTuple):
    terms: Terms
    relation: str
    bound: int


class LinearProblem(NamedTuple):
    dag: Dag  # of the variables alone, for their names
    constraints: list[Constraint]
    sense: str | None  # "minimize" or "maximize"
    objective: Terms
    objective_line: int


def read_opb(text: str, deadline: Deadline) -> tuple[LinearProblem, list[str]]:
    """The problem, and warnings."""
    reader = _Reader(text)
    constraints: list[Constraint] = []
    sense, objective, objective_line = None, [], 0
    closed = True
    while reader.skip_blanks() < len(text):
        deadline.check()
        start = reader.position
        if heading := reader.take(_SENSE):
            if sense is not None:
                raise ParseError.at(text, start, "there is already an objective")
            sense, objective = f"{heading[1].lower()}imize", reader.terms(deadline)
            objective_line = text.count("\n", 0, start) + 1
        else:
            terms = reader.terms(deadline)
            relation = reader.expect(_RELATION, "a term such as +2 x1, or >=, <= or = and a number")
            constraints.append(Constraint(terms, relation[1], int(relation[2] + relation[3])))
        closed = bool(reader.expect(_END, ";")[1])
    problem = LinearProblem(reader.dag, constraints, sense, objective, objective_line)
    header = _COUNT.search(text, 0, 1000)
    declared = int(header[1]) if header else len(constraints)
    if not closed and (declared > len(constraints) or not constraints):
        raise ParseError.at(text, start, "the file is cut short in this statement")
    warnings = [] if closed else ["the last statement lacks its ;"]
    if declared != len(constraints):
        warnings.append(f"the header says {declared} constraints, but there are {len(constraints)}")
    return problem, warnings


class _Reader:
    def __init__(self, text: str) -> None:
        self.text = text
        self.content = _COMMENT.sub(lambda comment: " " * len(comment[0]), text)
        self.position = 0
        self.dag = Dag()
        self.numbers: dict[str, int] = {}

    def skip_blanks(self) -> int:
        self.take(_BLANK)
        return self.position

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self.content, self.position)
        if match:
            self.position = match.end()
        return match

    def expect(self, pattern: re.Pattern[str], what: str) -> re.Match[str]:
        if match := self.take(pattern):
            return match
        position = self.skip_blanks()
        words = self.content[position : position + 30].split()
        found = printable(words[0]) if words else "the end of the file"
        raise ParseError.at(self.text, position, f"expected {what}, not {found}")

    def terms(self, deadline: Deadline) -> Terms:
        terms: Terms = []
        start = self.position
        while term := self.take(_TERM):
            sign, digits, negation, name = term.groups()
            if terms and not sign and not digits:
                message = "products of variables are not read; only linear OPB is"
                raise ParseError.at(self.text, term.start(3), message)
            if name not in self.numbers:
                deadline.check()
                self.dag.variable(name)
                self.numbers[name] = len(self.numbers) + 1
            number = self.numbers[name]
            terms.append((int(sign + (digits or "1")), -number if negation else number))
        if sum(abs(coefficient) for coefficient, _ in terms) > MAX_TOTAL_WEIGHT:
            raise ParseError.at(self.text, start, "the coefficients must sum to less than 2^63")
        return terms
