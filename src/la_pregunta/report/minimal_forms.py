"""The result of `simplify`, as text, as the blocks of a document and as JSON."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from la_pregunta.errors import LimitError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.formula import Formula, from_source, to_source
from la_pregunta.expr.printer import Style, leaf_count, to_text
from la_pregunta.expr.source import Source
from la_pregunta.expr.styles import letter_name
from la_pregunta.expr.typed_style import TypedStyle
from la_pregunta.limits import MAX_WRITTEN_LITERALS
from la_pregunta.questions.forms.form import ONE_GATE, Form
from la_pregunta.questions.forms.function import in_one_dag
from la_pregunta.report.document import Block, Grid, Math, Paragraph, TextWriter, Words
from la_pregunta.report.working.function_words import (
    gate_stem,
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
_EQUALS = Math(" = ", "{} = {}")


def minimal_form_lines(result: Form) -> list[str]:
    """Writes a minimal form in the notation of the input."""
    texts = {name: printable(own.to_text()) for name, own in result.formulas.items()}
    return [f"{printable(name)} = " * (len(texts) > 1) + f"{own}\n" for name, own in texts.items()]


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
    for name, formula in result.formulas.items():
        words = [_whole(formula, style)]
        if name in headings or len(result.formulas) > 1:
            words[:0] = headings.get(name) or name_word(name), _EQUALS
        yield words


def _whole(formula: Formula, style: TypedStyle) -> Math:
    """Writes all of a formula, and a chain of xor without brackets."""
    source = _writable(formula)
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


def _writable(formula: Formula) -> Source:
    source = to_source(formula)
    if (
        source.dag.operator_of(source.root) in (op.NAND, op.NOR)
        and leaf_count(source.dag, source.root) > MAX_WRITTEN_LITERALS
    ):
        raise LimitError(
            f"a formula repeats each gate that is shared, so this one would have more than "
            f"{MAX_WRITTEN_LITERALS:,} literals"
        )
    return source


def _notes(result: Form, style: TypedStyle) -> Iterator[Block]:
    if result.form in ONE_GATE and (result.gates or 0) > 1:
        yield _gate_list(result, style)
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


def _gate_list(result: Form, style: TypedStyle) -> Grid:
    """Names each gate, so that one that is shared is written once."""
    dag, roots = in_one_dag([*result.formulas.values()], ())
    stem = gate_stem([*dag.names, *result._outputs])
    names = {node: name_word(dag.detail(node)) for node in dag.variable_nodes()}
    operator = op.NAND if result.form == "nand" else op.NOR
    sign = Math(style.spellings[operator], f"{{}}{style.for_latex().spellings[operator]}{{}}")
    rows: list[list[Words]] = []
    for node in (node for node in range(dag.size) if dag.operator_of(node) == operator):
        names[node] = name_word(f"{stem}{len(rows) + 1}")
        left, right = dag.operands(node)
        served = names_words(
            x for x, root in zip(result._outputs, roots, strict=True) if root == node
        )
        rows.append([[names[node]], [names[left], sign, names[right]], served])
    return Grid([["gate"], ["is"], ["output"]], rows)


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


def minimal_form_content(result: Form) -> dict[str, Any]:
    """Gives the JSON of the result. Its formulas are in the notation of the input."""
    texts = {name: from_source(_writable(own)).to_text() for name, own in result.formulas.items()}
    content: dict[str, Any] = {"formulas": texts}
    if len(texts) == 1:
        content = {"formula": texts[result._outputs[0]]}
    content |= {"form": result.form, "minimal": result.is_minimal, "literals": result.literals}
    if result.form in ("dnf", "cnf"):
        content |= {"terms": result.terms, "fewest_terms": result.fewest_terms}
    elif result.form in ONE_GATE:
        content["gates"] = result.gates
    elif result.form not in ("input", "factored"):
        content["terms"] = result.terms
    if result._parts:
        return content
    if result.form in ("minterms", "maxterms", "primes"):
        content["variables"] = [*result._inputs]
    rows = {name: getattr(result, name) for name in ("minterms", "maxterms", "dont_cares")}
    content |= {name: own for name, own in rows.items() if own is not None}
    for name in ("primes", "essential", "alternatives"):
        if (formulas := getattr(result, name)) is not None:
            content[name] = [formula.to_text() for formula in formulas]
    return content
