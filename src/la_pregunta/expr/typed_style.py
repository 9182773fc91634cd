"""The style that has the very symbols of the user's text, for work that is shown."""

from __future__ import annotations

import re

from la_pregunta.expr import operators as op
from la_pregunta.expr.latex import latex_style
from la_pregunta.expr.names import LANGUAGES, RESERVED, quoted, written
from la_pregunta.expr.printer import Style, spellings_in
from la_pregunta.expr.source import Source
from la_pregunta.expr.styles import as_operand, letter_name, logic_name

_SIGNS = {
    op.NOT: "~ ! ¬ ' not",
    op.AND: "& && ∧ /\\ * · • and",
    op.OR: "| || ∨ \\/ + or",
    op.XOR: "⊕ ⊻ xor ^",
    op.NAND: "↑ nand",
    op.NOR: "↓ nor",
    op.IMPLIES: "-> => --> ==> → ⇒ ⊃ ⟶ ⟹ implies",
    op.IMPLIED: "<- ← ⇐",
    op.IFF: "<-> <=> <--> <==> ↔ ⇔ ⟷ ⟺ ⊙ iff xnor",
    op.TRUE: "⊤ true",
    op.FALSE: "⊥ false",
}
_MEANINGS = {sign: operator for operator, signs in _SIGNS.items() for sign in signs.split()}
_CONSTANTS = {"1": op.TRUE, "0": op.FALSE}
_OTHER_CONSTANT = dict(zip("01TF⊤⊥", "10FT⊥⊤", strict=True))
_LETTERS = {"v": op.OR, "t": op.TRUE, "f": op.FALSE}  # unless they are names
_MEANINGS_IN = {
    "logic": {"^": op.AND, ".": op.AND},
    "digital": {".": op.AND},
}
_ARITHMETIC = ("+", "*", "·", "^", "0", "1")
_SYMBOLS = sorted((sign for sign in _MEANINGS if not sign.isalpha()), key=len, reverse=True)
# What only looks like a sign comes first, and is passed over as a whole.
_TOKEN = re.compile(
    r'"[^"]*"|#.*|\([0-9, ]+[,)]|\(\+\)|!=|\|=|\\[A-Za-z]+|\w+|\.|'
    + "|".join(map(re.escape, _SYMBOLS))
)
_MOST_STATEMENTS, _MOST_CHARACTERS = 50, 2000  # that are looked at, and of each statement

_WORDS = {op.NOT: "not", op.AND: "and", op.OR: "or", op.XOR: "xor"}
# For each family of signs, those that are used where the text had no need of one.
_FAMILIES = [
    {op.NOT: "'", op.AND: "·", op.OR: "+", op.XOR: "⊕", op.IFF: "⊙", op.TRUE: "1", op.FALSE: "0"},
    {op.NOT: "¬", op.AND: "∧", op.OR: "∨", op.XOR: "⊕", op.IMPLIES: "→", op.IFF: "↔"},
    {op.NOT: "!", op.AND: "&&", op.OR: "||"},
    {op.NOT: "~", op.AND: "/\\", op.OR: "\\/"},
    _WORDS,
    {operator: sign.upper() for operator, sign in _WORDS.items()},
]
_DIGITAL, _LOGIC = _FAMILIES[:2]
_STANDARD = {op.NOT: "~", op.AND: "&", op.OR: "|", op.IMPLIES: "->", op.IFF: "<->"}
_LATEX = {"'": "'", "+": " + ", "": "", "⊙": r" \odot ", "0": "0", "1": "1"}
_LATEX |= dict.fromkeys("*·•.", r" \cdot ") | {x: rf"\mathrm{{{x}}}" for x in "TF"}
_NAME_WRITERS = {"logic": logic_name, "digital": letter_name} | dict.fromkeys(LANGUAGES, as_operand)


