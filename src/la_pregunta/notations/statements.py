"""From the tree of a whole text to a Script: its lines, labels, wishes and conclusion."""

from __future__ import annotations

from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError
from la_pregunta.expr import operators as op
from la_pregunta.expr.source import Source, Statements
from la_pregunta.grammar import refusals
from la_pregunta.grammar.script import Script
from la_pregunta.limits import MAX_TOTAL_WEIGHT
from la_pregunta.native.memory import IntVector
from la_pregunta.notations.ambiguity import refuse_ambiguity
from la_pregunta.notations.connectives import FormulaTranslator
from la_pregunta.notations.parser import parse_tree
from la_pregunta.notations.phrase import Phrase

SEPARATORS = ("line_end", "comma", "therefore")


class ScriptTranslator(FormulaTranslator):
    """With `lists_premises`, commas part formulas although no conclusion follows."""

    notation: str

    def __init__(self, text: str, deadline: Deadline, lists_premises: bool = False) -> None:
        super().__init__(text, deadline)
        self.lists_premises = lists_premises
        self.rules: list[int] = []  # the fields of Statements
        self.wishes: list[int] = []
        self.weights: list[int] = []
        self.sense: str | None = None
        self.terms: list[tuple[int, int]] = []
        self.first_soft_position: int | None = None
        self.label = (0, 0)
        self._counted = (0, 1)  # a position, and its line

    def script(self) -> Script:
        tree = self.tree()
        refuse_ambiguity(self.text, tree, self.notation == "digital")
        statements, is_argument = self._statements(self.items_of(tree))
        for statement in statements:
            self.label = (0, 0)
            self.statement(statement)
        if not statements:
            raise ParseError(refusals.EMPTY, 1, 1)
        if sum(self.weights) + sum(abs(weight) for weight, _ in self.terms) > MAX_TOTAL_WEIGHT:
            raise self.error(statements[-1], refusals.HEAVY_WEIGHTS)
        if is_argument and self.first_soft_position is not None:
            message = "an argument has no wishes or objective"
            raise ParseError.at(self.text, self.first_soft_position, message)
        wishes = Statements(self.text, IntVector(self.wishes))
        rules = self.source(is_argument)
        return Script(rules, wishes, self.weights, self.sense, self.terms, self.first_soft_position)

    def tree(self) -> Phrase:
        return parse_tree(self.text, self.notation, self.deadline)

    def items_of(self, tree: Phrase) -> list[Phrase]:
        """Statements and separators."""
        return [item for item in tree.unrolled() if item.action != "nothing"]

    def source(self, is_argument: bool) -> Source:
        statements = Statements(self.text, IntVector(self.rules))
        roots = statements.roots()
        if is_argument and len(roots) > 1:
            root = self.dag.make(op.IMPLIES, self.joined(op.AND, roots[:-1]), roots[-1])
        else:
            root = self.joined(op.AND, roots)
        source = Source(self.dag, root, statements)
        source.notation, source.is_argument = self.notation, is_argument
        return source

    def _statements(self, items: list[Phrase]) -> tuple[list[Phrase], bool]:
        """Also whether the last of them is a conclusion."""
        turnstile = next((i for i, item in enumerate(items) if item.action == "therefore"), None)
        if turnstile is None:
            commas = [item for item in items if item.action == "comma"]
            if commas and not self.lists_premises:
                raise self.error(commas[0], refusals.COMMA)
            return [item for item in items if item.action not in SEPARATORS], False
        premises = [item for item in items[:turnstile] if item.action not in SEPARATORS]
        conclusions = [item for item in items[turnstile:] if item.action not in SEPARATORS]
        if not conclusions:
            raise self.error(items[turnstile], "the conclusion is missing after this")
        if len(conclusions) > 1:
            message = "an argument has one conclusion, at its end; join several with &"
            raise self.error(conclusions[1], message)
        if not premises and self.said(items[turnstile]) == "/":
            raise self.error(items[turnstile], "a leading / is not only in the digital notation")
        if len(premises) == 1 and premises[0].action == "list":  # {p, q} |- r
            premises = premises[0].parts[0].unrolled()
        return premises + conclusions, True

    def statement(self, phrase: Phrase) -> None:
        if phrase.action == "labelled":
            label, body = phrase.parts
            self.label = (label.start, label.start + len(self.said(label)[:-1].rstrip()))
            self.statement(body)
        elif phrase.action == "wish":
            *weight, formula = phrase.parts
            self.note_soft(phrase)
            self.weights.append(self.whole_number(weight[0], "a weight") if weight else 1)
            self.wishes += self.fields(self.claim_of(formula), formula)
        else:
            self.rules += self.fields(self.claim_of(phrase), phrase)

    def note_soft(self, phrase: Phrase) -> None:
        if self.first_soft_position is None:
            self.first_soft_position = phrase.start

    def claim_of(self, formula: Phrase) -> int:
        """The node of a formula that stands outside all brackets."""
        if formula.action == "chain":
            return self.all_equal(*map(self.node_of, formula.unrolled("chain")[::2]))
        return self.node_of(formula)

    def fields(self, root: int, phrase: Phrase) -> tuple[int, ...]:
        position, line = self._counted
        start = self.label[0] if self.label[1] else phrase.start
        self._counted = (start, line + self.text.count("\n", position, start))
        return root, self._counted[1], *self.label, phrase.start, phrase.end
