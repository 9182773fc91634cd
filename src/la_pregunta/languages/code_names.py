"""What the names in conditions from code are taken for, from how they are compared."""

from __future__ import annotations

from collections.abc import Callable

from la_pregunta.expr.value_variable import REAL, STRING, WHOLE


class CodeNames:
    """Names that are compared with each other form a group, and are all numbers or all strings."""

    def __init__(self) -> None:
        self.opaque: dict[str, str] = {}  # the first spelling of each condition, by its bare text
        self._kinds: dict[str, set[str]] = {}  # that the name's own comparisons suggest
        self._group_of: dict[str, list[str]] = {}
        self._pairs: set[frozenset[str]] = set()
        self._counted: set[str] = set()  # which two values cannot serve
        self._tested: set[str] = set()
        self._tests: list[Callable[[], set[str]]] = []

    def note_constant(self, name: str, kind: str) -> None:
        self._kinds.setdefault(name, set()).add(kind)

    def note_tests(self, names: Callable[[], set[str]]) -> None:
        """These stand as conditions by themselves. They are seldom needed, so are listed late."""
        self._tests.append(names)

    def compared(self) -> set[str]:
        """The names that may be numbers or strings."""
        return {*self._kinds, *self._group_of} if self._kinds or self._counted else set()

    def note_pair(self, first: str, second: str, is_order: bool) -> None:
        one, other = (self._group_of.setdefault(name, [name]) for name in (first, second))
        pair = frozenset((first, second))
        if is_order:
            self._kinds.setdefault(first, set()).add("ordered")
        elif one is other and len(pair) == 2 and pair not in self._pairs:
            self._counted.add(first)  # a != b && b != c && a != c
        self._pairs.add(pair)
        if one is not other:
            smaller, larger = sorted((one, other), key=len)
            larger += smaller
            self._group_of |= dict.fromkeys(smaller, larger)

    def kind_of(self, name: str) -> str | None:
        """None for a truth value. Raises ValueError for a string that is compared with a number."""
        group = self._group_of.get(name, [name])
        kinds = {kind for member in group for kind in self._kinds.get(member, ())}
        if STRING in kinds:
            if kinds & {WHOLE, REAL}:
                raise ValueError(name)
            return STRING
        if REAL in kinds:
            return WHOLE if self._kinds.get(name, set()) - {"ordered"} == {WHOLE} else REAL
        while self._counted and self._tests:
            self._tested |= self._tests.pop()()
        is_counted = not self._counted.isdisjoint(group) and self._tested.isdisjoint(group)
        return WHOLE if kinds or is_counted else None
