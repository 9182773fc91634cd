"""Joins the numbered variables of DIMACS files to the names in the inputs beside them."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from la_pregunta.errors import UsageError, printable, suggestion
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, from_source, to_source
from la_pregunta.expr.source import STATEMENT_FIELDS, Source, Statements
from la_pregunta.native.memory import IntVector
from la_pregunta.problems.subject import Optimization, Subject, flattened, labels_of, notes_of

MATCHED_BY_NAME = (
    "the DIMACS files number their names differently, so variables are matched by name, and by "
    "number only where they have none"
)
_MOST_LISTED = 5
_MOST_COMPARED = 10_000  # names, in the search for a near one


def joined_by_name(subjects: list[Subject], warn: Callable[[str], object]) -> list[Subject]:
    """The inputs of one question, such that `c 1 rain` makes 1 and `rain` one variable.

    Files stay as they are if they agree with each other, and nothing beside them has a name.
    """
    files = [subject for subject in subjects if notes_of(subject) is not None]
    labels: dict[str, str] = {}
    is_agreed = True
    for own in map(names_of_numbers, files):
        is_agreed = is_agreed and agree(labels, own)
        labels |= own
    used = [
        name
        for subject in subjects
        if isinstance(subject, Formula) and notes_of(subject) is None
        for name in to_source(subject).dag.names
    ]
    named = [name for name in dict.fromkeys(used) if not name.isdecimal()]
    _warn_of_new_names(named, [x for file in files for x in labels_of(file).values()], warn)
    if not is_agreed:
        if not all(map(labels_of, files)) or any(name in labels for name in used):
            raise UsageError(
                "the DIMACS files number their names differently, so a bare number beside them "
                "could be either variable"
            )
        warn(MATCHED_BY_NAME)
    elif not labels or not (named or any(map(_has_ports, subjects))):
        return subjects
    return [
        _renamed_input(subject, labels if is_agreed else names_of_numbers(subject))
        for subject in subjects
    ]


def names_of_numbers(subject: Subject) -> dict[str, str]:
    """The names that a file's comments give, by the names "1" to "n" that its formula has."""
    labels = labels_of(subject)
    return {str(number): name for number, name in labels.items() if not name.isdecimal()}


def agree(first: Mapping[str, str], second: Mapping[str, str]) -> bool:
    """Tells whether no number has two names, and no name two numbers."""
    pairs = {*first.items(), *second.items()}
    return len(pairs) == len({pair[0] for pair in pairs}) == len({pair[1] for pair in pairs})


def _has_ports(subject: Subject) -> bool:
    return notes_of(subject) is None and not isinstance(subject, Formula | Optimization)


def _warn_of_new_names(used: list[str], given: list[str], warn: Callable[[str], object]) -> None:
    known = set(given)
    if new := [name for name in used if name not in known]:
        listed = printable(", ".join(new[:_MOST_LISTED])) + ", ..." * (len(new) > _MOST_LISTED)
        what = "it is a new variable" if len(new) == 1 else "they are new variables"
        advice = ' The file\'s own are written "1", "2" and so on.'
        advice = suggestion(new[0], given[:_MOST_COMPARED]) if given else advice
        warn(f"no comment in the DIMACS file names {listed}, so {what}.{advice}")


def _renamed_input(subject: Subject, names: Mapping[str, str]) -> Subject:
    if notes_of(subject) is None and not (
        isinstance(subject, Formula) and any(name in names for name in to_source(subject).dag.names)
    ):
        return subject
    return renamed(flattened(subject), names)


def renamed(source: Source, names: Mapping[str, str]) -> Formula:
    """The formula with other names for some of its Boolean variables."""
    old, dag = source.dag, Dag()
    dag.opaque.update(old.opaque)
    moved: list[int] = []
    for node in range(old.size):
        operator, left, right = old.node(node)
        if operator == op.VARIABLE:
            moved.append(dag.variable(names.get(old.names[left], old.names[left])))
        elif operator in (op.VALUE, op.CONSTANT):
            moved.append(dag.apply(operator, (), old.detail(node)))
        elif operator in op.LEAVES:
            moved.append(dag.make(operator, left, 0) if operator == op.NUMBER else node)
        elif operator == op.CONSTRAINT:
            moved.append(dag.constraint(old.payloads[node], moved[left]))
        else:
            moved.append(dag.make(operator, moved[left], moved[right]))
    new = Source(dag, moved[source.root])
    new.notation, new.is_model = source.notation, source.is_model
    new.dont_care = None if source.dont_care is None else moved[source.dont_care]
    if source.statements is not None and source.notes is None:
        fields = source.statements.fields.to_list()
        fields[::STATEMENT_FIELDS] = [moved[root] for root in source.statements.roots()]
        new.statements = Statements(source.statements.text, IntVector(fields))
        new.statements.repeats = [
            (a, b, moved[c], d, e) for a, b, c, d, e in source.statements.repeats
        ]
        new.is_argument = source.is_argument
    return from_source(new)
