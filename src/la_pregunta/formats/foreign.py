"""Recognises formats that are not read, so that nothing is made of them by mistake."""

from __future__ import annotations

import re

from la_pregunta.errors import FileError, ParseError

_OPENING = 1 << 16  # characters that are looked at
_SIGNS = {
    "SMT-LIB": (
        r"\(\s*(?:set-(?:logic|info|option)|declare-(?:const|fun|sort)|define-fun|check-sat"
        r"|assert\s+\(\w+\s)"
    ),
    "TPTP": (
        r"(?:include\('[^']*'\)\.|(?:fof|cnf|tff|thf)\(\s*[\w']+\s*,\s*"
        r"(?:axiom|hypothesis|(?:negated_)?conjecture|definition|lemma|theorem|type|plain)\s*,)"
    ),
    "WBO": r"(?:soft:\s*[0-9]*\s*;|\*.*#soft=\s*[1-9]|\[\s*[0-9]+\s*\]\s*[-+]?[0-9]+\s+~?x[0-9])",
    "incremental CNF (p inccnf)": r"p\s+inccnf\b",
    "group CNF (p gcnf)": r"p\s+gcnf\s+[0-9]",
    "KNF (p knf)": r"p\s+knf\s+[0-9]",
    "WCNF with cardinalities": r"p\s+(?:wcnf\+|wcard)\s+[0-9]",
    "the DIMACS formula format (p sat)": r"p\s+sate?x?\s+[0-9]",
    "a DIMACS graph": r"p\s+(?:edge|col|tw|sp)\s+[0-9]",
    "MiniZinc or FlatZinc": r"solve\s+(?:::.*)?(?:satisfy|minimize\s+\w+|maximize\s+\w+)\s*;",
    "an LP or MPS model": r"(?:Subject [Tt]o|SUBJECT TO|ROWS\s*\n\s+N\s+\w+)\s*$",
    "Verilog": r"module\s+\w+\s*[(;]",
    "a feature model in SXFM": r"<feature_(?:model\b|tree>)",
    "a feature model of FeatureIDE": r"<(?:extendedF|f)eatureModel\b",
    "a circuit of Logisim": r"<project\s+source=",
    "XML": r"<(?:\?xml\b|instance\s+format=|(?P<tag>[a-z]\w+)[^<>\n]*>(?s:.*)</(?P=tag)>)",
    "a feature model in UVL": (
        r"features[ \t]*(?://.*)?\n(?:[ \t]*(?://.*)?\n)*[ \t]+"
        r"(?:[\w.]+|\"[^\"\n]*\")(?: cardinality .*)?[ \t]*(?:\{.*|//.*)?\n"
        r"(?:\s*(?:mandatory|optional|alternative|or|\[[0-9.*]+\]|constraints)"
        r"[ \t]*(?://.*)?$)"
    ),
    "Kconfig": (
        r"(?:menu)?config[ \t]+\w+[ \t]*\n\s+"
        r"(?:bool|tristate|string|int|hex|def_bool|def_tristate|depends on|prompt|select)\b"
    ),
    "SMV": r"MODULE[ \t]+\w+[ \t]*(?:\(.*\))?[ \t]*(?:--.*)?$",
    "BTOR": r"[0-9]+[ \t]+(?:sort[ \t]+(?:bitvec|array)|var)[ \t]+[0-9]",
    "an answer set or Prolog program": (
        r"(?:(?:[a-z]\w*(?:\(.*\))?|[0-9 ]*\{.*\}[0-9 =]*)?[ \t]*:-[ \t][^\n]*\.[ \t]*(?:%.*)?$"
        r"|#show\b[^\n]*/[0-9]+\.[ \t]*$|asp 1 0 0)"
    ),
    "VHDL": r"(?i:library\s+ieee\s*;|entity\s+\w+\s+is\s+(?:port|generic|end)\b)",
    "PDDL": r"\(define\s+\((?:domain|problem)\s",
    "Alloy": r"(?:(?:abstract|one)\s+)?sig\s+\w+(?:\s+extends\s+\w+)?\s*\{",
    "EDIF": r"\(edif\s",
    "an equation file of ABC or SIS": r"INORDER\s*=.*;",
    "a Graphviz graph": r"(?:strict\s+)?digraph\b[^\n{]*\{",
    "JSON": (
        r"\A\s*(?:\[\s*)?(?:\{\s*\"[^\"\n]*\"\s*:\s*[\[{\"0-9tfn]"
        r"|\[\s*-?[0-9]+\s*,[-0-9,\s\[\]]*\Z)"
    ),
    "RTF": r"\{\\rtf1",
}
_DOCUMENTS = {
    b"%PDF-": "a PDF document",
    b"\xd0\xcf\x11\xe0": "a workbook or document of Microsoft Office",
    b"\x89PNG": "a PNG picture",
    b"\xff\xd8\xff": "a JPEG picture",
    b"GIF89a": "a GIF picture",
    b"SQLite format 3": "an SQLite database",
    b"\x93NUMPY": "a NumPy array",
    b"PAR1\x15": "a Parquet table",
    b"7z\xbc\xaf": "a 7z archive",
    b"Rar!\x1a": "a RAR archive",
}
_ZIPPED_DOCUMENTS = {
    b"xl/w": "an Excel workbook",
    b"word/document": "a Word document",
    b"opendocument.spreadsheet": "an OpenDocument spreadsheet",
    b"opendocument.text": "an OpenDocument text",
}
_QUANTIFIER = r"[ae](?:[ \t]+[0-9]+)*[ \t]+0[ \t]*$"


def refuse_foreign(text: str, is_dimacs: bool) -> None:
    """Raises a ParseError that names the format, if the text bears the signs of a foreign one."""
    signs = {"QDIMACS": _QUANTIFIER} if is_dimacs else {}
    for name, sign in (signs | _SIGNS).items():
        if found := re.compile(rf"^[ \t]*{sign}", re.MULTILINE).search(text, 0, _OPENING):
            message = f"this is {name}, which la-pregunta does not read"
            if name == "JSON" or found[0].split()[1:2] in (["edge"], ["col"]):
                message += " as a formula; a model can take it with --data NAME=FILE"
            raise ParseError.at(text, found.start(), message)


def refuse_document(data: bytes) -> None:
    """Raises a FileError that names the kind of binary document, if the data is one."""
    names = [name for start, name in _DOCUMENTS.items() if data.startswith(start)]
    if data.startswith(b"PK\x03\x04"):
        ends = data[:_OPENING] + data[-_OPENING:]
        names = [name for sign, name in _ZIPPED_DOCUMENTS.items() if sign in ends]
    if names:
        advice = "save a table as CSV, and formulas as plain text"
        raise FileError(f"this is {names[0]}, which la-pregunta does not read; {advice}")
