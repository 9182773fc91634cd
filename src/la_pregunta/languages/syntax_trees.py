"""What C, Java and JavaScript share: tree-sitter's parsers, and the syntax of C."""

from __future__ import annotations

import re
from functools import cache
from importlib import import_module
from importlib.machinery import PathFinder
from types import ModuleType
from typing import ClassVar

from tree_sitter import Language, Node as Syntax, Parser

from la_pregunta.languages.syntax_faults import overlooked_fault_in, recovery_in
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.tree import Node, UnreadableError

Grammar = tuple[str, str]  # a package, and its function that gives the grammar

_CONNECTIVES = {"&&": tree.AND, "||": tree.OR}
_RELATIONS = ("==", "!=", "===", "!==", "<", "<=", ">", ">=")
_ESCAPE = re.compile(
    r"\\(?:u\{(\w+)\}|u(\w{4})|U(\w{8})|x([0-9a-fA-F]{1,2})|([0-7]{1,3})|(.))", re.S
)
# The plain grammar would read `f<T>(x)` as two comparisons, and `"a" or b` as one string.
_NEEDS_EXTENSION = re.compile(
    r"\w<(?:[\w\s:,.*<>\[\]]|&(?!&))+>(?:\(|::)|\b(?:and|or|not|not_eq)\b"
)
_LESS = re.compile(r"(?<=\s)<\s")
_LETTERS = {"n": "\n", "t": "\t", "r": "\r", "b": "\b", "f": "\f", "v": "\v", "\n": ""}


