"""Where a parser could not go on. diagnosis.py puts that into words, if it is to be shown."""

from __future__ import annotations

Span = tuple[int, int]


class Failure(Exception):
    def __init__(
        self,
        position: int,
        sign_end: int | None,
        previous: Span,
        brackets: list[Span],
        wants_operand: bool,
    ) -> None:
        self.position = position
        self.sign_end = sign_end  # if a symbol or keyword of the grammar stands there
        self.previous = previous
        self.brackets = brackets  # those that are open, the innermost last
        self.wants_operand = wants_operand
