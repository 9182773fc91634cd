"""The tree that the parser makes of a text."""

from __future__ import annotations

from collections.abc import Iterator


class Phrase:
    """What stands in `text[start:end]`. `action` is a rule's action, or a terminal's name."""

    __slots__ = ("action", "end", "parts", "start")

    def __init__(self, action: str, parts: tuple[Phrase, ...], start: int, end: int) -> None:
        self.action = action
        self.parts = parts
        self.start = start
        self.end = end

    def unrolled(self, action: str = "sequence") -> list[Phrase]:
        """The parts of a list that has grown to the right; this phrase alone if it is no list."""
        items: list[Phrase] = []
        phrase = self
        while phrase.action == action:
            items += phrase.parts[:0:-1]
            phrase = phrase.parts[0]
        items.append(phrase)
        return items[::-1]

    def unbracketed(self) -> Phrase:
        phrase = self
        while phrase.action == "brackets":
            phrase = phrase.parts[0]
        return phrase

    def inner_first(self) -> Iterator[Phrase]:
        """This phrase and all inside it, each after its parts."""
        pending, order = [self], []
        while pending:
            order.append(pending.pop())
            pending += order[-1].parts
        return reversed(order)
