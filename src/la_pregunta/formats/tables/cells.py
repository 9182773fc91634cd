"""Splits a line of a truth table into cells. An empty cell stands for a gap between columns."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from contextlib import suppress

from la_pregunta.expr.latex import latex_word
from la_pregunta.formats.tables.signs import TABLE_VALUES

SPACED, LATEX = " ", "&"  # the other delimiters are those of CSV
_RULES = str.maketrans(dict.fromkeys("│┃┆┊¦", "|") | dict.fromkeys("║‖∥", "||"))
_RULE = re.compile(
    r"[\s|,;\"]*|(?=.*(?:[-=_~]{2}|[─-╿]))[-=_~+:|\s─-╿]*|\s*```\w*\s*|[|\s]*(?::-:?[|\s]*)+"
    r"|\s*(?:\\(?:begin|end|hline|\w+rule|medskip|centering|documentclass|usepackage)\b[^&]*)"
)
_DECIMAL = re.compile(r"[01](?:[.,]0+)?(?:[eE][-+]?0+)?")
_MARK = re.compile(r"(?:<-|\$\\leftarrow\$) (?=counterexample)")
_LATEX_DRESS = re.compile(r"\\\\.*|\\hline|\$")
_SPELT_OUT = "".join(map(chr, [*range(0xC0, 0x180), *range(0x391, 0x3CA), *range(0x2080, 0x208A)]))
_LATEX_CODE = re.compile(r"\\langle\\mathrm\{U(?![dD][89A-F])([0-9A-F]{4})\}\\rangle\{\}")
_LATEX_WORD = re.compile(r"\\(?:math|text)[a-z]*\{((?:\\.|[^{}\\])*)\}")


def is_rule(line: str) -> bool:
    """Whether the line is blank, or only draws the table."""
    return bool(_RULE.fullmatch(line))


def delimiter_of(row: str, is_latex: bool) -> str:
    if is_latex:
        return LATEX
    if "|" in row.translate(_RULES):
        return SPACED
    return next((sign for sign in ";,\t" if sign in row.strip()), SPACED)


def value_of(cell: str) -> str | None:
    """Gives 0, 1, or - for a don't-care."""
    if value := TABLE_VALUES.get(cell) or TABLE_VALUES.get(cell.strip("*`$").lower()):
        return value
    return cell[0] if _DECIMAL.fullmatch(cell) else None


def row_cells(line: str, delimiter: str) -> list[str]:
    """The cells of a row, up to the last that is not empty."""
    if "counterexample" in line:
        line = _MARK.sub("", line)
    if delimiter == SPACED:
        cells = _spaced(line)
    elif delimiter == LATEX:
        cells = [_without_latex(cell) for cell in _LATEX_DRESS.sub("", line).split("&")]
    else:
        cells = _delimited(line, delimiter)
    while cells and not cells[-1]:
        cells.pop()
    return cells


def header_cells(line: str, delimiter: str) -> Iterator[list[str]]:
    """The ways to split a header, the likeliest first. Titles may hold spaces, commas and bars."""
    if delimiter == LATEX:
        titles = re.split(r"(?<!\\)&", _LATEX_DRESS.sub("", line))
        yield [title.strip().replace(r"\vdash", "∴") for title in titles]
        return
    if delimiter != SPACED:
        yield [re.sub(r"^'(?=\s*[-=+@])", "", cell) for cell in _delimited(line, delimiter)]
        yield [cell.strip() for cell in re.split(rf"{delimiter}(?![^(\[]*[)\]])", line)]
        return
    line = line.translate(_RULES).strip()
    wide = re.split(r'(?: {2,}|\t)\s*(?=[^"]*(?:"[^"]*"[^"]*)*$)', line)
    if not line.startswith("|"):
        yield [title if title.strip("|") else "" for title in wide]
    ruled = re.split(r"(?<!\\)\|", line.removeprefix("|"))
    yield [re.sub(r"\\([^\w\s]|_)", r"\1", _undressed(title.strip())) for title in ruled]
    yield _spaced(line)
    # The last title is then a formula with spaces in it.
    words = list(re.finditer(r'"[^"]*"|\S+', line))
    for count in range(1, len(words) - 1):
        names, rest = _spaced(line[: words[count].start()]), line[words[count].start() :]
        if not rest.startswith("|") and any(mentions(rest, name) for name in names if name):
            yield [*names, rest.rstrip("| ")]


def mentions(title: str, name: str) -> bool:
    """Whether the name stands in the title as a word of its own."""
    return bool(re.search(rf"(?<![\w\\]){re.escape(name)}(?!\w)", title))


def plain_name(title: str, delimiter: str) -> str:
    """The name that a title spells, without the quotes or the LaTeX around it."""
    if delimiter == LATEX or re.fullmatch(r"\$[^$]+\$", title):
        title = re.sub(r"^(\w)_\{(\d+)\}$", r"\1\2", title.strip("$"))
        title = re.sub(r"^(\w)_\{([\d,]+)\}$", r"\1[\2]", title)
        for letter in _SPELT_OUT if "\\" in title else "":
            title = title.replace(latex_word(letter).removeprefix(r"\mathit{")[:-1], letter)
        title = _LATEX_CODE.sub(lambda code: chr(int(code[1], 16)), title)
        return _without_latex(title)
    if re.fullmatch(r'"(?:[^"]|"")+"', title):
        return title[1:-1].replace('""', '"')
    return title


def _without_latex(cell: str) -> str:
    cell = cell.strip()
    return re.sub(r"\\(\W|_)", r"\1", _LATEX_WORD.sub(r"\1", cell)) if "\\" in cell else cell


def _undressed(title: str) -> str:
    """Takes off Markdown's bold or code."""
    return re.sub(r"^(\*\*|`)(.+)\1$", r"\2", title)


def _delimited(line: str, delimiter: str) -> list[str]:
    cells = line.split(delimiter)
    if '"' in line:
        with suppress(csv.Error):
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [cell.strip().strip("|") and cell.strip() for cell in cells]


def _spaced(line: str) -> list[str]:
    """A double bar is a gap. A single one is too, unless there is one between any two cells."""
    line = (line if line.isascii() else line.translate(_RULES)).strip()
    if "|" not in line:
        return line.split()
    parts = [part.replace(",", " ").split() for part in line.strip("|").split("|")]
    if not all(parts) or all(len(part) == 1 for part in parts):
        return [cell for part in parts for cell in part or [""]]
    return [cell for part in parts for cell in ["", *part]][1:]
