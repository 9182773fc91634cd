"""Tells the format of a text from its content.

Only bare rows of numbers leave a doubt: `1 2 0` is a clause of a CNF without a header, and a soft
clause of a 2022 WCNF. There the file's extension decides, and failing that the question.
"""

from __future__ import annotations

import os

from la_pregunta.errors import ParseError, UsageError, suggestion

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

NETLIST_FORMATS = ("aiger", "blif", "bench")
FORMATS = (
    *("formula", "cnf", "wcnf", "opb", "2sat", "library-checker", "table", "pla"),
    *NETLIST_FORMATS,
)
_OTHER_NAMES = {"text": "formula", "dimacs": "cnf", "aag": "aiger", "aig": "aiger", "2-sat": "2sat"}
_OTHER_NAMES |= {"csv": "table", "tsv": "table"}
_EXTENSIONS = (
    "aag aig bench blif bool bz2 cnf dimacs dnf formula gz limboole logic opb pbo pla sat txt "
    "wcnf xcnf xz zip csv tsv "
    # These are refused by name.
    "btor btor2 circ docx fzn gcnf icnf inccnf knf mzn ods pdf qdimacs smt2 smv sxfm tptp uvl "
    "vhd vhdl wbo xls xlsx"
)
_WORDS_AFTER_A_NAME = ("and", "nand", "xor", "or", "nor", "v", "implies", "iff", "xnor")
# One of these is near the start of any foreign file that would otherwise pass for formula text.
_FOREIGN_WORDS = (
    *("(set-", "(declare-", "(define-", "(assert", "fof(", "cnf(", "tff(", "thf(", "include('"),
    *("\np ", "soft:", "solve ", "Subject ", "SUBJECT ", "ROWS", "module ", "<?xml", "<instance"),
    *(
        "</",
        "features",
        "config ",
        "MODULE ",
        " sort ",
        " var ",
        ":- ",
        "#show",
        "asp 1",
        "(define ",
    ),
    *(
        "entity ",
        "ENTITY ",
        "ieee",
        "IEEE",
        "sig ",
        "(edif",
        "INORDER",
        "digraph",
        '":',
        '" :',
        "\n[",
    ),
    "{\\rtf",
)


def has_known_extension(word: str) -> bool:
    """Tells whether an argument looks like the name of a file that we read, and not a formula."""
    stem, _, extension = word.rpartition(".")
    is_plain = not any(sign in word for sign in ("/\\", "\\/", "//", *'"#%&|^<>=;\n'))
    is_spaced = " " in word and "/" not in word and os.sep not in word
    return bool(stem) and extension.lower() in _EXTENSIONS.split() and is_plain and not is_spaced


def checked_format(name: str) -> str:
    name = _OTHER_NAMES.get(name.lower(), name.lower())
    if name not in FORMATS:
        raise UsageError(f"the formats are {', '.join(FORMATS)}.{suggestion(name, FORMATS)}")
    return name


def is_binary_aiger(data: bytes) -> bool:
    words = data[:200].partition(b"\n")[0].split()
    return len(words) > 5 and words[0] == b"aig" and all(word.isdigit() for word in words[1:])


def refuse_foreign_text(text: str) -> None:
    """Refuses what would pass for formula text, but is in a format that is not read."""
    opening = f"\n{text[: 1 << 16]}"
    # One character is found far faster than several.
    if any(
        word[0] in opening and word[-2] in opening and word in opening for word in _FOREIGN_WORDS
    ):
        from la_pregunta.formats.foreign import refuse_foreign

        refuse_foreign(text, False)


def is_table(text: str, file_name: str = "") -> bool:
    """Tells whether the text is a truth table. Most others are told without loading its reader."""
    if text[:100].lstrip().startswith("{"):
        return '"question":"table"' in "".join(text[:100].split())
    is_spreadsheet = not {"csv", "tsv"}.isdisjoint(file_name.lower().split(".")[1:])
    if not is_spreadsheet:
        if text.find("\n", 0, len(text) - 1) < 0:
            return False
        from la_pregunta.formats.tables.signs import may_have_rows

        if not may_have_rows(text):
            return False
    from la_pregunta.formats.tables.grid import has_table_shape

    return not judge_format(text) and has_table_shape(text, is_spreadsheet)


