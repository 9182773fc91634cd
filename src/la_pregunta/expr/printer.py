"""Writes a formula so that it reads back as the same nodes.

Every inner operator is bracketed, except in a chain of `&` or of `|`.
"""

from __future__ import annotations

from cython import bint, cfunc, declare, int as i32, longlong as i64
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import (
    Dag,
    is_arithmetic,
    is_comparison,
    is_connective,
    is_count,
    is_leaf,
)
from cython.cimports.la_pregunta.native.memory import Pool

from la_pregunta.errors import LimitError
from la_pregunta.expr.names import quoted, written
from la_pregunta.expr.operators import OPERATORS
from la_pregunta.limits import MAX_TEXT_BYTES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_FUNCTIONS = frozenset([number for number, row in OPERATORS.items() if row.is_function])
_MOST_COUNTED_LEAVES = declare(i64, 1 << 40)


def spellings_in(notation: str) -> dict[int, str]:
    """Returns how a notation, or "latex", writes each operator, with its spaces or its bracket."""
    spellings = {}
    for number, row in OPERATORS.items():
        spelling = row.spellings.get(notation, row.label)
        if row.is_function:
            spelling += "("
        elif not is_leaf(number) and number != op.NOT:
            spelling = f" {spelling} "
        spellings[number] = spelling
    return spellings


_STANDARD_SPELLINGS = spellings_in("standard")


class Style:
    """A way to write formulas. Operators that are not in `spellings` are written as usual.

    With `products`, and needs no brackets inside or. A not that is spelt ' follows its operand.
    With `raises`, an exponent stands in braces.
    """

    def __init__(
        self,
        spellings: dict[int, str],
        write_name: Callable[[str], str] = written,
        products: bool = False,
        write_string: Callable[[str], str] = quoted,
        write_constraint: Callable[[str], str] = str,
        raises: bool = False,
        write_condition: Callable[[Any, bool], str] = lambda own, is_whole: own.text(is_whole),
    ) -> None:
        self.write_condition = write_condition
        self.spellings = _STANDARD_SPELLINGS | spellings
        self.write_name = write_name
        self.products = products
        self.write_string = write_string
        self.write_constraint = write_constraint
        self.raises = raises


STANDARD = Style({})
UNMISTAKABLE = Style(
    {op.XOR: " xor "},  # since ^ is and in textbooks
    write_condition=lambda own, is_whole: own.text(is_whole, is_unmistakable=True),
)


def to_text(
    dag: Dag,
    root: i32,
    width: int | None = None,
    style: Style = STANDARD,
) -> str:
    """Writes the formula at `root`. Past `width` characters it is cut short with dots."""
    if width is None and leaf_count(dag, root) > MAX_TEXT_BYTES // 4:
        raise LimitError("written out without sharing, the formula would be larger than 1 GiB")
    spellings, write_name = style.spellings, style.write_name
    products: bint = style.products
    primes: bint = spellings[op.NOT] == "'"
    pieces: list[str] = []
    length: i64 = 0
    names: dict[int, str] = {}
    pending: list[int | str] = [root]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            pieces.append(item)
            length += len(item)
            if width is not None and length > width:
                return "".join(pieces)[:width] + "..."
            continue
        number: i32 = item
        node = dag.nodes[number]
        if node.operator == op.VARIABLE:
            if item not in names:
                names[item] = write_name(dag.names[node.left])
            pending.append(names[item])
        elif node.operator in (op.FALSE, op.TRUE):
            pending.append(spellings[node.operator])
        elif node.operator == op.NOT and primes:
            pending.append(spellings[op.NOT])
            _push_operand(pending, dag, node.left, False)
        elif node.operator == op.NOT:
            _push_operand(pending, dag, node.left, False)
            pending.append(spellings[op.NOT])
        elif is_connective(node.operator):
            left, right = dag.nodes[node.left].operator, dag.nodes[node.right].operator
            is_chain: bint = left == node.operator and left in (op.AND, op.OR)
            is_sum: bint = products and node.operator == op.OR
            _push_operand(pending, dag, node.right, is_sum and right == op.AND)
            # Side by side, a constant would be read as the subscript of a name.
            sign = spellings[node.operator]
            if not sign and (
                _ends_in_constant(dag, node.left) or _ends_in_constant(dag, node.right)
            ):
                sign = "·"
            pending.append(sign)
            _push_operand(pending, dag, node.left, is_chain or (is_sum and left == op.AND))
        elif node.operator == op.VALUE:
            pending.append(write_name(dag.payloads[number].name))
        elif node.operator == op.CONSTANT:
            pending.append(_constant_text(dag.payloads[number], style))
        elif node.operator == op.CONSTRAINT and dag.payloads[number].is_from_program:
            pending.append(style.write_condition(dag.payloads[number], number == root))
        elif node.operator in _FUNCTIONS:
            _push_call(pending, dag, number, style)
        elif node.operator in (op.ELEMENT, op.TERM_CHOICE):
            _push_selection(pending, dag, number, style)
        elif node.operator == op.POWER:
            _push_power(pending, dag, number, style)
        else:
            _push_infix_term(pending, dag, number, style)
    return "".join(pieces)


def label_of(dag: Dag, number: i32) -> str:
    """Writes a node without its operands, as for a box in a picture."""
    operator = dag.operator_of(number)
    if operator == op.VARIABLE:
        return str(dag.detail(number))
    if is_leaf(operator):
        return to_text(dag, number)
    if operator == op.CONSTRAINT:
        return str(dag.detail(number).name)
    label = OPERATORS[operator].label
    return f"{label} {dag.detail(number)}" if is_count(operator) else label


