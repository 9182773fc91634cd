"""What the dispatcher knows about a problem. Each thing is measured when a rule first asks."""

from __future__ import annotations

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.solvers.contract import Problem, Run

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.cnf.shape import Shape

# The clauses per variable from which random clauses of each length have no solution.
_THRESHOLDS = {3: 4.267, 4: 9.931, 5: 21.117, 6: 43.37, 7: 87.79}
_RANDOM_UNEVENNESS = (0.5, 2)  # it is 1 for random clauses
_MOST_RANDOM_PARITY_SHARE = 0.1
_SOME_PARITY_SHARE = 0.02
_NEARLY_ALL_PARITY_SHARE = 0.8
_UNIFORM_SHARE = 0.9  # of the clauses, that are equally long
_SMALL_TREE_VARIABLES = 1000  # for clauses of two literals; fewer for longer ones


def has_one_core(problem: Measurements) -> bool:
    return problem.cores == 1


def has_more_cores(problem: Measurements) -> bool:
    return problem.cores > 1


def is_partly_parity(problem: Measurements) -> bool:
    return _SOME_PARITY_SHARE < problem.parity_share <= _NEARLY_ALL_PARITY_SHARE


def is_nearly_all_parity(problem: Measurements) -> bool:
    return problem.parity_share > _NEARLY_ALL_PARITY_SHARE


class Measurements:
    """Answers the questions that the conditions of rules ask about one problem."""

    optimizes = False
    may_start_children = True

    def __init__(self, problem: Problem, run: Run) -> None:
        self.run = run
        self.given = problem  # before the rules simplified it
        self.move_on_to(problem)

    def move_on_to(self, problem: Problem) -> None:
        self.problem = problem
        self._shape: Shape | None = None
        self._parity_share: float | None = None

    @property
    def cores(self) -> int:
        return self.run.jobs + self.run.is_beside_kissat

    @property
    def clauses(self) -> ClauseSet:
        return self.problem.clauses

    @property
    def gate_count(self) -> int:
        return self.problem.gates.circuit.size if self.problem.gates else 0

    @property
    def enumeration_bits(self) -> int:
        """The logarithm of the gate evaluations that trying all assignments would take."""
        gates = self.problem.gates
        variables = gates.circuit.variable_count if gates else self.clauses.variable_count
        return variables + (self.gate_count or self.clauses.literal_count).bit_length()

    @property
    def shape(self) -> Shape:
        if self._shape is None:
            from la_pregunta.cnf.shape import Shape

            self._shape = Shape(self.clauses)
            self.run.statistics["unevenness"] = round(self._shape.unevenness, 2)
        return self._shape

    @property
    def parity_share(self) -> float:
        """The share of the clauses of three literals or more that spell out xor constraints."""
        if self._parity_share is None:
            from la_pregunta.cnf.shape import Shape
            from la_pregunta.cnf.xors import recover_xors

            others = Shape(recover_xors(self.clauses, self.run.deadline)[1])
            rest, whole = (
                sum(s.lengths.values()) - s.lengths.get(2, 0) for s in (others, self.shape)
            )
            self._parity_share = 1 - rest / whole if whole else 0.0
            self.run.statistics["parity share"] = round(self._parity_share, 3)
        return self._parity_share

    @property
    def compares_circuits(self) -> bool:
        """Whether the gates compare the outputs of two circuits. No clause is written for this."""
        from la_pregunta.cnf.cones import compared_outputs

        gates = self.problem.gates
        return gates is not None and bool(compared_outputs(gates.circuit, gates.goal))

    @property
    def states_only_xors(self) -> bool:
        from la_pregunta.cnf.xors import stated_xors

        gates = self.problem.gates
        if gates is None:
            return False
        rows, _, is_whole = stated_xors(gates.circuit, gates.goal)
        return is_whole and rows.longest > 2

    @property
    def may_count(self) -> bool:
        """Whether a pigeonhole argument may apply: it needs clauses of two lengths, or counts."""
        return len(self.shape.lengths) > 1 or self.states_counts

    @property
    def states_counts(self) -> bool:
        return bool(self.problem.gates and self.problem.gates.circuit.counts)

    @property
    def is_puzzle(self) -> bool:
        """Whether it states counts or global constraints, whose gates propagate well."""
        gates = self.problem.gates
        return self.states_counts or bool(gates and gates.circuit.has_constraints)

    @property
    def looks_random(self) -> bool:
        """Whether the clauses are uniform, and use their variables as evenly as chance would."""
        low, high = _RANDOM_UNEVENNESS
        return (
            self.is_uniform
            and low < self.shape.unevenness < high
            and self.parity_share < _MOST_RANDOM_PARITY_SHARE
        )

    @property
    def is_uniform(self) -> bool:
        """Whether nearly all clauses are equally long, and not binary."""
        lengths = self.shape.lengths
        usual = max(lengths, key=lengths.__getitem__, default=0)
        return usual > 2 and lengths[usual] >= _UNIFORM_SHARE * sum(lengths.values())

    @property
    def tree_is_small(self) -> bool:
        """Whether a look-ahead tree on random clauses would have only some millions of nodes."""
        lengths = self.shape.lengths
        length = max(lengths, key=lengths.__getitem__)
        threshold = _THRESHOLDS.get(length, 0.69 * 2.0 ** min(length, 60))
        excess = max(1.0, sum(lengths.values()) / self.shape.variables / threshold)
        effective_variables = self.shape.variables / excess ** (1.5 / (length - 2))
        return bool(effective_variables < _SMALL_TREE_VARIABLES / (length - 1))
