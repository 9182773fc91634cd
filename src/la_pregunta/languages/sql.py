"""What a condition means in SQL, which sqlglot parses. Where dialects differ, SQLite counts."""

from __future__ import annotations

import re
from typing import Any

from sqlglot import exp, parse_one
from sqlglot.errors import ParseError, SqlglotError

from la_pregunta.languages.language import SQL
from la_pregunta.languages.sql_syntax import (
    require_no_columns,
    require_no_gaps,
    with_comparisons_bracketed,
)
from la_pregunta.languages.terms import tree
from la_pregunta.languages.terms.tree import Node, UnreadableError
from la_pregunta.languages.terms.writing import outermost

_DIALECTS = ("", "postgres", "sqlite", "mysql", "tsql")
_RELATIONS: dict[type, str] = {
    exp.EQ: "==",
    exp.NEQ: "!=",
    exp.LT: "<",
    exp.LTE: "<=",
    exp.GT: ">",
    exp.GTE: ">=",
    exp.NullSafeEQ: "===",
    exp.NullSafeNEQ: "!==",
}
_SIGNS: dict[type, str] = {
    exp.Add: "+",
    exp.Sub: "-",
    exp.Mul: "*",
    exp.Div: "quotient",
    exp.Mod: "remainder",
    exp.BitwiseAnd: "&",
    exp.BitwiseOr: "|",
    exp.BitwiseLeftShift: "<<",
    exp.BitwiseRightShift: ">>",
}
_NESTING = re.compile(r"\b(?:case|end|between|and|or)\b", re.IGNORECASE)
_RELATION = re.compile(
    r"[<>=!]+|\bis(?:\s+not)?\b|\b(?:not\s+)?(?:in|like|between)\b", re.IGNORECASE
)
_TESTS = (*_RELATIONS, exp.Is, exp.In, exp.Like, exp.Between)
_NULL = tree.constant(None, "NULL")


def parse(text: str, opening: str) -> Node:
    require_no_gaps(text)
    errors = []
    for dialect in _DIALECTS:
        try:
            syntax: Any = parse_one(text, dialect=dialect, into=exp.Condition)
        except SqlglotError as error:
            errors.append(_unreadable(text, error))
        else:
            require_no_columns(text, syntax)
            if (grouped := with_comparisons_bracketed(text)) != text:
                syntax = parse_one(grouped, dialect=dialect, into=exp.Condition)
            return _Translator(dialect).condition(syntax, text)
    raise max(errors, key=lambda error: error.position)


def _unreadable(text: str, error: SqlglotError) -> UnreadableError:
    if not isinstance(error, ParseError) or not error.errors:
        quotes = [place for place, sign in enumerate(SQL.masked(text)) if sign in "'\"`"]
        return UnreadableError(min(quotes, default=0), "this is never closed, or is no SQL")
    fault = error.errors[0]
    line_start = sum(len(line) + 1 for line in text.split("\n")[: fault["line"] - 1])
    position = line_start + fault["col"] - len(fault["highlight"])
    is_missing = fault["description"].startswith("Required keyword")
    message = "an operand is missing" if is_missing else f"{fault['highlight']} cannot stand here"
    return UnreadableError(max(position, 0), message)


