"""A decision with --steps: a truth tree, or for `equiv` a derivation."""

from __future__ import annotations

from json import dumps

from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.commands.draw import checked_form, emit_scene
from la_pregunta.cli.console import can_draw, emit
from la_pregunta.errors import UsageError
from la_pregunta.problems.subject import Subject, formula_of
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.ask import ask
from la_pregunta.questions.request import Request
from la_pregunta.report.document import WRITERS, latex_file
from la_pregunta.report.json_text import answer_json, reading_json
from la_pregunta.report.pictures.truth_tree import tree_scene
from la_pregunta.report.text import answer_text
from la_pregunta.report.working.derivation import derivation_content, derivation_document
from la_pregunta.report.working.truth_tree import answer_by, branches_content, tree_text
from la_pregunta.working.derivations.derive import derive
from la_pregunta.working.truth_tree import tree_for

_WITHOUT_STEPS = ("assume", "minimal", "unique", "over", "proof", "certify", "competition")


def show_work(arguments: Arguments, request: Request) -> Answer:
    """Prints the work, and returns the answer that it leads to."""
    for option in filter(arguments.has, _WITHOUT_STEPS):
        raise UsageError(f"--steps does not go with --{option}")
    form = checked_form(arguments, "text")
    subjects = request.read()
    if request.question == "optimize":
        raise UsageError("--steps shows a truth tree, and this input is for optimize")
    show = _equivalence if request.question == "equiv" else _truth_tree
    return show(arguments, request, subjects, form)


def _truth_tree(
    arguments: Arguments, request: Request, subjects: list[Subject], form: str
) -> Answer:
    tree = tree_for(request.question, subjects, arguments.deadline)
    answer = answer_by(tree, subjects, arguments.options(), arguments.deadline)
    arguments.deadline.settle()
    if arguments.has("json"):
        _emit_json(arguments, answer, {"branches": branches_content(tree)})
    elif form in WRITERS:
        _emit_document(arguments, request, answer, tree_text(tree, form, can_draw()), form)
    else:
        emit_scene(tree_scene(tree), form, arguments.text("output"))
    return answer


def _equivalence(
    arguments: Arguments, request: Request, subjects: list[Subject], form: str
) -> Answer:
    if form not in WRITERS:
        raise UsageError("a derivation is text, Markdown or LaTeX, and no picture")
    answer, blocks = ask(request, subjects=subjects), []
    content: dict[str, object] = {"steps": None, "route": None}
    if answer.holds:
        start, goal = formula_of(subjects[0]), formula_of(subjects[-1])
        rewriting = derive(start, goal, arguments.deadline)
        blocks, content = derivation_document(rewriting), derivation_content(rewriting)
    arguments.deadline.settle()
    if arguments.has("json"):
        _emit_json(arguments, answer, content)
    elif blocks:
        _emit_document(
            arguments, request, answer, WRITERS[form](rewriting.style).write(blocks), form
        )
    else:
        _emit_document(arguments, request, answer, "", "text")
    return answer


def _emit_json(arguments: Arguments, answer: Answer, work: dict[str, object]) -> None:
    more = {key: dumps(value) for key, value in work.items()}
    more |= reading_json(arguments.subjects, arguments.warnings)
    emit(
        answer_json(answer, arguments.has("stats"), more, arguments.shown()),
        arguments.text("output"),
    )


def _emit_document(
    arguments: Arguments, request: Request, answer: Answer, work: str, form: str
) -> None:
    """Plain text has the usual answer after the work. The other forms are to be handed in."""
    path, text = arguments.text("output"), [work]
    if form == "text":
        text += [
            "\n" * bool(work),
            *answer_text(
                answer, request, arguments.subjects, "", arguments.shown(), arguments.reader
            ),
        ]
    emit(latex_file(text, path) if form == "latex" else text, path)
