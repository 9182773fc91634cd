"""What to say about text that parses, but that has two readings or none."""

from la_pregunta.errors import printable
from la_pregunta.limits import MAX_CARDINALITY

EMPTY = "the input is empty"
CARET_BESIDE_V = (
    "where v means or, ^ may mean and, or it may mean xor. Write & for and, or xor for xor"
)
SUM_COMPARED = (
    "a sum compared with a number may mean or, or it may count: a + b = 1 is either a | b or "
    "exactly one of the two. Write | for or; to count, write exactly(1, a, b), atmost or atleast"
)
C_PRECEDENCE = (
    "==, = and != need brackets beside && and ||: a == b && c may mean (a == b) && c, as in C, "
    "or a == (b && c), as in logic. Write the brackets that you mean"
)
MIXED_ARROWS = (
    "-> and <- need brackets together: a -> b <- c may mean (a -> b) <- c or a -> (b <- c). "
    "Write the brackets that you mean"
)
MINUS_AFTER_OBJECTIVE = (
    "this line may subtract from the objective above, or be a rule that begins with not. "
    "Write - 1 x to subtract, or ~x for a rule"
)
COMMA = (
    "a comma stands only between a function's operands, or between premises before |- and a "
    "conclusion; write & or ; for and"
)
HUGE_BOUND = f"the number of true operands is limited to {MAX_CARDINALITY:,}"
HEAVY_WEIGHTS = "the weights must sum to less than 2^63"
SECOND_OBJECTIVE = "there is already an objective; join the two into one sum"
ONLY_DECLARATIONS = (
    "this text only declares ranges, so it claims nothing and is always true. Add a line with the "
    "claim, or make it the conclusion of an argument"
)
SEVERAL_VARIABLES = "this is several variables; it stands in any(…), all(…), sum(…) and their kin"
ONLY_OPTIMIZE = "wishes (soft) and objectives (maximize, minimize) are for optimize alone"

_AS_ORDER = "a {0} b may mean a -> b (a implies b; false is less than true) or {1}"
_READINGS = {
    "<=": _AS_ORDER.format("<=", "a <- b (a is implied by b)"),
    "≤": _AS_ORDER.format("≤", "a <- b (a is implied by b)"),
    ">=": "a >= b may mean a <- b (a is implied by b) or, mistyped for =>, a -> b (a implies b)",
    "≥": "a ≥ b may mean a <- b (a is implied by b) or a -> b (a implies b)",
    ">>": "a & b >> c may mean (a & b) -> c (implies) or, as in Python, a & (b -> c)",
    "<--": "a <-- b may mean a <- b (a is implied by b) or a <- ~b",
    "<==": "a <== b may mean a <- b (a is implied by b) or, mistyped for <=>, a <-> b",
}


def doubtful(sign: str) -> str:
    counting = "; to count, write atmost, atleast or exactly" if sign in "<= >= ≤ ≥" else ""
    return f"{_READINGS[sign]}. Write -> or <-{counting}"


def chained(word: str) -> str:
    joined = "&" if word == "nand" else "|"
    return (
        f"a chain of {word} needs brackets: a {word} b {word} c may mean (a {word} b) {word} c "
        f"or ~(a {joined} b {joined} c). Write the one that you mean"
    )


def not_a_truth_value(number: str) -> str:
    return (
        f"{number[:30]} is not a truth value; only 0 and 1 are. To count, write exactly(2, a, b, c)"
        ", atmost or atleast; a name that begins with a digit goes in double quotes"
    )


def not_whole(what: str, number: str) -> str:
    fault = "negative" if number.startswith("-") else "fractional"
    return f"{what} must be a whole number, 0 or more; {number[:30]} is {fault}"


def wrong_operands(function: str) -> str:
    forms = {
        "equivalent": "two operands or more",
        "implies": "two operands: Implies(premise, conclusion)",
    }
    usual = "three operands: ite(condition, then, otherwise)"
    return f"{function} takes {forms.get(function.lower(), usual)}"


def counting_form(function: str) -> str:
    return f"{function} takes a whole number, 0 or more, then operands: {function}(1, a, b)"


def hyphenated(joined: str, before: str, after: str) -> str:
    return (
        f"{joined} may be one name, or {before} beside the negation of {after}. "
        f'Quote the name, as in "{joined}", or put an operator between the two'
    )


def no_range(name: str) -> str:
    shown = printable(name)
    return (
        f"{shown} has no range, so it is only true or false. Declare it, as in {shown} in 0..9; "
        "or for a condition from a program, give --notation code"
    )


def no_data(name: str) -> str:
    shown = printable(name[:60])
    return f"{shown} is no list, grid or array. State it in the text, or give --data {shown}=FILE"


def not_a_formula(what: str) -> str:
    shown = printable(what[:60])
    return (
        f"{shown} is a value, and not true or false; compare it with something, as in {shown} = 1"
    )


def counted_as_truth(comparison: str) -> str:
    return (
        f"in {printable(comparison[:80])}, each name counts as 0 or 1. For numbers, declare their "
        "ranges, as in x in 0..9; or for a condition from a program, give --notation code"
    )


def compared_as_numbers(line: str) -> str:
    return (
        f"in {printable(line[:80])}, = compares numbers, since another line has a loop or a range. "
        "For logic, write <-> and |"
    )
