"""Chooses which bits stand for each variable that is a number or a word.

- Direct: a bit for each value, of which one is true. It suits equality and `alldifferent`.
- Order: a bit for "this value or more" (Tamura and others, 2009). It suits sums and inequalities.
- Binary: the digits of the value's distance from the lowest. It suits wide ranges.

Each value has exactly one pattern of bits, so models of the bits are counted like values.
"""

from __future__ import annotations

from typing import Any

from cython import int as i32
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag, is_arithmetic, is_comparison
from cython.cimports.la_pregunta.native.memory import IntVector

from la_pregunta.errors import InternalError, LimitError, UsageError, printable
from la_pregunta.expr.value_variable import ANY, NULL, REAL, Value, Variable, is_open, size_of
from la_pregunta.limits import MAX_VARIABLES

DIRECT, ORDER, BINARY = "direct", "order", "binary"
NARROW = 128  # values, up to which each gets a bit
NARROW_IF_EACH_VALUE = 1024
_AS_DIGITS = bytes.maketrans(b"\0\1", b"01")


class Use:
    """The ways in which a term can be used, as bits. They decide its variables' encoding."""

    EQUALITY = 1
    EQUAL_PAIR = 2  # as one of two in a sum that is tested for equality
    ORDER = 4
    EACH_VALUE = 8  # by a constraint that is far stronger with a bit for each value


class Field:
    """The `width` Boolean variables, from `first` on, that spell the value of one Variable."""

    def __init__(
        self, variable: Variable, values: range | tuple[Any, ...], encoding: str, first: int
    ) -> None:
        self.variable = variable
        self.values = values
        self.encoding = encoding
        self.first = first
        self.size = size_of(values)
        widths = {DIRECT: self.size, ORDER: self.size - 1, BINARY: (self.size - 1).bit_length()}
        self.width = widths[encoding]
        self.scale = 1  # a real number is its entry in `values` divided by this
        self.is_ordered = True  # it stands in an inequality or a longer sum
        self.is_alone = True  # its values do not rest on those of other names without a range

    @property
    def bits(self) -> range:
        return range(self.first, self.first + self.width)

    def value_in(self, assignment: bytes) -> Value:
        bits = assignment[self.first : self.first + self.width]
        if self.encoding == BINARY:
            index = int(bits[::-1].translate(_AS_DIGITS), 2)
        else:
            index = bits.find(1) if self.encoding == DIRECT else bits.count(1)
        if not 0 <= index < self.size or self.pattern_of(index) != bits:
            raise InternalError(f"the bits of {printable(self.variable.name)} spell no value")
        return self.value_at(index)

    def value_at(self, index: int) -> Value:
        if self.variable.kind == REAL:
            from fractions import Fraction

            return Fraction(self.values[index], self.scale)
        return self.values[index]

    def index_of(self, value: Any) -> int:
        return self.values.index(int(value * self.scale) if self.variable.kind == REAL else value)

    def pattern_of(self, index: int) -> bytes:
        if self.encoding == BINARY:
            return bytes([index >> place & 1 for place in range(self.width)])
        ones = bytes(index) + b"\1" if self.encoding == DIRECT else b"\1" * index
        return ones + bytes(self.width - len(ones))

    def bit_names(self) -> list[str]:
        name = self.variable.name
        if self.encoding == BINARY:
            start = self._text_at(0)
            return [f"{name} bit {place} from {start}" for place in range(self.width)]
        if self.encoding == DIRECT:
            return [f"{name} = {self._text_at(index)}" for index in range(self.size)]
        return [f"{name} >= {self._text_at(index)}" for index in range(1, self.size)]

    def _text_at(self, index: int) -> str:
        if self.variable.kind != REAL:
            return str(self.values[index])
        from la_pregunta.cnf.values.decimals import decimal_text

        return decimal_text(self.value_at(index))  # type: ignore[arg-type]


