"""What the progress line says, after the seconds."""

from __future__ import annotations

from la_pregunta.solvers.contract import Run

_BAR = 24  # characters
_LATEST_SOLVERS = 3


def progress_bar(done: int, total: int) -> str:
    return f"[{'#' * (_BAR * done // max(total, 1)):<{_BAR}}] {done}/{total}"


def search_progress(run: Run) -> str:
    if not (tried := run.statistics.get("tried")):
        return "encoding"
    if hasattr(run, "bounds"):
        best = "none yet" if run.bounds.values is None else run.bounds.cost
        return f"best {best}  bound {run.bounds.lower}"
    return f"searching; last started {', '.join(tried[-_LATEST_SOLVERS:])}"
