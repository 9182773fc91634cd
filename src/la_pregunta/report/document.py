"""Prose and lists with formulas in them, as text, Markdown, LaTeX or HTML."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from textwrap import fill
from typing import NamedTuple

from la_pregunta.errors import display_width, printable
from la_pregunta.expr.formula import Formula, short_text, to_source
from la_pregunta.expr.latex import ascii_latex, latex_style
from la_pregunta.expr.marking import Part, pieces_of
from la_pregunta.expr.printer import Style, to_text
from la_pregunta.expr.styles import style_for_display
from la_pregunta.expr.typed_style import TypedStyle
from la_pregunta.report.tables import markdown_text, padded


class Marked(NamedTuple):
    """A formula, of which some parts are pointed out."""

    formula: Formula
    parts: Sequence[Part]


class Math(NamedTuple):
    """Mathematics that is already written, such as Σm(1,2). Its LaTeX has no dollar signs."""

    text: str
    latex: str


Notation = str | TypedStyle  # a notation's name, or the very symbols that were typed
# The strings are ours, and only formulas hold the user's names.
Word = str | Formula | Marked | Math
Words = Sequence[Word]
JustifiedLine = tuple[str, Words, Words]  # a label, a formula, and the reason for it
_WIDEST_FORMULA = 1500
_PROSE_WIDTH = 80
_LONGEST_UNDERLINE = 70  # characters of LaTeX
_WIDEST_COLUMN = 64  # in text; a longer cell pushes the rest of its own row aside
_ROWS_PER_TABULAR = 36  # since LaTeX breaks no page within one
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


class Grid(NamedTuple):
    """A table. A line stands above each of the rows in `rules`."""

    headings: Sequence[Words]
    rows: Sequence[Sequence[Words]]
    rules: frozenset[int] = frozenset()


Block = Heading | Paragraph | JustifiedLines | Outline | Grid


def latex_file(body: Iterable[str], path: str | None) -> Iterable[str]:
    """Makes a whole document for a .tex file. Any other output is to be pasted into one."""
    is_whole = (path or "").lower().endswith(".tex")
    return [_LATEX_PREAMBLE, *body, "\\end{document}\n"] if is_whole else body


def formula_text(formula: Formula, notation: Notation) -> str:
    source = to_source(formula)
    return printable(to_text(source.dag, source.root, _WIDEST_FORMULA, _style(formula, notation)))


def formula_latex(formula: Formula, notation: Notation = "standard") -> str:
    source = to_source(formula)
    return f"${ascii_latex(to_text(source.dag, source.root, None, _latex_style(notation)))}$"


def marked_pieces(word: Marked, notation: Notation) -> list[tuple[str, bool]]:
    """Gives the formula's text in pieces, and for each whether it is marked."""
    pieces = pieces_of(to_source(word.formula), word.parts, _style(word.formula, notation))
    return [(printable(text), is_marked) for text, is_marked in pieces]


def _style(formula: Formula, notation: Notation) -> Style:
    if isinstance(notation, str):
        return style_for_display(notation, to_source(formula))
    return notation


def _latex_style(notation: Notation) -> Style:
    return latex_style({}) if isinstance(notation, str) else notation.for_latex()


def _underlined_latex(text: str) -> str:
    """An underline cannot wrap, so a long one is broken at its connectives."""
    if len(text) <= _LONGEST_UNDERLINE:
        return rf"\underline{{{text}}}"
    pieces = re.split(r"( (?:\+|\\lor|\\land) |(?<=\))(?=\())", text)
    return "".join(
        rf"{x}\allowbreak " if place % 2 else rf"\underline{{{x}}}"
        for place, x in enumerate(pieces)
    )


class TextWriter:
    """Writes a document as plain text. Each other form overrides what it does differently."""

    def __init__(self, notation: Notation) -> None:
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
            return self.lines([written for row in block.rows for written in self.row(*row)])
        if isinstance(block, Grid):
            headings, *rows = ([*map(self.words, row)] for row in (block.headings, *block.rows))
            return self.grid(headings, rows, block.rules)
        return self.outline([(depth, self.words(words)) for depth, words in block.items])

    def words(self, words: Words) -> str:
        return "".join(map(self._word, words))

    def _word(self, word: Word) -> str:
        if isinstance(word, Marked):
            return self.marked(word)
        if isinstance(word, Math):
            return self.math(word)
        return self.prose(word) if isinstance(word, str) else self.formula(word)

    def row(self, label: str, middle: Words, reason: Words) -> Iterator[tuple[str, str, str]]:
        yield label, self.words(middle), self.words(reason)
        if underline := "".join(map(self.underline, middle)).rstrip():
            yield "", underline, ""

    def underline(self, word: Word) -> str:
        """Plain text marks a part in a row of its own. Dashes would look like a negation's bar."""
        if not isinstance(word, Marked):
            return " " * display_width(self._word(word))
        pieces = marked_pieces(word, self.notation)
        return "".join(" ^"[is_marked] * display_width(text) for text, is_marked in pieces)

    def marked(self, word: Marked) -> str:
        return "".join(text for text, _ in marked_pieces(word, self.notation))

    def prose(self, text: str) -> str:
        return text

    def formula(self, formula: Formula) -> str:
        return formula_text(formula, self.notation)

    def math(self, word: Math) -> str:
        return printable(word.text)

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

    def grid(
        self, headings: list[str], rows: list[list[str]], rules: frozenset[int]
    ) -> Iterator[str]:
        widths = [max(map(display_width, column)) for column in zip(headings, *rows, strict=True)]
        for place, row in enumerate([headings, *rows], -1):
            if place == 0 or place in rules:
                yield f"  {'-' * (sum(widths) + 2 * len(widths) - 2)}\n"
            yield f"  {'  '.join(map(padded, row, widths))}".rstrip() + "\n"


