"""What a global constraint provides. Everything else about it is generic.

A node with the operator CONSTRAINT has a flat list of terms as its operands, and an instance of a
subclass as its detail. Evaluation, printing and the encoder call that instance, and so they know no
constraint by name.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, ClassVar, Self, TypeVar

from la_pregunta.cnf.values.encoder import TermEncoder
from la_pregunta.cnf.values.layout import Use
from la_pregunta.cnf.values.numbers import Number
from la_pregunta.errors import WrongTypeError
from la_pregunta.expr import operators as op
from la_pregunta.expr.formula import FALSE, TRUE, Expression, Formula, is_word, linked

Operand = TypeVar("Operand")


class Constraint:
    """A global constraint, with the constants that it was given.

    `parameters` are whatever is not a term, such as the rows of a table, the lengths of runs or
    the shapes of grids. They must be hashable. Pickles name the subclass and hold them.
    """

    name: ClassVar[str]  # in formula text
    other_spellings: ClassVar[tuple[str, ...]] = ()
    use: ClassVar[int] = Use.EQUALITY  # of its terms, which decides how variables are encoded
    takes_truth_values: ClassVar[bool] = False  # else text must declare each name with a range

    def __init__(self, *parameters: Any) -> None:
        self.parameters = parameters

    @classmethod
    def from_arguments(cls, arguments: Sequence[Any]) -> tuple[Self, list[Any]]:
        """Parts the arguments of a call, which may be nested lists, into constants and operands."""
        return cls(), list(_flattened(arguments))

    def to_arguments(self, operands: list[Operand]) -> list[Any]:
        """Undoes `from_arguments` for the printer. A constant is given as its text."""
        return operands

    def refusal(self, are_words: list[bool]) -> str | None:
        """Says why it cannot take operands of these types, in words that follow its name."""
        return "takes numbers or words, and not both" if len(set(are_words)) > 1 else None

    def holds(self, values: list[Any]) -> bool:
        """Gives its meaning on the operands' plain values. Every answer is checked by this."""
        raise NotImplementedError

    def decompose(self, encoder: TermEncoder, terms: list[Number]) -> int:
        """Builds gates in `encoder.circuit`, and returns a literal that is true just if it holds.

        There are no helper variables, so the literal is also right under not and in a count.
        """
        raise NotImplementedError

    def encode_strongly(self, encoder: TermEncoder, terms: list[Number]) -> int:
        """Returns an equivalent literal from which solvers infer more when it has to be true."""
        return self.decompose(encoder, terms)

    def formula(self, operands: Sequence[Expression], function: str) -> Formula:
        """Applies it to Terms and Formulas, for the Python function of that name."""
        if refusal := self.refusal([is_word(operand) for operand in operands]):
            raise WrongTypeError(f"{function} {refusal}")
        if not operands:
            return TRUE if self.holds([]) else FALSE
        return linked(op.CONSTRAINT, tuple(operands), self)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __hash__(self) -> int:
        return hash((self.name, self.parameters))


def _flattened(arguments: Sequence[Any]) -> Iterable[Any]:
    for argument in arguments:
        yield from _flattened(argument) if isinstance(argument, list) else [argument]
