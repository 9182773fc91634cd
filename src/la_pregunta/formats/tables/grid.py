"""Finds the header and the rows of a truth table in a text, and tells whether there is one."""

from __future__ import annotations

import json
import re
from collections import Counter
from itertools import islice
from typing import NamedTuple

from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError, printable
from la_pregunta.formats.tables.cells import (
    LATEX,
    SPACED,
    delimiter_of,
    header_cells,
    is_rule,
    mentions,
    row_cells,
    value_of,
)
from la_pregunta.formats.tables.signs import TABLE_OPENING, opening_lines

_ROW_NUMBER = re.compile(r"[mM]?_?([0-9]{1,9})[.):]?")
_ROW_TITLES = ("#", "no.", "nr", "row", "index", "dec", "decimal", "minterm", "fila", "line")
_PACKED = re.compile(r"[01xX-]+")
_NUMBERS = re.compile(r"[-+x0-9\s]+")
_REMARKS = re.compile(
    r"([,;\t|]) *\"?(?:remarks?|notes?|comments?|description|notas?|observaciones)\"?[\s,;|]*$",
    re.IGNORECASE,
)
_CELLS = re.compile(r"[\w\s.\"]*(?:[,\t][\w\s.\"]*)+")  # which no formula is
_CLAUSE = re.compile(r"\s*[hx]?\s*(?:-?[0-9]+\s+)*0\s*")
_MARKS = {"counterexample": True, "yes": True, "no": False}
_OPERATOR = re.compile(r"[&|=<>~^¬∧∨→↔]")
_PROSE = re.compile(r"^\W*#|^\s*(?:%|//)|\w\w[ :]+\w\w|\w\w \w+ \w\w|^sep=|[Ii]nputs?\b")
_VERDICT = re.compile(
    r"(?:Notation|Read as|Valid|Not valid|Tautology|Contradiction|Contingent)[:,] "
    r"|They (?:differ in|are equivalent)|.* is (?:a tautology|a contradiction|contingent): "
)
_ONLY_TRUTH_VALUES = "a table is read only if every column holds 0 and 1, T and F, or X"

Line = tuple[int, str]  # with its number


class Grid(NamedTuple):
    """The cells of a table, without its row numbers and gaps."""

    titles: list[str]  # none if it has no header
    header_line: int
    gaps: list[int]  # the columns that follow one
    rows: list[tuple[int, str]]  # the line, and 0, 1 or - for each column
    marked: set[int]  # the places of the rows that are marked as counterexamples
    delimiter: str


class _Layout(NamedTuple):
    above: list[Line]
    body: list[Line]
    delimiter: str


def has_table_shape(text: str, is_spreadsheet: bool) -> bool:
    """Tells rows of truth values from clauses, a judge's pairs and short formulas."""
    lines = _lines(opening_lines(text))
    if is_spreadsheet and any(_CELLS.fullmatch(line) for _, line in lines[-1:]):
        return True
    if _are_clauses([line for _, line in lines if line.lstrip()[0] not in "cC"]):
        return False
    layout = _layout(lines, _is_latex(text))
    if layout is None or not (rows := _sure_rows(layout)):
        return _has_other_values(lines, is_spreadsheet, _is_latex(text))
    header = _matching_header(layout, len(rows[0]))
    if len(rows) == 1 and not (header and (is_spreadsheet or len(rows[0]) > 2)):
        return False
    if not all(_NUMBERS.fullmatch(" ".join(row)) for row in rows) or not _is_bare(layout):
        return bool(header) or len(rows[0]) > 2 or rows[0][0].isdigit()
    if header and header[0][0] not in "cC":  # which would begin a comment in DIMACS
        return True
    # No clause has a 0 before its end, and a judge's pairs follow a line of sizes.
    has_early_zero = any(cell[0] == "0" for row in rows for cell in row[:-1])
    opening = [line for _, line in layout.above + layout.body[:1]]
    has_sizes = any(_NUMBERS.fullmatch(x) and not _values_in(x, SPACED) for x in opening)
    return has_early_zero and not has_sizes