class Translator:
    """Makes a tree of one condition. A method `on_TYPE` says what a type of syntax means.

    The condition is parsed between the two texts of `frame`, by the first grammar that can.
    """

    grammars: ClassVar[tuple[Grammar, ...]]
    frame: ClassVar[tuple[str, str]]
    constants: ClassVar[dict[str, Node]]  # by their text

    def __init__(self, text: str) -> None:
        self._source = text.join(self.frame).encode()

    def read(self, parsed: str) -> Node:
        """`parsed` is the text, or one of its length in which some parts are made plainer."""
        parsed = _LESS.sub("<=", parsed)  # which opens no template; the sign is read from the text
        source, start = parsed.join(self.frame).encode(), len(self.frame[0])
        end = start + len(parsed.rstrip().encode())
        farthest = 0, ""
        for grammar in self.grammars[:: -1 if _NEEDS_EXTENSION.search(parsed) else 1]:
            root = _parser(grammar).parse(source).root_node
            whole = root.named_descendant_for_byte_range(start, end)
            if root.has_error or not whole or whole.byte_range != (start, end):
                farthest = max(farthest, recovery_in(root, source, start, end))
            elif fault := overlooked_fault_in(whole, source, _parser(grammar).language):
                farthest = fault
                break
            else:
                return self.term(whole)
        position = len(source[start : max(start, farthest[0])].decode(errors="ignore"))
        raise UnreadableError(position, farthest[1])

    def text(self, syntax: Syntax) -> str:
        return self._source[syntax.start_byte : syntax.end_byte].decode()

    def part(self, syntax: Syntax, field: str) -> Node:
        return self.term(child(syntax, field))

    def term(self, syntax: Syntax) -> Node:
        text = self.text(syntax)
        if text in self.constants:
            return self.constants[text]._replace(text=text)
        translate = getattr(self, f"on_{syntax.type}", None)
        node: Node = translate(syntax, text) if translate else tree.opaque(text)
        return node

    def test(self, syntax: Syntax) -> Node:
        """A term that stands where a truth value is wanted."""
        return self.term(syntax)

    def arithmetic(self, text: str, sign: str, left: Node, right: Node) -> Node:
        raise NotImplementedError

    def comparison(self, text: str, sign: str, left: Node, right: Node) -> Node:
        return tree.comparison(text, sign, left, right)

    def on_identifier(self, syntax: Syntax, text: str) -> Node:
        return tree.name(text)

    on_this = on_super = on_identifier

    def on_parenthesized_expression(self, syntax: Syntax, text: str) -> Node:
        if syntax.named_child_count != 1:
            return tree.opaque(text)
        return self.term(syntax.named_children[0])._replace(is_bracketed=True)

    def on_binary_expression(self, syntax: Syntax, text: str) -> Node:
        sign = self.sign_of(syntax)
        if sign in _CONNECTIVES:
            operands, written = [], self.text(child(syntax, "operator"))
            while syntax.type == "binary_expression" and self.sign_of(syntax) == sign:
                operands.append(child(syntax, "right"))
                syntax = child(syntax, "left")
            tests = map(self.test, [syntax, *reversed(operands)])
            return tree.junction(_CONNECTIVES[sign], text, tests, written)
        left, right = self.part(syntax, "left"), self.part(syntax, "right")
        if sign in _RELATIONS:
            node = self.comparison(text, sign, left, right)
            return node._replace(written=(left.source, sign, right.source))
        return self.arithmetic(text, sign, left, right)

    def sign_of(self, syntax: Syntax) -> str:
        return self.text(child(syntax, "operator")).strip()

    def on_unary_expression(self, syntax: Syntax, text: str) -> Node:
        sign, operand = self.sign_of(syntax), syntax.named_children[-1]
        if sign == "!":
            return tree.negation(text, self.test(operand), self.text(child(syntax, "operator")))
        if sign not in ("-", "+", "~"):
            return tree.opaque(text)
        other = self.whole_number(1 if sign == "+" else -1)
        return self.arithmetic(text, "^" if sign == "~" else "*", self.term(operand), other)

    def whole_number(self, number: int) -> Node:
        return tree.constant(number)

    def on_ternary_expression(self, syntax: Syntax, text: str) -> Node:
        if syntax.child_by_field_name("consequence") is None:
            return tree.opaque(text)
        branches = (self.part(syntax, field) for field in ("consequence", "alternative"))
        return tree.junction(
            tree.CHOICE, text, (self.test(child(syntax, "condition")), *branches), "?"
        )

    def on_assignment_expression(self, syntax: Syntax, text: str) -> Node:
        target = self.part(syntax, "left")
        is_plain = target.kind == tree.UNKNOWN and tree.OPAQUE not in target.traits
        if not is_plain or syntax.children[1].type != "=":
            return tree.opaque(text)
        return Node(tree.ASSIGN, text, (self.part(syntax, "right"),), target.text)

    def arguments(self, syntax: Syntax) -> list[Node]:
        return [*map(self.term, child(syntax, "arguments").named_children)]


def child(syntax: Syntax, field: str) -> Syntax:
    found = syntax.child_by_field_name(field)
    assert found is not None
    return found


def unescaped(body: str, **more_letters: str) -> str | None:
    """The characters between the quotes of a literal, or None if an escape is no character."""

    def character(escape: re.Match[str]) -> str:
        if escape[6] is not None:
            return (_LETTERS | more_letters).get(escape[6], escape[6])
        return chr(int(escape[escape.lastindex or 0], 8 if escape[5] else 16))

    try:
        return _ESCAPE.sub(character, body).encode("utf-16", "surrogatepass").decode("utf-16")
    except ValueError:
        return None


def whole_number_in(digits: str) -> int | None:
    """Reads a literal without its suffix. A first 0 makes it octal."""
    try:
        return int(digits, 8 if digits[0] == "0" and digits.isdigit() else 0)
    except ValueError:
        return None


@cache
def _parser(grammar: Grammar) -> Parser:
    package, function = grammar
    return Parser(Language(getattr(_binding_of(package) or import_module(package), function)()))


def _binding_of(package: str) -> ModuleType | None:
    """Its compiled part alone. What the rest imports would add a sixth to a short run."""
    whole = PathFinder.find_spec(package)
    spec = whole and PathFinder.find_spec(f"{package}._binding", whole.submodule_search_locations)
    if not spec or not spec.loader or not (module := spec.loader.create_module(spec)):
        return None
    spec.loader.exec_module(module)
    return module
