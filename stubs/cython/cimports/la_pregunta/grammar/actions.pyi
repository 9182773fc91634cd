from la_pregunta.grammar.actions import Builder as Builder

UNTIDY: int

class Phrase:
    state: int
    value: int
    marks: int
    start: int
    end: int
    line: int
