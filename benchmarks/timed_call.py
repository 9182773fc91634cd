"""Calls a public function with a time limit, in a thread, and prints how long that took."""

import json
import sys
import time
import traceback
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import la_pregunta as lp

INTERNAL_FAULT = 4
CALLS = {
    "satisfy": lambda path, **limit: lp.satisfy(path, **limit),
    "satisfy, unique": lambda path, **limit: lp.satisfy(path, unique=True, **limit),
    "falsify, minimal": lambda path, **limit: lp.falsify(path, minimal=True, **limit),
    "equivalent": lambda path, **limit: lp.equivalent(path, path, **limit),
    "optimize": lambda path, **limit: lp.optimize(path, **limit),
    "count": lambda path, **limit: lp.count(path, **limit),
    "backbone": lambda path, **limit: lp.backbone(path, **limit),
    "why": lambda path, **limit: lp.why(path, **limit),
    "simplify": lambda path, **limit: lp.simplify(path, **limit),
}


def seconds_of(call: str, path: Path, limit: float) -> float:
    start = time.monotonic()
    with suppress(lp.UnknownError, lp.UsageError, lp.LimitError, lp.ParseError):
        CALLS[call](path, timeout=limit)
    return time.monotonic() - start


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    with ThreadPoolExecutor(1) as thread:
        timing = thread.submit(seconds_of, sys.argv[1], Path(sys.argv[2]), float(sys.argv[3]))
    if fault := timing.exception():
        traceback.print_exception(fault)
        sys.exit(INTERNAL_FAULT)
    print(json.dumps({"seconds": timing.result()}))
