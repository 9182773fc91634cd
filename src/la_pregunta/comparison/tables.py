"""The results of `compare`, as a table, CSV or JSON."""

from __future__ import annotations

from collections.abc import Iterator

from la_pregunta.comparison.trials import Trial, summarize
from la_pregunta.report.json_text import object_json
from la_pregunta.report.tables import aligned, csv_line


def comparison_table(trials: list[Trial]) -> Iterator[str]:
    rows = [["solver", "solved", "mean share", "mean seconds"]]
    for summary in summarize(trials):
        refused = f" ({summary.refused} refused)" if summary.refused else ""
        share = "-" if summary.mean_share is None else f"{100 * summary.mean_share:.2f} %"
        solved = f"{summary.solved}/{summary.runs}"
        rows.append([summary.solver + refused, solved, share, f"{summary.mean_seconds:.3f}"])
    return aligned(rows)


def comparison_csv(trials: list[Trial]) -> Iterator[str]:
    yield csv_line(Trial._fields[:-1])
    for trial in trials:
        yield csv_line(trial[:-1])


def comparison_json(trials: list[Trial], more: dict[str, str]) -> Iterator[str]:
    summary = [row._asdict() for row in summarize(trials)]
    yield object_json({"summary": summary, "runs": [trial._asdict() for trial in trials]}, more)
