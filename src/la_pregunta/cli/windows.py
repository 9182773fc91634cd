"""What the command does for itself on Windows, where other systems and their shells do it."""

from __future__ import annotations

import os
import sys

from la_pregunta.formats.detection import has_known_extension


def write_in_utf_8() -> None:
    """Files and pipes would otherwise get a code page, which lacks the logical symbols."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure") and not os.getenv("PYTHONIOENCODING"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def with_patterns_expanded(words: list[str]) -> list[str]:
    """Replaces a word such as *.cnf by the files that it matches. A formula keeps its signs."""
    return [name for word in words for name in _matches(word) or [word]]


def _matches(word: str) -> list[str]:
    if not (("*" in word or "?" in word) and has_known_extension(word)):
        return []
    from glob import glob

    return sorted(glob(word.replace("[", "[[]")))  # brackets are plain characters on Windows
