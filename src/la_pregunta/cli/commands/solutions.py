"""The commands models, backbone and why."""

from __future__ import annotations

import json

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit, tell
from la_pregunta.cli.inputs import read_for_programs, read_one
from la_pregunta.cli.serving import Result, serve
from la_pregunta.problems.directives import variables_of
from la_pregunta.problems.goal import Goal
from la_pregunta.problems.parts import parts_of
from la_pregunta.problems.posing import goal_of
from la_pregunta.problems.value_vocabulary import ValueVocabulary
from la_pregunta.questions.request import Request
from la_pregunta.questions.solutions.backbone import forced_values
from la_pregunta.questions.solutions.models import checked_limit, model_batches, value_batches
from la_pregunta.questions.solutions.why import explain
from la_pregunta.report.conflict import conflict_text
from la_pregunta.report.json_text import assignment_json
from la_pregunta.report.models import model_lines, value_model_lines
from la_pregunta.report.text import assignment_text, statistics_text


def _goal(arguments: Arguments, request: Request) -> tuple[Goal, list[int]]:
    wanted = not arguments.has("false")
    read = read_one if arguments.name == "backbone" else read_for_programs
    subject = read(arguments)
    goal = goal_of(subject, wanted, request.assume)
    if arguments.name != "backbone":
        goal.vocabulary.require_ranges(arguments.joined("over"))
    return goal, goal.vocabulary.projection(variables_of(subject, arguments.joined("over")))


def _none_sentence(arguments: Arguments) -> str:
    return f"No assignment makes the formula {'false' if arguments.has('false') else 'true'}.\n"


def models(arguments: Arguments) -> int:
    request = arguments.request("models")
    limit = checked_limit(arguments.integer("limit"))
    goal, projection = _goal(arguments, request)
    batches = model_batches(request, goal, projection, limit)
    found = False
    if isinstance(goal.vocabulary, ValueVocabulary):
        assignments = value_batches(batches, goal.vocabulary, arguments.joined("over"))
        pieces = value_model_lines(assignments, arguments.has("json"))
    else:
        pieces = model_lines(batches, goal.vocabulary, projection, arguments.has("json"))
    for lines in pieces:
        emit([lines])
        found = True
    if arguments.has("stats"):
        tell("".join(statistics_text(request.run.statistics, arguments.deadline.elapsed)))
    if found or limit == 0:
        return status.YES
    tell(_none_sentence(arguments))
    return status.NO


def backbone(arguments: Arguments) -> int:
    def ask(request: Request) -> Result:
        goal, projection = _goal(arguments, request)
        values = forced_values(request, goal, projection)
        assert request.first_answer is not None
        text = [_none_sentence(arguments)]
        if values is not None:
            listed = assignment_text(values, goal.vocabulary, arguments.subjects)
            text = ["Every solution has:\n", listed] if listed else ["No variable is forced.\n"]
        return request.first_answer, {"backbone": assignment_json(goal.vocabulary, values)}, text

    return serve(arguments, ask, "backbone", "found")


def why(arguments: Arguments) -> int:
    def ask(request: Request) -> Result:
        conflict = explain(request, parts_of(read_one(arguments)))
        assert request.first_answer is not None
        lines = [{"line": x.line, "label": x.label, "text": x.text} for x in conflict]
        chain = [step._asdict() for step in conflict.chain]
        keys = {"conflict": json.dumps(lines), "chain": json.dumps(chain)}
        if conflict.argument:
            keys["argument"] = json.dumps(conflict.argument)
        return request.first_answer, keys, conflict_text(conflict)

    return serve(arguments, ask, "conflict", "none")
