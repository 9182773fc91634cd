"""The store of formulas: a directed acyclic graph in which equal subformulas are one node.

Nodes 0, 1 and 2 are FALSE, TRUE and EMPTY. Variable number v (from 1, as in DIMACS) is
`names[v - 1]`. Variables that are numbers or words are not among the names: `variables` gives their
nodes. `payloads` has the Variable of each such node, the value of each constant, and the Constraint
of each global constraint.

Most code sees a node through `operator_of`, `operands` and `detail`, and makes one with `apply`.
Hot loops read its two fields, which hold:

| operator | left | right |
|---|---|---|
| VARIABLE | the index of its name | 0 |
| NUMBER | its value | 0 |
| another leaf | 0 | 0 |
| NOT, ABSOLUTE | the operand | the same again |
| ITE, TERM_CHOICE | the condition | PAIR(then, otherwise) |
| ELEMENT | the index, counted from 1 | the list of entries |
| a count | the list of operands | a NUMBER, the bound |
| CONSTRAINT | the list of operands | the same again |
| any other | the first operand | the second |

A list is PAIR(PAIR(EMPTY, first), second) and so on.
"""

from __future__ import annotations

from cython import declare, int as i32, p_const_uchar, ulonglong as u64
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import is_arithmetic, is_comparison, is_count, is_leaf
from cython.cimports.la_pregunta.expr.name_table import NameTable
from cython.cimports.la_pregunta.expr.nodes import NodeTable
from cython.cimports.la_pregunta.native.memory import IntVector

from la_pregunta.errors import LimitError, UsageError
from la_pregunta.expr import operators
from la_pregunta.limits import MAX_VARIABLES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Container, Sequence
    from typing import Any

_MAX_VARIABLES = declare(i32, MAX_VARIABLES)


def _as_bits(members: frozenset[int]) -> int:
    return sum([1 << operator for operator in members])


def _truth_tables() -> bytes:
    """Returns a byte for each operator, whose bit r is the value in row r of its truth table."""
    tables = bytearray(len(operators.OPERATORS))
    for operator in operators.CONNECTIVES:
        tables[operator] = int(operators.OPERATORS[operator].truth[::-1], 2)
    return bytes(tables)


LEAVES: u64 = _as_bits(operators.LEAVES)
CONNECTIVES: u64 = _as_bits(operators.CONNECTIVES)
COUNTS: u64 = _as_bits(operators.COUNTS)
ARITHMETIC: u64 = _as_bits(operators.ARITHMETIC)
COMPARISONS: u64 = _as_bits(operators.COMPARISONS)
TERMS: u64 = _as_bits(operators.TERMS)
_TRUTH_BYTES = declare(bytes, _truth_tables())
TRUTH_TABLES: p_const_uchar = _TRUTH_BYTES  # type: ignore[assignment]


