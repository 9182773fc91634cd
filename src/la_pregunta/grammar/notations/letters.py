"""Which names may really be several letters, as in AB or PvQ, and which are ordinary words."""

from __future__ import annotations

OVERLINE = "\u0305"
_INDEX = "0123456789_₀₁₂₃₄₅₆₇₈₉"
_CUSTOMARY = ("abcdefgh", "pqrst", "uvwxyz")  # the runs of letters that name inputs
_LONGEST_PRODUCT = 24  # characters


def is_letter(name: str) -> bool:
    """One letter, with digits or a subscript."""
    return name[:1].isalpha() and not name[1:].strip(_INDEX)


def factors_of(name: str) -> list[str]:
    """The name cut before each letter; nothing if that leaves anything but letters."""
    if len(name) > _LONGEST_PRODUCT:
        return []
    cuts = [place for place, character in enumerate(name) if character.isalpha()]
    if cuts[:1] != [0]:
        return []
    factors = [name[a:b] for a, b in zip(cuts, [*cuts[1:], len(name)], strict=True)]
    return factors if all(is_letter(f) and not f.endswith("_") for f in factors) else []


def is_product(name: str, known: frozenset[str] = frozenset()) -> bool:
    """Whether it is letters side by side. `known` are letters that stand elsewhere in the text."""
    factors = factors_of(name)
    if len(factors) < 2 or not (name.islower() or name.isupper()):
        return False
    if all(len(factor) > 1 for factor in factors) or len(set(factors)) == 1:  # x1x2, or AA
        return True
    if len(set(factors)) < len(factors):
        return False
    letters = [factor[0].lower() for factor in factors]
    is_related = not known.isdisjoint(factors)
    if any(set(letters) <= set(run) for run in _CUSTOMARY):
        return letters == sorted(letters) or len(letters) == 2 or name.isupper() or is_related
    if len(factors) == 2 and is_related:
        is_customary = set(letters) <= set("".join(_CUSTOMARY))
        return name.isupper() or is_customary or known.issuperset(factors)
    return known.issuperset(factors)


def is_disjunction(name: str) -> bool:
    """Whether it is letters with a v between them."""
    operands = name.split("v")
    return len(operands) > 1 and all(map(is_letter, operands))
