"""From the texts of one question, in a language, to their scripts."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from importlib import import_module

from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError, printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.source import Source, Statements
from la_pregunta.grammar.statements import Script
from la_pregunta.languages.language import LANGUAGES
from la_pregunta.languages.meaning.condition import Condition
from la_pregunta.languages.statements import Statement, statements_in
from la_pregunta.languages.terms.naming import Names
from la_pregunta.languages.terms.opaque import decidable
from la_pregunta.languages.terms.slips import slips_in
from la_pregunta.languages.terms.tree import Node, UnreadableError
from la_pregunta.languages.terms.writing import keeps_brackets
from la_pregunta.limits import MAX_CONDITION_DEPTH
from la_pregunta.native.memory import IntVector

_TOO_DEEP = f"a condition may be nested {MAX_CONDITION_DEPTH} deep"
_MOST_SLIPS = 3


class ConditionReader:
    """Each text is first given to `add`. What its names are depends on all of them.

    With `as_alternatives` only one of the texts will run, so an `i++` in each is the same one.
    """

    def __init__(self, notation: str, deadline: Deadline, as_alternatives: bool = False) -> None:
        self._as_alternatives = as_alternatives
        self._language = LANGUAGES[notation]
        self._deadline = deadline
        self._names = Names(self._language)
        self._texts: list[tuple[str, list[Statement], list[Node]]] = []

    def add(self, text: str) -> None:
        statements = statements_in(text, self._language)
        plain = self._language.without_comments(text)
        trees = [self._tree(text, plain, statement) for statement in statements]
        self._texts.append((text, statements, trees))

    def _tree(self, text: str, plain: str, statement: Statement) -> Node:
        self._deadline.check()
        parse = import_module(f"la_pregunta.languages.{self._language.name}").parse
        start, first, last, _ = statement
        try:
            root: Node = parse(plain[first:last], plain[start:first])
        except UnreadableError as error:
            message = f"{printable(error.message)} (read as {self._language.title})"
            raise ParseError.at(text, first + error.position, message) from None
        except RecursionError:
            raise ParseError.at(text, first, _TOO_DEEP) from None
        if _depth(root) > MAX_CONDITION_DEPTH:
            raise ParseError.at(text, first, _TOO_DEEP)
        return root

    def scripts(self) -> list[Script]:
        named: list[Node] = []
        for _, _, trees in self._texts:
            named += map(self._names.named, trees)
            if self._as_alternatives:
                self._names.effects.clear()
        roots = iter(decidable(named, self._names))
        scripts = []
        for text, statements, trees in self._texts:
            scripts.append(self._script(text, statements, [next(roots) for _ in trees]))
            slips = (
                slip
                for root, statement in zip(trees, statements, strict=True)
                for slip in slips_in(root, text[statement.start : statement.first], self._language)
            )
            scripts[-1].warnings = [*map(printable, dict.fromkeys(slips))][:_MOST_SLIPS]
        return scripts

    def _script(self, text: str, statements: Sequence[Statement], roots: Iterable[Node]) -> Script:
        plain = self._language.without_comments(text)
        dag, whole = Dag(), op.TRUE
        fields: list[int] = []
        line, position = 1, 0
        for (start, first, last, end), root in zip(statements, roots, strict=True):
            around = plain[start:first], plain[last:end]
            if keeps_brackets(root, self._language):
                around = f"{around[0]}(", f"){around[1]}"
            node = Condition(self._language, root, around).node_in(dag)
            whole = dag.make(op.AND, whole, node) if fields else node
            line, position = line + text.count("\n", position, start), start
            fields += [node, line, 0, 0, start, end]
        source = Source(dag, whole, Statements(text, IntVector(fields)))
        source.notation = self._language.name
        return Script(source, Statements(text, IntVector()))


def _depth(root: Node) -> int:
    depth, level = 0, [root]
    while level and depth <= MAX_CONDITION_DEPTH:
        depth, level = depth + 1, [*{id(x): x for node in level for x in node.operands}.values()]
    return depth
