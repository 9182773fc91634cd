from la_pregunta.solvers.heuristic.tabu import *
