"""A condition from a program, as a constraint on its unknowns."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from la_pregunta.cnf.values.encoder import TermEncoder
from la_pregunta.cnf.values.layout import Layout
from la_pregunta.cnf.values.numbers import Number
from la_pregunta.constraints.constraint import Constraint
from la_pregunta.errors import UsageError
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.value_variable import ANY, NO_SUBSTITUTION, Variable
from la_pregunta.languages.language import LANGUAGES, Language
from la_pregunta.languages.meaning.domains import Domains, ProgramField
from la_pregunta.languages.meaning.evaluation import Evaluation
from la_pregunta.languages.meaning.gates import Gates
from la_pregunta.languages.meaning.values import own_value
from la_pregunta.languages.terms import tree, writing
from la_pregunta.languages.terms.tree import Node


class Condition(Constraint):
    """Its parameters are the language's name and its source text.

    Its operands are its unknowns, in the order of `names`. Their values are chosen only when a
    question is asked, by looking at all its conditions together.
    """

    name = "condition"
    is_from_program = True

    def __init__(self, language: Language, root: Node, frame: tuple[str, str] = ("", "")) -> None:
        super().__init__(language.name, root.text)
        self.tree = root
        self.frame = frame  # what stood before and after it, such as "if (" and ") {"

    @property
    def language(self) -> Language:
        return LANGUAGES[self.parameters[0]]

    @property
    def names(self) -> list[str]:
        unknowns = tree.unknowns_in([self.tree])
        return [*dict.fromkeys(x.detail for own in unknowns for x in (*own.operands, own))]

    @property
    def opaque(self) -> list[str]:
        return [x.detail for x in tree.unknowns_in([self.tree]) if tree.OPAQUE in x.traits]

    def with_tree(self, root: Node) -> Condition:
        return Condition(self.language, root, self.frame)

    def node_in(self, dag: Dag) -> int:
        operands = [dag.value(Variable(name, ANY, None)) for name in self.names]
        return dag.apply(op.CONSTRAINT, operands, self)

    def require_own_names(self, operands: list[Any]) -> None:
        if [getattr(operand, "name", None) for operand in operands] != self.names:
            raise UsageError(NO_SUBSTITUTION)

    def text(self, is_whole: bool, is_unmistakable: bool = False) -> str:
        """Its source, or with `is_unmistakable` one that has all its brackets."""
        if is_unmistakable:
            text = writing.fully_bracketed(self.tree)
        else:
            text = writing.on_one_line(self.tree.text, self.language)
        if not is_whole:
            return text if writing.is_tight(text, self.language) else f"({text})"
        return text if is_unmistakable else writing.between(*self.frame, text)

    def evaluation(self, values: Mapping[str, Any]) -> Evaluation:
        constants = [x.detail for x in tree.nodes_in([self.tree]) if x.kind == tree.CONSTANT]
        own = {name: own_value(x, constants, self.language) for name, x in values.items()}
        return Evaluation(self.language, own)

    def holds(self, values: list[Any]) -> bool:
        return self.evaluation(dict(zip(self.names, values, strict=True))).holds(self.tree)

    def decompose(self, encoder: TermEncoder, terms: list[Number]) -> int:
        layout, deadline = encoder.context()
        if layout.gates is None or layout.gates.circuit is not encoder.circuit:
            layout.gates = Gates(encoder.circuit, fields_in(layout), self.language, deadline)
        return int(layout.gates.run(self.tree).holds)

    @staticmethod
    def domains(conditions: Sequence[Condition], assumed: Mapping[str, Any]) -> Domains:
        return Domains([x.tree for x in conditions], language_of(conditions), assumed)


def language_of(conditions: Sequence[Condition]) -> Language:
    titles = sorted({condition.language.title for condition in conditions})
    if len(titles) > 1:
        raise UsageError(f"a question is in one language, and not in {' and '.join(titles)}")
    return conditions[0].language


def conditions_in(dags: Iterable[Dag]) -> list[Condition]:
    return [condition for dag in dags for condition in dag.conditions()]


def fields_in(layout: Layout) -> dict[str, ProgramField]:
    return {x.variable.name: x for x in layout.fields.values() if isinstance(x, ProgramField)}
