"""Every solver, with what it can do as data. A solver's module is imported when it first runs."""

from __future__ import annotations

from la_pregunta.errors import UsageError, printable, suggestion
from la_pregunta.solvers.settings import Setting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping
    from typing import Any

    from la_pregunta.solvers.contract import Problem, Run, Search


class Solver:
    """`decide` names its generator function, as "module:function" under this package."""

    __slots__ = ("_functions", "complete", "decide", "name", "settings", "summary")

    def __init__(
        self,
        name: str,
        summary: str,
        *settings: Setting,
        decide: str = "",
        complete: bool = True,
    ) -> None:
        self.name = name
        self.summary = summary
        self.settings = settings
        self.decide = decide
        self.complete = complete  # it can prove that there is no assignment
        self._functions: dict[str, Callable[[Problem, Run], Search]] = {}

    def function(self, path: str) -> Callable[[Problem, Run], Search]:
        if path not in self._functions:
            module, _, name = path.partition(":")
            imported = __import__(f"la_pregunta.solvers.{module}", fromlist=[name])
            self._functions[path] = getattr(imported, name)
        return self._functions[path]

    def read_settings(self, given: Mapping[str, object] | None = None) -> dict[str, Any]:
        """All its settings: those given, checked, and the defaults of the rest."""
        values = {setting.name: setting.default for setting in self.settings}
        for key, value in (given or {}).items():
            name = str(key).replace("_", "-")
            if name not in values:
                known = f"its settings are {', '.join(values)}" if values else "it has none"
                message = f"{self.name} has no setting {printable(name)}; {known}."
                raise UsageError(message + suggestion(name, values))
            values[name] = next(s for s in self.settings if s.name == name).read(value)
        return values


SOLVERS = {
    solver.name: solver
    for solver in (
        Solver("auto", "measures the problem and picks the method", decide="dispatch:decide"),
        Solver(
            "brute-force",
            "tries every assignment, hundreds per instruction",
            decide="exact.brute_force:decide",
        ),
        Solver(
            "two-sat",
            "linear time by strongly connected components; two literals per clause at most",
            decide="exact.two_sat:decide",
        ),
        Solver(
            "dpll",
            "unit propagation, pure literals, branching and backtracking",
            Setting(
                "branching", "informed", "how to pick a literal", choices=("informed", "random")
            ),
            decide="exact.dpll:decide",
        ),
        Solver(
            "cdcl",
            "compact conflict-driven clause learning, with no hand-over cost",
            Setting("decay", 0.95, "how slowly old conflicts are forgotten", low=0.5, high=0.999),
            decide="exact.cdcl:decide",
        ),
        Solver("cadical", "CaDiCaL 3, in a child process", decide="exact.industrial:cadical"),
        Solver("kissat", "Kissat 4, in a child process", decide="exact.industrial:kissat"),
    )
}


def find_solver(name: str) -> Solver:
    if name not in SOLVERS:
        shown = printable(str(name))
        raise UsageError(
            f"there is no solver {shown}.{suggestion(shown, SOLVERS)} "
            f"The solvers are {', '.join(SOLVERS)}."
        )
    return SOLVERS[name]


def decide_with(name: str, problem: Problem, run: Run, reason: str, **settings: object) -> Search:
    """The named solver's search, with its name and the reason for choosing it on the verdict."""
    solver = SOLVERS[name]
    if not solver.decide:
        raise UsageError(f"{name} only serves optimize")
    own_run = run.with_settings(solver.read_settings(settings))
    if name != "auto":
        run.statistics.setdefault("tried", []).append(name)
    verdict = yield from solver.function(solver.decide)(problem, own_run)
    verdict.solver = verdict.solver or name
    verdict.reason = verdict.reason or reason
    return verdict
