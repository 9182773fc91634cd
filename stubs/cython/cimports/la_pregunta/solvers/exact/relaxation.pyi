from la_pregunta.solvers.exact.relaxation import *
