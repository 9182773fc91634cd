"""The user's variables where some are numbers or words. Solvers know only their bits."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from la_pregunta.cnf.values.layout import Field, Layout
from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.errors import UsageError, printable
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Term, name_of
from la_pregunta.expr.natural_order import natural_order
from la_pregunta.expr.value_variable import ANY, REAL, STRING
from la_pregunta.problems.vocabulary import LEFT_OUT, Assumptions, Variables, Vocabulary, items_in


class ValueVocabulary(Vocabulary):
    """A Vocabulary whose numbers and `names` are bits, and whose assignments are values."""

    has_values = True

    def __init__(self, dag: Dag, by_range: bool = False, assume: Assumptions | None = None) -> None:
        super().__init__(dag)
        self.dag = dag
        self.layout = Layout(dag, by_range, dict(_split(dag, assume)[0]))
        self.count = self.layout.bit_count
        self.field_of = {field.variable.name: field for field in self.layout.fields.values()}

    @cached_property
    def names(self) -> list[str]:
        return self.dag.names + [x for field in self.field_of.values() for x in field.bit_names()]

    @cached_property
    def own_names(self) -> list[str]:
        """The names of the user's variables, in natural order."""
        names = [*self.dag.names, *self.field_of]
        return [names[index] for index in natural_order(names).to_list()]

    def bits_of(self, name: str) -> Sequence[int]:
        return self.field_of[name].bits if name in self.field_of else [self.number_of(name)]

    def assignment(self, values: bytes, names: list[str] | None = None) -> dict[Any, Any]:
        assignment: dict[str, Any] = {}
        for name in self.own_names if names is None else names:
            if (field := self.field_of.get(name)) is None:
                if (value := values[self.dag.number_of(name)]) != LEFT_OUT:
                    assignment[name] = value == 1
            elif LEFT_OUT not in values[field.first : field.first + field.width]:
                own = field.value_in(values)
                assignment[name] = _real(own) if field.variable.kind == REAL else own
        return assignment

    def chosen_names(self, variables: Variables | None) -> list[str]:
        """The names of these variables, in natural order. An array stands for all its entries."""
        if variables is None:
            return self.own_names
        chosen = set()
        for item in items_in(variables):
            name = name_of(item).strip()
            name = name if name in self.field_of or "[" not in name else name.replace(" ", "")
            entries = [own for own in self.own_names if name in (own, own.partition("[")[0])]
            chosen.update(entries or [self.dag.names[self.variable_in(item) - 1]])
        return [name for name in self.own_names if name in chosen]

    def projection(
        self, variables: Variables | None, deadline: Deadline = NO_DEADLINE
    ) -> list[int]:
        names = deadline.polled(self.chosen_names(variables))
        return [bit for name in names for bit in self.bits_of(name)]

    def require_ranges(self, variables: Variables | None) -> None:
        for name in self.chosen_names(variables):
            if name in self.field_of and (variable := self.field_of[name].variable).values is None:
                shown = printable(name)
                example = "{on, off}" if variable.kind == STRING else "0..9"
                raise UsageError(
                    f"{shown} may be any {variable.kind}, so its values cannot be listed or "
                    f"counted. Give it a range, as in {shown} in {example}"
                )

    def literals(self, assumptions: Assumptions | None) -> list[int]:
        """The literals of the assumptions, which may also give values, as {"x": 3} or "x=3"."""
        values, others = _split(self.dag, assumptions)
        literals = [x for name, value in values for x in _bits_for(self.field_of[name], value)]
        return literals + super().literals(others)


def _split(dag: Dag, assumptions: Assumptions | None) -> tuple[list[tuple[str, Any]], Any]:
    """The assumed numbers and words, each with its name, and the assumptions that remain."""
    if assumptions is None:
        return [], None
    values: list[tuple[str, Any]] = []
    others: Any = []
    if hasattr(assumptions, "items"):
        values = [(name_of(k), x) for k, x in assumptions.items() if name_of(k) in dag.variables]
        others = {k: x for k, x in assumptions.items() if name_of(k) not in dag.variables}
    else:
        for item in items_in(assumptions):
            name, equals, text = (
                (x.strip() for x in item.partition("=")) if isinstance(item, str) else ("", "", "")
            )
            name = name.replace(" ", "") if "[" in name else name
            tested = name.lstrip("~!¬ ")
            if not equals and tested in dag.variables and dag.conditions():
                name, equals, text = tested, "=", str(tested == name)
            if isinstance(item, Term) or (name in dag.variables and not equals):
                raise UsageError('a value is assumed as "x=3", or as {"x": 3}')
            if name in dag.variables:
                variable = dag.payloads[dag.variables[name]]
                text = text.lstrip("= ")
                is_string = variable.kind == ANY and text.startswith(("'", '"'))
                text = text.strip("\"'")
                values.append((name, text if is_string else variable.value_from(text)))
            else:
                others.append(item)
    return [(name, dag.payloads[dag.variables[name]].checked(x)) for name, x in values], others


def _bits_for(field: Field, value: Any) -> list[int]:
    pattern = field.pattern_of(field.index_of(value))
    return [bit if is_set else -bit for bit, is_set in zip(field.bits, pattern, strict=True)]


def _real(number: Any) -> Any:
    """A float, unless that would be another number. Then it stays a Fraction."""
    from la_pregunta.cnf.values.decimals import as_float

    return number if (near := as_float(number)) is None else near
