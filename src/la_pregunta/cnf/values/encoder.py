"""Builds the gates of comparisons and global constraints. `lower` asks for each in its turn."""

from __future__ import annotations

from collections.abc import Iterable
from heapq import heappop, heappush
from math import lcm
from typing import Any

from cython import bint, cast, ccall, cclass, cfunc, declare, final, int as i32, p_char
from cython.cimports.cpython.bytes import PyBytes_FromStringAndSize
from cython.cimports.la_pregunta.cnf.circuit import FALSE_LITERAL, TRUE_LITERAL, Circuit
from cython.cimports.la_pregunta.cnf.values.templates import Template
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag, is_arithmetic, is_comparison
from cython.cimports.la_pregunta.native.memory import IntVector

from la_pregunta.cnf.cardinality import reaches
from la_pregunta.cnf.values import sums
from la_pregunta.cnf.values.arithmetic import applied, chosen, digits_of, sum_of
from la_pregunta.cnf.values.distinct_sums import sets_reaching, takes_one_of
from la_pregunta.cnf.values.layout import BINARY, DIRECT, NARROW, Field, Layout
from la_pregunta.cnf.values.narrowing import Narrowing
from la_pregunta.cnf.values.numbers import (
    ONE,
    Narrow,
    Number,
    Weighted,
    Wide,
    truth_value,
    wide_sum,
)
from la_pregunta.cnf.values.partial_terms import PartialTerms
from la_pregunta.cnf.values.polarity import unwanted_nodes
from la_pregunta.deadline import Deadline

PAIRWISE_MEMBERS = 10  # up to which "at most one" is a clause for each pair
LONGEST_SHAPE = declare(i32, 60)
POLL_MASK = declare(i32, 1023)
GATES_PER_CHECK = declare(i32, 50_000)


