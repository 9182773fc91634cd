"""What the pictures drawn with Matplotlib have in common."""

from __future__ import annotations

import os
from importlib.util import find_spec
from typing import TYPE_CHECKING

from la_pregunta.errors import UsageError, printable
from la_pregunta.formats.files import whole_file

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_KINDS = ("png", "svg", "pdf")


def picture_kind(path: str) -> str:
    """Call it before long work: it also makes sure that Matplotlib is there."""
    kind = os.path.splitext(path)[1][1:].lower()
    if kind not in _KINDS:
        raise UsageError(f"a picture's name ends in .png, .svg or .pdf, unlike {printable(path)}")
    if find_spec("matplotlib") is None:
        raise UsageError('this picture needs Matplotlib: pip install "la-pregunta[plot]"')
    return kind


def literal(text: str) -> str:
    """Matplotlib would read dollar signs as mathematics."""
    return printable(text).replace("$", r"\$")


def save(figure: Figure, path: str) -> None:
    kind = picture_kind(path)
    with whole_file(path) as stream:
        figure.savefig(stream, format=kind, dpi=120)
