"""Ends this process when its parent is gone, even while a library holds the GIL."""

from __future__ import annotations

from cython import int as i32, nogil
from cython.cimports.la_pregunta.native.machine import forward_then_exit


def guard_pipe(from_parent: i32, onward: i32) -> None:
    """Passes on what the parent writes, and exits when its pipe closes. Run it in a thread."""
    with nogil:
        forward_then_exit(from_parent, onward)
