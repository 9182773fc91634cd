"""A condition as a formula about its tests, such as `x > 5`, each of which is true or false.

Tables, counts and normal forms are about these, since a name's values cannot be listed.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from la_pregunta.cnf.tseitin import Encoder
from la_pregunta.deadline import Deadline
from la_pregunta.errors import LimitError, UsageError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import FALSE, Formula, to_source
from la_pregunta.expr.source import Source
from la_pregunta.languages.meaning.condition import Condition, conditions_in, language_of
from la_pregunta.languages.terms import tree, writing
from la_pregunta.languages.terms.kinds import Kinds
from la_pregunta.languages.terms.naming import Names
from la_pregunta.languages.terms.tree import Node
from la_pregunta.limits import MAX_TEST_ROWS
from la_pregunta.problems.conditions.probe import Probe
from la_pregunta.problems.conditions.rewriting import replaced, with_conjuncts
from la_pregunta.problems.grouping import groups_sharing_names
from la_pregunta.solvers.contract import finish
from la_pregunta.solvers.sat.cdcl.search import Cdcl


def for_question(sources: list[Source], question: str, deadline: Deadline) -> list[Source]:
    if question == "why":
        return [x if x.statements and len(x.statements) > 1 else with_conjuncts(x) for x in sources]
    lists_solutions = question in ("count", "models", "backbone")
    for source in sources if lists_solutions else ():
        _refuse_open_ranges(source)
    return over_tests(sources, deadline, only_possible=lists_solutions)


def over_tests(sources: list[Source], deadline: Deadline, only_possible: bool) -> list[Source]:
    """Rows that no values can give are false with `only_possible`, and otherwise don't-cares.

    The sources are looked at together, or else equivalent ones would differ in such rows.
    """
    tests = _Tests(conditions_in(source.dag for source in sources))
    copies = [replaced(x, lambda own, dag: tests.formula(own.tree, dag, True)) for x in sources]
    restrictions = [*tests.restrictions(deadline)]
    for place, copy in enumerate(copies):
        dag = copy.dag
        rules = [tests.one_of(names, rows, dag) for names, rows in restrictions]
        if rules and only_possible:
            copies[place] = Source(dag, dag.apply(op.AND, [copy.root, *rules]))
        elif rules:
            copy.dont_care = dag.apply(op.NOT, [dag.apply(op.AND, rules)])
        copies[place].notation = tests.language.name
    return copies


def with_free_rows(formula: Formula, dont_care: Formula | None, deadline: Deadline) -> Source:
    """The formula about its tests, with these don't-cares beside the rows that cannot be."""
    given = to_source(formula & (FALSE if dont_care is None else dont_care))
    (both,) = over_tests([given], deadline, only_possible=False)
    _, both.root, free = both.dag.node(both.root)
    both.dont_care = free if both.dont_care is None else both.dag.make(op.OR, free, both.dont_care)
    return both


def _refuse_open_ranges(source: Source) -> None:
    """For `x > 5`, a count of the tests' values would pass for a count of the values of x."""
    for node in tree.nodes_in(condition.tree for condition in conditions_in([source.dag])):
        if node.kind not in (tree.COMPARE, tree.SAME):
            continue
        for one, other in (node.operands, node.operands[::-1]):
            is_plain = one.kind == tree.UNKNOWN and tree.OPAQUE not in one.traits
            is_value = type(other.detail) in (int, float, str) and tree.POINTER not in other.traits
            if is_plain and other.kind == tree.CONSTANT and is_value:
                raise UsageError(
                    f"{printable(one.detail)} has no range, so its values cannot be listed or "
                    "counted. A truth table shows the tests that it stands in"
                )


