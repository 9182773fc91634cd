"""Reads the texts of one question in a given notation, or says how far it got."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from importlib import import_module

from la_pregunta.choosing.signs import Signs
from la_pregunta.choosing.texts import Text
from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError, UsageError, printable
from la_pregunta.expr.names import LANGUAGES
from la_pregunta.expr.value_variable import Variable
from la_pregunta.grammar.diagnosis import diagnose
from la_pregunta.grammar.models.grids import Data, take_grids
from la_pregunta.grammar.notations.core import needs_numbers
from la_pregunta.grammar.parser import StuckError, parse
from la_pregunta.grammar.statements import Script
from la_pregunta.grammar.translator import Context, Translator
from la_pregunta.grammar.tree import SyntaxTree

# A translator's module is imported when it is first needed.
_TRANSLATORS = {
    "core": "grammar.notations.core:CoreTranslator",
    "standard": "grammar.notations.standard:StandardTranslator",
    "logic": "grammar.notations.logic:LogicTranslator",
    "digital": "grammar.notations.digital:DigitalTranslator",
    "code": "languages.code:CodeTranslator",
}

Reading = list[Script]  # one for each text


class RefusedError(Exception):
    """A notation cannot read the texts. `progress` tells which of several got farthest."""

    def __init__(self, index: int, error: ParseError, has_parsed: bool, is_model: bool) -> None:
        self.is_model = is_model  # it declares values, as no other notation does
        self.error = error
        self.has_parsed = has_parsed
        self.progress = (index, has_parsed, *(() if has_parsed else (error.line, error.column)))


class NotationReader:
    """`declared` are the variables of the question's other inputs, which the texts may use."""

    def __init__(
        self,
        texts: list[Text],
        declared: Sequence[Variable],
        data: Mapping[str, Data],
        question: str | None,
        deadline: Deadline,
    ) -> None:
        self.data = dict(data)  # with the grids of the texts
        self.booleans: set[str] = set()  # that the texts declare
        self.has_several_inputs = False  # which need not all be texts
        self._texts = texts = [self._without_grids(text) for text in texts]
        self._declared = declared
        self._question = question
        self._deadline = deadline
        self._signs = [Signs(text.text, [x.text for x in texts]) for text in texts]
        for text, signs in zip(texts, self._signs, strict=True):
            text.signs = signs.positions

    def _without_grids(self, text: Text) -> Text:
        """Moves the text's grids into the data, since their rows are in no notation."""
        try:
            rest, grids = take_grids(text.text)
        except ParseError as error:
            raise _with_origin(error, text) from None
        for name in grids.keys() & self.data.keys():
            raise UsageError(f"{printable(name)} is given twice; leave out its grid in the text")
        self.data |= grids
        return Text(rest, text.origin) if grids else text

    def _in_language(self, notation: str) -> Reading:
        from la_pregunta.languages.reading import ConditionReader

        reader = ConditionReader(notation, self._deadline)
        for index, text in enumerate(self._texts):
            try:
                reader.add(text.text)
            except ParseError as error:
                raise RefusedError(index, _with_origin(error, text), False, False) from None
        return reader.scripts()

    def _read(self, notation: str, is_named: bool = False) -> Reading:
        if notation in LANGUAGES:
            return self._in_language(notation)
        context = Context(self._deadline, is_named, self._question, len(self._texts))
        context.is_only_input &= not self.has_several_inputs
        for variable in self._declared:
            context.declare(variable)
        for name, value in self.data.items():
            context.declare_data(name, value)
        trees, translators, scripts = [], [], []
        index = 0
        try:
            for index, text in enumerate(self._texts):  # noqa: B007
                trees.append(self._tree_of(text, notation))
            is_core = notation == "standard" and not (
                self._declared or self.data or any(map(needs_numbers, trees))
            )
            module, _, name = _TRANSLATORS["core" if is_core else notation].partition(":")
            kind: type[Translator] = getattr(import_module(f"la_pregunta.{module}"), name)
            # What one text declares holds in the others too.
            for index, tree in enumerate(trees):  # noqa: B007
                translators.append(kind(tree, context))
            for translator in translators:
                translator.finish_declaring()
            for index, translator in enumerate(translators):  # noqa: B007
                scripts.append(translator.build())
        except (StuckError, ParseError) as cause:
            text = self._texts[index]
            error = diagnose(text.text, cause, notation) if isinstance(cause, StuckError) else cause
            has_ranges = any(x.values is not None for x in context.variables.values())
            is_model = has_ranges or bool(context.booleans or context.data)
            raise RefusedError(index, _with_origin(error, text), error is cause, is_model) from None
        self.booleans.update(context.booleans)
        return scripts

    def _tree_of(self, text: Text, notation: str) -> SyntaxTree:
        if notation != "standard":
            return parse(text.text, notation, self._deadline, text.signs)
        tree = text.standard_tree(self._deadline)
        text.forget_tree()  # which its translator will change
        if isinstance(tree, StuckError):
            raise tree
        return tree


def _with_origin(error: ParseError, text: Text) -> ParseError:
    if text.origin != "-":
        error.add_note(printable(text.origin))
    return error
