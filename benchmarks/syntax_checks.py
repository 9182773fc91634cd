"""Whether conditions parse, as the languages' own compilers judge it. None of them is run."""

import json
import re
import sqlite3
import subprocess
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path

from benchmarks.harvest import unpacked

_JAVASCRIPT = r"""
const texts = JSON.parse(require("fs").readFileSync(0, "utf8"));
const typescript = process.argv[1] && require(process.argv[1]);
for (const text of texts) {
  const fields = [...new Set(text.match(/#[A-Za-z_]\w*/g))].join(";");
  const source = `class A extends B {${fields}; async *f() { if (${text}\n); } }`;
  let parses = true;
  if (typescript) parses = !typescript.createSourceFile("a.ts", source, 99).parseDiagnostics.length;
  else try { new (require("vm").Script)(source); } catch { parses = false; }
  console.log(parses);
}
"""
_JAVA = r"""
import java.util.List;
import javax.tools.*;
class Parse {
  public static void main(String[] words) throws Exception {
    var compiler = ToolProvider.getSystemJavaCompiler();
    var files = compiler.getStandardFileManager(null, null, null);
    var faults = new DiagnosticCollector<JavaFileObject>();
    var sources = files.getJavaFileObjects(new java.io.File(words[0]).listFiles());
    var options = List.of("-Xmaxerrs", "1000000");
    ((com.sun.source.util.JavacTask) compiler.getTask(null, files, faults, options, null, sources))
        .parse();
    for (var fault : faults.getDiagnostics()) System.out.println(fault.getSource().getName());
  }
}
"""
_NO_SQL = re.compile("syntax error|unrecognized token|incomplete input|one statement")


def _output(*command: str | Path, given: str = "") -> str:
    done = subprocess.run(command, input=given, capture_output=True, text=True, errors="replace")
    return done.stdout + done.stderr


def _python(texts: list[str]) -> list[bool]:
    def parses(text: str) -> bool:
        try:
            with warnings.catch_warnings(action="ignore"):
                compile(f"async def f():\n if ({text}\n): pass", "", "exec")
        except SyntaxError:
            return False
        return True

    return [*map(parses, texts)]


def _sql(texts: list[str]) -> list[bool]:
    database = sqlite3.connect(":memory:")

    def parses(text: str) -> bool:
        try:
            database.execute(f"EXPLAIN SELECT 1 FROM missing WHERE {text}")
        except sqlite3.Error as error:
            return not _NO_SQL.search(str(error))
        return True

    return [*map(parses, texts)]


def _gcc(language: str, units: list[str], fault: str) -> list[bool]:
    source = "".join(f'#line 1 "unit{number}"\n{unit}\n' for number, unit in enumerate(units))
    output = _output(
        "gcc",
        "-fsyntax-only",
        "-w",
        "-fdiagnostics-plain-output",
        "-x",
        language,
        "-",
        given=source,
    )
    faulty = {*map(int, re.findall(rf"(?m)^unit(\d+):[\d:]+ error: (?:{fault})", output))}
    return [number not in faulty for number in range(len(units))]


def _c(texts: list[str], language: str = "c") -> list[bool]:
    """Nothing is declared, so only the errors of syntax count."""
    plain = [re.sub(r"(?m)^\s*#", "@", text) for text in texts]  # no directive is carried out
    units = [f"void f{number}(void) {{ if ({x}\n); }}" for number, x in enumerate(plain)]
    return _gcc(language, units, "expected|stray|missing")


def _directives(texts: list[str]) -> list[bool]:
    units = []
    for text in texts:
        condition = re.sub(r"\A#\s*\w+", "", text).replace("__has_", "has_")
        macros = sorted({*re.findall(r"\b([A-Za-z_]\w*)[\s\\]*\(", condition)} - {"defined"})
        before = "".join(f"#undef {x}\n#define {x}(...) 1\n" for x in macros)
        units.append(f"{before}#if {condition}\n#endif")
    return _gcc("c", units, "(?!division)")


def _script(texts: list[str], *parser: Path) -> list[bool]:
    lines = _output("node", "-e", _JAVASCRIPT, *parser, given=json.dumps(texts)).split()
    return [line == "true" for line, _ in zip(lines, texts, strict=True)]


def _typescript(texts: list[str]) -> list[bool]:
    return _script(texts, min(unpacked("node-typescript").glob("**/lib/typescript.js")))


def _java(texts: list[str]) -> list[bool]:
    with tempfile.TemporaryDirectory() as name:
        program, folder = Path(name, "Parse.java"), Path(name, "units")
        program.write_text(_JAVA)
        folder.mkdir()
        for number, text in enumerate([*texts, "the last does not parse"]):
            source = f"class A {{ void f() {{ if ({text}\n); }} }}"
            (folder / f"{number}.java").write_text(source, "utf-8")
        faulty = {*map(int, re.findall(r"(\d+)\.java", _output("java", program, folder)))}
    if len(texts) not in faulty:
        raise RuntimeError("javac's parser could not be run")
    return [number not in faulty for number in range(len(texts))]


CHECKS: dict[str, Callable[[list[str]], list[bool]]] = {
    "Python": _python,
    "C": _c,
    "C++": lambda texts: _c(texts, "c++"),
    "`#if`": _directives,
    "Java": _java,
    "JavaScript": _script,
    "TypeScript": _typescript,
    "SQL": _sql,
}
