"""Shown work as plain data for the page, and as the texts that its buttons copy."""

from __future__ import annotations

from collections.abc import Iterable

from la_pregunta.errors import printable
from la_pregunta.expr.formula import Formula
from la_pregunta.report.document import (
    WRITERS,
    Block,
    Grid,
    Heading,
    JustifiedLines,
    Marked,
    Math,
    Notation,
    Paragraph,
    Words,
    formula_text,
    marked_pieces,
)
from la_pregunta.report.pictures.renderer import svg_of
from la_pregunta.report.pictures.scene import Scene
from la_pregunta.web.reading import Content

COPIED_FORMS = ("text", "markdown", "latex")
_LONGEST_FORMULA = 20_000  # characters


def document(blocks: Iterable[Block], style: Notation) -> Content:
    listed = list(blocks)
    return {
        "blocks": page_blocks(listed, style),
        "copies": {form: WRITERS[form](style).write(listed) for form in COPIED_FORMS},
    }


def page_blocks(blocks: Iterable[Block], style: Notation) -> list[Content]:
    return [_block(block, style) for block in blocks]


def drawn(scene: Scene, file: str, description: str) -> Content:
    """A picture, with the name under which it is downloaded."""
    return {"svg": svg_of(scene), "file": file, "alt": description}


def _block(block: Block, style: Notation) -> Content:
    def parts(words: Words) -> list[object]:
        return [x if isinstance(x, str) else {"formula": _pieces(x, style)} for x in words]

    if isinstance(block, Heading):
        return {"heading": block.text}
    if isinstance(block, Paragraph):
        return {"paragraph": parts(block.words)}
    if isinstance(block, JustifiedLines):
        return {"lines": [[label, parts(a), parts(b)] for label, a, b in block.rows]}
    if isinstance(block, Grid):
        rows = [[*map(parts, row)] for row in [block.headings, *block.rows]]
        return {"grid": rows, "rules": sorted(block.rules)}
    return {"outline": [[depth, parts(words)] for depth, words in block.items]}


def _pieces(word: Formula | Marked | Math, style: Notation) -> list[tuple[str, bool]]:
    if isinstance(word, Marked):
        return marked_pieces(word, style)
    text = printable(word.text) if isinstance(word, Math) else formula_text(word, style)
    return [(text[:_LONGEST_FORMULA] + "…" * (len(text) > _LONGEST_FORMULA), False)]