def _are_clauses(lines: list[str]) -> bool:
    """Whether each line is a clause. Those of 0 and 1 alone are rows if a 0 comes early."""
    words = [line.split() for line in lines]
    is_binary = all(word.isdigit() for own in words for word in own)
    has_early_zero = any(word[0] == "0" for own in words for word in own[:-1])
    return all(map(_CLAUSE.fullmatch, lines)) and not (is_binary and has_early_zero)


def _is_bare(layout: _Layout) -> bool:
    """Whether only blanks stand between the cells."""
    return layout.delimiter.isspace() and bool(re.fullmatch(r"[-+\w\s]*", layout.body[0][1]))


def read_grid(text: str, deadline: Deadline) -> tuple[Grid, list[str]]:
    """Returns the grid, and warnings of lines that were left out."""
    if text.lstrip().startswith("{"):
        return _grid_of_json(text), []
    lines, is_latex = _lines(text.split("\n")), _is_latex(text)
    layout = _layout(lines, is_latex)
    if layout is None or (
        len(layout.above) > 1 and _has_other_values(layout.above, False, is_latex)
    ):
        if len(lines) < 2:
            raise ParseError("expected the rows of a truth table, such as 0 1 1", 1, 1)
        layout = _Layout(lines[:1], lines[1:], delimiter_of(lines[1][1], is_latex))
    above, body, delimiter = layout
    width = len(_filled(row_cells(body[0][1], delimiter)))
    left_out = []
    while len(body) > 1 and _is_note(body[-1][1], delimiter, width):
        if not _VERDICT.match((note := body.pop())[1]) and not _is_comment(note[1]):
            left_out.append(note)
    header = above[-1][1] if above else None
    is_argument = bool(header and ("∴" in header or r"\vdash" in header))
    rows: list[tuple[int, list[str]]] = []
    marked = set()
    for number, line in body:
        if number % 4096 == 0:
            deadline.check()
        if line != header and not _is_comment(line):
            cells = row_cells(line, delimiter)
            if is_argument and cells and cells[-1] in _MARKS and _MARKS[cells.pop()]:
                marked.add(len(rows))
            rows.append((number, cells))
    grid = _grid(layout, rows, marked, text)
    titles_above = above[:-1] if grid.titles else above
    left_out += [x for x in titles_above if _OPERATOR.search(x[1]) and not _PROSE.search(x[1])]
    return grid, [
        f"line {number} is no row of the table, and is left out: {printable(line.strip()[:60])}"
        for number, line in sorted(left_out)[:3]
    ]


def _lines(lines: list[str]) -> list[Line]:
    """The lines that say something, without a last column of remarks."""
    kept = [(number, line) for number, line in enumerate(lines, 1) if not is_rule(line)]
    for place, (_, header) in enumerate(kept[:TABLE_OPENING]):
        if (found := _REMARKS.search(header)) and _is_last_title(found):
            sign, before = found[1], header[: found.start()]
            cell = rf"[^{sign}]*"
            rest = re.compile(rf"(?:{cell}[{sign}]){{{before.count(sign)}}}{cell}|.*")
            cut = [(n, rest.findall(line)[0]) for n, line in kept[place:]]
            remarks = (x[len(own) :] for (_, x), (_, own) in zip(kept[place:], cut, strict=True))
            if not any(value_of(text.strip(",;\t| ")) for text in remarks):
                kept[place:] = cut
            break
    return kept


def _is_last_title(found: re.Match[str]) -> bool:
    """Whether the word is a title of its own, and not the end of a formula."""
    before = found.string[: found.start()]
    return found[1] in before and not before.endswith("\\")


def _is_latex(text: str) -> bool:
    return _latex_columns(text) is not None


def _latex_columns(text: str) -> str | None:
    found = re.search(r"\\begin\{(?:tabular|array)\}\s*\{([^\n]*)\}", text[:10_000])
    return found[1] if found else None


def _is_comment(line: str) -> bool:
    """Unlike a comment, a row that begins with #N/A has its mark close to a word, and cells."""
    return bool(re.match(r"\s*(?:#|%|//)(?:[\s#]|[^,;\t]*$)", line))


def _filled(cells: list[str]) -> list[str]:
    """The cells that are neither gaps nor the mark of a counterexample."""
    return [cell for cell in cells if cell and cell != "counterexample"]


