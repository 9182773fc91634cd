"""Finds which kinds of value each unknown is taken to have, from what it meets.

Terms that are tested for equality share all their kinds. Terms that meet in arithmetic or in an
order share only whether they are whole numbers, floats or strings.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import isnan
from typing import Any

from la_pregunta.expr import operators as op
from la_pregunta.languages.language import Language
from la_pregunta.languages.meaning import rules, values
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.tree import (
    CHARACTER,
    FLOAT,
    NAN,
    NOTHING,
    OWNER,
    POINTER,
    PREDICATE,
    SIZE,
    STRING,
    TRUTH,
    WHOLE,
    Node,
)

OBJECT, FUNCTION = "object", "function"
TESTED = "tested"
ORDERED = "ordered"  # or used in arithmetic

_TYPED, _LOOSE, _STRICT = "typed", "loose", "strict"
_SHARED_BY_ORDER = {WHOLE, FLOAT, STRING, CHARACTER, ORDERED}
_KIND_OF_CLASS = {values.NOTHING: NOTHING, values.TRUTH: TRUTH, values.STRING: STRING}


class _Group:
    """Terms that share traits, as a set that can be joined to others (union-find)."""

    def __init__(self, traits: Iterable[str] = (), names: Iterable[str] = ()) -> None:
        self.traits = {*traits}
        self.names = [*names]
        self._parent: _Group | None = None

    def root(self) -> _Group:
        group = self
        while group._parent:
            group._parent = group._parent._parent or group._parent
            group = group._parent
        return group

    def join(self, other: _Group) -> None:
        smaller, larger = sorted((self.root(), other.root()), key=lambda x: len(x.names))
        if smaller is not larger:
            larger.traits |= smaller.traits
            larger.names += smaller.names
            smaller._parent = larger


class _Term:
    def __init__(self, traits: Iterable[str] = (), name: str | None = None) -> None:
        names = [] if name is None else [name]
        self.equal, self.related = _Group((), names), _Group((), names)
        self.add(*traits)

    def add(self, *traits: str) -> None:
        self.equal.root().traits.update(traits)
        self.related.root().traits.update(_SHARED_BY_ORDER.intersection(traits))

    def equate(self, other: _Term) -> None:
        self.equal.join(other.equal)
        self.related.join(other.related)

    @property
    def traits(self) -> set[str]:
        return self.equal.root().traits | self.related.root().traits


class Kinds:
    """`of` has the kinds of each unknown of some trees, with the traits that its spelling needs."""

    def __init__(self, roots: Iterable[Node], language: Language) -> None:
        self.language = language
        self._terms: dict[str, _Term] = {}
        self._own: dict[str, set[str]] = {}  # traits that are not shared
        for root in roots:
            self._test(root)
        self.of = {name: frozenset(self._kinds(name)) for name in self._terms}

    def equals(self, name: str) -> list[str]:
        """The unknowns that it is tested for equality with, also through others, and itself."""
        return self._terms[name].equal.root().names

    def relatives(self, name: str) -> list[str]:
        return self._terms[name].related.root().names

    def _test(self, node: Node) -> None:
        if node.kind in (tree.AND, tree.OR, tree.CHOICE):
            for operand in node.operands:
                self._test(operand)
        else:
            self._term(node).add(TESTED)

    def _term(self, node: Node) -> _Term:
        if node.kind == tree.CONSTANT:
            return _Term([*node.traits, _kind_of(node.detail)])
        if node.kind == tree.UNKNOWN:
            return self._unknown(node)
        if node.kind == tree.ARITHMETIC:
            return self._arithmetic(node)
        if node.kind in (tree.COMPARE, tree.SAME):
            self._compare(node)
        elif node.kind == tree.HAS_TYPE:
            self._term(node.operands[0]).add(_TYPED)
        elif node.kind == tree.NOT or (
            node.kind in (tree.AND, tree.OR) and not self.language.is_dynamic
        ):
            for operand in node.operands:
                self._test(operand)
        else:
            return self._selection(node)
        return _Term([TRUTH])

    def _unknown(self, node: Node) -> _Term:
        self._own.setdefault(node.detail, set()).update(node.traits)
        term = self._terms.setdefault(node.detail, _Term((), node.detail))
        term.add(*node.traits & {WHOLE, FLOAT, STRING, NOTHING, NAN, OWNER})
        term.add(*[TRUTH] * (PREDICATE in node.traits), *[WHOLE] * (SIZE in node.traits))
        return term

    def _selection(self, node: Node) -> _Term:
        """A node whose value is that of one of its operands."""
        term = _Term(node.traits & {FLOAT})
        for place, operand in enumerate(node.operands):
            is_last = place == len(node.operands) - 1
            if node.kind == tree.CHOICE and place % 2 == 0 and not is_last:
                self._test(operand)
                continue
            term.equate(self._term(operand))
            if not is_last and node.kind != tree.CHOICE:
                term.add(NOTHING if node.kind == tree.COALESCE else TESTED)
        return term

    def _arithmetic(self, node: Node) -> _Term:
        term = _Term([ORDERED] if node.detail == "+" else [ORDERED, WHOLE])
        for operand in node.operands:
            term.related.join(self._term(operand).related)
        if node.detail in (*rules.BITWISE, *rules.SHIFTS, *rules.CASTS):
            return _Term([WHOLE])
        is_fraction = node.detail in ("modulo", "remainder") and node.operands[1].detail == 1
        if FLOAT in node.traits or (is_fraction and not self.language.has_pointers):
            term.add(FLOAT)
        return term

    def _compare(self, node: Node) -> None:
        left, right = map(self._term, node.operands)
        if node.kind == tree.COMPARE and node.detail != op.EQUAL:
            left.related.join(right.related)
            left.add(ORDERED)
            return
        left.equate(right)
        constants = [x.detail for x in node.operands if x.kind == tree.CONSTANT]
        if self.language.converts and values.NOTHING not in map(values.class_of, constants):
            left.add(_STRICT if node.kind == tree.SAME else _LOOSE)
            if not constants and node.operands[0].text == node.operands[1].text:
                left.add(NAN)  # which is how JavaScript asks for it

    def _kinds(self, name: str) -> set[str]:
        language, own, traits = self.language, self._own[name], self._terms[name].traits
        if PREDICATE in own:
            return {TRUTH}
        kinds = traits & {WHOLE, FLOAT, STRING}
        if SIZE in own:
            kinds = {WHOLE, SIZE}
        elif _TYPED in traits:
            kinds |= {WHOLE, TRUTH, NOTHING, NAN, OBJECT, FUNCTION, STRING}
        elif {_LOOSE, _STRICT} <= traits:  # the two differ only between values of different types
            is_alone = ORDERED not in traits and len(self.equals(name)) == 1
            kinds |= {WHOLE, TRUTH, STRING} if is_alone else {TRUTH} if kinds else {WHOLE, TRUTH}
        elif TRUTH in traits and language.is_dynamic:
            kinds = (kinds or {WHOLE}) | {TRUTH}
        elif not kinds:
            kinds = self._default_kinds(name, traits)
        if language.converts and TESTED in traits and {WHOLE, STRING} <= kinds:
            kinds.add(NAN)  # since it is asked which of the false values it is
        if FLOAT in kinds:
            kinds = kinds - {WHOLE} | (set() if language.has_null_logic else {NAN})
        if language.has_null_logic or NOTHING in traits:
            kinds.add(NOTHING)
        return kinds | traits & {NAN, CHARACTER, POINTER, OWNER, TESTED, ORDERED}

    def _default_kinds(self, name: str, traits: set[str]) -> set[str]:
        """For a name that meets no number and no string."""
        language = self.language
        if OWNER in traits and not (language.has_pointers or traits & {ORDERED, TRUTH}):
            # One that is tested may be missing, and false stands for one that is empty.
            return {OBJECT, NOTHING, TRUTH} if TESTED in traits else {OBJECT}
        is_compared = len(self.relatives(name)) > 1 or ORDERED in traits
        has_truth_type = not (language.is_dynamic or language.has_pointers)
        if has_truth_type and traits & {TESTED, TRUTH} and ORDERED not in traits:
            return {TRUTH}
        return {TRUTH} if TESTED in traits and not (is_compared or TRUTH in traits) else {WHOLE}


def _kind_of(value: Any) -> str:
    if isinstance(value, float):
        return NAN if isnan(value) else FLOAT
    return _KIND_OF_CLASS.get(values.class_of(value), WHOLE)