class Dag(NodeTable):
    """Formulas and terms over named variables. Each is known by the number of its node."""

    names: list[str]
    payloads: dict[int, Any]
    variables: dict[str, int]
    node_of_payload: dict[Any, int]
    # The names that stand for conditions from code; for a comparison, (left, operator, right).
    opaque: dict[str, tuple[Any, int, Any] | None]

    def __init__(self) -> None:
        self.names = []
        self.table = NameTable(self.names)
        self.payloads, self.variables, self.node_of_payload, self.opaque = {}, {}, {}, {}
        self.append(op.FALSE, 0, 0)
        self.append(op.TRUE, 0, 0)
        self.append(op.EMPTY, 0, 0)

    def variable(self, name: str) -> i32:
        """Returns the node of the Boolean variable of that name, which is added if it is new."""
        return self.variable_at(name, 0, len(name))

    def variable_at(self, text: str, start: i32, end: i32) -> i32:
        """Like `variable` for the name `text[start:end]`, without making that string."""
        slot = self.table.slot_for(text, start, end)
        if slot[0].node:
            return slot[0].node
        count: i32 = len(self.names)
        if count >= _MAX_VARIABLES:
            raise LimitError(f"more than {MAX_VARIABLES:,} variables")
        number = self.append(op.VARIABLE, count, 0)
        self.names.append(text[start:end])
        slot[0].index, slot[0].node = count, number
        if 8 * count >= 5 << self.table.slot_bits:
            self.table.enlarge()
        return number

    def value(self, variable: Any) -> i32:
        """Returns the node of a Variable, which is added if it is new."""
        number = self.variables.get(variable.name)
        if number is None:
            if len(self.variables) >= _MAX_VARIABLES:
                raise LimitError(f"more than {MAX_VARIABLES:,} variables")
            number = self.variables[variable.name] = self.append(op.VALUE, 0, 0)
            self.payloads[number] = variable
        elif self.payloads[number] is not variable:
            self.payloads[number] = self.payloads[number].merged(variable)
        return number

    def constant(self, value: Any) -> i32:
        number = self.node_of_payload.get(value)
        if number is None:
            number = self.node_of_payload[value] = self.append(op.CONSTANT, 0, 0)
            # 2.0 and 2 share a node, which a sum may use.
            self.payloads[number] = int(value) if getattr(value, "denominator", 0) == 1 else value
        return number

    def constraint(self, constraint: Any, members: i32) -> i32:
        """Returns the node of a Constraint over the list at the node `members`."""
        key = constraint, members
        if key not in self.node_of_payload:
            self.node_of_payload[key] = self.append(op.CONSTRAINT, members, members)
            self.payloads[self.size - 1] = constraint
        return self.node_of_payload[key]

    def operator_of(self, number: i32) -> i32:
        if not 0 <= number < self.size:
            raise IndexError(number)
        return self.nodes[number].operator

    def operands(self, number: i32) -> list[int]:
        """Returns the formulas or terms that the node's operator is applied to, in order."""
        operator = self.operator_of(number)
        node = self.nodes[number]
        if is_leaf(operator):
            return []
        if operator in (op.NOT, op.ABSOLUTE):
            return [node.left]
        if operator in (op.ITE, op.TERM_CHOICE):
            return [node.left, self.nodes[node.right].left, self.nodes[node.right].right]
        if operator == op.ELEMENT:
            return [node.left, *self.members_of(node.right)]
        if not is_count(operator) and operator != op.CONSTRAINT:
            return [node.left, node.right]
        return self.members_of(node.left)

    def members_of(self, cell: i32) -> list[int]:
        members = []
        while cell != op.EMPTY:
            members.append(self.nodes[cell].right)
            cell = self.nodes[cell].left
        members.reverse()
        return members

    def list_of(self, operands: Sequence[int]) -> i32:
        members: i32 = op.EMPTY
        for operand in operands:
            members = self.make(op.PAIR, members, operand)
        return members

    def is_word(self, number: i32) -> bool:
        """Tells whether the node's value is a word. Entries and branches are all of one type."""
        while self.operator_of(number) in (op.ELEMENT, op.TERM_CHOICE):
            number = self.nodes[self.nodes[number].right].right
        payload = self.payloads.get(number)
        return isinstance(payload, str) or getattr(payload, "kind", None) == "string"

    def detail(self, number: i32) -> Any:
        """Returns the node's name, Variable, constant, bound or Constraint, if it has one."""
        operator = self.operator_of(number)
        node = self.nodes[number]
        if operator == op.VARIABLE:
            return self.names[node.left]
        if is_count(operator):
            return self.nodes[node.right].left
        return self.payloads.get(number)

    def apply(self, operator: i32, operands: Sequence[int], detail: Any = None) -> i32:
        """Returns the node with these parts. A binary operator chains its operands to the left.

        The `detail` of an ELEMENT is the index of its first entry, if that is not 1.
        """
        if operator in (op.FALSE, op.TRUE):
            return operator
        if operator == op.VARIABLE:
            return self.variable(detail)
        if operator == op.VALUE:
            return self.value(detail)
        if operator == op.CONSTANT:
            return self.constant(detail)
        if operator in (op.NOT, op.ABSOLUTE):
            return self.make(operator, operands[0], operands[0])
        if operator in (op.ITE, op.TERM_CHOICE):
            return self.make(operator, operands[0], self.make(op.PAIR, operands[1], operands[2]))
        if operator == op.ELEMENT:
            index: i32 = operands[0]
            if detail is not None and detail != 1:
                shift: i32 = op.ADD if detail < 1 else op.SUBTRACT
                index = self.make(shift, index, self.constant(abs(detail - 1)))
            return self.make(op.ELEMENT, index, self.list_of(operands[1:]))
        if not is_count(operator) and operator != op.CONSTRAINT:
            chain: i32 = operands[0]
            for operand in operands[1:]:
                chain = self.make(operator, chain, operand)
            return chain
        members = self.list_of(operands)
        if operator == op.CONSTRAINT:
            if detail.is_from_program:
                detail.require_own_names([self.payloads.get(operand) for operand in operands])
            elif not operands:
                return int(detail.holds([]))
            return self.constraint(detail, members)
        return self.make(operator, members, self.make(op.NUMBER, detail, 0))

    def conditions(self) -> list[Any]:
        """Returns the constraints that are conditions from programs."""
        return [x for x in self.payloads.values() if getattr(x, "is_from_program", False)]

    def opaque_names(self) -> list[str]:
        """Returns the parts of conditions that are not looked into."""
        return [*{**self.opaque, **{x: None for own in self.conditions() for x in own.opaque}}]

    def has_values(self) -> bool:
        """Tells whether there are numbers or words. Constants that nothing uses do not count."""
        for number in range(self.size):
            operator = self.nodes[number].operator
            if is_arithmetic(operator) or is_comparison(operator) or operator == op.CONSTRAINT:
                return True
        return bool(self.variables) or any(self.opaque.values())

    def number_of(self, name: str) -> int:
        """Returns the Boolean variable's number, or 0 if there is none of that name."""
        slot = self.table.slot_for(name, 0, len(name))
        return slot[0].index + 1 if slot[0].node else 0

    def absorb(self, other: Dag) -> IntVector:
        """Copies all of `other` in, and returns the new number of each of its nodes."""
        moved = IntVector()
        for number in range(other.size):
            node = other.nodes[number]
            if node.operator == op.CONSTRAINT:
                moved.push(self.constraint(other.payloads[number], moved.data[node.left]))
            elif not is_leaf(node.operator):
                moved.push(self.make(node.operator, moved.data[node.left], moved.data[node.right]))
            else:
                moved.push(self.copy_leaf(other, number))
        return moved

    def part(self, roots: list[int]) -> tuple[Dag, list[int]]:
        """Returns a new Dag of these nodes and what lies below them, and their numbers in it."""
        reached, pending = set(roots), list(roots)
        while pending:
            number: i32 = pending.pop()
            node = self.nodes[number]
            if not is_leaf(node.operator):
                pending += {node.left, node.right} - reached
                reached.update((node.left, node.right))
        part: Dag = Dag()
        moved: dict[int, int] = {}
        for number in sorted(reached):
            node = self.nodes[number]
            if node.operator == op.CONSTRAINT:
                moved[number] = part.constraint(self.payloads[number], moved[node.left])
            elif not is_leaf(node.operator):
                moved[number] = part.make(node.operator, moved[node.left], moved[node.right])
            else:
                moved[number] = part.copy_leaf(self, number)
        return part, [moved[root] for root in roots]

    def copy_leaf(self, other: Dag, number: i32) -> i32:
        """Returns the node here of a leaf of `other`."""
        node = other.nodes[number]
        if node.operator == op.VARIABLE:
            if other.opaque and other.names[node.left] in other.opaque:
                self.opaque[other.names[node.left]] = other.opaque[other.names[node.left]]
            return self.variable(other.names[node.left])
        if node.operator == op.VALUE:
            return self.value(other.payloads[number])
        if node.operator == op.CONSTANT:
            return self.constant(other.payloads[number])
        return self.make(op.NUMBER, node.left, 0) if node.operator == op.NUMBER else number

    def reached(self, roots: list[int], ends: Container[int] = ()) -> bytearray:
        """Marks these nodes and what lies below them, but not what lies only below the `ends`."""
        is_reached = bytearray(self.size)
        for root in roots:
            is_reached[root] = True
        for number in range(self.size - 1, -1, -1):
            node = self.nodes[number]
            if is_reached[number] and not is_leaf(node.operator) and number not in ends:
                is_reached[node.left] = is_reached[node.right] = True
        return is_reached

    def variable_nodes(self) -> list[int]:
        """Returns the nodes of the Boolean variables, and then those of the numbers and words."""
        return [*[self.variable(name) for name in self.names], *self.variables.values()]

    def unused_names(self, roots: list[int]) -> list[str]:
        """Returns the Boolean variables that lie below none of these nodes."""
        is_reached = self.reached(roots)
        return [name for name in self.names if not is_reached[self.variable(name)]]

    def fields(self) -> IntVector:
        """Returns the operator, left and right of one node after the other."""
        fields = IntVector()
        for number in range(self.size):
            fields.push(self.nodes[number].operator)
            fields.push(self.nodes[number].left)
            fields.push(self.nodes[number].right)
        return fields

    def __reduce__(self) -> tuple[object, ...]:
        return dag_of_fields, (self.fields(), self.names, self.payloads, self.opaque)


def dag_of_fields(
    fields: IntVector, names: list[str], payloads: dict[int, Any], opaque: dict[str, Any]
) -> Dag:
    """Rebuilds a stored Dag. Pickles name this function, so it must stay here."""
    dag: Dag = Dag()
    dag.opaque.update(opaque)
    for number in range(dag.size, fields.size // 3):
        operator: i32 = fields.data[3 * number]
        left: i32 = fields.data[3 * number + 1]
        right: i32 = fields.data[3 * number + 2]
        if operator not in operators.OPERATORS:
            break
        if operator == op.VARIABLE:
            dag.variable(names[left])
        elif operator == op.VALUE:
            dag.value(payloads[number])
        elif operator == op.CONSTANT:
            dag.constant(payloads[number])
        elif operator == op.CONSTRAINT and 0 <= left < dag.size:
            dag.constraint(payloads[number], left)
        elif operator == op.NUMBER or (0 <= left < dag.size and 0 <= right < dag.size):
            dag.make(operator, left, right)
    if 3 * dag.size != fields.size:
        raise UsageError("the stored formula is damaged")
    return dag
