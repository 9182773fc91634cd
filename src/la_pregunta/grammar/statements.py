"""From the syntax tree of a whole text to a Script: its lines, labels, wishes and conclusion."""

from __future__ import annotations

from cython import bint, cclass, cfunc, declare, exceptval, int as i32
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.grammar.connectives import FormulaBuilder
from cython.cimports.la_pregunta.grammar.tree import (
    ActionSet,
    Phrase,
    Syntax,
    SyntaxTree,
    action_number,
    action_set,
)
from cython.cimports.la_pregunta.native.memory import Done, IntVector

from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError
from la_pregunta.expr.source import Source, Statements
from la_pregunta.grammar import refusals
from la_pregunta.grammar.connectives import PLAIN_ACTIONS
from la_pregunta.limits import MAX_TOTAL_WEIGHT

# The actions that ScriptBuilder needs no subclass for.
STATEMENT_ACTIONS = PLAIN_ACTIONS | {"labelled", "label", "wish", "weight"}
# The signs beside which text may have two readings.
AMBIGUOUS_SIGNS = ("c_equal", "c_unequal", "doubtful", "nand", "nor", "implied", "letter_v")

_BETWEEN_STATEMENTS = ("comma", "therefore", "slash", "double_slash", "line_number")
_is_between = declare(ActionSet, action_set(_BETWEEN_STATEMENTS))
_LOOK_AHEAD = 200  # characters
_CHAIN = declare(i32, action_number("chain"))


class Script:
    """What a text says: the rules that must hold, and what `optimize` is to make of them."""

    def __init__(self, rules: Source, wishes: Statements) -> None:
        self.rules = rules
        self.wishes = wishes  # with nodes in the Dag of the rules, as the terms have
        self.weights: list[int] = []
        self.sense: str | None = None  # "maximize" or "minimize"
        self.terms: list[tuple[int, int]] = []  # (coefficient, node)
        self.first_soft_position: int | None = None  # None: no wish and no objective
        # The name, node and don't-care node of each output, if the text defines several.
        self.outputs: list[tuple[str, int, int]] = []
        self.warnings: list[str] = []  # about the reading, for when no notation was named


