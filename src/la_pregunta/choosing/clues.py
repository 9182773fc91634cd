"""What can be seen in the tokens of a text without parsing it. marks.py puts these together."""

from __future__ import annotations

import re
from collections import Counter
from functools import cached_property
from itertools import pairwise
from unicodedata import normalize

from la_pregunta.expr.names import RESERVED
from la_pregunta.grammar.lexer import tokens_of
from la_pregunta.grammar.notations.letters import factors_of, is_disjunction, is_letter, is_product

_ARROWS = "-> => --> ==> → ⇒ ⊃ <-> <=> ↔ ⇔ ≡ implies iff"
# The clues that are any of some signs or keywords, in lower case.
SIGNS = {
    "algebraic": "+ ' ⊕ · * \\cdot \\oplus \\overline \\bar",
    "any_and": "& && ∧ /\\ and \\land \\wedge * · • . \\cdot",
    "arrow": _ARROWS,
    "c_comparison": "== != <= >=",
    "c_connective": "&& ||",
    "compared": "== != = <= >= ≤ ≥ ≠",
    "joined": "&& || and or",
    "negation": "! not",
    "not_or_or": "~ ! | - not or",
    "order": "<= >= ≤ ≥",
    "spanish": "no si entonces solo sólo",
    "textbook": f"{_ARROWS} ¬ ∨ ⊢ ⊨ ∴ |= • \\to \\lor \\neg \\equiv",
    "written_and": "& && ∧ /\\ and \\land \\wedge",
    "written_xor": "xor ⊕",
}
# The clues that are found in the text as it stands.
PHRASES = {"double_slash": "//", "range": "..", "spaced_slash": " / "}

_KEYWORDS = RESERVED | {*SIGNS["spanish"].split(), "if", "then", "else", "only", "soft"}
_KEYWORDS |= {"therefore", "hence", "thus"}
_FUNCTIONS = {"ite", "atmost", "atleast", "exactly", "at_most", "at_least", "equivalent"}
_ROW_SIGNS = {"∑", "∏", "\\sum", "\\prod", "\\sigma", "\\pi"}
_ROW_WORDS = {"σ", "π", "σm", "πm", "σd", "πd", "sum", "prod", "dc"}  # in lower case
_OUTPUT_WORDS = {"out", "cout", "sum", "carry"}
_CODE_WORDS = {"in", "between", "like", "instanceof"}
_BARS = "\u0304\u0305"
_PROPOSITIONS = set("pqrsPQRS")
_NEIGHBOURS = {"T": {"S", "U"}, "F": {"E", "G"}}  # beside which these are plainly names
_DIVISION = re.compile(r"(?<=[\w)\]]) ?(?:%|//) *\w+ *(?:[=<>≤≥≠]|!=)")


