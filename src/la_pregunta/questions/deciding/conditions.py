"""What a verdict about conditions from programs rests on, which the user is told."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import islice
from typing import Any

from la_pregunta.deadline import Deadline, TimeUpError
from la_pregunta.errors import printable
from la_pregunta.languages.meaning import rules
from la_pregunta.languages.meaning.condition import Condition, conditions_in, fields_in
from la_pregunta.languages.meaning.evaluation import Evaluation
from la_pregunta.languages.meaning.values import key_of, spelling
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.kinds import ORDERED, TESTED
from la_pregunta.languages.terms.tree import Node
from la_pregunta.problems.conditions.plain_values import plainest
from la_pregunta.problems.conditions.probe import Probe
from la_pregunta.problems.conditions.rewriting import replaced, with_nothing
from la_pregunta.problems.goal import FormulaGoal, short_search
from la_pregunta.questions.request import Request
from la_pregunta.solvers.contract import NONE, Verdict

_MOST_NAMED = 3
_METHOD = re.compile(r"([^()]+)(?:\.|->)[\w$]+\s*\(")


def qualified(
    goal: FormulaGoal, verdict: Verdict, found: bytes | None, request: Request
) -> tuple[bytes | None, tuple[str, ...]]:
    """Returns plainer values than those that were found, if any were, and the warnings."""
    caveats: list[str] = []
    with suppress(TimeUpError):  # the verdict stands all the same
        if found is not None:
            found = goal.checked(plainest(goal, found, request.deadline), verdict.solver)
        elif verdict.status == NONE:
            caveats += _caveats_of_none(goal, request.question, request.deadline)
    return found, (*caveats, *(_caveats_of_values(goal, found) if found else ()))


def _caveats_of_values(goal: FormulaGoal, found: bytes) -> Iterator[str]:
    """For an assignment that was found."""
    assert goal.layout is not None
    fields = fields_in(goal.layout)
    values = {name: field.value_in(found) for name, field in fields.items()}
    for condition in conditions_in([goal.source.dag]):
        if fault := _fault(condition, values):
            yield f"there {fault}, so its condition does not hold"
        elif condition.language.name != "python":
            for term in islice(_overflows(condition.tree, condition.evaluation(values)), 1):
                yield printable(f"there {term} overflows, and it is taken not to")
    for field in [*fields.values()][:1]:
        kinds, language = field.domains.kinds.of, field.domains.language
        empty = [x for x in fields if tree.OWNER in kinds[x] and values[x] is False]
        if empty and language.name == "python":
            yield f"there False stands for an empty {listed(empty)}, which is false as a test"
        tested = [x for x in fields if TESTED in kinds[x] and values[x] is None]
        if tested and language.name == "java":
            yield f"there {listed(tested)} is null, which counts as false, but Java cannot test it"
        for first, second in field.domains.distinct_constants:
            if key_of(values[first]) == key_of(values[second]):
                yield printable(
                    f"these values make {first} equal to {second}, and no others do better; "
                    "if the two differ in your program, it may never come to this"
                )
                return


def _caveats_of_none(goal: FormulaGoal, question: str, deadline: Deadline) -> Iterator[str]:
    """For the verdict that there is no assignment."""
    conditions = conditions_in([goal.source.dag])
    assert goal.layout is not None
    assumptions = []
    for field in [*fields_in(goal.layout).values()][:1]:
        assumptions = field.domains.assumptions
        for name, value in field.domains.assumed.items():
            if value is True and ORDERED in field.domains.kinds.of[name]:
                yield printable(f"{name} is assumed to be true, which as a number is just 1")
    calls = Counter(name for condition in conditions for name in _calls_in(condition.tree))
    if question == "equiv" and len(conditions) == 1:  # both sides are this very condition
        calls += calls
    if repeated := [name for name, count in calls.items() if count > 1]:
        yield f"this takes {listed(repeated)} to give the same value each time"
    for name, call in islice((x for own in conditions for x in _read_around_a_call(own.tree)), 1):
        yield printable(f"this takes {name} to be the same before and after {call}")
    if question in ("equiv", "satisfy"):
        yield from _where_one_raises(conditions, assumptions, question == "equiv", deadline)
    if conditions[0].language.is_dynamic and not goal.assumed:
        yield from _if_tested_names_are_nothing(goal, conditions, deadline)
    has_no_types = conditions[0].language.is_dynamic or conditions[0].language.has_null_logic
    if question == "satisfy" and has_no_types and not goal.assumed:
        yield from _if_numbers_are_fractions(goal, conditions, deadline)


def listed(names: Iterable[str]) -> str:
    own = [*names]
    more = f" and {len(own) - _MOST_NAMED} more" if len(own) > _MOST_NAMED else ""
    return printable(f"{', '.join(own[:_MOST_NAMED])}{more}")


def _calls_in(node: Node) -> list[str]:
    if node.kind == tree.UNKNOWN:
        return [node.detail] * bool(node.traits & {tree.CALL, tree.EFFECT})
    return [] if node.kind == tree.RECALL else [x for own in node.operands for x in _calls_in(own)]


def _read_around_a_call(root: Node) -> Iterator[tuple[str, str]]:
    """An unknown that is read before and after a call which may well change it, with that call."""
    read: dict[str, str | None] = {}  # each with such a call since then
    for node in _unknowns_as_read(root):
        if call := read.get(node.detail):
            yield node.detail, call
        if tree.CALL in node.traits:
            read |= {name: node.detail for name in read if _may_change(node.detail, name)}
        else:
            read[node.detail] = None


def _unknowns_as_read(node: Node) -> list[Node]:
    if node.kind in (tree.UNKNOWN, tree.RECALL):
        return [node] * (node.kind == tree.UNKNOWN)
    return [unknown for operand in node.operands for unknown in _unknowns_as_read(operand)]


def _may_change(call: str, name: str) -> bool:
    """Any call may set errno, and a method may change the members of its object."""
    method = _METHOD.match(call)
    is_member = method and re.search(rf"(?<![\w.]){re.escape(method[1])}(?:\.|->|\[|\))", name)
    return name == "errno" or bool(is_member)


def _fault(condition: Condition, values: Mapping[str, Any]) -> str | None:
    evaluation = condition.evaluation(values)
    evaluation.holds(condition.tree)
    if evaluation.culprit is None:
        return None
    what = "is undefined" if condition.language.has_pointers else "raises an error"
    return printable(f"{evaluation.culprit.text} {what}")


def _overflows(node: Node, evaluation: Evaluation) -> Iterator[str]:
    """The terms whose value is too large for the language, and which no cast cuts down."""
    is_arithmetic = node.kind == tree.ARITHMETIC
    if is_arithmetic and node.detail in rules.CASTS:
        return
    yield from (text for own in node.operands for text in _overflows(own, evaluation))
    if is_arithmetic:
        with suppress(rules.RaisesError):
            value, half = evaluation.value(node), 1 << (evaluation.language.bits - 1)
            if isinstance(value, int) and not -half <= value < half:
                yield node.text


def _where_one_raises(
    conditions: list[Condition], assumptions: list[Node], only_one: bool, deadline: Deadline
) -> Iterator[str]:
    language = conditions[0].language
    if language.has_null_logic and not assumptions:
        return
    probe = Probe([*(condition.tree for condition in conditions), *assumptions], language, deadline)
    raises = [probe.gates.run(condition.tree).raises for condition in conditions]
    some, every = probe.gates.any_of(raises), probe.gates.numbers.all_of(raises)
    wanted = [some, *[every ^ 1] * only_one, *(probe.gates.run(x).holds for x in assumptions)]
    values = probe.example(probe.gates.numbers.all_of(wanted)) if some else None
    for condition in conditions if values else ():
        evaluation = condition.evaluation(values or {})
        if not evaluation.holds(condition.tree) and evaluation.culprit:
            unknowns = tree.unknowns_in([evaluation.culprit])
            names = dict.fromkeys(x.detail for own in unknowns for x in own.operands or [own])
            given = [f"{x} = {spelling(evaluation.values[x], language)}" for x in names]
            where = f" where {listed(given)}" if given else ""
            fault = _fault(condition, evaluation.values)
            yield f"{fault}{where}, in {listed([condition.tree.text])}"
            return


def _if_tested_names_are_nothing(
    goal: FormulaGoal, conditions: list[Condition], deadline: Deadline
) -> Iterator[str]:
    """`not x` and `x == 0` agree on numbers, but the first may be meant for None."""
    assert goal.layout is not None
    doubtful = [
        name
        for name, field in fields_in(goal.layout).items()
        if TESTED in (kinds := field.domains.kinds.of[name])
        and not kinds & {tree.NOTHING, tree.TRUTH}
    ]
    if doubtful and _is_met_after(with_nothing, goal, deadline):
        nothing = conditions[0].language.nothing
        yield f"this is so only as long as {listed(doubtful)} cannot be {nothing}"


def _if_numbers_are_fractions(
    goal: FormulaGoal, conditions: list[Condition], deadline: Deadline
) -> Iterator[str]:
    """`price > 0 AND price < 1` cannot hold for whole numbers, and is hardly meant for them."""
    assert goal.layout is not None
    nodes = tree.nodes_in(condition.tree for condition in conditions)
    if any(node.kind == tree.ARITHMETIC or tree.SIZE in node.traits for node in nodes):
        return
    doubtful = [
        name
        for name, field in fields_in(goal.layout).items()
        if {tree.WHOLE, ORDERED} <= field.domains.kinds.of[name]
    ]

    def with_fractions(node: Node) -> Node:
        if node.kind != tree.UNKNOWN:
            return node.with_operands(with_fractions)
        return node.having(tree.FLOAT) if node.detail in doubtful else node

    if doubtful and _is_met_after(with_fractions, goal, deadline):
        yield f"this is so only as long as {listed(doubtful)} cannot be a fraction"


def _is_met_after(widening: Callable[[Node], Node], goal: FormulaGoal, deadline: Deadline) -> bool:
    """Whether the goal can be met, without an error or NaN, once its names have more values."""
    source = replaced(goal.source, lambda x, dag: x.with_tree(widening(x.tree)).node_in(dag))
    wider = FormulaGoal(source, goal.wanted, None)
    if not (found := short_search(wider.encode(deadline), deadline).values):
        return False
    values = wider.vocabulary.assignment(
        plainest(wider, found[: wider.vocabulary.count + 1], deadline)
    )
    has_nan = any(value != value for value in values.values())
    return not has_nan and not any(_fault(x, values) for x in conditions_in([source.dag]))
