"""Says which kind of value each name was taken to have, where the text has not declared it."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from la_pregunta.errors import printable
from la_pregunta.expr import operators as op
from la_pregunta.expr.names import LANGUAGES, written
from la_pregunta.expr.source import Source

_TAKE_NUMBERS = {*op.ARITHMETIC, *op.COMPARISONS}
_SHORT_DAG = 10_000  # nodes
_MOST_NAMED = 12  # of one kind, in the line that says what names are taken for


def taken_for(sources: list[Source]) -> dict[str, str]:
    kinds: dict[str, str] = {}
    if any(source.dag.conditions() for source in sources):
        from la_pregunta.report.conditions import names_taken_for

        return names_taken_for(sources)
    for source in sources:
        dag = source.dag
        if source.notation in ("code", *LANGUAGES):
            kinds |= {
                name: "opaque" if name in dag.opaque else "true or false" for name in dag.names
            }
            kinds |= {name: dag.payloads[node].range_text() for name, node in dag.variables.items()}
        elif dag.size < _SHORT_DAG:
            for node in range(dag.size):
                if dag.operator_of(node) in _TAKE_NUMBERS:
                    names = [x for x in dag.operands(node) if dag.operator_of(x) == op.VARIABLE]
                    kinds |= dict.fromkeys(map(dag.detail, names), "0 or 1")
    return kinds


def taken_for_line(sources: list[Source], declared: Collection[str]) -> Iterator[str]:
    is_program = any(source.notation in LANGUAGES for source in sources)
    names_of: dict[str, list[str]] = {}
    for name, kind in taken_for(sources).items():
        if name not in declared:
            names_of.setdefault(kind, []).append(printable(name if is_program else written(name)))
    for kind, names in names_of.items():
        more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
        what = "opaque conditions" if kind == "opaque" else kind
        yield f"Taken as {what}: {', '.join(names[:_MOST_NAMED])}{more}\n"
    if is_program:
        from la_pregunta.report.conditions import overflow_line

        yield from overflow_line(sources)
