"""The result of `simplify`, as text and as JSON."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from la_pregunta.errors import printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.formula import Formula, to_source
from la_pregunta.expr.printer import leaf_count
from la_pregunta.limits import MAX_WRITTEN_LITERALS
from la_pregunta.questions.forms.form import ONE_GATE, Form
from la_pregunta.questions.forms.function import in_one_dag


def minimal_form_lines(result: Form) -> list[str]:
    """Writes a minimal form in the notation of the input."""
    texts = {name: printable(own.to_text()) for name, own in result.formulas.items()}
    return [f"{printable(name)} = " * (len(texts) > 1) + f"{own}\n" for name, own in texts.items()]


def minimal_form_content(result: Form) -> dict[str, Any]:
    """Gives the JSON of the result. Its formulas are in the notation of the input."""
    texts = {
        name: None
        if result.gates and repeats_more_than(own, MAX_WRITTEN_LITERALS)
        else own.to_text()
        for name, own in result.formulas.items()
    }
    content: dict[str, Any] = {"formulas": texts}
    if len(texts) == 1:
        content = {"formula": texts[result._outputs[0]]}
    content |= {"form": result.form, "minimal": result.is_minimal, "literals": result.literals}
    if result.form in ("dnf", "cnf"):
        content |= {"terms": result.terms, "fewest_terms": result.fewest_terms}
    elif result.form in ONE_GATE:
        gates, outputs = wiring(result)
        listed_gates = [
            {"name": x, "kind": result.form, "operands": own} for x, own in gates.items()
        ]
        content |= {"gates": result.gates, "circuit": {"gates": listed_gates, "outputs": outputs}}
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


def repeats_more_than(formula: Formula, literals: int) -> bool:
    """A formula repeats each gate that is shared, so it can be far longer than its circuit."""
    source = to_source(formula)
    is_gate = source.dag.operator_of(source.root) in (op.NAND, op.NOR)
    return is_gate and leaf_count(source.dag, source.root) > literals


def wiring(result: Form) -> tuple[dict[str, list[str]], dict[str, str]]:
    """Names each gate, and gives its operands and what each output is."""
    dag, roots = in_one_dag([*result.formulas.values()], ())
    stem = gate_stem([*result._inputs, *dag.names, *result._outputs])
    names = {op.FALSE: "0", op.TRUE: "1"} | {x: dag.detail(x) for x in dag.variable_nodes()}
    gates: dict[str, list[str]] = {}
    for node in (x for x in range(dag.size) if dag.operator_of(x) in (op.NAND, op.NOR)):
        names[node] = f"{stem}{len(gates) + 1}"
        gates[names[node]] = [names[operand] for operand in dag.operands(node)]
    return gates, {name: names[root] for name, root in zip(result._outputs, roots, strict=True)}


def gate_stem(names: Sequence[str]) -> str:
    """Gives the g of g1, g2 and so on, or a longer stem if one of the names looks like those."""
    stem = "g"
    while any(name.startswith(stem) and name[len(stem) :].isdigit() for name in names):
        stem += "g"
    return stem
