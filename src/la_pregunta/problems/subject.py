"""What an input is once it has been read: a Formula, a Cnf, an Optimization, a Netlist or Cases."""

from __future__ import annotations

from la_pregunta.cnf.clause_list import Cnf, from_clauses
from la_pregunta.cnf.lowering import clauses_as_dag
from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.errors import Error, UsageError, WrongTypeError
from la_pregunta.expr.formula import Formula, from_source, known_source, to_source
from la_pregunta.expr.source import Source
from la_pregunta.grammar.statements import Script
from la_pregunta.problems.netlist import Netlist, single_output
from la_pregunta.problems.vocabulary import Assumptions

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Sequence
    from typing import TypeGuard

    from la_pregunta.cnf.clauses import ClauseSet
    from la_pregunta.expr.source import Notes
    from la_pregunta.formats.opb import LinearProblem
    from la_pregunta.native.memory import IntVector
    from la_pregunta.problems.costs.goals import CostGoal


class Optimization:
    """What `read` returns for WCNF, for OPB, and for formula text with wishes or an objective."""

    __slots__ = ("_goal", "_hard_part", "_kind", "_linear", "_refusal", "_script")

    def __init__(
        self,
        kind: str,
        goal: Callable[[Assumptions | None], CostGoal],
        refusal: Error | None,
        hard_part: Callable[[], Subject] | None = None,
        script: Script | None = None,
    ) -> None:
        self._kind = kind
        self._script = script  # of formula text
        self._linear: LinearProblem | None = None  # of OPB
        self._hard_part = hard_part  # None if that is all of it
        self._goal = goal
        self._refusal = refusal  # for the other questions; None if there is nothing to optimize

    def __repr__(self) -> str:
        script = self._script
        aims = f": wishes={len(script.weights)}, objective={script.sense}" if script else ""
        return f"<Optimization from {self._kind}{aims}>"


class Cases:
    """What `read` returns for a judge's file of several cases: a Cnf for each, in order."""

    __slots__ = ("_judge", "_parts")

    def __init__(self, parts: list[tuple[ClauseSet, IntVector]], judge: str) -> None:
        self._parts = parts  # the clauses of each case, and their lines
        self._judge = judge

    def __len__(self) -> int:
        return len(self._parts)

    def __getitem__(self, index: int) -> Cnf:
        if not hasattr(index, "__index__"):
            raise WrongTypeError("a case is chosen by a whole number; list() gives them all")
        cnf = from_clauses(*self._parts[index])
        cnf._notes = {"judge": self._judge}
        return cnf

    def __iter__(self) -> Iterator[Cnf]:
        return map(self.__getitem__, range(len(self)))

    def __repr__(self) -> str:
        count = sum(clauses.count for clauses, _ in self._parts)
        return f"<Cases: {len(self)} with {count} clauses in all>"

    def __reduce__(self) -> tuple[object, ...]:
        return Cases, (self._parts, self._judge)


Subject = Formula | Cnf | Optimization | Netlist | Cases


def flattened(subject: Subject, deadline: Deadline = NO_DEADLINE) -> Source:
    """The subject as one flat formula. The variables of a Cnf get the names "1" to "n"."""
    if isinstance(subject, Formula):
        return to_source(subject)
    if isinstance(subject, Netlist):
        return to_source(single_output(subject))
    if isinstance(subject, Optimization):
        if subject._refusal or subject._linear is None:
            raise subject._refusal or UsageError("this input is for optimize")
        from la_pregunta.problems.costs.linear import linear_source

        return linear_source(subject._linear, deadline)
    if isinstance(subject, Cases):
        raise UsageError(
            f"the input holds {len(subject):,} cases, and this question is about one. The commands "
            "satisfy, check and batch answer each case of a lone file; in Python, loop over "
            "read(path)"
        )
    source = Source(*clauses_as_dag(subject._clauses, deadline))
    source.notes = subject._notes
    return source


def formula_of(subject: Subject, deadline: Deadline = NO_DEADLINE) -> Formula:
    return subject if isinstance(subject, Formula) else from_source(flattened(subject, deadline))


def has_conditions(subject: Subject) -> TypeGuard[Formula]:
    """Whether it is a formula with conditions that were read by their language's own parser."""
    return isinstance(subject, Formula) and bool(to_source(subject).dag.conditions())


def notes_of(subject: Subject) -> Notes | None:
    """What a file over numbered variables says beside its clauses, and None for other input."""
    if isinstance(subject, Cnf):
        return subject._notes
    source = source_of(subject)
    return source.notes if source else None


def labels_of(subject: Subject) -> dict[int, str]:
    """The names that the comments of a DIMACS file give to its variables."""
    return (notes_of(subject) or {}).get("names", {})


def joint_notes(subjects: Sequence[Subject]) -> Notes | None:
    """The names of several DIMACS files, for a formula that is made of these files alone."""
    names = {number: name for subject in subjects for number, name in labels_of(subject).items()}
    return {"names": names} if names and None not in map(notes_of, subjects) else None


def source_of(subject: Subject) -> Source | None:
    """The rules of a subject that was read from formula text."""
    if isinstance(subject, Optimization):
        return subject._script.rules if subject._script else None
    return known_source(subject) if isinstance(subject, Formula) else None


def notation_of(subjects: Sequence[Subject]) -> str:
    notations = [source.notation for source in map(source_of, subjects) if source]
    notations += [subject._notation for subject in subjects if isinstance(subject, Netlist)]
    return next((notation for notation in notations if notation != "standard"), "standard")
