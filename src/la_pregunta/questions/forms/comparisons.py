"""How `simplify` treats comparisons: as names, some of whose rows can never occur."""

from __future__ import annotations

from la_pregunta.cnf.cubes import Cubes
from la_pregunta.deadline import Deadline
from la_pregunta.expr import operators as op
from la_pregunta.expr.builders import variable
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, from_source, is_variable, to_source
from la_pregunta.expr.source import Source
from la_pregunta.limits import MAX_SIMPLIFY_TERMS
from la_pregunta.problems.circuits.two_level import complement_of
from la_pregunta.problems.grouping import groups_sharing_names
from la_pregunta.questions.solutions.models import models
from la_pregunta.solvers.minimization.budget import OutOfWorkError


def abstracted(source: Source, deadline: Deadline) -> tuple[Formula, dict[str, Formula]]:
    """Returns the Boolean formula, and what its names stand for. They sort as in the text."""
    old, new = source.dag, Dag()
    reached, pending = {source.root}, [source.root]
    while pending:
        deadline.check()
        if old.operator_of(node := pending.pop()) not in op.ATOMS:
            operands = set(old.operands(node)) - reached
            pending += operands
            reached |= operands
    meanings: dict[str, Formula] = {}
    moved: dict[int, int] = {}
    for node in sorted(reached):
        deadline.check()
        if (operator := old.operator_of(node)) in op.ATOMS:
            name = f"atom{len(meanings)}"
            meanings[name] = from_source(source.line(node))
            moved[node] = new.variable(name)
        else:
            moved[node] = new.apply(
                operator, [moved[x] for x in old.operands(node)], old.detail(node)
            )
    return from_source(Source(new, moved[source.root])), meanings


def impossible_rows(atoms: list[Formula], deadline: Deadline) -> Cubes:
    """The combinations of the atoms that no assignment gives. Variable 1 is the first atom."""
    impossible = Cubes(len(atoms))
    for group in _related(atoms):
        prefix = "_" * max(len(name) for atom in atoms for name in ("", *atom.variables))
        number_of = {f"{prefix}{number}": number for number in group}  # longer than all others
        definitions = [variable(name).iff(atoms[n - 1]) for name, n in number_of.items()]
        possible = Cubes(len(atoms))
        for row in models(definitions, over=list(number_of), timeout=deadline.remaining):
            possible.add([n if row[name] else -n for name, n in number_of.items()])
            if possible.count > MAX_SIMPLIFY_TERMS:
                raise OutOfWorkError
        impossible = impossible.joined(complement_of(possible, MAX_SIMPLIFY_TERMS, deadline))
    return impossible


def _related(atoms: list[Formula]) -> list[list[int]]:
    """Groups the atoms' numbers by shared names, with all opaque conditions in one group.

    A lone variable can have either value, so it is in no group.
    """
    names_of = {
        number: [*atom.variables, *[""] * bool(to_source(atom).dag.opaque)]
        for number, atom in enumerate(atoms, 1)
    }
    groups = groups_sharing_names(names_of)
    return [group for group in groups if len(group) > 1 or not is_variable(atoms[group[0] - 1])]
