from la_pregunta.expr.nodes import *

class Node:
    operator: int
    left: int
    right: int
    first_parent: int
