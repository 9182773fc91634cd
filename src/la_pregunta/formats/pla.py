"""Reads and writes Berkeley's PLA format, as Espresso does."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from la_pregunta.cnf.cubes import Cubes
from la_pregunta.deadline import Deadline
from la_pregunta.errors import LimitError, ParseError, printable
from la_pregunta.limits import MAX_SIMPLIFY_VARIABLES

_TYPES = ("f", "fd", "fr", "fdr", "r", "dr")
_IGNORED = (".p", ".phase", ".model", ".name")  # none of them changes the function
_SYNONYMS = str.maketrans("234xX", "-~1--", " \t|")
_PLANES = {"f": b"1", "d": b"-", "r": b"0"}


class Pla:
    """The cubes in which outputs are on, off or don't-care. None stands for all the rest."""

    def __init__(self, inputs: list[str], outputs: list[str], planes: dict[str, Cubes]) -> None:
        self.inputs = inputs
        self.outputs = outputs
        self.on = planes.get("f")
        self.off = planes.get("r")
        self.dont_care = planes.get("d") or Cubes(len(inputs), len(outputs))


def read_pla(text: str, deadline: Deadline) -> tuple[Pla, list[str]]:
    """Returns the function in a PLA text, and warnings."""
    header: dict[str, tuple[int, list[str]]] = {}
    rows: list[tuple[int, str]] = []
    for number, line in enumerate(text.split("\n"), 1):
        if number % 4096 == 0:
            deadline.check()
        words = line.partition("#")[0].split()
        if not words:
            continue
        keyword = words[0].lower()
        if keyword in (".e", ".end"):
            break
        if keyword[0] != ".":
            rows.append((number, "".join(words).translate(_SYNONYMS)))
        elif keyword not in (".i", ".o", ".ilb", ".ob", ".type", *_IGNORED):
            message = f"{printable(words[0][:30])} is not read; a PLA here has two-valued inputs"
            raise ParseError(message, number, 1)
        elif header.setdefault(keyword, (number, words[1:]))[0] != number:
            raise ParseError(f"{keyword} stands twice", number, 1)
    inputs, outputs = _names(header, ".i", ".ilb", "x"), _names(header, ".o", ".ob", "f")
    if not outputs:
        raise ParseError("a PLA needs an output", header[".o"][0], 1)
    line_of_type, kind = header.get(".type", (1, ["fd"]))
    if len(kind) != 1 or kind[0].lower() not in _TYPES:
        raise ParseError(f"the types of PLA are {', '.join(_TYPES)}", line_of_type, 1)
    planes = {letter: Cubes(len(inputs), len(outputs)) for letter in kind[0].lower()}
    count = 0
    for count, (number, row) in enumerate(_whole_rows(rows, len(inputs) + len(outputs)), 1):
        if count % 256 == 0:
            deadline.check()
        _add_row(planes, row[: len(inputs)], row[len(inputs) :], number)
    if "f" in planes and "r" in planes and planes["f"].meets(planes["r"]):
        raise ParseError("some rows make an output both 1 and 0", line_of_type, 1)
    promised = header.get(".p", (0, [str(count)]))[1]
    warnings = [f".p says {printable(' '.join(promised)[:30])}, and there are {count} rows"]
    return Pla(inputs, outputs, planes), warnings if promised != [str(count)] else []


def _names(
    header: dict[str, tuple[int, list[str]]], size: str, labels: str, prefix: str
) -> list[str]:
    line, words = header.get(size, (1, []))
    if len(words) != 1 or not (words[0].isascii() and words[0].isdigit()):
        raise ParseError(f"a PLA needs {size} with a number, as in {size} 4", line, 1)
    if len(words[0]) > 9 or int(words[0]) > MAX_SIMPLIFY_VARIABLES:
        raise LimitError(
            f"a PLA is limited to {MAX_SIMPLIFY_VARIABLES:,} inputs, and as many outputs"
        )
    count = int(words[0])
    line, names = header.get(labels, (1, [f"{prefix}{index}" for index in range(count)]))
    if len(names) != count or len(set(names)) != count:
        raise ParseError(f"{labels} needs {count} different names", line, 1)
    return names


def _whole_rows(pieces: list[tuple[int, str]], width: int) -> Iterator[tuple[int, str]]:
    """Joins the pieces of rows that go on over several lines, and yields each with its line."""
    start, row = 0, ""
    for number, piece in pieces:
        start, row = (start, row + piece) if row else (number, piece)
        if len(row) > width:
            break
        if len(row) == width:
            yield start, row
            row = ""
    if row:
        raise ParseError(f"a row has a sign for each input and output: {width} in all", start, 1)


def _add_row(planes: dict[str, Cubes], inputs: str, outputs: str, line: int) -> None:
    if wrong := (inputs.strip("01-") or outputs.strip("01-~"))[:1]:
        raise ParseError(f"a row is made of 0, 1 and -, not {printable(wrong)}", line, 1)
    for letter, cubes in planes.items():
        cubes.add_row((inputs + outputs).encode(), _PLANES[letter])


def pla_lines(inputs: Sequence[str], outputs: Sequence[str], cover: Cubes) -> Iterator[str]:
    yield f".i {len(inputs)}\n.o {len(outputs)}\n"
    for keyword, names in ((".ilb", inputs), (".ob", outputs)):
        labels = ["_".join(printable(name).replace("#", "_").split()) or "_" for name in names]
        if labels and len(set(labels)) == len(labels):
            yield f"{keyword} {' '.join(labels)}\n"
    rows = []
    for literals, served in cover:
        left, right = ["-"] * len(inputs), ["0"] * len(outputs)
        for literal in literals:
            left[abs(literal) - 1] = "01"[literal > 0]
        for output in served:
            right[output] = "1"
        rows.append(f"{''.join(left)} {''.join(right)}\n")
    yield f".p {len(rows)}\n"
    yield from sorted(rows)
    yield ".e\n"
