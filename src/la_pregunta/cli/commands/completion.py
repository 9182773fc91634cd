"""The `completion` command: scripts for three shells, made from the table of commands."""

from __future__ import annotations

from collections.abc import Iterator
from shlex import quote

from la_pregunta.cli import status
from la_pregunta.cli.arguments import Arguments
from la_pregunta.cli.console import emit
from la_pregunta.cli.interface import COMMANDS, NO_COMMAND, OUTPUT_FORMS, options_of
from la_pregunta.errors import UsageError
from la_pregunta.expr.names import NOTATIONS
from la_pregunta.formats.detection import FORMATS
from la_pregunta.solvers.registry import SOLVERS

_FIRST_WORDS = {name: command.summary for name, command in COMMANDS.items()} | {"help": "the help"}
_ALL = {**COMMANDS, "": NO_COMMAND}


def completion(arguments: Arguments) -> int:
    shells = [word for _, word in arguments.inputs]
    if len(shells) != 1 or shells[0] not in _SCRIPTS:
        raise UsageError("completion takes bash, zsh or fish")
    emit(f"{line}\n" for line in _SCRIPTS[shells[0]]())
    return status.YES


def _choices(command: str, option: str) -> list[str]:
    """The words that may follow the option, or none if its value is free."""
    placeholder = options_of(command)[option][0]
    named = {
        "solver": ["two-sat", "dpll"] if command == "steps" else [*SOLVERS],
        "notation": ["auto", *NOTATIONS],
        "format": [*FORMATS, *dict.fromkeys(OUTPUT_FORMS.get(command, {}).values())],
        "form": ["dnf", "cnf", "minterms", "maxterms", "primes", "anf", "nand", "nor", "pla"],
    }
    return named.get(option, placeholder.split("|") if "|" in placeholder else [])


def _operands(command: str) -> list[str]:
    return [*_SCRIPTS] if command == "completion" else []


def _bash() -> Iterator[str]:
    yield "_la_pregunta() {"
    yield "    local now=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} words="
    yield "    case ${COMP_WORDS[1]} in"
    for name in _ALL:
        flags = [f"--{option}" for option in options_of(name)] + ["--help"]
        yield f"    {name or '*'})"
        yield "        case $before in"
        for option in options_of(name):
            if choices := _choices(name, option):
                yield f"        --{option}) words={quote(' '.join(choices))} ;;"
        others = quote(" ".join(_operands(name)))
        yield f"        *) [[ $now == -* ]] && words={quote(' '.join(flags))} || words={others} ;;"
        yield "        esac ;;"
    yield "    esac"
    first = quote(" ".join(_FIRST_WORDS))
    yield f"    [[ $COMP_CWORD == 1 && $now != -* || $before == help ]] && words={first}"
    yield '    COMPREPLY=($(compgen -W "$words" -- "$now"))'
    yield "}"
    yield "complete -o default -F _la_pregunta la-pregunta"


def _zsh() -> Iterator[str]:
    def described(text: str) -> str:
        return text.replace("[", "(").replace("]", ")").replace(":", "\\:")

    yield "#compdef la-pregunta"
    yield "_la_pregunta() {"
    listed = " ".join(quote(f"{name}:{described(text)}") for name, text in _FIRST_WORDS.items())
    yield f"    local -a names=({listed})"
    yield "    if [[ $CURRENT == 2 && $words[2] != -* || $words[2] == help ]]; then"
    yield "        _describe command names || _files"
    yield "        return"
    yield "    fi"
    yield "    case $words[2] in"
    for name in _ALL:
        specifications = []
        for option, (placeholder, text) in options_of(name).items():
            choices = _choices(name, option)
            action = f"({' '.join(choices)})" if choices else "_files" * (placeholder == "FILE")
            value = f":{placeholder}:{action}" * bool(placeholder)
            specifications.append(f"*--{option}[{described(text)}]{value}")
        operands = f"({' '.join(_operands(name))})" if _operands(name) else "_files"
        specifications += ["--help[the help]", f"*:input:{operands}"]
        yield f"    {name or '*'}) _arguments {' '.join(map(quote, specifications))} ;;"
    yield "    esac"
    yield "}"
    yield 'if [[ $funcstack[1] == _la-pregunta ]]; then _la_pregunta "$@"'
    yield "else compdef _la_pregunta la-pregunta; fi"


def _fish() -> Iterator[str]:
    start = "complete -c la-pregunta -n"
    for name, text in _FIRST_WORDS.items():
        when = "'__fish_use_subcommand; or __fish_seen_subcommand_from help'"
        yield f"{start} {when} -a {name} -d {quote(text)}"
    for name in _ALL:
        seen = f"__fish_seen_subcommand_from {name or ' '.join(COMMANDS)}"
        when = quote(seen if name else f"not {seen}")
        if operands := _operands(name):
            yield f"{start} {when} -f -a {quote(' '.join(operands))}"
        for option, (placeholder, text) in options_of(name).items():
            choices = _choices(name, option)
            value = f" -x -a {quote(' '.join(choices))}" if choices else " -r" * bool(placeholder)
            yield f"{start} {when} -l {option}{value} -d {quote(text)}"


_SCRIPTS = {"bash": _bash, "zsh": _zsh, "fish": _fish}
