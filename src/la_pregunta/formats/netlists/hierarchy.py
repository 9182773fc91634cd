"""Makes one flat wiring of models that use each other, by copying each where it is used."""

from __future__ import annotations

from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from cython import cfunc, int as i32
from cython.cimports.la_pregunta.formats.netlists.wiring import (
    AND,
    COVER,
    HEADER,
    INPUT,
    KIND,
    NEGATED,
    OPERAND_COUNT,
    OR,
    POSITION,
    Wiring,
)

from la_pregunta.deadline import Deadline
from la_pregunta.errors import printable


class Instance(NamedTuple):
    """A use of a model, and the wire that each of its ports is joined to."""

    position: int
    model: str
    ports: dict[str, int]


class Model:
    """Wires and cells, with the models that they use and the network of their don't-cares."""

    def __init__(self, name: str, position: int, wiring: Wiring) -> None:
        self.name = name
        self.position = position
        self.wiring = wiring
        self.instances: list[Instance] = []
        self.dont_cares: Model | None = None


def main_model(models: dict[str, Model]) -> tuple[Model, list[str]]:
    """The first model that no other uses, and warnings. Refuses models that use themselves."""
    uses = {name: [x.model for x in model.instances] for name, model in models.items()}
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        model = models[error.args[1][0]]
        message = f"the model {printable(model.name)} uses itself, in a cycle"
        raise model.wiring.error(model.position, message) from None
    used = {name for names in uses.values() for name in names}
    first, *rest = [name for name in models if name not in used]
    warning = f"the main model is {printable(first)}, which does not use"
    return models[first], [f"{warning} the model {printable(name)}" for name in rest[:1]]


def flatten(main: Model, models: dict[str, Model], deadline: Deadline) -> None:
    """Adds the models that `main` uses to its wiring, and its don't-cares as further outputs."""
    flat: Wiring = main.wiring
    own = [*range(flat.drivers.size if main.instances else 0)]
    pending = [(instance, own) for instance in main.instances]
    if main.dont_cares:
        wires = _add_dont_cares(flat, main.dont_cares)
        pending += [(instance, wires) for instance in main.dont_cares.instances]
    while pending:
        deadline.check()
        instance, outer = pending.pop()
        if instance.model not in models:
            message = f"the file has no model {printable(instance.model)}"
            raise flat.error(instance.position, message)
        model = models[instance.model]
        if model.dont_cares:
            raise flat.error(model.dont_cares.position, ".exdc is read only in the main model")
        wires = _add_instance(flat, model.wiring, instance, outer)
        pending += [(inner, wires) for inner in model.instances]


def _add_instance(flat: Wiring, part: Wiring, instance: Instance, outer: list[int]) -> list[int]:
    inputs = {part.name_of(wire): wire for wire in part.inputs.to_list()}
    outputs = {part.name_of(x >> 1): x >> 1 for x in part.outputs.to_list()}
    joined = {inputs[x]: outer[wire] for x, wire in instance.ports.items() if x in inputs}
    wires = _copy(flat, part, joined)
    for port, wire in instance.ports.items():
        if port not in inputs:
            if port not in outputs:
                message = f"the model {printable(instance.model)} has no port {printable(port)}"
                raise flat.error(instance.position, message)
            flat.drive(outer[wire], AND, False, instance.position)
            flat.add_operand(2 * wires[outputs[port]])
    return wires


def _add_dont_cares(flat: Wiring, network: Model) -> list[int]:
    """The network is joined to the inputs and the outputs by their names."""
    part: Wiring = network.wiring
    wire_named = {part.name_of(wire): wire for wire in range(part.drivers.size)}
    inputs = {flat.name_of(wire): wire for wire in flat.inputs.to_list()}
    outputs = [flat.name_of(x >> 1) for x in flat.outputs.to_list()]
    for name in {part.name_of(x >> 1) for x in part.outputs.to_list()} - set(outputs):
        raise flat.error(network.position, f"the model has no output {printable(name)}")
    if wire_named and wire_named.keys().isdisjoint(outputs):
        raise flat.error(network.position, "these don't-cares name no output of the model")
    wires = _copy(flat, part, {wire_named[x]: inputs[x] for x in inputs if x in wire_named})
    never = flat.new_wire(0, 0)
    flat.drive(never, OR, False, network.position)
    for name in outputs:
        has_some = name in wire_named and name not in inputs
        flat.outputs.push(2 * (wires[wire_named[name]] if has_some else never))
    return wires


def _copy(flat: Wiring, part: Wiring, joined: dict[int, int]) -> list[int]:
    """Copies the cells, and gives the new wire of each. `joined` has those of some inputs."""
    wires = [
        joined[x] if x in joined else flat.new_wire(part.spans[2 * x], part.spans[2 * x + 1])
        for x in range(part.drivers.size)
    ]
    for wire in range(part.drivers.size):
        if part.drivers.data[wire]:
            _copy_cell(flat, part, wire, wires)
    return wires


@cfunc
def _copy_cell(flat: Wiring, part: Wiring, wire: i32, wires: list[int]) -> i32:
    cell = part.cells.data + part.drivers.data[wire]
    if cell[KIND] == INPUT:
        return 0
    flat.drive(wires[wire], cell[KIND], cell[NEGATED] != 0, cell[POSITION])
    end: i32 = HEADER + cell[OPERAND_COUNT]
    for place in range(HEADER, end):
        flat.add_operand(2 * wires[cell[place] >> 1] + (cell[place] & 1))
    if cell[KIND] == COVER:
        for place in range(end, end + 1 + cell[end]):
            flat.cells.push(cell[place])
    return 0
