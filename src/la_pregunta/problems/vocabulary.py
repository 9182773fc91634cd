"""The user's variables: between their names and the numbers 1 to n that solvers know."""

from __future__ import annotations

from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.errors import UsageError, suggestion
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Expression, Formula, name_of, to_source
from la_pregunta.expr.names import written
from la_pregunta.expr.natural_order import natural_order
from la_pregunta.formats.decoding import tidy
from la_pregunta.native.memory import IntVector

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping, Sequence
    from typing import Any, TypeAlias

    from la_pregunta.expr.source import Notes


Variables: TypeAlias = "str | Iterable[Any]"
Assumptions: TypeAlias = "Mapping[Any, Any] | Variables"

LEFT_OUT = 2  # in place of a variable's value


class Vocabulary:
    """Numbers the names of `dag` from 1. Without a Dag, the variables are 1 to `count`."""

    has_values = False

    def __init__(
        self,
        dag: Dag | None,
        count: int = 0,
        numeric_keys: bool = False,
        notes: Notes | None = None,
    ) -> None:
        self._dag = dag
        self._order: IntVector | None = None
        self.count = count if dag is None else len(dag.names)
        self.numeric_keys = numeric_keys or dag is None
        self.labels = (notes or {}).get("names", {})  # that comments give to numbers

    @property
    def names(self) -> list[str] | None:
        return None if self._dag is None else self._dag.names

    @property
    def order(self) -> IntVector | None:
        """The indices of `names` in natural order."""
        if self._order is None and self.names is not None:
            self._order = natural_order(self.names)
        return self._order

    def numbers(self) -> Sequence[int]:
        """All variables, in natural order."""
        order = self.order
        return range(1, self.count + 1) if order is None else [i + 1 for i in order.to_list()]

    @property
    def own_names(self) -> list[Any]:
        """The keys of an assignment, in natural order."""
        return [*map(self.key, self.numbers())]

    def key(self, number: int) -> Any:
        """The variable as a key of an assignment."""
        if self.names is None:
            return number
        return int(self.names[number - 1]) if self.numeric_keys else self.names[number - 1]

    def literal_text(self, literal: int) -> str:
        """A literal for people: by its name if it has one, and else as in DIMACS."""
        key = self.key(abs(literal))
        name = self.labels.get(key) if self.numeric_keys else key
        return (
            "-" * (literal < 0) + str(key) if name is None else "~" * (literal < 0) + written(name)
        )

    def assignment(self, values: bytes) -> dict[Any, Any]:
        """Turns a solver's values into a dictionary, without the variables that are LEFT_OUT."""
        if (names := self.names) and self.order and not self.numeric_keys:
            indices = self.order.to_list()
            return {names[i]: values[i + 1] == 1 for i in indices if values[i + 1] != LEFT_OUT}
        return {self.key(v): values[v] == 1 for v in self.numbers() if values[v] != LEFT_OUT}

    def number_of(self, variable: object) -> int:
        name = name_of(variable)
        if self.labels and not name.isdigit():
            name = next((str(v) for v, label in self.labels.items() if label == name), name)
        if self._dag is None:
            if name.isascii() and name.isdigit() and len(name) < 12 and 0 < int(name) <= self.count:
                return int(name)
            raise UsageError(f"there is no variable {name!r}; they are 1 to {self.count}")
        number = self._dag.number_of(name)
        if not number:
            near = suggestion(name, self._dag.names[:10_000])
            raise UsageError(f"the formula has no variable {name!r}.{near}")
        return number

    def literals(self, assumptions: Assumptions | None) -> list[int]:
        """DIMACS literals for {"a": True}, for [a, ~b], for [1, -2] and for "a,~b"."""
        if assumptions is None:
            return []
        if hasattr(assumptions, "items"):
            if wrong := [value for value in assumptions.values() if value not in (False, True)]:  # type: ignore[union-attr]
                raise UsageError(f"a variable is assumed True or False, not {wrong[0]!r}")
            return [
                self.number_of(key) * (1 if value else -1) for key, value in assumptions.items()
            ]
        return [self._literal(item) for item in items_in(assumptions)]

    def projection(
        self, variables: Variables | None, deadline: Deadline = NO_DEADLINE
    ) -> list[int]:
        """The numbers of these variables, or of all, each once and in natural order."""
        if variables is None:
            return list(deadline.polled(self.numbers()))
        numbers = {number for item in items_in(variables) for number in self._variables_in(item)}
        return list(filter(numbers.__contains__, deadline.polled(self.numbers())))

    def _variables_in(self, item: str | int | Formula) -> list[int]:
        """The name of an array stands for all its entries, unless it is a variable's too."""
        if isinstance(item, str) and self._dag and not self._dag.number_of(item.strip()):
            start, names = f"{item.strip()}[", self._dag.names
            if entries := [number for number, x in enumerate(names, 1) if x.startswith(start)]:
                return entries
        return [self.variable_in(item)]

    def variable_in(self, item: str | int | Formula) -> int:
        if (number := self._literal(item)) < 0:
            raise UsageError("expected variables, without negation")
        return number

    def require_ranges(self, variables: Variables | None) -> None:
        """Raises UsageError if one of these variables has values that cannot be listed."""

    def _literal(self, item: str | int | Formula) -> int:
        if isinstance(item, Formula):
            source = to_source(item)
            operator, operand, _ = source.dag.node(source.root)
            if operator == op.NOT and source.dag.node(operand)[0] == op.VARIABLE:
                return -self.number_of(source.dag.names[0])
            return self.number_of(item)
        text = str(item)
        if self._dag is not None and self._dag.number_of(text):
            return self.number_of(text)
        text = tidy(text).strip()
        name = text.lstrip("~!¬- ")
        sign = -1 if len(text[: len(text) - len(name)].replace(" ", "")) % 2 else 1
        if len(name) > 2 and name[0] == '"' == name[-1]:
            return sign * self.number_of(name[1:-1].replace('""', '"'))
        return sign * self.number_of(name.replace(" ", "") if "[" in name else name)


def items_in(given: Variables) -> Iterable[Any]:
    if isinstance(given, Expression | int):
        return [given]
    if not isinstance(given, str):
        return getattr(given, "flat", given)
    import re

    return [item for item in re.findall(r'(?:"[^"]*"|\[[^\]]*\]|[^,])+', given) if item.strip()]
