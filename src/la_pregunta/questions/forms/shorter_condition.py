"""`simplify` for a condition from a program, whose result can be pasted in its place."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from itertools import islice

from la_pregunta.cnf.cubes import Cubes
from la_pregunta.deadline import Deadline, TimeUpError
from la_pregunta.errors import InternalError, ParseError
from la_pregunta.expr.formula import Formula, from_source, to_source
from la_pregunta.languages.language import Language
from la_pregunta.languages.meaning.condition import Condition, conditions_in
from la_pregunta.languages.reading import ConditionReader
from la_pregunta.languages.terms import tree, writing
from la_pregunta.languages.terms.shortening import Shortener
from la_pregunta.languages.terms.tree import Node
from la_pregunta.problems.conditions.judge import Judge
from la_pregunta.problems.conditions.rewriting import with_nothing
from la_pregunta.questions.deciding.conditions import listed
from la_pregunta.questions.forms.form import Form

_IF_DEFINED = re.compile(r"#\s*(?:el)?ifn?def\b")
_SEARCH_SHARE = 0.8  # of the time limit; the rest is for the check
_LONGEST_SEARCH = 20.0  # seconds


def shorter_condition(
    conditions: list[Condition], deadline: Deadline, warn: Callable[[str], object]
) -> Form:
    """Shortens the conjunction of the conditions, which stands where the first of them stood."""
    language = conditions[0].language
    root, (opening, closing) = _conjunction(conditions)
    shortener = Shortener(root, language)
    search_deadline = Deadline(min(_SEARCH_SHARE * deadline.remaining, _LONGEST_SEARCH))
    shortest = _shortest(_widened(root, language), shortener, deadline, search_deadline)
    original = writing.on_one_line(root.text, language)
    dense = Shortener(root, language, is_dense=True).rewritten(shortest)
    texts = [
        writing.on_one_line(x.source if writing.keeps_brackets(x, language) else x.text, language)
        for x in (shortest, dense)
    ]
    text = next((own for own in texts if len(own) <= len(original)), original)
    framed = [writing.between(opening, closing, own) for own in (original, text)]
    given, formula = _read_again(framed, language, deadline)
    before, after = (
        _widened(conditions_in([to_source(x).dag])[0].tree, language) for x in (given, formula)
    )
    judge = Judge([before, after], language, deadline)
    if judge.probe.example(judge.is_unfit(after)) is not None:
        if not any(tree.RENAMED in x.traits for x in tree.unknowns_in([before])):
            raise InternalError("the simplified condition cannot take the place of the input")
        # A name is called after the effects before it, so the two cannot be compared.
        text, formula, after = original, given, before
    elif dropped := judge.dropped_calls(after):
        warn(f"the result can leave out a call that the input would make: {listed(dropped)}")
    if opening.startswith("return") and text != original and _gives_any_value(after, language):
        warn("the result is the same as a test, but the value that is returned may be another")
    form = "input" if text == original else "factored"
    result = Form(form, Cubes(0), {}, ["f"], language.name)
    result.literals = sum(test.kind != tree.CONSTANT for test in tree.tests_in(after))
    result._formulas = {"f": formula}
    return result


def _conjunction(conditions: list[Condition]) -> tuple[Node, tuple[str, str]]:
    """One tree for all the conditions, and what stands before and after it."""
    first = conditions[0]
    if len(conditions) == 1:
        return first.tree, first.frame
    roots = [_as_operand(condition.tree) for condition in conditions]
    root = Shortener(first.tree, first.language).joined(tree.AND, roots)
    return root, ("#if ", "") if _IF_DEFINED.match(first.tree.text) else first.frame


def _as_operand(root: Node) -> Node:
    if _IF_DEFINED.match(root.text):
        denial = "!" * (root.kind == tree.NOT)
        return root._replace(text=denial + tree.unknowns_in([root])[0].detail)
    return root._replace(is_bracketed=True)


def _gives_any_value(root: Node, language: Language) -> bool:
    """Whether it may give something else than true and false."""
    if root.kind in (tree.AND, tree.OR):
        return language.is_dynamic and any(_gives_any_value(x, language) for x in root.operands)
    return root.kind not in tree.TRUTH_VALUED and (language.is_dynamic or language.has_pointers)


def _widened(root: Node, language: Language) -> Node:
    """Lets a name that stands as a test, or may come to, be missing where its language allows."""
    is_choice = root.kind == tree.CHOICE and root.written
    if root.is_connective or root.kind == tree.NOT or is_choice:
        return root.with_operands(lambda operand: _widened(operand, language))
    if root.kind == tree.UNKNOWN and language.name == "java":  # which cannot test a null
        return root._replace(operands=(*root.operands, tree.name(root.detail)))
    if not language.is_dynamic:
        return root
    meets_truth = any(x.kind == tree.CONSTANT and isinstance(x.detail, bool) for x in root.operands)
    return root.with_operands(with_nothing) if meets_truth else with_nothing(root)


def _shortest(root: Node, shortener: Shortener, deadline: Deadline, own: Deadline) -> Node:
    """Takes the first proposal that fits, again and again, for as long as there is time."""
    judge = Judge([root], shortener.language, deadline)
    rejected, has_shortened = 0, False
    with suppress(TimeUpError):
        while True:
            size = shortener.size_of(root)
            # Most of the proposals that were rejected come again, and can wait for the next pass.
            for proposal in islice(shortener.proposals(root), rejected, None):
                own.check()
                if shortener.size_of(proposal) < size and judge.accepts(proposal):
                    root, has_shortened = proposal, True
                    break
                rejected += 1
            else:
                if not has_shortened:
                    break
                rejected, has_shortened = 0, False
    return root


def _read_again(texts: list[str], language: Language, deadline: Deadline) -> list[Formula]:
    """The check is made on what the language's parser reads in the result's text."""
    reader = ConditionReader(language.name, deadline, as_alternatives=True)
    try:
        for text in texts:
            reader.add(text)
    except ParseError as error:
        raise InternalError(f"the simplified condition cannot be read: {error}") from None
    return [from_source(script.rules) for script in reader.scripts()]
