"""Which notation the texts of one question are in, and what else they might have meant.

1. Text that bears the marks of a programming language, and is a condition of it, is read as that.
2. Text that the standard notation refuses is tried in the others whose marks it bears. If they
   agree it is answered, and otherwise refused with the readings.
3. Text that the standard notation reads keeps that reading. A warning gives any other that its
   marks suggest, unless the two are equivalent. Only a few marks are so plain that they settle it.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress

from la_pregunta.choosing import languages
from la_pregunta.choosing.comments import warnings_about, with_place
from la_pregunta.choosing.marks import SETTLES, first_marks
from la_pregunta.choosing.notation_reader import NotationReader, Reading, RefusedError
from la_pregunta.choosing.texts import Text
from la_pregunta.deadline import Deadline
from la_pregunta.errors import UsageError, printable, warn_in_python
from la_pregunta.expr.formula import Formula, to_source
from la_pregunta.expr.names import LANGUAGES
from la_pregunta.expr.printer import UNMISTAKABLE, to_text
from la_pregunta.expr.value_variable import Variable
from la_pregunta.grammar.models.grids import Data

_TYPED = 20_000  # characters; longer text was written by a program, in the notation that it reads
_MOST_WARNINGS = 3  # of one kind
_SHOWN = 120  # characters of a reading
_DECISIONS = (None, "falsify", "satisfy", "valid", "equiv", "entails")
_IN_NO_LANGUAGE = (
    "this has the marks of a programming language, but is no condition of one, so null, bits and "
    "the like are not looked into. Give --notation with the language to see what is in the way"
)
_SIGNS_OF_CODE = ("=", "&&", "||", "AND", "OR", "NOT", "--", "++")


class Readings(NotationReader):
    """Chooses the one notation in which all the texts of a question are read.

    `claim_of` gives what a reading says as a whole, and with "NULL" or "NaN" after it, what it says
    if names can be that. `can_be` tells whether a formula can have a
    value, and says yes unless a short search proves otherwise.
    """

    def __init__(
        self,
        texts: list[Text],
        declared: Sequence[Variable],
        data: Mapping[str, Data],
        question: str | None,
        deadline: Deadline,
        claim_of: Callable[..., Formula],
        can_be: Callable[[Formula, bool], bool],
    ) -> None:
        super().__init__(texts, declared, data, question, deadline)
        self._claim_of = claim_of
        self._can_be = can_be
        self._has_named_logic = False

    def named(self, notation: str, warn: Callable[[str], object] = warn_in_python) -> Reading:
        if self.data and notation != "standard":
            raise UsageError("only the standard notation has data")
        try:
            if notation == "code":
                reading = self._as_code(lambda: self._read("code", is_named=True), True, warn)
            else:
                reading = self._read(notation, is_named=True)
        except RefusedError as refused:
            error = refused.error
        else:
            is_program = reading[0].rules.notation in LANGUAGES
            return self._with_warnings(reading, warn) if is_program else reading
        raise error  # outside the handler, since the refusal as its context would hold it in turn

    def automatic(self, standard: Reading | None, warn: Callable[[str], object]) -> Reading:
        """`standard` is the reading in that notation, if it is known already."""
        refusal = None
        try:
            standard = standard or self._read("standard")
        except RefusedError as caught:
            refusal = caught

        def without_languages() -> Reading:
            if refusal is None:
                return self._beside_standard(standard or [], warn)
            reading = self._instead_of_standard(refusal)
            if reading[0].rules.notation == "code":
                self._warn_of_third_values(reading, warn)
            return reading

        is_model = refusal.is_model if refusal else any(x.rules.is_model for x in standard or ())
        try:
            if is_model or self._declared:
                reading = without_languages()
            else:
                reading = self._as_code(without_languages, refusal is not None, warn)
        except RefusedError as refused:
            error = refused.error
        else:
            return self._with_warnings(reading, warn)
        refusal = None  # which would hold this frame in a circle
        raise error

    def _as_code(
        self, otherwise: Callable[[], Reading], is_refused: bool, warn: Callable[[str], object]
    ) -> Reading:
        """The reading in a language whose marks the texts bear, or else the other one."""
        whole = "\n".join(text.text[:_TYPED] for text in self._texts)
        if not _may_be_code(whole, is_refused):
            return otherwise()
        refusals: list[RefusedError] = []
        marked = languages.marked_languages(whole, is_refused)
        if reading := self._first_that_reads(marked, refusals):
            return reading
        try:
            reading = otherwise()
        except RefusedError as refused:
            # What the code notation has parsed, it has refused as being in doubt.
            is_code = not (refusals or refused.has_parsed) and "code" in self._marks(True)
            if reading := self._first_that_reads(languages.possible_languages(whole) * is_code, []):
                return reading
            raise (refusals or [refused])[0] from None
        if reading[0].rules.notation == "code" and languages.has_marks(whole):
            warn(_IN_NO_LANGUAGE)
        if doubt := languages.doubt_about_bits(whole):
            warn(doubt)
        if self._question in _DECISIONS and reading[0].rules.notation in ("standard", "code"):
            self._warn_of_missing_values(reading, whole, warn)
        return reading

    def _first_that_reads(self, notations: list[str], refusals: list[RefusedError]) -> Reading:
        for notation in notations:
            try:
                return self._read(notation)
            except RefusedError as refused:
                refusals.append(refused.with_traceback(None))
        return []

    def _warn_of_missing_values(
        self, reading: Reading, whole: str, warn: Callable[[str], object]
    ) -> None:
        """A claim may hold only because these readings know nothing of NULL and NaN."""
        wanted = self._question == "satisfy"
        for missing, notation in languages.missing_values_in(whole):
            has_none = not self._can_be(self._claim_of(reading), wanted)
            if has_none and self._can_be(self._claim_of(reading, missing), wanted):
                advice = f"If one may be, give --notation {notation}"
                warn(f"the verdict holds only if no name is {missing}. {advice}")

    def _marks(self, is_refused: bool) -> dict[str, int]:
        """The notations that the texts suggest, the likeliest first, and how strongly."""
        whole, signs = "", set()
        for text in self._texts:
            signs |= {len(whole) + position for position in text.signs}
            whole += f"{text.text[:_TYPED]}\n"
        return first_marks(whole[:-1][:_TYPED], signs, is_refused)

    def _beside_standard(self, standard: Reading, warn: Callable[[str], object]) -> Reading:
        """The standard reading, with a warning of each other one, unless a mark settles it."""
        if sum(len(text.text) for text in self._texts) > _TYPED or any(
            x.rules.is_model or x.rules.dag.has_values() or x.warnings for x in standard
        ):
            return standard
        readings, marks = [standard], self._marks(is_refused=False)
        for notation in marks:
            with suppress(RefusedError):
                self._add_if_new(readings, self._read(notation))
        if len(readings) == 1 and "code" in marks:
            self._warn_of_third_values(standard, warn)
        for other in readings[1:]:
            if marks[other[0].rules.notation] == SETTLES:
                return other
        for other in readings[1:]:
            has_member = any("->" in name for x in other for name in x.rules.dag.names)
            why = ", where -> gives a member," * has_member
            warn(
                f"this is read as {_shown(standard)}, but in the {other[0].rules.notation} "
                f"notation{why} it is {_shown(other)}. Give --notation {other[0].rules.notation} "
                "for that, or --notation standard to keep this reading"
            )
            self._has_named_logic |= other[0].rules.notation == "logic"
        return standard

    def _with_warnings(self, reading: Reading, warn: Callable[[str], object]) -> Reading:
        """Passes on the warnings about single lines, comments and labels."""
        for text, signs, script in zip(self._texts, self._signs, reading, strict=True):
            is_sure = script.rules.notation in ("logic", *LANGUAGES)
            divisions = [] if is_sure else signs.warnings
            warnings = [with_place(text.text, *warning) for warning in divisions[:_MOST_WARNINGS]]
            warnings += warnings_about(text, script, self._question == "entails", self._differ)
            # Each comment is mentioned once, and not at all if it was shown as a conclusion.
            for warning in {x.partition(" is not read. ")[0]: x for x in warnings}.values():
                if not (self._has_named_logic and "// begins a comment" in warning):
                    warn(warning)
        return reading

    def _warn_of_third_values(self, reading: Reading, warn: Callable[[str], object]) -> None:
        """A name that is only compared with 0 and 1 is Boolean, which may change the verdict."""
        try:
            strict = self._claim_of(self._read("code", is_named=True))
        except RefusedError:
            return
        claim = self._claim_of(reading)
        names = [*filter(to_source(claim).dag.number_of, to_source(strict).dag.variables)]
        if names and any(self._can_be(claim, x) != self._can_be(strict, x) for x in (False, True)):
            warn(
                f"{printable(names[0])} is taken as true or false, since it is only compared with "
                "0 and 1. If it may be any whole number, give --notation code"
            )

    def _instead_of_standard(self, standard: RefusedError) -> Reading:
        readings: list[Reading] = []
        farthest = standard
        for notation in () if standard.is_model else self._marks(is_refused=True):
            try:
                self._add_if_new(readings, self._read(notation))
            except RefusedError as refused:
                if refused.progress > farthest.progress:
                    farthest = refused
                    refused.error.message += f" (read in the {notation} notation)"
        if len(readings) == 1:
            return readings[0]
        error = farthest.error
        if readings:
            error = standard.error
            listed = [f"{_shown(x)} with --notation {x[0].rules.notation}" for x in readings]
            error.message = f"this has more than one reading: {', and '.join(listed)}. Choose one"
        error.args = (error.message, *error.args[1:])
        raise RefusedError(0, error, farthest.has_parsed or bool(readings), False) from None

    def _add_if_new(self, readings: list[Reading], reading: Reading) -> None:
        if all(self._differ(self._claim_of(reading), self._claim_of(x)) for x in readings):
            readings.append(reading)

    def _differ(self, first: Formula, second: Formula) -> bool:
        both = first ^ second
        dag = to_source(both).dag
        return any(map(dag.number_of, dag.variables)) or self._can_be(both, True)


def _may_be_code(text: str, is_refused: bool) -> bool:
    return is_refused or any(sign in text for sign in _SIGNS_OF_CODE)


def _shown(reading: Reading) -> str:
    sources = [script.rules for script in reading[:_SHOWN]]
    text = "; ".join(to_text(x.dag, x.root, _SHOWN, UNMISTAKABLE) for x in sources)
    return printable(text if len(text) <= _SHOWN else f"{text[:_SHOWN]}...")
