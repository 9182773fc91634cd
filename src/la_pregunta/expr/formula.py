"""The Formula that users hold.

Parsed text is flat from the start. Python's operators only link objects, in constant time; the
first question about such a formula flattens it, and the result is kept.
"""

from __future__ import annotations

from la_pregunta.errors import UsageError, WrongTypeError, warn_in_python
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.evaluation import evaluate_nodes
from la_pregunta.expr.linked import Linked
from la_pregunta.expr.names import checked_notation
from la_pregunta.expr.natural_order import natural_order
from la_pregunta.expr.printer import to_text
from la_pregunta.expr.source import Source

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping
    from typing import Any, NoReturn

    from numpy.typing import ArrayLike, NDArray


class Formula(Linked):
    """An immutable Boolean formula. Get one from `parse`, `read` or `variables`."""

    __slots__ = ("_hash",)

    _hash: int | None

    def __init__(self) -> None:
        raise WrongTypeError("make a Formula with parse(), read() or variables()")

    def _flat(self) -> Source:
        # Two threads may both flatten; they arrive at equal results.
        source = self._source
        if source is None:
            from la_pregunta.expr.flatten import flatten

            dag = Dag()
            source = self._source = Source(dag, flatten(dag, [self])[0])
        return source

    @property
    def variables(self) -> tuple[str, ...]:
        """The names in the formula, in natural order."""
        names = self._flat().dag.names
        return tuple(names[index] for index in natural_order(names).to_list())

    def evaluate(self, assignment: Mapping[Any, bool] | None) -> bool:
        """The formula's value. The keys are names or variables; extra keys are ignored."""
        source = self._flat()
        values = values_in_order(source.dag.names, assignment)
        return bool(evaluate_nodes(source.dag, values)[source.root])

    def evaluate_rows(self, rows: ArrayLike, names: Iterable[object] | None = None) -> NDArray[Any]:
        """The value for each row of an array. Its columns are `names`, or else `self.variables`."""
        from la_pregunta.expr.row_evaluation import evaluate_array

        columns = self.variables if names is None else getattr(names, "flat", names)
        return evaluate_array(self._flat(), rows, [name_of(name) for name in columns])

    def to_text(self, notation: str | None = None) -> str:
        """The formula in that notation; by default in the one that it was read in."""
        from la_pregunta.expr.styles import style_of

        source, notation = self._flat(), checked_notation(notation)
        style = style_of(source.notation if notation == "auto" else notation, source)
        return to_text(source.dag, source.root, None, style)

    def implies(self, conclusion: Formula | bool) -> Formula:
        return linked(op.IMPLIES, (self, as_formula(conclusion)))

    def iff(self, other: Formula | bool) -> Formula:
        return linked(op.IFF, (self, as_formula(other)))

    def __invert__(self) -> Formula:
        return linked(op.NOT, (self,))

    def __and__(self, other: Formula | bool) -> Formula:
        return linked(op.AND, (self, as_formula(other)))

    def __rand__(self, other: bool) -> Formula:
        return linked(op.AND, (as_formula(other), self))

    def __or__(self, other: Formula | bool) -> Formula:
        return linked(op.OR, (self, as_formula(other)))

    def __ror__(self, other: bool) -> Formula:
        return linked(op.OR, (as_formula(other), self))

    def __xor__(self, other: Formula | bool) -> Formula:
        return linked(op.XOR, (self, as_formula(other)))

    def __rxor__(self, other: bool) -> Formula:
        return linked(op.XOR, (as_formula(other), self))

    def __bool__(self) -> NoReturn:
        raise WrongTypeError(
            "a formula has no truth value of its own: write p & q for `p and q`, p | q for "
            "`p or q`, ~p for `not p`, and ask satisfy(f), valid(f) or f.evaluate(assignment) "
            "in an `if`"
        )

    def __rshift__(self, other: object) -> NoReturn:
        raise WrongTypeError("write p.implies(q): in Python, >> and << bind tighter than & and |")

    __rrshift__ = __lshift__ = __rlshift__ = __rshift__

    def __eq__(self, other: object) -> bool:
        """The same operators over the same names. For the same meaning, ask `equivalent`."""
        if self is other:
            return True
        if not isinstance(other, Formula):
            return NotImplemented
        if self._operator == op.VARIABLE == other._operator:
            return self._detail == other._detail
        if hash(self) != hash(other):
            return False
        both, mine, theirs = Dag(), self._flat(), other._flat()
        return both.absorb(mine.dag)[mine.root] == both.absorb(theirs.dag)[theirs.root]

    def __hash__(self) -> int:
        if self._operator == op.VARIABLE:
            return hash(self._detail)
        if self._hash is None:
            source = self._flat()
            self._hash = source.dag.fingerprint(source.root)
        return self._hash

    def __str__(self) -> str:
        return self._text(None)

    def __repr__(self) -> str:
        return f"<Formula {self._text(200)}>"

    def _repr_latex_(self) -> str | None:
        """For notebooks, which show a long formula as its `repr`."""
        return f"${to_latex(self)}$" if len(self._text(2000)) <= 2000 else None

    def _text(self, width: int | None) -> str:
        source = self._flat()
        return to_text(source.dag, source.root, width)

    def __reduce__(self) -> tuple[object, ...]:
        from la_pregunta.expr.packing import pack_source

        return unpack_formula, pack_source(self._flat())


