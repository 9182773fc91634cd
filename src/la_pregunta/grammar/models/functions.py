"""The functions of a model, whose operands may be whole arrays, slices and generators."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from la_pregunta.constraints.registry import CONSTRAINT_NAMED
from la_pregunta.expr import operators as op
from la_pregunta.grammar import refusals
from la_pregunta.grammar.connectives import COUNTING, function_name
from la_pregunta.grammar.models.arrays import ArrayTranslator
from la_pregunta.grammar.models.loops import Loop
from la_pregunta.grammar.translator import Meaning, Operand
from la_pregunta.grammar.tree import Phrase
from la_pregunta.limits import MAX_CARDINALITY

_FOLDS = {"sum": op.ADD, "min": op.MINIMUM, "max": op.MAXIMUM}
_QUANTIFIERS = {"all": op.AND, "any": op.OR}
NUMERIC_FUNCTIONS = ("abs", *_FOLDS)
FUNCTIONS_OF_TERMS = (*NUMERIC_FUNCTIONS, *CONSTRAINT_NAMED)
MODEL_FUNCTIONS = (*FUNCTIONS_OF_TERMS, *_QUANTIFIERS)


class FunctionTranslator(ArrayTranslator):
    def on_call(self, phrase: Phrase) -> Meaning:
        function, *members = phrase.parts
        name = function_name(function)
        operands = [self._operand(member, name in FUNCTIONS_OF_TERMS) for member in members]
        if name in NUMERIC_FUNCTIONS:
            raise self.error(phrase, refusals.not_a_formula(phrase.text))
        if name in FUNCTIONS_OF_TERMS:
            return partial(self.constraint, phrase, name), operands
        if name in _QUANTIFIERS:
            return lambda *nodes: self.joined(_QUANTIFIERS[name], nodes), operands
        if name in ("ite", "if", "implies") and any(map(self._is_several, members)):
            raise self.error(phrase, f"{name} takes single formulas as its operands")
        if name == "equivalent" and self._is_several(members[0]):
            return lambda *nodes: self.all_equal([*nodes]), operands
        return partial(self.connect, phrase), [function, *operands]

    on_count = on_call

    def term_call(self, phrase: Phrase) -> Meaning:
        function, *members = phrase.parts
        name, operands = function_name(function), [self._operand(x, True) for x in members]
        if name in _FOLDS:
            return partial(self.folded, phrase, _FOLDS[name]), operands
        if name != "abs":
            return phrase
        if len(members) != 1 or self._is_several(members[0]):
            raise self.error(phrase, "abs takes one term")
        return lambda node: self.arithmetic(phrase, op.ABSOLUTE, node, node), operands

    def on_count_to_term(self, phrase: Phrase) -> Meaning:
        function, bound, *members = phrase.parts
        if not self.is_model or self._is_several(bound):
            return super().on_count_to_term(phrase)
        operator = COUNTING[function_name(function)]

        def count(limit: int, *nodes: int) -> int:
            number = self.dag.payloads.get(limit)
            if isinstance(number, int) and 0 <= number <= MAX_CARDINALITY:
                return self.dag.apply(operator, nodes, number)
            if self.is_formula(limit):
                raise self.error(bound, refusals.counting_form(function_name(function)))
            total = self.folded(phrase, op.ADD, *nodes)
            return self.compared(phrase, op.COUNT_COMPARISON[operator], total, limit)

        return count, [self.as_term(bound), *(self._operand(x, False) for x in members)]

    def _is_several(self, member: Phrase) -> bool:
        if member.action == "indexed":
            return any(x.action in ("range", "list") for x in self.template_of(member)[1])
        is_array = member.action == "name" and member.text in self.context.arrays
        return is_array or member.action == "generator"

    def _operand(self, member: Phrase, is_term: bool) -> Operand:
        if self._is_several(member):
            return lambda: (self._nodes_getter(member, is_term), ())
        return self.as_term(member) if is_term else member

    def _nodes_getter(self, member: Phrase, is_term: bool) -> Callable[[], list[int]]:
        """A function that gives the nodes of an operand that stands for several."""
        if member.action == "generator":
            return self._generator(member, is_term)
        if member.action == "name":
            entries = self.context.arrays[member.text]

            def names() -> list[str]:
                self.expansion.charge(len(entries), member, False)
                return entries

        else:
            names = self.names_getter(member)
        return lambda: [self.named(member, name, is_term) for name in names()]

    def _generator(self, phrase: Phrase, is_term: bool) -> Callable[[], list[int]]:
        body, clauses = phrase.parts
        loop = Loop()
        self.enter(loop, clauses)
        program = self.program_of(self.as_term(body) if is_term else body)
        self.leave(loop)

        def nodes() -> list[int]:
            made: list[int] = []
            self.expansion.run(loop, lambda: made.append(program.run()))
            return made

        return nodes
