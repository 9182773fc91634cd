"""What a condition means in C, in C++ and after #if. Names are signed, and have 64 bits."""

from __future__ import annotations

import re
from math import inf, nan

from tree_sitter import Node as Syntax

from la_pregunta.languages.language import C
from la_pregunta.languages.syntax_trees import Translator, child, unescaped, whole_number_in
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.tree import Node, UnreadableError

# The types that arithmetic can have are traits of its nodes. Without one, a node is a long.
_INT, _UNSIGNED, _UNSIGNED_LONG = "int", "unsigned", "unsigned long"
_BITS = {_UNSIGNED: 32, _UNSIGNED_LONG: 64}
_TYPES = {
    8: r"(?:signed|unsigned) char|u?int8_t|u_?char",
    16: r"(?:unsigned )?short(?: int)?|u?int16_t",
    32: r"(?:unsigned )?int|unsigned|u?int32_t|u_?int",
    64: r"(?:unsigned )?long(?: long)?(?: int)?|u?int(?:64|max|ptr)_t|s?size_t|ptrdiff_t|u_?long",
}
_SIGNS = {"/": "quotient", "%": "remainder"}
_WORDS = {"and": "&&", "or": "||", "not": "!", "not_eq": "!=", "compl": "~"}
_WORDS |= {"bitand": "&", "bitor": "|", "xor": "^"}
_NULL = tree.constant(0).having(tree.POINTER)
_IF_DEFINED = re.compile(r"#\s*(?:el)?if(n?)def\s+(\w+)")
_DEFINED = re.compile(r"(?P<whole>\bdefined\b\s*(?:\(\s*(\w+)\s*\)|(\w+)))")
_FEATURE_TEST = re.compile(r"(?P<whole>\b__has_\w+\s*\([^()]*\))")
# Without the declarations, (a) - 1 could be a cast. Only the usual names of types make it one.
_NOT_A_CAST = re.compile(
    r"(?P<whole>\(\s*(?!(?:char|short|u?int|u?long|unsigned|signed|float|double|bool|\w+_t)\b)"
    r"[\w:]+(?:<[^()]*>[\w:]*)?(?:\s*\((?!\s*\*\s*\))[^()]*\)|\s*\[[^()]*\])*\s*\))"
    r"(?=\s*(?:[-+*&]|(?:and|or)\b))"
)
# What no grammar can read without the declarations: va_arg(list, char *), and operator bool().
_ODD_CALL = re.compile(
    r"(?P<whole>\b(?:\w+::)*operator\s+\w+\s*\(\s*\)"
    r"|\b(?!sizeof\b)\w+\s*\((?:(?:[^()]|\([^()]*\))*,)?\s*\w+(?:\s+\w+|\s*\*)+\s*"
    r"(?:,(?:[^()]|\([^()]*\))*)?\))"
)
_NAMED_CAST = re.compile(r"static_cast\s*<([\w\s:]+)>")
_SHORT_LONG_DOUBLE = re.compile(r"[-+]?[0-9]{0,12}\.(?:5|25|75)?0*l")  # a double has it exactly
_NUMBER = re.compile(r"([-+]?)(0x[0-9a-f]+|0b[01]+|[0-9]+)([ulz]*)")


def parse(text: str, opening: str) -> Node:
    if found := _IF_DEFINED.fullmatch(text):
        is_defined = _defined(text, found[2])
        return tree.negation(text, is_defined) if found[1] else is_defined
    parsed = text
    for pattern in (_DEFINED, _FEATURE_TEST, _NOT_A_CAST):  # the parser is to see these as names
        for found in pattern.finditer(C.masked(parsed)):
            start, end = found.span("whole")
            is_argument = pattern is _NOT_A_CAST and _ends_in_function(parsed[:start].rstrip())
            parsed = parsed if is_argument else _as_name(parsed, start, end)
    translator = _Translator(text, opening.startswith("#"))
    try:
        return translator.read(parsed)
    except UnreadableError:
        if not (calls := [*_ODD_CALL.finditer(C.masked(parsed))]):
            raise
    for found in calls:
        parsed = _as_name(parsed, *found.span())
    return translator.read(parsed)


def _ends_in_function(text: str) -> bool:
    """Whether brackets after it hold arguments. After `(name)` they may as well be cast."""
    if cast := re.search(r"\(\s*[\w:][\w:\s*]*\)\Z", text):
        return _ends_in_function(text[: cast.start()].rstrip())
    return bool(re.search(r"(?:[\w)\]]|\w>)(?<!\band)(?<!\bor)(?<!\bnot)\Z", text))


