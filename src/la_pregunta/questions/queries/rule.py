"""What is added to a Solver or assumed in a query, once it has been read."""

from __future__ import annotations

from array import array
from collections.abc import Mapping
from typing import Any, NamedTuple, TypeAlias

from la_pregunta.cnf.values.layout import DIRECT, Field
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.errors import UsageError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.builders import choice, variable
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, comparison, to_source
from la_pregunta.expr.source import Source
from la_pregunta.expr.value_variable import STRING
from la_pregunta.problems.goal import FormulaGoal
from la_pregunta.problems.subject import Subject

Places: TypeAlias = "dict[Any, int | Field]"  # where in a model the value of each key is

_NAME_AND_CONSTANT = [op.VALUE, op.CONSTANT]


class Reading(NamedTuple):
    """A formula, whether it came as DIMACS, and the input that `why` quotes. Pickles hold them."""

    formula: Formula
    numeric: bool
    quoted: Subject | list[Formula] | str  # text is that of one clause


class Choice(NamedTuple):
    """Says that a name has a value, or that it has not."""

    name: str
    value: Any
    is_equal: bool


class Rule:
    """A formula with its clauses, whose variables are its `names`, its fields' bits and helpers."""

    def __init__(self, reading: Reading, declared: Mapping[str, Field]) -> None:
        self.reading = reading
        self.source = _with_ranges(to_source(reading.formula), declared)
        self.goal = FormulaGoal(self.source, True, None, by_range=True)
        self.names = self.source.dag.names
        self.fields = [*self.goal.layout.fields.values()] if self.goal.layout else []
        relaxed, self.lazy = self.goal.encode(NO_DEADLINE).relaxation()
        self.clauses = relaxed.clauses
        self.helper_count = self.clauses.variable_count - self.goal.vocabulary.count


class Loaded(NamedTuple):
    """A rule in a search, whose variable v is `numbers[v]` there."""

    rule: Rule
    numbers: array[int]
    node: int  # in the Dag of the Ledger, or TRUE if the rule has values and is checked by itself


def as_said(meaning: Choice | Loaded, places: Places) -> Formula | int:
    """An assumption as a formula, or as a DIMACS literal if it came as one."""
    if isinstance(meaning, Loaded):
        return meaning.rule.reading.formula
    (name, value, is_equal), ((key, place),) = meaning, places.items()
    if isinstance(place, Field):
        return comparison(op.EQUAL if is_equal else op.UNEQUAL, choice(name, place.values), value)
    if isinstance(key, int):
        return key if is_equal else -key
    return variable(name) if is_equal else ~variable(name)


def choice_in(formula: Formula, declared: Mapping[str, Field]) -> Choice | None:
    """What the formula says, if that needs no clauses: it only fixes bits of one name."""
    source = to_source(formula)
    dag, node, is_equal = source.dag, source.root, True
    if len(dag.names) + len(dag.variables) != 1 or dag.opaque:
        return None
    while dag.operator_of(node) == op.NOT:
        node, is_equal = dag.operands(node)[0], not is_equal
    operator, operands = dag.operator_of(node), dag.operands(node)
    if operator == op.VARIABLE:
        return Choice(dag.names[0], True, is_equal)
    if operator not in op.EQUALITIES or [*map(dag.operator_of, operands)] != _NAME_AND_CONSTANT:
        return None
    own, value = map(dag.detail, operands)
    field = declared.get(own.name)
    return choice_of_value(field, value, is_equal == (operator == op.EQUAL)) if field else None


def choice_of_value(field: Field, value: Any, is_equal: bool) -> Choice | None:
    """None if the value is not in the range, or if ruling it out takes a clause."""
    if type(value) is not type(field.values[0]) or value not in field.values:
        return None
    if is_equal or len(literals_for(field, value)) == 1:
        return Choice(field.variable.name, value, is_equal)
    return None


def _with_ranges(source: Source, declared: Mapping[str, Field]) -> Source:
    """Gives the names without a range the one that they have in the solver."""
    dag = Dag()
    for name, node in source.dag.variables.items():
        if (own := source.dag.payloads[node]).values is None:
            if name not in declared:
                shown = printable(name)
                example = "{on, off}" if own.kind == STRING else "0..9"
                raise UsageError(
                    f"a Solver needs the range of {shown}, since later rules may compare it with "
                    f"anything. Give it one here or before, as in {shown} in {example}"
                )
            dag.value(declared[name].variable)
    return Source(dag, dag.absorb(source.dag)[source.root]) if dag.variables else source


def literals_for(field: Field, value: Any) -> list[int]:
    """The fewest literals that give the field this value, where its range is enforced."""
    index = field.values.index(value)
    if field.encoding == DIRECT:
        return [field.first + index]
    pattern = field.pattern_of(index)
    return [bit if is_set else -bit for bit, is_set in zip(field.bits, pattern, strict=True)]
