"""Modules that stored pickles name, and where their contents are now.

Python asks the finder in `__init__.py` last, so only for a module that has no file.
"""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED_MODULES = {
    "la_pregunta.derivations.search_tree": "la_pregunta.working.search_tree",
    "la_pregunta.displays.tables": "la_pregunta.report.working.truth_table",
    "la_pregunta.displays.work": "la_pregunta.report.working.steps",
    "la_pregunta.expr.stored": "la_pregunta.expr.formula",
    "la_pregunta.problems.cost_goals": "la_pregunta.problems.costs.goals",
    "la_pregunta.questions.check": "la_pregunta.questions.checking.check",
    "la_pregunta.questions.forms.minimal_form": "la_pregunta.report.working.minimal_form",
    "la_pregunta.questions.incremental": "la_pregunta.questions.deciding.incremental",
    "la_pregunta.questions.judge": "la_pregunta.questions.checking.check",
    "la_pregunta.questions.minimal_form": "la_pregunta.report.working.minimal_form",
    "la_pregunta.questions.priced": "la_pregunta.problems.costs.goals",
    "la_pregunta.questions.two_sat": "la_pregunta.questions.deciding.two_sat",
    "la_pregunta.questions.why": "la_pregunta.questions.solutions.conflict",
    "la_pregunta.questions.work": "la_pregunta.working.steps",
    "la_pregunta.report.truth_table": "la_pregunta.working.truth_table",
}


class _Redirection(Loader):
    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED_MODULES[module.__name__])


def spec_of(name: str) -> ModuleSpec | None:
    """Tells Python how to import a moved module, or a package that is gone and held one."""
    if name in MOVED_MODULES:
        return ModuleSpec(name, _Redirection())
    if any(old.startswith(f"{name}.") for old in MOVED_MODULES):
        return ModuleSpec(name, None, is_package=True)
    return None
