from la_pregunta.solvers.sat.cdcl.search import Cdcl as Cdcl

SEARCHING: int
SATISFIED: int
FAILED: int