class _Translator:
    def __init__(self, dialect: str) -> None:
        self._dialect = dialect

    def condition(self, syntax: exp.Expression, text: str) -> Node:
        """Follows the connectives in the source too, since sqlglot keeps no text of its nodes."""
        if isinstance(syntax, exp.Paren):
            if text[0] != "(" or outermost(text, SQL).strip("_"):  # sqlglot adds some of its own
                return self.condition(syntax.this, text)
            return self.condition(syntax.this, text[1:-1].strip())._replace(is_bracketed=True)
        if isinstance(syntax, exp.Not) and re.match(r"not\b", text, re.IGNORECASE):
            return tree.negation(text, self.condition(syntax.this, text[3:].strip()), text[:3])
        if isinstance(syntax, exp.And | exp.Or):
            parts, (sign, pieces) = _operands(syntax), _split(text, syntax.key)
            if len(parts) == len(pieces):
                return tree.junction(syntax.key, text, map(self.condition, parts, pieces), sign)
        node = self.term(syntax)._replace(text=text)
        test = syntax.this if isinstance(syntax, exp.Not) else syntax
        signs = [*_RELATION.finditer(outermost(text, SQL))]
        if len(signs) == 1 and type(test) in _TESTS and not _is_quantified(test):
            start, end = signs[0].span()
            sign = " ".join(text[start:end].split())
            return node._replace(written=(text[:start].strip(), sign, text[end:].strip()))
        return node

    def term(self, syntax: exp.Expression) -> Node:
        if isinstance(syntax, exp.Paren):
            return self.term(syntax.this)._replace(is_bracketed=True)
        text = syntax.sql(self._dialect)
        node = self._meaning(syntax, text) or self._opaque(syntax, text)
        return tree.negation(text, node) if syntax.args.get("negate") else node

    def _opaque(self, syntax: exp.Expression, text: str, *traits: str) -> Node:
        if syntax.args.get("negate"):
            syntax = syntax.copy()
            syntax.set("negate", None)
            text = syntax.sql(self._dialect)
        node = tree.name(text).having(tree.OPAQUE, *traits)
        node = node.having(tree.CALL) if syntax.find(exp.Anonymous, exp.Rand, exp.Uuid) else node
        if isinstance(syntax, exp.Avg | exp.Rand | exp.Sqrt | exp.Pow | exp.Ln | exp.Log | exp.Exp):
            node = node.having(tree.FLOAT)
        if any(not own.name.strip("?") for own in syntax.find_all(exp.Placeholder)):
            return node.having(tree.EFFECT)  # each ? is another, and takes the next argument
        return node

    def _meaning(self, syntax: exp.Expression, text: str) -> Node | None:
        kind = type(syntax)
        if kind in _RELATIONS and not _is_quantified(syntax):
            sides = self.term(syntax.this), self.term(syntax.expression)
            return tree.comparison(text, _RELATIONS[kind], *sides)
        if kind in _SIGNS:
            sides = self.term(syntax.this), self.term(syntax.expression)
            return tree.arithmetic(text, _SIGNS[kind], *sides)
        translate = getattr(self, f"_on_{syntax.key}", None)
        return translate(syntax, text) if translate else None

    def _on_column(self, syntax: exp.Column, text: str) -> Node:
        return tree.name(".".join(part.name for part in syntax.parts))._replace(text=text)

    def _on_parameter(self, syntax: exp.Expression, text: str) -> Node | None:
        return tree.name(text) if syntax.name.strip("?") else None

    _on_placeholder = _on_parameter

    def _on_null(self, syntax: exp.Null, text: str) -> Node:
        return _NULL

    def _on_boolean(self, syntax: exp.Boolean, text: str) -> Node:
        return tree.constant(syntax.this, text)

    def _on_literal(self, syntax: exp.Literal, text: str) -> Node | None:
        if syntax.is_string:
            return tree.constant(syntax.this, text)
        try:
            return tree.constant(int(text) if text.isdigit() else float(text), text)
        except ValueError:
            return None

    def _on_cast(self, syntax: exp.Cast, text: str) -> Node | None:
        if syntax.this.is_string and syntax.is_type("date", "timestamp", "datetime", "text"):
            return tree.constant(syntax.this.this, text)
        is_float = syntax.is_type(*exp.DataType.REAL_TYPES)
        return self._opaque(syntax, text, tree.FLOAT) if is_float else None

    def _on_and(self, syntax: exp.Expression, text: str) -> Node:
        return tree.junction(syntax.key, text, map(self.term, _operands(syntax)))

    _on_or = _on_and

    def _on_not(self, syntax: exp.Not, text: str) -> Node:
        return tree.negation(text, self.term(syntax.this))

    def _on_neg(self, syntax: exp.Neg, text: str) -> Node:
        return tree.arithmetic(text, "*", self.term(syntax.this), -1)

    def _on_bitwisenot(self, syntax: exp.BitwiseNot, text: str) -> Node:
        return tree.arithmetic(text, "^", self.term(syntax.this), -1)

    def _on_abs(self, syntax: exp.Abs, text: str) -> Node:
        return tree.arithmetic(text, "abs", self.term(syntax.this), 0)

    def _on_is(self, syntax: exp.Is, text: str) -> Node | None:
        subject, other = self.term(syntax.this), self.term(syntax.expression)
        if isinstance(syntax.expression, exp.Boolean):
            subject = tree.truth_of(subject)
        elif isinstance(syntax.expression, exp.JSON):
            return None
        return tree.comparison(text, "===", subject, other)

    def _on_in(self, syntax: exp.In, text: str) -> Node | None:
        if not syntax.expressions or isinstance(syntax.this, exp.Tuple):
            return None
        return tree.membership(text, self.term(syntax.this), map(self.term, syntax.expressions))

    def _on_between(self, syntax: exp.Between, text: str) -> Node | None:
        if syntax.args.get("symmetric") or isinstance(syntax.this, exp.Tuple):
            return None
        subject, low, high = (self.term(syntax.args[part]) for part in ("this", "low", "high"))
        above = tree.comparison(f"{subject.source} >= {low.source}", ">=", subject, low)
        below = tree.comparison(
            f"{subject.source} <= {high.source}", "<=", tree.again(subject), high
        )
        return tree.junction(tree.AND, text, (above, below))

    def _on_like(self, syntax: exp.Expression, text: str) -> Node | None:
        """Whether it matches is opaque, but it is NULL just if its column is."""
        if not isinstance(syntax.this, exp.Column) or not syntax.expression.is_string:
            return None
        subject = self.term(syntax.this).having(tree.STRING)
        is_null = tree.comparison(f"{subject.text} IS NULL", "===", subject, _NULL)
        matches = self._opaque(syntax, text, tree.PREDICATE)
        return tree.junction(tree.CHOICE, text, (is_null, _NULL, matches))

    _on_ilike = _on_like

    def _on_exists(self, syntax: exp.Exists, text: str) -> Node:
        return self._opaque(syntax, text, tree.PREDICATE)

    def _on_count(self, syntax: exp.Expression, text: str) -> Node:
        return self._opaque(syntax, text, tree.SIZE)

    _on_length = _on_count

    def _on_coalesce(self, syntax: exp.Coalesce, text: str) -> Node:
        return tree.junction(
            tree.COALESCE, text, map(self.term, [syntax.this, *syntax.expressions])
        )

    def _on_nullif(self, syntax: exp.Nullif, text: str) -> Node:
        value, other = self.term(syntax.this), self.term(syntax.expression)
        is_equal = tree.comparison(f"{value.source} = {other.source}", "==", value, other)
        return tree.junction(tree.CHOICE, text, (is_equal, _NULL, tree.again(value)))

    def _on_case(self, syntax: exp.Expression, text: str) -> Node:
        is_case = isinstance(syntax, exp.Case)
        subject = self.term(syntax.this) if is_case and syntax.this else None
        parts = []
        for branch in syntax.args["ifs"] if is_case else [syntax]:
            test = self.term(branch.this)
            if subject:
                test = tree.comparison(f"{subject.source} = {test.source}", "==", subject, test)
                subject = subject if subject.kind == tree.RECALL else tree.again(subject)
            parts += [test, self.term(branch.args["true"])]
        last = syntax.args.get("default" if is_case else "false")
        return tree.junction(tree.CHOICE, text, [*parts, self.term(last) if last else _NULL])

    _on_if = _on_case


def _is_quantified(syntax: exp.Expression) -> bool:
    """Whether it compares with ANY or ALL, or compares rows."""
    return any(
        isinstance(x, exp.Any | exp.All | exp.Tuple) for x in (syntax.this, syntax.expression)
    )


def _operands(syntax: exp.Expression) -> list[exp.Expression]:
    kind, operands = type(syntax), []
    while type(syntax) is kind:
        operands.append(syntax.expression)
        syntax = syntax.this
    return [syntax, *reversed(operands)]


def _split(text: str, connective: str) -> tuple[str, list[str]]:
    """Returns how the outermost ANDs or ORs are spelt, and the texts between them."""
    sign, pieces = connective.upper(), []
    start = cases = betweens = 0
    for found in _NESTING.finditer(outermost(text, SQL)):
        word = found[0].lower()
        if word in ("case", "end"):
            cases = max(0, cases + (1 if word == "case" else -1))
        elif not cases and (word == "between" or (word == "and" and betweens)):
            betweens += 1 if word == "between" else -1
        elif not cases and word == connective:
            pieces.append(text[start : found.start()].strip())
            sign, start = found[0], found.end()
    return sign, [*pieces, text[start:].strip()]