def _values_in(line: str, delimiter: str) -> list[str]:
    """The values of a row, after its number if it has one. Other lines give none."""
    cells = _filled(row_cells(line, delimiter))
    if len(cells) > 2 and not value_of(cells[0]) and _ROW_NUMBER.fullmatch(cells[0]):
        return cells if all(map(value_of, cells[1:])) else []
    is_packed = delimiter == SPACED and all(map(_PACKED.fullmatch, cells))
    return cells if len(cells) > 1 and (is_packed or all(map(value_of, cells))) else []


def _layout(lines: list[Line], is_latex: bool) -> _Layout | None:
    """Parts the lines above the first row from the rest."""
    opening = [line for _, line in islice(lines, TABLE_OPENING)]
    rows = [_values_in(line, delimiter_of(line, is_latex)) for line in opening]
    first = next((place for place, row in enumerate(rows) if row), None)
    if first is None:
        return None
    if any(rows[first + 1 : first + 2]):
        is_below_header = first and any(
            len(_filled(cells)) == len(rows[first])
            for cells in header_cells(opening[first - 1], delimiter_of(opening[first], is_latex))
        )
        is_one_too_many = len(lines) - first == 1 + (1 << len(rows[first]) - 1)
        # Names such as x, d and f look like values.
        if _spelling(rows[first]) != "digits" and (
            _spelling(rows[first]) != _spelling(rows[first + 1])
            or (is_one_too_many and not is_below_header)
        ):
            delimiter = delimiter_of(opening[first + 1], is_latex)
            return _Layout(lines[: first + 1], lines[first + 1 :], delimiter)
    delimiter = delimiter_of(opening[first], is_latex)
    width = len(_filled(row_cells(opening[first], delimiter)))
    while first and _is_damaged_row(opening[first - 1], delimiter, width):
        first -= 1
    above = lines[:first]
    while above and _is_comment(above[-1][1]):
        above.pop()
    layout = _Layout(above, lines[first:], delimiter)
    return layout if _matching_header(layout, width) else layout._replace(above=lines[:first])


def _spelling(cells: list[str]) -> str:
    """How a row writes its values."""
    if len(cells) > 2 and cells[-1] in _MARKS and cells[-2] not in _MARKS:
        cells = cells[:-1]
    text = "".join(cells[1:] if cells[0].isdigit() and not value_of(cells[0]) else cells)
    if "0" in text or "1" in text:
        return "digits"
    if any(len(cell) > 1 and cell.isalpha() for cell in cells):
        return "words"
    return "small letters" if text.islower() else "capitals"


def _is_damaged_row(line: str, delimiter: str, width: int) -> bool:
    """Whether the line above the first row is no header, but a row with a mistake."""
    cells = _filled(row_cells(line, delimiter))
    values = [cell for cell in cells if cell.isdigit() or value_of(cell)]
    # A header may have names such as F and X, but it has each only once.
    repeated = [x for x in values if values.count(x) > 1 and x.isupper()]
    unlike_names = [x for x in values if len(x) > 3 or x.isdigit() or x in repeated]
    return abs(len(cells) - width) <= 1 and 2 * len(unlike_names) > len(cells)


def _is_note(line: str, delimiter: str, width: int) -> bool:
    """Whether a line below the rows is something else than a row with a mistake."""
    cells = _filled(row_cells(line, delimiter))
    if not cells or _VERDICT.match(line) or _is_comment(line):
        return True
    is_begun = value_of(cells[0]) or cells[0].isdigit()
    is_ended = len(cells) == width and value_of(cells[-1])
    return not is_begun and not is_ended


def _sure_rows(layout: _Layout) -> list[list[str]]:
    """The rows of values, if they are most of the lines and are mostly no don't-cares."""
    body = [x for _, x in layout.body if not _is_comment(x) and not _VERDICT.match(x)]
    rows = [row for line in body if (row := _values_in(line, layout.delimiter))]
    if not rows or 2 * len(rows) < len(body) + (len(rows) < 2):
        return []
    cells = [cell for row in rows for cell in row]
    definite = sum(value_of(cell) != "-" for cell in cells)
    if _spelling(rows[0]) == "small letters":  # which may well be names
        return rows if len(rows) > 1 and 2 * definite > len(cells) else []
    return rows if 3 * definite >= len(cells) else []


