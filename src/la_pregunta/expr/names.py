"""Checks the names of variables and notations, and writes a name so that it reads back."""

from __future__ import annotations

from la_pregunta.errors import UsageError, WrongTypeError, suggestion

RESERVED = frozenset("and false iff implies nand nor not or true xnor xor".split())  # noqa: SIM905
SQUARE_FUNCTIONS = ("Equivalent[", "If[", "ITE[")  # which would otherwise be names with an index
LANGUAGES = ("python", "c", "java", "javascript", "sql")
NOTATIONS = ("standard", "logic", "digital", "code", *LANGUAGES)
_OTHER_NAMES = {"js": "javascript", "ts": "javascript", "typescript": "javascript", "py": "python"}
_OTHER_NAMES |= {"cpp": "c", "c++": "c", "postgres": "sql", "postgresql": "sql", "sqlite": "sql"}


def checked_notation(notation: str | None) -> str:
    """Returns the name of a notation, or "auto" for None. An unknown name is refused."""
    known = ("auto", *NOTATIONS)
    if notation is not None and notation not in known:
        near = suggestion(_OTHER_NAMES.get(str(notation).lower(), str(notation)), known)
        raise UsageError(f"the notations are {', '.join(known)}.{near}")
    return notation or "auto"


def checked_name(name: str) -> str:
    if not isinstance(name, str):
        raise WrongTypeError(f"a variable's name is a string, not {name!r}")
    if not name or "\n" in name or "\r" in name:
        raise UsageError(f"a name has one line and at least one character, unlike {name!r}")
    if name.isascii():
        return str(name)
    from unicodedata import normalize

    return normalize("NFC", name)


def written(name: str) -> str:
    """Writes a name, in double quotes unless it can do without."""
    stem, bracket, index = name.partition("[")
    plain = (
        (stem[:1].isalpha() or stem[:1] == "_")
        and all(_is_word(part) for part in stem.split("."))
        and stem.lower() not in RESERVED
        and (not bracket or (index[-1:] == "]" and all(map(_is_word, index[:-1].split(",")))))
    )
    return name if plain and not name.startswith(SQUARE_FUNCTIONS) else quoted(name)


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _is_word(text: str) -> bool:
    """Pasted text has ʹ for not, and full-width letters for plain ones."""
    is_odd = not text.isascii() and any(c in "ʹ\u0374" or "\uff00" < c < "\uff5f" for c in text)
    return text.replace("_", "a").isalnum() and not is_odd
