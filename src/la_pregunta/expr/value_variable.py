"""A variable whose value is a number or a word."""

from __future__ import annotations

from la_pregunta.errors import UsageError, printable
from la_pregunta.expr.names import written

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from fractions import Fraction
    from typing import Any, TypeAlias

Value: TypeAlias = "int | str | Fraction"

WHOLE = "whole number"
REAL = "real number"
STRING = "string"
ANY = "value"  # of a name in a program, which has the values that its conditions suggest
NULL = ...  # such a name's None in a Dag, where None says that a term has no value
_NUMBER = r"[-+]?[0-9]{1,4000}(\.[0-9]{1,4000})?([eE][-+]?[0-9]{1,4})?"
NO_SUBSTITUTION = (
    "the names of a condition from a program stay; give their values to evaluate or assume"
)
_PROGRAM_WORDS = {"true": True, "false": False, "none": None, "null": None, "nullptr": None}
_LISTED = 12  # values in a message


class Variable:
    """A name with its kind and its `values`, which are None for any value of that kind."""

    __slots__ = ("kind", "name", "values")

    def __init__(self, name: str, kind: str, values: range | tuple[Any, ...] | None) -> None:
        self.name = name
        self.kind = kind
        self.values = values

    def fields(self) -> tuple[Any, ...]:
        return self.name, self.kind, self.values

    def range_text(self, most: int | None = None) -> str:
        """Writes its range as in a declaration, or describes its kind if it has none."""
        if self.values is None:
            return f"any {self.kind}"
        if isinstance(self.values, range):
            return f"{self.values[0]}..{self.values[-1]}"
        listed = [written(x) if isinstance(x, str) else str(x) for x in self.values[:most]]
        return f"{{{', '.join(listed)}{', ...' * (len(listed) < len(self.values))}}}"

    def checked(self, value: Any) -> Any:
        """Returns a user's value as an int, str or Fraction, and refuses one outside the range."""
        if self.kind == ANY:
            return _program_value(self.name, value)
        if self.kind == REAL and isinstance(value, float) and value - value == 0:
            from fractions import Fraction

            return Fraction(repr(float(value)))
        if self.kind == STRING and isinstance(value, str):
            own: Value | None = str(value)
        elif self.kind != STRING and hasattr(value, "__index__"):
            own = int(value)
        else:
            own = value if self.kind == REAL and hasattr(value, "denominator") else None
        if own is None or (self.values is not None and own not in self.values):
            allowed = printable(self.range_text(_LISTED))
            raise UsageError(f"{printable(self.name)} takes {allowed}, not {value!r}")
        return own

    def constant(self, value: Any) -> Any:
        """Like `checked`, for a value that is to stand in a formula, where it is a decimal."""
        if self.kind == ANY:
            raise UsageError(NO_SUBSTITUTION)
        own = self.checked(value)
        if not isinstance(own, str) and pow(10, own.denominator.bit_length(), own.denominator):
            raise UsageError("a real number is given with decimals that come to an end, like 0.25")
        return own

    def python_type(self) -> type:
        return {WHOLE: int, REAL: float, STRING: str, ANY: object}[self.kind]

    def value_from(self, text: str) -> Any:
        """Reads a value of its kind. Text that is none stays text, which `checked` refuses."""
        import re
        from fractions import Fraction

        if self.kind == ANY and text.lower() in _PROGRAM_WORDS:
            return _PROGRAM_WORDS[text.lower()]
        if self.kind == STRING or not re.fullmatch(_NUMBER, text):
            return text
        if self.kind == ANY:
            return int(text) if text.lstrip("-+").isdigit() else float(text)
        number = Fraction(text)
        return number if self.kind == REAL else int(number) if number.denominator == 1 else text

    def merged(self, other: Variable) -> Variable:
        """Reconciles two declarations of one name. A range wins over none, and two are refused."""
        if self.fields() == other.fields():
            return self
        if ANY in (self.kind, other.kind):
            raise UsageError(f"{printable(self.name)} is a name both in a program and outside it")
        if (self.kind == STRING) == (other.kind == STRING) and None in (self.values, other.values):
            if self.values is None and other.values is None:
                return self if self.kind == REAL else other
            return other if self.values is None else self
        first, second = (printable(x.range_text(_LISTED)) for x in (self, other))
        raise UsageError(f"{printable(self.name)} has two ranges, {first} and {second}")


def is_open(variable: Variable) -> bool:
    """Whether it is any number or any string. A program's name gets its values otherwise."""
    return variable.values is None and variable.kind != ANY


def _program_value(name: str, value: Any) -> Any:
    value = value.item() if hasattr(value, "item") else value  # of NumPy
    if value is None or value is NULL:
        return NULL
    if not isinstance(value, int | float | str):
        raise UsageError(
            f"{printable(name)} takes a number, a string, a bool or None, not {value!r}"
        )
    return value


def variable_of(name: str, values: range | list[Any]) -> Variable:
    """Makes a Variable. The values must be whole numbers, which are sorted, or words."""
    if not values:
        shown = f" {values.start}..{values.stop - 1}" if isinstance(values, range) else ""
        raise UsageError(f"the range{shown} of {printable(name)} is empty")
    if isinstance(values, range) and values.step == 1:
        return Variable(name, WHOLE, values)
    if all(isinstance(value, str) for value in values):
        return Variable(name, STRING, tuple(dict.fromkeys(map(str, values))))
    if not all(hasattr(value, "__index__") for value in values):
        raise UsageError(f"the values of {printable(name)} are all whole numbers, or all words")
    return Variable(name, WHOLE, tuple(sorted({*map(int, values)})))


def size_of(values: Sequence[Any]) -> int:
    """Counts the values. Unlike `len`, it takes a range of any size."""
    return max(0, values.stop - values.start) if isinstance(values, range) else len(values)
