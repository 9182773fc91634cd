"""The commands and their options, as data for the argument reader and the help."""

from __future__ import annotations

# name: (the value's placeholder, or "" for a switch; help)
OPTIONS = {
    "file": ("FILE", "read a file, or - for standard input (also -f)"),
    "format": (
        "NAME",
        "formula, cnf, wcnf, opb, 2sat, library-checker, table, pla, aiger, blif or bench",
    ),
    "data": ("NAME=FILE", "a grid, CSV, JSON or DIMACS graph for the text to use; may be repeated"),
    "output-name": ("NAME", "the output of a circuit that the question is about"),
    "notation": (
        "NAME",
        "standard, logic, digital, code, python, c, java, javascript or sql, "
        "in place of what the text suggests",
    ),
    "solver": ("NAME", "the method (default auto); for compare, a list such as tabu,walksat"),
    "set": ("KEY=VALUE", "a setting of that solver; may be repeated"),
    "timeout": ("SECONDS", "give up after this long, reading included"),
    "seed": ("N", "the seed of all random choices (default 0)"),
    "jobs": ("N", "how many cores to use (default all)"),
    "scheduler": ("ADDRESS", "send the work to the Dask cluster of this scheduler"),
    "each": ("file|line", "what one input is; by default a line only of a lone text file"),
    "assume": ("a,~b", "fix these variables; a value is given as x=3"),
    "minimal": ("", "only the variables that are needed to force the value"),
    "unique": ("", "also whether this is the only solution, or else a second one"),
    "show": ("all|true", "every variable on a line of its own, or only those that are not false"),
    "proof": ("FILE", "with a none, write a DRAT proof to FILE and its clauses to FILE.cnf"),
    "certify": ("", "have a none, an optimum or an only one proved and checked before it is told"),
    "false": ("", "about the assignments that make the formula false"),
    "over": ("a,b", "look at these variables alone"),
    "approximate": ("", "an estimate, with its tolerance and confidence"),
    "answer": ("FILE", "the output to judge, or - for standard input"),
    "limit": ("N", "stop after this many"),
    "form": (
        "NAME",
        "dnf (sum of products), cnf (product of sums), minterms, maxterms, primes, "
        "anf, nand, nor or pla",
    ),
    "all": ("", "every minimal form"),
    "dont-care": ("FORMULA", "where this is true, the value does not matter"),
    "steps": ("", "a column for each subformula"),
    "symbols": ("01|TF|VF", "how false and true are written"),
    "true-first": ("", "begin with the row in which all is true"),
    "latex": ("", "print LaTeX; a file that ends in .tex gets a whole document"),
    "karnaugh": ("", "draw the Karnaugh map, with the groups of the minimal form"),
    "gates": ("", "draw the circuit, of the formula or of its --form"),
    "markdown": ("", "print Markdown"),
    "implications": ("", "draw the implication graph, not the formula"),
    "negate": ("", "encode the formula's negation"),
    "output": ("FILE", "write to this file (also -o)"),
    "sweep": ("KEY=A,B,C", "try each of these values of one setting"),
    "seeds": ("N", "run everything with this many seeds, from --seed on"),
    "generate": ("FAMILY", "add instances, such as random:variables=50,clauses=218,count=10"),
    "question": ("NAME", "what to ask about each input, in place of what suits it"),
    "plot": ("FILE", "draw cactus and cost-over-time plots (PNG, SVG or PDF)"),
    "port": ("N", "the port on this machine; 0 is any free one"),
    "no-browser": ("", "print the address, but open no browser"),
    "csv": ("", "print CSV"),
    "stats": ("", "show what was measured and tried"),
    "json": ("", "print JSON"),
    "competition": ("", "print the competitions' s, v and o lines, and exit with their statuses"),
}
# Where an option has another meaning for one command.
_PICTURE = {"output": ("FILE", "also draw the assignment, as SVG, PNG or PDF (also -o)")}
_WITH_TREES = ("", "falsify", "satisfy", "valid", "entails")
OWN_OPTIONS = {
    **dict.fromkeys(
        _WITH_TREES,
        _PICTURE | {"steps": ("", "show a truth tree; --output then writes or draws that")},
    ),
    "equiv": _PICTURE | {"steps": ("", "lead from one side to the other by named laws")},
    "optimize": _PICTURE,
    "simplify": {
        "steps": ("", "a derivation by named laws; for primes and --all, Quine-McCluskey")
    },
    "draw": {"form": ("NAME", "dnf or cnf; with --gates, any form of simplify, such as nand")},
    "table": {"each": ("", "a column for each formula or line, in place of their conjunction")},
    "steps": {
        "question": ("NAME", "falsify or satisfy, in place of what suits the input"),
        "solver": ("NAME", "two-sat or dpll, whose search is shown"),
    },
}
OTHER_SPELLINGS = {"--solvers": "--solver", "-f": "--file", "-o": "--output", "-h": "--help"}


class Command:
    """One command, with the names of its `options` between spaces.

    The function of its name in `commands/<module>.py` runs it. Without a module, `answering.py`
    does.
    """

    def __init__(self, operands: str, summary: str, options: str, module: str = "") -> None:
        self.operands = operands
        self.summary = summary
        self.options = options.split()
        self.module = module

    @property
    def has_many_inputs(self) -> bool:
        """Whether it answers many inputs one by one, so that --timeout is for each of them."""
        return self.operands.endswith("FILE...")


