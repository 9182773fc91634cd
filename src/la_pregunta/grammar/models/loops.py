"""The indices of `for`, and the limit on how far a text may expand."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import call
from typing import Any

from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError
from la_pregunta.expr.value_variable import size_of
from la_pregunta.grammar.tree import Phrase
from la_pregunta.limits import MAX_EXPANSION

Values = range | tuple[int | str, ...]

_UNEVENNESS = 4  # by which a range that depends on an index may be longer at first than on average
_STEPS_PER_CHECK = 4096


class Binding:
    """`name in values`, or several names and a tuple for each round.

    It `varies` if the values depend on another index.
    """

    def __init__(
        self,
        names: tuple[str, ...],
        values: Callable[[], Values | Sequence[Any]],
        varies: bool,
        phrase: Phrase,
    ) -> None:
        self.names = names
        self.values = values
        self.varies = varies
        self.phrase = phrase


class Loop:
    def __init__(self) -> None:
        self.bindings: list[Binding] = []
        self.conditions: list[Callable[[], bool]] = []

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(name for binding in self.bindings for name in binding.names)


class Expansion:
    """`indices` has the present value of each index."""

    def __init__(self, error: Callable[[Phrase, str], ParseError], deadline: Deadline) -> None:
        self.indices: dict[str, int | str] = {}
        self._error = error
        self._deadline = deadline
        self._steps = 0
        self._repeats = 1  # how often the loops around this place will still come by

    def charge(self, count: int, phrase: Phrase, varies: bool) -> None:
        """Refuses as soon as the total can be foreseen, and not only when it is reached."""
        if self._steps // _STEPS_PER_CHECK != (self._steps + count) // _STEPS_PER_CHECK:
            self._deadline.check()
        foreseen = count * self._repeats // (_UNEVENNESS if varies else 1)
        if self._steps + max(count, foreseen) > MAX_EXPANSION:
            self.indices.clear()
            raise self._error(phrase, f"this expands past the limit of {MAX_EXPANSION:,} steps")
        self._steps += count

    def run(self, loop: Loop, action: Callable[[], object], depth: int = 0) -> None:
        """Calls `action` for each choice of the indices that meets the conditions."""
        binding, indices, outer = loop.bindings[depth], self.indices, self._repeats
        values = binding.values()
        remaining = size_of(values) if isinstance(values, range) else len(values)
        self.charge(remaining, binding.phrase, binding.varies)
        is_innermost = depth + 1 == len(loop.bindings)
        names, conditions = binding.names, loop.conditions
        for value in values:
            if isinstance(value, tuple):
                indices.update(zip(names, value, strict=True))
            else:
                indices[names[0]] = value
            # Under a condition there is no telling how many will pass.
            self._repeats = 1 if is_innermost and conditions else outer * remaining
            remaining -= 1
            if not is_innermost:
                self.run(loop, action, depth + 1)
            elif not conditions or all(map(call, conditions)):
                action()
            if remaining % _STEPS_PER_CHECK == 1:
                self._deadline.check()
        for name in names:
            indices.pop(name, None)
        self._repeats = outer
