"""The ways to cut the rows of a judge's file into cases, and how far each of them fits.

pairs       `n m`, for n variables and m clauses, then `1 -2`
cses        `m n`, then `+ 1 - 2`
stanford    `n` alone, then n times `1 -2`

The number of the cases may come first, and `0 0` or `0` may come last.
"""

from __future__ import annotations

from itertools import islice

from la_pregunta.errors import counted
from la_pregunta.formats.judge_rows import CLOSED, OTHER, SINGLE, UNSIGNED, Rows
from la_pregunta.limits import MAX_VARIABLES

END_ROWS = ((UNSIGNED, 0, 0), (SINGLE, 0, 0))


class Layout:
    """One way to read the rows. It fits unless it has a `fault`, which is seen at `fault_row`.

    With `is_swapped`, the two sizes stand the other way round. With `is_lenient`, only the number
    of the rows counts, and not their variables.
    """

    def __init__(
        self, rows: Rows, judge: str, is_counted: bool, is_swapped: bool, is_lenient: bool
    ) -> None:
        self.rows, self.judge = rows, judge
        self.is_counted, self.is_swapped, self.is_lenient = is_counted, is_swapped, is_lenient
        self.stated = rows.row(0)[1] if is_counted else None
        self.end = rows.count - (rows.count > 1 and rows.row(rows.count - 1) in END_ROWS)
        self.cases: list[tuple[int, int, int]] = []  # first row, end and variables of those whole
        self.is_cut_short = False
        self.fault_row = 0
        self.fault = self._follow()

    @property
    def filled_cases(self) -> int:
        """How many whole cases have a clause, as far as two."""
        return len([*islice((1 for start, end, _ in self.cases if start < end), 2)])

    @property
    def _case(self) -> str:
        return f"case {len(self.cases) + 1:,}" + (f" of {self.stated:,}" if self.stated else "")

    def _follow(self) -> str:
        """Passes over the whole cases, and says what is wrong where they end."""
        rows, row = self.rows, int(self.is_counted)
        wanted_kind = SINGLE if self.judge == "stanford" else UNSIGNED
        are_clauses_first = self.is_swapped != (self.judge == "cses")
        most = rows.count if self.stated is None else self.stated
        self.cases = rows.cases(
            row, self.end, most, wanted_kind, are_clauses_first, self.is_lenient
        )
        self.fault_row = row = self.cases[-1][1] if self.cases else row
        if self.stated == 0:
            return "the first line announces no case"
        if row >= self.end:
            self.is_cut_short = len(self.cases) < (self.stated or 0)
            return f"the file is cut short: {self._case} is missing" * self.is_cut_short
        if len(self.cases) == self.stated:
            return f"the first line announces {counted(most, 'case')}, but there is more"
        variables, count = rows.sizes(row, are_clauses_first)
        if rows.row(row)[0] != wanted_kind or not variables:
            return self._bad_sizes(row, wanted_kind)
        if variables > MAX_VARIABLES:
            return f"the variables are past the limit of {MAX_VARIABLES:,}"
        highest = variables if wanted_kind == UNSIGNED else MAX_VARIABLES
        end = rows.end_of_clauses(row + 1, self.end - row - 1, 1, highest)
        return self._bad_clause(end, end - row - 1, count, highest)

    def _is_torn(self, row: int) -> bool:
        """Whether it is the last row, and the start of a longer one."""
        kind, _, second = self.rows.row(row)
        return row == self.rows.count - 1 and kind in (SINGLE, OTHER) and not second

    def _bad_sizes(self, row: int, wanted_kind: int) -> str:
        if self.rows.row(row) in END_ROWS:
            return "this line ends the cases, but there is more after it"
        if self._is_torn(row) and self.rows.row(row)[0] == SINGLE:
            self.is_cut_short = True
            return f"the file is cut short in the sizes of {self._case}"
        sizes = "its size" if wanted_kind == SINGLE else "its two sizes"
        fault = f"{self._case} should begin here with {sizes}"
        if not self.cases:
            return fault
        start, end, _ = self.cases[-1]
        return f"{fault}, since case {len(self.cases):,} has {counted(end - start, 'clause')}"

    def _bad_clause(self, row: int, found: int, count: int, highest: int) -> str:
        self.fault_row = row
        shortage = f"it has {found:,} of its {counted(count, 'clause')}"
        if row == self.end or self._is_torn(row):
            self.is_cut_short = True
            return f"the file is cut short in {self._case}: {shortage}"
        kind, first, second = self.rows.row(row)
        largest = max(abs(first), abs(second))
        if kind == OTHER or (kind == SINGLE and self.judge != "stanford"):
            return f"expected two literals on a line, as in 1 -2, in {self._case}"
        if kind != SINGLE and not (first and second):
            return f"expected two literals on a line of {self._case}; variables count from 1"
        if kind == SINGLE or (kind != CLOSED and self.judge == "cses" and largest <= highest):
            return f"{self._case} is cut short: {shortage}"
        if largest > MAX_VARIABLES:
            return f"the variables are past the limit of {MAX_VARIABLES:,}"
        return f"{self._case} has {counted(highest, 'variable')}, but this clause has {largest}"


def layouts_of(rows: Rows, is_lenient: bool = False) -> list[Layout]:
    """The layouts that begin as the rows do, the usual ones first."""
    judge = "cses" if rows.has_spaced_sign else "pairs"
    is_counted = rows.row(0)[0] == SINGLE
    if is_counted and rows.count > 2 and rows.row(1)[0] == SINGLE:
        return [Layout(rows, "stanford", True, False, is_lenient)]
    lone = [Layout(rows, "stanford", False, False, is_lenient)] if is_counted else []
    return lone + [Layout(rows, judge, is_counted, x, is_lenient) for x in (False, True)]