def _as_name(text: str, start: int, end: int) -> str:
    """Puts underscores in the place of a part, unless that would move the bytes after it."""
    return text[:start] + "_" * (end - start) + text[end:] if text[start:end].isascii() else text


def _defined(text: str, macro: str) -> Node:
    return tree.name(f"defined({macro})").having(tree.PREDICATE, _INT)._replace(text=text)


class _Translator(Translator):
    grammars = (("tree_sitter_c", "language"), ("tree_sitter_cpp", "language"))
    frame = ("void f(){if((", "\n));}")
    constants = {  # noqa: RUF012
        "NULL": _NULL,
        "nullptr": _NULL,
        "true": tree.constant(1).having(_INT),
        "false": tree.constant(0).having(_INT),
        "INFINITY": tree.constant(inf),
        "HUGE_VAL": tree.constant(inf),
        "NAN": tree.constant(nan).having(tree.FLOAT),
    }

    def __init__(self, text: str, is_directive: bool) -> None:
        super().__init__(text)
        self._is_directive = is_directive  # where every number has 64 bits

    def sign_of(self, syntax: Syntax) -> str:
        sign = super().sign_of(syntax)
        return _WORDS.get(sign, sign)

    def whole_number(self, number: int) -> Node:
        return tree.constant(number).having(_INT)

    def on_identifier(self, syntax: Syntax, text: str) -> Node:
        if found := _DEFINED.fullmatch(text):
            return _defined(text, found[2] or found[3])
        if text.startswith("("):
            return parse(text[1:-1].strip(), "#" * self._is_directive)._replace(is_bracketed=True)
        is_call = text.endswith(")") and not _FEATURE_TEST.fullmatch(text)
        return tree.opaque(text) if is_call else tree.name(text)

    on_qualified_identifier = on_true = on_false = on_identifier

    def on_conditional_expression(self, syntax: Syntax, text: str) -> Node:
        node = self.on_ternary_expression(syntax, text)
        if node.kind != tree.CHOICE or not (common := _common_type(*node.operands[1:])):
            return node
        test, *branches = node.operands
        converted = (_converted(branch, common) for branch in branches)
        return node._replace(operands=(test, *converted)).having(common)

    def on_number_literal(self, syntax: Syntax, text: str) -> Node:
        digits = text.lower().replace("'", "")
        if found := _NUMBER.fullmatch(digits):
            number = whole_number_in(found[2])
            if number is None:
                return tree.opaque(text)
            node = tree.constant(number, text).having(*self._type_of(number, found[2], found[3]))
            return (
                self.arithmetic(text, "*", node, self.whole_number(-1)) if found[1] == "-" else node
            )
        try:
            fraction = float(digits.rstrip("fl"))
        except ValueError:
            return tree.opaque(text, tree.FLOAT)
        if digits.endswith("l") and not _SHORT_LONG_DOUBLE.fullmatch(digits):
            return tree.opaque(text, tree.FLOAT)
        if digits.endswith("f"):
            return tree.constant(tree.single(fraction), text).having(tree.SINGLE)
        return tree.constant(fraction, text)

    def _type_of(self, number: int, digits: str, suffix: str) -> list[str]:
        is_long = self._is_directive or suffix.strip("u") or number >> 32
        if "u" in suffix or number >> 63:
            return [_UNSIGNED_LONG if is_long else _UNSIGNED]
        if is_long or (number >> 31 and digits[0] != "0"):
            return []
        return [_UNSIGNED if number >> 31 else _INT]

    def on_char_literal(self, syntax: Syntax, text: str) -> Node:
        character = unescaped(text[text.index("'") + 1 : -1], a="\a", e="\x1b")
        is_portable = character and len(character) == 1 and (character.isascii() or text[0] != "'")
        if not character or not is_portable:
            return tree.opaque(text)
        return tree.constant(ord(character), text).having(tree.CHARACTER, _INT)

    def on_string_literal(self, syntax: Syntax, text: str) -> Node:
        string = unescaped(text[text.index('"') + 1 : -1], a="\a", e="\x1b")
        return tree.opaque(text) if string is None else tree.constant(string, text)

    def on_field_expression(self, syntax: Syntax, text: str) -> Node:
        owner = self.part(syntax, "argument")
        node = tree.member(text, owner)
        if node.operands and self.sign_of(syntax) == ".":  # which follows no pointer
            return node._replace(operands=owner.operands)
        return node

    def on_pointer_expression(self, syntax: Syntax, text: str) -> Node:
        if self.sign_of(syntax) == "&":
            return tree.opaque(text)
        return tree.member(text, self.part(syntax, "argument"))

    def on_subscript_expression(self, syntax: Syntax, text: str) -> Node:
        index = syntax.named_children[-1]
        if index.type == "subscript_argument_list" and index.named_child_count == 1:
            index = index.named_children[0]
        return tree.member(text, self.part(syntax, "argument"), self.term(index))

    def on_sizeof_expression(self, syntax: Syntax, text: str) -> Node:
        return tree.size(text).having(_UNSIGNED_LONG)

    def on_call_expression(self, syntax: Syntax, text: str) -> Node:
        function = self.part(syntax, "function")
        match function.text.removeprefix("std::"), self.arguments(syntax):
            case "strlen", [owner]:
                return tree.size(text, owner).having(_UNSIGNED_LONG)
            case "abs" | "labs" | "llabs", [operand]:
                return tree.arithmetic(text, "abs", operand, 0)
            case word, [operand] if found := _NAMED_CAST.fullmatch(word):
                return _cast(text, found[1], operand)
            case "isnan", [operand]:
                return tree.is_not_a_number(text, operand)
            case word, [] if word.endswith((".size", ">size", ".length", ">length")):
                return tree.call(text, function).having(tree.SIZE, _UNSIGNED_LONG)
        return tree.call(text, function)

    def on_cast_expression(self, syntax: Syntax, text: str) -> Node:
        return _cast(text, self.text(child(syntax, "type")), self.part(syntax, "value"))

    def comparison(self, text: str, sign: str, left: Node, right: Node) -> Node:
        common = _common_type(left, right)
        node = tree.comparison(text, sign, _converted(left, common), _converted(right, common))
        return node.having(_INT)

    def arithmetic(self, text: str, sign: str, left: Node, right: Node) -> Node:
        if sign == "<=>":
            return tree.opaque(text)
        is_shift = sign in ("<<", ">>")
        common = _common_type(left, left if is_shift else right)
        is_narrow = common in (_INT, _UNSIGNED) and not self._is_directive
        if not is_shift:
            left, right = _converted(left, common), _converted(right, common)
        elif is_narrow:
            right = tree.arithmetic(text, "count", right, 32)
        node = tree.arithmetic(text, _SIGNS.get(sign, sign), left, right)
        if common in _BITS and sign in ("+", "-", "*", "<<"):
            node = tree.arithmetic(text, "unsigned", node, _BITS[common])
        elif is_narrow and sign == "<<":
            node = tree.arithmetic(text, "signed", node, 32)
        return node.having(common) if common else node


