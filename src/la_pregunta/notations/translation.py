"""The translator of each notation. Its module is imported when it is first needed."""

from __future__ import annotations

from importlib import import_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from la_pregunta.notations.context import Context
    from la_pregunta.notations.statements import ScriptTranslator


def translator_for(text: str, notation: str, context: Context) -> ScriptTranslator:
    """It has surveyed the text. This and its `script` raise a Failure or a ParseError."""
    module = import_module(f"la_pregunta.notations.{notation}")
    translator: ScriptTranslator = getattr(module, f"{notation.title()}Translator")(text, context)
    translator.survey()
    return translator
