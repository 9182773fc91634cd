"""Gives a meaning to the phrases that are not plain. Each notation has a subclass.

A phrase is first turned into a Program, with operands before their operator, which then runs on a
stack. So nothing recurses, and a line that a loop repeats is looked at only once.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError
from la_pregunta.expr import operators as op
from la_pregunta.expr.nested import flattened
from la_pregunta.expr.value_variable import Variable
from la_pregunta.grammar import refusals
from la_pregunta.grammar.connectives import CONNECTIVE_OF
from la_pregunta.grammar.instructions import Call, Connect, Instruction, Program, Push
from la_pregunta.grammar.parser import StuckError, parse_again
from la_pregunta.grammar.statements import ScriptBuilder
from la_pregunta.grammar.tree import Phrase, SyntaxTree

# A phrase that is read as a formula, or a function that gives a meaning when its turn comes.
Operand = Phrase | Callable[[], "Meaning"]
# A node; or an operand that means the same; or what makes a node of some operands.
Meaning = int | Operand | tuple[Instruction | Callable[..., object], Sequence[Operand]]

_INSTRUCTIONS_PER_CHECK = 2048


class Context:
    """What the texts of one question share while they are read."""

    def __init__(
        self, deadline: Deadline, is_named: bool, question: str | None, text_count: int
    ) -> None:
        self.deadline = deadline
        self.is_named = is_named  # the notation was asked for, and not guessed
        self.question = question
        self.text_count = text_count
        self.is_only_input = text_count == 1
        self.translator_count = 0
        self.variables: dict[str, Variable] = {}
        self.arrays: dict[str, list[str]] = {}  # the names of the entries of each
        self.booleans: set[str] = set()  # that are declared so
        self.data: dict[str, Any] = {}  # constant lists, which may be nested
        self.data_words: set[str] = set()
        self.words: set[str] = set()  # that are values of some variable
        self.parameters: dict[str, int] = {}
        self.code_names: object = None  # what the code notation has found out

    @property
    def has_declarations(self) -> bool:
        return bool(self.variables or self.booleans or self.data)

    def declare(self, variable: Variable) -> None:
        self.variables[variable.name] = variable
        self._note_entry(variable.name)
        if isinstance(variable.values, tuple) and isinstance(variable.values[0], str):
            self.words.update(variable.values)

    def declare_boolean(self, name: str) -> None:
        self.booleans.add(name)
        self._note_entry(name)

    def declare_data(self, name: str, value: Any) -> None:
        if isinstance(value, int):
            self.parameters[name] = value
        else:
            self.data[name] = value
            self.data_words.update(x for x in flattened([value]) if isinstance(x, str))

    def _note_entry(self, name: str) -> None:
        stem, bracket, _ = name.partition("[")
        if bracket:
            self.arrays.setdefault(stem, []).append(name)


class Translator(ScriptBuilder):
    """The method `on_<action>` gives the meaning of a phrase with that action.

    Making a translator enters into the context what its text declares. All the texts of a question
    get their translators before any is built.
    """

    notation: str

    def __init__(self, tree: SyntaxTree, context: Context) -> None:
        super().__init__(tree, context.deadline)
        self.context = context
        self.script.rules.notation = self.notation
        context.translator_count += 1
        self.is_last_text = context.translator_count == context.text_count
        marks = {turnstile.start for turnstile in tree.find("therefore") if turnstile.text == "C."}
        if marks and not tree.find("line_number"):  # then C. may begin a product
            tree.set_items(self.without_preference(marks, 0) or tree.items())

    def finish_declaring(self) -> None:
        """Is called when all the texts of the question have entered their declarations."""

    def without_preference(self, positions: set[int], start: int) -> list[Phrase] | None:
        """The items from `start` on, if they can do without the preferred tokens there."""
        try:
            span = (start, len(self.text))
            return parse_again(self.tree, span, self.deadline, not_preferred=positions)
        except StuckError:
            return None

    def allows_comma(self, comma: Phrase) -> bool:
        lists_premises = self.context.question == "entails" and not self.is_last_text
        return lists_premises or super().allows_comma(comma)

    def claim_of(self, formula: Phrase) -> int:
        """A line may be a set of formulas, which all hold, or a set of clauses."""
        members = _set_members(formula)
        if not members or not formula.find("list"):
            return super().claim_of(formula)
        if formula.start > self.conclusion_start:
            raise self.error(formula, "an argument has one conclusion; join several with & or |")
        clauses = [_set_members(member) for member in members]
        if all(member.action != "list" for member in members):
            return self.joined(op.AND, [self.node_of(member) for member in members])
        nodes = []
        for member, literals in zip(members, clauses, strict=True):
            if literals is None or not all(map(_is_literal, literals)):
                raise self.error(member, "in a set of clauses, each member is a set of literals")
            nodes.append(self.joined(op.OR, [self.node_of(literal) for literal in literals]))
        return self.joined(op.AND, nodes)

    def node_of(self, phrase: Phrase) -> int:
        return super().node_of(phrase) if phrase.is_plain else int(self.program_of(phrase).run())

    def program_of(self, operand: Operand) -> Program:
        instructions: list[Instruction] = []
        pending: list[Meaning | Instruction] = [operand]
        while pending:
            item = pending.pop()
            if isinstance(item, tuple):
                maker, operands = item
                pending.append(
                    maker if isinstance(maker, Instruction) else Call(maker, len(operands))
                )
                pending += reversed(operands)
            elif isinstance(item, int | Instruction):
                instructions.append(Push(item) if isinstance(item, int) else item)
                if len(instructions) % _INSTRUCTIONS_PER_CHECK == 0:
                    self.deadline.check()
            else:
                pending.append(self.meaning_of(item) if isinstance(item, Phrase) else item())
        return Program(instructions)

    def meaning_of(self, phrase: Phrase) -> Meaning:
        return super().node_of(phrase) if phrase.is_plain else self.meaning_by_action(phrase)

    def meaning_by_action(self, phrase: Phrase) -> Meaning:
        meaning: Meaning = getattr(self, f"on_{phrase.action}", self.on_connective)(phrase)
        return meaning

    def on_connective(self, phrase: Phrase) -> Meaning:
        if phrase.action in CONNECTIVE_OF:
            return Connect(self.dag, CONNECTIVE_OF[phrase.action]), phrase.parts
        return partial(self.connect, phrase), phrase.parts

    def on_brackets(self, phrase: Phrase) -> Meaning:
        return phrase.parts[0]

    def on_list(self, phrase: Phrase) -> Meaning:
        if not phrase.parts:
            raise self.error(phrase, "an empty set stands only in a set of clauses")
        raise ParseError.at(self.text, self.text.index(",", phrase.parts[0].end), refusals.COMMA)

    def on_count_to_term(self, phrase: Phrase) -> Meaning:
        function, bound = phrase.parts[:2]
        raise self.error(bound, refusals.counting_form(function.text))


def _set_members(phrase: Phrase) -> tuple[Phrase, ...] | None:
    """None unless the phrase stands in braces."""
    in_braces = phrase.tree.text.startswith(("{", "\\{"), phrase.start)
    return phrase.parts if in_braces and phrase.action in ("list", "brackets") else None


def _is_literal(phrase: Phrase) -> bool:
    while CONNECTIVE_OF.get(phrase.action) == op.NOT or phrase.action == "brackets":
        phrase = phrase.parts[0]
    return phrase.action in ("name", "quoted", "indexed")
