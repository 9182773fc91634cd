"""Several inputs as the one subject that all of them make."""

from __future__ import annotations

from la_pregunta.expr.formula import to_source
from la_pregunta.problems.posing import conjunction_of
from la_pregunta.problems.subject import Subject, formula_of, joint_notes, notation_of


def as_one(subjects: list[Subject]) -> Subject:
    if len(subjects) == 1:
        return subjects[0]
    whole = conjunction_of([formula_of(subject) for subject in subjects])
    source = to_source(whole)
    source.notation, source.notes = notation_of(subjects), joint_notes(subjects)
    return whole
