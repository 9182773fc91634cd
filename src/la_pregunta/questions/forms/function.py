"""One output as a function of its inputs, in the order that gives the rows their numbers."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from la_pregunta.cnf.lowering import gates_into_dag, lower
from la_pregunta.deadline import Deadline
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import FALSE, Formula, from_source, to_source
from la_pregunta.expr.source import Source
from la_pregunta.problems.netlist import Netlist, formulas_of
from la_pregunta.problems.subject import Subject, formula_of


class Function(NamedTuple):
    """An output. The first of the `inputs` is the highest bit of a row's number."""

    name: str
    inputs: list[str]
    formula: Formula
    free: Formula  # where its value does not matter

    def tables(self, deadline: Deadline) -> tuple[int, int]:
        """Gives its true rows and its don't-cares, which share none, as the bits of two numbers."""
        dag, (root, free) = as_gates([self.formula, self.free], self.inputs, deadline)
        columns, everything = input_tables(len(self.inputs)), all_rows(len(self.inputs))
        values: list[int] = []
        for operator, left, right in map(dag.node, range(dag.size)):
            deadline.check()
            if operator == op.VARIABLE:
                values.append(columns[left])
            elif operator == op.NOT:
                values.append(values[left] ^ everything)
            elif operator == op.AND:
                values.append(values[left] & values[right])
            elif operator == op.XOR:
                values.append(values[left] ^ values[right])
            else:
                values.append(everything if operator == op.TRUE else 0)
        return values[root] & ~values[free], values[free]


def free_rows(formula: Formula, dont_care: Formula | None) -> Formula:
    """The formula's don't-cares: `dont_care`, and the rows that its own text leaves open."""
    source = to_source(formula)
    own = FALSE if source.dont_care is None else from_source(Source(source.dag, source.dont_care))
    return own if dont_care is None else own | dont_care


def functions_of(subject: Subject, dont_care: Formula | None) -> list[Function]:
    """The inputs of each are in the order that the text states, or else in natural order."""
    formulas = formulas_of(subject) if isinstance(subject, Netlist) else [formula_of(subject)]
    functions = []
    for place, formula in enumerate(formulas):
        free, headings = free_rows(formula, dont_care), to_source(formula).headings or {}
        name, stated = next(iter(headings.items())) if len(headings) == 1 else ("", ())
        both = formula & free
        if stated:  # then the names that only other outputs have are left out
            both = from_source(to_source(both).line(to_source(both).root))
        inputs = [*dict.fromkeys([*stated, *both.variables])]
        if isinstance(subject, Netlist):
            name = subject.outputs[place]
        elif not name.isidentifier():
            name = next((x for x in "FGHYZ" if x not in inputs), "Out")
        functions.append(Function(name, inputs, formula, free))
    return functions


def in_one_dag(formulas: Sequence[Formula], inputs: Sequence[str]) -> tuple[Dag, list[int]]:
    """Gives a Dag whose variables are the inputs, and the nodes of the formulas in it."""
    whole, roots = Dag(), []
    sources = [*map(to_source, formulas)]
    for before, source in zip([None, *sources], sources, strict=False):
        if before is None or before.dag is not source.dag:
            moved = whole.absorb(source.dag)
        roots.append(moved[source.root])
    (part, roots), dag = whole.part(roots), Dag()
    for name in inputs:
        dag.variable(name)
    moved = dag.absorb(part)
    return dag, [moved[root] for root in roots]


def as_gates(
    formulas: Sequence[Formula], inputs: Sequence[str], deadline: Deadline
) -> tuple[Dag, list[int]]:
    """Like `in_one_dag`, with not, and and xor as the only connectives."""
    (dag, roots), plain = in_one_dag(formulas, inputs), Dag()
    circuit, literals = lower(dag, deadline)
    return plain, gates_into_dag(circuit, dag.names, [literals[root] for root in roots], plain)


def all_rows(input_count: int) -> int:
    return (1 << (1 << input_count)) - 1


@cache
def input_tables(count: int) -> list[int]:
    """For each input, the rows in which it is true."""
    runs = [1 << place for place in reversed(range(count))]
    return [int(("1" * run + "0" * run) * ((1 << count) // (2 * run)), 2) for run in runs]
