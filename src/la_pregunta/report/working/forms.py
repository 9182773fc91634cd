"""A form of a function in the symbols that were typed, with its tables, as text or a document."""

from __future__ import annotations

from collections.abc import Iterator

from la_pregunta.expr import operators as op
from la_pregunta.expr.builders import variable
from la_pregunta.expr.formula import Formula, linked, to_source
from la_pregunta.expr.printer import Style, to_text
from la_pregunta.expr.styles import letter_name
from la_pregunta.expr.typed_style import TypedStyle
from la_pregunta.questions.forms.form import ONE_GATE, Form
from la_pregunta.report.document import Block, Grid, Math, Paragraph, TextWriter, Words
from la_pregunta.report.minimal_forms import repeats_more_than, wiring
from la_pregunta.report.working.function_words import (
    heading_word,
    listed,
    name_word,
    names_words,
    pattern_word,
    rows_word,
    term_of,
)
from la_pregunta.working.quine_mccluskey import bits_of, pattern_of

_MOST_LISTED_ROWS = 32  # that a prime covers
_READABLE_LITERALS = 120  # of a formula of gates; for a longer one, each gate gets a line
_EQUALS = Math(" = ", "{} = {}")


def form_text(result: Form, style: TypedStyle) -> str:
    """Writes any form so that it reads back: what is not its formula stands in comments."""
    writer = TextWriter(style)
    lines = [f"{writer.words(words)}\n" for words in _equations(result, style)]
    notes = "".join(writer.write([block]) for block in _notes(result, style)).splitlines()
    return "".join([*lines, *(f"# {note.removeprefix('  ')}\n" for note in notes)])


def form_document(result: Form, style: TypedStyle) -> list[Block]:
    remarks = [Paragraph([result._remark()])] * (not result._parts)
    for part in result._parts:
        remarks.append(Paragraph([name_word(part._outputs[0]), f": {part._remark()}"]))
    return [*map(Paragraph, _equations(result, style)), *_notes(result, style), *remarks]


def _equations(result: Form, style: TypedStyle) -> Iterator[Words]:
    """Gives each output's formula. In the digital notation, F(A,B) = AB says how to read AB."""
    if result._others is not None:
        yield from ([_whole(own, style)] for own in result.alternatives or ())
        return
    headings = {
        own.name: heading_word(own)
        for own in result._functions
        if style.notation == "digital" and all(letter_name(x) == x for x in own.inputs)
    }
    formulas = result.formulas
    if _is_defined_by_gates(result):
        gates, outputs = wiring(result)
        formulas = formulas | {x: variable(wire) for x, wire in outputs.items() if wire in gates}
        for name, operands in gates.items():
            start: Words = (
                [name_word(name), _EQUALS] if headings else ["define ", name_word(name), ": "]
            )
            yield [*start, _gate(result.form, operands)]
    for name, formula in formulas.items():
        words = [_whole(formula, style)]
        if name in headings or len(result.formulas) > 1:
            words[:0] = headings.get(name) or name_word(name), _EQUALS
        yield words


def _whole(formula: Formula, style: TypedStyle) -> Math:
    """Writes all of a formula, and a chain of xor without brackets."""
    source = to_source(formula)
    dag, node, terms = source.dag, source.root, []
    while dag.operator_of(node) == op.XOR:
        node, last = dag.operands(node)
        terms.append(last)
    terms = [node, *reversed(terms)]

    def written(own: Style) -> str:
        bare = {op.NOT, op.VARIABLE, op.TRUE, op.FALSE, *[op.AND] * own.products}
        texts = [(to_text(dag, term, None, own), dag.operator_of(term)) for term in terms]
        parts = (x if operator in bare or len(terms) == 1 else f"({x})" for x, operator in texts)
        return own.spellings[op.XOR].join(parts)

    return Math(written(style), written(style.for_latex()).replace(")(", r")\allowbreak("))


