"""A PLA as a circuit, so that every question can be asked about it."""

from __future__ import annotations

from la_pregunta.cnf.circuit import Circuit
from la_pregunta.formats.pla import Pla
from la_pregunta.problems.netlist import Netlist
from la_pregunta.solvers.minimization.extraction import gates_of


def netlist_of(pla: Pla) -> Netlist:
    circuit = Circuit(len(pla.inputs))
    free = gates_of(pla.dont_care, circuit)
    on, off = (plane and gates_of(plane, circuit) for plane in (pla.on, pla.off))
    if on and off:
        rest = [circuit.both(true ^ 1, false ^ 1) for true, false in zip(on, off, strict=True)]
        free = [*map(circuit.either, free, rest)]
    elif off:
        on = [circuit.both(false ^ 1, either ^ 1) for false, either in zip(off, free, strict=True)]
    assert on
    netlist = Netlist(circuit, pla.inputs, [*zip(pla.outputs, on, strict=True)])
    netlist._free, netlist._pla = free, pla
    return netlist
