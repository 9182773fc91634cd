"""Whether a claimed answer is right. An assignment is evaluated, and any other claim is solved."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from la_pregunta.cnf.checking import broken_clauses
from la_pregunta.cnf.clause_list import Cnf
from la_pregunta.errors import UsageError, printable
from la_pregunta.expr.formula import evaluate_under, to_source
from la_pregunta.expr.source import Line
from la_pregunta.formats.answers import Claim, read_claims
from la_pregunta.problems.costs.goals import CostGoal
from la_pregunta.problems.costs.objectives import cost_goal
from la_pregunta.problems.goal import Goal
from la_pregunta.problems.joining import as_one
from la_pregunta.problems.netlist import Netlist
from la_pregunta.problems.parts import Parts, parts_of, quoted_clause
from la_pregunta.problems.posing import (
    decision_goal,
    goal_of,
    sides_of_claim,
    usual_question,
)
from la_pregunta.problems.subject import Optimization, Subject, has_conditions, notes_of
from la_pregunta.problems.value_vocabulary import ValueVocabulary
from la_pregunta.problems.vocabulary import Assumptions, Vocabulary
from la_pregunta.questions.checking.claimed_values import (
    WrongAnswerError,
    assumed_values,
    claimed_assignment,
)
from la_pregunta.questions.deciding.decide import search_once
from la_pregunta.questions.deciding.optimize import Optimizer
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import FOUND

_OPPOSITES = {"satisfy": "falsify", "falsify": "satisfy", "valid": "satisfy"}


@dataclass
class Ruling:
    """What the check of an answer found. `is_right` is None if that could not be settled."""

    is_right: bool | None = True
    reason: str = ""
    broken: Sequence[Line] = ()
    cost: int | None = None
    objective: int | None = None


class Judge:
    """Checks the answer in `text`, which is to give the subjects the value of the request."""

    def __init__(self, request: Request, subjects: list[Subject], text: str) -> None:
        self.request, self.ruling = request, Ruling()
        if any(map(has_conditions, subjects)):
            from la_pregunta.questions.checking.program_answers import as_answered

            subjects = as_answered(subjects, text, request.deadline)
        self.subjects, self.subject = subjects, subjects[0]
        is_for_a_judge = "judge" in (notes_of(self.subject) or {})
        are_circuits = len(subjects) == 2 and all(isinstance(x, Netlist) for x in subjects)
        self.names = names = self._looked_at(
            self._goal("equiv" if are_circuits else "satisfy").vocabulary
        )
        if programs := [x for x in subjects if has_conditions(x)]:
            from la_pregunta.questions.checking.program_answers import read_program_claims

            language = to_source(programs[0]).dag.conditions()[0].language
            self.claims = read_program_claims(text, names, language)
        else:
            self.claims = read_claims(text, {*map(str, names)}, is_for_a_judge)
        self.claim = self.claims[0]
        self.question = self._question()
        self.goal = self._goal(self.question, request.assume)
        self.assumed = assumed_values(self.goal.assumed, self.goal.vocabulary)
        # A lone -1 is a judge's "none", or the one variable's literal. At most one is right.
        is_in_doubt = is_for_a_judge and self.goal.vocabulary.count == 1 and text.split() == ["-1"]
        if is_in_doubt and not self.assumed.get(1) and self.goal.is_met(bytes(2)):
            request.warn("-1 is taken for a literal; as a claim that there is none, it is wrong")
            self.claims = [Claim([("1", False)])]

    @cached_property
    def _whole(self) -> Subject:
        return as_one(self.subjects)

    def _looked_at(self, vocabulary: Vocabulary) -> list[Any]:
        """The variables of `over`, or else all."""
        if (over := self.request.over) is None:
            return vocabulary.own_names
        if isinstance(vocabulary, ValueVocabulary):
            return vocabulary.chosen_names(over)
        return [*map(vocabulary.key, vocabulary.projection(over))]

    def _question(self) -> str:
        claim, usual = self.claim, usual_question(self.subjects[-1])
        is_priced = claim.cost is not None or claim.status == "optimal"
        if claim.question in ("falsify", "valid", "equiv", "entails"):
            return claim.question
        if usual == "optimize" or is_priced:
            return "optimize"
        if claim.question not in (None, "satisfy", "optimize"):
            raise UsageError(f"check cannot judge an answer to {printable(str(claim.question))}")
        if usual == "entails" and claim.question != "satisfy":
            return "entails"
        return "satisfy" if self.request.value else "falsify"

    def _goal(self, question: str, assume: Assumptions | None = None) -> Goal:
        is_priced = len(self.subjects) == 1 and isinstance(self.subject, Optimization)
        if question == "optimize" or (is_priced and question == "satisfy"):
            return cost_goal(self._whole, assume)
        subjects = self.subjects
        if question not in ("equiv", "entails") and len(subjects) > 1:
            subjects = [self._whole]
        elif question in ("equiv", "entails"):
            subjects = sides_of_claim(question, subjects)
        return decision_goal(question, subjects, assume)

    def rule(self) -> Ruling:
        """Checks the answer. Raises UnknownError if one of its claims could not be settled."""
        for number, claim in enumerate(self.claims, 1):
            self.request.deadline.check()
            self.claim = claim
            try:
                self.ruling.reason = self._reason()
            except WrongAnswerError as fault:
                place = f"in answer {number}, " * (len(self.claims) > 1)
                self.ruling.is_right, self.ruling.reason = False, f"{place}{fault}"
                return self.ruling
        if len(self.claims) > 1:
            self.ruling.reason = (
                f"in each of the {len(self.claims):,} answers, {self.ruling.reason}"
            )
        return self.ruling

    def _reason(self) -> str:
        """Says why the answer is right, or raises WrongAnswerError."""
        status = self.claim.status
        if status == "unknown" and not self.claim.has_assignment:
            raise WrongAnswerError("it gives no answer")
        if status == "none" and self.claim.has_assignment:
            raise WrongAnswerError("it says that there is no solution, and gives one")
        if self.claim.has_assignment:
            return self._judge_assignment(claimed_assignment(self.claim, self.goal.vocabulary))
        if self.question == "optimize" and self.claim.cost is not None:
            raise WrongAnswerError("it gives a cost, but no assignment")
        goal = self.goal
        if isinstance(self.subject, Optimization) and self.subject._hard_part:
            hard_part = self.subject._hard_part()
            known = {*goal_of(hard_part, True, None).vocabulary.own_names} if self.assumed else ()
            assume = {name: value for name, value in self.assumed.items() if name in known}
            goal = goal_of(hard_part, True, assume or None)
        elif self.question == "optimize" and not isinstance(self.subject, Optimization):
            goal = self._goal("satisfy", self.request.assume)
        what = "solution" if self.question in ("satisfy", "optimize") else "counterexample"
        exists = self._can_be_met(goal)
        if exists == (status == "none"):
            said, truth = ("no", "one") if exists else ("a", "none")
            raise WrongAnswerError(f"it says that there is {said} {what}, but there is {truth}")
        return f"there is a {what}, though none was given" if exists else f"there is no {what}"

    def _can_be_met(self, goal: Goal) -> bool:
        return search_once(self.request, goal)._definite().status == FOUND

    def _judge_assignment(self, assignment: dict[Any, Any]) -> str:
        for name, value in self.assumed.items():
            if assignment.setdefault(name, value) != value:
                raise WrongAnswerError(f"it breaks the assumption about {printable(str(name))}")
        missing = [name for name in self.goal.vocabulary.own_names if name not in assignment]
        if missing and self.request.over is not None and assignment.keys() >= {*self.names}:
            if not self._can_be_met(self._checked_goal(self.question, assignment)):
                raise WrongAnswerError("no values of the other variables complete the assignment")
            return "some values of the other variables complete the assignment"
        if missing:
            self._require_any_completion(assignment, missing)
            return "the assignment is enough, whatever the other variables are"
        self._require_met(assignment)
        if isinstance(self.goal, CostGoal):
            return self._judge_cost(assignment)
        if self.question != "satisfy":
            return "the assignment is a counterexample"
        return "the assignment satisfies the input"

    def _require_any_completion(self, assignment: dict[Any, Any], missing: list[Any]) -> None:
        """Accepts a partial assignment only if the missing variables cannot spoil it."""
        opposite = _OPPOSITES.get(self.question)
        if opposite is None or self._can_be_met(self._checked_goal(opposite, assignment)):
            name = printable(str(missing[0]))
            raise WrongAnswerError(f"it gives no value to {name}, and that matters")

    def _checked_goal(self, question: str, assignment: dict[Any, Any]) -> Goal:
        try:
            return self._goal(question, assignment)
        except UsageError as error:
            raise WrongAnswerError(str(error)) from None

    def _require_met(self, assignment: dict[Any, Any]) -> None:
        subject = self.subject
        if isinstance(subject, Optimization) and subject._hard_part:
            subject = subject._hard_part()
        elif isinstance(subject, Cnf) and self.question == "optimize":
            return
        if self.question in ("satisfy", "optimize") and len(self.subjects) == 1:
            self.ruling.broken = broken = _broken_in(subject, assignment)
            if broken:
                line, text = broken[0].line, broken[0].text.strip()
                more = f" (and {len(broken) - 1:,} more)" * (len(broken) > 1)
                raise WrongAnswerError(
                    f"the assignment breaks line {line}: {printable(text[:200])}{more}"
                )
        elif not self._can_be_met(self._checked_goal(self.question, assignment)):
            is_satisfying = self.question == "satisfy"
            raise WrongAnswerError(
                "the assignment "
                + ("breaks the input" if is_satisfying else "is no counterexample")
            )

    def _judge_cost(self, assignment: dict[Any, Any]) -> str:
        assert isinstance(self.goal, CostGoal)
        cost, objective = self._price(self.goal, assignment)
        self.ruling.cost, self.ruling.objective = cost, objective
        price = f"costs {cost}" if objective is None else f"has the objective {objective}"
        is_opb_line = self.claim.question is None and getattr(self.subject, "_linear", None)
        stated = [
            (self.claim.cost, objective if is_opb_line else cost),
            (self.claim.objective, objective),
        ]
        for said, truth in stated:
            if said not in (None, truth):
                raise WrongAnswerError(f"it says {said}, but the assignment {price}")
        if self.claim.status != "optimal":
            return f"the assignment satisfies the hard part, and {price}"
        self._require_optimal(self.goal, cost, price)
        return f"the assignment {price}, and none is better"

    def _price(self, goal: CostGoal, assignment: dict[Any, Any]) -> tuple[int, int | None]:
        if not goal.vocabulary.has_values:
            keys = map(goal.vocabulary.key, range(1, goal.vocabulary.count + 1))
            return goal.cost_of(bytes([0, *map(assignment.__getitem__, keys)]))
        fixed = self._checked_goal("optimize", assignment)
        assert isinstance(fixed, CostGoal)
        answer = Optimizer(self.request, fixed).run()
        if answer.status != "optimal":
            raise answer._unknown_error(answer.reason)
        return answer.cost, answer.objective

    def _require_optimal(self, goal: CostGoal, cost: int, price: str) -> None:
        optimizer = Optimizer(self.request, goal)
        best = optimizer.run(is_enough=lambda bounds: bounds.cost < cost or bounds.lower >= cost)
        if best.cost is not None and best.cost < cost:
            better = f"costs {best.cost}" if best.objective is None else f"has {best.objective}"
            raise WrongAnswerError(
                f"it is not optimal: the assignment {price}, and another {better}"
            )
        if optimizer.bounds.lower < cost:
            raise best._unknown_error(
                f"the assignment holds and {price}, but before a proof, {best.reason}"
            )


def _broken_in(subject: Subject, assignment: dict[Any, Any]) -> list[Line]:
    if isinstance(subject, Cnf):
        values = bytes([0, *map(assignment.__getitem__, range(1, subject.variable_count + 1))])
        return [
            quoted_clause(subject, x) for x in broken_clauses(subject._clauses, values).to_list()
        ]
    parts = parts_of(subject)
    try:
        return broken_parts(parts, assignment)
    except UsageError as error:  # a value outside its range
        raise WrongAnswerError(str(error)) from None


def broken_parts(parts: Parts, assignment: Mapping[Any, Any] | None) -> list[Line]:
    value = evaluate_under(parts.whole.dag, assignment)[0]
    return [parts.quote(index) for index, node in enumerate(parts.nodes) if not value[node]]
