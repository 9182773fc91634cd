"""The small pieces of mathematics that the forms of a function are written with."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from la_pregunta.expr.builders import any_of, variable
from la_pregunta.expr.formula import Formula, conjunction
from la_pregunta.expr.latex import latex_word
from la_pregunta.questions.forms.function import Function
from la_pregunta.report.document import Math, Words

_NUMBERS_PER_LINE = 8  # up to which LaTeX keeps a list together


def name_word(name: str) -> Math:
    return Math(name, latex_word(name))


def names_words(names: Iterable[str]) -> Words:
    words: Words = [word for name in names for word in (", ", name_word(name))]
    return words[1:]


def heading_word(function: Function) -> Math:
    """Writes F(A,B,C)."""
    if not function.inputs:
        return name_word(function.name)
    latex = f"{latex_word(function.name)}({','.join(map(latex_word, function.inputs))})"
    return Math(f"{function.name}({','.join(function.inputs)})", latex)


def rows_word(function: Function, rows: Sequence[int], free: Sequence[int], is_sum: bool) -> Math:
    """Writes F(A,B) = Σm(1,2) + d(3), or the same with ΠM."""
    heading = heading_word(function)
    between = "," if len(rows) + len(free) <= _NUMBERS_PER_LINE else r",\allowbreak "
    text = f"{heading.text} = {'Σm' if is_sum else 'ΠM'}({listed(rows)})"
    sign = r"\Sigma m" if is_sum else r"\Pi M"
    latex = f"{heading.latex} = {sign}({listed(rows, between)})"
    if free:
        text += f" {'+' if is_sum else '·'} d({listed(free)})"
        latex += (" + " if is_sum else r" \cdot ") + f"d({listed(free, between)})"
    return Math(text, latex)


def pattern_word(pattern: str) -> Math:
    return Math(pattern, rf"\texttt{{{pattern.replace('-', '-{}')}}}")


def term_of(pattern: str, inputs: Sequence[str], is_product: bool) -> Formula:
    """The product that is true in the pattern's rows, or the sum that is false in them."""
    literals = [
        variable(name) if (bit == "1") == is_product else ~variable(name)
        for name, bit in zip(inputs, pattern, strict=True)
        if bit != "-"
    ]
    return conjunction(literals) if is_product else any_of(literals)


def listed(numbers: Iterable[int], between: str = ",") -> str:
    return between.join(map(str, numbers))
