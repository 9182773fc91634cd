"""The public circuit diagram."""

from __future__ import annotations

from typing import Any

from la_pregunta.deadline import Deadline
from la_pregunta.errors import UsageError, warn_in_python
from la_pregunta.expr.builders import variable
from la_pregunta.expr.formula import Formula, from_source
from la_pregunta.problems.netlist import Netlist
from la_pregunta.problems.reading import Input, Reader, Warn
from la_pregunta.problems.subject import Subject, has_conditions
from la_pregunta.questions.forms.form import Form
from la_pregunta.questions.forms.function import functions_of
from la_pregunta.questions.forms.simplify import minimize, with_dont_care
from la_pregunta.report.document import WRITERS, Grid, Words
from la_pregunta.report.minimal_forms import gate_stem
from la_pregunta.report.pictures.gates import gates_scene
from la_pregunta.report.pictures.renderer import svg_of
from la_pregunta.report.pictures.scene import Scene
from la_pregunta.report.working.function_words import name_word, names_words
from la_pregunta.working.gates import GateCircuit, gate_circuit


def gate_diagram(
    formula: Input,
    *,
    form: str | None = None,
    dont_care: Input | None = None,
    timeout: float | None = None,
    notation: str = "auto",
) -> GateDiagram:
    """Draws the circuit of the formula as it stands, or of a `form` that `minimal_form` has."""
    deadline = Deadline(timeout)
    reader = Reader(deadline, question="draw", notation=notation)
    return GateDiagram(_circuit(*with_dont_care(reader, formula, dont_care), form, deadline))


class GateDiagram:
    """What `gate_diagram` returns. It prints as a list of gates, and is a picture in a notebook."""

    def __init__(self, circuit: GateCircuit) -> None:
        self._circuit = circuit

    def to_svg(self) -> str:
        return svg_of(gates_scene(self._circuit))

    def to_dict(self) -> dict[str, Any]:
        """Gives the `inputs`, the `gates`, and for each of the `outputs` its gate or input."""
        inputs, gates, outputs = self._circuit
        stem = gate_stem([*inputs, *outputs])
        names = [*inputs, *(f"{stem}{place + 1}" for place in range(len(gates)))]
        return {
            "inputs": [*inputs],
            "gates": [
                {"name": name, "kind": kind, "operands": [names[wire] for wire in operands]}
                for name, (kind, operands) in zip(names[len(inputs) :], gates, strict=True)
            ],
            "outputs": {name: names[wire] for name, wire in outputs.items()},
        }

    def to_markdown(self) -> str:
        return self._written("markdown")

    def to_latex(self) -> str:
        return self._written("latex")

    def _written(self, form: str) -> str:
        content = self.to_dict()
        rows: list[list[Words]] = [
            [[name_word(own["name"])], [own["kind"].upper()], names_words(own["operands"])]
            for own in content["gates"]
        ]
        rows += [
            [[name_word(x)], ["output"], [name_word(own)]] for x, own in content["outputs"].items()
        ]
        return WRITERS[form]("standard").write([Grid([["wire"], ["is"], ["of"]], rows)])

    def __str__(self) -> str:
        return self._written("text").removesuffix("\n")

    def __repr__(self) -> str:
        count = len(self._circuit.gates)
        return f"<GateDiagram with {count} gate{'s' * (count != 1)}>"

    _repr_svg_ = to_svg


def circuit_scene(
    subject: Subject,
    dont_care: Formula | None,
    form: str | None,
    deadline: Deadline,
    warn: Warn = warn_in_python,
) -> Scene:
    return gates_scene(_circuit(subject, dont_care, form, deadline, warn))


def _circuit(
    subject: Subject,
    dont_care: Formula | None,
    form: str | None,
    deadline: Deadline,
    warn: Warn = warn_in_python,
) -> GateCircuit:
    if form is None and dont_care is not None:
        raise UsageError("don't-cares change a circuit only together with a form, such as dnf")
    if form is None and has_conditions(subject):
        from la_pregunta.problems.conditions.tests import with_free_rows

        subject = from_source(with_free_rows(subject, None, deadline))
    functions = functions_of(subject, dont_care)
    formulas = [function.formula for function in functions]
    has_lost_ors = form is None and isinstance(subject, Netlist) and not subject._formulas
    if form is not None:
        formulas = [*minimize(subject, dont_care, form, deadline, warn).formulas.values()]
    elif isinstance(subject, Netlist) and subject._pla and subject._pla.on:
        atoms = {name: variable(name) for name in subject.inputs}
        formulas = [
            *Form("dnf", subject._pla.on, atoms, [*subject.outputs], "standard").formulas.values()
        ]
        has_lost_ors = False
    outputs = {own.name: formula for own, formula in zip(functions, formulas, strict=True)}
    inputs = [name for function in functions for name in function.inputs]
    return gate_circuit(outputs, inputs, has_lost_ors)
