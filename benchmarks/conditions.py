"""Conditions from real programs: whether they are read, and what `simplify` makes of them.

Most are as short as they can be, so redundant combinations of them are simplified too.
Whatever fails is printed to the standard error.
"""

import re
import sys
import warnings
from argparse import Namespace
from collections.abc import Iterator
from multiprocessing import get_context
from random import Random
from statistics import median
from typing import Any, NamedTuple

import la_pregunta as lp
from benchmarks import oracles
from benchmarks.harvest import SOURCES, Source, sample, unpacked
from benchmarks.measure import measure
from benchmarks.programs import executable, script
from benchmarks.syntax_checks import CHECKS
from la_pregunta.expr.formula import to_source
from la_pregunta.languages.language import LANGUAGES
from la_pregunta.languages.terms import tree

SIZE, COMBINATIONS = 1000, 300
_MIXTURES = 4  # of the values that make a condition true and of those that make it false
_LONGEST_PART = 120  # characters of a condition that goes into a combination
_REDUNDANT = (
    "A and B or A and C",
    "A and (B or A)",
    "A or not A and B",
    "A and B or not A",
    "(A or B) and (A or C)",
    "not (not A or not B)",
    "A and B or A and not B",
    "A and B or not A and C or B and C",
    "B and A or C and A",
    "(A or B) and not A and C",
)
_SQL_TESTS = (
    "{x} {order} {n}",
    "{x} {order} {y}",
    "{x} + {n} {order} {y} * 2",
    "{x} % 3 = 1",
    "{x} IS {negation}NULL",
    "{x} {negation}IN ({n}, 7, NULL)",
    "{x} {negation}BETWEEN {n} AND {y}",
    "COALESCE({x}, 0) {order} {n}",
    "({x} {order} {n}) IS {negation}TRUE",
    "CASE WHEN {x} > {n} THEN {y} ELSE 0 END {order} 3",
    "name {negation}LIKE 'a{n}%'",
    "day {order} '2024-03-1{n}'",
)
_DIRECTIVE = re.compile(r"\A#\s*\w+\s*")
_NOT_LIKE = re.compile(r"([\w.]+)\s+NOT\s+(LIKE\s+'[^']*')")  # whose stub is that of the LIKE
_PAIR = "i <= n - 1 && (ok || i == 0)\ni < n && (i == 0 || ok)"


class Case(NamedTuple):
    text: str
    result: str
    values: list[dict[str, Any]]
    claims: list[bool]  # whether we say that it holds, for the first few of the values


def conditions(options: Namespace) -> Iterator[list[str]]:
    yield [
        "language",
        "conditions",
        "read",
        "simplified, with combinations",
        "shorter",
        "longer, or a fault",
        "results that parse",
        "run by the oracle",
        "disagreements",
        "guarded operands evaluated",
    ]
    for package in {package for source in SOURCES for package in source.packages}:
        unpacked(package)
    with get_context("fork").Pool(initializer=warnings.simplefilter, initargs=["ignore"]) as pool:
        tasks = [(source, options.seed) for source in SOURCES[::-1]]  # SQL takes longest
        yield from pool.starmap(_row, tasks, chunksize=1)[::-1]


def _row(source: Source, seed: int) -> list[str]:
    rng, texts = Random(seed), sample(source, SIZE, seed)
    count = f"{len(texts):,}"
    if source.notation == "sql" and len(texts) < SIZE:
        count += f", and {SIZE - len(texts):,} generated"
        while len(texts) < SIZE:
            texts = [*dict.fromkeys([*texts, _generated_sql(rng)])]
    read = [text for text in texts if _is_read(text, source)]
    given = [*read, *_combinations(read, source, rng)]
    cases = [case for text in given if (case := _case(text, source, rng))]
    longer = [case for case in cases if len(case.result) > len(case.text)]
    changed = [x for x in cases if _bare(x.result, source).split() != _bare(x.text, source).split()]
    parses = CHECKS[source.title]([text for x in cases for text in (x.text, x.result)])
    judged = [
        (x, after)
        for x, before, after in zip(cases, parses[::2], parses[1::2], strict=True)
        if before
    ]
    broken = [case for case, after in judged if not after]
    run, disagreements, unguarded = _by_oracle(cases, source)
    for title, own in [("longer", longer), ("does not parse", broken)]:
        for case in own:
            _tell(source, title, case.text, case.result)
    return [
        source.title,
        count,
        f"{100 * len(read) / len(texts):.1f} %",
        f"{len(given):,}",
        f"{len(changed):,}",
        str(len(longer) + len(given) - len(cases)),
        f"{len(judged) - len(broken):,} of {len(judged):,}",
        f"{run:,}",
        str(disagreements),
        "" if source.title in ("SQL", "`#if`") else str(unguarded),
    ]


def _tell(source: Source, title: str, *details: object) -> None:
    print(f"{source.title}, {title}:", *map(repr, details), file=sys.stderr)