class Layout:
    """Gives each Variable of a Dag a Field, after the Boolean names, which keep their numbers.

    With `by_range`, the encoding depends on the range alone, and not on how the variable is used.
    A name without a range can take the value that is `assumed` for it.
    """

    def __init__(self, dag: Dag, by_range: bool, assumed: dict[str, Any]) -> None:
        self.fields: dict[int, Field] = {}  # by node
        self.bit_count = len(dag.names)
        self.gates: Any = None  # that the conditions from programs share in the latest circuit
        uses: IntVector = _uses(dag)
        if decimals := {n for n, x in dag.payloads.items() if getattr(x, "denominator", 1) != 1}:
            from la_pregunta.cnf.values.decimals import refuse_in_arithmetic

            refuse_in_arithmetic(dag, decimals)
        open_range_of = {}
        if any(is_open(dag.payloads[node]) for node in dag.variables.values()):
            from la_pregunta.cnf.values.open_ranges import open_ranges

            open_range_of = open_ranges(dag, assumed)
        domains: Any = None
        if conditions := dag.conditions():
            domains = conditions[0].domains(conditions, assumed)
        for name, node in dag.variables.items():
            if dag.number_of(name):
                raise UsageError(f"{printable(name)} is used both as a truth value and as a value")
            variable, own = dag.payloads[node], open_range_of.get(node)
            if variable.kind == ANY:
                self._add(node, _program_field(domains, name, self.bit_count + 1))
                continue
            values = own.values if own else variable.values
            use = Use.EQUALITY | Use.ORDER if by_range else uses[node]
            field = Field(variable, values, _encoding(values, use), self.bit_count + 1)
            field.is_ordered = bool(uses[node] & Use.ORDER)
            if own:
                field.scale, field.is_alone = own.scale, own.is_alone
            self._add(node, field)

    def _add(self, node: int, field: Field) -> None:
        self.fields[node] = field
        self.bit_count += field.width
        if self.bit_count > MAX_VARIABLES:
            raise LimitError(f"the values need more than {MAX_VARIABLES:,} variables")

    def values_in(self, assignment: bytes) -> dict[int, Any]:
        values = {node: field.value_in(assignment) for node, field in self.fields.items()}
        return {node: NULL if value is None else value for node, value in values.items()}


def _program_field(domains: Any, name: str, first: int) -> Field:
    if domains is None or name not in domains.kinds.of:
        raise UsageError(
            f"{printable(name)} is a name in a program, and only its conditions use it"
        )
    field: Field = domains.field(name, first)
    return field


def _encoding(values: range | tuple[Any, ...], use: int) -> str:
    size = size_of(values)
    if isinstance(values[0], str):
        return DIRECT
    if isinstance(values, range) and size > (
        NARROW_IF_EACH_VALUE if use & Use.EACH_VALUE else NARROW
    ):
        return BINARY
    return DIRECT if size > 2 and use & ~Use.ORDER else ORDER


def _uses(dag: Dag) -> IntVector:
    """Returns for each node the ways in which it is used."""
    equality: i32 = Use.EQUALITY
    equal_pair: i32 = Use.EQUAL_PAIR
    order: i32 = Use.ORDER
    each_value: i32 = Use.EACH_VALUE
    uses: IntVector = IntVector()
    uses.resize(dag.size)
    for number in range(dag.size - 1, -1, -1):
        node = dag.nodes[number]
        use: i32 = uses.data[number]
        if node.operator == op.CONSTRAINT:
            use = dag.payloads[number].use
        elif node.operator in (op.EQUAL, op.UNEQUAL):
            use = equality
        elif is_comparison(node.operator) or node.operator in (op.MINIMUM, op.MAXIMUM):
            use = order
        elif node.operator in (op.ADD, op.SUBTRACT, op.MULTIPLY):
            left, right = dag.nodes[node.left].operator, dag.nodes[node.right].operator
            if op.CONSTANT not in (left, right):
                paired: i32 = equal_pair if use & equality else 0
                longer: i32 = order if use & equal_pair else 0
                use = use & (order | each_value) | paired | longer
        elif node.operator in (op.ELEMENT, op.TERM_CHOICE):
            uses.data[node.left] |= equality | each_value
            uses.data[node.right] |= use
            continue
        elif not is_arithmetic(node.operator) and node.operator != op.PAIR:
            continue
        uses.data[node.left] |= use
        uses.data[node.right] |= use
    return uses
