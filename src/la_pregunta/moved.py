"""Modules that stored pickles name, and where their contents are now.

Python asks this finder last, so only for a module that has no file.
"""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from importlib.machinery import ModuleSpec
    from types import ModuleType

MOVED_MODULES = {
    "la_pregunta.expr.stored": "la_pregunta.expr.formula",
    "la_pregunta.problems.cost_goals": "la_pregunta.problems.costs.goals",
    "la_pregunta.questions.check": "la_pregunta.questions.checking.check",
    "la_pregunta.questions.incremental": "la_pregunta.questions.deciding.incremental",
    "la_pregunta.questions.judge": "la_pregunta.questions.checking.check",
    "la_pregunta.questions.minimal_form": "la_pregunta.questions.forms.minimal_form",
    "la_pregunta.questions.priced": "la_pregunta.problems.costs.goals",
    "la_pregunta.questions.two_sat": "la_pregunta.questions.deciding.two_sat",
    "la_pregunta.questions.why": "la_pregunta.questions.solutions.conflict",
}


class MovedModuleFinder:
    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if name not in MOVED_MODULES:
            return None
        from importlib.machinery import ModuleSpec

        return ModuleSpec(name, self)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        from importlib import import_module

        sys.modules[module.__name__] = import_module(MOVED_MODULES[module.__name__])


def install() -> None:
    sys.meta_path.append(MovedModuleFinder())
