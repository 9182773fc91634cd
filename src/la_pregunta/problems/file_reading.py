"""From the text of a file in a known format to its subject. A reader is imported when needed."""

from __future__ import annotations

from la_pregunta.choosing.texts import Text
from la_pregunta.cnf.clause_list import Cnf, from_clauses
from la_pregunta.deadline import Deadline
from la_pregunta.errors import ParseError, UsageError, warn_in_python
from la_pregunta.expr.formula import from_source
from la_pregunta.formats.detection import NETLIST_FORMATS, refuse_foreign_text
from la_pregunta.formats.dimacs import read_dimacs
from la_pregunta.grammar import refusals
from la_pregunta.problems.netlist import Netlist
from la_pregunta.problems.subject import Cases, Optimization, Subject

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from la_pregunta.cnf.clauses import ClauseSet
    from la_pregunta.expr.source import Notes
    from la_pregunta.formats.opb import LinearProblem
    from la_pregunta.problems.costs.goals import WeightedGoal

_OPENING = 1 << 16


class FileReader:
    """Makes a subject of a file's content, and passes the readers' warnings on to `warn`."""

    def __init__(self, deadline: Deadline, warn: Callable[[str], object] | None) -> None:
        self.deadline = deadline
        self.warn = warn

    def subject(self, text: str, format: str, name: str, is_stated: bool) -> Subject | Text:
        """Reads text in the given format. `is_stated` says that the user has named the format."""
        if format == "formula":
            if not is_stated:
                refuse_foreign_text(text)
            if not text.strip() and name.lower().endswith(".wcnf") and not is_stated:
                return self._weighted(text)
            return Text(text, name or None)
        try:
            if format in NETLIST_FORMATS:
                return self.netlist((text.lstrip() if format == "aiger" else text).encode(), format)
            if format == "opb":
                return self._opb_or_text(text, name, is_stated)
            if format == "cnf":
                return self._dimacs(text, format)
            if format == "library-checker":
                return self._dimacs_cases(text)
            if format == "2sat":
                return self._pairs(text, is_stated)
            if format == "table":
                return self.table(text)
            return {"wcnf": self._weighted, "pla": self._pla}[format](text)
        except ParseError:
            _refuse_foreign(text, format)
            raise

    def netlist(self, source: bytes, format: str) -> Subject:
        from la_pregunta.formats.netlists.reading import read_netlist

        gates, warnings = read_netlist(source, format, self.deadline)
        self._pass_on(warnings)
        netlist = Netlist(gates.circuit, gates.inputs, gates.outputs)
        netlist._free = gates.dont_cares or netlist._free
        return netlist

    def table(self, text: str) -> Subject:
        from la_pregunta.problems.circuits.tables import table_subject

        subject, warnings = table_subject(text, self.deadline)
        for warning in warnings:
            (self.warn or warn_in_python)(warning)
        return subject

    def _dimacs(self, text: str, format: str) -> Subject:
        try:
            clauses, lines, warnings = read_dimacs(text, False, self.deadline)
        except ParseError:
            from la_pregunta.formats.extended_dimacs import is_extended, read_extended

            if not is_extended(text):
                raise
        else:
            self._pass_on(warnings)
            cnf = from_clauses(clauses, lines)
            cnf._notes = _notes_in(text, clauses.variable_count, format)
            self._check_counting(text, cnf._notes, clauses.variable_count)
            return cnf
        source, warnings = read_extended(text, self.deadline)
        self._pass_on(warnings)
        source.notes = _notes_in(text, len(source.dag.names), format)
        self._check_counting(text, source.notes, len(source.dag.names))
        return from_source(source)

    def _check_counting(self, text: str, notes: Notes, variable_count: int) -> None:
        """Warns where a file announces another kind of count than its lines ask for."""
        opening = text[:_OPENING]
        start = opening.find("p cnf")
        has_third_number = len(opening[start:].partition("\n")[0].split()) > 4
        if has_third_number or "mc" in opening:
            from la_pregunta.formats.counting import disagreements

            self._pass_on(disagreements(opening, notes.get("directives", ()), variable_count))

    def _weighted(self, text: str) -> Subject:
        from functools import partial

        from la_pregunta.problems.costs.goals import WeightedGoal

        clauses, lines, warnings = read_dimacs(text, True, self.deadline)
        self._pass_on(warnings)
        goal = partial(WeightedGoal, clauses, lines)
        refusal = UsageError("this is WCNF, which is for optimize")
        kind = f"WCNF of {clauses.count} clauses over {clauses.variable_count} variables"
        return Optimization(kind, goal, refusal, partial(_hard_clauses, clauses, goal))

    def _pairs(self, text: str, is_stated: bool) -> Subject:
        from la_pregunta.formats.judges import read_cases

        parts, judge, warnings = read_cases(text, is_stated, self.deadline)
        self._pass_on(warnings)
        return _one_or_all(Cases(parts, judge))

    def _dimacs_cases(self, text: str) -> Subject:
        from la_pregunta.formats.dimacs_cases import has_cases, read_dimacs_cases

        if not has_cases(text):
            return self._dimacs(text, "library-checker")
        parts, warnings = read_dimacs_cases(text, self.deadline)
        self._pass_on(warnings)
        return _one_or_all(Cases(parts, "library-checker"))

    def _pla(self, text: str) -> Subject:
        from la_pregunta.formats.pla import read_pla
        from la_pregunta.problems.circuits.pla import netlist_of

        pla, warnings = read_pla(text, self.deadline)
        self._pass_on(warnings)
        return netlist_of(pla)

    def _opb_or_text(self, text: str, name: str, is_stated: bool) -> Subject | Text:
        """Reads OPB, unless it turns out to be formula text that begins like `3 a + b <= 4`."""
        from la_pregunta.formats.opb import has_numbered_names, read_opb

        first_word = text.split(maxsplit=1)[0] if text.strip() else ""
        is_marked = is_stated or ".opb" in name.lower() or first_word.startswith("*")
        may_be_text = not is_marked and (";" not in text or "*" in first_word)
        try:
            linear, warnings = read_opb(text, self.deadline)
        except ParseError:
            if not may_be_text:
                raise
            refuse_foreign_text(text)
            return Text(text, name or None)
        if may_be_text and len(linear.constraints) > 1 and not has_numbered_names(linear):
            return Text(text, name or None)
        self._pass_on(warnings)
        return _optimization_of(linear)

    def _pass_on(self, warnings: list[str]) -> None:
        if self.warn is not None:
            for warning in warnings:
                self.warn(warning)


