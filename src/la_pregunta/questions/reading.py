"""From text and files to the things that questions are asked about."""

from __future__ import annotations

import os

from la_pregunta.cnf.clause_list import Cnf, from_clauses
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.errors import ParseError, WrongTypeError
from la_pregunta.expr.formula import Formula, as_formula, from_source
from la_pregunta.formats.decoding import decode, tidy
from la_pregunta.grammar import refusals
from la_pregunta.grammar.parser import parse_script

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import TypeAlias

    from la_pregunta.deadline import Deadline

    Subject: TypeAlias = Formula | Cnf
    Part: TypeAlias = str | bool | Subject | os.PathLike[str]
    Input: TypeAlias = Part | Sequence[Part]
    Warn: TypeAlias = Callable[[str], object]


def parse(text: str) -> Formula:
    """The formula that `text` says. Raises ParseError."""
    if not isinstance(text, str):
        raise WrongTypeError(f"parse() takes text, not {type(text).__name__}")
    return _formula_of(text, NO_DEADLINE)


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
        return _formula_of(text, deadline)
    from la_pregunta.formats.dimacs import read_dimacs

    clauses, lines, warnings = read_dimacs(text, False, deadline)
    for warning in warnings if warn else ():
        warn(warning)  # type: ignore[misc]
    return from_clauses(clauses, lines)


def _formula_of(text: str, deadline: Deadline) -> Formula:
    text = tidy(text)
    script = parse_script(text, deadline)
    if script.first_soft_position is not None:
        raise ParseError.at(text, script.first_soft_position, refusals.ONLY_OPTIMIZE)
    return from_source(script.rules)


def subject_of(given: Input, deadline: Deadline) -> Subject:
    """What a question's argument stands for. A list is the conjunction of its members."""
    if isinstance(given, str):
        return _formula_of(given, deadline)
    if isinstance(given, Formula | Cnf):
        return given
    if isinstance(given, os.PathLike):
        from la_pregunta.formats.unpacking import read_path

        name = os.fspath(given)
        return from_bytes(read_path(name, deadline), name, None, "cnf", None, deadline)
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
    from la_pregunta.cnf.lowering import clauses_as_dag
    from la_pregunta.expr.source import Source

    return from_source(Source(*clauses_as_dag(subject._clauses)))
