"""Proposes shorter conditions. Whether one means the same is for the caller to find out.

Every proposal has some of the condition's tests, in the order in which they first come.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from la_pregunta.expr import operators as op
from la_pregunta.languages.language import Language
from la_pregunta.languages.terms import tree, writing
from la_pregunta.languages.terms.tree import Node

_DUAL = {tree.AND: tree.OR, tree.OR: tree.AND}
_DENIALS = {"==": "!=", "===": "!==", "=": "<>", "is": "is not"}
_DENIALS |= {word: f"not {word}" for word in ("in", "like", "between")}
_DENIALS |= {denial: sign for sign, denial in _DENIALS.items()}
_OPPOSITES = {"<": ">=", ">=": "<", ">": "<=", "<=": ">"}
_WITH_OTHER_BOUND = {"<": "<=", "<=": "<", ">": ">=", ">=": ">"}
_TRUTHS = ("true", "false")
_LONGEST_GUARD = 3  # tests
_SIGN_OF = {operator: sign for sign, operator in tree.RELATIONS.items()}


class Shortener:
    """Writes each connective as `original` does. With `is_dense`, && has no spaces around it."""

    def __init__(self, original: Node, language: Language, is_dense: bool = False) -> None:
        self.language = language
        self._counts: dict[str, tuple[int, int]] = {}
        gaps = re.findall(r"(\s?)(?:&&|\|\|)(\s?)", language.masked(original.text))
        self.gap = "" if is_dense or (gaps and not any(map(any, gaps))) else " "
        usual = dict(zip((tree.NOT, tree.AND, tree.OR), language.signs, strict=True))
        own = {x.kind: x.written[0] for x in tree.nodes_in([original]) if x.is_connective}
        is_lower = any(sign.islower() for sign in own.values())
        self.signs = {kind: x.lower() if is_lower else x for kind, x in usual.items()} | own

    def size_of(self, node: Node) -> tuple[int, int, int]:
        """Of two conditions, the one with the lesser size is the simpler."""
        tests, negations = self._counts_in(node)
        return tests, len("".join(node.text.split())), negations

    def _counts_in(self, node: Node) -> tuple[int, int]:
        """Its tests and its negations. A choice counts as a test besides its parts."""
        if not (node.is_connective or _is_choice(node)):
            return int(node.kind != tree.CONSTANT), 0
        if node.text not in self._counts:
            tests, negations = map(sum, zip(*map(self._counts_in, node.operands), strict=True))
            self._counts[node.text] = tests + _is_choice(node), negations + (node.kind == tree.NOT)
        return self._counts[node.text]

    def proposals(self, root: Node) -> Iterator[Node]:
        for value, text in enumerate(self.language.truths):
            yield tree.constant(bool(value), text)
        yield from self._variants(root)

    def rewritten(self, node: Node) -> Node:
        """The same condition, with this shortener's signs and gaps."""
        if not node.is_connective:
            return node
        operands = [*map(self.rewritten, node.operands)]
        own = self._not(operands[0]) if node.kind == tree.NOT else self.joined(node.kind, operands)
        return own._replace(is_bracketed=node.is_bracketed)

    def joined(self, kind: str, operands: Sequence[Node]) -> Node:
        flat = [x for own in operands for x in _operands(own, kind)]
        if len(flat) == 1:
            return flat[0]
        sign = self.signs[kind]
        return writing.joined(kind, flat, sign, " " if sign.isalpha() else self.gap, self.language)

    def _not(self, node: Node) -> Node:
        return writing.negated(node, self.signs[tree.NOT], self.language)

    def _variants(self, node: Node) -> Iterator[Node]:
        if node.is_connective and node.kind == tree.NOT:
            yield self._denied(node.operands[0], may_turn_orders=True)
            yield self._denied(node.operands[0], may_turn_orders=False)
            yield from map(self._not, self._variants(node.operands[0]))
        elif node.is_connective:
            yield from self._of_junction(node.kind, _operands(node, node.kind))
        elif _is_choice(node):
            yield from self._of_choice(*map(self._safe, node.operands))
            for place, part in enumerate(node.operands):
                for variant in self._variants(part) if part.is_connective else ():
                    parts = [*node.operands[:place], variant, *node.operands[place + 1 :]]
                    yield writing.chosen(parts, node.written[0])._replace(is_bracketed=True)
        elif _is_chain(node):
            yield from map(_standing_alone, node.operands)
        else:
            yield from self._without_truth_constant(node)

    def _of_junction(self, kind: str, operands: list[Node]) -> Iterator[Node]:
        places = range(len(operands) - 1, -1, -1)  # so that of two equal tests the first stays
        for place in places:
            yield self.joined(kind, operands[:place] + operands[place + 1 :])
        for place in places:
            for variant in self._variants(operand := operands[place]):
                is_alike = variant.kind == operand.kind and variant.is_connective
                own = variant._replace(is_bracketed=operand.is_bracketed) if is_alike else variant
                yield self.joined(kind, [*operands[:place], own, *operands[place + 1 :]])
        yield from self._with_guard_first(kind, operands)
        for place in range(len(operands) - 1):
            for both in self._merged(kind, *operands[place : place + 2]):
                yield self.joined(kind, [*operands[:place], both, *operands[place + 2 :]])

    def _with_guard_first(self, kind: str, operands: list[Node]) -> Iterator[Node]:
        """`p && p.ok || !p` is `!p || p.ok`: a later operand takes the place of its denial."""
        subjects = [_subjects(operand) for operand in operands]
        for place, operand in enumerate(operands):
            parts = _operands(operand, _DUAL[kind])
            is_denied = operand.is_connective and operand.kind == tree.NOT
            parts = _operands(operand.operands[0], kind) if is_denied else parts
            for cut in range(1, min(len(parts), _LONGEST_GUARD + 1)):
                guarded = _subjects(*parts[:cut])
                for later in (x for x in range(place + 1, len(operands)) if subjects[x] == guarded):
                    rest = self.joined(kind if is_denied else _DUAL[kind], parts[cut:])
                    own = [operands[later], self._not(rest) if is_denied else rest]
                    others = operands[place + 1 : later] + operands[later + 1 :]
                    yield self.joined(kind, [*operands[:place], *own, *others])

    def _merged(self, kind: str, first: Node, second: Node) -> Iterator[Node]:
        """Two neighbours as one, with what they share factored out."""
        dual = _DUAL[kind]
        left, right = _operands(first, dual), _operands(second, dual)
        for step in (1, -1):  # at their beginning, and at their end
            ones, others = left[::step], right[::step]
            shared = 0
            while shared < min(len(ones), len(others)) - 1 and _same(ones[shared], others[shared]):
                shared += 1
            if shared:
                rests = [self.joined(dual, own[shared:][::step]) for own in (ones, others)]
                yield self.joined(dual, [*ones[:shared], self.joined(kind, rests)][::step])
        if len(first.written) > 1 and {*first.written[::2]} == {*second.written[::2]}:
            yield from self._one_comparison(first, second)

    def _one_comparison(self, first: Node, second: Node) -> Iterator[Node]:
        """`x < y || x == y` is `x <= y`, and `x < y || x > y` is `x != y`."""
        orders = [x for x in (first, second) if _is_order(x)]
        for order in orders:
            yield _with_order(order, _WITH_OTHER_BOUND)
        if len(orders) == 2 and self._has_total_order(first):
            sign = "=" if self.language.has_null_logic else "=="
            text, written = _with_sign(first, sign)
            equal = first._replace(text=text, written=written, detail=op.EQUAL)
            yield from (equal, self._denied(equal, may_turn_orders=False))

    def _of_choice(self, test: Node, then: Node, otherwise: Node) -> Iterator[Node]:
        denied = self._denied(test, may_turn_orders=False)
        yield from (then, otherwise, test, denied)
        yield self.joined(tree.AND, [test, then])
        yield self.joined(tree.OR, [test, otherwise])
        yield self.joined(tree.OR, [denied, then])
        yield self.joined(tree.AND, [denied, otherwise])

    def _without_truth_constant(self, node: Node) -> Iterator[Node]:
        """`ready == true` may be just `ready`."""
        core = node.operands[0] if node.kind == tree.NOT else node
        if len(node.written) > 1 and core.kind in (tree.COMPARE, tree.SAME):
            for one, other in (core.operands, core.operands[::-1]):
                is_constant = other.kind == tree.CONSTANT and other.text.lower() in _TRUTHS
                if is_constant and one.source in node.written:
                    yield self._safe(one)
                    yield self._denied(self._safe(one), may_turn_orders=False)

    def _safe(self, node: Node) -> Node:
        """A part of a test, which may bind more loosely than a connective."""
        return node if node.is_connective else node._replace(is_bracketed=True)

    def _denied(self, node: Node, may_turn_orders: bool) -> Node:
        if node.is_connective and node.kind == tree.NOT:
            return node.operands[0]
        if node.is_connective:
            operands = [self._denied(operand, may_turn_orders) for operand in node.operands]
            return self.joined(_DUAL[node.kind], operands)
        sign = node.written[1] if len(node.written) > 1 else ""
        if sign.lower() in _DENIALS:
            denial = _DENIALS[sign.lower()]
            if self.language.has_null_logic:
                denial = {"==": "="}.get(denial, denial.upper() if sign.isupper() else denial)
            text, written = _with_sign(node, denial)
            return Node(tree.NOT, text, (node._replace(written=()),), written=written)
        if may_turn_orders and _is_order(node) and self._has_total_order(node):
            return _with_order(node, _OPPOSITES)
        return self._not(node)

    def _has_total_order(self, node: Node) -> bool:
        """A set in Python, or undefined in JavaScript, is neither less nor greater nor equal."""
        has_constant = any(operand.kind == tree.CONSTANT for operand in node.operands)
        return not self.language.is_dynamic or (has_constant and not self.language.converts)


