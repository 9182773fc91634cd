"""The tree of a condition, in the same few kinds of node for every language.

| kind | operands | detail |
|---|---|---|
| CONSTANT | | its value |
| UNKNOWN | names that must not be nothing, such as what it is a member of | its name |
| NOT, AND, OR | in the order of evaluation | |
| CHOICE | a test and its value, any number of times, and then the last value | |
| COALESCE | of which the first that is not nothing counts | |
| COMPARE | two | the operator: equality as == has it, or an order |
| SAME | two, compared as by ===, by Python's `is`, and by SQL's IS | |
| ARITHMETIC | two | one of the signs in meaning/rules.py |
| HAS_TYPE | one | what `typeof` is to give |
| ASSIGN | the value | the text of its target |
| RECALL | the value that was assigned | what a later use of the target is called |
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from la_pregunta.expr import operators as op

CONSTANT, UNKNOWN, NOT, AND, OR = "constant", "unknown", "not", "and", "or"
CHOICE, COALESCE, COMPARE, SAME = "choice", "coalesce", "compare", "same"
ARITHMETIC, HAS_TYPE, ASSIGN, RECALL = "arithmetic", "has type", "assign", "recall"
TRUTH_VALUED = (NOT, COMPARE, SAME, HAS_TYPE)

# The traits of an unknown: where its value comes from,
OPAQUE = "opaque"  # it depends on other names, in a way that is not looked into
CALL = "call"
EFFECT = "effect"  # it changes a name
RENAMED = "renamed"  # its name is more than its text, since it is or follows an effect
# and which values it has. The last few are also traits of constants.
TRUTH, WHOLE, FLOAT, STRING = "truth", "whole", "float", "string"
NOTHING, NAN = "nothing", "nan"
PREDICATE = "predicate"  # true or false, and never anything else
SIZE = "size"  # a whole number from 0 up
CHARACTER, POINTER = "character", "pointer"
OWNER = "owner"  # a member of it is read
SINGLE = "single"  # a constant of the 32-bit type float
# The traits of an unknown's operands: it is a member of this one, or of a member of this one,
PARENT, ANCESTOR = "parent", "ancestor"
DIVISOR = "divisor"  # or it divides by this one, which must not be 0

RELATIONS = {
    "==": op.EQUAL,
    "<": op.LESS,
    "<=": op.LESS_OR_EQUAL,
    ">": op.GREATER,
    ">=": op.GREATER_OR_EQUAL,
}
_CALL = re.compile(
    r"[\w$\])]\(|\b(?:new|await|yield)\b"
    r"|\b(?!(?:and|or|not|in|is|if|else|for|of|sizeof|typeof|instanceof)\b)\w+\s+\("
)
_FLOAT_FUNCTIONS = re.compile(
    r"(?i:\b(?:sqrt|cbrt|random|rand_?float|uniform|pow|exp|log2?|log10|sin|cos|tan|atan2?|hypot"
    r"|fabs|fmod|float|parse_?(?:float|double)|atof|strtod|avg|monotonic|perf_counter)f?|time\.time)"
)


class Node(NamedTuple):
    """`text` is its source without the brackets around it. Pickles name this class.

    `written` is empty unless the source itself has this connective or comparison. Then it holds a
    connective's sign, or the text of a comparison's left side, its sign and its right side.
    """

    kind: str
    text: str
    operands: tuple[Node, ...] = ()
    detail: Any = None
    traits: frozenset[str] = frozenset()
    written: tuple[str, ...] = ()
    is_bracketed: bool = False

    def having(self, *traits: str) -> Node:
        return self._replace(traits=self.traits.union(traits))

    def with_operands(self, change: Callable[[Node], Node]) -> Node:
        return self._replace(operands=tuple(map(change, self.operands)))

    @property
    def is_connective(self) -> bool:
        """Whether it is a not, an and or an or of the source. The nodes below those are tests."""
        return len(self.written) == 1 and self.kind != CHOICE

    @property
    def source(self) -> str:
        return f"({self.text})" if self.is_bracketed else self.text


class UnreadableError(Exception):
    """A parser cannot read its text at `position`."""

    def __init__(self, position: int, message: str) -> None:
        self.position = position
        self.message = message


def nodes_in(roots: Iterable[Node]) -> Iterator[Node]:
    """Every node, from left to right, but not those that an unknown is a member of."""
    pending = [*roots][::-1]
    while pending:
        node = pending.pop()
        yield node
        if node.kind != UNKNOWN:
            pending += reversed(node.operands)


def unknowns_in(roots: Iterable[Node]) -> list[Node]:
    return [node for node in nodes_in(roots) if node.kind == UNKNOWN]


def tests_in(root: Node) -> list[Node]:
    """What the connectives of the source join."""
    if not root.is_connective:
        return [root]
    return [test for operand in root.operands for test in tests_in(operand)]


def constant(value: object, text: str = "") -> Node:
    return Node(CONSTANT, text or str(value), detail=value)


def name(text: str) -> Node:
    return Node(UNKNOWN, text, detail=text)


def opaque(text: str, *traits: str) -> Node:
    """Anything that is not looked into. It is an unknown, under its own text."""
    return name(text).having(OPAQUE, *traits, *([CALL] if _CALL.search(text) else []))


def member(text: str, owner: Node, index: Node | None = None) -> Node:
    """`owner.x` or `owner[index]`, which is as good as a name if its parts are plain."""
    if owner.kind != UNKNOWN:
        return opaque(text)
    is_plain = OPAQUE not in owner.traits and (index is None or index.kind == CONSTANT)
    return (name(text) if is_plain else opaque(text))._replace(operands=(owner,))


def call(text: str, function: Node) -> Node:
    node = member(text, function).having(OPAQUE, CALL)
    is_float = any(x.end() == len(function.text) for x in _FLOAT_FUNCTIONS.finditer(function.text))
    return node.having(FLOAT) if is_float else node


def size(text: str, owner: Node | None = None) -> Node:
    """A length, which stays the same however often it is asked for."""
    is_call = owner is not None and any(CALL in x.traits for x in nodes_in([owner]))
    node = name(text).having(OPAQUE, SIZE, *([CALL] if is_call else []))
    return node._replace(operands=(owner,)) if owner and owner.kind == UNKNOWN else node


def negation(text: str, operand: Node, sign: str = "") -> Node:
    return Node(NOT, text, (operand,), written=(sign,) if sign else ())


def truth_of(operand: Node) -> Node:
    return negation(operand.text, negation(operand.text, operand))


def junction(kind: str, text: str, operands: Iterable[Node], sign: str = "") -> Node:
    return Node(kind, text, tuple(operands), written=(sign,) if sign else ())


def arithmetic(text: str, sign: str, left: Node, right: Node | int) -> Node:
    operand = constant(right) if isinstance(right, int) else right
    return Node(ARITHMETIC, text, (left, operand), sign)


def comparison(text: str, sign: str, left: Node, right: Node) -> Node:
    """The signs are those of JavaScript, whose === also stands for `is`."""
    if sign in ("!=", "!=="):
        equal = sign.replace("!", "=")
        return negation(
            text, comparison(f"{left.source} {equal} {right.source}", equal, left, right)
        )
    if sign == "===":
        return Node(SAME, text, (left, right))
    return Node(COMPARE, text, (left, right), RELATIONS[sign])


def again(node: Node) -> Node:
    """A further use of a value that the program works out only once."""
    return node if node.kind == CONSTANT else Node(RECALL, node.source, (node,), node.source)


def membership(text: str, subject: Node, members: Iterable[Node]) -> Node:
    tests = [
        comparison(
            f"{subject.source} == {own.source}", "==", again(subject) if place else subject, own
        )
        for place, own in enumerate(members)
    ]
    return junction(OR, text, tests)


def extreme(text: str, sign: str, operands: Sequence[Node]) -> Node:
    """The `min` or `max` of two or more."""
    node = operands[0]
    for count, operand in enumerate(operands[1:], 2):
        sources = ", ".join(own.source for own in operands[:count])
        node = arithmetic(
            text if count == len(operands) else f"{sign}({sources})", sign, node, operand
        )
    return node


def single(number: float) -> float:
    """The nearest value of the 32-bit type float."""
    return array("f", [number])[0]


def is_not_a_number(text: str, operand: Node) -> Node:
    operand = operand.having(FLOAT)
    return comparison(text, "!==", operand, again(operand))
