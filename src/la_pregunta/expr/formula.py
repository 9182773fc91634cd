"""The Formula and the Term that users hold.

Parsed text is flat from the start. Python's operators only link objects, in constant time; the
first question about such a formula flattens it, and the result is kept.
"""

from __future__ import annotations

from la_pregunta.errors import UsageError, WrongTypeError, warn_in_python
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.evaluation import evaluate_nodes
from la_pregunta.expr.names import checked_notation
from la_pregunta.expr.natural_order import natural_order
from la_pregunta.expr.printer import to_text
from la_pregunta.expr.source import Source
from la_pregunta.native.memory import IntVector

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping
    from typing import Any, NoReturn, TypeAlias

    from numpy.typing import ArrayLike, NDArray


class Expression:
    """What Formula and Term share. In arithmetic, a formula is 0 or 1."""

    __slots__ = ("_detail", "_operands", "_operator", "_source")

    # The first three are what `Dag.apply` takes. There is no operator if it was flat at birth.
    _operator: int | None
    _operands: tuple[Expression, ...]
    _detail: Any
    _source: Source | None

    def __add__(self, other: Number) -> Term:
        return arithmetic(op.ADD, self, other)

    def __radd__(self, other: Number) -> Term:
        return arithmetic(op.ADD, other, self)

    def __sub__(self, other: Number) -> Term:
        return arithmetic(op.SUBTRACT, self, other)

    def __rsub__(self, other: Number) -> Term:
        return arithmetic(op.SUBTRACT, other, self)

    def __mul__(self, other: Number) -> Term:
        return arithmetic(op.MULTIPLY, self, other)

    def __rmul__(self, other: Number) -> Term:
        return arithmetic(op.MULTIPLY, other, self)

    def __lt__(self, other: Number) -> Formula:
        return comparison(op.LESS, self, other)

    def __le__(self, other: Number) -> Formula:
        return comparison(op.LESS_OR_EQUAL, self, other)

    def __gt__(self, other: Number) -> Formula:
        return comparison(op.GREATER, self, other)

    def __ge__(self, other: Number) -> Formula:
        return comparison(op.GREATER_OR_EQUAL, self, other)


class Formula(Expression):
    """An immutable Boolean formula. Get one from `parse`, `read` or `variables`."""

    __slots__ = ("_hash",)

    _hash: int | None

    def __init__(self) -> None:
        raise WrongTypeError("make a Formula with parse(), read() or variables()")

    @property
    def variables(self) -> tuple[str, ...]:
        """The names in the formula, in natural order."""
        dag = to_source(self).dag
        names = [*dag.names, *dag.variables]
        return tuple(names[index] for index in natural_order(names).to_list())

    def evaluate(self, assignment: Mapping[Any, Any] | None) -> bool:
        """Returns the formula's value. The keys are names or variables; extra keys are ignored."""
        source = to_source(self)
        return bool(evaluate_under(source.dag, assignment)[0][source.root])

    def evaluate_rows(self, rows: ArrayLike, names: Iterable[object] | None = None) -> NDArray[Any]:
        """Returns the value for each row of an array, with the columns `names` or `variables`."""
        from la_pregunta.expr.row_evaluation import evaluate_array

        columns = self.variables if names is None else getattr(names, "flat", names)
        return evaluate_array(to_source(self), rows, [name_of(name) for name in columns])

    def to_text(self, notation: str | None = None) -> str:
        """Writes the formula in that notation, or by default in the one that it was read in."""
        from la_pregunta.expr.styles import declarations_of, style_of

        source, notation = to_source(self), checked_notation(notation)
        style = style_of(source.notation if notation == "auto" else notation, source)
        return declarations_of(source) + to_text(source.dag, source.root, None, style)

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
            "in an `if`. For 0 < x < 9 write (0 < x) & (x < 9), and for min and max, min_of and "
            "max_of"
        )

    def __rshift__(self, other: object) -> NoReturn:
        raise WrongTypeError("write p.implies(q): in Python, >> and << bind tighter than & and |")

    __rrshift__ = __lshift__ = __rlshift__ = __rshift__

    def __eq__(self, other: object) -> bool:
        """Compares how two formulas are built. To compare their meaning, ask `equivalent`."""
        if self is other:
            return True
        if not isinstance(other, Formula):
            return NotImplemented
        if self._operator == op.VARIABLE == other._operator:
            return bool(self._detail == other._detail)
        if hash(self) != hash(other):
            return False
        both, mine, theirs = Dag(), to_source(self), to_source(other)
        return both.absorb(mine.dag)[mine.root] == both.absorb(theirs.dag)[theirs.root]

    def __hash__(self) -> int:
        if self._operator == op.VARIABLE:
            return hash(self._detail)
        if self._hash is None:
            source = to_source(self)
            self._hash = source.dag.fingerprint(source.root)
        return self._hash

    def __str__(self) -> str:
        return self.to_text("standard") if to_source(self).dag.variables else short_text(self, None)

    def __repr__(self) -> str:
        return f"<Formula {short_text(self, 200)}>"

    def _repr_latex_(self) -> str | None:
        """Returns LaTeX for a notebook, or None for a long formula, which shows its `repr`."""
        return f"${to_latex(self)}$" if len(short_text(self, 2000)) <= 2000 else None

    def __reduce__(self) -> tuple[object, ...]:
        from la_pregunta.expr.packing import pack_source

        return unpack_formula, pack_source(to_source(self))