def _notes(result: Form, style: TypedStyle) -> Iterator[Block]:
    if (result.gates or 0) > 1 and not _is_defined_by_gates(result):
        yield _gate_list(result)
    for name, formula in result._two_levels.items() if result._two_levels else ():
        start = "In two levels, with gates of any width: "
        yield Paragraph([start, name_word(name), _EQUALS, _whole(formula, style)])
    for part in result._parts or [result]:
        if part.dont_cares is not None:
            rows = part.minterms if (is_sum := part.form == "minterms") else part.maxterms
            yield Paragraph([rows_word(part._functions[0], rows or [], part.dont_cares, is_sum)])
        elif part.form == "primes" and part.terms:
            yield _prime_list(part)
        elif part is not result:
            for other in (part.alternatives or [])[1:]:
                yield Paragraph(["or ", name_word(part._outputs[0]), _EQUALS, _whole(other, style)])


def _prime_list(result: Form) -> Grid:
    function = result._functions[0]
    rows: list[list[Words]] = []
    for place, (term, cube, _) in enumerate(result._terms()):
        pattern = pattern_of(cube, len(function.inputs))
        mark = ["essential"] * (place in result._essential)
        rows.append([[term], [pattern_word(pattern)], [_rows_of(pattern)], mark])
    return Grid([["prime"], [heading_word(function)], ["rows"], []], rows)


def _rows_of(pattern: str) -> str:
    if 1 << pattern.count("-") > _MOST_LISTED_ROWS:
        return f"2^{pattern.count('-')} rows"
    rows = [0]
    for bit in pattern:
        rows = [2 * row + int(own) for row in rows for own in bit.replace("-", "01")]
    return listed(rows)


def _gate(form: str, operands: list[str]) -> Formula:
    return linked(op.CONNECTIVE_NAMED[form], tuple(map(variable, operands)))


def _gate_list(result: Form) -> Grid:
    gates, outputs = wiring(result)
    rows: list[list[Words]] = [
        [
            [name_word(name)],
            [_gate(result.form, operands)],
            names_words(output for output, wire in outputs.items() if wire == name),
        ]
        for name, operands in gates.items()
    ]
    return Grid([["gate"], ["is"], ["output"]], rows)


def _is_defined_by_gates(result: Form) -> bool:
    is_long = any(repeats_more_than(x, _READABLE_LITERALS) for x in result.formulas.values())
    return is_long and result.form in ONE_GATE


def rows_document(result: Form) -> list[Block]:
    """The truth table, with the minterm or the maxterm beside each row that has one."""
    function, is_sum = result._functions[0], result.form == "minterms"
    signs = dict.fromkeys(result.minterms or (), "1") | dict.fromkeys(result.dont_cares or (), "X")
    rows: list[list[Words]] = []
    for row in range(1 << len(function.inputs)):
        bits, sign = bits_of(row, len(function.inputs)), signs.get(row, "0")
        term = [term_of(bits, function.inputs, is_sum)] if sign == "01"[is_sum] else []
        rows.append([[str(row)], *([bit] for bit in bits), [sign], term])
    names = [[name_word(name)] for name in (*function.inputs, function.name)]
    return [Grid([["row"], *names, [result.form[:-1]]], rows)]


def coefficients_document(result: Form) -> list[Block]:
    """The truth table, with the coefficient that each row has in the algebraic normal form."""
    function, count = result._functions[0], len(result._inputs)
    products = {sum(1 << (count - x) for x in cube) for cube, _ in result._cover}
    rows: list[list[Words]] = []
    for row in range(1 << count):
        bits, value = bits_of(row, count), sum(own & row == own for own in products) % 2
        term = [term_of(bits.replace("0", "-"), function.inputs, True)] * (row in products)
        rows.append([*([bit] for bit in bits), [str(value)], [str(len(term))], term])
    names = [[name_word(name)] for name in (*function.inputs, function.name)]
    rule = (
        "The coefficient of a row is the exclusive or of the values in all rows that have no 1 "
        "where it has a 0. A row with the coefficient 1 gives the product of its true inputs."
    )
    if function.free.variables:
        rule += " The don't-cares have been given values that keep the form short."
    return [Paragraph([rule]), Grid([*names, ["coefficient"], ["term"]], rows)]
