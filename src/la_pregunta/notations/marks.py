"""The marks by which text shows that it may be meant in another notation than the standard one.

Marks only choose which other notations are tried. Whether a reading differs is decided afterwards.
"""

from __future__ import annotations

from collections import Counter
from itertools import pairwise
from unicodedata import normalize

from la_pregunta.expr.names import RESERVED
from la_pregunta.grammar.corrections import divisor_after
from la_pregunta.grammar.letters import factors_of, is_disjunction, is_letter, is_product
from la_pregunta.grammar.lexer import Lexer

_SPANISH = {"no", "si", "entonces", "solo", "sólo"}
_KEYWORDS = (
    RESERVED | _SPANISH | {"if", "then", "else", "only", "therefore", "hence", "thus", "soft"}
)
_FUNCTIONS = {"ite", "atmost", "atleast", "exactly", "at_most", "at_least", "equivalent"}
_ROW_WORDS = {"σ", "π", "σm", "πm", "σd", "πd", "sum", "prod", "dc"}  # in lower case
_OUTPUT_WORDS = {"out", "cout", "sum", "carry"}
_CODE_WORDS = {"in", "between", "like", "instanceof"}
_LOOK_AHEAD = 80  # characters
_BARS = "\u0304\u0305"
_WRITTEN_AND = {"&", "&&", "∧", "/\\", "and", "\\land", "\\wedge"}
_ARROWS = {"->", "=>", "-->", "==>", "→", "⇒", "⊃", "<->", "<=>", "↔", "⇔", "≡", "implies", "iff"}
_TEXTBOOK = _ARROWS | {"¬", "∨", "⊢", "⊨", "∴", "|=", "•", "\\to", "\\lor", "\\neg", "\\equiv"}
_ALGEBRAIC = {"+", "'", "⊕", "·", "*", "\\cdot", "\\oplus", "\\overline", "\\bar"}
_PROPOSITIONS = set("pqrsPQRS")
_NEIGHBOURS = {"T": {"S", "U"}, "F": {"E", "G"}}  # beside which these are plainly names