def _generated_sql(rng: Random) -> str:
    tests = []
    for _ in range(rng.randint(1, 4)):
        x, y = rng.sample(["price", "stock", "o.total", "o.user_id", "age"], 2)
        order, negation = rng.choice(["<", "<=", "=", "<>", ">=", ">"]), rng.choice(["", "NOT "])
        test = rng.choice(_SQL_TESTS)
        tests += [test.format(x=x, y=y, order=order, negation=negation, n=rng.randrange(10))]
        tests += [rng.choice(["AND", "AND", "OR", "AND NOT"])]
    return " ".join(tests[:-1])


def _is_read(text: str, source: Source) -> bool:
    try:
        formula = lp.parse(text, notation=source.notation)
    except lp.ParseError as error:
        _tell(source, "refused", text, str(error))
        return False
    return len([*to_source(formula).statements.roots()]) == 1


def _bare(text: str, source: Source) -> str:
    return _DIRECTIVE.sub("", LANGUAGES[source.notation].without_comments(text)).strip()


def _combinations(texts: list[str], source: Source, rng: Random) -> Iterator[str]:
    parts = [f"({_bare(text, source)})" for text in texts if len(text) <= _LONGEST_PART]
    denial, both, either = LANGUAGES[source.notation].signs
    signs = {"not ": denial + " " * denial.isalpha(), "and": both, "or": either}
    for _ in range(COMBINATIONS):
        words = signs | dict(zip("ABC", rng.sample(parts, 3), strict=True))
        pieces = re.split("(not |and|or|[ABC])", rng.choice(_REDUNDANT))
        yield "#if " * (source.title == "`#if`") + "".join(words.get(x, x) for x in pieces)


def _case(text: str, source: Source, rng: Random) -> Case | None:
    try:
        formula = lp.parse(text, notation=source.notation)
        result = str(lp.simplify(formula))
        found = {True: lp.satisfy(formula).assignment, False: lp.falsify(formula).assignment}
    except Exception as error:
        _tell(source, "fault", text, error)
        return None
    unknowns = tree.unknowns_in(x.tree for x in to_source(formula).dag.conditions())
    if any(tree.RENAMED in x.traits for x in unknowns):  # a stub has one value, and no effect
        return Case(text, result, [], [])
    claims = [claim for claim, own in found.items() if own is not None]
    values = [dict(found[claim]) for claim in claims]
    for _ in range(_MIXTURES if result != text and values[1:] else 0):
        values.append({name: rng.choice(values[:2])[name] for name in values[0]})
    return Case(text, result, values, claims)


def _by_oracle(cases: list[Case], source: Source) -> tuple[int, int, int]:
    """Counts the cases that could be run, that disagree, and that evaluate a guarded operand."""
    plan = [(case, place) for case in cases for place in range(len(case.values))]
    trials = [
        oracles.Trial.from_json(
            _NOT_LIKE.sub(r"(NOT \1 \2)", _bare(text, source)), case.values[place]
        )
        for case, place in plan
        for text in (case.text, case.result)
    ]
    outcomes = oracles.run("#if" if source.title == "`#if`" else source.notation, trials)
    run, disagreeing, unguarded = set(), set(), set()
    for (case, place), before, after in zip(plan, outcomes[::2], outcomes[1::2], strict=True):
        if oracles.REFUSED in (before.result, after.result):
            continue
        run.add(case.text)
        holds, has_ended = before.result == oracles.TRUE, before.result != oracles.ERROR
        is_misjudged = place < len(case.claims) and case.claims[place] != holds
        if is_misjudged or (has_ended and after.result != before.result):
            disagreeing.add(case.text)
            _tell(source, "disagrees", case.text, case.result, case.values[place], before, after)
        if has_ended and {*after.evaluated} - {*before.evaluated}:
            unguarded.add(case.text)
            _tell(source, "unguarded", case.text, case.result, case.values[place])
    return len(run), len(disagreeing), len(unguarded)


def equivalence(options: Namespace) -> Iterator[list[str]]:
    """`equiv` on two ordinary conditions as a whole process, beside a script for z3py."""
    commands = {
        "z3py": script("z3_conditions"),
        "sqlglot": [sys.executable, "-c", "import sqlglot; print('equivalent')"],
        "nothing": [sys.executable, "-c", "print('equivalent')"],
    }
    for name, language in LANGUAGES.items():
        text = _PAIR.replace("&&", language.signs[1]).replace("||", language.signs[2])
        text = text.replace("==", {"sql": "=", "javascript": "==="}.get(name, "=="))
        commands[name] = [executable("la-pregunta"), "equiv", "--notation", name, *text.split("\n")]
    times: dict[str, list[float]] = {name: [] for name in commands}
    for _ in range(max(options.runs, 9)):
        for name, command in commands.items():
            seconds, _, output = measure(command, 30)
            if not output.lower().startswith("equivalent"):
                raise SystemExit(f"{name} says {output}")
            times[name].append(seconds)
    took = {name: 1000 * median(own) for name, own in times.items()}
    yield ["language", "`equiv`", "z3py", "times faster"]
    for name, language in LANGUAGES.items():
        library = took["sqlglot"] - took["nothing"] if name == "sql" else 0
        own, note = (
            took[name] - library,
            f", and {library:.0f} ms to import sqlglot" * (name == "sql"),
        )
        yield [
            language.title,
            f"{own:.0f} ms{note}",
            f"{took['z3py']:.0f} ms",
            f"{took['z3py'] / own:.1f}",
        ]