def _one_or_all(cases: Cases) -> Subject:
    return cases if len(cases) > 1 else cases[0]


# Pickles of an Optimization name the next two functions.
def _hard_clauses(clauses: ClauseSet, goal: Callable[[None], WeightedGoal]) -> Cnf:
    return from_clauses(clauses.only(True), goal(None).hard_lines())


def _optimization_of(linear: LinearProblem) -> Optimization:
    from functools import partial

    from la_pregunta.problems.costs.linear import LinearGoal

    kind = f"OPB of {len(linear.constraints)} constraints over {len(linear.dag.names)} variables"
    subject = Optimization(kind, partial(LinearGoal, linear), None)
    subject._linear = linear
    if linear.sense:
        subject._refusal = ParseError(refusals.ONLY_OPTIMIZE, linear.objective_line, 1)
        subject._hard_part = partial(_optimization_of, linear._replace(sense=None, objective=[]))
    return subject


def _notes_in(text: str, variable_count: int, format: str) -> Notes:
    notes: Notes = {"judge": format} if format == "library-checker" else {}
    # Only as far as the last comment, which spares most files a pass over their clauses.
    last_end = text.find("\n", max(0, text.rfind("c")))
    opening = text[:last_end] if last_end >= 0 else text
    if "ind" in opening or "show" in opening or "weight" in opening:
        from la_pregunta.formats.counting import directives_in

        if directives := directives_in(text):
            notes["directives"] = directives
    if "c 1 " in opening or "c 1$" in opening:
        from la_pregunta.formats.dimacs_names import names_in

        if names := names_in(text, variable_count):
            notes["names"] = names
    return notes


def _refuse_foreign(text: str, format: str) -> None:
    from la_pregunta.formats.foreign import refuse_foreign

    refuse_foreign(text, format == "cnf")
