from la_pregunta.solvers.exact.cdcl import Cdcl as Cdcl

SEARCHING: int
SATISFIED: int
FAILED: int
