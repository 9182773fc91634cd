from la_pregunta.solvers.exact.probing import *

class Pair:
    first: int
    second: int
