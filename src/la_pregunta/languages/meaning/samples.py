"""Picks the floats and the strings that stand for all of them.

These are only compared, which sees nothing but their order. So it is enough to have the constants,
and in each gap between them and beyond them as many values as there are names to tell apart.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from itertools import count, islice, pairwise
from math import inf, isfinite, nextafter

_MOST_DIGITS = 17  # that a float can need
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")


def floats_around(constants: Iterable[float], each: int, with_infinity: bool) -> list[float]:
    points = sorted({0.0, 1.0, *filter(isfinite, constants)})
    gaps = pairwise([-inf, *points, inf])
    between = [number for low, high in gaps for number in _floats_between(low, high, each)]
    return sorted([*points, *between, *([-inf, inf] if with_infinity else [])])


def _floats_between(low: float, high: float, each: int) -> list[float]:
    """Evenly spread and with few digits, or else the next floats after the end that is nearer 0."""
    if high <= 0:
        return [-number for number in _floats_between(-high, -low, each)]
    step = (high - low) / (each + 1) if high < inf else max(low, 1.0)
    for digits in range(1, _MOST_DIGITS + 1):
        numbers = [float(f"{low + step * place:.{digits}g}") for place in range(1, each + 1)]
        if all(first < second for first, second in pairwise([low, *numbers, high])):
            return numbers
    numbers = []
    while len(numbers) < each and (low := nextafter(low, inf)) < high:
        numbers.append(low)
    return numbers


def strings_around(constants: Iterable[str], each: int, is_ordered: bool) -> list[str]:
    points = sorted({"", *constants})
    if not is_ordered:
        others = (f"other{number if number > 1 else ''}" for number in count(1))
        return sorted([*points, *islice((word for word in others if word not in points), each)])
    strings = set(points)
    for low, high in zip(points, [*points[1:], None], strict=True):
        fitting = (x for x in _after(low, high, each) if low < x and (high is None or x < high))
        strings.update(islice(dict.fromkeys(fitting), each))
    return sorted(strings)


def _after(low: str, high: str | None, each: int) -> Iterator[str]:
    """Strings that may follow `low`, the most natural first. The last ones are its very next."""
    steps = range(1, each + 1)
    if day := _date_in(low):
        yield from _days_from(day, steps)
        yield from (f"{day} 12:{step // 60:02}:{step % 60:02}" for step in steps)
    elif day := _date_in(high or ""):
        yield from _days_from(day, (-step for step in steps))
    for filling in ("a", "A", "0", " ", "\0"):
        yield from (low + filling * step for step in steps)


def _date_in(text: str) -> date | None:
    try:
        return date.fromisoformat(text[:10]) if _DATE.match(text) else None
    except ValueError:
        return None


def _days_from(day: date, steps: Iterable[int]) -> Iterator[str]:
    for step in steps:
        if date.min.toordinal() <= day.toordinal() + step <= date.max.toordinal():
            yield str(day + timedelta(step))
