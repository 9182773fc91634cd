"""The Formula and the Term that users hold.

Parsed text is flat from the start. Python's operators only link objects, in constant time; the
first question about such a formula flattens it, and the result is kept. Taking a flat formula apart
goes the other way: it links an object for each node, once.
"""

from __future__ import annotations

from la_pregunta.errors import UsageError, WrongTypeError, checked_flag, warn_in_python
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.evaluation import evaluate_nodes
from la_pregunta.expr.names import checked_notation
from la_pregunta.expr.natural_order import natural_order
from la_pregunta.expr.printer import STANDARD, to_text
from la_pregunta.expr.source import Source
from la_pregunta.native.memory import IntVector

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Mapping
    from typing import Any, Literal, NoReturn, Self, TypeAlias, TypeVar, overload

    from numpy.typing import ArrayLike, NDArray

    Default = TypeVar("Default")

# Users see no difference between the operators for formulas and those for terms.
_SAME_AS = {op.VALUE: op.VARIABLE, op.TERM_CHOICE: op.ITE}
_OVER_FORMULAS = op.CONNECTIVES | op.COUNTS | {op.ITE}


class Expression:
    """What Formula and Term share. In arithmetic, a formula is 0 or 1."""

    __slots__ = ("_detail", "_fingerprint", "_operands", "_operator", "_shared", "_source")
    __match_args__ = ("operator", "operands", "parameters")

    # The first three are what `Dag.apply` takes. There is no operator if it was flat at birth.
    _operator: int | None
    _operands: tuple[Expression, ...]
    _detail: Any
    _source: Source | None
    _fingerprint: int | None
    _shared: tuple[Expression, ...] | None  # its operands, below which equal parts are one object

    @property
    def operator(self) -> str:
        """What it is at the top, such as "and", "variable", "at_most", "less" or "table"."""
        operator, detail = _top_of(self)
        if operator == op.CONSTRAINT:
            return str(detail.name)
        return op.OPERATORS[_SAME_AS.get(operator, operator)].name

    @property
    def operands(self) -> tuple[Any, ...]:
        """The formulas and terms that the operator is applied to. `a & b & c` has two."""
        own = self if self._shared is not None else _unwrapped(self)
        if own._shared is not None or own._operator is None:
            return _shared_operands(own)
        operands = own._operands
        if len(operands) > 2 and own._operator in op.CONNECTIVES:
            chain = operands[0]
            for operand in operands[1:-1]:
                chain = linked(own._operator, (chain, operand))
            operands = own._operands = chain, operands[-1]
        return operands

    @property
    def parameters(self) -> tuple[Any, ...]:
        """What the operator holds besides, such as a name and a range, a constant or a bound."""
        operator, detail = _top_of(self)
        if operator == op.VALUE:
            return detail.name, detail.values or detail.python_type()
        if operator == op.CONSTRAINT:
            return tuple(detail.parameters)
        return () if detail is None else (detail,)

    def with_operands(self, operands: Iterable[Formula | Term | int | str]) -> Self:
        """Returns the same operator and parameters over as many other operands."""
        if isinstance(operands, Expression | str) or not hasattr(operands, "__iter__"):
            raise WrongTypeError("the operands go in a list, as in f.with_operands([p, q])")
        old, new = self.operands, tuple(operands)
        if len(new) != len(old):
            count = f"{len(old)} operand{'s' * (len(old) != 1)}"
            raise UsageError(f"this {self.operator} takes {count}, not {len(new)}")
        if all(mine is other for mine, other in zip(old, new, strict=True)):
            return self
        operator, detail = _top_of(self)
        return _linked_as_fits(operator, _checked_operands(operator, old, new), detail)  # type: ignore[return-value]

    if TYPE_CHECKING:

        @overload
        def subformulas(self, *, terms: Literal[False] = False) -> Iterator[Formula]: ...
        @overload
        def subformulas(self, *, terms: bool) -> Iterator[Formula | Term]: ...

    def subformulas(self, *, terms: bool = False) -> Iterator[Formula | Term]:
        """Gives each different formula in it once, after its operands, and so the whole one last.

        With `terms`, the terms come too.
        """
        from la_pregunta.expr.parts import in_order

        _shared_operands(self)
        if checked_flag("terms", terms):
            return in_order(self)
        return (part for part in in_order(self) if isinstance(part, Formula))

    def substitute(self, mapping: Mapping[Any, Any]) -> Self:
        """Puts values, formulas or terms in the place of names, variables or larger parts.

        All are replaced at once, and what the values settle is folded away. Extra keys are ignored.
        """
        from la_pregunta.expr.substitution import substituted

        source = to_source(self)
        if not (replacements := _replacements(source.dag, mapping)):
            return self
        result = substituted(source, replacements)
        return from_source(result) if isinstance(self, Formula) else _linked_parts(result)  # type: ignore[return-value]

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

    __slots__ = ()

    def __init__(self) -> None:
        raise WrongTypeError("make a Formula with parse(), read() or variables()")

    @property
    def variables(self) -> tuple[str, ...]:
        """The names in the formula, in natural order."""
        dag = to_source(self).dag
        names = [*dag.names, *dag.variables]
        return tuple(names[index] for index in natural_order(names).to_list())

    if TYPE_CHECKING:

        @overload
        def evaluate(self, assignment: Mapping[Any, Any] | None) -> bool: ...
        @overload
        def evaluate(
            self, assignment: Mapping[Any, Any] | None, *, default: Default
        ) -> bool | Default: ...

    def evaluate(self, assignment: Mapping[Any, Any] | None, *, default: Any = ...) -> Any:
        """Returns the formula's value. The keys are names or variables; extra keys are ignored.

        Variables may be left out. If that leaves the value open, it raises UsageError, or returns
        the `default` if there is one.
        """
        source, named = to_source(self), by_name(assignment)
        dag = source.dag
        if all(map(named.__contains__, dag.names)) and named.keys() >= dag.variables.keys():
            return bool(_evaluate_named(dag, named)[0][source.root])
        from la_pregunta.expr.partial_evaluation import known_values, open_variable

        given: dict[int, object] = {
            node: _checked_value(dag, node, named[name])
            for name, node in zip([*dag.names, *dag.variables], dag.variable_nodes(), strict=True)
            if name in named
        }
        known = known_values(dag, given)
        if not isinstance(known[source.root], tuple):
            return bool(known[source.root])
        if default is ...:
            name = open_variable(dag, known, source.root)
            raise UsageError(f"the assignment has no value for {name!r}, so the result is open")
        return default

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
        declarations = declarations_of(source) if style is STANDARD else ""
        return declarations + to_text(source.dag, source.root, None, style)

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
        from la_pregunta.expr.equality import is_same

        return is_same(to_source(self), to_source(other))

    def __hash__(self) -> int:
        if self._operator == op.VARIABLE:
            return hash(self._detail)
        if self._fingerprint is not None:
            return self._fingerprint
        from la_pregunta.expr.equality import fingerprint

        return fingerprint(self)

    def __str__(self) -> str:
        source = to_source(self)
        has_declarations = source.is_model or source.dag.has_values()
        return self.to_text("standard") if has_declarations else short_text(self, None)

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
        return linked_term(op.ABSOLUTE, (_number(self),))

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
    term._operator, term._operands, term._detail = operator, operands, detail
    term._source = term._fingerprint = term._shared = None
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
    return linked_term(operator, (_number(left), _number(right)))


