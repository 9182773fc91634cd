"""What a condition means in Java. Names are longs; literals and casts can be ints."""

from __future__ import annotations

from math import inf, nan

from tree_sitter import Node as Syntax

from la_pregunta.languages.syntax_trees import Translator, child, unescaped, whole_number_in
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.tree import Node

_INT = "int"  # a trait of the nodes that have that type
_SIGNS = {"/": "quotient", "%": "remainder"}
_TYPES = {"byte": 8, "short": 16, "char": 16, "int": 32, "long": 64}
_FUNCTIONS = {"min": "min", "max": "max", "floorDiv": "floor", "floorMod": "modulo"}
_FLOATS = {"NaN": nan, "POSITIVE_INFINITY": inf, "NEGATIVE_INFINITY": -inf}


def parse(text: str, opening: str) -> Node:
    return _as_truth(_Translator(text).read(text))


def _as_truth(node: Node) -> Node:
    """Where a truth value is wanted, &, | and ^ join truth values."""
    if node.kind == tree.CHOICE:
        return node.with_operands(_as_truth)
    if node.kind != tree.ARITHMETIC or node.detail not in ("&", "|", "^"):
        return node
    joined = node.with_operands(lambda operand: tree.truth_of(_as_truth(operand)))
    return tree.truth_of(joined)._replace(is_bracketed=node.is_bracketed)


def _not_null(node: Node) -> Node:
    """An unknown that is unboxed or called on, which raises if it is null."""
    return node._replace(operands=(node,)) if node.kind == tree.UNKNOWN else node


def _is_number(node: Node) -> bool:
    return node.kind == tree.ARITHMETIC or (
        node.kind == tree.CONSTANT and type(node.detail) in (int, float)
    )


def _is_truth(node: Node) -> bool:
    return node.kind in (*tree.TRUTH_VALUED, tree.AND, tree.OR) or isinstance(node.detail, bool)


