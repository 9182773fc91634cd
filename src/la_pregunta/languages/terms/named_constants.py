"""Names such as `Kind.FILE`, which a program most likely gives values of their own."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import combinations, islice

from la_pregunta.languages.language import Language
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.kinds import Kinds
from la_pregunta.languages.terms.tree import Node

_CONSTANT = re.compile(
    r"(?:\w+(?:\.|::))*_*(?:[A-Z][A-Z0-9_]+|k[A-Z]\w+)|(?:\w+(?:\.|::))*[A-Z]\w*(?:\.|::)[A-Z]\w*|\w*b['\"].*"
)
_MOST_PAIRS = 500


def distinct_constants(
    roots: Sequence[Node], kinds: Kinds, language: Language
) -> list[tuple[str, str]]:
    """The pairs of named constants that are compared with one thing, but not with each other."""
    if language.has_null_logic:  # where capitals mean nothing
        return []
    compared = {
        frozenset(side.detail for side in node.operands if side.kind == tree.UNKNOWN)
        for node in tree.nodes_in(roots)
        if node.kind in (tree.COMPARE, tree.SAME)
    }
    groups = {id(names): names for names in map(kinds.equals, kinds.of)}
    pairs = (
        (first, second)
        for names in groups.values()
        for first, second in combinations(sorted(filter(_CONSTANT.fullmatch, names)), 2)
        if frozenset((first, second)) not in compared
    )
    return [*islice(pairs, _MOST_PAIRS)]
