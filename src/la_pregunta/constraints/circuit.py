"""circuit: following the successors visits every index in one round."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Self

from la_pregunta.cnf.values.encoder import TermEncoder
from la_pregunta.cnf.values.layout import Use
from la_pregunta.cnf.values.numbers import Narrow, Number
from la_pregunta.constraints import graphs
from la_pregunta.constraints.constraint import ConstantOf, Operand
from la_pregunta.constraints.cuts.separator import Separator
from la_pregunta.constraints.cuts.subtours import Subtours
from la_pregunta.constraints.lazy import LazyConstraint
from la_pregunta.errors import LimitError, UsageError
from la_pregunta.expr.formula import Formula, Term
from la_pregunta.limits import MAX_WIDE_PAIRS


def circuit(successors: Iterable[Term | int]) -> Formula:
    """True when going from each index i to `successors[i]` visits every index in one round."""
    return HamiltonianCircuit.called("circuit", successors)


class HamiltonianCircuit(LazyConstraint):
    """Its parameter is the index of the first entry, which text can give after the list."""

    name = "circuit"
    use = Use.EACH_VALUE

    @classmethod
    def from_arguments(
        cls, arguments: Sequence[Any], constant_of: ConstantOf, first_index: int
    ) -> tuple[Self, list[Any]]:
        if len(arguments) in (1, 2) and graphs.is_flat(arguments[0]):
            stated = [None if isinstance(x, list) else constant_of(x) for x in arguments[1:]]
            if isinstance(first := stated[0] if stated else first_index, int):
                return cls(first), arguments[0]
        raise UsageError("takes one flat list, which has the successor of each index")

    def to_arguments(self, operands: list[Operand]) -> list[Any]:
        return [operands] if self.parameters == (1,) else [operands, str(self.parameters[0])]

    def refusal(self, are_words: list[bool]) -> str | None:
        return "takes numbers, and not words" if any(are_words) else None

    def holds(self, values: list[Any]) -> bool:
        successors = [value - self.parameters[0] for value in values]
        nodes = range(len(values))
        is_permutation = sorted(successors) == list(nodes)
        return is_permutation and graphs.component_count(nodes, enumerate(successors)) <= 1

    def decompose(self, encoder: TermEncoder, terms: list[Number]) -> int:
        arcs = self._arcs(encoder, terms)
        is_one = graphs.at_most_one_component(encoder, [1] * len(terms), arcs.items())
        return encoder.all_of([*_local_conditions(encoder, len(terms), arcs), is_one])

    def gate_estimate(self, operand_count: int) -> float:
        return operand_count**3 / 3

    def relax(self, encoder: TermEncoder, terms: list[Number]) -> tuple[int, list[int], Separator]:
        arcs = self._arcs(encoder, terms)
        is_permutation = encoder.all_of(_local_conditions(encoder, len(terms), arcs))
        return is_permutation, list(arcs.values()), Subtours(len(terms), list(arcs))

    def _arcs(self, encoder: TermEncoder, terms: list[Number]) -> dict[graphs.Edge, int]:
        """Returns the literal of each step that a round could take. Nodes count from 0."""
        first, arcs = self.parameters[0], {}
        indices = range(first, first + len(terms))
        if sum(not isinstance(term, Narrow) for term in terms) * len(terms) > MAX_WIDE_PAIRS:
            raise LimitError(f"circuit over {len(terms):,} wide ranges is past the limit")
        for tail, term in enumerate(terms):
            encoder.check_deadline()
            for value in term.values if isinstance(term, Narrow) else indices:
                is_step = value in indices and (value - first != tail or len(terms) == 1)
                if is_step and (literal := term.equals(value)):
                    arcs[tail, value - first] = literal
        return arcs


def _local_conditions(
    encoder: TermEncoder, size: int, arcs: dict[graphs.Edge, int]
) -> Iterator[int]:
    """Says that one arc leaves and one enters each node, and that no two nodes form a round."""
    leaving: list[list[int]] = [[] for _ in range(size)]
    entering: list[list[int]] = [[] for _ in range(size)]
    for (tail, head), literal in arcs.items():
        leaving[tail].append(literal)
        entering[head].append(literal)
        if size > 2 and tail < head and (head, tail) in arcs:
            yield encoder.circuit.both(literal, arcs[head, tail]) ^ 1
    yield from map(encoder.at_least_one, leaving)
    for literals in entering:
        yield encoder.at_least_one(literals)
        yield encoder.at_most_one(literals, True)
