"""Answers one question, and keeps what each step on the way to the answer did."""

from __future__ import annotations

from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.cnf.lowering import gates_into_dag
from la_pregunta.cnf.tseitin import Encoder
from la_pregunta.deadline import Deadline
from la_pregunta.errors import InternalError, UsageError
from la_pregunta.expr.builders import any_of, variable
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, from_source
from la_pregunta.expr.source import Source
from la_pregunta.problems.goal import FormulaGoal, Goal
from la_pregunta.problems.posing import goal_of, usual_question
from la_pregunta.problems.subject import Subject, notation_of
from la_pregunta.questions.deciding.decide import search_once
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import FOUND, NONE, UNKNOWN, Gates, Problem
from la_pregunta.solvers.sat.two_sat import completed_components
from la_pregunta.working.normal_forms import Derivation, normal_forms
from la_pregunta.working.search_tree import Event, Resolvent, search_events, short_refutation

MOST_CLAUSES = 200  # that are shown, with a search over them
MOST_VARIABLES = 200
MOST_SHOWN = 150  # lines of a search or a refutation


class Work:
    """What `steps` shows: the normal forms, the clauses, a search, and the answer.

    A part that is too long to show is left empty. Variables count from 1, the user's own first.
    Pickles hold the attributes.
    """

    def __init__(
        self, subject: Subject, question: str | None, solver: str | None, deadline: Deadline
    ) -> None:
        if question not in (None, "falsify", "satisfy"):
            raise UsageError("steps shows the work of falsify or of satisfy")
        if solver not in (None, "auto", "two-sat", "dpll"):
            raise UsageError("steps shows the search of two-sat or of dpll")
        self.notation = notation_of([subject])
        self.question = question or usual_question(subject).replace("optimize", "satisfy")
        goal = goal_of(subject, self.question == "satisfy", None)
        problem = goal.encode(deadline)
        options = {"solver": solver or "auto", "timeout": deadline.remaining, "jobs": 1}
        self.answer = search_once(Request(self.question, options), goal, problem)  # type: ignore[arg-type]
        self.clauses = problem.clauses
        self.derivations: list[Derivation] = []
        self.names: list[str] = []  # of the variables of the clauses
        self.helpers: dict[str, Formula] = {}  # what each helper variable stands for
        self.method: str | None = None  # of the search that is shown
        self.components: list[list[int]] = []
        self.events: list[Event] = []
        self.values: bytes | None = None  # which that search has found
        self.has_ended = False
        self.refutation: list[Resolvent] | None = None
        if isinstance(goal, FormulaGoal):
            self.derivations = normal_forms(goal.source, goal.wanted)
        if self.clauses.count <= MOST_CLAUSES and self.clauses.variable_count <= MOST_VARIABLES:
            self._name_variables(goal, problem, deadline)
            self._search(goal, solver, deadline)

    @property
    def target(self) -> Formula | None:
        """The formula that is to be made true, if it is short enough to show."""
        return self.derivations[0].start if self.derivations else None

    @property
    def is_search_cut(self) -> bool:
        return len(self.events) > MOST_SHOWN or not self.has_ended

    def literal(self, literal: int) -> Formula:
        atom = variable(self.names[abs(literal) - 1])
        return atom if literal > 0 else ~atom

    def clause(self, literals: list[int] | tuple[int, ...]) -> Formula:
        return any_of([self.literal(literal) for literal in literals])

    def _name_variables(self, goal: Goal, problem: Problem, deadline: Deadline) -> None:
        """Names the helpers h1, h2 and so on, or with other letters if the user has those."""
        vocabulary = goal.vocabulary
        self.names = list(vocabulary.names or (f"x{v + 1}" for v in range(vocabulary.count)))
        count = self.clauses.variable_count - len(self.names)
        prefix = next(
            letters
            for length in range(1, MOST_VARIABLES)
            for letters in ("h" * length, "g" * length, "k" * length)
            if {f"{letters}{i + 1}" for i in range(count)}.isdisjoint(self.names)
        )
        self.names += [f"{prefix}{i + 1}" for i in range(count)]
        if count and problem.gates and isinstance(goal, FormulaGoal):
            self._explain_helpers(goal, problem.gates, deadline)

    def _explain_helpers(self, goal: FormulaGoal, gates: Gates, deadline: Deadline) -> None:
        """Tells each helper as the part of the user's formula that it is, or else by its gates."""
        encoder = Encoder(gates.circuit, [gates.goal], deadline)
        encoder.require(gates.goal)
        gate_of = dict(sorted(encoder.helper_gates().items()))
        dag, literals = goal.source.dag, goal.lowered(deadline)[1].to_list()
        node_of = {literals[node]: node for node in reversed(range(dag.size))}
        plain = Dag()
        inputs = self.names[: gates.circuit.variable_count]
        nodes = gates_into_dag(gates.circuit, inputs, list(gate_of.values()), plain)
        flipped = set()
        for (helper, gate), node in zip(gate_of.items(), nodes, strict=True):
            own = min(node_of.get(gate, dag.size), node_of.get(gate ^ 1, dag.size))
            source = goal.source.line(own) if own < dag.size else Source(plain, node)
            if own < dag.size and literals[own] != gate:
                flipped.add(helper)
            self.helpers[self.names[helper - 1]] = from_source(source)
        # A helper for a negated part changes its sign, so that it stands for the part as written.
        signed = ClauseSet(self.clauses.variable_count)
        for clause in self.clauses:
            signed.add([-x if abs(x) in flipped else x for x in clause])
        self.clauses = signed

    def _search(self, goal: Goal, solver: str | None, deadline: Deadline) -> None:
        clauses = self.clauses
        if clauses.longest <= 2 and solver != "dpll":
            self.method, self.has_ended = "two-sat", True
            self.components, self.values = completed_components(clauses, deadline)
        else:
            self.method = "dpll"
            self.events, verdict = search_events(clauses, deadline)
            self.has_ended, self.values = verdict is not None, verdict.values if verdict else None
        status = FOUND if self.values is not None else NONE
        if self.has_ended and self.answer.status not in (status, UNKNOWN):
            raise InternalError(f"{self.method} and {self.answer.solver} disagree")
        if self.values is not None:  # so that the answer is the one that the reader saw found
            self.answer._values = goal.checked(self.values, self.method)
        elif self.has_ended:
            self.refutation = short_refutation(clauses, deadline)
