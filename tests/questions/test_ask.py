"""The one way from a request to an answer, and the causes of an unknown one."""

import pytest

import la_pregunta as lp
from la_pregunta.deadline import EVERY_STOP, GAVE_UP, INTERRUPT, MEMORY, TIME, Deadline, TimeUpError
from la_pregunta.questions.ask import ask
from la_pregunta.questions.request import Request

from support import random_clauses

STOPS = [
    (TimeUpError("time ran out"), TIME, "time ran out"),
    (MemoryError(), MEMORY, "the machine ran out of memory"),
    (KeyboardInterrupt(), INTERRUPT, "interrupted"),
    (lp.UnknownError("time ran out, it says"), GAVE_UP, "time ran out, it says"),
]


def raising(error):
    def stop(_):
        raise error

    return stop


@pytest.mark.parametrize(
    ("given", "question", "status"),
    [
        ("p | q", "falsify", "found"),
        ("p, p -> q |- q", "entails", "none"),
        ("p; soft 2: ~p", "optimize", "optimal"),
        (lp.Cnf([[1], [-1]]), "satisfy", "none"),
    ],
)
def test_the_input_decides_the_question(given, question, status):
    answer = ask(Request(None, {}, inputs=[given]))
    assert (answer.question, answer.status, answer._cause) == (question, status, None)


@pytest.mark.parametrize("question", ["satisfy", "optimize", "count", "backbone", "why"])
@pytest.mark.parametrize(("error", "cause", "reason"), STOPS)
def test_a_stop_is_an_unknown_answer_with_its_cause(question, error, cause, reason):
    answer = ask(Request(question, {}, read=raising(error)), EVERY_STOP)
    assert (answer.status, answer._cause, answer.reason) == ("unknown", cause, reason)
    with pytest.raises(lp.UnknownError) as raised:
        answer._definite()
    assert isinstance(raised.value, TimeUpError) == (cause is TIME)


@pytest.mark.parametrize(("error", "cause", "reason"), STOPS)
def test_a_stopped_optimization_keeps_its_best(error, cause, reason):
    clauses = lp.Cnf(random_clauses(1, 200, 2000))
    request = Request("optimize", {"jobs": 1}, inputs=[clauses])

    def stop_once(_):
        request.on_improvement = None
        raise error

    request.on_improvement = stop_once
    answer = ask(request, EVERY_STOP)
    assert (answer.status, answer._cause, answer.reason) == ("found", cause, reason)
    assert answer.cost == len(
        lp.check(clauses, {str(v): x for v, x in answer.assignment.items()}).broken
    )


@pytest.mark.parametrize("error", [MemoryError, KeyboardInterrupt])
def test_python_gets_the_stops_that_are_its_own(error):
    with pytest.raises(error):
        lp.optimize("a; soft: ~a", on_improvement=raising(error))


def test_a_solver_that_gives_up():
    options = {"solver": "walksat", "settings": {"steps": 10}}
    answer = ask(Request("satisfy", options, inputs=["(a ^ b) & (b ^ c) & (a ^ c)"]))
    assert (answer.status, answer._cause) == ("unknown", GAVE_UP)


def test_a_deadline_is_only_ever_brought_forward():
    deadline = Deadline(100)
    deadline.end_within(1000)
    assert deadline.remaining <= 100
    deadline.end_within(0)
    with pytest.raises(TimeUpError):
        deadline.check()


def test_a_count_of_zero_by_the_negation_finds_nothing(cli):
    """Its negation has models, which are not its own."""
    halves = [
        "(" + " & ".join(f"({x}{i} ^ {x}{(i + 1) % 21})" for i in range(21)) + ")" for x in "ab"
    ]
    assert cli("count", " | ".join(halves))[:2] == (1, "0\n")
