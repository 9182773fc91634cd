"""The words for truth values, and a first look for rows of them, which imports nothing."""

TABLE_OPENING = 64  # the lines that show whether a text is a truth table
_USUAL_OPENING, _LONGEST_OPENING = 1 << 15, 1 << 20  # characters
TABLE_VALUES = {
    word: sign
    for sign, words in (
        ("0", "0 f false falso faux falsch no ⊥ \\bot"),
        ("1", "1 t v true verdadero verdadeiro vrai wahr yes ⊤ \\top"),
        ("-", "- x d dc × * '-"),
    )
    for word in words.split()
}
_BETWEEN_CELLS = str.maketrans(dict.fromkeys(',;|"`$&│┃║‖\\{}', " "))


def opening_lines(text: str) -> list[str]:
    for length in (_USUAL_OPENING, _LONGEST_OPENING):
        if len(lines := text[:length].split("\n", TABLE_OPENING)) > TABLE_OPENING:
            break
    return lines[:TABLE_OPENING]


def may_have_rows(text: str) -> bool:
    """Whether a line begins or ends as a row does, and no header says that it is something else."""
    has_row = False
    for line in opening_lines(text):
        words = line.translate(_BETWEEN_CELLS).lower().split()
        if words[:1] == ["p"] and words[1:2] in (["cnf"], ["wcnf"], ["dnf"], ["cnf+"]):
            return False
        if words[:1] in ([".i"], [".names"], ["aag"]):
            return False
        if "=grid:" in (joined := "".join(line.split())) or "=[" in joined:  # a model's data
            return False
        if len(words) > 1 and not any(sign in line for sign in "=>(~"):
            last = words[-1].strip("*")
            has_row = has_row or last in TABLE_VALUES or not last.strip("01x-.e+")
            has_row = has_row or (words[0] in TABLE_VALUES and words[1] in TABLE_VALUES)
    return has_row
