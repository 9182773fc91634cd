"""Reads a circuit in any of the three formats into its gates and the names of its ports."""

from __future__ import annotations

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.deadline import Deadline
from la_pregunta.formats.netlists.aiger import read_aiger
from la_pregunta.formats.netlists.bench import read_bench
from la_pregunta.formats.netlists.blif import read_blif


def read_netlist(
    source: bytes, format: str, deadline: Deadline
) -> tuple[Circuit, list[str], list[tuple[str, int]]]:
    """Returns the circuit, the names of its inputs, and the name and literal of each output."""
    if format == "aiger":
        wiring, inputs, outputs = read_aiger(source, deadline)
    else:
        wiring = (read_blif if format == "blif" else read_bench)(source, deadline)
        inputs = [wiring.name_of(wire) for wire in wiring.inputs.to_list()]
        outputs = [wiring.name_of(operand >> 1) for operand in wiring.outputs.to_list()]
    if not outputs:
        raise wiring.error(0, "the circuit has no output")
    circuit, literals = wiring.as_circuit(deadline)
    return circuit, inputs, [*zip(outputs, literals, strict=True)]
