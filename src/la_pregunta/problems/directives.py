"""The projection and the weights that the comments of a counting file ask for."""

from __future__ import annotations

from fractions import Fraction

from la_pregunta.cnf.clause_list import Cnf
from la_pregunta.formats.counting import literal_weights, shown_variables
from la_pregunta.problems.subject import Subject, flattened, notes_of
from la_pregunta.problems.vocabulary import Variables


def projected_variables(subject: Subject, over: Variables | None) -> Variables | None:
    """The variables in `over`, or else those that the file shows. None stands for all."""
    directives = (notes_of(subject) or {}).get("directives")
    if over is None and directives:
        return shown_variables(directives, _variable_count(subject))
    return over


def weights_of(subject: Subject) -> dict[int, Fraction]:
    directives = (notes_of(subject) or {}).get("directives")
    return literal_weights(directives, _variable_count(subject)) if directives else {}


def _variable_count(subject: Subject) -> int:
    if isinstance(subject, Cnf):
        return subject.variable_count
    return len(flattened(subject).dag.names)
