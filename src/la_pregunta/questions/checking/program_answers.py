"""Reads an answer about conditions from programs, whose values are spelt as source text."""

from __future__ import annotations

import re
from collections.abc import Collection
from contextlib import suppress
from importlib import import_module
from typing import Any

from la_pregunta.deadline import Deadline
from la_pregunta.errors import UsageError, printable
from la_pregunta.formats.answers import Claim, question_in, read_claims
from la_pregunta.languages.language import Language
from la_pregunta.languages.meaning.evaluation import Evaluation
from la_pregunta.languages.meaning.rules import RaisesError
from la_pregunta.languages.terms.tree import UnreadableError, unknowns_in
from la_pregunta.problems.reading import Reader
from la_pregunta.problems.subject import Subject, formula_of

_QUOTED = re.compile(r'"((?:[^"\\]|\\.|"")*)"(:?)')


def as_answered(subjects: list[Subject], text: str, deadline: Deadline) -> list[Subject]:
    """The subjects, or the formulas about their tests if the text has the lines of `models`."""
    if '"' not in text or question_in(text) or " = " in _QUOTED.sub("", text):
        return subjects
    names = {name for subject in subjects for name in formula_of(subject).variables}
    keys = {found[1] for found in _QUOTED.finditer(text) if found[2] or text.lstrip()[0] != "{"}
    if keys <= names or "assignment" in keys:
        return subjects
    with suppress(UsageError):
        return Reader(deadline, question="models").subjects(subjects)
    return subjects


def read_program_claims(text: str, names: Collection[str], language: Language) -> list[Claim]:
    """Takes the lines `name = value` of the first assignment, and reads the rest as usual."""
    first = text.partition("\nIt is not the only one")[0]
    longest_first = sorted(names, key=len, reverse=True)
    pairs, rest = [], []
    for line in map(str.strip, first.split("\n")):
        name = next((x for x in longest_first if line.startswith(f"{printable(x)} = ")), None)
        value = name and _constant(line[len(printable(name)) + len(" = ") :], language)
        if name and value:
            pairs.append((name, value[0]))
        elif line:
            rest.append(line)
    if not pairs:
        return read_claims(text, names, False)
    claim = read_claims("\n".join(rest), names, False)[0] if rest else Claim()
    claim.pairs = [*pairs, *(claim.pairs or ())]
    return [claim]


def _constant(text: str, language: Language) -> tuple[Any] | None:
    """The value in a tuple, since it may be None."""
    if text.startswith("<") and text.endswith(">"):
        return (text[1:-1],)
    with suppress(UnreadableError, RaisesError, RecursionError):
        node = import_module(f"la_pregunta.languages.{language.name}").parse(text, "")
        if not unknowns_in([node]):
            return (Evaluation(language, {}).value(node),)
    return None
