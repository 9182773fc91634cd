"""From text, files and Python objects to subjects. Nothing after this goes back to the input."""

from __future__ import annotations

import os

from la_pregunta.choosing.texts import Text, may_be_misread
from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.errors import ParseError, WrongTypeError, printable, warn_in_python
from la_pregunta.expr.formula import (
    Formula,
    as_formula,
    conjunction,
    from_source,
    to_source,
    warn_of_bool,
)
from la_pregunta.expr.names import checked_notation
from la_pregunta.formats.decoding import decode, tidy
from la_pregunta.formats.detection import (
    checked_format,
    detect_format,
    has_known_extension,
    is_binary_aiger,
    is_table,
    refuse_foreign_text,
)
from la_pregunta.grammar import refusals
from la_pregunta.grammar.statements import Script
from la_pregunta.problems.netlist import netlist_of_dag
from la_pregunta.problems.posing import conjunction_of
from la_pregunta.problems.subject import Optimization, Subject, formula_of, has_conditions, notes_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping, Sequence
    from typing import Any, TypeAlias

    from la_pregunta.expr.value_variable import Variable
    from la_pregunta.grammar.models.grids import Data
    from la_pregunta.problems.file_reading import FileReader

Part: TypeAlias = "str | bool | Subject | os.PathLike[str]"
Input: TypeAlias = "Part | Sequence[Part]"
Warn: TypeAlias = "Callable[[str], object]"

_ABOUT_ALL_SOLUTIONS = ("count", "models", "backbone", "why", "table")
_ABOUT_TESTS = (*_ABOUT_ALL_SOLUTIONS, "steps", "draw")


def parse(text: str, *, notation: str = "auto", data: Mapping[str, Any] | None = None) -> Formula:
    """The formula that `text` says, which may use the constants in `data`. Raises ParseError."""
    if not isinstance(text, str):
        raise WrongTypeError(f"parse() takes text, not {type(text).__name__}")
    return Reader(notation=notation, data=data).formula(text)


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    warn: Warn | None = None,
    notation: str = "auto",
    data: Mapping[str, Any] | None = None,
) -> Subject:
    """What a file holds. Its format, packing and encoding are told from its content.

    `format` overrides that, and `warn` is called with each remark, such as a header that is off.
    """
    reader = Reader(question=None, format=format, notation=notation, warn=warn, data=data)
    return reader.subjects([reader.from_path(path)])[0]


