"""Formulas in which the order and the grouping of and, and of or, do not count.

A term is a number, and equal terms have the same one. The members of a chain are sorted, and may
repeat. The laws come in dual pairs, so what is said of a sum of products holds the other way too.
"""

from __future__ import annotations

from collections.abc import Iterable

from la_pregunta.deadline import Deadline
from la_pregunta.expr import operators as op
from la_pregunta.working.chains import NEUTRAL, TooLongError

Operator = int | tuple[int, int]  # a count has its bound, and an atom its number
Step = tuple[str, int]  # the name of a law, and the term that it gives

# Further bits of a term's contents, for a negation of these operators.
NEGATED: dict[Operator, int] = {op.NOT: 1 << 50, op.AND: 1 << 51, op.OR: 1 << 51}
_WORK_BETWEEN_LOOKS = 5000  # at the deadline


class Terms:
    """The store of terms. It counts the work that is done on them, and stops it at a limit."""

    def __init__(self, deadline: Deadline) -> None:
        self.operators: list[Operator] = []
        self.parts: list[tuple[int, ...]] = []
        self.sizes: list[int] = []  # how many atoms and constants each has when it is written
        self.contents: list[int] = []  # a bit for each operator in it, and those of NEGATED
        self.work = 0
        self.most_work = float("inf")
        self._numbers: dict[tuple[Operator, tuple[int, ...]], int] = {}
        self._sets: dict[tuple[int, int], frozenset[int]] = {}
        self._deadline = deadline
        self._next_look = 0
        self.make(op.FALSE, ())
        self.make(op.TRUE, ())

    def spend(self, work: int) -> None:
        self.work += work
        if self.work >= self._next_look:
            self._next_look = self.work + _WORK_BETWEEN_LOOKS
            self._deadline.check()
            if self.work > self.most_work:
                raise TooLongError

    def make(self, operator: Operator, parts: Iterable[int]) -> int:
        if isinstance(operator, int) and operator in NEUTRAL:
            return self.chain(operator, parts)
        return self._stored(operator, tuple(parts))

    def chain(self, operator: int, members: Iterable[int]) -> int:
        flat: list[int] = []
        for member in members:
            if self.operators[member] == operator:
                flat += self.parts[member]
            else:
                flat.append(member)
        if len(flat) < 2:
            return flat[0] if flat else NEUTRAL[operator]
        flat.sort()
        return self._stored(operator, tuple(flat))

    def _stored(self, operator: Operator, parts: tuple[int, ...]) -> int:
        self.spend(len(parts) + 1)
        term = self._numbers.get((operator, parts))
        if term is None:
            term = self._numbers[operator, parts] = len(self.parts)
            self.operators.append(operator)
            self.parts.append(parts)
            self.sizes.append(sum(map(self.sizes.__getitem__, parts)) or 1)
            contents = 1 << (operator[0] if isinstance(operator, tuple) else operator)
            for part in parts:
                contents |= self.contents[part]
            if operator == op.NOT:
                contents |= NEGATED.get(self.operators[parts[0]], 0)
            self.contents.append(contents)
        return term

    def negation(self, term: int) -> int:
        return self._stored(op.NOT, (term,))

    def opposite(self, term: int) -> int:
        """Takes a negation away, or else adds one."""
        return self.parts[term][0] if self.operators[term] == op.NOT else self.negation(term)

    def members(self, operator: int, term: int) -> tuple[int, ...]:
        """Lists the members of a chain of that operator. Any other term is its own only member."""
        return self.parts[term] if self.operators[term] == operator else (term,)

    def member_set(self, operator: int, term: int) -> frozenset[int]:
        found = self._sets.get((operator, term))
        if found is None:
            found = self._sets[operator, term] = frozenset(self.members(operator, term))
        return found

    def chain_operator(self, term: int) -> int | None:
        operator = self.operators[term]
        return op.AND if operator == op.AND else op.OR if operator == op.OR else None

    def is_literal(self, term: int) -> bool:
        return not self.parts[self.parts[term][0] if self.operators[term] == op.NOT else term]

    def subterms(self, term: int) -> set[int]:
        return {term}.union(*map(self.subterms, self.parts[term]))
