"""2-SAT as programming judges give it: cases, each a line of sizes and then pairs of literals.

A line of sizes looks like a clause, so only counting tells them apart. A layout that fits exactly
is taken, and the file is refused where another is as likely.
"""

from __future__ import annotations

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.errors import ParseError, counted
from la_pregunta.formats.judge_layouts import END_ROWS, Layout, layouts_of
from la_pregunta.formats.judge_rows import OTHER, SIGNED, SINGLE, UNSIGNED, Rows
from la_pregunta.limits import MAX_VARIABLES
from la_pregunta.native.memory import IntVector

Case = tuple[ClauseSet, IntVector]  # the clauses, and the line of each

_BEYOND_CHANCE = 5  # so many cases in a row do not fit by accident
_OPENING = 1000  # characters
_SIZES = r"\s*+[0-9]++(?:[ \t]++[0-9]++)?[ \t]*+\n"
# Luogu's rows, `i a j b`. They are not read, and must not pass for DIMACS.
_VALUED_ROWS = (
    rf"(?:{_SIZES}){{1,2}}(?:\s*+(?:[0-9]++[ \t]++[01](?:[ \t]++|$)){{2}}$)++(?:\s*\Z|{_SIZES})"
)
_ZERO = r"(?<!\S)0++(?!\S)"


def has_judge_shape(text: str, is_named_dimacs: bool) -> bool:
    """Tells a judge's file from DIMACS without a header, and from a truth table."""
    opening = Rows(text[:_OPENING], NO_DEADLINE)
    kinds = [opening.row(index)[0] for index in range(min(opening.count, 3))]
    if len(kinds) < 2 or kinds[0] not in (SINGLE, UNSIGNED):
        return False
    rows = Rows(text, NO_DEADLINE)
    has_zero = rows.has_zero
    if rows.row(rows.count - 1)[0] == OTHER:
        import re  # which takes as long to load as a thousand small cases to answer

        if OTHER in kinds and re.match(_VALUED_ROWS, text, re.MULTILINE):
            return True
        has_zero = bool(re.search(_ZERO, text))
    if not has_zero:
        is_counted_stanford = kinds[:2] == [SINGLE, SINGLE]
        return any(kind in (UNSIGNED, SIGNED) for kind in kinds[1 : 2 + is_counted_stanford])
    words = text[:_OPENING].split()
    if not "".join(words).strip("01-"):  # as in a truth table, so only the usual layouts count
        fitting = [x for x in layouts_of(rows) if not (x.fault or x.is_swapped)]
        is_padded = any(word[:2] in ("00", "01") for word in words)
        return not is_padded and any(layout.filled_cases or layout.stated for layout in fitting)
    return _explains_zeros(rows, is_named_dimacs)


def _explains_zeros(rows: Rows, is_named_dimacs: bool) -> bool:
    """Whether the rows are cases, though they hold a 0, which would end a clause of DIMACS."""
    has_count = rows.row(0)[0] == SINGLE and rows.row(1)[0] == UNSIGNED
    if has_count or rows.has_spaced_sign or rows.row(rows.count - 1) == END_ROWS[0]:
        return True
    for layout in layouts_of(rows):
        needs_two = is_named_dimacs or (rows.has_closed and bool(layout.fault))
        if layout.filled_cases > needs_two:
            return True
    from_zero = layouts_of(rows, is_lenient=True) if rows.row(0)[2] and not is_named_dimacs else []
    return any(layout.filled_cases and not layout.fault for layout in from_zero)


def read_cases(text: str, is_stated: bool, deadline: Deadline) -> tuple[list[Case], str, list[str]]:
    """Returns the cases, the name of the judge's layout, and warnings.

    `is_stated` says that the user has named the format.
    """
    rows = Rows(text, deadline)
    if not rows.count or rows.row(0)[0] not in (SINGLE, UNSIGNED):
        raise ParseError.at(text, 0, "expected the numbers of variables and of clauses")
    if rows.count == 1 and rows.row(0) in END_ROWS:
        return [rows.clauses(1, 1, 0)], "stanford" if rows.row(0)[0] == SINGLE else "pairs", []
    layouts = layouts_of(rows)
    layout = next((layout for layout in layouts if not layout.fault), None)
    if layout is None:
        _refuse_unless_one_case(text, rows, layouts)
        warning = f"the first line is taken for the variables; there are {rows.count - 1} clauses"
        return [rows.clauses(1, rows.count, rows.row(0)[1])], _judge("stanford", rows), [warning]
    if doubt := _doubt(layout, layouts) or (not is_stated and _doubt_of_dimacs(layout)):
        raise _error(text, rows, 0, doubt)
    cases = [rows.clauses(start, end, variables) for start, end, variables in layout.cases]
    return cases, _judge(layout.judge, rows), _warnings(layout)


