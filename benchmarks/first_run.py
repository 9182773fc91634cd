"""The first `make run` in a fresh clone, which sets up .venv and compiles every kernel."""

import os
import subprocess
import time
from argparse import Namespace
from collections.abc import Iterator
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.inputs import ROOT


def _first_run() -> tuple[float, float]:
    """Returns the seconds on the clock, and those of all processors together."""
    # `make bench` would hand its own flags and its formula down.
    outer = ("MAKE", "MFLAGS", "LA_PREGUNTA")
    environment = {name: value for name, value in os.environ.items() if not name.startswith(outer)}
    with TemporaryDirectory() as clone:
        subprocess.run(["git", "clone", "-q", ROOT, clone], check=True)
        start, before = time.perf_counter(), os.times()
        output = subprocess.check_output(["make", "run"], cwd=clone, env=environment, text=True)
        seconds, after = time.perf_counter() - start, os.times()
    if not output.startswith("Falsifiable"):
        raise SystemExit(f"the first run printed {output!r}")
    user = after.children_user - before.children_user
    return seconds, user + after.children_system - before.children_system


def setup(options: Namespace) -> Iterator[list[str]]:
    clock, processors = zip(*(_first_run() for _ in range(options.runs)), strict=True)
    yield ["cores", "time", "processor time"]
    yield [str(os.cpu_count()), f"{median(clock):.0f} s", f"{median(processors):.0f} s"]
