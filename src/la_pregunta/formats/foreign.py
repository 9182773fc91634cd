"""Recognises formats that are not read, so that nothing is made of them by mistake."""

from __future__ import annotations

import re

from la_pregunta.errors import ParseError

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
    "XML": r"<(?:\?xml\b|instance\s+format=)",
}
_QUANTIFIER = r"[ae](?:[ \t]+[0-9]+)*[ \t]+0[ \t]*$"


def refuse_foreign(text: str, is_dimacs: bool) -> None:
    """Raises a ParseError that names the format, if the text bears the signs of a foreign one."""
    signs = {"QDIMACS": _QUANTIFIER} if is_dimacs else {}
    for name, sign in (signs | _SIGNS).items():
        if found := re.compile(rf"^[ \t]*{sign}", re.MULTILINE).search(text, 0, _OPENING):
            message = f"this is {name}, which la-pregunta does not read"
            raise ParseError.at(text, found.start(), message)
