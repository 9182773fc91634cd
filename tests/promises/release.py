"""What a release promises, seen from outside. Run under that release, it writes the record:

    cd tests && python -m promises.release promises/format-2

A record is written once, and never again by a later release.
"""

import inspect
import json
import pickle
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import la_pregunta as lp

from promises.stored import RULES, plain_errors, results_of_uses, stored_objects

RECORDS = sorted(Path(__file__).parent.glob("format-*"))
BATCH = ["p | ~p", "p & & q", "(p -> q) & r", "a ^ b", "a & ~a"]
FINISHED_ROWS = 3
PROTOCOLS = (2, 5)
INPUTS = {
    "RULES": RULES,
    "CIRCUIT": "INPUT(a)\nINPUT(b)\nOUTPUT(s)\nOUTPUT(c)\ns = XOR(a, b)\nc = AND(a, b)\n",
    "CLAUSES": "p cnf 2 2\n1 2 0\n-1 0\n",
    "ANSWER": "s SATISFIABLE\nv -1 2 0\n",
}

# Between them these use every flag. FILE is a new file, and the other capitals are INPUTS.
CALLS = [
    ["(p -> q) & r", "--json", "--minimal", "--stats", "--timeout", "9", "--seed", "1"],
    ["falsify", "p | ~p", "--json", "--proof", "FILE"],
    ["satisfy", "-f", "RULES", "--format", "formula", "--json", "--jobs", "1"],
    ["satisfy", "--file", "RULES", "--competition"],
    ["satisfy", "a | b", "--assume", "~a", "--solver", "dpll", "--set", "branching=random"],
    ["valid", "p -> q", "--json"],
    ["equiv", "p -> q", "~q -> ~p", "--json"],
    ["entails", "p -> q", "q", "p", "--json"],
    ["optimize", "a | b; soft 2: ~a; maximize: 3 a - b", "--json"],
    ["optimize", "a; soft: ~a", "--competition"],
    ["models", "a | b", "--false", "--over", "a", "--limit", "1", "--json"],
    ["count", "a | b", "--json"],
    ["backbone", "a & (b | c)", "--json"],
    ["why", "RULES", "--json"],
    ["table", "p -> q", "--json"],
    ["table", "p -> q", "--csv", "--output", "FILE"],
    ["table", "p -> q", "--markdown", "-o", "FILE"],
    ["simplify", "a & b | a", "--form", "cnf", "--json"],
    ["draw", "a -> b", "--implications"],
    ["cnf", "a -> b", "--negate"],
    ["solvers", "--json"],
    ["batch", "a | b", "--question", "valid", "--each", "file", "--json", "--jobs", "1"],
    ["batch", "a & &", "--jobs", "1"],
    [
        *("compare", "--generate", "random:variables=9,count=1", "--solvers", "walksat"),
        *("--sweep", "noise=0.1,0.5", "--seeds", "2", "--json", "--plot", "FILE.png"),
    ],
    ["compare", "CLAUSES", "--solver", "dpll", "--csv", "-o", "FILE", "--question", "satisfy"],
    ["satisfy", "x in 1..3; c in {red, blue}; x > 2", "--unique", "--assume", "c=red", "--json"],
    ["satisfy", "x[1..2] in 1..2; alldifferent(x)", "--show", "all"],
    ["satisfy", "a", "--scheduler"],
    ["valid", "(P ^ Q) -> P", "--notation", "logic", "--json"],
    ["equiv", "n % 2 == 0 && x > 1", "x > 1", "--notation", "code", "--json"],
    ["p -> q, ~q |- ~p", "--json"],
    ["satisfy", "CIRCUIT", "--output-name", "c", "--json"],
    ["equiv", "CIRCUIT", "CIRCUIT", "--json"],
    ["count", "CLAUSES", "--approximate", "--json"],
    ["count", "CLAUSES", "--competition"],
    ["check", "CLAUSES", "--answer", "ANSWER", "--json"],
    ["table", "p -> q", "--steps", "--symbols", "TF", "--true-first", "--latex"],
    ["table", "p", "q", "--each", "--json"],
    ["steps", "(p -> q) & r", "--question", "satisfy", "--solver", "dpll", "--json"],
    ["steps", "p | ~p", "--markdown"],
    ["simplify", "a & b", "--dont-care", "a & ~b", "--json"],
    ["draw", "a & b | c", "--karnaugh", "--form", "cnf"],
    ["web", "--port", "no port", "--no-browser"],
    ["completion", "bash"],
    ["p & & q"],
    ["satisfy", "a & ~a & (a | b | c)", "--solver", "walksat", "--json"],
    ["--version"],
    ["-h"],
]


