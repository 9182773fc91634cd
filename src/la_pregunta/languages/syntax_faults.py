"""Finds the faults in a tree of tree-sitter, each as its place in the source and a message."""

from __future__ import annotations

from tree_sitter import Language, Node as Syntax

# None of these is a name in a language whose grammar has it.
_KEYWORDS = {"if", "else", "while", "for", "do", "return", "switch", "case", "default", "break"}
_KEYWORDS |= {"continue", "const", "void", "enum", "class", "new", "in", "instanceof", "sizeof"}
_ASSIGNMENTS = ("assignment_expression", "augmented_assignment_expression")
_OPERATIONS = ("binary_expression", "unary_expression")


def recovery_in(root: Syntax, source: bytes, start: int, end: int) -> tuple[int, str]:
    """The place where the parser first had to recover, and what it met there."""
    syntax = root
    while faulty := [own for own in syntax.children if own.has_error or own.is_missing]:
        syntax = faulty[0]
    if syntax.is_missing:
        wanted = "an operand" if syntax.is_named else "an operator" if syntax.type in ");" else ""
        return min(syntax.start_byte, end), f"{wanted or syntax.type} is missing"
    if not syntax.is_error:
        return 0, "this is not one expression"
    if syntax.start_byte == 0 or syntax.start_byte >= end:
        return min(syntax.end_byte, end), "the condition is not complete"
    words = (
        source[max(syntax.start_byte, start) : min(syntax.end_byte, end)]
        .decode(errors="ignore")
        .split()
    )
    return syntax.start_byte, f"{words[0][:20] if words else 'this'} cannot stand here"


def overlooked_fault_in(
    whole: Syntax, source: bytes, grammar: Language | None
) -> tuple[int, str] | None:
    """The grammars are made for editors, and let some things pass that no compiler does."""
    pending = [(whole, "")]
    while pending:
        syntax, around = pending.pop()
        parts = syntax.children
        pending += [(part, syntax.type) for part in reversed(parts)]
        word = "" if parts else source[syntax.start_byte : syntax.end_byte].decode()
        is_keyword = word in _KEYWORDS and grammar and grammar.id_for_node_kind(word, False)
        # A macro may be given any word, as in HAS_ATTRIBUTE(const).
        is_name = syntax.type == "identifier" and (word, around) != ("const", "argument_list")
        if (is_name and is_keyword) or _is_stray(syntax, word, around):
            return syntax.start_byte, f"{word} cannot stand here"
        if syntax.type in _ASSIGNMENTS and around in _OPERATIONS:
            return parts[1].start_byte, "an assignment needs brackets here; to compare, write =="
        if syntax.type == "binary_expression":
            signs = {x.children[1].type for x in (syntax, *parts) if x.type == syntax.type}
            if "??" in signs and signs & {"&&", "||"}:
                return parts[1].start_byte, "?? needs brackets where it meets && or ||"
    return None


def _is_argument(syntax: Syntax | None) -> bool:
    return bool(syntax and syntax.parent and syntax.parent.type.endswith("_list"))


def _is_stray(syntax: Syntax, word: str, around: str) -> bool:
    if around == "concatenated_string":  # in which only a macro may stand beside the strings
        return syntax.type == "identifier" and (word[0].islower() or word in ("AND", "OR"))
    if word == ",":
        return around == "arguments" and getattr(syntax.prev_sibling, "type", "") in ("(", ",")
    if word == "...":
        return around == "parameter_pack_expansion" and not _is_argument(syntax.parent)
    if word == "&":  # of which C takes two for the address of an address
        return around == "pointer_expression" and getattr(
            syntax.next_sibling, "text", b""
        ).startswith(b"&")
    return False