class MarkupWriter(TextWriter):
    """A form that marks a part where it stands."""

    def underline(self, word: Word) -> str:
        return ""


class MarkdownWriter(MarkupWriter):
    def marked(self, word: Marked) -> str:
        # Stars would not do, since Markdown takes them literally between a sign and a letter.
        pieces = ((markdown_text(x), own) for x, own in marked_pieces(word, self.notation))
        return "".join(f"<ins>{text}</ins>" if is_marked else text for text, is_marked in pieces)

    def formula(self, formula: Formula) -> str:
        return markdown_text(super().formula(formula))

    def heading(self, text: str) -> str:
        return f"## {text}\n"

    def lines(self, rows: list[tuple[str, str, str]]) -> Iterator[str]:
        yield "| | | |\n|--:|---|---|\n"
        yield from (f"| {' | '.join(row)} |\n" for row in rows)

    def outline(self, items: list[tuple[int, str]]) -> Iterator[str]:
        return (f"{'  ' * depth}- {text}\n" for depth, text in items)

    def math(self, word: Math) -> str:
        return markdown_text(word.text)

    def grid(
        self, headings: list[str], rows: list[list[str]], rules: frozenset[int]
    ) -> Iterator[str]:
        yield f"| {' | '.join(headings)} |\n{'|---' * len(headings)}|\n"
        yield from (f"| {' | '.join(row)} |\n" for row in rows)


class LatexWriter(MarkupWriter):
    """Writes LaTeX that needs no package. A line is a paragraph, so that it can wrap."""

    def prose(self, text: str) -> str:
        return re.sub(r"[#$%&_{}]", r"\\\g<0>", text).replace("^", r"\^{}")

    def formula(self, formula: Formula) -> str:
        is_short = len(short_text(formula, _WIDEST_FORMULA)) <= _WIDEST_FORMULA
        return formula_latex(formula, self.notation) if is_short else "(a long formula)"

    def marked(self, word: Marked) -> str:
        pieces = pieces_of(to_source(word.formula), word.parts, _latex_style(self.notation))
        text = "".join(_underlined_latex(x) if is_marked else x for x, is_marked in pieces)
        text = text.replace(")(", r")\allowbreak(")  # so that a product of sums can wrap
        return f"${ascii_latex(text)}$"

    def heading(self, text: str) -> str:
        return f"\\subsection*{{{self.prose(text)}}}\n"

    def lines(self, rows: list[tuple[str, str, str]]) -> Iterator[str]:
        yield "\\smallskip{\\raggedright\n"
        if any(r"\underline" in middle for _, middle, _ in rows):  # or it seems the next line's bar
            yield "\\baselineskip=1.7em\n"
        for label, middle, reason in rows:
            label = label.replace("≡", r"$\equiv$")
            start = rf"\noindent\hangindent=3em\makebox[2.5em][r]{{{label}}}\hspace{{0.5em}}"
            yield rf"{start}{middle}\qquad\mbox{{{reason}}}\par" + "\n"
        yield "}\\smallskip\n"

    def outline(self, items: list[tuple[int, str]]) -> Iterator[str]:
        yield "\\smallskip\n"
        yield from (
            rf"\noindent\hspace*{{{1 + 1.5 * depth}em}}{text}\par" + "\n" for depth, text in items
        )
        yield "\\smallskip\n"

    def math(self, word: Math) -> str:
        return f"${ascii_latex(word.latex)}$"

    def grid(
        self, headings: list[str], rows: list[list[str]], rules: frozenset[int]
    ) -> Iterator[str]:
        for first in range(0, max(len(rows), 1), _ROWS_PER_TABULAR):
            yield "\n" * (first > 0) + f"\\smallskip\\begin{{tabular}}{{{'l' * len(headings)}}}\n"
            yield f"{' & '.join(headings)} \\\\\n"
            for place, row in enumerate(rows[first : first + _ROWS_PER_TABULAR], first):
                yield "\\hline\n" * (place == first or place in rules)
                yield f"{' & '.join(row)} \\\\\n"
            yield "\\end{tabular}\\medskip\n"


class HtmlWriter(MarkupWriter):
    def marked(self, word: Marked) -> str:
        pieces = ((escape(text), own) for text, own in marked_pieces(word, self.notation))
        return f"<code>{''.join(f'<mark>{x}</mark>' if own else x for x, own in pieces)}</code>"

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

    def math(self, word: Math) -> str:
        return f"<code>{escape(super().math(word))}</code>"

    def grid(
        self, headings: list[str], rows: list[list[str]], rules: frozenset[int]
    ) -> Iterator[str]:
        yield f"<table><tr><th>{'</th><th>'.join(headings)}</th></tr>"
        for place, row in enumerate(rows):
            rule = ' style="border-top: 1px solid"' * (place in rules)
            yield f"<tr{rule}><td>{'</td><td>'.join(row)}</td></tr>"
        yield "</table>"


WRITERS = {"text": TextWriter, "markdown": MarkdownWriter, "latex": LatexWriter, "html": HtmlWriter}
