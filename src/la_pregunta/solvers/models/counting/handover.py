"""Decides who counts the parts that our own search does not finish soon: it, Ganak or ApproxMC."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from contextlib import closing, suppress
from fractions import Fraction
from importlib.util import find_spec
from typing import NamedTuple

from la_pregunta.solvers.contract import Run, Sliced
from la_pregunta.solvers.models.counting.parts import Tally, Weight

FIRST_SLICES = 150  # for our own search, before another is thought of
FORESEEN_SLICES = 3000  # on one core, a search that will end within these is not handed over
_SLICES_BEFORE_ESTIMATE = 10
_SLICES_PER_LOOK = 20  # at Ganak's answer, which waits a while


class Count(NamedTuple):
    """A number of models or a sum of their weights, the method behind it, and why that one."""

    total: int | Fraction | float
    method: str
    reason: str


def count_parts(
    tally: Tally, weights: Mapping[int, Weight], approximate: bool, run: Run
) -> Sliced[Count]:
    """Counts clauses that have a model. With a second core, our search goes on beside Ganak."""
    if approximate:
        yield from tally.count_easy_parts(_SLICES_BEFORE_ESTIMATE, 0)
    else:
        yield from tally.count_easy_parts(FIRST_SLICES, FORESEEN_SLICES if run.jobs == 1 else 0)
    clauses, shown = tally.rest()
    if not shown or not tally.known or not (approximate or find_spec("pyganak")):
        return (yield from _by_search(tally))
    if approximate:
        from la_pregunta.solvers.external.ganak import estimate_models

        estimate = yield from estimate_models(clauses, shown, run.seed)
        return Count(tally.known * estimate, "approxmc", "an estimate was asked for")
    with closing(_by_ganak(tally, weights)) as theirs:
        ours = _by_search(tally)
        turns = [theirs] + [ours] * (_SLICES_PER_LOOK if run.jobs > 1 else 0)
        try:
            while True:
                for search in turns:
                    yield next(search)
        except StopIteration as end:
            count: Count = end.value
            return count


def _by_search(tally: Tally) -> Sliced[Count]:
    total = yield from tally.count_all()
    return Count(total, "components", "the clauses fall into parts as variables are set")


def _by_ganak(tally: Tally, weights: Mapping[int, Weight]) -> Sliced[Count]:
    """If Ganak fails, or floating point cannot hold a weighted count, our own search goes on."""
    from la_pregunta.solvers.external import ganak

    clauses, shown = tally.rest()
    reason = "the search by components did not end soon"
    with suppress(OverflowError, ganak.CounterFailedError):
        if not weights:
            count = yield from ganak.count_models(clauses, shown)
            return Count(tally.known * count, "ganak", reason)
        floats = {x: float(weights.get(x, 1)) for v in shown for x in (v, -v)}
        if all(abs(floats[x]) >= sys.float_info.min for x in floats if weights.get(x)):
            rounded = yield from ganak.weigh_models(clauses, floats)
            total = float(tally.known * Fraction(rounded))
            if min(abs(rounded), abs(total)) >= sys.float_info.min:
                return Count(total, "ganak", reason)
    return (yield from _by_search(tally))
