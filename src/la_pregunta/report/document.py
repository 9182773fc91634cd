"""Prose and lists with formulas in them, as text, Markdown, LaTeX or HTML."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from textwrap import fill
from typing import NamedTuple

from la_pregunta.errors import display_width, printable
from la_pregunta.expr.formula import Formula, short_text, to_source
from la_pregunta.expr.latex import latex_of
from la_pregunta.expr.printer import to_text
from la_pregunta.expr.styles import style_for_display
from la_pregunta.report.tables import markdown_text, padded

Words = Sequence[str | Formula]  # the strings are ours, and only formulas hold the user's names
JustifiedLine = tuple[str, Words, Words]  # a label, a formula, and the reason for it
_WIDEST_FORMULA = 1500
_PROSE_WIDTH = 80
_WIDEST_COLUMN = 64  # in text; a longer cell pushes the rest of its own row aside
_LATEX_PREAMBLE = (
    "\\documentclass{article}\n"
    "\\setlength{\\textwidth}{18cm}\\setlength{\\oddsidemargin}{-1cm}\\setlength{\\parindent}{0pt}\n"
    "\\begin{document}\n"
)


class Heading(NamedTuple):
    text: str


class Paragraph(NamedTuple):
    words: Words


class JustifiedLines(NamedTuple):
    """Lines of a derivation or a proof, which are set in three columns."""

    rows: list[JustifiedLine]


class Outline(NamedTuple):
    """A nested list."""

    items: list[tuple[int, Words]]  # depth, content


Block = Heading | Paragraph | JustifiedLines | Outline


def latex_file(body: Iterable[str], path: str | None) -> Iterable[str]:
    """Makes a whole document for a .tex file. Any other output is to be pasted into one."""
    is_whole = (path or "").lower().endswith(".tex")
    return [_LATEX_PREAMBLE, *body, "\\end{document}\n"] if is_whole else body


def formula_text(formula: Formula, notation: str) -> str:
    source = to_source(formula)
    style = style_for_display(notation, source)
    return printable(to_text(source.dag, source.root, _WIDEST_FORMULA, style))


def formula_latex(formula: Formula) -> str:
    return f"${latex_of(to_source(formula), in_ascii=True)}$"


class TextWriter:
    """Writes a document as plain text. Each other form overrides what it does differently."""

    def __init__(self, notation: str) -> None:
        self.notation = notation

    def write(self, blocks: Iterable[Block]) -> str:
        return "\n".join("".join(self._block(block)) for block in blocks)

    def _block(self, block: Block) -> Iterable[str]:
        if isinstance(block, Heading):
            return [self.heading(block.text)]
        if isinstance(block, Paragraph):
            is_prose = all(isinstance(word, str) for word in block.words)
            text = self.words(block.words)
            if is_prose:
                text = fill(text, _PROSE_WIDTH, break_on_hyphens=False)
            return [self.paragraph(text)]
        if isinstance(block, JustifiedLines):
            return self.lines([(label, self.words(a), self.words(b)) for label, a, b in block.rows])
        return self.outline([(depth, self.words(words)) for depth, words in block.items])

    def words(self, words: Words) -> str:
        return "".join(self.prose(x) if isinstance(x, str) else self.formula(x) for x in words)

    def prose(self, text: str) -> str:
        return text

    def formula(self, formula: Formula) -> str:
        return formula_text(formula, self.notation)

    def heading(self, text: str) -> str:
        return f"{text}\n{'-' * len(text)}\n"

    def paragraph(self, text: str) -> str:
        return f"{text}\n"

    def lines(self, rows: list[tuple[str, str, str]]) -> Iterator[str]:
        margin = max(len(label) for label, _, _ in rows)
        widths = (display_width(middle) for _, middle, _ in rows)
        width = max((own for own in widths if own <= _WIDEST_COLUMN), default=0)
        for label, middle, reason in rows:
            yield f"  {label:>{margin}} {padded(middle, width)}   {reason}".rstrip() + "\n"

    def outline(self, items: list[tuple[int, str]]) -> Iterator[str]:
        return (f"  {'|  ' * depth}{text}\n" for depth, text in items)


class MarkdownWriter(TextWriter):
    def formula(self, formula: Formula) -> str:
        return markdown_text(super().formula(formula))

    def heading(self, text: str) -> str:
        return f"## {text}\n"

    def lines(self, rows: list[tuple[str, str, str]]) -> Iterator[str]:
        yield "| | | |\n|--:|---|---|\n"
        yield from (f"| {' | '.join(row)} |\n" for row in rows)

    def outline(self, items: list[tuple[int, str]]) -> Iterator[str]:
        return (f"{'  ' * depth}- {text}\n" for depth, text in items)


class LatexWriter(TextWriter):
    """Writes LaTeX that needs no package. A line is a paragraph, so that it can wrap."""

    def prose(self, text: str) -> str:
        return re.sub(r"[#$%&_{}]", r"\\\g<0>", text).replace("^", r"\^{}")

    def formula(self, formula: Formula) -> str:
        is_short = len(short_text(formula, _WIDEST_FORMULA)) <= _WIDEST_FORMULA
        return formula_latex(formula) if is_short else "(a long formula)"

    def heading(self, text: str) -> str:
        return f"\\subsection*{{{self.prose(text)}}}\n"

    def lines(self, rows: list[tuple[str, str, str]]) -> Iterator[str]:
        yield "\\smallskip{\\raggedright\n"
        for label, middle, reason in rows:
            start = rf"\noindent\hangindent=3em\makebox[2.5em][r]{{{label}}}\hspace{{0.5em}}"
            yield rf"{start}{middle}\qquad\mbox{{{reason}}}\par" + "\n"
        yield "}\\smallskip\n"

    def outline(self, items: list[tuple[int, str]]) -> Iterator[str]:
        yield "\\smallskip\n"
        yield from (
            rf"\noindent\hspace*{{{1 + 1.5 * depth}em}}{text}\par" + "\n" for depth, text in items
        )
        yield "\\smallskip\n"


class HtmlWriter(TextWriter):
    def prose(self, text: str) -> str:
        return escape(text)

    def formula(self, formula: Formula) -> str:
        return f"<code>{escape(super().formula(formula))}</code>"

    def heading(self, text: str) -> str:
        return f"<h4>{escape(text)}</h4>"

    def paragraph(self, text: str) -> str:
        return f"<p>{text}</p>"

    def lines(self, rows: list[tuple[str, str, str]]) -> Iterator[str]:
        yield "<table>"
        yield from (f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows)
        yield "</table>"

    def outline(self, items: list[tuple[int, str]]) -> Iterator[str]:
        before = -1
        for depth, text in items:
            yield "<ul>" * (depth - before) + "</ul>" * (before - depth) + f"<li>{text}</li>"
            before = depth
        yield "</ul>" * (before + 1)


WRITERS = {"text": TextWriter, "markdown": MarkdownWriter, "latex": LatexWriter, "html": HtmlWriter}
