"""The list of all solvers. A solver's module is imported when it first runs."""

from __future__ import annotations

from la_pregunta.errors import UsageError, printable, suggestion
from la_pregunta.solvers.contract import SPECULATIVE
from la_pregunta.solvers.solver import Setting, SolverEntry

# For the component filter: exponential methods gain from every split, and a process costs.
_FINE = (12, 1 << 30)
_MEDIUM = (40, 32)
_COARSE = (2000, 4)


def _heuristic(
    name: str, summary: str, method: str, *settings: Setting, general: bool = True
) -> SolverEntry:
    return SolverEntry(
        name,
        summary,
        *settings,
        optimize=f"local_search.{method}",
        complete=False,
        general=general,
        parts=_MEDIUM,
    )


def _steps(default: str) -> Setting:
    return Setting("steps", 0, f"most moves; 0 is {default}")


_OPEN_STEPS = _steps("by size and time limit")
_TENURE = Setting("tenure", 0, "moves that a flipped variable stays tabu; 0 is v/5", high=10**9)
_RULE = Setting(
    "rule", "pessimistic", "when a clause is false", choices=("pessimistic", "optimistic")
)

_ALL = (
    SolverEntry(
        "auto",
        "measures the problem and picks the method",
        Setting(
            "cube-seconds", 2.0, "on a cluster, how long a cube runs unsplit", low=0.001, high=10**6
        ),
        decide="dispatch.deciding:decide",
        optimize="dispatch.optimizing:optimize",
        proves=True,
    ),
    SolverEntry(
        "brute-force",
        "tries every assignment, hundreds per instruction",
        decide="sat.brute_force:decide",
        optimize="sat.brute_force:optimize",
        parts=_FINE,
    ),
    SolverEntry(
        "two-sat",
        "linear time by strongly connected components; two literals per clause at most",
        decide="sat.two_sat:decide",
        proves=True,
    ),
    SolverEntry(
        "dpll",
        "unit propagation, pure literals, branching and backtracking",
        Setting("branching", "informed", "how to pick a literal", choices=("informed", "random")),
        decide="sat.dpll:decide",
        proves=True,
        parts=_FINE,
    ),
    SolverEntry(
        "propagation",
        "unit propagation and guesses without backtracking; decides Horn clauses",
        decide="sat.propagation:decide",
        general=False,
        proves=True,  # by the empty clause alone
    ),
    SolverEntry(
        "parity",
        "Gaussian elimination on the xor constraints that it finds",
        decide="sat.parity.search:decide",
        general=False,
        proves=True,
    ),
    SolverEntry(
        "decoding",
        "eliminates the xors, and guesses the variables that stay free as they lean",
        decide="sat.parity.decoding:decide",
        complete=False,
        general=False,
    ),
    SolverEntry(
        "symmetry",
        "finds interchangeable variables, and searches only one of each kind of assignment",
        Setting(SPECULATIVE, False, "give up unless symmetries move most variables"),
        decide="sat.symmetry.search:decide",
        proves=True,
        in_child=True,
    ),
    SolverEntry(
        "counting",
        "refutes pigeonhole arguments by matching demands to limits",
        Setting("stated", False, "use only the limits that the input states as cardinalities"),
        decide="sat.pigeonhole.argument:decide",
        general=False,
        proves=True,
    ),
    SolverEntry(
        "sweep",
        "merges the gates that it proves equal; for comparing circuits",
        Setting(SPECULATIVE, False, "give up unless this compares circuits whose gates merge"),
        decide="sat.sweep.search:decide",
        proves=True,
    ),
    SolverEntry(
        "lookahead",
        "DPLL that probes literals before it branches",
        Setting("candidates", 0, "variables probed at each node; 0 is by size", high=100_000),
        decide="sat.lookahead.search:decide",
        proves=True,
        parts=_MEDIUM,
    ),
    SolverEntry(
        "cdcl",
        "compact conflict-driven clause learning, with no hand-over cost",
        Setting("decay", 0.95, "how slowly old conflicts are forgotten", low=0.5, high=0.999),
        decide="sat.cdcl.search:decide",
        proves=True,
        parts=_MEDIUM,
    ),
    SolverEntry(
        "cadical",
        "CaDiCaL 3, in a child process",
        decide="external.industrial:cadical",
        in_child=True,
        proves=True,
        parts=_COARSE,
    ),
    SolverEntry(
        "kissat",
        "Kissat 4, in a child process",
        Setting(
            "mode",
            "default",
            "the others simplify less",
            choices=("default", "light", "stable"),
        ),
        decide="external.industrial:kissat",
        in_child=True,
        parts=_COARSE,
    ),
    SolverEntry(
        "cryptominisat",
        "CryptoMiniSat, which reasons about parity as it searches, in a child process",
        decide="external.industrial:cryptominisat",
        in_child=True,
        parts=_COARSE,
    ),
    SolverEntry(
        "branch-and-bound",
        "depth-first MAX-SAT search with the lower bounds of MaxSatz",
        optimize="maxsat.branch_and_bound:optimize",
        parts=_FINE,
    ),
    SolverEntry(
        "semidefinite",
        "branch and bound with semidefinite bounds; soft clauses of two literals at most",
        optimize="maxsat.semidefinite:optimize",
        general=False,
        parts=_FINE,
    ),
    SolverEntry(
        "lexicographic",
        "one incremental search, for an objective that is a single number",
        optimize="maxsat.lexicographic:optimize",
        general=False,
    ),
    SolverEntry(
        "core-guided",
        "RC2 with stratification, in a child process",
        optimize="external.core_guided:optimize",
        in_child=True,
        parts=_COARSE,
    ),
    SolverEntry(
        "highs",
        "the integer programming of HiGHS, in a child process",
        optimize="external.highs:optimize",
        in_child=True,
        parts=_COARSE,
    ),
    SolverEntry(
        "sample",
        "tries random assignments, 64 at a time",
        Setting("rounds", 1000, "how many times 64", low=1),
        decide="local_search.sample:decide",
        complete=False,
    ),
    SolverEntry(
        "values",
        "tabu search with weights, where each item takes one value and values clash in pairs",
        _OPEN_STEPS,
        decide="local_search.values:decide",
        complete=False,
        general=False,
    ),
    _heuristic("greedy", "makes the most frequent literal true, again and again", "greedy:greedy"),
    _heuristic("hill-climb", "greedy, then the best flip while it improves", "tabu:hill_climb"),
    _heuristic(
        "tabu",
        "greedy, then the best flip that is not tabu",
        "tabu:tabu",
        _TENURE,
        _steps("3v, and at least 150"),
        Setting("patience", 0, "most moves without a new best; 0 is v/2, and at least 25"),
    ),
    _heuristic(
        "multi-tabu",
        "tabu from several random starts",
        "tabu:multi_tabu",
        Setting("starts", 50, "how many starts", low=1),
        _TENURE,
        _steps("v per start, and at least 50"),
    ),
    _heuristic(
        "walksat",
        "flips a variable of a broken clause, greedily or by noise",
        "walksat:walksat",
        Setting("pick", "noise", "how to pick the variable", choices=("noise", "novelty")),
        Setting("noise", 0.55, "how often not to take the best", high=1),
        _OPEN_STEPS,
    ),
    _heuristic(
        "probsat",
        "flips a variable of a broken clause, less likely the more it breaks",
        "walksat:probsat",
        Setting("cb", 0.0, "how steeply breaks lower the odds; 0 is by clause length", high=20),
        _OPEN_STEPS,
    ),
    _heuristic(
        "tabu3",
        "tabu search over true, false and undefined",
        "tabu3:tabu3",
        _RULE,
        Setting("tenure", 0, "least moves that a variable stays tabu; 0 is by size", high=10**9),
        Setting("undefined", 2, "most undefined variables", high=20),
        Setting("interval", 1000, "moves between exact completions", low=1),
        _OPEN_STEPS,
    ),
    _heuristic(
        "walksat3",
        "Novelty over true, false and undefined, completed by WalkSAT",
        "walksat3:walksat3",
        _RULE,
        Setting("noise", 0.55, "how often to take the second best", high=1),
        Setting("undefine", 0.01, "how often a move makes a variable undefined", high=1),
        _OPEN_STEPS,
    ),
    _heuristic(
        "genetic",
        "the better half of a population breeds the other",
        "genetic:genetic",
        Setting("population", 10, "how many chromosomes", low=4, high=100_000),
        Setting("generations", 0, "most generations; 0 is by size and time limit"),
        Setting("mutation", 0.1, "the chance of each bit of a child to flip", high=1),
        Setting("tabu", True, "improve each child by a short tabu search"),
        Setting("tabu-steps", 0, "the moves of that search; 0 is 30v"),
    ),
    _heuristic(
        "adaptive",
        "tabu search that swings about the edge of feasibility",
        "adaptive:adaptive",
        Setting("rise", 0.9, "added to the objective's weight after a feasible move", high=1000),
        Setting("fall", 0.35, "taken from it after an infeasible one", high=1000),
        Setting("min-tenure", 10, "the shortest tenure", high=10**6),
        Setting("max-tenure", 15, "the longest tenure", high=10**6),
        Setting("growth", 0.003, "added to a broken clause's weight at each move", high=1),
        Setting("ceiling", 4.0, "the clause weight at which all are halved", low=1, high=1000),
        Setting("restart", 5.0, "moves without a new best, per variable and literal", low=0.01),
        _OPEN_STEPS,
    ),
    _heuristic(
        "weighting",
        "flips under clause weights that grow where it is stuck",
        "weighting:weighting",
        Setting("samples", 25, "improving flips that are compared", low=1, high=10**6),
        Setting("hard-step", 1, "growth of a hard clause, in average soft ones", low=1, high=10**4),
        Setting(
            "ceiling", 0, "how far a soft clause may grow; 0 is 3 and 1000 in turn", high=10**4
        ),
        _OPEN_STEPS,
    ),
    _heuristic(
        "repair",
        "moves by short CDCL searches, for tight hard clauses",
        "repair:repair",
        _OPEN_STEPS,
    ),
    _heuristic(
        "neighbourhoods",
        "searches around the best assignment by clause learning under a bound on the cost",
        "neighbourhoods:neighbourhoods",
        _OPEN_STEPS,
    ),
    _heuristic(
        "cover", "row weighting, for set cover", "set_cover:cover", _OPEN_STEPS, general=False
    ),
    _heuristic(
        "swaps",
        "tabu swaps and vertex penalties, for stable sets",
        "stable_set:swaps",
        _OPEN_STEPS,
        general=False,
    ),
)
SOLVERS = {solver.name: solver for solver in _ALL}


def find_solver(name: str) -> SolverEntry:
    if name not in SOLVERS:
        shown = printable(str(name))
        raise UsageError(
            f"there is no solver {shown}.{suggestion(shown, SOLVERS)} "
            f"The solvers are {', '.join(SOLVERS)}."
        )
    return SOLVERS[name]
