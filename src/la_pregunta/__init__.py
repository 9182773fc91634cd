"""Is there an assignment that makes this Boolean formula false?

>>> import la_pregunta as lp
>>> lp.falsify("p | ~q").assignment
{'p': False, 'q': True}

The names in `__all__` are the public interface; the subpackages are private. A name's module is
imported when the name is first used, so a short question pays for nothing that it does not need.
"""

from la_pregunta.version import VERSION as __version__

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.cnf.clause_list import Cnf
    from la_pregunta.errors import (
        Error,
        FileError,
        InternalError,
        LimitError,
        ParseError,
        UnknownError,
        UsageError,
    )
    from la_pregunta.expr.builders import (
        all_of,
        any_of,
        at_least,
        at_most,
        exactly,
        ite,
        variable,
        variables,
    )
    from la_pregunta.expr.formula import Formula
    from la_pregunta.questions.answer import Answer
    from la_pregunta.questions.catalogue import list_solvers
    from la_pregunta.questions.decide import entails, equivalent, falsify, satisfy, to_cnf, valid
    from la_pregunta.questions.optimization import Optimization
    from la_pregunta.questions.optimize import optimize
    from la_pregunta.questions.priced import Wish
    from la_pregunta.questions.reading import parse, read

_HOMES = {
    "cnf.clause_list": "Cnf",
    "errors": "Error FileError InternalError LimitError ParseError UnknownError UsageError",
    "expr.builders": "all_of any_of at_least at_most exactly ite variable variables",
    "expr.formula": "Formula",
    "questions.answer": "Answer",
    "questions.catalogue": "list_solvers",
    "questions.decide": "entails equivalent falsify satisfy to_cnf valid",
    "questions.optimization": "Optimization",
    "questions.optimize": "optimize",
    "questions.priced": "Wish",
    "questions.reading": "parse read",
}

__all__ = [
    "Answer",
    "Cnf",
    "Error",
    "FileError",
    "Formula",
    "InternalError",
    "LimitError",
    "Optimization",
    "ParseError",
    "UnknownError",
    "UsageError",
    "Wish",
    "__version__",
    "all_of",
    "any_of",
    "at_least",
    "at_most",
    "entails",
    "equivalent",
    "exactly",
    "falsify",
    "ite",
    "list_solvers",
    "optimize",
    "parse",
    "read",
    "satisfy",
    "to_cnf",
    "valid",
    "variable",
    "variables",
]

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
