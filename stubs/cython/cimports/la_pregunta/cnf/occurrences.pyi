from la_pregunta.cnf.occurrences import *
