"""Answers for people."""

from __future__ import annotations

from la_pregunta.errors import printable
from la_pregunta.expr.names import LANGUAGES, written
from la_pregunta.expr.printer import UNMISTAKABLE, Style, to_text
from la_pregunta.expr.source import Source
from la_pregunta.problems.subject import (
    Optimization,
    Subject,
    flattened,
    has_conditions,
    notation_of,
    source_of,
)
from la_pregunta.problems.vocabulary import LEFT_OUT, Vocabulary
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.request import Request
from la_pregunta.report.assignments import spell_out

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence
    from typing import Any

    from la_pregunta.problems.reading import Reader
    from la_pregunta.report.boards.board import Part, Puzzle


_SHORT = 300  # characters of a formula that is shown as it was read
_FEW_LINES = 10
_MOST_WISHES = 10_000

_OPAQUE = (
    "This rests on opaque conditions, which were not looked into. Your program may never give them "
    "these values together.\n"
)
_NAME_THE_LANGUAGE = "With --notation and the language, arithmetic and bits are decided.\n"
_VERDICTS = {
    ("falsify", "found"): "Falsifiable: this assignment makes the formula false.",
    ("falsify", "none"): "Not falsifiable: no assignment makes the formula false.",
    ("satisfy", "found"): "Satisfiable: this assignment makes the formula true.",
    ("satisfy", "none"): "Unsatisfiable: no assignment makes the formula true.",
    ("optimize", "none"): "Infeasible: no assignment satisfies the hard part.",
    ("valid", "found"): "Not valid: this assignment makes the formula false.",
    ("valid", "none"): "Valid: every assignment makes the formula true.",
    ("equiv", "found"): "Not equivalent: this assignment gives the two different values.",
    ("equiv", "none"): "Equivalent: the two agree on every assignment.",
    (
        "entails",
        "found",
    ): "It does not follow: this makes the premises true, the conclusion false.",
    ("entails", "none"): "It follows: whenever the premises are true, so is the conclusion.",
}


def shown(name: str) -> str:
    return printable(written(name))


def verdict_sentence(answer: Answer) -> str:
    if answer.status == "unknown":
        return f"Unknown: {printable(answer.reason)}."
    if answer.cost is not None:
        return _cost_sentence(answer)
    if answer.line is not None:
        return f"Not equivalent: line {answer.line} is wrong, and this assignment shows it."
    if answer._is_about_steps:
        return "Equivalent: each line agrees with the one before on every assignment."
    return _VERDICTS[answer.question, answer.status]


def is_good_news(answer: Answer) -> bool:
    """Whether the verdict is shown in green. What `falsify` finds is a counterexample, and red."""
    return bool(answer) != (answer.question == "falsify")


def answer_text(
    answer: Answer,
    request: Request,
    subjects: Sequence[Subject],
    assumed: str,
    show: str | None,
    reader: Reader | None = None,
    can_draw: bool = True,
) -> Iterator[str]:
    """The whole text of an answer to a decision or to `optimize`. The verdict comes first.

    The `reader` of the subjects knows the clues that stand on a drawn grid.
    """
    yield f"{verdict_sentence(answer)}\n"
    if answer._vocabulary and answer._values is not None:
        as_arrays = answer._is_model and not request.minimal
        puzzle = None
        if as_arrays and can_draw:
            from la_pregunta.report.boards.board import Puzzle

            puzzle = Puzzle(subjects, reader)
        form = (answer._vocabulary, subjects, as_arrays, show, puzzle)
        yield assignment_text(answer._values, *form)
        if show == "true":
            yield "No other name is true.\n"
        elif request.minimal:
            kind = "any" if answer._vocabulary.has_values else "either"
            yield f"Any other variable may have {kind} value.\n"
        yield from sides_sentence(answer)
        if answer.unique:
            yield "This is the only one.\n"
        elif answer._second_values is not None:
            yield "It is not the only one. Here is a second:\n"
            yield assignment_text(answer._second_values, *form, answer.assignment)
            yield _difference_sentence(answer.assignment, answer.second)
    yield from caveats(answer)
    if notation_of(subjects) == "code" and any(map(_is_arithmetic, answer.opaque)):
        yield _NAME_THE_LANGUAGE
    if answer.matched_by:
        yield "Matched: inputs by {inputs}, outputs by {outputs}\n".format_map(answer.matched_by)
    yield from readings(subjects, assumed, reader)
    if answer.status != "unknown":
        yield f"Solver: {answer.solver} ({answer.reason})\n"
    yield from certified_line(answer)
    if request.unique and answer.status == "found" and answer.unique is None:
        yield "Whether it is the only one is unknown, since time ran out.\n"


