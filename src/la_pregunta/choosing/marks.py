"""The marks by which text shows that it may be meant in another notation than the standard one.

Marks only choose which notations are tried. Whether a reading differs is decided afterwards.
"""

from __future__ import annotations

from typing import NamedTuple

from la_pregunta.choosing.clues import Clues


class Mark(NamedTuple):
    """A text bears a mark if it meets all its conditions, which are parted by commas.

    A condition is `not` and a clue, or some clues with `or` between them. A clue is a sign, or a
    name from clues.py. The first mark that a text bears decides whether the notation is tried.
    """

    strength: int
    conditions: str
    example: str


# A notation that a mark settles is taken even if the standard notation reads the text.
AGAINST, FOR, SETTLES = range(3)

MARKS = {
    "logic": (
        Mark(AGAINST, "long_name or rows or bar or c_connective", "rain ^ wet -> p"),
        Mark(AGAINST, "% or // or # or range", "p ^ q % 2 = 0"),
        Mark(AGAINST, "algebraic, not textbook, not letter_v, not inner_v", "A ^ B + C"),
        Mark(AGAINST, "output, not textbook", "Y = p ^ ~q"),
        Mark(FOR, "refused, inner_v or ^ or . or / or double_slash", "(p & q)vr"),
        Mark(AGAINST, "refused", "p q -> T"),
        Mark(FOR, "constant_letter", "p | ~p <-> T"),
        Mark(FOR, "likely_disjunction", "P -> PvQ"),
        Mark(FOR, "equivalence_chain", "p ≡ q ≡ r"),
        Mark(FOR, "conclusion_in_comment", "p -> q\np\n// q"),
        Mark(AGAINST, "written_and", "p ^ q -> p & q"),
        Mark(FOR, ".", "P.Q -> P"),
        Mark(AGAINST, "written_xor", "p ^ q -> p xor q"),
        Mark(FOR, "^, textbook", "p ^ q -> p"),
        Mark(FOR, "^, not_or_or or letter_v, propositions", "p ^ ~p"),
    ),
    "digital": (
        Mark(AGAINST, "ordinary_word or spanish or spaced_slash", "rain + snow'"),
        Mark(AGAINST, "< or > or % or // or # or range or c_connective", "AB + C > 1"),
        Mark(FOR, "rows", "Σm(0, 2)"),
        Mark(AGAINST, "letter_v, not +, not product", "A' v B"),
        Mark(SETTLES, "', +, customary_letters, not any_and", "AB + AB'"),
        Mark(
            SETTLES,
            "output, algebraic, product or ', customary_letters, not any_and",
            "F = AB + AC",
        ),
        Mark(FOR, "bar", "A * Ā"),
        Mark(FOR, "., refused", "A . B"),
        Mark(FOR, "., not written_and", "X + X.Y"),
        Mark(FOR, "slash_as_not, algebraic or refused", "a * /b"),
        Mark(FOR, "refused, touching_operands, algebraic", "A'B"),
        Mark(FOR, "refused, touching_operands, not written_and, not arrow", "(A | B)(A | C)"),
        Mark(FOR, "refused, + or ', product or spaced_operands", "A B + C"),
        Mark(FOR, "refused, ', =", "A' = 1"),
        Mark(FOR, "refused, output, (", "F(A, B) = A"),
        Mark(FOR, "refused, ⊙", "A ⊙ B"),
        Mark(AGAINST, "refused or written_and", "AB & C + D"),
        Mark(FOR, "letter_y, spaced_operands, algebraic or letters_x_and_z", "x y z"),
        Mark(AGAINST, "letter_y, spaced_operands", "p y q"),
        Mark(FOR, "algebraic, product or output", "xy + yz"),
        Mark(FOR, "product, shared_letter, not algebraic, not arrow", "AB | AC"),
    ),
    "code": (
        Mark(FOR, "division or # or increment", "n // 2 == 0"),
        Mark(FOR, "refused, bracketed_if", "if (a == b)"),
        Mark(FOR, "member_arrow, c_connective", "p->ok && q"),
        Mark(FOR, "not refused, ^, c_connective", "a ^ b && c"),
        Mark(FOR, "not refused, compared, string", 'mode == "very fast"'),
        Mark(FOR, "not refused, compared, constant, joined or -> or test_chain", "a = 1 and b"),
        Mark(FOR, "not refused, compared, joined, not =", "a == b and c"),
        Mark(AGAINST, "not refused", "a = b"),
        Mark(AGAINST, "rows or output or range", "Y = 2 && b"),
        Mark(FOR, "< or > or c_connective or code_word or identity", "x > 5"),
        Mark(FOR, "compared, string or call or joined or large_number", "x == 5"),
        Mark(FOR, "c_comparison, - or / or *", "a - b == c"),
        Mark(FOR, "order, number or +", "x <= 1"),
        Mark(FOR, "call, joined or negation or method", "not ready(a)"),
    ),
}


def first_mark(notation: str, clues: Clues) -> Mark | None:
    for mark in MARKS[notation]:
        if all(_is_met(condition, clues) for condition in mark.conditions.split(", ")):
            return mark
    return None


def _is_met(condition: str, clues: Clues) -> bool:
    if condition.startswith("not "):
        return not clues.has(condition.removeprefix("not "))
    return any(map(clues.has, condition.split(" or ")))


def first_marks(text: str, signs: set[int], is_refused: bool) -> dict[str, int]:
    """The notations that the text suggests, the likeliest first, each with its mark's strength."""
    clues = Clues(text, signs, is_refused)
    order = ("digital", "logic", "code") if "+" in text else ("logic", "digital", "code")
    marks = {notation: first_mark(notation, clues) for notation in order}
    return {
        name: mark.strength for name, mark in marks.items() if mark and mark.strength != AGAINST
    }