class TypedStyle(Style):
    """A notation with the user's own `signs`. The sign of a product that has none is empty."""

    def __init__(self, notation: str, signs: dict[int, str], tests: tuple[str, ...] = ()) -> None:
        self.notation, self.signs, self.tests = notation, signs, tests
        own = notation if notation in ("python", "sql", "logic", "digital") else "standard"
        is_code = own == "standard" and notation != "standard"
        spellings = spellings_in("code" if is_code else own)
        spellings |= {operator: _spaced(operator, sign) for operator, sign in signs.items()}
        products = signs.get(op.OR) == "+" and signs.get(op.AND, "") in ("", *"*·•.")
        super().__init__(spellings, self._name, products, repr if is_code else quoted)

    def _name(self, name: str) -> str:
        if name in self.tests:
            return as_operand(name)
        return _NAME_WRITERS.get(self.notation, written)(name)

    def for_latex(self) -> Style:
        own = {operator: _LATEX[sign] for operator, sign in self.signs.items() if sign in _LATEX}
        return latex_style(own, self.products)

    def __reduce__(self) -> tuple[object, ...]:
        return TypedStyle, (self.notation, self.signs, self.tests)


def typed_style(*sources: Source) -> TypedStyle:
    """Finds the symbols in the sources' texts. Of two for one connective, the first is taken."""
    languages = [own.language.name for source in sources for own in source.dag.conditions()]
    notations = [source.notation for source in sources if source.notation != "standard"]
    notation = [*languages, *notations, "standard"][0]
    if notation in LANGUAGES:
        return TypedStyle(notation, {})
    names = {name for source in sources for name in [*source.dag.names, *source.dag.variables]}
    has_values = any(source.dag.has_values() for source in sources)
    meanings = _MEANINGS | _CONSTANTS | _LETTERS | _MEANINGS_IN.get(notation, {})
    text = "\n".join(map(text_of, sources))
    typed: dict[int, str] = {}
    for token in _TOKEN.findall(text):
        is_sign = token not in names and not (has_values and token in _ARITHMETIC)
        if is_sign and token.lower() in meanings and token not in ("t", "f"):
            typed.setdefault(meanings[token.lower()], token)
    if "≡" in text and notation != "digital":
        typed.setdefault(op.IFF, "≡")
    if notation == "digital":
        typed = {x: sign for x, sign in typed.items() if sign not in ("T", "F", "v", "V")}
    family = _family_of(typed, notation, has_values)
    if {*typed.values()} <= {"⊕", "0", "1"} and "⊕" in text and not has_values:
        family = _DIGITAL if "".join(names).isupper() else _LOGIC  # both courses have this sign
    if family is _LOGIC and notation != "logic":  # where T and F would be read back as names
        family = family | {op.TRUE: "⊤", op.FALSE: "⊥"}
    signs = family | typed
    for one, other in (op.TRUE, op.FALSE), (op.FALSE, op.TRUE):
        if typed.get(one) in _OTHER_CONSTANT and other not in typed:
            signs[other] = _OTHER_CONSTANT[typed[one]]
    if notation == "digital" and (op.AND not in typed or re.search(r"[\w')][(A-Z]", text)):
        letters = {name.lower() for name in names}  # which side by side must spell no keyword
        is_word = any(map(str.isalpha, typed.values())) or any({*x} <= letters for x in RESERVED)
        signs[op.AND] = signs[op.AND] if is_word or not all(map(_is_letter, names)) else ""
    tests = tuple(name for source in sources for name in source.dag.opaque)
    return TypedStyle(notation, signs, tests)


def text_of(source: Source) -> str:
    """Gives what was typed for the formula, or the beginning of that."""
    statements = source.statements or source.typed
    if statements is None:
        return ""
    places = range(min(len(statements), _MOST_STATEMENTS))
    return "\n".join(statements.quote(place).text[:_MOST_CHARACTERS] for place in places)


def _family_of(typed: dict[int, str], notation: str, has_values: bool) -> dict[int, str]:
    if notation == "digital":
        return _DIGITAL
    if not typed:
        return _LOGIC if notation == "logic" else {}
    families = [_STANDARD, *_FAMILIES[has_values:]]
    if notation == "logic":  # elsewhere ^ is xor
        families.append({op.NOT: "~", op.AND: "^", op.OR: "v"})
    best = max(families, key=lambda family: len(family.items() & typed.items()))
    if best.items().isdisjoint(typed.items()) and not "".join(typed.values()).isascii():
        return _LOGIC
    return best


def _is_letter(name: str) -> bool:
    return letter_name(name) == name


def _spaced(operator: int, sign: str) -> str:
    if operator == op.NOT:
        return f"{sign} " if sign.isalpha() else sign
    return sign if operator in op.LEAVES or not sign else f" {sign} "
