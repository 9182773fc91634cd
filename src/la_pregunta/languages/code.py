"""Conditions from programs. code.lark is their grammar.

A comparison between names and constants is decided exactly. Any other condition is opaque: a
Boolean name that is its own text.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import pairwise

from la_pregunta.errors import ParseError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.evaluation import calculate
from la_pregunta.expr.value_variable import REAL, STRING, WHOLE, Value, Variable
from la_pregunta.grammar.connectives import PLAIN_ACTIONS
from la_pregunta.grammar.parser import sign_of
from la_pregunta.grammar.statements import Script
from la_pregunta.grammar.translator import Context, Meaning, Operand, Translator
from la_pregunta.grammar.tree import Phrase, SyntaxTree
from la_pregunta.languages.code_names import CodeNames
from la_pregunta.limits import MAX_DIGITS

_RELATIONS = {
    "equal": op.EQUAL,
    "unequal": op.UNEQUAL,
    "less": op.LESS,
    "less_or_equal": op.LESS_OR_EQUAL,
    "greater": op.GREATER,
    "greater_or_equal": op.GREATER_OR_EQUAL,
}
_SIGNS = {op.EQUAL: "==", op.UNEQUAL: "!=", op.GREATER_OR_EQUAL: ">=", op.LESS_OR_EQUAL: "<="}
_TESTS = ("comparison", "member", "between")
_BITWISE = ("bit_and", "bit_or", "bit_xor")
_CONNECTIVES = ("iff", "implies", "implied", "or", "nor", "xor", "and", "nand", "negation")
_CONDITIONS = (*_TESTS, *_CONNECTIVES, "predicate", "identity", "true", "false")
_WITH_FORMULAS = (
    *(*_CONNECTIVES, *_BITWISE, "brackets", "choice", "python_choice"),
    *("call", "count", "count_to_term", "labelled", "wish"),
)
_SPACE_OR_STRING = re.compile(r"""("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|\s+""")
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "0": "\0"}
_NULL = "\0null"  # as the constant of an opaque comparison

Test = tuple[Phrase, int, Phrase, str]  # the two sides, the relation between them, and its text