def certified_line(answer: Answer) -> Iterator[str]:
    if answer._checked:
        yield f"Certified: a separate checker accepted {answer._checked}.\n"


def _is_arithmetic(condition: str) -> bool:
    return any(sign in condition.replace("->", "") for sign in "+-*/%&|^")


def _difference_sentence(first: dict[Any, Any], second: dict[Any, Any]) -> str:
    names = [name for name, value in second.items() if first.get(name, value) != value]
    listed = ", ".join(shown(x) if isinstance(x, str) else str(x) for x in names[:_FEW_LINES])
    more = f" and {len(names) - _FEW_LINES:,} more" if len(names) > _FEW_LINES else ""
    return f"The two differ in {listed}{more}.\n" if names else ""


def proof_sentence(answer: Answer, path: str) -> str:
    if answer.status != "none":
        return "No proof was written, since nothing was refuted.\n"
    return f"The proof is in {printable(path)}, and its clauses in {printable(path)}.cnf.\n"


def no_model_sentence(value: bool) -> str:
    return f"No assignment makes the formula {str(value).lower()}.\n"


def unknown_text(answer: Answer, as_competition: bool) -> str:
    """An unknown answer at its shortest, with nothing about the input or the solver."""
    return f"c {answer.reason}\ns UNKNOWN\n" if as_competition else f"Unknown: {answer.reason}.\n"


def sides_sentence(answer: Answer) -> Iterator[str]:
    if answer.sides and answer.line is not None:
        before, own = (str(side).lower() for side in answer.sides)
        yield f"There the step in line {answer.line} leads from {before} to {own}.\n"
    elif answer.sides:
        true, false = ("first", "second") if answer.sides[0] else ("second", "first")
        if answer.output is None:
            yield f"There the {true} is true, and the {false} is false.\n"
        else:
            name = printable(answer.output)
            yield f"There the output {name} is true in the {true}, and false in the {false}.\n"


def caveats(answer: Answer) -> Iterator[str]:
    """The lines that qualify an assignment: opaque conditions, and the wishes that it breaks."""
    if answer.opaque:
        yield _OPAQUE
    wishes, count = answer._first_given_up(_MOST_WISHES)
    if wishes:
        yield "Wishes given up:\n"
        for wish in wishes:
            yield f"  {quoted_line(wish.line, wish.label, wish.text)}  (weight {wish.weight})\n"
        if more := count - len(wishes):
            yield f"  and {more:,} more, which --json lists\n"


def assignment_text(
    values: bytes,
    vocabulary: Vocabulary,
    subjects: Sequence[Subject],
    as_arrays: bool = False,
    show: str | None = None,
    puzzle: Puzzle | None = None,
    earlier: dict[Any, Any] | None = None,
) -> str:
    """Writes an assignment. Its arrays have marks where they differ from an `earlier` one."""
    if not vocabulary.has_values and not (as_arrays and show is None):
        values = only_true(values) if show == "true" else values
        if vocabulary.labels:
            return "".join(_labelled_lines(values, vocabulary))
        return "".join(spell_out(vocabulary, values, shown, "  ", " = false\n", " = true\n"))
    assignment = vocabulary.assignment(values)
    if show == "true":
        assignment = {name: value for name, value in assignment.items() if value is not False}
    if any(map(has_conditions, subjects)):
        from la_pregunta.report.conditions import source_texts

        texts = source_texts(assignment, [*map(flattened, subjects)])
        return "".join(f"  {printable(name)} = {text}\n" for name, text in texts.items())
    from la_pregunta.problems.arrangement import arranged
    from la_pregunta.report.boards.board import changed_names
    from la_pregunta.report.values import assignment_lines

    parts: Iterable[Part] = assignment.items()
    if as_arrays and show is None:
        parts = puzzle.parts(assignment) if puzzle else arranged(assignment)
    changed = changed_names(earlier, assignment) if earlier else set()
    return "".join(assignment_lines(parts, notation_of(subjects) == "code", changed))


def _labelled_lines(values: bytes, vocabulary: Vocabulary) -> Iterator[str]:
    for number, value in vocabulary.assignment(values).items():
        label = vocabulary.labels.get(number)
        name = f"{number} ({printable(label)})" if label else number
        yield f"  {name} = {str(value).lower()}\n"