class Reader:
    """How the inputs of one question are read. Without `warn`, it warns as Python does."""

    def __init__(
        self,
        deadline: Deadline = NO_DEADLINE,
        *,
        question: str | None = "satisfy",
        format: str | None = None,
        notation: str | None = None,
        warn: Warn | None = None,
        data: Mapping[str, Any] | None = None,
    ) -> None:
        self.deadline = deadline
        self.question = question
        self.format = format
        self.notation = checked_notation(notation)
        self.warn = warn
        self.declared: list[Variable] = []  # what its texts may use without declaring it
        self.data: dict[str, Data] = {}
        if data is not None:
            from la_pregunta.problems.data import data_of

            self.data = data_of(data, deadline, warn or warn_in_python)
        self.expected_names = [*self.data]  # which the next texts should use
        # Of the latest texts, for drawing an answer: the data with their own grids, and `in bool`.
        self.all_data: dict[str, Data] = {}
        self.booleans: set[str] = set()

    def subject(self, given: Input | Text) -> Subject:
        """What a question's argument stands for. A list is the conjunction of its members."""
        return self.subjects([given])[0]

    def formula(self, given: Input) -> Formula:
        return formula_of(self.subject(given))

    def members(self, given: Input) -> Subject | list[Formula]:
        """Like `subject`, but a list stays one."""
        if isinstance(given, list | tuple):
            return [formula_of(member) for member in self.subjects(given)]
        return self.subject(given)

    def subjects(self, inputs: Sequence[Input | Text]) -> list[Subject]:
        """All the texts among them are in one notation."""
        if (
            self.question == "equiv"
            and len(inputs) == 1
            and isinstance(inputs[0], str | Text | os.PathLike)
        ):
            inputs = [_as_derivation(self._load(inputs[0]))]
        if len(inputs) == 1 and isinstance(inputs[0], str):  # the usual case, without the lists
            text = self._from_string(inputs[0])
            if not isinstance(text, Text):
                return [text]
            subject = _subject_of(text, self._scripts([text], self.declared)[0])
            return self._about_tests([self._for_question(subject)])
        groups = [
            [self._load(part) for part in (given if isinstance(given, list | tuple) else [given])]
            for given in inputs
        ]
        texts = [part for group in groups for part in group if isinstance(part, Text)]
        formulas = [part for group in groups for part in group if isinstance(part, Formula)]
        declared = (
            self.declared + declared_in(conjunction(formulas))
            if texts and formulas
            else self.declared
        )
        language = _language_of(formulas) if texts and self.notation in ("auto", "code") else None
        scripts = self._scripts(texts, declared, len(inputs) > 1, language)
        from_texts = map(_subject_of, texts, scripts)
        read = [next(from_texts) if isinstance(x, Text) else x for group in groups for x in group]
        joined = iter(self.joined(self._about_tests([*map(self._for_question, read)])))
        subjects = []
        for given, group in zip(inputs, groups, strict=True):
            parts = [next(joined) for _ in group]
            is_list = isinstance(given, list | tuple)
            subjects.append(conjunction_of([*map(formula_of, parts)]) if is_list else parts[0])
        return subjects

    def joined(self, subjects: list[Subject]) -> list[Subject]:
        """The subjects, with the variables of DIMACS files under the names that the others use."""
        if len(subjects) == 1 or all(notes_of(subject) is None for subject in subjects):
            return subjects
        from la_pregunta.problems.named_numbers import joined_by_name

        return joined_by_name(subjects, self.warn or warn_in_python)

    def _load(self, given: object) -> Subject | Text:
        if isinstance(given, str):
            return self._from_string(given)
        if isinstance(given, Subject | Text):
            return given
        if isinstance(given, os.PathLike):
            return self.from_path(given)
        if hasattr(given, "flat") and getattr(given, "ndim", None):  # a NumPy array of formulas
            members = [*map(as_formula, given.flat)]
            for plain in [x for x in given.flat if not isinstance(x, Formula)][:1]:
                warn_of_bool(plain)
            return conjunction(members)
        if isinstance(given, list | tuple):
            raise WrongTypeError("lists of integers go in a Cnf, as in Cnf([[1, -2], [2]])")
        formula = as_formula(given)  # type: ignore[arg-type]
        warn_of_bool(given)
        return formula

    def _from_string(self, text: str) -> Subject | Text:
        if "." in text and has_known_extension(text) and self.notation == "auto":
            advice = f"for a file, give pathlib.Path({text!r})"
            warn_in_python(f"{printable(text)} is read as formula text; {advice}")
        return self._typed(tidy(text))

    def _typed(self, text: str) -> Subject | Text:
        """What is typed or pasted is formula text or a truth table."""
        if is_table(text):
            return self._files().table(text)
        if "\n" in text:
            refuse_foreign_text(text)
        return Text(text)

    def _scripts(
        self,
        texts: list[Text],
        declared: list[Variable],
        has_several_inputs: bool = False,
        language: str | None = None,
    ) -> list[Script]:
        """Texts beside a condition that is read already are in its `language`."""
        notation = language or self.notation
        if self.expected_names:
            self._warn_of_unused_data(texts)
        if not texts:
            return []
        simple = None
        if notation in ("auto", "standard") and not declared and not self.data:
            scripts = [script for text in texts if (script := text.simple_script(self.deadline))]
            simple = scripts if len(scripts) == len(texts) else None
        if simple is not None:
            for text in texts:
                text.forget_tree()
            if notation == "standard" or not any(map(may_be_misread, texts, simple)):
                return simple
        from la_pregunta.problems.comparing import readings_of

        readings = readings_of(texts, declared, self.question, self.deadline, self.data)
        readings.has_several_inputs = has_several_inputs
        self.all_data, self.booleans = readings.data, readings.booleans
        if notation != "auto":
            return readings.named(notation, self.warn or warn_in_python)
        return readings.automatic(simple, self.warn or warn_in_python)

    def _warn_of_unused_data(self, texts: list[Text]) -> None:
        """A misspelt name would leave the text with free variables in place of its data."""
        import re

        used = {word for text in texts for word in re.findall(r"\w+", text.text)}
        for name in self.expected_names:
            if name not in used:
                (self.warn or warn_in_python)(f"the input does not use the data {name}")
        self.expected_names = []

    def from_path(self, path: str | os.PathLike[str]) -> Subject | Text:
        from la_pregunta.formats.unpacking import read_large_text, read_path

        name = os.fspath(path)
        if (text := read_large_text(name, self.deadline)) is not None:
            text = tidy(text)
            return self._from_text(text, name)
        return self.from_bytes(read_path(name, self.deadline), name)

    def from_bytes(self, data: bytes, file_name: str | None) -> Subject | Text:
        """Without a file's name, the bytes were typed as a formula."""
        if file_name is not None:
            from la_pregunta.formats.unpacking import unpack

            data = unpack(data, self.deadline)
            if is_binary_aiger(data):
                return self._files().netlist(data, "aiger")
        text = tidy(decode(data))
        del data
        return self._from_text(text, file_name)

    def _from_text(self, text: str, file_name: str | None) -> Subject | Text:
        if self.format:
            format = checked_format(self.format)
        elif file_name is None:
            return self._typed(text)
        else:
            bare_rows = {None: None, "optimize": "wcnf"}.get(self.question, "cnf")
            format = detect_format(text, file_name, bare_rows)
        if format == "formula" and file_name is None:
            return Text(text)
        return self._files().subject(text, format, file_name or "", is_stated=bool(self.format))

    def _files(self) -> FileReader:
        from la_pregunta.problems.file_reading import FileReader

        return FileReader(self.deadline, self.warn)

    def _for_question(self, subject: Subject) -> Subject:
        if (
            self.question in _ABOUT_ALL_SOLUTIONS
            and isinstance(subject, Optimization)
            and subject._hard_part
        ):
            (self.warn or warn_in_python)(
                f"{self.question} is about the hard part alone; wishes and objectives are left out"
            )
            return subject._hard_part()
        return subject

    def _about_tests(self, subjects: list[Subject]) -> list[Subject]:
        """Some questions are about the tests of a program's conditions, and not about values."""
        if self.question not in _ABOUT_TESTS or not any(map(has_conditions, subjects)):
            return subjects
        from la_pregunta.problems.conditions.tests import for_question

        sources = [to_source(subject) for subject in subjects if has_conditions(subject)]
        changed = map(from_source, for_question(sources, self.question, self.deadline))
        return [next(changed) if has_conditions(subject) else subject for subject in subjects]


