"""Hands the lines that gcov counted in the compiled modules to coverage.py, for `make coverage`.

Cython's own tracing takes the GIL for every line, which is too slow for searches. So gcov counts
the lines of the C files, in which a comment names the Python line before each statement.
"""

import json
import re
import subprocess
from bisect import bisect_right
from pathlib import Path

from coverage import CoverageData

BUILD = Path("build/coverage")
POSITION = re.compile(r'\s*/\* "(.+)":(\d+)$')
FUNCTION_BODY = re.compile(r"__pyx_(f|pf|gb|lambda)_(?!.*__[gs]et__$)")  # and no generated wrapper


def unreached_lines(source: Path, notes: Path) -> set[int]:
    """Returns the lines of a module's functions that have C code, none of which was entered."""
    c_file = Path("build/c", source).with_suffix(".c")
    c_lines = enumerate(c_file.read_text(encoding="utf-8").split("\n"), 1)
    positions = {number: found for number, line in c_lines if (found := POSITION.match(line))}
    starts = list(positions)
    command = ["gcov", "--json-format", "--stdout", notes]
    report = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    (counted,) = (file["lines"] for file in report["files"] if file["file"] == c_file.as_posix())
    first_counts = {}
    for line in sorted(counted, key=lambda line: line["line_number"]):
        if FUNCTION_BODY.match(line.get("function_name", "")):
            start = starts[bisect_right(starts, line["line_number"]) - 1]
            first_counts.setdefault(start, line["count"])
    reached, unreached = set(), set()
    for start, count in first_counts.items():
        path, number = positions[start].groups()
        if source.as_posix().endswith(path):
            (reached if count else unreached).add(int(number))
    return unreached - reached


def write_data() -> None:
    data = CoverageData(BUILD / "data" / "python.compiled")
    for notes in BUILD.rglob("*.gcno"):
        source = Path(*notes.parts[notes.parts.index("src") :]).with_suffix(".py")
        if source.exists():
            every_line = range(1, len(source.read_text(encoding="utf-8").splitlines()) + 1)
            reached = set(every_line) - unreached_lines(source, notes)
            data.add_lines({str(source.resolve()): reached})
    data.write()


if __name__ == "__main__":
    write_data()