def _matching_header(layout: _Layout, width: int) -> list[str] | None:
    if not layout.above:
        return None
    splits = map(_filled, header_cells(layout.above[-1][1], layout.delimiter))
    return next((x for x in splits if len(x) == width or len(x) + 1 == width > 2), None)


def _has_other_values(lines: list[Line], is_spreadsheet: bool, is_latex: bool) -> bool:
    """Whether it is a table whose variables are numbers or words, which is to be refused."""
    if len(lines) < 2:
        return False
    delimiter = delimiter_of(lines[1][1], is_latex)
    rows = [_filled(row_cells(line, delimiter)) for _, line in lines[1:TABLE_OPENING]]
    if not all(len(row) > 1 and value_of(row[-1]) for row in rows):
        return False
    header = _matching_header(_Layout(lines[:1], lines[1:], delimiter), len(rows[0]))
    if not header or any(_OPERATOR.search(cell) for row in rows for cell in row):
        return False
    is_formula = any(mentions(header[-1], name) for name in header[:-1])
    is_aligned = delimiter != SPACED or all("  " in x or x[0] == "|" for _, x in lines[:3])
    return is_spreadsheet or (is_formula and is_aligned and len(rows) > 1)


def _grid(layout: _Layout, rows: list[tuple[int, list[str]]], marked: set[int], text: str) -> Grid:
    above, _, delimiter = layout
    if not rows:
        raise ParseError("expected the rows of a truth table, such as 0 1 1", above[-1][0], 1)
    is_packed = delimiter == SPACED and _unpack(rows)
    size = max(len(cells) for _, cells in rows)
    used = [x for x in range(size) if any(x < len(cells) and cells[x] for _, cells in rows)]
    _check_widths(rows, len(used))
    firsts = [cells[used[0]] for _, cells in rows]
    is_counting = len(used) > 2 and all(map(_ROW_NUMBER.fullmatch, firsts))
    has_numbers = is_counting and not all(map(value_of, firsts))
    header = _header(layout, len(used), is_counting, is_packed)
    titles = _filled(header)
    if titles and is_counting:
        is_a_variable = len(titles) == len(used) and mentions(titles[-1], titles[0])
        is_said = len(titles) < len(used) or titles[0].lower() in _ROW_TITLES
        is_said = is_said and len(set(firsts)) == len(firsts)
        has_numbers = (has_numbers or is_said) and not is_a_variable
    if has_numbers:
        used = used[1:]
        titles = titles[-len(used) :]
    values = [(number, _signs(number, cells, used, titles)) for number, cells in rows]
    if has_numbers:
        _check_numbers(firsts, values)
    gaps = [place for place in range(1, len(used)) if used[place] > used[place - 1] + 1]
    if delimiter == LATEX:
        columns = re.sub(r"\{[^{}]*\}|\s", "", _latex_columns(text) or "")
        letters = re.match(rf"(?:\|*\w){{0,{len(used) + has_numbers}}}", columns)
        header = row_cells(re.sub(r"(\w)", r" \1 ", letters[0] if letters else ""), SPACED)
    if not gaps:
        gaps = _gaps_in(header, len(used))
    return Grid(titles, above[-1][0] if titles else 1, gaps, values, marked, delimiter)


def _check_widths(rows: list[tuple[int, list[str]]], width: int) -> None:
    shapes = [tuple(map(bool, cells)) for _, cells in rows]
    usual = Counter(shapes).most_common(1)[0][0]
    if any(sum(shape) != width for shape in shapes):
        line = next(row[0] for row, shape in zip(rows, shapes, strict=True) if shape != usual)
        message = f"expected {sum(usual)} values, as in the other rows; write X for a don't-care"
        raise ParseError(message, line, 1)


def _gaps_in(cells: list[str], width: int) -> list[int]:
    """The gaps among the last `width` cells that are filled."""
    places = [place for place, cell in enumerate(cells) if _filled([cell])][-width:]
    return [x for x in range(1, len(places)) if places[x] > places[x - 1] + 1]


