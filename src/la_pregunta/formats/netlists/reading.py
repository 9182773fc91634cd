"""Reads a circuit in any of the three formats into its gates and the names of its ports."""

from __future__ import annotations

from typing import NamedTuple

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.deadline import Deadline
from la_pregunta.formats.netlists.aiger import read_aiger
from la_pregunta.formats.netlists.bench import read_bench
from la_pregunta.formats.netlists.blif import read_blif


class Gates(NamedTuple):
    """A circuit as its file has it."""

    circuit: Circuit
    inputs: list[str]
    outputs: list[tuple[str, int]]  # the name and the literal of each
    dont_cares: list[int]  # a literal for each output, or none at all


def read_netlist(source: bytes, format: str, deadline: Deadline) -> tuple[Gates, list[str]]:
    """Returns the circuit, and warnings."""
    warnings: list[str] = []
    if format == "aiger":
        wiring, inputs, outputs = read_aiger(source, deadline)
    else:
        if format == "blif":
            wiring, count, warnings = read_blif(source, deadline)
        else:
            wiring = read_bench(source, deadline)
            count = len(wiring.outputs)
        inputs = [wiring.name_of(wire) for wire in wiring.inputs.to_list()]
        outputs = [wiring.name_of(operand >> 1) for operand in wiring.outputs.to_list()[:count]]
    if not outputs:
        raise wiring.error(0, "the circuit has no output")
    circuit, literals = wiring.as_circuit(deadline)
    named = [*zip(outputs, literals, strict=False)]
    return Gates(circuit, inputs, named, literals[len(outputs) :]), warnings
