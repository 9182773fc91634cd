"""A circuit from a file, with named inputs and outputs."""

from __future__ import annotations

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.cnf.lowering import gates_into_dag
from la_pregunta.errors import UsageError, printable, suggestion
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, from_source
from la_pregunta.expr.source import Source

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.formats.pla import Pla

_LISTED = 5  # names in a message


class Netlist:
    """What `read` returns for a circuit. `netlist[name]` is an output as a Formula."""

    __slots__ = ("_circuit", "_free", "_literals", "_pla", "inputs", "outputs")

    def __init__(self, circuit: Circuit, inputs: list[str], outputs: list[tuple[str, int]]) -> None:
        self._circuit = circuit
        self.inputs = tuple(inputs)
        self.outputs = tuple(name for name, _ in outputs)
        self._literals = [literal for _, literal in outputs]
        self._free = [0] * len(outputs)  # the literals of the don't-cares
        self._pla: Pla | None = None  # that it was read from

    def __getitem__(self, name: str) -> Formula:
        dag = Dag()
        ((root, free),) = only_output([self], name)[0]._nodes_in(dag, self.inputs)
        source = Source(dag, root)
        source.dont_care = free or None
        return from_source(source)

    __iter__ = None

    def __repr__(self) -> str:
        return f"<Netlist with {len(self.inputs)} inputs and {len(self.outputs)} outputs>"

    def _nodes_in(self, dag: Dag, names: tuple[str, ...]) -> list[tuple[int, int]]:
        """Copies the circuit into `dag`, and gives the nodes of each output and its don't-cares."""
        nodes = gates_into_dag(self._circuit, list(names), self._literals + self._free, dag)
        return [*zip(nodes, nodes[len(self.outputs) :], strict=False)]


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
        is_by_order = len(netlist.outputs) == len(model.outputs) and not same_names(netlist, model)
        if not is_by_order and name not in netlist.outputs:
            raise UsageError(f"one of the circuits has no output {printable(name)}")
        place = (model if is_by_order else netlist).outputs.index(name)
        output = netlist.outputs[place], netlist._literals[place]
        narrowed.append(Netlist(netlist._circuit, list(netlist.inputs), [output]))
        narrowed[-1]._free = [netlist._free[place]]
    return narrowed


def same_names(first: Netlist, second: Netlist) -> bool:
    """Whether their outputs can be matched by name."""
    return sorted(first.outputs) == sorted(second.outputs) == sorted(set(first.outputs))


def _listed(names: tuple[str, ...]) -> str:
    return ", ".join(map(printable, names[:_LISTED])) + (", …" if len(names) > _LISTED else "")
