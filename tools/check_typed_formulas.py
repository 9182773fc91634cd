"""Checks a table of (typed, means, models): each formula is read as it says, or refused."""

import csv
import itertools
import re
import sys

import la_pregunta as lp


def fault(typed: str, means: str, models: str) -> str | None:
    try:
        formula = lp.parse(typed)
    except lp.ParseError as error:
        column = re.search(r"column (\d+)", means)
        if not means.startswith("refused") or (column and int(column[1]) != error.column):
            return str(error)
        return None
    if means.startswith("refused") or not lp.equivalent(formula, means):
        return f"read as {formula}"
    names = formula.variables
    rows = itertools.product([False, True], repeat=len(names))
    count = sum(formula.evaluate(dict(zip(names, row, strict=True))) for row in rows)
    return None if count == int(models) else f"{count} models"


with open(sys.argv[1], encoding="utf-8", newline="") as table:
    cases = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
faults = [f"{case['typed']}: {found}" for case in cases if (found := fault(**case))]
print(*faults, f"{len(cases) - len(faults)} of {len(cases)} typed formulas are right", sep="\n")
sys.exit(bool(faults) or not cases)
