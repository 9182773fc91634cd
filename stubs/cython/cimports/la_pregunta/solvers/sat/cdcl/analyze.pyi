from la_pregunta.solvers.sat.cdcl.analyze import Learner as Learner

USED: int