class _Translator(Translator):
    grammars = (("tree_sitter_java", "language"),)
    frame = ("class A{Object a=(", "\n);}")
    constants = {  # noqa: RUF012
        "null": tree.constant(None),
        "true": tree.constant(True),
        "false": tree.constant(False),
        "Integer.MAX_VALUE": tree.constant(2**31 - 1).having(_INT),
        "Integer.MIN_VALUE": tree.constant(-(2**31)).having(_INT),
        "Long.MAX_VALUE": tree.constant(2**63 - 1),
        "Long.MIN_VALUE": tree.constant(-(2**63)),
        **{
            f"{kind}.{name}": tree.constant(number).having(tree.FLOAT)
            for kind in ("Double", "Float")
            for name, number in _FLOATS.items()
        },
    }

    def test(self, syntax: Syntax) -> Node:
        return _as_truth(self.term(syntax))

    def whole_number(self, number: int) -> Node:
        return tree.constant(number).having(_INT)

    def on_decimal_integer_literal(self, syntax: Syntax, text: str) -> Node:
        digits = text.lower().replace("_", "")
        number, bits = whole_number_in(digits.rstrip("l")), 64 if digits.endswith("l") else 32
        if number is None:
            return tree.opaque(text)
        if digits[0] == "0" and number >> (bits - 1) == 1:  # such a literal spells its sign bit
            number -= 1 << bits
        return tree.constant(number, text).having(*[_INT] * (bits == 32 and number <= 2**31))

    on_hex_integer_literal = on_octal_integer_literal = on_decimal_integer_literal
    on_binary_integer_literal = on_decimal_integer_literal

    def on_decimal_floating_point_literal(self, syntax: Syntax, text: str) -> Node:
        number = float(text.replace("_", "").rstrip("fFdD"))
        if text.endswith(("f", "F")):
            return tree.constant(tree.single(number), text).having(tree.SINGLE)
        return tree.constant(number, text)

    def on_hex_floating_point_literal(self, syntax: Syntax, text: str) -> Node:
        return tree.opaque(text, tree.FLOAT)

    def on_character_literal(self, syntax: Syntax, text: str) -> Node:
        character = unescaped(text[1:-1], s=" ")
        if not character or len(character) > 1:
            return tree.opaque(text)
        return tree.constant(ord(character), text).having(tree.CHARACTER, _INT)

    def on_string_literal(self, syntax: Syntax, text: str) -> Node:
        string = None if text.startswith('"""') else unescaped(text[1:-1], s=" ")
        return tree.opaque(text, tree.STRING) if string is None else tree.constant(string, text)

    def on_ternary_expression(self, syntax: Syntax, text: str) -> Node:
        node = super().on_ternary_expression(syntax, text)
        return node.having(*node.operands[1].traits & node.operands[2].traits & {_INT})

    def on_field_access(self, syntax: Syntax, text: str) -> Node:
        owner = self.part(syntax, "object")
        is_length = self.text(child(syntax, "field")) == "length" and owner.text != "this"
        return tree.size(text, owner) if is_length else tree.member(text, owner)

    def on_array_access(self, syntax: Syntax, text: str) -> Node:
        return tree.member(text, self.part(syntax, "array"), self.part(syntax, "index"))

    def on_instanceof_expression(self, syntax: Syntax, text: str) -> Node:
        return tree.opaque(text, tree.PREDICATE)

    def on_cast_expression(self, syntax: Syntax, text: str) -> Node:
        kind = self.text(child(syntax, "type"))
        if kind not in _TYPES:
            return tree.opaque(text, *[tree.FLOAT] * (kind in ("float", "double")))
        sign = "unsigned" if kind == "char" else "signed"
        node = tree.arithmetic(text, sign, self.part(syntax, "value"), _TYPES[kind])
        return node if kind == "long" else node.having(_INT)

    def on_method_invocation(self, syntax: Syntax, text: str) -> Node:
        method = self.text(child(syntax, "name"))
        if syntax.child_by_field_name("object") is None:
            return tree.call(text, tree.name(method))
        owner = self.part(syntax, "object")
        match owner.text, method, self.arguments(syntax):
            case "Math", "abs", [operand]:
                node = tree.arithmetic(text, "abs", operand, 0)
                is_int = _INT in operand.traits
                return tree.arithmetic(text, "signed", node, 32).having(_INT) if is_int else node
            case "Math", _, [first, second] if method in _FUNCTIONS:
                node = tree.arithmetic(text, _FUNCTIONS[method], first, second)
                return node.having(*first.traits & second.traits & {_INT})
            case "Double" | "Float", "isNaN", [operand]:
                return tree.is_not_a_number(text, operand)
            case _, "equals", [other] if _is_string(owner):
                return tree.comparison(text, "===", owner, other)
            case _, "equals", [other] if _is_string(other) and owner.kind == tree.UNKNOWN:
                return tree.comparison(text, "===", _not_null(owner), other)
        node = tree.call(text, tree.member(f"{owner.text}.{method}", owner))
        return node.having(tree.SIZE) if method in ("size", "length") else node

    def comparison(self, text: str, sign: str, left: Node, right: Node) -> Node:
        if _is_truth(left) or _is_truth(right):
            left, right = _not_null(_as_truth(left)), _not_null(_as_truth(right))
        elif _is_number(left) or _is_number(right):
            left, right = _not_null(left), _not_null(right)
        return tree.comparison(text, sign, left, right)

    def arithmetic(self, text: str, sign: str, left: Node, right: Node) -> Node:
        is_shift = sign in ("<<", ">>", ">>>")
        is_int = _INT in left.traits and (is_shift or _INT in right.traits)
        bits = 32 if is_int else 64
        if is_shift:
            right = tree.arithmetic(f"{right.source} & {bits - 1}", "&", right, bits - 1)
        if sign == ">>>":
            left = tree.arithmetic(f"{left.source} >>> 0", "unsigned", left, bits)
        node = tree.arithmetic(text, _SIGNS.get(sign, sign[:2]), left, right)
        if is_int or sign in ("<<", ">>>"):
            node = tree.arithmetic(text, "signed", node, bits)
        if sign in ("&", "|", "^") and (_is_truth(left) or _is_truth(right)):
            return _as_truth(node)
        return node.having(_INT) if is_int else node


def _is_string(node: Node) -> bool:
    return node.kind == tree.CONSTANT and isinstance(node.detail, str)
