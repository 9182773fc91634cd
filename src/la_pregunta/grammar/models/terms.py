"""From the phrases of terms and comparisons to nodes. Constants are folded as they meet."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

from la_pregunta.errors import printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.evaluation import calculate
from la_pregunta.grammar import refusals
from la_pregunta.grammar.connectives import function_name
from la_pregunta.grammar.instructions import Combine
from la_pregunta.grammar.notations.core import CoreTranslator
from la_pregunta.grammar.translator import Meaning, Operand
from la_pregunta.grammar.tree import Phrase
from la_pregunta.limits import MAX_DIGITS

RELATIONS = {
    **dict.fromkeys(("=", "=="), op.EQUAL),
    **dict.fromkeys(("!=", "≠", "\\ne", "\\neq"), op.UNEQUAL),
    **dict.fromkeys(("<", "\\lt"), op.LESS),
    **dict.fromkeys(("<=", "≤", "\\le", "\\leq"), op.LESS_OR_EQUAL),
    **dict.fromkeys((">", "\\gt"), op.GREATER),
    **dict.fromkeys((">=", "≥", "\\ge", "\\geq"), op.GREATER_OR_EQUAL),
}
_OPERATORS = {
    "add": op.ADD,
    "subtract": op.SUBTRACT,
    "multiply": op.MULTIPLY,
    "scaled": op.MULTIPLY,
    "divide": op.DIVIDE,
    "modulo": op.MODULO,
    "power": op.POWER,
}
MAX_BITS = (10**MAX_DIGITS).bit_length()
_LISTED = 12  # values in a message


class TermTranslator(CoreTranslator):
    """The method `term_<action>` gives the meaning of a phrase where a term is to stand."""

    @property
    def has_words(self) -> bool:
        return bool(self.context.words or self.context.data)

    def as_term(self, phrase: Phrase) -> Operand:
        return partial(self.term_meaning, phrase)

    def term_meaning(self, phrase: Phrase) -> Meaning:
        """A formula stands for itself, and is worth 0 or 1."""
        if phrase.action in _OPERATORS:
            operands = [self.as_term(phrase.parts[0]), self.as_term(phrase.parts[-1])]
            return self.combining(self.arithmetic, phrase, _OPERATORS[phrase.action]), operands
        method = getattr(self, f"term_{phrase.action}", None)
        return method(phrase) if method else phrase

    def combining(self, checked: Callable[..., int], phrase: Phrase, operator: int) -> Combine:
        return Combine(self.dag, operator, partial(checked, phrase, operator), self.has_words)

    def term_number(self, phrase: Phrase) -> Meaning:
        digits = phrase.text
        if not digits.isdigit():
            raise self.error(phrase, f"{digits[:30]} is fractional, and terms are whole numbers")
        if len(digits) > MAX_DIGITS:
            raise self.error(phrase, f"a number is limited to {MAX_DIGITS:,} digits")
        return self.dag.constant(int(digits))

    term_coefficient = term_number

    def term_brackets(self, phrase: Phrase) -> Meaning:
        return self.as_term(phrase.parts[0])

    def term_minus(self, phrase: Phrase) -> Meaning:
        negate = partial(self.arithmetic, phrase, op.MULTIPLY, self.dag.constant(-1))
        return negate, [self.as_term(phrase.parts[0])]

    def is_constant(self, node: int) -> bool:
        return self.dag.operator_of(node) == op.CONSTANT

    def constant_in(self, node: int) -> int | str | None:
        return self.dag.payloads[node] if self.is_constant(node) else None

    def is_undeclared(self, node: int) -> bool:
        is_name = self.dag.operator_of(node) == op.VARIABLE
        return is_name and self.dag.detail(node) not in self.context.booleans

    def is_formula(self, node: int) -> bool:
        return self.dag.operator_of(node) not in op.TERMS

    def arithmetic(self, phrase: Phrase, operator: int, left: int, right: int) -> int:
        dag = self.dag
        first, second = self.constant_in(left), self.constant_in(right)
        if operator in (op.DIVIDE, op.MODULO) and second == 0:
            raise self.error(phrase.parts[-1], "div and mod take a divisor other than 0")
        if operator == op.POWER:
            self._check_power(phrase, first, second)
        if isinstance(first, int) and isinstance(second, int):
            return dag.constant(calculate(operator, first, second))
        if self.has_words and (self.dag.is_word(left) or self.dag.is_word(right)):
            raise self.error(phrase, "a word has no arithmetic; it can be compared by = and !=")
        return dag.make(operator, left, right)

    def _check_power(self, phrase: Phrase, base: object, exponent: object) -> None:
        if not isinstance(exponent, int) or exponent < 0:
            raise self.error(phrase.parts[-1], "an exponent is a constant, 0 or more")
        bits = base.bit_length() - 1 if isinstance(base, int) else 1
        if bits * exponent > MAX_BITS:
            raise self.error(phrase, f"a number is limited to {MAX_DIGITS:,} digits")

    def term_choice(self, phrase: Phrase) -> Meaning:
        condition, *branches = phrase.parts[-3:]
        return partial(self.chosen, phrase), [condition, *map(self.as_term, branches)]

    def chosen(self, phrase: Phrase, condition: int, then: int, otherwise: int) -> int:
        if self.dag.is_word(then) != self.dag.is_word(otherwise):
            raise self.error(phrase, "the two choices are both numbers, or both words")
        is_formula = self.is_formula(then) and self.is_formula(otherwise)
        return self.dag.apply(
            op.ITE if is_formula else op.TERM_CHOICE, [condition, then, otherwise]
        )

    def element(self, phrase: Phrase, index: int, entries: list[int], first_index: int) -> int:
        """The entry at an index that may be a variable."""
        place = self.constant_in(index)
        if isinstance(place, int) and 0 <= place - first_index < len(entries):
            return entries[place - first_index]
        if place is not None or not entries:
            raise self.error(phrase, "there is no entry with this index")
        if self.is_undeclared(index):
            raise self.error(phrase, refusals.no_range(self.dag.detail(index)))
        if self.dag.is_word(index) or len({self.dag.is_word(entry) for entry in entries}) > 1:
            message = "a variable index is a number, and the entries are all numbers or all words"
            raise self.error(phrase, message)
        return self.dag.apply(op.ELEMENT, [index, *entries], first_index)

    def element_as_formula(self, phrase: Phrase, node: int) -> int:
        """An entry that is a truth value. It is false if its index is outside."""
        entry = node
        while self.dag.operator_of(entry) == op.ELEMENT:
            entry = self.dag.operands(entry)[-1]
        if not self.is_formula(entry):
            raise self.error(phrase, refusals.not_a_formula(phrase.text))
        return node if entry == node else self.dag.make(op.EQUAL, node, self.dag.constant(1))

    def on_comparison(self, phrase: Phrase) -> Meaning:
        parts = phrase.parts
        signs = [(sign, RELATIONS[sign.text]) for sign in parts[1::2]]
        sides = self.sides_of(parts[::2])
        if len(signs) == 1:
            return self.combining(self.compared, *signs[0]), sides

        def chain(*nodes: int) -> int:
            pairs = zip(signs, pairwise(nodes), strict=True)
            return self.joined(op.AND, [self.compared(*sign, *pair) for sign, pair in pairs])

        return chain, sides

    def sides_of(self, sides: Sequence[Phrase]) -> list[Operand]:
        """The operands of a comparison."""
        return [self.as_term(side) for side in sides]

    def compared(self, sign: Phrase, operator: int, left: int, right: int) -> int:
        dag = self.dag
        if self.has_words and (self.dag.is_word(left) or self.dag.is_word(right)):
            self._check_words(sign, operator, left, right)
        kinds = dag.operator_of(left), dag.operator_of(right)
        if kinds == (op.CONSTANT, op.CONSTANT):
            holds = calculate(operator, dag.payloads[left], dag.payloads[right])
            return op.TRUE if holds else op.FALSE
        if op.VALUE in kinds and op.VARIABLE not in kinds:
            return dag.make(operator, left, right)
        truths = [self.as_truth(node) for node in (left, right)]
        for node, other in ((left, 1), (right, 0)):
            is_number = truths[other] is None and kinds[other] in (op.CONSTANT, op.VALUE)
            if self.is_undeclared(node) and is_number:
                raise self.error(sign, refusals.no_range(dag.detail(node)))
        if operator in op.EQUALITIES and truths[0] is not None and truths[1] is not None:
            return dag.make(op.IFF if operator == op.EQUAL else op.XOR, truths[0], truths[1])
        return dag.make(operator, left, right)

    def as_truth(self, node: int) -> int | None:
        if self.is_constant(node):
            return {0: op.FALSE, 1: op.TRUE}.get(self.dag.payloads[node])
        return node if self.is_formula(node) else None

    def _check_words(self, sign: Phrase, operator: int, left: int, right: int) -> None:
        dag = self.dag
        for node, other in ((left, right), (right, left)):
            if dag.operator_of(node) != op.VALUE or not self.dag.is_word(node):
                continue
            variable, word = dag.payloads[node], dag.payloads.get(other)
            if dag.operator_of(other) == op.VARIABLE:
                word = dag.detail(other)
            # A loop may run over the words of several variables.
            is_listed = variable.values is not None
            is_foreign = is_listed and isinstance(word, str | int) and word not in variable.values
            if is_foreign and not (self.dag.is_word(other) and self.is_repeating):
                values = variable.range_text(_LISTED)
                message = f"{word} is not among the values of {variable.name}, {values}"
                raise self.error(sign, printable(message))
        if self.dag.is_word(left) != self.dag.is_word(right) or operator not in op.EQUALITIES:
            raise self.error(sign, "a word can only be compared with a word, by = and !=")

    @property
    def is_repeating(self) -> bool:
        return False

    def folded(self, call: Phrase, operator: int, *nodes: int) -> int:
        if not nodes and operator != op.ADD:
            raise self.error(call, f"{function_name(call.parts[0])} of no terms is not defined")
        total = nodes[0] if nodes else self.dag.constant(0)
        if len(nodes) == 1 and self.is_formula(total):  # it is a number from here on
            return self.arithmetic(call, op.MULTIPLY, self.dag.constant(1), total)
        for node in nodes[1:]:
            total = self.arithmetic(call, operator, total, node)
        return total
