"""Hands the lines that gcov counted in the compiled modules to coverage.py, for `make coverage`.

Cython's own tracing takes the GIL for every line, which is too slow for the searches. gcov writes
its counts when a process ends normally, so it misses what only a killed process ran.
"""

import json
import subprocess
from pathlib import Path

from coverage import CoverageData

BUILD = Path("build/coverage")


def reached_lines(source: Path, notes: Path) -> set[int]:
    """Reads gcov's notes on a module. A line that compiles to no code counts as reached."""
    command = ["gcov", "--json-format", "--stdout", notes]
    report = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    own = [file for file in report["files"] if file["file"].endswith(source.as_posix()[4:])]
    lines = [line for file in own for line in file["lines"]]
    with_code = {line["line_number"] for line in lines}
    executed = {line["line_number"] for line in lines if line["count"]}
    every_line = range(1, len(source.read_text(encoding="utf-8").splitlines()) + 1)
    return set(every_line) - (with_code - executed)


def write_data() -> None:
    data = CoverageData(BUILD / "data" / "python.compiled")
    for notes in BUILD.rglob("*.gcno"):
        source = Path(*notes.parts[notes.parts.index("src") :]).with_suffix(".py")
        if source.exists():
            data.add_lines({str(source.resolve()): reached_lines(source, notes)})
    data.write()


if __name__ == "__main__":
    write_data()
