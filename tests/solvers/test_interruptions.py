import signal
import sys
import time

import pytest

from la_pregunta.solvers.contract import WAITING
from la_pregunta.solvers.runtime.child import Child
from la_pregunta.solvers.runtime.portfolio import race


def interrupt_at(point, search):
    """Raises KeyboardInterrupt at the given one of the places where Python handles signals."""
    remaining = iter(range(point))

    def count_down(frame, event, argument):
        if event in ("call", "c_return") and next(remaining, None) is None:
            raise KeyboardInterrupt

    next(search)
    try:
        sys.setprofile(count_down)
        while True:
            next(search)
    finally:
        sys.setprofile(None)
        search.close()


def endless():
    while True:
        time.sleep(0.001)
        yield WAITING


@pytest.mark.parametrize("point", range(24))
def test_a_race_can_be_interrupted_anywhere(point):
    with pytest.raises(KeyboardInterrupt):
        interrupt_at(point, race([endless(), endless()]))


@pytest.mark.parametrize("point", range(24))
def test_waiting_for_a_child_can_be_interrupted_anywhere(point):
    with pytest.raises(KeyboardInterrupt), Child(print) as child:
        waiting = child.receive()
        child._process.send_signal(signal.SIGSTOP)  # so that no message comes
        interrupt_at(point, waiting)
