"""What the parser does when it has recognised a rule: build nodes, and refuse ambiguous text.

A phrase carries marks for the operators that stand in it outside brackets. Text with two
plausible readings is a phrase with two marks that do not go together.
"""

from __future__ import annotations

from cython import bint, declare, int as i32, p_int, pointer
from cython.cimports.la_pregunta.expr import operators as op
from cython.cimports.la_pregunta.expr.dag import Dag
from cython.cimports.la_pregunta.grammar.actions import UNTIDY, Phrase
from cython.cimports.la_pregunta.native.memory import Done, IntVector, Pool

from la_pregunta.errors import ParseError
from la_pregunta.expr.source import Source, Statements
from la_pregunta.grammar import refusals
from la_pregunta.grammar.script import Script
from la_pregunta.limits import MAX_CARDINALITY, MAX_TOTAL_WEIGHT

# Marks.
C_CONNECTIVE = declare(i32, 2)
C_COMPARISON = declare(i32, 4)
NAND = declare(i32, 8)
NOR = declare(i32, 16)
FORWARD = declare(i32, 32)
BACKWARD = declare(i32, 64)
SUM = declare(i32, 128)
BRACKETED_SUM = declare(i32, 256)
DIGIT = declare(i32, 512)
COMPARED_WITH_DIGIT = declare(i32, 1024)

_OPERATORS = {
    "caret": (op.XOR, 0),
    "letter_v": (op.OR, 0),
    "doubtful": (op.IFF, 0),
    "and": (op.AND, 0),
    "c_and": (op.AND, C_CONNECTIVE),
    "nand": (op.NAND, NAND),
    "xor": (op.XOR, 0),
    "c_unequal": (op.XOR, C_COMPARISON),
    "or": (op.OR, 0),
    "c_or": (op.OR, C_CONNECTIVE),
    "plus": (op.OR, SUM),
    "nor": (op.NOR, NOR),
    "implies": (op.IMPLIES, FORWARD),
    "implied": (op.IMPLIED, BACKWARD),
    "iff": (op.IFF, 0),
    "c_equal": (op.IFF, C_COMPARISON),
}

OPERATOR_OF = {action: operator for action, (operator, _) in _OPERATORS.items()}

# The grammar's actions, grouped by the method that serves them. 0 passes a phrase on as it is.
ACTIONS = (
    "",
    "binary",
    *("variable", "quoted_variable", "digit", "true", "false", "prefix_not", "postfix_not"),
    *("brackets", "ite", "no_members", "member", "at_most", "at_least", "exactly"),
    *("rule", "wish", "weighted_wish", "maximize", "minimize", "statement", "labelled_statement"),
    *("first_term", "signed_term", "unit_term", "scaled_term", "constant_term"),
    *_OPERATORS,
)
BINARY = declare(i32, ACTIONS.index("binary"))
VARIABLE = declare(i32, ACTIONS.index("variable"))
QUOTED_VARIABLE = declare(i32, ACTIONS.index("quoted_variable"))
TRUTH_DIGIT = declare(i32, ACTIONS.index("digit"))
TRUE = declare(i32, ACTIONS.index("true"))
FALSE = declare(i32, ACTIONS.index("false"))
PREFIX_NOT = declare(i32, ACTIONS.index("prefix_not"))
POSTFIX_NOT = declare(i32, ACTIONS.index("postfix_not"))
BRACKETS = declare(i32, ACTIONS.index("brackets"))
ITE = declare(i32, ACTIONS.index("ite"))
NO_MEMBERS = declare(i32, ACTIONS.index("no_members"))
MEMBER = declare(i32, ACTIONS.index("member"))
AT_MOST = declare(i32, ACTIONS.index("at_most"))
RULE = declare(i32, ACTIONS.index("rule"))
WEIGHTED_WISH = declare(i32, ACTIONS.index("weighted_wish"))
MAXIMIZE = declare(i32, ACTIONS.index("maximize"))
MINIMIZE = declare(i32, ACTIONS.index("minimize"))
LABELLED_STATEMENT = declare(i32, ACTIONS.index("labelled_statement"))
FIRST_TERM = declare(i32, ACTIONS.index("first_term"))
SIGNED_TERM = declare(i32, ACTIONS.index("signed_term"))
UNIT_TERM = declare(i32, ACTIONS.index("unit_term"))
CONSTANT_TERM = declare(i32, ACTIONS.index("constant_term"))
CARET = declare(i32, ACTIONS.index("caret"))
LETTER_V = declare(i32, ACTIONS.index("letter_v"))
DOUBTFUL = declare(i32, ACTIONS.index("doubtful"))

