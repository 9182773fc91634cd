"""`define near(a, b): …` names a formula or a term."""

from __future__ import annotations

import re
from functools import partial

from la_pregunta.errors import printable
from la_pregunta.grammar import refusals
from la_pregunta.grammar.connectives import name_in
from la_pregunta.grammar.instructions import Program
from la_pregunta.grammar.models.functions import FunctionTranslator, is_built_in
from la_pregunta.grammar.translator import Context, Meaning
from la_pregunta.grammar.tree import Phrase, SyntaxTree

_DEEPEST_CALL = 40  # definitions that use one another


def defined_names(text: str) -> set[str]:
    """What the text may define. The lexer must know this before the text is parsed."""
    return set(re.findall(r"(?i)\bdefine[ \t]+(\w+)", text))


class DefinitionTranslator(FunctionTranslator):
    """A body becomes one program, which runs once for each list of arguments."""

    def __init__(self, tree: SyntaxTree, context: Context) -> None:
        self._calling: list[str] = []
        self._programs: dict[str, Program] = {}
        self._called: dict[tuple[str, tuple[int, ...]], int] = {}
        super().__init__(tree, context)

    def define(self, definition: Phrase) -> None:
        name, *parameters, _ = definition.parts
        is_new = (
            name.text not in self.definitions
            or self.definitions[name.text].start == definition.start
        )
        if not is_new or is_built_in(name.text) or self.is_declared(name.text):
            raise self.error(name, f"{printable(name.text)} has a meaning already")
        if len({parameter.text for parameter in parameters}) < len(parameters):
            raise self.error(name, f"the parameters of {printable(name.text)} must differ")
        self.definitions[name.text] = definition
        self._programs.pop(name.text, None)

    def meaning_of(self, phrase: Phrase) -> Meaning:
        if parameter := self._parameter(phrase, False):
            return parameter
        # A plain phrase would be translated at once, and so with the first call's arguments.
        if self.arguments and not phrase.names().isdisjoint(self.arguments):
            return self.meaning_by_action(phrase)
        return super().meaning_of(phrase)

    def term_meaning(self, phrase: Phrase) -> Meaning:
        return self._parameter(phrase, True) or super().term_meaning(phrase)

    def _parameter(self, phrase: Phrase, is_term: bool) -> Meaning | None:
        is_name = self.arguments and phrase.action in ("name", "quoted")
        if not is_name or (name := name_in(phrase)) not in self.arguments:
            return None
        return lambda: self._as_role(phrase, is_term, self.arguments[name]), ()

    def named(self, phrase: Phrase, name: str, is_term: bool) -> int:
        assert name not in self.arguments
        if name in self.definitions:
            return self._call(phrase, name, is_term)
        return super().named(phrase, name, is_term)

    def on_call(self, phrase: Phrase, is_term: bool = False) -> Meaning:
        function, *arguments = phrase.parts
        if function.text not in self.definitions:
            return super().term_call(phrase) if is_term else super().on_call(phrase)
        for argument in filter(self.is_several, arguments):
            raise self.error(argument, f"{printable(function.text)} takes single terms or formulas")
        call = partial(self._call, phrase, function.text, is_term)
        return call, [self.as_term(argument) for argument in arguments]

    def term_call(self, phrase: Phrase) -> Meaning:
        return self.on_call(phrase, True)

    def _call(self, phrase: Phrase, name: str, is_term: bool, *nodes: int) -> int:
        _, *parameters, body = self.definitions[name].parts
        if len(nodes) != len(parameters):
            listed = ", ".join(parameter.text for parameter in parameters)
            raise self.error(
                phrase, printable(f"{name} is used as {name}({listed})".replace("()", ""))
            )
        if name in self._calling:
            raise self.error(phrase, f"{printable(name)} may not call itself")
        if len(self._calling) == _DEEPEST_CALL:
            raise self.error(phrase, f"definitions are nested {_DEEPEST_CALL} deep at most")
        if (name, nodes) not in self._called:
            self.expansion.charge(1, phrase, False)
            indices = self.expansion.indices
            outer = self.arguments, self.scope, {**indices}
            self.arguments, self.scope = dict(zip(map(name_in, parameters), nodes, strict=True)), []
            self._calling.append(name)
            if name not in self._programs:
                self._programs[name] = self.program_of(self.as_term(body))
            self._called[name, nodes] = self._programs[name].run()
            self._calling.pop()
            self.arguments, self.scope = outer[:2]
            indices.clear()  # a loop in the body may have used the same names
            indices.update(outer[2])
        return self._as_role(phrase, is_term, self._called[name, nodes])

    def _as_role(self, phrase: Phrase, is_term: bool, node: int) -> int:
        formula = node if is_term else self.as_truth(node)
        if formula is None:
            raise self.error(phrase, refusals.not_a_formula(phrase.text))
        return formula