class Clues:
    """Every public attribute is a clue, which the text has if its value is true."""

    def __init__(self, text: str, signs: set[int], is_refused: bool) -> None:
        self.refused = is_refused  # by the standard notation
        self.rows = False  # Σm(…) or one of its kin
        self.output = False  # a line that begins Y = or F(A, B) =
        self.bar = False  # over a letter
        self._text = text
        self._spans: list[tuple[str, int, int]] = []  # each token, with its start and its end
        for token, start, end in tokens_of(text, signs):
            if self._spans and self._spans[-1] == ("\\", start - 1, start):  # unknown LaTeX
                start = self._spans.pop()[1]
            if text[start : end + 1].rstrip("\n") != ".":  # a full stop is no clue
                self._spans.append(("+" if token == "(+)" else text[start:end], start, end))
        self._tokens = [token for token, _, _ in self._spans]
        self._signs = {token.lower() for token in self._tokens if not _is_word(token)}
        self._words: list[str] = []
        for place, token in enumerate(self._tokens):
            if _is_word(token):
                self._sort_word(token, place)
        self.rows |= bool(self._signs & _ROW_SIGNS)
        self._letters = {piece for word in self._words for piece in word.split("v") if piece}

    def has(self, clue: str) -> bool:
        if clue in PHRASES:
            return PHRASES[clue] in self._text
        if clue.isidentifier() and clue not in SIGNS:
            return bool(getattr(self, clue))
        return not self._signs.isdisjoint(SIGNS.get(clue, clue).split())

    def _sort_word(self, word: str, place: int) -> None:
        """Notes the word as a keyword, a label, an output, a list of rows, or else as a name."""
        following = [*self._tokens[place + 1 : place + 4], "", "", ""]
        start, lower = self._spans[place][1], word.lower()
        before = self._text[self._text.rfind("\n", 0, start) + 1 : start].strip()
        begins_line = before[-1:] in ("", ";")
        names_output = following[0] == "=" and (word.istitle() or lower in _OUTPUT_WORDS)
        if following[0] == "(" and following[2] == ",":
            after_inputs = self._text[start : start + 200].partition(")")[2]
            names_output = after_inputs.lstrip().startswith("=")
        if lower in _KEYWORDS or (lower in _FUNCTIONS and following[0] in "(["):
            self._signs.add(lower)
        elif begins_line and following[0] == ":":
            pass
        elif begins_line and names_output:
            self.output = True
        elif (lower in _ROW_WORDS and following[0].lower() in ("(", "m", "d", "\\left")) or (
            word in ("m", "M") and following[0] == "(" and following[1].isdigit()
        ):
            self.rows = True
        else:
            letters = normalize("NFD", word.replace("{", "").replace("}", ""))
            bare = normalize("NFC", "".join(c for c in letters if c not in _BARS))
            self.bar |= any(bar in letters for bar in _BARS)
            self._words += bare.split(".")
            self._signs |= set(bare) & {"."}

    # Of textbooks

    @property
    def long_name(self) -> bool:
        return not all(map(is_letter, self._letters))

    @property
    def propositions(self) -> bool:
        return self._letters <= _PROPOSITIONS | {"T", "F"}

    @property
    def letter_v(self) -> bool:
        return "v" in self._words

    @property
    def inner_v(self) -> bool:
        return any("v" in word and word != "v" for word in self._words)

    @property
    def likely_disjunction(self) -> bool:
        """PvQ is one, and eve is not."""
        for word in filter(is_disjunction, self._words):
            operands = word.split("v")
            is_known = any(x in self._words or x[0] in _PROPOSITIONS or x[1:] for x in operands)
            if "".join(operands).isupper() or is_known or word in ("avb", "xvy"):
                return True
        return False

    @property
    def constant_letter(self) -> bool:
        """T or F among the letters that name propositions, and no other constant."""
        letters, others = self._letters, self._letters - {"T", "F"}
        if not others or self._signs & {"true", "false", "⊤", "⊥", "0", "1"}:
            return False
        is_usual = all(name[0].islower() or name[0] in "ABCPQRXYZ" for name in others)
        return is_usual and any(c in letters and not x & letters for c, x in _NEIGHBOURS.items())

    @property
    def equivalence_chain(self) -> bool:
        return self._tokens.count("≡") + self._tokens.count("\\equiv") > 1

    @property
    def conclusion_in_comment(self) -> bool:
        _, slashes, comment = self._text.rpartition("//")
        words = set(re.findall(r"[^\W_]+", comment)) - {"v"}
        return bool(slashes and words & self._letters) and "\n" not in comment.strip()

    # Of circuit design

    @property
    def ordinary_word(self) -> bool:
        others = set(self._words) - self.product
        return not all(is_letter(word) or word.isdigit() for word in others)

    @cached_property
    def product(self) -> set[str]:
        """The names that are letters side by side."""
        words = set(self._words)
        short = [word for word in words if len(factors_of(word)) <= 2 or is_product(word)]
        uses = Counter(factor for word in short for factor in set(factors_of(word)))
        products = set()
        for word in words:
            own = set(factors_of(word)) if word in short else set()
            known = frozenset(factor for factor, count in uses.items() if count > (factor in own))
            if is_product(word, known):
                products.add(word)
        return products

    @property
    def customary_letters(self) -> bool:
        """Each name is in alphabetical order, and from one of the runs that exercises use."""
        return all(
            (word.islower() or word.isupper())
            and [*word] == sorted(set(word))
            and any(set(word.lower()) <= set(run) for run in ("abcdef", "pqrs", "wxyz"))
            for word in self._words
        )

    @property
    def shared_letter(self) -> bool:
        uses = Counter(factor for word in set(self._words) for factor in set(factors_of(word)))
        return max(uses.values(), default=0) > 1

    @property
    def letter_y(self) -> bool:
        return "y" in self._words

    @property
    def letters_x_and_z(self) -> bool:
        return "x" in self._words and "z" in self._words

    @property
    def slash_as_not(self) -> bool:
        """A slash against its operand, where no division or conclusion could stand."""
        is_algebraic = self.has("algebraic") or self.has(".")
        previous = ""
        for (token, _, end), (_, start, _) in pairwise(self._spans):
            if token == "/" and end == start and (is_algebraic or not _ends_operand(previous)):
                return True
            previous = token
        return False

    @property
    def touching_operands(self) -> bool:
        return "" in self._gaps_between_operands

    @property
    def spaced_operands(self) -> bool:
        return any(self._gaps_between_operands)

    @cached_property
    def _gaps_between_operands(self) -> set[str]:
        """What stands between operands that are side by side. P(x) and f(x, y) are not such."""
        gaps = set()
        for place, ((left, _, end), (right, start, _)) in enumerate(pairwise(self._spans)):
            after = [*self._tokens[place + 2 : place + 4], "", ""]
            is_call = right == "(" and _is_word(left) and _is_word(after[0])
            if not _ends_operand(left) or (is_call and after[1] in (",", ")")):
                continue
            if _is_operand(right) or right in ("(", "[", "~", "!", "¬", "\\overline", "\\bar"):
                gaps.add(self._text[end:start])
        return {gap for gap in gaps if "\n" not in gap}

    # Of programs

    @property
    def division(self) -> bool:
        """As in n % k == 0, where the standard notation sees a comment."""
        if self._signs & {"%", "//"}:
            return True
        return any(_DIVISION.match(self._text, end) for _, _, end in self._spans)

    @property
    def increment(self) -> bool:
        return bool(re.search(r"[\w\]](?:--|\+\+)(?![-\w(>])", self._text))

    @property
    def bracketed_if(self) -> bool:
        return self._tokens[:2] in (["if", "("], ["while", "("]) and "then" not in self._tokens

    @property
    def member_arrow(self) -> bool:
        triples = zip(self._spans, self._spans[1:], self._spans[2:], strict=False)
        return any(
            arrow == "->" and _is_word(left) and _is_word(right)
            for (left, _, end), (arrow, _, _), (right, start, _) in triples
            if start - end == 2
        )

    @cached_property
    def number(self) -> set[str]:
        return {token for token in self._tokens if token[0].isdigit()}

    @property
    def large_number(self) -> bool:
        return bool(self.number - {"0", "1"})

    @property
    def constant(self) -> bool:
        return bool(self.number or self._signs & {"true", "false"})

    @property
    def string(self) -> bool:
        return any(token[0] == '"' for token in self._tokens) or self._tokens.count("'") > 1

    @property
    def test_chain(self) -> bool:
        return self._tokens.count("==") + self._tokens.count("!=") > 1

    @property
    def code_word(self) -> bool:
        return any(word.lower() in _CODE_WORDS for word in self._words)

    @property
    def identity(self) -> bool:
        pairs = pairwise(token.lower() for token in self._tokens)
        return any(a == "is" and b in ("not", "none", "null", "true", "false") for a, b in pairs)

    @cached_property
    def call(self) -> list[str]:
        """The names before a bracket, unless one is a single letter, as in a product."""
        names = [
            left
            for (left, _, end), (right, start, _) in pairwise(self._spans)
            if right == "(" and end == start and _is_operand(left)
        ]
        return names if all(len(name) > 1 for name in names) else []

    @property
    def method(self) -> bool:
        return any("." in name for name in self.call)


def _is_word(token: str) -> bool:
    return token[:1].isalpha() or token[:1] == "_"


def _is_operand(token: str) -> bool:
    return _is_word(token) and token.lower() not in _KEYWORDS | _FUNCTIONS


def _ends_operand(token: str) -> bool:
    return _is_operand(token) or token in (")", "]", "}", "'")