def _cast(text: str, kind: str, operand: Node) -> Node:
    kind = " ".join(re.sub(r"\bconst\b|\bstd::", " ", kind).split())
    if kind in ("bool", "_Bool"):
        return tree.truth_of(operand)._replace(text=text)
    if kind.endswith("*") and operand.kind == tree.CONSTANT and operand.detail == 0:
        return _NULL._replace(text=text)
    for bits, names in _TYPES.items():
        if re.fullmatch(names, kind):
            is_unsigned = kind[0] == "u" or kind == "size_t"
            node = tree.arithmetic(text, "unsigned" if is_unsigned else "signed", operand, bits)
            types = {32: _UNSIGNED, 64: _UNSIGNED_LONG} if is_unsigned else {64: tree.WHOLE}
            return node.having(types.get(bits, _INT))
    return tree.opaque(text, *[tree.FLOAT] * kind.endswith(("float", "double")))


def _common_type(*operands: Node) -> str | None:
    """The usual arithmetic conversions. None is a long, or a float."""
    if any(tree.FLOAT in x.traits or isinstance(x.detail, float) for x in tree.nodes_in(operands)):
        return None
    types = [
        {_INT} if x.kind in (*tree.TRUTH_VALUED, tree.AND, tree.OR) else x.traits & {_INT, *_BITS}
        for x in operands
    ]
    if any(_UNSIGNED_LONG in own for own in types):
        return _UNSIGNED_LONG
    return (_UNSIGNED if any(_UNSIGNED in own for own in types) else _INT) if all(types) else None


def _converted(node: Node, common: str | None) -> Node:
    is_small = node.kind == tree.CONSTANT and not (type(node.detail) is int and node.detail < 0)
    if common not in _BITS or is_small or node.traits & {*_BITS}:
        return node
    return tree.arithmetic(f"({common}) ({node.text})", "unsigned", node, _BITS[common])
