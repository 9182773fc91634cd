"""What a condition means in Python. Its own parser reads it, and nothing is run."""

from __future__ import annotations

import ast
import re
import warnings
from itertools import accumulate
from math import inf, nan

from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.tree import Node, UnreadableError

_SIGNS = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.FloorDiv: "floor",
    ast.Mod: "modulo",
    ast.Pow: "**",
    ast.BitAnd: "&",
    ast.BitOr: "|",
    ast.BitXor: "^",
    ast.LShift: "<<",
    ast.RShift: ">>",
}
_RELATIONS = {
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Is: "is",
    ast.IsNot: "is not",
    ast.In: "in",
    ast.NotIn: "not in",
}
_FLOATS = {"inf": inf, "+inf": inf, "infinity": inf, "-inf": -inf, "nan": nan}
_FLOAT = re.compile(r"(?:math|np|numpy)\.(inf|nan)|(?:float\(['\"])([-+]?\w+)['\"]\)")
_ROUNDING = {"int": "quotient", "math.trunc": "quotient", "math.floor": "floor"}
_LONGEST_SHIFT = 63  # that is worked out where the count is not constant


def parse(text: str, opening: str) -> Node:
    source = f"({text}\n)"  # in brackets, a condition may have line breaks and :=
    try:
        with warnings.catch_warnings(action="ignore"):  # of escapes, which the author has seen
            body = ast.parse(source, mode="eval").body
    except SyntaxError as error:
        lines = source.split("\n")[: (error.lineno or 1) - 1]
        position = sum(len(line) + 1 for line in lines) + (error.offset or 1) - 2
        raise UnreadableError(min(max(position, 0), len(text)), error.msg) from None
    except (ValueError, MemoryError) as error:
        raise UnreadableError(0, str(error) or "it is nested too deeply") from None
    if isinstance(body, ast.Tuple | ast.GeneratorExp):
        raise UnreadableError(0, "several expressions stand here, and a condition is one")
    root = _Translator(source).term(body)
    return root._replace(is_bracketed=root.text != text)


