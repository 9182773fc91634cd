"""Runs the LALR tables of a notation over a text, and goes back where a token was misjudged.

A word may be a name or an operator, and a line may end or go on. The stack is a linked list that is
never changed, so each alternative simply keeps the stack that it would start from.
"""

from __future__ import annotations

from functools import cache

from la_pregunta.deadline import Deadline
from la_pregunta.grammar.failure import Failure, Span
from la_pregunta.notations.phrase import Phrase
from la_pregunta.notations.scanner import END, Grammar, Scanner, Token

_OPENING = frozenset(("(", "[", "{", "\\{"))
_CLOSING = frozenset((")", "]", "}", "\\}"))
_STEPS_PER_CHARACTER = 8  # after which the search for a reading is given up
_SPARE_STEPS = 10_000
_STEPS_PER_CHECK = 4096

# The state, a hash of all states down to the bottom, the phrase, its start and end, and the rest.
_Stack = tuple[int, int, Phrase, int, int, "_Stack"]
_Brackets = tuple[Span, "_Brackets"] | None  # the innermost that is open, and the others
_Step = tuple[_Stack, _Brackets, int, Token]  # the token, which starts at that position, is next


@cache
def grammar_of(notation: str) -> Grammar:
    return Grammar(notation)


def parse_tree(
    text: str, notation: str, deadline: Deadline, loose: frozenset[int] = frozenset()
) -> Phrase:
    """Raises a Failure for the farthest place that any reading has reached."""
    return _Parser(text, grammar_of(notation), loose).run(deadline)


class _Parser:
    def __init__(self, text: str, grammar: Grammar, loose: frozenset[int]) -> None:
        self.text = text
        self.grammar = grammar
        self.scanner = Scanner(grammar, text, loose)
        self.separator = grammar.symbols[";"]

    def run(self, deadline: Deadline) -> Phrase:
        stack: _Stack = (0, 0, Phrase("", (), 0, 0), 0, 0, None)  # type: ignore[assignment]
        position = self.scanner.skip_ignored(0)
        pending = self.steps_from(stack, None, position)[::-1]
        farthest: tuple[int, _Stack, _Brackets] = (position, stack, None)
        revisited: set[tuple[int, int]] = set()
        for count in range(1, _STEPS_PER_CHARACTER * len(self.text) + _SPARE_STEPS):
            if not pending:
                break
            if count % _STEPS_PER_CHECK == 0:
                deadline.check()
            stack, brackets, start, token = pending.pop()
            shifted = self.feed(stack, start, token)
            if shifted is None:
                continue
            if token[0] == END:
                return shifted[2]
            end = token[2]
            if self.text[start:end] in _OPENING and not token[1]:
                brackets = ((start, end), brackets)
            elif brackets and self.text[start:end] in _CLOSING:
                brackets = brackets[1]
            position = self.scanner.skip_ignored(end)
            if position > farthest[0]:
                farthest = (position, shifted, brackets)
            elif (end, shifted[1]) in revisited:
                continue
            else:
                revisited.add((end, shifted[1]))
            pending += self.steps_from(shifted, brackets, position)[::-1]
        raise self.failure(*farthest)

    def steps_from(self, stack: _Stack, brackets: _Brackets, start: int) -> list[_Step]:
        tokens = self.scanner.tokens(stack[0], start)
        steps = [(stack, brackets, start, token) for token in tokens]
        is_new_line = brackets is None and self.text.find("\n", stack[4], start) >= 0
        if not is_new_line or not self.grammar.accepts(stack[0], self.separator):
            return steps
        line_end = (stack, brackets, start, (self.separator, "", start))
        going_on = [step for step in steps if step[3][0] in self.grammar.binary]
        may_be_name = any(name == "NAME" for _, name, _ in self.scanner.tokens(0, start))
        return [line_end, *going_on] if may_be_name else [*going_on, line_end]

    def feed(self, stack: _Stack, start: int, token: Token) -> _Stack | None:
        """Reduces as far as the token asks, and shifts it; None if it cannot stand here."""
        kind, name, end = token
        moves, width, rules = self.grammar.moves, self.grammar.width, self.grammar.rules
        state, _, phrase, first, last, below = stack
        while (move := moves[state * width + kind]) < 0:
            nonterminal, length, action, kept = rules[-1 - move]
            if length == 0:
                below = (state, hash((below and below[1], state)), phrase, first, last, below)
                first = last
            if length != 1 or action:
                parts = [phrase]
                for _ in range(length - 1):
                    parts.append(below[2])
                    first, below = below[3], below[5]
                chosen = tuple([parts[-1 - place] for place in kept])
                phrase = Phrase(action, chosen, first, last) if action else chosen[0]
            state = moves[below[0] * width + nonterminal]
        stack = (state, hash((below and below[1], state)), phrase, first, last, below)
        if move == 0:
            return stack if kind == END and state == self.grammar.final_state else None
        return (move, hash((stack[1], move)), Phrase(name, (), start, end), start, end, stack)

    def failure(self, position: int, stack: _Stack, brackets: _Brackets) -> Failure:
        opened = []
        while brackets:
            opened.append(brackets[0])
            brackets = brackets[1]
        spelt = self.scanner.spelling_at(position) if position < len(self.text) else None
        wants_operand = not self.grammar.accepts(stack[0], self.grammar.symbols["&"])
        return Failure(position, spelt and spelt[1], stack[3:5], opened[::-1], wants_operand)
