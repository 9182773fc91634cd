"""Searches that start late, end early, or have their time taken."""

from __future__ import annotations

from time import perf_counter

from la_pregunta.solvers.bounds import Bounds
from la_pregunta.solvers.contract import CHARGES, UNKNOWN, WAITING, Run, Search, Verdict


def limited(search: Search, slices: float) -> Search:
    """The search, giving up after so many slices."""
    try:
        while slices > 0:
            signal = next(search)
            slices -= CHARGES[signal]
            yield signal
    except StopIteration as end:
        verdict: Verdict = end.value
        return verdict
    finally:
        search.close()
    return Verdict(UNKNOWN)


def until_closed(search: Search, bounds: Bounds) -> Search:
    try:
        while True:
            signal = next(search)
            if bounds.closed:
                return Verdict(UNKNOWN)
            yield signal
    except StopIteration as end:
        verdict: Verdict = end.value
        return verdict
    finally:
        search.close()


def later(search: Search, slices: int) -> Search:
    """The search, which first lets so many of its slices pass unused."""
    try:
        yield from [None] * slices
        return (yield from search)
    finally:
        search.close()


def timed(search: Search, run: Run) -> Search:
    """The search, which adds the seconds and the slices of its turns to the statistics."""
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
