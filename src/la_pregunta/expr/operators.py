"""The table of operators: what a node of a formula can be, what it means and how it is written.

Evaluation, gates, printing, pictures and laws are all driven by this table, so a new connective
is one row here, plus its spellings in the grammar.

Pickles hold the numbers and programs see the names, so they never change, and a new operator takes
the next free number. It needs a constant, here and in operators.pxd for compiled code, only if some
code has to single it out.
"""

from __future__ import annotations

FALSE = 0
TRUE = 1
EMPTY = 2
VARIABLE = 3
NUMBER = 4
NOT = 5
AND = 6
NAND = 7
XOR = 8
OR = 9
NOR = 10
IMPLIES = 11
IMPLIED = 12
IFF = 13
PAIR = 14
ITE = 15
AT_MOST = 16
AT_LEAST = 17
EXACTLY = 18
VALUE = 19
CONSTANT = 20
ADD = 21
SUBTRACT = 22
MULTIPLY = 23
DIVIDE = 24
MODULO = 25
MINIMUM = 26
MAXIMUM = 27
ABSOLUTE = 28
EQUAL = 29
UNEQUAL = 30
LESS = 31
LESS_OR_EQUAL = 32
GREATER = 33
GREATER_OR_EQUAL = 34
CONSTRAINT = 35
POWER = 37
ELEMENT = 38
TERM_CHOICE = 39


class Operator:
    """One row of the table.

    `truth` is a connective's column in its truth table, for the operands 00, 01, 10 and 11.
    `label` is the spelling in the standard notation, and `spellings` has those of other notations
    and of LaTeX where they differ. `roles` name the operands in a picture, if their order matters.
    `definition` says the same over the operands a, b and c with simpler connectives, and `law` is
    what that step is called.
    """

    def __init__(
        self,
        number: int,
        name: str,
        kind: str,
        label: str = "",
        *,
        truth: str = "",
        is_function: bool = False,
        roles: tuple[str, ...] = (),
        law: str = "",
        definition: str = "",
        **spellings: str,
    ) -> None:
        self.number = number
        self.name = name
        self.kind = kind
        self.label = label
        self.truth = truth
        self.is_function = is_function
        self.roles = roles
        self.law = law
        self.definition = definition
        self.spellings = spellings

    def role_at(self, place: int) -> str:
        """Names the operand at that place. The entries of an array are numbered."""
        if self.number == ELEMENT:
            return str(place or "index")
        return self.roles[place] if self.roles else ""


_SIDES = ("left", "right")

