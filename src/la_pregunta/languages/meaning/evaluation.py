"""Works out a tree on plain values. Answers are checked here, so this knows nothing of gates."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from la_pregunta.expr import operators as op
from la_pregunta.expr.evaluation import calculate as compare
from la_pregunta.languages.language import Language
from la_pregunta.languages.meaning import rules
from la_pregunta.languages.meaning.values import NOTHING, class_of
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.tree import Node


class Evaluation:
    """`values` has the value of each unknown. `culprit` is the node that has raised, if one has."""

    def __init__(self, language: Language, values: Mapping[str, Any]) -> None:
        self.language = language
        self.values = values
        self.culprit: Node | None = None

    def holds(self, node: Node) -> bool:
        """A condition that raises does not hold."""
        try:
            return self.truth(node) is True
        except rules.RaisesError:
            return False

    def truth(self, node: Node) -> bool | None:
        return rules.truth(self.value(node), self.language)

    def value(self, node: Node) -> Any:
        try:
            return getattr(self, f"_{node.kind.replace(' ', '_')}")(node)
        except rules.RaisesError:
            self.culprit = self.culprit or node
            raise

    def _constant(self, node: Node) -> Any:
        return node.detail

    def _unknown(self, node: Node) -> Any:
        fixed = []
        for owner in node.operands:
            value = self.values[owner.detail]
            may_be_zero = not self.language.has_pointers and tree.DIVISOR not in owner.traits
            if class_of(value) == NOTHING or (value == 0 and not may_be_zero):
                raise rules.RaisesError
            if isinstance(value, bool):
                fixed += rules.member_of_truth(node, owner, value, self.language)
        return fixed[0] if fixed else self.values[node.detail]

    def _not(self, node: Node) -> bool | None:
        truth = self.truth(node.operands[0])
        return None if truth is None else not truth

    def _and(self, node: Node) -> Any:
        deciding, is_open = node.kind == tree.OR, False
        for operand in node.operands:
            value = self.value(operand)
            truth = rules.truth(value, self.language)
            if truth is deciding:
                return value if self.language.is_dynamic else deciding
            is_open |= truth is None
        return value if self.language.is_dynamic else None if is_open else not deciding

    _or = _and

    def _choice(self, node: Node) -> Any:
        for test, value in zip(node.operands[::2], node.operands[1::2], strict=False):
            if self.truth(test):
                return self.value(value)
        return self.value(node.operands[-1])

    def _coalesce(self, node: Node) -> Any:
        for operand in node.operands:
            if class_of(value := self.value(operand)) != NOTHING:
                break
        return value

    def _compare(self, node: Node) -> bool | None:
        left, right = (self.value(operand) for operand in node.operands)
        pair = rules.comparable(node, left, right, self.language)
        if not isinstance(pair, tuple):
            return pair
        if any(side != side for side in pair):  # NaN
            return False
        return bool(compare(op.EQUAL if node.kind == tree.SAME else node.detail, *pair))

    _same = _compare

    def _arithmetic(self, node: Node) -> Any:
        left, right = (self.value(operand) for operand in node.operands)
        return rules.calculate(node.detail, left, right, self.language)

    def _has_type(self, node: Node) -> bool:
        return bool(rules.type_name(self.value(node.operands[0])) == node.detail)

    def _assign(self, node: Node) -> Any:
        return self.value(node.operands[0])

    _recall = _assign
