from la_pregunta.solvers.maxsat.lower_bound import *
