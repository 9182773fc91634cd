from la_pregunta.solvers.sat.lookahead.probing import *

class Pair:
    first: int
    second: int
