"""Is there an assignment that makes this Boolean formula false?

>>> import la_pregunta as lp
>>> lp.falsify("p | ~q").assignment
{'p': False, 'q': True}

The names in `__all__` are the public interface; the subpackages are private. A name's module is
imported when the name is first used, so a short question pays for nothing that it does not need.
"""

import sys

from la_pregunta.version import VERSION as __version__

TYPE_CHECKING = False
if TYPE_CHECKING:
    from importlib.machinery import ModuleSpec

    from la_pregunta.batches.running import batch
    from la_pregunta.cnf.clause_list import Cnf
    from la_pregunta.errors import (
        ClusterError,
        Error,
        FileError,
        InternalError,
        LimitError,
        ParseError,
        ReadingWarning,
        UnknownError,
        UsageError,
    )
    from la_pregunta.expr.arrays import integer_array, variable_array
    from la_pregunta.expr.builders import (
        all_different,
        all_of,
        any_of,
        at_least,
        at_most,
        choice,
        exactly,
        integer,
        ite,
        max_of,
        min_of,
        variable,
        variables,
    )
    from la_pregunta.expr.formula import Formula, Term, to_latex
    from la_pregunta.expr.source import Line
    from la_pregunta.expr.sympy_bridge import from_sympy, to_sympy
    from la_pregunta.problems.costs.goals import Wish
    from la_pregunta.problems.netlist import Netlist
    from la_pregunta.problems.reading import parse, read
    from la_pregunta.problems.subject import Optimization
    from la_pregunta.questions.answer import Answer
    from la_pregunta.questions.checking.check import Judgement, check
    from la_pregunta.questions.deciding.incremental import Solver
    from la_pregunta.questions.deciding.two_sat import TwoSat
    from la_pregunta.questions.forms.implication_graph import implication_graph
    from la_pregunta.questions.forms.minimal_form import MinimalForm
    from la_pregunta.questions.forms.simplify import minimal_form, simplify
    from la_pregunta.questions.forms.table import table
    from la_pregunta.questions.forms.to_cnf import to_cnf
    from la_pregunta.questions.functions import (
        backbone,
        count,
        entails,
        equivalent,
        falsify,
        optimize,
        satisfy,
        valid,
        why,
    )
    from la_pregunta.questions.list_solvers import list_solvers
    from la_pregunta.questions.solutions.conflict import Conflict
    from la_pregunta.questions.solutions.models import models
    from la_pregunta.report.working.karnaugh_map import KarnaughMap, karnaugh_map
    from la_pregunta.report.working.steps import Steps, steps
    from la_pregunta.report.working.truth_table import TruthTable, truth_table

_HOMES = {
    "batches.running": "batch",
    "cnf.clause_list": "Cnf",
    "errors": "ClusterError Error FileError InternalError LimitError ParseError "
    "ReadingWarning UnknownError UsageError",
    "expr.builders": "all_different all_of any_of at_least at_most choice exactly integer ite "
    "max_of min_of variable variables",
    "expr.arrays": "integer_array variable_array",
    "expr.source": "Line",
    "expr.sympy_bridge": "from_sympy to_sympy",
    "problems.netlist": "Netlist",
    "questions.forms.implication_graph": "implication_graph",
    "questions.deciding.incremental": "Solver",
    "questions.checking.check": "Judgement check",
    "questions.solutions.models": "models",
    "questions.forms.simplify": "minimal_form simplify",
    "questions.forms.minimal_form": "MinimalForm",
    "report.working.karnaugh_map": "KarnaughMap karnaugh_map",
    "report.working.truth_table": "TruthTable truth_table",
    "report.working.steps": "Steps steps",
    "questions.forms.table": "table",
    "questions.deciding.two_sat": "TwoSat",
    "questions.solutions.conflict": "Conflict",
    "questions.functions": "backbone count entails equivalent falsify optimize satisfy valid why",
    "expr.formula": "Formula Term to_latex",
    "questions.answer": "Answer",
    "questions.list_solvers": "list_solvers",
    "questions.forms.to_cnf": "to_cnf",
    "problems.subject": "Optimization",
    "problems.costs.goals": "Wish",
    "problems.reading": "parse read",
}

__all__ = [
    "Answer",
    "ClusterError",
    "Cnf",
    "Conflict",
    "Error",
    "FileError",
    "Formula",
    "InternalError",
    "Judgement",
    "KarnaughMap",
    "LimitError",
    "Line",
    "MinimalForm",
    "Netlist",
    "Optimization",
    "ParseError",
    "ReadingWarning",
    "Solver",
    "Steps",
    "Term",
    "TruthTable",
    "TwoSat",
    "UnknownError",
    "UsageError",
    "Wish",
    "__version__",
    "all_different",
    "all_of",
    "any_of",
    "at_least",
    "at_most",
    "backbone",
    "batch",
    "check",
    "choice",
    "count",
    "entails",
    "equivalent",
    "exactly",
    "falsify",
    "from_sympy",
    "implication_graph",
    "integer",
    "integer_array",
    "ite",
    "karnaugh_map",
    "list_solvers",
    "max_of",
    "min_of",
    "minimal_form",
    "models",
    "optimize",
    "parse",
    "read",
    "satisfy",
    "simplify",
    "steps",
    "table",
    "to_cnf",
    "to_latex",
    "to_sympy",
    "truth_table",
    "valid",
    "variable",
    "variable_array",
    "variables",
    "why",
]


class _MovedModuleFinder:
    """Opens old pickles. It loads `moved.py` only when a module of ours is missing."""

    def find_spec(self, name: str, path: object, target: object = None) -> "ModuleSpec | None":
        if not name.startswith(f"{__name__}.") or name == f"{__name__}.moved":
            return None
        from la_pregunta.moved import spec_of

        return spec_of(name)


sys.meta_path.append(_MovedModuleFinder())

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names.split():
                value = getattr(__import__(f"{__name__}.{module}", fromlist=[name]), name)
                globals()[name] = value
                return value
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