class Marks:
    """Of one text, or of all the texts of one question."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._tokens: list[tuple[str, int, int]] = []  # the text, its start and its end
        lexer = Lexer(text)
        while lexer.advance():
            start, end = lexer.start, lexer.end
            if self._tokens and self._tokens[-1] == ("\\", start - 1, start):  # LaTeX
                start = self._tokens.pop()[1]
            if text[start : end + 1].rstrip("\n") != ".":  # a full stop is no mark
                self._tokens.append((text[start:end], start, end))
        self._signs = {token.lower() for token, _, _ in self._tokens if not _is_word(token)}
        self._words: list[str] = []
        self._has_rows = self._has_output = self._has_bar = False
        for place, (token, _, _) in enumerate(self._tokens):
            if _is_word(token):
                self._take_word(token, place)
        self._has_rows |= bool(self._signs & {"∑", "∏", "\\sum", "\\prod", "\\sigma", "\\pi"})

    def _take_word(self, word: str, place: int) -> None:
        following = [token for token, _, _ in self._tokens[place + 1 : place + 4]] + ["", "", ""]
        start = self._tokens[place][1]
        begins_line = not self._text[self._text.rfind("\n", 0, start) + 1 : start].strip()
        lower = word.lower()
        if lower in _KEYWORDS or (lower in _FUNCTIONS and following[0] in "(["):
            self._signs.add(lower)
        elif begins_line and following[0] == ":":
            pass
        elif (
            begins_line and following[0] == "=" and (word.istitle() or lower in _OUTPUT_WORDS)
        ) or (
            begins_line
            and following[0] == "("
            and following[2] == ","
            and self._names_inputs(start)
        ):
            self._has_output = True
        elif (lower in _ROW_WORDS and following[0].lower() in ("(", "m", "d", "\\left")) or (
            word in ("m", "M") and following[0] == "(" and following[1].isdigit()
        ):
            self._has_rows = True
        else:
            letters = normalize("NFD", word.replace("{", "").replace("}", ""))
            bare = normalize("NFC", "".join(c for c in letters if c not in _BARS))
            self._has_bar |= any(bar in letters for bar in _BARS)
            self._words += bare.split(".")
            self._signs |= set(bare) & {"."}

    def _names_inputs(self, start: int) -> bool:
        return self._text[start : start + 200].partition(")")[2].lstrip().startswith("=")

    def of_logic(self, is_refused: bool) -> bool:
        """`is_refused` by the standard notation, which makes weaker marks enough."""
        pieces = [piece for word in self._words for piece in word.split("v") if piece]
        has_vel = any("v" in word and word != "v" for word in self._words)
        is_foreign = self._has_rows or self._has_bar or bool(self._signs & {"&&", "||"})
        if not all(map(is_letter, pieces)) or is_foreign:
            return False
        signs, names = self._signs, set(pieces)
        if signs & _ALGEBRAIC and not (signs & _TEXTBOOK or "v" in self._words or has_vel):
            return False
        if self._has_output and not signs & _TEXTBOOK:
            return False
        if is_refused:
            return has_vel or bool(signs & {"^", ".", "/"}) or "//" in self._text
        chain_signs = Counter(token for token, _, _ in self._tokens)
        return (
            self._has_caret_as_and(names)
            or self._has_constants(names)
            or any(map(self._is_likely_disjunction, self._words))
            or ("." in signs and not signs & _WRITTEN_AND)
            or chain_signs["≡"] + chain_signs["\\equiv"] > 1
            or self._has_conclusion_in_comment(names)
        )

    def _has_caret_as_and(self, names: set[str]) -> bool:
        signs = self._signs
        if "^" not in signs or signs & (_WRITTEN_AND | {"xor", "⊕"}):
            return False
        has_others = bool(signs & {"~", "!", "|", "-", "not", "or"}) or "v" in self._words
        return bool(signs & _TEXTBOOK) or (has_others and names <= _PROPOSITIONS | {"T", "F"})

    def _has_constants(self, names: set[str]) -> bool:
        others = names - {"T", "F"}
        if not others or self._signs & {"true", "false", "⊤", "⊥", "0", "1"}:
            return False
        is_usual = all(name[0].islower() or name[0] in "ABCPQRXYZ" for name in others)
        return is_usual and any(c in names and not near & names for c, near in _NEIGHBOURS.items())

    def _is_likely_disjunction(self, word: str) -> bool:
        """PvQ is one, and eve is not."""
        if not is_disjunction(word):
            return False
        operands = word.split("v")
        is_known = any(x in self._words or x[0] in _PROPOSITIONS or x[1:] for x in operands)
        return "".join(operands).isupper() or is_known or word in ("avb", "xvy")

    def _has_conclusion_in_comment(self, names: set[str]) -> bool:
        last = self._text.rpartition("//")
        said = [w for w in "".join(c if c.isalnum() else " " for c in last[2]).split() if w != "v"]
        return bool(last[1] and said) and "\n" not in last[2].strip() and bool(names & set(said))

    def of_code(self, is_refused: bool) -> bool:
        signs = self._signs | {word.lower() for word in self._words if word.lower() in _CODE_WORDS}
        tokens = [token for token, _, _ in self._tokens]
        is_joined = bool(signs & {"&&", "||", "and", "or"})
        has_identity = any(
            a.lower() == "is" and b.lower() in ("not", "none", "null", "true", "false")
            for a, b in pairwise(tokens)
        )
        is_compared = bool(signs & {"==", "!=", "=", "<=", ">=", "≤", "≥", "≠"})
        numbers = {token for token in tokens if token[0].isdigit()}
        has_string = any(token[0] == '"' for token in tokens) or tokens.count("'") > 1
        if self._has_division() or (self._has_member_arrow() and signs & {"&&", "||"}):
            return True
        if not is_refused:
            has_constant = bool(numbers or signs & {"true", "false"})
            is_chain = tokens.count("==") + tokens.count("!=") > 1 and has_constant
            is_test = is_joined and (has_constant or "=" not in signs)
            is_implied_test = has_constant and "->" in signs
            return (is_compared and (is_test or is_implied_test or is_chain or has_string)) or (
                "^" in signs and bool(signs & {"&&", "||"})
            )
        if self._has_rows or self._has_output or ".." in self._text:
            return False
        calls = [
            a
            for (a, _, end), (b, start, _) in pairwise(self._tokens)
            if b == "(" and end == start and _is_operand(a)
        ]
        has_call = bool(calls) and all(len(name) > 1 for name in calls)
        has_arithmetic = bool(signs & {"-", "/", "*"}) and bool(signs & {"==", "!=", "<=", ">="})
        return (
            bool(signs & {"<", ">", "&&", "||", *_CODE_WORDS})
            or has_identity
            or (is_compared and (has_string or has_call or is_joined or has_arithmetic))
            or (is_compared and bool(numbers - {"0", "1"}))
            or (bool(signs & {"<=", ">=", "≤", "≥"}) and bool(numbers or "+" in signs))
            or (has_call and (is_joined or bool(signs & {"!", "not"}) or "." in "".join(calls)))
        )

    def _has_division(self) -> bool:
        """As in n % k == 0, where the standard notation sees a comment."""
        for _, _, end in self._tokens:
            if self._text[end : end + 2].strip()[:1] in ("%", "/"):
                line = self._text[: end + _LOOK_AHEAD]
                if divisor_after(line, end, "%") or divisor_after(line, end, "//"):
                    return True
        return False

    def _has_member_arrow(self) -> bool:
        triples = zip(self._tokens, self._tokens[1:], self._tokens[2:], strict=False)
        return any(
            arrow[0] == "->"
            and _is_word(left[0])
            and _is_word(right[0])
            and len(right[0]) > 1
            and right[1] - left[2] == 2
            for left, arrow, right in triples
        )

    def of_digital(self, is_refused: bool) -> bool:
        products = self._products()
        if (
            products is None
            or self._signs & {"<", ">", "&&", "||"}
            or self._signs & _SPANISH
            or " / " in self._text
        ):
            return False
        signs = self._signs
        if self._has_rows:
            return True
        is_explicit = bool(signs & _WRITTEN_AND)
        is_algebraic = bool(signs & _ALGEBRAIC) or self._has_bar
        if "v" in self._words and "+" not in signs and not products:
            return False  # v is or
        if self._has_bar or ("." in signs and (is_refused or not is_explicit)):
            return True
        if is_algebraic and self._has_slash_as_not():
            return True
        if is_refused:
            is_plain = not is_explicit and not signs & _ARROWS
            touches = self._has_neighbours(touching=True) and (is_algebraic or is_plain)
            is_spaced = bool(signs & {"+", "'"}) and (bool(products) or self._has_neighbours(False))
            is_equation = {"'", "="} <= signs or (self._has_output and "(" in signs)
            return touches or is_spaced or is_equation or "⊙" in signs or self._has_slash_as_not()
        if is_explicit:
            return False
        if "y" in self._words and self._has_neighbours(touching=False):  # x y z is x and z
            return is_algebraic or {"x", "z"} <= set(self._words)
        if products and not is_algebraic:
            uses = Counter(factor for word in set(self._words) for factor in set(factors_of(word)))
            return not signs & _ARROWS and max(uses.values()) > 1
        return is_algebraic and (bool(products) or self._has_output)

    def _products(self) -> list[str] | None:
        """The names that are letters side by side; None if any is an ordinary word."""
        words = set(self._words)
        short = [word for word in words if len(factors_of(word)) <= 2 or is_product(word)]
        uses = Counter(factor for word in short for factor in set(factors_of(word)))
        products = []
        for word in words:
            own = set(factors_of(word)) if word in short else set()
            known = frozenset(factor for factor, count in uses.items() if count > (factor in own))
            if is_product(word, known):
                products.append(word)
            elif not is_letter(word) and not word.isdigit():
                return None
        return products

    def _has_slash_as_not(self) -> bool:
        """A slash against its operand, where no division or conclusion could stand."""
        is_algebraic = bool(self._signs & (_ALGEBRAIC | {"."}))
        previous = ""
        for (token, _, end), (_, start, _) in pairwise(self._tokens):
            if token == "/" and end == start and (is_algebraic or not _ends_operand(previous)):
                return True
            previous = token
        return False

    def _has_neighbours(self, touching: bool) -> bool:
        """Whether two operands stand side by side. P(x) and f(x, y) are not such."""
        for place, ((left, _, end), (right, start, _)) in enumerate(pairwise(self._tokens)):
            between = self._text[end:start]
            if "\n" in between or bool(between) == touching or not _ends_operand(left):
                continue
            if right == "(" and _is_word(left):
                after = [token for token, _, _ in self._tokens[place + 2 : place + 4]]
                if len(after) == 2 and _is_word(after[0]) and after[1] in (",", ")"):
                    continue
            if _is_operand(right) or right in ("(", "[", "~", "!", "¬", "\\overline", "\\bar"):
                return True
        return False


def _is_word(token: str) -> bool:
    return token[:1].isalpha() or token[:1] == "_"


def _is_operand(token: str) -> bool:
    return _is_word(token) and token.lower() not in _KEYWORDS | _FUNCTIONS


def _ends_operand(token: str) -> bool:
    return _is_operand(token) or token in (")", "]", "}", "'")
