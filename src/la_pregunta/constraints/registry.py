"""The list of global constraints, by which formula text finds them."""

from la_pregunta.constraints.all_different import AllDifferent
from la_pregunta.constraints.circuit import HamiltonianCircuit
from la_pregunta.constraints.connected import Connected
from la_pregunta.constraints.constraint import Constraint
from la_pregunta.constraints.loop import Loop

CONSTRAINTS: tuple[type[Constraint], ...] = (
    AllDifferent,
    Connected,
    HamiltonianCircuit,
    Loop,
)

CONSTRAINT_NAMED = {
    name: kind for kind in CONSTRAINTS for name in (kind.name, *kind.other_spellings)
}