def linked(
    operator: int | None, operands: tuple[Formula, ...] = (), detail: str | int | None = None
) -> Formula:
    formula = object.__new__(Formula)
    formula._operator = operator
    formula._operands = operands
    formula._detail = detail
    formula._source = None
    formula._hash = None
    return formula


def from_source(source: Source) -> Formula:
    formula = linked(None)
    formula._source = source
    return formula


def unpack_formula(*packed: Any) -> Formula:
    """Pickles name this function."""
    from la_pregunta.expr.packing import unpack_source

    return from_source(unpack_source(*packed))


TRUE = linked(op.TRUE)
FALSE = linked(op.FALSE)


def conjunction(formulas: Iterable[Formula]) -> Formula:
    members = tuple(formulas)
    return linked(op.AND, members) if members else TRUE


def as_formula(operand: Formula | bool) -> Formula:
    if isinstance(operand, Formula):
        return operand
    if type(operand).__name__ in ("bool", "bool_"):  # NumPy's too
        return TRUE if operand else FALSE
    advice = "; parse() reads text" if isinstance(operand, str) else ""
    raise WrongTypeError(f"expected a Formula, True or False, not {type(operand).__name__}{advice}")


def warn_of_bool(constraint: object) -> None:
    if not isinstance(constraint, Formula):
        warn_in_python(
            f"a constraint is the plain value {bool(constraint)}. Between formulas, == and != "
            "compare how they are written: write p ^ q for p != q, and p.iff(q) for p == q"
        )


def to_latex(formula: Formula) -> str:
    """For use between dollar signs. Whatever a name holds, it stays text."""
    from la_pregunta.expr.latex import latex_of

    return latex_of(as_formula(formula)._flat())


def name_of(variable: object) -> str:
    """The name behind a key of an assignment: a variable, a name, or a DIMACS number."""
    if not isinstance(variable, Formula):
        return str(variable)
    if variable._operator == op.VARIABLE:
        return str(variable._detail)
    source = variable._flat()
    if source.dag.node(source.root)[0] != op.VARIABLE:
        raise UsageError(f"expected a variable, not {variable!r}")
    return source.dag.names[0]


def values_in_order(names: list[str], assignment: Mapping[Any, bool] | None) -> bytes:
    """A byte for each name, after one unused byte, so that variable v is at index v."""
    if assignment is None:
        raise UsageError("there is no assignment (None) to evaluate")
    by_name = {name_of(key): value for key, value in assignment.items()}
    values = bytearray(1)
    for name in names:
        if name not in by_name:
            raise UsageError(f"the assignment has no value for {name!r}")
        if by_name[name] not in (False, True):
            raise UsageError(f"{name!r} must be True or False, not {by_name[name]!r}")
        values.append(bool(by_name[name]))
    return bytes(values)
