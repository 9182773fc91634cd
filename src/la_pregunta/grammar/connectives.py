"""From the syntax of names and connectives to the nodes of a Dag.

A phrase that holds nothing else is *plain*. Large texts consist of such phrases, and one pass of
compiled code turns each into its node. translator.py adds a way for all other phrases.
"""

from __future__ import annotations

from cython import bint, cast, declare, int as i32, p_int, pointer
from cython.cimports.cpython.unicode import PyUnicode_DATA, PyUnicode_KIND, PyUnicode_READ
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag
from cython.cimports.la_pregunta.expr.name_table import Slot
from cython.cimports.la_pregunta.grammar.tree import Phrase, SyntaxTree, action_number
from cython.cimports.la_pregunta.native.machine import prefetch
from cython.cimports.la_pregunta.native.memory import Done, IntVector, Pool, poll

from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError
from la_pregunta.expr.operators import CONNECTIVE_NAMED
from la_pregunta.grammar import refusals
from la_pregunta.limits import MAX_CARDINALITY

# The connective that each action of the grammars stands for.
CONNECTIVE_OF = CONNECTIVE_NAMED | {
    **dict.fromkeys(("negation", "tight_negation", "minus"), op.NOT),
    **dict.fromkeys(("c_and", "bit_and", "product"), op.AND),
    **dict.fromkeys(("c_or", "bit_or", "plus", "letter_v"), op.OR),
    **dict.fromkeys(("c_unequal", "bit_xor", "caret"), op.XOR),
    **dict.fromkeys(("c_equal", "chain", "doubtful"), op.IFF),
    "conditional": op.IMPLIES,
}
_LEAVES = ("name", "quoted", "number", "true", "false", "function", "bound")
PLAIN_ACTIONS = frozenset([*_LEAVES, *CONNECTIVE_OF, "brackets", "choice", "call", "count"])
COUNTING = {"atmost": op.AT_MOST, "atleast": op.AT_LEAST, "exactly": op.EXACTLY}

# For each function of any number of operands: what joins them, and whether the whole is negated.
_JOINING = {
    "and": (op.AND, False),
    "or": (op.OR, False),
    "xor": (op.XOR, False),
    "nand": (op.AND, True),
    "nor": (op.OR, True),
    "xnor": (op.XOR, True),
}
_NAME = declare(i32, action_number("name"))
_QUOTED = declare(i32, action_number("quoted"))
_NUMBER = declare(i32, action_number("number"))
_TRUE = declare(i32, action_number("true"))
_BRACKETS = declare(i32, action_number("brackets"))
_CHOICE = declare(i32, action_number("choice"))
_UNCACHED_NODES = declare(i32, 100_000)  # in a formula that has outgrown the processor's cache
_WINDOW = declare(i32, 128)  # nodes of the tree, whose names are prefetched together

_pool = declare(Pool, Pool())
# Shared by all builders, since `prefetch_names` keeps the GIL from its first use to its last.
_coming_slots = declare(pointer[pointer[Slot]], cast(pointer[pointer[Slot]], _pool.words(_WINDOW)))
_connective_of = declare(p_int, _pool.ints(256))
for _action, _connective in CONNECTIVE_OF.items():
    _connective_of[action_number(_action)] = _connective


