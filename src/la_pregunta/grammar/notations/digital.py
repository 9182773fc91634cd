"""The notation of circuit design. digital.lark is its grammar."""

from __future__ import annotations

import re
from string import ascii_uppercase
from unicodedata import normalize

from la_pregunta.expr import operators as op
from la_pregunta.grammar.connectives import name_in
from la_pregunta.grammar.statements import Script
from la_pregunta.grammar.translator import Context, Meaning, Translator
from la_pregunta.grammar.tree import Phrase, SyntaxTree
from la_pregunta.limits import MAX_LISTED_ROWS

_BARS = re.compile("[\u0304\u0305]")
_RANGE = re.compile(r"([0-9]+)(?: *- *([0-9]+))?")
_LONGEST_ROW_NUMBER = 18  # digits


class DigitalTranslator(Translator):
    notation = "digital"

    def __init__(self, tree: SyntaxTree, context: Context) -> None:
        super().__init__(tree, context)
        self.outputs: dict[str, int] = {}  # the nodes of those that earlier lines have named
        self.inputs: list[str] = []  # whose values a row's number spells, the highest bit first
        self.dont_cares: list[int] = []
        self.last_use: dict[str, int] = {}  # where each name stands last, if there are outputs
        if tree.may_have("output", "rows") or _BARS.search(normalize("NFD", self.text)):
            for item in tree.items():
                for spelling in item.names():
                    name, is_barred = _letter(spelling)
                    self.last_use[name] = item.start
                    if is_barred or _is_numbered_term(name):
                        self.special_names.add(spelling)

    def build(self, lists_premises: bool = False) -> Script:
        script = super().build(lists_premises)
        if self.dont_cares:
            script.rules.dont_care = self.joined(op.OR, self.dont_cares)
        return script

    def statement(self, phrase: Phrase) -> None:
        if phrase.action == "output":
            self._output(phrase)
        else:
            super().statement(phrase)
        self.inputs = []

    def _output(self, phrase: Phrase) -> None:
        heading, formula = phrase.parts
        name, _, inputs = name_in(heading).rstrip("=)\t").partition("(")
        used = _letters_in(formula)
        if inputs:
            self.inputs = inputs.split(",")
            self._check_inputs(heading, name, used)
        node = self.claim_of(formula)
        if not inputs and (name in used or not (used or formula.find("rows"))):
            own = self.outputs.get(name) or self.dag.variable(name)  # X = X + XY, or A = 1
            self.add_line([self.dag.make(op.IFF, own, node)], phrase, phrase.start)
        elif self.last_use.get(name, 0) > phrase.end:
            self.outputs[name] = node
            self.special_names.add(name)
        else:
            self.add_line([node], phrase, phrase.start)

    def _check_inputs(self, heading: Phrase, name: str, used: set[str]) -> None:
        if "" in self.inputs or len(set(self.inputs)) < len(self.inputs):
            raise self.error(heading, f"the inputs of {name} must be different names")
        others = [x for x in used - {*self.inputs, *self.outputs} if not _is_numbered_term(x)]
        if others:
            raise self.error(heading, f"{min(others)} is not among the inputs of {name}")
        for input_name in self.inputs:
            self.dag.variable(input_name)

    def claim_of(self, formula: Phrase) -> int:
        lists = formula.find("rows")
        if lists and not self.inputs:
            largest = max(max(self._rows(part), default=0) for part in lists)
            if largest >> len(ascii_uppercase):
                raise self.error(formula, "name the inputs, as in F(A, B, C) = Σm(0, 2, 5)")
            self.inputs = list(ascii_uppercase[: max(1, largest.bit_length())])
        last = formula.parts[-1] if _is_binary(formula) else None
        if last is None or last.action != "rows" or self._kind(last) != "don't care":
            return super().claim_of(formula)
        node = super().claim_of(formula.parts[0])
        self.dont_cares.append(self._any_row(last, self._rows(last)))
        return node

    def on_name(self, phrase: Phrase) -> int:
        if phrase.action == "quoted":
            return super().on_name(phrase)
        name, is_barred = _letter(phrase.text)
        if name in self.outputs:
            node = self.outputs[name]
        elif self.inputs and name not in self.inputs and _is_numbered_term(name):
            node = self._any_row(phrase, [int(name.lstrip("mM_")[:_LONGEST_ROW_NUMBER])])
            is_barred ^= name[0] == "M"
        else:
            node = self.dag.variable(name)
        return self.negation(node) if is_barred else node

    def on_rows(self, phrase: Phrase) -> Meaning:
        kind = self._kind(phrase)
        if kind == "don't care":
            raise self.error(phrase, "the don't-cares come last, as in Σm(0, 2) + d(5)")
        node = self._any_row(phrase, self._rows(phrase))
        return self.negation(node) if kind == "maxterms" else node

    def _kind(self, phrase: Phrase) -> str:
        heading = phrase.text.partition("(")[0].removesuffix("\\left").strip(" }")
        is_product = bool(re.search(r"(?i)[Π∏]|prod|\\pi", heading))
        if re.sub("(?i)prod", "", heading).lower().endswith(("d", "dc")):
            return "don't care"
        return "maxterms" if is_product or heading == "M" else "minterms"

    def _rows(self, phrase: Phrase) -> list[int]:
        rows: list[int] = []
        for first, last in _RANGE.findall(phrase.text):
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


def _letter(spelling: str) -> tuple[str, bool]:
    """The name that is so written, and whether it bears an overbar."""
    name = spelling.replace("{", "").replace("}", "")
    if name.isascii():
        return name, False
    name, bars = _BARS.subn("", normalize("NFD", name))
    return normalize("NFC", name), bars > 0


def _letters_in(phrase: Phrase) -> set[str]:
    return {_letter(spelling)[0] for spelling in phrase.names()}


def _is_binary(phrase: Phrase) -> bool:
    return len(phrase.parts) == 2 and phrase.action not in ("chain", "conditional", "call")


def _is_numbered_term(name: str) -> bool:
    """m3 is a minterm, and M3 a maxterm, where the inputs are named."""
    return name[0] in "mM" and bool(re.fullmatch(r"[mM]_?[0-9]+", name))
