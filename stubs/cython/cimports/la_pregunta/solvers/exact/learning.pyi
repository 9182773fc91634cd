from la_pregunta.solvers.exact.learning import Learner as Learner

USED: int
