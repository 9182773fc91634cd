"""What a global constraint provides. Everything else about it is generic.

A node with the operator CONSTRAINT has a flat list of terms as its operands, and an instance of a
subclass as its detail. Evaluation, printing and the encoder call that instance, and so they know no
constraint by name.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, ClassVar, Self, TypeVar

from la_pregunta.cnf.values.encoder import TermEncoder
from la_pregunta.cnf.values.layout import Use
from la_pregunta.cnf.values.numbers import Number
from la_pregunta.errors import UsageError, WrongTypeError
from la_pregunta.expr import operators as op
from la_pregunta.expr.formula import FALSE, TRUE, Expression, Formula, as_term, is_word, linked
from la_pregunta.expr.nested import flattened

Operand = TypeVar("Operand")
ConstantOf = Callable[[Any], int | str | None]


class Constraint:
    """A global constraint, with the constants that it was given.

    `parameters` are whatever is not a term, such as the rows of a table, the lengths of runs or
    the shapes of grids. They must be hashable. Pickles name the subclass and hold them, and users
    see them as `Formula.parameters`.
    """

    name: ClassVar[str]  # in formula text
    other_spellings: ClassVar[tuple[str, ...]] = ()
    use: ClassVar[int] = Use.EQUALITY  # of its terms, which decides how variables are encoded
    keeps_apart: ClassVar[bool] = False  # it says just that its terms all differ
    constant_argument: ClassVar[int | None] = None  # the place of one that holds only constants
    takes_lone_grid: ClassVar[bool] = False  # so a generator that skips cells is refused
    is_from_program: ClassVar[bool] = False  # see languages/meaning/condition.py
    takes_truth_values = False  # else text must declare each name with a range

    def __init__(self, *parameters: Any) -> None:
        self.parameters = parameters

    @classmethod
    def from_arguments(
        cls, arguments: Sequence[Any], constant_of: ConstantOf, first_index: int
    ) -> tuple[Self, list[Any]]:
        """Parts the arguments of a call into constants and operands.

        An argument is an operand, or nested lists of them in the shape of an array. `constant_of`
        gives an operand's number or word, or None if it is no constant. `first_index` is the index
        of an array's first entry. A bad shape raises UsageError, in words that follow the name.
        """
        return cls(), flattened(arguments)

    @classmethod
    def called(cls, function: str, *arguments: object) -> Formula:
        """Applies it to what the Python function of that name was given."""
        try:
            constraint, operands = cls.from_arguments(list(map(_nested, arguments)), _constant, 0)
        except UsageError as error:
            raise type(error)(f"{function} {error}") from None
        return constraint.formula(operands, function)

    def to_arguments(self, operands: list[Operand]) -> list[Any]:
        """Undoes `from_arguments` for the printer. A constant is given as (value,), or as text."""
        return operands

    def refusal(self, are_words: list[bool]) -> str | None:
        """Says why it cannot take operands of these types, in words that follow its name."""
        return "takes numbers or words, and not both" if len(set(are_words)) > 1 else None

    def holds(self, values: list[Any]) -> bool:
        """Gives its meaning on the operands' plain values. Every answer is checked by this."""
        raise NotImplementedError

    def is_broken(self, values: list[Any]) -> bool:
        """Tells whether some of the values plainly rule it out. None stands for an open one."""
        return False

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


def as_row(argument: Any) -> list[Any] | None:
    """Returns the operands of one row or column, or None if the argument is a larger grid."""
    while isinstance(argument, list) and len(argument) == 1:
        argument = argument[0]
    if not isinstance(argument, list):
        return [argument]
    operands = flattened(argument)
    return operands if len(operands) == len(argument) else None


def _nested(argument: Any) -> Any:
    """Turns an array, or any other collection, into nested lists of Terms and Formulas."""
    if isinstance(argument, Mapping):
        raise WrongTypeError("takes lists or arrays, and not a dictionary")
    is_collection = isinstance(argument, Iterable) and getattr(argument, "ndim", 1) > 0
    if is_collection and not isinstance(argument, str):
        return [_nested(member) for member in argument]
    return as_term(bool(argument) if type(argument).__name__ in ("bool", "bool_") else argument)


def _constant(operand: Expression) -> int | str | None:
    return operand._detail if operand._operator == op.CONSTANT else None
