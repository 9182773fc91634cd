from la_pregunta.solvers.exact.lower_bound import *