class _Tests:
    def __init__(self, conditions: Sequence[Condition]) -> None:
        self.language = language_of(conditions)
        self._names = Names(self.language)
        self._kinds = Kinds([condition.tree for condition in conditions], self.language)
        self._tests: dict[str, Node] = {}
        self._unknowns: dict[str, list[str]] = {}  # of each test

    def formula(self, node: Node, dag: Dag, wanted: bool) -> int:
        """The node's truth, or its falsity. In SQL the second is not the opposite of the first."""
        is_denial = node.kind == tree.NOT and len(node.written) > 1  # such as != or `not in`
        if is_denial and not self.language.has_null_logic and node.operands[0].text != node.text:
            return dag.apply(op.NOT, [self._test(node.operands[0], dag, wanted)])
        if not node.is_connective:
            return self._test(node, dag, wanted)
        if node.kind == tree.NOT and self.language.has_null_logic:
            return self.formula(node.operands[0], dag, not wanted)
        operands = [self.formula(operand, dag, wanted) for operand in node.operands]
        if node.kind == tree.NOT:
            return dag.apply(op.NOT, operands)
        return dag.apply(op.AND if (node.kind == tree.AND) == wanted else op.OR, operands)

    def _test(self, node: Node, dag: Dag, wanted: bool) -> int:
        if not wanted:
            node = writing.negated(node, "NOT", self.language)
        unknowns = [unknown.detail for unknown in tree.unknowns_in([node])]
        if not unknowns:
            return op.TRUE if Condition(self.language, node).holds([]) else op.FALSE
        name = node.detail if node.kind == tree.UNKNOWN else self._names.spelling(node.text)
        while self._unknowns.setdefault(name, unknowns) != unknowns:  # as after an assignment
            name += " again"
        self._tests.setdefault(name, node)
        return self._variable(name, dag)

    def _variable(self, name: str, dag: Dag) -> int:
        node = self._tests[name]
        if node.kind != tree.UNKNOWN or tree.OPAQUE in node.traits or not name.isidentifier():
            dag.opaque[name] = self._relation(node)
        return dag.variable(name)

    def _relation(self, test: Node) -> tuple[str, int, int] | None:
        """What relates a test about a whole number to those of other formulas, as in `code`."""
        if test.kind != tree.COMPARE:
            return None
        subject, bound = test.operands
        if subject.kind != tree.UNKNOWN or type(bound.detail) is not int:
            return None
        if self._kinds.of[subject.detail] & {tree.NOTHING, tree.NAN, tree.STRING, tree.FLOAT}:
            return None
        return subject.detail.replace(" ", ""), test.detail, bound.detail

    def one_of(self, names: list[str], rows: list[list[bool]], dag: Dag) -> int:
        """The formula that these tests have the values of one of the rows."""
        variables = [self._variable(name, dag) for name in names]
        literals = [(dag.apply(op.NOT, [node]), node) for node in variables]
        cubes = [[own[value] for own, value in zip(literals, row, strict=True)] for row in rows]
        return dag.apply(op.OR, [dag.apply(op.AND, cube) for cube in cubes])

    def restrictions(self, deadline: Deadline) -> Iterator[tuple[list[str], list[list[bool]]]]:
        """Each group of tests that cannot have all their values together, with those it can."""
        unknowns_of = {
            name: [*own, *(f"defined({macro})" for macro in own)]
            for name, own in self._unknowns.items()
        }
        for names in groups_sharing_names(unknowns_of):
            rows = self._possible_rows([_unguarded(self._tests[x]) for x in names], deadline)
            if len(rows) < 1 << len(names):
                yield names, rows

    def _possible_rows(self, tests: list[Node], deadline: Deadline) -> list[list[bool]]:
        probe = Probe(tests, self.language, deadline)
        literals = [probe.gates.run(test).holds for test in tests]
        encoder = Encoder(probe.circuit, [*literals, probe.circuit.ranges], deadline)
        encoder.require(probe.circuit.ranges)
        selectors = [(encoder.select(literal ^ 1), encoder.select(literal)) for literal in literals]
        solver = Cdcl(encoder.clauses.normalized(deadline), deadline)
        for pair in selectors:
            solver.add_clause(pair)
        rows: list[list[bool]] = []
        while finish(solver.solve(), deadline):
            if len(rows) == MAX_TEST_ROWS:
                raise LimitError(f"related tests have more than {MAX_TEST_ROWS:,} values together")
            values = solver.values()
            rows.append([bool(values[is_true]) for _, is_true in selectors])
            solver.add_clause(
                [pair[not value] for pair, value in zip(selectors, rows[-1], strict=True)]
            )
        return rows


def _unguarded(node: Node) -> Node:
    """A table also has rows for a member whose owner is nothing."""
    return (
        node._replace(operands=()) if node.kind == tree.UNKNOWN else node.with_operands(_unguarded)
    )
