"""Terms in the order in which they are written, read from formulas and made into formulas."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from la_pregunta.expr import operators as op
from la_pregunta.expr.dag import Dag
from la_pregunta.expr.formula import Formula, from_source, to_source
from la_pregunta.expr.natural_order import natural_order
from la_pregunta.expr.printer import leaf_count, to_text
from la_pregunta.expr.source import Source
from la_pregunta.working.chains import DUAL, TooLongError
from la_pregunta.working.derivations.routes import MOST_LEAVES
from la_pregunta.working.derivations.terms import Operator, Terms

_DEEPEST = 40  # so that all that walks a term may recurse
_SIGNS: dict[Operator, list[int]] = {op.NOT: [-1], op.IMPLIES: [-1, 1], op.IMPLIED: [1, -1]}
_SIGNS |= {op.NAND: [-1, -1], op.NOR: [-1, -1]}


class Shape(NamedTuple):
    term: int
    parts: tuple[Shape, ...]

    def walk(self) -> Iterator[Shape]:
        yield self
        for part in self.parts:
            yield from part.walk()


class Shapes:
    """Reads the two ends of a derivation, and lays out each line like the one before."""

    def __init__(self, terms: Terms, start: Formula, goal: Formula) -> None:
        self.terms = terms
        self._dag = Dag()
        self._notation = to_source(start).notation
        self.atoms: dict[int, int] = {}  # the node of each atom's term
        self.start, self.goal = self._read(to_source(start)), self._read(to_source(goal))
        texts, atoms = [to_text(self._dag, node) for node in self.atoms.values()], [*self.atoms]
        self.in_order = [atoms[place] for place in natural_order(texts).to_list()]
        self._rank = {atom: rank for rank, atom in enumerate(self.in_order)}
        # Those who write their products in the order of the alphabet get new ones in that order.
        self._is_alphabetical = all(
            [*shape.parts] == self._alphabetical(shape.parts)
            for shape in self.start.walk()
            if self._is_of_literals(shape.term)
        )

    def _read(self, source: Source) -> Shape:
        if leaf_count(source.dag, source.root) > MOST_LEAVES:
            raise TooLongError
        part, (root,) = source.dag.part([source.root])
        return self._shape(self._dag.absorb(part)[root], 0)

    def _shape(self, node: int, depth: int) -> Shape:
        dag, operator = self._dag, self._dag.operator_of(node)
        if depth > _DEEPEST:
            raise TooLongError
        if operator in op.ATOMS:
            term = self.terms.make((op.VARIABLE, node), ())
            self.atoms[term] = node
            return Shape(term, ())
        operands, pending = [], dag.operands(node)[::-1]
        while pending:
            if dag.operator_of(operand := pending.pop()) == operator and operator in DUAL:
                pending += dag.operands(operand)[::-1]
            else:
                operands.append(self._shape(operand, depth + 1))
        key = (operator, dag.detail(node)) if operator in op.COUNTS else operator
        return Shape(self.terms.make(key, [x.term for x in operands]), tuple(operands))

    def formula(self, shape: Shape) -> Formula:
        source = Source(self._dag, self._node(shape))
        source.notation = self._notation
        return from_source(source.line(source.root))

    def _node(self, shape: Shape) -> int:
        if shape.term in self.atoms:
            return self.atoms[shape.term]
        key = self.terms.operators[shape.term]
        operator, bound = key if isinstance(key, tuple) else (key, None)
        return self._dag.apply(operator, [*map(self._node, shape.parts)], bound)

    def following(self, before: Shape, term: int) -> Shape:
        """Lays out the next line. If the law has only moved signs, each leaf keeps its place."""
        leaves = self._leaves(before, 1)
        if Counter(leaves) != self._signed_atoms(term, 1):
            return self.laid_out(term, [before])
        spans: dict[tuple[int, int], set[int]] = {}  # the terms that stood over each run of leaves

        def note(shape: Shape, first: int) -> None:
            spans.setdefault((first, self.terms.sizes[shape.term]), set()).add(shape.term)
            for part in shape.parts:
                note(part, first)
                first += self.terms.sizes[part.term]

        def over(term: int, sign: int, places: list[int]) -> Shape | None:
            parts = [*zip(self.terms.parts[term], self._signs(term, sign), strict=True)]
            found = {}
            for index in sorted(range(len(parts)), key=lambda x: -self.terms.sizes[parts[x][0]]):
                part, own = parts[index]
                size, atoms = self.terms.sizes[part], self._signed_atoms(part, own)
                runs = [places[first : first + size] for first in range(len(places) - size + 1)]
                runs = [run for run in runs if Counter(leaves[x] for x in run) == atoms]
                runs.sort(key=lambda run: (run[0], size) not in spans)
                runs.sort(key=lambda run: part not in spans.get((run[0], size), ()))
                if not runs or (shape := over(part, own, runs[0])) is None:
                    return None
                found[runs[0][0] if self.terms.operators[term] in DUAL else index] = shape
                places = [place for place in places if place not in runs[0]]
            return Shape(term, tuple(found[key] for key in sorted(found)))

        note(before, 0)
        return over(term, 1, [*range(len(leaves))]) or self.laid_out(term, [before])

    def _signs(self, term: int, sign: int) -> list[int]:
        """Tells for each part whether it stands under an even number of negations, by 1 or -1."""
        own = _SIGNS.get(self.terms.operators[term], [1] * len(self.terms.parts[term]))
        return [sign * x for x in own]

    def _leaves(self, shape: Shape, sign: int) -> list[tuple[int, int]]:
        parts = zip(shape.parts, self._signs(shape.term, sign), strict=True)
        return [leaf for part in parts for leaf in self._leaves(*part)] or [(shape.term, sign)]

    def _signed_atoms(self, term: int, sign: int) -> Counter[tuple[int, int]]:
        return Counter(self._leaves(self._in_any_order(term), sign))

    def _in_any_order(self, term: int) -> Shape:
        return Shape(term, tuple(map(self._in_any_order, self.terms.parts[term])))

    def laid_out(self, term: int, models: Sequence[Shape]) -> Shape:
        """Orders the term like the `models`, the parts of the line before that it came from."""
        known = [shape for model in models for shape in model.walk()]
        for shape in known:
            if shape.term == term:
                return shape
        operator, parts = self.terms.operators[term], self.terms.parts[term]
        is_like = len(models) == 1 and self.terms.operators[models[0].term] == operator
        if operator not in DUAL:
            if is_like and len(parts) == len(models[0].parts):
                pairs = zip(parts, models[0].parts, strict=True)
                return Shape(term, tuple(self.laid_out(x, [model]) for x, model in pairs))
            return Shape(term, tuple(self.laid_out(part, models) for part in parts))
        if is_like:
            return Shape(term, self._in_old_places(parts, models[0]))
        shapes = [self.laid_out(part, models) for part in parts]
        shapes.sort(key=lambda shape: self._positions(shape, known))
        if self._is_alphabetical and self._is_of_literals(term):
            shapes = self._alphabetical(shapes)
        return Shape(term, tuple(shapes))

    def _in_old_places(self, members: Sequence[int], old: Shape) -> tuple[Shape, ...]:
        """Each member that stays keeps its place, and a new one takes that of what it came from."""
        placed, new, gone = [], list(members), {}
        for place, shape in enumerate(old.parts):
            if shape.term in new:
                new.remove(shape.term)
                placed.append((place, shape))
            else:
                gone[place] = shape
        known, made = [*old.walk()], []
        for member in new:
            own = self._literals(member)
            if not gone:
                twins = [place for place, shape in placed if shape.term == member]
                made.append(([*twins, len(old.parts)][0], self.laid_out(member, old.parts)))
                continue
            place = max(gone, key=lambda x: _likeness(own, self._literals(gone[x].term)))
            merged = [x for x in gone.values() if x is gone[place] or self._literals(x.term) <= own]
            if len(merged) > 1 and len(new) < len(gone):
                place = min(x for x in gone if gone[x] in merged)
            else:
                merged = [gone[place]]
            made.append((place, self.laid_out(member, merged)))
        made.sort(key=lambda x: self._positions(x[1], [*gone.get(x[0], old).walk(), *known]))
        shapes = [shape for _, shape in sorted(placed + made, key=lambda x: x[0])]
        is_grown = new and all(map(self.terms.is_literal, members))
        return tuple(self._alphabetical(shapes) if is_grown and self._is_alphabetical else shapes)

    def _literals(self, term: int) -> set[int]:
        if self.terms.is_literal(term):
            return {term}
        return set().union(*map(self._literals, self.terms.parts[term]))

    def _positions(self, shape: Shape, known: Sequence[Shape]) -> list[int]:
        """Tells where the shape stood among the known ones, or else where its parts did."""
        for place, other in enumerate(known):
            is_negated = place and self.terms.operators[known[place - 1].term] == op.NOT
            if other.term == shape.term and not is_negated:
                return [place]
        if not shape.parts:
            return [next((x for x, y in enumerate(known) if y.term == shape.term), len(known))]
        places = [place for part in shape.parts for place in self._positions(part, known)]
        return sorted(places) if self.terms.operators[shape.term] in DUAL else places

    def _is_of_literals(self, term: int) -> bool:
        is_chain = self.terms.operators[term] in DUAL
        return is_chain and all(map(self.terms.is_literal, self.terms.parts[term]))

    def _alphabetical(self, literals: Sequence[Shape]) -> list[Shape]:
        return sorted(
            literals, key=lambda x: self._rank.get((x.parts or [x])[0].term, len(self._rank))
        )


def _likeness(one: set[int], other: set[int]) -> float:
    return len(one & other) / len(one | other)
