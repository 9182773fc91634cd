"""Python's front door: the public functions that build a request and call `ask`."""

from __future__ import annotations

from la_pregunta.errors import UsageError
from la_pregunta.problems.posing import sides_of_claim
from la_pregunta.problems.reading import Input
from la_pregunta.problems.subject import Subject
from la_pregunta.problems.vocabulary import Variables
from la_pregunta.questions.answer import Answer
from la_pregunta.questions.ask import ask
from la_pregunta.questions.request import Request

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, Unpack

    from la_pregunta.problems.costs.objectives import Weighted
    from la_pregunta.questions.options import Options
    from la_pregunta.questions.solutions.conflict import Conflict


def falsify(
    formula: Input,
    *,
    minimal: bool = False,
    unique: bool | Variables = False,
    **options: Unpack[Options],
) -> Answer:
    """An assignment that makes the formula false, or the proof that there is none.

    The formula is text, a Formula, a Cnf, a pathlib.Path, or a list of them that must all hold.
    The options are `solver`, `settings`, `timeout` (seconds), `seed`, `jobs`, `assume`, `proof`,
    `client`, `notation` and `data`, which maps names in the text to lists, grids or their files.
    With `certify`, a "none" is proved and checked before it is returned; see `certified`.
    With `minimal`, the assignment holds only the variables that are needed to force the value.
    With `unique`, the answer also says whether it is the only one, or else has a `second`.
    `unique=[x, y]` asks whether all solutions agree on these variables.
    """
    return ask(Request("falsify", options, inputs=[formula], minimal=minimal, unique=unique))


def satisfy(
    formula: Input,
    *,
    minimal: bool = False,
    unique: bool | Variables = False,
    **options: Unpack[Options],
) -> Answer:
    """An assignment that makes the formula true. Arguments are as for `falsify`."""
    return ask(Request("satisfy", options, inputs=[formula], minimal=minimal, unique=unique))


def valid(formula: Input, **options: Unpack[Options]) -> Answer:
    """Whether every assignment makes the formula true: see `holds` and `counterexample`."""
    return ask(Request("valid", options, inputs=[formula]))


def equivalent(
    first: Input, second: Input | None = None, *more: Input, **options: Unpack[Options]
) -> Answer:
    """Whether the two have the same value under every assignment.

    More formulas, or the lines of one text, are a derivation; see the answer's `line`.
    """
    inputs = [first] if second is None and not more else [first, second, *more]

    def read(request: Request) -> list[Subject]:
        subjects = request.reader().subjects(inputs)  # type: ignore[arg-type]
        return sides_of_claim("equiv", subjects) if len(subjects) == 1 else subjects

    return ask(Request("equiv", options, read=read))


def entails(*premises_and_conclusion: Input, **options: Unpack[Options]) -> Answer:
    """Whether the last formula is true whenever those before it are."""
    if not premises_and_conclusion:
        raise UsageError("entails needs a conclusion")
    return ask(Request("entails", options, inputs=premises_and_conclusion))


def optimize(
    problem: Input | None = None,
    *,
    hard: Input | None = None,
    soft: Weighted | None = None,
    maximize: Weighted | None = None,
    minimize: Weighted | None = None,
    on_improvement: Callable[[Answer], object] | None = None,
    **options: Unpack[Options],
) -> Answer:
    """The cheapest assignment that there is time for; "optimal" once that is proved.

    `problem` is text with wishes, what `read` returns, or a Cnf whose clauses are all soft.
    Or else `hard` must hold, `soft` lists (formula, weight), and `maximize` or `minimize` maps
    formulas to coefficients. `on_improvement` is called with each better, checked answer.
    With `certify`, it is "optimal" only once a checker has accepted the proof.
    """
    if all(part is None for part in (hard, soft, maximize, minimize)):
        if problem is None:
            raise UsageError("optimize needs a problem, or hard, soft, maximize or minimize")
        return ask(Request("optimize", options, inputs=[problem], on_improvement=on_improvement))
    if problem is not None and hard is not None:
        raise UsageError("give the hard part once: as the first argument, or as hard")

    def read(request: Request) -> list[Subject]:
        from la_pregunta.problems.costs.objectives import assembled

        rules = hard if problem is None else problem
        reader = request.reader()
        reader.expected_names = []  # since each part is read by itself
        return [assembled(rules, soft, maximize, minimize, reader)]

    return ask(Request("optimize", options, read=read, on_improvement=on_improvement))


def count(
    formula: Input,
    *,
    value: bool = True,
    over: Variables | None = None,
    approximate: bool = False,
    **options: Unpack[Options],
) -> int | Any:
    """The exact number of `models`. Raises UnknownError if the time runs out.

    For a file with weights it is their weighted sum: a Fraction, or a float if it was rounded.
    With `approximate`, it may be off by a factor of up to 1.8, and by more once in twenty times.
    """
    request = Request(
        "count", options, inputs=[formula], value=value, over=over, approximate=approximate
    )
    return ask(request, caught=())._count


def backbone(
    formula: Input, *, value: bool = True, over: Variables | None = None, **options: Unpack[Options]
) -> dict[Any, Any] | None:
    """The variables that are the same in all `models`, with their values; None without a model.

    Raises UnknownError if the time runs out.
    """
    answer = ask(Request("backbone", options, inputs=[formula], value=value, over=over), caught=())
    if answer._vocabulary is None or answer._backbone is None:
        return None
    return answer._vocabulary.assignment(answer._backbone)


def why(formula: Input, **options: Unpack[Options]) -> Conflict:
    """Lines, top-level conjuncts or members of a list that conflict, and of which each is needed.

    Raises UnknownError if the time runs out.
    """
    if isinstance(formula, list | tuple):
        request = Request("why", options, inputs=formula, is_list=True)
    else:
        request = Request("why", options, inputs=[formula])
    return ask(request, caught=())._conflict
