"""A phrase as instructions for a stack. A loop runs those of its body a million times."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from cython import bint, ccall, cclass, cfunc, final, int as i32
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag, is_comparison, is_term

from la_pregunta.expr.evaluation import calculate
from la_pregunta.expr.nested import flattened


@cclass
class Instruction:
    """Replaces its operands on the top of the stack by its result."""

    @cfunc
    def run(self, stack: list[Any]) -> i32:
        raise NotImplementedError


@final
@cclass
class Program:
    instructions: list[Instruction]

    def __init__(self, instructions: list[Instruction]) -> None:
        self.instructions = instructions

    @ccall
    def run(self) -> Any:
        stack: list[Any] = []
        instruction: Instruction
        for instruction in self.instructions:
            instruction.run(stack)
        return stack[0]


@final
@cclass
class Push(Instruction):
    node: int

    def __init__(self, node: int) -> None:
        self.node = node

    @cfunc
    def run(self, stack: list[Any]) -> i32:
        stack.append(self.node)
        return 0


@final
@cclass
class Call(Instruction):
    """A function of `count` operands. Unless it keeps lists, one stands for all its members."""

    function: Callable[..., Any]
    count: i32
    keeps_lists: bint

    def __init__(self, function: Callable[..., Any], count: i32, keeps_lists: bint = False) -> None:
        self.function = function
        self.count = count
        self.keeps_lists = keeps_lists

    @cfunc
    def run(self, stack: list[Any]) -> i32:
        first = len(stack) - self.count
        operands = stack[first:]
        stack[first:] = [self.function(*(operands if self.keeps_lists else flattened(operands)))]
        return 0


@final
@cclass
class Connect(Instruction):
    """A connective; not takes one operand."""

    dag: Dag
    operator: i32

    def __init__(self, dag: Dag, operator: i32) -> None:
        self.dag = dag
        self.operator = operator

    @cfunc
    def run(self, stack: list[Any]) -> i32:
        right = stack[-1] if self.operator == op.NOT else stack.pop()
        stack[-1] = self.dag.make(self.operator, stack[-1], right)
        return 0


@final
@cclass
class Combine(Instruction):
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
    def run(self, stack: list[Any]) -> i32:
        dag, operator = self.dag, self.operator
        right: i32 = stack.pop()
        left: i32 = stack[-1]
        first, second = dag.nodes[left].operator, dag.nodes[right].operator
        are_terms: bint = is_term(first) and is_term(second)
        compares: bint = is_comparison(operator)
        is_usual: bint = are_terms if compares else operator in (op.ADD, op.SUBTRACT, op.MULTIPLY)
        if not is_usual or (self.has_words and (dag.is_word(left) or dag.is_word(right))):
            stack[-1] = self.checked(left, right)
        elif first != op.CONSTANT or second != op.CONSTANT:
            stack[-1] = dag.make(operator, left, right)
        else:
            value = calculate(operator, dag.payloads[left], dag.payloads[right])
            stack[-1] = (op.TRUE if value else op.FALSE) if compares else dag.constant(value)
        return 0


@final
@cclass
class Index(Instruction):
    """The present value of a loop's index."""

    dag: Dag
    indices: dict[str, Any]
    name: str

    def __init__(self, dag: Dag, indices: dict[str, Any], name: str) -> None:
        self.dag = dag
        self.indices = indices
        self.name = name

    @cfunc
    def run(self, stack: list[Any]) -> i32:
        stack.append(self.dag.constant(self.indices[self.name]))
        return 0


@final
@cclass
class Entry(Instruction):
    """The entry of an array, whose indices are its operands.

    `find` is asked once for each, and every time for those of which `asks_again` holds.
    """

    count: i32
    find: Callable[..., int]
    asks_again: Callable[[int], bool] | None
    found: dict[Any, int]

    def __init__(
        self, count: i32, find: Callable[..., int], asks_again: Callable[[int], bool] | None = None
    ) -> None:
        self.asks_again = asks_again
        self.count = count
        self.find = find
        self.found = {}

    @cfunc
    def run(self, stack: list[Any]) -> i32:
        first = len(stack) - self.count
        key = stack[first] if self.count == 1 else tuple(stack[first:])
        node = self.found.get(key)
        if node is None:
            node = self.find(*stack[first:])
            if self.asks_again is None or not self.asks_again(node):
                self.found[key] = node
        del stack[first + 1 :]
        stack[first] = node
        return 0
