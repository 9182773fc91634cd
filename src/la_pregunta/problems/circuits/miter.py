"""The goal of making two circuits differ in some output."""

from __future__ import annotations

from la_pregunta.errors import UsageError
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.source import Source
from la_pregunta.problems.goal import FormulaGoal
from la_pregunta.problems.netlist import Netlist, same_names
from la_pregunta.problems.vocabulary import Assumptions


class MiterGoal(FormulaGoal):
    """A miter. Ports are matched by name or else by order, and get the first circuit's names."""

    def __init__(self, first: Netlist, second: Netlist, assume: Assumptions | None) -> None:
        own, other = set(first.inputs), set(second.inputs)
        # A tool may drop the inputs that no gate reads.
        by_name = {"inputs": own <= other or other <= own, "outputs": same_names(first, second)}
        for ports, is_by_name in by_name.items():
            counts = len(getattr(first, ports)), len(getattr(second, ports))
            if not is_by_name and counts[0] != counts[1]:
                raise UsageError(
                    f"the {ports} match neither by name nor by order: the first circuit has "
                    f"{counts[0]}, and the second {counts[1]}"
                )
        dag = Dag()
        lefts = first._nodes_in(dag, first.inputs)
        rights = second._nodes_in(dag, (second if by_name["inputs"] else first).inputs)
        if by_name["outputs"]:
            node_of = dict(zip(second.outputs, rights, strict=True))
            rights = [node_of[name] for name in first.outputs]
        self._pairs: list[tuple[str, int, int, int]] = []  # name, first, second, whether they agree
        claim = op.TRUE
        for name, (left, left_free), (right, right_free) in zip(
            first.outputs, lefts, rights, strict=True
        ):
            agree = dag.make(op.IFF, left, right)
            for free in {left_free, right_free} - {op.FALSE}:
                agree = dag.make(op.OR, agree, free)
            self._pairs.append((name, left, right, agree))
            claim = dag.make(op.AND, claim, agree)
        super().__init__(Source(dag, claim), False, assume)
        self.matched_by = {ports: "name" if by_name[ports] else "order" for ports in by_name}

    def difference(self, values: bytes) -> tuple[str | None, tuple[bool, bool]]:
        value = self.evaluate(values)[0]
        name, left, right, _ = next(pair for pair in self._pairs if not value[pair[3]])
        return name, (bool(value[left]), bool(value[right]))
