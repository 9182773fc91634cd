"""Writes a formula so that it reads back as the same nodes.

Every inner operator is bracketed, except in a chain of `&` or of `|`.
"""

from __future__ import annotations

from cython import bint, cfunc, int as i32, longlong as i64
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag
from cython.cimports.la_pregunta.native.memory import Pool

from la_pregunta.errors import LimitError
from la_pregunta.expr.names import quoted, written
from la_pregunta.limits import MAX_TEXT_BYTES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

SPELLINGS: dict[int, str] = {
    op.FALSE: "false",
    op.TRUE: "true",
    op.NOT: "~",
    op.AND: " & ",
    op.NAND: " nand ",
    op.XOR: " ^ ",
    op.OR: " | ",
    op.NOR: " nor ",
    op.IMPLIES: " -> ",
    op.IMPLIED: " <- ",
    op.IFF: " <-> ",
    op.ITE: "ite(",
    op.AT_MOST: "atmost(",
    op.AT_LEAST: "atleast(",
    op.EXACTLY: "exactly(",
    op.ADD: " + ",
    op.SUBTRACT: " - ",
    op.MULTIPLY: " * ",
    op.DIVIDE: " div ",
    op.MODULO: " mod ",
    op.MINIMUM: "min(",
    op.MAXIMUM: "max(",
    op.ABSOLUTE: "abs(",
    op.EQUAL: " = ",
    op.UNEQUAL: " != ",
    op.LESS: " < ",
    op.LESS_OR_EQUAL: " <= ",
    op.GREATER: " > ",
    op.GREATER_OR_EQUAL: " >= ",
    op.ALL_DIFFERENT: "alldifferent(",
}


class Style:
    """With `products`, and needs no brackets inside or, and not follows its operand."""

    def __init__(
        self,
        spellings: dict[int, str],
        write_name: Callable[[str], str] = written,
        products: bool = False,
        write_string: Callable[[str], str] = quoted,
    ) -> None:
        self.spellings = SPELLINGS | spellings
        self.write_name = write_name
        self.products = products
        self.write_string = write_string


STANDARD = Style({})
UNMISTAKABLE = Style({op.XOR: " xor "})  # since ^ is and in textbooks


def to_text(
    dag: Dag,
    root: i32,
    width: int | None = None,
    style: Style = STANDARD,
) -> str:
    """The formula at `root`; past `width` characters it is cut short with dots."""
    if width is None and _leaf_count(dag, root) > MAX_TEXT_BYTES // 4:
        raise LimitError("written out without sharing, the formula would be larger than 1 GiB")
    spellings, write_name = style.spellings, style.write_name
    products: bint = style.products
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
        elif node.operator == op.NUMBER:
            pending.append(str(node.left))
        elif node.operator in (op.FALSE, op.TRUE):
            pending.append(spellings[node.operator])
        elif node.operator == op.NOT and products:
            pending.append(spellings[op.NOT])
            _push_operand(pending, dag, node.left, False)
        elif node.operator == op.NOT:
            _push_operand(pending, dag, node.left, False)
            pending.append(spellings[op.NOT])
        elif node.operator == op.PAIR:
            pending += [node.right, ", ", node.left]
        elif node.operator == op.ITE:
            pending += [")", node.right, ", ", node.left, spellings[op.ITE]]
        elif node.operator >= op.VALUE:
            _push_term(pending, dag, number, style)
        elif node.operator >= op.AT_MOST:
            pending += [")", node.left, node.right, spellings[node.operator]]
        elif node.operator != op.EMPTY:
            left, right = dag.nodes[node.left].operator, dag.nodes[node.right].operator
            is_chain: bint = left == node.operator and left in (op.AND, op.OR)
            is_sum: bint = products and node.operator == op.OR
            _push_operand(pending, dag, node.right, is_sum and right == op.AND)
            pending.append(spellings[node.operator])
            _push_operand(pending, dag, node.left, is_chain or (is_sum and left == op.AND))
    return "".join(pieces)


@cfunc
def _push_operand(pending: list[int | str], dag: Dag, operand: i32, is_bare: bint) -> i32:
    operator = dag.nodes[operand].operator
    is_infix: bint = op.AND <= operator <= op.IFF or op.ADD <= operator <= op.MODULO
    if (is_infix or op.EQUAL <= operator < op.ALL_DIFFERENT) and not is_bare:
        pending += [")", operand, "("]
    else:
        pending.append(operand)
    return 0


@cfunc
def _push_term(pending: list[int | str], dag: Dag, number: i32, style: Style) -> i32:
    node = dag.nodes[number]
    operator, spellings = node.operator, style.spellings
    left, right = dag.nodes[node.left].operator, dag.nodes[node.right].operator
    if operator == op.VALUE:
        pending.append(style.write_name(dag.payloads[number].name))
    elif operator == op.CONSTANT:
        pending.append(constant_text(dag.payloads[number], style))
    elif operator == op.ABSOLUTE:
        pending += [")", node.left, spellings[operator]]
    elif operator in (op.MINIMUM, op.MAXIMUM):
        pending += [")", node.right, ", ", node.left, spellings[operator]]
    elif operator == op.ALL_DIFFERENT:
        pending.append(")")
        cell = node.left
        while cell != op.EMPTY:
            pending.append(dag.nodes[cell].right)
            cell = dag.nodes[cell].left
            pending.append(spellings[operator] if cell == op.EMPTY else ", ")
    else:
        is_sum: bint = operator in (op.ADD, op.SUBTRACT)
        is_comparison: bint = operator >= op.EQUAL
        is_bare: bint = is_comparison and op.ADD <= right <= op.MODULO
        _push_operand(pending, dag, node.right, is_bare or (is_sum and right == op.MULTIPLY))
        pending.append(spellings[operator])
        if is_comparison and operator <= op.UNEQUAL and left != op.VALUE and not dag.variables:
            pending += [")", node.left, "sum("]  # or else a + b = c would read back as logic
        else:
            is_bare = is_comparison and op.ADD <= left <= op.MODULO
            _push_operand(
                pending, dag, node.left, is_bare or (is_sum and op.ADD <= left <= op.MULTIPLY)
            )
    return 0


def constant_text(value: Any, style: Style = STANDARD) -> str:
    if isinstance(value, str):
        return style.write_string(value)
    if value.denominator == 1:
        return str(value)
    places = 1  # a fraction was typed as a decimal, so this ends
    while (value * 10**places).denominator != 1:
        places += 1
    digits = str(abs(value * 10**places)).zfill(places + 1)
    return f"{'-' * (value < 0)}{digits[:-places]}.{digits[-places:]}"


@cfunc
def _leaf_count(dag: Dag, root: i32) -> i64:
    """The leaves of the formula written as a tree, up to 2^40."""
    pool = Pool()
    leaves = pool.longs(root + 1)
    for number in range(root + 1):
        node = dag.nodes[number]
        if node.operator < op.NOT:
            leaves[number] = 1
        elif node.operator == op.NOT:
            leaves[number] = leaves[node.left]
        else:
            leaves[number] = min(leaves[node.left] + leaves[node.right], 0x10000000000)
    return leaves[root]
