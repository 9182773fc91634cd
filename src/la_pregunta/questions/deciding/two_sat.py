"""2-SAT as competitive programmers write it."""

from __future__ import annotations

from collections.abc import Iterable
from time import monotonic
from typing import Any

from la_pregunta.cnf.clause_list import add_clauses, checked_variable_count
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.errors import UsageError
from la_pregunta.problems.pair_list import PairList
from la_pregunta.problems.vocabulary import Vocabulary
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.deciding.pairs import answer_about_pairs, checked_values

_NEITHER, _FIRST, _SECOND, _BOTH = range(4)  # the literals of a clause that are negated


class TwoSat:
    """Clauses of two literals over n variables, which count from 1, or with `base=0` from 0.

    A method takes two literals, where -3 is the negation of variable 3. Or it takes (i, f, j, g)
    as in the AtCoder Library: the literals "variable i is f" and "variable j is g".
    """

    # The number of clauses at the last search, and its values.
    _solved: tuple[int, bytes | None] = (-1, None)

    def __init__(self, n: int, base: int = 1) -> None:
        if base not in (0, 1):
            raise UsageError(f"the variables count from base=0 or base=1, not from {base!r}")
        count = checked_variable_count(n)
        self._pairs = PairList(ClauseSet(count), count, int(base))

    def add_clause(
        self, first: int, second: int, j: int | None = None, g: int | None = None
    ) -> None:
        """Requires one of the two literals to be true. The same literal twice makes it true."""
        self._pairs.add(first, second, j, g, _NEITHER)

    def add_clauses(self, pairs: Iterable[Iterable[int]]) -> None:
        """Adds pairs or rows (i, f, j, g), at C speed from a NumPy array. It adds all or none."""
        count, base = self._pairs.count, self._pairs.base
        more = ClauseSet(count)
        if (literals := _signed_array(pairs, count, base)) is not None:
            add_clauses(more, literals)
        else:
            PairList(more, count, base).add_rows(pairs)
        self._pairs.clauses.extend(more)

    def implies(self, first: int, second: int, j: int | None = None, g: int | None = None) -> None:
        """Requires the second literal to be true if the first is."""
        self._pairs.add(first, second, j, g, _FIRST)

    def xor(self, first: int, second: int, j: int | None = None, g: int | None = None) -> None:
        """Requires exactly one of the two literals to be true."""
        self._pairs.add(first, second, j, g, _NEITHER)
        self._pairs.add(first, second, j, g, _BOTH)

    def equal(self, first: int, second: int, j: int | None = None, g: int | None = None) -> None:
        """Requires the two literals to be both true or both false."""
        self._pairs.add(first, second, j, g, _FIRST)
        self._pairs.add(first, second, j, g, _SECOND)

    def at_most_one(self, literals: Iterable[int | tuple[int, int]]) -> None:
        """Lets at most one of the literals be true. Each is a number, or a pair (i, f).

        It takes fewer than three clauses for each. One that is listed twice counts twice.
        """
        if not hasattr(literals, "__iter__"):
            raise UsageError(f"at_most_one takes a list of literals, not {literals!r}")
        self._pairs.add_at_most_one(literals)

    def satisfiable(self) -> bool:
        """Whether an assignment makes all the clauses true. `answer` then gives one."""
        return self._values() is not None

    def answer(self) -> list[bool]:
        """The value of each variable, from the first on. Raises UsageError if there is none."""
        if (values := self._values()) is None:
            raise UsageError("there is no assignment; ask satisfiable() first")
        return [*map(bool, values[1:])]

    def solve(self) -> Answer:
        """Solves the clauses. The answer is true if there is an `assignment`, keyed by variable."""
        start, pairs = monotonic(), self._pairs
        vocabulary = (Vocabulary if pairs.base else _FromZero)(None, pairs.count)
        answer = answer_about_pairs(self._values(), vocabulary, "asked for")
        answer.seconds = monotonic() - start
        answer.statistics = {
            "tried": [answer.solver],
            "two-sat seconds": answer.seconds,
            "variables": pairs.count,
            "helpers": pairs.clauses.variable_count - pairs.count,
            "clauses": pairs.clauses.count,
            "literals": pairs.clauses.literal_count,
        }
        return answer

    def _values(self) -> bytes | None:
        clauses = self._pairs.clauses
        if self._solved[0] != clauses.count:
            values = checked_values(clauses, NO_DEADLINE)
            self._solved = clauses.count, values and values[: self._pairs.count + 1]
        return self._solved[1]

    def __repr__(self) -> str:
        pairs = self._pairs
        variables = f"the variables {pairs.base} to {pairs.base + pairs.count - 1}"
        clauses = f"{pairs.clauses.count} clause{'s' * (pairs.clauses.count != 1)}"
        return f"<TwoSat of {clauses} over {variables if pairs.count else 'no variables'}>"

    def __getstate__(self) -> dict[str, Any]:
        state = {name: x for name, x in vars(self).items() if name not in ("_pairs", "_solved")}
        pairs = self._pairs
        return state | {"_clauses": pairs.clauses.copy(), "_n": pairs.count, "_base": pairs.base}

    def __setstate__(self, state: dict[str, Any]) -> None:
        clauses = state.pop("_clauses")  # which is all that earlier releases stored
        count, base = state.pop("_n", clauses.variable_count), state.pop("_base", 1)
        vars(self).update(state, _pairs=PairList(clauses, count, base))


class _FromZero(Vocabulary):
    def key(self, number: int) -> int:
        return number - 1

    def assignment(self, values: bytes) -> dict[Any, Any]:
        return dict(enumerate(map(bool, values[1:])))


def _signed_array(rows: Any, count: int, base: int) -> Any:
    """The rows with DIMACS literals, if they are a NumPy array in which nothing is wrong."""
    is_whole = getattr(getattr(rows, "dtype", None), "kind", "") in ("i", "u")
    if not (is_whole and rows.ndim == 2 and rows.size and rows.shape[1] in (2, 4)):
        return None
    if not -count <= int(rows.min()) <= int(rows.max()) <= count:
        return None
    rows = rows.astype("int32")
    if rows.shape[1] == 2 and base:
        return rows if rows.all() else None
    indices, values = (rows[:, ::2], rows[:, 1::2]) if rows.shape[1] == 4 else (rows, rows * 0 + 1)
    if indices.min() < base or indices.max() >= base + count or (values >> 1).any():
        return None
    return (indices + (1 - base)) * (2 * values - 1)