def _netlist_format(text: str, extensions: list[str]) -> str | None:
    words = next((words for _, words in _line_openings(text) if words[0][0] != "#"), [""])
    if words[0] == "aag" and words[1:] and words[1].isdigit():
        return "aiger"
    if words[0].lower() in (".model", ".inputs", ".outputs", ".names"):
        return "blif"
    if words[0].lower() in (".i", ".o", ".type", ".ilb", ".ob", ".p"):
        return "pla"
    opening = "".join(words[:2])
    if "bench" in extensions:
        opening = opening.upper()
    return "bench" if opening.startswith(("INPUT(", "OUTPUT(")) else None


def detect_format(text: str, file_name: str, bare_rows: str | None) -> str:
    """Returns the name of the text's format. `bare_rows` is the guess for rows without a header."""
    extensions = os.path.basename(file_name.lower()).split(".")[1:]
    if netlist := _netlist_format(text, extensions):
        return netlist
    named = next((name for name in ("wcnf", "cnf") if name in extensions), None)
    if judge := judge_format(text, is_named_dimacs=bool(named)):
        return judge
    if not named and is_table(text, file_name):
        return "table"
    saw_prose = False
    for position, words in _line_openings(text):
        first = words[0].lower()
        if first[0] == "c":
            saw_prose = saw_prose or (first == "c" and _is_prose(words[1:]))
        elif first == "p" and len(words) > 1 and words[1].lower() in ("cnf", "wcnf"):
            return words[1].lower()
        elif first == "p" and len(words) > 2 and words[1].lower() in ("cnf+", "dnf"):
            return "cnf"
        elif first == "h" and len(words) > 1 and _is_number(words[1]):
            return "wcnf"
        elif _begins_opb(words):
            return "opb"
        elif all(map(_is_number, words[:2])) and (len(words) > 1 or saw_prose or named):
            return _format_of_rows(text, position, named or bare_rows)
        else:
            return "formula"
    # The MaxSAT Evaluation writes an instance without clauses as comments alone.
    return (
        "wcnf" if named == "wcnf" or (saw_prose and (named or bare_rows) == "wcnf") else "formula"
    )


def judge_format(text: str, is_named_dimacs: bool = False) -> str | None:
    """The name of the format, if the text can only be a judge's."""
    words = text[:100].lower().split()
    if not words or not words[0].isdigit():
        return None
    if words[1:3] == ["p", "cnf"]:  # after the number of the cases
        return "library-checker"
    from la_pregunta.formats.judges import has_judge_shape

    return "2sat" if has_judge_shape(text, is_named_dimacs) else None


def _line_openings(text: str) -> Iterator[tuple[int, list[str]]]:
    start = 0
    while start < len(text):
        end = text.find("\n", start)
        end = len(text) if end < 0 else end
        if words := text[start : min(end, start + 4096)].split(maxsplit=6):
            yield start, words
        start = end + 1


def _is_number(word: str) -> bool:
    digits = word.removeprefix("-").removeprefix("+")
    return digits.replace(".", "", 1).isdigit() and not digits.endswith(".")  # 1. numbers a line


def _is_prose(words: list[str]) -> bool:
    return bool(words) and words[0][0].isalnum() and words[0].lower() not in _WORDS_AFTER_A_NAME


def _begins_opb(words: list[str]) -> bool:
    if words[0].startswith("*"):
        return True
    if words[0] in ("min:", "max:"):  # or else a formula with such a label
        return len(words) == 1 or words[1] == ";" or _begins_opb(words[1:])
    weight, star, name = words[0].partition("*")
    if star and _is_number(weight) and name.removeprefix("~")[:1] == "x":  # as before 2006
        return name.lstrip("~x").partition(">")[0].rstrip(";")[:1].isdigit()
    return (
        len(words) > 1
        and _is_number(words[0])
        and words[1].removeprefix("~")[:1].isalpha()
        and words[1].lower() not in (*_WORDS_AFTER_A_NAME, "c", "not")
    )


def _format_of_rows(text: str, position: int, presumed: str | None) -> str:
    import re

    if ("h" in text or "H" in text) and re.search(r"^[ \t]*[hH][ \t]", text, re.MULTILINE):
        return "wcnf"
    if presumed != "wcnf" and (presumed or re.search(r"^[ \t]*-", text, re.MULTILINE)):
        return "cnf"
    if presumed:
        return presumed
    raise ParseError.at(
        text,
        position,
        "without a header, these rows may be clauses (CNF), or each a weight and a clause (WCNF). "
        "Give the format (--format cnf or --format wcnf), or add a header",
    )
