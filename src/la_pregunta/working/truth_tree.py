"""A truth tree (a semantic tableau), with the rules of the textbooks.

Formulas that do not branch are taken apart first. Of those that do, the one comes next that gives
the fewest branches, as far as a bounded search can tell.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from la_pregunta.deadline import Deadline
from la_pregunta.errors import LimitError, UsageError
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, to_source
from la_pregunta.problems.posing import lines_of
from la_pregunta.problems.subject import Subject, formula_of
from la_pregunta.working.chains import TooLongError, copied, negation, parts

CLOSED, OPEN, UNFINISHED = "closed", "open", "unfinished"
MOST_BRANCHES = 128
_MOST_WHEN_WHOLE = 16  # branches; a larger tree ends at its first open one
_MOST_PREMISES = 60
_SEARCH_WORK = 3000  # branches that are tried out, after which the first guess is taken
_TOO_LARGE = f"a truth tree is limited to {MOST_BRANCHES} branches, and to formulas that fit a line"


class Entry(NamedTuple):
    """A formula on a branch. `origin` is the number of the line that it comes from, or 0."""

    node: int
    origin: int
    role: str = ""  # of a line of the trunk, such as "premise"


class Branching(NamedTuple):
    """Lines one below the other, and then either some branches or an `ending`.

    Lines are numbered along their branch. `clash` has the numbers of those that close it.
    """

    entries: list[Entry]
    children: list[Branching]
    ending: str = ""
    clash: tuple[int, ...] = ()


class Tableau:
    """The tree for a question. Its nodes are those of `dag`, and `inputs` are what was typed."""

    def __init__(self, question: str, inputs: list[Formula], dag: Dag, root: Branching) -> None:
        self.question = question
        self.inputs = inputs
        self.dag = dag
        self.root = root

    def branches(self) -> list[tuple[list[Entry], Branching]]:
        """Each whole branch from the left, with its last part."""
        return [*_branches(self.root, [])]

    @property
    def open_branch(self) -> dict[str, bool] | None:
        """The values on the first open branch. The names that it lacks may have either."""
        entries = next((own for own, last in self.branches() if last.ending == OPEN), None)
        return None if entries is None else self.literals_in(entries)

    def literals_in(self, entries: list[Entry]) -> dict[str, bool]:
        signed = (_signed(self.dag, entry.node) for entry in entries)
        return {
            self.dag.detail(x): value
            for x, value in signed
            if self.dag.operator_of(x) == op.VARIABLE
        }


def tree_for(question: str, subjects: Sequence[Subject], deadline: Deadline) -> Tableau:
    """The subjects of `entails` are its premises and its conclusion, or one argument."""
    inputs = [*map(formula_of, subjects)]
    if any(to_source(formula).dag.has_values() for formula in inputs):
        raise UsageError("a truth tree is for names that are true or false, without comparisons")
    dag, trunk = Dag(), []
    try:
        for formula, role in _trunk(question, inputs):
            node = _copied_into(dag, formula)
            trunk.append(
                Entry(negation(dag, node) if role.startswith("negated") else node, 0, role)
            )
    except TooLongError:
        raise LimitError(_TOO_LARGE) from None
    if any(dag.operator_of(node) in op.COUNTS for node in range(dag.size)):
        raise UsageError("a truth tree has no rule for atmost, atleast and exactly")
    builder = _Builder(dag, deadline)
    root = builder.grown(trunk, _MOST_WHEN_WHOLE, False) or builder.grown(
        trunk, MOST_BRANCHES, True
    )
    if root is None:
        raise LimitError(_TOO_LARGE)
    return Tableau(question, inputs, dag, root)


def _copied_into(dag: Dag, formula: Formula) -> int:
    source = to_source(formula)
    return copied(dag, source.dag, source.root, lambda atom: dag.variable(source.dag.detail(atom)))


def _trunk(question: str, inputs: list[Formula]) -> list[tuple[Formula, str]]:
    is_argument = to_source(inputs[-1]).is_argument
    if question not in ("entails", "satisfy") and not is_argument:
        return [(inputs[0], "negated formula")]
    if question == "satisfy" and is_argument:
        return [(inputs[0], "given")]
    statements = [to_source(formula).statements for formula in inputs]
    if sum(len(own or "1") for own in statements) > _MOST_PREMISES:
        raise TooLongError
    if question == "satisfy":
        return [(line, "given") for line in lines_of(inputs[0])]
    *premises, conclusion = [line for formula in inputs[:-1] for line in lines_of(formula)] + (
        lines_of(inputs[-1]) if is_argument else inputs[-1:]
    )
    return [*((premise, "premise") for premise in premises), (conclusion, "negated conclusion")]


def _branches(part: Branching, above: list[Entry]) -> Iterator[tuple[list[Entry], Branching]]:
    if not part.children:
        yield above + part.entries, part
    for child in part.children:
        yield from _branches(child, above + part.entries)


def _signed(dag: Dag, node: int) -> tuple[int, bool]:
    """The formula under a not, and False; or else the formula, and True."""
    return (dag.operands(node)[0], False) if dag.operator_of(node) == op.NOT else (node, True)


def rule_for(dag: Dag, node: int) -> list[list[int]]:
    """The formulas that the node's rule puts on each branch. A literal has no rule."""
    inner, wanted = _signed(dag, node)
    operator, operands = dag.operator_of(inner), parts(dag, inner)

    def having(operand: int, value: bool | int) -> int:
        return operand if value else negation(dag, operand)

    if operator == op.NOT:
        return [operands]
    if operator in (op.AND, op.OR):
        members = [having(operand, wanted) for operand in operands]
        return [members] if (operator == op.AND) == wanted else [[member] for member in members]
    if operator == op.ITE:
        test, then, otherwise = operands
        return [[test, having(then, wanted)], [having(test, False), having(otherwise, wanted)]]
    if operator not in op.CONNECTIVES:
        return []
    rows = zip(product((0, 1), repeat=2), op.OPERATORS[operator].truth, strict=True)
    fitting = {row: (value == "1") == wanted for row, value in rows}
    if sum(fitting.values()) < 3:
        return [[*map(having, operands, row)] for row in reversed(fitting) if fitting[row]]
    (excluded,) = (row for row in fitting if not fitting[row])
    return [[having(operand, not value)] for operand, value in zip(operands, excluded, strict=True)]


