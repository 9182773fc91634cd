"""Which notation the texts of one question are in, and what else they might have meant.

1. Text that the standard notation refuses is tried in the others whose marks it bears. If they
   agree it is answered, and otherwise refused with the readings.
2. Text that the standard notation reads keeps that reading. A warning gives any other that its
   marks suggest, unless the two are equivalent.
"""

from __future__ import annotations

from collections.abc import Callable

from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError, printable
from la_pregunta.expr.formula import Formula, from_source
from la_pregunta.expr.printer import UNMISTAKABLE, to_text
from la_pregunta.grammar.failure import Failure
from la_pregunta.grammar.script import Script
from la_pregunta.notations.marks import Marks
from la_pregunta.notations.slips import slips_in
from la_pregunta.notations.translation import translate
from la_pregunta.problems.goal import FormulaGoal
from la_pregunta.problems.posing import claim_of, lines_of
from la_pregunta.problems.texts import Text
from la_pregunta.solvers.contract import NONE, Run, finish
from la_pregunta.solvers.registry import SOLVERS
from la_pregunta.solvers.runtime.limits import limited

_TYPED = 20_000  # characters; longer text was written by a program, in the notation that it reads
_COMPARING_SLICES = 30
_SHOWN = 120  # characters of a reading


class _Refusal(Exception):
    def __init__(self, index: int, error: ParseError, has_parsed: bool) -> None:
        self.error = error
        self.progress = (index, has_parsed, *(() if has_parsed else (error.line, error.column)))


class NotationChoice:
    """`known` are the scripts that the core grammar has read already."""

    def __init__(
        self,
        texts: list[Text],
        known: list[Script | None],
        question: str | None,
        deadline: Deadline,
    ) -> None:
        self._texts = texts
        self._known = known
        self._question = question
        self._deadline = deadline

    def named(self, notation: str) -> list[Script]:
        try:
            return self._read(notation)
        except _Refusal as refusal:
            raise refusal.error from None

    def automatic(self, warn: Callable[[str], object]) -> list[Script]:
        try:
            scripts = self._read("standard")
        except _Refusal as refusal:
            return self._instead_of_standard(refusal)
        others = []
        if sum(len(text.text) for text in self._texts) <= _TYPED:
            others = self._other_readings(scripts)
        for other in others:
            warn(
                f"this is read as {self._shown(scripts)}, but in the {other[0].rules.notation} "
                f"notation it is {self._shown(other)}. Give --notation {other[0].rules.notation} "
                "for that, or --notation standard to keep this reading"
            )
        is_entailment = self._question == "entails"
        for text, script in zip(self._texts, scripts, strict=True):
            for slip in slips_in(text.text, script, is_entailment, self._differ):
                if not (others and "// begins a comment" in slip):  # logic's conclusion, again
                    warn(slip)
        return scripts

    def _read(self, notation: str) -> list[Script]:
        scripts = []
        for index, text in enumerate(self._texts):
            script = self._known[index] if notation == "standard" else None
            try:
                lists_premises = self._question == "entails" and index + 1 < len(self._texts)
                scripts.append(
                    script or translate(text.text, notation, self._deadline, lists_premises)
                )
            except (Failure, ParseError) as cause:
                error = text.error(cause, notation)
                raise _Refusal(index, error, isinstance(cause, ParseError)) from None
        return scripts

    def _suggested(self, is_refused: bool) -> list[str]:
        text = "\n".join(text.text for text in self._texts)[:_TYPED]
        marks = Marks(text)
        bears = {"logic": marks.of_logic, "digital": marks.of_digital}
        order = ("digital", "logic") if "+" in text else ("logic", "digital")
        return [notation for notation in order if bears[notation](is_refused)]

    def _other_readings(self, standard: list[Script]) -> list[list[Script]]:
        readings = [standard]
        for notation in self._suggested(is_refused=False):
            try:
                self._add_if_new(readings, self._read(notation))
            except _Refusal:
                continue
        return readings[1:]

    def _instead_of_standard(self, standard: _Refusal) -> list[Script]:
        readings: list[list[Script]] = []
        farthest = standard
        for notation in self._suggested(is_refused=True):
            try:
                self._add_if_new(readings, self._read(notation))
            except _Refusal as refusal:
                if refusal.progress > farthest.progress:
                    farthest = refusal
                    refusal.error.message += f" (read in the {notation} notation)"
        if len(readings) == 1:
            return readings[0]
        error = farthest.error
        if readings:
            error = standard.error
            listed = [f"{self._shown(x)} with --notation {x[0].rules.notation}" for x in readings]
            error.message = f"this has more than one reading: {', and '.join(listed)}. Choose one"
        error.args = (error.message, *error.args[1:])
        raise error from None

    def _add_if_new(self, readings: list[list[Script]], reading: list[Script]) -> None:
        if all(self._differ(self._claim(reading), self._claim(other)) for other in readings):
            readings.append(reading)

    def _claim(self, scripts: list[Script]) -> Formula:
        formulas = [from_source(script.rules) for script in scripts]
        if len(formulas) == 1 and self._question in ("equiv", "entails"):
            formulas = lines_of(formulas[0])
        return claim_of(self._question, formulas)

    def _differ(self, first: Formula, second: Formula) -> bool:
        """True unless a short search proves them equivalent."""
        problem = FormulaGoal((first ^ second)._flat(), True, None).encode(self._deadline)
        search = SOLVERS["cdcl"].deciding(problem, Run(self._deadline), "", components=False)
        return finish(limited(search, _COMPARING_SLICES), self._deadline).status != NONE

    def _shown(self, scripts: list[Script]) -> str:
        sources = [script.rules for script in scripts]
        text = "; ".join(to_text(s.dag, s.root, _SHOWN, UNMISTAKABLE) for s in sources[:_SHOWN])
        return printable(text if len(text) <= _SHOWN else f"{text[:_SHOWN]}...")
