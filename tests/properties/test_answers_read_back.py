"""We read what we write: answers and the lines of `models` through `check`, and `cnf` as a file."""

import json
import random

import pytest
from generated import FRACTIONS, SCALE, comparisons, described, generated_input

import la_pregunta as lp
from la_pregunta.cli import status
from la_pregunta.expr.names import LANGUAGES, NOTATIONS
from la_pregunta.formats.detection import FORMATS

KINDS = [*NOTATIONS, *FORMATS]
FORMS = [[], ["--json"], ["--competition"], ["--show", "true"], ["--show", "all"]]
FORMS += [["--json", "--show", "true"]]
FOUND_OR_NOT = (status.YES, status.NO, 10, 20, 30)
LIMITS = ["--timeout", "2", "--jobs", "1"]


def inputs(rng, kind, file):
    count = 30 if kind == "formula" else 10 if kind in NOTATIONS else 3
    return (generated_input(rng, kind, file) for _ in range(count * SCALE))


def _notation_of(cli, given):
    return json.loads(cli("satisfy", *given, "--json", *LIMITS)[1] or "{}").get("notation")


@pytest.mark.parametrize("kind", KINDS)
def test_check_accepts_every_answer(cli, file, kind):
    rng, faults, checked = random.Random(kind), [], 0
    for given in inputs(rng, kind, file):
        for command in ("satisfy", "falsify", "valid", "equiv", "entails", "optimize", "models"):
            other = generated_input(rng, kind, file)[2:] * (command in ("equiv", "entails"))
            form = rng.choice(FORMS)
            if command == "models":
                form = [*rng.choice(FORMS[:2]), "--limit", rng.choice([1, 4])]
            elif command in ("satisfy", "falsify"):
                form = form + rng.choice([[], [], ["--minimal"], ["--unique"]])
            code, answer, _ = cli(command, *given, *other, *form, *LIMITS)
            if code not in FOUND_OR_NOT or not answer or "s UNKNOWN" in answer:
                continue
            words = ["check", *given, *other, "--answer", file(answer, "answer"), *LIMITS]
            code, ruling, errors = cli(*words)
            checked += code == status.YES
            if code not in (status.YES, status.UNKNOWN):
                faults.append(f"{command} {form} {described(words)}\n{ruling}{errors[-600:]}")
    assert not faults, "\n".join(faults)
    assert checked >= 3 * SCALE


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind not in LANGUAGES])
def test_the_clauses_have_the_models_of_the_input(cli, file, kind):
    rng, compared = random.Random(kind), 0
    for given in inputs(rng, kind, file):
        code, clauses, _ = cli("cnf", *given, *LIMITS[:2])
        lines = cli("models", *given, "--json", "--limit", 100, *LIMITS)
        if kind == "code" and _notation_of(cli, given) in LANGUAGES:
            continue  # its clauses are about the bits of values, and its models about tests
        if code != status.YES or lines[0] not in FOUND_OR_NOT or lines[1].count("\n") == 100:
            continue
        models = [*map(json.loads, lines[1].splitlines())]
        written = lp.read(file(clauses, "written.cnf"))
        assert lp.count(written) == len(models), described(given)
        for model in models[:3]:
            truths = {name: value for name, value in model.items() if isinstance(value, bool)}
            if not any(map(str.isdigit, truths)):
                assert lp.satisfy(written, assume=truths), described(given)
        compared += 1
    assert compared or kind in ("wcnf", "opb")  # `cnf` refuses what is for `optimize`


def test_printed_numbers_satisfy_the_condition_as_floats(cli):
    rng, found = random.Random(0), 0
    floats = [x for x in FRACTIONS if len(x) < 20 and x not in ("1e-400", "1e999", "5e-324")]
    for _ in range(150 * SCALE):
        condition = comparisons(rng, floats)
        answer = json.loads(cli("satisfy", "--notation", "code", "--json", condition)[1])
        if answer["status"] == "found":
            found += 1
            assert eval(condition, {}, answer["assignment"]) is True, (condition, answer)
    assert found > 100 * SCALE
