from la_pregunta.expr.name_table import *

class Slot:
    key: int
    index: int
    node: int
