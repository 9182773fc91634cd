"""From a text to its Script, in one given notation."""

from __future__ import annotations

from importlib import import_module

from la_pregunta.deadline import Deadline
from la_pregunta.grammar.script import Script


def translate(text: str, notation: str, deadline: Deadline, lists_premises: bool) -> Script:
    """Raises a Failure or a ParseError."""
    module = import_module(f"la_pregunta.notations.{notation}")
    translator = getattr(module, f"{notation.title()}Translator")
    script: Script = translator(text, deadline, lists_premises).script()
    return script
