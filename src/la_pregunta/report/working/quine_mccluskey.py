"""The Quine-McCluskey method as a document, and as JSON."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from la_pregunta.expr.builders import any_of
from la_pregunta.expr.formula import conjunction
from la_pregunta.questions.forms.function import Function
from la_pregunta.report.document import Block, Grid, Heading, Math, Paragraph, Word, Words
from la_pregunta.report.working.function_words import (
    heading_word,
    listed,
    pattern_word,
    rows_word,
    term_of,
)
from la_pregunta.working.quine_mccluskey import Tabulation

_TICK, _CROSS, _ONLY_CROSS = Math("✓", r"\surd"), Math("x", r"\times"), Math("(x)", r"\otimes")
_CHART_COLUMNS = 16  # of a chart; a wider one is continued below
_MOST_FACTORS = 24  # of Petrick's product, for it to be shown
_MOST_COVERS = 12  # that are listed


def quine_mccluskey_document(work: Tabulation, function: Function, is_sum: bool) -> list[Block]:
    noun = "minterm" if is_sum else "maxterm"
    blocks: list[Block] = [Paragraph([rows_word(function, work.required, work.dont_cares, is_sum)])]
    if not work.required:
        return [*blocks, Paragraph([f"There is no {noun} to cover."])]
    blocks += _tables(work, function, noun)
    blocks.append(Heading("Prime implicant chart" if is_sum else "Prime implicate chart"))
    chart = work.chart()
    essential = sorted({places[0] for places in chart.values() if len(places) == 1})
    if work.dont_cares:
        blocks.append(Paragraph(["The don't-cares need no cover, so they get no column."]))
    blocks += _chart(work, function, is_sum, chart, range(len(work.primes)), essential)
    if essential:
        why = f"marks a {noun} that only one prime covers. Essential: "
        blocks.append(Paragraph([_ONLY_CROSS, f" {why}", _labels(essential, ", "), "."]))
    else:
        blocks.append(Paragraph([f"Each {noun} has several primes, so none is essential."]))
    if rest := {row: places for row, places in chart.items() if {*places}.isdisjoint(essential)}:
        if essential:
            blocks.append(Paragraph([f"Still to be covered: {listed(rest, ', ')}."]))
            useful = sorted({place for places in rest.values() for place in places})
            blocks += _chart(work, function, is_sum, rest, useful, [])
        blocks += _petrick(rest)
    else:
        blocks.append(Paragraph([f"The essential primes cover every {noun}."]))
    return [*blocks, *_covers(work, function, is_sum)]


def _tables(work: Tabulation, function: Function, noun: str) -> Iterator[Block]:
    labels = {prime.pattern: _labels([place]) for place, prime in enumerate(work.primes)}
    between = "" if all(len(name) == 1 for name in function.inputs) else " "
    names = heading_word(function).latex.partition("(")[2][:-1].replace(",", r"\,")
    headings: list[Words] = [
        ["ones"],
        [f"{noun}s"],
        [Math(between.join(function.inputs), names)],
        [],
    ]
    for number, table in enumerate(work.rounds):
        yield Heading(f"Round {number}" if number else f"The {noun}s, by their number of ones")
        if number == 0:
            ticks = "A tick marks an entry that combines with one of a neighbouring group. "
            free = " The don't-cares are marked d." * bool(work.dont_cares)
            yield Paragraph([f"{ticks}The others are prime, and get a name.{free}"])
        ones = [entry.pattern.count("1") for entry in table]
        starts = frozenset(map(ones.index, ones))
        rows: list[list[Words]] = [
            [
                [str(ones[place])] * (place in starts),
                [listed(entry.rows) + " d" * (number == 0 and entry.rows[0] in work.dont_cares)],
                [pattern_word(entry.pattern)],
                [_TICK if entry.is_combined else labels[entry.pattern]],
            ]
            for place, entry in enumerate(table)
        ]
        yield Grid(headings, rows, starts)


def _chart(
    work: Tabulation,
    function: Function,
    is_sum: bool,
    chart: dict[int, list[int]],
    shown: Sequence[int],
    essential: list[int],
) -> Iterator[Block]:
    columns, primes = [*chart], work.primes
    for first in range(0, len(columns), _CHART_COLUMNS):
        some = columns[first : first + _CHART_COLUMNS]
        rows: list[list[Words]] = [
            [
                [_labels([place])],
                [term_of(primes[place].pattern, function.inputs, is_sum)],
                *(
                    [_ONLY_CROSS if essential and len(chart[row]) == 1 else _CROSS]
                    * (place in chart[row])
                    for row in some
                ),
            ]
            for place in shown
        ]
        yield Grid([[], ["term"], *([str(row)] for row in some)], rows)


def _petrick(chart: dict[int, list[int]]) -> Iterator[Block]:
    factors = [_labels(places, " + ") for places in dict.fromkeys(map(tuple, chart.values()))]
    if len(factors) <= _MOST_FACTORS:
        text = "".join(f"({factor.text})" for factor in factors)
        latex = r"\allowbreak ".join(f"({factor.latex})" for factor in factors)
        yield Paragraph(["A cover takes a prime from each of these sums (Petrick's method):"])
        yield Paragraph([Math(text, latex)])


def _covers(work: Tabulation, function: Function, is_sum: bool) -> Iterator[Block]:
    places = {prime.pattern: place for place, prime in enumerate(work.primes)}
    if work.covers:
        yield Heading("The cheapest covers" if len(work.covers) > 1 else "The cheapest cover")
    for cover in work.covers[:_MOST_COVERS]:
        terms = [term_of(x, function.inputs, is_sum) for x in sorted(cover, key=places.__getitem__)]
        words: list[Word] = [_labels(sorted(map(places.__getitem__, cover)), ", "), ": "]
        yield Paragraph([*words, any_of(terms) if is_sum else conjunction(terms)])
    if len(work.covers) > _MOST_COVERS:
        yield Paragraph([f"There are {len(work.covers) - _MOST_COVERS} more."])


def _labels(places: Sequence[int], between: str = "") -> Math:
    text = between.join(f"P{place + 1}" for place in places)
    return Math(text, between.join(f"P_{{{place + 1}}}" for place in places))


def quine_mccluskey_content(work: Tabulation) -> dict[str, Any]:
    primes = [prime.pattern for prime in work.primes]
    return {
        "tables": [
            [{"pattern": x.pattern, "rows": [*x.rows], "combined": x.is_combined} for x in table]
            for table in work.rounds
        ],
        "chart": [
            {"row": row, "primes": [primes[place] for place in places]}
            for row, places in work.chart().items()
        ],
        "covers": work.covers,
    }
