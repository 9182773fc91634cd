"""Ends this process from another thread, even while compiled code holds the GIL."""

from __future__ import annotations

from cython import NULL, bint, cclass, declare, double, final, int as i32, nogil, p_char
from cython.cimports.cpython.bytes import PyBytes_AS_STRING
from cython.cimports.cpython.pythread import (
    WAIT_LOCK,
    PyThread_acquire_lock,
    PyThread_allocate_lock,
    PyThread_release_lock,
    PyThread_type_lock,
)
from cython.cimports.la_pregunta.native.machine import (
    forward_then_exit,
    wait_until_overdue,
    write_then_exit,
)

FOREVER = declare(double, 1e18)  # seconds


def guard_pipe(from_parent: i32, onward: i32) -> None:
    """Passes on what the parent writes, and exits when its pipe closes. Run it in a thread."""
    with nogil:
        forward_then_exit(from_parent, onward)


@final
@cclass
class Watchdog:
    """Exits if the program goes on past its limit or Ctrl-C. It lives as long as the process."""

    lock: PyThread_type_lock  # held for good by the thread that exits
    heeds_limit: bint
    heeds_ctrl_c: bint

    def __init__(self) -> None:
        self.lock = PyThread_allocate_lock()
        if self.lock == NULL:
            raise MemoryError
        self.heeds_limit = self.heeds_ctrl_c = True

    def stand_down(self, even_for_ctrl_c: bint) -> None:
        """Stops watching the time limit, and with `even_for_ctrl_c` Ctrl-C as well."""
        PyThread_acquire_lock(self.lock, WAIT_LOCK)
        self.heeds_limit = False
        self.heeds_ctrl_c &= not even_for_ctrl_c
        PyThread_release_lock(self.lock)

    def watch(
        self,
        signals: i32,
        limit: double,
        grace: double,
        target: i32,
        on_limit: tuple[bytes, int],
        on_ctrl_c: tuple[bytes, int],
    ) -> None:
        """Watches, in a thread. Each ending is what to write to `target`, and the exit status."""
        limit_text: p_char = PyBytes_AS_STRING(on_limit[0])
        limit_size: i32 = len(on_limit[0])
        limit_status: i32 = on_limit[1]
        ctrl_c_text: p_char = PyBytes_AS_STRING(on_ctrl_c[0])
        ctrl_c_size: i32 = len(on_ctrl_c[0])
        ctrl_c_status: i32 = on_ctrl_c[1]
        with nogil:
            cause = wait_until_overdue(signals, limit, grace)
            while cause >= 0:
                PyThread_acquire_lock(self.lock, WAIT_LOCK)
                if cause == 0 and self.heeds_limit:
                    write_then_exit(target, limit_text, limit_size, limit_status)
                if cause and self.heeds_ctrl_c:
                    size = ctrl_c_size if self.heeds_limit else 0
                    write_then_exit(target, ctrl_c_text, size, ctrl_c_status)
                PyThread_release_lock(self.lock)
                cause = wait_until_overdue(signals, FOREVER, grace)
