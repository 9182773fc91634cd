from la_pregunta.solvers.maxsat.residual import Residual as Residual

CLAUSE: int
FIRST: int
LENGTH: int
OPEN_FIELDS: int
LINK_FIELDS: int