class CodeTranslator(Translator):
    notation = "code"

    def __init__(self, tree: SyntaxTree, context: Context) -> None:
        super().__init__(tree, context)
        if not isinstance(context.code_names, CodeNames):
            context.code_names = CodeNames()
        self.names: CodeNames = context.code_names
        tree.mark_plain(PLAIN_ACTIONS)
        pending = tree.items()
        while pending:
            context.deadline.check()
            phrase = pending.pop()
            if phrase.is_plain:
                self.names.note_tests(phrase.names)
            elif (name := self._name_in(phrase)) is not None:
                self.names.note_tests(partial(set, [name]))
            elif phrase.action in _TESTS:
                for left, operator, right, _ in self._tests(phrase):
                    self._note(left, operator, right)
                    pending += [side for side in (left, right) if self._is_condition(side)]
            elif phrase.action in _WITH_FORMULAS:
                pending += phrase.parts

    def plain_actions(self) -> frozenset[str]:
        """Beside numbers, the bitwise operators need a closer look."""
        has_numbers = self.special_names or self.tree.may_have("number")
        return PLAIN_ACTIONS - set(_BITWISE) if has_numbers else PLAIN_ACTIONS

    def build(self) -> Script:
        self.special_names = {name.partition("[")[0] for name in self.names.compared()}
        return super().build()

    def _note(self, left: Phrase, operator: int, right: Phrase) -> None:
        first, second = self._name_in(left), self._name_in(right)
        is_order = operator not in op.EQUALITIES
        if first is not None and second is not None:
            self.names.note_pair(first, second, is_order)
            return
        name, other = (second, left) if first is None else (first, right)
        constant = self._constant_in(other)
        if name is None or constant is None or (isinstance(constant, str) and is_order):
            return
        if isinstance(constant, str | Fraction):
            self.names.note_constant(name, STRING if isinstance(constant, str) else REAL)
        elif constant not in (0, 1) or is_order or self.context.is_named:
            self.names.note_constant(name, WHOLE)

    # What a phrase is

    def _spelling(self, text: str, space: str) -> str:
        return _SPACE_OR_STRING.sub(lambda found: found[1] or space, text)

    def _name_in(self, phrase: Phrase) -> str | None:
        phrase = phrase.unbracketed()
        is_path = phrase.action in ("name", "field")
        if not is_path or any(
            part.action in ("invocation", "arithmetic") for part in _heads(phrase)
        ):
            return None
        return self._spelling(phrase.text, "")

    def _constant_in(self, phrase: Phrase) -> Value | None:
        phrase = phrase.unbracketed()
        text = phrase.text
        if phrase.action == "string":
            inner = text[1:-1].replace(text[0] * 2, text[0])
            return re.sub(r"\\(.)", lambda found: _ESCAPES.get(found[1], found[1]), inner)
        if phrase.action == "negative" and phrase.parts[0].action == "number":
            return -self._number_in(phrase.parts[0])
        return self._number_in(phrase) if phrase.action == "number" else None

    def _number_in(self, phrase: Phrase) -> int | Fraction:
        digits = phrase.text.lower().replace("_", "")
        if len(digits) > MAX_DIGITS:
            raise self.error(phrase, f"a number is limited to {MAX_DIGITS:,} digits")
        if digits.startswith(("0x", "0b")):
            return int(digits[2:].rstrip("ul") or "0", 16 if digits[1] == "x" else 2)
        plain = digits.rstrip("ulfdn")
        if plain.isdigit() and plain[0] == "0" and int(plain) > 7:
            raise self.error(phrase, f"{digits} is octal in C and decimal in SQL; drop the first 0")
        return int(plain) if plain.isdigit() and digits[-1] not in "fd" else Fraction(plain)

    def _is_condition(self, phrase: Phrase) -> bool:
        return phrase.unbracketed().action in _CONDITIONS

    def _tests(self, phrase: Phrase) -> Iterator[Test]:
        """The simple comparisons in a chain, a `between` or an `in`; none if it is opaque."""
        if phrase.action == "comparison":
            parts = phrase.parts
            signs = [_RELATIONS[sign.action] for sign in parts[1::2]]
            if len({sign in op.EQUALITIES for sign in signs}) > 1:
                message = "C and Python read this chain differently; write brackets, or &&"
                raise self.error(parts[3], message)
            for operator, (left, right) in zip(signs, pairwise(parts[::2]), strict=True):
                yield left, operator, right, self.text[left.start : right.end]
            return
        subject, last = phrase.parts[0], phrase.parts[-1]
        if phrase.action == "between":
            others = [(op.GREATER_OR_EQUAL, phrase.parts[-2]), (op.LESS_OR_EQUAL, last)]
        elif last.action in ("list", "brackets"):
            others = [(op.EQUAL, member) for member in last.parts]
        else:
            others = []
        for operator, other in others:
            text = f"{subject.text} {_SIGNS[operator]} {other.text}"
            yield subject, operator, other, text

    # Its meaning

    def _variable(self, phrase: Phrase) -> tuple[int, str] | None:
        """The node and the kind of a name that is no truth value."""
        name = self._name_in(phrase)
        try:
            kind = name and self.names.kind_of(name)
        except ValueError:
            message = f"{printable(name or '')} is compared both with a number and with a string"
            raise self.error(phrase, message) from None
        return (self.dag.value(Variable(name, kind, None)), kind) if name and kind else None

    def _opaque(self, text: str, comparison: tuple[object, int, object] | None = None) -> int:
        name = self.names.opaque.setdefault(self._spelling(text, ""), self._spelling(text, " "))
        self.dag.opaque[name] = comparison
        return self.dag.variable(name)

    def on_opaque(self, phrase: Phrase) -> int:
        """A term by itself is true unless it is 0."""
        text = phrase.text
        is_number = phrase.action in ("arithmetic", *_BITWISE)
        return self._opaque(text, (self._spelling(text, ""), op.UNEQUAL, 0) if is_number else None)

    on_arithmetic = on_negative = on_invocation = on_opaque

    def on_defined(self, phrase: Phrase) -> Meaning:
        """The preprocessor's `defined X`, `#ifdef X` and `#ifndef X`."""
        word, name = phrase.text.split()
        node = self._opaque(f"defined({name})")
        return self.negation(node) if word.endswith("ndef") else node

    def on_name(self, phrase: Phrase) -> int:
        name = self._name_in(phrase)
        if name is None:
            return self.on_opaque(phrase)
        if variable := self._variable(phrase):
            nothing = self.dag.constant("" if variable[1] == STRING else 0)
            return self.dag.make(op.UNEQUAL, variable[0], nothing)
        return self.dag.variable(name)

    on_field = on_name

    def on_string(self, phrase: Phrase) -> Meaning:
        if phrase.text[0] == "'" or phrase.text == '""':
            raise self.error(phrase, "a string is not true or false; compare it with a name")
        return self.dag.variable(phrase.text[1:-1].replace('""', '"'))

    def on_null(self, phrase: Phrase) -> Meaning:
        return op.FALSE

    def on_list(self, phrase: Phrase) -> Meaning:
        raise self.error(phrase, "a list stands after in")

    def on_python_choice(self, phrase: Phrase) -> Meaning:
        then, condition, otherwise = phrase.parts
        return lambda *nodes: self.dag.apply(op.ITE, nodes), [condition, then, otherwise]

    def on_bit_and(self, phrase: Phrase) -> Meaning:
        """Between conditions it is a connective, and between numbers it is opaque."""
        if not any(self._is_number(side) for side in phrase.parts):
            return self.on_connective(phrase)
        if any(side.action == "comparison" for side in phrase.parts):
            message = "in C a comparison binds tighter than &, | and ^, and in Python looser; "
            message += "write the brackets that you mean"
            raise ParseError.at(self.text, sign_of(phrase)[0], message)
        return self.on_opaque(phrase)

    on_bit_or = on_bit_xor = on_bit_and

    def _is_number(self, phrase: Phrase) -> bool:
        """Whether it is, or a comparison that begins with, more than a truth value."""
        inner = phrase.unbracketed()
        while inner.action in _BITWISE:
            if self._is_number(inner.parts[1]):
                return True
            phrase = inner.parts[0]
            inner = phrase.unbracketed()
        if phrase.action == "comparison":
            return [side.action for side in phrase.parts[::2]] == ["number", "number"]
        name = self._name_in(inner)
        is_variable = name is not None and self._variable(inner) is not None
        is_constant = self._constant_in(inner) not in (None, 0, 1) and inner.action != "string"
        return is_variable or is_constant or inner.action == "arithmetic"

    def on_comparison(self, phrase: Phrase) -> Meaning:
        is_denied = any(part.action == "denial" for part in phrase.parts)
        if phrase.action == "member" and phrase.parts[-1].action not in ("list", "brackets"):
            return self.on_predicate(phrase)
        joining = op.OR if phrase.action == "member" else op.AND
        tests = [partial(self._compared, *test) for test in self._tests(phrase)]

        def join(*nodes: int) -> int:
            whole = self.joined(joining, nodes)
            return self.negation(whole) if is_denied else whole

        return join, tests

    on_member = on_between = on_comparison

    def on_predicate(self, phrase: Phrase) -> Meaning:
        """`x not in y` is opaque, and known to deny `x in y`."""
        text = phrase.text
        denials = [part for part in phrase.parts if part.action == "denial"]
        plain = text
        for denial in denials:
            plain = self.text[phrase.start : denial.start] + self.text[denial.end : phrase.end]
        operator = op.UNEQUAL if denials else op.EQUAL
        return self._opaque(text, (self._spelling(plain, ""), operator, ""))

    def on_identity(self, phrase: Phrase) -> Meaning:
        left, right = phrase.parts[0], phrase.parts[-1]
        if right.action not in ("null", "true", "false"):
            return self.on_predicate(phrase)
        operator = op.UNEQUAL if len(phrase.parts) == 3 else op.EQUAL
        return self._compared(left, operator, right, phrase.text)

    def _compared(self, left: Phrase, operator: int, right: Phrase, text: str) -> Meaning:
        sides = (left, right)
        constants = [self._constant_in(side) for side in sides]
        variables = [self._variable(side) for side in sides]
        are_strings = [
            isinstance(constant, str) or (variable is not None and variable[1] == STRING)
            for constant, variable in zip(constants, variables, strict=True)
        ]
        nodes = [
            variable[0] if variable else None if constant is None else self.dag.constant(constant)
            for constant, variable in zip(constants, variables, strict=True)
        ]
        is_order = operator not in op.EQUALITIES
        if nodes[0] is not None and nodes[1] is not None and not (is_order and any(are_strings)):
            if are_strings[0] != are_strings[1]:
                raise self.error(left, "a string is compared with a number here")
            if not any(variables):
                return op.TRUE if calculate(operator, *constants) else op.FALSE
            return self.dag.make(operator, nodes[0], nodes[1])
        are_truths = [
            self._is_condition(side)
            or constant in (0, 1)
            or (self._name_in(side) is not None and not variable)
            for side, constant, variable in zip(sides, constants, variables, strict=True)
        ]
        has_condition = any(map(self._is_condition, sides))
        if has_condition and (is_order or any(c not in (None, 0, 1) for c in constants)):
            message = "a condition is compared with a number; write brackets, as in !(x > 5)"
            raise self.error(left, message)
        if not is_order and (all(are_truths) or has_condition):
            operands: list[Operand] = [
                side if constant is None else partial(int, op.TRUE if constant else op.FALSE)
                for side, constant in zip(sides, constants, strict=True)
            ]
            return partial(self.dag.make, op.IFF if operator == op.EQUAL else op.XOR), operands
        return self._opaque(text, self._relation(left, operator, right))

    def _relation(self, left: Phrase, operator: int, right: Phrase) -> tuple[object, int, object]:
        """What an opaque comparison is about, and how that stands to a constant."""
        keys = [self._spelling(side.unbracketed().text, "") for side in (left, right)]
        constants = [_NULL if x.action == "null" else self._constant_in(x) for x in (left, right)]
        if constants[0] is not None or (constants[1] is None and keys[0] > keys[1]):
            keys, constants, operator = (
                keys[::-1],
                constants[::-1],
                op.MIRRORED.get(operator, operator),
            )
        if constants[1] is None or (
            isinstance(constants[1], str) and operator not in op.EQUALITIES
        ):
            return (keys[0], keys[1]), operator, 0
        return keys[0], operator, constants[1]


def _heads(path: Phrase) -> Iterator[Phrase]:
    """`a.b().c`, then `a.b()`, `a.b` and `a`."""
    yield path
    while path.action == "field":
        path = path.parts[0]
        yield path