# `steps` applies the definitions in this order, so each uses only not, and, or and later rows.
# fmt: off
_ROWS = (
    Operator(FALSE, "false", "leaf", "false",
             logic="F", python="False", digital="0", latex=r"\bot"),
    Operator(TRUE, "true", "leaf", "true",
             logic="T", python="True", digital="1", latex=r"\top"),
    Operator(VARIABLE, "variable", "leaf"),
    Operator(VALUE, "value", "leaf"),  # a variable that is a number or a word
    Operator(CONSTANT, "constant", "leaf"),

    # These three only store the operands and the bound of other nodes; dag.py describes how.
    Operator(EMPTY, "empty", "leaf"),
    Operator(NUMBER, "number", "leaf"),
    Operator(PAIR, "pair", "list"),

    Operator(ITE, "ite", "conditional", "ite", is_function=True, latex=r"\mathrm{ite}",
             roles=("if", "then", "else"),
             law="definition of ite", definition="(a & b) | (~a & c)"),

    # A node of `not` holds its operand twice, so only the first and the last row count.
    Operator(NOT, "not", "connective", "~", truth="1110",
             logic="¬", digital="'", code="!", python="not ", sql="NOT ", latex=r"\neg "),
    Operator(AND, "and", "connective", "&", truth="0001",
             logic="∧", digital="·", code="&&", python="and", sql="AND", latex=r"\land"),
    Operator(OR, "or", "connective", "|", truth="0111",
             logic="∨", digital="+", code="||", python="or", sql="OR", latex=r"\lor"),
    Operator(XOR, "xor", "connective", "^", truth="0110",
             logic="⊕", digital="⊕", latex=r"\oplus",
             law="definition of xor", definition="(a & ~b) | (~a & b)"),
    Operator(NAND, "nand", "connective", "nand", truth="1110", latex=r"\uparrow",
             law="definition of nand", definition="~(a & b)"),
    Operator(NOR, "nor", "connective", "nor", truth="1000", latex=r"\downarrow",
             law="definition of nor", definition="~(a | b)"),
    Operator(36, "does_not_imply", "connective", "↛", truth="0010", latex=r"\not\to",
             roles=("true", "false"), law="definition of does not imply", definition="a & ~b"),
    Operator(IFF, "iff", "connective", "<->", truth="1001",
             logic="↔", digital="⊙", latex=r"\leftrightarrow",
             law="biconditional", definition="(a -> b) & (b -> a)"),
    Operator(IMPLIED, "implied", "connective", "<-", truth="1011",
             logic="←", latex=r"\leftarrow", roles=("then", "if"),
             law="converse", definition="b -> a"),
    Operator(IMPLIES, "implies", "connective", "->", truth="1101",
             logic="→", latex=r"\rightarrow", roles=("if", "then"),
             law="implication", definition="~a | b"),

    Operator(AT_MOST, "at_most", "count", "atmost", is_function=True, latex=r"\mathrm{atmost}"),
    Operator(AT_LEAST, "at_least", "count", "atleast", is_function=True, latex=r"\mathrm{atleast}"),
    Operator(EXACTLY, "exactly", "count", "exactly", is_function=True, latex=r"\mathrm{exactly}"),

    # In arithmetic a formula is worth 0 or 1. Quotients round down, and an exponent is a constant.
    # A term has no value if it divides by 0 or if its index is outside, and a comparison or a
    # constraint about it is then false. Of the entries or branches, only the chosen one matters.
    Operator(ADD, "add", "arithmetic", "+"),
    Operator(SUBTRACT, "subtract", "arithmetic", "-", roles=_SIDES),
    Operator(MULTIPLY, "multiply", "arithmetic", "*", latex=r"\cdot"),
    Operator(DIVIDE, "divide", "arithmetic", "div", roles=_SIDES, latex=r"\mathbin{\mathrm{div}}"),
    Operator(MODULO, "modulo", "arithmetic", "mod", roles=_SIDES, latex=r"\bmod"),
    Operator(MINIMUM, "minimum", "arithmetic", "min", is_function=True, latex=r"\min"),
    Operator(MAXIMUM, "maximum", "arithmetic", "max", is_function=True, latex=r"\max"),
    Operator(ABSOLUTE, "absolute", "arithmetic", "abs", is_function=True, latex=r"\mathrm{abs}"),
    Operator(POWER, "power", "arithmetic", "**", roles=("base", "exponent"), latex="^"),
    Operator(ELEMENT, "element", "arithmetic", "[ ]"),
    Operator(TERM_CHOICE, "term_choice", "arithmetic", "? :", roles=("if", "then", "else")),

    Operator(EQUAL, "equal", "comparison", "=", code="=="),
    Operator(UNEQUAL, "unequal", "comparison", "!=", latex=r"\ne"),
    Operator(LESS, "less", "comparison", "<", roles=_SIDES),
    Operator(LESS_OR_EQUAL, "less_or_equal", "comparison", "<=", roles=_SIDES, latex=r"\le"),
    Operator(GREATER, "greater", "comparison", ">", roles=_SIDES),
    Operator(GREATER_OR_EQUAL, "greater_or_equal", "comparison", ">=", roles=_SIDES, latex=r"\ge"),

    # The node says which one it is; see constraints/constraint.py.
    Operator(CONSTRAINT, "constraint", "constraint", is_function=True),
)
# fmt: on

OPERATORS = {row.number: row for row in _ROWS}
CONNECTIVE_NAMED = {row.name: row.number for row in _ROWS if row.kind == "connective"}


def _of_kind(kind: str) -> frozenset[int]:
    return frozenset([row.number for row in _ROWS if row.kind == kind])


# Compiled code tests for these with the functions of dag.pxd.
LEAVES = _of_kind("leaf")
CONNECTIVES = _of_kind("connective")
COUNTS = _of_kind("count")
ARITHMETIC = _of_kind("arithmetic")
COMPARISONS = _of_kind("comparison")
TERMS = ARITHMETIC | {VALUE, CONSTANT}
SELECTIONS = frozenset([ELEMENT, TERM_CHOICE])  # whose value is that of one of their operands
EQUALITIES = frozenset([EQUAL, UNEQUAL])
ATOMS = COMPARISONS | {VARIABLE, CONSTRAINT}  # the formulas at which Boolean structure ends

# What each order becomes when its sides change places.
MIRRORED = {LESS: GREATER, LESS_OR_EQUAL: GREATER_OR_EQUAL}
MIRRORED |= {mirror: operator for operator, mirror in MIRRORED.items()}

# How each count compares the sum of its operands with its bound.
COUNT_COMPARISON = {AT_MOST: LESS_OR_EQUAL, AT_LEAST: GREATER_OR_EQUAL, EXACTLY: EQUAL}
