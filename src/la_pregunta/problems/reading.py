"""From text, files and Python objects to subjects. Nothing after this goes back to the input."""

from __future__ import annotations

import os

from la_pregunta.cnf.clause_list import from_clauses
from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.errors import ParseError, UsageError, WrongTypeError
from la_pregunta.expr.builders import all_of
from la_pregunta.expr.formula import Formula, as_formula, from_source
from la_pregunta.formats.decoding import decode, tidy
from la_pregunta.formats.detection import checked_format, detect_format
from la_pregunta.formats.unpacking import read_path, unpack
from la_pregunta.grammar import refusals
from la_pregunta.grammar.parser import parse_script
from la_pregunta.problems.subject import Optimization, Subject, formula_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import TypeAlias

Part: TypeAlias = "str | bool | Subject | os.PathLike[str]"
Input: TypeAlias = "Part | Sequence[Part]"
Warn: TypeAlias = "Callable[[str], object]"


def parse(text: str) -> Formula:
    """The formula that `text` says. Raises ParseError."""
    if not isinstance(text, str):
        raise WrongTypeError(f"parse() takes text, not {type(text).__name__}")
    return Reader().formula(text)


def read(
    path: str | os.PathLike[str], *, format: str | None = None, warn: Warn | None = None
) -> Subject:
    """What a file holds. Its format, packing and encoding are told from its content.

    `format` overrides that, and `warn` is called with each remark, such as a header that is off.
    """
    return Reader(format=format, bare_rows=None, warn=warn).from_path(path)


def bare_rows_for(question: str | None) -> str | None:
    """The format that a question takes rows of numbers without a header for."""
    return None if not question else "wcnf" if question == "optimize" else "cnf"


class Reader:
    """How the inputs of one question are read."""

    def __init__(
        self,
        deadline: Deadline = NO_DEADLINE,
        *,
        format: str | None = None,
        bare_rows: str | None = "cnf",
        warn: Warn | None = None,
    ) -> None:
        self.deadline = deadline
        self.format = format
        self.bare_rows = bare_rows
        self.warn = warn

    def subject(self, given: Input) -> Subject:
        """What a question's argument stands for. A list is the conjunction of its members."""
        if isinstance(given, str):
            return self._from_formula_text(tidy(given))
        if isinstance(given, Subject):
            return given
        if isinstance(given, os.PathLike):
            return self.from_path(given)
        if isinstance(given, list | tuple):
            if any(isinstance(part, list | tuple) for part in given):
                raise WrongTypeError("lists of integers go in a Cnf, as in Cnf([[1, -2], [2]])")
            return all_of([self.formula(part) for part in given])
        return as_formula(given)  # type: ignore[arg-type]

    def formula(self, given: Input) -> Formula:
        return formula_of(self.subject(given))

    def members(self, given: Input) -> Subject | list[Formula]:
        """Like `subject`, but a list stays one."""
        if isinstance(given, list | tuple):
            return [self.formula(member) for member in given]
        return self.subject(given)

    def from_path(self, path: str | os.PathLike[str]) -> Subject:
        name = os.fspath(path)
        return self.from_bytes(read_path(name, self.deadline), name)

    def from_bytes(self, data: bytes, file_name: str | None) -> Subject:
        """Without a file's name, the bytes were typed as a formula."""
        text = tidy(decode(unpack(data, self.deadline)))
        del data
        if self.format:
            format = checked_format(self.format)
        elif file_name is None:
            format = "formula"
        else:
            format = detect_format(text, file_name, self.bare_rows)
        if format == "formula":
            return self._from_formula_text(text)
        return self._from_opb(text) if format == "opb" else self._from_dimacs(text, format)

    def _from_formula_text(self, text: str) -> Subject:
        script = parse_script(text, self.deadline)
        if script.first_soft_position is None:
            return from_source(script.rules)
        from la_pregunta.problems.cost_goals import WishGoal

        wishes = list(zip(script.weights, script.wishes.roots(), strict=True))
        parts = (script.rules, wishes, script.wishes, script.sense, script.terms)
        refusal = ParseError.at(text, script.first_soft_position, refusals.ONLY_OPTIMIZE)
        return Optimization("formula text", lambda assume: WishGoal(*parts, assume), refusal)

    def _from_dimacs(self, text: str, format: str) -> Subject:
        from la_pregunta.formats.dimacs import read_dimacs

        clauses, lines, warnings = read_dimacs(text, format == "wcnf", self.deadline)
        self._pass_on(warnings)
        if format == "cnf":
            return from_clauses(clauses, lines)
        from la_pregunta.problems.cost_goals import WeightedGoal

        refusal = UsageError("this is WCNF, which is for optimize alone")
        return Optimization("WCNF", lambda assume: WeightedGoal(clauses, lines, assume), refusal)

    def _from_opb(self, text: str) -> Subject:
        from la_pregunta.formats.opb import read_opb
        from la_pregunta.problems.cost_goals import LinearGoal

        linear, warnings = read_opb(text, self.deadline)
        self._pass_on(warnings)
        refusal = None
        if linear.sense:
            refusal = ParseError(refusals.ONLY_OPTIMIZE, linear.objective_line, 1)
        return Optimization("OPB", lambda assume: LinearGoal(linear, assume), refusal)

    def _pass_on(self, warnings: list[str]) -> None:
        if self.warn is not None:
            for warning in warnings:
                self.warn(warning)
