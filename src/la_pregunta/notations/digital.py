"""The notation of circuit design. digital.lark is its grammar."""

from __future__ import annotations

import re
from functools import partial
from string import ascii_uppercase
from unicodedata import normalize

from la_pregunta.expr import operators as op
from la_pregunta.expr.source import Source
from la_pregunta.limits import MAX_LISTED_ROWS
from la_pregunta.notations.connectives import Meaning
from la_pregunta.notations.context import Context
from la_pregunta.notations.phrase import Phrase
from la_pregunta.notations.statements import ScriptTranslator

_BARS = re.compile("[\u0304\u0305]")
_RANGE = re.compile(r"([0-9]+)(?: *- *([0-9]+))?")
_LONGEST_ROW_NUMBER = 18  # digits


class DigitalTranslator(ScriptTranslator):
    notation = "digital"

    def __init__(self, text: str, context: Context) -> None:
        super().__init__(text, context)
        self.outputs: dict[str, int] = {}  # the nodes of those that earlier lines have named
        self.inputs: list[str] = []  # whose values a row's number spells, the highest bit first
        self.dont_cares: list[int] = []
        self.last_use: dict[str, int] = {}

    def survey(self) -> None:
        super().survey()
        for phrase in self.tree.inner_first():
            if phrase.action == "name":
                self.last_use[self._letter(phrase)[0]] = phrase.start

    def source(self, is_argument: bool) -> Source:
        source = super().source(is_argument)
        if self.dont_cares:
            source.dont_care = self.joined(op.OR, self.dont_cares)
        return source

    def statement(self, phrase: Phrase) -> None:
        self.inputs = []
        if phrase.action != "output":
            super().statement(phrase)
            return
        heading, formula = phrase.parts
        name, _, inputs = self.name_in(heading).rstrip("=)\t").partition("(")
        used = {self._letter(p)[0] for p in formula.inner_first() if p.action == "name"}
        if inputs:
            self.inputs = inputs.split(",")
            self._check_inputs(heading, name, used)
        node = self.claim_of(formula)
        has_rows = any(part.action == "rows" for part in formula.inner_first())
        if not inputs and (name in used or not (used or has_rows)):  # X = X + XY, or A = 1
            own = self.outputs.get(name) or self.dag.variable(name)
            self.rules.add(self.dag.make(op.IFF, own, node), self.place_of(phrase))
        elif self.last_use.get(name, 0) > phrase.end:
            self.outputs[name] = node
        else:
            self.rules.add(node, self.place_of(phrase))

    def _check_inputs(self, heading: Phrase, name: str, used: set[str]) -> None:
        if "" in self.inputs or len(set(self.inputs)) < len(self.inputs):
            raise self.error(heading, f"the inputs of {name} must be different names")
        others = [x for x in used - {*self.inputs, *self.outputs} if not _is_numbered_term(x)]
        if others:
            raise self.error(heading, f"{min(others)} is not among the inputs of {name}")
        for input_name in self.inputs:
            self.dag.variable(input_name)

    def claim_of(self, formula: Phrase) -> int:
        lists = [part for part in formula.inner_first() if part.action == "rows"]
        if lists and not self.inputs:
            largest = max(max(self._rows(part), default=0) for part in lists)
            if largest >> len(ascii_uppercase):
                raise self.error(formula, "name the inputs, as in F(A, B, C) = Σm(0, 2, 5)")
            self.inputs = list(ascii_uppercase[: max(1, largest.bit_length())])
        last = formula.parts[-1] if formula.action in ("binary", "product") else None
        if last is None or last.action != "rows" or self._kind(last) != "don't care":
            return super().claim_of(formula)
        node = super().claim_of(formula.parts[0])
        self.dont_cares.append(self._any_row(last, self._rows(last)))
        return node

    def _letter(self, phrase: Phrase) -> tuple[str, bool]:
        """The name, and whether it bears an overbar."""
        name, bars = _BARS.subn("", normalize("NFD", self.name_in(phrase)))
        return normalize("NFC", name), bars > 0

    def on_name(self, phrase: Phrase) -> Meaning:
        name, is_barred = self._letter(phrase)
        if name in self.outputs:
            node = self.outputs[name]
        elif self.inputs and name not in self.inputs and _is_numbered_term(name):
            node = self._any_row(phrase, [int(name.lstrip("mM_")[:_LONGEST_ROW_NUMBER])])
            is_barred ^= name[0] == "M"
        else:
            node = self.dag.variable(name)
        return self.negation(node) if is_barred else node

    def on_product(self, phrase: Phrase) -> Meaning:
        return partial(self.dag.make, op.AND), phrase.parts

    def on_rows(self, phrase: Phrase) -> Meaning:
        kind = self._kind(phrase)
        if kind == "don't care":
            raise self.error(phrase, "the don't-cares come last, as in Σm(0, 2) + d(5)")
        node = self._any_row(phrase, self._rows(phrase))
        return self.negation(node) if kind == "maxterms" else node

    def _kind(self, phrase: Phrase) -> str:
        heading = self.said(phrase).partition("(")[0].removesuffix("\\left").strip(" }")
        is_product = bool(re.search(r"(?i)[Π∏]|prod|\\pi", heading))
        if re.sub("(?i)prod", "", heading).lower().endswith(("d", "dc")):
            return "don't care"
        return "maxterms" if is_product or heading == "M" else "minterms"

    def _rows(self, phrase: Phrase) -> list[int]:
        rows: list[int] = []
        for first, last in _RANGE.findall(self.said(phrase)):
            low, high = (int(digits[:_LONGEST_ROW_NUMBER]) for digits in (first, last or first))
            if low > high:
                raise self.error(phrase, f"the range {low}-{high} is empty")
            if len(rows) + high - low >= MAX_LISTED_ROWS:
                raise self.error(phrase, f"a list is limited to {MAX_LISTED_ROWS:,} rows")
            rows += range(low, high + 1)
        return rows

    def _any_row(self, phrase: Phrase, rows: list[int]) -> int:
        count = len(self.inputs)
        if rows and max(rows) >> count:
            last = (1 << count) - 1
            message = f"{count} inputs have the rows 0 to {last}, and not {max(rows)}"
            raise self.error(phrase, message)
        variables = [self.dag.variable(name) for name in self.inputs]
        terms = []
        for row in rows:
            self.deadline.check()
            literals = [
                node if row >> (count - place) & 1 else self.negation(node)
                for place, node in enumerate(variables, 1)
            ]
            terms.append(self.joined(op.AND, literals))
        return self.joined(op.OR, terms)


def _is_numbered_term(name: str) -> bool:
    """m3 is a minterm, and M3 a maxterm, where the inputs are named."""
    return bool(re.fullmatch(r"[mM]_?[0-9]+", name))
