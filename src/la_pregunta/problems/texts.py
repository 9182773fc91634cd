"""Reads the formula texts of one question. The core of the standard notation has a short way."""

from __future__ import annotations

from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError, printable
from la_pregunta.grammar.corrections import compares_constants, needs_correction
from la_pregunta.grammar.failure import Failure
from la_pregunta.grammar.parser import parse_script
from la_pregunta.grammar.script import Script

_LARGE = 1 << 20  # characters, for which the full grammar is not asked about a plain slip
_PLAIN_SIGNS = ("", "&", "|", "->", "<->", "=>", "<=>", ")", "&&", "||", "∧", "∨", "→", "↔")


class Text:
    """Formula text that is tidy. `origin` is the file that it came from."""

    __slots__ = ("origin", "text")

    def __init__(self, text: str, origin: str | None = None) -> None:
        self.text = text
        self.origin = origin

    def core_script(self, deadline: Deadline) -> Script | None:
        """None unless the core grammar reads it as the standard notation does."""
        try:
            if not needs_correction(self.text):
                script = parse_script(self.text, deadline)
                is_corrected = script.comparisons and compares_constants(
                    self.text, script.comparisons
                )
                return None if is_corrected else script
        except Failure as failure:
            sign = self.text[failure.position : failure.sign_end or failure.position + 1]
            if len(self.text) > _LARGE and sign in _PLAIN_SIGNS:
                raise self.error(failure, "standard") from None
        except ParseError:
            pass
        return None

    def error(self, cause: Failure | ParseError, notation: str) -> ParseError:
        from la_pregunta.grammar.diagnosis import diagnose

        error = diagnose(self.text, cause, notation) if isinstance(cause, Failure) else cause
        if self.origin not in (None, "-") and not hasattr(error, "__notes__"):
            error.add_note(printable(str(self.origin)))
        return error
