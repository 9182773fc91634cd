"""From the tree of a whole text to a Script: its lines, labels, wishes and conclusion."""

from __future__ import annotations

from array import array

from la_pregunta.errors import ParseError
from la_pregunta.expr import operators as op
from la_pregunta.expr.source import STATEMENT_FIELDS, Source, Statements
from la_pregunta.grammar import refusals
from la_pregunta.grammar.script import Script
from la_pregunta.limits import MAX_TOTAL_WEIGHT
from la_pregunta.native.memory import ints_from_bytes
from la_pregunta.notations.ambiguity import refuse_ambiguity
from la_pregunta.notations.connectives import FormulaTranslator
from la_pregunta.notations.context import Context
from la_pregunta.notations.parser import parse_tree
from la_pregunta.notations.phrase import Phrase

SEPARATORS = ("line_end", "comma", "therefore")


class Lines:
    """Statements in the making."""

    def __init__(self) -> None:
        self.fields = array("i")
        self.repeats: list[tuple[int, int, int, tuple[str, ...], list[object]]] = []

    def __len__(self) -> int:
        return len(self.fields) // STATEMENT_FIELDS

    def add(self, root: int, place: tuple[int, ...]) -> None:
        self.fields.append(root)
        self.fields.extend(place)

    def add_all(self, roots: list[int], place: tuple[int, ...]) -> None:
        fields = array("i", (0, *place)) * len(roots)
        fields[::STATEMENT_FIELDS] = array("i", roots)
        self.fields += fields

    def statements(self, text: str) -> Statements:
        statements = Statements(text, ints_from_bytes(self.fields.tobytes()))
        statements.repeats = self.repeats
        return statements


class ScriptTranslator(FormulaTranslator):
    """All the texts of a question are surveyed, before any is made a script."""

    notation: str

    def __init__(self, text: str, context: Context) -> None:
        super().__init__(text, context)
        self.rules = Lines()
        self.wishes = Lines()
        self.doubts: list[str] = []
        self.weights: list[int] = []
        self.sense: str | None = None
        self.terms: list[tuple[int, int]] = []
        self.first_soft_position: int | None = None
        self.label = (0, 0)
        self._counted = (0, 1)  # a position, and its line

    def survey(self) -> None:
        self.tree = parse_tree(self.text, self.notation, self.deadline)

    def script(self, lists_premises: bool = False) -> Script:
        """With `lists_premises`, commas part formulas although no conclusion follows."""
        refuse_ambiguity(self.text, self.tree, self.notation == "digital")
        statements, is_argument = self._statements(self.items_of(self.tree), lists_premises)
        for statement in statements:
            self.label = (0, 0)
            self.statement(statement)
        if not statements and not self.dag.variables:
            raise ParseError(refusals.EMPTY, 1, 1)
        if sum(self.weights) + sum(abs(weight) for weight, _ in self.terms) > MAX_TOTAL_WEIGHT:
            raise self.error(statements[-1], refusals.HEAVY_WEIGHTS)
        if is_argument and self.first_soft_position is not None:
            message = "an argument has no wishes or objective"
            raise ParseError.at(self.text, self.first_soft_position, message)
        rules, wishes = self.source(is_argument), self.wishes.statements(self.text)
        script = Script(
            rules, wishes, self.weights, self.sense, self.terms, self.first_soft_position
        )
        script.doubts = self.doubts
        return script

    def items_of(self, tree: Phrase) -> list[Phrase]:
        """Statements and separators."""
        return [item for item in tree.unrolled() if item.action != "nothing"]

    def source(self, is_argument: bool) -> Source:
        statements = self.rules.statements(self.text)
        roots = statements.line_roots()
        if is_argument and len(roots) > 1:
            root = self.dag.make(op.IMPLIES, self.joined(op.AND, roots[:-1]), roots[-1])
        else:
            root = self.joined(op.AND, roots)
        source = Source(self.dag, root, statements)
        source.notation, source.is_argument = self.notation, is_argument
        return source

    def _statements(self, items: list[Phrase], lists_premises: bool) -> tuple[list[Phrase], bool]:
        """Also whether the last of them is a conclusion."""
        turnstile = next((i for i, item in enumerate(items) if item.action == "therefore"), None)
        if turnstile is None:
            commas = [item for item in items if item.action == "comma"]
            if commas and not lists_premises:
                raise self.error(commas[0], refusals.COMMA)
            return [item for item in items if item.action not in SEPARATORS], False
        premises = [item for item in items[:turnstile] if item.action not in SEPARATORS]
        conclusions = [item for item in items[turnstile:] if item.action not in SEPARATORS]
        if not conclusions:
            raise self.error(items[turnstile], "the conclusion is missing after this")
        if len(conclusions) > 1:
            message = "an argument has one conclusion, at its end; join several with &"
            raise self.error(conclusions[1], message)
        if self.said(items[turnstile]) == "/" and self.context.variables:
            raise self.error(items[turnstile], "write div for a division, or |- for a conclusion")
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
            formula = phrase.parts[-1]
            self.note_soft(phrase)
            self.weights.append(self.weight_of(phrase))
            self.wishes.add(self.claim_of(formula), self.place_of(formula))
        else:
            self.rules.add(self.claim_of(phrase), self.place_of(phrase))

    def weight_of(self, wish: Phrase) -> int:
        return self.whole_number(wish.parts[0], "a weight") if len(wish.parts) > 1 else 1

    def note_soft(self, phrase: Phrase) -> None:
        if self.first_soft_position is None:
            self.first_soft_position = phrase.start

    def claim_of(self, formula: Phrase) -> int:
        """The node of a formula that stands outside all brackets."""
        if formula.action == "chain":
            return self.all_equal(*map(self.node_of, formula.unrolled("chain")[::2]))
        return self.node_of(formula)

    def place_of(self, phrase: Phrase, start: int | None = None) -> tuple[int, ...]:
        """The fields of a statement, after its root."""
        position, line = self._counted
        start = self.label[0] if self.label[1] else phrase.start if start is None else start
        self._counted = (start, line + self.text.count("\n", position, start))
        return self._counted[1], *self.label, phrase.start, phrase.end
