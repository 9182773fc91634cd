"""Node as an oracle."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

from benchmarks.oracles.trials import Outcome, Symbol, Trial, outcomes_of, with_stubs

PROGRAMS = ("node",)
_WORDS = (
    *("null", "undefined", "void", "true", "false", "NaN", "Infinity", "typeof", "length"),
    *("Boolean", "Number", "isNaN", "Math", "abs", "min", "max", "trunc", "floor"),
)
_PROGRAM = """
const {codes, rows} = JSON.parse(require("fs").readFileSync(0, "utf8"));
const conditions = codes.map(code => {
    try { return code && new Function("v", "owner", `return (${code}\\n)`); } catch { return null; }
});
const symbols = {undefined};
function valueOf([kind, text]) {
    if (kind === "number") return Number(text);
    if (kind === "plain") return text;
    if (!(text in symbols)) symbols[text] = text.startsWith("function") ? function () {} : {};
    return symbols[text];
}
console.log(rows.map(([number, given]) => {
    const line = [];
    const v = new Proxy(given.map(valueOf), {get: (own, place) => (line.push(place), own[place])});
    const owner = value => [null, undefined, false, true].includes(value) ? value : v;
    if (!conditions[number]) return "r";
    try { line.push(conditions[number](v, owner) ? "t" : "f"); } catch { line.push("e"); }
    return line.join(" ");
}).join("\\n"));
"""


def run(trials: Sequence[Trial]) -> list[Outcome]:
    numbers: dict[tuple[str, tuple[str, ...]], int] = {}
    rows = [
        (numbers.setdefault((text, (*values,)), len(numbers)), [*map(_tagged, values.values())])
        for text, values in trials
    ]
    codes = [with_stubs(text, operands, _stub, _WORDS) for text, operands in numbers]
    return outcomes_of(["node", "-e", _PROGRAM], json.dumps({"codes": codes, "rows": rows}), trials)


def _stub(place: int, owner: str | None, source: str) -> str:
    if owner is None:
        return f"v[{place}]"
    is_optional = source.lstrip().startswith("?.")
    if "?." in owner and not is_optional:  # the chain ends at an earlier link that has no owner
        earlier = owner[: owner.rindex("?.")]
        return f"({earlier} == null ? undefined : owner({owner})[{place}])"
    return f"owner({owner}){'?.' * is_optional}[{place}]"


def _tagged(value: Any) -> tuple[str, Any]:
    if type(value) in (int, float):
        return "number", json.dumps(value)
    return "symbol" if type(value) is Symbol else "plain", value
