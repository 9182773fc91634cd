"""Reads the command line.

argparse cannot serve here: `-p` and `--p | q` are formulas, the command is optional, and
importing it takes longer than answering a short question.
"""

from __future__ import annotations

import sys

from la_pregunta.cli.console import YELLOW, tell, with_label_painted
from la_pregunta.cli.interface import (
    COMMANDS,
    FIRST_WORD_COMMANDS,
    NO_COMMAND,
    OPTIONS,
    OTHER_SPELLINGS,
    OUTPUT_FORMS,
    OWN_OPTIONS,
)
from la_pregunta.deadline import Deadline
from la_pregunta.errors import UsageError, printable, suggestion

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from la_pregunta.problems.reading import Reader
    from la_pregunta.problems.subject import Subject
    from la_pregunta.questions.answer import Answer
    from la_pregunta.questions.options import Options
    from la_pregunta.questions.request import Request


class Arguments:
    """The parsed command line, and what a command learns while it runs.

    `inputs` holds each input in order, as (whether it came with -f, its word). The time limit
    counts from the moment that this is made.
    """

    def __init__(self, words: Sequence[str]) -> None:
        self.name = ""
        self.inputs: list[tuple[bool, str]] = []
        self._given: dict[str, list[str]] = {}
        self._client: Any = None
        self.subjects: list[Subject] = []  # as they were read
        self.data: dict[str, Any] | None = None  # of --data, once it is read
        self.reader: Reader | None = None  # the latest
        self.warnings: list[str] = []
        self.count_done: tuple[int, int] | None = None  # of many inputs, and how many there are
        self._request: Request | None = None
        if words and words[0] == "help" and all(word in COMMANDS for word in words[1:]):
            words = [*words[1:2], "--help"]
        if words and words[0] in FIRST_WORD_COMMANDS:
            self.name, *words = words
        self._read(list(reversed(words)))
        self.command = COMMANDS.get(self.name, NO_COMMAND)
        if not (self.has("help") or self.has("version")):
            self._check()
        self.deadline = Deadline(self.seconds("timeout"))

    def _read(self, pending: list[str]) -> None:
        while pending:
            word = pending.pop()
            name, equals, value = word.partition("=")
            name = OTHER_SPELLINGS.get(name, name) if name[:2] == "--" or not equals else name
            if word == "--":
                self.inputs += [(False, rest) for rest in reversed(pending)]
                return
            if name.startswith("--") and len(name) > 3 and name[2:].replace("-", "").isalpha():
                self._read_option(name[2:], value if equals else None, pending)
            elif self._may_be_command(word):
                self.name = word
            else:
                self.inputs.append((False, word))

    def _may_be_command(self, word: str) -> bool:
        is_first_word = not self.name and all(is_file for is_file, _ in self.inputs)
        return is_first_word and word in COMMANDS and word not in FIRST_WORD_COMMANDS

    def _read_option(self, name: str, value: str | None, pending: list[str]) -> None:
        if name not in OPTIONS and name not in ("help", "version"):
            near = suggestion(f"--{name}", [f"--{known}" for known in OPTIONS])
            raise UsageError(f"there is no option --{name}.{near}")
        command = self.name or next(filter(self._may_be_command, reversed(pending)), "")
        placeholder = (OPTIONS | OWN_OPTIONS.get(command, {})).get(name, ("", ""))[0]
        if not placeholder and value is not None:
            raise UsageError(f"--{name} takes no value")
        if placeholder and value is None:
            if not pending or (pending[-1].startswith("--") and pending[-1][2:] in OPTIONS):
                raise UsageError(f"--{name} needs a value: --{name} {placeholder}")
            value = pending.pop()
        self._given.setdefault(name, []).append(value or "")
        if name == "file":
            self.inputs.append((True, value or ""))

    def _check(self) -> None:
        for name in self._given:
            if name not in self.command.options:
                takers = [key for key, command in COMMANDS.items() if name in command.options]
                raise UsageError(f"--{name} goes with {', '.join(takers)}")
        forms = [
            f"--{name}"
            for name in ("json", "competition", "csv", "markdown", "latex")
            if self.has(name)
        ]
        if len(forms) > 1:
            raise UsageError(f"choose one of {' and '.join(forms)}")
        self.shown()
        if self.has("unique") and self.has("competition"):
            raise UsageError("the competitions' lines have no place for --unique")
        if self.has("over") and "unique" in self.command.options and not self.has("unique"):
            raise UsageError("--over goes with --unique, and with models, count and backbone")
        if self.inputs and not self.command.operands:
            raise UsageError(f"{self.name} takes no input")

    def has(self, name: str) -> bool:
        return name in self._given

    def all(self, name: str) -> list[str]:
        return self._given.get(name, [])

    def text(self, name: str) -> str | None:
        return self._given[name][-1] if name in self._given else None

    def joined(self, name: str) -> str | None:
        """The value of an option that is a list with commas, and that may also be repeated."""
        return ",".join(self._given[name]) if name in self._given else None

    def integer(self, name: str) -> int | None:
        text = self.text(name)
        try:
            return None if text is None else int(text)
        except ValueError:
            raise UsageError(f"--{name} takes a whole number, not {text!r}") from None

    def count(self, name: str, default: int) -> int:
        number = self.integer(name)
        if number is not None and number < 1:
            raise UsageError(f"--{name} takes a whole number, 1 or more")
        return number or default

    def seconds(self, name: str) -> float | None:
        text = self.text(name)
        try:
            return None if text is None else float(text)
        except ValueError:
            raise UsageError(f"--{name} takes a number of seconds, not {text!r}") from None

    def shown(self) -> str | None:
        if self.text("show") not in (None, "all", "true"):
            raise UsageError("--show takes all or true")
        return self.text("show")

    def assumed(self) -> str:
        return self.joined("assume") or ""

    def input_format(self) -> str | None:
        forms = OUTPUT_FORMS.get(self.name, {}).values()
        return next((name for name in reversed(self.all("format")) if name not in forms), None)

    def output_form(self, default: str) -> str:
        """The form of output that a switch, --format or the extension of --output asks for."""
        forms = OUTPUT_FORMS[self.name]
        named = [form for form in forms.values() if self.has(form) or form in self.all("format")]
        extension = (self.text("output") or "").rpartition(".")[2].lower()
        return named[0] if named else forms.get(extension, default)

    def settings(self) -> dict[str, object]:
        settings: dict[str, object] = {}
        for pair in self.all("set"):
            key, equals, value = pair.partition("=")
            if not equals:
                raise UsageError(f"--set takes KEY=VALUE, not {printable(pair)}")
            settings[key] = value
        return settings

    def options(self) -> Options:
        """The options for a question that is asked now, with what is left of the time."""
        return {
            "solver": self.text("solver") or "auto",
            "settings": self.settings(),
            "timeout": self.deadline.remaining,
            "seed": self.integer("seed") or 0,
            "jobs": self.integer("jobs"),
            "assume": self.joined("assume"),
            "proof": self.text("proof"),
            "certify": self.has("certify"),
            "client": self._client,
            "notation": self.text("notation") or "auto",
        }

    def request(
        self,
        read: Callable[[Request], list[Subject]] | None = None,
        on_improvement: Callable[[Answer], object] | None = None,
    ) -> Request:
        """The request that the command line makes. A bad option is told here, before any read."""
        from la_pregunta.questions.request import Request

        self._request = Request(
            self.name,
            self.options(),
            self.deadline,
            read=read,
            minimal=self.has("minimal"),
            unique=self.has("unique"),
            value=not self.has("false"),
            over=self.joined("over"),
            approximate=self.has("approximate"),
            on_improvement=on_improvement,
            warn=self.warn,
        )
        return self._request

    def progress(self) -> str:
        """What the progress line says about the work at this moment."""
        if not (self.subjects or self.count_done):
            return "reading"
        from la_pregunta.cli.progress import progress_bar, search_progress

        if self.count_done:
            return progress_bar(*self.count_done)
        return search_progress(self._request.run) if self._request else "working"

    def warn(self, message: str) -> None:
        self.warnings.append(message)
        tell(with_label_painted(f"warning: {message}\n", YELLOW, sys.stderr))

    def connect(self) -> None:
        """Connects to the cluster, if --scheduler names one."""
        if (address := self.text("scheduler")) is not None:
            from la_pregunta.solvers.cluster.connection import connect

            self._client = connect(address)

    def disconnect(self) -> None:
        if self._client is not None:
            self._client.close()