class Term(Expression):
    """An immutable number or word. Get one from `integer` or `choice`, or by arithmetic."""

    __slots__ = ()

    def __init__(self) -> None:
        raise WrongTypeError("make a Term with integer() or choice()")

    def is_in(self, values: Iterable[int | str]) -> Formula:
        if isinstance(values, range) and values.step == 1:
            return (self >= values.start) & (self < values.stop)
        members = tuple(self == value for value in values)
        return linked(op.OR, members) if members else FALSE

    def __eq__(self, other: Number | str) -> Formula:  # type: ignore[override]
        return comparison(op.EQUAL, self, other)

    def __ne__(self, other: Number | str) -> Formula:  # type: ignore[override]
        return comparison(op.UNEQUAL, self, other)

    __hash__ = object.__hash__

    def __neg__(self) -> Term:
        return -1 * self

    def __abs__(self) -> Term:
        return arithmetic(op.ABSOLUTE, self, self)

    def __floordiv__(self, divisor: Number) -> Term:
        return arithmetic(op.DIVIDE, self, _divisor(divisor))

    def __rfloordiv__(self, dividend: Number) -> Term:
        return arithmetic(op.DIVIDE, dividend, self)

    def __mod__(self, divisor: Number) -> Term:
        return arithmetic(op.MODULO, self, _divisor(divisor))

    def __rmod__(self, dividend: Number) -> Term:
        return arithmetic(op.MODULO, dividend, self)

    def __pow__(self, exponent: int) -> Term:
        if not getattr(exponent, "ndim", 0) and not (
            hasattr(exponent, "__index__") and exponent >= 0
        ):
            raise UsageError(f"an exponent is a whole number from 0 up, not {exponent!r}")
        return arithmetic(op.POWER, self, exponent)

    def __bool__(self) -> NoReturn:
        raise WrongTypeError("a term has no truth value; compare it, as in x != 0")

    def __str__(self) -> str:
        return short_text(self, None)

    def __repr__(self) -> str:
        return f"<Term {short_text(self, 200)}>"

    def __reduce__(self) -> tuple[object, ...]:
        from la_pregunta.expr.packing import pack_source

        return unpack_term, pack_source(to_source(self))


Number: TypeAlias = "Term | Formula | int"


def linked_term(
    operator: int | None, operands: tuple[Expression, ...], detail: object = None
) -> Term:
    term = object.__new__(Term)
    term._operator, term._operands, term._detail, term._source = operator, operands, detail, None
    return term


def as_term(operand: object) -> Term | Formula:
    if isinstance(operand, Term | Formula):
        return operand
    if isinstance(operand, str) or hasattr(operand, "__index__"):
        constant = str(operand) if isinstance(operand, str) else int(operand)
        return linked_term(op.CONSTANT, (), constant)
    raise WrongTypeError(f"expected a Term, a Formula or a whole number, not {operand!r}")


def arithmetic(operator: int, left: object, right: object) -> Term:
    if getattr(right, "ndim", 0):  # NumPy applies it to each entry
        return NotImplemented  # type: ignore[no-any-return]
    operands = as_term(left), as_term(right)
    if any(map(is_word, operands)):
        raise WrongTypeError("a word has no arithmetic; it can only be compared with == and !=")
    return linked_term(operator, operands)


def comparison(operator: int, left: Expression, right: object) -> Formula:
    if getattr(right, "ndim", 0) or right is None:
        return NotImplemented  # type: ignore[no-any-return]
    other = as_term(right)
    if isinstance(left, Formula) and isinstance(other, Formula):
        raise WrongTypeError("formulas have no order; write p.implies(q)")
    if is_word(left) != is_word(other) or (is_word(left) and operator not in op.EQUALITIES):
        raise WrongTypeError("a word can only be compared with a word, by == and !=")
    if isinstance(right, str) and left._operator == op.VALUE:
        left._detail.checked(right)
    return linked(operator, (left, other))