def _operands(node: Node, kind: str) -> list[Node]:
    if not (node.is_connective and node.kind == kind):
        return [node]
    return [own for operand in node.operands for own in _operands(operand, kind)]


def _same(first: Node, second: Node) -> bool:
    return first.text.replace(" ", "") == second.text.replace(" ", "")


def _with_order(node: Node, changed: dict[str, str]) -> Node:
    text, written = _with_sign(node, changed[node.written[1]])
    relation = tree.RELATIONS[changed[_SIGN_OF[node.detail]]]
    return node._replace(text=text, written=written, detail=relation)


def _with_sign(comparison: Node, sign: str) -> tuple[str, tuple[str, str, str]]:
    """Its text and its parts with another sign, which has spaces around it if the old one had."""
    left, old, right = comparison.written
    is_dense = comparison.text == left + old + right and not left.endswith("!")
    gap = "" if is_dense and not sign[0].isalpha() else " "
    return gap.join([left, sign, right]), (left, sign, right)


def _is_choice(node: Node) -> bool:
    return node.kind == tree.CHOICE and len(node.written) == 1


def _is_chain(node: Node) -> bool:
    """Whether it is like Python's `0 < x < 9`."""
    links = node.operands if node.kind == tree.AND else ()
    return bool(links) and all(
        len(x.written) > 1 and len(y.written) > 1 and x.written[2] == y.written[0]
        for x, y in pairwise(links)
    )


def _standing_alone(link: Node) -> Node:
    """A link of a chain, which now works out the value that it shared with the one before."""
    if link.kind == tree.RECALL and link.detail == link.operands[0].source:
        return link.operands[0]
    is_comparison = link.kind in (tree.NOT, tree.COMPARE, tree.SAME)
    return link.with_operands(_standing_alone) if is_comparison else link


def _is_order(node: Node) -> bool:
    return node.kind == tree.COMPARE and len(node.written) > 1 and node.written[1] in _OPPOSITES


def _subjects(*nodes: Node) -> set[str]:
    return {unknown.detail for unknown in tree.unknowns_in(nodes)}
