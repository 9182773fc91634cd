"""One entry of the registry: a solver's abilities and settings as data, and how to start it."""

from __future__ import annotations

from la_pregunta.errors import UsageError, printable, suggestion
from la_pregunta.solvers.contract import (
    FOUND,
    NONE,
    UNKNOWN,
    Bounds,
    Method,
    Problem,
    Run,
    Search,
    Verdict,
)
from la_pregunta.solvers.wrappers import timed, until_closed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import Any

    from la_pregunta.cnf.components import Part

_FEW_NAMES = 30
_SWITCH = {"true": True, "on": True, "yes": True, "1": True}
_SWITCH |= {"false": False, "off": False, "no": False, "0": False}


class Setting:
    """One tunable value of a solver. Its type is that of its default."""

    __slots__ = ("choices", "default", "help", "high", "low", "name")

    def __init__(
        self,
        name: str,
        default: bool | float | str,
        help: str,
        *,
        low: float = 0,
        high: float = 10**18,
        choices: tuple[str, ...] = (),
    ) -> None:
        self.name = name
        self.default = default
        self.help = help
        self.low = low
        self.high = high
        self.choices = choices

    @property
    def allowed(self) -> str:
        if isinstance(self.default, bool):
            return "true or false"
        if self.choices:
            return " or ".join(self.choices)
        kind = "a whole number" if isinstance(self.default, int) else "a number"
        return f"{kind} from {self.low}" + (f" to {self.high}" if self.high < 10**18 else "")

    def read(self, given: object) -> bool | float | str:
        """Converts and checks a value from the command line or from Python."""
        text = str(given).lower()
        if isinstance(self.default, bool):
            if text in _SWITCH:
                return _SWITCH[text]
        elif isinstance(self.default, str):
            if text in self.choices:
                return text
        else:
            try:
                number = type(self.default)(text)
            except ValueError:
                pass
            else:
                if self.low <= number <= self.high:
                    return number
        raise UsageError(f"the setting {self.name} takes {self.allowed}, not {given!r}")


_COMPONENTS = Setting("components", True, "solve clauses that share no variable apart")


class SolverEntry:
    """Describes a solver, and starts its searches.

    `decide` and `optimize` name generator functions, as "module:function" under this package. A
    solver that only optimizes decides by looking for any assignment that breaks no clause. `parts`
    is the (part size, most parts) that the component filter aims at for this solver.
    """

    __slots__ = (
        "_defaults",
        "complete",
        "decide",
        "general",
        "in_child",
        "name",
        "optimize",
        "parts",
        "proves",
        "settings",
        "summary",
    )

    def __init__(
        self,
        name: str,
        summary: str,
        *settings: Setting,
        decide: str = "",
        optimize: str = "",
        complete: bool = True,
        general: bool = True,
        proves: bool = False,
        in_child: bool = False,
        parts: tuple[int, int] | None = None,
    ) -> None:
        self.name = name
        self.summary = summary
        self.settings = (*settings, _COMPONENTS) if parts else settings
        self._defaults: dict[str, Any] = {
            setting.name: setting.default for setting in self.settings
        }
        self.decide = decide
        self.optimize = optimize
        self.complete = complete  # it can prove that there is no assignment, or no cheaper one
        self.general = general  # it suits any input, and not only one structure
        self.proves = proves  # it can write that down as a DRAT proof
        self.in_child = in_child  # it starts a process
        self.parts = parts

    def read_settings(self, given: Mapping[str, object] | None = None) -> dict[str, Any]:
        """Returns all its settings: the given ones after a check, and the defaults of the rest."""
        values = self._defaults.copy()
        for key, value in (given or {}).items():
            if key in values and values[key] is value:
                continue
            name = str(key).replace("_", "-")
            if name not in values:
                known = f"its settings are {', '.join(values)}" if values else "it has none"
                message = f"{self.name} has no setting {printable(name)}; {known}."
                raise UsageError(message + suggestion(name, values))
            values[name] = next(s for s in self.settings if s.name == name).read(value)
        return values

    def deciding(self, problem: Problem, run: Run, reason: str, **settings: object) -> Search:
        """Runs the search, and puts this solver's name and the reason for it on the verdict."""
        run = self._own(run, settings)
        method = _method(self.decide) if self.decide else self._decide_by_optimizing
        if parts := self._parts(problem, run):
            from la_pregunta.solvers.runtime.components import decide_components

            verdict = yield from self._timed(decide_components(method, parts, problem, run), run)
        else:
            verdict = yield from self._timed(method(problem, run), run)
        verdict.solver = verdict.solver or self.name
        verdict.reason = verdict.reason or reason
        return verdict

    def optimizing(self, problem: Problem, run: Run, **settings: object) -> Search:
        if not self.optimize:
            raise UsageError(f"{self.name} cannot optimize; `la-pregunta solvers` shows which can")
        run = self._own(run, settings)
        if parts := self._parts(problem, run):
            from la_pregunta.solvers.runtime.components import optimize_components

            search = optimize_components(_method(self.optimize), parts, problem, run)
        else:
            search = _method(self.optimize)(problem, run)
        return (yield from self._timed(search, run))

    def _timed(self, search: Search, run: Run) -> Search:
        return search if self.name == "auto" else timed(search, run)

    def _own(self, run: Run, settings: Mapping[str, object]) -> Run:
        tried = run.statistics.setdefault("tried", [])
        if self.name != "auto" and self.name not in tried:
            tried.append(self.name)
        proof = run.proof.of(self.name) if run.proof and self.name != "auto" else run.proof
        return run.but(solver=self.name, settings=self.read_settings(settings), proof=proof)

    def _parts(self, problem: Problem, run: Run) -> list[Part]:
        if not (self.parts and run.settings["components"]) or run.proof:
            return []
        # Few names are better left whole, since a part has clauses but no gates.
        if problem.gates and problem.gates.circuit.variable_count <= _FEW_NAMES:
            return []
        from la_pregunta.cnf.components import split

        return split(problem.clauses, *self.parts, run.deadline)

    def _decide_by_optimizing(self, problem: Problem, run: Run) -> Search:
        bounds = Bounds()
        verdict = yield from until_closed(
            _method(self.optimize)(problem, run.but(bounds=bounds)), bounds
        )
        if bounds.values is not None:
            return Verdict(FOUND, bounds.values)
        if bounds.closed:
            return Verdict(NONE)
        return Verdict(UNKNOWN, reason=verdict.reason or f"{self.name} gave up")


_METHODS: dict[str, Method] = {}


def _method(path: str) -> Method:
    if path not in _METHODS:
        module, _, name = f"la_pregunta.solvers.{path}".partition(":")
        _METHODS[path] = getattr(__import__(module, fromlist=[name]), name)
    return _METHODS[path]
