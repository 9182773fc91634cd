"""python minimizers.py sympy|espresso FILE: prints the number of terms of its minimal form."""

import sys
from pathlib import Path


def sympy(text: str) -> int:
    from sympy import And, Or, Symbol, simplify_logic

    def literal(word: str):
        return ~Symbol(word[1:]) if word[0] == "~" else Symbol(word)

    terms = [And(*map(literal, term.strip("()").split(" & "))) for term in text.split(" | ")]
    return len(Or.make_args(simplify_logic(Or(*terms), form="dnf", force=True)))


def espresso(text: str) -> int:
    from pyeda.boolalg import espresso as engine

    lines = [line.split() for line in text.splitlines() if line.strip()]
    sizes = {words[0]: int(words[1]) for words in lines if words[0] in (".i", ".o")}
    rows = ["".join(words) for words in lines if words[0][0] in "01-"]
    inputs, outputs = {"0": 1, "1": 2, "-": 3}, {"0": 0, "~": 0, "1": 1, "-": 2}
    cover = {
        (tuple(map(inputs.get, row[: sizes[".i"]])), tuple(map(outputs.get, row[sizes[".i"] :])))
        for row in rows
    }
    engine.set_config(
        single_expand=False,
        remove_essential=True,
        force_irredundant=True,
        unwrap_onset=True,
        recompute_onset=False,
        use_super_gasp=False,
    )
    kind = engine.FTYPE | engine.DTYPE
    return len(engine.espresso(sizes[".i"], sizes[".o"], cover, intype=kind))


print({"sympy": sympy, "espresso": espresso}[sys.argv[1]](Path(sys.argv[2]).read_text()))
