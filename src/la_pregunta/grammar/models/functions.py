"""The functions of a model: sums, sizes, quantifiers, counting, and calls of constraints."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from la_pregunta.constraints.registry import CONSTRAINT_NAMED
from la_pregunta.errors import UsageError
from la_pregunta.expr import operators as op
from la_pregunta.grammar import refusals
from la_pregunta.grammar.connectives import COUNTING, function_name, name_in
from la_pregunta.grammar.instructions import Call
from la_pregunta.grammar.models.data import is_list
from la_pregunta.grammar.models.several import NEIGHBOURS, SeveralTranslator, array_in
from la_pregunta.grammar.translator import Meaning
from la_pregunta.grammar.tree import Phrase
from la_pregunta.limits import MAX_CARDINALITY

_FOLDS = {"sum": op.ADD, "min": op.MINIMUM, "max": op.MAXIMUM}
_QUANTIFIERS = {"all": op.AND, "any": op.OR}
_SIZES = ("rows", "columns", "len")
_CONSTRAINTS = {name.replace("_", ""): kind for name, kind in CONSTRAINT_NAMED.items()}
NUMERIC_FUNCTIONS = ("abs", *_FOLDS, *_SIZES)
FUNCTIONS_OF_TERMS = (*NUMERIC_FUNCTIONS, *NEIGHBOURS, *_CONSTRAINTS)


def is_built_in(word: str) -> bool:
    return word.lower().replace("_", "") in (*FUNCTIONS_OF_TERMS, *_QUANTIFIERS)


class FunctionTranslator(SeveralTranslator):
    def on_call(self, phrase: Phrase) -> Meaning:
        function, *members = phrase.parts
        name = function_name(function)
        if name in NUMERIC_FUNCTIONS:
            raise self.error(phrase, refusals.not_a_formula(phrase.text))
        if name in NEIGHBOURS:
            raise self.error(phrase, refusals.SEVERAL_VARIABLES)
        if name in _CONSTRAINTS:
            self._note_words(members, _CONSTRAINTS[name].constant_argument)
            arguments = [self.operand_of(x, True, is_list(x)) for x in members]
            constraint = partial(self._constraint, phrase, self._first_index_getter(members[0]))
            return Call(constraint, len(members), True), arguments
        operands = [self.operand_of(member, False) for member in members]
        if name in _QUANTIFIERS:
            return lambda *nodes: self.joined(_QUANTIFIERS[name], nodes), operands
        if name in ("ite", "if", "implies") and any(map(self.is_array, members)):
            raise self.error(phrase, f"{name} takes single formulas as its operands")
        if name == "equivalent" and self.is_several(members[0]):
            return lambda *nodes: self.all_equal([*nodes]), operands
        return partial(self.connect, phrase), [function, *operands]

    on_count = on_call

    def _note_words(self, members: list[Phrase], place: int | None) -> None:
        """Where only constants may stand, a quoted name is a word, even if no variable has it."""
        if place is not None and place < len(members):
            names = map(name_in, members[place].find("quoted"))
            self.context.words.update(name for name in names if not self.is_declared(name))

    def on_generator(self, phrase: Phrase) -> Meaning:
        raise self.error(phrase, refusals.SEVERAL_VARIABLES)

    def term_call(self, phrase: Phrase) -> Meaning:
        function, *members = phrase.parts
        name = function_name(function)
        if name not in NUMERIC_FUNCTIONS:
            return self.term_choice(phrase) if name == "ite" and len(members) == 3 else phrase
        if name in _SIZES:
            return self._size(phrase, name, members)
        operands = [self.operand_of(member, True) for member in members]
        if name in _FOLDS:
            fold = partial(self.folded, phrase, _FOLDS[name])
            if any(self.is_data(x) and self.is_several(x) for x in members):
                return lambda *nodes: fold(*self.without_blanks(nodes)), operands
            return fold, operands
        if len(members) != 1 or self.is_several(members[0]):
            raise self.error(phrase, "abs takes one term")
        return lambda node: self.arithmetic(phrase, op.ABSOLUTE, node, node), operands

    def _size(self, call: Phrase, name: str, members: list[Phrase]) -> Meaning:
        if len(members) != 1 or not (self.is_several(members[0]) or is_list(members[0])):
            raise self.error(members[0], refusals.no_data(members[0].text))
        nodes = self.several_getter(members[0], True)

        def size() -> int:
            whole = nodes()
            rows = whole if isinstance(whole, list) else []
            if whole is not rows or (
                name == "columns" and not (rows and isinstance(rows[0], list))
            ):
                raise self.error(call, f"{name} takes a {'list' if name == 'len' else 'grid'}")
            return self.dag.constant(len(rows[0] if name == "columns" else rows))

        return size() if members[0].action == "name" else (size, ())

    def _first_index_getter(self, member: Phrase) -> Callable[[], int | str]:
        """An array, a slice and a generator count as they are written, and a list from 1."""
        member = array_in(member)
        if member.action == "name":
            axes = self.axes_of(member.text)
            return lambda: axes[0][0] if axes and axes[0] else 1
        spans = []
        if member.action == "indexed":
            spans = self.template_of(member)[1]
        elif member.action == "generator":
            spans = [member.parts[1].parts[0].parts[-1]]
        for span in spans:
            if span.action == "range":
                return self.constant_getter(span.parts[0])
            if member.action == "generator" and span.action == "name":
                return self._first_index_getter(span)
        return lambda: 1

    def _constraint(self, call: Phrase, get_first: Callable[[], int | str], *arguments: Any) -> int:
        kind = _CONSTRAINTS[function_name(call.parts[0])]
        first_index = first if isinstance(first := get_first(), int) else 1
        is_flat = not any(
            isinstance(x, list) for own in arguments[:1] if isinstance(own, list) for x in own
        )
        if (
            kind.takes_lone_grid
            and len(arguments) == 1
            and is_flat
            and _index_count(call.parts[1]) > 1
        ):
            advice = "visit every cell, and make the condition a part of the formula"
            raise self.error(call, f"{kind.name} needs a whole grid; {advice}")
        try:
            constraint, nodes = kind.from_arguments(arguments, self.constant_in, first_index)
        except UsageError as error:
            raise self.error(call, f"{kind.name} {error}") from None
        if refusal := constraint.refusal([self.dag.is_word(node) for node in nodes]):
            raise self.error(call, f"{kind.name} {refusal}")
        for node in () if constraint.takes_truth_values else nodes:
            if self.is_undeclared(node):
                raise self.error(call, refusals.no_range(self.dag.detail(node)))
        return self.dag.apply(op.CONSTRAINT, nodes, constraint)

    def on_count_to_term(self, phrase: Phrase) -> Meaning:
        function, bound, *members = phrase.parts
        if not self.is_model or self.is_array(bound):
            return super().on_count_to_term(phrase)
        operator = COUNTING[function_name(function)]

        def count(limit: int, *nodes: int) -> int:
            number = self.constant_in(limit)
            if isinstance(number, int) and 0 <= number <= MAX_CARDINALITY:
                return self.dag.apply(operator, nodes, number)
            if self.is_formula(limit) or self.dag.is_word(limit):
                raise self.error(bound, refusals.counting_form(function_name(function)))
            total = self.folded(phrase, op.ADD, *nodes)
            return self.compared(phrase, op.COUNT_COMPARISON[operator], total, limit)

        return count, [self.as_term(bound), *(self.operand_of(x, False) for x in members)]

    def term_element(self, phrase: Phrase) -> Meaning:
        """`[a, b, c][i]`."""
        *listed, indices = phrase.parts
        members = listed[0].parts if listed[0].start == phrase.start else listed
        if len(indices.parts) != 1:
            raise self.error(indices, "a list takes one index")
        operands = [self.as_term(indices.parts[0]), *(self.operand_of(x, True) for x in members)]
        return lambda index, *entries: self.element(phrase, index, [*entries], 1), operands

    def on_element(self, phrase: Phrase) -> Meaning:
        return partial(self.element_as_formula, phrase), [self.as_term(phrase)]


def _index_count(phrase: Phrase) -> int:
    """The number of indices that a generator has."""
    clauses = phrase.parts[1].parts if phrase.action == "generator" else []
    return sum(len(clause.parts) - 2 for clause in clauses if clause.action == "binding")
