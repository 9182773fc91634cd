"""Ends this process when its parent is gone, even while a library holds the GIL."""

from __future__ import annotations

from cython import int as i32, nogil
from cython.cimports.la_pregunta.native.machine import exit_at_end_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


def exit_when_closed(descriptor: i32, on_guard: Callable[[], object]) -> None:
    """Blocks on a pipe that only the parent can write to. Run it in a thread of its own."""
    on_guard()
    with nogil:
        exit_at_end_of(descriptor)
