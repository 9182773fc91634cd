"""The tab with the steps: a derivation by laws, a truth tree, or a search over clauses."""

from __future__ import annotations

from contextlib import suppress

from la_pregunta.errors import LimitError, UsageError
from la_pregunta.problems.subject import formula_of, has_conditions, notation_of
from la_pregunta.report.document import Paragraph
from la_pregunta.report.pictures.placement import diagram_scene
from la_pregunta.report.pictures.search import search_diagram
from la_pregunta.report.pictures.truth_tree import tree_scene
from la_pregunta.report.working.derivation import derivation_document
from la_pregunta.report.working.minimal_form import worked
from la_pregunta.report.working.steps_prose import steps_document
from la_pregunta.report.working.truth_tree import tree_summary, tree_text
from la_pregunta.web.documents import COPIED_FORMS, document, drawn
from la_pregunta.web.obstacles import obstacles
from la_pregunta.web.reading import Content, Reading
from la_pregunta.working.derivations.derive import derive
from la_pregunta.working.steps import Work
from la_pregunta.working.truth_tree import tree_for


def steps_view(reading: Reading) -> Content:
    """Without a choice, it is the method that a course would ask for, or else the search."""
    if method := reading.query.method:
        return _METHODS[method](reading)
    if reading.clauses is None:
        is_algebra = reading.question == "equiv" or notation_of(reading.subjects) == "digital"
        with suppress(UsageError, LimitError):
            return _by_laws(reading) if is_algebra else _truth_tree(reading)
    return _search(reading)


def _by_laws(reading: Reading) -> Content:
    """From the first line to the last, or from a function to its minimal form."""
    if reading.question != "equiv":
        if obstacle := obstacles(reading).get("minimal"):
            raise LimitError(obstacle)
        goal = reading.query.goal
        result = worked(
            reading.function, None, goal or None, reading.deadline, reading.warn, steps=True
        )
        chosen = {"method": "laws", "goal": goal}
        return {"chosen": chosen} | document(result._document(), result._style)
    first, last = formula_of(reading.subjects[0]), formula_of(reading.subjects[-1])
    if not reading.answer("equiv", [first, last]):
        raise UsageError("no laws lead from the first line to the last: they are not equivalent")
    rewriting = derive(first, last, reading.deadline)
    blocks = derivation_document(rewriting)
    return {"chosen": {"method": "laws"}} | document(blocks, rewriting.style)


def _truth_tree(reading: Reading) -> Content:
    question = {"optimize": "satisfy", "equiv": "falsify"}.get(reading.question, reading.question)
    subjects = reading.subjects if question == "entails" else [reading.formula]
    tree = tree_for(question, subjects, reading.deadline)
    return document([Paragraph([tree_summary(tree)])], reading.style) | {
        "chosen": {"method": "tree"},
        "picture": drawn(tree_scene(tree), "truth-tree", "The truth tree"),
        "copies": {form: tree_text(tree, form) for form in COPIED_FORMS},
    }


def _search(reading: Reading) -> Content:
    question = {"optimize": "satisfy", "equiv": None, "entails": None}.get(
        reading.question, reading.question
    )
    formula = reading.formula
    subject = reading.about_tests(formula) if reading.clauses is None else reading.clauses
    work = Work(subject, question, None, reading.deadline)
    style = work.notation if has_conditions(formula) else reading.style
    content = {"chosen": {"method": "search"}} | document(steps_document(work), style)
    with suppress(UsageError, LimitError):
        scene = diagram_scene(search_diagram(work, style))
        content["picture"] = drawn(scene, "search", "The search, as described above")
    return content


_METHODS = {"laws": _by_laws, "tree": _truth_tree, "search": _search}
