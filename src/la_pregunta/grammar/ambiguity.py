"""Refuses text that has two plausible readings.

Each binary phrase has flags for the signs that stand in it outside brackets. It is ambiguous if
two of its flags do not go together.
"""

from __future__ import annotations

from cython import bint, cfunc, declare, exceptval, int as i32, p_int
from cython.cimports.la_pregunta.grammar.tree import SyntaxTree, action_number
from cython.cimports.la_pregunta.native.memory import Done, Pool

from la_pregunta.errors import ParseError
from la_pregunta.expr.operators import CONNECTIVE_NAMED
from la_pregunta.grammar import refusals
from la_pregunta.grammar.parser import sign_of

BINARY = declare(i32, 1)
C_CONNECTIVE = declare(i32, 2)
C_COMPARISON = declare(i32, 4)
NAND = declare(i32, 8)
NOR = declare(i32, 16)
FORWARD = declare(i32, 32)
BACKWARD = declare(i32, 64)
SUM = declare(i32, 128)
COMPARED_WITH_NUMBER = declare(i32, 256)
DOUBTFUL = declare(i32, 512)

_FLAGS = dict.fromkeys([*CONNECTIVE_NAMED, "caret", "letter_v"], 0) | {
    "c_and": C_CONNECTIVE,
    "c_or": C_CONNECTIVE,
    "c_equal": C_COMPARISON,
    "c_unequal": C_COMPARISON,
    "nand": NAND,
    "nor": NOR,
    "implies": FORWARD,
    "implied": BACKWARD,
    "plus": SUM,
    "doubtful": DOUBTFUL,
}
_pool = declare(Pool, Pool())
_flags_of = declare(p_int, _pool.ints(256))
for _action, _flags in _FLAGS.items():
    _flags_of[action_number(_action)] = BINARY | _flags
_IFF = declare(i32, action_number("iff"))
_C_EQUAL = declare(i32, action_number("c_equal"))
_NUMBER = declare(i32, action_number("number"))
_BRACKETS = declare(i32, action_number("brackets"))


def refuse_ambiguity(tree: SyntaxTree) -> None:
    pool = Pool()
    flags = pool.ints(tree.size)
    has_sums: bint = tree.grammars != ("digital",)  # in Boolean algebra, + is never one
    for place in range(tree.roots.size):
        root = tree.roots.data[place]
        for number in range(tree.nodes[root].first, root + 1):
            if _flags_of[tree.nodes[number].action]:
                _check(tree, number, flags, has_sums)
    if tree.may_have("caret") and tree.find("letter_v") and (carets := tree.find("caret")):
        raise ParseError.at(tree.text, sign_of(carets[0])[0], refusals.CARET_BESIDE_V)


@cfunc
@exceptval(-1, check=False)
def _check(tree: SyntaxTree, number: i32, flags: p_int, has_sums: bint) -> Done:
    """Works out the flags of a binary phrase from those of its operands."""
    nodes = tree.nodes
    action, right = nodes[number].action, number - 1
    left, sign = nodes[right].first - 1, _flags_of[action]
    own = flags[left] | sign | flags[right]
    if action in (_IFF, _C_EQUAL):  # it parts the arrows on its two sides
        own &= ~(FORWARD | BACKWARD)
    if sign & C_COMPARISON and _NUMBER in (nodes[left].action, nodes[right].action):
        own |= COMPARED_WITH_NUMBER | _sum_flag(tree, left) | _sum_flag(tree, right)
    flags[number] = own
    refusal = None
    if sign & DOUBTFUL:
        start, end = sign_of(tree.phrase(number))
        refusal = refusals.doubtful(tree.text[start:end])
    elif own & SUM and own & COMPARED_WITH_NUMBER and has_sums:
        refusal = refusals.SUM_COMPARED
    elif own & C_CONNECTIVE and own & C_COMPARISON:
        refusal = refusals.C_PRECEDENCE
    elif own & FORWARD and own & BACKWARD:
        refusal = refusals.MIXED_ARROWS
    elif sign & flags[left] & (NAND | NOR):
        refusal = refusals.chained("nand" if sign & NAND else "nor")
    if refusal is not None:
        raise ParseError.at(tree.text, sign_of(tree.phrase(number))[0], refusal)


@cfunc
def _sum_flag(tree: SyntaxTree, number: i32) -> i32:
    while tree.nodes[number].action == _BRACKETS:
        number -= 1
    return _flags_of[tree.nodes[number].action] & SUM
