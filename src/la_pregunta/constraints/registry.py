"""The list of global constraints, by which formula text finds them."""

from la_pregunta.constraints.all_different import AllDifferent
from la_pregunta.constraints.constraint import Constraint

CONSTRAINTS: tuple[type[Constraint], ...] = (AllDifferent,)

CONSTRAINT_NAMED = {
    name: kind for kind in CONSTRAINTS for name in (kind.name, *kind.other_spellings)
}
