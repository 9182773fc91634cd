"""The notation of textbooks and logic courses. logic.lark is its grammar."""

from __future__ import annotations

from la_pregunta.expr import operators as op
from la_pregunta.grammar.translator import Context, Translator
from la_pregunta.grammar.tree import Phrase, SyntaxTree

_CONSTANTS = {"T": op.TRUE, "F": op.FALSE}


class LogicTranslator(Translator):
    notation = "logic"

    def __init__(self, tree: SyntaxTree, context: Context) -> None:
        super().__init__(tree, context)
        self.special_names = set(filter(self.text.__contains__, _CONSTANTS))

    def turnstiles(self) -> list[Phrase]:
        """A slash marks the conclusion, unless another sign does: P ⊃ Q / P // Q."""
        return self.tree.find("double_slash", "therefore") or self.tree.find("slash")

    def on_name(self, phrase: Phrase) -> int:
        return _CONSTANTS[phrase.text] if phrase.text in _CONSTANTS else super().on_name(phrase)