_READING_MANY = "file format data notation timeout"
_READING = f"{_READING_MANY} output-name"
_SEARCHING = f"{_READING} solver set seed jobs scheduler assume stats json"
_SOLVING = f"{_SEARCHING} show competition output certify"
_CLAIMING = f"{_SOLVING} proof steps markdown latex"
_FINDING = f"{_CLAIMING} minimal unique over"
_ALL_SOLUTIONS = f"{_SEARCHING} false over"
# What --format may also name, and the extensions of --output that mean the same.
_DOCUMENTS = {"md": "markdown", "tex": "latex"}
_PICTURES = {"dot": "dot", "gv": "dot", "svg": "svg", "png": "png", "pdf": "pdf"}
OUTPUT_FORMS = {
    **dict.fromkeys(_WITH_TREES, _DOCUMENTS | {"svg": "svg", "png": "png", "pdf": "pdf"}),
    "equiv": _DOCUMENTS,
    "table": {"csv": "csv", **_DOCUMENTS},
    "simplify": _DOCUMENTS,
    "draw": _PICTURES,
    "steps": _DOCUMENTS | _PICTURES,
}

COMMANDS = {
    "falsify": Command("FORMULA", "an assignment that makes it false", _FINDING),
    "satisfy": Command("FORMULA", "an assignment that makes it true", _FINDING),
    "valid": Command("FORMULA", "is it always true?", _CLAIMING),
    "equiv": Command("A B", "do the two, or all lines of a derivation, agree?", _CLAIMING),
    "entails": Command("PREMISE... CONCLUSION", "does the conclusion follow?", _CLAIMING),
    "optimize": Command("FORMULA", "the assignment that gives up least", _SOLVING),
    "models": Command("FORMULA", "all solutions", f"{_ALL_SOLUTIONS} limit", "solutions"),
    "count": Command(
        "FORMULA",
        "how many solutions there are",
        f"{_ALL_SOLUTIONS} approximate competition",
        "solutions",
    ),
    "backbone": Command("FORMULA", "what all solutions agree on", _ALL_SOLUTIONS, "solutions"),
    "why": Command("FORMULA", "which lines cannot hold together", _SEARCHING, "solutions"),
    "check": Command(
        "INPUT... --answer FILE",
        "is someone else's answer right?",
        f"{_READING} answer false assume over seed jobs json",
        "check",
    ),
    "table": Command(
        "FORMULA",
        "the truth table",
        f"{_READING} steps each symbols true-first csv markdown latex json output",
        "table",
    ),
    "steps": Command(
        "FORMULA",
        "the work behind the answer; --output with .svg, .png or .dot draws the search",
        f"{_READING} question solver markdown latex json output",
        "steps",
    ),
    "simplify": Command(
        "FORMULA",
        "a minimal form",
        f"{_READING} form all steps dont-care markdown latex json output",
        "simplify",
    ),
    "draw": Command(
        "FORMULA",
        "a picture: DOT, or by the name of --output SVG, PNG or PDF",
        f"{_READING} implications karnaugh gates form dont-care false output",
        "draw",
    ),
    "cnf": Command(
        "FORMULA",
        "DIMACS, with the names in comments",
        f"{_READING} assume negate output",
        "writing",
    ),
    "solvers": Command("", "the solvers and their settings", "json", "writing"),
    "compare": Command(
        "FILE...",
        "several solvers on the same inputs",
        f"{_READING_MANY} solver set sweep seed seeds jobs generate question json csv plot output",
        "compare",
    ),
    "batch": Command(
        "FOLDER|FILE...",
        "many inputs, a line of JSON for each; --timeout is for each, and --output resumes",
        f"{_READING_MANY} solver set seed jobs scheduler assume question each json output",
        "batch",
    ),
    "web": Command("", "a page in the browser, on this machine", "port no-browser", "web"),
    "completion": Command(
        "bash|zsh|fish", "a script that completes commands and options", "", "completion"
    ),
}
# Without a command, the input decides which question it is.
NO_COMMAND = Command("FORMULA", "", _FINDING)
# Once these were names, so they are commands only as the first argument.
FIRST_WORD_COMMANDS = ("steps", "check", "web", "completion")
# What people try as a command, and the command that does it.
COMMANDS_MEANT = {
    **dict.fromkeys(("tautology", "prove", "verify", "taut"), "valid"),
    **dict.fromkeys(("solve", "sat", "find"), "satisfy"),
    **dict.fromkeys(("equivalent", "equal", "same"), "equiv"),
    **dict.fromkeys(("implies", "follows", "argument"), "entails"),
    **dict.fromkeys(("minimize", "minimise", "reduce", "dnf"), "simplify"),
    **dict.fromkeys(("truth", "truthtable", "truth-table"), "table"),
    **dict.fromkeys(("all", "list", "solutions", "enumerate"), "models"),
    **dict.fromkeys(("explain", "core"), "why"),
    **dict.fromkeys(("maxsat", "maximize", "maximise"), "optimize"),
}


def options_of(name: str) -> dict[str, tuple[str, str]]:
    """The options of one command, each with the placeholder and the help that it has there."""
    meanings = OPTIONS | OWN_OPTIONS.get(name, {})
    return {option: meanings[option] for option in COMMANDS.get(name, NO_COMMAND).options}