class _Translator:
    def __init__(self, source: str) -> None:
        self._source = source.encode()
        self._line_starts = [0, *accumulate(len(x) + 1 for x in self._source.split(b"\n"))]

    def term(self, syntax: ast.expr) -> Node:
        start = self._line_starts[syntax.lineno - 1] + syntax.col_offset
        end = self._line_starts[(syntax.end_lineno or 1) - 1] + (syntax.end_col_offset or 0)
        text = self._source[start:end].decode()
        if (found := _FLOAT.fullmatch(text)) and (word := found[1] or found[2].lower()) in _FLOATS:
            node = tree.constant(_FLOATS[word], text).having(tree.FLOAT)
        else:
            translate = getattr(self, f"_on_{type(syntax).__name__.lower()}", None)
            node = translate(syntax, text) if translate else tree.opaque(text)
        before, after = self._source[max(0, start - 200) : start], self._source[end : end + 200]
        is_bracketed = before.rstrip().endswith(b"(") and after.lstrip().startswith(b")")
        return node._replace(is_bracketed=is_bracketed)

    def _on_constant(self, syntax: ast.Constant, text: str) -> Node:
        if syntax.value is None or isinstance(syntax.value, int | float | str):
            return tree.constant(syntax.value, text)
        return tree.opaque(text)

    def _on_joinedstr(self, syntax: ast.JoinedStr, text: str) -> Node:
        return tree.opaque(text, tree.STRING)

    def _on_name(self, syntax: ast.Name, text: str) -> Node:
        return tree.name(text)

    def _on_attribute(self, syntax: ast.Attribute, text: str) -> Node:
        return tree.member(text, self.term(syntax.value))

    def _on_subscript(self, syntax: ast.Subscript, text: str) -> Node:
        return tree.member(text, self.term(syntax.value), self.term(syntax.slice))

    def _on_namedexpr(self, syntax: ast.NamedExpr, text: str) -> Node:
        return Node(tree.ASSIGN, text, (self.term(syntax.value),), syntax.target.id)

    def _on_boolop(self, syntax: ast.BoolOp, text: str) -> Node:
        kind = tree.AND if isinstance(syntax.op, ast.And) else tree.OR
        return tree.junction(kind, text, map(self.term, syntax.values), kind)

    def _on_ifexp(self, syntax: ast.IfExp, text: str) -> Node:
        parts = map(self.term, (syntax.test, syntax.body, syntax.orelse))
        return tree.junction(tree.CHOICE, text, parts, "if")

    def _on_unaryop(self, syntax: ast.UnaryOp, text: str) -> Node:
        operand = self.term(syntax.operand)
        if isinstance(syntax.op, ast.Not):
            return tree.negation(text, operand, "not")
        if isinstance(syntax.op, ast.Invert):
            return tree.arithmetic(text, "^", operand, -1)
        return tree.arithmetic(text, "*", operand, -1 if isinstance(syntax.op, ast.USub) else 1)

    def _on_binop(self, syntax: ast.BinOp, text: str) -> Node:
        if (sign := _SIGNS.get(type(syntax.op))) is None:
            return tree.opaque(text)
        left, right = self.term(syntax.left), self.term(syntax.right)
        if sign != "<<" or not tree.unknowns_in([right]):
            return tree.arithmetic(text, sign, left, right)
        is_short = tree.comparison(
            f"{right.source} <= 63", "<=", right, tree.constant(_LONGEST_SHIFT)
        )
        short = tree.arithmetic(text, sign, left, tree.again(right))
        long = tree.opaque(f"{text} if {right.source} > {_LONGEST_SHIFT}")
        return tree.junction(tree.CHOICE, text, (is_short, short, long))

    def _on_compare(self, syntax: ast.Compare, text: str) -> Node:
        left, tests = self.term(syntax.left), []
        for relation, other in zip(syntax.ops, syntax.comparators, strict=True):
            sign, right = _RELATIONS[type(relation)], self.term(other)
            own = f"{left.source} {sign} {right.source}" if syntax.ops[1:] else text
            test = self._test(own, sign, left, right, other)
            tests.append(test._replace(written=(left.source, sign, right.source)))
            left = tree.again(right)
        return tree.junction(tree.AND, text, tests) if tests[1:] else tests[0]

    def _test(self, text: str, sign: str, left: Node, right: Node, syntax: ast.expr) -> Node:
        if sign in ("is not", "not in"):
            sign = sign.replace("not", "").strip()
            own = f"{left.source} {sign} {right.source}"
            return tree.negation(text, self._test(own, sign, left, right, syntax))
        if sign == "in" and isinstance(syntax, ast.Tuple | ast.List | ast.Set):
            members = [*map(self.term, syntax.elts)]
            if members and not any(tree.OPAQUE in x.traits for x in tree.nodes_in(members)):
                return tree.membership(text, left, members)
        constants = [x.detail for x in (left, right) if x.kind == tree.CONSTANT]
        if sign == "is" and any(x is None or isinstance(x, bool) for x in constants):
            return tree.comparison(text, "===", left, right)
        if sign in ("is", "in"):
            return tree.opaque(text, tree.PREDICATE)
        return tree.comparison(text, sign, left, right)

    def _on_call(self, syntax: ast.Call, text: str) -> Node:
        function = self.term(syntax.func)
        is_plain = not syntax.keywords and not any(isinstance(x, ast.Starred) for x in syntax.args)
        match function.text, [*map(self.term, syntax.args)] if is_plain else None:
            case "len", [owner]:
                return tree.size(text, owner)
            case "bool", [operand]:
                return tree.truth_of(operand)._replace(text=text)
            case "abs", [operand]:
                return tree.arithmetic(text, "abs", operand, 0)
            case "min" | "max", [_, _, *_] as operands:
                return tree.extreme(text, function.text, operands)
            case "math.isnan" | "isnan", [operand]:
                return tree.is_not_a_number(text, operand)
            case word, [Node(kind=tree.ARITHMETIC, detail="/") as own] if word in _ROUNDING:
                return tree.arithmetic(text, _ROUNDING[word], *own.operands)
        return tree.call(text, function)
