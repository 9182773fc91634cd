"""The goal of making two circuits differ in some output."""

from __future__ import annotations

from la_pregunta.errors import UsageError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.source import Source
from la_pregunta.problems.goal import FormulaGoal
from la_pregunta.problems.netlist import Netlist, partners
from la_pregunta.problems.vocabulary import Assumptions


class MiterGoal(FormulaGoal):
    """A miter. Ports are matched by name, the rest by order, and get the first circuit's names."""

    def __init__(self, first: Netlist, second: Netlist, assume: Assumptions | None) -> None:
        self.matched_by = {"inputs": "name", "outputs": "name"}
        own, other = set(first.inputs), set(second.inputs)
        names = second.inputs
        # A tool may drop the inputs that no gate reads, and in formulas a name is all that counts.
        if not (own <= other or other <= own or (first._formulas and second._formulas)):
            name_at = dict(zip(self._paired("inputs", first, second), first.inputs, strict=True))
            names = tuple(name_at[place] for place in range(len(names)))
        dag = Dag()
        lefts = first._nodes_in(dag, first.inputs)
        rights = second._nodes_in(dag, names)
        rights = [rights[place] for place in self._paired("outputs", first, second)]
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

    def _paired(self, ports: str, first: Netlist, second: Netlist) -> list[int]:
        """The place in `second` of each port of `first`. Warns where another pairing is likely."""
        own, other = getattr(first, ports), getattr(second, ports)
        if len(own) != len(other):
            raise UsageError(
                f"the {ports} match neither by name nor by order: the first circuit has "
                f"{len(own)}, and the second {len(other)}"
            )
        places = partners(own, other)
        unlike = [
            (x, other[place]) for x, place in zip(own, places, strict=True) if x != other[place]
        ]
        is_in_order = places == sorted(places)
        if unlike and self.matched_by:
            self.matched_by[ports] = "order" if is_in_order else "name and order"
        if unlike and (not is_in_order or first._formulas or second._formulas):
            left, right = map(printable, unlike[0])
            self.warnings += (
                f"the {ports} differ in their names. Those of the same name are paired wherever "
                f"they stand, and the rest in their order, such as {left} with {right}",
            )
        return places

    def difference(self, values: bytes) -> tuple[str | None, tuple[bool, bool]]:
        value = self.evaluate(values)[0]
        name, left, right, _ = next(pair for pair in self._pairs if not value[pair[3]])
        return name, (bool(value[left]), bool(value[right]))
