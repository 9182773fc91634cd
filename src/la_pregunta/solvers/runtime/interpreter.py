"""Finds the Python that child processes run.

In a frozen or an embedding program, `sys.executable` is that program. It must never be started
again, not even to ask what it is, so an interpreter is known by its name and its place alone.
"""

from __future__ import annotations

import os
import re
import sys

_NAME = re.compile(r"(platform-)?python[\d.]*[dtw]{0,2}(_d)?(\.exe)?", re.IGNORECASE)


def find_interpreter() -> str | None:
    """Returns the path of a Python that can import what this one does, if there is any."""
    if getattr(sys, "frozen", False):
        return None  # its modules lie in an archive that only the program itself can read
    versioned = f"python{sys.version_info.major}.{sys.version_info.minor}"
    places = ("python.exe", "Scripts/python.exe") if os.name == "nt" else (f"bin/{versioned}",)
    prefixes = sys.exec_prefix, sys.base_exec_prefix
    installed = [os.path.join(prefix, place) for prefix in prefixes if prefix for place in places]
    return next(filter(_is_python, [sys.executable or "", *installed]), None)


def _is_python(path: str) -> bool:
    name = os.path.basename(os.path.realpath(path))
    return bool(_NAME.fullmatch(name)) and os.path.isfile(path) and os.access(path, os.X_OK)
