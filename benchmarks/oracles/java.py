"""Java as an oracle. An operand is a long, a double, a boolean, a String or an Object.

One that is null in some trial of a condition is boxed, and has the type that the others give it.
"""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.oracles.trials import Outcome, Symbol, Trial, compile_lines, outcomes_of, with_stubs

PROGRAMS = ("javac", "java")
_QUICK_START = ("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")
_WORDS = (
    *("null", "true", "false", "byte", "short", "char", "int", "long", "float", "double"),
    *("Integer", "Long", "Double", "Float", "MAX_VALUE", "MIN_VALUE", "NaN", "isNaN", "equals"),
    *("POSITIVE_INFINITY", "NEGATIVE_INFINITY", "Math", "abs", "min", "max", "floorDiv"),
    *("floorMod", "length", "isEmpty", "Objects"),
)
# Each of these arrays has the operands of one type.
_ARRAYS = {int: "longs", float: "doubles", bool: "booleans", str: "strings", Symbol: "objects"}
_BOXED = {"longs": "boxedLongs", "doubles": "boxedDoubles", "booleans": "boxedBooleans"}
_HEAD = """import java.lang.reflect.*;
import java.util.*;
public class Oracle {
static final int MOST = 4096;
static long[] longs = new long[MOST]; static Long[] boxedLongs = new Long[MOST];
static double[] doubles = new double[MOST]; static Double[] boxedDoubles = new Double[MOST];
static boolean[] booleans = new boolean[MOST]; static Boolean[] boxedBooleans = new Boolean[MOST];
static String[] strings = new String[MOST]; static Object[] objects = new Object[MOST];
static Map<Object, Object> boxes = new HashMap<>();
static StringBuilder out = new StringBuilder();
static int at(int place, Object owner) {
    Objects.requireNonNull(owner);
    out.append(place).append(' ');
    return place;
}
"""
_TAIL = """
static void set(int place, char type, String text) throws Exception {
    Object value = null;
    if (type == 'l') value = longs[place] = Long.parseLong(text);
    if (type == 'd') value = doubles[place] = Double.parseDouble(text);
    if (type == 'b') value = booleans[place] = text.equals("true");
    if (type == 's') value = new String(HexFormat.of().parseHex(text), "UTF-16BE").intern();
    if (type == 'o') value = List.of(text);
    objects[place] = value = boxes.computeIfAbsent(value, own -> own);
    boxedLongs[place] = type == 'l' ? (Long) value : null;
    boxedDoubles[place] = type == 'd' ? (Double) value : null;
    boxedBooleans[place] = type == 'b' ? (Boolean) value : null;
    strings[place] = type == 's' ? (String) value : null;
}
public static void main(String[] arguments) throws Exception {
    Map<String, Method> methods = new HashMap<>();
    for (Method method : Oracle.class.getDeclaredMethods()) methods.put(method.getName(), method);
    for (String row : new String(System.in.readAllBytes()).split("\\n")) {
        String[] words = row.split(" ");
        for (int n = 1; n < words.length; n++)
            set(n - 1, words[n].charAt(0), words[n].substring(1));
        Object result = 'e';
        try { result = methods.get(words[0]).invoke(null); } catch (InvocationTargetException e) {}
        out.append(result).append('\\n');
    }
    System.out.print(out);
}}
"""
_REFUSAL = "static char c{}() {{ return 'r'; }}"


def run(trials: Sequence[Trial]) -> list[Outcome]:
    seen: dict[tuple[str, str], set[type]] = {}
    for text, values in trials:
        for operand, value in values.items():
            seen.setdefault((text, operand), set()).add(type(value))
    numbers: dict[tuple[str, tuple[str, ...], tuple[str, ...]], int] = {}
    rows = []
    for text, values in trials:
        arrays = (*(_array(value, seen[text, operand]) for operand, value in values.items()),)
        number = numbers.setdefault((text, (*values,), arrays), len(numbers))
        rows.append(" ".join([f"c{number}", *map(_word, values.values())]))
    lines = [_method(number, *key) for key, number in numbers.items()]
    with TemporaryDirectory() as folder:
        command = ["javac", *(f"-J{x}" for x in _QUICK_START), "-encoding", "utf-8"]
        command += ["-Xmaxerrs", len(lines) * 10]
        compile_lines(command, Path(folder, "Oracle.java"), (_HEAD, _TAIL), lines, _REFUSAL)
        command = ["java", *_QUICK_START, "-cp", folder, "Oracle"]
        return outcomes_of(command, "\n".join(rows), trials)


def _array(value: Any, types: set[type]) -> str:
    if type(None) not in types:
        return _ARRAYS[type(value)]
    own = types if value is None else {type(value)}
    array = next((_ARRAYS[kind] for kind in _ARRAYS if kind in own), "objects")
    return _BOXED.get(array, array)


def _word(value: Any) -> str:
    if value is None:
        return "n"
    if isinstance(value, str):
        return _ARRAYS[type(value)][0] + value.encode("utf-16-be").hex()
    return _ARRAYS[type(value)][0] + json.dumps(value)


def _method(number: int, text: str, operands: tuple[str, ...], arrays: tuple[str, ...]) -> str:
    def stub(place: int, owner: str | None, source: str) -> str:
        return f"{arrays[place]}[at({place}, {owner or 1})]"

    if (code := with_stubs(text, operands, stub, _WORDS)) is None:
        return _REFUSAL.format(number)
    return f"static char c{number}() {{ return ({code}) ? 't' : 'f'; }}".replace("\n", " ")
