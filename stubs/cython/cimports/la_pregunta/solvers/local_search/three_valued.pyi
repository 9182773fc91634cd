from la_pregunta.solvers.local_search.three_valued import ThreeValuedState as ThreeValuedState

UNDEFINED: int
