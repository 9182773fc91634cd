"""A circuit of NAND gates alone, or of NOR gates, each with two inputs.

NOR gates do to false what NAND gates do to true. So there is one search, and for NOR its wires
carry the negations.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from la_pregunta.cnf.cubes import Cubes
from la_pregunta.deadline import Deadline
from la_pregunta.expr import operators as op
from la_pregunta.expr.builders import any_of, variable
from la_pregunta.expr.formula import FALSE, TRUE, Formula, conjunction, linked
from la_pregunta.questions.forms.form import Form, form_of
from la_pregunta.questions.forms.function import Function, all_rows, as_gates, input_tables
from la_pregunta.solvers.minimization.nand_networks import (
    Gate,
    Network,
    Target,
    shrunk,
    smallest,
    swept,
)

_MOST_SEARCHED_INPUTS = 12
_MOST_FACTORED_TERMS = 200
_MOST_TWO_LEVEL_LITERALS = 120
_STARTS = 3  # the smallest first networks, from each of which a search sets out
_SEARCH_SHARE = 0.6  # of the time limit


def one_gate_form(
    functions: list[Function], form: str, normal_forms: list[list[Form]], deadline: Deadline
) -> Form:
    """Gives the "nand" or "nor". Each of the `normal_forms` has one for each function."""
    inputs = [*dict.fromkeys(name for function in functions for name in function.inputs)]
    functions = [function._replace(inputs=inputs) for function in functions]
    starts = [[function.formula for function in functions]]
    for forms in normal_forms:
        starts += [[own.formula for own in forms], [*map(_factored, forms)]]
    outputs = {
        function.name: own
        for start in starts
        for function, own in zip(functions, start, strict=True)
        if own in (TRUE, FALSE)
    }
    places = [place for place, own in enumerate(functions) if own.name not in outputs]
    is_nand, varying = form == "nand", [functions[place] for place in places]
    networks = [_mapped([own[x] for x in places], inputs, is_nand, deadline) for own in starts]
    networks.sort(key=lambda own: len(own.gates))
    best, is_minimal = networks[0], not networks[0].gates
    if len(inputs) <= _MOST_SEARCHED_INPUTS and not is_minimal:
        best, is_minimal = _searched(networks, varying, is_nand, deadline)
    wires = [*map(variable, inputs)]
    for a, b in best.gates:
        wires.append(linked(op.NAND if is_nand else op.NOR, (wires[a], wires[b])))
    outputs |= {own.name: wires[x] for own, x in zip(varying, best.outputs, strict=True)}
    result = form_of(functions[0], form, Cubes(0))
    result._outputs, result._functions = [own.name for own in functions], functions
    result._formulas = {name: result._written(outputs[name]) for name in result._outputs}
    result.gates, result.is_minimal = len(best.gates), is_minimal
    result.literals = sum(wire < len(inputs) for gate in best.gates for wire in gate)
    result.literals += sum(wire < len(inputs) for wire in best.outputs)
    for forms in normal_forms:
        if forms[0].form == ("dnf" if is_nand else "cnf"):
            two_levels = dict(zip(result._outputs, map(_two_levels, forms), strict=True))
            parts = {part for own in two_levels.values() for part in own.subformulas()}
            is_short = sum(own.literals for own in forms) <= _MOST_TWO_LEVEL_LITERALS
            if is_short and 0 < sum(part.operator == "not" for part in parts) < result.gates:
                result._two_levels = two_levels
    return result


def _two_levels(normal_form: Form) -> Formula:
    """Negates a sum of products twice, and moves one negation inwards; or a product of sums."""
    terms = [term for term, _, _ in normal_form._terms()]
    if normal_form.literals <= 1:
        return normal_form.formula
    negated = [term.operands[0] if term.operator == "not" else ~term for term in terms]
    return ~(conjunction if normal_form.form == "dnf" else any_of)(negated)


def _searched(
    networks: list[Network], functions: list[Function], is_nand: bool, deadline: Deadline
) -> tuple[Network, bool]:
    """Gives the smallest network that is found, and whether none is smaller."""
    count = networks[0].input_count
    everything = all_rows(count)
    columns = [own if is_nand else own ^ everything for own in input_tables(count)]
    targets = []
    for on, free in (function.tables(deadline) for function in functions):
        off = everything & ~(on | free)
        targets.append(Target(on, off) if is_nand else Target(off, on))
    if proved := smallest(networks[0], columns, targets):
        return proved, True
    search = Deadline(_SEARCH_SHARE * deadline.remaining)
    starts = [own for place, own in enumerate(networks) if own not in networks[:place]]
    found = [shrunk(own, columns, targets, search) for own in starts[:_STARTS]]
    deadline.check()
    best = min(found, key=lambda own: len(own.gates))
    proved = smallest(best, columns, targets)
    return proved or best, proved is not None


def _mapped(
    formulas: list[Formula], inputs: list[str], is_nand: bool, deadline: Deadline
) -> Network:
    """Builds each connective from NAND gates, with an inverter only where one is needed."""
    dag, roots = as_gates(formulas, inputs, deadline)
    gates: dict[int, Gate] = {}
    carriers: dict[int, tuple[int, bool]] = {}  # a node's wire, and False if that has its negation

    def nand(a: int, b: int) -> int:
        gates[wire := len(inputs) + len(gates)] = a, b
        return wire

    def wire_of(node: int, value: bool) -> int:
        wire, carried = carriers[node]
        return wire if carried == value else nand(wire, wire)

    for node, (operator, left, right) in enumerate(map(dag.node, range(dag.size))):
        deadline.check()
        if operator == op.VARIABLE:
            carriers[node] = left, is_nand
        elif operator == op.NOT:
            carriers[node] = carriers[left][0], not carriers[left][1]
        elif operator == op.AND:
            carriers[node] = nand(wire_of(left, True), wire_of(right, True)), False
        elif operator == op.XOR:
            (a, first), (b, second) = carriers[left], carriers[right]
            both = nand(a, b)
            carriers[node] = nand(nand(a, both), nand(b, both)), first == second
        else:
            carriers[node] = nand(0, nand(0, 0)), operator == op.TRUE
    outputs = [wire_of(root, is_nand) for root in roots]
    return swept(len(inputs), gates, outputs)


def _factored(normal_form: Form) -> Formula:
    if normal_form.terms > _MOST_FACTORED_TERMS:
        return normal_form.formula
    cubes = [literals for literals, _ in normal_form._cover]
    factored = _factored_sum(cubes, [*normal_form._inputs.values()])
    return factored if normal_form.form == "dnf" else ~factored


def _factored_sum(cubes: list[list[int]], atoms: Sequence[Formula]) -> Formula:
    """Takes the most frequent literal out of the terms that have it, again and again."""
    terms = []
    while cubes and all(cubes):
        ((literal, _),) = Counter(x for cube in cubes for x in cube).most_common(1)
        having = [cube for cube in cubes if literal in cube]
        cubes = [cube for cube in cubes if literal not in cube]
        common = [x for x in having[0] if all(x in cube for cube in having)]
        factors = [atoms[x - 1] if x > 0 else ~atoms[-x - 1] for x in common]
        rest = _factored_sum([[x for x in cube if x not in common] for cube in having], atoms)
        terms.append(conjunction([*factors, rest]))
    return TRUE if cubes else any_of(terms)
