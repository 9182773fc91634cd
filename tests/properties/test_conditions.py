"""Verdicts about generated conditions are what the real languages say."""

import re
import warnings
from math import inf, nan
from random import Random

import pytest
from condition_pairs import LANGUAGES, pair
from generated import SCALE

import la_pregunta as lp
from benchmarks import oracles
from benchmarks.oracles import ERROR, REFUSED, TRUE, Symbol, Trial
from la_pregunta.deadline import Deadline
from la_pregunta.languages.language import LANGUAGES as RULES
from la_pregunta.languages.meaning.condition import conditions_in
from la_pregunta.languages.reading import ConditionReader
from la_pregunta.languages.terms.kinds import Kinds

GRID_ROWS = 40
OPERAND = re.compile(r"\bp(?:\??\.|->)x|\b[fg](?:\(\)|_of)|\b(?:[nmktuswxypcb]|ok|done)\b(?!['\"])")
EDGES = {
    "whole": [0, 0, 1, -1, 2, -2, 3, -3, 4, -5, 7, 8, 10, 97, 100, 255, -256, 2**31, -(2**32) - 1],
    "float": [0.0, -0.0, 0.1, 0.25, 0.5, 0.75, 1.0, -1.0, 1.5, -2.5, 2.0, 1e3, 3.0, inf, -inf],
    "string": ["", "a", "aa", "ab", "B", "0", "1", " ", "2.5", "2024-02-29", "2024-03-01"],
    "truth": [False, True] * 3,
    "object": [Symbol("object 1"), Symbol("object 2")],
    "function": [Symbol("function")],
    "nan": [nan] * 3,
    "nothing": [None] * 4,
}
# For a name that stands only in opaque terms.
MEANT = dict.fromkeys("tu", "float") | dict.fromkeys("sw", "string") | {"p": "object"}
MEANT |= dict.fromkeys(("ok", "done", "g()"), "truth")


def source(language, text):
    """The text and its notation, as la-pregunta is given them."""
    return (f"#if {text}", "c") if language == "#if" else (text, language)


def kinds_in(language, texts):
    notation = source(language, "")[1]
    reader = ConditionReader(notation, Deadline(None))
    for text in texts:
        reader.add(source(language, text)[0])
    conditions = conditions_in(script.rules.dag for script in reader.scripts())
    return Kinds([condition.tree for condition in conditions], RULES[notation]).of


def operands_in(texts):
    operands = {found.replace("?", "") for text in texts for found in OPERAND.findall(text)}
    return sorted(operands | {"p"} if operands & {"p.x", "p->x"} else operands)


def grid(language, texts, random):
    """Rows of edge values, of the kinds that the names were taken for."""
    kinds, edges = kinds_in(language, texts), {}
    for operand in operands_in(texts):
        own = kinds.get(operand, [MEANT.get(operand, "whole")])
        own = ["whole"] if language == "#if" else own
        edges[operand] = [x for kind in EDGES if kind in own for x in EDGES[kind]]
        edges[operand] += (
            [Symbol("undefined")] * 3 * (language == "javascript" and "nothing" in own)
        )
        if f"defined({operand})" in kinds:
            edges[f"defined({operand})"] = [False, True, True]
    return [{x: random.choice(own) for x, own in edges.items()} for _ in range(GRID_ROWS)]


def outcomes_of(language, cases):
    """Runs both texts of each (texts, values, ...), and yields it with their two outcomes."""
    if not oracles.is_installed(language):
        pytest.skip(f"{language} is not installed")
    outcomes = oracles.run(language, [Trial(text, case[1]) for case in cases for text in case[0]])
    return zip(cases, outcomes[::2], outcomes[1::2], strict=True)


def disagreements(language, seeds, depth=3):
    """Returns the faults, by their pair, and how many rows the oracle has judged."""
    cases = []
    for seed in seeds:
        random = Random(seed)
        texts = pair(language, random, depth)
        (first, notation), (second, _) = (source(language, text) for text in texts)
        with warnings.catch_warnings(record=True, action="always") as caught:
            answer = lp.equivalent(first, second, notation=notation, timeout=20)
        if any("overflows" in str(warning.message) for warning in caught):
            continue
        if answer.holds:
            cases += [(texts, values, None) for values in grid(language, texts, random)]
        elif {*answer.opaque} <= {"f()", "g()", "p.x", "p->x"}:
            values = Trial.from_json(" ".join(texts), answer.assignment).values
            cases.append((texts, {**grid(language, texts, random)[0], **values}, answer.sides))
    faults, judged = {}, 0
    for (texts, values, sides), *outcomes in outcomes_of(language, cases):
        results = [outcome.result for outcome in outcomes]
        truths = tuple(result == TRUE for result in results)
        if REFUSED in results or (sides is None and ERROR in results):
            continue  # such as an overflow, or an error inside an opaque term
        judged += 1
        if truths != (sides or truths[::-1]):
            faults.setdefault(texts, (values, sides, results))
    return faults, judged


def unfit_results(language, seeds, depth=3):
    """As `disagreements`, for what `simplify` makes of a pair that is joined by and or or."""
    cases = []
    for seed in seeds:
        random = Random(seed)
        notation = source(language, "")[1]
        sign = random.choice(RULES[notation].signs[1:])
        text = f" {sign} ".join(f"({own})" for own in pair(language, random, depth))
        with warnings.catch_warnings(record=True, action="always") as caught:
            shorter = str(lp.simplify(source(language, text)[0], notation=notation, timeout=20))
        drops_calls = any("leave out a call" in str(warning.message) for warning in caught)
        texts = text, shorter.removeprefix("#if ")
        cases += [(texts, values, drops_calls) for values in grid(language, [text], random)]
    faults, judged = {}, 0
    for (texts, values, drops_calls), before, after in outcomes_of(language, cases):
        if before.result in (ERROR, REFUSED):
            continue
        judged += 1
        calls = [[x for x in own.evaluated if x.endswith("()")] for own in (before, after)]
        is_fit = after.result == before.result and {*after.evaluated} <= {*before.evaluated}
        if not is_fit or not (drops_calls or sorted(calls[0]) == sorted(calls[1])):
            faults.setdefault(texts, (values, before, after))
    return faults, judged


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_language_confirms_each_verdict(language):
    faults, judged = disagreements(language, range(60 * SCALE))
    assert not faults
    assert judged > 500


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_simplified_condition_does_what_its_input_does(language):
    faults, judged = unfit_results(language, range(12 * SCALE), depth=2)
    assert not faults
    assert judged > 150
