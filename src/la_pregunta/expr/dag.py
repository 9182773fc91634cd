"""Formulas as nodes over named variables. Nodes 0, 1 and 2 are FALSE, TRUE and EMPTY.

Variable number v (from 1, as in DIMACS) is `names[v - 1]`. Variables that are no truth values are
not among the names: `variables` gives their nodes, and `payloads` what they and constants are.
"""

from __future__ import annotations

from cython import bint, cfunc, declare, exceptval, inline, int as i32, ulonglong as u64
from cython.cimports.la_pregunta.expr.name_table import NameTable
from cython.cimports.la_pregunta.expr.nodes import NodeTable
from cython.cimports.la_pregunta.expr.operators import (
    CONSTANT,
    EMPTY,
    FALSE,
    NOT,
    NUMBER,
    TRUE,
    VALUE,
    VARIABLE,
)
from cython.cimports.la_pregunta.native.memory import IntVector, Pool
from cython.cimports.la_pregunta.native.random import random_word

from la_pregunta.errors import LimitError
from la_pregunta.limits import MAX_VARIABLES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_MAX_VARIABLES = declare(i32, MAX_VARIABLES)


@cfunc
@inline
@exceptval(check=False)
def _has_operands(operator: i32) -> bint:
    return operator >= NOT and operator not in (VALUE, CONSTANT)


class Dag(NodeTable):
    names: list[str]
    table: NameTable
    payloads: dict[int, Any]
    variables: dict[str, int]
    constants: dict[Any, int]
    # The names that stand for conditions from code; for a comparison, (left, operator, right).
    opaque: dict[str, tuple[Any, int, Any] | None]

    def __init__(self) -> None:
        self.names = []
        self.table = NameTable(self.names)
        self.payloads, self.variables, self.constants, self.opaque = {}, {}, {}, {}
        self.append(FALSE, 0, 0)
        self.append(TRUE, 0, 0)
        self.append(EMPTY, 0, 0)

    def variable(self, name: str) -> i32:
        return self.variable_at(name, 0, len(name))

    def variable_at(self, text: str, start: i32, end: i32) -> i32:
        slot = self.table.slot_for(text, start, end)
        if slot[0].node:
            return slot[0].node
        count: i32 = len(self.names)
        if count >= _MAX_VARIABLES:
            raise LimitError(f"more than {MAX_VARIABLES:,} variables")
        number = self.append(VARIABLE, count, 0)
        self.names.append(text[start:end])
        slot[0].index, slot[0].node = count, number
        if 8 * count >= 5 << self.table.slot_bits:
            self.table.enlarge()
        return number

    def value(self, variable: Any) -> i32:
        """The node of a Variable."""
        number = self.variables.get(variable.name)
        if number is None:
            if len(self.variables) >= _MAX_VARIABLES:
                raise LimitError(f"more than {MAX_VARIABLES:,} variables")
            number = self.variables[variable.name] = self.append(VALUE, 0, 0)
            self.payloads[number] = variable
        elif self.payloads[number] is not variable:
            self.payloads[number] = self.payloads[number].merged(variable)
        return number

    def constant(self, value: Any) -> i32:
        number = self.constants.get(value)
        if number is None:
            number = self.constants[value] = self.append(CONSTANT, 0, 0)
            self.payloads[number] = value
        return number

    def operator_of(self, number: i32) -> i32:
        if not 0 <= number < self.size:
            raise IndexError(number)
        return self.nodes[number].operator

    def has_values(self) -> bool:
        """Whether it has more than Boolean formulas, and the constants that loops leave behind."""
        for number in range(self.size):
            if self.nodes[number].operator > CONSTANT:
                return True
        return bool(self.variables) or any(self.opaque.values())

    def number_of(self, name: str) -> int:
        """The variable's number, or 0 if there is none of that name."""
        slot = self.table.slot_for(name, 0, len(name))
        return slot[0].index + 1 if slot[0].node else 0

    def absorb(self, other: Dag) -> IntVector:
        """Copies all of `other` in, and returns the new number of each of its nodes."""
        moved = IntVector()
        for number in range(other.size):
            node = other.nodes[number]
            if _has_operands(node.operator):
                moved.push(self.make(node.operator, moved.data[node.left], moved.data[node.right]))
            else:
                moved.push(self.copy_leaf(other, number))
        return moved

    def part(self, roots: list[int]) -> tuple[Dag, list[int]]:
        """A Dag of these nodes and what lies below them, and their numbers in it."""
        reached, pending = set(roots), list(roots)
        while pending:
            number: i32 = pending.pop()
            node = self.nodes[number]
            if node.operator >= NOT:
                pending += {node.left, node.right} - reached
                reached.update((node.left, node.right))
        part: Dag = Dag()
        moved: dict[int, int] = {}
        for number in sorted(reached):
            node = self.nodes[number]
            if _has_operands(node.operator):
                moved[number] = part.make(node.operator, moved[node.left], moved[node.right])
            else:
                moved[number] = part.copy_leaf(self, number)
        return part, [moved[root] for root in roots]

    def copy_leaf(self, other: Dag, number: i32) -> i32:
        node = other.nodes[number]
        if node.operator == VARIABLE:
            if other.opaque and other.names[node.left] in other.opaque:
                self.opaque[other.names[node.left]] = other.opaque[other.names[node.left]]
            return self.variable(other.names[node.left])
        if node.operator == VALUE:
            return self.value(other.payloads[number])
        if node.operator == CONSTANT:
            return self.constant(other.payloads[number])
        return self.make(NUMBER, node.left, 0) if node.operator == NUMBER else number

    def fingerprint(self, root: i32) -> int:
        """A hash of the formula at `root` that does not depend on how nodes are numbered."""
        if self.nodes[root].operator == VARIABLE:
            return hash(self.names[self.nodes[root].left])
        pool = Pool()
        hashes = pool.words(root + 1)
        for number in range(root + 1):
            node = self.nodes[number]
            seed: u64 = node.left
            if node.operator == VALUE:
                seed = hash(self.payloads[number].fields())
            elif node.operator == CONSTANT:
                seed = hash(self.payloads[number])
            elif node.operator >= NOT:
                seed = hashes[node.left] * 31 + hashes[node.right]
            elif node.operator == VARIABLE:
                seed = hash(self.names[node.left])
            hashes[number] = seed * 33 + node.operator
            hashes[number] = random_word(hashes + number)
        return hashes[root] >> 4
