"""Runs one command, and takes its time and peak memory."""

import subprocess
import sys
import tempfile
from collections.abc import Sequence
from typing import NamedTuple

# A child starts with its parent's peak memory as its own, so a small process does the starting.
_LAUNCHER = """
import math, os, resource, signal, sys, time
clock, limit, *command = sys.argv[1:]
if clock == "cpu":
    resource.setrlimit(resource.RLIMIT_CPU, (math.ceil(float(limit)),) * 2)
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # idle threads would count
start = time.perf_counter()
quiet = [(os.POSIX_SPAWN_OPEN, 2, os.devnull, os.O_WRONLY, 0)]
child = os.posix_spawnp(command[0], command, os.environ, file_actions=quiet)
signal.signal(signal.SIGALRM, lambda *_: os.kill(child, signal.SIGKILL))
signal.setitimer(signal.ITIMER_REAL, 0 if clock == "cpu" else float(limit))
usage = os.wait4(child, 0)[2]
peak = usage.ru_maxrss / (1 << 20 if sys.platform == "darwin" else 1 << 10)
seconds = usage.ru_utime + usage.ru_stime if clock == "cpu" else time.perf_counter() - start
print(seconds, peak, file=sys.stderr)
"""


class Measurement(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def measure(command: Sequence[str], limit: float, clock: str = "wall") -> Measurement:
    """The command is killed after `limit` seconds by the clock, which is "wall" or "cpu"."""
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        launcher = subprocess.run(
            [sys.executable, "-IS", "-c", _LAUNCHER, clock, str(limit), *command],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            check=True,
        )
        output.seek(0)
        seconds, megabytes = map(float, launcher.stderr.split())
        return Measurement(seconds, megabytes, output.read())
