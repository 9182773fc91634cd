"""One line on a terminal that is rewritten in place. Elsewhere it shows nothing."""

from __future__ import annotations

import sys
from time import monotonic

from la_pregunta.cli.console import tell

_INTERVAL = 0.1  # seconds
_BAR = 24  # characters


class Progress:
    def __init__(self) -> None:
        self._visible = sys.stderr is not None and sys.stderr.isatty()
        self._due = monotonic() + _INTERVAL
        self._width = 0

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *error: object) -> None:
        self.clear()

    def show(self, text: str) -> None:
        if self._visible and monotonic() >= self._due:
            tell(f"\r{text:<{self._width}}")
            self._width = len(text)
            self._due = monotonic() + _INTERVAL

    def show_count(self, done: int, total: int) -> None:
        self.show(f"[{'#' * (_BAR * done // max(total, 1)):<{_BAR}}] {done}/{total}")

    def clear_for_output(self) -> None:
        if self._width and sys.stdout.isatty():
            self.clear()

    def clear(self) -> None:
        if self._width:
            tell(f"\r{' ' * self._width}\r")
            self._width = 0