class _Builder:
    def __init__(self, dag: Dag, deadline: Deadline) -> None:
        self._dag = dag
        self._deadline = deadline
        self._rules: dict[int, list[list[int]]] = {}
        self._best: dict[tuple[frozenset[int], frozenset[int]], tuple[int, int]] = {}
        self._work = _SEARCH_WORK
        self._room = 0
        self._stops_at_open = self._has_open = False

    def grown(self, trunk: list[Entry], most: int, stops_at_open: bool) -> Branching | None:
        """The tree, or None if it has more branches than that."""
        self._room, self._stops_at_open, self._has_open = most, stops_at_open, False
        try:
            return self._part([], set(), trunk)
        except TooLongError:
            return None

    def _rule(self, node: int) -> list[list[int]]:
        if node not in self._rules:
            self._rules[node] = rule_for(self._dag, node)
        return self._rules[node]

    def _part(self, above: list[int], done: set[int], new: list[Entry]) -> Branching:
        """The part that begins with the `new` lines, below a branch that has the nodes `above`."""
        if self._has_open and self._stops_at_open:
            return Branching(new, [], UNFINISHED)
        branch, done, entries = [*above, *(x.node for x in new)], {*done}, [*new]
        while not (clash := self._clash(branch)) and (node := self._stacking(branch, done)):
            done.add(node)
            branch += self._rule(node)[0]
            entries += [Entry(own, branch.index(node) + 1) for own in self._rule(node)[0]]
        node = 0 if clash else self._choice(branch, done)[1]
        if node:
            origin = branch.index(node) + 1
            ways = [[Entry(own, origin) for own in way] for way in self._rule(node)]
            return Branching(entries, [self._part(branch, done | {node}, way) for way in ways])
        self._room -= 1
        if self._room < 0:
            raise TooLongError
        self._has_open |= not clash
        return Branching(entries, [], CLOSED if clash else OPEN, clash)

    def _clash(self, branch: list[int]) -> tuple[int, ...]:
        """The numbers of the first lines that cannot hold."""
        seen: dict[tuple[int, bool], int] = {}
        for number, node in enumerate(branch, 1):
            inner, value = _signed(self._dag, node)
            if inner in (op.FALSE, op.TRUE) and (inner == op.TRUE) != value:
                return (number,)
            other = seen.get((node, False)) or (None if value else seen.get((inner, True)))
            if other:
                return other, number
            seen.setdefault((node, True), number)
            seen.setdefault((inner, value), number)
        return ()

    def _stacking(self, branch: list[int], done: set[int]) -> int:
        return next((x for x in branch if x not in done and len(self._rule(x)) == 1), 0)

    def _choice(self, branch: list[int], done: set[int]) -> tuple[int, int]:
        """The fewest branches that this one seems to need, and the node to split it by, or 0."""
        self._deadline.check()
        key = frozenset(branch), frozenset(done)
        if key in self._best:
            return self._best[key]
        nodes = [node for node in dict.fromkeys(branch) if node not in done and self._rule(node)]
        ways = {
            node: [self._stacked(branch, done, node, way) for way in self._rule(node)]
            for node in nodes
        }
        nodes.sort(key=lambda node: sum(way is not None for way in ways[node]))
        best = (len(ways[nodes[0]]) + MOST_BRANCHES, nodes[0]) if nodes else (1, 0)
        for node in nodes:
            if self._work <= 0 or best[0] <= len(ways[node]):
                break
            self._work -= len(nodes)
            count = sum(1 if way is None else self._choice(*way)[0] for way in ways[node])
            best = min(best, (count, node), key=lambda pair: pair[0])
        self._best[key] = best
        return best

    def _stacked(
        self, above: list[int], done: set[int], node: int, way: list[int]
    ) -> tuple[list[int], set[int]] | None:
        """One way of splitting by the node, up to the next split. None if it closes."""
        branch, done = above + way, done | {node}
        while node := self._stacking(branch, done):
            done.add(node)
            branch += self._rule(node)[0]
        return None if self._clash(branch) else (branch, done)
