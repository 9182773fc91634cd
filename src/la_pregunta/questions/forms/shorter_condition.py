"""`simplify` for a condition from a program, whose result can be pasted in its place."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from itertools import islice

from la_pregunta.cnf.cubes import Cubes
from la_pregunta.deadline import Deadline, TimeUpError
from la_pregunta.errors import InternalError, ParseError
from la_pregunta.expr.formula import Formula, from_source, to_source
from la_pregunta.languages.language import Language
from la_pregunta.languages.meaning.condition import Condition, conditions_in
from la_pregunta.languages.meaning.gates import Run
from la_pregunta.languages.reading import ConditionReader
from la_pregunta.languages.terms import tree, writing
from la_pregunta.languages.terms.shortening import Shortener, size_of
from la_pregunta.languages.terms.tree import Node
from la_pregunta.problems.conditions.probe import Probe
from la_pregunta.problems.conditions.rewriting import with_nothing
from la_pregunta.questions.deciding.conditions import listed
from la_pregunta.questions.forms.minimal_form import MinimalForm

_SEARCH_SHARE = 0.8  # of the time limit; the rest is for the check
_LONGEST_SEARCH = 20.0  # seconds


def shorter_condition(
    conditions: list[Condition], deadline: Deadline, warn: Callable[[str], object]
) -> MinimalForm:
    """Shortens the conjunction of the conditions, which stands where the first of them stood."""
    first, language = conditions[0], conditions[0].language
    shortener = Shortener(first.tree, language)
    root = first.tree
    if len(conditions) > 1:
        root = shortener.joined(tree.AND, [x.tree._replace(is_bracketed=True) for x in conditions])
    search_deadline = Deadline(min(_SEARCH_SHARE * deadline.remaining, _LONGEST_SEARCH))
    shortest = _shortest(_widened(root, language), shortener, deadline, search_deadline)
    candidates = [shortest, Shortener(first.tree, language, "").rewritten(shortest), root]
    texts = [writing.on_one_line(x.text, language) for x in candidates]
    text = next(own for own in texts if len(own) <= len(texts[-1]))
    opening, closing = first.frame
    given, formula = _read_again(
        [writing.between(opening, closing, x) for x in (texts[-1], text)], first, deadline
    )
    before, after = (
        _widened(conditions_in([to_source(x).dag])[0].tree, language) for x in (given, formula)
    )
    judge = _Judge([before, after], language, deadline)
    if judge.probe.example(judge.is_unfit(after)) is not None:
        raise InternalError("the simplified condition cannot take the place of the input")
    if dropped := judge.dropped_calls(after):
        warn(f"the result can leave out a call that the input would make: {listed(dropped)}")
    result = MinimalForm(
        "input" if text == texts[-1] else "factored", Cubes(0), {}, ["f"], language.name
    )
    result.literals = sum(test.kind != tree.CONSTANT for test in tree.tests_in(after))
    result._formulas = {"f": formula}
    return result


def _widened(root: Node, language: Language) -> Node:
    return with_nothing(root) if language.is_dynamic else root


def _shortest(root: Node, shortener: Shortener, deadline: Deadline, own: Deadline) -> Node:
    """Takes the first proposal that fits, again and again, for as long as there is time."""
    judge = _Judge([root], shortener.language, deadline)
    rejected, has_shortened = 0, False
    with suppress(TimeUpError):
        while True:
            size = size_of(root)
            # Most of the proposals that were rejected come again, and can wait for the next pass.
            for proposal in islice(shortener.proposals(root), rejected, None):
                own.check()
                if size_of(proposal) < size and judge.probe.is_impossible(judge.is_unfit(proposal)):
                    root, has_shortened = proposal, True
                    break
                rejected += 1
            else:
                if not has_shortened:
                    break
                rejected, has_shortened = 0, False
    return root


def _read_again(texts: list[str], like: Condition, deadline: Deadline) -> list[Formula]:
    """The check is made on what the language's parser reads in the result's text."""
    reader = ConditionReader(like.language.name, deadline, as_alternatives=True)
    try:
        for text in texts:
            reader.add(text)
    except ParseError as error:
        raise InternalError(f"the simplified condition cannot be read: {error}") from None
    return [from_source(script.rules) for script in reader.scripts()]


class _Judge:
    """Says whether a condition can take the place of the first of `roots`."""

    def __init__(self, roots: list[Node], language: Language, deadline: Deadline) -> None:
        self.probe = Probe(roots, language, deadline)
        self._original = self.probe.gates.run(roots[0])
        self._counts = self._counts_in(self._original)
        self._effects = {_key(x) for x, _ in self._original.reached if _has_effect(x)}

    def is_unfit(self, root: Node) -> int:
        """The literal that it differs, raises anew, evaluates more, or has other effects."""
        circuit, run = self.probe.circuit, self.probe.gates.run(root)
        counts, faults = self._counts_in(run), [run.raises]
        for key, literal in counts.items():
            faults.append(circuit.both(literal, self._counts.get(key, 0) ^ 1))
        for key, literal in self._counts.items():
            if key[0] in self._effects:
                faults.append(circuit.both(literal, counts.get(key, 0) ^ 1))
        is_worse = circuit.both(self.probe.gates.any_of(faults), self._original.raises ^ 1)
        return circuit.either(circuit.differ(run.holds, self._original.holds), is_worse)

    def dropped_calls(self, root: Node) -> list[str]:
        circuit, counts = self.probe.circuit, self._counts_in(self.probe.gates.run(root))
        calls = {_key(node) for node, _ in self._original.reached if tree.CALL in node.traits}
        dropped = [
            key[0]
            for key, literal in self._counts.items()
            if key[0] in calls
            and not self.probe.is_impossible(circuit.both(literal, counts.get(key, 0) ^ 1))
        ]
        return [*dict.fromkeys(dropped)]

    def _counts_in(self, run: Run) -> dict[tuple[str, int], int]:
        """For each unknown, the literal that it is evaluated. For a call also twice, and so on."""
        circuit = self.probe.circuit
        counts: dict[str, list[int]] = {}
        for node, literal in run.reached:
            reached = counts.setdefault(_key(node), [1, 0])
            is_counted = node.kind != tree.RECALL and (
                tree.CALL in node.traits or _has_effect(node)
            )
            reached += [0] * (is_counted and reached[-1] != 0)
            for count in range(len(reached) - 1 if is_counted else 1, 0, -1):
                rises = circuit.both(reached[count - 1], literal)
                reached[count] = circuit.either(reached[count], rises)
        return {(key, n): x for key, own in counts.items() for n, x in enumerate(own) if n}


def _key(node: Node) -> str:
    return node.text if node.kind == tree.ASSIGN else str(node.detail)


def _has_effect(node: Node) -> bool:
    return node.kind == tree.ASSIGN or tree.EFFECT in node.traits
