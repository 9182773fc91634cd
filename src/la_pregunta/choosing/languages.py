"""The marks by which a condition shows which programming language it is from."""

from __future__ import annotations

import re

_LITERAL = re.compile(
    r"""'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|/\*.*?\*/|(?:^|\s)(?://|#\s|--\s).*"""
)
_ARGUMENTS = re.compile(r"(?<=[\w)\]])\([^()]*\)")
_OF_LOGIC = re.compile(r"\s->|->\s|<->|=>|[→↔∧∨¬↛]|\b(?i:implies|iff|nand|nor)\b|\.\.[\w-]")
_OF_C = re.compile(r"&&|\|\||!(?!=)")
_LONE_EQUALS = re.compile(r"(?<![=!<>:])=(?!=)")
_SQL_WORD = re.compile(r"\b(?:AND|OR|NOT|IN|(?i:between|like))\b")
_COMPARED = r"(?:[=!]=\s*(?:{0})\b|\b(?:{0})\s*[=!]=)".format
_C_FAMILY = ("c", "java", "javascript")

# Each mark, with the languages that are tried for it. These settle it, whoever else reads the text.
_MARKS = (
    (r"[=!]==|\?\?|\w\?\.[a-zA-Z_]|\btypeof\s+\w|" + _COMPARED("undefined"), ("javascript",)),
    (r"\bis\s+(?:not\s+)?None\b|\bin\s*[(\[{][^()]*\bNone\b|" + _COMPARED("None"), ("python",)),
    (r"(?im)^\s*(?:where|having)\s+[\w(\"'`]|\bis\s+(?:not\s+)?(?:null\b|distinct\s)", ("sql",)),
    (
        r"(?is)\A(?!.*(?:&&|==))(?=.*(?:[^!<>=]=|<>|\b(?:and|or|not|in)\b)).*[=<>(,]\s*null\b",
        ("sql",),
    ),
    (r"(?m)^\s*#\s*(?:el)?if(?:n?def)?\b|\bsizeof\b|" + _COMPARED("NULL|nullptr"), ("c",)),
    (r"(?s)\A(?=.*'__+').*" + _COMPARED("null"), ("javascript",)),
    (
        r"(?s)\A(?=.*?\b(\w+)\s*[=!]=\s*null\b).*(?:!|&&|\|\|)\s*\1\s*(?:\)|&&|\|\||\n|\Z)",
        ("javascript",),
    ),
    (_COMPARED("null"), ("java", "javascript")),
    (r"(?s)\A(?=.*(?:&&|\|\|)).*[\w)\]]\s*(?:(?<!&)&|<<|>>)\s*~?\(?[0-9]", _C_FAMILY),
    (r"[\w\]](?:--|\+\+)(?![-+\w(>])", _C_FAMILY),
)
# These count only for text that the standard notation refuses.
_MARKS_OF_CODE = (
    (r"\bis\s+(?:not\s+)?(?:True|False)\b|(?m:^\s*elif\b)|" + _COMPARED("True|False"), ("python",)),
    (r"\bIS\s+(?:NOT\s+)?(?:TRUE|FALSE)\b|\b(?i:coalesce|nullif|ifnull)\(", ("sql",)),
    (r"\binstanceof\b|\.equals\(", ("java", "javascript")),
)


def marked_languages(text: str, is_refused: bool) -> list[str]:
    """The languages whose marks the text bears, the likeliest first."""
    bare = _without_literals(text)
    if _has_logic(bare):
        return []
    marks = (*_MARKS, *_MARKS_OF_CODE) if is_refused else _MARKS
    names = [name for mark, names in marks if re.search(mark, bare) for name in names]
    return [name for name in dict.fromkeys(names) if not _would_assign(bare, name)]


def has_marks(text: str) -> bool:
    """Also where the text mixes them with something else, such as the arrows of logic."""
    bare = _without_literals(text)
    return any(re.search(mark, bare) for mark, _ in _MARKS)


def possible_languages(text: str) -> list[str]:
    """The languages to try on code without marks that no other notation reads."""
    bare = _without_literals(text)
    if _has_logic(bare):
        return []
    if _OF_C.search(bare) or re.match(r"\s*(?:if|while)\s*\(.*[){]\s*\Z", bare, re.DOTALL):
        names = list(_C_FAMILY)
    elif re.search(r"\b(?:AND|OR|NOT)\b", bare):
        names = ["sql"]
    elif re.search(r"\b(?:and|or|not)\b", bare):
        names = ["python", "sql"]
    else:
        names = []
    return [name for name in names if not _would_assign(bare, name)]


def doubt_about_bits(text: str) -> str | None:
    bare = _without_literals(text)
    found = re.search(r"[\w.]+ ?& ?~?[^\W\d][\w.]*", bare) if "&&" in bare else None
    if not found:
        return None
    return (
        f"& is read as and, but beside && a program means the bits that {found[0]} have in common. "
        "Give --notation c for that, or --notation standard to keep this reading"
    )


def missing_values_in(text: str) -> list[tuple[str, str]]:
    """NULL for text with SQL's keywords, and NaN for one with a fraction, each with a notation."""
    bare, missing = _without_literals(text), []
    words = _SQL_WORD.sub("", bare)
    if words != bare and re.search(
        r"[<>=]|[^\W\d]{3}", re.sub(r"<?[-=]>|(?i:true|false|xor)", "", words)
    ):
        missing.append(("NULL", "sql"))
    elif re.search(r"(?<![\w.])(?:[0-9]*\.[0-9]|[0-9]+[eE]-?[0-9])", bare):
        missing.append(("NaN", "python" if re.search(r"\b(?:and|or|not)\b", bare) else "c"))
    return missing


def _without_literals(text: str) -> str:
    """A string keeps its quotes and its length, and a comment goes."""

    def blanked(found: re.Match[str]) -> str:
        quote = found[0][0]
        return f"{quote}{'_' * (len(found[0]) - 2)}{quote}" if quote in "'\"" else " "

    return _LITERAL.sub(blanked, text)


def _outside_calls(bare: str) -> str:
    count = 1
    while count:
        bare, count = _ARGUMENTS.subn("_", bare)
    return bare


def _has_logic(bare: str) -> bool:
    """C would read `p != NULL -> q` as a member of NULL, and JavaScript `p => q` as a function."""
    return bool(_OF_LOGIC.search(_outside_calls(bare)))


def _would_assign(bare: str, language: str) -> bool:
    """Whether it has an = that was most likely meant to compare, as one in brackets is not."""
    if language not in _C_FAMILY:
        return False
    bare = re.sub(r"\([^()=]*=[^=][^()]*\)(?=\s*[=!<>])", "_", _outside_calls(bare))
    return bool(_LONE_EQUALS.search(bare)) and "==" not in bare and "!=" not in bare
