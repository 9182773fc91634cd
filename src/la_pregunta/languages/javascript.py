"""What a condition means in JavaScript and in TypeScript."""

from __future__ import annotations

import re
from math import inf, nan

from tree_sitter import Node as Syntax

from la_pregunta.languages.language import JAVASCRIPT
from la_pregunta.languages.meaning.values import UNDEFINED
from la_pregunta.languages.syntax_trees import Translator, child, unescaped, whole_number_in
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.tree import Node

# TypeScript's `b!` is just `b`. It is hidden from the parser, which reads `a || b!` as `(a || b)!`.
_NON_NULL = re.compile(r"(?<=[\w$)\]])!(?![=!\w$])")
_BITS = 32  # on which the bitwise operators work
_EXACT = 2**53  # up to which whole numbers are
_TYPE_NAMES = ("undefined", "boolean", "number", "string", "object", "function")
_ROUNDING = {"Math.trunc": "quotient", "Math.floor": "floor"}
_CHAINS = {"member_expression": "object", "subscript_expression": "object"}
_CHAINS |= {"call_expression": "function"}


def parse(text: str, opening: str) -> Node:
    parsed = text
    for found in _NON_NULL.finditer(JAVASCRIPT.masked(text)):
        parsed = f"{parsed[: found.start()]} {parsed[found.end() :]}"
    return _Translator(text).read(parsed)


