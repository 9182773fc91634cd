"""Builds the gates of a tree, by running it on all values at once.

The value of a term is a list of cases, of which one holds. A case is a literal with a plain value,
a Sum of whole numbers, or a Ranked float or string.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Mapping
from math import ceil, floor, isinf
from typing import Any, NamedTuple

from la_pregunta.cnf.cardinality import reaches
from la_pregunta.cnf.circuit import Circuit
from la_pregunta.deadline import Deadline
from la_pregunta.errors import UsageError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.evaluation import calculate as compare
from la_pregunta.expr.value_variable import size_of
from la_pregunta.languages.language import Language
from la_pregunta.languages.meaning import rules, values
from la_pregunta.languages.meaning.domains import ProgramField
from la_pregunta.languages.meaning.values import class_of, key_of
from la_pregunta.languages.meaning.whole_numbers import (
    FALSE,
    TRUE,
    ZERO,
    Sum,
    WholeNumbers,
    from_bits,
)
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.tree import Node

Cases = list[tuple[int, Any]]

_MOST_NUMBER_CASES = 4  # beyond which they become one, or else a sum of choices would explode
_COUNT_BITS = (rules.WORD_BITS - 1).bit_length()
_IS_EQUAL = Node(tree.COMPARE, "", detail=op.EQUAL)


class Ranked(NamedTuple):
    """One of the `sample`, which is sorted."""

    sample: list[Any]
    place: Sum

    @property
    def example(self) -> Any:
        return self.sample[0]


class Run(NamedTuple):
    """The literals of one condition. `reached` has one for each use of an unknown or a target."""

    holds: int
    raises: int
    reached: list[tuple[Node, int]]


class Gates:
    """The `fields` of the unknowns say which of the circuit's variables are theirs."""

    def __init__(
        self,
        circuit: Circuit,
        fields: Mapping[str, ProgramField],
        language: Language,
        deadline: Deadline,
    ) -> None:
        self.circuit = circuit
        self.fields = fields
        self.language = language
        self.deadline = deadline
        divisor = next((field.domains.common_divisor for field in fields.values()), 1)
        self.numbers = WholeNumbers(circuit, divisor)
        self._cases_of: dict[str, Cases] = {}
        self._compared: dict[Node, tuple[Cases, int, list[tuple[Node, int]]]] = {}
        self._guard = TRUE  # the literal that the node at hand is evaluated
        self._raises = FALSE
        self._reached: list[tuple[Node, int]] = []

    def run(self, root: Node) -> Run:
        self._guard, self._raises, self._reached = TRUE, FALSE, []
        is_true, _ = self.truth(self._value(root, is_test=True))
        return Run(self.circuit.both(is_true, self._raises ^ 1), self._raises, self._reached)

    def cases_of(self, name: str) -> Cases:
        """The value of an unknown. The circuit's `ranges` learn that its bits must spell one."""
        if name in self._cases_of:
            return self._cases_of[name]
        circuit, field = self.circuit, self.fields[name]
        bits = [2 * bit for bit in field.bits]
        low, high = bits[: field.low_width], from_bits(bits[field.low_width :], False)
        cases, spells_value = [], FALSE
        for number, segment in enumerate(field.segments):
            value: Any = segment[0]
            if isinstance(segment, range):
                value = from_bits(low[: (size_of(segment) - 1).bit_length()], segment.start < 0)
            elif len(segment) > 1:
                value = Ranked(segment, from_bits(low[: (len(segment) - 1).bit_length()], False))
            cases.append((self.numbers.is_zero(high.plus(-number)), value))
            is_inside = reaches(circuit, low, size_of(segment)) ^ 1
            spells_value = circuit.either(spells_value, circuit.both(cases[-1][0], is_inside))
        self._cases_of[name] = cases
        circuit.ranges = circuit.both(circuit.ranges, spells_value)
        if (defined := f"defined({name})") in self.fields:  # a macro is 0 unless it is defined
            is_defined, is_zero = self.truth(self.cases_of(defined))[0], self.truth(cases)[1]
            circuit.ranges = circuit.both(circuit.ranges, circuit.either(is_defined, is_zero))
        return cases

    def truth(self, cases: Cases) -> tuple[int, int]:
        """Returns the literals that it is true and that it is false. SQL's NULL is neither."""
        both, either = self.circuit.both, self.circuit.either
        is_true = is_null = FALSE
        for literal, value in cases:
            if value is None and self.language.has_null_logic:
                is_null = either(is_null, literal)
            else:
                is_true = either(is_true, both(literal, self._is_true(value)))
        return is_true, either(is_true, is_null) ^ 1

    def where(self, cases: Cases, is_wanted: Callable[[Any], bool]) -> int:
        return self.any_of(literal for literal, value in cases if is_wanted(value))

    def any_of(self, literals: Iterable[int]) -> int:
        return self.numbers.all_of(literal ^ 1 for literal in literals) ^ 1

    def _is_true(self, value: Any) -> int:
        if isinstance(value, Sum):
            return self.numbers.is_zero(value) ^ 1
        if isinstance(value, Ranked):
            if self.language.has_null_logic and class_of(value) == values.STRING:
                listed = self._listed((TRUE, value))
                return self.where(listed, lambda text: bool(rules.truth(text, self.language)))
            empty = type(value.example)()
            if rules.truth(empty, self.language):
                return TRUE
            return self.relation(op.EQUAL, value, empty) ^ 1
        return int(bool(rules.truth(value, self.language)))

    def _value(self, node: Node, condition: int = TRUE, is_test: bool = False) -> Cases:
        """It is evaluated only where the condition holds. Of a test, only the truth counts."""
        self.deadline.check()
        guard, self._guard = self._guard, self.circuit.both(self._guard, condition)
        if is_test and node.kind in (tree.AND, tree.OR):
            cases = self._junction(node, needs_value=False)
        else:
            cases = getattr(self, f"_{node.kind.replace(' ', '_')}")(node)
        self._guard = guard
        return cases

    def _raise_if(self, literal: int) -> None:
        self._raises = self.circuit.either(self._raises, self.circuit.both(self._guard, literal))

    def _reach(self, node: Node, literal: int = TRUE) -> None:
        is_running = self.circuit.both(self._guard, self._raises ^ 1)
        self._reached.append((node, self.circuit.both(is_running, literal)))

    def _constant(self, node: Node) -> Cases:
        return [(TRUE, node.detail)]

    def _unknown(self, node: Node) -> Cases:
        self._reach(node)
        fixed: Cases = []
        for owner in node.operands:
            cases = self.cases_of(owner.detail)
            self._raise_if(self._nothing(cases))
            if self.language.has_pointers or tree.DIVISOR in owner.traits:
                self._raise_if(self.truth(self.compared(_IS_EQUAL, cases, [(TRUE, 0)]))[0])
            for literal, truth in (case for case in cases if isinstance(case[1], bool)):
                try:
                    own = rules.member_of_truth(node, owner, truth, self.language)
                    fixed += [(literal, value) for value in own]
                except rules.RaisesError:
                    self._raise_if(literal)
        is_free = self.any_of(literal for literal, _ in fixed) ^ 1
        return fixed + self._only(self.cases_of(node.detail), is_free)

    def _nothing(self, cases: Cases) -> int:
        return self.where(cases, lambda value: class_of(value) == values.NOTHING)

    def _not(self, node: Node) -> Cases:
        is_true, is_false = self.truth(self._value(node.operands[0], is_test=True))
        return self._truth_value(is_false, is_true)

    def _truth_value(self, is_true: int, is_false: int) -> Cases:
        is_null = self.circuit.either(is_true, is_false) ^ 1
        is_null = is_null if self.language.has_null_logic else FALSE
        return [case for case in [(is_true, True), (is_false, False), (is_null, None)] if case[0]]

    def _junction(self, node: Node, needs_value: bool) -> Cases:
        both, is_or = self.circuit.both, node.kind == tree.OR
        goes_on = is_settled = TRUE  # no operand has decided; and none was NULL either
        results: Cases = []
        for place, operand in enumerate(node.operands, 1):
            cases = self._value(operand, goes_on, is_test=not needs_value)
            is_true, is_false = self.truth(cases)
            decides, passes = (is_true, is_false) if is_or else (is_false, is_true)
            if needs_value:
                is_last = place == len(node.operands)
                results += self._only(cases, goes_on if is_last else both(goes_on, decides))
            goes_on, is_settled = both(goes_on, decides ^ 1), both(is_settled, passes)
        if needs_value:
            return self._merged(results)
        ends = (goes_on ^ 1, is_settled) if is_or else (is_settled, goes_on ^ 1)
        return self._truth_value(*ends)

    def _and(self, node: Node) -> Cases:
        return self._junction(node, self.language.is_dynamic)

    _or = _and

    def _choice(self, node: Node) -> Cases:
        both, goes_on = self.circuit.both, TRUE
        results: Cases = []
        for test, value in zip(node.operands[::2], node.operands[1::2], strict=False):
            is_true, _ = self.truth(self._value(test, goes_on, is_test=True))
            is_taken, goes_on = both(goes_on, is_true), both(goes_on, is_true ^ 1)
            results += self._only(self._value(value, is_taken), is_taken)
        return self._merged(results + self._only(self._value(node.operands[-1], goes_on), goes_on))

    def _coalesce(self, node: Node) -> Cases:
        goes_on = TRUE
        results: Cases = []
        for operand in node.operands[:-1]:
            cases = self._only(self._value(operand, goes_on), goes_on)
            results += [case for case in cases if class_of(case[1]) != values.NOTHING]
            goes_on = self._nothing(cases)
        return self._merged(results + self._only(self._value(node.operands[-1], goes_on), goes_on))

    def _only(self, cases: Cases, condition: int) -> Cases:
        return [(self.circuit.both(literal, condition), value) for literal, value in cases]

    def _merged(self, cases: Cases) -> Cases:
        merged: dict[object, tuple[int, Any]] = {}
        for literal, value in (case for case in cases if case[0] != FALSE):
            key = id(value) if isinstance(value, Sum | Ranked) else key_of(value)
            merged[key] = self.circuit.either(merged.get(key, (FALSE,))[0], literal), value
        numbers = [case for case in merged.values() if type(case[1]) in (int, Sum)]
        if len(numbers) <= _MOST_NUMBER_CASES or not any(type(x) is Sum for _, x in numbers):
            return [*merged.values()]
        whole = ZERO
        for literal, value in numbers:
            whole = self.numbers.chosen(literal, ZERO.plus(value), whole)
        others = [case for case in merged.values() if type(case[1]) not in (int, Sum)]
        return [(self.any_of(literal for literal, _ in numbers), whole), *others]

    def _compare(self, node: Node) -> Cases:
        """Comparisons are kept, since `simplify` runs many trees that are made of the same ones."""
        if node not in self._compared:
            outer = self._guard, self._raises, self._reached
            self._guard, self._raises, self._reached = TRUE, FALSE, []
            cases = self.compared(node, *map(self._value, node.operands))
            self._compared[node] = cases, self._raises, self._reached
            self._guard, self._raises, self._reached = outer
        cases, raises, reached = self._compared[node]
        for part, literal in reached:
            self._reach(part, literal)
        self._raise_if(raises)
        return cases

    _same = _compare

    def compared(self, node: Node, left: Cases, right: Cases) -> Cases:
        both, either = self.circuit.both, self.circuit.either
        operator = op.EQUAL if node.kind == tree.SAME else node.detail
        is_true = is_null = FALSE
        for literal, one, other in self._pairs(left, right, node.kind == tree.COMPARE):
            try:
                pair = rules.comparable(node, one, other, self.language)
            except rules.RaisesError:
                self._raise_if(literal)
                continue
            if pair is None:
                is_null = either(is_null, literal)
            elif pair is not False:
                holds = TRUE if pair is True else self.relation(operator, *pair, node)
                is_true = either(is_true, both(literal, holds))
        return self._truth_value(is_true, either(is_true, is_null) ^ 1)

    def _pairs(self, left: Cases, right: Cases, converts: bool) -> list[tuple[int, Any, Any]]:
        """Each two cases together. A string that may be made a number is taken value by value."""
        pairs = []
        for first in left:
            for second in right:
                is_mixed = converts and self.language.converts
                is_mixed = is_mixed and class_of(first[1]) != class_of(second[1])
                ones, others = (self._listed(x) if is_mixed else [x] for x in (first, second))
                pairs += [(self.circuit.both(a, b), x, y) for a, x in ones for b, y in others]
        return [pair for pair in pairs if pair[0] != FALSE]

    def _listed(self, case: tuple[int, Any]) -> Cases:
        literal, value = case
        if not isinstance(value, Ranked) or class_of(value) != values.STRING:
            return [case]
        places = (self.numbers.is_zero(value.place.plus(-n)) for n in range(len(value.sample)))
        return self._only([*zip(places, value.sample, strict=True)], literal)

    def relation(self, operator: int, left: Any, right: Any, node: Node | None = None) -> int:
        if operator in (op.GREATER, op.GREATER_OR_EQUAL):
            return self.relation(op.MIRRORED[operator], right, left, node)
        sides = [side for side in (left, right) if isinstance(side, Sum | Ranked)]
        if any(side != side for side in (left, right)):  # NaN
            return FALSE
        if not sides:
            return int(compare(operator, left, right))
        if len(sides) == 2:
            if type(left) is not type(right):
                raise _read_apart(node)
            left, right = (getattr(side, "place", side) for side in sides)
            gap = right.plus(left, -1)
            if operator == op.EQUAL:
                return self.numbers.is_zero(gap)
            return self.numbers.is_not_negative(gap.plus(-(operator == op.LESS)))
        fixed = right if sides[0] is left else left
        if isinstance(sides[0], Ranked):
            sample, number = sides[0]
            start, end = bisect_left(sample, fixed), bisect_right(sample, fixed)
        elif isinstance(fixed, float) and isinf(fixed):
            return int(compare(operator, *(0 if x is sides[0] else x for x in (left, right))))
        else:
            number, start, end = sides[0], ceil(fixed), floor(fixed) + 1
        if operator == op.EQUAL:  # the numbers from `start` up to `end` equal the fixed value
            return self.numbers.is_zero(number.plus(-start)) if start < end else FALSE
        is_above = fixed is left
        bound = end if (operator == op.LESS) == is_above else start
        return self.numbers.is_not_negative(number.plus(-bound)) ^ (not is_above)

    def _arithmetic(self, node: Node) -> Cases:
        results: Cases = []
        ones, others = map(self._value, node.operands)
        for literal, *operands in self._pairs(ones, others, converts=False):
            if any(isinstance(operand, Ranked) for operand in operands):
                raise _read_apart(node)
            try:
                left, right = (rules.as_number(x, self.language) for x in operands)
                if Sum in (type(left), type(right)) and {type(left), type(right)} <= {Sum, int}:
                    result = self._calculated(node.detail, left, right, literal)
                else:  # beside NULL or NaN, any number gives the same
                    left, right = (getattr(x, "example", x) for x in operands)
                    result = rules.calculate(node.detail, left, right, self.language)
            except rules.RaisesError:
                self._raise_if(literal)
            else:
                results.append((literal, result))
        if sum(type(result) is int for _, result in results) > _MOST_NUMBER_CASES:
            results = [(x, ZERO.plus(y) if type(y) is int else y) for x, y in results]
        return self._merged(results)

    def _calculated(self, sign: str, left: Any, right: Any, literal: int) -> Sum:
        numbers, first, second = self.numbers, ZERO.plus(left), ZERO.plus(right)
        if sign in ("+", "-"):
            return numbers.added(first, second, 1 if sign == "+" else -1)
        if sign == "*":
            return second.times(left) if isinstance(left, int) else first.times(right)
        if sign in rules.DIVISIONS:
            return numbers.divided(sign, first, right)
        if sign in rules.BITWISE:
            return numbers.bitwise(sign, first, second)
        if sign in rules.CASTS:
            return numbers.cut(first, right, sign == "signed")
        if sign in rules.SHIFTS:
            return self._shifted(sign, first, second, literal)
        if sign == "count":
            is_inside = numbers.all_of(
                map(numbers.is_not_negative, [first, second.plus(first.plus(1), -1)])
            )
            self._raise_if(self.circuit.both(literal, is_inside ^ 1))
            return first
        if sign == "abs":
            return numbers.chosen(numbers.is_not_negative(first), first, first.times(-1))
        is_first = numbers.is_not_negative(first.plus(second, -1)) ^ (sign == "min")
        return numbers.chosen(is_first, first, second)

    def _shifted(self, sign: str, number: Sum, count: Sum, literal: int) -> Sum:
        numbers, most = self.numbers, rules.most_shift(sign, self.language)
        is_bad = numbers.is_not_negative(count) ^ 1
        if most is not None:
            is_bad = self.circuit.either(is_bad, numbers.is_not_negative(count.plus(-most - 1)))
        if is_bad == TRUE:
            raise rules.RaisesError
        self._raise_if(self.circuit.both(literal, is_bad))
        if most is None or not count.terms:
            count_bits = max(numbers.width(number), rules.MOST_BITS * (sign == "<<")).bit_length()
            last = ZERO.plus((1 << count_bits) - 1)
            count = numbers.chosen(numbers.is_not_negative(count.plus(last, -1)), last, count)
            return numbers.shifted(sign, number, count, count_bits)
        return numbers.shifted(sign, number, count, _COUNT_BITS)

    def _has_type(self, node: Node) -> Cases:
        cases = self._value(node.operands[0])
        holds = self.where(cases, lambda value: rules.type_name(value) == node.detail)
        return self._truth_value(holds, holds ^ 1)

    def _assign(self, node: Node) -> Cases:
        cases = self._value(node.operands[0])
        self._reach(node)
        return cases

    def _recall(self, node: Node) -> Cases:
        reached = len(self._reached)
        cases = self._value(node.operands[0])
        del self._reached[reached:]
        self._reach(node)
        return cases


def _read_apart(node: Node | None) -> UsageError:
    """Each text alone had only whole numbers here, and another one or an assumption has not."""
    text = printable(node.text) if node else "a term"
    return UsageError(
        f"{text} was read as being about whole numbers, and meets a fraction or a string only now; "
        "give all the conditions and assumed values as text, in one call"
    )
