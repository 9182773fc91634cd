from la_pregunta.solvers.sat.cdcl.watches import Propagator as Propagator

SIZE: int
GLUE: int
CURSOR: int
HEADER: int

class WatchList:
    start: int
    size: int
    capacity: int