def parameters_of(function):
    """[name, kind, default]; a parameter without a default has null there."""
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def public_names():
    """Each name and member, with its parameters if it is a function of ours."""
    found = {}
    for name in lp.__all__:
        value = getattr(lp, name)
        found[name] = parameters_of(value) if inspect.isfunction(value) else None
        for member, content in vars(value).items() if inspect.isclass(value) else ():
            is_method = inspect.isfunction(content)
            if not member.startswith("_") or (is_method and member.startswith("__")):
                found[f"{name}.{member}"] = parameters_of(content) if is_method else None
    return found


def error_bases():
    names = [*plain_errors(), "ParseError"]
    return {name: [base.__name__ for base in getattr(lp, name).__mro__] for name in names}


def flags_of_commands(run):
    commands = re.findall(r"^  ([a-z]+) ", run(["--help"])[1], re.MULTILINE)
    return {
        command: re.findall(r"^  (--[a-z-]+)", run([command, "--help"])[1], re.MULTILINE)
        for command in commands
    }


def solver_settings():
    return {s["name"]: [setting["name"] for setting in s["settings"]] for s in lp.list_solvers()}


def outcome_of(words, run, folder):
    """The exit status, and the type under each key of the JSON."""
    places = {name: f"{name.lower()}.txt" for name in INPUTS}
    for name, place in places.items():
        (folder / place).write_text(INPUTS[name])
    places |= {"FILE": "written", "FILE.png": "plot.png"}
    status, output = run([str(folder / places[w]) if w in places else w for w in words])
    keys = _typed_keys(json.loads(output.splitlines()[0])) if output.startswith("{") else []
    return {"status": status, "keys": sorted(set(keys))}


def _typed_keys(value, path=""):
    yield f"{path}: {type(value).__name__}"
    if isinstance(value, dict) and path != ".statistics":
        for key, inner in value.items():
            yield from _typed_keys(inner, f"{path}.{key}")
    elif isinstance(value, list):
        for inner in value:
            yield from _typed_keys(inner, f"{path}[]")


def _write_record(folder):
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)

        def run(words):
            command = [sys.executable, "-m", "la_pregunta", *words]
            done = subprocess.run(command, capture_output=True, text=True, cwd=scratch)
            return done.returncode, done.stdout

        objects = pickle.loads(pickle.dumps(stored_objects()))
        interface = {
            "uses": {name: results_of_uses(value) for name, value in objects.items()},
            "names": public_names(),
            "errors": error_bases(),
            "flags": flags_of_commands(run),
            "solvers": solver_settings(),
            "calls": {json.dumps(words): outcome_of(words, run, scratch) for words in CALLS},
        }
        (scratch / "formulas.txt").write_text("\n".join(BATCH))
        rows = run(["batch", "formulas.txt"])[1].splitlines(keepends=True)
    folder.mkdir()
    for part, entries in interface.items():
        lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items()]
        (folder / f"{part}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
    torn_row = rows[FINISHED_ROWS][:30]
    (folder / "batch.jsonl").write_text("".join(rows[:FINISHED_ROWS]) + torn_row)
    for protocol in PROTOCOLS:
        (folder / f"objects-{protocol}.pickle").write_bytes(
            pickle.dumps(stored_objects(), protocol)
        )


if __name__ == "__main__":
    _write_record(Path(sys.argv[1]))
