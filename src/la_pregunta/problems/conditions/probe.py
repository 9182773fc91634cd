"""Short searches for values of a program's names, beside the search that answers the question."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.deadline import Deadline
from la_pregunta.languages.language import Language
from la_pregunta.languages.meaning.domains import Domains
from la_pregunta.languages.meaning.gates import Gates
from la_pregunta.languages.terms.tree import Node
from la_pregunta.problems.conditions.lemmas import with_lemmas
from la_pregunta.problems.conditions.plain_values import plainer
from la_pregunta.problems.goal import problem_of, short_search
from la_pregunta.solvers.contract import NONE


class Probe:
    """A circuit over the unknowns of some trees. `gates` builds in it."""

    def __init__(self, roots: Sequence[Node], language: Language, deadline: Deadline) -> None:
        domains, first = Domains(roots, language), 1
        self.fields = {}
        for name in domains.kinds.of:
            self.fields[name] = domains.field(name, first)
            first += self.fields[name].width
        self.circuit = Circuit(first - 1)
        self.gates = Gates(self.circuit, self.fields, language, deadline)
        for name in self.fields:
            self.gates.cases_of(name)
        self._deadline = deadline

    def is_impossible(self, literal: int) -> bool:
        """Whether a short search proves that the literal cannot be true."""
        return literal == 0 or self._search(literal).status == NONE

    def example(self, literal: int) -> dict[str, Any] | None:
        """Values that make the literal true, if a short search finds some."""
        if not (bits := self._search(literal).values):
            return None
        goal = self.circuit.both(literal, self.circuit.ranges)
        bits = plainer(self.gates, goal, bits[: self.circuit.variable_count + 1])
        return {name: field.value_in(bits) for name, field in self.fields.items()}

    def _search(self, literal: int) -> Any:
        goal = self.circuit.both(literal, self.circuit.ranges)
        goal = with_lemmas(self.gates.numbers, goal, self._deadline)
        return short_search(problem_of(self.circuit, goal, self._deadline), self._deadline)
