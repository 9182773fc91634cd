"""Reads OPB, the format of the pseudo-Boolean competitions.

* a comment
min: +2 x1 -1 x2 ;
+1 x1 +3 ~x2 x3 >= 2 ;
"""

from __future__ import annotations

import re
from typing import NamedTuple

from la_pregunta.deadline import Deadline
from la_pregunta.errors import LimitError, ParseError, printable
from la_pregunta.expr.dag import Dag
from la_pregunta.limits import MAX_TOTAL_WEIGHT, MAX_VARIABLES

_COMMENT = re.compile(r"^[ \t]*\*.*", re.MULTILINE)
_COUNT = re.compile(r"#constraint=\s*([0-9]{1,18})")
_VARIABLE_COUNT = re.compile(r"#variable=\s*([0-9]{1,18})")
_NUMBERED = re.compile(r"x[1-9][0-9]{0,17}")
_SENSE = re.compile(r"\s*(min|max)\s*:", re.IGNORECASE)
_NAME = r"[^\W\d][\w.\[\],]*+"
_TERM = re.compile(rf"\s*+([+-]?)\s*+(?:([0-9]++)\s*+)?(\*\s*+)?(~?)({_NAME})")
_RELATION = re.compile(r"\s*+(>=|<=|=)\s*+([+-]?)\s*+([0-9]++)(?![\w.])")
_END = re.compile(r"\s*+(;)|[ \t]*+(?:\n|\Z)")
_BLANK = re.compile(r"\s*+")
_PLAIN_DIGITS = 4000  # beyond which Python's int refuses

Terms = list[tuple[int, tuple[int, ...]]]  # (coefficient, a product of DIMACS literals)


class LinearConstraint(NamedTuple):
    """One line of OPB: a weighted sum, a relation and a bound."""

    terms: Terms
    relation: str
    bound: int
    span: tuple[int, int]  # in the text


class LinearProblem(NamedTuple):
    """The constraints and the objective of an OPB file."""

    dag: Dag  # of the variables alone, for their names
    constraints: list[LinearConstraint]
    sense: str | None  # "minimize" or "maximize"
    objective: Terms
    objective_line: int
    text: str


def read_opb(text: str, deadline: Deadline) -> tuple[LinearProblem, list[str]]:
    """Returns the problem in an OPB text, and warnings."""
    reader = _OpbReader(text, deadline)
    constraints: list[LinearConstraint] = []
    sense, objective, objective_line = None, [], 0
    unclosed, is_closed = 0, True
    while reader.skip_blanks() < len(text):
        deadline.check()
        start = reader.position
        if heading := reader.take(_SENSE):
            if sense is not None:
                raise ParseError.at(text, start, "there is already an objective")
            sense, objective = f"{heading[1].lower()}imize", reader.objective()
            objective_line = text.count("\n", 0, start) + 1
        else:
            terms = reader.terms(len(text))
            relation = reader.expect(_RELATION, "a term such as +2 x1, or >=, <= or = and a number")
            bound = _number(relation[2], relation[3])
            constraints.append(
                LinearConstraint(terms, relation[1], bound, (start, reader.position))
            )
        is_closed = bool(reader.expect(_END, ";")[1])
        unclosed += not is_closed
    header = _COUNT.search(text, 0, 1000)
    declared = int(header[1]) if header else len(constraints)
    if not is_closed and (declared > len(constraints) or not constraints):
        raise ParseError.at(text, start, "the file is cut short in this statement")
    warnings = []
    if unclosed:
        is_last = unclosed == 1 and not is_closed
        warnings.append(
            "the last statement lacks its ;" if is_last else "a line end is taken for a missing ;"
        )
    if declared != len(constraints):
        warnings.append(f"the header says {declared} constraints, but there are {len(constraints)}")
    if variables := _VARIABLE_COUNT.search(text, 0, 1000):
        warnings += reader.declare(int(variables[1]))
    return LinearProblem(reader.dag, constraints, sense, objective, objective_line, text), warnings


def has_numbered_names(problem: LinearProblem) -> bool:
    return all(map(_NUMBERED.fullmatch, problem.dag.names))


def _number(sign: str, digits: str) -> int:
    if len(digits) <= _PLAIN_DIGITS:
        return int(sign + digits)
    half = len(digits) // 2
    return int(_number(sign, digits[:-half]) * 10**half + _number(sign, digits[-half:]))


class _OpbReader:
    """Reads the terms and numbers of an OPB text from a position that moves on."""

    def __init__(self, text: str, deadline: Deadline) -> None:
        self.text = text
        self.content = _COMMENT.sub(lambda comment: " " * len(comment[0]), text)
        self.deadline = deadline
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

    def objective(self) -> Terms:
        """Reads the objective up to its semicolon, or to its line's end if it has none."""
        start = self.position
        closing = re.compile(r"[;=]").search(self.content, start)
        is_one_line = (
            closing is not None
            and closing[0] == "="
            and "\n" in self.content[start : closing.start()]
        )
        terms = self.terms(self.content.find("\n", start) if is_one_line else len(self.text))
        if sum(abs(coefficient) for coefficient, _ in terms) > MAX_TOTAL_WEIGHT:
            message = "the coefficients of the objective must sum to less than 2^63"
            raise ParseError.at(self.text, start, message)
        return terms

    def terms(self, end: int) -> Terms:
        terms: Terms = []
        while term := _TERM.match(self.content, self.position, end):
            self.deadline.check()
            sign, digits, star, negation, name = term.groups()
            if star and not digits and (sign or not terms):
                break
            self.position = term.end()
            literal = (self.numbers.get(name) or self._add(name)) * (-1 if negation else 1)
            if terms and not sign and not digits:
                terms[-1] = (terms[-1][0], (*terms[-1][1], literal))
            else:
                terms.append((_number(sign, digits or "1"), (literal,)))
        return terms

    def declare(self, count: int) -> list[str]:
        """Adds those of x1 to x`count` that never occur, and returns warnings."""
        if count > MAX_VARIABLES:
            raise LimitError(f"the header's variables are past the limit of {MAX_VARIABLES:,}")
        if all(_NUMBERED.fullmatch(name) and int(name[1:]) <= count for name in self.numbers):
            for name in (f"x{number}" for number in range(1, count + 1)):
                if name not in self.numbers:
                    self._add(name)
        if len(self.numbers) == count:
            return []
        return [f"the header says {count} variables, but there are {len(self.numbers)}"]

    def _add(self, name: str) -> int:
        self.deadline.check()
        self.dag.variable(name)
        number = self.numbers[name] = len(self.numbers) + 1
        return number
