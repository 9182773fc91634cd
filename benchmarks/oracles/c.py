"""The C compiler as an oracle. An operand is a long, a double or a string, as its value is.

Overflow, a shift that is too far and a division by 0 are errors.
"""

from __future__ import annotations

import re
import struct
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.oracles.trials import Outcome, Symbol, Trial, compile_lines, outcomes_of, with_stubs

PROGRAMS = ("cc",)
_OPTIONS = (
    *("-w", "-fsanitize=shift-exponent,integer-divide-by-zero,signed-integer-overflow"),
    *("-fsanitize-undefined-trap-on-error", "-ftrack-macro-expansion=0"),
)
_WORDS = (
    *("NULL", "nullptr", "true", "false", "INFINITY", "HUGE_VAL", "NAN", "isnan", "labs", "llabs"),
    *("abs", "char", "short", "int", "long", "signed", "unsigned", "float", "double", "bool"),
    *("void", "const", "size_t", "ssize_t", "ptrdiff_t", "intptr_t", "uintptr_t", "sizeof", "L"),
    *(f"{sign}int{bits}_t" for sign in ("", "u") for bits in (8, 16, 32, 64)),
    *("and", "or", "not"),
)
_SIZE = re.compile(r"sizeof\b|strlen\b|.*[.>](?:size|length)\s*\(\)$")
_HEAD = """#include <iso646.h>
#include <math.h>
#include <setjmp.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#define nullptr NULL
static union { long l; size_t u; double d; const char *s; } v[4096];
static sigjmp_buf start;
static void stop(int signal) { siglongjmp(start, 1); }
static int at(int place, int has_owner) {
    if (!has_owner) stop(0);
    printf("%%d ", place);
    return place;
}
static const char *strings[] = {%s};
"""
_TAIL = """
static int (*conditions[])(void) = {%s};
int main(void) {
    int number, count;
    char type;
    struct sigaction action = {.sa_handler = stop, .sa_flags = SA_NODEFER};
    sigaction(SIGILL, &action, 0), sigaction(SIGFPE, &action, 0);
    sigaction(SIGTRAP, &action, 0), sigaction(SIGSEGV, &action, 0);
    while (scanf("%%d %%d", &number, &count) == 2) {
        for (int place = 0; place < count; place++) {
            scanf(" %%c %%ld", &type, &v[place].l);
            if (type == 's') v[place].s = strings[v[place].l];
        }
        if (sigsetjmp(start, 0)) puts("e");
        else printf("%%c\\n", conditions[number]());
    }
}
"""
_REFUSAL = "static int c{}(void) {{ return 'r'; }}"


def run(trials: Sequence[Trial]) -> list[Outcome]:
    numbers: dict[tuple[str, tuple[str, ...], str], int] = {}
    strings = {"": 0}
    rows = []
    for trial in trials:
        values = [_typed(value, strings) for value in trial.values.values()]
        key = trial.text, (*trial.values,), "".join(member for member, _ in values)
        number = numbers.setdefault(key, len(numbers))
        rows.append(f"{number} {len(values)} " + " ".join(f"{x} {bits}" for x, bits in values))
    lines = [_function(number, *key) for key, number in numbers.items()]
    literals = ('"' + "".join(f"\\{byte:03o}" for byte in x.encode()) + '"' for x in strings)
    frame = _HEAD % ",".join(literals), _TAIL % ",".join(f"c{x}" for x in numbers.values())
    with TemporaryDirectory() as folder:
        program = Path(folder, "oracle")
        command = ["cc", *_OPTIONS, "-o", program]
        compile_lines(command, program.with_suffix(".c"), frame, lines, _REFUSAL)
        return outcomes_of([program], "\n".join(rows), trials)


def _typed(value: Any, strings: dict[str, int]) -> tuple[str, int]:
    """The member of the union, and its bits."""
    if isinstance(value, float):
        return "d", struct.unpack("q", struct.pack("d", value))[0]
    if isinstance(value, str):
        place = strings.setdefault(value, len(strings))
        return ("l", place + 1) if type(value) is Symbol else ("s", place)
    return "l", int(value or 0)


def _function(number: int, text: str, operands: tuple[str, ...], members: str) -> str:
    def stub(place: int, owner: str | None, source: str) -> str:
        has_owner = f"!!{owner}" if owner and not source.startswith(".") else 1
        member = "u" if _SIZE.match(operands[place]) else members[place]
        return f"(v[at({place}, {has_owner})].{member})"

    if (code := with_stubs(text, operands, stub, _WORDS)) is None:
        return _REFUSAL.format(number)
    return f"static int c{number}(void) {{ return ({code}) ? 't' : 'f'; }}".replace("\n", " ")