def _number(operand: object) -> Term | Formula:
    if is_word(term := as_term(operand)):
        raise WrongTypeError("a word has no arithmetic; it can only be compared with == and !=")
    return term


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
        first, last = term._operands[1], term._operands[-1]
        term = last if first._operator in op.SELECTIONS else first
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
    formula._source = formula._fingerprint = formula._shared = None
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
    if source.dag.conditions():
        from la_pregunta.expr.styles import style_for_display

        return to_text(source.dag, source.root, width, style_for_display("standard", source))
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


def by_name(assignment: Mapping[Any, Any] | None) -> dict[str, Any]:
    if assignment is None:
        raise UsageError("there is no assignment (None) to evaluate")
    if not hasattr(assignment, "items"):
        raise WrongTypeError('an assignment is a dictionary, such as {"p": True}')
    return {name_of(key): value for key, value in assignment.items()}


def values_in_order(names: list[str], named: dict[str, Any]) -> bytes:
    """Returns a byte for each name, after an unused one, so that variable v is at index v."""
    values = bytearray(1)
    for name in names:
        if name not in named:
            raise UsageError(f"the assignment has no value for {name!r}")
        value = named[name]
        values.append(value if type(value) is bool else _checked_truth(name, value))
    return bytes(values)


def evaluate_under(
    dag: Dag, assignment: Mapping[Any, Any] | None
) -> tuple[IntVector, dict[int, Any]]:
    """Checks a user's assignment, and returns by node the values of all formulas and all terms."""
    return _evaluate_named(dag, by_name(assignment))


def _evaluate_named(dag: Dag, named: dict[str, Any]) -> tuple[IntVector, dict[int, Any]]:
    values, terms = values_in_order(dag.names, named), {}
    for name, node in dag.variables.items():
        if name not in named:
            raise UsageError(f"the assignment has no value for {name!r}")
        terms[node] = dag.payloads[node].checked(named[name])
    return evaluate_nodes(dag, values, terms), terms


