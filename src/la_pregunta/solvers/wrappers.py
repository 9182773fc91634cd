"""Wrappers that start a search late, end it early, favour it or time it."""

from __future__ import annotations

from time import perf_counter

from la_pregunta.solvers.contract import (
    CHARGES,
    PROMISING,
    UNKNOWN,
    WAITING,
    Bounds,
    Run,
    Search,
    Sliced,
    Verdict,
)

_FAVOURED_SLICES = 10
_NOTABLE_GAIN = 0.1  # of the gap, by which the lower bound rises


class Running:
    """Lets a `with` loop over what a search yields, and closes the search after it.

    `verdict` is the search's own once it has ended, and UNKNOWN if the loop was left before.
    """

    def __init__(self, search: Search) -> None:
        self._search = search
        self.verdict = Verdict(UNKNOWN)

    def __enter__(self) -> Running:
        return self

    def __exit__(self, *error: object) -> None:
        self._search.close()

    def __iter__(self) -> Sliced[None]:
        self.verdict = yield from self._search


def limited(search: Search, slices: float) -> Search:
    """Runs the search, and gives up after so many slices."""
    with Running(search) as running:
        for signal in running:
            yield signal
            slices -= CHARGES[signal]
            if slices <= 0:
                break
    return running.verdict


def until_closed(search: Search, bounds: Bounds) -> Search:
    """Runs the search until the bounds meet."""
    with Running(search) as running:
        for signal in running:
            if bounds.closed:
                break
            yield signal
    return running.verdict


def favoured_while_improving(search: Search, bounds: Bounds, solver: str) -> Search:
    """Runs the search, and marks its slices PROMISING for a while after it has narrowed the gap."""
    favoured = 0
    cost, lower = bounds.cost, bounds.lower
    with Running(search) as running:
        for signal in running:
            has_found = bounds.cost < cost and bounds.best[2] == solver
            gain = bounds.lower - lower if bounds.prover == solver else 0
            if has_found or gain > _NOTABLE_GAIN * (cost - lower):
                favoured = _FAVOURED_SLICES
            if signal is None and favoured:
                favoured, signal = favoured - 1, PROMISING
            yield signal
            cost, lower = bounds.cost, bounds.lower
    return running.verdict


def later(search: Search, slices: int) -> Search:
    """Lets so many slices pass unused, and then runs the search."""
    try:
        yield from [None] * slices
        return (yield from search)
    finally:
        search.close()


def timed(search: Search, run: Run) -> Search:
    """Runs the search, and adds the seconds and the slices of its turns to the statistics."""
    seconds, slices = 0.0, 0
    try:
        while True:
            start = perf_counter()
            try:
                signal = next(search)
            finally:
                seconds += perf_counter() - start
            slices += signal != WAITING
            yield signal
    except StopIteration as end:
        verdict: Verdict = end.value
        return verdict
    finally:
        search.close()
        run.count("seconds", seconds)
        if slices:
            run.count("slices", slices)
