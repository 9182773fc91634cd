"""What the names of conditions from programs were taken for, and their values as source text."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from la_pregunta.errors import printable
from la_pregunta.expr.source import Source
from la_pregunta.languages.language import Language
from la_pregunta.languages.meaning.condition import Condition, conditions_in, language_of
from la_pregunta.languages.meaning.values import spelling
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.kinds import FUNCTION, OBJECT, Kinds


def source_texts(assignment: Mapping[str, Any], sources: Sequence[Source]) -> dict[str, str]:
    """Each value as its language spells it."""
    conditions = conditions_in(source.dag for source in sources)
    language, kinds = language_of(conditions), _kinds(conditions)
    texts = {}
    for name, value in assignment.items():
        own = kinds.of.get(name, frozenset())
        value = None if tree.POINTER in own and value == 0 else value
        texts[name] = printable(spelling(value, language, tree.CHARACTER in own))
    return texts


def names_taken_for(sources: Sequence[Source]) -> dict[str, str]:
    conditions = conditions_in(source.dag for source in sources)
    if not conditions:
        return {}
    language = language_of(conditions)
    taken = {name: _description(own, language) for name, own in _kinds(conditions).of.items()}
    unknowns = tree.unknowns_in(condition.tree for condition in conditions)
    return taken | {
        x.detail: f"opaque, {taken[x.detail]}" for x in unknowns if tree.OPAQUE in x.traits
    }


def overflow_line(sources: Sequence[Source]) -> Iterator[str]:
    nodes = tree.nodes_in(x.tree for x in conditions_in(source.dag for source in sources))
    if any(node.kind == tree.ARITHMETIC and node.detail in ("+", "-", "*", "<<") for node in nodes):
        yield "Sums and products are taken not to overflow.\n"


def _kinds(conditions: Sequence[Condition]) -> Kinds:
    return Kinds([condition.tree for condition in conditions], language_of(conditions))


def _description(kinds: frozenset[str], language: Language) -> str:
    whole = "any exact whole number" if language.converts else "any 64-bit whole number"
    words = {
        tree.WHOLE: "any size" if tree.SIZE in kinds else whole,
        tree.FLOAT: "any float",
        tree.STRING: "any string",
        tree.TRUTH: "true or false",
        OBJECT: "an object",
        FUNCTION: "a function",
        tree.NAN: "NaN",
        tree.NOTHING: "null or undefined" if language.converts else language.nothing,
    }
    return ", or ".join(word for kind, word in words.items() if kind in kinds)
