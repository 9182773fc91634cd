"""Works out constants, and makes an unknown of each term that cannot be decided exactly.

What stays is linear arithmetic and bits on whole numbers, and comparisons of like with like.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator

from la_pregunta.expr import operators as op
from la_pregunta.languages.meaning import rules
from la_pregunta.languages.meaning.evaluation import Evaluation
from la_pregunta.languages.meaning.values import UNDEFINED
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.kinds import TESTED, Kinds
from la_pregunta.languages.terms.naming import Names
from la_pregunta.languages.terms.tree import FLOAT, NOTHING, STRING, TRUTH, WHOLE, Node

_FIXED_WHOLE, _FIXED_FLOAT, _FIXED_STRING = "whole constant", "float constant", "string constant"
_NUMBERS = {WHOLE, FLOAT, TRUTH, _FIXED_WHOLE, _FIXED_FLOAT}
_FLOATS, _STRINGS = {FLOAT, _FIXED_FLOAT}, {STRING, _FIXED_STRING}
_VALUE_KINDS = (WHOLE, FLOAT, STRING)


def decidable(roots: list[Node], names: Names) -> list[Node]:
    """Rewrites the named trees of one question."""
    owners = {
        x.detail for own in tree.unknowns_in(roots) for x in own.operands if x.detail != own.detail
    }
    roots = [_with_owners_marked(_folded(root, names), owners) for root in roots]
    while True:  # since a new unknown that is a float makes floats of what it meets
        rewriter = _Rewriter(Kinds(roots, names.language), names)
        roots = [rewriter.rewritten(root) for root in roots]
        if not rewriter.has_changed:
            return [rewriter.with_owners_that_matter(root) for root in roots]


def _with_owners_marked(node: Node, owners: set[str]) -> Node:
    if node.kind == tree.UNKNOWN:
        return node.having(tree.OWNER) if node.detail in owners else node
    return node.with_operands(lambda operand: _with_owners_marked(operand, owners))


def _folded(node: Node, names: Names) -> Node:
    if node.kind == tree.UNKNOWN:
        return node
    node = node.with_operands(lambda operand: _folded(operand, names))
    if node.kind != tree.ARITHMETIC or any(x.kind != tree.CONSTANT for x in node.operands):
        return node
    language = names.language
    floats = [x for x in node.operands if isinstance(x.detail, float)]
    if any(isinstance(x.detail, str) for x in node.operands):
        return node
    if floats and node.detail in rules.CASTS and not language.converts:
        if not abs(floats[0].detail) < 1 << (node.operands[1].detail - 1):  # it does not fit
            return node
    elif floats and node.detail == "remainder" and language.has_null_logic:  # dialects differ
        return node
    try:
        value = Evaluation(language, {}).value(node)
    except rules.RaisesError:
        return node
    if isinstance(value, float) and floats and all(tree.SINGLE in x.traits for x in floats):
        node, value = node.having(tree.SINGLE), tree.single(value)
    elif language.converts and type(value) is int and value.bit_length() >= language.bits:
        if value.bit_length() >= sys.float_info.max_exp:
            return node
        value = float(value) if abs(value) > 1 << (language.bits - 1) else value
    return node._replace(kind=tree.CONSTANT, operands=(), detail=value)


class _Rewriter:
    def __init__(self, kinds: Kinds, names: Names) -> None:
        self.kinds = kinds
        self.names = names
        self.language = names.language
        self.has_changed = False

    def rewritten(self, node: Node) -> Node:
        if node.kind == tree.UNKNOWN:  # it keeps what it has met in terms that become opaque
            return node.having(*self.kinds.of[node.detail] & {FLOAT})
        is_comparison = node.kind in (tree.COMPARE, tree.SAME)
        if is_comparison:
            node = self._without_division(node)
        node = node.with_operands(self.rewritten)
        if node.kind == tree.ARITHMETIC and not self._is_linear(node):
            return self._opaque(node, *self._result_traits(node))
        if is_comparison and not self._is_like_with_like(node):
            return self._opaque(node, *([] if self.language.has_null_logic else [tree.PREDICATE]))
        return node

    def _without_division(self, node: Node) -> Node:
        """Turns `a / 2 < b`, where the quotient is not rounded, into `a < b * 2`."""
        for place, quotient in enumerate(node.operands):
            other = node.operands[1 - place]
            if quotient.kind != tree.ARITHMETIC or quotient.detail != "/":
                continue
            dividend, divisor = quotient.operands
            has_wholes = self._kinds_in(dividend) | self._kinds_in(other) <= {WHOLE, _FIXED_WHOLE}
            is_linear = all(map(self._is_linear, _arithmetic_in(dividend, other)))
            if has_wholes and is_linear and type(divisor.detail) is int and divisor.detail:
                product = tree.arithmetic(f"({other.text}) * {divisor.source}", "*", other, divisor)
                sides = (product, dividend) if place else (dividend, product)
                relation = op.MIRRORED.get(node.detail, node.detail)
                relation = relation if divisor.detail < 0 else node.detail
                return _folded(node._replace(operands=sides, detail=relation), self.names)
        return node

    def _kinds_in(self, node: Node) -> set[str]:
        if node.kind == tree.CONSTANT:
            if node.detail is None or node.detail is UNDEFINED:
                return {NOTHING}
            fixed = {float: _FIXED_FLOAT, str: _FIXED_STRING}
            return {fixed.get(type(node.detail), _FIXED_WHOLE)}
        if node.kind == tree.UNKNOWN:  # one that is new in this round is looked at in the next
            return {*self.kinds.of.get(node.detail, ())} & {*_VALUE_KINDS, TRUTH, NOTHING}
        if node.kind == tree.ARITHMETIC:
            return {WHOLE}
        is_junction = node.kind in (tree.AND, tree.OR)
        if node.kind in tree.TRUTH_VALUED or (is_junction and not self.language.is_dynamic):
            return {TRUTH}
        values = node.operands
        if node.kind == tree.CHOICE:
            values = (*values[1::2], values[-1])
        return {kind for value in values for kind in self._kinds_in(value)}

    def _is_linear(self, node: Node) -> bool:
        sign, (left, right) = node.detail, node.operands
        if sign in ("/", "**") or (self._kinds_in(left) | self._kinds_in(right)) & (
            _FLOATS | _STRINGS
        ):
            return False
        is_fixed = right.kind == tree.CONSTANT
        if sign == "*":
            return is_fixed or left.kind == tree.CONSTANT
        if sign in rules.DIVISIONS:
            return is_fixed and type(right.detail) is int and right.detail != 0
        if sign in rules.SHIFTS and self.language.has_null_logic:  # whose dialects differ beyond
            return type(right.detail) is int and 0 <= right.detail < rules.WORD_BITS
        return True

    def _result_traits(self, node: Node) -> list[str]:
        kinds = {kind for operand in node.operands for kind in self._kinds_in(operand)}
        kinds |= {FLOAT for operand in node.operands if FLOAT in operand.traits}
        if node.detail in (*rules.BITWISE, *rules.SHIFTS, *rules.CASTS):
            return []
        if kinds & _FLOATS or node.detail == "/":
            return [FLOAT]
        if not self.language.converts:
            return [STRING] if kinds & _STRINGS and node.detail != "count" else []
        if kinds & _STRINGS:
            return [STRING] if node.detail == "+" else [FLOAT]
        return [tree.NAN] if NOTHING in kinds or node.detail in rules.DIVISIONS else []

    def _is_like_with_like(self, node: Node) -> bool:
        sides = [self._kinds_in(operand) for operand in node.operands]
        for one, other in (sides, sides[::-1]):
            if FLOAT in one and WHOLE in other:
                return False
            if not (one & _STRINGS and other & _NUMBERS):
                continue
            if not self.language.is_dynamic:
                return False
            converts = self.language.converts and node.kind == tree.COMPARE
            if converts and STRING in one and other & {WHOLE, FLOAT}:
                return False
        return True

    def _opaque(self, node: Node, *traits: str) -> Node:
        self.has_changed = True
        name, inherited, earlier = self.names.spelling(node.text), {tree.OPAQUE, *traits}, []
        for part in tree.nodes_in([node]):
            inherited |= part.traits & {tree.CALL, tree.EFFECT, tree.RENAMED}
            inherited |= {tree.EFFECT} if part.kind == tree.ASSIGN else set()
            if tree.RENAMED in part.traits or (
                part.kind == tree.RECALL and part.detail != part.text
            ):
                earlier.append(part.detail)
        if earlier:
            name += f", with {' and '.join(dict.fromkeys(earlier))}"
            inherited.add(tree.RENAMED)
        return node._replace(
            kind=tree.UNKNOWN,
            operands=tuple(dict.fromkeys(self._needs(node))),
            detail=name,
            traits=frozenset(inherited),
        )

    def _needs(self, node: Node) -> Iterator[Node]:
        """The unknowns that make this term raise where they are nothing, or as divisors 0."""
        language = self.language
        if node.kind == tree.UNKNOWN:
            yield from (x._replace(traits=x.traits & {tree.DIVISOR}) for x in node.operands)
        elif node.kind == tree.ARITHMETIC:
            yield from (own for operand in node.operands for own in self._needs(operand))
            kinds = self._kinds_in(node.operands[0]) | self._kinds_in(node.operands[1])
            if language.converts or language.has_null_logic or kinds & _STRINGS:
                return
            names = [tree.name(x.detail) for x in node.operands if x.kind == tree.UNKNOWN]
            yield from [] if language.has_pointers else names
            divides = (
                node.detail in (*rules.DIVISIONS, "/") and node.operands[1].kind == tree.UNKNOWN
            )
            if divides and (language.is_dynamic or not kinds & _FLOATS):
                yield names[-1].having(tree.DIVISOR)

    def with_owners_that_matter(self, node: Node) -> Node:
        """Keeps the owners of a member that may be nothing, and notes what else it depends on."""
        if node.kind != tree.UNKNOWN:
            return node.with_operands(self.with_owners_that_matter)
        owners = [owner for owner in node.operands if owner.detail in self.kinds.of]
        contents = {STRING} if self.language.has_pointers else {*_VALUE_KINDS}
        for owner in (owner for owner in owners if owner.detail != node.detail):
            has_content = self.kinds.of[owner.detail] & contents
            if has_content or len(self.kinds.equals(owner.detail)) > 1:
                node = node.having(tree.OPAQUE)
        signs = {tree.POINTER, TESTED} if self.language.has_pointers else {NOTHING}
        signs |= {TRUTH} if self.language.converts else set()
        kept = (x for x in owners if tree.DIVISOR in x.traits or signs & self.kinds.of[x.detail])
        return node._replace(operands=tuple(kept))


def _arithmetic_in(*roots: Node) -> list[Node]:
    return [node for node in tree.nodes_in(roots) if node.kind == tree.ARITHMETIC]
