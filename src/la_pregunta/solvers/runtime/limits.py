"""Searches that start late or end early."""

from __future__ import annotations

from la_pregunta.solvers.bounds import Bounds
from la_pregunta.solvers.contract import UNKNOWN, Search, Verdict


def limited(search: Search, slices: int) -> Search:
    """The search, giving up after so many slices."""
    try:
        while slices > 0:
            waiting = next(search)
            slices -= not waiting
            yield waiting
    except StopIteration as end:
        verdict: Verdict = end.value
        return verdict
    finally:
        search.close()
    return Verdict(UNKNOWN)


def until_closed(search: Search, bounds: Bounds) -> Search:
    try:
        while True:
            waiting = next(search)
            if bounds.closed:
                return Verdict(UNKNOWN)
            yield waiting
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
