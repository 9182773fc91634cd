"""The notation of circuit design. digital.lark is its grammar."""

from __future__ import annotations

import re
from itertools import pairwise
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
        self.dont_care_lines: dict[int, Phrase] = {}  # by the start of the line above each
        self.line_below: Phrase | None = None  # with the don't-cares of the present line
        self.implied_widths: set[int] = set()
        # The outputs that no later line uses, each with its node and that of its don't-cares.
        self.results: list[tuple[Phrase, int, int]] = []
        self.headings: dict[str, tuple[str, ...]] = {}  # the inputs of each of those
        self.last_use: dict[str, int] = {}  # where each name stands last, if there are outputs
        if tree.may_have("output", "rows") or _BARS.search(normalize("NFD", self.text)):
            for item in tree.items():
                for spelling in item.names():
                    name, is_barred = _letter(spelling)
                    self.last_use[name] = item.start
                    if is_barred or _is_numbered_term(name):
                        self.special_names.add(spelling)

    def build(self) -> Script:
        items = [item for item in self.tree.items() if item.action not in ("comma", "line_number")]
        for above, item in pairwise(items) if self.tree.may_have("rows") else ():
            if self._lists_dont_cares(item) and above.start not in self.dont_care_lines:
                self.dont_care_lines[above.start] = item
        self.special_lines = set(self.dont_care_lines)
        below = set(self.dont_care_lines.values())
        self.tree.set_items([item for item in self.tree.items() if item not in below])
        script = super().build()
        if self.dont_cares:
            script.rules.dont_care = self.joined(op.OR, self.dont_cares)
        script.rules.headings = self.headings or None
        # A lone text of equiv or entails has a formula of the claim on each line.
        is_claim = self.context.question in ("equiv", "entails") and self.context.is_only_input
        if len(self.results) > 1 and not (is_claim or script.rules.is_argument):
            self._keep_outputs_apart(script)
        return script

    def _lists_dont_cares(self, item: Phrase) -> bool:
        """As `d(A, B) = Σ(1)`, `d = Σ(1)` or `d(1)` does for the line above it."""
        if item.action == "rows":
            return self._kind(item) == "don't care"
        is_list = item.action == "output" and item.parts[1].action == "rows"
        name = _heading(item)[0] if is_list else ""
        return name in ("d", "dc") and self.last_use.get(name, 0) < item.end

    def _keep_outputs_apart(self, script: Script) -> None:
        names = [_heading(phrase)[0] for phrase, _, _ in self.results]
        for place, (phrase, _, _) in enumerate(self.results):
            if names[place] in names[:place] or self.dag.number_of(names[place]):
                raise self.error(phrase, f"{names[place]} already names an output or an input")
        if len(self.implied_widths) > 1:
            message = "these functions have different numbers of rows; name their inputs"
            raise self.error(self.results[-1][0], f"{message}, as in F(A, B, C) = Σm(0, 2, 5)")
        if len(script.rules.statements or ()) > len(names) or len(script.wishes):
            message = "several outputs stand beside other lines; name an output on every line"
            raise self.error(self.results[1][0], message)
        script.outputs = [(name, *own[1:]) for name, own in zip(names, self.results, strict=True)]

    def allows_comma(self, comma: Phrase) -> bool:
        """Outputs may be listed on one line."""
        return self.tree.may_have("output") or super().allows_comma(comma)

    def statement(self, phrase: Phrase) -> None:
        self.line_below = self.dont_care_lines.get(phrase.start, self.line_below)
        if phrase.action == "output":
            self._output(phrase)
        else:
            super().statement(phrase)
        self.inputs, self.line_below = [], None

    def _output(self, phrase: Phrase) -> None:
        (name, self.inputs), (heading, formula) = _heading(phrase), phrase.parts
        used, has_inputs = _letters_in(formula), bool(self.inputs)
        if has_inputs:
            self._check_inputs(heading, name, used)
        earlier = len(self.dont_cares)
        node = self.claim_of(formula)
        if not has_inputs and (name in used or not (used or formula.find("rows"))):
            own = self.outputs.get(name) or self.dag.variable(name)  # X = X + XY, or A = 1
            self.add_line([self.dag.make(op.IFF, own, node)], phrase, phrase.start)
        elif self.last_use.get(name, 0) > phrase.end:
            self.outputs[name] = node
            self.special_names.add(name)
        else:
            self.add_line([node], phrase, phrase.start)
            self.results.append((phrase, node, self.joined(op.OR, self.dont_cares[earlier:])))
            self.headings[name] = tuple(self.inputs)

    def _check_inputs(self, heading: Phrase, name: str, used: set[str]) -> None:
        if "" in self.inputs or len(set(self.inputs)) < len(self.inputs):
            raise self.error(heading, f"the inputs of {name} must be different names")
        others = [x for x in used - {*self.inputs, *self.outputs} if not _is_numbered_term(x)]
        if others:
            raise self.error(heading, f"{min(others)} is not among the inputs of {name}")
        for input_name in self.inputs:
            self.dag.variable(input_name)

    def claim_of(self, formula: Phrase) -> int:
        below = self.line_below
        lists = formula.find("rows") + (below.find("rows") if below else [])
        if below and below.action == "output" and (inputs := _heading(below)[1]):
            if self.inputs not in ([], inputs):
                raise self.error(below, "the don't-cares have the inputs of the function above")
            self.inputs = inputs
        if lists and not self.inputs:
            self._imply_inputs(formula, lists)
        last = formula.parts[-1] if _is_binary(formula) else None
        is_free = last is not None and last.action == "rows" and self._kind(last) == "don't care"
        node = super().claim_of(formula.parts[0] if is_free else formula)
        for rows in ([formula.parts[-1]] if is_free else []) + (lists[-1:] if below else []):
            self.dont_cares.append(self._any_row(rows, self._rows(rows)))
        return node

    def _imply_inputs(self, formula: Phrase, lists: list[Phrase]) -> None:
        """They are A, B and so on: as many as the largest row needs."""
        largest = max(max(self._rows(part), default=0) for part in lists)
        if largest >> len(ascii_uppercase):
            raise self.error(formula, "name the inputs, as in F(A, B, C) = Σm(0, 2, 5)")
        self.inputs = list(ascii_uppercase[: max(1, largest.bit_length())])
        self.implied_widths.add(len(self.inputs))
        if not all(map(_is_numbered_term, _letters_in(formula) - {*self.inputs, *self.outputs})):
            message = f"the rows are taken to be those of {', '.join(self.inputs)}"
            self.script.warnings.append(f"{message}; name the inputs, as in F(A, B, C) = …")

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


def _heading(output: Phrase) -> tuple[str, list[str]]:
    """The name of an output, and of its inputs if they are listed."""
    name, _, inputs = name_in(output.parts[0]).rstrip("=)\t").partition("(")
    return name, inputs.split(",") if inputs else []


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