_pool = declare(Pool, Pool())
_operator_of = declare(p_int, _pool.ints(len(ACTIONS)))
_marks_of = declare(p_int, _pool.ints(len(ACTIONS)))
for _name, (_operator, _marks) in _OPERATORS.items():
    _operator_of[ACTIONS.index(_name)] = _operator
    _marks_of[ACTIONS.index(_name)] = _marks


class Builder:
    text: str
    dag: Dag
    root: i32
    rules: IntVector
    wishes: IntVector
    last_kind: IntVector  # where the latest statement went, for its label to follow
    weights: list[int]
    terms: list[tuple[int, int]]
    total_weight: int
    coefficient: int
    sense: str | None
    first_soft_position: int | None
    comparisons: list[int]
    caret_position: i32
    uses_letter_v: bint

    def __init__(self, text: str) -> None:
        self.text = text
        self.dag = Dag()
        self.root = op.TRUE
        self.rules = IntVector()
        self.wishes = IntVector()
        self.weights = []
        self.terms = []
        self.comparisons = []
        self.total_weight = 0
        self.caret_position = -1

    def finish(self) -> Script:
        if self.uses_letter_v and self.caret_position >= 0:
            raise ParseError.at(self.text, self.caret_position, refusals.CARET_BESIDE_V)
        if self.rules.size == 0 and self.first_soft_position is None:
            raise ParseError(refusals.EMPTY, 1, 1)
        script = Script(
            Source(self.dag, self.root, Statements(self.text, self.rules)),
            Statements(self.text, self.wishes),
            self.weights,
            self.sense,
            self.terms,
            self.first_soft_position,
        )
        script.comparisons = self.comparisons
        return script

    def apply(self, action: i32, parts: pointer[Phrase], count: i32) -> Done:
        """Leaves the value and the marks of the whole in `parts[0]`."""
        if action == BINARY:
            self.binary(parts)
        elif action >= CARET:
            self.operator(action, parts)
        elif action >= FIRST_TERM:
            self.term(action, parts, count)
        elif action >= RULE:
            self.statement(action, parts, count)
        else:
            self.operand(action, parts)

    def operator(self, action: i32, sign: pointer[Phrase]) -> Done:
        sign[0].value = _operator_of[action]
        sign[0].marks = _marks_of[action]
        if sign[0].marks & C_COMPARISON:
            self.comparisons.append(sign[0].start)
        elif action == CARET and self.caret_position < 0:
            self.caret_position = sign[0].start
        elif action == LETTER_V:
            self.uses_letter_v = True
        elif action == DOUBTFUL:
            message = refusals.doubtful(self.text[sign[0].start : sign[0].end])
            raise ParseError.at(self.text, sign[0].start, message)

    def binary(self, parts: pointer[Phrase]) -> Done:
        left, sign, right = parts[0], parts[1], parts[2]
        marks = left.marks | sign.marks | right.marks
        if sign.marks & C_COMPARISON and (left.marks | right.marks) & DIGIT:
            marks |= COMPARED_WITH_DIGIT | (SUM if marks & BRACKETED_SUM else 0)
        if sign.value == op.IFF:  # it parts the arrows on its two sides
            marks &= ~(FORWARD | BACKWARD)
        refusal = None
        if marks & SUM and marks & COMPARED_WITH_DIGIT:
            refusal = refusals.SUM_COMPARED
        elif marks & C_CONNECTIVE and marks & C_COMPARISON:
            refusal = refusals.C_PRECEDENCE
        elif marks & FORWARD and marks & BACKWARD:
            refusal = refusals.MIXED_ARROWS
        elif sign.marks & left.marks & (NAND | NOR):
            refusal = refusals.chained("nand" if sign.marks & NAND else "nor")
        if refusal is not None:
            raise ParseError.at(self.text, sign.start, refusal)
        parts[0].value = self.dag.make(sign.value, left.value, right.value)
        parts[0].marks = marks & ~(DIGIT | BRACKETED_SUM)

    def operand(self, action: i32, parts: pointer[Phrase]) -> Done:
        dag = self.dag
        marks: i32 = 0
        node: i32
        if action == VARIABLE and parts[0].marks & UNTIDY:
            name = self.text[parts[0].start : parts[0].end]
            node = dag.variable(name.replace(" ", "").replace("{", "").replace("}", ""))
        elif action == VARIABLE:
            node = dag.variable_at(self.text, parts[0].start, parts[0].end)
        elif action == BRACKETS:
            node = parts[1].value
            marks = BRACKETED_SUM if parts[1].marks & (SUM | BRACKETED_SUM) else 0
        elif action == PREFIX_NOT:
            node = dag.make(op.NOT, parts[1].value, parts[1].value)
        elif action == POSTFIX_NOT:
            node = dag.make(op.NOT, parts[0].value, parts[0].value)
        elif action == QUOTED_VARIABLE:
            node = dag.variable(self.text[parts[0].start + 1 : parts[0].end - 1].replace('""', '"'))
        elif action == TRUTH_DIGIT:
            digit = self.text[parts[0].start : parts[0].end]
            if digit not in ("0", "1"):
                raise ParseError.at(self.text, parts[0].start, refusals.not_a_truth_value(digit))
            node = op.TRUE if digit == "1" else op.FALSE
            marks = DIGIT
        elif action in (TRUE, FALSE):
            node = op.TRUE if action == TRUE else op.FALSE
        elif action == ITE:
            branches = dag.make(op.PAIR, parts[4].value, parts[6].value)
            node = dag.make(op.ITE, parts[2].value, branches)
        elif action == NO_MEMBERS:
            node = op.EMPTY
        elif action == MEMBER:
            node = dag.make(op.PAIR, parts[0].value, parts[2].value)
        else:
            bound = self.whole_number(parts[2], "the number of true operands")
            if bound > MAX_CARDINALITY:
                raise ParseError.at(self.text, parts[2].start, refusals.HUGE_BOUND)
            number = dag.make(op.NUMBER, bound, 0)
            node = dag.make(op.AT_MOST + action - AT_MOST, parts[3].value, number)
        parts[0].value = node
        parts[0].marks = marks

    def statement(self, action: i32, parts: pointer[Phrase], count: i32) -> Done:
        last = parts[count - 1]
        if action == RULE:
            is_first = self.rules.size == 0
            self.root = last.value if is_first else self.dag.make(op.AND, self.root, last.value)
            self.record(self.rules, last)
        elif action <= MINIMIZE and self.first_soft_position is None:
            self.first_soft_position = parts[0].start
        if RULE < action <= WEIGHTED_WISH:
            weight = self.whole_number(parts[1], "a weight") if action == WEIGHTED_WISH else 1
            self.total_weight += weight
            self.weights.append(weight)
            self.record(self.wishes, last)
        elif action in (MAXIMIZE, MINIMIZE):
            if self.sense is not None:
                raise ParseError.at(self.text, parts[0].start, refusals.SECOND_OBJECTIVE)
            self.sense = ACTIONS[action]
            self.last_kind = IntVector()
            self.record(self.last_kind, last)
        elif action == LABELLED_STATEMENT:
            fields = self.last_kind.data + self.last_kind.size - 6
            fields[1], fields[2], fields[3] = parts[0].line, parts[0].start, parts[0].end
        if action != RULE and self.total_weight > MAX_TOTAL_WEIGHT:
            raise ParseError.at(self.text, parts[0].start, refusals.HEAVY_WEIGHTS)

    def record(self, kind: IntVector, formula: Phrase) -> Done:
        kind.push(formula.value)
        kind.push(formula.line)
        kind.push(0)
        kind.push(0)
        kind.push(formula.start)
        kind.push(formula.end)
        self.last_kind = kind

    def term(self, action: i32, parts: pointer[Phrase], count: i32) -> Done:
        node = parts[count - 1].value
        if action in (FIRST_TERM, SIGNED_TERM):
            negative = action == SIGNED_TERM and self.text[parts[count - 2].start] == "-"
            self.terms.append((-self.coefficient if negative else self.coefficient, node))
            self.total_weight += self.coefficient
        else:
            unit = action == UNIT_TERM
            self.coefficient = 1 if unit else self.whole_number(parts[0], "a coefficient")
            parts[0].value = op.TRUE if action == CONSTANT_TERM else node

    def whole_number(self, phrase: Phrase, what: str) -> int:
        digits = self.text[phrase.start : phrase.end]
        if not digits.isdigit():
            raise ParseError.at(self.text, phrase.start, refusals.not_whole(what, digits))
        # Twenty digits are past every limit, and Python refuses to convert thousands.
        return int(digits.lstrip("0")[:21] or "0")
