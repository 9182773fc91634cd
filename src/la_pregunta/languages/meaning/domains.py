"""The values that the unknowns of one question can have, and the bits that spell them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from math import ceil, floor, isfinite, lcm, nan
from typing import Any

from la_pregunta.cnf.values.layout import BINARY, Field
from la_pregunta.errors import UsageError, printable
from la_pregunta.expr.value_variable import ANY, Variable, size_of
from la_pregunta.languages.language import Language
from la_pregunta.languages.meaning import rules
from la_pregunta.languages.meaning.samples import floats_around, strings_around
from la_pregunta.languages.meaning.values import (
    UNDEFINED,
    Quoted,
    Special,
    is_ambiguous,
    key_of,
    own_value,
)
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.kinds import FUNCTION, OBJECT, ORDERED, TESTED, Kinds
from la_pregunta.languages.terms.named_constants import distinct_constants
from la_pregunta.languages.terms.tree import FLOAT, NAN, NOTHING, SIZE, STRING, TRUTH, WHOLE, Node

_LARGEST_COMMON_DIVISOR = 1 << 24  # beyond which a remainder by it is no help
_LARGEST_FLOAT = 1 << 1023

Segment = range | list[Any]  # whole numbers; all floats or strings, in order; or one value


class Domains:
    """`assumed` values are among those that their names can have."""

    def __init__(
        self, roots: Sequence[Node], language: Language, assumed: Mapping[str, Any] | None = None
    ) -> None:
        self.language = language
        self.constants = [x.detail for x in tree.nodes_in(roots) if x.kind == tree.CONSTANT]
        self.kinds = Kinds(roots, language)
        self.assumed = {name: self.own_value(name, x) for name, x in (assumed or {}).items()}
        self.constants += self.assumed.values()
        self.assumptions = [
            tree.comparison("", "===", tree.name(name), tree.constant(value))
            for name, value in self.assumed.items()
        ]
        if self.assumptions:
            self.kinds = Kinds([*roots, *self.assumptions], language)
        self.floats = self._floats() if self._names_of(FLOAT) else []
        self.strings = self._strings() if self._names_of(STRING) else []
        # A name has room for every constant, even one that its language would find too large.
        lengths = [abs(x).bit_length() + 2 for x in self.constants if isinstance(x, int)]
        self.bits = max([language.bits, *(x for x in lengths if x > language.bits + 1)])
        self.common_divisor = _common_divisor(roots)
        self.distinct_constants = distinct_constants(roots, self.kinds, language)

    def own_value(self, name: str, value: Any) -> Any:
        """A value from outside. A name that meets characters takes a letter for its number."""
        if type(value) is str and len(value) == 1 and tree.CHARACTER in self.kinds.of.get(name, ()):
            return ord(value)
        return own_value(value, self.constants, self.language)

    def field(self, name: str, first: int) -> ProgramField:
        return ProgramField(name, self, first)

    def segments(self, name: str) -> list[Segment]:
        """The values of a name, the most ordinary first."""
        kinds, half = self.kinds.of[name], 1 << (self.bits - 1)
        segments: list[Segment] = []
        if WHOLE in kinds:
            segments.append(range(0 if SIZE in kinds else -half, half))
        segments += [self.floats] * (FLOAT in kinds) + [self.strings] * (STRING in kinds)
        singles: list[Any] = [False, True] if TRUTH in kinds else []
        count = len(self.kinds.equals(name))
        for kind in (kind for kind in (OBJECT, FUNCTION) if kind in kinds):
            singles += [Special(f"{kind} {n + 1}" if count > 1 else kind) for n in range(count)]
        if NOTHING in kinds:
            singles += [None, UNDEFINED] if self.language.converts else [None]
        singles += [nan] * (NAN in kinds)
        return segments + [[value] for value in singles]

    def _names_of(self, kind: str) -> list[str]:
        return [name for name, kinds in self.kinds.of.items() if kind in kinds]

    def _values_in_a_gap(self, kind: str) -> int:
        """One for each name of a group, and one more to tell a solution from a second."""
        return 1 + max(len(self.kinds.relatives(name)) for name in self._names_of(kind))

    def _numbers(self) -> list[Any]:
        constants = self.constants
        if self.language.converts:
            constants = [rules.as_number(value, self.language) for value in constants]
        return [x for x in constants if isinstance(x, int | float) and abs(x) <= _LARGEST_FLOAT]

    def _floats(self) -> list[float]:
        large = [x for x in self.constants if isinstance(x, float) and isfinite(x)]
        numbers = [*map(float, self._numbers()), *large]
        return floats_around(
            numbers, self._values_in_a_gap(FLOAT), not self.language.has_null_logic
        )

    def _strings(self) -> list[str]:
        constants = [value for value in self.constants if type(value) is str]
        if self.language.converts:  # a string may be compared as the number that it spells
            for number in [0, *self._numbers()]:
                constants += map(str, (floor(number) - 1, number, ceil(number) + 1))
        traits = {trait for name in self._names_of(STRING) for trait in self.kinds.of[name]}
        each = self._values_in_a_gap(STRING)
        if self.language.has_null_logic and TESTED in traits:  # only such a string is true
            constants += map(str, range(1, each + 1))
        return strings_around(constants, each, ORDERED in traits)


def _common_divisor(roots: Iterable[Node]) -> int:
    """A multiple of the constant divisors, or of as many of them as keep it small."""
    common = 1
    for node in tree.nodes_in(roots):
        if node.kind == tree.ARITHMETIC and node.detail in ("modulo", "remainder"):
            multiple = lcm(common, node.operands[1].detail)
            common = multiple if multiple <= _LARGEST_COMMON_DIVISOR else common
    return common


class ProgramField(Field):
    """The low bits are a place in a segment, and the high ones say which segment that is.

    A whole number is in two's complement. gates.py rules out the patterns that spell no value.
    """

    def __init__(self, name: str, domains: Domains, first: int) -> None:
        self.domains = domains
        self.segments = domains.segments(name)
        self.low_width = max((size_of(segment) - 1).bit_length() for segment in self.segments)
        width = max(1, self.low_width + (len(self.segments) - 1).bit_length())
        super().__init__(Variable(name, ANY, None), range(1 << width), BINARY, first)
        has_samples = bool(domains.kinds.of[name] & {FLOAT, STRING})
        self.is_alone = not has_samples or len(domains.kinds.relatives(name)) == 1

    def value_at(self, index: int) -> Any:
        segment, place = self.segments[index >> self.low_width], index % (1 << self.low_width)
        if isinstance(segment, range):
            return place if place < segment.stop else place - size_of(segment)
        return Quoted(segment[place]) if is_ambiguous(segment[place]) else segment[place]

    def index_of(self, value: Any) -> int:
        value = self.domains.own_value(self.variable.name, value)
        alike = [value]
        if isinstance(value, int):
            alike += [int(value), float(min(value, _LARGEST_FLOAT))]
        for own in alike:
            for number, segment in enumerate(self.segments):
                if isinstance(segment, range):
                    places = [own % size_of(segment)] if type(own) is int and own in segment else []
                else:
                    places = [n for n, x in enumerate(segment) if key_of(x) == key_of(own)]
                if places:
                    return number << self.low_width | places[0]
        raise UsageError(f"{printable(self.variable.name)} cannot be {value!r}")

    def bit_names(self) -> list[str]:
        return [f"{self.variable.name} bit {place}" for place in range(self.width)]
