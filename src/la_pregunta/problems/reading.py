"""From text and files to the things that questions are asked about."""

from __future__ import annotations

import os

from la_pregunta.cnf.clause_list import Cnf, from_clauses
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.errors import ParseError, UsageError, WrongTypeError
from la_pregunta.expr.formula import Formula, as_formula, from_source
from la_pregunta.formats.decoding import decode, tidy
from la_pregunta.grammar import refusals
from la_pregunta.grammar.parser import parse_script
from la_pregunta.problems.optimization import Optimization

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import TypeAlias

    from la_pregunta.deadline import Deadline

    Subject: TypeAlias = Formula | Cnf | Optimization
    Part: TypeAlias = str | bool | Subject | os.PathLike[str]
    Input: TypeAlias = Part | Sequence[Part]
    Warn: TypeAlias = Callable[[str], object]


def parse(text: str) -> Formula:
    """The formula that `text` says. Raises ParseError."""
    if not isinstance(text, str):
        raise WrongTypeError(f"parse() takes text, not {type(text).__name__}")
    return formula_of(text, NO_DEADLINE)


def read(
    path: str | os.PathLike[str], *, format: str | None = None, warn: Warn | None = None
) -> Subject:
    """What a file holds. Its format, packing and encoding are told from its content.

    `format` overrides that, and `warn` is called with each remark, such as a header that is off.
    """
    from la_pregunta.formats.unpacking import read_path

    name = os.fspath(path)
    return from_bytes(read_path(name, NO_DEADLINE), name, format, None, warn, NO_DEADLINE)


def from_bytes(
    data: bytes,
    file_name: str,
    format: str | None,
    bare_rows: str | None,
    warn: Warn | None,
    deadline: Deadline,
) -> Subject:
    """`bare_rows` is the format that the question takes numbers without a header for."""
    from la_pregunta.formats.detection import checked_format, detect_format
    from la_pregunta.formats.unpacking import unpack

    text = tidy(decode(unpack(data, deadline)))
    del data
    format = checked_format(format) if format else detect_format(text, file_name, bare_rows)
    if format == "formula":
        return _from_formula_text(text, deadline)
    subject, warnings = (
        _from_opb(text, deadline) if format == "opb" else _from_dimacs(text, format, deadline)
    )
    if warn is not None:
        for warning in warnings:
            warn(warning)
    return subject


def _from_formula_text(text: str, deadline: Deadline) -> Subject:
    script = parse_script(text, deadline)
    if script.first_soft_position is None:
        return from_source(script.rules)
    from la_pregunta.problems.cost_goals import WishGoal

    wishes = list(zip(script.weights, script.wishes.roots(), strict=True))
    parts = (script.rules, wishes, script.wishes, script.sense, script.terms)
    refusal = ParseError.at(text, script.first_soft_position, refusals.ONLY_OPTIMIZE)
    return Optimization("formula text", lambda assume: WishGoal(*parts, assume), refusal)


def _from_dimacs(text: str, format: str, deadline: Deadline) -> tuple[Subject, list[str]]:
    from la_pregunta.formats.dimacs import read_dimacs

    clauses, lines, warnings = read_dimacs(text, format == "wcnf", deadline)
    if format == "cnf":
        return from_clauses(clauses, lines), warnings
    from la_pregunta.problems.cost_goals import WeightedGoal

    refusal = UsageError("this is WCNF, which is for optimize alone")
    return Optimization(
        "WCNF", lambda assume: WeightedGoal(clauses, lines, assume), refusal
    ), warnings


def _from_opb(text: str, deadline: Deadline) -> tuple[Subject, list[str]]:
    from la_pregunta.formats.opb import read_opb
    from la_pregunta.problems.cost_goals import LinearGoal

    linear, warnings = read_opb(text, deadline)
    refusal = ParseError(refusals.ONLY_OPTIMIZE, linear.objective_line, 1) if linear.sense else None
    return Optimization("OPB", lambda assume: LinearGoal(linear, assume), refusal), warnings


def subject_of(given: Input, deadline: Deadline, bare_rows: str = "cnf") -> Subject:
    """What a question's argument stands for. A list is the conjunction of its members."""
    if isinstance(given, str):
        return _from_formula_text(tidy(given), deadline)
    if isinstance(given, Formula | Cnf | Optimization):
        return given
    if isinstance(given, os.PathLike):
        from la_pregunta.formats.unpacking import read_path

        name = os.fspath(given)
        return from_bytes(read_path(name, deadline), name, None, bare_rows, None, deadline)
    if isinstance(given, list | tuple):
        from la_pregunta.expr.builders import all_of

        if any(isinstance(part, list | tuple) for part in given):
            raise WrongTypeError("lists of integers go in a Cnf, as in Cnf([[1, -2], [2]])")
        return all_of([formula_of(part, deadline) for part in given])
    return as_formula(given)  # type: ignore[arg-type]


def formula_of(given: Input, deadline: Deadline) -> Formula:
    """Like `subject_of`, with a Cnf as a formula over the names "1" to "n"."""
    subject = subject_of(given, deadline)
    if isinstance(subject, Formula):
        return subject
    if isinstance(subject, Optimization):
        raise subject._refusal or UsageError("OPB is for optimize and satisfy alone")
    from la_pregunta.cnf.lowering import clauses_as_dag
    from la_pregunta.expr.source import Source

    return from_source(Source(*clauses_as_dag(subject._clauses)))