def _checked_truth(name: str, value: object) -> int:
    if isinstance(value, Expression) or value not in (False, True):
        raise UsageError(f"{name!r} must be True or False, not {value!r}")
    return 1 if value else 0


def _checked_value(dag: Dag, variable: int, value: object) -> Any:
    detail = dag.detail(variable)
    return _checked_truth(detail, value) if isinstance(detail, str) else detail.checked(value)


# Taking formulas apart, and putting them together again


def _unwrapped(expression: Expression) -> Expression:
    """An and or an or of one operand is that operand."""
    while len(expression._operands) == 1 and expression._operator in (op.AND, op.OR):
        expression = expression._operands[0]
    return expression


def _top_of(expression: Expression) -> tuple[int, Any]:
    """Returns the operator and the detail, without flattening anything."""
    own = _unwrapped(expression)
    if own._operator is not None:
        return own._operator, own._detail
    source = to_source(own)
    return source.dag.operator_of(source.root), source.dag.detail(source.root)


def _linked_as_fits(
    operator: int, operands: tuple[Expression, ...], detail: object
) -> Formula | Term:
    return (linked_term if operator in op.TERMS else linked)(operator, operands, detail)


def _linked_parts(source: Source) -> Expression:
    from la_pregunta.expr.parts import linked_parts

    return linked_parts(source, _linked_as_fits, from_source)  # type: ignore[no-any-return]


def _shared_operands(expression: Expression) -> tuple[Expression, ...]:
    if expression._shared is None:
        expression._shared = _linked_parts(to_source(expression))._shared
    return expression._shared or ()


def _checked_operands(
    operator: int, old: tuple[Expression, ...], new: tuple[Any, ...]
) -> tuple[Expression, ...]:
    if operator in _OVER_FORMULAS:
        return tuple(map(as_formula, new))
    first = as_formula(new[0]) if operator == op.TERM_CHOICE else as_term(new[0])
    operands = first, *map(as_term, new[1:])
    for before, after in zip(old, operands, strict=True):
        _require_same_kind(is_word(before), after)
    first_operator, variable = _top_of(first)
    last_operator, constant = _top_of(operands[-1])
    if operator in op.EQUALITIES and first_operator == op.VALUE and isinstance(new[-1], str):
        variable.checked(constant)
    is_whole = last_operator == op.CONSTANT and isinstance(constant, int)
    if operator == op.POWER and not (is_whole and constant >= 0):
        raise UsageError(f"an exponent is a whole number from 0 up, not {new[-1]!r}")
    return operands


def _require_same_kind(was_word: bool, new: Expression) -> None:
    if is_word(new) != was_word:
        kind = "word" if was_word else "number"
        raise WrongTypeError(f"a {kind} can only be replaced by a {kind}, not by {new!r}")


def _replacements(dag: Dag, mapping: Mapping[Any, Any]) -> dict[int, Expression]:
    """Returns what is to stand in the place of each node that a key names."""
    from la_pregunta.expr.substitution import nodes_of

    if not hasattr(mapping, "items"):
        raise WrongTypeError('substitute takes a dictionary, such as {"p": True}')
    found: dict[int, Any] = {}
    larger = []
    for key, new in mapping.items():
        if isinstance(key, Term) and _top_of(key)[0] == op.CONSTANT:
            raise UsageError(f"a key is a variable or a larger part, and not the constant {key}")
        if isinstance(key, Expression) and not is_variable(key):
            larger.append((key, new))
        elif (name := name_of(key)) in dag.variables or dag.number_of(name):
            found[dag.variables.get(name) or dag.variable(name)] = new
    nodes = nodes_of(dag, [key for key, _ in larger])
    found |= {node: new for node, (_, new) in zip(nodes, larger, strict=True) if node is not None}
    return {node: _replacement(dag, node, new) for node, new in found.items()}


def _replacement(dag: Dag, node: int, new: Any) -> Expression:
    operator = dag.operator_of(node)
    if operator == op.VARIABLE and not isinstance(new, Expression | str):
        return TRUE if _checked_value(dag, node, new) else FALSE
    if operator not in op.TERMS:
        return as_formula(new)
    if isinstance(new, Formula):
        raise WrongTypeError(
            "a term can only be replaced by a term; for 0 or 1, write ite(p, 1, 0)"
        )
    if isinstance(new, Term) and _top_of(new)[0] == op.CONSTANT:
        new = _top_of(new)[1]
    if operator == op.VALUE and not isinstance(new, Term):
        return linked_term(op.CONSTANT, (), dag.detail(node).constant(new))
    _require_same_kind(dag.is_word(node), term := as_term(new))
    return term
