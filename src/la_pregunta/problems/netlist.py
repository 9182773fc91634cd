"""A circuit from a file, a table or a text, with named inputs and outputs."""

from __future__ import annotations

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.lowering import gates_into_dag, lower
from la_pregunta.deadline import NO_DEADLINE
from la_pregunta.errors import UsageError, printable, suggestion
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, from_source
from la_pregunta.expr.source import Source

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from la_pregunta.formats.pla import Pla

_LISTED = 5  # names in a message


class Netlist:
    """What `read` returns for a circuit. `netlist[name]` is an output as a Formula."""

    __slots__ = (
        "_circuit",
        "_formulas",
        "_free",
        "_literals",
        "_notation",
        "_pla",
        "inputs",
        "outputs",
    )

    def __init__(self, circuit: Circuit, inputs: list[str], outputs: list[tuple[str, int]]) -> None:
        self._circuit = circuit
        self.inputs = tuple(inputs)
        self.outputs = tuple(name for name, _ in outputs)
        self._literals = [literal for _, literal in outputs]
        self._free = [0] * len(outputs)  # the literals of the don't-cares
        self._pla: Pla | None = None  # that it was read from
        self._formulas: list[Formula] = []  # of the outputs, if they were written as such
        self._notation = "standard"

    def __getitem__(self, name: str) -> Formula:
        return formulas_of(only_output([self], name)[0])[0]

    __iter__ = None

    def __repr__(self) -> str:
        sizes = f"{len(self.inputs)} inputs and {len(self.outputs)} outputs"
        return f"<Netlist with {sizes}: {_listed(self.outputs)}>"

    def _nodes_in(self, dag: Dag, names: tuple[str, ...]) -> list[tuple[int, int]]:
        """Copies the circuit into `dag`, and gives the nodes of each output and its don't-cares."""
        nodes = gates_into_dag(self._circuit, list(names), self._literals + self._free, dag)
        return [*zip(nodes, nodes[len(self.outputs) :], strict=False)]


def netlist_of_dag(
    dag: Dag,
    inputs: Sequence[str],
    outputs: Sequence[tuple[str, int, int]],
    notation: str,
    headings: dict[str, tuple[str, ...]] | None = None,
) -> Netlist:
    """Each output is a name, its node, and the node of its don't-cares, which may be FALSE.

    The nodes are Boolean formulas over `inputs`. The rest of `dag` is left behind. An output has
    all inputs in that order, unless `headings` lists its own.
    """
    part, nodes = dag.part([node for _, *both in outputs for node in both])
    own = Dag()
    for name in inputs:
        own.variable(name)
    moved = own.absorb(part)
    pairs = [(moved[x], moved[free]) for x, free in zip(nodes[::2], nodes[1::2], strict=True)]
    circuit, literals = lower(own, NO_DEADLINE)
    named = [(x[0], literals[root]) for x, (root, _) in zip(outputs, pairs, strict=True)]
    netlist = Netlist(circuit, list(own.names), named)
    netlist._free = [literals[free] for _, free in pairs]
    netlist._formulas = [
        _formula(own, *pair, notation, {name: (headings or {}).get(name, netlist.inputs)})
        for name, pair in zip(netlist.outputs, pairs, strict=True)
    ]
    netlist._notation = notation
    return netlist


def formulas_of(netlist: Netlist) -> list[Formula]:
    """A formula for each output, over all the inputs and with its don't-cares."""
    if netlist._formulas:
        return netlist._formulas
    dag = Dag()
    return [
        _formula(dag, *pair, "standard", {name: netlist.inputs})
        for name, pair in zip(netlist.outputs, netlist._nodes_in(dag, netlist.inputs), strict=True)
    ]


def _formula(
    dag: Dag, root: int, free: int, notation: str, headings: dict[str, tuple[str, ...]]
) -> Formula:
    source = Source(dag, root)
    source.dont_care, source.notation, source.headings = free or None, notation, headings
    return from_source(source)


def single_output(netlist: Netlist) -> Formula:
    if len(netlist.outputs) > 1:
        raise UsageError(
            f"the circuit has {len(netlist.outputs)} outputs ({_listed(netlist.outputs)}); "
            "choose one with --output-name, or in Python as netlist[name]"
        )
    return netlist[netlist.outputs[0]]


def only_output(netlists: list[Netlist], name: str) -> list[Netlist]:
    """Narrows each circuit to one output. A circuit with other names gives it by its place."""
    model = next((netlist for netlist in netlists if name in netlist.outputs), None)
    if model is None:
        outputs = netlists[0].outputs
        near = suggestion(name, outputs) or f" There are {_listed(outputs)}."
        raise UsageError(f"there is no output {printable(name)}.{near}")
    narrowed = []
    for netlist in netlists:
        if name in netlist.outputs:
            place = netlist.outputs.index(name)
        elif len(netlist.outputs) == len(model.outputs):
            place = partners(model.outputs, netlist.outputs)[model.outputs.index(name)]
        else:
            raise UsageError(f"one of the circuits has no output {printable(name)}")
        output = netlist.outputs[place], netlist._literals[place]
        narrowed.append(Netlist(netlist._circuit, list(netlist.inputs), [output]))
        narrowed[-1]._free = [netlist._free[place]]
        narrowed[-1]._formulas = netlist._formulas[place : place + 1]
        narrowed[-1]._notation = netlist._notation
    return narrowed


def partners(first: Sequence[str], second: Sequence[str]) -> list[int]:
    """For each port of `first`, its place among the equally many of `second`.

    Ports of the same name are paired, then those that differ in letter case, and the rest in order.
    """
    found: dict[int, int] = {}
    for key in (str, str.casefold, lambda _: ""):
        taken = set(found.values())
        waiting: dict[str, list[int]] = {}
        for place in reversed(range(len(second))):
            if place not in taken:
                waiting.setdefault(key(second[place]), []).append(place)
        for place, name in enumerate(first):
            if place not in found and waiting.get(key(name)):
                found[place] = waiting[key(name)].pop()
    return [found[place] for place in range(len(first))]


def _listed(names: tuple[str, ...]) -> str:
    return ", ".join(map(printable, names[:_LISTED])) + (", …" if len(names) > _LISTED else "")