def is_word(term: Expression) -> bool:
    while term._operator in op.SELECTIONS:
        term = term._operands[1]
    if term._operator is None and term._source is not None:
        return term._source.dag.is_word(term._source.root)
    is_string = term._operator == op.CONSTANT and isinstance(term._detail, str)
    return is_string or getattr(term._detail, "kind", None) == "string"


def _divisor(divisor: Number) -> Number:
    is_constant = not isinstance(divisor, Expression) and not getattr(divisor, "ndim", 0)
    if is_constant and (not hasattr(divisor, "__index__") or divisor == 0):
        raise UsageError(f"a divisor is a term or a whole number other than 0, not {divisor!r}")
    return divisor


def unpack_term(*packed: Any) -> Term:
    """Rebuilds a pickled Term. Pickles name this function, so it must stay here."""
    source = to_source(unpack_formula(*packed))
    if source.dag.operator_of(source.root) == op.VALUE:
        return linked_term(op.VALUE, (), source.dag.payloads[source.root])
    term = linked_term(None, ())
    term._source = source
    return term


def linked(
    operator: int | None, operands: tuple[Expression, ...] = (), detail: object = None
) -> Formula:
    formula = object.__new__(Formula)
    formula._operator = operator
    formula._operands = operands
    formula._detail = detail
    formula._source = None
    formula._hash = None
    return formula


def to_source(expression: Expression) -> Source:
    """Unwraps a Formula or a Term. The rest of the package works on the Source."""
    # Two threads may both flatten; they arrive at equal results.
    source = expression._source
    if source is None:
        from la_pregunta.expr.flatten import flatten

        dag = Dag()
        source = expression._source = Source(dag, flatten(dag, [expression])[0])
    return source


def known_source(expression: Expression) -> Source | None:
    """Like `to_source`, but returns None for what Python's operators built and is not yet flat."""
    return expression._source


def short_text(expression: Expression, width: int | None) -> str:
    """Writes it in the standard notation without declarations, in at most `width` characters."""
    source = to_source(expression)
    return to_text(source.dag, source.root, width)


def is_variable(expression: Expression) -> bool:
    """Tells whether it is a lone variable, of any kind."""
    operator = expression._operator
    if operator is None:
        source = to_source(expression)
        operator = source.dag.operator_of(source.root)
    return operator in (op.VARIABLE, op.VALUE)


def from_source(source: Source) -> Formula:
    """Wraps a flat formula for the user."""
    formula = linked(None)
    formula._source = source
    return formula


def unpack_formula(*packed: Any) -> Formula:
    """Rebuilds a pickled Formula. Pickles name this function, so it must stay here."""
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
    if isinstance(operand, Term):
        advice = "; + and * are arithmetic, so write | and &, or compare it, as in (x > 0) & p"
    raise WrongTypeError(f"expected a Formula, True or False, not {type(operand).__name__}{advice}")


def warn_of_bool(constraint: object) -> None:
    if not isinstance(constraint, Formula):
        warn_in_python(
            f"a constraint is the plain value {bool(constraint)}. Between formulas, == and != "
            "compare how they are written: write p ^ q for p != q, and p.iff(q) for p == q"
        )


def to_latex(formula: Formula) -> str:
    """Writes the formula as LaTeX, for use between dollar signs. Names are escaped."""
    from la_pregunta.expr.latex import latex_of

    return latex_of(to_source(as_formula(formula)))


def name_of(variable: object) -> str:
    """Returns the name behind a key of an assignment: a variable, a name, or a DIMACS number."""
    if not isinstance(variable, Expression):
        return str(variable)
    if not is_variable(variable):
        raise UsageError(f"expected a variable, not {variable!r}")
    detail = variable._detail
    if detail is None:
        source = to_source(variable)
        detail = source.dag.detail(source.root)
    return str(getattr(detail, "name", detail))


def values_in_order(names: list[str], assignment: Mapping[Any, bool] | None) -> bytes:
    """Returns a byte for each name, after an unused one, so that variable v is at index v."""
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


def evaluate_under(
    dag: Dag, assignment: Mapping[Any, Any] | None
) -> tuple[IntVector, dict[int, Any]]:
    """Checks a user's assignment, and returns by node the values of all formulas and all terms."""
    values = values_in_order(dag.names, assignment)
    by_name = (
        {name_of(key): x for key, x in assignment.items()} if assignment and dag.variables else {}
    )
    terms = {}
    for name, node in dag.variables.items():
        if name not in by_name:
            raise UsageError(f"the assignment has no value for {name!r}")
        terms[node] = dag.payloads[node].checked(by_name[name])
    return evaluate_nodes(dag, values, terms), terms
