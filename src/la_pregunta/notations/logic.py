"""The notation of textbooks and logic courses. logic.lark is its grammar."""

from __future__ import annotations

from la_pregunta.expr import operators as op
from la_pregunta.notations.connectives import Meaning
from la_pregunta.notations.phrase import Phrase
from la_pregunta.notations.statements import ScriptTranslator

_CONSTANTS = {"T": op.TRUE, "F": op.FALSE}


class LogicTranslator(ScriptTranslator):
    notation = "logic"

    def items_of(self, tree: Phrase) -> list[Phrase]:
        """A slash marks the conclusion, unless another sign does: P ⊃ Q / P // Q."""
        items = super().items_of(tree)
        is_marked = any(item.action in ("double_slash", "therefore") for item in items)
        meanings = {"double_slash": "therefore", "slash": "line_end" if is_marked else "therefore"}
        return [
            Phrase(meanings[item.action], (), item.start, item.end)
            if item.action in meanings
            else item
            for item in items
        ]

    def on_name(self, phrase: Phrase) -> Meaning:
        name = self.said(phrase)
        return _CONSTANTS[name] if name in _CONSTANTS else super().on_name(phrase)
