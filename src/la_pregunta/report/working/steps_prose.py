"""The steps that lead to an answer, as a document for people."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import count

from la_pregunta.expr.builders import choice, variable
from la_pregunta.expr.formula import Formula
from la_pregunta.report.document import (
    Block,
    Heading,
    JustifiedLine,
    JustifiedLines,
    Outline,
    Paragraph,
    Words,
)
from la_pregunta.report.text import verdict_sentence
from la_pregunta.working.search_tree import Event
from la_pregunta.working.steps import MOST_CLAUSES, MOST_SHOWN, Work

_FORMS = {
    "nnf": "Negation normal form",
    "cnf": "Conjunctive normal form",
    "dnf": "Disjunctive normal form",
}


def steps_document(work: Work) -> Iterator[Block]:
    """Tells the work in numbered sections."""
    numbers = count(1)
    for block in _blocks(work):
        yield Heading(f"{next(numbers)}. {block.text}") if isinstance(block, Heading) else block


def _paragraph(*words: str | Formula) -> Paragraph:
    return Paragraph(words)


def _listed(parts: Iterable[Formula]) -> list[str | Formula]:
    return [word for part in parts for word in (", ", part)][1:]


def _blocks(work: Work) -> Iterator[Block]:
    yield from _rewriting(work)
    yield from _clauses(work)
    yield Heading("The method")
    yield from _method(work)
    if work.method:
        yield from _components(work) if work.method == "two-sat" else _tree(work)
    if work.method and work.answer.status == "none":
        yield Heading("A refutation by resolution")
        yield from _refutation(work)
    yield Heading("The answer")
    yield _paragraph(verdict_sentence(work.answer))
    if work.method and work.answer.assignment:
        yield Paragraph(_listed(_statement(*pair) for pair in work.answer.assignment.items()))
    elif work.answer.assignment:
        yield _paragraph(f"The command {work.question} lists it.")


def _statement(name: str | int, value: object) -> Formula:
    """Writes one variable's value as a formula, so that it comes out in the user's notation."""
    if isinstance(value, bool):
        atom = variable(name if isinstance(name, str) else f"x{name}")
        return atom if value else ~atom
    known = value if isinstance(value, int) else str(value)
    return choice(str(name), [known]) == known  # type: ignore[arg-type]


def _rewriting(work: Work) -> Iterator[Block]:
    if work.question == "satisfy":
        if work.target is not None:
            yield Heading("The formula")
    else:
        yield Heading("The negation")
        if work.question == "entails":
            yield _paragraph(
                "A counterexample makes it false that the premises imply the conclusion. "
                "So this is to be made true:"
            )
        else:
            yield _paragraph(
                "The formula is false just where its negation is true. So this is to be made true:"
            )
        if work.target is None:
            yield _paragraph("(It is too long to show, and so are its normal forms.)")
    if work.target is not None:
        yield JustifiedLines([("", [work.target], [])])
    for derivation in work.derivations:
        yield Heading(_FORMS[derivation.form])
        if derivation.lines:
            rows: list[JustifiedLine] = [("", [derivation.start], [])]
            rows += [("=", [formula], [law]) for law, formula in derivation.lines]
            yield JustifiedLines(rows)
        if not derivation.is_complete:
            yield _paragraph("The rest is left out, since the lines grow too long.")
        elif not derivation.lines:
            yield _paragraph("It is in this form already: ", derivation.start)


def _clauses(work: Work) -> Iterator[Block]:
    clauses, has_gates = work.clauses, work.target is not None or work.question != "satisfy"
    yield Heading("Tseitin's clauses" if has_gates or work.helpers else "The clauses")
    if not work.method:
        yield _paragraph(
            f"There are {clauses.count:,} clauses over {clauses.variable_count:,} variables. "
            f"Beyond {MOST_CLAUSES} of either, they and the search are left out."
        )
        return
    if work.helpers:
        yield _paragraph(
            "A helper variable stands for a part that would be costly to multiply out. "
            "The clauses tie it to that part, in the direction that is needed."
        )
        helpers = work.helpers.items()
        yield JustifiedLines([("", [variable(x), " stands for ", part], []) for x, part in helpers])
    elif has_gates:
        yield _paragraph("The encoding needs no helper variable here.")
    if clauses.count:
        yield JustifiedLines([(f"{n}.", _clause(work, x), []) for n, x in enumerate(clauses, 1)])
    else:
        yield _paragraph("No clause is left, so every assignment will do.")


def _clause(work: Work, literals: list[int] | tuple[int, ...]) -> Words:
    return [work.clause(literals)] if literals else ["the empty clause"]


def _method(work: Work) -> Iterator[Block]:
    answer = work.answer
    if answer.reason == "asked for":
        yield _paragraph(f"{answer.solver} was asked for.")
        return
    yield _paragraph(f"The dispatcher chose {answer.solver}: {answer.reason}.")
    if before := [name for name in answer.statistics["tried"] if name != answer.solver]:
        yield _paragraph(f"It also tried {', '.join(before)}.")
    if work.method not in (None, answer.solver):
        yield _paragraph(f"To show a search, {work.method} was run on the same clauses.")


def _components(work: Work) -> Iterator[Block]:
    yield Heading("The search: 2-SAT")
    if not work.components:
        yield _paragraph(
            "There is nothing to search." if work.values is not None else "A clause is empty."
        )
        return
    yield _paragraph(
        "A clause of two literals says that if one is false, the other is true. Literals that "
        "imply each other in this way form a component. The components were completed in this "
        "order, in which implications lead only upwards:"
    )
    rows: list[JustifiedLine] = []
    for number, component in enumerate(work.components, 1):
        if work.values is not None:
            remark = ["false", "true"][work.values[abs(component[0])] == (component[0] > 0)]
        else:
            remark = "a literal and its negation" if -component[0] in component else ""
        rows.append((f"C{number}:", _listed(map(work.literal, component)), [remark]))
    yield JustifiedLines(rows)
    if work.values is not None:
        yield _paragraph("A literal is true if its component comes before that of its negation.")
    else:
        yield _paragraph(
            "A literal and its negation imply each other, so no assignment satisfies the clauses."
        )


def _event_words(work: Work, event: Event) -> Words:
    if event.kind == "conflict":
        return [f"conflict: clause {event.clause} is false"]
    literal = work.literal(event.literal)
    if event.kind == "unit":
        return [literal, f", since clause {event.clause} has no other literal left"]
    if event.kind == "pure":
        return [literal, ", since it is pure: no open clause has its negation"]
    return ["decide " if event.kind == "decision" else "go back, and try ", literal]


def _tree(work: Work) -> Iterator[Block]:
    yield Heading("The search: DPLL")
    items = [(event.depth, _event_words(work, event)) for event in work.events[:MOST_SHOWN]]
    if items:
        yield Outline(items)
    if work.is_search_cut:
        yield _paragraph(f"The search goes on; it is cut here, after {len(items)} steps.")
    elif work.values is not None:
        yield _paragraph(
            "Every clause is now true. A variable that has no value yet is made false."
        )
    else:
        yield _paragraph("Every branch ends in a conflict, so no assignment satisfies the clauses.")


def _refutation(work: Work) -> Iterator[Block]:
    if work.refutation is None or len(work.refutation) > MOST_SHOWN:
        yield _paragraph(
            f"No refutation of up to {MOST_SHOWN} lines was found; --proof writes a long one."
        )
        return
    given = work.clauses.count
    used = sorted({line for step in work.refutation for line in step.parents if line <= given})
    if not used:
        yield _paragraph(
            "The empty clause is among the clauses already, so there is nothing to derive."
        )
        return
    rows: list[JustifiedLine] = [
        (f"{line}.", _clause(work, work.clauses.clause(line - 1)), ["given"]) for line in used
    ]
    for line, (literals, (first, second), pivot) in enumerate(work.refutation, given + 1):
        reason: Words = [f"from {first} and {second}, on ", work.literal(pivot)]
        rows.append((f"{line}.", _clause(work, literals), reason))
    yield JustifiedLines(rows)