def only_true(values: bytes) -> bytes:
    return values.replace(b"\0", bytes([LEFT_OUT]))


def _cost_sentence(answer: Answer) -> str:
    what = f"costs {answer.cost}"
    if answer.objective is not None:
        what = f"has the objective {answer.objective} (cost {answer.cost})"
    if answer.status == "optimal":
        return f"Optimal: this assignment {what}, and none is better."
    return f"Best found: this assignment {what}; none costs less than {answer.lower_bound}."


def quoted_line(line: int, label: str | None, text: str) -> str:
    heading = f"line {line}" + (f", {label}" if label else "")
    return "\n    ".join(printable(part.strip()) for part in f"{heading}: {text}".split("\n"))


def readings(
    subjects: Sequence[Subject], assumed: str, reader: Reader | None, typed: Style | None = None
) -> Iterator[str]:
    """The lines that say how the input was read. A short formula is shown fully bracketed."""
    for subject in subjects if len(subjects) <= _FEW_LINES else ():
        source = source_of(subject)
        if source is not None and source.notes is None and source.dag.size < _SHORT:
            lines = [*_parts_read(subject, source, typed)]
            if len(lines) <= _FEW_LINES and all(len(line) <= _SHORT for line in lines):
                yield from (f"Read as: {printable(line)}\n" for line in lines)
    yield from notation_line(subjects)
    sources = [source for source in map(source_of, subjects) if source]
    if any(
        source.notation in ("code", *LANGUAGES) or source.dag.has_values() for source in sources
    ):
        from la_pregunta.report.taken_for import taken_for_line

        yield from taken_for_line(sources, reader.booleans if reader else ())
    if assumed:
        yield f"Assuming: {printable(assumed)}\n"


def notation_line(subjects: Sequence[Subject]) -> Iterator[str]:
    if (notation := notation_of(subjects)) != "standard":
        yield f"Notation: {notation}\n"


def _parts_read(subject: Subject, source: Source, typed: Style | None) -> Iterator[str]:
    style = Style(UNMISTAKABLE.spellings, write_string=written) if source.is_model else UNMISTAKABLE
    if source.dag.conditions():
        from la_pregunta.expr.styles import style_for_display

        spellings = style_for_display("standard", source).spellings
        style = Style(spellings, write_condition=UNMISTAKABLE.write_condition)
    elif typed:
        # But for ^, since the reading is there to tell which of its two meanings was taken.
        signs = {operator: x for operator, x in typed.spellings.items() if x != " ^ "}
        spellings = style.spellings | signs
        style = Style(spellings, typed.write_name, typed.products, style.write_string)

    def text(node: int) -> str:
        return to_text(source.dag, node, _SHORT, style)

    if source.is_argument and source.statements:
        *premises, conclusion = map(text, source.statements.line_roots())
        yield f"{', '.join(premises)} |- {conclusion}".lstrip()
    elif source.statements is None or len(source.statements):
        yield text(source.root)
    if source.dont_care is not None:
        yield f"it does not matter where {text(source.dont_care)}"
    if isinstance(subject, Optimization) and (script := subject._script):
        for weight, node in zip(script.weights, script.wishes.roots(), strict=True):
            yield f"soft {weight}: {text(node)}"
        terms = [f"{weight:+} * ({text(node)})" for weight, node in script.terms]
        if len(script.terms) == 1 and script.terms[0][0] == 1:
            terms = [text(script.terms[0][1])]
        if script.sense:
            yield f"{script.sense}: {' '.join(terms)}"


def statistics_text(statistics: dict[str, Any], seconds: float) -> Iterator[str]:
    for name, value in {**statistics, "seconds": seconds}.items():
        if name != "cube tree":  # which is for programs
            value = round(value, 4) if isinstance(value, float) else value
            yield f"{name}: {', '.join(value) if isinstance(value, list) else value}\n"


def solvers_text(solvers: list[dict[str, Any]]) -> Iterator[str]:
    for solver in solvers:
        abilities = [
            "decides" if solver["complete"] else "finds",
            *["optimizes"] * solver["optimizes"],
        ]
        yield f"{solver['name']:<17} {solver['summary']} [{', '.join(abilities)}]\n"
        for setting in solver["settings"]:
            default = str(setting["default"]).lower()
            yield f"    {setting['name']}={default}: {setting['help']} ({setting['allowed']})\n"
