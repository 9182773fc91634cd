"""What a question about all solutions looks at, where the input itself says so."""

from __future__ import annotations

from fractions import Fraction

from la_pregunta.cnf.clause_list import Cnf
from la_pregunta.formats.counting import literal_weights, shown_variables
from la_pregunta.problems.subject import Subject
from la_pregunta.problems.vocabulary import Variables


def variables_of(subject: Subject, over: Variables | None) -> Variables | None:
    """Those that the user asks for, or else those that the file shows. None stands for all."""
    if over is None and isinstance(subject, Cnf):
        return shown_variables(subject._directives, subject.variable_count)
    return over


def weights_of(subject: Subject) -> dict[int, Fraction]:
    if not isinstance(subject, Cnf):
        return {}
    return literal_weights(subject._directives, subject.variable_count)
