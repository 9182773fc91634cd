"""Finds what is legal in a language, and yet seldom what its author meant."""

from __future__ import annotations

import re
from collections.abc import Iterator

from la_pregunta.languages.language import Language
from la_pregunta.languages.meaning import rules
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.tree import Node
from la_pregunta.languages.terms.writing import outermost

_FOREIGN = re.compile(r"[<>=][^&|]*+(&&|\|\|)[^<>=]*+[<>=]")  # between two comparisons


def slips_in(root: Node, opening: str, language: Language) -> Iterator[str]:
    """`opening` is what stands before the condition."""
    is_declared = bool(re.search(r"\(.*[\w*&>]\s*\Z", opening))
    for test in tree.tests_in(root):
        if test.kind == tree.CONSTANT and type(test.detail) is str and test is not root:
            yield f"{test.text} stands as a test by itself, and is compared with nothing"
        if (
            test.kind == tree.ASSIGN
            and not (test.is_bracketed or is_declared)
            and language.name != "python"
        ):
            yield f"{test.text} assigns, and does not compare; that takes =="
        if language.has_null_logic and (found := _FOREIGN.search(outermost(test.text, language))):
            word = "AND" if found[1] == "&&" else "OR"
            yield f"in {test.text}, {found[1]} is not read as {word}, which it is only in MySQL"
    for node in tree.nodes_in([root]):
        if node.kind in (tree.COMPARE, tree.SAME):
            yield from _in_comparison(node, language)
        elif node.kind == tree.ARITHMETIC and node.detail in rules.BITWISE:
            yield from _in_bits(node, language)


def _is_bare_comparison(node: Node) -> bool:
    return len(node.written) > 1 and not node.is_bracketed


def _in_comparison(node: Node, language: Language) -> Iterator[str]:
    left, right = node.operands
    constants = [x.detail for x in node.operands if x.kind == tree.CONSTANT]
    if _is_bare_comparison(left):
        yield f"{node.text} compares the truth value of {left.text} with {right.text}"
    if language.has_null_logic and node.kind == tree.COMPARE and None in constants:
        yield f"{node.text} is never true, and never false; to ask for NULL, write IS NULL"
    has_sign = node.kind == tree.COMPARE  # and is no call of equals
    if language.name in ("c", "java") and has_sign and any(isinstance(x, str) for x in constants):
        what = "on a char *, " * language.has_pointers
        yield f"{node.text} is taken to compare the strings, but {what}it compares their addresses"


def _in_bits(node: Node, language: Language) -> Iterator[str]:
    for one, other in (node.operands, node.operands[::-1]):
        is_number = other.kind not in tree.TRUTH_VALUED and not other.written
        if _is_bare_comparison(one) and is_number:
            yield f"in {node.text}, {language.title} works out {one.text} first"
