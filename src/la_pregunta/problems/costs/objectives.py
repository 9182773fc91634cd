"""From a subject, or from parts given in Python, to the goal of `optimize`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

from la_pregunta.cnf.clause_list import Cnf
from la_pregunta.cnf.clauses import ClauseSet
from la_pregunta.errors import LimitError, UsageError
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.flatten import flatten
from la_pregunta.expr.formula import TRUE, Formula, Term, conjunction, is_word
from la_pregunta.expr.source import Source
from la_pregunta.limits import MAX_TOTAL_WEIGHT
from la_pregunta.problems.costs.goals import CostGoal, WeightedGoal, WishGoal
from la_pregunta.problems.literals import formula_or_clause, is_clause
from la_pregunta.problems.reading import Input, Reader, declared_in
from la_pregunta.problems.subject import Optimization, Subject, flattened, formula_of
from la_pregunta.problems.vocabulary import Assumptions

Weighted = Mapping[Any, int] | Iterable[Any] | Term | Formula


def cost_goal(subject: Subject, assume: Assumptions | None) -> CostGoal:
    """The goal of `optimize`. A formula is all hard, and the clauses of a Cnf are all soft."""
    if isinstance(subject, Optimization):
        return subject._goal(assume)
    if not isinstance(subject, Cnf):
        return WishGoal(flattened(subject), [], None, None, [], assume)
    clauses = ClauseSet(weighted=True)
    clauses.extend(subject._clauses, weight=1)
    return WeightedGoal(clauses, subject._lines, assume, subject._notes)


def assembled(
    hard: Input | None,
    soft: Weighted | None,
    maximize: Weighted | None,
    minimize: Weighted | None,
    reader: Reader,
) -> Optimization:
    """Puts the keyword arguments of `optimize` together as one subject."""
    if maximize is not None and minimize is not None:
        raise UsageError("give one of maximize and minimize")
    sense = "maximize" if maximize is not None else "minimize" if minimize is not None else None
    wishes, terms = _pairs(soft), _pairs(minimize if maximize is None else maximize)
    if negative := [weight for _, weight in wishes if weight < 0]:
        raise UsageError(f"the weight of a wish cannot be negative, like {negative[0]}")
    if sum(abs(weight) for _, weight in wishes + terms) > MAX_TOTAL_WEIGHT:
        raise LimitError("the weights must sum to less than 2^63")
    parts = [*([] if hard is None else [hard]), *(operand for operand, _ in wishes + terms)]
    first_term = len(parts) - len(terms)
    if numbers := [part for part in parts[first_term:] if isinstance(part, Term)]:
        if any(map(is_word, numbers)):
            raise UsageError("an objective is a number, and not a word")
        reader.declared += declared_in(conjunction(number == 0 for number in numbers))
    converted: list[tuple[Formula | Term, bool]] = []
    for place, part in enumerate(parts):
        if place >= first_term and isinstance(part, Term):
            converted.append((part, False))
        else:
            converted.append(formula_or_clause(part, reader))
        if place == 0 and hard is not None and isinstance(first := converted[0][0], Formula):
            reader.declared += declared_in(first)
    formulas = [formula for formula, _ in converted]
    if not all(numeric for _, numeric in converted):
        joined = iter(reader.joined([x for x in formulas if isinstance(x, Formula)]))
        formulas = [formula_of(next(joined)) if isinstance(x, Formula) else x for x in formulas]
    numeric_keys = all(numeric for _, numeric in converted)
    dag = Dag()
    nodes = iter(flatten(dag, [TRUE] * (hard is None) + formulas))
    goal = partial(
        WishGoal,
        Source(dag, next(nodes)),
        [(weight, next(nodes)) for _, weight in wishes],
        None,
        sense,
        [(coefficient, next(nodes)) for _, coefficient in terms],
        numeric_keys=numeric_keys,
    )
    return Optimization("Python", goal, None)


def _pairs(given: Weighted | None) -> list[tuple[Any, int]]:
    """Lists what was given as (operand, weight). An operand by itself has the weight 1."""
    if given is None:
        return []
    if isinstance(given, str | Formula | Term):
        given = [given]
    pairs = []
    for item in given.items() if isinstance(given, Mapping) else getattr(given, "flat", given):
        is_pair = isinstance(item, tuple | list) and len(item) == 2
        operand, weight = (
            item if is_pair and (isinstance(item, tuple) or not is_clause(item)) else (item, 1)
        )
        if not hasattr(weight, "__index__"):
            raise UsageError(f"a weight is a whole number, not {weight!r}")
        pairs.append((operand, int(weight)))
    return pairs
