"""The Karnaugh map of a formula, with the groups of its minimal form."""

from __future__ import annotations

from la_pregunta.deadline import Deadline
from la_pregunta.errors import UsageError, printable
from la_pregunta.expr.formula import Formula
from la_pregunta.problems.reading import Input, Reader
from la_pregunta.problems.subject import formula_of
from la_pregunta.questions.forms.simplify import free_rows, minimize
from la_pregunta.questions.forms.table import truth_columns, with_dont_cares
from la_pregunta.report.karnaugh import Grid, map_text
from la_pregunta.report.karnaugh_picture import map_scene
from la_pregunta.report.scene import Scene, scene_svg

_FEWEST_VARIABLES, _MOST_VARIABLES = 2, 6


def karnaugh_map(
    formula: Input, *, form: str = "dnf", dont_care: Input | None = None, notation: str = "auto"
) -> KarnaughMap:
    """For two to six variables. The form "dnf" rings the ones, and "cnf" the zeros."""
    given = [formula] if dont_care is None else [formula, dont_care]
    function, *free = map(formula_of, Reader(notation=notation).subjects(given))
    return KarnaughMap(function, free[0] if free else None, form, Deadline())


class KarnaughMap:
    """What `karnaugh_map` returns. It prints as text, and shows as a picture in a notebook."""

    def __init__(
        self, formula: Formula, dont_care: Formula | None, form: str, deadline: Deadline
    ) -> None:
        both = formula & free_rows(formula, dont_care)
        names, source = both.variables, both._flat()
        if source.dag.has_values():
            raise UsageError("a Karnaugh map is for Boolean names, without numbers or comparisons")
        if not _FEWEST_VARIABLES <= len(names) <= _MOST_VARIABLES:
            raise UsageError(
                f"a Karnaugh map is for two to six variables, and this has {len(names)}"
            )
        self.minimal_form = result = minimize(formula, dont_care, form, deadline)
        values = with_dont_cares(
            *truth_columns(both, [*source.dag.node(source.root)[1:]], deadline)
        )
        numbers = range(1, len(names) + 1)
        terms = [
            (
                result._written(term).to_text(),
                "".join("1" if v in cube else "0" if -v in cube else "-" for v in numbers),
            )
            for term, cube, _ in result._terms()
        ]
        self._grid = Grid(names, values, terms)

    def to_svg(self) -> str:
        return "".join(scene_svg(self._scene()))

    def _scene(self) -> Scene:
        return map_scene(self._grid, printable(str(self.minimal_form)))

    def __str__(self) -> str:
        return "".join(map_text(self._grid)) + printable(str(self.minimal_form))

    def __repr__(self) -> str:
        return f"<KarnaughMap of {self.minimal_form.formula._text(200)}>"

    _repr_svg_ = to_svg
