"""From the phrases of formulas to the nodes of a Dag.

A phrase is first turned into steps, operands before their operator, and these then run on a stack.
So nothing recurses, and a line that is repeated is looked at only once.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, reduce
from itertools import pairwise

from la_pregunta.errors import ParseError
from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.grammar import refusals
from la_pregunta.grammar.actions import OPERATOR_OF
from la_pregunta.limits import MAX_CARDINALITY
from la_pregunta.notations.context import Context
from la_pregunta.notations.phrase import Phrase
from la_pregunta.notations.steps import Connect, Step, Steps, joined

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeAlias

# A node; or a step or a function of nodes, and the phrases that are its operands.
Meaning: TypeAlias = "int | tuple[Step | Callable[..., Any], Sequence[Phrase]]"

COUNTING = {"atmost": op.AT_MOST, "atleast": op.AT_LEAST, "exactly": op.EXACTLY}
# What joins the operands, and whether the whole is negated.
_JOINING = {
    "and": (op.AND, False),
    "or": (op.OR, False),
    "xor": (op.XOR, False),
    "nand": (op.AND, True),
    "nor": (op.OR, True),
    "xnor": (op.XOR, True),
}
_STEPS_PER_CHECK = 16_384


class FormulaTranslator:
    """The method `on_<action>` gives the meaning of a phrase with that action."""

    def __init__(self, text: str, context: Context) -> None:
        self.text = text
        self.context = context
        self.deadline = context.deadline
        self.dag = Dag()

    def said(self, phrase: Phrase) -> str:
        return self.text[phrase.start : phrase.end]

    def error(self, phrase: Phrase, message: str) -> ParseError:
        return ParseError.at(self.text, phrase.start, message)

    def node_of(self, phrase: Phrase) -> int:
        node: int = self.steps_of(phrase).run()
        return node

    def steps_of(self, phrase: Phrase) -> Steps:
        steps: list[object] = []
        pending: list[Phrase | tuple[object, int]] = [phrase]
        while pending:
            item = pending.pop()
            meaning = getattr(self, f"on_{item.action}")(item) if isinstance(item, Phrase) else None
            if isinstance(meaning, tuple):
                pending.append((meaning[0], len(meaning[1])))
                pending += reversed(meaning[1])
                continue
            steps.append(item if meaning is None else meaning)
            if len(steps) % _STEPS_PER_CHECK == 0:
                self.deadline.check()
        return Steps(steps)

    def negation(self, node: int) -> int:
        return self.dag.make(op.NOT, node, node)

    def joined(self, operator: int, nodes: Sequence[int]) -> int:
        return joined(self.dag, operator, [*nodes])

    def listed(self, nodes: Sequence[int]) -> int:
        return reduce(partial(self.dag.make, op.PAIR), nodes, op.EMPTY)

    def all_equal(self, *nodes: int) -> int:
        return self.joined(op.AND, [self.dag.make(op.IFF, a, b) for a, b in pairwise(nodes)])

    def choice(self, condition: int, then: int, otherwise: int) -> int:
        return self.dag.make(op.ITE, condition, self.dag.make(op.PAIR, then, otherwise))

    def name_in(self, phrase: Phrase) -> str:
        """Without the spaces of an index, or the braces of a subscript."""
        return self.said(phrase).replace(" ", "").replace("{", "").replace("}", "")

    def function_in(self, call: Phrase) -> str:
        return self.said(call.parts[0]).lower().replace("_", "")

    def members_of(self, call: Phrase) -> list[Phrase]:
        """The operands of a function, which may also come in a list: And([a, b])."""
        members = []
        for member in call.parts[1].unrolled():
            members += member.parts[0].unrolled() if member.action == "list" else [member]
        return members

    def on_name(self, phrase: Phrase) -> Meaning:
        return self.dag.variable(self.name_in(phrase))

    def on_quoted(self, phrase: Phrase) -> Meaning:
        return self.dag.variable(self.said(phrase)[1:-1].replace('""', '"'))

    def on_number(self, phrase: Phrase) -> Meaning:
        if self.said(phrase) not in ("0", "1"):
            raise self.error(phrase, refusals.not_a_truth_value(self.said(phrase)))
        return op.TRUE if self.said(phrase) == "1" else op.FALSE

    def on_true(self, phrase: Phrase) -> Meaning:
        return op.TRUE

    def on_false(self, phrase: Phrase) -> Meaning:
        return op.FALSE

    def on_brackets(self, phrase: Phrase) -> Meaning:
        return int, phrase.parts

    def on_list(self, phrase: Phrase) -> Meaning:
        comma = self.text.index(",", phrase.parts[0].unrolled()[0].end)
        raise ParseError.at(self.text, comma, refusals.COMMA)

    def on_negation(self, phrase: Phrase) -> Meaning:
        return Connect(self.dag, op.NOT), phrase.parts[-1:]

    on_minus = on_negation

    def on_binary(self, phrase: Phrase) -> Meaning:
        left, sign, right = phrase.parts
        return Connect(self.dag, OPERATOR_OF[sign.action]), [left, right]

    def on_chain(self, phrase: Phrase) -> Meaning:
        """Inside brackets, it is a plain chain of iff."""
        return partial(self.dag.make, op.IFF), phrase.parts[::2]

    def on_choice(self, phrase: Phrase) -> Meaning:
        condition, _, then, otherwise = phrase.parts
        return self.choice, [condition, then, otherwise]

    def on_conditional(self, phrase: Phrase) -> Meaning:
        operands = phrase.parts[1::2]
        return self.choice if len(operands) == 3 else partial(self.dag.make, op.IMPLIES), operands

    def on_call(self, phrase: Phrase) -> Meaning:
        word = phrase.parts[0]
        name, members = self.function_in(phrase), self.members_of(phrase)
        if name in COUNTING:
            return self.counting(phrase, COUNTING[name], members)
        if name in _JOINING:
            operator, is_negated = _JOINING[name]

            def join(*nodes: int) -> int:
                whole = self.joined(operator, nodes)
                return self.negation(whole) if is_negated else whole

            return join, members
        if name == "equivalent" and (len(members) > 1 or members[0].action == "many"):
            return self.all_equal, members
        if name == "implies" and len(members) == 2:
            return partial(self.dag.make, op.IMPLIES), members
        if name in ("ite", "if") and len(members) == 3:
            return self.choice, members
        forms = {
            "equivalent": "two operands or more",
            "implies": "two operands: Implies(premise, conclusion)",
        }
        form = forms.get(name, "three operands: ite(condition, then, otherwise)")
        raise ParseError.at(self.text, phrase.end - 1, f"{self.said(word)} takes {form}")

    def counting(self, call: Phrase, operator: int, members: list[Phrase]) -> Meaning:
        if members[0].action != "number":
            raise self.error(members[0], refusals.counting_form(self.said(call.parts[0])))
        bound = self.whole_number(members[0], "the number of true operands")
        if bound > MAX_CARDINALITY:
            raise self.error(members[0], refusals.HUGE_BOUND)

        def count(*nodes: int) -> int:
            return self.dag.make(operator, self.listed(nodes), self.dag.make(op.NUMBER, bound, 0))

        return count, members[1:]

    def whole_number(self, phrase: Phrase, what: str) -> int:
        digits = self.said(phrase)
        if not digits.isdigit():
            raise self.error(phrase, refusals.not_whole(what, digits))
        # Twenty digits are past every limit, and Python refuses to convert thousands.
        return int(digits.lstrip("0")[:21] or "0")
