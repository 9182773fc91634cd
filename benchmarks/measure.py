"""Runs one command, and takes its time and peak memory."""

import subprocess
import sys
import tempfile
from collections.abc import Sequence
from typing import NamedTuple

# A child starts with its parent's peak memory as its own, so a small process does the starting.
_LAUNCHER = """
import os, signal, sys, time
limit, *command = sys.argv[1:]
start = time.perf_counter()
quiet = [(os.POSIX_SPAWN_OPEN, 2, os.devnull, os.O_WRONLY, 0)]
child = os.posix_spawnp(command[0], command, os.environ, file_actions=quiet)
signal.signal(signal.SIGALRM, lambda *_: os.kill(child, signal.SIGKILL))
signal.setitimer(signal.ITIMER_REAL, float(limit))
usage = os.wait4(child, 0)[2]
peak = usage.ru_maxrss / (1 << 20 if sys.platform == "darwin" else 1 << 10)
print(time.perf_counter() - start, peak, file=sys.stderr)
"""


class Measurement(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def measure(command: Sequence[str], limit: float) -> Measurement:
    """The command is killed after `limit` seconds."""
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        launcher = subprocess.run(
            [sys.executable, "-IS", "-c", _LAUNCHER, str(limit), *command],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            check=True,
        )
        output.seek(0)
        seconds, megabytes = map(float, launcher.stderr.split())
        return Measurement(seconds, megabytes, output.read())
