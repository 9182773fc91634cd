"""A circuit as a person would draw it: a chain is one gate, and a shared part one too."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import combinations
from math import comb
from typing import NamedTuple

from la_pregunta.errors import LimitError, UsageError
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula
from la_pregunta.limits import MAX_PICTURE_NODES
from la_pregunta.questions.forms.function import in_one_dag

_KINDS = {op.AND: "and", op.OR: "or", op.XOR: "xor", op.NAND: "nand", op.NOR: "nor", op.IFF: "xnor"}
_OPPOSITES = {"and": "nand", "or": "nor", "xor": "xnor"}
_MOST_CONNECTIONS = 4 * MAX_PICTURE_NODES
_TOO_LARGE = (
    f"a circuit diagram is limited to {MAX_PICTURE_NODES} gates and inputs, "
    f"and {_MOST_CONNECTIONS:,} connections"
)


class Gate(NamedTuple):
    """One of not, and, or, xor, nand, nor and xnor, with the wires that lead into it."""

    kind: str
    operands: tuple[int, ...]


class GateCircuit(NamedTuple):
    """The inputs are the first wires, and each gate adds one. A gate stands after its operands."""

    inputs: list[str]  # with 0 and 1 if they are used
    gates: list[Gate]
    outputs: dict[str, int]


def gate_circuit(
    outputs: Mapping[str, Formula], inputs: Sequence[str], has_lost_ors: bool = False
) -> GateCircuit:
    """With `has_lost_ors`, the formulas are a netlist's, in which an or is a negated and."""
    dag, roots = in_one_dag([*outputs.values()], inputs)
    if dag.has_values():
        raise UsageError("a circuit diagram is for Boolean names, without numbers or comparisons")
    if dag.size > 4 * _MOST_CONNECTIONS:
        raise LimitError(_TOO_LARGE)
    builder = _Builder(dag, roots, has_lost_ors)
    return builder.circuit(dict(zip(outputs, roots, strict=True)))


