"""Runs the steps of a phrase on a stack. A loop does so a million times, so this is compiled."""

from __future__ import annotations

from collections.abc import Callable

from cython import bint, ccall, cclass, cfunc, final, int as i32
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag

from la_pregunta.expr.evaluation import calculate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


@cclass
class Step:
    @cfunc
    def take(self, stack: list[Any]) -> i32:
        raise NotImplementedError


@final
@cclass
class Steps:
    """`steps` are nodes to be pushed, Steps, and (function, number of operands)."""

    steps: list[Step]

    def __init__(self, steps: list[Any]) -> None:
        self.steps = [_as_step(step) for step in steps]

    @ccall
    def run(self) -> Any:
        stack: list[Any] = []
        step: Step
        for step in self.steps:
            step.take(stack)
        return stack[0]


def _as_step(step: Any) -> Step:
    if isinstance(step, int):
        return _Push(step)
    return step[0] if isinstance(step[0], Step) else _Call(*step)


@final
@cclass
class _Push(Step):
    node: int

    def __init__(self, node: int) -> None:
        self.node = node

    @cfunc
    def take(self, stack: list[Any]) -> i32:
        stack.append(self.node)
        return 0


@final
@cclass
class _Call(Step):
    function: Callable[..., Any]
    count: i32

    def __init__(self, function: Callable[..., Any], count: i32) -> None:
        self.function = function
        self.count = count

    @cfunc
    def take(self, stack: list[Any]) -> i32:
        if self.function is not int:  # which brackets have, and which changes nothing
            first = len(stack) - self.count
            stack[first:] = [self.function(*stack[first:])]
        return 0


@final
@cclass
class Connect(Step):
    """A connective; not takes one operand."""

    dag: Dag
    operator: i32

    def __init__(self, dag: Dag, operator: i32) -> None:
        self.dag = dag
        self.operator = operator

    @cfunc
    def take(self, stack: list[Any]) -> i32:
        right = stack[-1] if self.operator == op.NOT else stack.pop()
        stack[-1] = self.dag.make(self.operator, stack[-1], right)
        return 0


@final
@cclass
class Combine(Step):
    """Arithmetic or a comparison. It leaves all that may be refused or rewritten to `checked`."""

    dag: Dag
    operator: i32
    checked: Callable[[int, int], int]
    has_words: bint

    def __init__(
        self, dag: Dag, operator: i32, checked: Callable[[int, int], int], has_words: bint
    ) -> None:
        self.dag = dag
        self.operator = operator
        self.checked = checked
        self.has_words = has_words

    @cfunc
    def take(self, stack: list[Any]) -> i32:
        dag, operator = self.dag, self.operator
        right: i32 = stack.pop()
        left: i32 = stack[-1]
        first, second = dag.nodes[left].operator, dag.nodes[right].operator
        are_terms: bint = op.VALUE <= first < op.EQUAL and op.VALUE <= second < op.EQUAL
        is_doubtful: bint = op.MULTIPLY < operator < op.EQUAL or (
            operator >= op.EQUAL and not are_terms
        )
        if is_doubtful or (self.has_words and not (self.is_number(left) and self.is_number(right))):
            stack[-1] = self.checked(left, right)
        elif first != op.CONSTANT or second != op.CONSTANT:
            stack[-1] = dag.make(operator, left, right)
        else:
            value = calculate(operator, dag.payloads[left], dag.payloads[right])
            stack[-1] = (
                dag.constant(value) if operator < op.EQUAL else op.TRUE if value else op.FALSE
            )
        return 0

    @cfunc
    def is_number(self, node: i32) -> bool:
        payload = self.dag.payloads.get(node)
        return not isinstance(payload, str) and getattr(payload, "kind", None) != "string"


@final
@cclass
class Index(Step):
    """The present value of a loop's index."""

    dag: Dag
    indices: dict[str, Any]
    name: str

    def __init__(self, dag: Dag, indices: dict[str, Any], name: str) -> None:
        self.dag = dag
        self.indices = indices
        self.name = name

    @cfunc
    def take(self, stack: list[Any]) -> i32:
        stack.append(self.dag.constant(self.indices[self.name]))
        return 0


@final
@cclass
class Entry(Step):
    """The entry of an array, whose indices are its operands. `find` is asked once for each."""

    count: i32
    find: Callable[..., int]
    found: dict[Any, int]

    def __init__(self, count: i32, find: Callable[..., int]) -> None:
        self.count = count
        self.find = find
        self.found = {}

    @cfunc
    def take(self, stack: list[Any]) -> i32:
        first = len(stack) - self.count
        key = stack[first] if self.count == 1 else tuple(stack[first:])
        node = self.found.get(key)
        if node is None:
            node = self.found[key] = self.find(*stack[first:])
        del stack[first + 1 :]
        stack[first] = node
        return 0


def joined(dag: Dag, operator: i32, nodes: list[int] | tuple[int, ...]) -> int:
    if not nodes:
        return op.TRUE if operator == op.AND else op.FALSE
    whole: i32 = nodes[0]
    for node in nodes[1:]:
        whole = dag.make(operator, whole, node)
    return whole
