"""Models and their number, as text."""

from __future__ import annotations

import decimal
import json
from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import inf, log10
from typing import Any

from la_pregunta.problems.vocabulary import Vocabulary
from la_pregunta.questions.answer import Answer
from la_pregunta.report.assignments import write_rows
from la_pregunta.report.text import shown
from la_pregunta.report.values import model_text

_ROUNDED_DIGITS = 17


def model_lines(
    batches: Iterable[list[bytes]], vocabulary: Vocabulary, projection: list[int], as_json: bool
) -> Iterator[str]:
    """A line per model: a JSON object, a conjunction of literals, or DIMACS literals."""
    pieces = []
    for place, key in enumerate(map(vocabulary.key, projection)):
        if as_json:
            pair = [f"{json.dumps(str(key))}: {value}" for value in ("false", "true")]
        else:
            pair = (
                [f"-{key}", f"{key}"] if vocabulary.numeric_keys else [f"~{shown(key)}", shown(key)]
            )
        between = ", " if as_json else " " if vocabulary.numeric_keys else " & "
        pieces += [(between if place else "") + piece for piece in pair]
    opening, closing = ("{", "}\n") if as_json else ("" if projection else "true", "\n")
    return (write_rows(rows, projection, pieces, opening, closing) for rows in batches)


def value_model_lines(batches: Iterable[list[dict[str, Any]]], as_json: bool) -> Iterator[str]:
    for batch in batches:
        yield "".join(f"{json.dumps(model)}\n" if as_json else model_text(model) for model in batch)


def count_text(count: int | Fraction | float) -> tuple[str, bool]:
    """Writes a count as a JSON number, and says whether that is exact."""
    if isinstance(count, int):
        return digits(count), True
    if isinstance(count, float):
        return repr(count), False
    # A denominator of twos and fives needs no more places than it has bits.
    size = count.numerator.bit_length() + count.denominator.bit_length()
    is_exact = pow(10, size, count.denominator) == 0
    context = decimal.Context(prec=size if is_exact else _ROUNDED_DIGITS)
    return f"{context.divide(count.numerator, count.denominator):f}", is_exact


def counting_lines(answer: Answer, is_projected: bool) -> Iterator[str]:
    """The answer of `count` in the form of the Model Counting Competition."""
    count, is_estimate = answer._count, answer.solver == "approxmc"
    kind = "p" * is_projected + "w" * (not isinstance(count, int)) + "mc"
    yield f"s {'SATISFIABLE' if answer else 'UNSATISFIABLE'}\nc s type {kind}\n"
    size = abs(Fraction(count))
    logarithm = log10(size.numerator) - log10(size.denominator) if size else -inf
    yield f"c s {'neg' * (count < 0)}log10-estimate {logarithm}\n"
    if isinstance(count, float):
        yield f"c s exact double prec-sci {count:.16e}\n"
    elif isinstance(count, int):
        yield f"c s {'approx' if is_estimate else 'exact'} arb int {digits(count)}\n"
    else:
        fraction = f"{'-' * (count < 0)}{digits(size.numerator)}/{digits(size.denominator)}"
        yield f"c s exact arb frac {fraction}\n"


def digits(number: int) -> str:
    """Writes a number in decimal. Python's own conversion is quadratic, and refuses long ones."""
    exact = decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX)
    data = number.to_bytes(number.bit_length() // 8 + 1, "little")
    parts = [
        decimal.Decimal(int.from_bytes(data[start : start + 256], "little"))
        for start in range(0, len(data), 256)
    ]
    base = exact.power(2, 8 * 256)
    while len(parts) > 1:
        parts += [decimal.Decimal(0)] * (len(parts) % 2)
        parts = [
            exact.fma(high, base, low) for low, high in zip(parts[::2], parts[1::2], strict=True)
        ]
        base = exact.multiply(base, base)
    return f"{parts[0]:f}"