class _Builder:
    """Gives each node a wire. The first two wires are the constants."""

    def __init__(self, dag: Dag, roots: list[int], has_lost_ors: bool) -> None:
        self.dag, self.has_lost_ors = dag, has_lost_ors
        self.names = ["0", "1", *dag.names]
        self.gates: list[Gate] = []
        self.made: dict[Gate, int] = {}
        is_reached = dag.reached(roots)
        lists = (op.PAIR, op.EMPTY, op.NUMBER)
        nodes = [x for x in range(dag.size) if is_reached[x] and dag.operator_of(x) not in lists]
        self.uses = Counter([*roots, *(x for node in nodes for x in dag.operands(node))])
        # A node that only continues chains gets no gate, as AB in ABC + ABD.
        self.links = {x for x in nodes if dag.operator_of(x) in (op.AND, op.OR, op.XOR)} - {*roots}
        for node in nodes:
            operator = dag.operator_of(node)
            self.links -= {x for x in dag.operands(node) if dag.operator_of(x) != operator}
        self.wires: dict[int, int] = {}
        for node in nodes:
            if node not in self.links:
                self.wires[node] = self._wire(node)

    def _wire(self, node: int) -> int:
        operator, nodes = self.dag.operator_of(node), self.dag.operands(node)
        if operator in (op.AND, op.OR, op.XOR):
            return self._chain(node)
        wires = [self.wires[operand] for operand in nodes]
        if operator in (op.FALSE, op.TRUE):
            return int(operator == op.TRUE)
        if operator == op.VARIABLE:
            return 1 + self.dag.number_of(self.dag.detail(node))
        if operator == op.NOT:
            return self._negation(wires[0], self.uses[nodes[0]] == 1)
        if operator in _KINDS:
            return self._add(_KINDS[operator], wires)
        if operator in op.COUNTS:
            return self._count(operator, self.dag.detail(node), wires)
        if operator == op.ITE:
            cases = wires[:2], [self._add("not", wires[:1]), wires[2]]
            return self._add("or", [self._add("and", case) for case in cases])
        # Any other connective has one row that differs from the rest.
        truth = op.OPERATORS[operator].truth
        kind, odd = ("and", "1") if truth.count("1") == 1 else ("or", "0")
        bits = zip(wires, f"{truth.index(odd):02b}", strict=True)
        return self._add(kind, [x if bit == odd else self._add("not", [x]) for x, bit in bits])

    def _chain(self, node: int) -> int:
        operator, nodes, pending = self.dag.operator_of(node), [], self.dag.operands(node)[::-1]
        while pending:
            own = pending.pop()
            # ABC has its own gate beside that of AB, but an adder shares its first xor.
            is_repeated = operator != op.XOR and not self.has_lost_ors
            if own in self.links or (is_repeated and self.dag.operator_of(own) == operator):
                pending += self.dag.operands(own)[::-1]
            else:
                nodes.append(own)
            if len(nodes) > _MOST_CONNECTIONS:
                raise LimitError(_TOO_LARGE)
        are_negated = all(self.dag.operator_of(own) == op.NOT for own in nodes)
        if self.has_lost_ors and operator == op.AND and are_negated:
            return self._add("nor", [self.wires[self.dag.operands(own)[0]] for own in nodes])
        return self._add(_KINDS[operator], [self.wires[own] for own in nodes])

    def _negation(self, wire: int, is_only_use: bool) -> int:
        gate = self.gates[wire - len(self.names)] if wire >= len(self.names) else Gate("", ())
        if is_only_use and gate.kind in _OPPOSITES:
            return self._add(_OPPOSITES[gate.kind], gate.operands)
        if is_only_use and self.has_lost_ors and gate.kind == "nor":
            return self._add("or", gate.operands)
        return self._add("not", [wire])

    def _count(self, operator: int, bound: int, wires: list[int]) -> int:
        def at_least(count: int, is_negated: bool) -> int:
            if not 0 < count <= len(wires):
                return int((count <= 0) != is_negated)
            if comb(len(wires), count) > MAX_PICTURE_NODES:
                raise LimitError(_TOO_LARGE)
            terms = [self._joined("and", some) for some in combinations(wires, count)]
            wire = self._joined("or", terms)
            return self._negation(wire, wire not in wires) if is_negated else wire

        sides = [at_least(bound, False)] if operator != op.AT_MOST else []
        sides += [at_least(bound + 1, True)] if operator != op.AT_LEAST else []
        return self._joined("and", sides)

    def _joined(self, kind: str, wires: Sequence[int]) -> int:
        return self._add(kind, wires) if len(wires) > 1 else wires[0]

    def _add(self, kind: str, wires: Sequence[int]) -> int:
        key = Gate(kind, tuple(sorted(wires)))
        if key not in self.made:
            self.made[key] = len(self.names) + len(self.gates)
            self.gates.append(Gate(kind, tuple(wires)))
        return self.made[key]

    def circuit(self, roots: dict[str, int]) -> GateCircuit:
        """Keeps what the outputs need."""
        first, needed = len(self.names), {self.wires[root] for root in roots.values()}
        for wire in reversed(range(first, first + len(self.gates))):
            if wire in needed:
                needed.update(self.gates[wire - first].operands)
        order = sorted(needed, key=lambda wire: (wire >= first, wire < 2, wire))
        moved = {wire: place for place, wire in enumerate(order)}
        kept = [self.gates[wire - first] for wire in order if wire >= first]
        if len(order) > MAX_PICTURE_NODES or sum(len(x) for _, x in kept) > _MOST_CONNECTIONS:
            raise LimitError(_TOO_LARGE)
        return GateCircuit(
            [self.names[wire] for wire in order if wire < first],
            [Gate(kind, tuple(moved[x] for x in operands)) for kind, operands in kept],
            {name: moved[self.wires[root]] for name, root in roots.items()},
        )
