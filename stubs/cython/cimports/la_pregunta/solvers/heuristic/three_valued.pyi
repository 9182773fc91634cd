from la_pregunta.solvers.heuristic.three_valued import ThreeValuedState as ThreeValuedState

UNDEFINED: int
