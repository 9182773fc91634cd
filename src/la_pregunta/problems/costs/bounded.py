"""The rules of an optimization and a limit on its cost, as one formula."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from la_pregunta.constraints.all_different import AllDifferent
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.source import Source
from la_pregunta.expr.value_variable import Variable, size_of
from la_pregunta.problems.costs.interchangeable import cliques_of, first_values
from la_pregunta.problems.goal import FormulaGoal


def can_be_bounded(goal: FormulaGoal) -> bool:
    """Tells whether each variable has a range of its own, and the assumptions agree."""
    dag, assumed = goal.source.dag, set(goal.assumed)
    has_ranges = all(dag.payloads[node].values is not None for node in dag.variables.values())
    return has_ranges and not any(-literal in assumed for literal in assumed)


def bounded_decision(
    goal: FormulaGoal, gains: Mapping[int, int], least: int | None
) -> tuple[FormulaGoal, Callable[[bytes], bytes], bool]:
    """Poses the goal with that limit, and gives the way from a solution to the goal's own bits.

    The third result says whether interchangeable values were fixed.
    """
    name_count = len(goal.source.dag.names)
    fields = list(goal.layout.fields.values()) if goal.layout else []
    assumed = bytearray(goal.vocabulary.count + 1)
    for literal in goal.assumed:
        assumed[abs(literal)] = literal > 0
    touched, pattern = set(map(abs, goal.assumed)), bytes(assumed)
    fixed = {x.variable.name: x.value_in(pattern) for x in fields if x.first in touched and x.width}
    source = _with_least_gain(goal.source, gains, least, fixed)
    cliques = cliques_of(source.dag, source.root)
    source = _using_cliques(source, cliques) if cliques else source
    posed = FormulaGoal(source, True, None)
    posed.assumed = [literal for literal in goal.assumed if abs(literal) <= name_count]

    def translated(found: bytes) -> bytes:
        terms = posed.layout.values_in(found) if posed.layout else {}
        values = [terms[source.dag.variables[field.variable.name]] for field in fields]
        bits = [x.pattern_of(x.values.index(v)) for x, v in zip(fields, values, strict=True)]
        return found[: name_count + 1] + b"".join(bits)

    return posed, translated, bool(cliques)


def _using_cliques(source: Source, cliques: list[list[int]]) -> Source:
    """Fixes the first clique, and states those that need every value, so that none is left out."""
    dag, root = source.dag, source.root
    for clique in cliques:
        if len(clique) == size_of(dag.payloads[clique[0]].values):
            root = dag.make(op.AND, root, dag.apply(op.CONSTRAINT, clique, AllDifferent()))
    _fix(dag, first_values(dag, cliques[0]))
    return Source(dag, root)


def _fix(dag: Dag, values: Mapping[str, Any]) -> None:
    for name, value in values.items():
        node = dag.variables[name]
        dag.payloads[node] = Variable(name, dag.payloads[node].kind, (value,))


def _with_least_gain(
    rules: Source, gains: Mapping[int, int], least: int | None, fixed: Mapping[str, Any]
) -> Source:
    """Adds to the rules that a weighted sum of nodes has a value, of `least` or more if given.

    All variables stay, in their order; those that are `fixed` keep only that value. Where the limit
    is one on single variables, as for a maximum, it cuts their ranges, and the formula is then the
    one that a user would have written for that limit.
    """
    old = rules.dag
    is_single = least is not None and len(gains) == 1 and all(gains.values())
    sums = [dict(gains)]
    if is_single:
        ((objective, factor),) = gains.items()
        sums = [{node: factor} for node in _limited_alike(old, objective, factor)]
    kept = [rules.root, *map(old.variable, old.names), *old.variables.values()]
    kept += [node for own in sums for node in own]
    dag, nodes = old.part(kept)
    moved, root = dict(zip(kept, nodes, strict=True)), nodes[0]
    _fix(dag, fixed)
    for own in sums:
        terms = [(factor, moved[node]) for node, factor in own.items()]
        if not (is_single and least is not None and _cut_range(dag, *terms[0], least)):
            products = [dag.make(op.MULTIPLY, dag.constant(factor), x) for factor, x in terms]
            total = dag.apply(op.ADD, products or [dag.constant(0)])
            limit = total if least is None else dag.constant(least)
            root = dag.make(op.AND, root, dag.make(op.GREATER_OR_EQUAL, total, limit))
    return Source(dag, root)


def _limited_alike(dag: Dag, objective: int, factor: int) -> list[int]:
    """Returns the operands of a maximum that is to be small, or of a minimum to be large."""
    spreading = op.MINIMUM if factor > 0 else op.MAXIMUM
    reached, pending = {objective}, [objective]
    while pending:
        if dag.operator_of(node := pending.pop()) == spreading:
            operands = set(dag.operands(node))
            pending += operands - reached
            reached |= operands
    return sorted(node for node in reached if dag.operator_of(node) != spreading)


def _cut_range(dag: Dag, factor: int, node: int, least: int) -> bool:
    """Leaves a variable the values with factor * value >= least, if it is one and some are left."""
    if dag.operator_of(node) != op.VALUE:
        return False
    variable = dag.payloads[node]
    values = variable.values
    if not isinstance(values, range):
        values = tuple(value for value in values if factor * value >= least)
    elif factor > 0:
        values = range(max(values.start, -(-least // factor)), values.stop)
    else:
        values = range(values.start, min(values.stop, least // factor + 1))
    if values:
        dag.payloads[node] = Variable(variable.name, variable.kind, values)
    return bool(values)
