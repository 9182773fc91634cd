"""What a constraint adds so that a search can do without its decomposition."""

from __future__ import annotations

from la_pregunta.cnf.values.encoder import TermEncoder
from la_pregunta.cnf.values.numbers import Number
from la_pregunta.constraints.constraint import Constraint
from la_pregunta.constraints.cuts.separator import Separator


class LazyConstraint(Constraint):
    """A constraint that is cheaper to check than to state."""

    def gate_estimate(self, operand_count: int) -> float:
        """Returns about how many gates the decomposition takes. This is for a square grid."""
        return float(7 * operand_count**1.5)

    def relax(self, encoder: TermEncoder, terms: list[Number]) -> tuple[int, list[int], Separator]:
        """Returns a literal that the constraint implies, and a separator with its literals.

        The constraint holds just if that literal is true and the separator has no cuts.
        """
        raise NotImplementedError
