"""The Cnf that users hold."""

from __future__ import annotations

from la_pregunta.cnf.checking import broken_clauses
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.lowering import clauses_as_dag
from la_pregunta.errors import LimitError, UsageError, WrongTypeError
from la_pregunta.expr.formula import by_name, from_source, name_of, values_in_order
from la_pregunta.expr.source import Source
from la_pregunta.limits import MAX_VARIABLES
from la_pregunta.native.memory import IntVector, ints_from_bytes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Mapping
    from typing import Any, overload

    from la_pregunta.expr.formula import Default
    from la_pregunta.expr.source import Notes


class Cnf:
    """Immutable clauses over the variables 1 to n; the literal -3 is the negation of variable 3.

    `clauses` are lists of integers, or a two-dimensional NumPy array with a clause per row.
    n is the largest variable that occurs, or `variable_count` if that is larger.
    """

    __slots__ = ("_clauses", "_lines", "_notes")

    def __init__(self, clauses: Iterable[Iterable[int]], variable_count: int = 0) -> None:
        self._clauses = ClauseSet(checked_variable_count(variable_count))
        self._lines: IntVector | None = None  # where each clause stood in its file
        self._notes: Notes = {}
        add_clauses(self._clauses, clauses)

    @property
    def variable_count(self) -> int:
        return self._clauses.variable_count

    if TYPE_CHECKING:

        @overload
        def evaluate(self, assignment: Mapping[Any, bool] | None) -> bool: ...
        @overload
        def evaluate(
            self, assignment: Mapping[Any, bool] | None, *, default: Default
        ) -> bool | Default: ...

    def evaluate(self, assignment: Mapping[Any, bool] | None, *, default: Any = ...) -> Any:
        """Tells whether every clause has a true literal. It may be partial, as for a Formula."""
        names = [str(number) for number in range(1, self.variable_count + 1)]
        named = by_name(by_numbers(assignment, self._notes))
        if all(map(named.__contains__, names)):
            return not broken_clauses(self._clauses, values_in_order(names, named))
        return from_source(Source(*clauses_as_dag(self._clauses))).evaluate(named, default=default)

    def __len__(self) -> int:
        return self._clauses.count

    def __iter__(self) -> Iterator[list[int]]:
        return iter(self._clauses)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Cnf):
            return NotImplemented
        return self.variable_count == other.variable_count and list(self) == list(other)

    def __hash__(self) -> int:
        return hash((self.variable_count, *map(tuple, self)))

    def __repr__(self) -> str:
        return f"<Cnf of {len(self)} clauses over {self.variable_count} variables>"

    def __reduce__(self) -> tuple[object, ...]:
        # Pickles call the public constructor, so they open as long as it stands.
        state = (None, {"_notes": self._notes}) if self._notes else None
        return Cnf, (list(self), self.variable_count), state


def by_numbers(
    assignment: Mapping[Any, Any] | None, notes: Notes | None
) -> Mapping[Any, Any] | None:
    """The assignment, with the numbers of a DIMACS file in place of the names that it gives."""
    names = (notes or {}).get("names")
    if not names or assignment is None:
        return assignment
    number_of = {name: number for number, name in names.items() if not name.isdecimal()}
    return {number_of.get(name_of(key), key): value for key, value in assignment.items()}


def from_clauses(clauses: ClauseSet, lines: IntVector | None = None) -> Cnf:
    cnf = Cnf(())
    cnf._clauses = clauses
    cnf._lines = lines
    return cnf


def checked_variable_count(count: int) -> int:
    if not hasattr(count, "__index__") or count < 0:
        raise UsageError(f"the number of variables is a whole number, 0 or more, not {count!r}")
    if count > MAX_VARIABLES:
        raise LimitError(f"{count:,} variables are past the limit of {MAX_VARIABLES:,}")
    return int(count)


def add_clauses(target: ClauseSet, clauses: Iterable[Iterable[int]]) -> None:
    if _is_array_of_literals(clauses):
        array: Any = clauses
        target.add_rows(ints_from_bytes(array.astype("int32").tobytes()), array.shape[1])
        return
    if isinstance(clauses, str | bytes) or not hasattr(clauses, "__iter__"):
        raise WrongTypeError("clauses are a list of lists of integers, as in [[1, -2], [2]]")
    for clause in clauses:
        if not hasattr(clause, "__iter__"):
            raise WrongTypeError(f"a clause is a list of integers, not {clause!r}")
        target.add(clause)


def _is_array_of_literals(array: Any) -> bool:
    """Tells whether it is a NumPy array of valid literals, which can be added in bulk."""
    return bool(
        getattr(array, "ndim", 0) == 2
        and getattr(getattr(array, "dtype", None), "kind", "") in ("i", "u")
        and array.size
        and array.all()
        and -MAX_VARIABLES <= int(array.min()) <= int(array.max()) <= MAX_VARIABLES
    )
