"""Keeps each figure of a long suite, so that `--only` can run the suite in parts."""

import json
import sys
from argparse import Namespace
from collections.abc import Callable
from typing import Any

from benchmarks.inputs import FOLDER

_KEPT = FOLDER / "figures"


def figure(options: Namespace, label: str, take: Callable[..., Any], *arguments: Any) -> Any:
    """Takes it if its label has all the words of `--only`; otherwise the last one, or None."""
    path = _KEPT / f"{label}.json"
    if set(options.only) <= set(label.split()):
        taken = json.dumps(take(*arguments))
        _KEPT.mkdir(parents=True, exist_ok=True)
        path.write_text(taken, "utf-8")
        print(f"{label}: {taken}", file=sys.stderr)
    if path.exists():
        return json.loads(path.read_text("utf-8"))
    if options.record:
        raise SystemExit(f"{label} has not been measured, so its table cannot be recorded")
    return None
