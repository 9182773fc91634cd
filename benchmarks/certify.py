"""How long the competitions' unsatisfiable files take with --certify, beside the bare "none"."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.inputs import from_corpus
from benchmarks.measure import measure
from benchmarks.programs import executable

SOLVING_LIMIT = 10
CERTIFYING_LIMIT = 60
_GRACE_SECONDS = 5


def certify(options: Namespace) -> Iterator[list[str]]:
    lines = (options.corpus / "EXPECTED.tsv").read_text("utf-8").splitlines()
    rows = [line.split("\t") for line in lines if line.startswith("sat-competition/")]
    names = sorted(row[0] for row in rows if row[2] == "none")
    yield ["file", "none", "certified", "of that, checking", "checked", "memory"]
    solved = certified = 0
    for name in names:
        title = Path(name).name.partition(".cnf")[0]
        if not all(word in title for word in options.only):
            continue
        (path,) = from_corpus(options.corpus, name)
        bare = _refutation(path, SOLVING_LIMIT)
        whole = bare and _refutation(path, CERTIFYING_LIMIT, "--certify")
        row = [title, f"{bare['seconds']:.1f} s" if bare else "–", "–", "", "", ""]
        if whole and whole["certified"]:
            seconds = whole["statistics"].get("checker seconds")
            row[2:] = [
                f"{whole['seconds']:.1f} s",
                "" if seconds is None else f"{seconds:.1f} s",
                whole["statistics"]["checked"].removeprefix("the "),
                f"{whole['megabytes']:.0f} MB",
            ]
            certified += 1
        solved += bool(bare)
        print(*row, file=sys.stderr)
        yield row
    yield [
        "all",
        f"{solved} in {SOLVING_LIMIT} s",
        f"{certified} in {CERTIFYING_LIMIT} s",
        "",
        "",
        "",
    ]


def _refutation(path: Path, limit: int, *flags: str) -> dict[str, Any] | None:
    """The JSON of a "none" on one core, with the time and memory of the whole command."""
    command = [executable("la-pregunta"), "satisfy", str(path), "--jobs", "1", "--json", "--stats"]
    result = measure([*command, "--timeout", str(limit), *flags], limit + _GRACE_SECONDS)
    answer = json.loads(result.output or "{}")
    if answer.get("status") != "none":
        return None
    return {**answer, "seconds": result.seconds, "megabytes": result.megabytes}