@final
@cclass
class TermEncoder:
    """Turns the terms of one Dag into encoded numbers, and its formulas about them into gates.

    Whether `root` is `wanted` true or false only chooses among equivalent ways to write a gate.
    If it `is_required` to have that value, the gates need only be right where it has.
    """

    circuit = declare(Circuit, visibility="readonly")
    literals = declare(IntVector, visibility="readonly")  # of the formulas; `lower` fills them in
    dag: Dag
    deadline: Deadline
    unwanted: IntVector
    numbers: dict[int, Number]
    scales: dict[int, int]
    partial_terms: PartialTerms
    is_partial: IntVector
    codes: dict[str, int]  # a number for each word
    layout: Layout
    possible: dict[int, set[Any]]  # see Narrowing
    distinct_sums: dict[int, tuple[list[int], int]]
    relaxed: dict[int, Any]  # what encodes a lazy constraint's node; each has a variable to spare
    next_check: i32
    # Comparisons of one shape differ only in their variables. False: the shape has come once.
    templates: dict[bytes, Any]
    fields: IntVector  # for each node that is a variable: its kind of range, first bit and width
    shape: IntVector
    atoms: IntVector
    inputs: IntVector

    def __init__(
        self,
        dag: Dag,
        layout: Layout,
        root: i32,
        wanted: bint,
        deadline: Deadline,
        relaxed: dict[int, Any] | None = None,
        is_required: bint = False,
    ) -> None:
        self.relaxed = relaxed or {}
        self.dag = dag
        self.deadline = deadline
        self.circuit = Circuit(layout.bit_count + len(self.relaxed))
        self.literals = IntVector()
        self.unwanted = unwanted_nodes(dag, root, wanted)
        self.partial_terms = PartialTerms(dag, self.circuit)
        self.is_partial = self.partial_terms.is_partial
        self.numbers, self.scales, self.codes = {}, {}, {}
        self.layout, self.templates = layout, {}
        self.shape, self.atoms, self.inputs = IntVector(), IntVector(), IntVector()
        self.fields = IntVector()
        self.fields.resize(3 * dag.size)
        narrowing = Narrowing(dag, layout, root if is_required and wanted else op.TRUE)
        self.possible, self.distinct_sums = narrowing.possible, narrowing.distinct_sums
        summed = {member for members, _ in self.distinct_sums.values() for member in members}
        kinds: dict[object, int] = {}
        for node, field in layout.fields.items():
            deadline.check()
            if node in self.possible:
                self.narrow(node, field, node in summed or not field.is_ordered)
            else:
                self.require_range(field)
            if field.scale != 1:
                self.scales[node] = field.scale
            elif field.size <= NARROW or field.encoding == BINARY:
                entry = self.fields.data + 3 * cast(i32, node)
                entry[0] = kinds.setdefault((field.values, field.encoding), len(kinds) + 1)
                entry[1], entry[2] = field.first, field.width
        if any(dag.opaque.values()):
            from la_pregunta.cnf.values.opaque import relations_between

            self.require(relations_between(self.circuit, dag))

    @cfunc
    def require(self, literal: i32) -> i32:
        self.circuit.ranges = self.circuit.both(self.circuit.ranges, literal)
        return 0

    @ccall
    def code_of(self, value: Any) -> Any:
        """Returns the number that stands for a word. A number stands for itself."""
        return self.codes.setdefault(value, len(self.codes)) if isinstance(value, str) else value

    @cfunc
    def require_range(self, field: Field) -> i32:
        bits = [2 * bit for bit in field.bits]
        if field.encoding == BINARY:
            return self.require(reaches(self.circuit, bits, field.size) ^ 1)
        if field.encoding == DIRECT:
            self.require(self.at_least_one(bits))
            return self.require(self.at_most_one(bits, not field.is_ordered))
        for place in range(1, len(bits)):
            self.require(self.circuit.either(bits[place] ^ 1, bits[place - 1]))
        return 0

    @cfunc
    def narrow(self, number: i32, field: Field, may_pair: bint) -> i32:
        """Like `require_range` and `number_in`, for the values that are still possible."""
        possible, pairs = self.possible[number], []
        for value, bit in zip(field.values, field.bits, strict=True):
            if value in possible:
                pairs.append((self.code_of(value), 2 * bit))
            else:
                self.require(2 * bit + 1)
        bits = [pair[1] for pair in pairs]
        self.require(self.at_least_one(bits))
        self.require(self.at_most_one(bits, may_pair))
        pairs.sort()
        equal = [pair[1] for pair in pairs] if len(pairs) > 1 else [TRUE_LITERAL]
        self.numbers[number] = Narrow(self.circuit, [pair[0] for pair in pairs], equal)
        return 0

    @cfunc
    def number_in(self, field: Field, bits: list[int]) -> Number:
        if field.encoding == BINARY:
            return Wide(self.circuit, field.values[0], field.values[-1], bits)
        values = [self.code_of(value) for value in field.values]
        if field.encoding != DIRECT:
            return Narrow(self.circuit, values, reached=[TRUE_LITERAL, *bits])
        pairs = sorted(zip(values, bits, strict=True))
        return Narrow(self.circuit, [pair[0] for pair in pairs], [pair[1] for pair in pairs])

    def context(self) -> tuple[Layout, Deadline]:
        """For a constraint that reads its variables' bits by itself."""
        return self.layout, self.deadline

    def check_deadline(self) -> None:
        self.deadline.check()

    def all_of(self, conditions: Iterable[int]) -> int:
        """Returns the conjunction of literals that may take long to make, and minds the time."""
        holds: i32 = TRUE_LITERAL
        for condition in conditions:
            self.deadline.check()
            holds = self.circuit.both(holds, condition)
        return holds

    @ccall
    def at_least_one(self, members: list[int]) -> i32:
        """Returns the disjunction, and states it as a count for the pigeonhole reasoning."""
        enough: i32 = FALSE_LITERAL
        for member in members:
            enough = self.circuit.either(enough, member)
        if enough > TRUE_LITERAL:
            self.circuit.counts.append((enough, members, 1))
        return enough

    @ccall
    def at_most_one(self, members: list[int], may_pair: bint) -> i32:
        """Returns the literal of that limit, by pairs or by a ladder (the order encoding)."""
        circuit = self.circuit
        holds: i32 = TRUE_LITERAL
        none_yet: i32 = TRUE_LITERAL
        member: i32
        for place, member in enumerate(members):
            if may_pair and len(members) <= PAIRWISE_MEMBERS:
                for earlier in members[:place]:
                    holds = circuit.both(holds, circuit.both(earlier, member) ^ 1)
            else:
                holds = circuit.both(holds, circuit.either(none_yet, member ^ 1))
                none_yet = circuit.both(none_yet, member ^ 1)
        if holds > TRUE_LITERAL:
            circuit.counts.append((holds ^ 1, members, 2))
        return holds

    def formula(self, number: i32) -> int:
        if number & POLL_MASK == 0 or self.circuit.size > self.next_check:
            self.deadline.check()
            self.next_check = self.circuit.size + GATES_PER_CHECK
        wanted: bint = not self.unwanted.data[number]
        holds = self.about_values(number, wanted)
        if self.is_partial.data[number]:
            return self.circuit.both(holds, self.have_values(self.dag.operands(number)))
        return holds

    @cfunc
    def about_values(self, number: i32, wanted: bint) -> i32:
        """Returns the literal of a comparison or a constraint, given that its terms have values."""
        if self.dag.nodes[number].operator == op.CONSTRAINT:
            return self.constraint(number, wanted)
        if self.distinct_sums and number in self.distinct_sums:
            members, total = self.distinct_sums[number]
            numbers: list[Any] = [self.atom(member) for member in members]
            values = tuple(sorted({value for own in numbers for value in own.values}))
            if (sets := sets_reaching(values, len(members), total)) is not None:
                return takes_one_of(self.circuit, numbers, sets) if sets else FALSE_LITERAL
        self.shape.size = self.inputs.size = self.atoms.size = 0
        self.shape.push(wanted)
        if not self.describe(number):
            return self.comparison(number, wanted)
        key = PyBytes_FromStringAndSize(cast(p_char, self.shape.data), 4 * self.shape.size)
        if key not in self.templates:  # most shapes come only once
            self.templates[key] = False
            return self.comparison(number, wanted)
        if self.templates[key] is False:
            self.templates[key] = self.template_for(number, wanted)
        template: Template | None = self.templates[key]
        if template is None:
            return self.comparison(number, wanted)
        return template.apply(self.circuit, self.inputs)

    def have_values(self, terms: list[int]) -> int:
        """Returns the literal that none of these nodes divides by 0 or has an index outside."""
        return self.all_of(self.partial_terms.literals_of(terms, self.number_of, self.cases_of))

    @ccall
    def cases_of(self, number: i32) -> list[tuple[int, int]]:
        """Returns each entry or branch of a selection, after the literal that it is chosen."""
        first, *entries = self.dag.operands(number)
        if self.dag.nodes[number].operator == op.TERM_CHOICE:
            condition: i32 = self.literals.data[cast(i32, first)]
            return [(condition, entries[0]), (condition ^ 1, entries[1])]
        index = self.number_of(first)
        return [(index.equals(place), entry) for place, entry in enumerate(entries, 1)]

    @cfunc
    def is_arithmetic(self, number: i32) -> bint:
        return is_arithmetic(self.dag.nodes[number].operator)

    @cfunc
    def describe(self, number: i32) -> bint:
        """Adds a term to `shape` and its variables to `atoms`. Returns False if it is too long."""
        node = self.dag.nodes[number]
        if self.shape.size > LONGEST_SHAPE:
            return False
        if node.operator == op.CONSTANT:
            self.shape.push(-number)
            return True
        if node.operator in (op.VALUE, op.VARIABLE):
            return self.describe_variable(number)
        is_top: bint = is_comparison(node.operator) and self.shape.size == 1
        if not is_top and not is_arithmetic(node.operator):
            return False
        self.shape.push(node.operator)
        return self.describe(node.left) and self.describe(node.right)

    @cfunc
    def describe_variable(self, number: i32) -> bint:
        place: i32 = 0
        while place < self.atoms.size and self.atoms.data[place] != number:
            place += 1
        self.shape.push(op.VALUE)
        self.shape.push(place)
        if place < self.atoms.size:
            return True
        self.atoms.push(number)
        if self.dag.nodes[number].operator == op.VARIABLE:
            self.shape.push(0)
            self.inputs.push(self.literals.data[number])
            return True
        field = self.fields.data + 3 * number
        self.shape.push(field[0])
        for bit in range(field[1], field[1] + field[2]):
            self.inputs.push(2 * bit)
        return field[0] != 0

    @cfunc
    def template_for(self, number: i32, wanted: bint) -> Template | None:
        """Builds the comparison in a circuit of its own, so that its gates can be copied."""
        circuit, numbers = self.circuit, self.numbers
        self.circuit, self.numbers = Circuit(self.inputs.size), {}
        first: i32 = 1
        for atom in self.atoms.to_list():
            field = self.layout.fields.get(atom)
            width: i32 = 1 if field is None else field.width
            bits = [2 * bit for bit in range(first, first + width)]
            own = self.number_in(field, bits) if field else truth_value(self.circuit, bits[0])
            self.numbers[atom] = own
            first += width
        output = self.comparison(number, wanted)
        pattern, self.circuit, self.numbers = self.circuit, circuit, numbers
        return None if pattern.counts else Template(pattern, output)

    @cfunc
    def comparison(self, number: i32, wanted: bint) -> i32:
        node = self.dag.nodes[number]
        if self.dag.nodes[node.left].operator == op.ABSOLUTE and self.is_constant(node.right):
            inner = self.dag.nodes[node.left].left
            return self.distance(node.operator, inner, self.dag.payloads[node.right], wanted)
        factors = {} if node.left == node.right else {node.left: 1, node.right: -1}
        terms, offset = self.linear(factors)
        return self.compared(node.operator, terms, -offset, wanted)

    @cfunc
    def is_constant(self, number: i32) -> bint:
        return self.dag.nodes[number].operator == op.CONSTANT

    @cfunc
    def compared(self, operator: i32, terms: sums.Sum, bound: int, wanted: bint) -> i32:
        denies: bint = operator in (op.UNEQUAL, op.LESS, op.LESS_OR_EQUAL)
        if operator in (op.EQUAL, op.UNEQUAL):
            return sums.equals(self.circuit, terms, bound, wanted != denies) ^ denies
        if operator in (op.GREATER, op.LESS_OR_EQUAL):
            bound += 1
        return sums.at_least(self.circuit, terms, bound, wanted != denies) ^ denies

    @cfunc
    def distance(self, operator: i32, inner: i32, bound: int, wanted: bint) -> i32:
        """Compares abs(t) with a constant by two comparisons of t, without encoding abs(t)."""
        if bound < 0:
            return operator in (op.UNEQUAL, op.GREATER, op.GREATER_OR_EQUAL)
        terms, offset = self.linear({inner: 1})
        above = self.compared(operator, terms, bound - offset, wanted)
        below = self.compared(operator, sums.negated(terms), bound + offset, wanted)
        if operator in (op.UNEQUAL, op.LESS, op.LESS_OR_EQUAL):
            return self.circuit.both(above, below)
        return self.circuit.either(above, below)

    @cfunc
    def constraint(self, number: i32, wanted: bint) -> i32:
        constraint = self.dag.payloads[number]
        self.circuit.has_constraints = True
        terms = [self.number_of(operand) for operand in reversed(self.dag.operands(number))]
        encode = constraint.encode_strongly if wanted else constraint.decompose
        encode = self.relaxed.get(number, encode)
        return int(encode(self, terms[::-1]))

    @cfunc
    def linear(self, factors: dict[int, Any]) -> tuple[sums.Sum, int]:
        """Expands a weighted sum of nodes into numbers that are no sums, and a constant."""
        pending = sorted([-node for node in factors])  # a heap: each node comes after all its users
        terms: list[tuple[Any, Number]] = []
        offset: Any = 0
        has_fractions: bint = False
        while pending:
            number: i32 = -heappop(pending)
            node, factor = self.dag.nodes[number], factors[number]
            if node.operator == op.CONSTANT:
                offset += factor * self.code_of(self.dag.payloads[number])
            elif node.operator in (op.ADD, op.SUBTRACT):
                _add_factor(factors, pending, node.left, factor)
                _add_factor(
                    factors, pending, node.right, factor if node.operator == op.ADD else -factor
                )
            elif node.operator == op.MULTIPLY and self.is_constant(node.left):
                _add_factor(factors, pending, node.right, factor * self.dag.payloads[node.left])
            elif node.operator == op.MULTIPLY and self.is_constant(node.right):
                _add_factor(factors, pending, node.left, factor * self.dag.payloads[node.right])
            elif factor:
                terms.append((factor, self.atom(number)))
                has_fractions = has_fractions or number in self.scales
        terms.reverse()
        if has_fractions or not isinstance(offset, int):
            return self.in_whole_numbers(factors, offset)
        return terms, offset

    @cfunc
    def in_whole_numbers(self, factors: dict[int, Any], offset: Any) -> tuple[sums.Sum, int]:
        """Scales a comparison of real numbers so that all its factors are whole."""
        scales = {node: self.scales.get(node, 1) for node in factors if not self.is_constant(node)}
        common = lcm(offset.denominator, *scales.values())
        terms = [(factors[n] * common // scale, self.atom(n)) for n, scale in scales.items()]
        return terms, int(offset * common)

    @cfunc
    def atom(self, number: i32) -> Number:
        if number not in self.numbers:
            if self.dag.nodes[number].operator == op.VALUE:
                field = self.layout.fields[number]
                self.numbers[number] = self.number_in(field, [2 * bit for bit in field.bits])
            elif self.is_arithmetic(number):
                self.build_below(number)
            else:
                self.numbers[number] = truth_value(self.circuit, self.literals.data[number])
        return self.numbers[number]

    @cfunc
    def build_below(self, top: i32) -> i32:
        """Encodes the terms below `top`, inner ones first, so that nothing recurses deeply."""
        reached, pending = {top}, [top]
        while pending:
            number: i32 = pending.pop()
            for operand in self.dag.operands(number):
                is_open = operand not in reached and operand not in self.numbers
                if is_open and self.is_arithmetic(operand):
                    reached.add(operand)
                    pending.append(operand)
        for number in sorted(reached):
            self.deadline.check()
            node = self.dag.nodes[number]
            is_scaled = self.is_constant(node.left) or self.is_constant(node.right)
            is_sum: bint = node.operator in (op.ADD, op.SUBTRACT)
            if node.operator in (op.ELEMENT, op.TERM_CHOICE):
                cases = [(literal, self.number_of(x)) for literal, x in self.cases_of(number)]
                self.numbers[number] = chosen(self.circuit, cases)
            elif not is_sum and not (node.operator == op.MULTIPLY and is_scaled):
                left, right = self.number_of(node.left), self.number_of(node.right)
                self.numbers[number] = applied(self.circuit, node.operator, left, right)
        return 0

    @ccall
    def number_of(self, number: i32) -> Number:
        if number not in self.numbers:
            terms, offset = self.linear({number: 1})
            self.numbers[number] = sum_of(self.circuit, terms, offset)
        return self.numbers[number]

    def wishes_for_most(self, factors: dict[int, int]) -> tuple[Weighted, int, bool]:
        """Turns a weighted sum that is to be maximised into weighted literals.

        The broken ones cost what the sum falls short of its greatest value. Also returned are that
        value, and whether they are the steps or digits of one number, the weightiest first.
        """
        terms, offset = self.linear(dict(factors))
        low, high = sums.bounds_of(terms)
        if any(isinstance(number, Wide) for _, number in terms):
            lacking = wide_sum(self.circuit, *digits_of(sums.negated(terms), 0), -high, -low).bits
            digits = [(bit ^ 1, ONE << place) for place, bit in enumerate(lacking)]
            return digits[::-1], high + offset, True
        wishes: Weighted = []
        for factor, number in terms:
            assert isinstance(number, Narrow)
            scaled = number.scaled(factor)
            for place in range(1, len(scaled.values)):
                wishes.append(
                    (scaled.reached[place], scaled.values[place] - scaled.values[place - 1])
                )
        return wishes, high + offset, len(terms) == 1


@cfunc
def _add_factor(factors: dict[int, Any], pending: list[int], node: int, factor: Any) -> i32:
    if node not in factors:
        heappush(pending, -node)
    factors[node] = factors.get(node, 0) + factor
    return 0
