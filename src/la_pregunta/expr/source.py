"""A flat formula, with where its statements stood in the text if it came from one."""

from __future__ import annotations

from la_pregunta.expr.dag import Dag
from la_pregunta.native.memory import IntVector

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import TypedDict

    class Notes(TypedDict, total=False):
        """What a file over numbered variables says beside its constraints. Pickles hold it."""

        directives: tuple[tuple[int, str], ...]  # about counting, each with its line
        names: dict[int, str]
        judge: str  # whose format it is


STATEMENT_FIELDS = 6  # root, line, label start, label end, text start, text end


class Statements:
    """Where the statements of a text stand. They are kept as numbers until one is quoted."""

    __slots__ = ("fields", "repeats", "text")

    def __init__(self, text: str, fields: IntVector) -> None:
        self.text = text
        self.fields = fields
        # For each line with a `for`: its first statement, how many it gave, their conjunction,
        # the names of its indices, and their values for one statement after the other.
        self.repeats: list[tuple[int, int, int, tuple[str, ...], list[object]]] = []

    def __len__(self) -> int:
        return len(self.fields) // STATEMENT_FIELDS

    def roots(self) -> list[int]:
        return self.fields.to_list()[::STATEMENT_FIELDS]

    def line_roots(self) -> list[int]:
        """Like `roots`, but a line with a `for` gives one root for all its statements."""
        roots = self.roots()
        for first, count, whole, _, _ in reversed(self.repeats):
            roots[first : first + count] = [whole]
        return roots

    def one(self, index: int, root: int) -> Statements:
        """That statement alone, for a Dag in which it is the node `root`."""
        first = index * STATEMENT_FIELDS
        rest = [self.fields[first + i] for i in range(1, STATEMENT_FIELDS)]
        return Statements(self.text, IntVector([root, *rest]))

    def quote(self, index: int) -> Line:
        first = index * STATEMENT_FIELDS
        line, label_start, label_end, start, end = (self.fields[first + i] for i in range(1, 6))
        label = self.text[label_start:label_end]
        if label.startswith('"'):
            label = label[1:-1].replace('""', '"')
        text = self.text[start:end]
        for first, count, _, names, values in self.repeats:
            if first <= index < first + count and values:
                own = values[(index - first) * len(names) : (index - first + 1) * len(names)]
                text += indices_text(dict(zip(names, own, strict=True)))
        return Line(line, label or None, text)


def indices_text(indices: dict[str, object]) -> str:
    listed = ", ".join(f"{name} = {value}" for name, value in indices.items())
    return f" (with {listed})" if indices else ""


class Line:
    """A part of the input, as the user wrote it."""

    __slots__ = ("label", "line", "text")

    def __init__(self, line: int, label: str | None, text: str) -> None:
        self.line = line
        self.label = label
        self.text = text

    def __iter__(self) -> Iterator[object]:
        return iter((self.line, self.label, self.text))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Line) and tuple(self) == tuple(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        return f"Line(line={self.line}, label={self.label!r}, text={self.text!r})"

    def __reduce__(self) -> tuple[object, ...]:
        return Line, tuple(self)


class Source:
    """A flat formula: a root in a Dag, and what its text said besides.

    It is never changed once a Formula holds it. Every name in `dag` was written by the user.
    """

    __slots__ = (
        "dag",
        "dont_care",
        "headings",
        "is_argument",
        "is_model",
        "notation",
        "notes",
        "root",
        "statements",
        "typed",
    )

    def __init__(self, dag: Dag, root: int, statements: Statements | None = None) -> None:
        self.dag = dag
        self.root = root
        self.statements = statements
        self.typed = statements  # whose symbols it is shown in; a line keeps those of its text
        self.notation = "standard"
        # The last statement is a conclusion, and the root says that the others imply it.
        self.is_argument = False
        self.is_model = False  # it has declarations or loops, so its arrays are shown as such
        self.dont_care: int | None = None  # the node of the rows whose value does not matter
        # The outputs that the text names, each with the inputs that it lists, as in F(A, B) = …
        self.headings: dict[str, tuple[str, ...]] | None = None
        self.notes: Notes | None = None  # with them, its names are the numbers 1 to n

    def line(self, root: int) -> Source:
        """Returns the formula at that node by itself, with only the names that occur in it."""
        dag, nodes = self.dag.part([root] if self.dont_care is None else [root, self.dont_care])
        source = Source(dag, nodes[0])
        source.notation, source.is_model = self.notation, self.is_model
        source.typed = self.statements or self.typed
        source.dont_care = None if self.dont_care is None else nodes[1]
        return source
