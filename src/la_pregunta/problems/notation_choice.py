"""Which notation the texts of one question are in, and what else they might have meant.

1. Text that the standard notation refuses is tried in the others whose marks it bears. If they
   agree it is answered, and otherwise refused with the readings.
2. Text that the standard notation reads keeps that reading. A warning gives any other that its
   marks suggest, unless the two are equivalent.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError, printable
from la_pregunta.expr.formula import Formula, from_source
from la_pregunta.expr.printer import UNMISTAKABLE, to_text
from la_pregunta.expr.value_variable import Variable
from la_pregunta.grammar.failure import Failure
from la_pregunta.grammar.script import Script
from la_pregunta.notations.context import Context
from la_pregunta.notations.slips import slips_in
from la_pregunta.notations.translation import translator_for
from la_pregunta.problems.goal import FormulaGoal
from la_pregunta.problems.posing import claim_of, lines_of
from la_pregunta.problems.texts import Text
from la_pregunta.solvers.contract import NONE, Run, finish
from la_pregunta.solvers.registry import SOLVERS
from la_pregunta.solvers.wrappers import limited

_TYPED = 20_000  # characters; longer text was written by a program, in the notation that it reads
_COMPARING_SLICES = 30
_SHOWN = 120  # characters of a reading


class _Refusal(Exception):
    def __init__(self, index: int, error: ParseError, has_parsed: bool, is_model: bool) -> None:
        self.is_model = is_model  # it declares values, as no other notation does
        self.error = error
        self.progress = (index, has_parsed, *(() if has_parsed else (error.line, error.column)))


class NotationChoice:
    """`known` are the scripts that the core grammar has read already.

    `declared` are the variables of the question's other inputs, which the texts may use.
    """

    def __init__(
        self,
        texts: list[Text],
        known: list[Script | None],
        question: str | None,
        deadline: Deadline,
        declared: Sequence[Variable],
    ) -> None:
        self._texts = texts
        self._known = known
        self._question = question
        self._deadline = deadline
        self._declared = declared

    def named(self, notation: str) -> list[Script]:
        try:
            return self._read(notation, is_named=True)
        except _Refusal as refusal:
            error = refusal.error
        raise error  # outside the handler, since the refusal as its context would hold it in turn

    def automatic(self, warn: Callable[[str], object]) -> list[Script]:
        refusal = None
        try:
            scripts = self._read("standard")
        except _Refusal as caught:
            refusal = caught
        if refusal is not None:
            scripts = self._instead_of_standard(refusal)
            if scripts[0].rules.notation == "code":
                self._warn_of_third_values(scripts, warn)
            return scripts
        others = []
        is_typed = sum(len(text.text) for text in self._texts) <= _TYPED
        if is_typed and not any(script.rules.is_model or script.doubts for script in scripts):
            suggested = self._suggested(is_refused=False)
            others = self._other_readings(scripts, suggested)
            if not others and "code" in suggested:
                self._warn_of_third_values(scripts, warn)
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

    def _warn_of_third_values(self, scripts: list[Script], warn: Callable[[str], object]) -> None:
        """A name that is only compared with 0 and 1 is Boolean, which may change the verdict."""
        if any(
            script.rules.notation == "standard" and script.rules.dag.has_values()
            for script in scripts
        ):
            return
        try:
            strict = self._claim(self._read("code", is_named=True))
        except _Refusal:
            return
        claim = self._claim(scripts)
        names = [name for name in strict._flat().dag.variables if claim._flat().dag.number_of(name)]
        if names and any(self._can_be(claim, x) != self._can_be(strict, x) for x in (False, True)):
            warn(
                f"{printable(names[0])} is taken as true or false, since it is only compared with "
                "0 and 1. If it may be any whole number, give --notation code"
            )

    def _read(self, notation: str, is_named: bool = False) -> list[Script]:
        context = Context(self._deadline, is_named)
        for variable in self._declared:
            context.declare(variable)
        scripts = [script if notation == "standard" else None for script in self._known]
        translators = {}
        index = 0
        try:
            # What one text declares holds in the others, also in those that the core has read.
            for index in sorted(range(len(scripts)), key=lambda i: scripts[i] is not None):
                if scripts[index] is None or context.variables:
                    translators[index] = translator_for(self._texts[index].text, notation, context)
            for index in sorted(translators):
                lists_premises = self._question == "entails" and index + 1 < len(scripts)
                scripts[index] = translators[index].script(lists_premises)
        except (Failure, ParseError) as cause:
            error = self._texts[index].error(cause, notation)
            raise _Refusal(
                index, error, isinstance(cause, ParseError), bool(context.variables)
            ) from None
        return [script for script in scripts if script]

    def _suggested(self, is_refused: bool) -> list[str]:
        from la_pregunta.notations.marks import Marks  # which a model never needs

        text = "\n".join(text.text for text in self._texts)[:_TYPED]
        marks = Marks(text)
        bears = {"logic": marks.of_logic, "digital": marks.of_digital, "code": marks.of_code}
        order = ("digital", "logic", "code") if "+" in text else ("logic", "digital", "code")
        return [notation for notation in order if bears[notation](is_refused)]

    def _other_readings(self, standard: list[Script], suggested: list[str]) -> list[list[Script]]:
        readings = [standard]
        has_sums = any(script.rules.dag.has_values() for script in standard)
        for notation in () if has_sums else suggested:
            try:
                self._add_if_new(readings, self._read(notation))
            except _Refusal:
                continue
        return readings[1:]

    def _instead_of_standard(self, standard: _Refusal) -> list[Script]:
        readings: list[list[Script]] = []
        farthest = standard
        for notation in () if standard.is_model else self._suggested(is_refused=True):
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
        both = first ^ second
        dag = both._flat().dag
        return any(map(dag.number_of, dag.variables)) or self._can_be(both, True)

    def _can_be(self, formula: Formula, value: bool) -> bool:
        problem = FormulaGoal(formula._flat(), value, None).encode(self._deadline)
        search = SOLVERS["cdcl"].deciding(problem, Run(self._deadline), "", components=False)
        return finish(limited(search, _COMPARING_SLICES), self._deadline).status != NONE

    def _shown(self, scripts: list[Script]) -> str:
        sources = [script.rules for script in scripts]
        text = "; ".join(to_text(s.dag, s.root, _SHOWN, UNMISTAKABLE) for s in sources[:_SHOWN])
        return printable(text if len(text) <= _SHOWN else f"{text[:_SHOWN]}...")
