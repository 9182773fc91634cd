"""A formula text, and the short way of reading it that most texts can take.

A one-line formula pays for every module that it imports, and a large one for every pass over it.
So text that is plainly in the standard notation is read here, and never reaches readings.py.
"""

from __future__ import annotations

from cython import bint, cclass, cfunc, declare, exceptval

from la_pregunta.deadline import NO_DEADLINE, Deadline
from la_pregunta.errors import ParseError
from la_pregunta.expr.names import SQUARE_FUNCTIONS
from la_pregunta.grammar.parser import StuckError, parse
from la_pregunta.grammar.statements import STATEMENT_ACTIONS, Script, ScriptBuilder
from la_pregunta.grammar.tree import SyntaxTree

_COMPARISONS = ("c_equal", "c_unequal")
# An overline, If[…] with its kin, and what may or may not begin a comment.
_READ_WITH_CARE = ("\u0305", *SQUARE_FUNCTIONS, "%", "//", "#if", "#elif")
_SUSPECT_SIGNS = ("#", "%", "/", ":", "\\", "≡", "___", "herefore")
_SIGNS_OF_ALGEBRA = ("^", "+", "'", ".", "*", "⊕", "·")  # beside no & they may be marks
_NOTHINGS = ("None", "NULL", "null", "nullptr", "undefined")
_LONGEST_PRODUCT = 3  # letters, where no sign suggests one
_LONG = 10_000  # characters, from which on plain_text.py is worth its import
_FEW_NAMES = 60  # in a text that someone has typed in another notation


@cclass
class Text:
    """Formula text that is tidy. `origin` is the file that it came from, or else a dash."""

    text = declare(str, visibility="readonly")
    origin = declare(str, visibility="readonly")
    signs = declare(set, visibility="public")  # that signs.py has found to begin no comment
    is_plain = declare(bint, visibility="readonly")  # plain_text.py has read it
    _defined: set[str] | None
    _parsed: SyntaxTree | StuckError | None

    def __init__(self, text: str, origin: str | None = None) -> None:
        self.text = text
        self.origin = origin or "-"
        self.signs = set()
        self._parsed = None

    def standard_tree(self, deadline: Deadline) -> SyntaxTree | StuckError:
        """Its syntax tree in the standard notation, which is kept until `forget_tree`."""
        if self._parsed is None:
            try:
                self._parsed = parse(self.text, "standard", deadline, self.signs, self._is_function)
            except StuckError as stuck:
                self._parsed = stuck.with_traceback(None)
        return self._parsed

    def _is_function(self, word: str) -> bool:
        from la_pregunta.grammar.models.definitions import defined_names
        from la_pregunta.grammar.models.functions import is_built_in

        if self._defined is None:
            self._defined = defined_names(self.text)
        return is_built_in(word) or word in self._defined

    def forget_tree(self) -> None:
        self._parsed = None

    def boolean_script(self, deadline: Deadline = NO_DEADLINE) -> Script | None:
        """What it says, if it consists of Boolean rules and wishes in the standard notation."""
        tree = self.standard_tree(deadline)
        if isinstance(tree, StuckError) or not tree.actions <= STATEMENT_ACTIONS:
            return None
        try:
            return ScriptBuilder(tree, deadline).build()
        except ParseError:
            return None

    def simple_script(self, deadline: Deadline = NO_DEADLINE) -> Script | None:
        """The Boolean script, unless the text may be read otherwise or needs a warning."""
        if len(self.text) > _LONG and self._parsed is None:
            from la_pregunta.grammar.plain_text import plain_script

            if script := plain_script(self.text, deadline):
                self.is_plain = True
                return script
        if _holds_any(self.text, _READ_WITH_CARE):
            return None
        tree = self.standard_tree(deadline)
        if isinstance(tree, StuckError):
            return None
        if tree.may_have(*_COMPARISONS) and tree.may_have("number", "true", "false", "quoted"):
            return None
        if tree.may_have("minus") and "|-" in self.text:
            return None
        return self.boolean_script(deadline)

    def basic_script(self, deadline: Deadline = NO_DEADLINE) -> Script | None:
        """The simple script, if the text has none of the standard notation's rarer forms."""
        from la_pregunta.grammar.notations.core import is_basic

        script, tree = self.simple_script(deadline), self.standard_tree(deadline)
        if script and isinstance(tree, SyntaxTree) and is_basic(tree.items(), deadline):
            return script
        return None


def may_be_misread(given: Text, script: Script) -> bool:
    """False for most text, which is then spared the closer look of marks.py and comments.py."""
    text = given.text
    if not given.is_plain and _holds_any(text, _SUSPECT_SIGNS):
        return True
    names = script.rules.dag.names
    if len(names) > _FEW_NAMES:
        return any(map(script.rules.dag.number_of, _NOTHINGS))
    if "OR" in text or "NOT" in text or ("&&" in text and "&" in text.replace("&&", "")):
        return True
    if "=" in text and "=" in text.replace("=>", "").replace("<=", ""):
        return True
    if ("&&" in text or "||" in text) and ("^" in text or text.count("->") > text.count(" -> ")):
        return True
    has_and = "&" in text or "∧" in text
    if not has_and and _holds_any(text, _SIGNS_OF_ALGEBRA):
        return True
    name: str
    for name in names:
        if len(name) == 2 and name[1].isdigit():
            continue
        rest = name[1:].lstrip("0123456789_")
        if name in ("T", "F") or rest[:1] == "v" or not name.isascii():
            return True
        if rest and len(name) <= _LONGEST_PRODUCT and not has_and and ">" not in text:
            return True
    return False


@cfunc
@exceptval(-1, check=False)
def _holds_any(text: str, signs: tuple[str, ...]) -> bint:
    """One character is found far faster than several, so those come first."""
    sign: str
    for sign in signs:  # noqa: SIM110
        if sign[0] in text and sign[-1] in text and sign in text:
            return True
    return False
