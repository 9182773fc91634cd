"""The `cnf` and `solvers` commands, which search for nothing."""

from __future__ import annotations

import json

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit
from la_pregunta.cli.inputs import read_for_programs
from la_pregunta.formats.dimacs_writer import dimacs_pieces
from la_pregunta.problems.subject import labels_of
from la_pregunta.questions.forms.to_cnf import to_cnf
from la_pregunta.questions.list_solvers import list_solvers
from la_pregunta.report.text import solvers_text


def cnf(arguments: Arguments) -> int:
    subject = read_for_programs(arguments)
    clauses, names = to_cnf(
        subject,
        negate=arguments.has("negate"),
        assume=arguments.joined("assume"),
    )
    names = names or tuple(labels_of(subject).values())
    emit(dimacs_pieces(clauses._clauses, names), arguments.text("output"))
    return status.YES


def solvers(arguments: Arguments) -> int:
    if arguments.has("json"):
        emit([json.dumps({"solvers": list_solvers()}), "\n"])
    else:
        emit(solvers_text(list_solvers()))
    return status.YES