class FormulaBuilder:
    """`on_name` is asked about unusual names, and about those that a subclass calls special."""

    special_names: set[str]  # without their indices

    def __init__(self, tree: SyntaxTree, deadline: Deadline) -> None:
        self.tree = tree
        self.text = tree.text
        self.dag = Dag()
        self.deadline = deadline
        self.special_names = set()
        self.has_only_usual_names = self.text.isascii() and not (
            "[" in self.text or "{" in self.text
        )
        self.stack = IntVector()

    def error(self, phrase: Phrase, message: str) -> ParseError:
        return ParseError.at(self.text, phrase.start, message)

    def node_of(self, phrase: Phrase) -> int:
        """The node of a plain phrase."""
        return self.plain_node(phrase.number)

    def on_name(self, phrase: Phrase) -> int:
        return self.dag.variable(name_in(phrase))

    def connect(self, phrase: Phrase, *nodes: int) -> int:
        """The node of a phrase with a plain action, given the nodes of its parts."""
        operands: IntVector = IntVector(nodes)
        return self.connected(phrase.number, operands.data, operands.size)

    def joined(self, operator: i32, nodes: list[int] | tuple[int, ...]) -> int:
        operands: IntVector = IntVector(nodes)
        return self.joined_nodes(operator, operands.data, operands.size)

    def negation(self, node: i32) -> int:
        return self.dag.make(op.NOT, node, node)

    def all_equal(self, nodes: list[int]) -> int:
        pairs = [self.dag.make(op.IFF, nodes[i - 1], nodes[i]) for i in range(1, len(nodes))]
        return self.joined(op.AND, pairs)

    def whole_number(self, phrase: Phrase, what: str) -> int:
        digits = phrase.text
        if not digits.isdigit():
            raise self.error(phrase, refusals.not_whole(what, digits))
        # Twenty digits are past every limit, and Python refuses to convert thousands.
        return int(digits.lstrip("0")[:21] or "0")

    def plain_node(self, root: i32) -> i32:
        nodes, dag, stack = self.tree.nodes, self.dag, self.stack
        for number in range(nodes[root].first, root + 1):
            poll(self.deadline, number)
            if number % _WINDOW == 0 and dag.size > _UNCACHED_NODES:
                self.prefetch_names(number, min(number + _WINDOW, self.tree.size))
            action = nodes[number].action
            operator = _connective_of[action]
            if operator:
                right = stack.pop()
                left = right if operator == op.NOT else stack.pop()
                stack.push(dag.make(operator, left, right))
            elif action == _NAME and self.has_only_usual_names and not self.special_names:
                stack.push(dag.variable_at(self.text, nodes[number].start, nodes[number].end))
            elif action in (_NAME, _QUOTED):
                stack.push(self.name_node(number))
            elif action != _BRACKETS:
                count: i32 = 0
                part = number - 1
                while part >= nodes[number].first:
                    count, part = count + 1, nodes[part].first - 1
                stack.size -= count
                stack.push(self.connected(number, stack.data + stack.size, count))
        return stack.pop()

    def name_node(self, number: i32) -> i32:
        own = self.tree.nodes[number]
        data = PyUnicode_DATA(self.text)
        width: i32 = PyUnicode_KIND(self.text)
        is_usual: bint = own.action == _NAME
        stem_end = own.end
        for position in range(own.start, own.end):
            character: i32 = PyUnicode_READ(width, data, position)
            is_usual &= character not in (ord(" "), ord("{"), ord("\u0304"), ord("\u0305"))
            if character == ord("["):
                stem_end = min(stem_end, position)
        if is_usual and self.special_names:
            is_usual = self.text[own.start : stem_end] not in self.special_names
        if is_usual:
            return self.dag.variable_at(self.text, own.start, own.end)
        return self.on_name(self.tree.phrase(number))

    def prefetch_names(self, first: i32, end: i32) -> Done:
        """Brings the names among these nodes of the tree into the processor's cache.

        A name costs three reads of distant memory, one after the other: its slot, its node and that
        node's first parent. For many names at once they overlap.
        """
        nodes, dag, slots = self.tree.nodes, self.dag, _coming_slots
        count: i32 = 0
        for number in range(first, end):
            if nodes[number].action == _NAME:
                own = nodes[number]
                slots[count] = dag.table.likely_slot(self.text, own.start, own.end)
                prefetch(slots[count])
                count += 1
        for index in range(count):
            prefetch(dag.nodes + slots[index][0].node)
        for index in range(count):
            prefetch(dag.nodes + dag.nodes[slots[index][0].node].first_parent)

    def connected(self, number: i32, operands: p_int, count: i32) -> i32:
        action = self.tree.nodes[number].action
        if _connective_of[action]:
            return self.dag.make(_connective_of[action], operands[0], operands[count - 1])
        if action == _BRACKETS:
            return operands[0]
        if action == _CHOICE:
            return self.dag.apply(op.ITE, [operands[0], operands[1], operands[2]])
        phrase = self.tree.phrase(number)
        if count:
            return self.called(phrase, operands + 1, count - 1)
        if action == _NUMBER and phrase.text not in ("0", "1"):
            raise self.error(phrase, refusals.not_a_truth_value(phrase.text))
        # This leaves false, and a function's name and bound, which `called` reads for itself.
        return (
            op.TRUE if action == _TRUE or (action == _NUMBER and phrase.text == "1") else op.FALSE
        )

    def called(self, call: Phrase, operands: p_int, count: i32) -> i32:
        first = self.tree.nodes[call.number].first
        word = self.tree.phrase(first)
        name = function_name(word)
        members = [operands[index] for index in range(count)]
        if name in COUNTING:
            written = self.tree.phrase(first + 1)
            bound = self.whole_number(written, "the number of true operands")
            if bound > MAX_CARDINALITY:
                raise self.error(written, refusals.HUGE_BOUND)
            return self.dag.apply(COUNTING[name], members[1:], bound)
        if name in _JOINING:
            operator, is_negated = _JOINING[name]
            whole = self.joined_nodes(operator, operands, count)
            return self.dag.make(op.NOT, whole, whole) if is_negated else whole
        if name == "equivalent" and count > 1:
            return self.all_equal(members)
        if (name, count) in (("implies", 2), ("ite", 3), ("if", 3)):
            return self.dag.apply(op.IMPLIES if count == 2 else op.ITE, members)
        raise ParseError.at(self.text, call.end - 1, refusals.wrong_operands(word.text))

    def joined_nodes(self, operator: i32, operands: p_int, count: i32) -> i32:
        if count == 0:
            return op.TRUE if operator == op.AND else op.FALSE
        whole = operands[0]
        for index in range(1, count):
            whole = self.dag.make(operator, whole, operands[index])
        return whole


def name_in(phrase: Phrase) -> str:
    """The name that is written there: without its quotes, or the spaces and braces of an index."""
    if phrase.action == "quoted":
        return phrase.text[1:-1].replace('""', '"')
    return phrase.text.replace(" ", "").replace("{", "").replace("}", "")


def function_name(word: Phrase) -> str:
    return word.text.lower().replace("_", "")
