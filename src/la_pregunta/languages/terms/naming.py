"""Gives each unknown its name, so that two have one name just if they are taken to agree.

Texts that differ only in spacing agree. After an assignment, its target is the value that was
assigned, and whatever else mentions the target is a new unknown. So is each `i++`.
"""

from __future__ import annotations

import re
from collections import Counter

from la_pregunta.languages.language import Language
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.tree import Node

# For each name that has changed: the text that changed it, and its value if that is certain.
Changes = dict[str, tuple[str, Node | None]]

_WORD = re.compile(r"[\w$]+")
_STEP = re.compile(r"\+\+|--")
_QUOTES = (r"""(?<!\S)'([^'"\\]*)'(?!\S)""", r'"\1"')
# Other ways to write one thing, as patterns over its tokens with a space between each two.
_SYNONYMS = {
    "python": [_QUOTES],
    "c": [(r"^\( \* (\w+) \) \.", r"\1 - >"), (r"^(\w+) \[ 0 \]$", r"* \1")],
    "javascript": [_QUOTES, (r'(?<=[\w$] )\[ "([A-Za-z_$][\w$]*)" \]', r". \1")],
}


class Names:
    """The names of all conditions of one question."""

    def __init__(self, language: Language) -> None:
        self.language = language
        self._first_spelling: dict[str, str] = {}
        self.effects: Counter[str] = Counter()  # how often each `i++` has come
        self._assignments: Counter[str] = Counter()  # and each assignment in this condition
        self._tokens = re.compile(rf"({language.strings})|[\w$]+|\S", re.DOTALL)

    def named(self, root: Node) -> Node:
        self._assignments.clear()
        return self._visit(root, {})[0]

    def spelling(self, text: str) -> str:
        """The first text that had these tokens. SQL does not mind their case."""
        is_caseless = self.language.has_null_logic
        tokens = [
            found[0].lower() if is_caseless and not found[1] else found[0]
            for found in self._tokens.finditer(text)
        ]
        key = " ".join(tokens)
        for pattern, plain in _SYNONYMS.get(self.language.name, ()):
            key = re.sub(pattern, plain, key)
        spaced = re.sub(rf"({self.language.strings})|\s+", lambda x: x[1] or " ", text)
        return self._first_spelling.setdefault(key, spaced.replace("\n", r"\n"))

    def _visit(self, node: Node, changes: Changes) -> tuple[Node, Changes, Changes]:
        """Returns the node with its names, and the changes where it is false and where true."""
        if node.kind == tree.UNKNOWN:
            node, changes = self._unknown(node, changes)
            return node, changes, changes
        if node.kind == tree.NOT:
            operand, if_false, if_true = self._visit(node.operands[0], changes)
            return node._replace(operands=(operand,)), if_true, if_false
        if node.kind in (tree.AND, tree.OR):
            return self._junction(node, changes)
        operands = []
        for place, operand in enumerate(node.operands):
            named, *after = self._visit(operand, changes)
            may_be_skipped = place > 0 and node.kind in (tree.CHOICE, tree.COALESCE)
            changes = _merged(*after, *([changes] if may_be_skipped else []))
            operands.append(named)
        node = node._replace(operands=tuple(operands))
        if node.kind == tree.ASSIGN:
            target, cause = self.spelling(node.detail), self.spelling(node.text)
            self._assignments[cause] += 1
            cause = _numbered(cause, self._assignments[cause])
            changes = changes | {target: (cause, operands[0])} | self._stale(target, cause, changes)
        return node, changes, changes

    def _junction(self, node: Node, changes: Changes) -> tuple[Node, Changes, Changes]:
        goes_on_if = node.kind == tree.AND
        operands, exits = [], []
        for operand in node.operands:
            named, *after = self._visit(operand, changes)
            operands.append(named)
            exits.append(after[not goes_on_if])
            changes = after[goes_on_if]
        ends = (_merged(*exits), changes) if goes_on_if else (changes, _merged(*exits))
        return node._replace(operands=tuple(operands)), *ends

    def _unknown(self, node: Node, changes: Changes) -> tuple[Node, Changes]:
        name = self.spelling(node.detail)
        cause, value = changes.get(name, ("", None))
        if value is not None:
            recalled = f"{name} after {cause}"
            return node._replace(kind=tree.RECALL, operands=(value,), detail=recalled), changes
        masked = self.language.masked(name)
        causes = [cause for target, (cause, _) in changes.items() if self._mentions(name, target)]
        node = node._replace(detail=name, operands=() if causes else self._owners(node))
        if causes:
            name = f"{name} after {' and '.join(dict.fromkeys(causes))}"
            node = node._replace(detail=name).having(tree.OPAQUE, tree.RENAMED)
        targets = [
            target
            for found in (
                re.finditer(self.language.changes, masked) if self.language.changes else ()
            )
            for target in filter(None, found.groups())
        ]
        is_new = tree.EFFECT in node.traits or (targets and _STEP.search(masked))
        node = node.having(tree.OPAQUE, tree.EFFECT) if targets else node
        if is_new:
            self.effects[name] += 1
            name = _numbered(name, self.effects[name])
            node = node._replace(detail=name).having(tree.RENAMED)
        for target in targets:
            changes = changes | self._stale(target, name, changes) | {target: (name, None)}
        return node, changes

    def _owners(self, node: Node) -> tuple[Node, ...]:
        owners: list[Node] = []
        while node.operands:
            node = node.operands[0]
            role = tree.ANCESTOR if owners else tree.PARENT
            owners.append(tree.name(self.spelling(node.detail)).having(role))
        return tuple(owners)

    def _stale(self, target: str, cause: str, changes: Changes) -> Changes:
        """The members of a changed name, which no longer have the values that they were given."""
        others = [other for other in changes if other != target and self._mentions(other, target)]
        return dict.fromkeys(others, (cause, None))

    def _mentions(self, text: str, target: str) -> bool:
        """Any entry of an array may be the one that was changed."""
        return {*_WORD.findall(target.partition("[")[0])} <= {*_WORD.findall(text)}


def _numbered(text: str, count: int) -> str:
    return f"{text} ({count})" if count > 1 else text


def _merged(first: Changes, *others: Changes) -> Changes:
    """The changes after one of several ways was taken."""
    merged = first
    for other in others:
        if other is not merged:
            differing = {x for x in (*merged, *other) if merged.get(x) is not other.get(x)}
            causes = {
                target: sorted({way[target][0] for way in (merged, other) if target in way})
                for target in differing
            }
            merged = merged | {x: (" or ".join(own), None) for x, own in sorted(causes.items())}
    return merged