class _Translator(Translator):
    grammars = (
        ("tree_sitter_javascript", "language"),
        ("tree_sitter_typescript", "language_typescript"),
    )
    frame = ("async function* f(){(", "\n)}")
    constants = {  # noqa: RUF012
        "null": tree.constant(None),
        "undefined": tree.constant(UNDEFINED),
        "void 0": tree.constant(UNDEFINED),
        "true": tree.constant(True),
        "false": tree.constant(False),
        "NaN": tree.constant(nan),
        "Infinity": tree.constant(inf),
    }

    def term(self, syntax: Syntax) -> Node:
        node = super().term(syntax)
        if not re.match(rb"!(?!=)", self._source[syntax.end_byte : syntax.end_byte + 2]):
            return node
        if syntax.type == "parenthesized_expression":
            node = node._replace(written=(), is_bracketed=False)
        return node._replace(text=f"{self.text(syntax)}!")

    def on_number(self, syntax: Syntax, text: str) -> Node:
        digits = text.replace("_", "")
        if digits.endswith("n"):
            return tree.opaque(text)
        whole = whole_number_in(digits)
        if whole is not None and whole <= _EXACT:
            return tree.constant(whole, text)
        number = float(digits) if whole is None else float(min(whole, 2**1023))
        is_whole = "." not in digits and number <= _EXACT and number.is_integer()
        return tree.constant(int(number) if is_whole else number, text)

    def on_string(self, syntax: Syntax, text: str) -> Node:
        string = None if text[0] == "`" and "${" in text else unescaped(text[1:-1])
        return tree.opaque(text, tree.STRING) if string is None else tree.constant(string, text)

    on_template_string = on_string

    def on_non_null_expression(self, syntax: Syntax, text: str) -> Node:
        """TypeScript's `a!`, `a as T` and `a satisfies T` are all just `a`."""
        return self.term(syntax.named_children[0])._replace(
            text=text, written=(), is_bracketed=False
        )

    on_as_expression = on_satisfies_expression = on_non_null_expression

    def on_member_expression(self, syntax: Syntax, text: str) -> Node:
        """A chain of members and calls. It ends as undefined at a `?.` after nothing."""
        skips: list[Node] = []
        node = self._link(syntax, skips)
        if not skips:
            return node
        branches = [part for skip in skips for part in (skip, self.constants["undefined"])]
        return tree.junction(tree.CHOICE, text, [*branches, node])

    on_subscript_expression = on_call_expression = on_member_expression

    def _link(self, syntax: Syntax, skips: list[Node]) -> Node:
        if syntax.type not in _CHAINS:
            return self.term(syntax)
        before = child(syntax, _CHAINS[syntax.type])
        owner, ending = (
            self._link(before, skips),
            self.text(syntax)[len(self.text(before)) :].lstrip("!").strip(),
        )
        if ending.startswith("?."):
            skips.append(
                tree.comparison(f"{owner.text} == null", "==", owner, self.constants["null"])
            )
            ending = ending[2:] if ending[2:].lstrip()[0] in "([" else ending[1:]
        is_name = owner.kind == tree.UNKNOWN and not owner.is_bracketed
        text = (owner.detail if is_name else owner.source) + ending
        if syntax.type == "subscript_expression":
            return tree.member(text, owner, self.part(syntax, "index"))
        if syntax.type == "call_expression":
            return self._call(syntax, text, owner)
        is_length = ending == ".length" and owner.text != "this"
        return tree.size(text, owner) if is_length else tree.member(text, owner)

    def _call(self, syntax: Syntax, text: str, function: Node) -> Node:
        match function.text, self.arguments(syntax) if "..." not in text else None:
            case "Boolean", [operand]:
                return tree.truth_of(operand)._replace(text=text)
            case "Math.abs", [operand]:
                return tree.arithmetic(text, "abs", operand, 0)
            case "Math.min" | "Math.max", [_, _, *_] as operands:
                return tree.extreme(text, function.text[-3:], operands)
            case "Number.isNaN", [operand]:
                return tree.is_not_a_number(text, operand)
            case "isNaN", [operand]:
                number = operand.having(tree.FLOAT, tree.NOTHING)
                own = tree.comparison(f"!{text}", "<=", number, self.constants["Infinity"])
                return tree.negation(text, own)
            case word, [Node(kind=tree.ARITHMETIC, detail="/") as own] if word in _ROUNDING:
                return tree.arithmetic(text, _ROUNDING[word], *own.operands)
        return tree.call(text, function)

    def on_binary_expression(self, syntax: Syntax, text: str) -> Node:
        sign, sides = self.sign_of(syntax), [child(syntax, "left"), child(syntax, "right")]
        for one, other in (sides, sides[::-1]) if sign in ("==", "===", "!=", "!==") else ():
            is_typeof = one.type == "unary_expression" and self.sign_of(one) == "typeof"
            if is_typeof and other.type == "string" and self.term(other).detail in _TYPE_NAMES:
                subject = self.part(one, "argument")
                node = Node(tree.HAS_TYPE, text, (subject,), self.term(other).detail)
                node = tree.negation(text, node) if sign[0] == "!" else node
                return node._replace(written=(self.text(sides[0]), sign, self.text(sides[1])))
        return super().on_binary_expression(syntax, text)

    def arithmetic(self, text: str, sign: str, left: Node, right: Node) -> Node:
        if sign == "??":
            return tree.junction(tree.COALESCE, text, (left, right))
        if sign in ("in", "instanceof"):
            has_owner = sign == "instanceof" and left.kind == tree.UNKNOWN
            return tree.opaque(text, tree.PREDICATE)._replace(operands=left.operands * has_owner)
        if sign not in ("&", "|", "^", "<<", ">>", ">>>"):
            return tree.arithmetic(text, "remainder" if sign == "%" else sign, left, right)
        cast = "unsigned" if sign == ">>>" else "signed"
        left = tree.arithmetic(
            f"{left.source} {'>>>' if sign == '>>>' else '|'} 0", cast, left, _BITS
        )
        if len(sign) == 1:
            right = tree.arithmetic(f"{right.source} | 0", "signed", right, _BITS)
        else:
            right = tree.arithmetic(
                f"{right.source} & 31", "unsigned", right, _BITS.bit_length() - 1
            )
        return tree.arithmetic(text, cast, tree.arithmetic(text, sign[:2], left, right), _BITS)