@cfunc
def _ends_in_constant(dag: Dag, number: i32) -> bint:
    while dag.nodes[number].operator in (op.NOT, op.AND):
        number = dag.nodes[number].right
    return number <= op.TRUE


@cfunc
def _is_infix_arithmetic(operator: i32) -> bint:
    is_selection: bint = operator in (op.ELEMENT, op.TERM_CHOICE)
    return is_arithmetic(operator) and not is_selection and operator not in _FUNCTIONS


@cfunc
def _push_operand(pending: list[int | str], dag: Dag, operand: i32, is_bare: bint) -> i32:
    operator = dag.nodes[operand].operator
    is_binary: bint = is_connective(operator) and operator != op.NOT
    if not is_bare and (is_binary or is_comparison(operator) or _is_infix_arithmetic(operator)):
        pending += [")", operand, "("]
    else:
        pending.append(operand)
    return 0


@cfunc
def _push_call(pending: list[int | str], dag: Dag, number: i32, style: Style) -> i32:
    operator = dag.nodes[number].operator
    opening, detail = style.spellings[operator], dag.detail(number)
    arguments: list[Any] = dag.operands(number)
    if is_count(operator):
        arguments.insert(0, str(detail))
    elif operator == op.CONSTRAINT:
        opening = style.write_constraint(detail.name) + opening
        arguments = detail.to_arguments(arguments)
    return _push_list(pending, opening, arguments, ")", style)


@cfunc
def _push_list(
    pending: list[int | str], opening: str, members: list[Any], closing: str, style: Style
) -> i32:
    pending.append(closing)
    for place in range(len(members) - 1, -1, -1):
        if isinstance(members[place], list):
            _push_list(pending, "[", members[place], "]", style)
        elif isinstance(members[place], tuple):
            pending.append(_constant_text(members[place][0], style))
        else:
            pending.append(members[place])
        if place:
            pending.append(", ")
    pending.append(opening)
    return 0


@cfunc
def _push_selection(pending: list[int | str], dag: Dag, number: i32, style: Style) -> i32:
    first, *others = dag.operands(number)
    if dag.nodes[number].operator == op.ELEMENT:
        pending += ["]", first, "["]
        return _push_list(pending, "[", others, "]", style)
    for after, operand in ((")", others[1]), (" : ", others[0]), (" ? ", first)):
        pending.append(after)
        _push_operand(pending, dag, operand, False)
    pending.append("(")
    return 0


@cfunc
def _push_power(pending: list[int | str], dag: Dag, number: i32, style: Style) -> i32:
    node = dag.nodes[number]
    sign = style.spellings[op.POWER]
    pending += ["}", node.right, sign.strip() + "{"] if style.raises else [node.right, sign]
    base = dag.nodes[node.left].operator
    if base == op.NOT or (base == op.CONSTANT and dag.payloads[node.left] < 0):
        pending += [")", node.left, "("]
        return 0
    return _push_operand(pending, dag, node.left, False)


@cfunc
def _push_infix_term(pending: list[int | str], dag: Dag, number: i32, style: Style) -> i32:
    """Pushes a comparison or arithmetic, without the brackets that school algebra leaves out."""
    node = dag.nodes[number]
    left, right = dag.nodes[node.left].operator, dag.nodes[node.right].operator
    is_sum: bint = node.operator in (op.ADD, op.SUBTRACT)
    compares: bint = is_comparison(node.operator)
    binds_tighter: bint = is_sum and right in (op.MULTIPLY, op.POWER)
    is_bare: bint = binds_tighter or (compares and is_arithmetic(right))
    _push_operand(pending, dag, node.right, is_bare)
    pending.append(style.spellings[node.operator])
    may_be_logic: bint = left != op.VALUE and not dag.variables and not dag.is_word(node.left)
    if node.operator in (op.EQUAL, op.UNEQUAL) and may_be_logic:
        pending += [")", node.left, "sum("]  # or else a + b = c would read back as logic
    else:
        continues_sum: bint = is_sum and left in (op.ADD, op.SUBTRACT, op.MULTIPLY, op.POWER)
        _push_operand(pending, dag, node.left, continues_sum or (compares and is_arithmetic(left)))
    return 0


def _constant_text(value: Any, style: Style) -> str:
    if isinstance(value, str):
        return style.write_string(value)
    places = 0
    while value.denominator != 1:  # a fraction was typed as a decimal, so this ends
        value *= 10
        places += 1
    if not places:
        return str(value)
    digits = str(abs(value)).zfill(places + 1)
    return f"{'-' * (value < 0)}{digits[:-places]}.{digits[-places:]}"


def leaf_count(dag: Dag, root: i32) -> int:
    """Counts the leaves that the formula has when it is written out as a tree, up to 2^40."""
    pool = Pool()
    leaves = pool.longs(root + 1)
    for number in range(root + 1):
        node = dag.nodes[number]
        if is_leaf(node.operator):
            leaves[number] = node.operator != op.EMPTY
        elif node.operator in (op.NOT, op.ABSOLUTE, op.CONSTRAINT):
            leaves[number] = leaves[node.left]
        else:
            leaves[number] = min(leaves[node.left] + leaves[node.right], _MOST_COUNTED_LEAVES)
    return leaves[root]