def _as_derivation(given: Subject | Text) -> Subject | Text:
    if not isinstance(given, Text) or "\n" not in given.text:
        return given
    from la_pregunta.choosing.derivations import as_statements

    return Text(as_statements(given.text), given.origin)


def _subject_of(text: Text, script: Script) -> Subject:
    if script.outputs:
        dag = script.rules.dag
        inputs = from_source(script.rules).variables
        return netlist_of_dag(
            dag, inputs, script.outputs, script.rules.notation, script.rules.headings
        )
    if script.first_soft_position is None:
        return from_source(script.rules)
    from functools import partial

    from la_pregunta.problems.costs.goals import WishGoal

    wishes = list(zip(script.weights, script.wishes.roots(), strict=True))
    parts = (script.rules, wishes, script.wishes, script.sense, script.terms)
    refusal = ParseError.at(text.text, script.first_soft_position, refusals.ONLY_OPTIMIZE)
    goal, rules = partial(WishGoal, *parts), partial(from_source, script.rules)
    return Optimization("formula text", goal, refusal, rules, script)


def _language_of(formulas: list[Formula]) -> str | None:
    conditions = to_source(conjunction(formulas)).dag.conditions() if formulas else []
    return conditions[0].language.name if conditions else None


def declared_in(formula: Formula) -> list[Variable]:
    dag = to_source(formula).dag
    variables = [dag.payloads[node] for node in dag.variables.values()]
    return [variable for variable in variables if variable.values is not None]