def _judge(name: str, rows: Rows) -> str:
    return "cses" if rows.has_spaced_sign else name


def _error(text: str, rows: Rows, row: int, message: str) -> ParseError:
    line = rows.line(min(row, rows.count - 1))
    return ParseError.at(text, len(text) - len(text.split("\n", line - 1)[-1]), message)


def _may_be_one_case(rows: Rows) -> bool:
    """Whether the first line may give the variables alone, for any number of clauses."""
    kind, variables, _ = rows.row(0)
    is_size = kind == SINGLE and variables <= MAX_VARIABLES and not rows.has_closed
    return is_size and rows.end_of_clauses(1, rows.count, 1, variables) == rows.count


def _as_one_case(rows: Rows, variables: int, clauses: int) -> str:
    sizes = f"{clauses} {variables}" if rows.has_spaced_sign else f"{variables} {clauses}"
    return (
        f"If it is one case of {counted(variables, 'variable')} and {counted(clauses, 'clause')}, "
        f"make its first line {sizes}"
    )


def _refuse_unless_one_case(text: str, rows: Rows, layouts: list[Layout]) -> None:
    """Raises the fault of the likeliest layout, unless nothing speaks for several cases."""
    usual = [layout for layout in layouts if not layout.is_swapped]
    best = max(reversed(usual), key=lambda layout: (layout.fault_row, len(layout.cases)))
    if len(layouts[-1].cases) > len(best.cases) + 1:
        best = layouts[-1]
    advice = ""
    if _may_be_one_case(rows):
        is_whole = any(x.is_counted and not x.fault for x in layouts_of(rows, is_lenient=True))
        best = best if best.is_counted else usual[-1]
        if rows.count == 1 or not (best.cases or best.is_cut_short or is_whole):
            return
        advice = f". {_as_one_case(rows, rows.row(0)[1], rows.count - 1)}"
    elif len(best.cases) < 2 and not best.is_counted and not rows.has_spaced_sign:
        advice = ". For DIMACS, end each clause with 0, and give --format cnf"
    raise _error(text, rows, best.fault_row, best.fault + advice)


def _doubt(layout: Layout, layouts: list[Layout]) -> str:
    """Names two readings and the way to choose, if another is as likely as the one that fits."""
    rows, count = layout.rows, len(layout.cases)
    is_lone = count == 1 and not layout.is_counted
    for other in (other for other in layouts if other is not layout):
        if not other.fault and not other.is_counted and len(other.cases) == 1 < count:
            start, end, variables = other.cases[0]
            return (
                f"this file has two readings. If it is {count:,} cases, put the line {count} "
                f"before them. {_as_one_case(rows, variables, end - start)}"
            )
        if other.is_cut_short and is_lone and len(other.cases) >= _BEYOND_CHANCE:
            start, end, variables = layout.cases[0]
            return f"{other.fault}. {_as_one_case(rows, variables, end - start)}"
    if not layout.is_swapped or is_lone or count >= _BEYOND_CHANCE:
        return ""
    swapped = f"it is {counted(count, 'case')} with the two sizes the other way round, swap them"
    if _may_be_one_case(rows):
        one_case = _as_one_case(rows, rows.row(0)[1], rows.count - 1)
        return f"this file has two readings. If {swapped}. {one_case}"
    return f"{layouts[-2].fault}. If {swapped}" if layouts[-2].is_cut_short else ""


def _doubt_of_dimacs(layout: Layout) -> str:
    if layout.filled_cases and (layout.is_counted or not layout.rows.has_closed):
        return ""
    return (
        f"this may be {counted(len(layout.cases), 'case')} of 2-SAT after a line of sizes, or "
        "DIMACS without a header. Give the format (--format 2sat or --format cnf)"
    )


def _warnings(layout: Layout) -> list[str]:
    rows, count = layout.rows, len(layout.cases)
    start, end, variables = layout.cases[0]
    if layout.is_swapped:
        line = "the first line"
        if layout.is_counted or count > 1:
            line = f"the sizes fit only the other way round, so case 1 of {count:,}"
        return [f"{line} is taken for {variables} variables and {end - start} clauses"]
    if layout.is_counted and count < _BEYOND_CHANCE and _may_be_one_case(rows):
        one_case = _as_one_case(rows, count, rows.count - 1)
        return [f"the first line is taken for the number of cases. {one_case}"]
    return []