def _unpack(rows: list[tuple[int, list[str]]]) -> bool:
    """Splits cells such as 0110 into their values, if the rows are written so."""
    lengths = [*map(len, rows[0][1])]
    if max(lengths, default=0) < 2 or not all(map(_PACKED.fullmatch, _filled(rows[0][1]))):
        return False
    for _, cells in rows:
        if len(groups := _filled(cells)) == 2:  # inputs and outputs, as in a PLA
            cells[:] = [groups[0], "", groups[1]]
        cells[:] = [sign for cell in cells for sign in cell or [""]]
    return True


def _header(layout: _Layout, width: int, may_be_numbered: bool, is_packed: bool) -> list[str]:
    """The cells of the line above the rows, or none if that is plainly no header."""
    if not layout.above:
        return []
    number, line = layout.above[-1]
    splits = [*header_cells(line, layout.delimiter)]
    if _is_comment(line):  # as NumPy writes a header
        uncommented = header_cells(line.lstrip("#% "), layout.delimiter)
        splits = [*uncommented, *splits] if layout.delimiter != SPACED else splits
    if is_packed:
        *groups, last = line.replace("|", " ").split()
        splits.append([*"".join(groups), "", last])
    for count in (width, width - 1) if may_be_numbered else (width,):
        for cells in splits:
            is_short_of_numbers = count < width and not _is_numbered(layout)
            if len(_filled(cells)) == count and not is_short_of_numbers:
                return cells
    if _is_comment(line) or line.rstrip().endswith(":"):
        return []
    message = f"the rows have {width} values, and this header needs as many titles"
    raise ParseError(message, number, 1)


def _is_numbered(layout: _Layout) -> bool:
    """Whether the first cells all differ, so that a header may leave them without a title."""
    firsts = [_filled(row_cells(x, layout.delimiter))[:1] for _, x in layout.body[:TABLE_OPENING]]
    return len(set(map(tuple, firsts))) == len(firsts)


def _signs(number: int, cells: list[str], used: list[int], titles: list[str]) -> str:
    signs = [value_of(cells[place]) or "?" for place in used]
    if "?" in signs:
        place = signs.index("?")
        column = printable(titles[place][:30]) if titles else place + 1
        found = printable(cells[used[place]][:30])
        raise ParseError(f"column {column} holds {found}; {_ONLY_TRUTH_VALUES}", number, 1)
    return "".join(signs)


def _check_numbers(firsts: list[str], rows: list[tuple[int, str]]) -> None:
    """Row numbers count the rows, or spell their first values in binary. Else they are data."""
    numbers = [int(re.sub(r"\D", "", cell)) for cell in firsts]
    numberings = [[*range(start, start + len(rows))] for start in (0, 1)]
    for count in range(1, len(rows[0][1])):
        if numbers not in numberings:
            numberings.append([int(signs[:count].replace("-", "0"), 2) for _, signs in rows])
    if numbers not in numberings:
        wrong = min(
            ([x for x, n in enumerate(own) if n != numbers[x]] for own in numberings), key=len
        )[0]
        message = f"{firsts[wrong]} is not the number of this row; {_ONLY_TRUTH_VALUES}"
        raise ParseError(message, rows[wrong][0], 1)


def _grid_of_json(text: str) -> Grid:
    """Reads what `table --json` prints. Its rows are numbered as if they were lines."""
    signs = {"False": "0", "True": "1", "None": "-"}
    try:
        content = json.loads(text)
        names = [*map(str, content["variables"])]
        titles = [*names, *map(str, content.get("columns", ["formula"]))]
        rows = [
            (n, "".join(signs.get(repr(x), "?") for x in row))
            for n, row in enumerate(content["rows"], 1)
        ]
        marked = set(content.get("counterexamples", ()))
    except json.JSONDecodeError as error:
        raise ParseError(f"this JSON is damaged: {error.msg}", error.lineno, error.colno) from None
    except (KeyError, TypeError, ValueError, RecursionError):
        raise ParseError('a table in JSON has lists of "variables" and "rows"', 1, 1) from None
    if not rows or len(titles) == len(names) or any(len(x) != len(titles) for _, x in rows):
        raise ParseError("each row needs a value for each variable and each column", 1, 1)
    if any("?" in row for _, row in rows):
        raise ParseError("a table is read only if every column holds true, false or null", 1, 1)
    if "counterexamples" in content:
        titles[-1] = f"∴ {titles[-1]}"
    return Grid(titles, 1, [len(names)], rows, marked, ",")
