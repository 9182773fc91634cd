"""The list of global constraints, by which formula text finds them."""

from la_pregunta.constraints.all_different import AllDifferent
from la_pregunta.constraints.all_different_except import AllDifferentExcept
from la_pregunta.constraints.circuit import HamiltonianCircuit
from la_pregunta.constraints.connected import Connected
from la_pregunta.constraints.constraint import Constraint
from la_pregunta.constraints.loop import Loop
from la_pregunta.constraints.runs import Runs
from la_pregunta.constraints.table import Table

CONSTRAINTS: tuple[type[Constraint], ...] = (
    AllDifferent,
    AllDifferentExcept,
    HamiltonianCircuit,
    Connected,
    Loop,
    Runs,
    Table,
)

CONSTRAINT_NAMED = {
    name: kind for kind in CONSTRAINTS for name in (kind.name, *kind.other_spellings)
}
