"""Whether one condition can be pasted in the place of another."""

from __future__ import annotations

from typing import NamedTuple

from la_pregunta.deadline import Deadline
from la_pregunta.languages.language import Language
from la_pregunta.languages.meaning.gates import Run
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.tree import Node
from la_pregunta.problems.conditions.probe import Probe


class _Outline(NamedTuple):
    """The literals for the ways in which a condition can end."""

    is_true: int
    is_false: int
    raises: int

    def denied(self) -> _Outline:
        return _Outline(self.is_false, self.is_true, self.raises)


class Judge:
    """Says whether a condition can take the place of the first of `roots`."""

    def __init__(self, roots: list[Node], language: Language, deadline: Deadline) -> None:
        self.probe = Probe(roots, language, deadline)
        self._outlines: dict[str, _Outline] = {}
        self._original = self.probe.gates.run(roots[0])
        self._counts = self._counts_in(self._original)
        self._effects = {_key(x) for x, _ in self._original.reached if _has_effect(x)}

    def accepts(self, root: Node) -> bool:
        """Most proposals mean something else, which shows without a look at what they evaluate."""
        circuit, outline = self.probe.circuit, self._outline(root)
        holds = circuit.both(outline.is_true, outline.raises ^ 1)
        differs = circuit.differ(holds, self._original.holds)
        return self.probe.is_impossible(differs) and self.probe.is_impossible(self.is_unfit(root))

    def _outline(self, node: Node) -> _Outline:
        """Kept under the text, since a proposal has most of its parts from the one before."""
        if self._effects:  # then one text can have several meanings
            return self._new_outline(node)
        if node.text not in self._outlines:
            self._outlines[node.text] = self._new_outline(node)
        return self._outlines[node.text]

    def _new_outline(self, node: Node) -> _Outline:
        both, either = self.probe.circuit.both, self.probe.circuit.either
        if not node.is_connective:
            run, denied = map(self.probe.gates.run, (node, tree.negation(node.text, node)))
            return _Outline(run.holds, denied.holds, run.raises)
        parts = [*map(self._outline, node.operands)]
        if node.kind == tree.NOT:
            return parts[0].denied()
        is_true, is_false, raises = 1, 0, 0
        for part in parts if node.kind == tree.AND else map(_Outline.denied, parts):
            raises = either(raises, both(part.raises, is_false ^ 1))
            is_true, is_false = both(is_true, part.is_true), either(is_false, part.is_false)
        whole = _Outline(is_true, is_false, raises)
        return whole if node.kind == tree.AND else whole.denied()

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
