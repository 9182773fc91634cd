from la_pregunta.solvers.maxsat.relaxation import *
