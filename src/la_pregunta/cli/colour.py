"""Colour, for terminals that can show it and users who have not set NO_COLOR."""

from __future__ import annotations

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TextIO

BOLD, RED, GREEN, YELLOW = "1", "1;31", "1;32", "1;33"


def painted(text: str, colour: str, stream: TextIO | None) -> str:
    # Of Windows' consoles, only its Terminal is sure to obey the codes.
    is_able = os.getenv("TERM") != "dumb" and (sys.platform != "win32" or os.getenv("WT_SESSION"))
    if stream is None or not stream.isatty() or os.getenv("NO_COLOR") or not is_able:
        return text
    return f"\033[{colour}m{text}\033[0m"


def with_label_painted(line: str, colour: str, stream: TextIO | None) -> str:
    """The label is what stands before the first colon."""
    label, colon, rest = line.partition(":")
    return painted(label + colon, colour, stream) + rest
