"""DIMACS literals and clauses where a formula is expected: their names are "1", "2" and so on."""

from __future__ import annotations

from typing import Any

from la_pregunta.cnf.clause_list import Cnf
from la_pregunta.expr.builders import any_of, variable
from la_pregunta.expr.formula import Formula
from la_pregunta.problems.reading import Reader
from la_pregunta.problems.subject import formula_of


def is_clause(operand: object) -> bool:
    """Whether it is a DIMACS literal, or a list of them."""
    literals = operand if isinstance(operand, list | tuple) else [operand]
    return bool(literals) and all(
        hasattr(x, "__index__") and type(x).__name__ not in ("bool", "bool_") for x in literals
    )


def formula_or_clause(operand: Any, reader: Reader) -> tuple[Formula, bool]:
    """Reads a formula or a DIMACS clause, and says whether its variables came as numbers."""
    if not is_clause(operand):
        subject = reader.subject(operand)
        return formula_of(subject), isinstance(subject, Cnf)
    (clause,) = Cnf([operand if isinstance(operand, list | tuple) else [operand]])
    return any_of(variable(str(x)) if x > 0 else ~variable(str(-x)) for x in clause), True