@cclass
class ScriptBuilder(FormulaBuilder):
    """Fills in `script`. Subclasses extend `statement` and `claim_of`, which plain lines skip."""

    _script: Script
    rule_fields: IntVector
    wish_fields: IntVector
    line_count: i32  # of rules; one that a loop repeats counts once
    conclusion_start = declare(i32, visibility="readonly")  # or else the end of the text
    root: i32  # what the rules so far say together
    special_lines = declare(set, visibility="public")  # their starts; `statement` sees them all
    label: Phrase | None
    position: i32  # of the latest statement, which stands on the line `line`
    line: i32

    def __init__(self, tree: SyntaxTree, deadline: Deadline) -> None:
        FormulaBuilder.__init__(self, tree, deadline)
        self.rule_fields, self.wish_fields = IntVector(), IntVector()
        self.root, self.conclusion_start = op.TRUE, len(self.text)
        rules = Source(self.dag, op.TRUE, Statements(self.text, self.rule_fields))
        self._script = Script(rules, Statements(self.text, self.wish_fields))
        self.special_lines = set()
        self.line = 1

    @property
    def script(self) -> Script:
        return self._script

    def plain_actions(self) -> frozenset[str]:
        return PLAIN_ACTIONS

    def build(self) -> Script:
        tree, script = self.tree, self.script
        if tree.may_have(*AMBIGUOUS_SIGNS):
            from la_pregunta.grammar.ambiguity import refuse_ambiguity

            refuse_ambiguity(tree)
        is_argument: bint = tree.may_have(*_BETWEEN_STATEMENTS) and self.is_argument()
        tree.mark_plain(self.plain_actions())
        for place in range(tree.roots.size):
            root = tree.roots.data[place]
            own = tree.nodes[root]
            self.label = None
            if (tree.is_all_plain or own.is_plain) and not self.needs_statement(own):
                node = self.plain_node(root)
                self.add(self.rule_fields, node, own.start, own.start, own.end)
                self.join_line(node, own.start)
            elif not _is_between.has[own.action]:
                self.statement(tree.phrase(root))
        if script.first_soft_position is not None:
            self.check_wishes(script.first_soft_position, is_argument)
        elif not self.line_count and not self.dag.variables:
            raise ParseError(refusals.EMPTY, 1, 1)
        script.rules.root, script.rules.is_argument = self.root, is_argument
        return script

    @cfunc
    @exceptval(-1, check=False)
    def needs_statement(self, plain: Syntax) -> bint:
        return plain.action == _CHAIN or (
            bool(self.special_lines) and plain.start in self.special_lines
        )

    @cfunc
    def check_wishes(self, position: i32, is_argument: bint) -> Done:
        script = self.script
        total = sum(script.weights) + sum([abs(weight) for weight, _ in script.terms])
        if total > MAX_TOTAL_WEIGHT:
            raise self.error(self.tree.items()[-1], refusals.HEAVY_WEIGHTS)
        if is_argument:
            message = "an argument has no wishes or objective"
            raise ParseError.at(self.text, position, message)

    def allows_comma(self, comma: Phrase) -> bool:
        """Whether it may stand in a text without a conclusion: here, at the end of a line."""
        return self.text[comma.end : comma.end + _LOOK_AHEAD].lstrip(" \t$")[:1] in "\n#"

    def turnstiles(self) -> list[Phrase]:
        """The signs after which a conclusion follows."""
        return self.tree.find("therefore")

    @cfunc
    def is_argument(self) -> bint:
        """Refuses commas and turnstiles that are out of place."""
        turnstiles = self.turnstiles()
        if not turnstiles:
            for comma in self.tree.find("comma"):
                if not self.allows_comma(comma):
                    raise self.error(comma, refusals.COMMA)
            return False
        turnstile: Phrase = turnstiles[0]
        item: Phrase
        premises: list[Phrase] = []
        conclusions: list[Phrase] = []
        for item in self.tree.items():
            if item.action not in _BETWEEN_STATEMENTS:
                (premises if item.start < turnstile.start else conclusions).append(item)
        if not conclusions:
            raise self.error(turnstile, "the conclusion is missing after this")
        if len(conclusions) > 1:
            message = "an argument has one conclusion, at its end; join several with &"
            raise self.error(conclusions[1], message)
        if not premises and turnstile.text == "/":
            raise self.error(turnstile, "a leading / is not only in the digital notation")
        self.conclusion_start = turnstile.start
        if (
            len(premises) == 1 and premises[0].action == "list" and not premises[0].find("list")[1:]
        ):  # {p, q} |- r
            self.tree.set_items([*premises[0].parts, *conclusions])
        return True

    def statement(self, phrase: Phrase) -> None:
        if phrase.action == "labelled":
            self.label = phrase.parts[0]
            self.statement(phrase.parts[1])
        elif phrase.action == "wish":
            self.add_wishes([self.claim_of(phrase.parts[-1])], phrase, phrase.parts[-1].start)
        else:
            self.add_line([self.claim_of(phrase)], phrase, phrase.start)

    def claim_of(self, formula: Phrase) -> int:
        """The node of a formula that stands outside all brackets."""
        sides = []
        while formula.action == "chain":
            formula, last = formula.parts
            sides.append(last)
        nodes = [self.node_of(side) for side in [formula, *reversed(sides)]]
        return self.all_equal(nodes) if sides else nodes[0]

    def add_line(self, nodes: list[int], formula: Phrase, line_start: i32) -> int:
        """Adds a rule for each of the nodes that the formula has given, and returns their and."""
        for node in nodes:
            self.add(self.rule_fields, node, line_start, formula.start, formula.end)
        whole = self.joined(op.AND, nodes)
        self.join_line(whole, line_start)
        return whole

    @cfunc
    @exceptval(-1, check=False)
    def join_line(self, node: i32, start: i32) -> Done:
        operator = op.IMPLIES if start >= self.conclusion_start else op.AND
        self.root = self.dag.make(operator, self.root, node) if self.line_count else node
        self.line_count += 1

    def add_wishes(self, nodes: list[int], wish: Phrase, line_start: i32) -> None:
        """Adds a wish for each of the nodes that the formula of this wish has given."""
        self.note_soft(wish)
        formula: Phrase = wish.parts[-1]
        weight = self.whole_number(wish.parts[0], "a weight") if len(wish.parts) > 1 else 1
        self.script.weights += [weight] * len(nodes)
        for node in nodes:
            self.add(self.wish_fields, node, line_start, formula.start, formula.end)

    def note_soft(self, phrase: Phrase) -> None:
        if self.script.first_soft_position is None:
            self.script.first_soft_position = phrase.start

    @cfunc
    @exceptval(-1, check=False)
    def add(self, fields: IntVector, node: i32, line_start: i32, start: i32, end: i32) -> Done:
        """Appends the fields of one statement, as expr/source.py lists them."""
        label_start: i32 = 0
        label_end: i32 = 0
        if self.label is not None:
            label_start = line_start = self.label.start
            label_end = label_start + len(self.label.text[:-1].rstrip())
        self.line += self.text.count("\n", self.position, line_start)
        self.position = line_start
        for field in (node, self.line, label_start, label_end, start, end):
            fields.push(field)
